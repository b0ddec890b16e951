//! A count of the work done, so that every search ends.

use crate::{Limits, Result};
use core::cell::Cell;
use num_bigint::BigInt;

/// What an operation on big integers costs in steps before it touches a digit.
const OVERHEAD: u64 = 40;

pub(super) struct Budget {
    whole: Limits,
    limits: Limits,
    spent: Cell<u64>,
    pub inner: crate::budget::Budget,
}

impl Budget {
    /// One of `parts` equal parts of the steps that `limits` allow.
    pub fn part(limits: Limits, parts: u64) -> Self {
        let part = limits.with_max_steps(limits.max_steps() / parts);
        Self {
            whole: limits,
            limits: part,
            spent: Cell::new(0),
            inner: crate::budget::Budget::new(part),
        }
    }

    pub fn spend(&self, steps: u64) -> Result<()> {
        let total = self.spent.get().saturating_add(steps);
        self.limits.check_steps(total)?;
        self.spent.set(total);
        Ok(())
    }

    /// Pays for `count` products of integers with these numbers of bits.
    pub fn multiply(&self, count: usize, a_bits: u64, b_bits: u64) -> Result<()> {
        self.limits.check_bits(a_bits.saturating_add(b_bits))?;
        let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
        // Schoolbook, Karatsuba and transform, in turn.
        let passes = (short + 1).min(8 * short.isqrt()).min(256);
        self.spend(
            long.saturating_mul(passes).saturating_add(OVERHEAD).saturating_mul(count as u64),
        )
    }

    /// The limits that this is a part of, for work that is sure to give the answer.
    pub fn whole(&self) -> Limits {
        self.whole
    }

    /// The limits for a routine that does its own counting.
    pub fn left(&self) -> Limits {
        self.limits.with_max_steps(self.limits.max_steps() - self.spent.get())
    }
}

/// The number of bits of the largest value.
pub(super) fn widest(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}
