//! The methods that every kind of recurrence has, written once.

/// Expands inside an `impl` whose type has `view(limits)` and `try_iter()`.
/// `$example` is a line of code that binds `fibonacci`; `$captures` are the type's parameters.
macro_rules! term_methods {
    ($element:ty, [$($captures:tt)*], $example:literal) => {
        /// Term `n`, by the best method for the ring: O(k² log n) ring operations at order k, and
        /// O(k log k log n) where a run-time order allows fast products.
        ///
        /// # Panics
        /// Where [`try_nth`](Self::try_nth) gives an error, with its message.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.nth(10), 55);
        /// ```
        #[inline]
        #[track_caller]
        pub fn nth(&self, n: u64) -> $element {
            $crate::error::or_panic(self.try_nth(n))
        }

        /// Term `n`. On a primitive integer this is `Ok` exactly when the term fits, whatever the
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
        #[doc = $example]
        /// assert_eq!(fibonacci.try_nth(12), Ok(144));
        /// ```
        #[inline]
        pub fn try_nth(&self, n: u64) -> $crate::Result<$element> {
            self.at(n)
        }

        /// The term at an index of either sign and any size, at the cost of [`nth`](Self::nth).
        ///
        /// # Errors
        /// Those of [`try_nth`](Self::try_nth). A negative index needs a ring with subtraction
        /// and no irregular start. It also needs a last coefficient that has an inverse, except that
        /// over integers, with the feature `bigint`, it is enough that the term is whole.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.at(-5), Ok(5));
        /// ```
        #[inline]
        pub fn at(&self, n: impl $crate::algebra::Exponent) -> $crate::Result<$element> {
            self.at_within(n, $crate::Limits::new())
        }

        /// [`at`](Self::at) under your own limits.
        ///
        /// # Errors
        /// Those of [`at`](Self::at).
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.at_within(20, Limits::new().with_max_bits(u64::MAX)), Ok(6765));
        /// ```
        #[inline]
        pub fn at_within(
            &self,
            n: impl $crate::algebra::Exponent,
            limits: $crate::Limits,
        ) -> $crate::Result<$element> {
            $crate::recurrence::view::Index::with(n, |n| self.view(&$crate::budget::Budget::new(limits)).term(n))
        }

        /// `count` terms from index `start` on: one jump, then at most k operations a term, and
        /// O(log k) a term where a run-time order allows fast products.
        ///
        /// # Errors
        /// Those of [`at`](Self::at) for any of the terms; the limit on size covers them together.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.terms(10, 3), Ok(vec![55, 89, 144]));
        /// ```
        #[cfg(feature = "alloc")]
        pub fn terms(
            &self,
            start: impl $crate::algebra::Exponent,
            count: usize,
        ) -> $crate::Result<alloc::vec::Vec<$element>> {
            self.terms_within(start, count, $crate::Limits::new())
        }

        /// [`terms`](Self::terms) under your own limits.
        ///
        /// # Errors
        /// Those of [`terms`](Self::terms).
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert!(fibonacci.terms_within(0, 3, Limits::new().with_max_bits(128)).is_err());
        /// ```
        #[cfg(feature = "alloc")]
        pub fn terms_within(
            &self,
            start: impl $crate::algebra::Exponent,
            count: usize,
            limits: $crate::Limits,
        ) -> $crate::Result<alloc::vec::Vec<$element>> {
            $crate::recurrence::view::Index::with(start, |n| self.view(&$crate::budget::Budget::new(limits)).terms(n, count))
        }

        /// The recurrence whose term 0 is this one's term `n`, at the cost of one jump.
        ///
        /// # Errors
        /// Those of [`at`](Self::at) for any of the new initial terms.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.advanced(10)?.initial(), &[55, 89]);
        /// # Ok::<(), recurra::Error>(())
        /// ```
        pub fn advanced(&self, n: impl $crate::algebra::Exponent) -> $crate::Result<Self> {
            self.advanced_within(n, $crate::Limits::new())
        }

        /// [`advanced`](Self::advanced) under your own limits.
        ///
        /// # Errors
        /// Those of [`advanced`](Self::advanced).
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.advanced_within(-1, Limits::new())?.initial(), &[1, 0]);
        /// # Ok::<(), recurra::Error>(())
        /// ```
        pub fn advanced_within(
            &self,
            n: impl $crate::algebra::Exponent,
            limits: $crate::Limits,
        ) -> $crate::Result<Self> {
            let initial = $crate::recurrence::view::Index::with(n, |n| self.view(&$crate::budget::Budget::new(limits)).window(n))?;
            Ok(self.with_initial(initial))
        }

        /// The endless terms from a(0) on, k operations each. A term is computed only when it is
        /// asked for, and `nth`, `skip` and `step_by` jump in O(log n) products.
        ///
        /// # Panics
        /// The iterator panics where [`try_iter`](Self::try_iter) yields an error.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert!(fibonacci.iter().skip(10).take(2).eq([55, 89]));
        /// ```
        #[inline(always)]
        pub fn iter(
            &self,
        ) -> impl Iterator<Item = $element> + Clone + core::fmt::Debug + use<$($captures)*> {
            $crate::recurrence::cursor::Unwrapped(self.try_iter())
        }

        /// [`iter`](Self::iter) with an error in the place of each term that cannot be given.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.try_iter().nth(10), Some(Ok(55)));
        /// ```
        #[inline(always)]
        pub fn try_iter(
            &self,
        ) -> impl Iterator<Item = $crate::Result<$element>> + Clone + core::fmt::Debug + use<$($captures)*> {
            self.try_iter_within($crate::Limits::new())
        }

        /// Iterates like [`try_iter`](Self::try_iter), with your own limits on each jump.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.try_iter_within(Limits::new()).nth(10), Some(Ok(55)));
        /// ```
        #[inline(always)]
        pub fn try_iter_within(
            &self,
            limits: $crate::Limits,
        ) -> impl Iterator<Item = $crate::Result<$element>> + Clone + core::fmt::Debug + use<$($captures)*> {
            self.view(&$crate::budget::Budget::new(limits)).cursor()
        }
    };
}

/// Expands inside an `impl` whose type has `ring_view(limits)`, for a ring with subtraction.
macro_rules! polynomial_methods {
    ($element:ty, $example:literal) => {
        /// xᵏ − c₁xᵏ⁻¹ − … − cₖ.
        ///
        /// # Errors
        /// If the negative of a coefficient does not fit, as for `i64::MIN`.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.characteristic_polynomial()?.degree(), Some(2));
        /// # Ok::<(), recurra::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn characteristic_polynomial(&self) -> $crate::Result<$crate::poly::Polynomial<$element>> {
            let ring = self.ring_view(&$crate::budget::Budget::default()).polys().ring;
            let signature = self.signature();
            $crate::recurrence::generating::denominator(ring, signature).map(|mut coefficients| {
                coefficients.reverse();
                $crate::poly::Polynomial::new(coefficients)
            })
        }

        /// The P and Q = 1 − c₁x − … − cₖxᵏ with Q·(a(0) + a(1)x + …) = P, in one product. They
        /// may have a common factor.
        ///
        /// # Errors
        /// If a coefficient overflows, or the work passes the default limits.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// let (p, q) = fibonacci.generating_function()?;
        /// assert_eq!((p.to_string(), q.degree()), ("x".into(), Some(2)));
        /// # Ok::<(), recurra::Error>(())
        /// ```
        #[cfg(feature = "alloc")]
        pub fn generating_function(
            &self,
        ) -> $crate::Result<($crate::poly::Polynomial<$element>, $crate::poly::Polynomial<$element>)> {
            self.generating_function_within($crate::Limits::new())
        }

        /// Returns the [`generating_function`](Self::generating_function) under your own limits.
        ///
        /// # Errors
        /// If a coefficient overflows, or the work passes `limits`.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.generating_function_within(Limits::new()), fibonacci.generating_function());
        /// ```
        #[cfg(feature = "alloc")]
        pub fn generating_function_within(
            &self,
            limits: $crate::Limits,
        ) -> $crate::Result<($crate::poly::Polynomial<$element>, $crate::poly::Polynomial<$element>)> {
            let budget = $crate::budget::Budget::new(limits);
            let polys = self.ring_view(&budget).polys();
            let [p, q] = $crate::recurrence::generating::fraction(polys, self.signature(), self.initial())?;
            Ok(($crate::poly::Polynomial::new(p), $crate::poly::Polynomial::new(q)))
        }
    };
}

pub(super) use {polynomial_methods, term_methods};
