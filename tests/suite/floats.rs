//! Jumps over floats against exact arithmetic.

use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_complex::Complex;
use recurra::num_rational::BigRational;
use recurra::num_traits::{Signed, ToPrimitive};
use recurra::{Error, Limit, prelude::*};

fn exact(x: f64) -> BigRational {
    BigRational::from_float(x).unwrap()
}

/// The nearest `f64` to a term, by stepping in integers: b(i) = a(i)·2^(64(i+1)).
fn stepped<const K: usize>(recurrence: &Recurrence<f64, K>, n: usize) -> f64 {
    let scaled = |values: &[f64; K]| -> Vec<BigInt> {
        let whole = |(i, x): (usize, &f64)| exact(*x) * (BigInt::from(1) << (64 * (i + 1)));
        values
            .iter()
            .enumerate()
            .map(whole)
            .inspect(|x| assert!(x.is_integer()))
            .map(|x| x.to_integer())
            .collect()
    };
    let (signature, mut terms) = (scaled(recurrence.signature()), scaled(recurrence.initial()));
    while terms.len() <= n {
        terms.push(signature.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    BigRational::new_raw(terms[n].clone(), BigInt::from(1) << (64 * (n + 1))).to_f64().unwrap()
}

fn random_terms_are_nearest<const K: usize>(rng: &mut fastrand::Rng) {
    for round in 0..150 {
        let mut entry = |_| match round % 3 {
            0 => f64::from(rng.i8(-3..=3)),
            1 => f64::from(rng.i8(-8..=8)) / 4.0,
            _ => 4.0 * rng.f64() - 2.0,
        };
        let recurrence =
            Recurrence::<f64, K>::new(std::array::from_fn(&mut entry), std::array::from_fn(entry));
        for n in [rng.usize(..40), rng.usize(..400)] {
            assert_eq!(recurrence.at(n), Ok(stepped(&recurrence, n)), "{recurrence} at {n}");
        }
    }
}

#[test]
fn terms_are_the_nearest_floats() {
    let mut rng = fastrand::Rng::with_seed(1);
    random_terms_are_nearest::<1>(&mut rng);
    random_terms_are_nearest::<2>(&mut rng);
    random_terms_are_nearest::<3>(&mut rng);
    random_terms_are_nearest::<8>(&mut rng);
}

#[test]
fn runs_at_negative_indices_match_rationals() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let mut entries = || [(); 3].map(|()| f64::from(rng.i8(-5..=5)));
        let recurrence = Recurrence::new(entries(), entries());
        let n = -rng.i32(1..70);
        let expected = recurrence.map(exact).advanced(n).map(|r| r.map(|x| x.to_f64().unwrap()));
        assert_eq!(recurrence.advanced(n), expected, "{recurrence} at {n}");
    }
}

#[test]
fn complex_terms_match_rationals() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..60 {
        let mut part = || f64::from(rng.i8(-9..=9)) + 0.5;
        let mut entries = || [(); 2].map(|()| Complex::new(part(), part()));
        let recurrence = Recurrence::new(entries(), entries());
        let n = rng.i32(-40..120);
        let term = recurrence.map(|z| Complex::new(exact(z.re), exact(z.im))).at(n).unwrap();
        let nearest = Complex::new(term.re.to_f64().unwrap(), term.im.to_f64().unwrap());
        assert_eq!(recurrence.at(n), Ok(nearest), "{recurrence} at {n}");
    }
    let turn = Recurrence::new([Complex::new(0f32, 1.0)], [Complex::new(2.0, 0.0)]);
    assert_eq!(turn.nth(u64::MAX), Complex::new(0.0, -2.0));
}

#[test]
fn single_precision_is_rounded_once() {
    // 1 + 2⁻²⁴ + 2⁻⁶⁰ would become a tie in an `f64`, and then 1.
    let sum = Recurrence::new([1f32; 3], [1.0, 2f32.powi(-24), 2f32.powi(-60)]);
    assert_eq!(sum.nth(3), 1.0 + f32::EPSILON);
    let fibonacci = Recurrence::new([1f32, 1.0], [0.0, 1.0]);
    assert_eq!(fibonacci.nth(186), Recurrence::new([1u128, 1], [0, 1]).nth(186) as f32);
    assert_eq!(fibonacci.nth(187), f32::INFINITY);
}

#[test]
fn repeated_roots_keep_every_digit() {
    let parabola = Recurrence::new([3.0, -3.0, 1.0], [0.1, 0.7, 1.9]);
    let [a, b, c] = parabola.initial().map(exact);
    for n in [1_000, -1_000_000, 10i128.pow(18), i128::MAX] {
        let x = BigRational::from_integer(n.into());
        let pairs = &x * (&x - exact(1.0)) / exact(2.0);
        let term = &a + (&b - &a) * &x + (&c - &b - &b + &a) * pairs;
        assert_eq!(parabola.at(n), Ok(term.to_f64().unwrap()));
    }
}

#[test]
fn roots_that_are_not_excited_do_no_harm() {
    let constant = Recurrence::new([3.0, -2.0], [1.0, 1.0]);
    for n in [60, 2_000, 1_000_000, u64::MAX] {
        assert_eq!(constant.nth(n), 1.0);
    }
    // (x − 1)²(x − 3)(x − ½)
    let line = Recurrence::new([5.5, -9.5, 6.5, -1.5], [3.0, 10.0, 17.0, 24.0]);
    for n in [1e12, -1e12] {
        let expected = [3.0, 10.0, 17.0, 24.0].map(|a| a + 7.0 * n);
        assert_eq!(line.advanced(n as i64).unwrap().initial(), &expected);
    }
    assert_eq!(Recurrence::new([3.1, -2.0], [0.0, 0.0]).nth(u64::MAX), 0.0);
    let barely = Recurrence::new([3.0, -2.0], [1.0, 1.0 + f64::EPSILON]);
    assert_eq!(barely.nth(1052), 2f64.powi(1000));
}

#[test]
fn an_addend_below_the_precision_is_not_lost() {
    // The dominant root is about 1 + 2⁻³⁰⁰.
    let creeping = Recurrence::new([1.0, 2f64.powi(-300)], [1.0, 1.0]);
    assert_eq!(creeping.at(BigUint::from(1u8) << 300), Ok(std::f64::consts::E));
}

#[test]
fn terms_beyond_the_range_are_infinite_or_zero() {
    let fibonacci = Recurrence::new([1.0, 1.0], [0.0, 1.0]);
    assert_eq!(fibonacci.nth(1476), stepped(&fibonacci, 1476));
    assert_eq!(fibonacci.nth(1477), f64::INFINITY);
    let damped = Recurrence::new([1.9, -0.95], [0.0, 1.0]);
    let alternating = Recurrence::new([-2.5, 1.1], [1.0, 1.0]);
    for bits in [20, 64, 200, 900, 20_000] {
        let n: BigInt = BigInt::from(1) << bits;
        assert_eq!(fibonacci.at(&n), Ok(f64::INFINITY));
        assert_eq!(fibonacci.at(-&n), Ok(f64::NEG_INFINITY));
        assert_eq!(damped.at(&n), Ok(0.0));
        if bits < 1000 {
            assert_eq!(alternating.at(&n), Ok(f64::NEG_INFINITY));
            assert_eq!(alternating.at(n + 1), Ok(f64::INFINITY));
        }
    }
    let shrinking = Recurrence::new([0.75], [1e-300f64]);
    for n in 50..200 {
        let term = exact(1e-300) * exact(0.75).pow(n);
        assert_eq!(shrinking.at(n), Ok(term.to_f64().unwrap()));
    }
    assert_eq!(Recurrence::new([2.0], [5e-324]).nth(1074), 1.0);
    assert_eq!(Recurrence::new([0.0, 0.0], [1.0, 1.0]).nth(u64::MAX), 0.0);
}

#[test]
fn an_oscillator_keeps_its_energy() {
    let wave = Recurrence::new([1.9, -1.0], [0.0, 1.0]);
    for bits in [30, 64, 128, 500] {
        let [a, b] = wave.advanced(BigUint::from(1u8) << bits).unwrap().initial().map(exact);
        let drift = &a * &a + &b * &b - exact(1.9) * a * b - exact(1.0);
        assert!(drift.abs() < exact(1e-14));
    }
}

#[test]
fn what_cannot_be_trusted_is_refused() {
    let wave = Recurrence::new([1.9, -1.0], [0.0, 1.0]);
    assert_eq!(wave.at(BigUint::from(1u8) << 3000), Err(Error::PrecisionLost));
    // Every third term is a zero, between neighbours of size 3ⁿ.
    let spiral = Recurrence::new([3.0, -9.0], [0.0, 1.0]);
    assert_eq!(spiral.at(600), Ok(0.0));
    assert_eq!(spiral.at(3_000_000), Err(Error::PrecisionLost));
    assert_eq!(Recurrence::new([1.0, 0.0], [1.0, 1.0]).at(-1), Err(Error::NotInvertible));
    let refused = wave.at_within(u64::MAX, Limits::new().with_max_steps(1000));
    assert!(matches!(refused, Err(Error::LimitExceeded { limit: Limit::Steps, .. })));
}

#[test]
fn input_that_is_not_finite_gives_nan() {
    assert!(Recurrence::new([1.0, f64::INFINITY], [1.0, 1.0]).nth(9).is_nan());
    assert!(Recurrence::new([1.0, 1.0], [f64::NAN, 1.0]).nth(9).is_nan());
}

#[test]
fn the_highest_precision_fits_a_small_stack_at_order_200() {
    // 3·(1/3) − 1 is a zero that only the highest precision confirms.
    let mut signature = [Complex::new(0.0, 0.0); 200];
    let mut initial = signature;
    (signature[198].re, signature[199].re) = (3.0, 3.0);
    (initial[0].re, initial[199].re) = (1.0, 3.0);
    let jump = move || Recurrence::new(signature, initial).at(-1);
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(jump).unwrap();
    assert_eq!(thread.join().unwrap(), Ok(Complex::new(0.0, 0.0)));
}
