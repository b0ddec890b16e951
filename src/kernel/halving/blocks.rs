//! Halving in vector registers: each lane holds a coefficient, and products are added in blocks.

use super::query::Query;
use super::scalar::mirror;
use super::sums::DelayedSums;

/// The most lanes that a vector has.
pub(super) const MAX_WIDTH: usize = 8;
/// Zeros on both sides of a polynomial, as far as a block of products reaches past its ends.
const PADDING: usize = 3 * MAX_WIDTH;

/// Montgomery sums of products, in `WIDTH` lanes at once.
pub(super) trait Blocks: Copy {
    const WIDTH: usize;

    type Word: Copy + Into<u64>;
    type Sum: Copy;

    fn zero(self) -> Self::Sum;

    /// Adds `factors[t]`·`window[WIDTH − 1 + 2·l − t]` to lane l for each t below the width, or
    /// with `TRIANGLE` for each t up to l.
    fn add_block<const TRIANGLE: bool>(
        self,
        sum: Self::Sum,
        factors: &[Self::Word],
        window: &[Self::Word],
    ) -> Self::Sum;

    /// Doubles lane l and adds `a[l]`·`b[l]`.
    fn double_and_add(self, sum: Self::Sum, a: &[Self::Word], b: &[Self::Word]) -> Self::Sum;

    /// Writes the sums over R, reduced, to `plain`, and with the even lanes negated to `mirrored`.
    fn store(self, sum: Self::Sum, plain: &mut [Self::Word], mirrored: Option<&mut [Self::Word]>);
}

/// What the lanes count modulo.
#[derive(Clone, Copy)]
pub(super) enum LaneModulus {
    /// An odd number, with its inverse modulo 2⁶⁴.
    Odd { modulus: u64, inverse: u64 },
    /// The size of a word, with R = 1.
    Wrapping,
}

impl LaneModulus {
    /// The modulus as a word.
    #[inline(always)]
    pub fn modulus(self) -> u64 {
        match self {
            Self::Odd { modulus, .. } => modulus,
            Self::Wrapping => 0,
        }
    }
}

/// Where P, Q(x) and Q(−x) start: they follow each other and share their padding.
#[inline(always)]
fn starts(order: usize) -> [usize; 3] {
    let stride = (order + 1 + PADDING).next_multiple_of(MAX_WIDTH);
    [PADDING, PADDING + stride, PADDING + 2 * stride]
}

#[inline(always)]
pub(super) fn fraction_length(order: usize) -> usize {
    starts(order)[2] + order + 1 + PADDING
}

/// The fraction, and room for the next.
pub(super) struct Fractions<'a, W> {
    now: &'a mut [W],
    next: &'a mut [W],
}

impl<'a, W: Copy + Into<u64>> Fractions<'a, W> {
    #[inline(always)]
    pub fn new<A: DelayedSums>(
        arithmetic: A,
        numerator: &[u64],
        denominator: &[u64],
        zeros: &'a mut [W],
        word: impl Fn(u64) -> W,
    ) -> Self {
        let [p, q, mirrored] = starts(numerator.len());
        let (now, next) = zeros.split_at_mut(fraction_length(numerator.len()));
        for (j, &coefficient) in denominator.iter().enumerate() {
            now[p + j] = word(numerator.get(j).copied().unwrap_or(0));
            now[q + j] = word(coefficient);
            now[mirrored + j] = word(mirror(arithmetic, j, coefficient));
        }
        (next[q], next[mirrored]) = (now[q], now[q]);
        Self { now, next }
    }

    /// Spends the bits of the index and gives the term.
    #[inline(always)]
    pub fn halve<B: Blocks<Word = W>>(self, blocks: B, query: &Query<'_>) -> u64 {
        let Self { mut now, mut next } = self;
        let (width, k) = (B::WIDTH, query.order());
        let [p, q, mirrored] = starts(k);
        for position in 0..query.n.bit_length() {
            let (parity, live) = (usize::from(query.n.bit(position)), query.live_after(position));
            let factors = |j: usize| &now[mirrored + j..][..width];
            let window = |at: usize| &now[at + 1 - width..][..3 * width - 2];
            // Q goes first, as the next step waits for it. Lane l is coefficient i + 1 + l.
            for block in 0..live.div_ceil(width) {
                let i = block * width;
                let degree = 2 * i + 2;
                let (mut sum, mut j) = (blocks.zero(), degree.saturating_sub(k) / width * width);
                while j < i {
                    sum = blocks.add_block::<false>(sum, factors(j), window(q + degree - j));
                    j += width;
                }
                sum = blocks.add_block::<true>(sum, factors(i), window(q + degree - i));
                // Each product below the middle one stands for its twin above as well.
                sum = blocks.double_and_add(sum, factors(i + 1), &now[q + i + 1..]);
                let (plain, signed) = next[q + i + 1..].split_at_mut(mirrored - q);
                blocks.store(sum, plain, Some(signed));
            }
            // Lane l is coefficient i + l. The bounds suit both parities, to keep branches regular.
            for block in 0..live.div_ceil(width) {
                let i = block * width;
                let degree = 2 * i + parity;
                let (mut sum, mut j) = (blocks.zero(), (2 * i + 1).saturating_sub(k));
                while j < (k + 1).min(2 * (i + width)) {
                    sum = blocks.add_block::<false>(sum, factors(j), window(p + degree - j));
                    j += width;
                }
                blocks.store(sum, &mut next[p + i..], None);
            }
            core::mem::swap(&mut now, &mut next);
        }
        now[p].into()
    }
}
