//! The public calls that need a commutative ring.

use super::dense::{Dense, side};
use super::{Matrices, in_best_ring};
use crate::algebra::{Ring, subtract};
use crate::poly::Polynomial;
use crate::rings::Native;
use crate::{Limits, Result};
use alloc::vec::Vec;
use nalgebra::{Dim, Matrix, RawStorage};

/// The monic polynomial det(x·I − `m`).
///
/// # Errors
/// If `m` is not square, the ring does not commute, a value overflows, or the work passes the
/// default [`Limits`].
///
/// ```
/// use recurra::{matrix, nalgebra::matrix};
///
/// let polynomial = matrix::characteristic_polynomial(&matrix![1, 2; 3, 4])?;
/// assert_eq!(polynomial.to_string(), "x^2 - 5*x - 2");
/// # Ok::<(), recurra::Error>(())
/// ```
pub fn characteristic_polynomial<T: Ring, R: Dim, C: Dim>(
    m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
) -> Result<Polynomial<T>> {
    let signature = signature(m)?;
    let lower = signature.iter().rev().map(|c| subtract(&T::zero(), c));
    lower.chain([Ok(T::one())]).collect::<Result<_>>().map(Polynomial::new)
}

/// The c₁ … cₙ with Aⁿ = c₁Aⁿ⁻¹ + … + cₙ.
pub(crate) fn signature<T: Ring, R: Dim, C: Dim>(
    m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
) -> Result<Vec<T>> {
    side(m.shape())?;
    Ok(in_best_ring!(Native::RING, Limits::new(), |matrices, m| matrices.signature(&m))?.entries)
}
