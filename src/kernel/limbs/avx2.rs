//! Eight lanes in two registers of AVX2: the even ones, and the odd ones.

use super::lanes::DigitLanes;
use crate::kernel::tokens::Avx2;
use core::arch::x86_64::*;

impl DigitLanes for Avx2 {
    const WIDTH: usize = 8;

    type Vector = [__m256i; 2];

    #[inline(always)]
    fn splat(self, x: u64) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_set1_epi64x(x as i64); 2] }
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> Self::Vector {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe {
            let all = _mm256_loadu_si256(values[..8].as_ptr().cast());
            [all, _mm256_srli_epi64::<32>(all)]
        }
    }

    #[inline(always)]
    fn store(self, values: &mut [u32], [even, odd]: Self::Vector) {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe {
            let all = _mm256_or_si256(even, _mm256_slli_epi64::<32>(odd));
            _mm256_storeu_si256(values[..8].as_mut_ptr().cast(), all);
        }
    }

    /// Here the registers hold the first four lanes and the last four.
    #[inline(always)]
    fn load_alternate(self, values: &[u32]) -> Self::Vector {
        let (first, last) = values[..16].split_at(8);
        // SAFETY: `self` proves AVX2, and the slices are cut to the length that is accessed.
        unsafe {
            [_mm256_loadu_si256(first.as_ptr().cast()), _mm256_loadu_si256(last.as_ptr().cast())]
        }
    }

    #[inline(always)]
    fn store_alternate(self, values: &mut [u32], [first, last]: Self::Vector) {
        // SAFETY: `self` proves AVX2, and the slice is cut to the length that is accessed.
        unsafe {
            let mixed = _mm256_or_si256(first, _mm256_slli_epi64::<32>(last));
            let all = _mm256_permutevar8x32_epi32(mixed, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
            _mm256_storeu_si256(values[..8].as_mut_ptr().cast(), all);
        }
    }

    #[inline(always)]
    fn fold(self, [a, b]: Self::Vector, bound: u32) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let bound = _mm256_set1_epi64x(bound.into());
            [
                _mm256_min_epu32(a, _mm256_sub_epi32(a, bound)),
                _mm256_min_epu32(b, _mm256_sub_epi32(b, bound)),
            ]
        }
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_mul_epu32(a[0], b[0]), _mm256_mul_epu32(a[1], b[1])] }
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])] }
    }

    #[inline(always)]
    fn times(self, a: Self::Vector, factor: u32) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let factor = _mm256_set1_epi32(factor as i32);
            [_mm256_mul_epu32(a[0], factor), _mm256_mul_epu32(a[1], factor)]
        }
    }

    #[inline(always)]
    fn shift_down(self, a: Self::Vector, bits: usize) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let bits = _mm256_set1_epi64x(bits as i64);
            [_mm256_srlv_epi64(a[0], bits), _mm256_srlv_epi64(a[1], bits)]
        }
    }

    #[inline(always)]
    fn and(self, a: Self::Vector, mask: u64) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let mask = _mm256_set1_epi64x(mask as i64);
            [_mm256_and_si256(a[0], mask), _mm256_and_si256(a[1], mask)]
        }
    }
}
