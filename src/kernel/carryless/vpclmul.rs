//! Four products of words at a time with VPCLMULQDQ.

use core::arch::x86_64::*;

/// The longest operand, in words, for which [`schoolbook`] beats Karatsuba's method.
pub(super) const SCHOOLBOOK_WORDS: usize = 64;

/// Up to this many products of words, filling the vectors costs more than they save.
const SCALAR_PRODUCTS: usize = 16;

const LANES: usize = 8;

/// Sets `out`, which is as long as both operands together, to their product.
/// `short` has at most [`SCHOOLBOOK_WORDS`] words.
#[target_feature(enable = "avx2,bmi2,pclmulqdq,avx512f,vpclmulqdq")]
pub(super) fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64]) {
    if long.len() * short.len() <= SCALAR_PRODUCTS {
        return super::pclmul::schoolbook(out, long, short);
    }
    let mut padded = [0; SCHOOLBOOK_WORDS + 2 * LANES];
    padded[LANES..][..short.len()].copy_from_slice(short);
    let mut odd_below = _mm512_setzero_si512();
    for (block, out) in out.chunks_mut(LANES).enumerate() {
        // Word j of `long` meets the words of `short` from `start - j` on. The products with the
        // even ones lie on the block, those with the odd ones a word higher.
        let start = LANES * block;
        let first = (start + 1).saturating_sub(short.len());
        let factors = &long[first..long.len().min(start + LANES)];
        let windows = padded[..2 * LANES + start - first].windows(LANES).rev();
        let (mut even, mut odd) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for (&factor, window) in factors.iter().zip(windows) {
            // SAFETY: a window has eight words.
            let window = unsafe { _mm512_loadu_si512(window.as_ptr().cast()) };
            let factor = _mm512_set1_epi64(factor as i64);
            even = _mm512_xor_si512(even, _mm512_clmulepi64_epi128::<0>(window, factor));
            odd = _mm512_xor_si512(odd, _mm512_clmulepi64_epi128::<1>(window, factor));
        }
        let sum = _mm512_xor_si512(even, _mm512_alignr_epi64::<7>(odd, odd_below));
        odd_below = odd;
        let mask = u8::MAX >> (LANES - out.len());
        // SAFETY: the mask selects the first `out.len()` words.
        unsafe { _mm512_mask_storeu_epi64(out.as_mut_ptr().cast(), mask, sum) };
    }
}
