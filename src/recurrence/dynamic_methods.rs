//! The methods that both kinds of recurrence with a run-time order have, written once.

use super::closure::{self, first_terms, forced_terms};
use super::irregular::Irregular;
use super::power_sums::strided_terms;
use super::view::Index;
use crate::Result;
use crate::cost::steps_for;
use crate::order::Dynamic;
use crate::rings::Arithmetic;
use alloc::vec::Vec;
use nalgebra::DMatrix;

/// A signature and initial terms.
pub(super) type Parts<A> = [Vec<<A as Arithmetic>::Element>; 2];

impl<A: Arithmetic> Irregular<'_, A> {
    pub fn plus(self, other: Self) -> Result<Parts<A>> {
        let order = Dynamic(self.tail.order.0 + other.tail.order.0);
        let signature = closure::sum_signature(
            self.ring(),
            order,
            [self.tail.signature, other.tail.signature],
            self.tail.budget,
        )?;
        self.termwise(other, signature, A::add)
    }

    pub fn times(self, other: Self) -> Result<Parts<A>> {
        let order = Dynamic(self.tail.order.0.saturating_mul(other.tail.order.0));
        let signatures = [self.tail.signature, other.tail.signature];
        let signature =
            closure::product_signature(self.ring(), order, signatures, self.tail.budget)?;
        self.termwise(other, signature, A::mul)
    }

    fn termwise(
        self,
        other: Self,
        signature: Vec<A::Element>,
        operation: impl Fn(A, &A::Element, &A::Element) -> Result<A::Element>,
    ) -> Result<Parts<A>> {
        let count = signature.len() + self.head().len().max(other.head().len());
        let (a, b) = (self.first_terms(count)?, other.first_terms(count)?);
        let terms = a.iter().zip(&b).map(|(x, y)| operation(self.ring(), x, y));
        Ok([signature, first_terms(self.ring(), Dynamic(count), terms)?])
    }

    pub fn first_terms(self, count: usize) -> Result<Vec<A::Element>> {
        Index::with(0, |start| self.terms(start, count))
    }

    /// The force applies from the first index after the initial terms.
    pub fn forced(self, force: Self) -> Result<Parts<A>> {
        let (ring, own) = (self.ring(), self.tail.signature);
        let order = Dynamic(own.len() + force.tail.order.0);
        let signature =
            closure::forced_signature(ring, order, [force.tail.signature, own], self.tail.budget)?;
        let count = self.initial.len().max(force.head().len()) + force.tail.order.0;
        self.tail.budget.spend(steps_for([count - self.initial.len(), own.len()]))?;
        let pushes = force.first_terms(count)?.into_iter().skip(self.initial.len()).map(Ok);
        Ok([signature, forced_terms(ring, Dynamic(count), [own, self.initial], pushes)?])
    }

    pub fn partial_sums(self) -> Result<Parts<A>> {
        let (one, first) = ([self.ring().one()], self.first_terms(1)?);
        Irregular::new(self.ring(), &one, &first, self.tail.budget).forced(self)
    }

    pub fn every(self, step: u64) -> Result<Parts<A>> {
        let (ring, k) = (self.ring(), self.tail.order.0);
        if step == 0 {
            return Ok([alloc::vec![ring.one()], self.first_terms(1)?]);
        }
        let count = k + (self.head().len() as u64).div_ceil(step) as usize;
        let signature = closure::strided_signature(self.tail, step)?;
        let initial =
            strided_terms(self.tail.polys(), k, count, 0, step, |n, count| self.terms(n, count))?;
        Ok([signature, initial])
    }

    pub fn companion(self) -> Result<DMatrix<A::Element>> {
        let (ring, k) = (self.ring(), self.tail.order.0);
        self.tail.budget.check_list::<A::Element>(k.saturating_mul(k))?;
        Ok(DMatrix::from_fn(k, k, |row, column| {
            super::companion::entry(ring, self.tail.signature, row, column)
        }))
    }
}

/// Expands inside an `impl` whose type has `ring_view(limits)`, `with_parts` and `check_same_ring`.
macro_rules! derived_sequences {
    ($example:literal) => {
        derived_sequences!(@one $example, plus, try_plus, plus_within, (other: &Self = "&fibonacci"),
            "The termwise sum, whose order is the sum of the orders, in a few polynomial products.",
            110,
            |this, budget| this.check_same_ring(other)
                .and_then(|()| this.ring_view(budget).plus(other.ring_view(budget))));
        derived_sequences!(@one $example, times, try_times, times_within, (other: &Self = "&fibonacci"),
            "The termwise product, whose order n is the product of the orders. It takes O(n²) \
             operations for big numbers and for a modulus with no factor up to n, else O(n⁴).",
            3025,
            |this, budget| this.check_same_ring(other)
                .and_then(|()| this.ring_view(budget).times(other.ring_view(budget))));
        derived_sequences!(@one $example, forced, try_forced, forced_within, (force: &Self = "&fibonacci"),
            "The sequence u(n) = c₁·u(n−1) + … + cₖ·u(n−k) + `force`(n) with the same initial \
             terms. The orders add, and it takes as many operations as their product.",
            420,
            |this, budget| this.check_same_ring(force)
                .and_then(|()| this.ring_view(budget).forced(force.ring_view(budget))));
        derived_sequences!(@one $example, partial_sums, try_partial_sums, partial_sums_within, (),
            "The sums a(0) + … + a(n), of one order more, in O(k) operations.",
            143,
            |this, budget| this.ring_view(budget).partial_sums());
        derived_sequences!(@one $example, every, try_every, every_within, (step: u64 = "2"),
            "The sequence a(0), a(`step`), a(2·`step`), …. It takes O(k) jumps for big numbers and \
             for a modulus with no factor up to k, and O(k⁴) operations more otherwise.",
            6765,
            |this, budget| this.ring_view(budget).every(step));

        /// The recurrence of a(0), a(−1), a(−2), …, at the cost of a short jump.
        ///
        /// # Errors
        /// If the last coefficient is not a unit, the start is irregular, or a value overflows.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.reversed()?.nth(5), 5);
        /// # Ok::<(), recurra::Error>(())
        /// ```
        pub fn reversed(&self) -> $crate::Result<Self> {
            self.reversed_within($crate::Limits::new())
        }

        /// Returns the recurrence of a(0), a(−1), a(−2), …, under your own limits.
        ///
        /// # Errors
        /// Those of [`reversed`](Self::reversed).
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.reversed_within(Limits::new()), fibonacci.reversed());
        /// ```
        pub fn reversed_within(&self, limits: $crate::Limits) -> $crate::Result<Self> {
            let budget = $crate::budget::Budget::new(limits);
            Ok(self.with_parts(self.ring_view(&budget).regular()?.reversed()?))
        }
    };
    (@one $example:literal, $name:ident, $try_name:ident, $within:ident,
     ($($argument:ident: $type:ty = $call:literal)?), $doc:literal, $tenth:literal,
     |$this:ident, $budget:ident| $parts:expr) => {
        #[doc = $doc]
        ///
        /// # Panics
        #[doc = concat!("Where [`", stringify!($try_name), "`](Self::", stringify!($try_name), ") gives an error.")]
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        #[doc = concat!("assert_eq!(fibonacci.", stringify!($name), "(", $($call,)? ").nth(10), ", $tenth, ");")]
        /// ```
        #[must_use]
        #[track_caller]
        pub fn $name(&self $(, $argument: $type)?) -> Self {
            $crate::error::or_panic(self.$try_name($($argument)?))
        }

        #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") with an error for a panic.")]
        ///
        /// # Errors
        /// If a value on the way overflows, the work passes the default limits, or two run-time
        /// moduli differ. Sums, products and subsequences also need a commutative ring.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        #[doc = concat!("assert_eq!(fibonacci.", stringify!($try_name), "(", $($call,)? ")?.nth(10), ", $tenth, ");")]
        /// # Ok::<(), recurra::Error>(())
        /// ```
        pub fn $try_name(&self $(, $argument: $type)?) -> $crate::Result<Self> {
            self.$within($($argument,)? $crate::Limits::new())
        }

        #[doc = concat!("[`", stringify!($try_name), "`](Self::", stringify!($try_name), ") under your own limits.")]
        ///
        /// # Errors
        /// The same, with `limits` for the default ones.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// let tight = Limits::new().with_max_bits(10);
        #[doc = concat!("assert!(fibonacci.", stringify!($within), "(", $($call, ", ",)? "tight).is_err());")]
        /// ```
        pub fn $within(&self, $($argument: $type,)? limits: $crate::Limits) -> $crate::Result<Self> {
            let ($this, $budget) = (self, &$crate::budget::Budget::new(limits));
            Ok(self.with_parts($parts?))
        }
    };
}

/// Expands inside an `impl` whose type has the fields `signature` and `initial`.
macro_rules! accessors {
    ($element:ty, $example:literal) => {
        /// The number of coefficients.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.order(), 2);
        /// ```
        pub fn order(&self) -> usize {
            self.signature.len()
        }

        /// The coefficients, c₁ first.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.signature(), [1, 1]);
        /// ```
        pub fn signature(&self) -> &[$element] {
            &self.signature
        }

        /// The initial terms, a(0) first, with any irregular start.
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.initial(), [0, 1]);
        /// ```
        pub fn initial(&self) -> &[$element] {
            &self.initial
        }
    };
}

/// Expands inside an `impl` whose type has `view(limits)`.
macro_rules! companion_methods {
    ($element:ty, $example:literal) => {
        /// The matrix with ones above the diagonal and cₖ … c₁ in its last row.
        ///
        /// # Errors
        /// If its k² entries pass the default limit on size.
        ///
        /// ```
        /// # use nalgebra::dmatrix;
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.companion(), Ok(dmatrix![0, 1; 1, 1]));
        /// ```
        pub fn companion(&self) -> $crate::Result<nalgebra::DMatrix<$element>> {
            self.view(&$crate::budget::Budget::default()).companion()
        }

        /// The last k initial terms as the column that the [`companion`](Self::companion) matrix
        /// moves on, in O(k).
        ///
        /// ```
        /// # use recurra::prelude::*;
        #[doc = $example]
        /// assert_eq!(fibonacci.companion()? * fibonacci.state(), nalgebra::dvector![1, 1]);
        /// # Ok::<(), recurra::Error>(())
        /// ```
        pub fn state(&self) -> nalgebra::DVector<$element> {
            nalgebra::DVector::from_column_slice(
                self.view(&$crate::budget::Budget::default()).tail.initial,
            )
        }
    };
}

pub(super) use {accessors, companion_methods, derived_sequences};
