//! The choice of method for a product.

use super::characteristic_signature;
use super::dense::Dense;
use crate::algebra::{Limbs, square_and_multiply};
use crate::order::Dynamic;
use crate::poly::steps_for;
use crate::rings::Arithmetic;
use crate::{Limits, Result};
use alloc::vec::Vec;

/// Arithmetic on matrices over `ring`.
#[derive(Clone, Copy)]
pub(super) struct Matrices<A> {
    pub ring: A,
    pub limits: Limits,
}

impl<A: Arithmetic> Matrices<A> {
    pub fn identity(self, size: usize) -> Dense<A::Element> {
        Dense::from_fn(size, size, |i, j| if i == j { self.ring.one() } else { self.ring.zero() })
    }

    pub fn product(
        self,
        a: &Dense<A::Element>,
        b: &Dense<A::Element>,
    ) -> Result<Dense<A::Element>> {
        self.limits.check_list::<A::Element>(a.rows.saturating_mul(b.columns))?;
        self.limits.check_steps(steps_for([a.rows, a.columns, b.columns]))?;
        let rows = Dense::from_fn(a.columns, a.rows, |k, i| a.at(i, k).clone());
        let entry = |i, j| self.ring.dot(rows.column(i).iter().zip(b.column(j)));
        let entries = (0..a.rows * b.columns).map(|at| entry(at % a.rows, at / a.rows));
        Ok(Dense { rows: a.rows, columns: b.columns, entries: entries.collect::<Result<_>>()? })
    }

    pub fn power(
        self,
        a: &Dense<A::Element>,
        negative: bool,
        n: Limbs<'_>,
    ) -> Result<Dense<A::Element>> {
        if negative {
            return self.power(&self.inverse(a)?, false, n);
        }
        if n.bit_length() == 0 {
            return Ok(self.identity(a.rows));
        }
        self.limits.check_steps(steps_for([a.rows, a.rows, a.rows, n.bit_length()]))?;
        let size = |a: &Dense<A::Element>| self.ring.total_bit_size(&a.entries);
        square_and_multiply(a, n, |a, b| self.product(a, b), size, self.limits)
    }

    fn inverse(self, a: &Dense<A::Element>) -> Result<Dense<A::Element>> {
        let (signature, mut cofactors) = (self.signature(a)?.entries, self.identity(a.rows));
        let Some((last, rest)) = signature.split_last() else { return Ok(cofactors) };
        let scale = self.ring.inv(last)?;
        for c in rest {
            cofactors = self.product(&cofactors, a)?;
            for i in 0..a.rows {
                *cofactors.at_mut(i, i) = self.ring.sub(cofactors.at(i, i), c)?;
            }
        }
        let entries = cofactors.entries.iter().map(|x| self.ring.mul(x, &scale));
        Ok(Dense { entries: entries.collect::<Result<Vec<_>>>()?, ..cofactors })
    }

    pub fn signature(self, a: &Dense<A::Element>) -> Result<Dense<A::Element>> {
        let row = |i: usize, out: &mut [A::Element]| {
            out.clone_from_slice(&a.column(i)[..out.len()]);
            Ok(())
        };
        characteristic_signature(self.ring, Dynamic(a.rows), row, self.limits)
            .map(Dense::from_column)
    }
}
