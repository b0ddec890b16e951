//! The partition table beside FLINT, and the times of continued fractions and truth tables.

use recurra::boolean::TruthTable;
use recurra::continued_fraction::ContinuedFraction;
use recurra::partitions;
use recurra_peers::{Driver, Table, duration, time};
use std::hint::black_box;

fn main() {
    let table = Table::start();
    let driver = Driver::build("flint_partitions", &["flint", "gmp"]);
    for modulus in [998_244_353, 1_000_000_007, u64::MAX - 58] {
        let describe = |p: Vec<u64>| {
            format!("{} {}", p[500_000], p.iter().fold(0u64, |sum, &x| sum.wrapping_add(x)))
        };
        table.compare(
            [
                &format!("p(0) to p(500000) mod {modulus}"),
                "FLINT `arith_number_of_partitions_nmod_vec`",
            ],
            Some(2.0),
            || driver.time(&format!("500000 {modulus}")),
            || {
                time(
                    || partitions::table(black_box(500_000), black_box(modulus)).unwrap(),
                    describe,
                )
            },
        );
    }

    println!("\n| Work | Our time | Target |\n|---|--:|--:|");
    let alone = |work: &str, job: &dyn Fn() -> usize| {
        println!("| {work} | {} | 1 s |", duration(time(job, |count| count.to_string()).seconds));
    };
    let expand = |value: ContinuedFraction| value.terms().take(10_000).map(Result::unwrap).count();
    alone("10,000 terms of π", &|| expand(ContinuedFraction::pi()));
    alone("10,000 terms of e + √2", &|| {
        expand(ContinuedFraction::e() + ContinuedFraction::sqrt(2u8))
    });
    alone("a truth table of 24 variables, to its polynomial and back", &|| {
        let table = TruthTable::from_fn(black_box(24), |row| row % 7 < 3).unwrap();
        table.polynomial().to_table().count_true()
    });
}
