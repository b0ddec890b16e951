//! One product of words at a time with PCLMULQDQ, and bit gathering with BMI2.

use core::arch::x86_64::*;

use super::halving::{self, Pairs};
use super::portable::EVEN_BITS;
use crate::algebra::Limbs;

/// The longest operand, in words, for which [`schoolbook`] beats Karatsuba's method.
pub(super) const SCHOOLBOOK_WORDS: usize = 16;

/// Sets `out`, which is as long as both operands together, to their product.
#[inline]
#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub(super) fn schoolbook(out: &mut [u64], a: &[u64], b: &[u64]) {
    // SAFETY: this function has the features.
    unsafe { columns(out, a, b) }
}

/// The body of [`schoolbook`]. Always inlined, so that constant lengths unroll it.
///
/// # Safety
/// The processor has PCLMULQDQ.
#[inline(always)]
unsafe fn columns(out: &mut [u64], a: &[u64], b: &[u64]) {
    // SAFETY: the caller vouches for PCLMULQDQ, the rest is SSE2, and none of it touches memory.
    unsafe {
        let mut sum = _mm_setzero_si128();
        for (column, out) in out.iter_mut().enumerate() {
            for i in (column + 1).saturating_sub(b.len())..a.len().min(column + 1) {
                let a = _mm_cvtsi64_si128(a[i] as i64);
                let b = _mm_cvtsi64_si128(b[column - i] as i64);
                sum = _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(a, b));
            }
            *out = _mm_cvtsi128_si64(sum) as u64;
            sum = _mm_srli_si128::<8>(sum);
        }
    }
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub(super) fn short_term<const H: usize>(order: usize, pairs: &Pairs<H>, n: Limbs<'_>) -> bool {
    halving::short(
        order,
        pairs,
        n,
        |word| _pext_u64(word, EVEN_BITS),
        // SAFETY: this function has the features.
        |out, a, b| unsafe { columns(&mut out[..2 * H], &a[..H], &b[..H]) },
    )
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub(super) fn long_term(
    order: usize,
    work: &mut [u64],
    n: Limbs<'_>,
    product: impl FnMut(&mut [u64], &[u64], &[u64]),
) -> bool {
    halving::long(order, work, n, |word| _pext_u64(word, EVEN_BITS), product)
}
