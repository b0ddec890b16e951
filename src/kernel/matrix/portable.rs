//! One lane, for any processor.

use super::lanes::SignedLanes;
use crate::kernel::tokens::Portable;

impl SignedLanes for Portable {
    const WIDTH: usize = 1;

    type Vector = i64;

    #[inline(always)]
    fn splat(self, x: i32) -> i64 {
        x.into()
    }

    #[inline(always)]
    fn load(self, values: &[i64]) -> i64 {
        values[0]
    }

    #[inline(always)]
    fn store(self, values: &mut [i64], a: i64) {
        values[0] = a;
    }

    #[inline(always)]
    fn add_product(self, sum: i64, a: i64, b: i64) -> i64 {
        sum + i64::from(a as i32) * i64::from(b as i32)
    }

    #[inline(always)]
    fn halves(self, a: i64) -> [i64; 2] {
        [(a >> 32) as u32, a as u32].map(i64::from)
    }
}
