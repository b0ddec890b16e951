//! Huge exact terms beside GMP and PARI/GP, and the shortest recurrence beside NTL.

use recurra::num_bigint::BigInt;
use recurra::prelude::*;
use recurra::sequences::{FIBONACCI, TRIBONACCI};
use recurra_peers::{Driver, Table, spaced, time};
use std::hint::black_box;

const PRIME: u64 = 998_244_353;

fn main() {
    let table = Table::start();

    let driver = Driver::build("gmp_exact", &["gmp", "pari"]);
    let exact = |job: &str, peer, target, recurrence: DynRecurrence<i64>, exponent: u32| {
        let (recurrence, n) = (recurrence.map(BigInt::from), 10u64.pow(exponent));
        let describe = |term: BigInt| format!("{} {}", term.bits(), &term % 10u64.pow(18));
        table.compare(
            [&format!("exact {job}(10^{exponent})"), peer],
            target,
            || driver.time(&format!("{job} {n}")),
            || time(|| black_box(&recurrence).nth(black_box(n)), describe),
        );
    };
    for (exponent, target) in [(4, None), (6, None), (8, Some(1.0))] {
        exact("fibonacci", "GMP `mpz_fib_ui`", target, FIBONACCI.into(), exponent);
    }
    exact("tribonacci", "PARI `Mod(x, f)^n`", Some(2.0), TRIBONACCI.into(), 7);

    let mut rng = fastrand::Rng::with_seed(1);
    let terms: Vec<_> = (0..100_000).map(|_| Mod::<PRIME>::new(rng.u64(..))).collect();
    let driver = Driver::build("ntl_shortest", &["ntl", "gmp"]);
    let input = format!("{PRIME} {} {}", terms.len(), spaced(&terms));
    table.compare(
        ["`shortest` on 10^5 terms mod 998244353", "NTL `MinPolySeq`"],
        Some(2.0),
        || driver.time(&input),
        || time(|| DynRecurrence::shortest(black_box(&terms)), |found| spaced(found.signature())),
    );
}
