//! Lanes in plain arrays, for the compiler to vectorize as it can.

use super::lanes::Lanes;
use core::array::from_fn;

const WIDTH: usize = 4;

type Vector = [u32; WIDTH];

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    const WIDTH: usize = WIDTH;

    type Vector = Vector;

    #[inline(always)]
    fn splat(self, x: u32) -> Vector {
        [x; WIDTH]
    }

    #[inline(always)]
    fn repeat<const COUNT: usize>(self, values: &[u32]) -> Vector {
        from_fn(|i| values[i % COUNT])
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> Vector {
        self.repeat::<WIDTH>(&values[..WIDTH])
    }

    #[inline(always)]
    fn store(self, values: &mut [u32], a: Vector) {
        values[..WIDTH].copy_from_slice(&a);
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn fold(self, a: Vector, bound: Vector) -> Vector {
        // By the sign, since SSE2 has no unsigned minimum.
        let less = self.sub(a, bound);
        self.add(less, from_fn(|i| (less[i] as i32 >> 31) as u32 & bound[i]))
    }

    #[inline(always)]
    fn mul_low(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i].wrapping_mul(b[i]))
    }

    #[inline(always)]
    fn mul_high(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| ((u64::from(a[i]) * u64::from(b[i])) >> 32) as u32)
    }

    #[inline(always)]
    fn zip(self, pair: [Vector; 2]) -> [Vector; 2] {
        [from_fn(|i| pair[i % 2][i / 2]), from_fn(|i| pair[(WIDTH + i) % 2][(WIDTH + i) / 2])]
    }

    #[inline(always)]
    fn unzip(self, pair: [Vector; 2]) -> [Vector; 2] {
        let lanes = pair.as_flattened();
        [from_fn(|i| lanes[2 * i]), from_fn(|i| lanes[2 * i + 1])]
    }
}
