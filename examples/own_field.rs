//! A field of your own, from an empty `impl` to full speed. docs/own-rings.md explains the steps.
//!
//! ```sh
//! cargo run --release --example own_field
//! ```

use recurra::num_traits::{One, Zero};
use recurra::prelude::*;
use std::hint::black_box;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::time::{Duration, Instant};

/// The prime 15·2²⁷ + 1.
const P: u64 = 2_013_265_921;

/// It has order 2²⁷ modulo `P`.
const ROOT: u64 = 440_564_289;

const INDEX: u64 = 1_000_000_000_000_000_000;
const ORDERS: [u64; 3] = [2, 32, 1000];

/// The integers modulo `P`. `STEP` only lets one program hold all four descriptions.
#[derive(Clone, Copy, Debug, PartialEq)]
struct F<const STEP: u8>(u64);

impl<const STEP: u8> Semiring for F<STEP> {
    const DESCRIPTION: Description<Self> = match STEP {
        // This is what an empty `impl` says.
        0 => Description::opaque(),
        1 => Description::field(),
        2 => Description::field().with_roots_of_unity(27, || F(ROOT)),
        _ => Description::residues(P, |x| x.0, F),
    };
}

impl<const STEP: u8> Ring for F<STEP> {}

impl<const STEP: u8> Field for F<STEP> {}

macro_rules! operator {
    ($trait:ident::$method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<const STEP: u8> $trait for F<STEP> {
            type Output = Self;

            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self, other);
                $result
            }
        }
    };
}

operator!(Add::add, |a, b| reduced_once(a.0 + b.0));
operator!(Sub::sub, |a, b| reduced_once(a.0 + P - b.0));
operator!(Mul::mul, |a, b| F(a.0 * b.0 % P));
// By Fermat's little theorem, b to the power P − 2 is the inverse of b.
operator!(Div::div, |a, b| a * Multiplicative(b).power(P - 2).0);

/// The residue of a number below 2·`P`.
fn reduced_once<const STEP: u8>(x: u64) -> F<STEP> {
    F(x.min(x.wrapping_sub(P)))
}

impl<const STEP: u8> Neg for F<STEP> {
    type Output = Self;

    fn neg(self) -> Self {
        F(0) - self
    }
}

impl<const STEP: u8> Zero for F<STEP> {
    fn zero() -> Self {
        F(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const STEP: u8> One for F<STEP> {
    fn one() -> Self {
        F(1)
    }
}

/// Prints the time of one far term at each order, and returns the terms.
fn measure<T: Semiring>(
    name: &str,
    from_word: fn(u64) -> T,
    to_word: fn(T) -> u64,
) -> recurra::Result<Vec<u64>> {
    print!("{name:<22}");
    let mut terms = Vec::new();
    for order in ORDERS {
        let list = |seed: u64| (1..=order).map(|i| from_word((i * i * seed + i) % P)).collect();
        let recurrence = DynRecurrence::new(list(123_456_789), list(987_654_321))?;
        terms.push(to_word(recurrence.at(INDEX)?));
        let (start, mut runs) = (Instant::now(), 0);
        while start.elapsed() < Duration::from_millis(100) {
            black_box(recurrence.at(black_box(INDEX))?);
            runs += 1;
        }
        print!("{:>12.1?}", start.elapsed() / runs);
    }
    println!();
    Ok(terms)
}

fn main() -> recurra::Result<()> {
    println!("{:<22}{}", "Term 10^18 at order", ORDERS.map(|k| format!("{k:>12}")).concat());
    let terms = [
        measure("empty impl", F::<0>, |x| x.0)?,
        measure("field()", F::<1>, |x| x.0)?,
        measure("with_roots_of_unity", F::<2>, |x| x.0)?,
        measure("residues", F::<3>, |x| x.0)?,
        measure("recurra's own Mod", Mod::<P>::new, u64::from)?,
    ];
    assert!(terms.iter().all(|row| *row == terms[0]), "a description never changes an answer");
    Ok(())
}
