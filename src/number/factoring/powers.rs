//! Repeated factors of a big number.

use super::big_residues::{product_steps, words};
use super::residues::Budget;
use crate::Result;
use crate::number::small_primes::TABLE_BOUND;
use crate::number::{Modulus, is_prime};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

/// `n` modulo a word.
pub(super) fn remainder(n: &BigUint, modulus: u64) -> u64 {
    let modulus = Modulus::new(modulus);
    n.iter_u64_digits().rfold(0, |high, low| modulus.reduce_pair(high, low))
}

/// The cost of [`remainder`], whose products wait for each other.
pub(super) fn remainder_steps(n: &BigUint) -> u64 {
    6 * words(n) + 30
}

/// The rest and the exponent when the highest power of `divisor` is taken out of `n`.
pub(super) fn divide_out(
    n: &BigUint,
    divisor: &BigUint,
    budget: &mut Budget,
) -> Result<(BigUint, u32)> {
    let exact_quotient = |n: &BigUint, budget: &mut Budget| {
        let quotient_words = (words(n) + 1).saturating_sub(words(divisor));
        budget.spend(quotient_words.saturating_mul(words(divisor) + 8))?;
        let (quotient, rest) = n.div_rem(divisor);
        Result::<_>::Ok(rest.is_zero().then_some(quotient))
    };
    let Some(quotient) = exact_quotient(n, budget)? else { return Ok((n.clone(), 0)) };
    let (rest, squares) = match 2 * divisor.bits() - 1 > quotient.bits() {
        true => (quotient, 0),
        false => divide_out(&quotient, &(divisor * divisor), budget)?,
    };
    Ok(match exact_quotient(&rest, budget)? {
        Some(rest) => (rest, 2 * squares + 2),
        None => (rest, 2 * squares + 1),
    })
}

/// A root and its prime degree, if `n`, which has no factor in the table, is a perfect power.
pub(super) fn perfect_power(n: &BigUint, budget: &mut Budget) -> Result<Option<(BigUint, u32)>> {
    let highest = n.bits() / u64::from(TABLE_BOUND.ilog2());
    'degrees: for degree in (2..=highest).filter(|&k| is_prime(k)) {
        // Modulo a prime that is 1 modulo k, only one unit in k is a k-th power.
        let witnesses = (1..).map(|i| 2 * i * degree + 1).filter(|&q| is_prime(q));
        for prime in witnesses.take(8) {
            budget.spend(remainder_steps(n))?;
            if Modulus::new(prime).pow(remainder(n, prime), (prime - 1) / degree) > 1 {
                continue 'degrees;
            }
        }
        budget.spend(product_steps(n).saturating_mul(2))?;
        let root = n.nth_root(degree as u32);
        if root.pow(degree as u32) == *n {
            return Ok(Some((root, degree as u32)));
        }
    }
    Ok(None)
}
