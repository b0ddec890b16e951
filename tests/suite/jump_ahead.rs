//! Jumps against single steps, matrices, the rand_xoshiro crate and published constants.
#![cfg(feature = "alloc")]

use crate::common::generators::*;
use rand_xoshiro::rand_core::SeedableRng;
use recurra::jump_ahead::{Affine, LinearStep, StateWord};
use recurra::{Error, Limit, prelude::*};
use std::{array::from_fn, fmt::Debug, num::Wrapping};

fn stepped<S>(step: impl Fn(&mut S), mut state: S, count: usize) -> S {
    (0..count).for_each(|_| step(&mut state));
    state
}

fn xoshiro128(state: &mut [u32; 4]) {
    let [a, b, c, d] = *state;
    *state = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 9, (b ^ d).rotate_left(11)];
}

fn mersenne_twister(state: &mut [u32; 624]) {
    let joined = state[0] & 1 << 31 | state[1] & u32::MAX >> 1;
    let next = state[397] ^ joined >> 1 ^ ((joined & 1) * 0x9908_b0df);
    state.copy_within(1.., 0);
    state[623] = next;
}

#[test]
fn jumps_agree_with_rand_xoshiro() {
    macro_rules! compare {
        ($theirs:ident, $word:ty, $step:expr, $jump:expr, $long_jump:expr) => {
            let ours = LinearStep::new($step).unwrap();
            let [jump, long_jump] = [$jump, $long_jump].map(|e| ours.jump(two_to_the(e)).unwrap());
            let state = |theirs: &rand_xoshiro::$theirs| {
                let mut seed = theirs.state();
                let words = AsMut::<[u8]>::as_mut(&mut seed).as_chunks().0;
                from_fn(|i| <$word>::from_le_bytes(words[i]))
            };
            for seed in 0..20 {
                let mut theirs = rand_xoshiro::$theirs::seed_from_u64(seed);
                let start = state(&theirs);
                theirs.jump();
                let middle = state(&theirs);
                theirs.long_jump();
                assert_eq!(ours.apply(&jump, &start), Ok(middle));
                assert_eq!(ours.apply(&long_jump, &middle), Ok(state(&theirs)));
                assert_eq!(ours.apply(&jump.combine(&long_jump), &start), Ok(state(&theirs)));
            }
        };
    }
    compare!(Xoroshiro128StarStar, u64, xoroshiro128(24, 16, 37), 64, 96);
    compare!(Xoroshiro128PlusPlus, u64, xoroshiro128(49, 21, 28), 64, 96);
    compare!(Xoshiro128StarStar, u32, xoshiro128, 64, 96);
    compare!(Xoshiro256StarStar, u64, xoshiro256(17, 45), 128, 192);
    compare!(Xoshiro512StarStar, u64, xoshiro512(11, 21), 256, 384);
}

/// From `jump()` in xoshiro256starstar.rs of rand_xoshiro, and RngStream.cpp of RngStreams.
#[test]
fn a_few_published_constants() {
    let jump = LinearStep::new(xoshiro256(17, 45)).unwrap().jump(two_to_the(128)).unwrap();
    assert_eq!(jump.words::<u64>()[3], 0x39ab_dc45_29b1_661c);
    assert_eq!(jump.words::<u32>()[..2], [0x3cfd_0aba, 0x180e_c6d3]);
    assert_eq!(jump.words::<u128>()[0], 0xd5a6_1266_f0c9_392c_180e_c6d3_3cfd_0aba);
    assert_eq!([jump.words::<u8>().len(), jump.words::<u128>().len()], [32, 2]);

    let second = Companion::new([527_612, 0, -1_370_589].map(Mod::<4_294_944_443>::from));
    assert_eq!(second.try_pow(1u128 << 76).unwrap()[(2, 2)].value(), 3_708_466_080);
    assert_eq!(second.inverse().unwrap()[(0, 1)].value(), 360_363_334);
}

/// The image of `state` under the matrix with these columns.
fn times<const K: usize>(columns: &[u32; K], state: u32) -> u32 {
    (0..K).filter(|i| state >> i & 1 == 1).fold(0, |sum, i| sum ^ columns[i])
}

/// The dimension of the space that the lists of bits span.
fn rank(mut rows: Vec<Vec<bool>>) -> usize {
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(pivot) = row.iter().position(|&bit| bit) else { continue };
        for other in rows.iter_mut().filter(|other| other[pivot]) {
            other.iter_mut().zip(&row).for_each(|(a, b)| *a ^= b);
        }
        rank += 1;
    }
    rank
}

#[test]
fn any_matrix_jumps_right_from_every_state() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut singular, mut not_cyclic) = (0, 0);
    for round in 0..240 {
        let block: [u32; 4] = from_fn(|_| rng.u32(..16));
        let columns: [u32; 32] = from_fn(|i| match round % 6 {
            0 => rng.u32(..),
            1 => rng.u32(..) & rng.u32(..) & rng.u32(..) & rng.u32(..),
            2 => 1 << rng.u32(..32),
            3 => 1 << i | rng.u32(..) & rng.u32(..) & rng.u32(..) & ((1 << i) - 1),
            4 => rng.u32(..) & rng.u32(..) & ((1 << i) - 1),
            _ => block[i % 4] << (i / 4 * 4),
        });
        let step = LinearStep::new(|[x]: &mut [u32; 1]| *x = times(&columns, *x)).unwrap();
        let identity = from_fn(|i| 1 << i);
        let product = |a: &[u32; 32], b: &[u32; 32]| b.map(|column| times(a, column));
        let bits = |word: u32| (0..32).map(move |i| word >> i & 1 == 1);

        // The least degree is the dimension of the span of the powers.
        let powers = std::iter::successors(Some(identity), |power| Some(product(&columns, power)));
        let degree =
            rank(powers.take(33).map(|m| m.into_iter().flat_map(bits).collect()).collect());
        assert_eq!(step.polynomial().degree(), Some(degree));
        let invertible = rank(columns.map(|column| bits(column).collect()).into()) == 32;
        singular += usize::from(!invertible);
        not_cyclic += usize::from(degree < 32);

        for distance in [1, rng.i128(2..70), rng.i128(1..)] {
            let power = recurra::algebra::power_with(&columns, distance, product).unwrap();
            let (jump, back) = (step.jump(distance).unwrap(), step.jump(-distance));
            assert_eq!(back.as_ref().err(), (!invertible).then_some(&Error::NotInvertible));
            for (unit, image) in identity.into_iter().zip(power) {
                assert_eq!(step.apply(&jump, &[unit]), Ok([image]));
                assert!(back.iter().all(|back| step.apply(back, &[image]) == Ok([unit])));
            }
        }
    }
    assert!((60..200).contains(&singular) && (60..230).contains(&not_cyclic));
}

fn check_against_steps<W: StateWord + Debug, const N: usize>(step: fn(&mut [W; N]), degree: usize) {
    let linear: LinearStep<W, N> = LinearStep::new(step).unwrap();
    assert_eq!(linear.polynomial().degree(), Some(degree));
    let mut rng = fastrand::Rng::with_seed(2);
    let random = from_fn(|_| W::from(rng.u8(..)).unwrap().rotate_left(rng.u32(..)));
    for state in [[W::zero(); N], [W::max_value(); N], random] {
        for distance in [0, 1, degree - 1, degree, degree + 1, 3 * degree + 7] {
            assert_eq!(linear.advance(&state, distance), Ok(stepped(step, state, distance)));
        }
    }
}

#[test]
fn every_width_of_word_and_both_sides_of_each_threshold() {
    check_against_steps::<u8, 1>(|[x]| *x = 0, 1);
    check_against_steps::<u8, 2>(|_| {}, 1);
    check_against_steps::<u16, 1>(|[x]| *x ^= *x << 1, 16);
    check_against_steps::<u8, 3>(|[a, b, c]| (*a, *b, *c) = (*b, *c, *a >> 1), 24);
    check_against_steps::<u128, 1>(|[x]| *x = x.rotate_left(1), 128);
    check_against_steps::<u128, 8>(|state| state.rotate_left(1), 8);
    check_against_steps::<u8, 129>(|state| state.rotate_left(1), 129);
    // One bit in 1,088 has a factor of its own.
    check_against_steps::<u64, 17>(|state| state[9] &= !(1 << 40), 2);
    // (x³ − 1)(x⁵ − 1)(x⁷ − 1)/(x − 1)²
    check_against_steps::<u64, 17>(
        |state| [0..3, 3..8, 8..15].into_iter().for_each(|part| state[part].rotate_left(1)),
        13,
    );
}

#[test]
fn the_recurrence_holds_for_every_bit() {
    let step = |[a, b]: &mut [u8; 2]| (*a, *b) = (*b >> 1, a.rotate_left(3) ^ *b);
    let linear = LinearStep::new(step).unwrap();
    let recurrence = linear.recurrence();
    assert_eq!(recurrence.characteristic_polynomial(), Ok(linear.polynomial()));
    for bit in 0..16 {
        let term = |n| Gf2::from(u16::from_le_bytes(stepped(step, [0x9d, 0x57], n)) >> bit);
        let initial = (0..recurrence.order()).map(term).collect();
        let sequence = DynRecurrence::new(recurrence.signature().to_vec(), initial).unwrap();
        assert_eq!(sequence.terms(0, 60), Ok((0..60).map(term).collect()));
    }
}

#[test]
fn the_mersenne_twister() {
    let twister = LinearStep::new(mersenne_twister).unwrap();
    // The factor x is for the 31 bits that the step ignores.
    assert_eq!(twister.polynomial().degree(), Some(19_938));
    assert_eq!(twister.polynomial().coefficients().iter().filter(|c| c.value()).count(), 135);
    assert_eq!(twister.jump(-1), Err(Error::NotInvertible));

    let mut seeded = [5489u32; 624];
    for i in 1..624 {
        let mixed = seeded[i - 1] ^ seeded[i - 1] >> 30;
        seeded[i] = mixed.wrapping_mul(1_812_433_253).wrapping_add(i as u32);
    }
    // The C++ standard requires this of the 10,000th output of `std::mt19937`.
    let mut output = twister.advance(&seeded, 10_000).unwrap()[623];
    output ^= output >> 11;
    output ^= output << 7 & 0x9d2c_5680;
    output ^= output << 15 & 0xefc6_0000;
    assert_eq!(output ^ output >> 18, 4_123_659_995);
    assert_eq!(twister.advance(&seeded, 123_456), Ok(stepped(mersenne_twister, seeded, 123_456)));

    // Back at the seed, only the ignored bits may differ, so all later states are the same.
    let mut back = twister.advance(&stepped(mersenne_twister, seeded, 1000), -1000).unwrap();
    assert_eq!(stepped(mersenne_twister, back, 1), stepped(mersenne_twister, seeded, 1));
    back[0] ^= (back[0] ^ seeded[0]) & u32::MAX >> 1;
    assert_eq!(back, seeded);

    // The period is 2¹⁹⁹³⁷ − 1.
    let around: [u64; 312] = from_fn(|i| u64::from(i == 19_937 / 64) << (19_937 % 64));
    assert_eq!(twister.jump(around), twister.jump(1));
}

#[test]
fn steps_that_are_not_linear_are_refused() {
    let steps: [fn(&mut [u64; 4]); 9] = [
        |s| s[0] ^= 1,
        |s| s[0] = s[0].wrapping_add(s[1]),
        |s| s[0] = s[0].wrapping_mul(5),
        |s| s[3] ^= s[0] & s[1] & 1 << 17,
        |s| s[2] |= s[1] >> 63,
        |s| s[0] ^= u64::from(s[1] == 0 && s[2] != 0),
        |s| s[0] ^= u64::from(*s == [u64::MAX; 4]),
        |s| s[0] ^= u64::from(*s == [0, 0, 1 << 40, 0]),
        |s| s[0] ^= u64::from(s[1] & 0xffff == 0xffff),
    ];
    for step in steps {
        assert!(LinearStep::new(step).unwrap_err().to_string().contains("linear over GF(2)"));
    }
    // In a small state a single exception is found.
    for rare in [3, 0x1234, 0xfffe] {
        assert!(LinearStep::new(|[x]: &mut [u16; 1]| *x ^= u16::from(*x == rare)).is_err());
    }
    assert!(LinearStep::new(|_: &mut [u8; 0]| {}).is_err());
}

#[test]
fn a_rare_exception_is_refused_when_a_jump_walks_through_it() {
    let (linear, start) = (xoroshiro128(24, 16, 37), [5, 6]);
    let rare = stepped(&linear, start, 100);
    let flawed = |state: &mut [u64; 2]| if *state == rare { state[0] = 1 } else { linear(state) };
    let flawed = LinearStep::new(flawed).unwrap();
    assert!(flawed.advance(&start, 1000).unwrap_err().to_string().contains("from this state"));
}

#[test]
fn jumps_combine_only_for_one_polynomial() {
    let [ours, other] =
        [xoroshiro128(24, 16, 37), xoroshiro128(49, 21, 28)].map(|s| LinearStep::new(s).unwrap());
    let jump = ours.jump(-1234).unwrap();
    assert_eq!(jump.power_positive(1u64 << 40), ours.jump(-1234i64 << 40));
    assert_eq!(jump.try_combine(&ours.jump(1234).unwrap()), ours.jump(0));
    assert!(jump.power_positive(0).is_err() && jump.power_positive(-1).is_err());
    assert!(jump.try_combine(&other.jump(1).unwrap()).is_err());
    assert!(other.apply(&jump, &[1, 2]).is_err());
}

#[test]
fn large_work_meets_the_limits() {
    fn limit<T>(result: Result<T, Error>) -> Option<Limit> {
        if let Err(Error::LimitExceeded { limit, .. }) = result { Some(limit) } else { None }
    }
    let never = || panic!("it is refused before the first call");
    assert_eq!(limit(LinearStep::new(|_: &mut [u64; 1 << 14]| never())), Some(Limit::Steps));
    assert_eq!(limit(LinearStep::new(|_: &mut [u64; 1 << 26]| never())), Some(Limit::Bits));
    let some = Limits::new().with_max_steps(100_000_000);
    assert_eq!(limit(LinearStep::new_within(mersenne_twister, some)), Some(Limit::Steps));

    let (step, few) = (LinearStep::new(xoshiro128).unwrap(), Limits::new().with_max_steps(500));
    let near = step.jump_within(9, few).unwrap();
    assert_eq!(limit(step.jump_within(i128::MAX, few)), Some(Limit::Steps));
    assert_eq!(limit(step.jump_within(i128::MIN, few)), Some(Limit::Steps));
    assert_eq!(limit(near.power_positive_within(i128::MAX, few)), Some(Limit::Steps));
}

fn check_affine<T: Semiring + Copy>(mut random: impl FnMut() -> T) {
    for _ in 0..40 {
        let [a, c, start] = from_fn(|_| random());
        let step = Affine::new(a, c);
        for distance in [0i32, 1, 2, 7, 100] {
            let end = stepped(|x| *x = a * *x + c, start, distance as usize);
            assert_eq!(step.advance(&start, distance), Ok(end));
            let back = if distance == 0 { Ok(start) } else { a.try_inv().map(|_| start) };
            assert_eq!(step.advance(&end, -distance), back);
        }
        let next = Affine::new(random(), random());
        assert_eq!(step.combine(&next).apply(&start), next.apply(&(a * start + c)));
    }
}

#[test]
fn affine_jumps_agree_with_single_steps() {
    let mut rng = fastrand::Rng::with_seed(3);
    check_affine(|| Wrapping(rng.u64(..)));
    check_affine(|| Wrapping(if rng.bool() { rng.u128(..) } else { u128::MAX }));
    check_affine(|| Mod::<12>::new(rng.u64(..)));
    check_affine(|| recurra::nalgebra::Matrix2::from_fn(|_, _| Mod::<12>::new(rng.u64(..))));

    // Hull and Dobell: the period is the modulus if a is 1 modulo 4 and c is odd.
    let full = Affine::new(Wrapping(rng.u128(..) << 2 | 1), Wrapping(rng.u128(..) | 1));
    assert_eq!(full.jump(two_to_the(128)), Ok(Affine::identity()));
    assert_ne!(full.jump(two_to_the(127)), Ok(Affine::identity()));

    assert_eq!(Affine::new(2i8, -100).apply(&100), Ok(100));
    assert!(matches!(Affine::new(2i64, 1).jump(64), Err(Error::Overflow { .. })));
}
