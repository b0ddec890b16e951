//! A term of a primitive integer is given exactly when it fits.

use crate::common::*;
use recurra::num_bigint::BigInt;
use recurra::{Error, prelude::*, sequences::FIBONACCI};
use std::panic::catch_unwind;

fn check<T, const K: usize>(recurrence: Recurrence<T, K>, count: usize)
where
    T: Semiring + Into<BigInt> + TryFrom<BigInt>,
{
    let exact = recurrence.map(T::into);
    let fit = |term: BigInt| T::try_from(term).map_err(|_| Error::overflow::<T>());
    let terms: Vec<_> =
        stepped(exact.signature(), exact.initial(), count).into_iter().map(fit).collect();
    assert_eq!(recurrence.try_iter().take(count).collect::<Vec<_>>(), terms, "{recurrence:?}");
    for (n, term) in terms.iter().enumerate() {
        assert_eq!(&recurrence.try_nth(n as u64), term, "{recurrence:?} at {n}");
        assert_eq!(recurrence.try_iter().nth(n).as_ref(), Some(term));
        if let Ok(back) = exact.at(-(n as i64)) {
            assert_eq!(recurrence.at(-(n as i64)), fit(back), "{recurrence:?} at -{n}");
        }
    }
}

#[test]
fn random_recurrences_in_narrow_and_wide_types() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        check(random::<i8, 3>(|| rng.i8(-2..=2)), 30);
        check(random::<u8, 2>(|| rng.u8(0..=2)), 20);
        check(random::<i8, 2>(|| rng.choice([i8::MIN, i8::MAX, -1, 0, 1]).unwrap()), 10);
        check(random::<i128, 2>(|| rng.choice([i128::MIN, i128::MAX, -1, 0, 1]).unwrap()), 10);
        check(random::<u128, 2>(|| rng.choice([u128::MAX, 1 << 64, 0, 1]).unwrap()), 10);
    }
}

#[test]
fn small_terms_between_huge_ones() {
    let mostly_zero = Recurrence::new([0i64, 0, 8], [1, 0, 0]);
    assert_eq!(mostly_zero.try_nth(FAR), Ok(0));
    // This one is zero modulo 2^128 too.
    assert!(mostly_zero.try_nth(FAR - 1).is_err());
    assert_eq!(mostly_zero.iter().nth(usize::MAX - 1), Some(0));
    assert_eq!(mostly_zero.terms(FAR, 2), Ok(vec![0, 0]));
    assert!(mostly_zero.terms(FAR, 3).is_err());
}

#[test]
fn the_iterator_computes_no_term_too_far() {
    let mut terms = FIBONACCI.iter();
    assert_eq!(terms.size_hint(), (usize::MAX, None));
    assert_eq!(terms.nth(92), Some(7_540_113_804_746_346_429));
    assert_eq!(FIBONACCI.terms(92, 1), Ok(vec![7_540_113_804_746_346_429]));
    assert!(catch_unwind(move || terms.next()).is_err());
}

#[test]
fn powers_of_the_companion_are_exact_or_refused() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        let recurrence = random::<i8, 3>(|| rng.i8(-3..=3));
        for n in -12..24 {
            let exact = recurrence.map(BigInt::from).companion().try_pow(n).ok();
            let fitting = exact.filter(|power| power.iter().all(|x| i8::try_from(x).is_ok()));
            let ours = recurrence.companion().try_pow(n).ok();
            assert_eq!(ours.map(|power| power.map(BigInt::from)), fitting);
        }
    }
}

#[test]
fn every_panic_has_the_message_of_the_error() {
    let message = FIBONACCI.try_nth(93).unwrap_err().to_string();
    let calls: [fn() -> i64; 3] =
        [|| FIBONACCI.nth(93), || FIBONACCI.const_nth(93), || FIBONACCI.const_terms::<94>()[0]];
    for call in calls {
        let panic = catch_unwind(call).unwrap_err();
        let text = panic.downcast_ref::<String>().map(String::as_str);
        assert_eq!(text.or(panic.downcast_ref::<&str>().copied()), Some(message.as_str()));
    }
}
