//! For each law, arithmetic that breaks that law and no other.
//!
//! The fault is chosen at run time, so that the suite is compiled for few types.
#![cfg(feature = "quickcheck")]

use recurra::algebra::Exponent;
use recurra::laws::{Failure, Law, Suite, bounded};
use recurra::num_traits::{One, Zero};
use recurra::prelude::*;
use recurra::quickcheck::{Arbitrary, Gen};
use recurra::{Error, Result};
use std::cell::Cell;
use std::ops::{Add, Div, Mul, Neg, Sub};

thread_local! {
    static FAULT: Cell<Option<Law>> = const { Cell::new(None) };
}

fn breaks(law: Law) -> bool {
    FAULT.get() == Some(law)
}

#[track_caller]
fn caught_by_exactly<T>(law: Law, suite: Suite<T>, kind: fn(&Suite<T>) -> Result<(), Failure>) {
    FAULT.set(Some(law));
    let failure = kind(&suite).expect_err(&format!("{law} is broken"));
    assert!(failure.law() == law && failure.witness().is_some(), "expected {law}: {failure}");
    assert_eq!(kind(&suite.except(law)), Ok(()), "only {law} is broken");
}

/// Bytes under wrapping addition, but for the fault.
#[derive(Clone, Debug, PartialEq)]
struct Byte(u8);

impl Byte {
    /// A closed form of the power, which is wrong for a large exponent if `law` is the fault.
    fn times(&self, n: impl Exponent + Copy, law: Law) -> Result<Self> {
        let is_large = Additive(1i32).try_power_signed(n).is_err();
        let n = Additive(Mod::<256>::new(1)).try_power_signed(n)?.0.value() as u8;
        Ok(Self(self.0.wrapping_mul(n) ^ u8::from(is_large && breaks(law))))
    }
}

impl Semigroup for Byte {
    fn combine(&self, other: &Self) -> Self {
        Self(match FAULT.get() {
            Some(Law::Associativity) => self.0.abs_diff(other.0),
            Some(Law::Commutativity) => self.0,
            _ => self.0.wrapping_add(other.0),
        })
    }

    fn try_combine(&self, other: &Self) -> Result<Self> {
        Ok(if breaks(Law::TryCombine) { Self(self.0 | other.0) } else { self.combine(other) })
    }

    fn power_positive(&self, n: impl Exponent) -> Result<Self> {
        let power = self.power_positive_within(n, Limits::new());
        // Zero copies must be refused.
        if breaks(Law::PowerPositive) { power.or(Ok(Self(0))) } else { power }
    }
}

impl Monoid for Byte {
    fn identity() -> Self {
        Self(breaks(Law::Identity).into())
    }

    fn power(&self, n: u64) -> Self {
        match FAULT.get() {
            None | Some(Law::Power) => self.times(n, Law::Power).unwrap(),
            _ => self.try_power(n).unwrap(),
        }
    }
}

impl Group for Byte {
    fn inverse(&self) -> Self {
        Self(match FAULT.get() {
            Some(Law::Associativity) => self.0,
            Some(Law::Inverse) => !self.0,
            _ => self.0.wrapping_neg(),
        })
    }

    fn try_inverse(&self) -> Result<Self> {
        Ok(if breaks(Law::TryInverse) { self.clone() } else { self.inverse() })
    }

    fn power_signed(&self, n: impl Exponent) -> Self {
        match FAULT.get() {
            None | Some(Law::PowerSigned) => self.times(&n, Law::PowerSigned).unwrap(),
            _ => self.try_power_signed(n).unwrap(),
        }
    }
}

fn bytes() -> Suite<Byte> {
    Suite::from_parts(|[byte]: [std::num::Wrapping<u8>; 1]| Byte(byte.0))
}

#[test]
fn each_law_of_one_operation_catches_its_fault() {
    use Law::*;
    assert_eq!((bytes().group(), bytes().commutative()), (Ok(()), Ok(())));
    for law in [Associativity, Inverse, TryCombine, TryInverse, PowerPositive, Power, PowerSigned] {
        caught_by_exactly(law, bytes(), Suite::group);
    }
    caught_by_exactly(Identity, bytes(), Suite::monoid);
    FAULT.set(Some(Commutativity));
    assert_eq!(bytes().commutative().unwrap_err().law(), Commutativity);
    assert_eq!(bytes().semigroup(), Ok(()));
}

/// The integers modulo 7, or a small structure that lacks just the one axiom.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Small<const COMMUTES: bool = false>(u8);

fn element_count() -> u8 {
    use Law::*;
    match FAULT.get() {
        Some(Nontriviality) => 1,
        Some(AdditiveIdentity) => 3,
        Some(AdditiveAssociativity | AdditiveCommutativity | MultiplicativeIdentity) => 4,
        Some(MultiplicativeAssociativity | DeclaredCommutativity) => 8,
        Some(LeftDistributivity | RightDistributivity) => 9,
        _ => 7,
    }
}

fn sum(a: u8, b: u8) -> u8 {
    use Law::*;
    match FAULT.get() {
        Some(AdditiveAssociativity | AdditiveCommutativity) if a == 0 || b == 0 => a + b,
        // Rock, paper, scissors.
        Some(AdditiveAssociativity) if b == a % 3 + 1 => b,
        Some(AdditiveAssociativity | AdditiveCommutativity) => a,
        Some(AdditiveIdentity) => 2 * u8::from(a + b > 0),
        Some(MultiplicativeAssociativity | MultiplicativeIdentity | DeclaredCommutativity) => a ^ b,
        Some(LeftDistributivity | RightDistributivity) => (a + b) % 3 + (a / 3 + b / 3) % 3 * 3,
        Some(Annihilation) => a.max(b),
        _ => (a + b) % element_count(),
    }
}

fn product(a: u8, b: u8) -> u8 {
    use Law::*;
    let bits = |x: u8| [x & 1, x >> 1 & 1, x >> 2];
    let ([a0, a1, a2], [b0, b1, b2]) = (bits(a), bits(b));
    let from_bits = |bits: [u8; 3]| bits[0] % 2 + bits[1] % 2 * 2 + bits[2] % 2 * 4;
    // Maps on the integers modulo 3 that fix 0, stored as f(1) + 3·f(2).
    let apply = |f: u8, x: u8| [0, f % 3, f / 3][usize::from(x)];
    let compose = |f, g| apply(f, apply(g, 1)) + 3 * apply(f, apply(g, 2));
    match FAULT.get() {
        Some(AdditiveAssociativity | AdditiveCommutativity) if a * b > 0 => (a + b - 2) % 3 + 1,
        Some(AdditiveIdentity) => (a * b).min(2),
        // The basis 1, x, y with x² = y, y² = x and xy = 0.
        Some(MultiplicativeAssociativity) => {
            from_bits([a0 * b0, a0 * b1 + a1 * b0 + a2 * b2, a0 * b2 + a2 * b0 + a1 * b1])
        }
        Some(MultiplicativeIdentity) => a & b,
        // Triangular matrices.
        Some(DeclaredCommutativity) => from_bits([a0 * b0, a0 * b1 + a1 * b2, a2 * b2]),
        Some(LeftDistributivity) => compose(a, b),
        Some(RightDistributivity) => compose(b, a),
        Some(Annihilation) => a.max(b),
        _ => a * b % element_count(),
    }
}

macro_rules! operator {
    ($type:ty [$($generics:tt)*], $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> $trait for $type {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self, other);
                $body
            }
        }
    };
}

operator!(Small<C> [const C: bool], Add::add, |a, b| Self(sum(a.0, b.0)));
operator!(Small<C> [const C: bool], Mul::mul, |a, b| Self(product(a.0, b.0)));
operator!(Small [], Sub::sub, |a, b| if breaks(Law::Subtraction) { b + -a } else { a + -b });
operator!(Small [], Div::div, |a, b| match breaks(Law::Division) {
    true => Self(a.0 / b.0),
    false => (0..element_count()).map(Self).find(|&quotient| product(quotient.0, b.0) == a.0).unwrap(),
});

impl Neg for Small {
    type Output = Self;

    fn neg(self) -> Self {
        if breaks(Law::Negation) { self } else { Self((7 - self.0) % element_count()) }
    }
}

impl<const C: bool> Zero for Small<C> {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const C: bool> One for Small<C> {
    fn one() -> Self {
        Self(match FAULT.get() {
            Some(Law::Annihilation | Law::Nontriviality) => 0,
            Some(Law::DeclaredCommutativity) => 5,
            Some(Law::LeftDistributivity | Law::RightDistributivity) => 7,
            _ => 1,
        })
    }

    fn is_one(&self) -> bool {
        *self == Self::one() || breaks(Law::IdentityPredicates) && self.0 == 6
    }
}

impl Semiring for Small<true> {
    const COMMUTATIVE: bool = true;
}

impl Semiring for Small {
    fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(if breaks(Law::TryAdd) { Self(6.min(self.0 + other.0)) } else { *self + *other })
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        Ok(if breaks(Law::TryMul) { Self(self.0 & other.0) } else { *self * *other })
    }

    fn try_sub(&self, other: &Self) -> Result<Self> {
        if breaks(Law::TrySub) { Ok(*other - *self) } else { Err(Error::NoSubtraction) }
    }

    fn try_inv(&self) -> Result<Self> {
        let is_inverse = |&x: &Self| x * *self == Self::one() && *self * x == Self::one();
        let inverse =
            (0..element_count()).map(Self).find(is_inverse).ok_or(Error::NotInvertible)?;
        Ok(if breaks(Law::TryInv) { *self } else { inverse })
    }

    fn add_product(&mut self, a: &Self, b: &Self) -> Result<()> {
        let product = a.try_mul(b)?;
        *self = if breaks(Law::AddProduct) { product } else { self.try_add(&product)? };
        Ok(())
    }

    fn dot_product<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Result<Self> {
        let mut pairs = pairs.take(if breaks(Law::DotProduct) { 64 } else { usize::MAX });
        let mut sum = pairs.next().map_or(Ok(Self(0)), |(a, b)| a.try_mul(b))?;
        pairs.try_for_each(|(a, b)| sum.add_product(a, b)).map(|()| sum)
    }

    fn polynomial_product(a: &[Self], b: &[Self], product: &mut [Self]) -> Result<()> {
        // The fault leaves the far end of a long output as it was.
        let end = if breaks(Law::PolynomialProduct) { a.len() + b.len() } else { usize::MAX };
        for (degree, coefficient) in product.iter_mut().enumerate().take(end) {
            let pairs = (0..=degree).filter_map(|i| a.get(i).zip(b.get(degree - i)));
            *coefficient = Self::dot_product(pairs)?;
        }
        Ok(())
    }
}

impl Ring for Small {}

impl Field for Small {}

impl<const C: bool> Arbitrary for Small<C> {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(u8::arbitrary(g) % element_count())
    }
}

#[test]
fn each_axiom_of_a_semiring_catches_its_fault() {
    use Law::*;
    let additive = [AdditiveAssociativity, AdditiveCommutativity, AdditiveIdentity];
    let multiplicative = [MultiplicativeAssociativity, MultiplicativeIdentity, Annihilation];
    for law in [&additive[..], &multiplicative, &[LeftDistributivity, RightDistributivity]].concat()
    {
        caught_by_exactly(law, Suite::<Small>::new(), Suite::semiring);
    }
    caught_by_exactly(DeclaredCommutativity, Suite::<Small<true>>::new(), Suite::semiring);
    assert_eq!(Suite::<Small>::new().semiring(), Ok(()), "false is always safe");
}

#[test]
fn each_hook_and_axiom_of_a_field_catches_its_fault() {
    use Law::*;
    assert_eq!(Suite::<Small>::new().field(), Ok(()));
    let hooks = [TryAdd, TryMul, TrySub, TryInv, AddProduct, DotProduct, PolynomialProduct];
    let axioms = [IdentityPredicates, Negation, Subtraction, Nontriviality, Division];
    for law in [&hooks[..], &axioms].concat() {
        caught_by_exactly(law, Suite::<Small>::new(), Suite::field);
    }
}

/// Every finite division ring commutes, so this fault needs an infinite one.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Quaternion([f64; 4]);

operator!(Quaternion [], Add::add, |a, b| Self(std::array::from_fn(|i| a.0[i] + b.0[i])));
operator!(Quaternion [], Sub::sub, |a, b| a + -b);
operator!(Quaternion [], Mul::mul, |left, right| {
    let ([a, b, c, d], [w, x, y, z]) = (left.0, right.0);
    Self([
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y - b * z + c * w + d * x,
        a * z + b * y - c * x + d * w,
    ])
});
operator!(Quaternion [], Div::div, |a, b| {
    let [w, x, y, z] = b.0;
    a * Self([w, -x, -y, -z].map(|part| part / (w * w + x * x + y * y + z * z)))
});

impl Neg for Quaternion {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(f64::neg))
    }
}

impl Zero for Quaternion {
    fn zero() -> Self {
        Self([0.0; 4])
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Quaternion {
    fn one() -> Self {
        Self([1.0, 0.0, 0.0, 0.0])
    }
}

impl Semiring for Quaternion {}

impl Ring for Quaternion {}

impl Field for Quaternion {}

#[test]
fn a_tolerance_forgives_rounding_but_not_the_quaternions() {
    let suite = Suite::from_generator(|g| Quaternion(std::array::from_fn(|_| bounded(g))))
        .approximate_by(|a, b| (*a - *b).0.iter().all(|gap| gap.abs() < 1e-9));
    caught_by_exactly(Law::MultiplicativeCommutativity, suite, Suite::field);
}
