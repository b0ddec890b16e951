//! One far term of a dense recurrence over GF(2), beside NTL.

use std::hint::black_box;

use fastrand::Rng;
use recurra::prelude::*;
use recurra_peers::{Driver, Table, spaced, time};

/// `term` is the call that is timed; it gets the recurrence and `n`.
fn compare<const K: usize>(
    (table, ntl): (&Table, &Driver),
    (n, n_text): (u128, &str),
    target: Option<f64>,
    term: impl Fn(&Recurrence<Gf2, K>, u128) -> Gf2,
) {
    let mut rng = Rng::with_seed(K as u64);
    let signature = std::array::from_fn(|i| Gf2::new(i == K - 1 || rng.bool()));
    let initial = std::array::from_fn(|_| Gf2::new(rng.bool()));
    let input = format!("{K} {n} {} {}", spaced(signature), spaced(initial));
    let recurrence = Recurrence::new(signature, initial);
    // One bit would agree by chance, so the answer is terms n to n + 63.
    let answer = |first: Gf2| {
        let later = (1..64).map(|i| {
            let (low, carry) = n.overflowing_add(i);
            recurrence.at([low as u64, (low >> 64) as u64, carry.into()]).unwrap()
        });
        [first].into_iter().chain(later).map(|bit| bit.to_string()).collect()
    };
    table.compare(
        [&format!("GF(2), order {K}, n = {n_text}"), "NTL `PowerXMod` on `GF2X`"],
        target,
        || ntl.time(&input),
        || time(|| term(black_box(&recurrence), black_box(n)), answer),
    );
}

fn main() {
    let sides = (&Table::start(), &Driver::build("ntl_gf2", &["ntl", "gmp"]));
    let far = (10u128.pow(18), "10^18");
    compare::<64>(sides, far, Some(5.0), |r, n| r.nth(n as u64));
    compare::<256>(sides, far, Some(5.0), |r, n| r.nth(n as u64));
    compare::<1024>(sides, far, None, |r, n| r.nth(n as u64));
    compare::<19937>(sides, (u128::MAX, "2^128 − 1"), Some(2.0), |r, n| r.at(n).unwrap());
}
