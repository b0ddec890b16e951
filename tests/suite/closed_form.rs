//! Closed forms: their values against stepping, and their texts.
#![cfg(feature = "closed-form")]

#[cfg(feature = "cli")]
#[path = "closed_form/command.rs"]
mod command;
#[path = "closed_form/reader.rs"]
mod reader;

use crate::common::{self, FAR};
use recurra::num_bigint::BigInt;
use recurra::num_rational::BigRational;
use recurra::recurrence::ClosedForm;
use recurra::{Error, prelude::*};

type Exact = DynRecurrence<BigRational>;

fn solved(signature: &[i64], initial: &[i64]) -> ClosedForm {
    DynRecurrence::new(signature.to_vec(), initial.to_vec()).unwrap().closed_form().unwrap()
}

fn fraction(rng: &mut fastrand::Rng) -> BigRational {
    BigRational::new(rng.i8(-4..5).into(), [1, 1, 1, 1, 2, 3][rng.usize(..6)].into())
}

/// A recurrence whose characteristic polynomial has repeated factors of up to this degree, with
/// roots of unity and zero among the roots, and often an irregular start.
fn random(rng: &mut fastrand::Rng, degree: usize) -> Exact {
    let whole = |x: i64| BigRational::from(BigInt::from(x));
    let mut product = Polynomial::new(vec![whole(1)]);
    for _ in 0..rng.usize(..4) {
        let length = rng.usize(1..=degree);
        let mut factor: Vec<_> = match rng.u8(..3) {
            0 => (0..length).map(|_| whole(1)).collect(),
            _ => (0..length).map(|_| fraction(rng)).collect(),
        };
        factor.push(whole(1));
        for _ in 0..[1, 1, 2, 3][rng.usize(..4)].min(6 / length) {
            product = &product * &Polynomial::new(factor.clone());
        }
    }
    let signature: Vec<_> = product.coefficients().iter().rev().skip(1).map(|c| -c).collect();
    let initial = (0..signature.len() + rng.usize(..3)).map(|_| fraction(rng)).collect();
    Exact::new(signature, initial).unwrap()
}

fn first_terms(sequence: &Exact) -> Vec<BigRational> {
    common::stepped(sequence.signature(), sequence.initial(), sequence.initial().len() + 6)
}

#[test]
fn the_formula_gives_the_terms_from_the_least_index_that_it_can() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..120 {
        let sequence = random(&mut rng, 4);
        let (form, terms) = (sequence.closed_form().unwrap(), first_terms(&sequence));
        let start = usize::try_from(form.valid_from()).unwrap();
        for (n, term) in terms.iter().enumerate() {
            assert_eq!(form.evaluate(n).ok().as_ref(), (n >= start).then_some(term), "{sequence}");
        }
        let least = sequence.minimal().unwrap();
        assert_eq!(start, least.initial().len() - least.order(), "{sequence}");
    }
}

#[test]
fn surds_and_tables_are_written_with_their_true_values() {
    use recurra::num_traits::ToPrimitive;
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..150 {
        let sequence = random(&mut rng, 2);
        let form = sequence.closed_form().unwrap();
        let (text, start) = (form.to_sympy(), form.valid_from().try_into().unwrap());
        for (n, term) in first_terms(&sequence).iter().enumerate().skip(start) {
            let term = term.to_f64().unwrap();
            let error = (reader::value(&text, n) - term).l1_norm();
            assert!(error < 1e-3 * (1.0 + term.abs()), "{sequence}: {text}");
        }
    }
}

#[test]
#[cfg(feature = "notation")]
fn with_rational_roots_the_plain_text_is_read_back_in_any_index() {
    use recurra::notation::Sequence;
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..120 {
        let (sequence, first) = (random(&mut rng, 1), [0, 0, 1, -3, 300][rng.usize(..5)]);
        let form = Sequence::new(&sequence, first).unwrap().closed_form().unwrap();
        let read: Sequence =
            format!("a(n) = {form} for n >= {}", form.valid_from()).parse().unwrap();
        let tail = sequence.advanced(form.valid_from() - first).unwrap();
        assert_eq!(read.to_recurrence().unwrap().first_difference(&tail), Ok(None), "{form}");
        assert_eq!(form.evaluate(form.valid_from() + 7), Ok(tail.nth(7)), "{form}");
    }
}

#[test]
fn formulas_read_as_people_write_them() {
    let cases: [(&[i64], &[i64], &str); 20] = [
        (&[], &[], "0"),
        (&[0, 0], &[4, 5], "0"),
        (&[3, -2], &[0, 1], "2^n - 1"),
        (&[3, -2], &[1, 3], "2^(n + 1) - 1"),
        (&[2, -1], &[-2, -1], "n - 2"),
        (&[0, 0, 2], &[3, 0, 0], "sum(x^n over x^3 - 2 = 0)"),
        (&[0, 0, 2], &[0, 1, 0], "sum(x^(n - 1) over x^3 - 2 = 0)/3"),
        (&[2], &[1000], "1000*2^n"),
        (&[1, 2], &[0, 1], "(2^n - (-1)^n)/3"),
        (&[4, -4], &[0, 1], "n*2^(n - 1)"),
        (&[4, -5, 2], &[0, 0, 1], "2^n - n - 1"),
        (&[4, -6, 4, -1], &[0, 1, 5, 14], "n*(n + 1)*(2*n + 1)/6"),
        (&[1, 1], &[2, 1], "((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n"),
        (&[2, 1], &[0, 1], "((1 + sqrt(2))^n - (1 - sqrt(2))^n)/(2*sqrt(2))"),
        (&[2, -5], &[2, 2], "(1 + 2*i)^n + (1 - 2*i)^n"),
        (&[0, 0, 1], &[5, 0, 7], "[5, 0, 7][n mod 3]"),
        (&[1, 0, 1, -1], &[0, 0, 0, 1], "(n - [0, 1, 2][n mod 3])/3"),
        (&[2, 0, -2, 1], &[0, 0, 1, 2], "(2*n^2 - 1 + (-1)^n)/8"),
        (&[1, 1, 1], &[0, 0, 1], "sum(x^n/(3*x^2 - 2*x - 1) over x^3 - x^2 - x - 1 = 0)"),
        (&[0, 1, 1], &[0, 2, 3], "sum(x^(n + 1) over x^3 - x - 1 = 0)"),
    ];
    let texts = cases.map(|(signature, initial, _)| solved(signature, initial).to_string());
    assert_eq!(texts, cases.map(|case| case.2));
    assert_eq!(
        solved(&[1, 1, 1], &[0, 0, 1]).to_latex(),
        r"\sum_{x^{3} - x^{2} - x - 1 = 0} \frac{x^{n}}{3 x^{2} - 2 x - 1}"
    );
    assert_eq!(solved(&[2], &[1000]).to_latex(), r"1000 \cdot 2^{n}");
    assert_eq!(solved(&[0, 0, 1], &[5, 0, 7]).to_latex(), r"\left[5, 0, 7\right]_{n \bmod 3}");
}

#[test]
fn squares_leave_a_surd_with_no_long_factoring() {
    let prime = BigInt::from(u128::MAX >> 1);
    let text = |square: BigInt| {
        let form = Recurrence::new([0.into(), square], [2.into(), 0.into()]).closed_form();
        form.unwrap().to_string()
    };
    assert!(text(BigInt::from(7 * 1_000_003u64.pow(2))).starts_with("(1000003*sqrt(7))^n"));
    assert!(text(&prime * &prime * 54).starts_with(&format!("({}*sqrt(6))^n", &prime * 3)));
    assert!(text(&prime << 200).starts_with(&format!("({}*sqrt({prime}))^n", 1u128 << 100)));
}

#[test]
fn tables_stay_short_where_the_period_is_long() {
    // The ways to pay n with coins of these values have the period 1,616,615.
    let coin = |value| (0..=value).map(|i| i64::from(i == 0) - i64::from(i == value)).collect();
    let one = Polynomial::new(vec![1]);
    let q = [5, 7, 11, 13, 17, 19].into_iter().fold(one.clone(), |q, value| &q * &coin(value));
    let ways = DynRecurrence::from_generating_function(&one, &q).unwrap().map(BigInt::from);
    let form = ways.closed_form().unwrap();
    assert!(form.to_string().len() < 1000, "{form}");
    assert_eq!(form.evaluate(FAR), Ok(ways.nth(FAR).into()));
}

#[test]
fn refusals_name_their_cause() {
    let inexact = Recurrence::new([0.5], [1.0]).closed_form().unwrap_err();
    assert!(inexact.to_string().contains("integers or fractions"));
    assert!(matches!(solved(&[1, 1], &[0, 1]).evaluate(FAR), Err(Error::LimitExceeded { .. })));
    assert!(solved(&[2], &[1, 1]).evaluate(0).unwrap_err().to_string().contains("holds"));
    let long = common::dynamic(300, 0, || 1);
    let refused = long.closed_form_within(Limits::new().with_max_steps(100_000));
    assert!(matches!(refused, Err(Error::LimitExceeded { .. })));
}

#[test]
#[cfg(feature = "serde")]
fn the_stored_form_opens_and_is_checked() {
    let stored: String = include_str!("../fixtures/closed_form.json").split_whitespace().collect();
    let form: ClosedForm = serde_json::from_str(&stored).unwrap();
    assert_eq!(serde_json::to_string(&form).unwrap(), stored);
    let values: Vec<_> = (1..8).map(|n| form.evaluate(n).unwrap().to_string()).collect();
    assert_eq!(values, ["0", "0", "0", "1", "0", "1", "2"]);
    let mut rng = fastrand::Rng::with_seed(4);
    for form in (0..20).map(|_| random(&mut rng, 3).closed_form().unwrap()) {
        let text = serde_json::to_string(&form).unwrap();
        assert_eq!(serde_json::from_str::<ClosedForm>(&text).unwrap(), form);
    }
    let with = |pointer: &str, value: serde_json::Value| {
        let mut json = serde_json::to_value(&form).unwrap();
        *json.pointer_mut(pointer).unwrap() = value;
        serde_json::from_value::<ClosedForm>(json).unwrap_err().to_string()
    };
    let list = |values| serde_json::to_value(common::bigs(values)).unwrap();
    let zero = serde_json::to_value(BigInt::ZERO).unwrap();
    assert!(with("/format", 2.into()).contains("format 2"));
    assert!(with("/tables/0/values", list(&[])).contains("a table"));
    assert!(with("/sums/0/polynomial", list(&[1, 2, 1])).contains("distinct roots"));
    assert!(with("/sums/0/polynomial", list(&[])).contains("distinct roots"));
    assert!(with("/sums/0/coefficients/0/denominator", zero).contains("reduced"));
    assert!(with("/sums/0/coefficients/0/numerators", list(&[1, 1, 1])).contains("reduced"));
}
