//! The `guess` command.

use crate::arguments::Arguments;
use crate::decode::read_text;
use crate::failure::{Failure, Outcome, bad};
use crate::numbers::MINUS;
use crate::sequence::agreed_offset;
use crate::term_list::{self, TermList};
use recurra::num_bigint::BigInt;
use recurra::{Error, num_rational::BigRational, prelude::*};
use serde_json::json;
use std::io::{IsTerminal, Write, stderr, stdin};
use std::{ffi::OsString, fmt::Display, fs::File, path::PathBuf};

const NEXT_TERMS: usize = 5;

pub fn read(input: &[OsString]) -> Outcome<TermList> {
    let words: Vec<_> = input.iter().map(|word| word.to_string_lossy()).collect();
    match input {
        [] => read_standard_input(),
        [dash] if dash == "-" => read_standard_input(),
        [word] if let Some(path) = file_named(word) => {
            let text =
                File::open(&path).or_else(|error| bad(error.to_string())).and_then(read_text);
            text.and_then(|text| term_list::parse(&text))
                .map_err(|failure| failure.at(path.display()))
        }
        _ if !starts_like_terms(&words[0]) => bad("give one file, or only terms"),
        _ => term_list::parse(&words.join(" ")),
    }
}

fn starts_like_terms(word: &str) -> bool {
    let word = word.trim_start();
    let word = word.strip_prefix('-').unwrap_or(word);
    word.starts_with(|c: char| c.is_ascii_digit() || c == MINUS || "+[{(".contains(c))
}

/// The file that a lone argument names, unless it is a list of terms.
fn file_named(word: &OsString) -> Option<PathBuf> {
    let (path, text) = (PathBuf::from(word), word.to_string_lossy());
    if path.exists() {
        return Some(path);
    }
    // The hyphen of `-1.txt` has become a minus on its way past clap.
    let path = text.strip_prefix(MINUS).map_or(path, |rest| format!("-{rest}").into());
    let extension = path.extension().and_then(|extension| extension.to_str());
    let has_extension = extension.is_some_and(|extension| {
        !extension.is_empty() && extension.chars().all(char::is_alphabetic)
    });
    (path.exists() || has_extension || !starts_like_terms(&text)).then_some(path)
}

fn read_standard_input() -> Outcome<TermList> {
    if stdin().is_terminal() {
        let _ = writeln!(stderr(), "Type or paste the terms, then press Ctrl-D on a new line.");
    }
    term_list::parse(&read_text(stdin())?)
}

pub fn answer(TermList { terms, offset }: TermList, arguments: &Arguments) -> Outcome<String> {
    let (offset, limits) = (agreed_offset(offset, arguments.offset.as_ref())?, arguments.limits());
    if terms.is_empty() {
        return bad("there are no terms in the input");
    }
    let found = match DynRecurrence::guess_within(&terms, limits) {
        Err(Error::FractionalCoefficients) => {
            let fractions: Vec<_> = terms.into_iter().map(BigRational::from).collect();
            let formula = formula(&DynRecurrence::guess_within(&fractions, limits)?, &offset);
            return Err(Failure::NotWhole(format!(
                "no recurrence has whole coefficients; the terms follow {formula}"
            )));
        }
        found => found?,
    };
    let spare = terms.len() - 2 * found.initial().len();
    let next = strings(&found.terms_within(terms.len(), NEXT_TERMS, limits)?);
    // An empty list would be awkward to type, and a zero coefficient says the same.
    let found = match found.order() {
        0 => {
            DynRecurrence::new(vec![BigInt::ZERO], terms[..found.initial().len().max(1)].to_vec())?
        }
        _ => found,
    };
    let (signature, initial) = (strings(found.signature()), strings(found.initial()));
    let offset_flag =
        if offset == BigInt::ZERO { String::new() } else { format!(" --offset {offset}") };
    let flags =
        format!("--signature {} --initial {}{offset_flag}", signature.join(","), initial.join(","));
    let (formula, rust) = (formula(&found, &offset), rust(&found, &offset));
    Ok(match arguments.json {
        true => json!({
            "formula": formula, "signature": signature, "initial": initial, "offset": offset.to_string(),
            "spare": spare, "next": next, "flags": flags, "rust": rust,
        })
        .to_string(),
        false => format!("formula: {formula}\nspare terms: {spare}\nnext: {}\nflags: {flags}\nrust: {rust}", next.join(", ")),
    })
}

fn strings(values: &[BigInt]) -> Vec<String> {
    values.iter().map(BigInt::to_string).collect()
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

fn rust(recurrence: &DynRecurrence<BigInt>, offset: &BigInt) -> String {
    let (signature, initial) = (recurrence.signature(), recurrence.initial());
    let small = signature.iter().chain(initial).all(|value| i64::try_from(value).is_ok());
    let [signature, initial] = [signature, initial]
        .map(|list| if small { format!("{list:?}") } else { format!("{:?}", strings(list)) });
    let element = if small { "i64" } else { "&str" };
    let built = match recurrence.initial().len() == recurrence.order() {
        true => {
            format!("Recurrence::<{element}, {}>::new({signature}, {initial})", recurrence.order())
        }
        false => {
            format!("DynRecurrence::<{element}>::new(vec!{signature}, vec!{initial}).unwrap()")
        }
    };
    let parsed = if small {
        ""
    } else {
        ".map(|digits| digits.parse::<recurra::num_bigint::BigInt>().unwrap())"
    };
    let note =
        if *offset == BigInt::ZERO { String::new() } else { format!(" // nth(0) is a({offset})") };
    format!("let a = {built}{parsed};{note}")
}
