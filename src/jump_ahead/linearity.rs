//! The search for two states on which a step is not additive.

use super::probe::{NOT_LINEAR, Probe};
use super::state::{StateWord, add, flip, lowest_one};
use crate::{Error, Result};

/// Up to this size every state is tried.
const EXHAUSTIVE_BITS: usize = 16;

/// The pairs of each kind that are tried on a larger state.
const SAMPLES: usize = 256;

pub(super) fn check_linear<W: StateWord>(probe: &mut Probe<'_, W>) -> Result<()> {
    let bits = probe.bits();
    let pairs = if bits <= EXHAUSTIVE_BITS { 1 << bits } else { bits.saturating_add(2 * SAMPLES) };
    probe.spend(if bits <= EXHAUSTIVE_BITS { 3 } else { 6 }, pairs)?;

    let mut zero = probe.zero();
    (probe.step)(&mut zero);
    if lowest_one(&zero).is_some() {
        return Err(Error::invalid(
            "the step must be linear over GF(2), so it must leave the zero state at zero",
        ));
    }
    match bits <= EXHAUSTIVE_BITS {
        true => check_every_state(probe),
        false => check_every_bit(probe).and_then(|()| check_samples(probe)),
    }
}

/// By induction on the number of ones, each image is then the sum of the images of its bits.
fn check_every_state<W: StateWord>(probe: &Probe<'_, W>) -> Result<()> {
    let mut state = probe.zero();
    (1..1usize << probe.bits()).try_for_each(|count| {
        // A Gray code.
        flip(&mut state, count.trailing_zeros() as usize);
        let lowest = lowest_one(&state).expect("the code does not return to zero");
        check_pair(probe, &state, &probe.unit(lowest))
    })
}

/// Adds one bit after another to zero, which ends at all ones, and to a random state.
fn check_every_bit<W: StateWord>(probe: &mut Probe<'_, W>) -> Result<()> {
    for mut state in [probe.zero(), probe.random()] {
        for bit in 0..probe.bits() {
            check_pair(probe, &state, &probe.unit(bit))?;
            flip(&mut state, bit);
        }
    }
    Ok(())
}

/// Uniform states miss the branches that code takes for special words, so other kinds join them.
fn check_samples<W: StateWord>(probe: &mut Probe<'_, W>) -> Result<()> {
    let sparse = |probe: &mut Probe<'_, W>| (0..4).fold(!W::zero(), |w, _| w & probe.random_word());
    let special = |probe: &mut Probe<'_, W>| match probe.random_bits() % 4 {
        0 => W::zero(),
        1 => W::one(),
        2 => !W::zero(),
        _ => probe.random_word(),
    };
    for _ in 0..SAMPLES {
        let other = probe.random();
        let kinds = [
            probe.random(),
            probe.state_from(sparse),
            probe.state_from(|probe| !sparse(probe)),
            probe.state_from(special),
        ];
        kinds.iter().try_for_each(|state| check_pair(probe, state, &other))?;
    }
    Ok(())
}

fn check_pair<W: StateWord>(probe: &Probe<'_, W>, a: &[W], b: &[W]) -> Result<()> {
    let [mut a, mut b, mut sum] = [a, b, a].map(<[W]>::to_vec);
    add(&mut sum, &b);
    for state in [&mut a, &mut b, &mut sum] {
        (probe.step)(state);
    }
    add(&mut a, &b);
    if a == sum { Ok(()) } else { Err(NOT_LINEAR) }
}
