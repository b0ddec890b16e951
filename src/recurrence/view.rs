//! A borrowed recurrence over any arithmetic, and an index into it.

use crate::Result;
use crate::algebra::{Exponent, Limbs};
use crate::budget::Budget;
use crate::order::Order;
#[cfg(feature = "alloc")]
use crate::poly::Polys;
use crate::poly::ShiftRegister;
use crate::rings::Arithmetic;
#[cfg(feature = "bigint")]
use crate::{algebra::Semiring, order::Dynamic, rings::Native};

/// An index of either sign and any size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Index<'a> {
    pub negative: bool,
    pub magnitude: Limbs<'a>,
}

impl Index<'_> {
    #[inline]
    pub fn with<R>(n: impl Exponent, user: impl FnOnce(Index<'_>) -> R) -> R {
        n.with_parts(|negative, magnitude| user(Index { negative, magnitude }))
    }

    #[inline]
    pub fn to_usize(self) -> Option<usize> {
        self.magnitude.to_u64().filter(|_| !self.negative)?.try_into().ok()
    }
}

/// What every kind of recurrence lends to the shared algorithms.
/// Both slices have the length `order`.
pub(crate) struct View<'a, A: Arithmetic, O> {
    pub ring: A,
    pub order: O,
    pub signature: &'a [A::Element],
    pub initial: &'a [A::Element],
    pub budget: &'a Budget,
}

impl<A: Arithmetic, O: Order> Clone for View<'_, A, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A: Arithmetic, O: Order> Copy for View<'_, A, O> {}

impl<'a, A: Arithmetic, O: Order> View<'a, A, O> {
    /// Turns a run at either sign into a call of `forward` for the terms from |n| + `skip` on.
    pub fn run_by(
        self,
        n: Index<'_>,
        out: &mut [A::Element],
        forward: impl FnOnce(View<'_, A, O>, usize, &mut [A::Element]) -> Result<()>,
    ) -> Result<()> {
        if !n.negative {
            return forward(self, 0, out);
        }
        // Read backwards from a(k − 1), term a(−n) stands at n + k − 1.
        let k = self.order.get();
        let signature = self.reversed_signature()?;
        let initial = self.order.buffer(|i| self.initial[k - 1 - i].clone());
        let backwards = View { signature: signature.as_ref(), initial: initial.as_ref(), ..self };
        forward(backwards, k - out.len(), out)?;
        out.reverse();
        Ok(())
    }

    #[cfg(feature = "alloc")]
    pub fn polys(self) -> Polys<'a, A> {
        Polys { ring: self.ring, budget: self.budget }
    }

    pub fn register(self) -> ShiftRegister<'a, A, O> {
        ShiftRegister { ring: self.ring, order: self.order, signature: self.signature }
    }

    /// The signature of the sequence read from right to left.
    pub fn reversed_signature(self) -> Result<O::Buffer<A::Element>> {
        let ring = self.ring;
        let mut reversed = self.order.buffer(|_| ring.zero());
        if let Some((last, others)) = self.signature.split_last() {
            let inverse = ring.inv(last)?;
            for (slot, c) in reversed.as_mut().iter_mut().zip(others.iter().rev()) {
                if !ring.is_zero(c) {
                    *slot = ring.neg(&ring.mul(&inverse, c)?)?;
                }
            }
            reversed.as_mut()[others.len()] = inverse;
        }
        Ok(reversed)
    }
}

/// A view over a ring in the type, with its order at run time.
#[cfg(feature = "bigint")]
pub(super) type Over<'a, T> = View<'a, Native<T>, Dynamic>;

#[cfg(feature = "bigint")]
pub(super) fn over<'a, T: Semiring>(
    signature: &'a [T],
    initial: &'a [T],
    budget: &'a Budget,
) -> Over<'a, T> {
    View { ring: Native::SEMIRING, order: Dynamic(signature.len()), signature, initial, budget }
}
