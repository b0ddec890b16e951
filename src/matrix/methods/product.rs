//! The choice of method for a product.

use super::scalars::{Over, Scalars};
use super::{Dense, Matrices};
use crate::algebra::Family;
use crate::cost::{self, steps_for};
use crate::{Error, Result};
use alloc::vec::Vec;

impl<A: Scalars> Matrices<'_, A> {
    pub fn identity(self, size: usize) -> Over<A> {
        Dense::from_fn(size, size, |i, j| if i == j { self.ring.one() } else { self.ring.zero() })
    }

    pub fn product(self, a: &Over<A>, b: &Over<A>) -> Result<Over<A>> {
        self.budget.check_list::<A::Element>(a.rows.saturating_mul(b.columns))?;
        if a.entries.is_empty() || b.entries.is_empty() {
            return Ok(Dense::from_fn(a.rows, b.columns, |_, _| self.ring.zero()));
        }
        self.budget.stage(self.product_steps(a, b), || self.best_product(a, b))
    }

    fn best_product(self, a: &Over<A>, b: &Over<A>) -> Result<Over<A>> {
        #[cfg(feature = "bigint")]
        if const { A::FAMILY.is_big_integer() } && self.lifted_product_steps(a, b).is_some() {
            return self.lifted_product(a, b);
        }
        if const { A::FAMILY.is(Family::BigResidue) }
            && let Some(product) = self.limb_product(a, b)
        {
            return Ok(product);
        }
        let Some(size) = self.ring.strassen_size(a, b) else {
            return self.ring.plain_product(a, b, self.budget);
        };
        match self.strassen(a, b, size) {
            // Its sums of blocks can overflow where the product does not.
            Err(Error::Overflow { .. }) => self.ring.plain_product(a, b, self.budget),
            product => self.within_limits(product?),
        }
    }

    pub(super) fn product_steps(self, a: &Over<A>, b: &Over<A>) -> u64 {
        #[cfg(feature = "bigint")]
        if const { A::FAMILY.is_big_integer() }
            && let Some(steps) = self.lifted_product_steps(a, b)
        {
            return steps;
        }
        self.limb_product_steps(a, b).unwrap_or_else(|| self.schoolbook_steps(a, b))
    }

    pub(super) fn schoolbook_steps(self, a: &Over<A>, b: &Over<A>) -> u64 {
        let each = self.entry_steps(self.ring.mean_words(a), self.ring.mean_words(b));
        let gcds =
            |m: &Over<A>| self.ring.total_extra_steps(&m.entries) / m.entries.len().max(1) as u64;
        let each = each.max(gcds(a).min(gcds(b)));
        steps_for([a.rows, a.columns, b.columns]).saturating_mul(each) / self.ring.gain()
    }

    /// The steps to multiply entries of these sizes in words, and add the product to a sum.
    pub(super) fn entry_steps(self, a: u64, b: u64) -> u64 {
        // A fraction needs a gcd, which takes a pass over the words for each bit.
        #[cfg(feature = "bigint")]
        if A::FAMILY.is(Family::Rational) {
            return cost::gcd(32 * (a + b), 32 * (a + b)).saturating_add(cost::product(1, 1));
        }
        cost::product(64 * a, 64 * b).max(self.ring.residue_steps())
    }

    pub(super) fn within_limits(self, a: Over<A>) -> Result<Over<A>> {
        self.budget.check_bits(self.ring.total_bit_size(&a.entries)).map(|()| a)
    }

    pub(super) fn schoolbook(self, a: &Over<A>, b: &Over<A>) -> Result<Over<A>> {
        let rows = Dense::from_fn(a.columns, a.rows, |k, i| a.at(i, k).clone());
        let (mut entries, mut bits) = (Vec::with_capacity(a.rows * b.columns), 0);
        for j in 0..b.columns {
            for i in 0..a.rows {
                let entry = self.ring.dot(rows.column(i).iter().zip(b.column(j)))?;
                bits += self.ring.bit_size(&entry);
                self.budget.check_bits(bits)?;
                entries.push(entry);
            }
        }
        Ok(Dense { rows: a.rows, columns: b.columns, entries })
    }
}
