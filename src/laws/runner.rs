//! Tries one law on many cases, and shrinks the first that breaks it.

use super::failure::{Cause, Failure};
use super::verdict::{Stop, Verdict};
use super::{Law, case::Case, panics::catch_quietly, sample::Sample};
use alloc::string::String;
use quickcheck::Gen;

/// A law fails for lack of evidence if fewer than one case in this many can be judged.
const TRIES_PER_CASE: u64 = 20;

/// So that a run of very few cases is not refused by bad luck.
const LEAST_TRIES: u64 = 200;

/// The most candidates that are tried in shrinking one witness.
const SHRINK_BUDGET: usize = 10_000;

/// The greatest `Gen::size`. Small sizes give values that overflow nothing and often coincide.
pub(super) const MAX_SIZE: usize = 64;

/// Odd, so that the sizes take turns; large, so that nearby seeds share no cases.
const SEED_STEP: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct Runner<'a> {
    pub law: Law,
    pub type_name: &'static str,
    pub draw: &'a dyn Fn(&mut Gen) -> Sample,
    pub judge: &'a dyn Fn(&Case) -> Verdict,
}

impl Runner<'_> {
    pub fn run(&self, seed: u64, cases: u32) -> Result<(), Failure> {
        let failure =
            |seed, cause| Failure { law: self.law, type_name: self.type_name, seed, cause };
        let cases = u64::from(cases);
        let tries = if cases == 0 { 0 } else { LEAST_TRIES.max(cases * TRIES_PER_CASE) };
        let mut judged = 0;
        for index in 0..tries {
            // A case depends on its own seed alone, so a run from that seed starts with it.
            let seed = seed.wrapping_add(index.wrapping_mul(SEED_STEP));
            let mut g = Gen::from_size_and_seed(1 + (seed % MAX_SIZE as u64) as usize, seed);
            let case = Case::draw(self.law.shape(), &mut g, self.draw);
            match self.verdict(&case) {
                Ok(()) if judged + 1 == cases => return Ok(()),
                Ok(()) => judged += 1,
                Err(Stop::Discard) => {}
                Err(Stop::Broken(reason)) => return Err(failure(seed, self.shrink(case, reason))),
            }
        }
        Err(failure(seed, Cause::TooFewCases { judged, tried: tries }))
    }

    fn verdict(&self, case: &Case) -> Verdict {
        catch_quietly(|| (self.judge)(case)).map_err(Stop::Broken)?
    }

    fn shrink(&self, mut case: Case, mut reason: String) -> Cause {
        let mut budget = SHRINK_BUDGET;
        loop {
            let smaller = case.smaller().take(budget).find_map(|candidate| {
                budget -= 1;
                match self.verdict(&candidate) {
                    Err(Stop::Broken(reason)) => Some((candidate, reason)),
                    _ => None,
                }
            });
            match smaller {
                Some(found) => (case, reason) = found,
                None => return Cause::Broken { witness: case.witness(), reason },
            }
        }
    }
}
