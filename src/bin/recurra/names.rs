//! The sequences that have a name.

use crate::failure::{Outcome, bad, quoted};
use recurra::{prelude::*, sequences};

/// Whether `text` is meant as a name. A single letter is a formula.
pub fn is_name(text: &str) -> bool {
    let text = text.trim();
    text.chars().all(char::is_alphabetic) && text.chars().count() != 1
}

pub fn named(name: &str) -> Outcome<DynRecurrence<i64>> {
    let known: [(&str, DynRecurrence<i64>); 6] = [
        ("fibonacci", sequences::FIBONACCI.into()),
        ("lucas", sequences::LUCAS.into()),
        ("pell", sequences::PELL.into()),
        ("padovan", sequences::PADOVAN.into()),
        ("perrin", sequences::PERRIN.into()),
        ("tribonacci", sequences::TRIBONACCI.into()),
    ];
    let names = known.each_ref().map(|(name, _)| *name).join(", ");
    match known.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim())) {
        Some((_, recurrence)) => Ok(recurrence),
        None => bad(format!("{} is neither a formula nor one of {names}", quoted(name))),
    }
}
