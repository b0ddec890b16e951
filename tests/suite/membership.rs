//! Searches for a value, against brute force and against closed forms.

use fastrand::Rng;
use recurra::Error;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_rational::{BigRational, Ratio};
use recurra::prelude::*;

type Sequence = DynRecurrence<BigInt>;
type Answer = recurra::Result<Option<BigUint>>;

fn sequence(signature: &[i64], initial: &[i64]) -> Sequence {
    DynRecurrence::new(signature.to_vec(), initial.to_vec()).unwrap().map(BigInt::from)
}

fn at(index: impl Into<BigUint>) -> Answer {
    Ok(Some(index.into()))
}

fn ten_to(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

/// `factor`·`base`ⁿ.
fn power(factor: impl Into<BigInt>, base: i64) -> Sequence {
    Sequence::new(vec![base.into()], vec![factor.into()]).unwrap()
}

/// n − `root`.
fn linear(root: impl Into<BigInt>) -> Sequence {
    let root = root.into();
    Sequence::new(vec![2.into(), (-1).into()], vec![-&root, 1 - root]).unwrap()
}

fn periodic(cycle: &[i64]) -> Sequence {
    let mut signature = vec![0; cycle.len()];
    signature[cycle.len() - 1] = 1;
    sequence(&signature, cycle)
}

/// The signature whose denominator is the product of those of the `factors`.
fn merged(factors: &[&[i64]]) -> Vec<BigInt> {
    let zeros = factors.iter().map(|factor| sequence(factor, &vec![0; factor.len()]));
    zeros.reduce(|a, b| a.plus(&b)).unwrap().signature().to_vec()
}

/// Checks all three searches against the first `count` terms, and counts the undecided ones.
fn undecided(sequence: &Sequence, count: usize, limits: Limits, rng: &mut Rng) -> usize {
    let terms = sequence.terms(0, count).unwrap();
    let (early, late) = (&terms[rng.usize(..30)], &terms[rng.usize(count / 2..count)]);
    let mut open = 0;
    for value in [early + rng.i32(-2..=2), late.clone(), late + 1, rng.i32(-3..=3).into()] {
        let mut check = |answer: Answer, meets: &dyn Fn(&BigInt) -> bool| {
            let seen = terms.iter().position(meets);
            let is_right = match (&answer, seen) {
                (Ok(found), Some(index)) => *found == Some(index.into()),
                (Ok(None), None) => true,
                (Ok(Some(index)), None) => {
                    meets(&sequence.at(index).unwrap())
                        && !meets(&sequence.at(index - 1u8).unwrap())
                }
                (Err(Error::Undecided { searched, .. }), _) => {
                    open += 1;
                    seen.is_none_or(|index| *searched <= index as u64)
                }
                (Err(_), _) => false,
            };
            assert!(is_right, "{sequence}: {value} gave {answer:?}, not {seen:?}");
        };
        check(sequence.position_within(&value, limits), &|term| *term == value);
        check(sequence.first_at_least_within(&value, limits), &|term| *term >= value);
        check(sequence.first_at_most_within(&value, limits), &|term| *term <= value);
    }
    open
}

fn with_random_start(signature: Vec<BigInt>, rng: &mut Rng) -> Sequence {
    let (count, size) = (signature.len() + rng.usize(..3), [1, 3, 1000][rng.usize(..3)]);
    Sequence::new(signature, (0..count).map(|_| rng.i32(-size..=size).into()).collect()).unwrap()
}

fn from_factors(pool: &[&[i64]], most: usize, rng: &mut Rng) -> Sequence {
    let factors: Vec<_> = (0..rng.usize(1..=most)).map(|_| pool[rng.usize(..pool.len())]).collect();
    with_random_start(merged(&factors), rng)
}

const UNITS: [&[i64]; 8] =
    [&[1], &[1], &[-1], &[0, -1], &[-1, -1], &[1, -1], &[0, 0, 0, 0, 1], &[0, 0, 0, 0, 0, 0, -1]];

#[test]
fn random_signatures_agree_with_brute_force() {
    let (mut rng, limits) = (Rng::with_seed(1), Limits::new().with_max_steps(1 << 25));
    let mut open = 0;
    for _ in 0..1500 {
        let signature = (0..rng.usize(..6)).map(|_| rng.i32(-3..=3).into()).collect();
        open += undecided(&with_random_start(signature, &mut rng), 150, limits, &mut rng);
    }
    assert!(open < 1500 * 12 / 10, "{open}");
}

#[test]
fn quasi_polynomials_are_all_decided() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..400 {
        assert_eq!(undecided(&from_factors(&UNITS, 5, &mut rng), 2500, Limits::new(), &mut rng), 0);
    }
}

#[test]
fn repeated_negative_and_rotated_roots_are_all_decided() {
    let growing: [&[i64]; 10] =
        [&[2], &[2], &[-2], &[3], &[1, 1], &[-1, 1], &[0, -4], &[0, 0, 8], &[2, -2], &[-2, -4]];
    let (mut rng, pool) = (Rng::with_seed(3), [&growing, &UNITS[..6]].concat());
    for _ in 0..600 {
        let sequence = from_factors(&pool, 4, &mut rng);
        assert_eq!(undecided(&sequence, 300, Limits::new(), &mut rng), 0, "{sequence}");
    }
}

#[test]
fn tight_limits_never_give_a_wrong_answer() {
    let mut rng = Rng::with_seed(4);
    let pool = [&UNITS[..], &[&[2], &[1, 1], &[0, 3], &[1, -2]]].concat();
    let mut open = 0;
    for _ in 0..500 {
        let limits = Limits::new().with_max_steps(1 << rng.u32(..26));
        let limits = limits.with_max_bits(1 << rng.u32(4..24));
        open += undecided(&from_factors(&pool, 4, &mut rng), 200, limits, &mut rng);
    }
    assert!((500..500 * 11).contains(&open), "{open}");
}

/// A proof that took hold too early would skip the turn, where the values that are tried lie.
#[test]
fn a_tiny_dominant_coefficient_takes_over_late() {
    let mut rng = Rng::with_seed(5);
    for round in 0..40 {
        let base = rng.i64(3..9);
        let mut late = power(1, if round % 4 == 0 { -base } else { base });
        if round % 3 == 0 {
            late = late.times(&linear(rng.u32(..2000)));
        }
        let turning = late.plus(&power(-ten_to(rng.u32(60..120)), base - 1));
        let terms = turning.terms(0, 2500).unwrap();
        let turn = (1..2500).rfind(|&n| terms[n] < terms[n - 1]).unwrap();
        for value in &terms[turn - 2..(turn + 3).min(2500)] {
            assert_eq!(turning.position(value), at(terms.iter().position(|t| t == value).unwrap()));
        }
        assert_eq!(undecided(&turning, 2500, Limits::new(), &mut rng), 0, "{turning}");
    }
}

#[test]
fn a_dominant_root_barely_ahead() {
    // 1001ⁿ first passes 100·1000ⁿ at n = 4608.
    let close = power(1, 1001).plus(&power(-100, 1000));
    assert_eq!(close.first_at_least(&0.into()), at(4608u32));
    assert_eq!(close.position(&close.nth(4607)), at(4607u32));
    assert_eq!(close.position(&0.into()), Ok(None));
    let closer = power(1, 1_000_000_000_001).plus(&power(-2, 1_000_000_000_000));
    assert_eq!(closer.position(&7.into()), Ok(None));
    // The turn comes near 7·10¹¹.
    assert!(matches!(closer.first_at_least(&0.into()), Err(Error::Undecided { .. })));
}

#[test]
fn polynomials_that_turn_far_out() {
    let (turn, far) = (10u64.pow(15), ten_to(40));
    let parabola = linear(turn).times(&linear(turn));
    assert_eq!(parabola.position(&49.into()), at(turn - 7));
    assert_eq!(parabola.position(&50.into()), Ok(None));
    assert_eq!(parabola.position(&(&far * &far)), at(far.magnitude() + turn));
    assert_eq!(parabola.first_at_most(&10.into()), at(turn - 3));
    assert_eq!(parabola.first_at_most(&(-1).into()), Ok(None));

    let wavy = parabola.times(&linear(far.clone())).times(&periodic(&[0, 1, -2]));
    assert_eq!(wavy.position(&wavy.at(&far + 3).unwrap()), at(far.magnitude() + 3u8));
    let doubling = linear(turn).times(&power(1, 2));
    assert_eq!(doubling.position(&0.into()), at(turn));
    assert_eq!(doubling.first_at_least(&0.into()), at(turn));
    assert_eq!(doubling.position(&1024.into()), Ok(None));

    let huge = ten_to(5000);
    assert_eq!(parabola.position(&(&huge * &huge)), at(huge.magnitude() + turn));
}

#[test]
fn a_large_common_period_is_not_enumerated() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];
    let spike = |p: usize| periodic(&(0..p).map(|n| i64::from(n == p - 1)).collect::<Vec<_>>());
    let spikes = primes.map(spike).into_iter().reduce(|a, b| a.plus(&b)).unwrap();
    let period: u64 = primes.iter().map(|&p| p as u64).product();
    assert_eq!(spikes.position(&10.into()), at(period - 1));
    assert_eq!(spikes.position(&11.into()), Ok(None));

    // The ways to pay n with coins of these values.
    let coins = primes.map(|p| periodic(&vec![0; p]).signature().to_vec());
    let denominator = coins.iter().fold(Polynomial::new(vec![BigInt::from(1)]), |product, coin| {
        &product * &Polynomial::new([1.into()].into_iter().chain(coin.iter().map(|c| -c)).collect())
    });
    let ways = Sequence::from_generating_function(&Polynomial::new(vec![1.into()]), &denominator);
    let (ways, n) = (ways.unwrap(), 10u64.pow(12));
    let value = ways.nth(n);
    assert_eq!(ways.position(&value), at(n));
    assert_eq!(ways.position(&(value + 1)), Ok(None));
}

#[test]
fn long_lags_with_no_negative_coefficient() {
    let (mut rng, mut signature) = (Rng::with_seed(8), [0; 607]);
    (signature[272], signature[606]) = (1, 1);
    let lagged = sequence(&signature, &[0; 607].map(|_| rng.i64(1..9)));
    let terms = lagged.terms(0, 8000).unwrap();
    for value in [&terms[3000] + 1, terms[4000].clone(), 0.into()] {
        let seen = terms.iter().position(|term| *term == value).map(BigUint::from);
        assert_eq!(lagged.position(&value), Ok(seen));
    }
    assert_eq!(lagged.position(&(ten_to(20) + 1)), Ok(None));
    assert_eq!(lagged.first_at_most(&0.into()), Ok(None));
}

#[test]
fn classes_that_are_zero_or_constant() {
    let fibonacci = sequence(&[1, 1], &[0, 1]);
    let mixed = fibonacci.times(&periodic(&[1, 0, 0])).plus(&periodic(&[0, 0, 5]));
    let slow = mixed.plus(&linear(0).times(&periodic(&[0, 1, 0])));
    assert_eq!(mixed.position(&7.into()), Ok(None));
    assert_eq!(mixed.first_at_most(&(-1).into()), Ok(None));
    assert_eq!(mixed.position(&fibonacci.nth(3000)), at(3000u32));
    assert_eq!(slow.position(&ten_to(30)), at(10u128.pow(30)));
}

#[test]
fn complex_dominant_roots_need_a_modulus() {
    let spiral = sequence(&[1, -2], &[0, 1]);
    assert_eq!(spiral.position(&spiral.nth(20_000)), at(20_000u32));
    assert_eq!(spiral.position(&(spiral.nth(701) + 2)), Ok(None));
    // A term before index 0 is in every period, so no modulus can exclude it.
    let backwards = sequence(&[-1, -1, 1], &[0, 0, 1]).advanced(30).unwrap();
    let refused = backwards.position_within(&0.into(), Limits::new().with_max_steps(1 << 27));
    assert!(matches!(refused, Err(Error::Undecided { searched: 10_000.., .. })), "{refused:?}");
}

#[test]
fn equal_residues_are_not_taken_for_equal_terms() {
    // Every prime that the scan starts with divides this.
    let multiple: BigInt = (1..500u64).map(|i| BigInt::from((1u64 << 56) - i)).product();
    let scaled = power(multiple.clone(), 3);
    assert_eq!(scaled.position(&(&multiple * 81)), at(4u8));
    assert_eq!(scaled.position(&(&multiple * 82)), Ok(None));
}

#[test]
fn primitive_types_and_irregular_starts() {
    let fibonacci = Recurrence::new([1u8, 1], [0, 1]);
    let members: Vec<u8> = (0..=255).filter(|value| fibonacci.contains(value).unwrap()).collect();
    assert_eq!(members, [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]);
    assert_eq!(fibonacci.first_at_least(&255), at(14u8));
    // 63n − 3n² leaves the type and comes back.
    let dip = Recurrence::new([3i8, -3, 1], [0, 60, 114]);
    assert_eq!((dip.position(&-66), dip.try_nth(10).is_err()), (at(22u8), true));
    assert_eq!(Recurrence::new([2i128, -1], [0, -1]).position(&i128::MIN), at(1u128 << 127));

    let finite = DynRecurrence::new(vec![], vec![BigUint::from(4u8), 9u8.into()]).unwrap();
    assert_eq!([9u8, 0, 1].map(|v| finite.position(&v.into())), [at(1u8), at(2u8), Ok(None)]);
    assert_eq!(Recurrence::<u8, 0>::new([], []).position(&0), at(0u8));
    assert_eq!(sequence(&[2, 0], &[64, 7, 1]).position(&128.into()), at(9u8));
}

#[test]
fn vouched_searches_agree_with_brute_force() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..500 {
        // The sums of terms of one sign, with flat stretches.
        let (order, sign) = (rng.usize(..5), if rng.bool() { 1 } else { -1 });
        let signature: Vec<_> = (0..order).map(|_| rng.i64(0..=2) * rng.i64(0..=1)).collect();
        let steps: Vec<_> = (0..order + rng.usize(..3)).map(|_| sign * rng.i64(0..=2)).collect();
        let sums = sequence(&signature, &steps).partial_sums().plus(&power(rng.i32(-9..9), 1));
        let terms = sums.terms(0, 300).unwrap();
        for value in [0, 1, -1].map(|offset| &terms[rng.usize(..280)] + offset) {
            let seen = Ok(terms.iter().position(|term| *term == value).map(BigUint::from));
            assert_eq!(sums.position_assuming_monotone(&value), seen, "{sums}: {value}");
        }
    }
    let far = ten_to(3000);
    assert_eq!(linear(5).position_assuming_monotone(&far), at(far.magnitude() + 5u8));
    let refused = Recurrence::new([0, 0, 1], [2, 1, 3]).position_assuming_monotone(&9);
    assert!(matches!(refused, Err(Error::InvalidArgument { .. })));
    let falsely = Recurrence::new([0, 1], [1, 2]).position_assuming_monotone(&9);
    assert!(matches!(falsely, Err(Error::Undecided { .. })));
}

#[test]
fn vouched_fractions() {
    let ratio = |a: i64, b: i64| BigRational::new(a.into(), b.into());
    // 1 − (2/3)ⁿ.
    let rising = Recurrence::new([ratio(5, 3), ratio(-2, 3)], [ratio(0, 1), ratio(1, 3)]);
    assert_eq!(rising.position_assuming_monotone(&rising.nth(777)), at(777u32));
    assert_eq!(rising.position_assuming_monotone(&ratio(99, 100)), Ok(None));
    assert_eq!(rising.position_assuming_monotone(&ratio(-1, 7)), Ok(None));
    for never in [ratio(1, 1), ratio(2, 1)] {
        let refused = rising.position_assuming_monotone(&never);
        assert!(matches!(refused, Err(Error::Undecided { searched: 1000.., .. })), "{refused:?}");
    }
    let thirds = Recurrence::new([2i64, -1].map(Ratio::from), [0, 1].map(|n| Ratio::new(n, 3)));
    assert_eq!(thirds.position_assuming_monotone(&Ratio::from(i64::MAX)), at(3 * i64::MAX as u128));
    assert_eq!(thirds.position_assuming_monotone(&Ratio::new(i64::MAX, 2)), Ok(None));
    let level = Recurrence::new([ratio(1, 2), ratio(1, 2)], [ratio(1, 7), ratio(1, 7)]);
    assert_eq!(level.position_assuming_monotone(&ratio(1, 1)), Ok(None));
}

#[test]
fn vouched_floats() {
    let interest = Recurrence::new([1.000_001], [100.0]);
    let value = interest.nth(12_345_678);
    assert_eq!(interest.position_assuming_monotone(&value), at(12_345_678u32));
    for stranger in [f64::next_up(value), 99.0, f64::MAX] {
        assert_eq!(interest.position_assuming_monotone(&stranger), Ok(None));
    }
    // 1 − 2⁻ⁿ rounds to 1 in the end.
    let rising = Recurrence::new([1.5, -0.5], [0.0, 0.5]);
    let rounded = (0..).find(|&n| rising.nth(n) == 1.0).unwrap();
    assert_eq!(rising.position_assuming_monotone(&1.0), at(rounded));
    assert!(matches!(rising.position_assuming_monotone(&2.0), Err(Error::Undecided { .. })));
    let refused = rising.position_assuming_monotone(&f64::NAN);
    assert!(matches!(refused, Err(Error::InvalidArgument { .. })));
    let level = DynRecurrence::new(vec![1.0f32], vec![1.0, 2.0, 3.0, 4.0]).unwrap();
    let answers = [4.0, 5.0].map(|value| level.position_assuming_monotone(&value));
    assert_eq!(answers, [at(3u8), Ok(None)]);
}

#[test]
fn growth_rates() {
    let roots: [(&[i64], f64); 9] = [
        (&[1], 1.0),
        (&[-1, -1], 1.0),
        (&[1, 1], 1.618_033_988_749_895),
        (&[-1, 1], 1.618_033_988_749_895),
        (&[0, 1, 1], 1.324_717_957_244_746),
        (&[1, -2], std::f64::consts::SQRT_2),
        (&[0, 0, 0, 0, 32], 2.0),
        (&[-3], 3.0),
        (&[6, -25], 5.0),
    ];
    let mut rng = Rng::with_seed(7);
    for _ in 0..200 {
        let chosen: Vec<_> = (0..rng.usize(1..5)).map(|_| roots[rng.usize(..9)]).collect();
        // The impulse needs every root; the 7 stays out of the terms.
        let signature = merged(&chosen.iter().map(|root| root.0).collect::<Vec<_>>());
        let impulse =
            (1..=signature.len()).map(|n| u8::from(n == signature.len()).into()).collect();
        let padded = Sequence::new(signature, impulse).unwrap().plus(&power(0, 7));
        let expected = chosen.iter().map(|root| root.1).fold(0.0, f64::max);
        let rate = padded.growth_rate().unwrap();
        assert!((rate / expected - 1.0).abs() <= f64::EPSILON, "{padded}: {rate}");
    }
    assert_eq!(sequence(&[5, 0], &[3, 0]).growth_rate(), Ok(0.0));
    assert_eq!(
        power(1, 1 << 52).plus(&power(9, (1 << 52) + 2)).growth_rate(),
        Ok(2f64.powi(52) + 2.0)
    );
    let huge = |digits| Sequence::new(vec![ten_to(digits)], vec![1.into()]).unwrap().growth_rate();
    assert_eq!(huge(308), Ok(1e308));
    assert!(matches!(huge(309), Err(Error::Overflow { .. })));
}
