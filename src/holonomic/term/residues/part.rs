//! The choice of method for a jump modulo one part of the modulus.

use super::samples::most_points;
use crate::holonomic::term::{singular, step::embed, transition::Rule};
use crate::poly::Polys;
use crate::rings::Arithmetic;
use crate::{Error, Result, budget::Budget};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// What a product and a sum of residues of one word cost.
const PRODUCT_STEPS: u64 = 3;

/// A factor of the modulus that shares no prime with the others.
pub(super) struct Part {
    pub modulus: BigUint,
    /// The prime and its exponent. `None` for a large number whose primes are all above the count
    /// of sample points.
    pub prime_power: Option<(u64, u32)>,
}

/// A rule modulo a part.
pub(super) struct Jump<'a, A: Arithmetic> {
    pub rule: Rule<A>,
    pub part: &'a Part,
    pub budget: &'a Budget,
}

impl<'a, A: Arithmetic> Jump<'a, A> {
    /// Moves a window of terms over the indices of `range`, with one inverse at the end.
    pub fn window(
        &self,
        mut state: Vec<A::Element>,
        range: Range<i128>,
    ) -> Result<Vec<A::Element>> {
        let ring = self.rule.ring;
        state.push(ring.one());
        self.advance(&mut state, range.start, range.end.abs_diff(range.start))?;
        match ring.inv(&state.pop().expect("a state ends in its denominator")) {
            Ok(inverse) => state.iter().map(|numerator| ring.mul(numerator, &inverse)).collect(),
            Err(_) => Err(self.first_singularity(range)?),
        }
    }

    /// The error for the first index at which the leading polynomial has no inverse, by bisection.
    /// There must be one in `range`.
    fn first_singularity(&self, Range { mut start, mut end }: Range<i128>) -> Result<Error> {
        let (ring, leading) = (self.rule.ring, self.rule.polynomials[0].clone());
        let denominator = Self { rule: Rule { ring, polynomials: vec![leading, vec![]] }, ..*self };
        if let Some((prime, _)) = self.part.prime_power {
            end = end.min(start + i128::from(prime));
        }
        while end - start > 1 {
            let (half, mut product) = ((end - start) / 2, vec![ring.one()]);
            denominator.advance(&mut product, start, half as u128)?;
            match ring.inv(&product[0]) {
                Ok(_) => start += half,
                Err(_) => end = start + half,
            }
        }
        Ok(singular(start))
    }

    pub fn polys(&self) -> Polys<'a, A> {
        Polys { ring: self.rule.ring, budget: self.budget }
    }

    /// The steps for this many products of residues.
    pub fn products(&self, count: u128) -> u128 {
        count.saturating_mul(PRODUCT_STEPS.max(self.rule.ring.residue_steps()).into())
    }

    /// Applies `count` steps from index `start` on to a state or a transition.
    fn advance(&self, target: &mut Vec<A::Element>, start: i128, count: u128) -> Result<()> {
        let modulus = self.part.modulus.to_u128().unwrap_or(u128::MAX);
        let (period, precision) = match self.part.prime_power {
            _ if self.rule.degree() == 0 => (1, 1),
            Some((prime, exponent)) if !self.can_sample(count.min(modulus)) => {
                (prime.into(), exponent as usize)
            }
            _ => (modulus, 1),
        };
        let (times, rest) = (count / period, count % period);
        if times >= 2 {
            let last_steps = self.direct_steps(rest, target.len());
            let steps = self.repetition_steps(period, precision, times).saturating_add(last_steps);
            if steps < self.direct_steps(count, target.len()) {
                return self.budget.stage(narrowed(steps), || {
                    let transition = self.repeated(start, period, precision, times)?;
                    *target = self.rule.product(&transition, target)?;
                    self.direct(target, start + (count - rest) as i128, rest)
                });
            }
        }
        self.direct(target, start, count)
    }

    /// Whether the integers that sampling divides by all have inverses.
    fn can_sample(&self, count: u128) -> bool {
        let points = most_points(count, self.rule.degree());
        self.part.prime_power.is_none_or(|(prime, _)| prime > points)
    }

    fn stepping_steps(&self, count: u128, entries: usize) -> u128 {
        self.products(count.saturating_mul(self.rule.step_products(entries).into()))
    }

    /// The cost of [`direct`](Self::direct).
    pub fn direct_steps(&self, count: u128, entries: usize) -> u128 {
        let sampling = self.can_sample(count).then(|| self.sampling_steps(count, entries));
        self.stepping_steps(count, entries).min(sampling.flatten().unwrap_or(u128::MAX))
    }

    /// Advances by single steps or by samples, with no use of a period.
    pub fn direct(&self, target: &mut Vec<A::Element>, start: i128, count: u128) -> Result<()> {
        let steps = self.direct_steps(count, target.len());
        self.budget.stage(narrowed(steps), || {
            let mut n = embed(self.rule.ring, start)?;
            match steps < self.stepping_steps(count, target.len()) {
                true => self.by_samples(target, n, count),
                false => self.rule.step(&mut n, narrowed(count), target),
            }
        })
    }
}

pub(super) fn narrowed(count: u128) -> u64 {
    count.try_into().unwrap_or(u64::MAX)
}
