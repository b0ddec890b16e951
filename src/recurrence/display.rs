//! A recurrence as its formula.

use crate::algebra::Sum;
use crate::rings::Arithmetic;
use core::fmt::{self, Display};

/// Writes the form that `recurrence!` reads.
pub(super) fn write_formula<A: Arithmetic<Element: Display>>(
    f: &mut fmt::Formatter<'_>,
    ring: A,
    signature: &[A::Element],
    initial: &[A::Element],
) -> fmt::Result {
    f.write_str("a(n) = ")?;
    let mut sum = Sum::new(f, ring.has_negatives());
    // A last coefficient of zero is written too, for it sets the order.
    for (lag, c) in (1..).zip(signature) {
        if !ring.is_zero(c) || lag == signature.len() {
            sum.term(c, ring.is_one(c), Some(format_args!("a(n-{lag})")))?;
        }
    }
    sum.finish(&ring.zero())?;
    for (index, term) in initial.iter().enumerate() {
        write!(f, "{} a({index}) = {term}", if index == 0 { ';' } else { ',' })?;
    }
    Ok(())
}
