//! The command line.

use crate::failure::{EXIT_CODES, Outcome, bad};
use crate::numbers::{self, MINUS};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use clap::{error::ErrorKind, parser::ValueSource};
use recurra::{Limits, num_bigint::BigInt};
use std::ffi::OsString;

/// Answers questions about a linear recurrence a(n) = c1*a(n-1) + ... + ck*a(n-k).
#[derive(Debug, Parser)]
#[command(name = "recurra", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write JSON, with big integers as strings
    #[arg(long, global = true)]
    pub json: bool,
    /// The index of the first term [default: 0]
    #[arg(long, global = true, value_name = "INDEX", value_parser = number)]
    pub offset: Option<BigInt>,
    /// Refuse a result, or a state on the way, of more bits than this
    #[arg(long, global = true, value_name = "BITS", default_value = "2^27", value_parser = word::<u64>)]
    max_bits: u64,
    /// Give up after about this many multiplications
    #[arg(long, global = true, value_name = "STEPS", default_value = "2^32", value_parser = word::<u64>)]
    max_steps: u64,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print one term
    #[command(override_usage = "recurra nth [OPTIONS] [FORMULA_OR_NAME] <INDEX>")]
    Nth {
        #[command(flatten)]
        sequence: SequenceArguments,
        /// Its index, such as 100, -5, 10^18 or 2^128-1
        index: Option<String>,
        #[command(flatten)]
        ring: Ring,
    },
    /// Print a run of terms, one a line
    Terms {
        #[command(flatten)]
        sequence: SequenceArguments,
        /// The index to start from [default: the offset]
        #[arg(long, value_name = "INDEX", value_parser = number)]
        from: Option<BigInt>,
        /// How many terms
        #[arg(long, default_value = "20", value_parser = word::<usize>)]
        count: usize,
        #[command(flatten)]
        ring: Ring,
    },
    /// Print the least period and pre-period modulo a number
    Period {
        #[command(flatten)]
        sequence: SequenceArguments,
        /// From 1 to 2^64-1
        #[arg(long = "mod", value_parser = modulus)]
        modulus: u64,
    },
    /// Print the least index at which a value occurs
    #[command(override_usage = "recurra find [OPTIONS] [FORMULA_OR_NAME] <VALUE>")]
    Find {
        #[command(flatten)]
        sequence: SequenceArguments,
        /// The value to look for
        value: Option<String>,
    },
    /// Find the recurrence that some terms obey
    Guess {
        /// A file of terms, or the terms themselves [default: standard input]
        #[arg(value_name = "FILE_OR_TERMS")]
        input: Vec<OsString>,
    },
}

#[derive(Clone, Debug, Args)]
pub struct SequenceArguments {
    /// In place of the lists: a formula such as 'a(n) = a(n-1) + 2*a(n-2)', or one of fibonacci,
    /// lucas, pell, padovan, perrin, tribonacci
    #[arg(value_name = "FORMULA_OR_NAME")]
    pub formula: Option<String>,
    /// The coefficients, c1 first, such as 1,1
    #[arg(long, value_name = "LIST")]
    pub signature: Option<String>,
    /// The first terms, such as 0,1; more than the order are an irregular start
    #[arg(long, value_name = "LIST")]
    pub initial: Option<String>,
}

#[derive(Debug, Args)]
pub struct Ring {
    /// Work modulo this number, from 1 to 2^64-1
    #[arg(long = "mod", value_parser = modulus)]
    pub modulus: Option<u64>,
}

impl SequenceArguments {
    /// Parts the sequence from the number after it. clap fills its places from the left, so a lone
    /// number is in the formula's place.
    pub fn with_number(&self, last: Option<&String>, name: &str) -> Outcome<(Self, BigInt)> {
        let mut sequence = self.clone();
        let lone = || sequence.formula.take_if(|_| self.signature.is_some());
        let Some(text) = last.cloned().or_else(lone) else {
            return bad(format!("give both a sequence and {name}"));
        };
        Ok((sequence, numbers::expression(&text).map_err(|failure| failure.at(name))?))
    }
}

impl Arguments {
    /// Exits on a usage error. `Err` is the text that `--help` or `--version` asks for.
    pub fn from_command_line() -> Result<Self, String> {
        let mut words: Vec<_> = std::env::args_os().collect();
        words.iter_mut().take_while(|word| *word != "--").for_each(shield_negative);
        Self::from_words(&words).map_err(|error| {
            if error.use_stderr() { error.exit() } else { error.to_string().trim_end().into() }
        })
    }

    /// clap lets a flag after the subcommand override the same flag before it, so the words before
    /// are read again on their own.
    fn from_words(words: &[OsString]) -> Result<Self, clap::Error> {
        let all = Self::try_parse_from(words)?;
        let is_subcommand = |word: &OsString| word.to_str().is_some_and(Command::has_subcommand);
        let flags = words.iter().skip(1).take_while(|word| !is_subcommand(word));
        let bare = OsString::from("guess");
        let matches = Self::command()
            .try_get_matches_from(words.iter().take(1).chain(flags).chain([&bare]))?;
        let before = Self::from_arg_matches(&matches)?;
        for (id, agrees) in [
            ("offset", before.offset == all.offset),
            ("max_bits", before.max_bits == all.max_bits),
            ("max_steps", before.max_steps == all.max_steps),
        ] {
            if !agrees && matches.value_source(id) == Some(ValueSource::CommandLine) {
                let flag = id.replace('_', "-");
                let message = format!("--{flag} is given twice, with different values");
                return Err(Self::command().error(ErrorKind::ArgumentConflict, message));
            }
        }
        Ok(all)
    }

    pub fn limits(&self) -> Limits {
        Limits::new().with_max_bits(self.max_bits).with_max_steps(self.max_steps)
    }
}

/// clap would take `-1,2` or `-10^3` for a flag. No flag starts with a digit, and the parsers read
/// a Unicode minus.
fn shield_negative(argument: &mut OsString) {
    if let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-'))
        && rest.starts_with(|c: char| c.is_ascii_digit())
    {
        *argument = format!("{MINUS}{rest}").into();
    }
}

fn number(text: &str) -> Result<BigInt, String> {
    numbers::expression(text).map_err(|failure| failure.to_string())
}

fn modulus(text: &str) -> Result<u64, String> {
    let modulus = u64::try_from(number(text)?).ok().filter(|&modulus| modulus > 0);
    modulus.ok_or_else(|| "it must be from 1 to 2^64-1".into())
}

fn word<T: TryFrom<BigInt>>(text: &str) -> Result<T, String> {
    T::try_from(number(text)?)
        .map_err(|_| format!("it must be from 0 to 2^{}-1", 8 * size_of::<T>()))
}
