//! Splits one generator into streams for several threads, and estimates π with them.
//!
//! Each stream starts where the one before it will end, so the threads together draw exactly the
//! numbers that one thread would, and the result does not depend on how many there are.

use recurra::{Result, jump_ahead::LinearStep};
use std::thread;

type State = [u64; 4];

const SEED: State = [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0, 1];
const POINTS: u64 = 12_000_000;

/// The step of xoshiro256.
fn step([a, b, c, d]: &mut State) {
    (*a, *b, *c, *d) = (*a ^ *b ^ *d, *a ^ *b ^ *c, *a ^ *c ^ *b << 17, (*b ^ *d).rotate_left(45));
}

/// The output of xoshiro256**. It is not linear, and need not be.
fn draw(state: &mut State) -> u64 {
    let output = state[1].wrapping_mul(5).rotate_left(7).wrapping_mul(9);
    step(state);
    output
}

/// Draws one number for each point of the unit square, and counts those in the unit circle.
fn hits(mut state: State, points: u64) -> usize {
    let inside = |bits: &u64| (bits >> 33).pow(2) + (bits & 0x7fff_ffff).pow(2) < 1 << 62;
    (0..points).map(|_| draw(&mut state)).filter(inside).count()
}

fn main() -> Result<()> {
    let generator = LinearStep::new(step)?;
    let serial = hits(SEED, POINTS);

    for threads in [2, 3, 8] {
        let share = POINTS / threads;
        let jump = generator.jump(share)?;
        let mut start = SEED;
        let mut workers = Vec::new();
        for _ in 0..threads {
            workers.push(thread::spawn(move || hits(start, share)));
            start = generator.apply(&jump, &start)?;
        }
        let total: usize = workers.into_iter().map(|w| w.join().expect("no worker panics")).sum();
        assert_eq!(total, serial);
        println!("{threads} threads: π ≈ {}", 4.0 * total as f64 / POINTS as f64);
    }

    // When the shares are not known in advance, set the streams too far apart ever to meet.
    let far = generator.jump([0u64, 0, 1])?;
    println!("the constants for 2^128 steps: {:016x?}", far.words::<u64>());
    let mut start = SEED;
    for stream in 0..4 {
        println!("stream {stream} begins with {:016x}", draw(&mut start.clone()));
        start = generator.apply(&far, &start)?;
    }
    Ok(())
}
