//! The choice of proof for an integer sequence.

use super::budget::Budget;
use super::dominance::{self, MOST_SQUARINGS, Monotone};
use super::quasi_polynomial::QuasiPolynomial;
use super::radius::radius;
use super::scan::{exclude, scan, scan_until_outgrown};
use super::sequence::{Sequence, denominator, head_and_tail, shortest, square_free};
use super::{budget::widest, classes, cyclotomic, envelope, gallop};
use crate::rings::ratio::gcd;
use crate::{Error, Limits, Result};
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow, Signed, Zero};

/// The number of residues that cost less than any proof.
const GLANCE: u64 = 1024;

/// What a term is sought for.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub value: &'a BigInt,
    /// Whether a greater term will do.
    pub or_more: bool,
}

impl Goal<'_> {
    pub fn is_met_by(self, term: &BigInt) -> bool {
        if self.or_more { term >= self.value } else { term == self.value }
    }
}

pub(super) enum Outcome {
    /// The least index that meets the goal.
    Found(BigUint),
    Absent,
    /// No index below this one meets the goal.
    Open(u64),
}

impl Outcome {
    /// The outcome for the indices `start`, `start` + `stride`, … of a larger sequence.
    fn placed(self, start: u64, stride: u64) -> Self {
        match self {
            Self::Found(index) => Self::Found(index * stride + start),
            Self::Absent => Self::Absent,
            Self::Open(index) => Self::Open(index.saturating_mul(stride).saturating_add(start)),
        }
    }

    /// The outcome for two sets of indices together.
    fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::Absent, outcome) | (outcome, Self::Absent) => outcome,
            (Self::Found(a), Self::Found(b)) => Self::Found(a.min(b)),
            (Self::Open(a), Self::Open(b)) => Self::Open(a.min(b)),
            (Self::Found(index), Self::Open(end)) | (Self::Open(end), Self::Found(index)) => {
                if index < end.into() {
                    Self::Found(index)
                } else {
                    Self::Open(end)
                }
            }
        }
    }

    /// Turns to a second search of the same indices if this one left them open.
    fn or_else(self, second: impl FnOnce() -> Self) -> Self {
        let Self::Open(end) = self else { return self };
        match second() {
            Self::Open(other) => Self::Open(end.max(other)),
            outcome => outcome,
        }
    }
}

/// The least index that meets `goal`.
pub(super) fn least_index(
    sequence: &Sequence,
    goal: Goal<'_>,
    limits: Limits,
) -> Result<Option<BigUint>> {
    let part = |parts| Budget::part(limits, parts);
    let search = Search { goal, proofs: part(32), scans: part(32), moduli: part(64) };
    let outcome = search.after_head(sequence, |tail| {
        let glance = if goal.or_more { GLANCE / 32 } else { GLANCE };
        scan_until_outgrown(tail, goal, GLANCE / 32 + tail.order() as u64, &search.scans)
            .or_else(|| scan(tail, goal, glance, &search.scans))
            .or_else(|| search.tail(tail))
            .or_else(|| scan_until_outgrown(tail, goal, u64::MAX, &part(64)))
            .or_else(|| scan(tail, goal, u64::MAX, &part(64)))
    });
    match outcome {
        Outcome::Found(index) => Ok(Some(index)),
        Outcome::Absent => Ok(None),
        Outcome::Open(searched) => Err(Error::Undecided { searched }),
    }
}

/// Each kind of work has its own budget, so that one that fails cannot starve the next.
struct Search<'a> {
    goal: Goal<'a>,
    proofs: Budget,
    scans: Budget,
    moduli: Budget,
}

impl Search<'_> {
    /// Looks at the irregular terms, and leaves a tail of order 1 or more to `rest`.
    fn after_head(&self, sequence: &Sequence, rest: impl FnOnce(&Sequence) -> Outcome) -> Outcome {
        if let Some(index) = sequence.initial().iter().position(|term| self.goal.is_met_by(term)) {
            return Outcome::Found(index.into());
        }
        let (head, tail) = head_and_tail(sequence);
        let outcome = match tail.initial().iter().all(Zero::is_zero) {
            true if self.goal.is_met_by(&BigInt::ZERO) => Outcome::Found(BigUint::ZERO),
            true => Outcome::Absent,
            false => rest(&tail),
        };
        outcome.placed(head.len() as u64, 1)
    }

    fn tail(&self, tail: &Sequence) -> Outcome {
        let shortest = shortest(tail.clone(), &self.proofs);
        let tail = shortest.as_ref().unwrap_or(tail);
        let by_roots = shortest.as_ref().ok().and_then(|tail| self.by_roots(tail).ok());
        by_roots.unwrap_or(Outcome::Open(0)).or_else(|| self.by_divisibility(tail))
    }

    /// The proofs that rest on the sizes of the roots of a shortest recurrence.
    fn by_roots(&self, tail: &Sequence) -> Result<Outcome> {
        let budget = &self.proofs;
        if let Some(proof) = dominance::by_signs(tail, budget)? {
            return self.monotone(tail, &proof);
        }
        let lag = classes::common_lag(tail.signature());
        if lag > 1 {
            return self.by_classes(tail, lag);
        }
        let full = denominator(tail.signature());
        let (units, rest) = cyclotomic::split_off(&full, budget)?;
        if rest.len() == 1 {
            let tables = QuasiPolynomial::new(tail, &units, budget)?;
            return Ok(envelope::search(&tables, self.goal, budget));
        }
        if self.goal.value.is_zero()
            && let Some(tamed) = without_common_ratio(tail, budget)?
        {
            return Ok(self.tail(&tamed));
        }
        // By Kronecker's theorem some other root lies outside the unit circle.
        let simple = square_free(&rest, budget)?;
        let radius = radius(&simple, MOST_SQUARINGS - 4, budget)?;
        if !radius.is_alone {
            return match classes::merging_stride(&simple, budget)? {
                Some(stride) => self.by_classes(tail, stride),
                None => Ok(Outcome::Open(0)),
            };
        }
        if !dominance::is_positive(&simple, &radius.scaled, budget)? {
            return self.by_classes(tail, 2);
        }
        let simple = if units.is_empty() { simple } else { square_free(&full, budget)? };
        self.monotone(tail, &dominance::by_root(tail, &simple, &radius.scaled, budget)?)
    }

    fn by_classes(&self, tail: &Sequence, stride: usize) -> Result<Outcome> {
        let classes = (0..).zip(classes::split(tail, stride, &self.proofs)?);
        Ok(classes.fold(Outcome::Absent, |outcome, (start, class)| {
            let own = self.after_head(&class, |tail| self.tail(tail));
            outcome.union(own.placed(start, stride as u64))
        }))
    }

    /// Scans the terms before the proof takes hold, and bisects those after.
    fn monotone(&self, tail: &Sequence, proof: &Monotone) -> Result<Outcome> {
        let Goal { value, or_more } = self.goal;
        // Another proof may well be quicker than a scan that cannot be finished.
        if !or_more && proof.from > self.scans.left().max_steps() / 10 {
            return Ok(Outcome::Open(0));
        }
        match scan(tail, self.goal, proof.from, &self.scans) {
            Outcome::Open(end) if end == proof.from => {}
            outcome => return Ok(outcome),
        }
        if proof.least_exponent.is_some_and(|exponent| exponent >= value.bits()) {
            let is_met = or_more && proof.rising;
            return Ok(if is_met { Outcome::Found(proof.from.into()) } else { Outcome::Absent });
        }
        let budget = Budget::part(self.proofs.whole(), 1);
        let later = tail.advanced_within(proof.from, budget.left())?;
        let passed = |term: &BigInt| if proof.rising { term >= value } else { term <= value };
        let first = &later.initial()[0];
        let (index, term) = match passed(first) || or_more && !proof.rising {
            true => (BigUint::ZERO, first.clone()),
            false => gallop::first_passed(&later, &budget, |_, term| Ok(passed(term)))?,
        };
        let is_met = self.goal.is_met_by(&term);
        Ok(if is_met { Outcome::Found(index + proof.from) } else { Outcome::Absent })
    }

    /// The proofs that hold whatever the sizes of the roots.
    fn by_divisibility(&self, tail: &Sequence) -> Outcome {
        let Goal { value, or_more } = self.goal;
        if or_more {
            return Outcome::Open(0);
        }
        // Far enough for most sequences to outgrow the value.
        let end = (value.bits() + 32).saturating_mul(tail.order().max(8) as u64);
        let cleared = match scan(tail, self.goal, end, &self.scans) {
            Outcome::Open(cleared) => cleared,
            outcome => return outcome,
        };
        // A factor of all coefficients divides the terms once more after every k of them.
        let is_outgrown = || cleared == end && !value.is_zero() && self.has_common_factor(tail);
        match is_outgrown() || exclude(tail, value, cleared, &self.moduli).is_ok() {
            true => Outcome::Absent,
            false => Outcome::Open(cleared),
        }
    }

    fn has_common_factor(&self, tail: &Sequence) -> bool {
        let (signature, size) = (tail.signature(), widest(tail.signature()));
        let coefficients = signature.iter().filter(|c| !c.is_zero()).map(Signed::abs);
        self.moduli.spend(size.saturating_pow(2) / 64).is_ok()
            && coefficients.reduce(|a, b| gcd(&a, &b)).is_some_and(|common| !common.is_one())
    }
}

/// A sequence with the same signs, if all roots are multiples of their mean modulus r > 1:
/// a(n)·rᵏ⁻ⁿ. This turns a polynomial times a power into a polynomial.
fn without_common_ratio(tail: &Sequence, budget: &Budget) -> Result<Option<Sequence>> {
    let (k, size) = (tail.order(), widest(tail.signature()));
    budget.multiply(4 * k + 64, size + widest(tail.initial()), size)?;
    let ratio = tail.signature()[k - 1].abs().nth_root(k.try_into().unwrap_or(u32::MAX));
    let powers: Vec<BigInt> = (1..=k).map(|i| Pow::pow(&ratio, i)).collect();
    let pairs = tail.signature().iter().zip(&powers);
    if ratio.is_one() || pairs.clone().any(|(c, power)| !(c % power).is_zero()) {
        return Ok(None);
    }
    let initial = tail.initial().iter().zip(powers.iter().rev()).map(|(a, power)| a * power);
    Ok(Some(Sequence::from_parts([pairs.map(|(c, power)| c / power).collect(), initial.collect()])))
}
