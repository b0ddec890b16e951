//! Carry-less products from integer products.

use super::halving::{self, Pairs};
use crate::algebra::Limbs;

/// The longest operand, in words, for which [`schoolbook`] beats Karatsuba's method.
pub(super) const SCHOOLBOOK_WORDS: usize = 6;

pub(super) const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

/// Multiplies every fourth bit by every fourth bit, so that carries die in the gaps.
#[inline]
pub(super) fn multiply(a: u64, b: u64) -> u128 {
    const COMB: u64 = u64::MAX / 15;
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    // Sixteen teeth could sum to 16 and cross a gap, so the top four bits of `a` go apart.
    let (top, rest) = (a & 15 << 60, a & u64::MAX >> 4);
    (0..4).fold(0, |product, place| {
        let part = |i: u32| wide(rest & COMB << i, b & COMB << ((place + 4 - i) % 4));
        let sums = part(0) ^ part(1) ^ part(2) ^ part(3);
        product ^ (sums & (u128::MAX / 15) << place) ^ wide(top, b & COMB << place)
    })
}

/// Sets `out`, which is as long as both operands together, to their product.
pub(super) fn schoolbook(out: &mut [u64], a: &[u64], b: &[u64]) {
    out.fill(0);
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            let product = multiply(a, b);
            out[i + j] ^= product as u64;
            out[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

/// Bits 0, 2, …, 62 side by side.
#[inline]
fn even_bits(word: u64) -> u64 {
    // The masks are 0x3333…, 0x0f0f… and so on.
    [1, 2, 4, 8, 16].into_iter().fold(word & EVEN_BITS, |bits, shift| {
        (bits | bits >> shift) & (u64::MAX / ((1 << (2 * shift)) + 1))
    })
}

pub(super) fn short_term<const H: usize>(order: usize, pairs: &Pairs<H>, n: Limbs<'_>) -> bool {
    halving::short(order, pairs, n, even_bits, schoolbook)
}

pub(super) fn long_term(
    order: usize,
    work: &mut [u64],
    n: Limbs<'_>,
    product: impl FnMut(&mut [u64], &[u64], &[u64]),
) -> bool {
    halving::long(order, work, n, even_bits, product)
}
