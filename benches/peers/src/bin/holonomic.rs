//! Recurrences with polynomial coefficients: residues beside FLINT, exact terms beside GMP, and
//! the time of a guess.

use recurra::holonomic::{DynHolonomic, Holonomic};
use recurra::num_bigint::BigInt;
use recurra::sequences::{FACTORIAL, MOTZKIN};
use recurra_peers::{Driver, Table, duration, time};
use std::hint::black_box;

const APERY: Holonomic<i64, 2, 4> =
    Holonomic::new([0, 0, 0, 1], [[-5, 27, -51, 34], [1, -3, 3, -1]], [1, 5]);

fn main() {
    let table = Table::start();

    let driver = Driver::build("flint_factorial", &["flint", "gmp"]);
    for (work, n, modulus, target) in [
        ("(10^10)! mod 2^61 − 1", 10u64.pow(10), (1 << 61) - 1, Some(3.0)),
        ("(10^11)! mod 2^61 − 1", 10u64.pow(11), (1 << 61) - 1, None),
        ("(5·10^8)! mod 998244353", 500_000_000, 998_244_353, Some(10.0)),
    ] {
        let factorial = FACTORIAL.modulo(modulus).unwrap();
        table.compare(
            [work, "FLINT `n_factorial_fast_mod2_preinv`"],
            target,
            || driver.time(&format!("{n} {modulus}")),
            || time(|| factorial.nth(black_box(n)), |term| term.to_string()),
        );
    }

    let driver = Driver::build("gmp_holonomic", &["gmpxx", "gmp"]);
    let exact = |job: &str, peer, target, recurrence: DynHolonomic<i64>, exponent: u32| {
        let recurrence = recurrence.map(BigInt::from);
        let describe = |term: BigInt| format!("{} {}", term.bits(), &term % 10u64.pow(18));
        for (exponent, target) in [(exponent, Some(target)), (exponent + 1, None)] {
            let n = 10u64.pow(exponent);
            table.compare(
                [&format!("exact {job}(10^{exponent})"), peer],
                target,
                || driver.time(&format!("{job} {n}")),
                || time(|| recurrence.nth(black_box(n)), describe),
            );
        }
    };
    exact("factorial", "GMP `mpz_fac_ui`", 0.5, FACTORIAL.into(), 6);
    exact("motzkin", "the same tree on GMP", 1.5, MOTZKIN.into(), 6);
    exact("apery", "the same tree on GMP", 1.5, APERY.into(), 5);

    let mut rng = fastrand::Rng::with_seed(1);
    let mut list = |count| (0..count).map(|_| BigInt::from(rng.i32(-99..100))).collect();
    let signature = (0..5).map(|_| list(11)).collect();
    let hidden = DynHolonomic::new(vec![1.into()], signature, list(5)).unwrap();
    let terms = hidden.terms(0, 200).unwrap();
    let guess =
        time(|| DynHolonomic::guess(black_box(&terms), 0), |found| found.unwrap().to_string());
    assert_eq!(guess.answer, hidden.to_string());
    let seconds = duration(guess.seconds);
    let verdict = if guess.seconds < 0.05 { "" } else { ", missed" };
    println!(
        "| guess order 5 and degree 10 from 200 terms | none | | {seconds} | | 50 ms{verdict} |"
    );
}
