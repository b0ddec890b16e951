//! Leading digits and dominant parts, against exact terms.
#![cfg(feature = "closed-form")]

use crate::common::{FAR, bigs, dynamic};
use recurra::num_bigint::{BigInt, BigUint, Sign};
use recurra::num_rational::BigRational;
use recurra::num_traits::{Pow, Signed, ToPrimitive, Zero};
use recurra::{Error, prelude::*, sequences::FIBONACCI};

fn exact(signature: &[i64], initial: &[i64]) -> DynRecurrence<BigInt> {
    DynRecurrence::new(bigs(signature), bigs(initial)).unwrap()
}

/// The naive twin: scales by ten until the digits stand before the point, and rounds to even.
fn rounded(term: &BigRational, count: usize) -> String {
    let ten = BigRational::from(BigInt::from(10));
    let length = |x: &BigInt| x.magnitude().to_string().len() as i32;
    let mut exponent = length(term.numer()) - length(term.denom());
    exponent -= i32::from(term.abs() < Pow::pow(&ten, exponent));
    let scaled = term.abs() * Pow::pow(&ten, count as i32 - 1 - exponent);
    let is_tie = (&scaled - scaled.floor()) * BigInt::from(2) == BigInt::from(1).into();
    let whole = scaled.round().to_integer();
    let digits = (&whole - u8::from(is_tie && whole.bit(0))).to_string();
    let (sign, point) =
        (if term.is_negative() { "-" } else { "" }, if count > 1 { "." } else { "" });
    let exponent = exponent + (digits.len() - count) as i32;
    format!("{sign}{}{point}{}e{exponent}", &digits[..1], &digits[1..count])
}

#[test]
fn leading_digits_are_those_of_the_exact_term() {
    let mut rng = fastrand::Rng::with_seed(14);
    for round in 0..150 {
        let (order, extra) = (rng.usize(1..6), rng.usize(0..3) / 2);
        let denominators = if round % 3 == 0 { 4 } else { 1 };
        let sequence = dynamic(order, extra, || {
            BigRational::new(rng.i64(-3..4).into(), rng.i64(1..=denominators).into())
        });
        for n in [0, 1, 7, rng.i64(8..60), rng.i64(60..900), -rng.i64(1..200)] {
            let count = rng.usize(1..25);
            match (sequence.at(n), sequence.leading_digits(n, count)) {
                (Ok(term), Ok(digits)) if term.is_zero() => assert_eq!(digits.sign(), Sign::NoSign),
                (Ok(term), Ok(digits)) => {
                    assert_eq!(digits.to_string(), rounded(&term, count), "{sequence} at {n}");
                    let whole = term.abs().to_integer();
                    let length = if whole.is_zero() { 0 } else { whole.to_string().len() };
                    assert!(digits.length().is_none_or(|found| found == length.into()));
                }
                (term, digits) => assert_eq!(term.err(), digits.err(), "{sequence} at {n}"),
            }
        }
    }
}

#[test]
fn far_terms_get_their_digits() {
    let digits =
        |sequence: &DynRecurrence<BigInt>, n, count| sequence.leading_digits(n, count).unwrap();
    let fibonacci = FIBONACCI.leading_digits(FAR, 20).unwrap();
    assert_eq!(fibonacci.to_string(), "2.6289788186792204674e208987640249978733");
    assert_eq!(fibonacci.length(), Some(208_987_640_249_978_734u64.into()));

    // Round numbers stay exact, so a tie is settled, and a near miss has no proved length.
    assert_eq!(digits(&exact(&[10], &[-25]), FAR, 1).to_string(), format!("-2e{}", FAR + 1));
    assert_eq!(digits(&exact(&[10], &[1]), FAR, 3).length(), Some(BigUint::from(FAR + 1)));
    let nines = digits(&exact(&[11, -10], &[0, 9]), FAR, 3);
    assert_eq!((nines.to_string(), nines.length()), (format!("1.00e{FAR}"), None));

    assert_eq!(digits(&exact(&[3, -3, 1], &[0, 1, 4]), FAR, 2).to_string(), "1.0e36");
    assert_eq!(digits(&exact(&[0, 2], &[0, 1]), FAR, 2).sign(), Sign::NoSign);
    // At even n the thousands cancel, and 10ⁿ is left.
    let hidden = exact(&[10], &[1]).plus(&exact(&[1000], &[-1])).plus(&exact(&[-1000], &[1]));
    assert_eq!(digits(&hidden, FAR, 2).to_string(), format!("1.0e{FAR}"));
}

#[test]
fn what_cannot_be_rounded_is_refused() {
    let is_invalid = |result| matches!(result, Err(Error::InvalidArgument { .. }));
    // 25·10ⁿ + 1 is all but a tie at one digit.
    assert!(exact(&[11, -10], &[26, 251]).leading_digits(FAR, 1).is_err());
    assert!(is_invalid(FIBONACCI.leading_digits(5, 0)));
    assert!(is_invalid(FIBONACCI.map(Mod::<7>::from).leading_digits(5, 3)));
    assert!(matches!(FIBONACCI.leading_digits(5, usize::MAX), Err(Error::LimitExceeded { .. })));
}

#[test]
fn the_dominant_part_is_found_or_bounded() {
    let tie = ", as several roots share the largest modulus";
    let cases: [(&[i64], &[i64], String); 10] = [
        (&[1, 1], &[0, 1], "a(n) ~ 0.4472136 * 1.618034^n".into()),
        (&[-1, 1], &[0, 1], "a(n) ~ -0.4472136 * (-1.618034)^n".into()),
        (&[3, -2], &[5, 5], "a(n) ~ 5 * 1^n".into()),
        (&[6, -12, 8], &[0, 2, 16], "a(n) ~ 1 * n^2 * 2^n".into()),
        (&[2], &[7, 7, 1], "a(n) ~ 0.25 * 2^n".into()),
        (&[0, 0], &[7, 7], "a(n) = 0 for large n".into()),
        (&[0, 2], &[2, 0], format!("|a(n)| <= (2 + o(1)) * 1.414214^n{tie}")),
        (&[0, 0, 1], &[3, 0, 0], format!("|a(n)| <= (3 + o(1)) * 1^n{tie}")),
        // The roots are 5 and 3 ± 4i.
        (&[11, -55, 125], &[3, 11, 11], format!("|a(n)| <= (3 + o(1)) * 5^n{tie}")),
        // n·2ⁿ + (−2)ⁿ
        (&[2, 4, -8], &[1, 0, 12], format!("|a(n)| <= (1 + o(1)) * n * 2^n{tie}")),
    ];
    for (signature, initial, expected) in cases {
        assert_eq!(exact(signature, initial).asymptotics(7).unwrap().to_string(), expected);
    }
    // The many factors of x³⁰ − 3³⁰ tie, which needs no comparison of their roots.
    let mut lagged = vec![0; 30];
    lagged[29] = 3i64.pow(30);
    let pulse = exact(&lagged, &std::array::from_fn::<_, 30, _>(|i| i64::from(i == 0)));
    let growth = pulse.asymptotics_within(5, Limits::new().with_max_steps(1 << 24)).unwrap();
    assert_eq!(growth.to_string(), format!("|a(n)| <= (1 + o(1)) * 3^n{tie}"));
    // The roots 10³⁰ and −10³⁰ + 1 differ in modulus, if only just.
    let huge = BigInt::from(10).pow(30u8);
    let power = |root: BigInt| DynRecurrence::new(vec![root], bigs(&[1])).unwrap();
    assert!(!power(huge.clone()).plus(&power(1 - huge)).asymptotics(3).unwrap().is_bound());
    let golden = FIBONACCI.asymptotics(300).unwrap();
    let digits: BigInt = golden.root().digits().parse().unwrap();
    let unit = BigInt::from(10).pow(299u32);
    let expected = (&unit + (&unit * &unit * 5u8).sqrt()) / 2u8;
    assert!((digits - expected).abs() <= 1.into());
}

#[test]
fn terms_approach_their_dominant_part() {
    let (mut rng, mut compared) = (fastrand::Rng::with_seed(15), 0);
    for _ in 0..60 {
        let (order, extra) = (rng.usize(1..7), rng.usize(0..3));
        let sequence =
            dynamic(order, extra, || BigRational::new(rng.i64(-4..5).into(), rng.i64(1..3).into()));
        let (growth, roots) = (sequence.asymptotics(15).unwrap(), sequence.roots().unwrap());
        let [constant, root] =
            [growth.constant(), growth.root()].map(|x| x.to_string().parse::<f64>().unwrap());
        let Some(largest) = roots.first().map(|z| z.norm()) else { continue };
        assert!((largest / root.abs() - 1.0).abs() < 1e-13, "{sequence}");
        let mut smaller =
            roots.iter().map(|z| z.norm()).filter(|size| *size < largest * (1.0 - 1e-9));
        if growth.degree() == 0 && smaller.all(|size| size < 0.85 * largest) {
            let ratio = sequence.nth(200).to_f64().unwrap() / root.powi(200) / constant;
            assert!(
                if growth.is_bound() { ratio.abs() < 1.0001 } else { (ratio - 1.0).abs() < 1e-8 },
                "{sequence}"
            );
            compared += 1;
        }
    }
    assert!(compared > 25);
}

#[test]
fn roots_are_isolated_at_a_high_order_and_in_a_cluster() {
    let long = exact(&[1; 40], &[1; 40]);
    assert_eq!(long.asymptotics(15).unwrap().root().digits(), "199999999999909");
    // Mignotte's x⁷ − 2(1000x − 1)² has two roots that differ by about 10⁻¹³·⁵.
    let close = exact(&[0, 0, 0, 0, 2_000_000, -4000, 2], &[1, 0, 0, 0, 0, 0, 0]).roots().unwrap();
    let gap = (close[5] - close[6]).norm();
    assert!(close[5].im == 0.0 && 1e-14 < gap && gap < 1e-13, "{close:?}");
}

#[cfg(feature = "serde")]
#[test]
fn stored_forms_open() {
    use recurra::recurrence::Asymptotics;

    let stored = include_str!("../fixtures/asymptotics.json");
    let growth = FIBONACCI.asymptotics(4).unwrap();
    assert_eq!(serde_json::from_str::<Asymptotics>(stored).unwrap(), growth);
    assert_eq!(serde_json::to_string(&growth).unwrap(), stored.trim());
    for (from, to) in
        [("\"format\":1", "\"format\":2"), ("4472", "44é"), ("4472", "0472"), ("4472", "")]
    {
        assert!(serde_json::from_str::<Asymptotics>(&stored.replace(from, to)).is_err());
    }
}
