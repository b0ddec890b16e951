//! Fixed-order recurrences against stepping and against plain matrix powers.

use crate::common::*;
use fastrand::Rng;
use recurra::nalgebra::{ClosedAddAssign, ClosedMulAssign, Matrix2, SMatrix};
use recurra::num_bigint::BigInt;
use recurra::num_complex::Complex;
use recurra::num_rational::BigRational;
use recurra::num_traits::One;
use recurra::sequences::{FIBONACCI, TRIBONACCI};
use recurra::{Error, prelude::*};
use std::num::Wrapping;

type F = Mod<998_244_353>;

fn check_near<T: Semiring, const K: usize>(recurrence: &Recurrence<T, K>) {
    let terms = stepped(recurrence.signature(), recurrence.initial(), 3 * K + 110);
    assert!(recurrence.iter().take(terms.len()).eq(terms.iter().cloned()));
    for n in (0..terms.len() - K).step_by(1 + K / 8) {
        assert_eq!(recurrence.nth(n as u64), terms[n], "{recurrence:?} at {n}");
        assert_eq!(recurrence.advanced(n).unwrap().initial(), &terms[n..n + K]);
        assert_eq!(recurrence.terms(n, K).unwrap(), terms[n..n + K]);
    }
    for step in [1, 2, K + 1, 2 * K + 64, 2 * K + 65, 2 * K + 66] {
        let expected = terms.iter().skip(1).step_by(step);
        assert!(recurrence.iter().skip(1).step_by(step).zip(expected).all(|(a, b)| a == *b));
    }
}

fn check_far<T: Semiring + ClosedAddAssign + ClosedMulAssign, const K: usize>(
    value: impl FnMut() -> T,
) {
    let recurrence = random::<T, K>(value);
    check_near(&recurrence);
    for n in [FAR, u64::MAX] {
        assert_eq!(recurrence.nth(n), by_matrix(&recurrence, n));
    }
    let companion = recurrence.companion();
    assert_eq!(companion.pow(FAR), Multiplicative(companion.to_matrix()).power(FAR).0);
}

#[test]
fn every_kind_of_ring_agrees_with_the_definition() {
    let rng = &mut Rng::with_seed(1);
    check_far::<F, 0>(|| unreachable!());
    check_far::<F, 1>(|| rng.u64(..).into());
    check_far::<F, 5>(|| rng.u64(..).into());
    check_far::<F, 5>(|| rng.i8(-1..=1).into());
    check_far::<F, 17>(|| rng.i8(-1..=1).into());
    check_far::<Mod<{ u64::MAX }>, 3>(|| Mod::from(-2));
    check_far::<Mod<1>, 2>(|| Mod::new(1));
    check_far::<Gf2, 7>(|| rng.bool().into());
    check_far::<Wrapping<u128>, 3>(|| Wrapping(rng.u128(..)));
    check_far::<Boolean, 4>(|| Boolean(rng.bool()));
    check_far::<MinPlus<i128>, 3>(|| MinPlus::new(rng.i128(-9..9)));
    check_far::<MaxPlus<i128>, 3>(|| MaxPlus::new(rng.i128(-9..9)));
    check_far::<Matrix2<F>, 3>(|| Matrix2::from_fn(|_, _| rng.u64(..).into()));
    check_near(&random::<BigInt, 3>(|| rng.i64(..).into()));
    check_near(&random::<Complex<BigInt>, 2>(|| Complex::new(rng.i8(..).into(), 1.into())));
    check_near(&random::<_, 2>(|| BigRational::new(rng.i8(-3..4).into(), 2.into())));
    check_near(&random::<_, 3>(|| Foreign(Wrapping(rng.u8(..)))));
}

#[test]
fn orders_above_127() {
    let mut rng = Rng::with_seed(2);
    let recurrence = random::<F, 130>(|| rng.u64(..).into());
    check_near(&recurrence);
    let moved = recurrence.companion().pow(FAR) * recurrence.state();
    assert_eq!(moved[129], recurrence.nth(FAR + 129));
}

#[test]
fn going_back_undoes_going_forward() {
    let mut rng = Rng::with_seed(3);
    let scalars = random::<F, 4>(|| rng.u64(..).into());
    let matrices = random::<_, 3>(|| Matrix2::<F>::from_fn(|_, _| rng.u64(..).into()));
    for n in [1, 2, 3, 4, 5, i128::MAX] {
        assert_eq!(scalars.advanced(n).unwrap().advanced(-n), Ok(scalars));
        assert_eq!(matrices.advanced(n).unwrap().advanced(-n), Ok(matrices));
        assert_eq!(scalars.advanced(n).unwrap().at(-n), Ok(scalars.nth(0)));
        assert_eq!(scalars.reversed().unwrap().at(n), scalars.at(-n));
        let step = scalars.companion();
        assert_eq!(step.try_pow(n).unwrap() * step.try_pow(-n).unwrap(), SMatrix::<F, 4, 4>::one());
    }
    assert_eq!(FIBONACCI.terms(-3, 6).unwrap(), [2, -1, 1, 0, 1, 1]);
    assert_eq!(Recurrence::new([1, 0], [1, 1]).at(-1), Err(Error::NotInvertible));
}

#[test]
fn a_ring_with_no_overrides_goes_back_through_reversed() {
    let fibonacci = FIBONACCI.map(|c| Plain(c.into()));
    assert_eq!(fibonacci.at(-4), Err(Error::NoSubtraction));
    assert_eq!(fibonacci.reversed().unwrap().nth(4), Plain(Mod::from(-3)));
}

#[test]
fn huge_big_integers_are_refused_by_name() {
    let message = FIBONACCI.map(BigInt::from).try_nth(FAR).unwrap_err().to_string();
    assert!(message.contains("with_max_bits"), "{message}");
    assert!(FIBONACCI.map(|c| BigRational::from(BigInt::from(c))).try_nth(FAR).is_err());
    assert!(FIBONACCI.terms(0, usize::MAX).is_err());
}

#[test]
fn derived_sequences_have_the_derived_terms() {
    type Ring = Mod<1_000_000_000>;
    let mut rng = Rng::with_seed(4);
    let (a, b) =
        (random::<Ring, 3>(|| rng.u64(..).into()), random::<Ring, 4>(|| rng.u64(..).into()));
    for n in (0..20).chain([FAR / 7]) {
        assert_eq!(a.plus(&b).nth(n), a.nth(n) + b.nth(n));
        assert_eq!(a.times(&b).nth(n), a.nth(n) * b.nth(n));
        assert_eq!(b.partial_sums().nth(n + 1) - b.partial_sums().nth(n), b.nth(n + 1));
        for step in [0, 1, 7] {
            assert_eq!(b.every(step).nth(n), b.nth(step * n));
        }
    }
    assert_eq!(b.partial_sums().nth(0), b.nth(0));
}

#[test]
fn a_forcing_term_works_without_commutativity() {
    let mut rng = Rng::with_seed(5);
    let mut matrix = || Matrix2::<F>::from_fn(|_, _| rng.u64(..).into());
    let (free, force) = (random::<_, 2>(&mut matrix), random::<_, 3>(&mut matrix));
    let (u, [c1, c2]) = (free.forced(&force), free.signature());
    assert_eq!(&u.initial()[..2], free.initial());
    for n in (2..12).chain([FAR]) {
        assert_eq!(u.nth(n), c1 * u.nth(n - 1) + c2 * u.nth(n - 2) + force.nth(n));
    }
    assert_eq!(free.try_plus(&force), Err(Error::NotCommutative));
    assert_eq!(free.try_times(&force), Err(Error::NotCommutative));
    assert_eq!(free.try_every(2), Err(Error::NotCommutative));
}

#[test]
fn the_compiler_agrees_with_run_time() {
    const WIDE: Recurrence<Mod<{ u64::MAX - 1 }>, 3> =
        Recurrence::new([-1, -2, -3], [-4, 5, -6]).to_mod();
    const LONG: Recurrence<F, 32> = Recurrence::new([-7; 32], [9; 32]).to_mod();
    assert_eq!(const { WIDE.const_nth(u64::MAX) }, WIDE.nth(u64::MAX));
    assert_eq!(const { LONG.const_nth(FAR) }, LONG.nth(FAR));
    assert!(WIDE.iter().take(40).eq(const { WIDE.const_terms::<40>() }));
    assert!(TRIBONACCI.iter().take(75).eq(const { TRIBONACCI.const_terms::<75>() }));
    assert_eq!(const { Recurrence::<i64, 2>::new([3, -2], [1, 1]).const_nth(FAR) }, 1);
    assert_eq!(const { TRIBONACCI.const_terms::<1>() }, [0]);
}

#[test]
fn formulas_are_read_and_written_alike() {
    let gap = 4;
    let read = recurrence!(u(k) = -u(k - 3) + (gap + 1) * u(k - 1) - gap * u(k - 4); u(0) = 1, u(1) = -2, u(2) = 0, u(3) = 7);
    assert_eq!(read, Recurrence::new([5, 0, -1, -4], [1, -2, 0, 7]));
    let initial = "a(0) = 1, a(1) = -2, a(2) = 0, a(3) = 7";
    assert_eq!(read.to_string(), format!("a(n) = 5*a(n-1) - a(n-3) - 4*a(n-4); {initial}"));
    let two = F::new(2);
    assert_eq!(recurrence!(a(n) = a(n - 2) - two * a(n - 1); a(0) = two, a(1) = two).nth(2), -two);

    let spiral = Recurrence::new([Complex::new(-1, 2)], [Complex::one()]);
    assert_eq!(spiral.to_string(), "a(n) = (-1+2i)*a(n-1); a(0) = 1+0i");
    let costs = Recurrence::new([-1, 0].map(MinPlus::new), [MinPlus::INFINITY; 2]);
    assert_eq!(costs.to_string(), "a(n) = (-1)*a(n-1) + a(n-2); a(0) = inf, a(1) = inf");
    assert_eq!(
        Recurrence::new([-1, 0], [1, 1]).to_string(),
        "a(n) = -a(n-1) + 0*a(n-2); a(0) = 1, a(1) = 1"
    );
}
