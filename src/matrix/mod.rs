//! Exact algebra on nalgebra's matrices: static, dynamic or views. The functions need `alloc`.
//!
//! ```
//! use nalgebra::matrix;
//! use recurra::{matrix, prelude::*};
//!
//! let a = matrix![2i64, 1; 5, 3];
//! assert_eq!(matrix::determinant(&a)?, 1);
//! assert_eq!(matrix::inverse(&a)?, matrix![3, -1; -5, 2]);
//! assert_eq!(matrix::characteristic_polynomial(&a)?.to_string(), "x^2 - 5*x + 1");
//!
//! // Too large for an `i64`, and no trouble modulo 1000.
//! let (n, residues) = (10u64.pow(18), a.map(Mod::<1000>::from));
//! assert!(matrix::power(&a, n).is_err());
//! let corner = DynRecurrence::from_matrix_entry(&residues, 0, 1)?;
//! assert_eq!(matrix::power(&residues, n)?[(0, 1)], corner.nth(n));
//! # Ok::<(), recurra::Error>(())
//! ```
//!
//! | Entries | Product | Determinant, characteristic polynomial, inverse |
//! |---|---|---|
//! | `Mod<M>`, `Gf2` | vector kernels, then Strassen | elimination, for a composite `M` too |
//! | `Wrapping` | Strassen | elimination |
//! | primitive integers | exact or refused | modulo several primes, with `bigint` |
//! | `BigInt` | modulo several primes, or Strassen | modulo several primes |
//! | `Ratio` | schoolbook | modulo several primes, with `bigint` |
//! | floats | nalgebra's | elimination with partial pivoting |
//! | any other ring | Strassen | elimination while there are units, else Berkowitz in n⁴ steps |
//! | any other semiring | schoolbook | |
//!
//! Your own type gets the faster methods through its [`Description`](crate::algebra::Description).

mod berkowitz;
#[cfg(feature = "alloc")]
mod methods;
mod ring;
#[cfg(feature = "alloc")]
mod ring_calls;
#[cfg(feature = "alloc")]
mod semiring_calls;

#[cfg(feature = "alloc")]
pub use {
    ring_calls::{characteristic_polynomial, characteristic_polynomial_within},
    ring_calls::{determinant, determinant_within, inverse, inverse_within},
    ring_calls::{inverse_over_field, inverse_over_field_within},
    semiring_calls::{power, power_within, product, product_within},
};

pub(crate) use berkowitz::characteristic_signature;
#[cfg(feature = "alloc")]
pub(crate) use ring_calls::signature;
#[cfg(feature = "graph")]
pub(crate) use semiring_calls::power_on;
