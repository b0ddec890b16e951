//! The answer to each question, as the text to print.

use crate::arguments::{Arguments, Command};
use crate::failure::{Failure, Outcome};
use crate::{guess, progress::with_progress, sequence::Sequence};
use recurra::num_bigint::BigInt;
use serde_json::json;

pub fn run(arguments: &Arguments) -> Outcome<String> {
    let (limits, as_json) = (arguments.limits(), arguments.json);
    let open = |sequence: &_| Sequence::new(sequence, arguments.offset.as_ref());
    match &arguments.command {
        Command::Nth { sequence, index, ring } => with_progress(|| {
            let (sequence, index) = sequence.with_number(index.as_ref(), "the index")?;
            let term = open(&sequence)?.terms(&index, 1, ring.modulus, limits)?.concat();
            Ok(if as_json {
                json!({"index": index.to_string(), "term": term}).to_string()
            } else {
                term
            })
        }),
        Command::Terms { sequence, from, count, ring } => with_progress(|| {
            let sequence = open(sequence)?;
            let from = from.as_ref().unwrap_or(&sequence.offset);
            let terms = sequence.terms(from, *count, ring.modulus, limits)?;
            Ok(if as_json {
                json!({"from": from.to_string(), "terms": terms}).to_string()
            } else {
                terms.join("\n")
            })
        }),
        Command::Period { sequence, modulus } => with_progress(|| {
            let period = open(sequence)?.recurrence.modulo(*modulus)?.period_within(limits)?;
            let (length, preperiod) = (period.length().to_string(), period.preperiod());
            Ok(match as_json {
                true => json!({"period": length, "preperiod": preperiod}).to_string(),
                false => format!("period: {length}\npreperiod: {preperiod}"),
            })
        }),
        Command::Find { sequence, value } => with_progress(|| {
            let (sequence, value) = sequence.with_number(value.as_ref(), "the value")?;
            let Sequence { recurrence, offset } = open(&sequence)?;
            let Some(position) = recurrence.position_within(&value, limits)? else {
                return Err(Failure::Absent(format!(
                    "no term from index {offset} on has that value"
                )));
            };
            let index = (offset + BigInt::from(position)).to_string();
            Ok(if as_json { json!({"index": index}).to_string() } else { index })
        }),
        Command::Guess { input } => {
            let list = guess::read(input)?;
            with_progress(|| guess::answer(list, arguments))
        }
    }
}
