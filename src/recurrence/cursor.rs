//! Lazy iteration, with jumps.

use super::view::{Index, View};
use crate::algebra::Family;
use crate::error::or_panic;
use crate::order::Order;
use crate::rings::Arithmetic;
use crate::{Error, Limits, Result};

/// Up to this fixed order, steps are written so that the window stays in registers and constant
/// coefficients fold away.
const UNROLLED_ORDER: usize = 16;

/// The endless terms of a recurrence. No term is computed before it is asked for.
pub(crate) struct Cursor<A: Arithmetic, O: Order> {
    ring: A,
    order: O,
    signature: O::Buffer<A::Element>,
    /// Consecutive terms, oldest first once `pending` is zero.
    window: O::Buffer<A::Element>,
    /// How many initial terms are still to come. They leave the front of the window by rotation.
    pending: usize,
    /// How many terms lie between the window and the next term, after a jump or an overflow.
    gap: u128,
}

impl<A: Arithmetic, O: Order> Cursor<A, O> {
    const UNROLLED: bool = matches!(O::FIXED, Some(0..=UNROLLED_ORDER));

    #[inline]
    pub fn new(view: View<'_, A, O>) -> Self {
        let View { ring, order, .. } = view;
        let (signature, window) = (order.copy(view.signature), order.copy(view.initial));
        Self { ring, order, signature, window, pending: order.get(), gap: 0 }
    }

    #[inline(always)]
    pub fn next_term(&mut self) -> Result<A::Element> {
        if self.pending > 0 {
            self.pending -= 1;
            let first = self.window.as_ref()[0].clone();
            return Ok(self.push(first));
        }
        if self.gap > 0 {
            // By value, so that the address of the window never escapes from a hot loop.
            let term;
            (*self, term) = self.clone().cross_gap();
            return term;
        }
        let term = self.following().inspect_err(|_| self.gap = 1)?;
        Ok(self.push(term))
    }

    #[inline(always)]
    fn push(&mut self, term: A::Element) -> A::Element {
        let window = self.window.as_mut();
        if let Some(oldest) = window.first_mut() {
            *oldest = term.clone();
            match Self::UNROLLED {
                true => (1..window.len()).for_each(|i| window.swap(i - 1, i)),
                false => window.rotate_left(1),
            }
        }
        term
    }

    /// The term after the window. The newest term comes last, which keeps the critical path short.
    #[inline(always)]
    fn following(&self) -> Result<A::Element> {
        let ring = self.ring;
        let (signature, window) = (self.signature.as_ref(), self.window.as_ref());
        let pairs = signature.iter().rev().zip(window);
        if const { Self::UNROLLED && matches!(A::FAMILY, Family::Residue | Family::Float) } {
            let (one, minus_one) = (ring.one(), ring.neg(&ring.one())?);
            let is_trivial = |c: &A::Element| ring.is_zero(c) | (*c == one) | (*c == minus_one);
            // A compiler cannot drop a float's product with zero, nor a needless reduction.
            if A::FAMILY.is(Family::Float)
                || signature.iter().fold(true, |all, c| all & is_trivial(c))
            {
                let mut sum = None;
                for (c, term) in pairs {
                    sum = match sum {
                        _ if ring.is_zero(c) => continue,
                        None if *c == one => Some(term.clone()),
                        None if *c == minus_one => Some(ring.neg(term)?),
                        None => Some(ring.mul(c, term)?),
                        Some(sum) if *c == one => Some(ring.add(&sum, term)?),
                        Some(sum) if *c == minus_one => Some(ring.sub(&sum, term)?),
                        Some(sum) => Some(ring.add(&sum, &ring.mul(c, term)?)?),
                    };
                }
                return Ok(sum.unwrap_or_else(|| ring.zero()));
            }
        }
        ring.dot(pairs)
    }

    #[cold]
    #[inline(never)]
    fn cross_gap(mut self) -> (Self, Result<A::Element>) {
        let k = self.order.get();
        while (1..2 * k as u128 + 64).contains(&self.gap)
            && let Ok(term) = self.following()
        {
            self.push(term);
            self.gap -= 1;
        }
        if self.gap == 0 || k == 0 {
            self.gap = 0;
            let term = self.next_term();
            return (self, term);
        }
        let (signature, initial) = (self.signature.as_ref(), self.window.as_ref());
        let view =
            View { ring: self.ring, order: self.order, signature, initial, limits: Limits::new() };
        self.gap += 1;
        let term = match Index::with(self.gap, |n| view.window(n)) {
            Ok(window) => {
                (self.window, self.gap) = (window, 0);
                Ok(self.window.as_ref()[k - 1].clone())
            }
            // The term may fit where those just before it do not.
            Err(Error::Overflow { .. }) => Index::with(self.gap + k as u128 - 1, |n| view.term(n)),
            Err(error) => Err(error),
        };
        (self, term)
    }
}

impl<A: Arithmetic, O: Order> Clone for Cursor<A, O> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let signature = self.order.copy(self.signature.as_ref());
        Self { signature, window: self.order.copy(self.window.as_ref()), ..*self }
    }
}

impl<A: Arithmetic, O: Order> Iterator for Cursor<A, O> {
    type Item = Result<A::Element>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_term())
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        let skipped = n.min(self.pending);
        self.window.as_mut().rotate_left(skipped);
        self.pending -= skipped;
        self.gap += (n - skipped) as u128;
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// Panics at an error. Unlike `map`, it passes a jump on.
#[derive(Clone)]
pub(crate) struct Unwrapped<I>(pub I);

impl<T, I: Iterator<Item = Result<T>>> Iterator for Unwrapped<I> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        self.0.next().map(or_panic)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        self.0.nth(n).map(or_panic)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}
