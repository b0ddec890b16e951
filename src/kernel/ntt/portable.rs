//! One lane, for every processor. The compiler vectorizes the longer loops as it can.

use super::lanes::NarrowLanes;
use crate::kernel::tokens::Portable;

impl NarrowLanes for Portable {
    const WIDTH: usize = 1;

    type Vector = u32;

    #[inline(always)]
    fn splat(self, x: u32) -> u32 {
        x
    }

    #[inline(always)]
    fn repeat<const COUNT: usize>(self, values: &[u32]) -> u32 {
        values[0]
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> u32 {
        values[0]
    }

    #[inline(always)]
    fn store(self, values: &mut [u32], a: u32) {
        values[0] = a;
    }

    #[inline(always)]
    fn add(self, a: u32, b: u32) -> u32 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: u32, b: u32) -> u32 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn fold(self, a: u32, bound: u32) -> u32 {
        // By the sign, since SSE2 has no unsigned minimum.
        let less = a.wrapping_sub(bound);
        less.wrapping_add((less as i32 >> 31) as u32 & bound)
    }

    #[inline(always)]
    fn mul_low(self, a: u32, b: u32) -> u32 {
        a.wrapping_mul(b)
    }

    #[inline(always)]
    fn mul_high(self, a: u32, b: u32) -> u32 {
        ((u64::from(a) * u64::from(b)) >> 32) as u32
    }

    #[inline(always)]
    fn zip(self, pair: [u32; 2]) -> [u32; 2] {
        pair
    }

    #[inline(always)]
    fn unzip(self, pair: [u32; 2]) -> [u32; 2] {
        pair
    }
}
