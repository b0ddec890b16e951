//! The lanes of AVX-512 F.

use super::lanes::SignedLanes;
use crate::kernel::tokens::Avx512;
use core::arch::x86_64::*;

impl SignedLanes for Avx512 {
    const WIDTH: usize = 8;

    type Vector = __m512i;

    #[inline(always)]
    fn splat(self, x: i32) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_set1_epi32(x) }
    }

    #[inline(always)]
    fn load(self, values: &[i64]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm512_loadu_si512(values[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, values: &mut [i64], a: __m512i) {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm512_storeu_si512(values[..8].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add_product(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_add_epi64(sum, _mm512_mul_epi32(a, b)) }
    }

    #[inline(always)]
    fn halves(self, a: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { [_mm512_srli_epi64::<32>(a), _mm512_maskz_mov_epi32(0x5555, a)] }
    }
}
