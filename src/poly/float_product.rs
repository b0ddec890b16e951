//! The product of floating-point polynomials by the fast Fourier transform.

use alloc::vec::Vec;
use rustfft::{FftPlanner, num_complex::Complex64};

/// From this length of the shorter operand, planning and running transforms pays.
pub(super) const FFT_LENGTH: usize = 128;

/// Takes and gives finite real and imaginary parts.
pub(super) fn product(a: &[[f64; 2]], b: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let length = a.len() + b.len() - 1;
    let power = length.next_power_of_two();
    let size = if power / 4 * 3 >= length { power / 4 * 3 } else { power };
    let mut planner = FftPlanner::new();
    let forward = planner.plan_fft_forward(size);
    // Each operand is brought near 1, so that no sum overflows where the product does not.
    let spectrum = |values: &[[f64; 2]]| {
        let largest =
            values.as_flattened().iter().fold(f64::MIN_POSITIVE, |top, x| x.abs().max(top));
        let exponent = (largest.log2() as i32).clamp(-1000, 1000);
        let scale = 2f64.powi(-exponent);
        let mut points: Vec<_> =
            values.iter().map(|&[re, im]| Complex64::new(re, im) * scale).collect();
        points.resize(size, Complex64::ZERO);
        forward.process(&mut points);
        (points, exponent)
    };
    let ((mut points, a_exponent), (other, b_exponent)) = (spectrum(a), spectrum(b));
    points.iter_mut().zip(other).for_each(|(x, y)| *x *= y / size as f64);
    planner.plan_fft_inverse(size).process(&mut points);
    let exponent = a_exponent + b_exponent;
    let [first, second] = [exponent / 2, exponent - exponent / 2].map(|half| 2f64.powi(half));
    points[..length].iter().map(|z| [z.re * first * second, z.im * first * second]).collect()
}
