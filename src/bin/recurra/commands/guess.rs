//! The `guess` command.

use crate::failure::{Failure, Outcome, bad};
use crate::term_list::{self, TermList};
use crate::{arguments::Globals, progress::with_progress, sequence::agreed_offset};
use recurra::{Error, num_bigint::BigInt, num_rational::BigRational, prelude::*};
use serde_json::json;
use std::{ffi::OsString, fmt::Display};

const NEXT_TERMS: usize = 5;

#[derive(Debug, clap::Args)]
pub struct Guess {
    /// A file of terms, or the terms themselves [default: standard input]
    #[arg(value_name = "FILE_OR_TERMS", value_hint = clap::ValueHint::FilePath)]
    input: Vec<OsString>,
    /// The column of a table that holds the terms: its number from 1, or its heading
    #[arg(long)]
    column: Option<String>,
}

impl Guess {
    pub fn run(&self, globals: &Globals) -> Outcome<String> {
        let TermList { terms, offset } = term_list::read(&self.input, self.column.as_deref())?;
        let offset = agreed_offset(offset, globals.offset.as_ref())?.unwrap_or_default();
        with_progress(|| answer(&terms, &offset, globals))
    }
}

fn answer(terms: &[BigRational], offset: &BigInt, globals: &Globals) -> Outcome<String> {
    if terms.is_empty() {
        return bad("there are no terms in the input");
    }
    let over_fractions = || DynRecurrence::guess_within(terms, globals.limits());
    if !terms.iter().all(BigRational::is_integer) {
        return report(over_fractions()?, terms, offset, globals, "num_rational::BigRational");
    }
    let whole: Vec<_> = terms.iter().map(|term| term.numer().clone()).collect();
    match DynRecurrence::guess_within(&whole, globals.limits()) {
        Err(Error::FractionalCoefficients) => Err(Failure::NotWhole(format!(
            "no recurrence has whole coefficients; the terms follow {}",
            formula(&over_fractions()?, offset)
        ))),
        found => report(found?, &whole, offset, globals, "num_bigint::BigInt"),
    }
}

/// `path` names the type `T` in the Rust code that is printed.
fn report<T: Semiring + Display>(
    found: DynRecurrence<T>,
    terms: &[T],
    offset: &BigInt,
    globals: &Globals,
    path: &str,
) -> Outcome<String> {
    let spare = terms.len() - 2 * found.initial().len();
    let next = strings(&found.terms_within(terms.len(), NEXT_TERMS, globals.limits())?);
    // An empty list would be awkward to type, and a zero coefficient says the same.
    let found = match found.order() {
        0 => DynRecurrence::new(vec![T::zero()], terms[..found.initial().len().max(1)].to_vec())?,
        _ => found,
    };
    let (signature, initial) = (strings(found.signature()), strings(found.initial()));
    let offset_flag =
        if *offset == BigInt::ZERO { String::new() } else { format!(" --offset {offset}") };
    let flags =
        format!("--signature {} --initial {}{offset_flag}", signature.join(","), initial.join(","));
    let (formula, rust) = (formula(&found, offset), rust(&signature, &initial, offset, path));
    Ok(match globals.json {
        true => json!({
            "formula": formula, "signature": signature, "initial": initial, "offset": offset.to_string(),
            "spare": spare, "next": next, "flags": flags, "rust": rust,
        })
        .to_string(),
        false => format!("formula: {formula}\nspare terms: {spare}\nnext: {}\nflags: {flags}\nrust: {rust}", next.join(", ")),
    })
}

fn strings<T: Display>(values: &[T]) -> Vec<String> {
    values.iter().map(T::to_string).collect()
}

/// The recurrence as it displays, with the initial terms numbered from `offset`.
fn formula<T: Semiring + Display>(recurrence: &DynRecurrence<T>, offset: &BigInt) -> String {
    let whole = recurrence.to_string();
    let initial: Vec<_> = recurrence
        .initial()
        .iter()
        .enumerate()
        .map(|(i, term)| format!("a({}) = {term}", offset + i))
        .collect();
    format!("{}; {}", whole.split(';').next().unwrap_or(&whole), initial.join(", "))
}

fn rust(signature: &[String], initial: &[String], offset: &BigInt, path: &str) -> String {
    let (order, is_regular) = (signature.len(), initial.len() == signature.len());
    let small = signature.iter().chain(initial).all(|value| value.parse::<i64>().is_ok());
    let [signature, initial] = [signature, initial]
        .map(|list| if small { format!("[{}]", list.join(", ")) } else { format!("{list:?}") });
    let element = if small { "i64" } else { "&str" };
    let built = match is_regular {
        true => format!("Recurrence::<{element}, {order}>::new({signature}, {initial})"),
        false => {
            format!("DynRecurrence::<{element}>::new(vec!{signature}, vec!{initial}).unwrap()")
        }
    };
    let parsed = match small {
        true => String::new(),
        false => format!(".map(|digits| digits.parse::<recurra::{path}>().unwrap())"),
    };
    let note =
        if *offset == BigInt::ZERO { String::new() } else { format!(" // nth(0) is a({offset})") };
    format!("let a = {built}{parsed};{note}")
}
