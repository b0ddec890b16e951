//! Polynomials over any semiring, and the discrete Fourier transform over a ring.
//!
//! The product picks its method from the ring and the lengths. Its cost M(n) sets the cost of
//! division, series and powers.
//!
//! | Ring | Long products | M(n) |
//! |---|---|---|
//! | `Mod<M>`, `Wrapping`, primitive integers | number-theoretic transform, on as many primes as it takes | n log n |
//! | residues of several limbs | the same, with more primes | n log n |
//! | `BigInt`, `BigUint` | the same on the digits | n log n in the total size |
//! | `Gf2` | Karatsuba on carry-less products of packed words | (n/64)^1.59 |
//! | floats, with feature `fft` | rustfft | n log n |
//! | a ring that offers roots of unity | a transform in the ring itself | n log n |
//! | any other ring | Karatsuba | n^1.59 |
//! | a semiring with no subtraction | schoolbook | n² |
//!
//! ```
//! use recurra::prelude::*;
//!
//! let f = Polynomial::new(vec![1, 1]);
//! assert_eq!((&f * &f).to_string(), "x^2 + 2*x + 1");
//! ```

#[cfg(feature = "bigint")]
mod big_product;
#[cfg(feature = "alloc")]
mod divsteps;
#[cfg(feature = "bigint")]
pub(crate) mod factor;
#[cfg(feature = "fft")]
mod float_product;
#[cfg(feature = "alloc")]
mod karatsuba;
#[cfg(feature = "alloc")]
mod limb_product;
#[cfg(feature = "alloc")]
mod operators;
#[cfg(feature = "alloc")]
mod polynomial;
#[cfg(feature = "alloc")]
mod product;
#[cfg(feature = "alloc")]
mod ring_transform;
#[cfg(feature = "closed-form")]
pub(crate) mod roots;
#[cfg(feature = "alloc")]
mod series;
mod shift_register;
#[cfg(feature = "alloc")]
mod transform;

#[cfg(feature = "bigint")]
pub use factor::Factorization;
#[cfg(feature = "alloc")]
pub use {
    polynomial::Polynomial,
    transform::{inverse_transform, root_of_unity, transform},
};

pub(crate) use shift_register::{ShiftRegister, merge_signatures};
#[cfg(feature = "alloc")]
pub(crate) use {product::Polys, ring_transform::RingTransform};
