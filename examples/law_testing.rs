//! Law-testing a type of your own: `cargo run --example law_testing --features quickcheck`.
//!
//! A summary of a stretch of numbers can be computed in any grouping, so in parallel or by
//! squaring, only if joining summaries is associative. The suite finds the join that is not.

use recurra::laws::{self, Failure, Suite};
use recurra::prelude::*;
use recurra::quickcheck::{Arbitrary, Gen};

/// A stretch of gains and losses: its total, and the highest running total on the way.
#[derive(Clone, Debug, PartialEq)]
struct Stretch {
    total: i128,
    peak: i128,
}

impl Stretch {
    fn new(total: i128, peak: i128) -> Self {
        Self { total, peak: peak.max(total).max(0) }
    }
}

impl Semigroup for Stretch {
    fn combine(&self, next: &Self) -> Self {
        Self::new(self.total + next.total, self.peak.max(self.total + next.peak))
    }
}

impl Monoid for Stretch {
    fn identity() -> Self {
        Self::new(0, 0)
    }
}

impl Arbitrary for Stretch {
    fn arbitrary(g: &mut Gen) -> Self {
        // Small numbers, because `combine` does not check for overflow.
        Self::new(laws::bounded(g), laws::bounded(g))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new((self.total, self.peak).shrink().map(|(total, peak)| Self::new(total, peak)))
    }
}

// One test for each law: `cargo test --example law_testing --features quickcheck`.
recurra::test_laws!(stretch, monoid, Stretch);

/// A mean that forgets how many numbers it stands for.
#[derive(Clone, Debug, PartialEq)]
struct Mean(f64);

impl Semigroup for Mean {
    fn combine(&self, next: &Self) -> Self {
        Self(self.0.midpoint(next.0))
    }
}

fn main() -> Result<(), Failure> {
    laws::monoid::<Stretch>()?;
    let week = Stretch::new(3, 10);
    println!("Stretch is a monoid, so a million weeks are {:?}\n", week.power(1_000_000));

    // With no `Arbitrary`, build values from parts. Witnesses still shrink.
    let means = Suite::from_parts(|[x]| Mean(x)).approximate_by(|a, b| (a.0 - b.0).abs() < 1e-9);
    let failure = means.semigroup().expect_err("a mean of means depends on the grouping");
    println!("{failure}");

    let replay = means.with_seed(failure.seed()).with_cases(1).semigroup();
    assert_eq!(replay, Err(failure));
    Ok(())
}
