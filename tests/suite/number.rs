//! Gcds, congruences, counts and sums against their definitions.
#![cfg(all(feature = "bigint", feature = "std"))]

use recurra::Error;
use recurra::nalgebra::Matrix2;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_rational::BigRational;
use recurra::num_traits::{ToPrimitive, Zero};
use recurra::number::*;
use recurra::prelude::*;

fn all_pairs() -> impl Iterator<Item = (i8, i8)> {
    (i8::MIN..=i8::MAX).flat_map(|a| (i8::MIN..=i8::MAX).map(move |b| (a, b)))
}

fn is_past_limit<T>(result: recurra::Result<T>) -> bool {
    matches!(result, Err(Error::LimitExceeded { .. }))
}

#[test]
fn euclid_is_right_or_refused_for_every_pair_of_bytes() {
    for (a, b) in all_pairs() {
        let expected = i8::try_from(recurra::num_integer::gcd(i32::from(a), b.into())).ok();
        assert_eq!(try_gcd(a, b).ok(), expected);
        assert_eq!(try_extended_gcd(a, b).ok().map(|found| found.0), expected);
        if let Ok((g, x, y)) = try_extended_gcd(a, b) {
            let [a, b, g, x, y] = [a, b, g, x, y].map(i32::from);
            assert_eq!(a * x + b * y, g);
            assert!(2 * g * x.abs() <= b.abs().max(2 * g) && 2 * g * y.abs() <= a.abs().max(2 * g));
        }
    }
}

#[test]
#[should_panic(expected = "does not fit in i64")]
fn a_gcd_that_does_not_fit_panics() {
    extended_gcd(i64::MIN, 0);
}

#[test]
fn inverses_and_powers_of_bytes_match_a_search() {
    for (a, m) in all_pairs() {
        if m < 1 {
            assert!(matches!(mod_inverse(a, m), Err(Error::InvalidArgument { .. })));
            assert!(matches!(mod_pow(a, 2, m), Err(Error::InvalidArgument { .. })));
            continue;
        }
        let reduce = |x: i64| x.rem_euclid(m.into()) as i8;
        let inverse = (0..m).find(|&x| reduce(i64::from(a) * i64::from(x)) == 1 % m);
        assert_eq!(mod_inverse(a, m), inverse.ok_or(Error::NotInvertible));
        assert_eq!(mod_pow(a, -3, m).ok(), inverse.map(|x| reduce(i64::from(x).pow(3))));
        for exponent in [0, 1, 7] {
            assert_eq!(mod_pow(a, exponent, m), Ok(reduce(i64::from(a).pow(exponent))));
        }
    }
}

#[test]
fn wide_types_agree_with_big_integers() {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = [63, 64, 126, 127].map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    for m in edges.concat().into_iter().chain([1, 2, u128::MAX - 1, u128::MAX]) {
        for (a, e) in [(m - 1, u128::MAX), (rng.u128(..), rng.u128(..)), (rng.u128(..), 77)] {
            let [big_a, big_m] = [a, m].map(BigUint::from);
            let power = big_a.modpow(&e.into(), &big_m);
            assert_eq!(mod_pow(a, e, m).map(BigUint::from).as_ref(), Ok(&power));
            assert_eq!(mod_pow(big_a.clone(), e, big_m.clone()), Ok(power));
            assert_eq!(mod_inverse(a, m).ok().map(BigUint::from), big_a.modinv(&big_m));

            let (a, b) = (a as i128, m as i128 | 1);
            let (g, x, y) = extended_gcd(a, b);
            assert_eq!(BigInt::from(a) * x + BigInt::from(b) * y, gcd(a, b).into());
            assert_eq!(extended_gcd(BigInt::from(a), b.into()), (g.into(), x.into(), y.into()));
        }
    }
    let huge = (BigUint::from(1u8) << 100_000u32) + 1u8;
    assert!(is_past_limit(fermat_test(huge, 3u8.into())));
}

#[test]
fn congruences_match_a_search() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..5_000 {
        let system: Vec<_> = (0..rng.u8(..4)).map(|_| (rng.i16(..), rng.i16(1..20))).collect();
        let multiple = system.iter().fold(1, |m, pair| recurra::num_integer::lcm(m, pair.1));
        let solution =
            (0..multiple).find(|x| system.iter().all(|(r, m)| r.rem_euclid(*m) == x % m));
        assert_eq!(chinese_remainder(system), Ok(solution.map(|x| (x, multiple))));
    }
    for (m, n) in [(u128::MAX / 3, u128::MAX / 5), (3, u128::MAX / 3), (u128::MAX, u128::MAX)] {
        let x = rng.u128(..);
        assert_eq!(chinese_remainder([(x, m), (x, n)]), Ok(Some((x, u128::MAX))));
    }
    assert_eq!(chinese_remainder([(0i8, 2), (0, 127)]), Err(Error::overflow::<i8>()));
    assert_eq!(chinese_remainder([(0, 2), (0, u64::MAX)]), Err(Error::overflow::<u64>()));
    assert!(chinese_remainder([(0, 2), (1, 2), (0, 0)]).is_err());
}

#[test]
fn fermats_test_is_fooled_by_carmichael_numbers() {
    let fools = |n: u64| (1..n).all(|base| gcd(base, n) > 1 || fermat_test(n, base).unwrap());
    assert!((2..2_000).filter(|&n| fools(n) && !is_prime(n)).eq([561, 1105, 1729]));
    assert_eq!([-7, 0, 1].map(|n| fermat_test(n, 2)), [Ok(false), Ok(false), Ok(false)]);
    assert!(fermat_test(7, 14).is_err());
}

#[test]
fn the_sieve_lists_what_is_prime() {
    let long = [0, (1 << 40) - 700_000].map(|start| (start, 1_000_000));
    let short = (0..140).chain([1 << 32, u64::MAX - 5_000, u64::MAX]).map(|start| (start, 5_000));
    for (start, length) in short.chain(long) {
        let end = u64::saturating_add(start, length);
        let expected = (start..=end).filter(|&n| is_prime(n));
        assert!(primes_from(start).take_while(|&p| p <= end).eq(expected), "{start}");
    }
}

#[test]
fn counts_match_the_sieve() {
    let listed: Vec<u64> = primes().take_while(|&p| p < 3_000_000).collect();
    let mut rng = fastrand::Rng::with_seed(3);
    let powers = listed[..13].iter().flat_map(|p| (2..5).flat_map(|k| [p.pow(k) - 1, p.pow(k)]));
    for n in (0..3_000).chain(powers).chain((0..300).map(|_| rng.u64(..3_000_000))) {
        assert_eq!(prime_count(n), Ok(listed.partition_point(|&p| p <= n) as u64), "{n}");
    }
    // OEIS A006880.
    assert_eq!(prime_count(100_000_000_000), Ok(4_118_054_813));
    assert!(is_past_limit(prime_count(u64::MAX)));
}

#[test]
fn the_logarithmic_integral_matches_mpmath() {
    let small = [(1.0000001, -15.54087993547292), (2.0, 1.045163780117493)];
    let large = [(1e18, 2.4739954309690416e16), (f64::MAX, 2.536315701167842e305)];
    for (x, expected) in [small, large].concat() {
        assert!((logarithmic_integral(x).unwrap() / expected - 1.0).abs() < 1e-12, "{x}");
    }
    for x in [1.0, 0.5, -1.0, f64::NAN, f64::INFINITY] {
        assert!(logarithmic_integral(x).is_err() && prime_count_estimate(x).is_err());
    }
}

#[test]
fn geometric_sums_overflow_only_if_the_sum_does() {
    for ratio in i8::MIN..=i8::MAX {
        let mut sum = BigInt::zero();
        for n in 0..140 {
            assert_eq!(geometric_sum(&ratio, n).ok(), sum.to_i8(), "{ratio} {n}");
            sum = sum * ratio + 1;
        }
    }
    assert!(geometric_sum(&2i8, -1).is_err());
    assert_eq!(geometric_sum(&BigInt::from(1), u128::MAX), Ok(u128::MAX.into()));
    assert!(is_past_limit(geometric_sum(&BigInt::from(2), u64::MAX)));
}

#[test]
fn geometric_sums_need_no_subtraction_or_commutation() {
    let step = Matrix2::new(1u64, 1, 1, 0);
    assert_eq!(geometric_sum(&step, 10), Ok(Matrix2::new(143, 88, 88, 55)));
}

#[test]
fn sums_of_powers_match_adding_up() {
    for p in [0, 1, 2, 3, 4, 7, 14, 15, 16] {
        let mut sum = BigInt::zero();
        for n in 0..600 {
            assert_eq!(sum_of_powers(n, p).as_ref(), Ok(&sum), "{n} {p}");
            assert_eq!(sum_of_powers(n, p).ok(), sum.to_u16(), "{n} {p}");
            sum += BigInt::from(n + 1).pow(p);
        }
    }
    assert_eq!(sum_of_powers(u16::MAX, 0), Ok(u16::MAX));
    assert_eq!(sum_of_powers(1, u32::MAX), Ok(1u16));
    assert_eq!(sum_of_powers(3, u32::MAX), Ok(Mod::<10>::new(1 + 8 + 7)));
    assert_eq!(sum_of_powers::<u16>(u64::MAX, u32::MAX), Err(Error::overflow::<u16>()));
    assert!(is_past_limit(sum_of_powers::<BigInt>(3, u32::MAX)));
    assert!(is_past_limit(sum_of_powers::<Mod<10>>(u128::MAX, u32::MAX)));
    assert!(sum_of_powers::<u16>(-1, 1).is_err());
}

#[test]
fn harmonic_numbers_match_adding_up() {
    let mut sum = BigRational::zero();
    for n in 0..300 {
        assert_eq!(harmonic(n).map(BigRational::into_raw), Ok(sum.clone().into_raw()));
        let float = sum.to_f64().unwrap();
        assert!((harmonic_f64(n) - float).abs() <= 2.0 * f64::EPSILON * float, "{n}");
        sum += BigRational::new(1.into(), (n + 1).into());
    }
    assert!(is_past_limit(harmonic(u64::MAX)) && is_past_limit(harmonic(1_000_000)));
}
