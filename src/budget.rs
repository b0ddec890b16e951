//! The count of one call's work against its [`Limits`].

use crate::{Limit, Limits, Result};
use core::cell::Cell;

/// A public call makes one budget and lends it to all that it runs, so `max_steps` bounds the
/// whole call. [`cost`](crate::cost) says how many steps an operation is.
///
/// The figure in a refusal is the least limit that would have let the call go on, so it is a lower
/// bound on what the call needs.
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    spent: Cell<u64>,
    /// What had been spent when this share of the budget began.
    start: u64,
    /// The steps since `start` may be at most one of this many parts of the limit.
    parts: u64,
}

impl Budget {
    #[inline]
    pub const fn new(limits: Limits) -> Self {
        Self { limits, spent: Cell::new(0), start: 0, parts: 1 }
    }

    /// Refuses at once if `steps` more would pass the limit. It counts nothing.
    #[inline]
    pub fn foresee(&self, steps: u64) -> Result<()> {
        let total = self.spent.get().saturating_add(steps);
        let needed = total.max((total - self.start).saturating_mul(self.parts));
        Limit::Steps.check(needed, self.limits.max_steps())
    }

    /// Counts work that is about to be done. Work that is refused is not counted.
    #[inline]
    pub fn spend(&self, steps: u64) -> Result<()> {
        self.foresee(steps)?;
        self.spent.set(self.spent.get().saturating_add(steps));
        Ok(())
    }

    /// Runs `work` whose cost is forecast as `steps`, and whose parts may count their own. The
    /// larger of the two figures is charged, so nothing counts twice.
    #[inline]
    pub fn stage<T>(&self, steps: u64, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.foresee(steps)?;
        let forecast = self.spent.get().saturating_add(steps);
        let result = work()?;
        self.spent.set(self.spent.get().max(forecast));
        Ok(result)
    }

    /// Runs `work` that may come to nothing on at most one of `parts` equal parts of the limit.
    #[cfg(feature = "bigint")]
    pub fn share<T>(&self, parts: u64, work: impl FnOnce(&Self) -> T) -> T {
        self.lend(self.limits, self.spent.get(), self.parts.saturating_mul(parts), work)
    }

    /// Runs `work` on what its earlier runs have left of `share`.
    #[cfg(feature = "bigint")]
    pub(crate) fn draw<T>(&self, share: &Share, work: impl FnOnce(&Self) -> T) -> T {
        let start = self.spent() - share.used.get();
        let result = self.lend(self.limits, start, share.parts, work);
        share.used.set(self.spent() - start);
        result
    }

    /// Runs `work` on all that the call has left, even from within a share.
    #[cfg(feature = "bigint")]
    pub fn whole<T>(&self, work: impl FnOnce(&Self) -> T) -> T {
        self.lend(self.limits, self.spent(), 1, work)
    }

    /// Gives `work` at most `steps`. Its refusal names no limit of the user's, so it is dropped.
    #[cfg(feature = "bigint")]
    pub fn attempt<T>(&self, steps: u64, work: impl FnOnce(&Self) -> Result<T>) -> Option<T> {
        let limits = self.limits.with_max_steps(self.spent() + steps.min(self.left()));
        self.lend(limits, self.spent(), 1, work).ok()
    }

    /// The steps that the call has taken.
    #[cfg(feature = "bigint")]
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Runs `work` with a lower limit on size.
    #[cfg(feature = "alloc")]
    pub fn narrowed<T>(&self, max_bits: u64, work: impl FnOnce(&Self) -> T) -> T {
        let limits = self.limits.with_max_bits(max_bits.min(self.limits.max_bits()));
        self.lend(limits, self.start, self.parts, work)
    }

    #[cfg(feature = "alloc")]
    fn lend<T>(&self, limits: Limits, start: u64, parts: u64, work: impl FnOnce(&Self) -> T) -> T {
        let lent = Self { limits, spent: self.spent.clone(), start, parts };
        let result = work(&lent);
        self.spent.set(lent.spent.get());
        result
    }

    /// The steps that are left.
    #[cfg(feature = "bigint")]
    pub fn left(&self) -> u64 {
        let (limit, spent) = (self.limits.max_steps(), self.spent.get());
        limit.saturating_sub(spent).min((limit / self.parts).saturating_sub(spent - self.start))
    }

    #[inline]
    pub const fn limits(&self) -> Limits {
        self.limits
    }

    #[inline]
    pub fn check_bits(&self, needed: u64) -> Result<()> {
        self.limits.check_bits(needed)
    }

    /// Refuses a list of `count` values of type `T` before it is allocated.
    #[cfg(feature = "alloc")]
    pub fn check_list<T>(&self, count: usize) -> Result<()> {
        self.limits.check_list::<T>(count)
    }
}

/// One of some equal parts of the limit, for a kind of work that takes turns with others.
#[cfg(feature = "bigint")]
pub(crate) struct Share {
    parts: u64,
    used: Cell<u64>,
}

#[cfg(feature = "bigint")]
impl Share {
    pub const fn one_of(parts: u64) -> Self {
        Self { parts, used: Cell::new(0) }
    }
}

impl Default for Budget {
    #[inline]
    fn default() -> Self {
        Self::new(Limits::new())
    }
}

#[cfg(all(test, feature = "bigint"))]
mod tests {
    use super::*;
    use crate::Error;

    fn refusal(needed: u64) -> Result<()> {
        Err(Error::LimitExceeded { limit: Limit::Steps, allowed: 100, needed })
    }

    #[test]
    fn stages_add_up_and_count_nothing_twice() {
        let budget = Budget::new(Limits::new().with_max_steps(100));
        assert_eq!(budget.stage(30, || budget.spend(20)), Ok(()));
        assert_eq!(budget.stage(30, || budget.spend(40)), Ok(()));
        assert_eq!(budget.left(), 30);
        assert_eq!(budget.spend(31), refusal(101));
        assert_eq!(budget.spend(30), Ok(()));
    }

    #[test]
    fn shares_that_take_turns_keep_their_own_counts() {
        let budget = Budget::new(Limits::new().with_max_steps(100));
        let (half, tenth) = (Share::one_of(2), Share::one_of(10));
        assert_eq!(budget.draw(&tenth, |part| part.spend(6)), Ok(()));
        assert_eq!(budget.draw(&half, |part| part.spend(50)), Ok(()));
        assert_eq!(budget.draw(&tenth, |part| part.spend(5)), refusal(110));
        assert_eq!(budget.draw(&tenth, |part| part.whole(|all| all.spend(20))), Ok(()));
        assert_eq!(budget.attempt(5, |part| part.spend(4).and(part.spend(2))), None);
        assert_eq!(budget.left(), 20);
    }

    #[test]
    fn a_share_is_charged_to_the_call_and_refuses_in_its_terms() {
        let budget = Budget::new(Limits::new().with_max_steps(100));
        assert_eq!(budget.share(10, |tenth| tenth.spend(10).and(tenth.spend(2))), refusal(120));
        assert_eq!(budget.left(), 90);
    }
}
