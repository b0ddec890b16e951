//! Guessing modulo a composite, against a trial of every signature.

use crate::common::{FAR, dynamic};
use fastrand::Rng;
use recurra::Error;
use recurra::num_bigint::BigUint;
use recurra::prelude::*;
use recurra::sequences::FIBONACCI;

fn digits(number: u64, base: u64, count: usize) -> Vec<u64> {
    (0..count as u32).map(|place| number / base.pow(place) % base).collect()
}

/// Whether any signature of this order gives the later terms from the first ones.
fn any_fits(terms: &[u64], modulus: u64, order: usize) -> bool {
    (0..modulus.pow(order as u32)).any(|number| {
        let signature = digits(number, modulus, order);
        terms.windows(order + 1).all(|run| {
            let products = signature.iter().zip(run[..order].iter().rev()).map(|(c, a)| c * a);
            products.sum::<u64>() % modulus == run[order]
        })
    })
}

fn check_shortest(terms: &[u64], modulus: u64) {
    let found = ModRecurrence::shortest(terms, modulus).unwrap();
    assert_eq!(found.terms(0, terms.len()).unwrap(), terms, "{found}");
    assert!(
        found.order() == 0 || !any_fits(terms, modulus, found.order() - 1),
        "{terms:?} {found}"
    );
}

#[test]
fn no_shorter_signature_fits() {
    for (modulus, count) in [(1u64, 3), (4, 5), (6, 4), (8, 3), (9, 3)] {
        for number in 0..modulus.pow(count) {
            check_shortest(&digits(number, modulus, count as usize), modulus);
        }
    }
    let mut rng = Rng::with_seed(1);
    for modulus in [8, 12, 16, 27, 30, 36] {
        for _ in 0..60 {
            let recurrence = dynamic(3, 0, || rng.u64(..modulus) * rng.u64(1..5));
            check_shortest(
                &recurrence.modulo(modulus).unwrap().terms(0, rng.usize(4..9)).unwrap(),
                modulus,
            );
        }
    }
}

#[test]
fn a_guess_has_the_least_order_for_its_start_and_the_right_future() {
    let mut rng = Rng::with_seed(2);
    for modulus in [4, 6, 8, 12, 18] {
        for _ in 0..60 {
            let source = dynamic(rng.usize(..4), rng.usize(..4), || rng.u64(..modulus));
            let source = source.modulo(modulus).unwrap();
            let terms = source.terms(0, 14).unwrap();
            let found = ModRecurrence::guess(&terms, modulus).unwrap();
            assert_eq!(found.terms(0, 40), source.terms(0, 40));
            let (start, order) = (found.initial().len(), found.order());
            assert_eq!(start, ModRecurrence::shortest(&terms, modulus).unwrap().order());
            assert!(
                order == 0 || !any_fits(&terms[start + 1 - order..], modulus, order - 1),
                "{found}"
            );
            let minimal = source.minimal().unwrap();
            assert_eq!((minimal.initial().len(), minimal.order()), (start, order));
        }
    }
}

#[test]
fn two_spare_terms_must_confirm_the_most_complex_factor() {
    let terms = FIBONACCI.modulo(1_000_000_000).unwrap().terms(100, 20).unwrap();
    assert_eq!(ModRecurrence::guess(&terms, 1_000_000_000).unwrap().signature(), [1, 1]);
    let thin = ModRecurrence::guess(&terms[..5], 1_000_000_000);
    assert!(matches!(thin, Err(Error::TooFewTerms { given: 5, needed: 6, .. })));
    // The last term is right modulo 5⁹ and 2⁸, and wrong only modulo 2⁹.
    let spoilt = [&terms[..19], &[terms[19] + 500_000_000]].concat();
    assert!(matches!(ModRecurrence::guess(&spoilt, 1_000_000_000), Err(Error::TooFewTerms { .. })));
    assert!(ModRecurrence::guess(&terms, 0).is_err());
    let tight = Limits::new().with_max_steps(200);
    assert!(matches!(
        ModRecurrence::guess_within(&[2; 99], 8, tight),
        Err(Error::LimitExceeded { .. })
    ));
}

#[test]
fn large_moduli_need_no_factors() {
    let mut rng = Rng::with_seed(3);
    let power = |base: u8, exponent| BigUint::from(base).pow(exponent);
    let [p, q] = [127, 521].map(|bits| power(2, bits) - 1u8);
    for (factor, modulus, order) in [
        (power(3, 1), power(2, 64) - 1u8, 30),
        (power(2, 1), power(2, 63), 30),
        (power(2, 9), power(2, 128), 12),
        (power(5, 2), power(10, 30), 12),
        (p.clone(), &p * &q, 5),
        (power(2, 1), p, 30),
    ] {
        let source = dynamic(order, 1, || factor.pow(rng.u32(..2)) * rng.u128(..));
        let source = source.modulo_big(&modulus).unwrap();
        let found =
            BigModRecurrence::guess(&source.terms(0, 2 * order + 4).unwrap(), &modulus).unwrap();
        assert!(found.initial().len() <= order + 1);
        assert_eq!(found.nth(FAR % 999_983), source.nth(FAR % 999_983));
        assert_eq!(
            source.plus(&source).minimal().unwrap().nth(500),
            source.nth(500) * 2u8 % &modulus
        );
    }
}
