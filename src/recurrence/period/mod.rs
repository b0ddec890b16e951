//! The least period and pre-period of a sequence. `docs/periods.md` has the arguments.

mod degrees;
mod growth;
mod methods;
mod order;
mod parts;
mod primitive;
mod quotient;
mod residues;
mod stepping;

use super::irregular::Irregular;
use crate::algebra::{Family, Kind};
use crate::rings::Arithmetic;
use crate::{Error, Result};
use alloc::{boxed::Box, vec::Vec};
use num_bigint::BigUint;
use parts::Splitter;

/// Work that may be in vain gets one part in this many of the limit.
const SPECULATIVE_SHARE: u64 = 16;

/// Where a sequence starts to repeat, and after how many terms: the least μ and λ ≥ 1 with
/// a(n + λ) = a(n) for all n ≥ μ.
///
/// ```
/// use recurra::prelude::*;
///
/// // 1, 2, 4, 8, 16, 12, 4, 8, …
/// let period = Recurrence::new([2], [1]).modulo(20)?.period()?;
/// assert_eq!((period.preperiod(), period.length()), (2, &4u32.into()));
/// # Ok::<(), recurra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    preperiod: u64,
    length: BigUint,
}

impl Period {
    /// How many terms come before the first cycle.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// assert_eq!(Recurrence::new([3, 2], [0, 1]).modulo(4)?.period()?.preperiod(), 2);
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn preperiod(&self) -> u64 {
        self.preperiod
    }

    /// How many terms a cycle has; at least 1.
    ///
    /// ```
    /// assert_eq!(*recurra::sequences::FIBONACCI.modulo(10)?.period()?.length(), 60u32.into());
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn length(&self) -> &BigUint {
        &self.length
    }
}

/// The least pre-period and a multiple of the period, which is the least one unless `splitter`
/// has given up on a number.
fn search<A: Arithmetic>(sequence: Irregular<'_, A>, splitter: &mut Splitter) -> Result<Period> {
    let (signature, budget) = (sequence.tail.signature, sequence.tail.budget);
    if const { !A::FAMILY.is(Family::Residue) && !A::FAMILY.is(Family::Wrapping) } {
        return stepping::period(sequence);
    }
    let parts = [signature, sequence.initial];
    let (modulus, parts): (_, [Vec<u128>; 2]) = match sequence.ring().kind() {
        Kind::Residue { modulus, to_word, .. } => {
            let words = parts.map(|part| part.iter().map(|x| to_word(x).into()).collect());
            (residues::ResidueRing::Word(modulus), words)
        }
        Kind::Wrapping { bits, to_word, .. } => {
            let words = parts.map(|part| part.iter().map(to_word).collect());
            (residues::ResidueRing::Bits(bits), words)
        }
        _ => unreachable!("the family says so"),
    };
    modulus.period(&parts, budget, splitter)
}

fn least_period<A: Arithmetic>(sequence: Irregular<'_, A>, factors: &[BigUint]) -> Result<Period> {
    let mut splitter = Splitter::new(factors, sequence.tail.budget);
    let period = search(sequence, &mut splitter)?;
    match splitter.unfactored {
        Some(composite) => Err(unfactored(composite, period.length)),
        None => Ok(period),
    }
}

/// Any multiple of the period shows the pre-period, so no effort goes into factoring.
fn least_preperiod<A: Arithmetic>(sequence: Irregular<'_, A>) -> Result<u64> {
    let mut splitter = Splitter::idle(sequence.tail.budget);
    Ok(search(sequence, &mut splitter)?.preperiod)
}

fn unfactored(composite: BigUint, multiple: BigUint) -> Error {
    Error::PeriodUnfactored { composite: Box::new(composite), multiple: Box::new(multiple) }
}
