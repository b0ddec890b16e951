//! Blocks of products of whole words, from the 52-bit products of AVX-512 IFMA.
//!
//! A word is a limb of 52 bits and one of 12. The instructions ignore the upper limb by themselves.

use super::blocks::{Blocks, Fractions, LaneModulus};
use super::query::Query;
use core::arch::x86_64::*;

const LIMB: u32 = 52;
/// Montgomery's R.
pub(super) const RADIX: u128 = 1 << (2 * LIMB);
/// Up to here a lane holds the three limbs that each product adds to it.
pub(super) const MAX_ORDER: usize = 1024;

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
pub(super) fn halve(
    residues: LaneModulus,
    query: &Query<'_>,
    fractions: Fractions<'_, u64>,
) -> u64 {
    match residues {
        LaneModulus::Odd { modulus, .. } if modulus >> LIMB == 0 => {
            fractions.halve(Ifma::<false>(residues), query)
        }
        _ => fractions.halve(Ifma::<true>(residues), query),
    }
}

/// Only [`halve`] makes one, so it proves that the processor has AVX-512 F, DQ and IFMA.
/// Without `LARGE` the upper limbs are zero.
#[derive(Clone, Copy)]
struct Ifma<const LARGE: bool>(LaneModulus);

/// Sums of weight 1, 2⁵² and 2¹⁰⁴.
type Sum = [__m512i; 3];

impl<const LARGE: bool> Ifma<LARGE> {
    #[inline(always)]
    fn load(self, values: &[u64]) -> __m512i {
        // SAFETY: `self` proves the instruction, and the slice is cut to the length that is read.
        unsafe { _mm512_loadu_si512(values[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn write(self, values: &mut [u64], a: __m512i) {
        // SAFETY: `self` proves the instruction, and the slice is cut to the length written.
        unsafe { _mm512_storeu_si512(values[..8].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn add(self, a: Sum, b: Sum) -> Sum {
        // SAFETY: `self` proves the instruction.
        unsafe {
            [
                _mm512_add_epi64(a[0], b[0]),
                _mm512_add_epi64(a[1], b[1]),
                _mm512_add_epi64(a[2], b[2]),
            ]
        }
    }

    #[inline(always)]
    fn mul_add(self, [low, middle, high]: Sum, a: __m512i, b: __m512i) -> Sum {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (low, middle) =
                (_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(middle, a, b));
            if !LARGE {
                return [low, middle, high];
            }
            // The cross terms start from zero, which keeps the chain through the sum short.
            let (a_top, b_top) = (_mm512_srli_epi64::<LIMB>(a), _mm512_srli_epi64::<LIMB>(b));
            let cross_low = _mm512_madd52lo_epu64(_mm512_setzero_si512(), a, b_top);
            let cross_low = _mm512_madd52lo_epu64(cross_low, a_top, b);
            let cross_high = _mm512_madd52hi_epu64(_mm512_mul_epu32(a_top, b_top), a, b_top);
            let cross_high = _mm512_madd52hi_epu64(cross_high, a_top, b);
            [low, _mm512_add_epi64(middle, cross_low), _mm512_add_epi64(high, cross_high)]
        }
    }

    /// What stands above the lowest limb in the multiple of the modulus that shares it with `low`.
    #[inline(always)]
    fn high_of_multiple(self, low: __m512i, modulus: __m512i, inverse: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let zero = _mm512_setzero_si512();
            let factor = _mm512_madd52lo_epu64(zero, low, inverse);
            let top = if LARGE {
                _mm512_mullo_epi64(factor, _mm512_srli_epi64::<LIMB>(modulus))
            } else {
                zero
            };
            _mm512_madd52hi_epu64(top, factor, modulus)
        }
    }

    /// The sum over R, reduced.
    #[inline(always)]
    fn reduce(self, [low, middle, high]: Sum) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let LaneModulus::Odd { modulus, inverse } = self.0 else {
                return _mm512_add_epi64(low, _mm512_slli_epi64::<LIMB>(middle));
            };
            let (modulus, inverse) =
                (_mm512_set1_epi64(modulus as i64), _mm512_set1_epi64(inverse as i64));
            // Two Montgomery steps of a limb; the second ends between −modulus and modulus.
            let once = _mm512_sub_epi64(modulus, self.high_of_multiple(low, modulus, inverse));
            let once_low = _mm512_and_si512(once, _mm512_set1_epi64((1 << LIMB) - 1));
            let middle = _mm512_add_epi64(middle, _mm512_srli_epi64::<LIMB>(low));
            let middle = _mm512_add_epi64(middle, once_low);
            let high = _mm512_add_epi64(high, _mm512_srli_epi64::<LIMB>(once));
            let high = _mm512_add_epi64(high, _mm512_srli_epi64::<LIMB>(middle));
            let multiple = self.high_of_multiple(middle, modulus, inverse);
            let twice = _mm512_sub_epi64(high, multiple);
            _mm512_mask_add_epi64(twice, _mm512_cmplt_epu64_mask(high, multiple), twice, modulus)
        }
    }
}

impl<const LARGE: bool> Blocks for Ifma<LARGE> {
    const WIDTH: usize = 8;

    type Word = u64;
    type Sum = Sum;

    #[inline(always)]
    fn zero(self) -> Sum {
        // SAFETY: `self` proves the instruction.
        [unsafe { _mm512_setzero_si512() }; 3]
    }

    #[inline(always)]
    fn add_block<const TRIANGLE: bool>(self, sum: Sum, factors: &[u64], window: &[u64]) -> Sum {
        let mut sums = [self.zero(); 2];
        for pair in 0..4 {
            let (lower, upper) =
                (self.load(&window[6 - 2 * pair..]), self.load(&window[14 - 2 * pair..]));
            for (side, sum) in sums.iter_mut().enumerate() {
                let t = 2 * pair + side;
                let kept = if TRIANGLE { u8::MAX << t } else { u8::MAX };
                // SAFETY: `self` proves the instructions.
                let (factor, values) = unsafe {
                    let odd = _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15);
                    let picks = _mm512_sub_epi64(odd, _mm512_set1_epi64(side as i64));
                    let values = _mm512_maskz_permutex2var_epi64(kept, lower, picks, upper);
                    (_mm512_set1_epi64(factors[t] as i64), values)
                };
                *sum = self.mul_add(*sum, factor, values);
            }
        }
        self.add(sum, self.add(sums[0], sums[1]))
    }

    #[inline(always)]
    fn double_and_add(self, sum: Sum, a: &[u64], b: &[u64]) -> Sum {
        self.mul_add(self.add(sum, sum), self.load(a), self.load(b))
    }

    #[inline(always)]
    fn store(self, sum: Sum, plain: &mut [u64], mirrored: Option<&mut [u64]>) {
        let reduced = self.reduce(sum);
        self.write(plain, reduced);
        if let Some(mirrored) = mirrored {
            // SAFETY: `self` proves the instructions.
            let signed = unsafe {
                let modulus = _mm512_set1_epi64(self.0.modulus() as i64);
                _mm512_mask_sub_epi64(reduced, 0b0101_0101, modulus, reduced)
            };
            self.write(mirrored, signed);
        }
    }
}
