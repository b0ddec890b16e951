//! Orders and logarithms against repeated products, in cyclic groups and others.

use recurra::algebra::{FactoredInteger, element_order, logarithm, logarithm_within};
use recurra::num_bigint::{BigInt, BigUint};
use recurra::number::{is_prime, is_prime_big, mod_log, mod_log_within, mod_order, mod_pow};
use recurra::{Error, Limit, prelude::*};
use std::array::from_fn;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Permutation([u8; 9]);

impl Semigroup for Permutation {
    fn combine(&self, next: &Self) -> Self {
        Self(self.0.map(|i| next.0[usize::from(i)]))
    }
}

impl Monoid for Permutation {
    fn identity() -> Self {
        Self(from_fn(|i| i as u8))
    }
}

impl Group for Permutation {
    fn inverse(&self) -> Self {
        Self(from_fn(|i| self.0.iter().position(|&j| usize::from(j) == i).unwrap() as u8))
    }
}

fn big(n: impl Into<BigUint>) -> recurra::Result<Option<BigUint>> {
    Ok(Some(n.into()))
}

fn large_prime<T>(refused: recurra::Result<T>) -> Option<BigUint> {
    match refused {
        Err(Error::LargePrimeFactor { prime, .. }) => Some(*prime),
        _ => None,
    }
}

#[test]
fn permutations_agree_with_their_lists_of_powers() {
    let (mut rng, size) = (fastrand::Rng::with_seed(1), FactoredInteger::of(362_880).unwrap());
    let mut random = || {
        let mut permutation = Permutation::identity();
        rng.shuffle(&mut permutation.0);
        permutation
    };
    for _ in 0..100 {
        let base = random();
        let order = (1..).find(|&n| base.power(n) == Permutation::identity()).unwrap();
        assert_eq!(element_order(&base, &size), Ok(order.into()));
        for target in [random(), base.inverse(), base.power(6), Permutation::identity()] {
            let least = (0..order).find(|&n| base.power(n) == target);
            assert_eq!(logarithm(&base, &target, &size), Ok(least.map(BigUint::from)));
        }
    }
}

#[test]
fn residues_agree_with_their_lists_of_powers() {
    let mut rng = fastrand::Rng::with_seed(2);
    for modulus in (1..=130).chain([243, 256, 257, 343, 720, 1000, 1024, 1331]) {
        for _ in 0..8 {
            let base = rng.i64(-modulus..modulus);
            let times_base = |power: &i64| Some((power * base).rem_euclid(modulus));
            let powers = std::iter::successors(Some(1 % modulus), times_base);
            let powers: Vec<i64> = powers.take(modulus as usize + 12).collect();
            let order = (1..powers.len()).find(|&n| powers[n] == powers[0]).map(|n| n as i64);
            assert_eq!(mod_order(base, modulus), order.ok_or(Error::NotInvertible));
            for target in [rng.i64(0..modulus), powers[rng.usize(..powers.len())]] {
                let least = powers.iter().position(|&power| power == target).map(|n| n as i64);
                assert_eq!(mod_log(base, target, modulus), Ok(least), "{base} {target} {modulus}");
            }
        }
    }
    assert_eq!(mod_log(3u8, 0, 255), Ok(None));
    assert_eq!(mod_order(6u8, 251), Ok(250));
    assert!(matches!(mod_log(2, 3, -5), Err(Error::InvalidArgument { .. })));
    assert!(matches!(mod_order(2, 0), Err(Error::InvalidArgument { .. })));
}

/// Both searches, in each of the arithmetics for a prime.
#[test]
fn primes_of_every_width_on_both_sides_of_the_rho_method() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (bits, factor_bits) in [40, 64, 65, 128, 129, 256, 257].into_iter().zip([22, 23].repeat(4))
    {
        let factor = (0..1u64 << factor_bits).rev().find(|&n| is_prime(n)).unwrap();
        let cofactors = (257..512u32).map(|n| BigUint::from(n) << (bits - factor_bits - 9));
        let wider = (4097..8192u32).map(|n| BigUint::from(n) << (bits - factor_bits - 13));
        let prime = cofactors.chain(wider).map(|n| n * factor + 1u8).find(is_prime_big).unwrap();
        assert_eq!(prime.bits(), bits);
        let base = BigUint::from(rng.u32(2..));
        let n =
            BigUint::from(rng.u128(..)).pow(3) % mod_order(base.clone(), prime.clone()).unwrap();
        assert_eq!(mod_log(base.clone(), base.modpow(&n, &prime), prime), big(n), "{bits}");
    }
}

#[test]
fn the_rho_method_finds_every_digit_and_baby_steps_prove_absence() {
    const PRIME: u64 = 8_388_617;
    let (mut rng, size) =
        (fastrand::Rng::with_seed(4), FactoredInteger::of(PRIME * PRIME).unwrap());
    let little_room = Limits::new().with_max_bits(1 << 16);
    let base = Additive(Mod::<{ PRIME * PRIME }>::new(12_345));
    for n in
        [1, PRIME, PRIME * PRIME - 1].into_iter().chain([(); 6].map(|()| rng.u64(..PRIME * PRIME)))
    {
        assert_eq!(logarithm(&base, &base.power(n), &size), big(n));
        assert_eq!(logarithm_within(&base, &base.power(n), &size, little_room), big(n));
    }
    let pair = |a, b| (Additive(Mod::<PRIME>::new(a)), Additive(Mod::<PRIME>::new(b)));
    assert_eq!(logarithm(&pair(1, 2), &pair(3_000_000, 6_000_000), &size), big(3_000_000u32));
    assert_eq!(logarithm(&pair(1, 2), &pair(3_000_000, 6_000_001), &size), Ok(None));
}

#[test]
fn powers_of_a_large_prime_in_the_modulus_need_no_search() {
    let prime = BigUint::from(u64::MAX >> 3);
    let (modulus, n) = (prime.pow(4), prime.pow(3) - 12_345u32);
    let target = BigUint::from(37u8).modpow(&n, &modulus);
    assert_eq!(mod_log(37u8.into(), target, modulus), big(n));
    let target = mod_pow(5, u128::MAX >> 3, 1 << 127).unwrap();
    assert_eq!(mod_log(5, target, 1u128 << 127), Ok(Some(u128::MAX >> 3)));
}

#[test]
fn a_large_prime_is_named_unless_luck_or_a_proof_comes_first() {
    let half = (1u128 << 100..).find(|&n| [n, 2 * n + 1].iter().all(|&n| is_prime_big(&n.into())));
    let (half, limits) = (half.unwrap(), Limits::new().with_max_steps(1 << 24));
    let prime = 2 * half + 1;
    let log = |target| mod_log_within(4, target, prime, limits);
    let refused = log(9);
    assert!(refused.as_ref().unwrap_err().to_string().contains(&half.to_string()));
    assert_eq!(large_prime(refused), Some(half.into()));
    assert_eq!(log(prime - 9), Ok(None));
    for n in [500, 1_000_000] {
        assert_eq!(log(mod_pow(4, n, prime).unwrap()), Ok(Some(n)));
    }
}

#[test]
fn a_false_size_is_refused() {
    let three = Multiplicative(Mod::<7>::new(3));
    for size in [1, 2, 3, 35] {
        let size = FactoredInteger::of(size).unwrap();
        assert!(matches!(element_order(&three, &size), Err(Error::InvalidArgument { .. })));
        assert!(matches!(logarithm(&three, &three, &size), Err(Error::InvalidArgument { .. })));
    }
    let huge = FactoredInteger::from_primes([(3, u32::MAX)]).unwrap();
    assert!(matches!(element_order(&three, &huge), Err(Error::LimitExceeded { .. })));
    let endless = Multiplicative(recurra::num_rational::Ratio::from(BigInt::from(2)));
    let refused = element_order(&endless, &FactoredInteger::of(u64::MAX >> 3).unwrap());
    assert!(matches!(refused, Err(Error::LimitExceeded { limit: Limit::Bits | Limit::Steps, .. })));
    assert!(FactoredInteger::from_primes([(-3, 1)]).is_err());
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_size_opens_unless_a_factor_is_not_prime() {
    let stored = include_str!("../fixtures/factored_integer.json").trim();
    let size = FactoredInteger::of(28).unwrap();
    assert_eq!(serde_json::to_string(&size).unwrap(), stored);
    assert_eq!(serde_json::from_str::<FactoredInteger>(stored).unwrap(), size);
    assert!(serde_json::from_str::<FactoredInteger>(&stored.replace('7', "9")).is_err());
}
