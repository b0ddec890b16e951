//! Sums the series e = 1/0! + 1/1! + 1/2! + … to a million decimal places, or as many as you ask for.
//!
//! The sum up to 1/n! is a(n)/n!, where a(n) = n·a(n−1) + 1. Both are terms of recurrences with
//! polynomial coefficients, so binary splitting computes them.
//!
//! Run it with `cargo run --release --features holonomic --example digits_of_e -- 1000000`.

use recurra::{num_bigint::BigInt, prelude::*, sequences::FACTORIAL};

/// The digits of e, without the point, up to this many decimal places.
fn digits_of_e(places: u64) -> recurra::Result<String> {
    let scale = Multiplicative(BigInt::from(10)).try_power(places)?.0;
    let (mut n, mut factorial_digits) = (1, 0.0);
    for spare_digits in (10..).step_by(10) {
        while factorial_digits < (places + spare_digits) as f64 {
            n += 1;
            factorial_digits += (n as f64).log10();
        }
        let numerator = FACTORIAL.with_forcing([1, 0]).map(BigInt::from).try_nth(n)?;
        let denominator = FACTORIAL.map(BigInt::from).try_nth(n)?;
        let scaled = numerator.try_mul(&scale)?;
        let digits = &scaled / &denominator;
        // The rest of the series is below 1/n!. The digits are right if adding that keeps them.
        if scaled + &scale <= (&digits + 1u8).try_mul(&denominator)? {
            return Ok(digits.to_string());
        }
    }
    unreachable!("e is irrational, so enough spare digits settle every place")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let places = std::env::args().nth(1).map_or(Ok(1_000_000), |text| text.parse())?;
    let digits = digits_of_e(places)?;
    println!("{}.{}", &digits[..1], &digits[1..]);
    Ok(())
}
