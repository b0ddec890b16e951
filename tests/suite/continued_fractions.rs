//! Continued fractions against rational arithmetic.

use recurra::Error;
use recurra::continued_fraction::ContinuedFraction as Cf;
use recurra::num_bigint::BigInt;
use recurra::num_rational::BigRational;
use recurra::num_traits::{Signed, Zero};
use std::cmp::Ordering;

fn first(value: &Cf, count: usize) -> Vec<BigInt> {
    value.terms().take(count).map(Result::unwrap).collect()
}

fn ratio(numer: i64, denom: i64) -> BigRational {
    BigRational::new(numer.into(), denom.into())
}

fn naive_terms(mut x: BigRational) -> Vec<BigInt> {
    let mut terms = vec![x.floor().to_integer()];
    while !x.is_integer() {
        x = (&x - x.floor()).recip();
        terms.push(x.floor().to_integer());
    }
    terms
}

/// The same number, with nothing known of it but its terms.
fn opaque(value: &Cf) -> Cf {
    Cf::from_terms(value.terms().map(Result::unwrap))
}

#[test]
fn gospers_operation_agrees_with_rationals() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let [x, y] = [(); 2].map(|()| ratio(rng.i64(-9..9), rng.i64(1..9)));
        let form = [(); 2].map(|()| [(); 4].map(|()| rng.i64(-2..=2)));
        let [above, below] = form.map(|[a, b, c, d]| {
            &x * &y * ratio(a, 1) + &x * ratio(b, 1) + &y * ratio(c, 1) + ratio(d, 1)
        });
        let expected = if below.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(naive_terms(above / below))
        };
        let [x, y] = [x, y].map(|r| Cf::from_ratio(r.numer().clone(), r.denom().clone()).unwrap());
        for value in [x.gosper(&y, form), opaque(&x).gosper(&opaque(&y), form)] {
            assert_eq!(value.terms().collect::<Result<Vec<_>, _>>(), expected);
        }
    }
}

#[test]
fn exact_surds_agree_with_intervals() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let [x, y] = [3u8, 12]
            .map(|d| Cf::from_surd(rng.i8(..), rng.i8(..) | 1, d, rng.i8(..) | 1).unwrap());
        let form = [(); 2].map(|()| [(); 4].map(|()| rng.i16(..)));
        assert_eq!(
            first(&x.gosper(&y, form), 40),
            first(&opaque(&x).gosper(&opaque(&y), form), 40)
        );

        let (prefix, cycle) = x.period().unwrap();
        assert!(prefix.iter().chain(cycle.iter().cycle()).take(99).eq(&first(&x, 99)));
        assert!(prefix.last() != cycle.last() && recurra::words::exponent(&cycle) == 1);
        if cycle.len() < 200 {
            assert_eq!(
                first(&(Cf::from_periodic(&prefix, &cycle).unwrap() - x), 9),
                [BigInt::ZERO]
            );
        }
    }
}

#[test]
fn periods_of_square_roots() {
    // OEIS A003285.
    let lengths = [0, 1, 2, 0, 1, 2, 4, 2, 0, 1, 2, 2, 5, 4, 2, 0, 1, 2, 6];
    assert!(
        (1u8..).zip(lengths).all(|(n, length)| Cf::sqrt(n).period().unwrap().1.len() == length)
    );
    assert!(Cf::pi().period().is_err());
    let limits = recurra::Limits::new().with_max_steps(1 << 20);
    assert!(Cf::sqrt(u128::MAX / 7).with_limits(limits).period().is_err());
}

#[test]
fn convergents_jump() {
    for value in [Cf::sqrt(61u8), Cf::from_surd(-7, 3, 2u8, 5).unwrap(), Cf::e()] {
        for (n, convergent) in (0..80).zip(value.convergents()) {
            assert_eq!(value.convergent(n), convergent);
        }
    }
    assert_eq!(Cf::from_ratio(7, 3).unwrap().convergent(u64::MAX), Ok(ratio(7, 3)));
    assert!(Cf::sqrt(2u8).convergent(u64::MAX).is_err());
}

#[test]
fn best_approximations_agree_with_search() {
    for value in
        [Cf::pi(), -Cf::e(), Cf::from_ratio(5, 12).unwrap(), Cf::pi() / Cf::pi() / Cf::from(2)]
    {
        let close = BigRational::from_float(value.to_f64().unwrap()).unwrap();
        let mut least = ratio(1, 1);
        for bound in 1..120u8 {
            let nearest = (&close * ratio(bound.into(), 1)).round() / ratio(bound.into(), 1);
            least = least.min((nearest - &close).abs());
            let found = value.best_approximation(bound).unwrap();
            assert!(
                *found.denom() <= bound.into()
                    && (found - &close).abs() - &least < ratio(1, 1 << 50)
            );
        }
    }
}

#[test]
fn what_never_settles_is_an_error_and_holds_nothing_up() {
    let nothing = Cf::pi() - Cf::pi();
    let items: Vec<_> = nothing.terms().collect();
    let [Err(Error::Unsettled { bounds: Some(bounds), .. })] = &items[..] else {
        panic!("{items:?}")
    };
    assert!(
        bounds[0].is_negative() && bounds[1].is_positive() && bounds[1].denom().bits() > 16_000
    );

    assert_eq!(first(&(&nothing + Cf::e()), 300), first(&Cf::e(), 300));
    assert_eq!((&nothing + Cf::from(1)).to_decimal(3).unwrap(), "1.000");
    assert_eq!((&nothing + Cf::from_ratio(1, 4).unwrap()).to_decimal(1).unwrap(), "0.2");
    assert_eq!(nothing.to_f64(), Ok(0.0));
    assert!(nothing.compare(&Cf::from(0), &ratio(0, 1)).is_err());
    assert!(matches!((Cf::e() / &nothing).to_f64(), Err(Error::Unsettled { bounds: None, .. })));

    assert_eq!((Cf::e() / Cf::from(0)).to_f64(), Err(Error::DivisionByZero));
    assert_eq!((Cf::from(1) / Cf::from(0) * Cf::from(0)).period(), Err(Error::DivisionByZero));
    assert_eq!(first(&(Cf::pi() * Cf::from(0)), 9), [BigInt::ZERO]);
}

#[test]
fn large_and_tiny_values_are_not_mistaken_for_unsettled() {
    let huge = Cf::from(BigInt::from(1) << 40_000);
    assert_eq!(first(&(Cf::e() * &huge / &huge), 20), first(&Cf::e(), 20));
    assert_eq!((Cf::e() / huge).compare(&Cf::from(0), &ratio(0, 1)), Ok(Ordering::Greater));
    assert!(Cf::pi().to_decimal(usize::MAX).is_err());
}

#[test]
fn digits_of_pi() {
    // The six nines from place 762 on (OEIS A000796).
    assert_eq!(&Cf::pi().to_decimal(800).unwrap()[760..771], "13499999983");
    let nested = Cf::pi() * Cf::sqrt(2u8) / Cf::sqrt(2u8);
    assert_eq!(first(&nested, 2000), first(&Cf::pi(), 2000));
}

#[test]
fn bad_terms_are_errors() {
    assert!(Cf::from_terms([1, 0, 2]).terms().nth(1).unwrap().is_err());
    assert!(Cf::from_terms([0u8; 0]).to_f64().is_err());
    assert!(Cf::from_periodic(&[1], &[0]).is_err() && Cf::from_f64(f64::NAN).is_err());
    assert_eq!(Cf::from_terms([0, 1, 1]).to_f64(), Ok(0.5));
}

#[test]
fn clones_share_terms_and_long_chains_use_no_stack() {
    let (sender, reads) = std::sync::mpsc::channel();
    let counted = Cf::from_terms((1..).inspect(move |&n: &u32| sender.send(n).unwrap()));
    let copy = counted.clone();
    assert_eq!(std::thread::spawn(move || first(&copy, 9)).join().unwrap(), first(&counted, 9));
    assert_eq!(reads.try_iter().count(), 9);

    let e = Cf::e();
    let sum = (1..50_000).fold(e.clone(), |sum, _| sum + &e);
    assert_eq!(sum.to_decimal(2).unwrap(), "135914.09");
}
