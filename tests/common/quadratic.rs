//! A user's finite field, which says of itself only what the public description asks.

use recurra::num_traits::{One, Zero};
use recurra::prelude::*;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// a + bt modulo `P`, with t² = t + 1. It is a field for the primes that are ±2 modulo 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Golden<const P: u64>(pub Mod<P>, pub Mod<P>);

impl<const P: u64> Golden<P> {
    /// The element whose parts are the digits of `n` to base `P`.
    pub fn nth(n: u64) -> Self {
        Self(Mod::new(n % P), Mod::new(n / P % P))
    }
}

impl<const P: u64> Add for Golden<P> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl<const P: u64> Neg for Golden<P> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl<const P: u64> Sub for Golden<P> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl<const P: u64> Mul for Golden<P> {
    type Output = Self;
    fn mul(self, Self(c, d): Self) -> Self {
        Self(self.0 * c + self.1 * d, self.0 * d + self.1 * (c + d))
    }
}

impl<const P: u64> Div for Golden<P> {
    type Output = Self;
    fn div(self, Self(c, d): Self) -> Self {
        let norm = c * c + c * d - d * d;
        self * Self((c + d) / norm, -d / norm)
    }
}

impl<const P: u64> Zero for Golden<P> {
    fn zero() -> Self {
        Self::nth(0)
    }
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl<const P: u64> One for Golden<P> {
    fn one() -> Self {
        Self::nth(1)
    }
}

impl<const P: u64> Semiring for Golden<P> {
    const DESCRIPTION: Description<Self> =
        Description::finite_field(&[P], 2, |i| Self::nth(P.pow(i as u32)));
}

impl<const P: u64> Ring for Golden<P> {}
impl<const P: u64> Field for Golden<P> {}
