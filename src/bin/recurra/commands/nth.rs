//! The `nth` command.

use crate::arguments::Globals;
use crate::sequence::SequenceArguments;
use crate::{failure::Outcome, numbers, ring::Ring};
use serde_json::json;

#[derive(Debug, clap::Args)]
pub struct Nth {
    #[command(flatten)]
    sequence: SequenceArguments,
    /// Its index, such as 100, -5, 10^18 or 2^128-1
    index: Option<String>,
    #[command(flatten)]
    ring: Ring,
}

impl Nth {
    pub fn run(&self, globals: &Globals) -> Outcome<String> {
        let (sequence, index) =
            self.sequence.with_number(&self.index, "the index", numbers::whole)?;
        let term = self.ring.terms(&sequence.open(globals)?, &index, 1)?.concat();
        Ok(match globals.json {
            true => json!({"index": index.to_string(), "term": term}).to_string(),
            false => term,
        })
    }
}
