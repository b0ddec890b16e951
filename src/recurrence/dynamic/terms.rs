//! The terms of a [`DynRecurrence`].

use super::DynRecurrence;
use crate::algebra::{Exponent, Semiring};
use crate::budget::Budget;
use crate::recurrence::{term::Unwrapped, view::Index};
use crate::{Limits, Result, error::or_panic};

use alloc::vec::Vec;
use core::fmt::Debug;

impl<T: Semiring> DynRecurrence<T> {
    /// Returns term `n`. At order k this takes O(k² log n) operations of the ring, or
    /// O(k log k log n) where the ring has fast products.
    ///
    /// # Panics
    /// Where [`try_nth`](Self::try_nth) gives an error, with its message.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.nth(10), 55);
    /// ```
    #[inline]
    #[track_caller]
    pub fn nth(&self, n: u64) -> T {
        or_panic(self.try_nth(n))
    }

    /// Returns term `n`, or an error where [`nth`](Self::nth) would panic.
    ///
    /// On a primitive integer this is `Ok` exactly when the term fits, whatever the
    /// values on the way. If those overflow and no proof is cheap, the term is checked
    /// modulo three large primes, which is not meant for hostile input.
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if the term does not fit;
    /// [`LimitExceeded`](crate::Error::LimitExceeded) if the work passes the default limits,
    /// which [`at_within`](Self::at_within) can raise;
    /// [`PrecisionLost`](crate::Error::PrecisionLost) for a float that cannot be trusted.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.try_nth(12), Ok(144));
    /// ```
    #[inline]
    pub fn try_nth(&self, n: u64) -> Result<T> {
        self.at(n)
    }

    /// Returns the term at an index of either sign and any size. It costs what [`nth`](Self::nth) does.
    ///
    /// # Errors
    /// Those of [`try_nth`](Self::try_nth). A negative index needs a ring with subtraction
    /// and no irregular start. It also needs a last coefficient that has an inverse, except that
    /// over integers, with the feature `bigint`, it is enough that the term is whole.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.at(-5), Ok(5));
    /// ```
    #[inline]
    pub fn at(&self, n: impl Exponent) -> Result<T> {
        self.at_within(n, Limits::new())
    }

    /// Returns the term at any index, under your own limits.
    ///
    /// # Errors
    /// Those of [`at`](Self::at).
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.at_within(20, Limits::new().with_max_bits(u64::MAX)), Ok(6765));
    /// ```
    #[inline]
    pub fn at_within(&self, n: impl Exponent, limits: Limits) -> Result<T> {
        self.at_on(n, &Budget::new(limits))
    }

    #[inline]
    pub(crate) fn at_on(&self, n: impl Exponent, budget: &Budget) -> Result<T> {
        Index::with(n, |n| self.view(budget).term(n))
    }

    /// Returns `count` terms from index `start` on. It jumps to `start` once, and then takes at most
    /// k operations a term, or O(log k) where the ring has fast products.
    ///
    /// # Errors
    /// Those of [`at`](Self::at) for any of the terms; the limit on size covers them together.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.terms(10, 3), Ok(vec![55, 89, 144]));
    /// ```
    pub fn terms(&self, start: impl Exponent, count: usize) -> Result<Vec<T>> {
        self.terms_within(start, count, Limits::new())
    }

    /// Returns `count` terms from index `start` on, under your own limits.
    ///
    /// # Errors
    /// Those of [`terms`](Self::terms).
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert!(fibonacci.terms_within(0, 3, Limits::new().with_max_bits(128)).is_err());
    /// ```
    pub fn terms_within(
        &self,
        start: impl Exponent,
        count: usize,
        limits: Limits,
    ) -> Result<Vec<T>> {
        Index::with(start, |n| self.view(&Budget::new(limits)).terms(n, count))
    }

    /// Returns the recurrence whose term 0 is this one's term `n`. It takes one jump.
    ///
    /// # Errors
    /// Those of [`at`](Self::at) for any of the new initial terms.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.advanced(10)?.initial(), &[55, 89]);
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn advanced(&self, n: impl Exponent) -> Result<Self> {
        self.advanced_within(n, Limits::new())
    }

    /// Returns the recurrence whose term 0 is this one's term `n`, under your own limits.
    ///
    /// # Errors
    /// Those of [`advanced`](Self::advanced).
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.advanced_within(-1, Limits::new())?.initial(), &[1, 0]);
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn advanced_within(&self, n: impl Exponent, limits: Limits) -> Result<Self> {
        let initial = Index::with(n, |n| self.view(&Budget::new(limits)).window(n))?;
        Ok(self.with_initial(initial))
    }

    /// Iterates over the terms from a(0) on, without end. Each takes k operations when it is
    /// asked for, and `nth`, `skip` and `step_by` jump in O(log n) products.
    ///
    /// # Panics
    /// The iterator panics where [`try_iter`](Self::try_iter) yields an error.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert!(fibonacci.iter().skip(10).take(2).eq([55, 89]));
    /// ```
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = T> + Clone + Debug + use<T> {
        Unwrapped(self.try_iter())
    }

    /// Iterates like [`iter`](Self::iter), with an error in the place of each term that cannot be given.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.try_iter().nth(10), Some(Ok(55)));
    /// ```
    #[inline(always)]
    pub fn try_iter(&self) -> impl Iterator<Item = Result<T>> + Clone + Debug + use<T> {
        self.try_iter_within(Limits::new())
    }

    /// Iterates like [`try_iter`](Self::try_iter), with your own limits on each jump.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let fibonacci = DynRecurrence::new(vec![1i64, 1], vec![0, 1]).unwrap();
    /// assert_eq!(fibonacci.try_iter_within(Limits::new()).nth(10), Some(Ok(55)));
    /// ```
    #[inline(always)]
    pub fn try_iter_within(
        &self,
        limits: Limits,
    ) -> impl Iterator<Item = Result<T>> + Clone + Debug + use<T> {
        self.view(&Budget::new(limits)).cursor()
    }
}
