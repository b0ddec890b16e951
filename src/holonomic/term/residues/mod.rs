//! A jump over many indices modulo any number.
//!
//! The modulus is split into parts with no common factor, since small primes need another method
//! than large ones. The Chinese remainder theorem joins the results.

mod part;
mod repetition;
mod samples;

use super::{count, transition::Rule};
use crate::algebra::Kind;
use crate::holonomic::view::View;
use crate::number::limbs::{BigModulus, big_from_limbs, big_to_limbs};
use crate::number::{Modulus, factor, primes};
use crate::rings::Arithmetic;
use crate::{Error, Result, budget::Budget};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use part::{Jump, Part};

impl<A: Arithmetic, P: AsRef<[A::Element]>> View<'_, A, P> {
    /// Moves `window` over the indices of `range`.
    pub(super) fn advance_residues(
        &self,
        range: Range<i128>,
        window: &mut [A::Element],
        budget: &Budget,
    ) -> Result<()> {
        let (kind, limbs) = (self.ring.kind(), self.ring.limb_modulus());
        let modulus = match kind {
            Kind::Residue { modulus, .. } => modulus.into(),
            Kind::Wrapping { bits, .. } => BigUint::one() << bits,
            _ => big_from_limbs(limbs),
        };
        let widen = |residue: &A::Element| match kind {
            Kind::Residue { to_word, .. } => to_word(residue).into(),
            Kind::Wrapping { to_word, .. } => to_word(residue).into(),
            Kind::BigResidue { to_limbs, .. } => {
                let mut digits = vec![0; limbs.len()];
                to_limbs(residue, &mut digits);
                big_from_limbs(&digits)
            }
            _ => unreachable!("only residues come here"),
        };
        let widen_all = |part: &[A::Element]| part.iter().map(widen).collect::<Vec<_>>();
        let polynomials: Vec<_> = self.polynomials().map(widen_all).collect();
        let moved = advance(&polynomials, &widen_all(window), modulus, range, budget)?;
        let mut digits = vec![0; limbs.len().max(2)];
        for (place, residue) in window.iter_mut().zip(moved) {
            big_to_limbs(&residue, &mut digits);
            *place = match kind {
                Kind::Residue { from_word, .. } => from_word(digits[0]),
                Kind::Wrapping { from_word, .. } => {
                    from_word(u128::from(digits[1]) << 64 | u128::from(digits[0]))
                }
                Kind::BigResidue { from_limbs, .. } => from_limbs(&digits[..limbs.len()]),
                _ => unreachable!("only residues come here"),
            };
        }
        Ok(())
    }
}

fn advance(
    polynomials: &[Vec<BigUint>],
    window: &[BigUint],
    modulus: BigUint,
    mut range: Range<i128>,
    budget: &Budget,
) -> Result<Vec<BigUint>> {
    let degree = polynomials.iter().map(Vec::len).fold(1, usize::max) - 1;
    let (mut joined, mut product) = (vec![BigUint::ZERO; window.len()], BigUint::one());
    let mut failure = None;
    for part in split(modulus, samples::most_points(count(&range).into(), degree), budget)? {
        let ring = BigModulus::new(part.modulus.clone())?;
        let moved = match part.modulus.to_u64().map(Modulus::new) {
            Some(word) => {
                let reduce = |x: &BigUint| word.reduce_integer(x);
                let jump = Jump { rule: Rule::new(word, polynomials, reduce), part: &part, budget };
                let moved = jump.window(window.iter().map(reduce).collect(), range.clone());
                moved.map(|words| words.into_iter().map(BigUint::from).collect())
            }
            None => {
                let reduce = |x: &BigUint| ring.reduce(x.clone());
                let rule = Rule::new(&ring, polynomials, reduce);
                let jump = Jump { rule, part: &part, budget };
                jump.window(window.iter().map(reduce).collect(), range.clone())
            }
        };
        match moved {
            // Another part may fail at an earlier index.
            Err(error @ Error::Singular { index }) => {
                (range.end, failure) = (index.into(), Some(error));
            }
            moved => {
                let inverse = ring.inverse(&ring.reduce(product.clone()));
                let inverse = inverse.expect("the parts share no factor");
                for (known, new) in joined.iter_mut().zip(moved?) {
                    let missing = ring.sub(&new, &ring.reduce(known.clone()));
                    *known += &product * ring.mul(&missing, &inverse);
                }
                product *= part.modulus;
            }
        }
    }
    failure.map_or(Ok(joined), Err)
}

/// Splits off the power of each prime up to `bound`, and of every prime once the rest is a word.
fn split(mut rest: BigUint, bound: u64, budget: &Budget) -> Result<Vec<Part>> {
    let power = |prime: u64, exponent| Part {
        modulus: BigUint::from(prime).pow(exponent),
        prime_power: Some((prime, exponent)),
    };
    let mut parts = Vec::new();
    let mut small_primes = primes().take_while(|&prime| prime <= bound).map(Modulus::new);
    while rest.bits() > 64 {
        let Some(prime) = small_primes.next() else {
            parts.push(Part { modulus: rest, prime_power: None });
            return Ok(parts);
        };
        let mut exponent = 0;
        loop {
            budget.spend(64 + rest.bits() / 8)?;
            if prime.reduce_integer(&rest) != 0 {
                break;
            }
            (rest, exponent) = (rest / prime.get(), exponent + 1);
        }
        parts.extend((exponent > 0).then(|| power(prime.get(), exponent)));
    }
    let factors = factor(rest.to_u64().expect("the rest has at most 64 bits"))?;
    parts.extend(factors.into_iter().map(|(prime, exponent)| power(prime, exponent)));
    Ok(parts)
}
