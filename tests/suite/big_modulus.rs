//! A run-time modulus of any size, against exact integers that are reduced afterwards.

use crate::common::{FAR, dynamic, stepped};
use fastrand::Rng;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_integer::Integer;
use recurra::prelude::*;
use recurra::sequences::{FIBONACCI, PELL};
use recurra::{Error, Limit};

/// On both sides of one word and of two, odd and even.
fn moduli() -> Vec<BigInt> {
    let near = |bits: u32, offset: i32| (BigInt::from(1) << bits) + offset;
    let pairs = [(0, 0), (3, 2), (64, -1), (64, 0), (64, 1), (128, 0), (130, -6), (255, -19)];
    pairs.map(|(bits, offset)| near(bits, offset)).into()
}

fn expected(exact: &DynRecurrence<BigInt>, modulus: &BigInt, count: usize) -> Vec<BigUint> {
    let terms = stepped(exact.signature(), exact.initial(), count);
    terms.iter().map(|term| term.mod_floor(modulus).into_parts().1).collect()
}

#[test]
fn terms_and_iterators_agree_with_stepping() {
    let mut rng = Rng::with_seed(1);
    for modulus in moduli() {
        for (order, extra) in [(0, 0), (0, 2), (1, 0), (2, 3), (7, 0)] {
            let exact = dynamic(order, extra, || BigInt::from(rng.i64(-9..9)));
            let (ours, terms) =
                (exact.modulo_big(&modulus).unwrap(), expected(&exact, &modulus, 250));
            assert_eq!(ours.terms(1, 40).unwrap(), terms[1..41]);
            for n in [0, 1, 9, 249] {
                assert_eq!(ours.nth(n as u64), terms[n]);
            }
            assert_eq!(ours.advanced(1).unwrap().advanced(99).unwrap().nth(7), terms[107]);
            for step in [1, 2, 64, 65, 66, 75, 120] {
                let strided: Vec<_> = terms.iter().step_by(step).cloned().collect();
                assert!(ours.iter().step_by(step).take(strided.len()).eq(strided), "{ours} {step}");
            }
        }
    }
}

#[test]
fn derived_sequences_are_those_of_the_integers() {
    let mut rng = Rng::with_seed(2);
    for modulus in moduli() {
        let [a, b] =
            [(3, 1), (2, 0)].map(|(k, extra)| dynamic(k, extra, || BigInt::from(rng.i8(..))));
        let reduce = |exact: &DynRecurrence<BigInt>| exact.modulo_big(&modulus).unwrap();
        let (x, y) = (reduce(&a), reduce(&b));
        assert_eq!(x.plus(&y), reduce(&a.plus(&b)));
        assert_eq!(x.times(&y), reduce(&a.times(&b)));
        assert_eq!(x.forced(&y), reduce(&a.forced(&b)));
        assert_eq!(x.partial_sums(), reduce(&a.partial_sums()));
        assert_eq!(x.every(5), reduce(&a.every(5)));
        let pell = PELL.modulo_big(&modulus).unwrap();
        assert_eq!(pell.reversed().unwrap().nth(FAR), pell.at(-i128::from(FAR)).unwrap());
        assert!(x.try_plus(&b.modulo_big(7).unwrap()).is_err());
        assert!(b.modulo_big(7).unwrap().try_plus(&x).is_err());
    }
}

#[test]
fn a_far_term_and_its_refusals() {
    let fibonacci = FIBONACCI.modulo_big(10u128.pow(30)).unwrap();
    assert_eq!(fibonacci.nth(FAR).to_string(), "123436395041183788299560546875");
    assert_eq!(
        fibonacci.to_string(),
        "a(n) = a(n-1) + a(n-2); a(0) = 0, a(1) = 1 (mod 1000000000000000000000000000000)"
    );
    assert_eq!(FIBONACCI.modulo_big(97), FIBONACCI.modulo(97).map(BigModRecurrence::from));
    assert!(FIBONACCI.modulo_big(0).is_err() && FIBONACCI.modulo_big(-5).is_err());
    let doubling = Recurrence::new([2], [1]).modulo_big(1u128 << 64).unwrap();
    assert_eq!(doubling.at(-1), Err(Error::NotInvertible));
    let wide = FIBONACCI.modulo_big(BigUint::from(3u8).pow(100_000)).unwrap();
    let refusal = wide.terms(0, 10_000_000);
    assert!(matches!(refusal, Err(Error::LimitExceeded { limit: Limit::Bits, .. })));
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_pinned() {
    use serde_json::{from_str, to_string};
    let stored = include_str!("../fixtures/big_modulus.json").trim();
    let value = Recurrence::new([2, -1], [0, 1]).modulo_big(1u128 << 64).unwrap();
    assert_eq!(to_string(&value).unwrap(), stored);
    assert_eq!(from_str::<BigModRecurrence>(stored).unwrap(), value);
    for modulus in ["[]", "[0,1]"] {
        assert!(from_str::<BigModRecurrence>(&stored.replace("[0,0,1]", modulus)).is_err());
    }
}

#[cfg(feature = "quickcheck")]
#[test]
fn arbitrary_recurrences_and_their_shrinks_are_reduced() {
    use recurra::quickcheck::{Arbitrary, Gen};
    let g = &mut Gen::from_size_and_seed(20, 3);
    let drawn: Vec<_> = (0..30).map(|_| BigModRecurrence::arbitrary(g)).collect();
    assert!(drawn.iter().any(|a| a.modulus().bits() > 128));
    for a in drawn.iter().flat_map(|a| a.shrink().take(5).chain([a.clone()])) {
        assert!(a.signature().iter().chain(a.initial()).all(|value| value < a.modulus()));
    }
}
