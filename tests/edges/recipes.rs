//! Zero, one, the maximum, empty input and extreme moduli, for number theory, matrices and recipes.

use recurra::{Error, Limits, Result, prelude::*};
use std::panic::{UnwindSafe, catch_unwind};

const MAX: u64 = u64::MAX;
const NOTHING: Limits = Limits::new().with_max_bits(0).with_max_steps(0);
type Widest = Mod<MAX>;

macro_rules! edges {
    ($($(#[$gate:meta])* fn $name:ident() $body:block)*) => {$(
        #[test]
        $(#[$gate])*
        fn $name() {
            crate::harness::watch(|| $body)
        }
    )*};
}

/// Every call gives this variant of `Error`.
macro_rules! refused {
    ($variant:ident: $($call:expr),+ $(,)?) => {$(
        check(stringify!($call), $call.err(), |error| matches!(error, Error::$variant { .. }));
    )+};
}

/// Every call gives its value.
macro_rules! gives {
    ($($call:expr => $value:expr),+ $(,)?) => {$(
        assert_eq!($call.unwrap(), $value, stringify!($call));
    )+};
}

#[track_caller]
fn check(call: &str, error: Option<Error>, is_expected: fn(&Error) -> bool) {
    assert!(error.as_ref().is_some_and(is_expected), "{call} gives {error:?}");
}

#[track_caller]
fn panics_as<T, U>(call: impl FnOnce() -> T + UnwindSafe, twin: Result<U>) {
    let message = catch_unwind(call).err().unwrap().downcast::<String>().unwrap();
    assert_eq!(*message, twin.err().unwrap().to_string());
}

edges! {
    fn gcds_and_congruences() {
        use recurra::number::*;
        assert_eq!([gcd(0, 0), gcd(0, MAX), gcd(MAX, MAX), gcd(1, MAX)], [0, MAX, MAX, 1]);
        assert_eq!(extended_gcd(0i64, 0).0, 0);
        assert_eq!(extended_gcd(i64::MIN, i64::MAX), (1, -1, -1));
        panics_as(|| gcd(i64::MIN, 0), try_gcd(i64::MIN, 0));
        panics_as(|| extended_gcd(i64::MIN, 0), try_extended_gcd(i64::MIN, 0));
        gives! {
            mod_inverse(0, 1u64) => 0,
            mod_inverse(MAX - 1, MAX) => MAX - 1,
            mod_inverse(i64::MIN, i64::MAX) => i64::MAX - 1,
            mod_pow(0, 0, MAX) => 1,
            mod_pow(MAX, MAX, 1) => 0,
            mod_pow(2, i128::MIN, MAX) => 1,
            mod_pow(u128::MAX - 1, u128::MAX, u128::MAX) => u128::MAX - 1,
            mod_pow(i128::MIN, 2, i128::MAX) => 1,
            chinese_remainder([(0u64, 1); 0]) => Some((0, 1)),
            chinese_remainder([(MAX, 1), (MAX - 1, MAX), (4, 5)]) => Some((MAX - 1, MAX)),
            chinese_remainder([(0, MAX), (1, MAX)]) => None,
        }
        let tests = [0, 1, 2, MAX - 58, MAX].map(|n| fermat_test(n, 7).unwrap());
        assert_eq!(tests, [false, false, true, true, false]);
        refused!(InvalidArgument: mod_inverse(1, 0u64), mod_pow(1, 1, i64::MIN));
        refused!(InvalidArgument: fermat_test(MAX, 0), chinese_remainder([(0u64, 0)]));
        refused!(NotInvertible: mod_inverse(0, MAX), mod_pow(0, -1, MAX));
        refused!(Overflow: chinese_remainder([(0, MAX), (0, 2)]));
        refused!(LimitExceeded: mod_pow_within(2, 9, MAX, NOTHING), fermat_test_within(MAX, 2, NOTHING));
    }

    fn primes_and_sums() {
        use recurra::number::*;
        assert_eq!([0, 1, 2, MAX].map(is_prime), [false, false, true, false]);
        assert_eq!([0, 2, 3, MAX].map(|n| primes_from(n).next()), [Some(2), Some(2), Some(3), None]);
        assert_eq!(primes().next(), Some(2));
        assert_eq!([0, 1, 2, 3].map(prime_count), [0, 0, 1, 2].map(Ok));
        gives! {
            factor(1) => [],
            factor(1 << 63) => [(2, 63)],
            factor(MAX) => [3, 5, 17, 257, 641, 65_537, 6_700_417].map(|prime| (prime, 1)),
            geometric_sum(&MAX, 0) => 0,
            geometric_sum(&MAX, 1) => 1,
            geometric_sum(&0u64, u128::MAX) => 1,
            geometric_sum(&1u64, MAX) => MAX,
            geometric_sum(&Widest::new(MAX - 1), MAX) => Mod::new(1),
            sum_of_powers::<u64>(0, u32::MAX) => 0,
            sum_of_powers::<u64>(1, u32::MAX) => 1,
            sum_of_powers::<u64>(MAX, 0) => MAX,
            sum_of_powers::<Widest>(MAX, 1) => Mod::new(0),
            sum_of_powers::<Mod<1>>(3, u32::MAX) => Mod::new(0),
        }
        refused!(InvalidArgument: factor(0), geometric_sum(&1u64, -1), sum_of_powers::<u64>(-1, 0));
        refused!(Overflow: geometric_sum(&MAX, 2), sum_of_powers::<u64>(MAX, u32::MAX));
        refused!(LimitExceeded: prime_count(MAX), prime_count_within(2, NOTHING));
        refused!(LimitExceeded: sum_of_powers::<Widest>(MAX, u32::MAX));
        refused!(LimitExceeded: sum_of_powers_within::<Widest>(2, 0, NOTHING));
    }

    #[cfg(feature = "std")]
    fn estimates() {
        use recurra::number::*;
        for x in [f64::MIN, 0.0, 1.0, f64::INFINITY, f64::NAN] {
            refused!(InvalidArgument: prime_count_estimate(x), logarithmic_integral(x));
        }
        let share = logarithmic_integral(f64::MAX).unwrap() / prime_count_estimate(f64::MAX).unwrap();
        assert!((1.0014..1.0015).contains(&share));
        assert_eq!([0, 1, MAX].map(|n| harmonic_f64(n).round()), [0.0, 1.0, 45.0]);
    }

    #[cfg(feature = "bigint")]
    fn big_numbers() {
        use recurra::{num_bigint::BigUint, number::*};
        let [zero, one, two] = [0u8, 1, 2].map(BigUint::from);
        let huge = (&one << (1u32 << 20)) + 1u8;
        assert_eq!([&zero, &one, &two].map(is_prime_big), [false, false, true]);
        panics_as(|| is_prime_big(&huge), is_prime_big_within(&huge, Limits::new()));
        gives! {
            factor_big(&one) => [],
            factor_big(&(&huge - 1u8)) => [(two.clone(), 1 << 20)],
            factor_big_within(&two, NOTHING) => [(two.clone(), 1)],
        }
        assert_eq!([0, 1].map(|n| harmonic(n).unwrap().to_string()), ["0", "1"]);
        refused!(InvalidArgument: factor_big(&zero));
        refused!(LimitExceeded: harmonic(MAX), harmonic_within(1, NOTHING), factor_big(&huge));
        refused!(LimitExceeded: geometric_sum(&two, MAX), geometric_sum_within(&two, 2, NOTHING));
        refused!(LimitExceeded: mod_pow(two.clone(), &huge, huge.clone()));
    }

    fn matrices() {
        use recurra::{matrix::*, nalgebra::DMatrix};
        let filled = |rows, columns, x| DMatrix::from_element(rows, columns, Widest::new(x));
        let (empty, top, ones) = (filled(0, 0, 0), filled(1, 1, MAX - 1), filled(2, 2, 1));
        gives! {
            product(&filled(2, 0, 0), &filled(0, 3, 0)) => filled(2, 3, 0),
            product(&filled(40, 40, MAX - 1), &filled(40, 40, MAX - 1)) => filled(40, 40, 40),
            power(&empty, i128::MIN) => empty,
            power(&top, u128::MAX) => top,
            power(&ones, 0) => DMatrix::identity(2, 2),
            power(&ones, u128::MAX) => filled(2, 2, 1 << 62),
            determinant(&empty) => Mod::new(1),
            determinant(&ones) => Mod::new(0),
            characteristic_polynomial(&empty) => Polynomial::new(vec![Mod::new(1)]),
            inverse(&empty) => empty,
            inverse(&top) => top,
            DynRecurrence::from_matrix_entry(&top, 0, 0).unwrap().try_nth(MAX) => top[0],
        }
        refused!(NotInvertible: inverse(&ones), power(&ones, -1));
        let flat = filled(0, 1, 0);
        refused!(InvalidArgument:
            product(&flat, &flat),
            power(&flat, 0),
            determinant(&flat),
            characteristic_polynomial(&flat),
            inverse(&flat),
            DynRecurrence::from_matrix_entry(&empty, 0, usize::MAX),
        );
        refused!(LimitExceeded:
            product(&filled(1 << 31, 0, 0), &filled(0, 1 << 31, 0)),
            product_within(&ones, &ones, NOTHING),
            power_within(&ones, 2, NOTHING),
            determinant_within(&ones, NOTHING),
            characteristic_polynomial_within(&filled(9, 9, 1), NOTHING),
            inverse_within(&ones, NOTHING),
        );
        let bit = |value| DMatrix::from_element(1, 1, Gf2::new(value));
        gives! { inverse_over_field(&bit(true)) => bit(true) }
        refused!(NotInvertible: inverse_over_field_within(&bit(false), Limits::new()));
    }

    fn jumps() {
        use recurra::jump_ahead::{Affine, LinearStep};
        let (zero, top) = (Widest::new(0), Widest::new(MAX - 1));
        let (constant, flip) = (Affine::new(zero, top), Affine::new(top, top));
        assert_eq!((constant.multiplier(), constant.increment()), (&zero, &top));
        gives! {
            constant.jump_within(0, NOTHING) => Affine::identity(),
            constant.advance(&zero, u128::MAX) => top,
            flip.jump(i128::MIN) => Affine::identity(),
            flip.apply(&top) => zero,
        }
        refused!(NotInvertible: constant.jump(-1));
        refused!(Overflow: Affine::new(1, MAX).apply(&1), Affine::new(2u64, 0).jump(MAX));

        type Step = fn(&mut [u64; 1]);
        let steps: [Step; 2] = [|state| *state = [0], |_| {}];
        let [clear, keep] = steps.map(|step| LinearStep::new(step).unwrap());
        assert_eq!(clear.polynomial().coefficients(), [0, 1].map(Gf2::from));
        assert_eq!(keep.recurrence().signature(), [Gf2::from(1)]);
        assert_eq!(keep.jump(0).unwrap().words::<u128>(), [1]);
        gives! {
            clear.advance(&[MAX], 0) => [MAX],
            clear.advance(&[MAX], u128::MAX) => [0],
            keep.advance(&[MAX], i128::MIN) => [MAX],
        }
        let (jump, foreign) = (keep.jump(1).unwrap(), clear.jump(1).unwrap());
        panics_as(|| jump.combine(&foreign), jump.try_combine(&foreign));
        refused!(NotInvertible: clear.jump(-1));
        refused!(InvalidArgument: keep.apply(&foreign, &[0]), jump.power_positive(0));
        refused!(InvalidArgument: LinearStep::new(|_: &mut [u64; 0]| {}));
        refused!(LimitExceeded: LinearStep::new_within(steps[1], NOTHING), keep.jump_within(1, NOTHING));
        refused!(LimitExceeded: LinearStep::new(|_: &mut [u64; 1 << 20]| {}));
    }

    fn partitions() {
        use recurra::partitions::*;
        let most = usize::MAX;
        assert!(of(0).eq([[0; 0]]) && of(1).eq([[1]]));
        assert!(of(most).take(3).eq([&[most][..], &[most - 1, 1], &[most - 2, 2]]));
        let counts = [(0, 0), (1, 0), (0, most), (3, most), (9999, 1)];
        assert_eq!(counts.map(|(n, top)| with_parts_up_to(n, top).unwrap().count()), [1, 0, 1, 3, 1]);
        assert_eq!(with_parts_up_to(most, most - 1).unwrap().next_slice(), Some(&[most - 1, 1][..]));
        assert_eq!(pentagonal_numbers().next(), Some(1));
        assert!(numbers::<Mod<1>>().take(9).all(|count| count.value() == 0));
        assert_eq!(try_numbers::<i64>().take_while(Result::is_ok).count(), 406);
        panics_as(|| numbers::<i64>().nth(406), try_numbers::<i64>().last().unwrap());
        gives! { table(0, 1) => [0], table(0, MAX) => [1], table(4, MAX) => [1, 1, 2, 3, 5] }
        refused!(InvalidArgument: table(0, 0));
        refused!(LimitExceeded: with_parts_up_to(most, 1), table(most, 2), table_within(0, 2, NOTHING));
    }

    #[cfg(feature = "bigint")]
    fn partition_numbers_that_are_rounded_or_barely_fit() {
        use recurra::num_traits::ToPrimitive;
        use recurra::{num_bigint::BigInt, num_rational::Ratio, partitions::*};
        for (float, exact) in numbers::<f64>().zip(numbers::<BigInt>()).take(2000) {
            assert!((float / exact.to_f64().unwrap() - 1.0).abs() < 1e-15, "{exact}");
        }
        assert_eq!(try_numbers::<Ratio<i64>>().take_while(Result::is_ok).count(), 406);
    }

    fn lattices() {
        use recurra::lattice::*;
        assert!(points::<0>().eq([[0; 0]]) && dyn_points::<u64>(0).unwrap().nth(1).is_none());
        assert_eq!(nonnegative_points().nth(usize::MAX), Some([usize::MAX as u64]));
        gives! {
            rank::<i64>(&[]) => 0,
            rank(&[i64::MIN]) => 1 << 64,
            unrank::<i64, 1>(1 << 64) => [i64::MIN],
            unrank::<u64, 1>(MAX.into()) => [MAX],
            dyn_unrank::<u64>(0, 0) => [0; 0],
        }
        for dimension in [3, 4, 127, 1000] {
            gives! {
                rank(&dyn_unrank::<i64>(dimension, u128::MAX).unwrap()) => u128::MAX,
                rank(&dyn_unrank::<u64>(dimension, u128::MAX).unwrap()) => u128::MAX,
            }
        }
        refused!(InvalidArgument: dyn_unrank::<u64>(0, 1));
        refused!(Overflow: rank(&[MAX; 2]), rank(&[i64::MIN; 9999]), unrank::<u64, 1>(u128::MAX));
        refused!(LimitExceeded: dyn_points::<u64>(usize::MAX), dyn_unrank::<u64>(usize::MAX, 0));
    }

    fn words() {
        use recurra::words::*;
        let (most, ones) = (usize::MAX, || std::iter::repeat(1u8));
        let facts = |word: &'static str| (least_period(word), primitive_root(word), exponent(word));
        assert_eq!(["", "\u{10ffff}"].map(facts), [(0, "", 0), (1, "\u{10ffff}", 1)]);
        gives! {
            eventual_period(ones(), 1) => (vec![], vec![1]),
            eventual_period_within(ones(), 1, 0) => (vec![], vec![1]),
        }
        refused!(InvalidArgument: eventual_period(ones(), 0), eventual_period_within(ones(), 0, 0));
        refused!(InputEnded: eventual_period([0u8; 0], 1), eventual_period_within([0u8; 0], 1, 0));
        refused!(LimitExceeded: eventual_period(ones(), most), eventual_period_within(ones(), 1, most));
        refused!(LimitExceeded: eventual_period_capped(ones(), 1, NOTHING));
    }

    fn boolean_functions() {
        use recurra::boolean::TruthTable;
        let [no, yes] = [false, true].map(|value| TruthTable::new(&[value]).unwrap());
        let forms = |f: &TruthTable| format!("{} {} {}", f.minterms(), f.maxterms(), f.polynomial());
        assert_eq!([&no, &yes].map(forms), ["0 0 0", "1 1 1"]);
        assert_eq!(no.maxterms().dimacs().to_string(), "p cnf 0 1\n0\n");
        assert_eq!((yes.variables(), yes.count_true(), yes.get(usize::MAX)), (0, 1, None));
        assert!(yes.polynomial().monomials().eq([[0; 0]]) && yes.polynomial().to_table() == yes);
        gives! {
            TruthTable::from_minterms(0, [[0; 0]]) => yes,
            TruthTable::from_maxterms(0, [[0; 0]]) => no,
            TruthTable::from_maxterms(0, [[0; 0]; 0]) => yes,
        }
        for literal in [0, 2, i32::MIN, i32::MAX] {
            refused!(InvalidArgument: TruthTable::from_minterms(1, [[literal]]));
        }
        refused!(InvalidArgument: TruthTable::new(&[]));
        refused!(LimitExceeded:
            TruthTable::from_fn(u32::MAX, |_| true),
            TruthTable::from_fn_within(0, |_| true, NOTHING),
            TruthTable::from_minterms(u32::MAX, [[1]]),
            TruthTable::from_minterms_within(1, [[1]], NOTHING),
        );

        // Short clauses, some with a variable twice, cost a step for a word and not for a row.
        let mut rng = fastrand::Rng::with_seed(1);
        for n in 1..=9 {
            let mut literal = |()| rng.i32(1..=n) * if rng.bool() { 1 } else { -1 };
            for _ in 0..20 {
                let clauses = [[(); 3]; 4].map(|clause| clause.map(&mut literal));
                let holds = |row: usize, i: i32| (row >> (i.abs() - 1) & 1 == 1) == (i > 0);
                let value = |row| clauses.iter().all(|clause| clause.iter().any(|&i| holds(row, i)));
                let limits = Limits::new().with_max_steps(32);
                let table = TruthTable::from_maxterms_within(n as u32, clauses, limits);
                assert_eq!(table, TruthTable::from_fn(n as u32, value));
            }
        }
    }

    #[cfg(feature = "bigint")]
    fn growth() {
        use recurra::growth::{Growth, master_theorem};
        gives! {
            master_theorem(0, 2, 0) => Growth::constant(),
            master_theorem(1, MAX, 0) => Growth::logarithmic(),
            master_theorem(MAX, MAX, 0) => Growth::polynomial(1),
            master_theorem((MAX, MAX - 1), MAX, MAX) => Growth::polynomial(MAX),
        }
        let steepest = master_theorem(MAX, (MAX, MAX - 1), MAX).unwrap();
        assert!(Growth::polynomial(MAX) < steepest);
        assert!(steepest < Growth::exponential((MAX, MAX - 1)).unwrap());
        panics_as(|| Growth::polynomial((1, 0)), Growth::try_polynomial((1, 0)));
        refused!(InvalidArgument: master_theorem(1, 0, 0), master_theorem(1, 1, 0), Growth::exponential(1));
        refused!(DivisionByZero:
            master_theorem((1, 0), 2, 0),
            master_theorem(1, (0, 0), 0),
            master_theorem(1, 2, (1, 0)),
            Growth::exponential((2, 0)),
        );
    }

    #[cfg(all(feature = "std", feature = "bigint"))]
    fn continued_fractions() {
        use recurra::continued_fraction::ContinuedFraction as Cf;
        use recurra::num_rational::BigRational;
        let (zero, one, nil) = (Cf::from(0), Cf::from(1), BigRational::default());
        for x in [0.0, 5e-324, f64::MIN_POSITIVE, f64::MIN, f64::MAX] {
            gives! { Cf::from_f64(x).unwrap().to_f64() => x }
        }
        assert!(zero.convergents().eq([Ok(nil.clone())]) && Cf::sqrt(0u8).terms().eq([Ok(0.into())]));
        gives! {
            Cf::from_ratio(i64::MIN, -1).unwrap().to_decimal(0) => "9223372036854775808",
            Cf::sqrt(MAX).period() => (vec![u32::MAX.into()], vec![1.into(), ((1u64 << 33) - 2).into()]),
            Cf::from_periodic(&[0], &[]).unwrap().compare(&zero, &nil) => std::cmp::Ordering::Equal,
            Cf::pi().with_budget(0).best_approximation(1u8) => BigRational::from_integer(3.into()),
            zero.convergent(MAX) => nil,
        }
        refused!(DivisionByZero:
            Cf::from_ratio(0, 0),
            Cf::from_surd(1, 1, 2u8, 0),
            Cf::pi().mobius([[0; 2]; 2]).to_f64(),
            one.gosper(&one, [[0; 4]; 2]).period(),
        );
        refused!(InvalidArgument:
            Cf::from_f64(f64::INFINITY),
            Cf::from_periodic::<i32>(&[], &[]),
            Cf::from_terms([0; 0]).convergent(0),
            one.best_approximation(0u8),
        );
        refused!(Unsettled: (Cf::e() - Cf::e()).with_budget(0).convergent(0));
        refused!(LimitExceeded: one.to_decimal(usize::MAX), Cf::e().with_limits(NOTHING).to_f64());
    }

    #[cfg(all(feature = "std", feature = "bigint"))]
    fn expressions_that_swell() {
        use recurra::continued_fraction::ContinuedFraction as Cf;
        let limits = Limits::new().with_max_steps(1 << 22);
        let opaque = |terms: &'static [i32]| Cf::from_terms(terms.iter().copied());
        for start in [Cf::from(3), Cf::from_surd(1, 1, 2u8, 2).unwrap(), opaque(&[3]), Cf::pi()] {
            let squared = (0..64).fold(start.with_limits(limits), |x, _| &x * &x);
            refused!(LimitExceeded: squared.to_f64());
        }
        let long_sum = (0..1000).fold(Cf::e().with_limits(limits), |sum, _| sum + Cf::e());
        refused!(LimitExceeded: long_sum.to_decimal(2000));
        gives! { (0..64).fold(opaque(&[0, 2]), |x, _| (&x + &x) / Cf::from(2)).to_f64() => 0.5 }
    }

    #[cfg(feature = "graph")]
    fn graphs() {
        use recurra::{graph::*, petgraph::Graph};
        let (empty, node) = (Graph::<(), ()>::new(), 0.into());
        let (mut lone, looped) = (empty.clone(), Graph::<(), ()>::from_edges([(0, 0)]));
        lone.add_node(());
        let search = depth_first(&empty);
        assert!(search.edges().is_empty() && search.pre(0).or(search.post(usize::MAX)).is_none());
        assert!(strong_components(&empty).is_empty() && condensation(&empty).node_count() == 0);
        assert_eq!([&empty, &lone, &looped].map(find_cycle), [None, None, Some(vec![node])]);
        let walk = |graph, length: u128, weight: u64| walks(graph, node, node, length, constant(weight));
        gives! {
            topological_order(&empty) => [],
            reachable(&lone, node) => [node],
            adjacency_matrix(&empty, constant(1)).map(|matrix| matrix.shape()) => (0, 0),
            walk(&lone, 0, 1) => 1,
            walk(&lone, u128::MAX, 1) => 0,
            walk(&looped, u128::MAX, 1) => 1,
            walk(&looped, 1, MAX) => MAX,
            walk_recurrence(&lone, node, node, |_| 1i64).unwrap().terms(0, 2) => [1, 0],
        }
        refused!(Cyclic: topological_order(&looped));
        refused!(Overflow: walk(&looped, 2, MAX));
        refused!(InvalidArgument: reachable(&lone, u32::MAX.into()), walk(&empty, 0, 1));
        refused!(InvalidArgument: walks(&lone, node, node, -1, constant(1)));
        refused!(LimitExceeded: walks_within(&lone, node, node, 1, constant(1), NOTHING));
        let mut wide = empty.clone();
        wide.extend_with_edges([(0, 99_999)]);
        refused!(LimitExceeded: adjacency_matrix(&wide, constant(1)));

        fn constant<E>(weight: u64) -> impl Fn(E) -> u64 {
            move |_| weight
        }
    }

    #[cfg(feature = "quickcheck")]
    fn laws() {
        use recurra::laws::{self, Law, Suite};
        let suite = || Suite::<Widest>::new().with_seed(MAX).with_cases(1);
        assert_eq!(suite().ring(), Ok(()));
        let unchecked = suite().with_cases(0).ring().unwrap_err();
        assert_eq!((unchecked.seed(), unchecked.witness()), (MAX, None));
        let nothing_left = suite().only(Law::Negation).except(Law::Negation).ring();
        assert_eq!(nothing_left.unwrap_err().law(), Law::Negation);
        assert!(Suite::from_parts(|[]: [u8; 0]| Widest::new(0)).with_cases(1).ring().is_ok());
        let hostile = Suite::from_generator(|_| Additive(f64::NAN)).approximate_by(|_, _| false);
        assert!(hostile.commutative().is_err() && laws::commutative::<Additive<Widest>>().is_ok());
        let mut smallest = recurra::quickcheck::Gen::new(1);
        assert!(laws::bounded::<f64>(&mut smallest).abs() <= 8.0);
    }

    #[cfg(feature = "serde")]
    fn stored_forms() {
        let read = |modulus: u64, list: &str| {
            let text = format!(r#"{{"format":1,"modulus":{modulus},"signature":{list},"initial":{list}}}"#);
            serde_json::from_str::<ModRecurrence>(&text).ok().map(|read| read.nth(MAX))
        };
        let terms = [read(0, "[]"), read(1, "[]"), read(1, "[1]"), read(MAX, "[1]")];
        assert_eq!(terms, [None, Some(0), None, Some(1)]);
        let top = serde_json::to_string(&Widest::new(MAX - 1)).unwrap();
        gives! { serde_json::from_str::<Widest>(&top) => Mod::new(MAX - 1) }
    }
}
