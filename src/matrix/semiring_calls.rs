//! The public calls that take any semiring.

use super::methods::{in_best_ring, side};
use crate::algebra::{Exponent, Semiring};
use crate::budget::Budget;
use crate::rings::Native;
use crate::{Error, Limits, Result};
use nalgebra::allocator::Allocator;
use nalgebra::{DefaultAllocator, Dim, Matrix, OMatrix, RawStorage};

/// The product of two matrices of any shape, over any semiring.
///
/// It takes n³ multiplications, and n^2.81 for large matrices over a ring that has
/// [`try_sub`](Semiring::try_sub). On primitive integers it is `Ok` exactly when every entry fits.
///
/// # Errors
/// [`Error::InvalidArgument`] unless `a` has as many columns as `b` has rows; or if an entry
/// overflows, or the work passes the default [`Limits`].
///
/// ```
/// use nalgebra::matrix;
/// use recurra::matrix;
///
/// let product = matrix::product(&matrix![100i8, 100], &matrix![3; -2])?;
/// assert_eq!(product, matrix![100]);
/// # Ok::<(), recurra::Error>(())
/// ```
pub fn product<T: Semiring, R: Dim, K: Dim, L: Dim, C: Dim>(
    a: &Matrix<T, R, K, impl RawStorage<T, R, K>>,
    b: &Matrix<T, L, C, impl RawStorage<T, L, C>>,
) -> Result<OMatrix<T, R, C>>
where
    DefaultAllocator: Allocator<R, C>,
{
    product_within(a, b, Limits::new())
}

/// Multiplies two matrices as [`product`] does, under your own limits.
///
/// # Errors
/// Those of [`product`], with `limits` for the defaults.
///
/// ```
/// use recurra::{Limits, matrix, nalgebra::DMatrix};
///
/// let a = DMatrix::from_element(50, 50, 1u32);
/// assert!(matrix::product_within(&a, &a, Limits::new().with_max_steps(100)).is_err());
/// ```
pub fn product_within<T: Semiring, R: Dim, K: Dim, L: Dim, C: Dim>(
    a: &Matrix<T, R, K, impl RawStorage<T, R, K>>,
    b: &Matrix<T, L, C, impl RawStorage<T, L, C>>,
    limits: Limits,
) -> Result<OMatrix<T, R, C>>
where
    DefaultAllocator: Allocator<R, C>,
{
    if a.ncols() != b.nrows() {
        return Err(Error::invalid(
            "the left matrix must have as many columns as the right has rows",
        ));
    }
    let shape = (a.shape_generic().0, b.shape_generic().1);
    let product = in_best_ring!(Native::SEMIRING, &Budget::new(limits), |matrices, a, b| matrices
        .product(&a, &b));
    Ok(product?.into_matrix(shape))
}

/// The `n`-th power of a square matrix over any semiring. A negative `n` takes the inverse first.
///
/// It takes at most 2·log₂ n products. For residues, big integers and fractions, a large `n` takes
/// the characteristic polynomial and about 2√k products of size k instead. On primitive integers,
/// with the feature `bigint`, it is `Ok` whenever every entry of the result fits.
///
/// # Errors
/// [`Error::InvalidArgument`] unless `m` is square; or if an entry overflows, the work passes the
/// default [`Limits`], or `n` is negative and `m` has no inverse.
///
/// ```
/// use nalgebra::matrix;
/// use recurra::matrix;
///
/// let step = matrix![1i64, 1; 1, 0];
/// assert_eq!(matrix::power(&step, 10)?, matrix![89, 55; 55, 34]);
/// assert_eq!(matrix::power(&step, -10)?, matrix![34, -55; -55, 89]);
/// assert!(matrix::power(&step, 100).is_err());
/// # Ok::<(), recurra::Error>(())
/// ```
pub fn power<T: Semiring, R: Dim, C: Dim>(
    m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
    n: impl Exponent,
) -> Result<OMatrix<T, R, C>>
where
    DefaultAllocator: Allocator<R, C>,
{
    power_within(m, n, Limits::new())
}

/// Raises a matrix to a power as [`power`] does, under your own limits. Entries that grow
/// exponentially are refused early.
///
/// # Errors
/// Those of [`power`], with `limits` for the defaults.
///
/// ```
/// use nalgebra::matrix;
/// use recurra::{Limits, matrix, num_bigint::BigInt};
///
/// let (step, limits) = (matrix![1, 1; 1, 0].map(BigInt::from), Limits::new().with_max_bits(5000));
/// assert!(matrix::power_within(&step, 1_000, limits).is_ok());
/// assert!(matrix::power_within(&step, 10_000, limits).is_err());
/// ```
pub fn power_within<T: Semiring, R: Dim, C: Dim>(
    m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
    n: impl Exponent,
    limits: Limits,
) -> Result<OMatrix<T, R, C>>
where
    DefaultAllocator: Allocator<R, C>,
{
    power_on(m, n, &Budget::new(limits))
}

pub(crate) fn power_on<T: Semiring, R: Dim, C: Dim>(
    m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
    n: impl Exponent,
    budget: &Budget,
) -> Result<OMatrix<T, R, C>>
where
    DefaultAllocator: Allocator<R, C>,
{
    side(m.shape())?;
    let power = n.with_parts(|negative, n| {
        in_best_ring!(Native::SEMIRING, budget, |matrices, m| matrices.power(&m, negative, n))
    });
    Ok(power?.into_matrix(m.shape_generic()))
}
