//! Whether a sequence modulo a prime runs through every state but zero.

use super::order::OrderSearch;
use super::parts::Splitter;
use super::quotient::{PrimeField, Quotient};
use crate::algebra::Kind;
use crate::budget::Budget;
use crate::number::{Modulus, factor, is_prime};
use crate::recurrence::irregular::Irregular;
use crate::rings::Arithmetic;
use crate::{Error, Result};
use alloc::vec::Vec;
use num_bigint::BigUint;

pub(super) fn has_maximal_period<A: Arithmetic>(
    Irregular { tail, .. }: Irregular<'_, A>,
    factors: &[BigUint],
) -> Result<bool> {
    match tail.ring.kind() {
        Kind::Residue { modulus, to_word, .. } if is_prime(modulus) => {
            let signature: Vec<u64> = tail.signature.iter().map(to_word).collect();
            Ok(tail.initial.iter().any(|term| to_word(term) != 0)
                && is_primitive(Modulus::new(modulus), &signature, factors, tail.budget)?)
        }
        _ => Err(Error::invalid("the test for maximal period needs residues modulo a prime")),
    }
}

/// For a signature that is not empty.
fn is_primitive(
    prime: Modulus,
    signature: &[u64],
    factors: &[BigUint],
    budget: &Budget,
) -> Result<bool> {
    if signature.last() == Some(&0) {
        return Ok(false);
    }
    let quotient = Quotient::new(prime, signature, budget)?;
    if !is_irreducible(PrimeField { prime, budget }, &quotient, signature)? {
        return Ok(false);
    }
    let mut splitter = Splitter::new(factors, budget);
    let mut search = OrderSearch::start(&quotient, prime.get(), signature.len(), &splitter)?;
    search.finish(&mut splitter, |search| search.shrunk)?;
    match splitter.unfactored {
        Some(composite) if !search.shrunk => Err(super::unfactored(composite, search.multiple)),
        _ => Ok(!search.shrunk),
    }
}

/// Rabin's test: f divides x^(pᵏ) − x, and is coprime to x^(p^(k/r)) − x for each prime r of k.
fn is_irreducible(
    field: PrimeField<'_>,
    quotient: &Quotient<'_, Modulus>,
    signature: &[u64],
) -> Result<bool> {
    let (prime, k) = (field.prime.get(), signature.len());
    let products_for_degree = u64::from(prime.ilog2() + prime.count_ones() - 1);
    field.budget.foresee(quotient.power_steps(products_for_degree.saturating_mul(k as u64)))?;

    let f = field.polynomial(signature);
    let (mut degree, mut frobenius) = (0, quotient.x());
    let mut sieve = |next: usize| {
        frobenius = quotient.pow(&frobenius, &num_traits::pow(prime.into(), next - degree))?;
        degree = next;
        quotient.less_x(frobenius.clone())
    };
    for (r, _) in factor(k as u64)?.into_iter().rev() {
        if field.gcd(&f, &sieve(k / r as usize)?)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(sieve(k)?.is_empty())
}
