//! One limit on the many products of a search.

use crate::poly::Polys;
use crate::{Limits, Result};
use core::cell::Cell;

/// Work that may be in vain gets one part in this many of the limit.
pub(super) const SPECULATIVE_SHARE: u64 = 16;

/// The steps spent so far. Work is paid for before it is done.
pub(super) struct Budget {
    limits: Limits,
    spent: Cell<u64>,
    prepaid: crate::budget::Budget,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            spent: Cell::new(0),
            prepaid: crate::budget::Budget::new(limits.with_max_steps(u64::MAX)),
        }
    }

    /// Refuses work that could not be paid for.
    pub fn foresee(&self, steps: u64) -> Result<()> {
        self.limits.check_steps(self.spent.get().saturating_add(steps))
    }

    pub fn spend(&self, steps: u64) -> Result<()> {
        self.foresee(steps)?;
        self.spent.set(self.spent.get().saturating_add(steps));
        Ok(())
    }

    /// Whether these steps would leave nearly all of the limit unspent.
    pub fn can_risk(&self, steps: u64) -> bool {
        self.spent.get().saturating_add(steps) <= self.limits.max_steps() / SPECULATIVE_SHARE
    }

    /// Arithmetic for work that is paid for here, and so is bounded only in size.
    pub fn polys<A>(&self, ring: A) -> Polys<'_, A> {
        Polys { ring, budget: &self.prepaid }
    }
}
