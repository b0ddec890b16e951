//! How the law suite reports, replays and shrinks, and the `Arbitrary` of the crate's types.
#![cfg(feature = "quickcheck")]

use recurra::laws::{Law, Suite, bounded};
use recurra::prelude::*;
use recurra::quickcheck::{Arbitrary, Gen};
use recurra::{Error, Result};
use std::process::Command;

/// Subtraction, which panics on a large right operand and refuses `i64::MIN` on the left.
#[derive(Clone, Debug, PartialEq)]
struct Minus(i64);

impl Semigroup for Minus {
    fn combine(&self, other: &Self) -> Self {
        assert!(other.0 < 1000, "too large");
        Self(self.0 - other.0)
    }

    fn try_combine(&self, other: &Self) -> Result<Self> {
        if self.0 == i64::MIN { Err(Error::overflow::<Self>()) } else { Ok(self.combine(other)) }
    }
}

fn differences() -> Suite<Minus> {
    Suite::from_parts(|[x]| Minus(x))
}

#[test]
fn a_failure_has_the_law_the_least_witness_and_a_seed_that_replays_it() {
    for seed in 0..20 {
        let failure = differences().with_seed(seed).semigroup().unwrap_err();
        let witness = "a = Minus(0), b = Minus(0), c = Minus(1)";
        let (text, seed) = (failure.to_string(), failure.seed());
        assert!(
            text.contains("associativity") && text.replace("(-1)", "(1)").contains(witness),
            "{text}"
        );
        assert!(text.contains(&format!("RECURRA_SEED={seed} ")), "{text}");
        assert_eq!(differences().with_seed(seed).with_cases(1).semigroup(), Err(failure));
    }
}

#[test]
fn a_panic_is_a_failure_with_a_shrunk_witness() {
    let suite = Suite::from_parts(|[x]: [i64; 1]| Minus(100 * x)).only(Law::TryCombine);
    let failure = suite.semigroup().unwrap_err();
    assert_eq!(failure.witness(), Some("a = Minus(0), b = Minus(1000)"));
    assert!(failure.to_string().contains("a panic: too large, at tests"), "{failure}");
}

#[test]
fn no_law_passes_without_evidence() {
    let zeros = Suite::from_generator(|_| Multiplicative(Gf2::new(false)));
    let refused = Suite::from_generator(|_| Minus(i64::MIN));
    for (result, law) in [
        (zeros.group(), Law::Inverse),
        (refused.semigroup(), Law::Associativity),
        (differences().with_cases(0).semigroup(), Law::Associativity),
        (differences().only(Law::Division).semigroup(), Law::Division),
        (differences().except(Law::Commutativity).commutative(), Law::Commutativity),
    ] {
        let failure = result.unwrap_err();
        assert_eq!((failure.law(), failure.witness()), (law, None));
        assert!(failure.to_string().contains("was not checked"));
    }
}

/// Its shrinker has no end, and its candidates are no smaller.
#[derive(Clone)]
struct Stubborn(i64);

impl Arbitrary for Stubborn {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(bounded(g))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(std::iter::repeat(self.clone()))
    }
}

#[test]
fn shrinking_ends_whatever_the_shrinker_does() {
    let failure = Suite::from_parts(|[Stubborn(x)]| Minus(x)).semigroup().unwrap_err();
    assert!(failure.witness().is_some());
}

/// Its power takes no notice of limits.
#[derive(Clone, Debug, PartialEq)]
struct Unlimited(String);

impl Semigroup for Unlimited {
    fn combine(&self, other: &Self) -> Self {
        Self(self.0.combine(&other.0))
    }

    fn bit_size(&self) -> u64 {
        self.0.bit_size()
    }

    fn power_positive_within(&self, n: impl recurra::algebra::Exponent, _: Limits) -> Result<Self> {
        self.0.power_positive(n).map(Self)
    }
}

#[test]
fn an_override_must_keep_to_its_limits() {
    let failure = Suite::from_parts(|[text]| Unlimited(text)).semigroup().unwrap_err();
    assert_eq!(failure.law(), Law::PowerPositive);
    assert!(failure.to_string().contains("under a limit of"), "{failure}");
}

recurra::test_laws!(sums, commutative, Additive<u8>);

#[test]
fn the_environment_steers_the_tests_of_the_macro() {
    let run = |seed, cases| {
        let mut test = Command::new(std::env::current_exe().unwrap());
        test.args(["--exact", "laws::sums::commutativity"]);
        let output = test.env("RECURRA_SEED", seed).env("RECURRA_CASES", cases).output().unwrap();
        (
            output.status.success(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    };
    assert!(matches!(run("77", "3"), (true, text) if text.contains("1 passed")));
    assert!(matches!(run("77", "0"), (false, text) if text.contains("with_seed(77)")));
    assert!(matches!(run("x", "3"), (false, text) if text.contains("RECURRA_SEED must be")));
}

fn draws<T>(draw: fn(&mut Gen) -> T) -> Vec<T> {
    let mut g = Gen::from_size_and_seed(100, 1);
    (0..500).map(|_| draw(&mut g)).collect()
}

#[test]
fn values_include_the_edges() {
    const M: u64 = u64::MAX - 58;
    let residues = draws(Mod::<M>::arbitrary);
    assert!([0, 1, M - 1].iter().all(|&edge| residues.contains(&Mod::new(edge))));
    assert!(draws(MinPlus::<i8>::arbitrary).contains(&MinPlus::INFINITY));
    assert!(draws(Additive::<i64>::arbitrary).iter().any(|x| x.0 > 1 << 60));
    assert!(draws(bounded::<f64>).iter().all(|x| x.abs() <= 8.0 && (8.0 * x).fract() == 0.0));
    assert_eq!(draws(bounded::<i8>).iter().min(), Some(&-4));
}

/// The end of greedy shrinking from a random value for which `keep` holds.
fn least<T: Arbitrary>(keep: impl Fn(&T) -> bool) -> T {
    let start = draws(T::arbitrary).into_iter().find(&keep);
    std::iter::successors(start, |value| value.shrink().find(&keep)).last().unwrap()
}

#[test]
fn values_shrink_to_the_least_that_keeps_a_property() {
    assert_eq!(least(|x: &Mod<1_000_003>| x.value() > 99).value(), 100);
    assert_eq!(least(|_: &Gf2| true), Gf2::new(false));
    assert_eq!(least(|_: &Boolean| true), Boolean(false));
    assert_eq!(least(|_: &MaxPlus<i64>| true), MaxPlus::NEG_INFINITY);
    assert_eq!(least(|x: &MinPlus<u32>| x.value() > Some(4)), MinPlus::new(5));
    assert_eq!(least(|x: &Foreign<i64>| x.0 > 4), Foreign(5));
    assert_eq!(least(|x: &Max<i64>| x.0 > 4), Max(5));
    assert_eq!(least(|x: &Companion<i64, 2>| x.signature()[1] > 2), Companion::new([0, 3]));
    assert_eq!(least(|x: &Recurrence<u64, 2>| x.initial()[1] > 0), Recurrence::new([0, 0], [0, 1]));
    let residues = least(|x: &ModRecurrence| x.initial().iter().any(|&term| term > 0));
    assert_eq!((residues.order(), residues.initial()), (0, &[1][..]));
    assert_eq!(least(|x: &Polynomial<u64>| x.degree() > Some(1)).coefficients(), [0, 0, 1]);
}
