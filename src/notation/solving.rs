//! The closed form of a sequence, in the index that its text uses.

use super::{Sequence, rings};
use crate::recurrence::{ClosedForm, closed_form_from};
use crate::{Limits, Result, budget::Budget};

impl Sequence {
    /// Solves the recurrence: returns an exact formula for a(n), where n counts as in the text.
    /// It costs what [`DynRecurrence::closed_form`](crate::recurrence::DynRecurrence::closed_form)
    /// does.
    ///
    /// # Errors
    /// If the coefficients depend on the index, or the work passes the default limits.
    ///
    /// ```
    /// let hanoi: recurra::notation::Sequence = "h(n) = 2h(n-1) + 1; h(1) = 1".parse()?;
    /// assert_eq!(hanoi.closed_form()?.to_string(), "2^n - 1");
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn closed_form(&self) -> Result<ClosedForm> {
        self.closed_form_within(Limits::new())
    }

    /// Returns an exact formula for a(n), under your own limits.
    ///
    /// # Errors
    /// Those of [`closed_form`](Self::closed_form).
    ///
    /// ```
    /// let read: recurra::notation::Sequence = "1/(1 - x - x^100)".parse()?;
    /// assert!(read.closed_form_within(recurra::Limits::new().with_max_steps(999)).is_err());
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn closed_form_within(&self, limits: Limits) -> Result<ClosedForm> {
        let budget = &Budget::new(limits);
        let [signature, initial] = rings::parts(self, budget)?;
        closed_form_from([&signature, &initial], self.first_index(), budget)
    }
}
