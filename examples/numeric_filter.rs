//! A sampled damped oscillator: jump far ahead, then ask nalgebra about its poles.

use recurra::approx::assert_relative_eq;
use recurra::nalgebra::Matrix2;
use recurra::prelude::*;
use std::f64::consts::TAU;

const SAMPLE_RATE: f64 = 48_000.0;

fn main() -> recurra::Result<()> {
    // A two-pole resonator that rings at 440 Hz and falls to 1/e in two seconds.
    let angle = TAU * 440.0 / SAMPLE_RATE;
    let radius = (-1.0 / (2.0 * SAMPLE_RATE)).exp();
    let signature = [2.0 * radius * angle.cos(), -radius * radius];
    let ringing = Recurrence::new(signature, [0.0, radius * angle.sin()]);

    // Seek ten seconds ahead with one jump, and play on from there.
    let start = 10 * SAMPLE_RATE as u64;
    let later = ringing.advanced(start)?;
    println!("from sample {start}: {:.6?}", later.iter().take(4).collect::<Vec<_>>());

    // The same jump as a matrix that acts on the state.
    let state = ringing.companion().try_pow(start)? * ringing.state();
    assert_relative_eq!(state, *later.state(), epsilon = 1e-12);

    // The eigenvalues of the companion matrix are the poles of the filter.
    let pole = Matrix2::from(ringing.companion()).complex_eigenvalues()[0];
    println!("pitch: {:.3} Hz", pole.im.atan2(pole.re).abs() * SAMPLE_RATE / TAU);
    println!("decay time: {:.3} s", -1.0 / (pole.re.hypot(pole.im).ln() * SAMPLE_RATE));
    Ok(())
}
