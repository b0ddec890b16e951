//! Fractions as `new_raw` and serde make them: unreduced, or with a denominator that is not positive.

use recurra::continued_fraction::ContinuedFraction;
use recurra::matrix::{determinant, inverse};
use recurra::nalgebra::DMatrix;
use recurra::num_rational::{BigRational, Ratio};
use recurra::rings::MinPlus;
use recurra::{Error, prelude::*};

fn raw(numer: i64, denom: i64) -> Ratio<i64> {
    Ratio::new_raw(numer, denom)
}

fn sequence(signature: &[Ratio<i64>], initial: &[Ratio<i64>]) -> DynRecurrence<Ratio<i64>> {
    DynRecurrence::new(signature.to_vec(), initial.to_vec()).unwrap()
}

#[test]
fn operations_give_lowest_terms_or_a_true_error() {
    let parts = [i8::MIN, -127, -64, -6, -2, -1, 0, 1, 2, 3, 64, 127];
    let all = || parts.into_iter().flat_map(|n| parts.map(|d| Ratio::new_raw(n, d)));
    let wide = |x: Ratio<i8>| Ratio::new(i32::from(*x.numer()), i32::from(*x.denom()));
    let narrow =
        |x: Ratio<i32>| Some((i8::try_from(*x.numer()).ok()?, i8::try_from(*x.denom()).ok()?));
    for (a, b) in all().flat_map(|a| all().map(move |b| (a, b))) {
        let results = [a.try_add(&b), a.try_sub(&b), a.try_mul(&b)];
        if *a.denom() == 0 || *b.denom() == 0 {
            assert!(results.iter().all(Result::is_err), "{a:?} {b:?}");
            continue;
        }
        let (x, y) = (wide(a), wide(b));
        let is_small = |x: Ratio<i32>| x.numer().abs().max(*x.denom()) < 8;
        for (result, expected) in results.into_iter().zip([x + y, x - y, x * y]) {
            match result {
                Ok(value) => assert_eq!(Some(value.into_raw()), narrow(expected), "{a:?} {b:?}"),
                Err(error) => {
                    assert!(matches!(error, Error::Overflow { .. }));
                    assert!(!(is_small(x) && is_small(y)), "{a:?} {b:?}");
                }
            }
        }
        let expected = (*a.numer() != 0).then(|| x.recip()).and_then(narrow);
        assert_eq!(a.try_inv().ok().map(Ratio::into_raw), expected, "{a:?}");
    }
}

#[test]
fn sequences_depend_on_values_and_not_on_their_form() {
    for scale in [-1, 6, -6] {
        let form = |numer: i64, denom: i64| raw(numer * scale, denom * scale);
        let doubling = sequence(&[form(2, 1)], &[form(1, 1)]);
        assert_eq!(doubling.position_assuming_monotone(&form(1024, 1)), Ok(Some(10u8.into())));
        assert_eq!(doubling.at(62).map(Ratio::into_raw), Ok((1 << 62, 1)));
        assert_eq!(doubling.at(-3).map(Ratio::into_raw), Ok((1, 8)));
        assert_eq!(doubling.terms(0, 63).unwrap()[62].into_raw(), (1 << 62, 1));

        let halves: Vec<_> = (0..8).map(|n| form(1, 1 << n)).collect();
        let guessed = DynRecurrence::guess(&halves).unwrap();
        assert_eq!(guessed.signature()[0].into_raw(), (1, 2));
        assert_eq!(guessed.position_assuming_monotone(&form(1, 512)), Ok(Some(9u8.into())));

        let turning = sequence(&[form(1, 1), form(-1, 1)], &[form(1, 2), form(1, 3)]);
        assert_eq!(turning.period().unwrap().length().to_string(), "6");

        for size in [2, 9] {
            let a = DMatrix::from_fn(size, size, |i, j| form(i64::from(i <= j), 2));
            assert_eq!(determinant(&a).map(Ratio::into_raw), Ok((1, 1 << size)));
            assert_eq!(inverse(&a).unwrap()[(0, 1)].into_raw(), (-2, 1));
        }
    }
    assert_eq!((MinPlus::new(raw(1, 3)) + MinPlus::new(raw(1, -2))).value(), Some(raw(-1, 2)));
}

#[test]
fn a_fraction_that_has_no_value_in_the_type_is_refused() {
    let negating = sequence(&[raw(1, -1)], &[raw(i64::MIN, 1)]);
    assert!(matches!(negating.try_iter().nth(1), Some(Err(Error::Overflow { .. }))));

    for bad in [raw(0, 0), raw(2, 0), raw(i64::MIN, -1), raw(-1, i64::MIN)] {
        let fixed = Recurrence::new([bad], [raw(3, 1)]);
        assert!(fixed.try_iter().nth(1).unwrap().is_err(), "{bad:?}");
        assert!(fixed.at(100).is_err() && fixed.period().is_err(), "{bad:?}");
        assert!(fixed.to_string().contains(&bad.to_string()));
        assert!(sequence(&[raw(1, 1)], &[bad]).period().is_err());
        assert!(MinPlus::new(bad).try_add(&MinPlus::new(raw(1, 3))).is_err());
    }
    for bad in [raw(0, 0), raw(2, 0)] {
        let refusal = Some(Error::DivisionByZero);
        let doubling = sequence(&[raw(2, 1)], &[raw(1, 1)]);
        assert_eq!(doubling.position_assuming_monotone(&bad).err(), refusal);
        assert_eq!(sequence(&[bad], &[raw(1, 1)]).at(100).err(), refusal);
        assert_eq!(DynRecurrence::guess(&[bad; 6]).err(), refusal);
        assert_eq!(DynRecurrence::shortest_within(&[bad], Limits::new()).err(), refusal);
        assert_eq!(Polynomial::new(vec![bad]).evaluate(&raw(1, 1)).err(), refusal);
        for size in [2, 9] {
            assert_eq!(determinant(&DMatrix::from_element(size, size, bad)).err(), refusal);
        }
    }
    let (pi, tolerance) = (ContinuedFraction::pi(), BigRational::new_raw(1.into(), 0.into()));
    assert_eq!(pi.compare(&ContinuedFraction::e(), &tolerance), Err(Error::DivisionByZero));
}
