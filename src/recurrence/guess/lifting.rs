//! The shortest recurrence of integers: found modulo primes, lifted to fractions, and verified.
//!
//! A candidate is accepted only if it holds exactly. It is then the shortest: a shorter one would
//! divide it, so would hold modulo the same primes, where nothing shorter was found.

use super::{SPARE_TERMS, check_confirmed};
use crate::number::{Modulus, is_prime};
use crate::poly::Polys;
use crate::recurrence::view::Over;
use crate::rings::{Native, ratio::gcd};
use crate::{Error, Result, budget::Budget};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

const PRIME_BITS: u32 = 62;

/// The fractions times their least common denominator, and that denominator.
pub(crate) fn cleared(fractions: &[BigRational]) -> (Vec<BigInt>, BigInt) {
    let scale =
        fractions.iter().fold(BigInt::one(), |scale, x| x.denom() / gcd(&scale, x.denom()) * scale);
    (fractions.iter().map(|x| &scale / x.denom() * x.numer()).collect(), scale)
}

/// The signature of the shortest recurrence of the same sequence, if it is shorter.
pub(crate) fn shorter_signature(view: Over<'_, BigInt>) -> Result<Option<Vec<BigInt>>> {
    let count = 2 * view.order.0 + SPARE_TERMS;
    let field =
        Polys { ring: primes(PRIME_BITS).next().expect("there are primes"), budget: view.budget };
    let mut residues = field.ring.reduce_all(view.initial);
    field.extend(&field.ring.reduce_all(view.signature), &mut residues, count)?;
    if field.shortest(&residues)?.len() == view.order.0 {
        return Ok(None);
    }
    let mut terms = view.initial.to_vec();
    view.polys().extend(view.signature, &mut terms, count)?;
    whole(signature_of(&terms, view.budget)?).map(Some)
}

pub(crate) fn whole(signature: Vec<BigRational>) -> Result<Vec<BigInt>> {
    let whole = |c: BigRational| {
        c.is_integer().then(|| c.into_raw().0).ok_or(Error::FractionalCoefficients)
    };
    signature.into_iter().map(whole).collect()
}

/// The signature of the shortest recurrence, with any zeros at its end, if spare terms confirm it.
pub(crate) fn signature_of(terms: &[BigInt], budget: &Budget) -> Result<Vec<BigRational>> {
    let words: u64 = terms.iter().map(|term| 1 + term.bits() / 64).sum();
    // An unlucky prime gives another complexity, so each complexity is lifted on its own.
    let mut lifts = BTreeMap::<usize, Lift>::new();
    let mut unconfirmed = 0;
    for (tried, prime) in (1..).zip(primes(PRIME_BITS)) {
        let field = Polys { ring: prime, budget };
        let residues = field.shortest(&prime.reduce_all(terms))?;
        // Transforms are free one at a time, but here they repeat with each prime.
        let lifting = 8 * residues.len() as u64 * tried;
        budget.spend(4 * words + lifting + 48 * field.product_steps(terms.len()))?;
        if let Err(error) = check_confirmed(residues.len(), terms.len()) {
            unconfirmed += 1;
            if unconfirmed >= 3 && 2 * unconfirmed > tried {
                return Err(error);
            }
            continue;
        }
        let lift = lifts.entry(residues.len()).or_insert_with(|| Lift::new(residues.len()));
        lift.absorb(&residues, prime);
        if lift.primes.is_power_of_two() {
            budget.spend(crate::cost::gcd(lift.modulus.bits(), lift.modulus.bits()))?;
            if let Some(denominator) = lift.reconstruct() {
                let product =
                    Native::RING.polys(budget).low_product(&denominator, terms, terms.len())?;
                if product[residues.len()..].iter().all(Zero::is_zero) {
                    return Ok(denominator[1..]
                        .iter()
                        .map(|q| fraction(-q, &denominator[0]))
                        .collect());
                }
            }
        }
    }
    unreachable!("the limit on steps comes before the primes run out")
}

/// The primes of `bits` bits, from the largest down.
pub(crate) fn primes(bits: u32) -> impl Iterator<Item = Modulus> {
    (1 << (bits - 1)..1 << bits).rev().filter(|&n| is_prime(n)).map(Modulus::new)
}

fn fraction(numerator: BigInt, denominator: &BigInt) -> BigRational {
    let common = gcd(&numerator, denominator);
    BigRational::new_raw(numerator / &common, denominator / common)
}

/// A signature modulo a product of primes.
struct Lift {
    residues: Vec<BigInt>,
    modulus: BigInt,
    primes: usize,
}

impl Lift {
    fn new(order: usize) -> Self {
        Self { residues: vec![BigInt::zero(); order], modulus: BigInt::one(), primes: 0 }
    }

    fn absorb(&mut self, residues: &[u64], prime: Modulus) {
        let inverse =
            prime.inverse(prime.reduce_integer(&self.modulus)).expect("the primes differ");
        for (known, &new) in self.residues.iter_mut().zip(residues) {
            *known +=
                &self.modulus * prime.mul(prime.sub(new, prime.reduce_integer(&*known)), inverse);
        }
        self.modulus *= prime.get();
        self.primes += 1;
    }

    /// The small integers d, −d·c₁, …, −d·cₖ with d > 0 that have these residues, if there are any.
    fn reconstruct(&self) -> Option<Vec<BigInt>> {
        let bound = self.modulus.bits() / 2 - 1;
        let balanced = |x: BigInt| {
            let rest = x.mod_floor(&self.modulus);
            if rest.bits() > bound { rest - &self.modulus } else { rest }
        };
        let mut denominator = BigInt::one();
        for residue in &self.residues {
            // Euclid's algorithm, stopped halfway, writes a residue as a small fraction.
            let (mut larger, mut smaller) =
                (self.modulus.clone(), (residue * &denominator) % &self.modulus);
            let (mut earlier, mut cofactor) = (BigInt::zero(), BigInt::one());
            while smaller.bits() > bound {
                let (quotient, rest) = larger.div_rem(&smaller);
                earlier -= quotient * &cofactor;
                (larger, smaller, earlier, cofactor) = (smaller, rest, cofactor, earlier);
            }
            denominator *= cofactor.abs();
            if denominator.bits() > bound {
                return None;
            }
        }
        let scaled = self.residues.iter().map(|residue| -balanced(residue * &denominator));
        Some([denominator.clone()].into_iter().chain(scaled).collect())
    }
}
