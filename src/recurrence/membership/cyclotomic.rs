//! The roots of a denominator that are roots of unity.

use super::sequence::{evaluate, quotient};
use crate::Result;
use crate::budget::Budget;
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Zero;

/// An order is at most this many times its totient, up to orders of 2·10⁸.
pub(super) const ORDER_TO_DEGREE: usize = 6;

/// The primitive roots of unity of one order, each `multiplicity` times.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub order: usize,
    pub multiplicity: usize,
}

/// The cyclotomic factors by rising order, and what is left of the denominator.
pub(super) fn split_off(
    denominator: &[BigInt],
    budget: &Budget,
) -> Result<(Vec<Factor>, Vec<BigInt>)> {
    // A factor's value divides the whole's, which rules out most orders without a long division.
    let point = BigInt::from(1021);
    let mut value = evaluate(denominator, &point, budget)?;
    let (mut factors, mut rest) = (Vec::new(), denominator.to_vec());
    for order in 1.. {
        if order > ORDER_TO_DEGREE * (rest.len() - 1) {
            break;
        }
        if totient(order) >= rest.len() {
            continue;
        }
        let factor = polynomial(order);
        let divisor = evaluate(&factor, &point, budget)?;
        let mut multiplicity = 0;
        while (&value % &divisor).is_zero()
            && let Some(smaller) = quotient(&rest, &factor, budget)?
        {
            (rest, value, multiplicity) = (smaller, value / &divisor, multiplicity + 1);
        }
        if multiplicity > 0 {
            factors.push(Factor { order, multiplicity });
        }
    }
    Ok((factors, rest))
}

/// The cyclotomic polynomial with constant term 1, as the product of (1 − xᵈ)^μ(`order`/d).
pub(super) fn polynomial(order: usize) -> Vec<BigInt> {
    let mut divisors = vec![(order, true)];
    for prime in prime_divisors(order) {
        divisors.extend(divisors.clone().into_iter().map(|(d, above)| (d / prime, !above)));
    }
    // The result fits with room to spare, so what wraps on the way does no harm.
    let mut series = vec![0i128; totient(order) + 1];
    series[0] = 1;
    for (d, above) in divisors {
        let places = d..series.len();
        match above {
            true => places.rev().for_each(|i| series[i] = series[i].wrapping_sub(series[i - d])),
            false => places.for_each(|i| series[i] = series[i].wrapping_add(series[i - d])),
        }
    }
    series.into_iter().map(BigInt::from).collect()
}

pub(super) fn totient(n: usize) -> usize {
    prime_divisors(n).fold(n, |count, prime| count / prime * (prime - 1))
}

/// From the least up, each once.
pub(super) fn prime_divisors(mut n: usize) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let prime = (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)).or((n > 1).then_some(n))?;
        while n.is_multiple_of(prime) {
            n /= prime;
        }
        Some(prime)
    })
}
