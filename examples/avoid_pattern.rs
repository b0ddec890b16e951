//! Counts the strings over {a, b} that avoid a pattern, as walks in the automaton that matches it.

use recurra::num_bigint::BigInt;
use recurra::petgraph::graph::{DiGraph, NodeIndex};
use recurra::{graph, prelude::*};

const PATTERN: &str = "abab";

fn main() -> recurra::Result<()> {
    // State i has just read the first i letters of the pattern. A last node ends the string.
    let mut automaton = DiGraph::<(), ()>::new();
    let states: Vec<NodeIndex> = PATTERN.chars().map(|_| automaton.add_node(())).collect();
    let end = automaton.add_node(());
    for (matched, &state) in states.iter().enumerate() {
        automaton.add_edge(state, end, ());
        for letter in ['a', 'b'] {
            let read = format!("{}{letter}", &PATTERN[..matched]);
            let next = (0..=matched + 1).rfind(|&length| read.ends_with(&PATTERN[..length]));
            if let Some(&next) = next.and_then(|length| states.get(length)) {
                automaton.add_edge(state, next, ());
            }
        }
    }

    let walks = graph::walk_recurrence(&automaton, states[0], end, |_| BigInt::from(1))?;
    let strings = walks.advanced(1)?.minimal()?;
    println!("strings of length n without {PATTERN}: {strings}");
    println!("length 100: {}", strings.nth(100));

    let one = |_| Mod::<1_000_000_007>::new(1);
    let far = graph::walks(&automaton, states[0], end, 10u64.pow(18) + 1, one)?;
    println!("length 10^18: {far} (mod 1000000007)");
    Ok(())
}
