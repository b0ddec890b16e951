//! Periods and tests for maximal period, beside fixed targets.

use std::hint::black_box;
use std::time::Instant;

use fastrand::Rng;
use recurra::prelude::*;
use recurra::{number::is_prime, sequences::FIBONACCI};
use recurra_peers::{duration, time};

const PRIMES: usize = 500;

fn row(work: &str, seconds: f64, target: Option<f64>) {
    let verdict = target.map_or("none".to_owned(), |target| {
        duration(target) + if seconds < target { "" } else { ", missed" }
    });
    println!("| {work} | {} | {verdict} |", duration(seconds));
}

/// The best of three calls.
fn pisano_seconds(prime: u64) -> f64 {
    let call = |_| {
        let start = Instant::now();
        let sequence = black_box(FIBONACCI).modulo(black_box(prime)).unwrap();
        let period = sequence.period().unwrap();
        let seconds = start.elapsed().as_secs_f64();
        assert_eq!(sequence.terms(period.length(), 2).unwrap(), [0, 1]);
        seconds
    };
    (0..3).map(call).fold(f64::INFINITY, f64::min)
}

fn confirm(name: &str, sequence: &ModRecurrence, target: Option<f64>) {
    let timing = time(|| black_box(sequence).has_maximal_period(), |found| format!("{found:?}"));
    assert_eq!(timing.answer, "Ok(true)", "{name}");
    row(&format!("Maximal period of {name}"), timing.seconds, target);
}

/// The recurrence of one bit of the state.
fn linear_generator<const N: usize>(step: fn([u64; N]) -> [u64; N]) -> ModRecurrence {
    let states = std::iter::successors(Some([1; N]), |&state| Some(step(state)));
    let words: Vec<u64> = states.map(|state| state[0]).take(200 * N).collect();
    let sequence = ModRecurrence::guess(&words, 2).unwrap();
    assert_eq!(sequence.order(), 64 * N);
    sequence
}

fn xoroshiro128([a, b]: [u64; 2]) -> [u64; 2] {
    let mixed = a ^ b;
    [a.rotate_left(24) ^ mixed ^ mixed << 16, mixed.rotate_left(37)]
}

fn xoshiro256([a, b, c, d]: [u64; 4]) -> [u64; 4] {
    [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)]
}

fn main() {
    println!("| Work | Our time | Target |");
    println!("|---|--:|--:|");

    let mut rng = Rng::with_seed(60);
    let primes = std::iter::repeat_with(|| rng.u64(1 << 59..1 << 60)).filter(|&n| is_prime(n));
    let seconds: Vec<f64> = primes.take(PRIMES).map(pisano_seconds).collect();
    let (total, worst) = (seconds.iter().sum::<f64>(), seconds.iter().copied().fold(0.0, f64::max));
    for (name, seconds) in [("mean", total / PRIMES as f64), ("worst", worst)] {
        row(&format!("Pisano period of a 60-bit prime, {name} of {PRIMES}"), seconds, Some(1e-3));
    }

    for (name, signature, prime) in [
        ("MRG32k3a, first half", [0, 1_403_580, -810_728], 4_294_967_087),
        ("MRG32k3a, second half", [527_612, 0, -1_370_589], 4_294_944_443),
    ] {
        confirm(name, &Recurrence::new(signature, [1, 2, 3]).modulo(prime).unwrap(), Some(1.0));
    }
    confirm("xoroshiro128", &linear_generator(xoroshiro128), Some(1.0));
    confirm("xoshiro256", &linear_generator(xoshiro256), Some(1.0));
    for (order, tap) in [(521, 32), (19_937, 881)] {
        let signature = (1..=order).map(|lag| u8::from(lag == order || lag == order - tap));
        let sequence = DynRecurrence::new(signature.collect(), vec![1; order]).unwrap();
        confirm(&format!("x^{order} + x^{tap} + 1"), &sequence.modulo(2).unwrap(), None);
    }
}
