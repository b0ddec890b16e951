//! Large orders and large values, where a slow method must give way or be refused.

use super::*;
use crate::common::{FAR, stepped};

/// A long recurrence from its lags and their coefficients, whose initial terms are all `start`.
fn lagged(lags: &[(usize, i64)], start: i64) -> DynRecurrence<i64> {
    let mut signature = vec![0; lags.last().unwrap().0];
    lags.iter().for_each(|&(lag, c)| signature[lag - 1] = c);
    dynamic(&signature, &vec![start; signature.len()])
}

#[test]
fn long_recurrences_step_or_jump_as_is_cheaper() {
    watch(|| {
        let modular = lagged(&[(1, 1), (100_000, 1)], 1).modulo(998_244_353).unwrap();
        assert_eq!(modular.iter().nth(299_000), Some(modular.nth(299_000)));
        let dense = dynamic(&[1i64; 100_000], &[1; 100_000]);
        assert_eq!(dense.map(BigInt::from).at(100_001), Ok(199_999.into()));
        let floats = lagged(&[(1, 1), (100_000, 0)], 1).map(|c| c as f64);
        assert_eq!(floats.terms(0u64, 200_000).unwrap().last(), Some(&1.0));

        // These steps allow fast products only.
        let limits = Limits::new().with_max_steps(3_000_000);
        refused!(Overflow, dynamic(&[1i64; 2000], &[1; 2000]).at_within(8000, limits));
        let surplus = dynamic(lagged(&[(100, 1)], 1).signature(), &[1; 100_000]);
        refused!(LimitExceeded, surplus.at_within(-1, limits));
        assert_eq!(surplus.at(-1), Ok(1));
        assert_eq!(dynamic(&[2, 3], &[7, 8, 9]).state().as_slice(), [8, 9]);
        let mixed = lagged(&[(1, -1), (70, 1), (130, 1)], 1).map(BigInt::from);
        let terms = stepped(mixed.signature(), mixed.initial(), 700);
        for start in [129, 130, 259, 260, 500] {
            assert_eq!(mixed.terms(start, 200).unwrap(), terms[start..start + 200]);
        }
    });
}

#[test]
fn a_state_that_fills_up_is_not_taken_for_growth() {
    watch(|| {
        // The ways to pay with three coins; a(n) = n obeys the same recurrence.
        let coin = |value| lagged(&[(value, 1)], 0);
        let ways = coin(3000).plus(&coin(3001)).plus(&coin(3002));
        let powers = ways.characteristic_polynomial().unwrap().map(BigInt::from);
        let row = powers.power_of_x_within(1 << 30, Limits::new().with_max_bits(1 << 22)).unwrap();
        let term: BigInt = row.coefficients().iter().zip(0..).map(|(c, n)| c * n).sum();
        assert_eq!(term, BigInt::from(1 << 30));
        refused!(LimitExceeded, FIBONACCI.map(BigInt::from).try_nth(FAR));
    });
}

#[test]
fn big_values_take_no_quadratic_time() {
    watch(|| {
        let ones = Polynomial::new(vec![BigInt::one(); 300_001]);
        assert_eq!(ones.evaluate(&256.into()), Ok(((BigInt::one() << (8 * 300_001)) - 1) / 255));
        refused!(LimitExceeded, ones.evaluate_within(&256.into(), NOTHING));
        let mixed = dynamic(&[fraction(1, 2), fraction(1, 3)], &[fraction(0, 1), fraction(1, 1)]);
        assert_eq!(
            mixed.terms(20, 5).unwrap(),
            stepped(mixed.signature(), mixed.initial(), 25)[20..]
        );
        let (limits, far) = (Limits::new().with_max_steps(1 << 24), 100_000);
        assert_eq!(mixed.terms_within(far, 5, limits).unwrap()[4], mixed.nth(far + 4));
        let denominator = mixed.generating_function().unwrap().1;
        refused!(LimitExceeded, denominator.series_inverse_within(100_000, limits));
        let [f, g] =
            [3, 5].map(|c| (0..400).map(|i| fraction((c * i * i * i + 7) % 1009, 1)).collect());
        refused!(LimitExceeded, Polynomial::gcd_within(&f, &g, limits));
    });
}

#[test]
fn the_gcds_inside_other_rings_count_as_work() {
    watch(|| {
        let turn = Complex::new(fraction(3, 5), fraction(4, 5));
        let chain = matrix![fraction(1, 2), fraction(1, 2); fraction(1, 3), fraction(2, 3)];
        let (n, quadratic) = (10_000_000u64, [1, 2, 3].map(|c| fraction(c, 7)).to_vec());
        refused!(
            LimitExceeded,
            Multiplicative(turn.clone()).try_power(n),
            (Some(Multiplicative(chain.clone())), Additive(1)).try_power(n),
            Recurrence::new([turn.clone()], [turn.clone()]).try_nth(n),
            recurra::matrix::power(&Matrix1::new(turn.clone()), n),
            recurra::number::geometric_sum(&fraction(2, 3), n),
            Polynomial::new(quadratic).power_of_x(n),
        );
        assert_eq!(Multiplicative(turn).power(1000).0.norm_sqr(), BigRational::one());

        // These steps allow no gcd of two long numbers, and only the sparse recurrence needs one.
        let (limits, n) = (Limits::new().with_max_steps(1 << 24), 200_000u32);
        let sixth = Multiplicative(fraction(1, 6)).try_power_within(n, limits).unwrap().0;
        assert_eq!(sixth.denom(), &BigInt::from(6).pow(n));
        let sparse =
            SparseRecurrence::new([1, 2], [fraction(1, 2), fraction(1, 3)], vec![One::one()]);
        refused!(LimitExceeded, sparse.with_limits(limits).nth(20_000).unwrap());
        let doubling = Multiplicative(Complex::new(fraction(2, 1), fraction(0, 1)));
        assert_eq!(doubling.try_power_within(n, limits).unwrap().0.re.numer().bits(), 200_001);
        let geometric = Companion::new([fraction(1, 6), fraction(0, 1)]);
        assert_eq!(geometric.try_pow_within(n, limits).unwrap()[(1, 1)].denom(), sixth.denom());
    });
}

#[test]
fn companions_of_fractions_on_both_sides_of_scaling() {
    watch(|| {
        let companion = Companion::new([fraction(1, 2), fraction(0, 1), fraction(-2, 3)]);
        let [forward, back] = [1, -1].map(|n| Multiplicative(companion.try_pow(n).unwrap()));
        for n in [1023i64, 1024] {
            assert_eq!(companion.try_pow(n), Ok(forward.power(n.unsigned_abs()).0));
            assert_eq!(companion.try_pow(-n), Ok(back.power(n.unsigned_abs()).0));
        }
    });
}

#[test]
fn derived_sequences_obey_the_given_limits() {
    watch(|| {
        let r = lagged(&[(1, 1), (20, 1)], 1).modulo(998_244_353).unwrap();
        let few = Limits::new().with_max_steps(100);
        refused!(
            LimitExceeded,
            r.plus_within(&r, few),
            r.times_within(&r, few),
            r.forced_within(&r, few),
            r.every_within(1000, few),
            r.minimal_within(few),
        );
        assert_eq!(r.every_within(1000, EVERYTHING).unwrap().nth(77), r.nth(77_000));
        let square = r.times_within(&r, EVERYTHING).unwrap();
        assert_eq!(square.nth(FAR), r.nth(FAR).pow(2) % r.modulus());
    });
}

#[test]
fn long_integer_recurrences_are_exact() {
    watch(|| {
        // The powers of x overflow, and the terms do not.
        for value in [i64::MIN, -1, 0, i64::MAX] {
            let constant = lagged(&[(1, 2), (40, -1)], value);
            assert_eq!((constant.try_nth(FAR), constant.at(-1000)), (Ok(value), Ok(value)));
            assert_eq!(constant.terms(FAR, 3), Ok(vec![value; 3]));
        }
        let top = lagged(&[(1, 2), (40, 0)], 1).map(|c| c as u64);
        assert_eq!(top.try_nth(39 + 63), Ok(1 << 63));
        refused!(Overflow, top.try_nth(39 + 64), top.try_nth(FAR));
    });
}

#[test]
fn products_near_the_ends_of_a_range() {
    watch(|| {
        for (a, b) in [(1e308, 1e-10), (f64::MAX, 1.0 / 64.0), (5e-324, 1e300), (1e200, 1e200)] {
            for length in [64, 200] {
                let [f, g] = [a, b].map(|c| Polynomial::new(vec![c; length]));
                let (found, right) = ((f * g).coefficients()[49], a * b * 50.0);
                assert!(found == right || (found / right - 1.0).abs() < 1e-12, "{a} {b} {found}");
            }
        }
        // The bound on these coefficients passes an `i128`, and the schoolbook way is refused.
        let mut ends = vec![0i128; 300];
        (ends[0], ends[299]) = (1 << 62, -1 << 62);
        let ends = Polynomial::new(ends);
        let square = ends.mul_within(&ends, Limits::new().with_max_steps(50_000)).unwrap();
        assert_eq!([0, 1, 299].map(|i| square.coefficients()[i]), [1 << 124, 0, -1 << 125]);
    });
}

#[test]
fn sparse_recurrences() {
    watch(|| {
        let nth = |lags: Vec<u64>, weights: Vec<i64>| {
            SparseRecurrence::new(lags, weights, vec![1]).nth(3).unwrap()
        };
        assert_eq!([nth(vec![], vec![]), nth(vec![MAX], vec![])], [Ok(0), Ok(0)]);
        refused!(InvalidArgument, nth(vec![0], vec![1]), nth(vec![1], vec![]));
        refused!(Overflow, nth(vec![1], vec![i64::MIN]));
        let dense = || SparseRecurrence::new(1.., repeat(0i64), vec![]);
        refused!(
            LimitExceeded,
            dense().nth(10_000_000).unwrap(),
            dense().nth(usize::MAX).unwrap(),
            dense().with_limits(NOTHING).next().unwrap()
        );
    });
}
