//! The `find` command.

use crate::failure::{Failure, Outcome};
use crate::sequence::{Exact, SequenceArguments};
use crate::{arguments::Globals, numbers};
use recurra::num_bigint::{BigInt, BigUint};
use recurra::{num_integer::Integer, num_rational::BigRational, prelude::*};
use serde_json::json;

#[derive(Debug, clap::Args)]
pub struct Find {
    #[command(flatten)]
    sequence: SequenceArguments,
    /// The value to look for
    value: Option<String>,
}

impl Find {
    pub fn run(&self, globals: &Globals) -> Outcome<String> {
        let (sequence, value) =
            self.sequence.with_number(&self.value, "the value", numbers::fraction)?;
        let (sequence, limits) = (sequence.open(globals)?, globals.limits());
        let position = match sequence.exact()? {
            Exact::Whole(_) if !value.is_integer() => None,
            Exact::Whole(recurrence) => recurrence.position_within(value.numer(), limits)?,
            Exact::Fractions(recurrence) => position_among_fractions(&recurrence, value, limits)?,
        };
        let offset = sequence.offset();
        let Some(position) = position else {
            return Err(Failure::Absent(format!("no term from index {offset} on has that value")));
        };
        let index = (offset + BigInt::from(position)).to_string();
        Ok(if globals.json { json!({"index": index}).to_string() } else { index })
    }
}

/// The search is one among whole numbers. With d the common denominator of the coefficients, a
/// fixed multiple of dⁿ·(a(n) − `value`) is whole, and is zero at the same indices.
fn position_among_fractions(
    recurrence: &DynRecurrence<BigRational>,
    value: BigRational,
    limits: Limits,
) -> Outcome<Option<BigUint>> {
    let constant = DynRecurrence::new(vec![BigInt::from(1).into()], vec![-value])?;
    let difference = recurrence.plus_within(&constant, limits)?;
    let common =
        |values: &[BigRational]| values.iter().fold(BigInt::from(1), |d, x| d.lcm(x.denom()));
    let ratio = common(difference.signature());
    let count = difference.initial().len();
    let scaled = |values: &[BigRational], first: BigInt| -> Outcome<Vec<BigInt>> {
        let powers = DynRecurrence::new(vec![ratio.clone()], vec![first])?;
        let factors = powers.terms_within(0, count, limits)?;
        Ok(values.iter().zip(factors).map(|(x, factor)| factor / x.denom() * x.numer()).collect())
    };
    let signature = scaled(difference.signature(), ratio.clone())?;
    let initial = scaled(difference.initial(), common(difference.initial()))?;
    Ok(DynRecurrence::new(signature, initial)?.position_within(&BigInt::ZERO, limits)?)
}
