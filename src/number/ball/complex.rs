//! Complex numbers enclosed in rectangles.

use super::Ball;
use num_bigint::{BigInt, BigUint};

/// A real and an imaginary part, both in units of 2^−precision.
#[derive(Clone, Default)]
pub(crate) struct ComplexBall {
    pub re: Ball,
    pub im: Ball,
}

impl ComplexBall {
    pub fn exact(re: BigInt, im: BigInt) -> Self {
        Self { re: Ball::exact(re), im: Ball::exact(im) }
    }

    pub fn integer(value: &BigInt, precision: i64) -> Self {
        Self::exact(value << precision, BigInt::ZERO)
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.re += &-other.re.clone();
        difference.im += &-other.im.clone();
        difference
    }

    pub fn times(&self, other: &Self, precision: i64) -> Self {
        let (mut re, mut im) = (self.re.wide_product(&other.re), self.re.wide_product(&other.im));
        re += &-self.im.wide_product(&other.im);
        im += &self.im.wide_product(&other.re);
        Self { re: re.shifted(-precision), im: im.shifted(-precision) }
    }

    /// The quotient, unless `divisor` may be zero.
    pub fn over(&self, divisor: &Self, precision: i64) -> Option<Self> {
        let conjugate = Self { re: divisor.re.clone(), im: -divisor.im.clone() };
        let (Self { re, im }, norm) = (self.times(&conjugate, 0), divisor.wide_norm());
        Some(Self { re: re.over(&norm, precision)?, im: im.over(&norm, precision)? })
    }

    /// The square of the modulus, at twice the precision.
    pub fn wide_norm(&self) -> Ball {
        let mut norm = self.re.wide_product(&self.re);
        norm += &self.im.wide_product(&self.im);
        norm
    }

    pub fn modulus(&self) -> Ball {
        let norm = self.wide_norm();
        Ball::between(norm.least().sqrt(), norm.most().sqrt() + 1u8)
    }

    /// A bound on the modulus that needs no square root.
    pub fn most(&self) -> BigUint {
        self.re.most() + self.im.most()
    }

    /// The value of an integer polynomial, listed from the constant up.
    pub fn evaluate(&self, polynomial: &[BigInt], precision: i64) -> Self {
        polynomial.iter().rfold(Self::default(), |sum, c| {
            let mut sum = sum.times(self, precision);
            sum.re.middle += c << precision;
            sum
        })
    }
}
