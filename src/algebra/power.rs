//! Powers by squaring.

use super::{Exponent, Limbs, SizeGuard};
use crate::{Error, Result, budget::Budget};

/// Combines `n` copies of `base` with an associative `operation`.
///
/// Takes at most 2·log₂ n operations, and never forms a power above the `n`-th.
///
/// # Errors
/// [`Error::InvalidArgument`] unless `n` is positive.
///
/// ```
/// use recurra::algebra::power_with;
///
/// assert_eq!(power_with(&2, 10, |a, b| a * b % 1000), Ok(24));
/// ```
pub fn power_with<T: Clone>(
    base: &T,
    n: impl Exponent,
    mut operation: impl FnMut(&T, &T) -> T,
) -> Result<T> {
    n.with_natural(|n| {
        square_and_multiply(base, n, |a, b| Ok(operation(a, b)), |_| (0, 0), &Budget::default())
    })
}

/// The `n`-th power for a positive `n`. It reads `n` from the top, so that every intermediate is
/// a lower power and overflows only if the result is about to. `measure` gives the bits of a
/// value, and the steps for gcds in squaring it.
pub(crate) fn square_and_multiply<T: Clone>(
    base: &T,
    n: Limbs<'_>,
    mut operation: impl FnMut(&T, &T) -> Result<T>,
    measure: impl Fn(&T) -> (u64, u64),
    budget: &Budget,
) -> Result<T> {
    let Some(top) = n.bit_length().checked_sub(1) else {
        return Err(Error::invalid("with no identity, the exponent must be positive"));
    };
    // A large matrix can fill up for this many powers before its true growth shows.
    let mut guard = SizeGuard::new(n, 64, budget);
    let mut power = None;
    for position in (0..top).rev() {
        let current = power.as_ref().unwrap_or(base);
        let (bits, gcd_steps) = measure(current);
        guard.observe(bits, position + 1)?;
        guard.observe_gcds(gcd_steps, position + 1)?;
        let square = operation(current, current)?;
        power = Some(if n.bit(position) { operation(&square, base)? } else { square });
    }
    let power = power.unwrap_or_else(|| base.clone());
    budget.check_bits(measure(&power).0)?;
    Ok(power)
}
