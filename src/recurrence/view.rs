//! A borrowed recurrence over any arithmetic, and the choice of method for its terms.

use super::{cursor::Cursor, exact, floats};
use crate::algebra::{Exponent, Family, Kind, Limbs};
use crate::kernel::{carryless, halving};
use crate::number::Modulus;
use crate::order::Order;
use crate::poly::ShiftRegister;
use crate::rings::Arithmetic;
use crate::{Error, Result, budget::Budget};
#[cfg(feature = "alloc")]
use {crate::kernel::ntt, crate::poly::Polys, alloc::vec::Vec};

/// Up to this many terms of a run come from shifting a row of the companion's power.
#[cfg(feature = "alloc")]
const SHIFTED_ROWS: usize = 64;

/// Above this run-time order, terms just after the initial ones come from extending those.
#[cfg(feature = "alloc")]
const EXTENDED_ORDER: usize = 96;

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
    /// Term `n` by the best method for the ring.
    #[inline]
    pub fn term(self, n: Index<'_>) -> Result<A::Element> {
        if self.order.get() == 0 {
            return Ok(self.ring.zero());
        }
        if const { A::FAMILY.is(Family::Residue) } && !n.negative {
            return self.residue_term(n.magnitude);
        }
        let mut out = [self.ring.zero()];
        self.run(n, &mut out)?;
        let [term] = out;
        Ok(term)
    }

    #[inline]
    fn residue_term(self, n: Limbs<'_>) -> Result<A::Element> {
        let Kind::Residue { modulus, to_word, from_word } = self.ring.kind() else {
            unreachable!("the family says so")
        };
        let steps_for_bit = (self.order.get() as u64).saturating_pow(2) / 8;
        #[cfg(feature = "alloc")]
        let steps_for_bit = match O::FIXED {
            None => 2 * self.polys().product_steps(self.order.get()),
            Some(_) => steps_for_bit,
        };
        let steps = steps_for_bit.saturating_mul(n.bit_length() as u64);
        self.budget.spend(if modulus == 2 { steps / 64 } else { steps })?;
        if modulus == 2 {
            let signature = |i: usize| to_word(&self.signature[i]) == 1;
            let initial = |i: usize| to_word(&self.initial[i]) == 1;
            return Ok(from_word(carryless::term(self.order, signature, initial, n).into()));
        }
        let signature = self.order.buffer(|i| to_word(&self.signature[i]));
        let initial = self.order.buffer(|i| to_word(&self.initial[i]));
        let modulus = Modulus::new(modulus);
        #[cfg(feature = "alloc")]
        if const { O::FIXED.is_none() } {
            return Ok(from_word(ntt::term(modulus, signature.as_ref(), initial.as_ref(), n)));
        }
        Ok(from_word(halving::term(self.order, modulus, signature.as_ref(), initial.as_ref(), n)))
    }

    /// Writes the terms from `n` on into `out`, which is no longer than the order.
    pub fn run(self, n: Index<'_>, out: &mut [A::Element]) -> Result<()> {
        let known = n.to_usize().and_then(|n| self.initial.get(n..)?.get(..out.len()));
        if let Some(known) = known.or(out.is_empty().then_some(&[])) {
            out.clone_from_slice(known);
            return Ok(());
        }
        if const { A::FAMILY.is(Family::Float) } {
            return floats::run(self, n, out);
        }
        #[cfg(feature = "alloc")]
        if const { O::FIXED.is_none() } && self.run_nearby(n, out) {
            return Ok(());
        }
        #[cfg(feature = "bigint")]
        if const { A::FAMILY.is_big_integer() || A::FAMILY.is_rational() } {
            // Fractions of primitives at a fixed order need no allocator while they fit.
            let inline = const { O::FIXED.is_some() && !core::mem::needs_drop::<A::Element>() };
            if inline && self.run_plainly(n, out).is_ok() {
                return Ok(());
            }
            return super::big::run(self, n, out);
        }
        match self.run_plainly(n, out) {
            // At a large order, an overflow can lead to a slow method, which is then refused.
            Err(Error::Overflow { .. } | Error::LimitExceeded { .. })
                if const { A::FAMILY.is(Family::Integer) } =>
            {
                exact::run(self, n, out)
            }
            #[cfg(feature = "bigint")]
            Err(Error::NotInvertible) if const { A::FAMILY.is(Family::Integer) } => {
                super::big::run(self, n, out)
            }
            result => result,
        }
    }

    /// Whether the run starts so near that extending the initial terms has given it. A single
    /// squaring would cost more, and could swell where the terms do not.
    #[cfg(feature = "alloc")]
    fn run_nearby(self, n: Index<'_>, out: &mut [A::Element]) -> bool {
        let k = self.order.get();
        let Some(n) = n.to_usize().filter(|&n| k > EXTENDED_ORDER && n < 2 * k) else {
            return false;
        };
        let mut terms = self.initial.to_vec();
        let extended = self.polys().extend(self.signature, &mut terms, n + out.len());
        extended.map(|()| out.swap_with_slice(&mut terms[n..n + out.len()])).is_ok()
    }

    /// [`run`](Self::run) in the ring's own arithmetic, whatever the ring. `out` is not empty.
    pub fn run_plainly(self, n: Index<'_>, out: &mut [A::Element]) -> Result<()> {
        self.run_by(n, out, |view, skip, out| view.run_forward(n.magnitude, skip, out))
    }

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

    /// Writes the terms from `n` + `skip` on.
    pub fn run_forward(self, n: Limbs<'_>, skip: usize, out: &mut [A::Element]) -> Result<()> {
        let register = self.register();
        let mut row = register.power_of_x(n, self.budget)?;
        #[cfg(feature = "alloc")]
        if const { O::FIXED.is_none() } && skip + out.len() > SHIFTED_ROWS {
            // Term n + j is the row times the terms from j on: the middle of one product.
            let (polys, k) = (self.polys(), self.order.get());
            let mut terms = self.initial.to_vec();
            polys.extend(self.signature, &mut terms, k + skip + out.len() - 1)?;
            row.as_mut().reverse();
            let mut product = polys.low_product(row.as_ref(), &terms[skip..], k + out.len() - 1)?;
            out.swap_with_slice(&mut product[k - 1..]);
            return self.budget.check_bits(self.ring.total_bit_size(out));
        }
        for offset in 0..skip + out.len() {
            if offset > 0 {
                register.times_x(row.as_mut())?;
            }
            if offset >= skip {
                out[offset - skip] = self.ring.dot(row.as_ref().iter().zip(self.initial))?;
            }
        }
        self.budget.check_bits(self.ring.total_bit_size(out))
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

    /// The signature and the initial terms of a(0), a(−1), a(−2), ….
    pub fn reversed(self) -> Result<[O::Buffer<A::Element>; 2]> {
        let signature = self.reversed_signature()?;
        let mut initial = Index::with(1 - self.order.get() as i128, |n| self.window(n))?;
        initial.as_mut().reverse();
        Ok([signature, initial])
    }

    /// As many terms as the order, from `n` on.
    pub fn window(self, n: Index<'_>) -> Result<O::Buffer<A::Element>> {
        let mut window = self.order.buffer(|_| self.ring.zero());
        self.run(n, window.as_mut())?;
        Ok(window)
    }

    /// The terms from a(0) on.
    #[inline(always)]
    pub fn cursor(self) -> Cursor<A, O> {
        Cursor::new(self)
    }

    #[cfg(feature = "alloc")]
    pub fn terms(self, start: Index<'_>, count: usize) -> Result<Vec<A::Element>> {
        self.budget.check_list::<A::Element>(count)?;
        #[cfg(feature = "bigint")]
        if const { A::FAMILY.is_rational() }
            && (1..count).contains(&self.order.get())
            && start.to_usize().is_some_and(|start| start > count.max(2 * self.order.get()))
        {
            // A step from far fractions takes gcds of their full size, which a jump avoids.
            let mut terms = alloc::vec![self.ring.zero(); count];
            return super::big::run(self, start, &mut terms).map(|()| terms);
        }
        let mut terms = alloc::vec![self.ring.zero(); count.min(self.order.get())];
        self.run(start, &mut terms)?;
        self.polys().extend(self.signature, &mut terms, count)?;
        Ok(terms)
    }
}
