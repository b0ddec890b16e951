//! Recurrences with polynomial coefficients from their terms.

use super::*;

fn guess(terms: &[BigInt]) -> recurra::Result<DynHolonomic<BigInt>> {
    DynHolonomic::guess(terms, 0)
}

fn is_refused(terms: &[BigInt]) -> bool {
    matches!(guess(terms), Err(Error::TooFewTerms { .. }))
}

#[test]
fn known_sequences_need_exactly_two_spare_terms() {
    let known: [(DynHolonomic<i64>, usize); 4] =
        [(FACTORIAL.into(), 6), (CATALAN.into(), 6), (MOTZKIN.into(), 9), (APERY.into(), 15)];
    for (a, needed) in known {
        let terms = integers(&a, 30);
        for given in [needed, 20, 31] {
            assert_eq!(guess(&terms[..given]).unwrap().to_string(), a.to_string());
        }
        assert!(is_refused(&terms[..needed - 1]), "{a}");
    }
}

#[test]
fn random_recurrences_are_found_again() {
    let mut rng = Rng::with_seed(4);
    for (order, degree, size) in [(1, 3, 1000), (2, 2, i64::MAX), (3, 1, 1000), (4, 3, 1000)] {
        let a = random(&mut rng, order, degree, size).with_forcing(vec![]);
        let given = (order + 1) * (degree + 2) + 6;
        let terms = fractions(&a, a.first_index() + given as i64 + 4);
        let found = DynHolonomic::guess(&terms[..given], a.first_index()).unwrap();
        assert_eq!((found.order(), found.initial().len()), (order, a.initial().len()), "{a}");
        assert_eq!(found.terms(a.first_index(), terms.len()).unwrap(), terms);
    }
}

#[test]
fn leading_terms_that_do_not_fit_are_an_irregular_start() {
    let mut terms = integers(&CATALAN.into(), 11);
    terms[2] = 77.into();
    let text = "(n+1)*a(n) = (4*n-2)*a(n-1); a(0) = 1, a(1) = 1, a(2) = 77, a(3) = 5";
    assert_eq!(guess(&terms).unwrap().to_string(), text);
    assert!(is_refused(&terms[..11]));
    // The formula holds at n = 4, but does not give that term.
    let found = DynHolonomic::guess(&[0i64, 0, 0, 0, 1, 10, 60, 280, 1120, 4032, 13_440], 0);
    assert!(
        found
            .unwrap()
            .to_string()
            .ends_with("= 2*n*a(n-1); a(0) = 0, a(1) = 0, a(2) = 0, a(3) = 0, a(4) = 1")
    );
}

#[test]
fn noise_gives_no_recurrence() {
    let mut rng = Rng::with_seed(5);
    for count in (0..48).step_by(3) {
        // Zeros and repeats make many equations hold for nothing.
        for (period, filler) in [(1, 0), (2, 0), (2, 1), (3, 0), (3, 7)] {
            let term = |i| if i % period == 0 { rng.i64(1..1 << 40) } else { filler };
            let terms: Vec<BigInt> = (0..count).map(term).map(BigInt::from).collect();
            assert!(is_refused(&terms), "{terms:?}");
        }
    }
    for wrong in 27..30 {
        let mut terms = integers(&MOTZKIN.into(), 29);
        terms[wrong] += 1;
        assert!(is_refused(&terms));
    }
}

#[test]
fn zeros_between_terms_and_multiples_of_the_first_prime_do_no_harm() {
    let involutions = Holonomic::new([1, 0], [[0, 0], [-1, 1]], [(1 << 31) - 1, 0]);
    let found = guess(&integers(&involutions.into(), 19)).unwrap();
    assert_eq!(found.to_string(), involutions.to_string());
    assert!(DynHolonomic::guess(&[1.0; 9], 0).is_err());
}
