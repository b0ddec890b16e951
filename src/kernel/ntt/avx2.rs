//! The lanes of AVX2.

use super::lanes::NarrowLanes;
use crate::kernel::tokens::Avx2;
use core::arch::x86_64::*;

impl NarrowLanes for Avx2 {
    const WIDTH: usize = 8;

    type Vector = __m256i;

    #[inline(always)]
    fn splat(self, x: u32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(x as i32) }
    }

    #[inline(always)]
    fn repeat<const COUNT: usize>(self, values: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe {
            match COUNT {
                1 => self.splat(values[0]),
                2 => _mm256_broadcastq_epi64(_mm_loadl_epi64(values[..2].as_ptr().cast())),
                4 => _mm256_broadcastsi128_si256(_mm_loadu_si128(values[..4].as_ptr().cast())),
                _ => self.load(values),
            }
        }
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe { _mm256_loadu_si256(values[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, values: &mut [u32], a: __m256i) {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe { _mm256_storeu_si256(values[..8].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn fold(self, a: __m256i, bound: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_min_epu32(a, _mm256_sub_epi32(a, bound)) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn mul_high(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let even = _mm256_mul_epu32(a, b);
            let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
            _mm256_blend_epi32::<0b1010_1010>(_mm256_srli_epi64::<32>(even), odd)
        }
    }

    #[inline(always)]
    fn zip(self, [a, b]: [__m256i; 2]) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let (low, high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            [
                _mm256_permute2x128_si256::<0x20>(low, high),
                _mm256_permute2x128_si256::<0x31>(low, high),
            ]
        }
    }

    #[inline(always)]
    fn unzip(self, [a, b]: [__m256i; 2]) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(a, b));
            let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(a, b));
            [
                _mm256_castps_si256(_mm256_shuffle_ps::<0b1000_1000>(low, high)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0b1101_1101>(low, high)),
            ]
        }
    }
}
