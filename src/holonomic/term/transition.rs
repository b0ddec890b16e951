//! Many steps of a recurrence as one matrix, with no division.
//!
//! A *state* is a column of k numerators, the oldest term first, followed by their common
//! denominator. A step multiplies it by a companion matrix whose entries are polynomials in n.
//!
//! A *transition* is a product of such matrices. It is stored as a list of entries: k columns of k
//! numerators, one more column if there is a forcing term, and the denominator. A state is thus
//! stored like a transition with one column, and either can be stepped or multiplied from the left.

use super::evaluate;
use crate::Result;
use crate::cost::steps_for;
use crate::rings::Arithmetic;
use alloc::{vec, vec::Vec};

/// The formula of a recurrence over a commutative ring.
pub(super) struct Rule<A: Arithmetic> {
    pub ring: A,
    /// p₀, p₁, …, pₖ and f, with no zeros on top.
    pub polynomials: Vec<Vec<A::Element>>,
}

impl<A: Arithmetic> Rule<A> {
    pub fn new<E>(ring: A, polynomials: &[Vec<E>], convert: impl Fn(&E) -> A::Element) -> Self {
        let trimmed = |coefficients: &Vec<E>| {
            let mut converted: Vec<_> = coefficients.iter().map(&convert).collect();
            while converted.pop_if(|top| ring.is_zero(top)).is_some() {}
            converted
        };
        Self { ring, polynomials: polynomials.iter().map(trimmed).collect() }
    }

    pub fn order(&self) -> usize {
        self.polynomials.len() - 2
    }

    pub fn degree(&self) -> usize {
        self.polynomials.iter().map(Vec::len).fold(1, usize::max) - 1
    }

    fn is_forced(&self) -> bool {
        !self.polynomials[self.order() + 1].is_empty()
    }

    /// The entries of a transition.
    pub fn entries(&self) -> usize {
        self.order().saturating_mul(self.order() + usize::from(self.is_forced())).saturating_add(1)
    }

    /// The products in one step of something with this many entries.
    pub fn step_products(&self, entries: usize) -> u64 {
        let coefficients: usize = self.polynomials.iter().map(Vec::len).sum();
        steps_for([entries, 2]).saturating_add(coefficients as u64)
    }

    /// The transition of no step.
    pub fn identity(&self) -> Vec<A::Element> {
        let (k, entries) = (self.order(), self.entries());
        let mut identity = vec![self.ring.zero(); entries];
        for place in (0..k).map(|i| i * k + i).chain([entries - 1]) {
            identity[place] = self.ring.one();
        }
        identity
    }

    /// Applies the steps at the `count` indices from `n` on, and leaves `n` after them.
    pub fn step(&self, n: &mut A::Element, count: u64, target: &mut [A::Element]) -> Result<()> {
        let (ring, k, forced) = (self.ring, self.order(), self.is_forced());
        let (denominator, numerators) = target.split_last_mut().expect("there is a denominator");
        let (columns, one) = (numerators.len() / k.max(1), ring.one());
        let mut values = vec![ring.zero(); k + 2];
        for _ in 0..count {
            for (value, coefficients) in values.iter_mut().zip(&self.polynomials) {
                *value = evaluate(ring, coefficients, n)?;
            }
            for c in 0..columns {
                let column = &mut numerators[c * k..][..k];
                let mut newest = ring.crossed_dot(&values[1..=k], column)?;
                if forced && c + 1 == columns {
                    newest = ring.add(&newest, &ring.mul(&values[k + 1], denominator)?)?;
                }
                for i in 1..k {
                    column[i - 1] = ring.mul(&column[i], &values[0])?;
                }
                column[k - 1] = newest;
            }
            *denominator = ring.mul(denominator, &values[0])?;
            *n = ring.add(n, &one)?;
        }
        Ok(())
    }

    /// The places in a later transition and an earlier operand whose products add up to `entry` of
    /// their product. The earlier operand and the product have `entries` entries.
    #[inline]
    pub fn pairs(
        &self,
        entry: usize,
        entries: usize,
    ) -> impl Iterator<Item = (usize, usize)> + Clone + use<A> {
        let (k, last) = (self.order(), entries - 1);
        let (row, length, corner) = match entry == last {
            true => (0, 0, Some(self.entries() - 1)),
            false => {
                let row = if entry < k { entry } else { entry % k };
                (row, k, (self.is_forced() && entry + k >= last).then_some(k * k + row))
            }
        };
        let within = (0..length).map(move |j| (j * k + row, entry - row + j));
        within.chain(corner.map(|place| (place, last)))
    }

    /// One entry of a product, where the closures give the entries of the operands.
    #[inline]
    pub fn product_entry<'e>(
        &self,
        later: impl Fn(usize) -> &'e A::Element + Clone,
        earlier: impl Fn(usize) -> &'e A::Element + Clone,
        entry: usize,
        entries: usize,
    ) -> Result<A::Element> {
        self.ring.dot(self.pairs(entry, entries).map(move |(i, j)| (later(i), earlier(j))))
    }

    /// The transition `later`, applied to a state or a transition.
    pub fn product(&self, later: &[A::Element], earlier: &[A::Element]) -> Result<Vec<A::Element>> {
        let mut product = Vec::with_capacity(earlier.len());
        for entry in 0..earlier.len() {
            product.push(self.product_entry(
                |i| &later[i],
                |j| &earlier[j],
                entry,
                earlier.len(),
            )?);
        }
        Ok(product)
    }
}
