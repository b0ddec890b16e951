//! Periods modulo numbers of several limbs, and in extension fields.

use crate::common::{dynamic, quadratic::Golden, stepped};
use fastrand::Rng;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_traits::Zero;
use recurra::number::factor_big;
use recurra::prelude::*;
use recurra::recurrence::Period;
use recurra::sequences::FIBONACCI;
use recurra::{Error, Result};
use std::collections::HashMap;

fn pair(period: Result<Period>) -> (u64, BigUint) {
    period.map(|period| (period.preperiod(), period.length().clone())).unwrap()
}

fn power(base: u32, exponent: u32) -> BigUint {
    BigUint::from(base).pow(exponent)
}

fn mersenne(exponent: u32) -> BigUint {
    power(2, exponent) - 1u32
}

fn field_agrees_with_a_table_of_states<const P: u64>(highest: usize) {
    let (mut rng, mut maximal) = (Rng::with_seed(P), 0);
    for _ in 0..150 {
        let (order, extra) = (rng.usize(..=highest), rng.usize(..5).saturating_sub(3));
        let sequence = dynamic(order, extra, || Golden::<P>::nth(rng.u64(..P * P)));
        let (states, width) = ((P * P).pow(order as u32) as usize, order + extra);
        let terms = stepped(sequence.signature(), sequence.initial(), states + 2 * width + 1);
        let mut seen = HashMap::new();
        let repeat = |n| Some((seen.insert(&terms[n..n + width], n)?, n));
        let (first, again) = (0..).find_map(repeat).unwrap();
        assert_eq!(pair(sequence.period()), (first as u64, (again - first).into()), "{sequence:?}");
        let is_maximal = again - first == states - 1;
        assert_eq!(sequence.has_maximal_period(), Ok(is_maximal), "{sequence:?}");
        maximal += usize::from(is_maximal);
    }
    assert!(maximal > 5, "{maximal}");
}

#[test]
fn extension_fields_agree_with_a_table_of_states() {
    field_agrees_with_a_table_of_states::<2>(4);
    field_agrees_with_a_table_of_states::<3>(3);
}

#[test]
fn a_period_in_an_extension_field_is_not_stepped_through() {
    let sequence = dynamic(30, 0, {
        let mut rng = Rng::with_seed(1);
        move || Golden::<3>::nth(rng.u64(1..9))
    });
    let (preperiod, length) = pair(sequence.period());
    assert!(preperiod == 0 && length.bits() > 40, "{length}");
    assert_eq!(sequence.terms(&length, 30).unwrap(), sequence.initial());
    for (prime, _) in factor_big(&length).unwrap() {
        assert_ne!(sequence.terms(&(&length / prime), 30).unwrap(), sequence.initial());
    }
}

#[test]
fn known_periods_modulo_large_numbers() {
    let pisano = |modulus: BigUint| pair(FIBONACCI.modulo_big(modulus).unwrap().period());
    for exponent in [63, 64, 65, 128, 129, 300] {
        assert_eq!(pisano(power(2, exponent)), (0, power(2, exponent - 1) * 3u32));
    }
    assert_eq!(pisano(power(10, 30)), (0, power(10, 29) * 15u32));
    assert_eq!(pisano(1u32.into()), (0, 1u32.into()));
    // The Fibonacci numbers modulo F(n) have period 4n for an odd n.
    assert_eq!(pisano(FIBONACCI.map(BigInt::from).nth(131).into_parts().1), (0, 524u32.into()));
    let doubling = |modulus| pair(Recurrence::new([2], [1]).modulo_big(modulus).unwrap().period());
    assert_eq!(doubling(power(2, 200) * mersenne(127)), (200, 127u32.into()));
    assert_eq!(doubling(mersenne(89).pow(2)), (0, mersenne(89) * 89u32));
}

#[test]
fn the_state_returns_after_the_period_and_no_sooner() {
    let mut rng = Rng::with_seed(2);
    let prime = power(2, 64) + 13u32;
    for (modulus, divisor) in [
        (power(3, 45), 3u32.into()),
        (power(2, 131), 2u32.into()),
        (&prime * 12u32, 6u32.into()),
        (prime.pow(2), prime.clone()),
    ] {
        for _ in 0..6 {
            let (order, extra) = (rng.usize(1..3), rng.usize(..2));
            let value = || BigUint::from(rng.u128(..)) * divisor.pow(rng.u32(..4) / 2);
            let sequence = dynamic(order, extra, value).modulo_big(modulus.clone()).unwrap();
            let (start, length) = pair(sequence.period());
            let returns = |n: u64, later: &BigUint| {
                sequence.terms(n, 3).unwrap() == sequence.terms(&(later + n), 3).unwrap()
            };
            assert!(returns(start, &length), "{sequence}");
            assert!(start == 0 || !returns(start - 1, &length), "{sequence}");
            assert_eq!(sequence.prefix().unwrap().count() as u64, start);
            let mut rest = length.clone();
            while (&rest % &prime).is_zero() {
                assert!(!returns(start, &(&length / &prime)), "{sequence}");
                rest /= &prime;
            }
            for (factor, _) in factor_big(&rest).unwrap() {
                assert!(!returns(start, &(&length / factor)), "{sequence}");
            }
        }
    }
}

#[test]
fn a_hard_modulus_is_named_and_its_factors_can_be_supplied() {
    let (modulus, limits) = (mersenne(107) * mersenne(127), Limits::new().with_max_steps(1 << 24));
    let doubling = Recurrence::new([2], [1]).modulo_big(&modulus * 3u32).unwrap();
    for wrong in [vec![], vec![0u32.into(), 35u32.into(), modulus.clone()]] {
        let refused = doubling.period_with_factors(&wrong, limits);
        assert!(
            matches!(refused, Err(Error::Unfactored { composite, .. }) if *composite == modulus)
        );
    }
    assert_eq!(doubling.prefix_within(limits).unwrap().count(), 0);
    let helped = doubling.period_with_factors(&[mersenne(127) * 5u32], limits);
    assert_eq!(pair(helped), (0, (2u32 * 107 * 127).into()));
}

#[test]
fn maximal_period_modulo_a_large_prime() {
    let powers = |base, modulus| Recurrence::new([base], [1]).modulo_big(modulus).unwrap();
    // 43 is the least primitive root of 2¹²⁷ − 1.
    for base in [3, 42, 43] {
        assert_eq!(powers(base, mersenne(127)).has_maximal_period(), Ok(base == 43));
    }
    let refused = powers(3, mersenne(128)).has_maximal_period();
    assert!(matches!(refused, Err(Error::InvalidArgument { .. })));
}

#[test]
#[cfg(feature = "ark-ff")]
fn a_type_of_long_residues_agrees_with_the_run_time_modulus() {
    use ark_bn254::Fr;
    let modulus = BigUint::from(-Fr::from(1)) + 1u32;
    // a(n) = n·(−1)ⁿ.
    let alternating = Recurrence::new([-2, -1], [0, -1]);
    assert_eq!(pair(alternating.map(Fr::from).period()), (0, &modulus * 2u32));
    assert_eq!(pair(alternating.modulo_big(&modulus).unwrap().period()), (0, modulus * 2u32));
}
