//! Finding the index of a large term, beside a bisection that takes a matrix power at each probe.

use recurra::num_bigint::{BigInt, BigUint};
use recurra::prelude::*;
use recurra_peers::{Table, time};
use std::hint::black_box;

type Sequence = Recurrence<BigInt, 4>;
type Matrix = recurra::nalgebra::Matrix4<BigInt>;

/// Square and multiply from the top bit, so that each multiplication is by the small matrix.
fn matrix_power(companion: &Matrix, n: u64) -> Matrix {
    (0..n.ilog2()).rev().fold(companion.clone(), |power, bit| {
        let square = &power * &power;
        if n >> bit & 1 == 1 { square * companion } else { square }
    })
}

/// For a rising sequence that starts below `value`.
fn by_matrix_powers(sequence: &Sequence, value: &BigInt) -> Option<BigUint> {
    let companion = sequence.companion().to_matrix();
    let term = |n: u64| (matrix_power(&companion, n).row(0) * sequence.state())[0].clone();
    let (mut before, mut after, mut reached) = (0, 1, term(1));
    while reached < *value {
        (before, after, reached) = (after, 2 * after, term(2 * after));
    }
    while after - before > 1 {
        let middle = before.midpoint(after);
        match term(middle) {
            probe if probe < *value => before = middle,
            probe => (after, reached) = (middle, probe),
        }
    }
    (reached == *value).then(|| after.into())
}

fn main() {
    let table = Table::start();
    let tetranacci = Recurrence::new([1, 1, 1, 1], [0, 0, 0, 1]).map(BigInt::from);
    let least = BigInt::from(10).pow(9_999);
    let member = tetranacci.at(tetranacci.first_at_least(&least).unwrap().unwrap()).unwrap();
    type Search = fn(&Sequence, &BigInt) -> Option<BigUint>;
    let ours: [(&str, Search); 2] = [
        ("position_assuming_monotone", |s, value| s.position_assuming_monotone(value).unwrap()),
        ("position", |s, value| s.position(value).unwrap()),
    ];
    for (kind, value) in [("member", &member), ("stranger", &(&member + 1))] {
        let run = |search: Search| {
            time(|| search(black_box(&tetranacci), black_box(value)), |index| format!("{index:?}"))
        };
        for (name, search) in ours {
            let work = format!("`{name}` of a 10,000-digit {kind} at order 4");
            let peer = "a matrix power at each probe";
            table.compare([&work, peer], Some(10.0), || run(by_matrix_powers), || run(search));
        }
    }
}
