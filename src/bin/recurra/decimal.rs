//! Decimal digits of huge numbers. num-bigint's own division would take minutes for them.

use recurra::num_bigint::{BigInt, Sign};
use recurra::{Result, num_rational::BigRational, prelude::*};

/// Up to this many digits, or bits of a reciprocal, num-bigint is as fast.
const PLAIN: u64 = 8192;

/// A power of ten, ready to divide by.
struct Divisor {
    power: BigInt,
    reciprocal: BigInt,
}

impl Divisor {
    /// Barrett's method, for a natural number below the square of the power.
    fn div_rem(&self, x: BigInt) -> Result<(BigInt, BigInt)> {
        let bits = self.power.bits();
        let mut quotient = (&x >> (bits - 1)).try_mul(&self.reciprocal)? >> (bits + 1);
        let mut rest = x - quotient.try_mul(&self.power)?;
        while rest.sign() == Sign::Minus {
            (quotient, rest) = (quotient - 1, rest + &self.power);
        }
        while rest >= self.power {
            (quotient, rest) = (quotient + 1, rest - &self.power);
        }
        Ok((quotient, rest))
    }
}

/// 4ⁿ/`x` to within a few units for an `x` of n bits, by Newton's method.
fn reciprocal(x: &BigInt) -> Result<BigInt> {
    let (one, bits) = (BigInt::from(1), x.bits());
    if bits <= PLAIN {
        return Ok((one << (2 * bits)) / x);
    }
    let half = bits / 2 + 8;
    let rough = reciprocal(&(x >> (bits - half)))?;
    let error = (one << (bits + half)) - x.try_mul(&rough)?;
    let correction = rough.try_mul(&(error >> (half - 4)))? >> (half + 4);
    Ok((rough << (bits - half)) + correction)
}

/// Appends `x` as 2^`divisors.len()` blocks of `width` digits.
fn append(text: &mut String, x: BigInt, divisors: &[Divisor], width: usize) -> Result<()> {
    let Some((largest, smaller)) = divisors.split_last() else {
        text.push_str(&format!("{x:0width$}"));
        return Ok(());
    };
    let (high, low) = largest.div_rem(x)?;
    append(text, high, smaller, width)?;
    append(text, low, smaller, width)
}

pub fn decimal(x: BigInt) -> Result<String> {
    // 0.30103 is just above log₁₀ 2.
    let digits = x.bits() * 30_103 / 100_000 + 1;
    if digits <= PLAIN {
        return Ok(x.to_string());
    }
    let levels = digits.div_ceil(PLAIN).next_power_of_two().ilog2();
    let width = digits.div_ceil(1 << levels) as usize;
    let mut divisors: Vec<Divisor> = Vec::new();
    for _ in 0..levels {
        let power = match divisors.last() {
            Some(Divisor { power, .. }) => power.try_mul(power)?,
            None => BigInt::from(10).pow(width as u32),
        };
        divisors.push(Divisor { reciprocal: reciprocal(&power)?, power });
    }
    let ((sign, magnitude), mut text) = (x.into_parts(), String::with_capacity(width << levels));
    append(&mut text, magnitude.into(), &divisors, width)?;
    let zeros = text.len() - text.trim_start_matches('0').len();
    text.replace_range(..zeros, if sign == Sign::Minus { "-" } else { "" });
    Ok(text)
}

/// `p/q`, or `p` alone for a whole number.
pub fn decimal_fraction(x: BigRational) -> Result<String> {
    match (x.is_integer(), x.into_raw()) {
        (true, (p, _)) => decimal(p),
        (false, (p, q)) => Ok(format!("{}/{}", decimal(p)?, decimal(q)?)),
    }
}

pub fn strings<T: ToString>(values: &[T]) -> Vec<String> {
    values.iter().map(T::to_string).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fast_digits_are_those_of_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(3);
        for digits in [0, 1, 8191, 8192, 8193, 16_384, 16_385, 70_001] {
            let power = BigInt::from(10).pow(digits);
            let bytes: Vec<u8> = (0..power.bits() / 8).map(|_| rng.u8(..)).collect();
            let ones = (BigInt::from(1) << power.bits()) - 1;
            for x in [&power - 1, -&power, power + 1, ones, BigInt::from_signed_bytes_le(&bytes)] {
                assert_eq!(decimal(x.clone()), Ok(x.to_string()), "{digits}");
            }
        }
    }
}
