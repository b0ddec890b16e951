//! Arithmetic on vectors modulo some m < 2³⁰. A lane holds 4m, so values are reduced only as far
//! as the next operation needs (Harvey, "Faster arithmetic for number-theoretic transforms", 2014).

use super::lanes::NarrowLanes;

/// A residue w with ⌊w·2³² / m⌋, which makes a product by it cheap (Shoup).
#[derive(Clone, Copy)]
pub(super) struct Factor<V> {
    pub value: V,
    pub quotient: V,
}

#[derive(Clone, Copy)]
pub(super) struct Packed<L: NarrowLanes> {
    pub lanes: L,
    modulus: L::Vector,
    twice: L::Vector,
    inverse: L::Vector,
}

impl<L: NarrowLanes> Packed<L> {
    /// `inverse` is the inverse of `m` modulo 2³². Only [`Self::montgomery`] reads it.
    #[inline(always)]
    pub fn new(lanes: L, m: u32, inverse: u32) -> Self {
        let (modulus, twice) = (lanes.splat(m), lanes.splat(2 * m));
        Self { lanes, modulus, twice, inverse: lanes.splat(inverse) }
    }

    #[inline(always)]
    pub fn width(self) -> usize {
        L::WIDTH
    }

    #[inline(always)]
    pub fn splat(self, w: Factor<u32>) -> Factor<L::Vector> {
        Factor { value: self.lanes.splat(w.value), quotient: self.lanes.splat(w.quotient) }
    }

    #[inline(always)]
    pub fn load_pair(self, values: &[u32]) -> [L::Vector; 2] {
        [self.lanes.load(values), self.lanes.load(&values[L::WIDTH..])]
    }

    #[inline(always)]
    pub fn store_pair(self, values: &mut [u32], [a, b]: [L::Vector; 2]) {
        self.lanes.store(values, a);
        self.lanes.store(&mut values[L::WIDTH..], b);
    }

    /// Reduces a value below 4m to one below 2m.
    #[inline(always)]
    pub fn relax(self, a: L::Vector) -> L::Vector {
        self.lanes.fold(a, self.twice)
    }

    /// Reduces a value below 2m to one below m.
    #[inline(always)]
    pub fn settle(self, a: L::Vector) -> L::Vector {
        self.lanes.fold(a, self.modulus)
    }

    /// The sum, which like both operands is below 2m.
    #[inline(always)]
    pub fn sum(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.relax(self.lanes.add(a, b))
    }

    /// The difference of two operands below 2m. It is below 4m.
    #[inline(always)]
    pub fn difference(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.add(a, self.twice), b)
    }

    /// The product of any `a` with `w`. It is below 2m.
    #[inline(always)]
    pub fn times(self, a: L::Vector, w: Factor<L::Vector>) -> L::Vector {
        let lanes = self.lanes;
        let quotient = lanes.mul_high(a, w.quotient);
        lanes.sub(lanes.mul_low(a, w.value), lanes.mul_low(quotient, self.modulus))
    }

    /// a·b / 2³², below 2m, for a·b < 4m² and an odd m.
    #[inline(always)]
    pub fn montgomery(self, a: L::Vector, b: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let multiple = lanes.mul_low(lanes.mul_low(a, b), self.inverse);
        let high = lanes.add(lanes.mul_high(a, b), self.modulus);
        lanes.sub(high, lanes.mul_high(multiple, self.modulus))
    }

    /// x ± w·y, from and to values below 4m.
    #[inline(always)]
    pub fn split(self, [x, y]: [L::Vector; 2], w: Factor<L::Vector>) -> [L::Vector; 2] {
        let (x, y) = (self.relax(x), self.times(y, w));
        [self.lanes.add(x, y), self.difference(x, y)]
    }

    /// x + y and w·(x − y), from and to values below 2m.
    #[inline(always)]
    pub fn merge(self, [x, y]: [L::Vector; 2], w: Factor<L::Vector>) -> [L::Vector; 2] {
        [self.sum(x, y), self.times(self.difference(x, y), w)]
    }
}
