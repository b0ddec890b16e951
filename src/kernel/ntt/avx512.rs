//! The lanes of AVX-512 F.

use super::lanes::NarrowLanes;
use crate::kernel::tokens::Avx512;
use core::arch::x86_64::*;

impl NarrowLanes for Avx512 {
    const WIDTH: usize = 16;

    type Vector = __m512i;

    #[inline(always)]
    fn splat(self, x: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_set1_epi32(x as i32) }
    }

    #[inline(always)]
    fn repeat<const COUNT: usize>(self, values: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe {
            match COUNT {
                1 => self.splat(values[0]),
                2 => _mm512_broadcastq_epi64(_mm_loadl_epi64(values[..2].as_ptr().cast())),
                4 => _mm512_broadcast_i32x4(_mm_loadu_si128(values[..4].as_ptr().cast())),
                8 => _mm512_broadcast_i64x4(_mm256_loadu_si256(values[..8].as_ptr().cast())),
                _ => self.load(values),
            }
        }
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm512_loadu_si512(values[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, values: &mut [u32], a: __m512i) {
        // SAFETY: `self` proves AVX-512 F, and the slice is cut to the length that is accessed.
        unsafe { _mm512_storeu_si512(values[..16].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn fold(self, a: __m512i, bound: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_min_epu32(a, _mm512_sub_epi32(a, bound)) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn mul_high(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe {
            let even = _mm512_mul_epu32(a, b);
            let odd = _mm512_mul_epu32(_mm512_srli_epi64::<32>(a), _mm512_srli_epi64::<32>(b));
            _mm512_mask_shuffle_epi32::<0b1111_0101>(odd, 0x5555, even)
        }
    }

    #[inline(always)]
    fn zip(self, [a, b]: [__m512i; 2]) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512 F.
        unsafe {
            let low = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            let high = self.add(low, self.splat(8));
            [_mm512_permutex2var_epi32(a, low, b), _mm512_permutex2var_epi32(a, high, b)]
        }
    }

    #[inline(always)]
    fn unzip(self, [a, b]: [__m512i; 2]) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512 F.
        unsafe {
            let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            let odd = self.add(even, self.splat(1));
            [_mm512_permutex2var_epi32(a, even, b), _mm512_permutex2var_epi32(a, odd, b)]
        }
    }
}
