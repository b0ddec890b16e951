//! Real and complex software floats behind one trait.

use super::real::Real;

/// The real and the imaginary part of a float.
pub type Parts = [f64; 2];

pub trait Number: Copy {
    const ZERO: Self;
    /// The cost of [`plus_product`](Self::plus_product), in the steps of `Limits::max_steps`.
    const STEPS: u64;

    fn from_parts(parts: Parts) -> Self;

    fn shortened(&self) -> [Real<1>; 2];

    /// The exponent of the larger part.
    fn exponent(&self) -> i64;

    fn is_zero(&self) -> bool;

    /// The product with 2^`shift`.
    fn scaled(self, shift: i64) -> Self;

    fn negated(self) -> Self;

    /// The reciprocal of a value that is not zero.
    fn reciprocal(self) -> Self;

    /// `self` + `a`·`b`, which is quicker if `b` is the one with few digits.
    fn plus_product(&self, a: &Self, b: &Self) -> Self;

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::ZERO.plus_product(self, other)
    }

    /// `self` plus the dot product of `a` reversed with `b`, as far as the shorter goes.
    #[inline]
    fn plus_crossed(self, a: &[Self], b: &[Self]) -> Self {
        a.iter().rev().zip(b).fold(self, |sum, (a, b)| sum.plus_product(a, b))
    }
}

impl<const L: usize> Number for Real<L> {
    const ZERO: Self = Self::ZERO;
    const STEPS: u64 = (L * L + 4 * L + 8) as u64;

    #[inline]
    fn from_parts([real, _]: Parts) -> Self {
        Self::from_f64(real)
    }

    #[inline]
    fn shortened(&self) -> [Real<1>; 2] {
        [self.shortened(), Real::ZERO]
    }

    #[inline]
    fn exponent(&self) -> i64 {
        self.exponent
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    #[inline]
    fn scaled(self, shift: i64) -> Self {
        self.scaled(shift)
    }

    #[inline]
    fn negated(self) -> Self {
        -self
    }

    fn reciprocal(self) -> Self {
        self.reciprocal()
    }

    #[inline(always)]
    fn plus_product(&self, a: &Self, b: &Self) -> Self {
        // A few limbs stay in registers; many would only swell the code.
        if const { L <= 3 } { *self + *a * *b } else { self.plus_product_by_call(a, b) }
    }
}

/// The real part, then the imaginary one.
pub type Complex<const L: usize> = [Real<L>; 2];

impl<const L: usize> Number for Complex<L> {
    const ZERO: Self = [Real::ZERO; 2];
    const STEPS: u64 = 4 * Real::<L>::STEPS;

    fn from_parts(parts: Parts) -> Self {
        parts.map(Real::from_f64)
    }

    fn shortened(&self) -> [Real<1>; 2] {
        self.each_ref().map(Real::shortened)
    }

    fn exponent(&self) -> i64 {
        self[0].exponent.max(self[1].exponent)
    }

    fn is_zero(&self) -> bool {
        self.iter().all(Real::is_zero)
    }

    fn scaled(self, shift: i64) -> Self {
        self.map(|part| part.scaled(shift))
    }

    fn negated(self) -> Self {
        self.map(Real::negated)
    }

    fn reciprocal(self) -> Self {
        let [re, im] = self;
        let factor = re.times(&re).plus_product(&im, &im).reciprocal();
        [re, -im].map(|part| factor.times(&part))
    }

    fn plus_product(&self, [a, b]: &Self, [c, d]: &Self) -> Self {
        let [re, im] = self;
        let add = Real::plus_product_by_call;
        [add(&add(re, a, c), &-*b, d), add(&add(im, a, d), b, c)]
    }
}
