//! Lazy iteration, with jumps.

use crate::algebra::Family;
use crate::budget::Budget;
use crate::error::or_panic;
use crate::order::Order;
use crate::recurrence::view::{Index, View};
use crate::rings::Arithmetic;
use crate::{Error, Limits, Result};
use core::fmt;

/// Up to this fixed order, steps are written so that the window stays in registers and constant
/// coefficients fold away.
const UNROLLED_ORDER: usize = 16;

/// At a run-time order with fast products, a jump costs about as much as this many steps.
const STEPS_OF_A_JUMP: usize = 512;

/// The endless terms of a recurrence. No term is computed before it is asked for.
pub(crate) struct Cursor<A: Arithmetic, O: Order> {
    ring: A,
    order: O,
    signature: O::Buffer<A::Element>,
    /// Consecutive terms, oldest first once the initial terms are out.
    window: O::Buffer<A::Element>,
    /// While this is below the order, the initial terms leave the front of the window by rotation.
    /// It counts up without end, so that a compiler can peel those steps off a loop.
    yielded: u64,
    /// How many terms lie between the window and the next term, after a jump or an overflow.
    gap: u128,
    /// Whether every coefficient is 0, 1 or −1; looked at only for residues.
    only_signs: bool,
    /// Each jump is a call of its own under these limits.
    limits: Limits,
}

impl<A: Arithmetic, O: Order> Cursor<A, O> {
    const UNROLLED: bool = matches!(O::FIXED, Some(0..=UNROLLED_ORDER));
    /// No gap outlasts a jump then, and without that branch a step is small enough to be inlined.
    const INFALLIBLE: bool = Self::UNROLLED && A::FAMILY.is_modular();

    #[inline(always)]
    pub fn new(view: View<'_, A, O>) -> Self {
        let View { ring, order, .. } = view;
        let (signature, window) = (order.copy(view.signature), order.copy(view.initial));
        let is_sign = |c| ring.is_zero(c) || ring.is_one(c) || ring.neg(c) == Ok(ring.one());
        let only_signs = A::FAMILY.is(Family::Residue) && view.signature.iter().all(is_sign);
        Self {
            ring,
            order,
            signature,
            window,
            yielded: 0,
            gap: 0,
            only_signs,
            limits: view.budget.limits(),
        }
    }

    /// For a new cursor.
    #[cfg(feature = "alloc")]
    pub fn skip_initial_terms(&mut self) {
        self.yielded = self.order.get() as u64;
    }

    #[inline(always)]
    pub fn next_term(&mut self) -> Result<A::Element> {
        let earlier = self.yielded;
        self.yielded += 1;
        if earlier < self.order.get() as u64 {
            rarely();
            let first = self.window.as_ref()[0].clone();
            return Ok(self.push(first));
        }
        if !Self::INFALLIBLE && self.gap > 0 {
            return self.jump();
        }
        let term = self.following().inspect_err(|_| self.gap = 1)?;
        Ok(self.push(term))
    }

    #[inline(always)]
    fn jump(&mut self) -> Result<A::Element> {
        // By value, so that the address of the window never escapes from a hot loop.
        let (moved, term) = self.clone().cross_gap();
        (self.window, self.gap) = (moved.window, moved.gap);
        term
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
        if const { Self::UNROLLED && A::FAMILY.is(Family::Residue) } && self.only_signs {
            // A compiler cannot see that a plain sum needs no full reduction.
            let (mut sum, k) = (ring.zero(), self.order.get());
            for i in 0..k {
                let (c, term) = (&signature[k - 1 - i], &window[i]);
                if ring.is_one(c) {
                    sum = if i == 0 { term.clone() } else { ring.add(&sum, term)? };
                } else if !ring.is_zero(c) {
                    sum = ring.sub(&sum, term)?;
                }
            }
            return Ok(sum);
        }
        if const { Self::UNROLLED && A::FAMILY.is(Family::Float) } {
            // Nor may it drop a float's product with zero. Adding to minus zero costs nothing.
            let mut sum = ring.mul(&ring.neg(&ring.one())?, &ring.zero())?;
            for (c, term) in pairs {
                if !ring.is_zero(c) {
                    sum = ring.add(&sum, &ring.mul(c, term)?)?;
                }
            }
            return Ok(sum);
        }
        ring.dot(pairs)
    }

    #[cold]
    #[inline(never)]
    fn cross_gap(mut self) -> (Self, Result<A::Element>) {
        let k = self.order.get();
        let stepped = match A::FAMILY {
            _ if O::FIXED.is_some() => 2 * k + 64,
            Family::Float | Family::Opaque => {
                (2 * k as u64 + 64).min(self.limits.max_steps() / k.max(1) as u64) as usize
            }
            _ => (2 * k + 64).min(STEPS_OF_A_JUMP),
        };
        while (1..stepped as u128).contains(&self.gap)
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
        let budget = &Budget::new(self.limits);
        let view = View { ring: self.ring, order: self.order, signature, initial, budget };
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

/// Moves the branch that calls it out of the hot path.
#[cold]
#[inline]
fn rarely() {}

impl<A: Arithmetic, O: Order> Clone for Cursor<A, O> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let signature = self.order.copy(self.signature.as_ref());
        Self { signature, window: self.order.copy(self.window.as_ref()), ..*self }
    }
}

impl<A: Arithmetic, O: Order> fmt::Debug for Cursor<A, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").field("signature", &self.signature.as_ref()).finish_non_exhaustive()
    }
}

impl<A: Arithmetic, O: Order> Iterator for Cursor<A, O> {
    type Item = Result<A::Element>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_term())
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        let skipped = n.min((self.order.get() as u64).saturating_sub(self.yielded) as usize);
        self.window.as_mut().rotate_left(skipped);
        self.yielded += skipped as u64;
        self.gap += (n - skipped) as u128;
        Some(if self.gap > 0 { self.jump() } else { self.next_term() })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

/// Panics at an error. Unlike `map`, it passes a jump on.
#[derive(Clone, Debug)]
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
