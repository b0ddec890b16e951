//! The terms of a [`Holonomic`].

use super::Holonomic;
#[cfg(doc)]
use crate::Error;
use crate::algebra::{Exponent, Semiring};
use crate::holonomic::view::Owner;
use crate::recurrence::Unwrapped;
use crate::{Limits, Result, error::or_panic};
#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::Debug;

impl<T: Semiring, const K: usize, const D: usize, const N: usize> Holonomic<T, K, D, N> {
    /// Returns a(`n`). The [module](crate::holonomic) says what that costs in each ring.
    ///
    /// # Panics
    /// Where [`try_nth`](Self::try_nth) gives an error, with its message.
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert_eq!(factorial.nth(5), 120);
    /// ```
    #[track_caller]
    pub fn nth(&self, n: u64) -> T {
        or_panic(self.try_nth(n))
    }

    /// Returns a(`n`), or an error where [`nth`](Self::nth) would panic. With the feature `bigint`,
    /// an integer term is given if it is whole and fits, even where earlier ones are not or do not.
    ///
    /// # Errors
    /// - [`Error::Singular`] if p₀ is zero, or has no inverse, at an index up to `n`.
    /// - [`Error::InexactDivision`] if the term is a proper fraction and `T` holds integers.
    /// - [`Error::Overflow`] if the term does not fit, and [`Error::PrecisionLost`] for a NaN.
    /// - [`Error::LimitExceeded`] past the default limits, which [`at_within`](Self::at_within) raises.
    /// - [`Error::InvalidArgument`] if `n` is before the first index.
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert!(factorial.try_nth(20).is_ok() && factorial.try_nth(21).is_err());
    /// ```
    pub fn try_nth(&self, n: u64) -> Result<T> {
        self.at(n)
    }

    /// Returns a(`n`) for an index of either sign and up to 125 bits.
    ///
    /// # Errors
    /// Those of [`try_nth`](Self::try_nth).
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert_eq!(factorial.with_first_index(-3).at(-1), Ok(2));
    /// ```
    pub fn at(&self, n: impl Exponent) -> Result<T> {
        self.at_within(n, Limits::new())
    }

    /// Returns a(`n`) under your own limits.
    ///
    /// # Errors
    /// Those of [`try_nth`](Self::try_nth).
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert!(factorial.at_within(20, Limits::new().with_max_steps(10)).is_err());
    /// ```
    pub fn at_within(&self, n: impl Exponent, limits: Limits) -> Result<T> {
        self.term(n, limits)
    }

    /// Returns `count` terms from a(`start`) on. It jumps once, and then steps.
    ///
    /// # Errors
    /// Those of [`at`](Self::at) for any of the terms; the limit on size covers them together.
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert_eq!(factorial.terms(3, 3), Ok(vec![6, 24, 120]));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn terms(&self, start: impl Exponent, count: usize) -> Result<Vec<T>> {
        self.terms_within(start, count, Limits::new())
    }

    /// Returns `count` terms from a(`start`) on, under your own limits.
    ///
    /// # Errors
    /// Those of [`terms`](Self::terms).
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert!(factorial.terms_within(0, 3, Limits::new().with_max_bits(128)).is_err());
    /// ```
    #[cfg(feature = "alloc")]
    pub fn terms_within(
        &self,
        start: impl Exponent,
        count: usize,
        limits: Limits,
    ) -> Result<Vec<T>> {
        self.list(start, count, limits)
    }

    /// Iterates over the terms from the first index on, without end. Each takes one evaluation of
    /// the polynomials, and `nth`, `skip` and `step_by` jump.
    ///
    /// # Panics
    /// The iterator panics where [`try_iter`](Self::try_iter) yields an error.
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert!(factorial.iter().take(5).eq([1, 1, 2, 6, 24]));
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = T> + Clone + Debug + use<T, K, D, N> {
        Unwrapped(self.try_iter())
    }

    /// Iterates like [`iter`](Self::iter), but yields errors. Later terms depend on one that cannot
    /// be given, so the first error is repeated from there on. In a 128-bit type it can be an
    /// overflow of p₀(n)·a(n).
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert_eq!(factorial.try_iter().map_while(Result::ok).count(), 21);
    /// ```
    pub fn try_iter(&self) -> impl Iterator<Item = Result<T>> + Clone + Debug + use<T, K, D, N> {
        self.try_iter_within(Limits::new())
    }

    /// Iterates like [`try_iter`](Self::try_iter), with your own limits on each term and each jump.
    ///
    /// ```
    /// # use recurra::{Limits, holonomic::Holonomic};
    /// let factorial = Holonomic::new([1i64, 0], [[0, 1]], [1]);
    /// assert_eq!(factorial.try_iter_within(Limits::new()).nth(4), Some(Ok(24)));
    /// ```
    pub fn try_iter_within(
        &self,
        limits: Limits,
    ) -> impl Iterator<Item = Result<T>> + Clone + Debug + use<T, K, D, N> {
        self.cursor(limits)
    }
}
