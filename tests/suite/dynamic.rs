//! Run-time orders and moduli against stepping.

use crate::common::*;
use fastrand::Rng;
use recurra::nalgebra::Matrix2;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_rational::{BigRational, Ratio};
use recurra::num_traits::{One, Zero};
use recurra::sequences::{FIBONACCI, TRIBONACCI};
use recurra::{Error, prelude::*};
use std::num::Wrapping;

type F = Mod<998_244_353>;

fn check_terms<T: Semiring>(orders: &[usize], mut value: impl FnMut() -> T) {
    for &order in orders {
        for extra in [0, 3] {
            let recurrence = dynamic(order, extra, &mut value);
            let terms = stepped(recurrence.signature(), recurrence.initial(), 7 * order + 150);
            assert!(recurrence.iter().take(terms.len()).eq(terms.iter().cloned()));
            for n in [0, 2, 3, order + 2, order + 3, 4 * order + 140] {
                let context = format!("order {order} at {n} over {}", std::any::type_name::<T>());
                assert!(recurrence.nth(n as u64) == terms[n], "{context}");
                assert!(recurrence.iter().nth(n).unwrap() == terms[n], "{context}");
                assert!(
                    recurrence.advanced(n).unwrap().nth(order as u64 + 4) == terms[n + order + 4]
                );
                for count in [0, 1, 64, 65, terms.len() - n] {
                    let count = count.min(terms.len() - n);
                    assert!(
                        recurrence.terms(n, count).unwrap() == terms[n..n + count],
                        "{context}"
                    );
                }
            }
        }
    }
}

#[test]
fn every_kind_of_ring_agrees_with_the_definition() {
    let rng = &mut Rng::with_seed(1);
    let orders = [0, 1, 2, 32, 33, 64, 65, 96, 97, 200];
    check_terms(&orders, || F::new(rng.u64(..)));
    check_terms(&orders, || Mod::<{ u64::MAX }>::from(-1));
    check_terms(&orders, || Gf2::new(rng.bool()));
    check_terms(&[3, 97, 260], || Wrapping(rng.u64(..)));
    check_terms(&[0, 1, 2, 3, 16, 32, 33, 70], || BigInt::from(rng.i8(-2..=2)));
    check_terms(&[2, 17], || BigUint::from(rng.u8(..3)));
    check_terms(&[1, 2], || BigRational::new(rng.i8(-4..=4).into(), rng.i8(1..=6).into()));
    check_terms(&[2, 97], || Matrix2::<F>::from_fn(|_, _| rng.u64(..).into()));
    check_terms(&[2, 97], || MinPlus::new(rng.i32(-9..9)));
}

#[test]
fn a_run_time_modulus_agrees_with_the_type() {
    fn check<const M: u64>() {
        let mut rng = Rng::with_seed(M);
        for order in [0, 3, 150] {
            let mut signature: Vec<i64> = (0..order).map(|_| rng.i64(..)).collect();
            signature.last_mut().into_iter().for_each(|last| *last = -1);
            let integers =
                DynRecurrence::new(signature, (0..order).map(|_| rng.i64(..)).collect()).unwrap();
            let (typed, passed) = (integers.map(Mod::<M>::from), integers.modulo(M).unwrap());
            assert_eq!(passed.nth(FAR), typed.terms(FAR - 1, 2).unwrap()[1].value());
            assert_eq!(
                passed.advanced(-i128::MAX).unwrap().at(i128::MAX),
                Ok(typed.nth(0).value())
            );
            assert_eq!(passed.to_string(), format!("{typed} (mod {M})"));
        }
    }
    check::<1>();
    check::<2>();
    check::<1_000_000_000>();
    check::<{ u64::MAX }>();
    assert!(FIBONACCI.modulo(5).unwrap().try_plus(&FIBONACCI.modulo(7).unwrap()).is_err());
}

#[test]
fn an_irregular_start_shifts_huge_indices_and_has_no_past() {
    let late = DynRecurrence::new(vec![1, 1], vec![9, 9, 0, 1]).unwrap().map(F::from);
    assert_eq!(late.at([1u64, 0, 1]), FIBONACCI.map(F::from).at(u128::MAX));
    assert!(late.at(-1).is_err() && Recurrence::<F, 2>::try_from(late).is_err());

    let surplus = DynRecurrence::new(vec![1i64, 1], vec![0, 1, 1, 2]).unwrap();
    assert_eq!(surplus.terms(-2, 7).unwrap(), [-1, 1, 0, 1, 1, 2, 3]);
    assert_eq!(surplus.try_into(), Ok(FIBONACCI));
    assert!(Recurrence::<i64, 3>::try_from(DynRecurrence::from(FIBONACCI)).is_err());
}

fn check_derived<T: Ring>(shapes: &[(usize, usize)], mut value: impl FnMut() -> T) {
    for &(k, l) in shapes {
        let (a, b) = (dynamic(k, 2, &mut value), dynamic(l, 5, &mut value));
        let count = k * l + k + l + 20;
        let first = |recurrence: &DynRecurrence<T>| recurrence.terms(0, count).unwrap();
        let (x, y) = (first(&a), first(&b));
        let pairs = || x.iter().cloned().zip(y.iter().cloned());
        assert!(first(&a.plus(&b)).into_iter().eq(pairs().map(|(x, y)| x + y)));
        assert!(first(&a.times(&b)).into_iter().eq(pairs().map(|(x, y)| x * y)));

        let (sums, driven) = (first(&b.partial_sums()), first(&a.forced(&b)));
        assert!(
            sums[0] == y[0] && (1..count).all(|n| sums[n] == sums[n - 1].clone() + y[n].clone())
        );
        assert!(driven.starts_with(a.initial()));
        for n in k + 2..count {
            assert_eq!(
                driven[n],
                stepped(a.signature(), &driven[..n], n + 1)[n].clone() + y[n].clone()
            );
        }
        for step in [0, 1, 3, 65] {
            let needed = if step == 0 { 1 } else { l + 5usize.div_ceil(step as usize) };
            assert_eq!(b.every(step).initial().len(), needed);
            let expected = (0..l as u64 + 9).map(|i| b.nth(i * step));
            assert!(b.every(step).iter().zip(expected).all(|(ours, term)| ours == term));
        }
        let (p, q) = b.generating_function().unwrap();
        assert_eq!(first(&DynRecurrence::from_generating_function(&p, &q).unwrap()), y);
    }
}

#[test]
fn derived_sequences_have_the_derived_terms() {
    let rng = &mut Rng::with_seed(2);
    let shapes = [(0, 2), (2, 0), (3, 4), (1, 13), (4, 5)];
    check_derived(&shapes, || F::new(rng.u64(..)));
    check_derived(&[(20, 25), (2, 80)], || F::new(rng.u64(..)));
    check_derived(&shapes, || Mod::<12>::new(rng.u64(..)));
    check_derived(&shapes, || BigInt::from(rng.i8(-2..=2)));
}

#[test]
fn big_terms_agree_with_their_residues() {
    for recurrence in [DynRecurrence::from(FIBONACCI), TRIBONACCI.into()] {
        for n in [1_000_000, -300_001] {
            let exact = recurrence.map(BigInt::from).at(n).unwrap();
            assert_eq!(Ok(F::from(exact)), recurrence.map(F::from).at(n));
        }
    }
}

#[test]
fn slow_growth_is_not_refused() {
    let googol = BigInt::from(10).pow(100);
    let hidden = Recurrence::new([4i64, -5, 2], [0, 1, 2]);
    assert_eq!(hidden.map(BigInt::from).at(&googol).as_ref(), Ok(&googol));
    assert_eq!(Recurrence::new([3i64, -2], [1, 1]).at(&googol), Ok(1));
    assert_eq!(Recurrence::new([2i64], [0]).map(BigInt::from).nth(FAR), BigInt::zero());
    let halves = Recurrence::new([3i8, -1], [1, 1]).map(|c| Ratio::new(c, 2));
    assert_eq!(halves.nth(FAR), Ratio::new(1, 2));

    // A polynomial of degree 199.
    let power = Multiplicative(Polynomial::new(bigs(&[1, -1]))).power(200).0;
    let steep = DynRecurrence::from_generating_function(&Polynomial::one(), &power).unwrap();
    let binomial = (1..200u64).fold(BigInt::one(), |value, i| value * (FAR + i) / i);
    assert_eq!(steep.nth(FAR), binomial);
}

#[test]
fn fractions_come_in_lowest_terms() {
    let thirds = Recurrence::new([(2, 3), (1, 9)], [(1, 5), (9, 1)]);
    let exact = thirds.map(|(p, q): (i32, i32)| BigRational::new(p.into(), q.into()));
    let term = exact.nth(3000);
    assert_eq!(term.clone().into_raw(), term.reduced().into_raw());
    let reduce = |x: BigRational| F::from(x.numer()) / F::from(x.denom());
    for n in [100_000, -100_000] {
        assert_eq!(exact.at(n).map(reduce), exact.map(reduce).at(n));
    }
}

#[test]
fn long_recurrences_of_primitives_are_exact_or_refused() {
    for order in [16, 17, 300] {
        // The root 2 is in the signature, and only in the second sequence.
        let mut signature = vec![0i64; order];
        (signature[0], signature[order - 2], signature[order - 1]) = (2, 1, -2);
        let cycle: Vec<i64> = (0..order as i64).map(|n| n % (order as i64 - 1)).collect();
        let periodic = DynRecurrence::new(signature.clone(), cycle).unwrap();
        assert_eq!(periodic.try_nth(FAR), Ok((FAR % (order as u64 - 1)) as i64));
        let growing = DynRecurrence::new(signature, (0..order as i64).collect()).unwrap();
        assert_eq!(growing.try_nth(FAR), Err(Error::overflow::<i64>()));
    }
}

#[test]
fn work_that_cannot_finish_is_refused() {
    let refused = |result: Result<(), Error>| matches!(result, Err(Error::LimitExceeded { .. }));
    let ones = DynRecurrence::new(vec![1i64; 50_000], vec![1; 50_000]).unwrap();
    assert!(refused(ones.map(MinPlus::new).try_nth(FAR).map(drop)));
    assert!(refused(ones.map(F::from).at(BigInt::one() << 1_000_000).map(drop)));
    assert!(refused(ones.map(F::from).try_times(&ones.map(F::from)).map(drop)));
    assert!(refused(ones.companion().map(drop)));
    assert!(refused(FIBONACCI.map(BigInt::from).terms(0, 10_000_000).map(drop)));
    let naturals = Recurrence::new([2, -1], [0, 1]).map(BigInt::from);
    assert!(refused(naturals.at(BigInt::one() << 1_000_000).map(drop)));
    let hundred = DynRecurrence::new(vec![1i64; 100], vec![1; 100]).unwrap();
    assert!(refused(hundred.map(BigInt::from).try_nth(FAR).map(drop)));
}
