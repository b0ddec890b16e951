//! Sums of products of floats, real or complex, that survive an overflow on the way.
//!
//! Plain arithmetic makes NaN of 10²⁰⁰·10²⁰⁰ − 10²⁰⁰·10²⁰⁰, and of the imaginary part of
//! (∞ + 0i)·(2 + 0i). A part that comes out infinite or NaN is therefore computed again.

use crate::algebra::{Floats, Kind, Semiring};

/// 2⁻⁵⁴⁰. With both factors scaled by it, a product is below 2⁹⁶⁸, so no sum overflows. What then
/// underflows is far below the rounding error of a sum that had overflowed.
const SHRINK: f64 = f64::from_bits((1023 - 540) << 52);

#[inline(always)]
fn floats<T: Semiring>() -> Floats<T> {
    let Kind::Float(floats) = T::DESCRIPTION.kind else { unreachable!("only floats come here") };
    floats
}

/// The real and imaginary part of a float.
#[inline]
pub(super) fn parts<T: Semiring>(value: &T) -> [f64; 2] {
    floats().parts(value)
}

#[inline]
pub(super) fn from_parts<T: Semiring>(parts: [f64; 2]) -> T {
    floats().value(parts)
}

/// `plain`, the sum of the products of `pairs`, with each part that is not finite computed again.
#[inline]
pub(crate) fn mended<'a, T: Semiring>(plain: T, pairs: impl Iterator<Item = (&'a T, &'a T)>) -> T {
    let [re, im] = parts(&plain);
    if re.is_finite() && im.is_finite() { plain } else { from_parts(recomputed([re, im], pairs)) }
}

#[cold]
#[inline(never)]
fn recomputed<'a, T: Semiring>(
    plain: [f64; 2],
    pairs: impl Iterator<Item = (&'a T, &'a T)>,
) -> [f64; 2] {
    let is_single = floats::<T>().digits() == f32::MANTISSA_DIGITS;
    let scale = if is_single { 1.0 } else { SHRINK };
    let mut sum = [0.0; 2];
    for (a, b) in pairs.map(|(a, b)| (parts(a), parts(b))) {
        // A number on an axis has no other part. A whole zero may be an underflow, so its product
        // with an infinity stays NaN.
        let is_absent = |z: [f64; 2], i: usize| z[i] == 0.0 && z[1 - i] != 0.0;
        for (i, j, sign) in [(0, 0, 1.0), (1, 1, -1.0), (0, 1, 1.0), (1, 0, 1.0)] {
            if !is_absent(a, i) && !is_absent(b, j) {
                let (x, y) = (a[i], b[j]);
                let are_finite = x.is_finite() && y.is_finite();
                sum[i ^ j] += sign * if are_finite { (x * scale) * (y * scale) } else { x * y };
            }
        }
        if sum[0].is_nan() && sum[1].is_nan() {
            break;
        }
    }
    [0, 1].map(|i| if plain[i].is_finite() { plain[i] } else { sum[i] / scale / scale })
}
