//! The sequences that have a name.

use crate::failure::{Outcome, bad, quoted};
use recurra::{holonomic::DynHolonomic, prelude::*, sequences};

/// Whether `text` is meant as a name. A single letter is a formula.
pub fn is_name(text: &str) -> bool {
    let text = text.trim();
    text.chars().all(char::is_alphabetic) && text.chars().count() != 1
}

pub enum Named {
    Constant(DynRecurrence<i64>),
    /// Its coefficients depend on the index.
    Holonomic(DynHolonomic<i64>),
}

pub fn named(name: &str) -> Outcome<Named> {
    let known = [
        ("fibonacci", Named::Constant(sequences::FIBONACCI.into())),
        ("lucas", Named::Constant(sequences::LUCAS.into())),
        ("pell", Named::Constant(sequences::PELL.into())),
        ("padovan", Named::Constant(sequences::PADOVAN.into())),
        ("perrin", Named::Constant(sequences::PERRIN.into())),
        ("tribonacci", Named::Constant(sequences::TRIBONACCI.into())),
        ("factorial", Named::Holonomic(sequences::FACTORIAL.into())),
        ("catalan", Named::Holonomic(sequences::CATALAN.into())),
        ("motzkin", Named::Holonomic(sequences::MOTZKIN.into())),
        ("derangements", Named::Holonomic(sequences::DERANGEMENTS.into())),
    ];
    let names = known.each_ref().map(|(name, _)| *name).join(", ");
    match known.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim())) {
        Some((_, recurrence)) => Ok(recurrence),
        None => bad(format!("{} is neither a formula nor one of {names}", quoted(name))),
    }
}
