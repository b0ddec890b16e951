//! Iterating a `const` recurrence, beside the loop that one would write by hand.

use recurra::prelude::*;
use recurra::sequences::{FIBONACCI, PADOVAN, PELL};
use recurra_peers::{Table, time};
use std::hint::black_box;
use std::num::Wrapping;

const M: u64 = 998_244_353;
const COUNT: usize = 10_000;

/// Uses every term, so that each must be computed, in the same `for` loop as [`by_hand`].
#[inline(always)]
fn digest(terms: impl Iterator<Item = u64>) -> u64 {
    let mut digest = 0;
    for term in terms {
        digest ^= term;
    }
    digest
}

fn fibonacci_by_hand(count: usize) -> u64 {
    by_hand(count, (0, 1), |(a, b)| (b, if a + b >= M { a + b - M } else { a + b }), |s| s.0)
}

/// The hand-written loop: `step` gives the next state, and `term` reads the term from a state.
#[inline(always)]
fn by_hand<S: Copy>(
    count: usize,
    mut state: S,
    step: impl Fn(S) -> S,
    term: impl Fn(S) -> u64,
) -> u64 {
    let mut digest = 0;
    for _ in 0..count {
        digest ^= term(state);
        state = step(state);
    }
    digest
}

fn main() {
    let table = Table::start();
    let row = |work: &str, count: usize, hand: fn(usize) -> u64, ours: fn(usize) -> u64| {
        let run = |side: fn(usize) -> u64| time(|| side(black_box(count)), |sum| sum.to_string());
        let work = format!("{count} terms of {work}");
        table.compare([&work, "a hand-written loop"], Some(1.0 / 1.1), || run(hand), || run(ours));
    };
    const MODULAR: Recurrence<Mod<M>, 2> = FIBONACCI.to_mod();
    row("Fibonacci mod 998244353", COUNT, fibonacci_by_hand, |count| {
        digest(MODULAR.iter().take(count).map(Mod::value))
    });
    row("the same through `map` and `fold`", COUNT, fibonacci_by_hand, |count| {
        MODULAR.iter().take(count).map(Mod::value).fold(0, |digest, term| digest ^ term)
    });
    row(
        "Pell mod 998244353",
        COUNT,
        |count| by_hand(count, (0, 1), |(a, b)| (b, (2 * b + a) % M), |s| s.0),
        |count| digest(const { PELL.to_mod::<M>() }.iter().take(count).map(Mod::value)),
    );
    row(
        "order 3 with large coefficients mod 998244353",
        COUNT,
        |count| {
            let step =
                |(a, b, c)| (b, c, (123_456_789 * c + 987_654_321 * b + 555_555_555 * a) % M);
            by_hand(count, (1, 2, 3), step, |s| s.0)
        },
        |count| {
            const DENSE: Recurrence<Mod<M>, 3> =
                Recurrence::new([123_456_789, 987_654_321, 555_555_555], [1, 2, 3]).to_mod();
            digest(DENSE.iter().take(count).map(Mod::value))
        },
    );
    row(
        "Pell in `Wrapping<u64>`",
        COUNT,
        |count| by_hand(count, (0u64, 1u64), |(a, b)| (b, a.wrapping_add(b << 1)), |s| s.0),
        |count| {
            const WRAPPING: Recurrence<Wrapping<u64>, 2> =
                Recurrence::new([Wrapping(2), Wrapping(1)], [Wrapping(0), Wrapping(1)]);
            digest(WRAPPING.iter().take(count).map(|term| term.0))
        },
    );
    row(
        "a damped oscillator in `f64`",
        COUNT,
        |count| by_hand(count, (0.0f64, 1.0), |(a, b)| (b, 1.9 * b - 0.999 * a), |s| s.0.to_bits()),
        |count| {
            const WAVE: Recurrence<f64, 2> = Recurrence::new([1.9, -0.999], [0.0, 1.0]);
            digest(WAVE.iter().take(count).map(f64::to_bits))
        },
    );
    row(
        "Padovan in `i64`, both checked",
        150,
        |count| {
            by_hand(
                count,
                (1i64, 1, 1),
                |(a, b, c)| (b, c, a.checked_add(b).unwrap()),
                |s| s.0 as u64,
            )
        },
        |count| digest(PADOVAN.iter().take(count).map(|term| term as u64)),
    );
}
