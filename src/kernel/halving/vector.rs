//! Halving in vector registers: one lane a coefficient, one block of products at a time.

use super::arithmetic::{Arithmetic, Odd, ThreeWords, TwoWords, Wrapping};
use super::scalar::{UNROLLED_ORDER, mirror};
use super::{Query, avx2, avx512, ifma, packed, with_zeros};
use crate::kernel::isa::Level;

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
pub(super) enum Residues {
    /// An odd number, with its inverse modulo 2⁶⁴.
    Odd { modulus: u64, inverse: u64 },
    /// The size of a word, with R = 1.
    Wrapping,
}

impl Residues {
    /// The modulus as a word.
    #[inline(always)]
    pub fn modulus(self) -> u64 {
        match self {
            Self::Odd { modulus, .. } => modulus,
            Self::Wrapping => 0,
        }
    }
}

/// The term modulo an odd number, unless vectors cannot give it or do not pay.
#[inline]
pub(super) fn modulo_odd(query: &Query<'_>, odd: &Odd, scratch: &mut [u64]) -> Option<u64> {
    let residues = Residues::Odd { modulus: odd.get(), inverse: odd.inverse };
    Some(match Kernel::choose(query, odd.get().ilog2() + 1)? {
        Kernel::Ifma => {
            let radix = odd.modulus.reduce_wide(ifma::RADIX);
            Kernel::Ifma.term(ThreeWords(*odd), radix, residues, query, scratch)
        }
        kernel => {
            let arithmetic = TwoWords::new(*odd, query.order())?;
            kernel.term(arithmetic, arithmetic.scaled(1), residues, query, scratch)
        }
    })
}

/// A word with the lowest `count` bits of the term, unless vectors cannot give it or do not pay.
#[inline]
pub(super) fn low_bits(query: &Query<'_>, count: u32, scratch: &mut [u64]) -> Option<u64> {
    let kernel = Kernel::choose(query, count).filter(|_| query.order() > UNROLLED_ORDER)?;
    Some(kernel.term(Wrapping, 1, Residues::Wrapping, query, scratch))
}

/// A kernel whose instructions the processor has: only [`Kernel::choose`] decides on one.
#[derive(Clone, Copy)]
enum Kernel {
    Avx2,
    Avx512,
    Ifma,
}

impl Kernel {
    /// The best kernel for residues of so many bits.
    #[inline]
    fn choose(query: &Query<'_>, bits: u32) -> Option<Self> {
        let packs = bits <= 32 && query.order() <= packed::MAX_ORDER;
        // Straight scalar code stays ahead for longer while its sums fit one word.
        let scalar_order = if bits <= 30 { UNROLLED_ORDER } else { UNROLLED_ORDER - 2 };
        match query.isa.level() {
            _ if query.order() <= scalar_order => None,
            Level::Avx2 if packs => Some(Self::Avx2),
            Level::Avx512 | Level::Avx512Ifma if packs => Some(Self::Avx512),
            Level::Avx512Ifma if query.order() <= ifma::MAX_ORDER => Some(Self::Ifma),
            _ => None,
        }
    }

    /// `arithmetic` sets the fraction up, and `radix` is the kernel's own R, reduced.
    #[inline(never)]
    fn term<A: Arithmetic>(
        self,
        arithmetic: A,
        radix: u64,
        residues: Residues,
        query: &Query<'_>,
        scratch: &mut [u64],
    ) -> u64 {
        let k = query.order();
        with_zeros(scratch, 2 * k + 1 + 2 * fraction_length(k), |words| {
            let (p, words) = words.split_at_mut(k);
            let (q, words) = words.split_at_mut(k + 1);
            query.write_fraction(arithmetic, p, q);
            if q[0] != radix {
                for x in q.iter_mut() {
                    *x = arithmetic.reduce(A::mul_add(A::Sum::default(), *x, radix));
                }
            }
            if let Self::Ifma = self {
                let fractions = Fractions::new(arithmetic, p, q, words, |x| x);
                // SAFETY: this kernel is chosen only at the level that has AVX-512 F, DQ and IFMA.
                return unsafe { ifma::halve(residues, query, fractions) };
            }
            // SAFETY: the same bytes, borrowed once; `u32` needs less alignment and any bits do.
            let halves = unsafe {
                core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), 2 * words.len())
            };
            let fractions = Fractions::new(arithmetic, p, q, halves, |x| x as u32);
            match self {
                // SAFETY: this kernel is chosen only at the levels that have AVX-512 F.
                Self::Avx512 => unsafe { avx512::halve(residues, query, fractions) },
                // SAFETY: every kernel is chosen at a level that has AVX2.
                _ => unsafe { avx2::halve(residues, query, fractions) },
            }
        })
    }
}

/// Where P, Q(x) and Q(−x) start: they follow each other and share their padding.
#[inline(always)]
fn starts(order: usize) -> [usize; 3] {
    let stride = (order + 1 + PADDING).next_multiple_of(MAX_WIDTH);
    [PADDING, PADDING + stride, PADDING + 2 * stride]
}

#[inline(always)]
fn fraction_length(order: usize) -> usize {
    starts(order)[2] + order + 1 + PADDING
}

/// The fraction, and room for the next.
pub(super) struct Fractions<'a, W> {
    now: &'a mut [W],
    next: &'a mut [W],
}

impl<'a, W: Copy + Into<u64>> Fractions<'a, W> {
    #[inline(always)]
    fn new<A: Arithmetic>(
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
