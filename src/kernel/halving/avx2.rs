//! The lanes of AVX2.

use super::blocks::{Fractions, LaneModulus};
use super::packed::{self, WideLanes};
use super::query::Query;
use core::arch::x86_64::*;

#[target_feature(enable = "avx2")]
pub(super) fn halve(
    residues: LaneModulus,
    query: &Query<'_>,
    fractions: Fractions<'_, u32>,
) -> u64 {
    packed::halve(Avx2, residues, query, fractions)
}

/// Only [`halve`] makes one, so it proves that the processor has AVX2.
#[derive(Clone, Copy)]
struct Avx2;

impl WideLanes for Avx2 {
    const WIDTH: usize = 4;

    type Vector = __m256i;

    #[inline(always)]
    fn splat(self, x: u64) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi64x(x as i64) }
    }

    #[inline(always)]
    fn splat_low(self, values: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(values[0] as i32) }
    }

    #[inline(always)]
    fn load_pairs(self, values: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe { _mm256_loadu_si256(values[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_mul_epu32(a, b) }
    }

    #[inline(always)]
    fn high(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_srli_epi64::<32>(a) }
    }

    #[inline(always)]
    fn load_low(self, values: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe { _mm256_cvtepu32_epi64(_mm_loadu_si128(values[..4].as_ptr().cast())) }
    }

    #[inline(always)]
    fn store_low(self, values: &mut [u32], a: __m256i) {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe {
            let packed = _mm256_permutevar8x32_epi32(a, _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
            _mm_storeu_si128(values[..4].as_mut_ptr().cast(), _mm256_castsi256_si128(packed));
        }
    }

    #[inline(always)]
    fn keep_from(self, first: usize, a: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let kept = _mm256_cmpgt_epi64(_mm256_setr_epi64x(1, 2, 3, 4), self.splat(first as u64));
            _mm256_and_si256(a, kept)
        }
    }

    #[inline(always)]
    fn alternate(self, even: __m256i, odd: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_blend_epi32::<0b1100_1100>(even, odd) }
    }
}
