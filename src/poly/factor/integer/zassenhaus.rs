//! The irreducible factors of a square-free polynomial, from its factors modulo a prime.
//!
//! Source: Zassenhaus, "On Hensel factorization, I", 1969.

use super::divisors::{take_content, widest};
use super::{hensel, subsets::Subsets};
use crate::number::{Modulus, is_prime};
use crate::poly::factor::{Degrees, FieldPolys};
use crate::{Result, budget::Budget, cost};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Signed;

/// Up to this many factors modulo a prime, trying their subsets is cheap.
const FEW_FACTORS: usize = 7;

/// How many primes are compared where there are few factors, and where there are more.
const PRIMES_TRIED: [usize; 2] = [3, 7];

/// The bits by which the quick test of a subset should be able to tell it from a random one.
const SIEVE_BITS: u64 = 40;

/// For a primitive square-free `f` of degree at least 1 whose constant term is not zero.
pub(super) fn irreducible_factors(f: Vec<BigInt>, budget: &Budget) -> Result<Vec<Vec<BigInt>>> {
    match &f[..] {
        [_, _] => return Ok(vec![f]),
        [c, b, a] => return Ok(split_quadratic([c, b, a], budget)?.unwrap_or_else(|| vec![f])),
        _ => {}
    }
    let Some(Survey { prime, degrees, possible }) = Survey::of(&f, budget)? else {
        return Ok(vec![f]);
    };
    let field = FieldPolys { ring: prime, budget };
    let factors = field.split(degrees)?;

    // By Landau's inequality, the top coefficient times any product of roots is below 2^`measure`.
    let (degree, log_length) = (f.len() as u64 - 1, u64::from(f.len().ilog2()) + 1);
    let measure = widest(&f) + log_length.div_ceil(2);
    let sum_bits = 2 * measure + log_length + 1;
    // Only factors of up to half the degree are read from their residues.
    let mut bits = measure + degree / 2 + 1;
    if factors.len() > FEW_FACTORS {
        bits = bits.max(sum_bits + SIEVE_BITS);
    }
    let (modulus, lifted) = hensel::lift(field, &f, factors, bits)?;
    Subsets::new(f, &modulus, lifted, sum_bits, budget)?.recombine(&possible)
}

/// The two factors of ax² + bx + c, if its discriminant is a square.
fn split_quadratic([c, b, a]: [&BigInt; 3], budget: &Budget) -> Result<Option<Vec<Vec<BigInt>>>> {
    let bits = a.bits().max(b.bits()).max(c.bits()) + 2;
    budget.spend(cost::product(bits, bits).saturating_mul(8 * u64::from(bits.ilog2())))?;
    let discriminant: BigInt = b * b - a * c * 4;
    let root = discriminant.abs().sqrt();
    if &root * &root != discriminant {
        return Ok(None);
    }
    let mut factors = [b - &root, b + &root].map(|constant| vec![constant, a * 2]);
    for factor in &mut factors {
        take_content(factor, budget)?;
    }
    Ok(Some(factors.into()))
}

/// What the degrees of the factors modulo several primes tell.
struct Survey {
    /// The prime with the fewest factors, and those by degree.
    prime: Modulus,
    degrees: Degrees<u64>,
    /// Whether a divisor can have each degree: modulo every prime, some factors add up to it.
    possible: Vec<bool>,
}

impl Survey {
    /// Gives `None` if the degrees show that `f` is irreducible.
    fn of(f: &[BigInt], budget: &Budget) -> Result<Option<Self>> {
        let words: u64 = f.iter().map(|c| 1 + c.bits() / 64).sum();
        let (mut possible, mut tried) = (vec![true; f.len()], 0);
        let mut best: Option<(usize, Modulus, Degrees<u64>)> = None;
        for prime in (3..).filter(|&n| is_prime(n)).map(Modulus::new) {
            budget.spend(6 * words)?;
            let (field, residues) = (FieldPolys { ring: prime, budget }, prime.reduce_all(f));
            if residues.last() == Some(&0)
                || field.gcd(&residues, &field.derivative(&residues)?)?.len() > 1
            {
                continue;
            }
            let degrees = Degrees::of(field, field.polys().monic(&residues)?)?;
            let (mut sums, mut count) = (vec![false; f.len()], 0);
            sums[0] = true;
            for (degree, product) in &degrees.products {
                for _ in 0..(product.len() - 1) / degree {
                    budget.spend(f.len() as u64)?;
                    (*degree..f.len()).rev().for_each(|i| sums[i] |= sums[i - degree]);
                    count += 1;
                }
            }
            possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
            if !possible[1..f.len() - 1].contains(&true) {
                return Ok(None);
            }
            let (fewest, prime, degrees) =
                best.take().filter(|best| best.0 <= count).unwrap_or((count, prime, degrees));
            tried += 1;
            if tried >= PRIMES_TRIED[usize::from(fewest > FEW_FACTORS)] {
                return Ok(Some(Self { prime, degrees, possible }));
            }
            best = Some((fewest, prime, degrees));
        }
        unreachable!("only the primes of the discriminant and the top coefficient are skipped")
    }
}
