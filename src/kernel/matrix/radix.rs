//! Garner's method on whole lists: numbers from their residues modulo several primes.

use super::columns::add_multiple;
use crate::kernel::Isa;
use crate::number::{Modulus, is_prime};
use alloc::{vec, vec::Vec};

/// Each of the [`primes`] is above 2 to this power.
pub(crate) const PRIME_BITS: u64 = 29;

/// The primes of 30 bits, from the top down.
pub(crate) fn primes() -> impl Iterator<Item = Modulus> {
    (1 << PRIME_BITS..2 << PRIME_BITS).rev().filter(|&n: &u64| is_prime(n)).map(Modulus::new)
}

/// A list of numbers d₀ + p₀·(d₁ + p₁·(d₂ + …)), as each prime pᵢ with the list of digits dᵢ.
#[derive(Default)]
pub(crate) struct MixedRadix {
    pub places: Vec<(Modulus, Vec<u64>)>,
}

impl MixedRadix {
    /// Takes the residues of the numbers modulo one more of the [`primes`].
    pub fn push(&mut self, isa: Isa, prime: Modulus, mut residues: Vec<u64>) {
        let weight = self.add_to(isa, prime, &mut residues, prime.neg(1));
        let scale = prime.inverse(prime.neg(weight)).expect("the primes differ");
        let mut digits = vec![0; residues.len()];
        add_multiple(isa, prime, &mut digits, &residues, scale);
        self.places.push((prime, digits));
    }

    /// Adds `weight` times the numbers to `sums`, and gives `weight` times all the primes.
    pub fn add_to(&self, isa: Isa, modulus: Modulus, sums: &mut [u64], weight: u64) -> u64 {
        self.places.iter().fold(weight, |weight, (prime, digits)| {
            add_multiple(isa, modulus, sums, digits, weight);
            modulus.mul(weight, modulus.reduce(prime.get()))
        })
    }
}
