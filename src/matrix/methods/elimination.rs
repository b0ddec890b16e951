//! Gaussian elimination on columns. `None` means that a pivot was needed and no unit was found.

use super::scalars::{Over, Scalars};
use super::square::Sign;
use super::{Dense, Matrices};
use crate::algebra::{Family, Kind};
use crate::cost::steps_for;
use crate::{Error, Result};

impl<A: Scalars> Matrices<'_, A> {
    pub(super) fn eliminated_determinant(self, a: &Over<A>) -> Result<Option<A::Element>> {
        let (mut a, mut sign) = (a.clone(), Sign::Kept);
        for row in 0..a.rows {
            self.charge_round(&a, row)?;
            match self.place_pivot(&mut a, row, &mut sign)? {
                Some(inverse) => {
                    for j in row + 1..a.columns {
                        let factor = self.ring.mul(&inverse, a.at(row, j))?;
                        self.subtract_column(&mut a, [j, row], row + 1, &factor)?;
                    }
                }
                None if !self.is_cleared(&a, row) => return Ok(None),
                None if self.ring.is_zero(a.at(row, row)) => return Ok(Some(self.ring.zero())),
                None => {}
            }
        }
        let product = (0..a.rows)
            .try_fold(self.ring.one(), |product, i| self.ring.mul(&product, a.at(i, i)))?;
        self.signed(product, sign).map(Some)
    }

    /// Turns A above I into I above A⁻¹. Every factor is on the right, so entries need not commute.
    pub(super) fn eliminated_inverse(self, a: &Over<A>) -> Result<Option<Over<A>>> {
        let (size, identity) = (a.rows, self.identity(a.rows));
        let entry = |i, j| if i < size { a.at(i, j) } else { identity.at(i - size, j) }.clone();
        let mut both = Dense::from_fn(2 * size, size, entry);
        for row in 0..size {
            self.charge_round(&both, row)?;
            let inverse = match self.place_pivot(&mut both, row, &mut Sign::Kept)? {
                Some(inverse) => inverse,
                None if self.is_cleared(&both, row) => self.ring.inv(both.at(row, row))?,
                None => return Ok(None),
            };
            for x in &mut both.column_mut(row)[row + 1..] {
                *x = self.ring.mul(x, &inverse)?;
            }
            for j in (0..size).filter(|&j| j != row) {
                let factor = both.at(row, j).clone();
                self.subtract_column(&mut both, [j, row], row + 1, &factor)?;
            }
        }
        let inverse = Dense::from_fn(size, size, |i, j| both.at(size + i, j).clone());
        self.check_condition(a, &inverse)?;
        Ok(Some(inverse))
    }

    /// Refuses a float inverse that one rounding of each entry could turn singular. The measure is
    /// the change of the determinant, which scaling rows or columns leaves alone.
    fn check_condition(self, a: &Over<A>, inverse: &Over<A>) -> Result<()> {
        let Kind::Float(floats) = self.ring.kind() else { return Ok(()) };
        let change = |i, j| self.magnitude(a.at(i, j)) * self.magnitude(inverse.at(j, i));
        let condition: f64 = (0..a.rows).flat_map(|j| (0..a.rows).map(move |i| change(i, j))).sum();
        // A condition that is not a number fails too.
        (condition < (1u64 << (floats.digits() - 1)) as f64)
            .then_some(())
            .ok_or(Error::PrecisionLost)
    }

    /// Checks the limits for a whole elimination on entries of the present size.
    pub(super) fn charge_round(self, a: &Over<A>, done: usize) -> Result<()> {
        let words = self.ring.mean_words(a);
        let round = steps_for([a.rows, a.columns]).saturating_mul(self.entry_steps(words, words));
        let round = round / self.ring.gain().isqrt();
        self.budget.foresee(round.saturating_mul((a.columns - done) as u64))?;
        // The part that is left shrinks, to a third on average.
        self.budget.spend(round / 3)?;
        self.budget.check_bits(self.ring.total_bit_size(&a.entries))
    }

    /// Brings a unit to the diagonal, and gives its inverse. With no unit, Euclid's algorithm clears
    /// the rest of the row if the ring has one.
    fn place_pivot(
        self,
        a: &mut Over<A>,
        row: usize,
        sign: &mut Sign,
    ) -> Result<Option<A::Element>> {
        let mut swap = |a: &mut Over<A>, j: usize| {
            a.swap_columns(row, j);
            *sign = if (j != row) == (*sign == Sign::Kept) { Sign::Flipped } else { Sign::Kept };
        };
        if let Some((j, inverse)) = self.pivot((row..a.columns).map(|j| (j, a.at(row, j)))) {
            swap(a, j);
            return Ok(Some(inverse));
        }
        for j in row + 1..a.columns {
            while let Some(quotient) = self.quotient(a.at(row, row), a.at(row, j)) {
                self.subtract_column(a, [row, j], row, &quotient)?;
                swap(a, j);
            }
        }
        Ok(None)
    }

    fn is_cleared(self, a: &Over<A>, row: usize) -> bool {
        (row + 1..a.columns).all(|j| self.ring.is_zero(a.at(row, j)))
    }

    /// The place and the inverse of a unit: the largest among floats, and the first otherwise.
    pub(super) fn pivot<'a>(
        self,
        candidates: impl Iterator<Item = (usize, &'a A::Element)>,
    ) -> Option<(usize, A::Element)> {
        let mut candidates = candidates.filter(|(_, x)| !self.ring.is_zero(x));
        let invert = |(place, x)| Some((place, self.ring.inv(x).ok()?));
        match A::FAMILY {
            Family::Float => candidates
                .max_by(|(_, x), (_, y)| self.magnitude(x).total_cmp(&self.magnitude(y)))
                .and_then(invert),
            _ => candidates.find_map(invert),
        }
    }

    fn magnitude(self, x: &A::Element) -> f64 {
        let Kind::Float(floats) = self.ring.kind() else { unreachable!("only floats come here") };
        floats.parts(x).into_iter().map(f64::abs).sum()
    }

    /// The quotient of the least representatives, if these are residues and `b` is not zero.
    pub(super) fn quotient(self, a: &A::Element, b: &A::Element) -> Option<A::Element> {
        match self.ring.kind() {
            Kind::Residue { to_word, from_word, .. } => {
                to_word(a).checked_div(to_word(b)).map(from_word)
            }
            Kind::Wrapping { bits, to_word, from_word } => {
                let [a, b] = [a, b].map(|x| to_word(x) << (128 - bits));
                a.checked_div(b).map(from_word)
            }
            _ => None,
        }
    }

    /// Takes column `source` times `factor` from column `target`, from row `top` down.
    fn subtract_column(
        self,
        a: &mut Over<A>,
        [target, source]: [usize; 2],
        top: usize,
        factor: &A::Element,
    ) -> Result<()> {
        let [target, source] = a.two_columns([target, source], top);
        self.subtract_multiple(target, source, factor)
    }

    pub(super) fn subtract_multiple(
        self,
        target: &mut [A::Element],
        source: &[A::Element],
        factor: &A::Element,
    ) -> Result<()> {
        if self.ring.is_zero(factor) {
            return Ok(());
        }
        self.ring.add_multiple(target, source, &self.ring.neg(factor)?)
    }
}
