//! Powers, and the rings' own arithmetic.

use recurra::algebra::power_with;
use recurra::nalgebra::{Matrix3, matrix};
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_complex::Complex;
use recurra::num_rational::Ratio;
use recurra::num_traits::{Inv, One, Pow};
use recurra::{Error, Limit, prelude::*};
use std::num::Wrapping;

#[test]
fn a_power_takes_at_most_twice_the_logarithm() {
    for n in (1..2000u128).chain([1 << 64, (1 << 64) - 1, u128::MAX]) {
        let mut operations = 0;
        let sum = power_with(&1u128, n, |a, b| {
            operations += 1;
            a + b
        });
        assert_eq!(sum, Ok(n));
        assert!(operations <= 2 * n.ilog2(), "{operations} operations for {n}");
    }
    assert!(power_with(&1, 0, |a, b| a + b).is_err());
    assert!(power_with(&1, -1, |a, b| a + b).is_err());
}

#[test]
fn exponents_of_any_size_and_sign() {
    let huge = BigInt::from(10).pow(200u32);
    assert_eq!(Additive(BigInt::from(3)).power_signed(-&huge).0, -3 * &huge);
    let three = Mod::<1_000_000_007>::new(3);
    let expected = BigInt::from(3).modpow(&huge, &1_000_000_007.into());
    assert_eq!(Multiplicative(three).try_power(&huge).unwrap().0, Mod::from(&expected));
    assert_eq!(Pow::pow(three, -huge), Mod::from(expected).inv());
    assert!(Multiplicative(three).try_power(-1).is_err());
    assert_eq!(Multiplicative(Mod::<7>::new(0)).try_power_signed(-1), Err(Error::NotInvertible));
}

#[test]
fn powers_of_primitives_are_exact_or_refused() {
    for base in i8::MIN..=i8::MAX {
        for n in 0..10 {
            let power = Multiplicative(base).try_power(n).ok();
            assert_eq!(power, base.checked_pow(n).map(Multiplicative));
        }
    }
    assert!(Some(Additive(100i8)).try_power(2).is_err());
    assert!((Min(1), Additive(100i8)).try_power(2).is_err());
    assert!(Multiplicative(matrix![1i64, 1; 1, 0]).try_power(92).is_err());
    assert!(Multiplicative(Complex::new(1i8, 1)).try_power(15).is_err());
    assert!(Multiplicative(Ratio::new(1i8, 2)).try_power(7).is_err());
    assert!(Multiplicative(MinPlus::new(100i8)).try_power(2).is_err());
}

#[test]
fn growth_is_refused_only_when_it_passes_the_limit() {
    let too_large = |error| matches!(error, Error::LimitExceeded { limit: Limit::Bits, .. });
    assert!(too_large(String::from("a").try_power(1u64 << 40).unwrap_err()));
    assert!(too_large(vec![()].try_power(u128::MAX).unwrap_err()));
    assert!(too_large(Multiplicative(BigUint::from(3u8)).try_power(1u64 << 31).unwrap_err()));
    let limits = Limits::new().with_max_bits(8_000_000);
    assert_eq!(String::from("a").try_power_within(1_000_000, limits).unwrap().len(), 1_000_000);
    assert!(too_large(String::from("a").try_power_within(1_000_001, limits).unwrap_err()));

    let far = BigInt::one() << 40_000;
    let shear = Multiplicative(matrix![1, 1; 0, 1].map(BigInt::from));
    assert_eq!(shear.try_power(&far).unwrap().0[(0, 1)], far);
}

fn check_modulus<const M: u64>() {
    let mut rng = fastrand::Rng::with_seed(M);
    let reduce = |x: BigInt| u64::try_from((x % M + M) % M).unwrap();
    let edges = [0, 1, -1, i128::MIN, i128::MAX, i64::MIN.into(), i128::from(M) - 1];
    let values: Vec<i128> = edges.into_iter().chain((0..20).map(|_| rng.i128(..))).collect();
    for &x in &values {
        let a = Mod::<M>::from(x);
        assert_eq!(a.value(), reduce(x.into()));
        assert_eq!(Mod::<M>::from(x as i64).value(), reduce((x as i64).into()));
        assert_eq!(x.to_string().parse(), Ok(a));
        assert_eq!((-a).value(), reduce(-BigInt::from(x)));
        for &y in &values {
            let b = Mod::<M>::from(y);
            assert_eq!((a + b).value(), reduce(BigInt::from(x) + y));
            assert_eq!((a - b).value(), reduce(BigInt::from(x) - y));
            assert_eq!((a * b).value(), reduce(BigInt::from(x) * y));
        }
    }
    let residues: Vec<Mod<M>> = values.iter().map(|&x| x.into()).collect();
    let big = || values.iter().map(|&x| BigInt::from(x));
    assert_eq!(residues.iter().sum::<Mod<M>>().value(), reduce(big().sum()));
    assert_eq!(residues[1..].iter().product::<Mod<M>>().value(), reduce(big().skip(1).product()));
}

#[test]
fn residues_agree_with_big_integers() {
    check_modulus::<1>();
    check_modulus::<2>();
    check_modulus::<998_244_353>();
    check_modulus::<{ 1 << 32 }>();
    check_modulus::<{ (1 << 32) + 1 }>();
    check_modulus::<{ 1 << 63 }>();
    check_modulus::<{ (1 << 63) + 1 }>();
    check_modulus::<{ u64::MAX }>();
}

#[test]
fn a_residue_debugs_with_its_modulus() {
    assert_eq!(format!("{:?} {:?}", Mod::<7>::new(10), Gf2::from(3)), "3 (mod 7) Gf2(1)");
}

#[test]
fn only_whole_numbers_parse() {
    for text in ["", "-", "+-1", "1.0", " 1", "1e3", "١"] {
        assert_eq!(text.parse::<Mod<7>>(), Err(Error::InvalidDigits), "{text:?}");
    }
}

#[test]
fn units_are_inverted_and_other_elements_are_not() {
    assert_eq!(Wrapping(3u8).try_inv(), Ok(Wrapping(171)));
    assert!(Wrapping(2u128).try_inv().is_err());
    assert_eq!((-1i8).try_inv(), Ok(-1));
    assert!(u8::MAX.try_inv().is_err());
    assert_eq!(Ratio::new(-2i8, 3).try_inv(), Ok(Ratio::new(-3, 2)));
    assert!(Ratio::from(i8::MIN).try_inv().is_err());
    assert_eq!(Complex::new(0i8, 1).try_inv(), Ok(Complex::new(0, -1)));
    assert_eq!(Complex::new(100i8, 1).try_inv(), Err(Error::NotInvertible));
    assert_eq!(
        Complex::new(0.0, 2f64.powi(900)).try_inv(),
        Ok(Complex::new(0.0, -2f64.powi(-900)))
    );
    assert_eq!(MinPlus::new(3).try_inv(), Ok(MinPlus::new(-3)));

    let unimodular = matrix![2i64, 3, 1; 1, 2, 1; 1, 1, 1];
    assert_eq!(unimodular.try_inv().unwrap() * unimodular, Matrix3::one());
    assert_eq!(matrix![2i64, 0; 0, 1].try_inv(), Err(Error::NotInvertible));
}

#[test]
fn a_dot_product_overflows_only_if_its_sum_does() {
    let mut rng = fastrand::Rng::with_seed(3);
    let edges = [i128::MIN, i128::MAX, -1, 0, 1, 1 << 64, -(1 << 63)];
    for _ in 0..20_000 {
        let [a, b] = [(); 2].map(|()| [(); 3].map(|()| rng.choice(edges).unwrap()));
        let exact: BigInt = a.iter().zip(&b).map(|(&x, &y)| BigInt::from(x) * y).sum();
        assert_eq!(i128::dot_product(a.iter().zip(&b)).ok(), exact.try_into().ok());
    }
}
