//! One lane, for every processor.

use super::lanes::DigitLanes;
use crate::kernel::tokens::Portable;

impl DigitLanes for Portable {
    const WIDTH: usize = 1;

    type Vector = u64;

    #[inline(always)]
    fn splat(self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> u64 {
        values[0].into()
    }

    #[inline(always)]
    fn store(self, values: &mut [u32], a: u64) {
        values[0] = a as u32;
    }

    #[inline(always)]
    fn load_alternate(self, values: &[u32]) -> u64 {
        values[0].into()
    }

    #[inline(always)]
    fn store_alternate(self, values: &mut [u32], a: u64) {
        values[0] = a as u32;
    }

    #[inline(always)]
    fn fold(self, a: u64, bound: u32) -> u64 {
        a.min(a.wrapping_sub(bound.into()))
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.times(a, b as u32)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn times(self, a: u64, factor: u32) -> u64 {
        u64::from(a as u32) * u64::from(factor)
    }

    #[inline(always)]
    fn shift_down(self, a: u64, bits: usize) -> u64 {
        a >> bits
    }

    #[inline(always)]
    fn and(self, a: u64, mask: u64) -> u64 {
        a & mask
    }
}
