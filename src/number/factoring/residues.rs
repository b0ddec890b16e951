//! What the methods that split a number need: its residues, and a count of the work.

use crate::number::montgomery::Montgomery;
use crate::{Limits, Result};
use core::hint::select_unpredictable;

/// The steps that a call has taken, against its limit.
#[derive(Clone, Debug)]
pub(super) struct Budget {
    limits: Limits,
    spent: u64,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: 0 }
    }

    /// Pays for work before it is done. A refusal costs nothing.
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        let total = self.spent.saturating_add(steps);
        self.limits.check_steps(total)?;
        self.spent = total;
        Ok(())
    }

    /// Pays for some products and one gcd.
    pub fn spend_on(&mut self, ring: &impl Residues, products: u64) -> Result<()> {
        self.spend(products.saturating_mul(ring.product_steps()).saturating_add(ring.gcd_steps()))
    }

    #[cfg(feature = "bigint")]
    pub fn left(&self) -> u64 {
        self.limits.max_steps() - self.spent
    }
}

/// What a residue has in common with the modulus.
pub(super) enum Common<D> {
    Nothing,
    Divisor(D),
    Everything,
}

/// Arithmetic modulo an odd number. Equal residues have equal values.
pub(super) trait Residues {
    type Value: Clone + PartialEq;
    type Divisor;

    fn product_steps(&self) -> u64;
    fn gcd_steps(&self) -> u64;
    fn residue(&self, x: u64) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn common(&self, a: &Self::Value) -> Common<Self::Divisor>;

    #[inline(always)]
    fn square(&self, a: &Self::Value) -> Self::Value {
        self.mul(a, a)
    }
}

impl Residues for Montgomery {
    type Value = u64;
    type Divisor = u64;

    fn product_steps(&self) -> u64 {
        3
    }

    fn gcd_steps(&self) -> u64 {
        128
    }

    fn residue(&self, x: u64) -> u64 {
        self.encode(x)
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        Residues::sub(self, a, &(self.modulus - b))
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let (high, excess) = self.mul_parts(*a, *b);
        Residues::sub(self, &high, &excess)
    }

    fn common(&self, a: &u64) -> Common<u64> {
        match num_integer::gcd(*a, self.modulus) {
            1 => Common::Nothing,
            _ if *a == 0 => Common::Everything,
            divisor => Common::Divisor(divisor),
        }
    }
}
