//! Determinants, characteristic polynomials and inverses of integers and fractions, from residues.
//!
//! Write A = B·D⁻¹, with B of integers and D the diagonal of each column's common denominator.
//! The coefficients of det(x·D − B) and the entries of D·adj B are integers, and by Hadamard's
//! inequality none exceeds the product of dⱼ + |column j of B|.

use super::lifting::{Lift, reduced, reduction_steps};
use super::scalars::{Over, Scalars};
use super::square::Task;
use super::{Dense, Matrices};
use crate::algebra::Family;
use crate::cost::steps_for;
use crate::rings::ratio::gcd;
use crate::{Error, Result, budget::Budget};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Below this size, finding the primes takes longer than the direct methods.
const LIFTING_SIZE: usize = 8;

pub(super) const fn holds_fractions(family: Family) -> bool {
    matches!(family, Family::Integer | Family::BigInteger | Family::Rational)
}

impl<A: Scalars> Matrices<'_, A> {
    /// Lifting is quadratic in the length of the entries, and the direct methods are not.
    pub(super) fn lifting_pays(self, a: &Over<A>) -> bool {
        a.rows >= LIFTING_SIZE && self.ring.mean_words(a) <= a.entries.len() as u64
    }

    pub(super) fn run_lifted(self, task: Task, a: &Over<A>) -> Result<Over<A>> {
        let kind = self.ring.kind();
        let fractions = a.map(|x| kind.fraction(x)).try_map(|x| x)?;
        let result = Cleared::new(&fractions, self.budget)?.run(task, A::FAMILY.is_rational())?;
        result.try_map(|x| kind.narrow_fraction(x))
    }
}

/// The B and D of the module's description.
struct Cleared<'a> {
    numerators: Dense<BigInt>,
    denominators: Vec<BigInt>,
    /// The size of Hadamard's bound.
    bits: u64,
    budget: &'a Budget,
}

impl<'a> Cleared<'a> {
    fn new(a: &Dense<BigRational>, budget: &'a Budget) -> Result<Self> {
        let (mut entries, mut denominators, mut bits) = (Vec::new(), Vec::new(), 0);
        for column in (0..a.columns).map(|j| a.column(j)) {
            let mut common = BigInt::one();
            for x in column {
                common *= x.denom() / gcd(&common, x.denom());
                budget.check_bits((bits + common.bits()).saturating_mul(a.rows as u64))?;
            }
            entries.extend(column.iter().map(|x| &common / x.denom() * x.numer()));
            let square: BigInt = entries[entries.len() - a.rows..].iter().map(|x| x * x).sum();
            bits += (square.sqrt() + 1u8 + &common).bits();
            denominators.push(common);
        }
        Ok(Self {
            numerators: Dense { rows: a.rows, columns: a.columns, entries },
            denominators,
            bits,
            budget,
        })
    }

    fn run(&self, task: Task, allow_fractions: bool) -> Result<Dense<BigRational>> {
        let mut scale: BigInt = self.denominators.iter().product();
        if let Task::Inverse = task {
            scale = self.scaled(Task::Determinant, &scale)?.entries.remove(0).abs();
            if scale.is_zero() || !(allow_fractions || scale.is_one()) {
                return Err(Error::NotInvertible);
            }
        }
        self.divided(self.scaled(task, &scale)?, &scale)
    }

    /// The result times `scale`, which must clear its denominators.
    fn scaled(&self, task: Task, scale: &BigInt) -> Result<Dense<BigInt>> {
        let (size, entries) = (self.numerators.rows, &self.numerators.entries);
        let (count, thirds) = match task {
            Task::Determinant => (1, 1),
            Task::Signature(_) => (size, 3),
            Task::Inverse => (entries.len(), 5),
        };
        let reductions = reduction_steps(entries.len(), entries.iter().map(BigInt::bits).sum());
        let image_steps = reductions + steps_for([size, size, size, thirds]) / 12;
        Lift { bits: self.bits, count, image_steps }.run(self.budget, |words| {
            let (prime, mut a) = (words.ring, reduced(&self.numerators, words.ring));
            for (j, denominator) in
                self.denominators.iter().enumerate().filter(|(_, d)| !d.is_one())
            {
                let Some(inverse) = prime.inverse(prime.reduce_integer(denominator)) else {
                    return Ok(None);
                };
                a.column_mut(j).iter_mut().for_each(|x| *x = prime.mul(*x, inverse));
            }
            let scale = prime.reduce_integer(scale);
            match words.run_directly(task, &a) {
                Err(Error::NotInvertible) => Ok(None),
                result => Ok(Some(result?.into_map(|x| prime.mul(x, scale)))),
            }
        })
    }

    /// Lowest terms. One long gcd finds all that any numerator shares with the denominator.
    fn divided(&self, a: Dense<BigInt>, denominator: &BigInt) -> Result<Dense<BigRational>> {
        let nonzero = a.entries.iter().filter(|x| !x.is_zero());
        let shared =
            gcd(&nonzero.fold(BigInt::one(), |product, x| product * x % denominator), denominator);
        let gcd_steps = crate::cost::gcd(shared.bits(), shared.bits());
        self.budget.spend(gcd_steps.saturating_mul(a.entries.len() as u64))?;
        Ok(a.into_map(|x| {
            if x.is_zero() {
                return BigRational::zero();
            }
            let common = gcd(&x, &shared);
            BigRational::new_raw(x / &common, denominator / common)
        }))
    }
}
