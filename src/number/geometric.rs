//! Geometric series.

use crate::algebra::{Exponent, Semiring, SizeGuard};
use crate::budget::Budget;
use crate::{Error, Limits, Result};

/// 1 + r + r² + … + rⁿ⁻¹ in any semiring, with O(log n) products and no division.
///
/// So it is right where r − 1 has no inverse. A primitive integer overflows only if the sum does.
///
/// # Errors
/// - [`Error::InvalidArgument`] for a negative `n`.
/// - [`Error::Overflow`] if the sum does not fit.
/// - [`Error::LimitExceeded`] if it outgrows the default [`Limits`].
///
/// ```
/// use recurra::{number::geometric_sum, prelude::*};
///
/// assert_eq!(geometric_sum(&2, 64), Ok(u64::MAX));
/// assert_eq!(geometric_sum(&Mod::<81>::new(10), 1_000_000_000), Ok(Mod::new(1)));
/// ```
pub fn geometric_sum<T: Semiring>(ratio: &T, n: impl Exponent) -> Result<T> {
    geometric_sum_within(ratio, n, Limits::new())
}

/// [`geometric_sum`] within `limits`.
///
/// # Errors
/// Those of [`geometric_sum`].
///
/// ```
/// use recurra::{Limits, num_bigint::BigInt, number::geometric_sum_within};
///
/// let tight = Limits::new().with_max_bits(1_000);
/// assert!(geometric_sum_within(&BigInt::from(3), 1_000, tight).is_err());
/// ```
pub fn geometric_sum_within<T: Semiring>(ratio: &T, n: impl Exponent, limits: Limits) -> Result<T> {
    let budget = &Budget::new(limits);
    n.with_parts(|negative, n| {
        if negative {
            return Err(NEGATIVE_COUNT);
        }
        let Some(top) = n.bit_length().checked_sub(1) else { return Ok(T::zero()) };
        let (one, mut guard) = (T::one(), SizeGuard::new(n, 64, budget));
        // The sum of k terms and rᵏ, for the leading bits k of n.
        let (mut sum, mut power) = (T::one(), ratio.clone());
        for position in (0..top).rev() {
            guard.observe(sum.bit_size().max(power.bit_size()), position + 1)?;
            guard.observe_steps(crate::algebra::extra_steps(&sum), position + 1)?;
            sum = sum.try_mul(&power.try_add(&one)?)?;
            if n.bit(position) {
                sum = sum.try_mul(ratio)?.try_add(&one)?;
            }
            // rⁿ is not needed, and may not fit.
            if position > 0 {
                power = power.try_mul(&power)?;
                if n.bit(position) {
                    power = power.try_mul(ratio)?;
                }
            }
        }
        budget.check_bits(sum.bit_size())?;
        Ok(sum)
    })
}

pub(super) const NEGATIVE_COUNT: Error = Error::invalid("the number of terms must not be negative");
