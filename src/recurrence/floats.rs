//! Terms over floats.

use super::view::{Index, View};
use crate::{Result, order::Order, rings::Arithmetic};

pub(super) fn run<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    view.run_plainly(n, out)
}
