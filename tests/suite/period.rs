//! Periods against a table of every state seen.

use crate::common::{Plain, bigs, dynamic, stepped};
use fastrand::Rng;
use recurra::nalgebra::Matrix2;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_complex::Complex;
use recurra::num_rational::Ratio;
use recurra::prelude::*;
use recurra::recurrence::Period;
use recurra::sequences::{FIBONACCI, LUCAS, PELL};
use recurra::{Error, Limit, Result};
use std::collections::HashMap;
use std::num::Wrapping;

fn pair(period: Result<Period>) -> (u64, BigUint) {
    let period = period.unwrap();
    (period.preperiod(), period.length().clone())
}

fn two_to(exponent: u32) -> BigUint {
    BigUint::from(1u32) << exponent
}

/// The terms up to the end of the first cycle and the pre-period, unless that takes too long.
fn brute_force(signature: &[u64], initial: &[u64], modulus: u64) -> Option<(Vec<u64>, usize)> {
    let (mut terms, mut seen) = (initial.to_vec(), HashMap::new());
    // A state as long as all the initial terms fixes the rest, irregular start or not.
    for index in 0..3000 {
        if let Some(first) = seen.insert(terms[index..].to_vec(), index) {
            terms.truncate(index);
            return Some((terms, first));
        }
        let products = signature.iter().zip(terms.iter().rev()).map(|(c, a)| c * a % modulus);
        terms.push(products.sum::<u64>() % modulus);
    }
    None
}

fn expected(sequence: &ModRecurrence) -> Option<(u64, BigUint)> {
    let (terms, first) = brute_force(sequence.signature(), sequence.initial(), sequence.modulus())?;
    Some((first as u64, (terms.len() - first).into()))
}

/// Zeros, zero divisors and ±1 make the hard cases, so they come often.
fn awkward(rng: &mut Rng, modulus: u64) -> u64 {
    let divisors: Vec<u64> = (1..=modulus).filter(|&d| modulus.is_multiple_of(d)).collect();
    match rng.u8(..5) {
        0 => rng.choice([0, 1, modulus - 1]).unwrap() % modulus,
        1 | 2 => rng.choice(divisors).unwrap() * rng.u64(..modulus) % modulus,
        _ => rng.u64(..modulus),
    }
}

/// x^`order` + x^`tap` + 1 over GF(2).
fn trinomial(order: usize, tap: usize) -> DynRecurrence<Gf2> {
    let signature = (1..=order).map(|lag| Gf2::new(lag == order || lag == order - tap));
    DynRecurrence::new(signature.collect(), (0..order).map(|i| Gf2::new(i == 0)).collect()).unwrap()
}

#[test]
fn agrees_with_brute_force_for_any_modulus() {
    let mut rng = Rng::with_seed(1);
    let powers = [2, 3, 4, 5, 8, 9, 16, 25, 27, 32, 49, 64, 81, 125, 128, 243, 256, 72, 360, 1000];
    let mut compared = 0;
    for _ in 0..8000 {
        let modulus = if rng.bool() { rng.choice(powers).unwrap() } else { rng.u64(1..60) };
        let order = rng.usize(..=(14 / modulus.max(2).ilog2() as usize).max(3));
        let extra = rng.usize(..6).saturating_sub(3);
        let sequence =
            dynamic(order, extra, || awkward(&mut rng, modulus)).modulo(modulus).unwrap();
        let found = pair(sequence.period());
        match brute_force(sequence.signature(), sequence.initial(), modulus) {
            Some((terms, first)) => {
                assert_eq!(found, (first as u64, (terms.len() - first).into()), "{sequence}");
                assert!(sequence.prefix().unwrap().eq(terms[..first].to_vec()), "{sequence}");
                assert!(sequence.cycle().unwrap().eq(terms[first..].to_vec()), "{sequence}");
                compared += 1;
            }
            None => assert!(found.1 + found.0 >= 3000u32.into(), "{sequence}"),
        }
    }
    assert!(compared > 6000, "{compared}");
}

#[test]
fn repeated_and_unexcited_factors_agree_with_brute_force() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for _ in 0..1500 {
        let modulus = rng.choice([2, 3, 4, 8, 9, 12, 25, 27]).unwrap();
        let mut part = || {
            let (order, scale) = (rng.usize(1..4), awkward(&mut rng, modulus));
            let signature = (0..order).map(|_| rng.u64(..modulus)).collect();
            let initial = (0..order).map(|_| scale * rng.u64(..modulus)).collect();
            DynRecurrence::new(signature, initial).unwrap().modulo(modulus).unwrap()
        };
        let parts = [part(), part(), part()];
        // The denominator takes some of the parts' factors, more than once; the numerator, fewer.
        let [mut p, mut q] = [(); 2].map(|()| Polynomial::new(bigs(&[1])));
        for _ in 0..rng.usize(1..8) {
            let (top, bottom) = rng.choice(&parts).unwrap().generating_function().unwrap();
            let [top, bottom] = [top, bottom]
                .map(|f| Polynomial::new(f.coefficients().iter().map(|&c| c.into()).collect()));
            p = &(&p * &bottom) + &(if rng.bool() { &top * &q } else { Polynomial::new(vec![]) });
            q = &q * &bottom;
            if rng.u8(..4) == 0 {
                p = &p + &top;
            }
        }
        let sequence = DynRecurrence::<BigInt>::from_generating_function(&p, &q).unwrap();
        let sequence = sequence.modulo(modulus).unwrap();
        if let Some(expected) = expected(&sequence) {
            assert_eq!(pair(sequence.period()), expected, "{sequence}");
            compared += 1;
        }
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn every_kind_of_ring_gives_the_same_answer() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let (order, extra) = (rng.usize(..4), rng.usize(..3));
        let bytes = dynamic(order, extra, || awkward(&mut rng, 256));
        let answer = bytes.modulo(256).unwrap().period();
        assert_eq!(bytes.map(|x| Wrapping(x as i8)).period(), answer);
        assert_eq!(bytes.map(Gf2::from).period(), bytes.modulo(2).unwrap().period());
        // The top byte of a wide word behaves as a byte does.
        let signature = bytes.signature().iter().map(|&c| u128::from(c) | rng.u128(..) << 8);
        let initial = bytes.initial().iter().map(|&a| u128::from(a) << 120);
        let wide = DynRecurrence::new(signature.collect(), initial.collect()).unwrap();
        assert_eq!(wide.map(Wrapping).period(), answer);

        let small = dynamic(order.min(2), extra, || awkward(&mut rng, 101)).map(Mod::<101>::from);
        assert_eq!(small.map(Plain).period(), small.period(), "{small}");
        let nilpotent = dynamic(order, extra, || awkward(&mut rng, 16)).map(Mod::<16>::from);
        assert_eq!(nilpotent.map(Foreign).period(), nilpotent.period(), "{nilpotent}");
    }
}

#[test]
fn known_periods() {
    assert_eq!(pair(Recurrence::new([3, 2], [0, 1]).modulo(4).unwrap().period()), (2, 1u32.into()));
    assert_eq!(pair(LUCAS.modulo(5).unwrap().period()), (0, 4u32.into()));
    let ten_to_18 = 10u64.pow(18);
    assert_eq!(pair(FIBONACCI.modulo(ten_to_18).unwrap().period()).1, (ten_to_18 / 2 * 3).into());
    assert_eq!(pair(FIBONACCI.map(|x| Wrapping(x as u64)).period()).1, two_to(63) * 3u32);
    assert_eq!(pair(FIBONACCI.map(|x| Wrapping(x as u128)).period()).1, two_to(127) * 3u32);
    assert_eq!(pair(Recurrence::new([6u64], [1]).map(Wrapping).period()), (64, 1u32.into()));
    // The lagged Fibonacci generator with lags 24 and 55.
    let lagged = trinomial(55, 31).map(|bit| Wrapping(u64::from(bit.value())));
    assert_eq!(pair(lagged.period()), (0, (two_to(55) - 1u32) << 63));
}

#[test]
fn long_periods_return_and_no_divisor_does() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..200 {
        let (order, bits) = rng.choice([(2, 60), (3, 32), (4, 24), (6, 12), (20, 2)]).unwrap();
        let modulus = rng.u64(2..1 << bits);
        let sequence = dynamic(order, 1, || rng.u64(..)).modulo(modulus).unwrap();
        let (preperiod, length) = pair(sequence.period());
        let returns = |start: u64, shift: BigUint| {
            sequence.terms(start, order + 1).unwrap()
                == sequence.terms(shift + start, order + 1).unwrap()
        };
        assert!(returns(preperiod, length.clone()), "{sequence}");
        assert!(preperiod == 0 || !returns(preperiod - 1, length.clone()), "{sequence}");
        for (prime, _) in recurra::number::factor_big(&length).unwrap() {
            assert!(!returns(preperiod, &length / prime), "{sequence}");
        }
    }
}

#[test]
fn a_square_of_a_prime_need_not_lengthen_the_period() {
    for (sequence, prime) in [(PELL, 13), (PELL, 31), (PELL, 1_546_463)] {
        let [low, high] =
            [prime, prime * prime].map(|m| pair(sequence.modulo(m).unwrap().period()));
        assert_eq!(low, high);
    }
    let doubling = Recurrence::new([2], [1]);
    assert_eq!(pair(doubling.modulo(1093 * 1093).unwrap().period()).1, 364u32.into());
    assert_eq!(pair(doubling.modulo(1093u64.pow(3)).unwrap().period()).1, (364u32 * 1093).into());
}

#[test]
fn large_orders_with_short_periods() {
    let mut rng = Rng::with_seed(4);
    for (modulus, order) in [(2, 1000), (4, 255), (3, 243), (998_244_353, 256), (257 * 257, 128)] {
        let signature = (1..=order).map(|lag| u64::from(lag == order)).collect();
        let initial = (0..order).map(|_| rng.u64(..modulus)).collect();
        let sequence = DynRecurrence::new(signature, initial).unwrap().modulo(modulus).unwrap();
        assert_eq!(Some(pair(sequence.period())), expected(&sequence));
    }
}

#[test]
fn orders_past_the_limits_are_refused() {
    let mut rng = Rng::with_seed(5);
    for (modulus, order) in [(2, 300_000), (998_244_353, 5000), (u64::MAX - 58, 3000)] {
        let [signature, initial] =
            [(); 2].map(|()| (1..order).map(|_| rng.u64(..)).chain([1]).collect());
        let sequence = DynRecurrence::new(signature, initial).unwrap().modulo(modulus).unwrap();
        assert!(matches!(sequence.period(), Err(Error::LimitExceeded { .. })));
        assert!(matches!(sequence.has_maximal_period(), Err(Error::LimitExceeded { .. })));
    }
}

#[test]
fn maximal_period_agrees_with_brute_force() {
    let (mut rng, mut maximal) = (Rng::with_seed(6), 0);
    for _ in 0..1500 {
        let (prime, highest) = rng.choice([(2u64, 10), (3, 6), (5, 4), (7, 3), (31, 2)]).unwrap();
        let order = rng.u32(..=highest);
        let sequence = dynamic(order as usize, 0, || rng.u64(..prime)).modulo(prime).unwrap();
        let (terms, first) = brute_force(sequence.signature(), sequence.initial(), prime).unwrap();
        let cycle = &terms[first..];
        let is_maximal = cycle.len() as u64 == prime.pow(order) - 1 && cycle != [0];
        assert_eq!(sequence.has_maximal_period(), Ok(is_maximal), "{sequence}");
        maximal += usize::from(is_maximal);
    }
    assert!(maximal > 100, "{maximal}");
    for refused in [FIBONACCI.modulo(9).unwrap().has_maximal_period(), PELL.has_maximal_period()] {
        assert!(matches!(refused, Err(Error::InvalidArgument { .. })));
    }
}

#[test]
fn published_generators_have_maximal_period() {
    use rand_xoshiro::rand_core::{Rng as _, SeedableRng};
    use rand_xoshiro::{Xoroshiro128Plus, Xoshiro256Plus};

    let halves =
        [([0, 1_403_580, -810_728], 4_294_967_087), ([527_612, 0, -1_370_589], 4_294_944_443)];
    for (signature, prime) in halves {
        let half = Recurrence::new(signature, [1, 2, 3]).modulo(prime).unwrap();
        assert_eq!(half.has_maximal_period(), Ok(true));
        assert_eq!(pair(half.period()), (0, BigUint::from(prime).pow(3) - 1u32));
    }
    // The lowest bit of a sum is linear in the state.
    let (mut small, mut large) =
        (Xoroshiro128Plus::seed_from_u64(1), Xoshiro256Plus::seed_from_u64(1));
    let outputs =
        [(128, [(); 600].map(|()| small.next_u64())), (256, [(); 600].map(|()| large.next_u64()))];
    for (order, words) in outputs {
        let bits = ModRecurrence::guess(&words, 2).unwrap();
        assert_eq!(bits.has_maximal_period(), Ok(true));
        assert_eq!(pair(bits.period()), (0, two_to(order) - 1u32));
    }
    for (order, tap) in [(521, 32), (2281, 715)] {
        assert_eq!(trinomial(order, tap).has_maximal_period(), Ok(true));
        assert_eq!(trinomial(order, tap + 1).has_maximal_period(), Ok(false));
    }
}

/// 2¹³⁷ − 1 is the product of this prime and one of 73 bits.
const FACTOR_OF_M137: u128 = 32_032_215_596_496_435_569;

#[test]
fn a_hard_number_is_named_and_its_factors_can_be_supplied() {
    let (sequence, whole) = (trinomial(137, 21), two_to(137) - 1u32);
    let limits = Limits::new().with_max_steps(1 << 18);
    for wrong in [vec![], vec![0u32.into(), 1u32.into(), 7u32.into(), whole.clone()]] {
        let Err(Error::PeriodUnfactored { composite, multiple, .. }) =
            sequence.period_with_factors(&wrong, limits)
        else {
            panic!("it was factored");
        };
        assert_eq!((&*composite, &*multiple), (&whole, &whole));
        let verdict = sequence.has_maximal_period_with_factors(&wrong, limits);
        assert!(matches!(verdict, Err(Error::PeriodUnfactored { .. })));
    }
    assert_eq!(sequence.prefix_within(limits).unwrap().count(), 0);
    let clue = [BigUint::from(FACTOR_OF_M137) * 1001u32];
    assert_eq!(pair(sequence.period_with_factors(&clue, limits)), (0, whole));
    assert_eq!(sequence.has_maximal_period_with_factors(&clue, limits), Ok(true));
}

#[test]
fn a_hard_number_that_is_not_needed_does_no_harm() {
    let limits = Limits::new().with_max_steps(1 << 24);
    // The terms 0, 1, 1, … written with a recurrence that has a hard factor too.
    let hard = trinomial(137, 21).generating_function().unwrap().1;
    let q = &hard * &Polynomial::new(vec![Gf2::new(true); 3]);
    let unexcited = DynRecurrence::from_generating_function(&hard, &q).unwrap();
    assert_eq!(pair(unexcited.period_within(limits)), (0, 3u32.into()));

    // 1 + x + … + x^1018 is irreducible over GF(2), and its roots have order 1019.
    let initial = trinomial(1018, 1).initial().to_vec();
    let short = DynRecurrence::new(vec![Gf2::new(true); 1018], initial).unwrap();
    assert_eq!(pair(short.period_within(limits)), (0, 1019u32.into()));
    assert_eq!(short.has_maximal_period_within(limits), Ok(false));
}

#[test]
fn other_rings_are_stepped_through() {
    assert_eq!(pair(Recurrence::new([1i8, -1], [3, 5]).period()), (0, 6u32.into()));
    // The root 2 is not excited.
    let constant = DynRecurrence::new(bigs(&[3, -2]), bigs(&[9, 4, 4, 4])).unwrap();
    assert_eq!(pair(constant.period()), (1, 1u32.into()));
    // Nor is the root 1/2.
    let halves = Recurrence::new([1, -2, 1], [1, 3, -1]).map(|n| Ratio::new(n, 2i64));
    assert_eq!(pair(halves.period()), (0, 4u32.into()));
    let turning = Recurrence::new([Complex::new(0i64, 1)], [Complex::new(2, 3)]);
    assert_eq!(pair(turning.period()), (0, 4u32.into()));
    // The sums of threes and fives.
    let sums =
        Recurrence::new([false, false, true, false, true], [true, false, false, true, false]);
    assert_eq!(pair(sums.map(Boolean).period()), (8, 1u32.into()));

    let mut rng = Rng::with_seed(7);
    let matrices = dynamic(2, 1, || Matrix2::from_fn(|_, _| Mod::<3>::new(rng.u64(..3))));
    let (prefix, cycle) = (matrices.prefix().unwrap(), matrices.cycle().unwrap());
    let terms: Vec<_> = prefix.chain(cycle.cycle()).take(500).collect();
    assert_eq!(terms, stepped(matrices.signature(), matrices.initial(), 500));
}

#[test]
fn every_order_of_a_root_of_unity_is_allowed_for() {
    for order in 1..40 {
        for (sign, length) in [(1, order), (-1, 2 * order)] {
            let signature = (1..=order).map(|lag| if lag == order { sign } else { 0i64 }).collect();
            let sequence = DynRecurrence::new(signature, (1..=order).map(|n| n as i64).collect());
            assert_eq!(pair(sequence.unwrap().period()), (0, BigUint::from(length as u32)));
        }
        let sequence =
            DynRecurrence::new(vec![-1i64; order], (1..=order as i64).collect()).unwrap();
        assert_eq!(pair(sequence.period()), (0, (order + 1).into()));
    }
}

#[test]
fn growth_is_refused() {
    let counting = Recurrence::new([2i64, -1], [0, 1]);
    let halving = Recurrence::new([Ratio::new(1i64, 2)], [Ratio::from(1)]);
    let proved = [FIBONACCI.period(), counting.period(), counting.map(BigInt::from).period()];
    for refused in proved.into_iter().chain([halving.period(), PELL.map(|x| x as f64).period()]) {
        assert!(matches!(refused, Err(Error::InvalidArgument { .. })), "{refused:?}");
    }

    // The roots of the first are each other's inverses. The others are too long for a far jump.
    let mut rng = Rng::with_seed(9);
    let mut slow = vec![0i64; 4000];
    (slow[1999], slow[3999]) = (2, -1);
    for signature in [vec![3, -1], slow, (0..4000).map(|_| rng.i64(0..3)).collect()] {
        let initial = signature.iter().map(|_| rng.i64(0..9)).collect();
        let refused = DynRecurrence::new(signature, initial).unwrap().period();
        assert!(matches!(refused, Err(Error::InvalidArgument { .. })), "{refused:?}");
    }

    let overflowing = [FIBONACCI, counting].map(|sequence| sequence.map(Complex::from).period());
    for refused in overflowing {
        assert!(matches!(refused, Err(Error::Overflow { .. })), "{refused:?}");
    }

    let hidden = [FIBONACCI, counting].map(|sequence| sequence.map(|x| Foreign(BigInt::from(x))));
    for refused in hidden.map(|sequence| sequence.period()) {
        let Err(Error::LimitExceeded { allowed, needed, .. }) = refused else { panic!() };
        assert!(needed > allowed + 1000, "it ran until the limit");
    }
}

#[test]
fn stepping_stops_at_the_limit() {
    let long = FIBONACCI.map(|x| Foreign(Mod::<1_000_000_007>::from(x)));
    let refused = long.period_within(Limits::new().with_max_steps(1 << 20));
    assert!(matches!(refused, Err(Error::LimitExceeded { limit: Limit::Steps, .. })));
}
