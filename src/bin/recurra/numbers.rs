//! Single numbers.

use crate::failure::{Failure, Outcome, bad, quoted};
use recurra::num_bigint::BigInt;
use recurra::prelude::*;

pub const MINUS: char = '\u{2212}';

/// Reading digits takes quadratic time.
pub const MAX_DIGITS: usize = 100_000;

/// The most that an expression may come to.
const MAX_BITS: u64 = 1 << 20;

/// Turns the minus signs and dashes of typeset text into `-`.
pub fn with_plain_minus(text: &str) -> String {
    text.replace(
        [MINUS, '\u{2010}', '\u{2011}', '\u{2012}', '\u{2013}', '\u{fe63}', '\u{ff0d}'],
        "-",
    )
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn unsigned(text: &str) -> &str {
    text.strip_prefix(['-', '+']).unwrap_or(text)
}

/// Decimal digits after an optional sign.
pub fn integer(text: &str) -> Outcome<BigInt> {
    if !is_digits(unsigned(text)) {
        return bad(format!("{} is not a whole number", quoted(text)));
    }
    if unsigned(text).len() > MAX_DIGITS {
        return Err(Failure::TooLarge(format!("a number may have at most {MAX_DIGITS} digits")));
    }
    text.parse().or_else(|_| bad(format!("{} is not a whole number", quoted(text))))
}

/// A sum of products of powers, such as `3*2^64-1`, `1e18` or `1_000`.
pub fn expression(text: &str) -> Outcome<BigInt> {
    let text = with_plain_minus(text).replace("**", "^").replace('_', "");
    let (mut rest, mut sum) = (text.trim(), BigInt::ZERO);
    loop {
        let body = unsigned(rest);
        let (product, later) = body.split_at(body.find(['+', '-']).unwrap_or(body.len()));
        let mut value = BigInt::from(if rest.starts_with('-') { -1 } else { 1 });
        for factor in product.split('*') {
            value = bounded(value.try_mul(&power(factor, &text)?))?;
        }
        sum += value;
        if later.is_empty() {
            return Ok(sum);
        }
        rest = later;
    }
}

fn power(factor: &str, whole: &str) -> Outcome<BigInt> {
    let part = |digits: &str| match is_digits(digits.trim()) {
        true => integer(digits.trim()),
        false => {
            bad(format!("{} is not a whole number such as 12, -5, 10^18 or 2^64-1", quoted(whole)))
        }
    };
    let raise = |base: BigInt, exponent: &str| {
        let limits = Limits::new().with_max_bits(MAX_BITS);
        bounded(Multiplicative(base).try_power_within(part(exponent)?, limits).map(|power| power.0))
    };
    match (factor.split_once('^'), factor.split_once(['e', 'E'])) {
        (Some((base, exponent)), _) => raise(part(base)?, exponent),
        (None, Some((mantissa, exponent))) => Ok(part(mantissa)? * raise(10.into(), exponent)?),
        (None, None) => part(factor),
    }
}

fn bounded(value: recurra::Result<BigInt>) -> Outcome<BigInt> {
    let too_large = || Failure::TooLarge(format!("a number may have at most {MAX_BITS} bits"));
    value.ok().filter(|value| value.bits() <= MAX_BITS).ok_or_else(too_large)
}
