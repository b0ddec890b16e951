//! Blocks of products of 32-bit residues, with R = 2⁶⁴, on any instruction set.
//!
//! Coefficients are packed as `u32`. A load of 64-bit lanes then has every second one in the low
//! halves, which is what a widening product reads, so taking the even or odd part costs nothing.

use super::blocks::{Blocks, Fractions, LaneModulus, MAX_WIDTH};
use super::query::Query;

/// Up to here the sums of high halves, and so [`HalfWords::reduce`], have room.
pub(super) const MAX_ORDER: usize = 1 << 30;
/// Up to here a lane holds the sum of [`MAX_WIDTH`] products.
const SMALL_MODULUS: u64 = (u64::MAX / MAX_WIDTH as u64).isqrt();

/// Wrapping operations on 64-bit lanes. A value of the type proves that the processor has them.
pub(super) trait WideLanes: Copy {
    const WIDTH: usize;

    type Vector: Copy;

    fn splat(self, x: u64) -> Self::Vector;
    /// The first of `values` in the low half of every lane.
    fn splat_low(self, values: &[u32]) -> Self::Vector;
    /// The first 2·`WIDTH` values, two a lane.
    fn load_pairs(self, values: &[u32]) -> Self::Vector;
    /// The first `WIDTH` values, one a lane.
    fn load_low(self, values: &[u32]) -> Self::Vector;
    /// Writes the low halves to the first `WIDTH` values.
    fn store_low(self, values: &mut [u32], a: Self::Vector);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the low halves.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The high halves, moved down.
    fn high(self, a: Self::Vector) -> Self::Vector;
    /// `a` with zero in the lanes below `first`.
    fn keep_from(self, first: usize, a: Self::Vector) -> Self::Vector;
    /// The even lanes of `even` and the odd lanes of `odd`.
    fn alternate(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
}

#[inline(always)]
pub(super) fn halve<L: WideLanes>(
    lanes: L,
    residues: LaneModulus,
    query: &Query<'_>,
    fractions: Fractions<'_, u32>,
) -> u64 {
    if residues.modulus() > SMALL_MODULUS {
        fractions.halve(HalfWords::<L, true> { lanes, residues }, query)
    } else {
        fractions.halve(HalfWords::<L, false> { lanes, residues }, query)
    }
}

/// A sum of more than 64 bits: the sum modulo 2⁶⁴, and the sum of its parts' high halves.
#[derive(Clone, Copy)]
struct Sum<V> {
    wrapped: V,
    highs: V,
}

/// With `LARGE`, a lane has no room to add products before they join a [`Sum`].
#[derive(Clone, Copy)]
struct HalfWords<L, const LARGE: bool> {
    lanes: L,
    residues: LaneModulus,
}

impl<L: WideLanes, const LARGE: bool> Blocks for HalfWords<L, LARGE> {
    const WIDTH: usize = L::WIDTH;

    type Word = u32;
    type Sum = Sum<L::Vector>;

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        Sum { wrapped: self.lanes.splat(0), highs: self.lanes.splat(0) }
    }

    #[inline(always)]
    fn add_block<const TRIANGLE: bool>(
        self,
        mut sum: Self::Sum,
        factors: &[u32],
        window: &[u32],
    ) -> Self::Sum {
        let (lanes, width) = (self.lanes, L::WIDTH);
        let mut block = lanes.splat(0);
        for pair in 0..width / 2 {
            let t = 2 * pair;
            let pairs = lanes.load_pairs(&window[width - 2 - t..]);
            let mut first = lanes.mul_low(lanes.splat_low(&factors[t..]), lanes.high(pairs));
            let mut second = lanes.mul_low(lanes.splat_low(&factors[t + 1..]), pairs);
            if TRIANGLE {
                (first, second) = (lanes.keep_from(t, first), lanes.keep_from(t + 1, second));
            }
            if LARGE {
                sum = self.add(self.add(sum, first), second);
            } else {
                block = lanes.add(block, lanes.add(first, second));
            }
        }
        self.add(sum, block)
    }

    #[inline(always)]
    fn double_and_add(self, Sum { wrapped, highs }: Self::Sum, a: &[u32], b: &[u32]) -> Self::Sum {
        let lanes = self.lanes;
        let doubled = Sum { wrapped: lanes.add(wrapped, wrapped), highs: lanes.add(highs, highs) };
        self.add(doubled, lanes.mul_low(lanes.load_low(a), lanes.load_low(b)))
    }

    #[inline(always)]
    fn store(self, sum: Self::Sum, plain: &mut [u32], mirrored: Option<&mut [u32]>) {
        let (lanes, reduced) = (self.lanes, self.reduce(sum));
        lanes.store_low(plain, reduced);
        if let Some(mirrored) = mirrored {
            let negated = lanes.sub(lanes.splat(self.residues.modulus()), reduced);
            lanes.store_low(mirrored, lanes.alternate(negated, reduced));
        }
    }
}

impl<L: WideLanes, const LARGE: bool> HalfWords<L, LARGE> {
    #[inline(always)]
    fn add(self, sum: Sum<L::Vector>, part: L::Vector) -> Sum<L::Vector> {
        let lanes = self.lanes;
        Sum { wrapped: lanes.add(sum.wrapped, part), highs: lanes.add(sum.highs, lanes.high(part)) }
    }

    /// The sum over R, reduced, in the low halves.
    #[inline(always)]
    fn reduce(self, Sum { wrapped, highs }: Sum<L::Vector>) -> L::Vector {
        let LaneModulus::Odd { modulus, inverse } = self.residues else { return wrapped };
        let lanes = self.lanes;
        let (modulus, inverse) = (lanes.splat(modulus), lanes.splat(inverse));
        // The low halves carried less than 2³², so the wrapped sum tells how much.
        let carried = lanes.sub(lanes.high(wrapped), highs);
        let upper = lanes.add(highs, lanes.and(carried, lanes.splat(u32::MAX.into())));
        // Two Montgomery steps of 32 bits; the second ends between −modulus and modulus.
        let multiple = lanes.mul_low(lanes.mul_low(wrapped, inverse), modulus);
        let once = lanes.sub(lanes.add(upper, modulus), lanes.high(multiple));
        let multiple = lanes.mul_low(lanes.mul_low(once, inverse), modulus);
        let twice = lanes.sub(lanes.high(once), lanes.high(multiple));
        lanes.add(twice, lanes.and(modulus, lanes.high(twice)))
    }
}
