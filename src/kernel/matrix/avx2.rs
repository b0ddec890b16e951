//! The lanes of AVX2.

use super::lanes::SignedLanes;
use crate::kernel::tokens::Avx2;
use core::arch::x86_64::*;

impl SignedLanes for Avx2 {
    const WIDTH: usize = 4;

    type Vector = __m256i;

    #[inline(always)]
    fn splat(self, x: i32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(x) }
    }

    #[inline(always)]
    fn load(self, values: &[i64]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe { _mm256_loadu_si256(values[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, values: &mut [i64], a: __m256i) {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe { _mm256_storeu_si256(values[..4].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add_product(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi64(sum, _mm256_mul_epi32(a, b)) }
    }

    #[inline(always)]
    fn halves(self, a: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            [_mm256_srli_epi64::<32>(a), _mm256_blend_epi32::<0xAA>(a, _mm256_setzero_si256())]
        }
    }
}
