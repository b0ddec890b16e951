//! `max_steps` bounds a whole call, and the figure in a refusal is a lower bound.

use recurra::continued_fraction::ContinuedFraction;
use recurra::jump_ahead::LinearStep;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_rational::BigRational;
use recurra::rings::Foreign;
use recurra::{Error, Limit, Result, boolean::TruthTable, number, prelude::*, words};

fn steps(limit: u64) -> Limits {
    Limits::new().with_max_steps(limit)
}

/// The figure in the refusal of `call` under `limit`, or `None` if it succeeds.
fn figure<T>(call: impl Fn(Limits) -> Result<T>, limit: u64) -> Option<u64> {
    match call(steps(limit)).err()? {
        Error::LimitExceeded { limit: Limit::Steps, allowed, needed, .. } => {
            assert!(allowed == limit && needed > limit, "{needed} of {allowed} under {limit}");
            Some(needed)
        }
        other => panic!("{other}"),
    }
}

/// Follows the figures up from no steps at all to the least limit that is enough.
fn least_limit<T>(call: impl Fn(Limits) -> Result<T>) -> u64 {
    let mut limit = 0;
    while let Some(needed) = figure(&call, limit) {
        assert!(figure(&call, needed - 1).is_some(), "{needed} is no lower bound");
        limit = needed;
    }
    assert!(limit > 0, "nothing was counted");
    limit
}

fn lagged(short: usize, long: usize) -> DynRecurrence<i64> {
    let signature = (1..=long).map(|lag| i64::from(lag == short || lag == long)).collect();
    DynRecurrence::new(signature, (1..=long as i64).collect()).unwrap()
}

fn xorshift([x]: &mut [u32; 1]) {
    *x ^= *x << 13;
    *x ^= *x >> 17;
    *x ^= *x << 5;
}

#[test]
fn a_limit_below_the_figure_is_refused_too() {
    let prime = (BigUint::from(1u8) << 130u8) - 5u8;
    least_limit(|limits| number::is_prime_big_within(&prime, limits));
    least_limit(|limits| number::mod_pow_within(3, u64::MAX, u128::MAX, limits));
    least_limit(|limits| number::sum_of_powers_within::<BigInt>(1000, 7, limits));
    least_limit(|limits| number::prime_count_within(1_000_000, limits));
    least_limit(|limits| number::harmonic_within(30, limits));
    least_limit(|limits| words::eventual_period_capped((0..).map(|n| n.min(40)), 5, limits));
    least_limit(|limits| TruthTable::from_minterms_within(10, [[1], [-9]], limits));
    least_limit(|limits| LinearStep::new_within(xorshift, limits));
    least_limit(|limits| lagged(1, 2).growth_rate_within(limits));
    least_limit(|limits| lagged(3, 7).modulo(360)?.period_within(limits));
    least_limit(|limits| lagged(3, 7).modulo(2)?.has_maximal_period_within(limits));
    least_limit(|limits| lagged(1, 2).map(|x| Foreign(Mod::<5>::from(x))).period_within(limits));
    least_limit(|limits| ContinuedFraction::pi().with_limits(limits).convergent(60));
}

#[test]
fn a_refusal_within_a_share_names_the_limit_of_the_call() {
    let fraction = |n: i32, d: i32| BigRational::new(n.into(), d.into());
    let halves = Recurrence::new([fraction(1, 2)], [fraction(1, 1)]);
    let call = |limits| halves.position_assuming_monotone_within(&fraction(1, 8), limits);
    assert!(figure(call, 100_000).is_some());
    assert_eq!(call(steps(1 << 24)), Ok(Some(3u8.into())));
}

#[test]
fn the_stages_of_a_call_add_up() {
    let period =
        |modulus| least_limit(|limits| lagged(3, 7).modulo(modulus)?.period_within(limits));
    assert!(period(8 * 9) > period(8).max(period(9)));

    let step = LinearStep::new(xorshift).unwrap();
    let jump = least_limit(|limits| step.jump_within(u64::MAX, limits));
    assert!(least_limit(|limits| step.advance_within(&[1], u64::MAX, limits)) > jump);

    // Only `period` has to prove that 2⁵²¹ − 1 is prime.
    let register = lagged(32, 521).modulo(2).unwrap();
    let algebra = least_limit(|limits| register.prefix_within(limits));
    let mersenne = (BigUint::from(1u8) << 521u16) - 1u8;
    let proof = least_limit(|limits| number::is_prime_big_within(&mersenne, limits));
    let refused = register.period_within(steps(algebra + proof - 1));
    assert!(matches!(refused, Err(Error::PeriodUnfactored { .. })), "{refused:?}");
    assert_eq!(register.period_within(steps(2 * (algebra + proof))).unwrap().length(), &mersenne);
}

#[test]
fn the_forecast_of_a_period_covers_the_powers_of_the_prime() {
    let generator = lagged(216, 1279).modulo(1 << 4).unwrap();
    let needed = figure(|limits| generator.period_within(limits), 1 << 26).unwrap();
    let expected = ((BigUint::from(1u8) << 1279u16) - 1u8) << 3u8;
    assert_eq!(generator.period_within(steps(needed)).unwrap().length(), &expected);
}

#[test]
fn contains_takes_limits() {
    let fibonacci = lagged(1, 2);
    assert!(matches!(fibonacci.contains_within(&600, steps(10)), Err(Error::Undecided { .. })));
    assert_eq!(fibonacci.contains_within(&610, steps(1 << 20)), Ok(true));
}
