//! The lanes of AVX-512 F.

use super::blocks::{Fractions, LaneModulus};
use super::packed::{self, WideLanes};
use super::query::Query;
use core::arch::x86_64::*;

#[target_feature(enable = "avx512f")]
pub(super) fn halve(
    residues: LaneModulus,
    query: &Query<'_>,
    fractions: Fractions<'_, u32>,
) -> u64 {
    packed::halve(Avx512, residues, query, fractions)
}

/// Only [`halve`] makes one, so it proves that the processor has AVX-512 F.
#[derive(Clone, Copy)]
struct Avx512;

impl WideLanes for Avx512 {
    const WIDTH: usize = 8;

    type Vector = __m512i;

    #[inline(always)]
    fn splat(self, x: u64) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_set1_epi64(x as i64) }
    }

    #[inline(always)]
    fn splat_low(self, values: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_set1_epi32(values[0] as i32) }
    }

    #[inline(always)]
    fn load_pairs(self, values: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm512_loadu_si512(values[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_mul_epu32(a, b) }
    }

    #[inline(always)]
    fn high(self, a: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_srli_epi64::<32>(a) }
    }

    #[inline(always)]
    fn load_low(self, values: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm512_cvtepu32_epi64(_mm256_loadu_si256(values[..8].as_ptr().cast())) }
    }

    #[inline(always)]
    fn store_low(self, values: &mut [u32], a: __m512i) {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm256_storeu_si256(values[..8].as_mut_ptr().cast(), _mm512_cvtepi64_epi32(a)) }
    }

    #[inline(always)]
    fn keep_from(self, first: usize, a: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_maskz_mov_epi64(u8::MAX << first, a) }
    }

    #[inline(always)]
    fn alternate(self, even: __m512i, odd: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_mask_blend_epi64(0b1010_1010, even, odd) }
    }
}
