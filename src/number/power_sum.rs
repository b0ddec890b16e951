//! Sums of powers of the first integers.

use super::geometric::NEGATIVE_COUNT;
use crate::algebra::{Exponent, Family, Limbs, Semiring, square_and_multiply};
use crate::algebra::{Powering, SizeGuard, raise};
use crate::budget::Budget;
use crate::{Limits, Result};
use alloc::{vec, vec::Vec};

/// Computes the sum 1ᵖ + 2ᵖ + … + nᵖ in any semiring, where the number k stands for a sum of k ones.
///
/// Takes O(p² log n) products, or O(n log p) if that is less, and no division, so it is right for
/// every modulus. A primitive integer overflows only if the sum does.
///
/// # Errors
/// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) for a negative `n`.
/// - [`Error::Overflow`](crate::Error::Overflow) if the sum does not fit.
/// - [`Error::LimitExceeded`](crate::Error::LimitExceeded) past the default [`Limits`].
///
/// ```
/// use recurra::{number::sum_of_powers, prelude::*};
///
/// assert_eq!(sum_of_powers(24, 2), Ok(70 * 70));
/// assert_eq!(sum_of_powers(1_000, 10), Ok(91_409_924_241_424_243_424_241_924_242_500u128));
/// assert_eq!(sum_of_powers(10u64.pow(18) + 3, 3), Ok(Mod::<1000>::new(36)));
/// ```
pub fn sum_of_powers<T: Semiring>(n: impl Exponent, p: u32) -> Result<T> {
    sum_of_powers_within(n, p, Limits::new())
}

/// Computes the same sum as [`sum_of_powers`], under your own `limits`.
///
/// # Errors
/// Those of [`sum_of_powers`].
///
/// ```
/// use recurra::{number::sum_of_powers_within, prelude::*};
///
/// let tight = Limits::new().with_max_steps(1_000);
/// assert!(sum_of_powers_within::<Mod<1000>>(u64::MAX, 100, tight).is_err());
/// ```
pub fn sum_of_powers_within<T: Semiring>(n: impl Exponent, p: u32, limits: Limits) -> Result<T> {
    let budget = &Budget::new(limits);
    n.with_parts(|negative, n| {
        if negative {
            return Err(NEGATIVE_COUNT);
        }
        if let Some(count @ 0..=1) = n.to_u64() {
            return Ok(if count == 0 { T::zero() } else { T::one() });
        }
        if T::DESCRIPTION.family().is(Family::Integer) && p > 0 {
            // No higher limit would help if even 2ᵖ overflows.
            term_by_term::<T>(2, p, budget)?;
        }
        let (n_bits, degrees) = (n.bit_length() as u64, u64::from(p) + 1);
        let bits = if T::one().bit_size() > 0 { n_bits.saturating_mul(degrees) } else { 0 };
        budget.check_bits(bits)?;
        let words = bits.div_ceil(64);

        // While doubling, the average product is half the size of the result.
        let product_steps =
            (words / 2).saturating_mul(n_bits.div_ceil(64)).saturating_add(4 + bits.min(50));
        let doubling_products = (degrees / 2 + 2).saturating_mul(degrees).saturating_mul(n_bits);
        let doubling_steps = doubling_products.saturating_mul(product_steps);
        // The last squaring dominates a big power, and takes about words^1.5 steps.
        let power_steps = (2 * u64::from(degrees.ilog2()) + 1) * (4 + bits.min(50));
        let power_steps = words.saturating_mul(4 * words.isqrt()).saturating_add(power_steps);
        let count = n.to_u64().unwrap_or(u64::MAX);
        let direct_steps = count.saturating_mul(power_steps);
        let steps = direct_steps.min(doubling_steps);
        if p > 0 && direct_steps < doubling_steps {
            return budget.stage(steps, || term_by_term(count, p, budget));
        }
        budget.spend(steps)?;
        budget.check_bits(bits.max(8 * size_of::<T>() as u64).saturating_mul(2 * degrees))?;
        let mut sums = PowerSums(vec![T::one(); p as usize + 1]);
        raise(&mut sums, n, n.bit_length() - 1, SizeGuard::new(n, 1, budget))?;
        Ok(sums.0.swap_remove(p as usize))
    })
}

/// For a positive `p`.
fn term_by_term<T: Semiring>(n: u64, p: u32, budget: &Budget) -> Result<T> {
    let (mut k, mut sum, p) = (T::zero(), T::zero(), [u64::from(p)]);
    for _ in 0..n {
        k = k.try_add(&T::one())?;
        let power =
            square_and_multiply(&k, Limbs::new(&p), T::try_mul, |x| (x.bit_size(), 0), budget)?;
        sum = sum.try_add(&power)?;
    }
    Ok(sum)
}

/// The sums of kʲ for k from 1 to m, listed by j from 0; so the first is m. Squaring doubles m.
/// No value on the way is larger than the last sum.
struct PowerSums<T>(Vec<T>);

impl<T: Semiring> Powering for PowerSums<T> {
    fn square(&mut self) -> Result<()> {
        // In round j, `mixed[i]` is the sum of kⁱ·(k + m)ʲ.
        let (m, mut mixed) = (self.0[0].clone(), self.0.clone());
        for (j, sum) in self.0.iter_mut().enumerate() {
            *sum = sum.try_add(&mixed[0])?;
            for i in 0..mixed.len() - 1 - j {
                mixed[i] = m.try_mul(&mixed[i])?.try_add(&mixed[i + 1])?;
            }
        }
        Ok(())
    }

    fn times_base(&mut self) -> Result<()> {
        self.0[0] = self.0[0].try_add(&T::one())?;
        let (last, mut power) = (self.0[0].clone(), T::one());
        for sum in &mut self.0[1..] {
            power = power.try_mul(&last)?;
            *sum = sum.try_add(&power)?;
        }
        Ok(())
    }
}
