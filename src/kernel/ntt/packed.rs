//! Lazily reduced arithmetic on vectors, modulo some m < 2³⁰ so that a lane holds 4m.

use super::lanes::Lanes;
use super::ring::Ring;

/// A residue w with ⌊w·2³² / m⌋, which makes a product by it cheap (Shoup).
#[derive(Clone, Copy)]
pub(super) struct Factor<V> {
    pub value: V,
    pub quotient: V,
}

#[derive(Clone, Copy)]
pub(super) struct Packed<L: Lanes> {
    pub lanes: L,
    modulus: L::Vector,
    twice: L::Vector,
    inverse: L::Vector,
}

impl<L: Lanes> Packed<L> {
    #[inline(always)]
    pub fn new(lanes: L, ring: Ring) -> Self {
        let (modulus, twice) = (lanes.splat(ring.get()), lanes.splat(2 * ring.get()));
        Self { lanes, modulus, twice, inverse: lanes.splat(ring.word_inverse) }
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

    /// From below 4m to below 2m.
    #[inline(always)]
    pub fn relax(self, a: L::Vector) -> L::Vector {
        self.lanes.fold(a, self.twice)
    }

    /// From below 2m to below m.
    #[inline(always)]
    pub fn settle(self, a: L::Vector) -> L::Vector {
        self.lanes.fold(a, self.modulus)
    }

    /// Below 2m, for operands below 2m.
    #[inline(always)]
    pub fn sum(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.relax(self.lanes.add(a, b))
    }

    /// Below 4m, for operands below 2m.
    #[inline(always)]
    pub fn difference(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.add(a, self.twice), b)
    }

    /// Below 2m, for any `a`.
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
