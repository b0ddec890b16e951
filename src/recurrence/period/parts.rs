//! pᵈ − 1 as a product of powers of coprime numbers, split further only on demand.

use crate::budget::Budget;
use crate::number::{factor, factor_partially, test_primality};
use crate::{Limits, Result};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// The steps of a first attempt to factor a number, which every number gets.
pub(super) const FIRST_EFFORT: u64 = 1 << 20;

/// Each attempt gets this many times the steps of the one before.
pub(super) const EFFORT_GROWTH: u64 = 8;

/// A power of a number above 1.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub base: BigUint,
    pub exponent: u32,
    pub known_prime: bool,
}

impl Part {
    fn new(base: BigUint, exponent: u32) -> Self {
        Self { base, exponent, known_prime: false }
    }

    fn prime(base: BigUint, exponent: u32) -> Self {
        Self { base, exponent, known_prime: true }
    }
}

pub(super) fn product(parts: &[Part]) -> BigUint {
    parts.iter().map(|part| part.base.pow(part.exponent)).product()
}

/// The parts of pᵈ − 1, from the values at p of the cyclotomic polynomials that divide xᵈ − 1.
pub(super) fn cyclotomic_parts(prime: u64, degree: usize) -> Vec<Part> {
    let mut values: Vec<(usize, BigUint)> = Vec::new();
    for n in (1..=degree).filter(|&n| degree.is_multiple_of(n)) {
        let lower = values.iter().filter(|(divisor, _)| n.is_multiple_of(*divisor));
        let lower: BigUint = lower.map(|(_, value)| value).product();
        values.push((n, (num_traits::pow(BigUint::from(prime), n) - 1u32) / lower));
    }
    coprime(values.into_iter().rev().map(|(_, value)| Part::new(value, 1)).collect())
}

/// The binary gcd takes a pass for each bit of the longer number, so a division comes first.
fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (small, large) = (a.min(b), a.max(b));
    if small.is_zero() { large.clone() } else { small.gcd(&(large % small)) }
}

/// The same product, with bases that are pairwise coprime and not 1.
fn coprime(mut waiting: Vec<Part>) -> Vec<Part> {
    let mut done: Vec<Part> = Vec::new();
    while let Some(part) = waiting.pop() {
        if part.base.is_one() {
            continue;
        }
        let mut gcds = done.iter().map(|other| gcd(&part.base, &other.base)).enumerate();
        let Some((index, common)) = gcds.find(|(_, common)| !common.is_one()) else {
            done.push(part);
            continue;
        };
        let pair = [done.remove(index), part];
        waiting.extend(pair.iter().map(|part| Part::new(&part.base / &common, part.exponent)));
        waiting.push(Part {
            base: common,
            exponent: pair[0].exponent + pair[1].exponent,
            known_prime: pair.iter().any(|part| part.known_prime),
        });
    }
    done
}

/// Splits parts, with one limit for all of a call's factoring.
pub(super) struct Splitter {
    /// The caller's numbers and the large primes found so far. Only their gcds are used.
    clues: Vec<BigUint>,
    limits: Limits,
    steps_left: u64,
    /// The first number whose factors were needed and not found.
    pub unfactored: Option<BigUint>,
}

impl Splitter {
    pub fn new(clues: &[BigUint], limits: Limits) -> Self {
        Self { clues: clues.to_vec(), limits, steps_left: limits.max_steps(), unfactored: None }
    }

    /// The most steps that each of `count` numbers can have.
    pub fn share(&self, count: usize) -> u64 {
        (self.steps_left / count as u64).max(FIRST_EFFORT.min(self.limits.max_steps()))
    }

    /// Splits as far as that takes no search.
    pub fn split_by_clues(&self, part: Part) -> Vec<Part> {
        self.clues.iter().fold(vec![part], |parts, clue| {
            let halves = parts.into_iter().flat_map(|Part { base, exponent, .. }| {
                let common = gcd(&base, clue);
                [Part::new(base / &common, exponent), Part::new(common, exponent)]
            });
            coprime(halves.collect())
        })
    }

    /// Splits as far as `effort` steps go. A word is always factored in full.
    pub fn split(&mut self, part: &Part, effort: u64) -> Result<Vec<Part>> {
        let prime = |(base, exponent): (BigUint, u32)| Part::prime(base, exponent * part.exponent);
        if let Some(word) = part.base.to_u64() {
            return Ok(factor(word)?.into_iter().map(|(p, e)| prime((p.into(), e))).collect());
        }
        let limits = self.limits.with_max_steps(effort);
        // The test for 2ᵏ − 1 is cheap enough to come before any search for a factor.
        let is_mersenne = part.base.count_ones() == part.base.bits();
        if is_mersenne && test_primality(&part.base, &Budget::new(limits)) == Ok(true) {
            return Ok(vec![prime((part.base.clone(), 1))]);
        }
        let (primes, composites) = factor_partially(&part.base, &Budget::new(limits));
        // A success is known only to have needed more than the attempt before it.
        let spent = if composites.is_empty() { effort / EFFORT_GROWTH } else { effort };
        self.steps_left = self.steps_left.saturating_sub(spent);
        self.clues.extend(primes.iter().map(|(p, _)| p).filter(|p| p.bits() > 32).cloned());
        let composites = composites.into_iter().map(|(n, e)| Part::new(n, e * part.exponent));
        Ok(coprime(primes.into_iter().map(prime).chain(composites).collect()))
    }
}
