//! The `period` command.

use crate::{arguments::Globals, failure::Outcome, ring::modulus, sequence::SequenceArguments};
use serde_json::json;

#[derive(Debug, clap::Args)]
pub struct Period {
    #[command(flatten)]
    sequence: SequenceArguments,
    /// From 1 to 2^64-1
    #[arg(long = "mod", value_parser = modulus)]
    modulus: u64,
}

impl Period {
    pub fn run(&self, globals: &Globals) -> Outcome<String> {
        let residues = self.sequence.open(globals)?.modulo(self.modulus)?;
        let period = residues.period_within(globals.limits())?;
        let (length, preperiod) = (period.length().to_string(), period.preperiod());
        Ok(match globals.json {
            true => json!({"period": length, "preperiod": preperiod}).to_string(),
            false => format!("period: {length}\npreperiod: {preperiod}"),
        })
    }
}
