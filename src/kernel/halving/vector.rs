//! Halving in vector registers, for residues of 32 bits.
//!
//! Coefficients are packed as `u32`. A load of 64-bit lanes then has every second one in the low
//! halves, which is what a widening product reads, so taking the even or odd part costs nothing.

use super::arithmetic::{Arithmetic, Odd, TwoWords, Wrapping};
use super::scalar::{UNROLLED_ORDER, mirror};
use super::{Query, avx2, avx512, with_zeros};
use crate::kernel::isa::Level;

/// The most lanes that a vector has.
const MAX_WIDTH: usize = 8;
/// Zeros on both sides of a polynomial, as far as a block of products reaches past its ends.
const PADDING: usize = 3 * MAX_WIDTH;
/// Up to here a lane holds the sum of [`MAX_WIDTH`] products.
const SMALL_MODULUS: u64 = (u64::MAX / MAX_WIDTH as u64).isqrt();
/// Up to here the sums of high halves, and so [`Kernel::reduce`], have room.
const MAX_ORDER: usize = 1 << 30;

/// Wrapping operations on 64-bit lanes. A value of the type proves that the processor has them.
pub(super) trait Lanes: Copy {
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

/// What the lanes count modulo.
#[derive(Clone, Copy)]
pub(super) enum Residues {
    /// An odd number below 2³², with R = 2⁶⁴.
    Odd { modulus: u64, inverse: u64 },
    /// 2³², with R = 1.
    Wrapping,
}

/// The term modulo an odd number, unless vectors cannot give it or do not pay.
#[inline]
pub(super) fn modulo_odd(query: &Query<'_>, odd: &Odd, scratch: &mut [u64]) -> Option<u64> {
    if odd.get() >= 1 << 32 || !pays(query) {
        return None;
    }
    let residues = Residues::Odd { modulus: odd.get(), inverse: odd.inverse };
    Some(term(TwoWords::new(*odd, query.order())?, residues, query, scratch))
}

/// A word with the lowest `count` bits of the term, unless vectors cannot give it or do not pay.
#[inline]
pub(super) fn low_bits(query: &Query<'_>, count: u32, scratch: &mut [u64]) -> Option<u64> {
    (count <= 32 && pays(query)).then(|| term(Wrapping, Residues::Wrapping, query, scratch))
}

#[inline]
fn pays(query: &Query<'_>) -> bool {
    (UNROLLED_ORDER + 1..=MAX_ORDER).contains(&query.order()) && query.isa.level() >= Level::Avx2
}

/// `arithmetic` must have the same R as `residues`.
#[inline(never)]
fn term<A: Arithmetic>(
    arithmetic: A,
    residues: Residues,
    query: &Query<'_>,
    scratch: &mut [u64],
) -> u64 {
    let k = query.order();
    // P, Q(x) and Q(−x) follow each other and share their padding.
    let stride = (k + 1 + PADDING).next_multiple_of(MAX_WIDTH);
    let fraction_length = 3 * stride + PADDING;
    with_zeros(scratch, 2 * k + 1 + fraction_length, |words| {
        let (p, words) = words.split_at_mut(k);
        let (q, words) = words.split_at_mut(k + 1);
        query.write_fraction(arithmetic, p, q);
        // SAFETY: the same bytes, borrowed once; `u32` needs less alignment and has no bad values.
        let halves: &mut [u32] =
            unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), 2 * words.len()) };
        let (now, next) = halves.split_at_mut(fraction_length);
        for (j, &coefficient) in q.iter().enumerate() {
            now[PADDING + j] = p.get(j).map_or(0, |&x| x as u32);
            now[PADDING + stride + j] = coefficient as u32;
            now[PADDING + 2 * stride + j] = mirror(arithmetic, j, coefficient) as u32;
        }
        for constant_term in [PADDING + stride, PADDING + 2 * stride] {
            next[constant_term] = q[0] as u32;
        }
        let fractions = Fractions { now, next, stride };
        match query.isa.level() {
            Level::Portable => unreachable!("vectors do not pay without vector instructions"),
            // SAFETY: an `Isa` of this level proves that the processor has AVX2.
            Level::Avx2 => unsafe { avx2::halve(residues, query, fractions) },
            // SAFETY: an `Isa` of these levels proves that the processor has AVX-512 F.
            Level::Avx512 | Level::Avx512Ifma => unsafe {
                avx512::halve(residues, query, fractions)
            },
        }
    })
}

/// The fraction and room for the next: P, Q(x) and Q(−x), `stride` apart after the padding.
pub(super) struct Fractions<'a> {
    now: &'a mut [u32],
    next: &'a mut [u32],
    stride: usize,
}

#[inline(always)]
pub(super) fn halve<L: Lanes>(
    lanes: L,
    residues: Residues,
    query: &Query<'_>,
    fractions: Fractions<'_>,
) -> u64 {
    match residues {
        Residues::Odd { modulus, .. } if modulus > SMALL_MODULUS => {
            Kernel::<L, true> { lanes, residues }.halve(query, fractions)
        }
        _ => Kernel::<L, false> { lanes, residues }.halve(query, fractions),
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
struct Kernel<L, const LARGE: bool> {
    lanes: L,
    residues: Residues,
}

impl<L: Lanes, const LARGE: bool> Kernel<L, LARGE> {
    #[inline(always)]
    fn halve(self, query: &Query<'_>, fractions: Fractions<'_>) -> u64 {
        let Fractions { mut now, mut next, stride } = fractions;
        let (lanes, width, k) = (self.lanes, L::WIDTH, query.order());
        let [p, q, mirrored] = [PADDING, PADDING + stride, PADDING + 2 * stride];
        let empty = Sum { wrapped: lanes.splat(0), highs: lanes.splat(0) };
        let modulus = lanes.splat(match self.residues {
            Residues::Odd { modulus, .. } => modulus,
            Residues::Wrapping => 0,
        });
        for position in 0..query.n.bit_length() {
            let (parity, live) = (usize::from(query.n.bit(position)), query.live_after(position));
            // Q goes first, as the next step waits for it. Lane l is coefficient i + 1 + l.
            for block in 0..live.div_ceil(width) {
                let i = block * width;
                let degree = 2 * i + 2;
                let (mut sum, mut j) = (empty, degree.saturating_sub(k) / width * width);
                while j < i {
                    sum = self.add_block::<false>(sum, now, mirrored + j, q + degree - j);
                    j += width;
                }
                // Each product below the middle one stands for its twin above as well.
                sum = self.add_block::<true>(sum, now, mirrored + i, q + degree - i);
                sum.wrapped = lanes.add(sum.wrapped, sum.wrapped);
                sum.highs = lanes.add(sum.highs, sum.highs);
                let middle = lanes.load_low(&now[mirrored + i + 1..]);
                sum = self.add(sum, lanes.mul_low(middle, lanes.load_low(&now[q + i + 1..])));
                let coefficients = self.reduce(sum);
                let signed = lanes.alternate(lanes.sub(modulus, coefficients), coefficients);
                lanes.store_low(&mut next[q + i + 1..], coefficients);
                lanes.store_low(&mut next[mirrored + i + 1..], signed);
            }
            // Lane l is coefficient i + l. The bounds suit both parities, to keep branches regular.
            for block in 0..live.div_ceil(width) {
                let i = block * width;
                let (mut sum, mut j) = (empty, (2 * i + 1).saturating_sub(k));
                while j < (k + 1).min(2 * (i + width)) {
                    sum = self.add_block::<false>(sum, now, mirrored + j, p + 2 * i + parity - j);
                    j += width;
                }
                lanes.store_low(&mut next[p + i..], self.reduce(sum));
            }
            core::mem::swap(&mut now, &mut next);
        }
        u64::from(now[p])
    }

    /// Adds `values[rising + t]`·`values[falling + 2·l − t]` to lane l for each t below the width,
    /// or with `TRIANGLE` for each t up to l.
    #[inline(always)]
    fn add_block<const TRIANGLE: bool>(
        self,
        mut sum: Sum<L::Vector>,
        values: &[u32],
        rising: usize,
        falling: usize,
    ) -> Sum<L::Vector> {
        let (lanes, width) = (self.lanes, L::WIDTH);
        let factors = &values[rising..rising + width];
        let window = &values[falling + 1 - width..][..3 * width - 2];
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
    fn add(self, sum: Sum<L::Vector>, part: L::Vector) -> Sum<L::Vector> {
        let lanes = self.lanes;
        Sum { wrapped: lanes.add(sum.wrapped, part), highs: lanes.add(sum.highs, lanes.high(part)) }
    }

    /// The sum over R, reduced, in the low halves.
    #[inline(always)]
    fn reduce(self, Sum { wrapped, highs }: Sum<L::Vector>) -> L::Vector {
        let Residues::Odd { modulus, inverse } = self.residues else { return wrapped };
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
