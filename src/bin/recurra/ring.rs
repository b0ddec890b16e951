//! The numbers in which terms are computed and printed.

use crate::arguments::number;
use crate::decimal::{decimal, decimal_fraction};
use crate::failure::{Failure, Outcome};
use crate::sequence::{Exact, Sequence};
use recurra::num_bigint::BigInt;

/// Each bit of an index costs a squaring, of numbers at least as long as the index if terms grow.
const MAX_EXACT_INDEX_BITS: u64 = 1 << 12;

#[derive(Debug, clap::Args)]
pub struct Ring {
    /// Work modulo this number, from 1 to 2^64-1
    #[arg(long = "mod", value_parser = modulus)]
    modulus: Option<u64>,
}

impl Ring {
    /// `count` terms from the user's index `start` on.
    pub fn terms(&self, sequence: &Sequence, start: &BigInt, count: usize) -> Outcome<Vec<String>> {
        let (start, limits) = (sequence.position(start)?, sequence.limits);
        if let Some(modulus) = self.modulus {
            let residues = sequence.modulo(modulus)?;
            return Ok(match count {
                1 => vec![residues.at_within(start, limits)?.to_string()],
                _ => residues
                    .terms_within(start, count, limits)?
                    .iter()
                    .map(u64::to_string)
                    .collect(),
            });
        }
        if start.bits() > MAX_EXACT_INDEX_BITS {
            return Err(Failure::TooLarge(format!(
                "without --mod, an index may have at most {MAX_EXACT_INDEX_BITS} bits"
            )));
        }
        let printed: recurra::Result<_> = match sequence.exact()? {
            Exact::Whole(whole) => {
                whole.terms_within(start, count, limits)?.into_iter().map(decimal).collect()
            }
            Exact::Fractions(fractions) => {
                let terms = fractions.terms_within(start, count, limits)?;
                terms.into_iter().map(decimal_fraction).collect()
            }
        };
        Ok(printed?)
    }
}

pub fn modulus(text: &str) -> Result<u64, String> {
    let modulus = u64::try_from(number(text)?).ok().filter(|&modulus| modulus > 0);
    modulus.ok_or_else(|| "it must be from 1 to 2^64-1".into())
}
