//! Checks that a type obeys the laws of its traits, on random values (feature `quickcheck`).
//!
//! A type needs the algebra trait, `PartialEq`, `Debug` and quickcheck's `Arbitrary`. Call a
//! function of this module, or let [`test_laws!`](crate::test_laws!) write one test for each
//! [`Law`]. A [`Suite`] sets the seed, the number of cases, a tolerance, or another source of
//! values. Every run is deterministic.
//!
//! ```
//! use recurra::{laws, prelude::*};
//! use recurra::quickcheck::{Arbitrary, Gen};
//!
//! #[derive(Clone, Debug, PartialEq)]
//! struct Mean(u8);
//!
//! impl Semigroup for Mean {
//!     fn combine(&self, other: &Self) -> Self {
//!         Mean(self.0.midpoint(other.0))
//!     }
//! }
//! impl Arbitrary for Mean {
//!     fn arbitrary(g: &mut Gen) -> Self {
//!         Mean(u8::arbitrary(g))
//!     }
//! }
//!
//! assert_eq!(laws::semigroup::<Mean>().unwrap_err().law(), laws::Law::Associativity);
//! laws::field::<f64>()?;
//! # Ok::<(), laws::Failure>(())
//! ```

mod arbitrary;
#[cfg(feature = "holonomic")]
mod arbitrary_holonomic;
mod case;
mod description;
mod failure;
mod finite_field;
mod finite_rings;
mod law;
mod macros;
mod model;
mod one_operation;
mod panics;
mod primitives;
mod ring_hooks;
mod runner;
mod sample;
mod suite;
mod two_operations;
mod verdict;

pub use failure::Failure;
pub use law::Law;
#[doc(hidden)]
pub use macros::run_as_test;
pub use primitives::bounded;
pub use suite::Suite;

use crate::algebra::{Field, Group, Monoid, Ring, Semigroup, Semiring};
use core::fmt::Debug;
use quickcheck::Arbitrary;

/// Each kind as a method of `Suite`, and as a function that uses the default suite.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident: $bound:ident, $example:literal;)*) => {$(
        $(#[$doc])*
        ///
        /// # Errors
        /// The first law that breaks, panics, or has too few cases that can be judged.
        ///
        /// ```
        /// # use recurra::{laws, prelude::*};
        #[doc = concat!("laws::", stringify!($kind), "::<", $example, ">()?;")]
        /// # Ok::<(), laws::Failure>(())
        /// ```
        pub fn $kind<T: $bound + Arbitrary + PartialEq + Debug>() -> Result<(), Failure> {
            Suite::<T>::new().$kind()
        }

        impl<T: $bound + PartialEq + Debug + 'static> Suite<T> {
            $(#[$doc])*
            ///
            /// # Errors
            /// The first law that breaks, panics, or has too few cases that can be judged.
            ///
            /// ```
            /// # use recurra::{laws::{Failure, Suite}, prelude::*};
            #[doc = concat!("Suite::<", $example, ">::new().with_seed(7).", stringify!($kind), "()?;")]
            /// # Ok::<(), Failure>(())
            /// ```
            pub fn $kind(&self) -> Result<(), Failure> {
                use rules::*;
                let mut rules = alloc::vec::Vec::<(Law, verdict::Rule<T>)>::new();
                crate::__for_each_law!($kind, push_rule, rules);
                self.check(&rules)
            }
        }
    )*};
}

macro_rules! push_rule {
    ($rule:ident $law:ident $rules:ident) => {
        $rules.extend([(Law::$law, $rule as verdict::Rule<T>)]);
    };
}

mod rules {
    pub(super) use super::{
        description::*, finite_field::*, one_operation::*, ring_hooks::*, two_operations::*,
    };
}

kinds! {
    /// Checks associativity, and the overrides of the methods of [`Semigroup`].
    semigroup: Semigroup, "Min<String>";
    /// Checks that `combine` commutes, and nothing else.
    commutative: Semigroup, "Additive<i64>";
    /// Checks the laws of a semigroup, the identity, and the overrides of the methods of [`Monoid`].
    monoid: Monoid, "String";
    /// Checks the laws of a monoid, the inverses, and the overrides of the methods of [`Group`].
    group: Group, "Multiplicative<Mod<7>>";
    /// Checks the laws of a [`Semiring`], its description, its claim to commute, and the overrides of its methods.
    semiring: Semiring, "MinPlus<i32>";
    /// Checks the laws of a semiring, negation and subtraction.
    ring: Ring, "i64";
    /// Checks the laws of a ring, that 0 ≠ 1, that `*` commutes, and division.
    field: Field, "f64";
}
