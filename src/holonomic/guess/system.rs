//! The linear equations of a guess, modulo one prime.
//!
//! An unknown is the coefficient of nᵉ·a(n−j) in a relation Σ qⱼ(n)·a(n−j) = 0, and has a column.
//! Each index n is an equation, and has a row. Columns are taken by rising e, and rows from the last
//! index down. When a new column is reduced against those before it, the zeros at its top count the
//! last terms that some relation fits. One elimination thus tries every degree and every irregular
//! start at one order.

use crate::number::Modulus;
use crate::rings::Arithmetic;
use crate::{Result, budget::Budget, cost::steps_for};
use alloc::{vec, vec::Vec};

/// How many entries the vector instructions reduce in one step.
pub(super) const ENTRIES_PER_STEP: u64 = 4;

/// The terms modulo a prime.
pub(super) struct Reduced {
    pub prime: Modulus,
    pub terms: Vec<u64>,
    /// The index of the first term.
    pub first_index: u64,
}

/// A relation whose last coefficient is 1.
pub(super) struct Relation {
    /// The coefficient of nᵉ·a(n−j) stands at e·(order + 1) + j.
    pub coefficients: Vec<u64>,
    /// It holds in this many rows from the top.
    pub reach: usize,
}

pub(super) struct System<'a> {
    reduced: &'a Reduced,
    order: usize,
    /// For each row, n to the power that the next column needs.
    powers: Vec<u64>,
    /// For each row, the column that has its first entry there, which is 1. It is stored from that
    /// row on, and followed by the combination of unknowns that gives it.
    pivots: Vec<Option<Vec<u64>>>,
    unknowns: usize,
}

impl<'a> System<'a> {
    pub fn new(reduced: &'a Reduced, order: usize, rows: usize) -> Self {
        Self { reduced, order, powers: vec![1; rows], pivots: vec![None; rows], unknowns: 0 }
    }

    /// The row's index n, and the terms a(n), a(n−1), …, a(n−order).
    fn row(&self, row: usize) -> (u64, impl Iterator<Item = u64> + use<'a>) {
        let Reduced { prime, terms, first_index } = self.reduced;
        let place = terms.len() - 1 - row;
        let window = terms[place - self.order..=place].iter().rev().copied();
        (prime.reduce(first_index + place as u64), window)
    }

    /// Adds the next unknown, and gives the relation with it that reaches farthest.
    pub fn add_unknown(&mut self, budget: &Budget) -> Result<Relation> {
        let (Reduced { prime, terms, .. }, rows) = (self.reduced, self.pivots.len());
        budget.spend(steps_for([rows, self.unknowns + 32]) / ENTRIES_PER_STEP)?;
        let lag = self.unknowns % (self.order + 1);
        if lag == 0 && self.unknowns > 0 {
            self.powers =
                (0..rows).map(|row| prime.mul(self.powers[row], self.row(row).0)).collect();
        }
        let lagged = terms.iter().rev().skip(lag);
        let mut column: Vec<_> =
            self.powers.iter().zip(lagged).map(|(&x, &a)| prime.mul(x, a)).collect();
        column.resize(rows + self.unknowns, 0);
        column.push(1);
        self.unknowns += 1;
        let mut reach = 0;
        while reach < rows {
            match (column[reach], &self.pivots[reach]) {
                (0, _) => {}
                (top, Some(pivot)) => {
                    prime.add_multiple(&mut column[reach..], pivot, &prime.neg(top))?;
                }
                (top, None) => {
                    let mut pivot = vec![0; column.len() - reach];
                    prime.add_multiple(&mut pivot, &column[reach..], &prime.inv(&top)?)?;
                    self.pivots[reach] = Some(pivot);
                    break;
                }
            }
            reach += 1;
        }
        Ok(Relation { coefficients: column.split_off(rows), reach })
    }

    /// The rows in which some product qⱼ(n)·a(n−j) is not zero. The others confirm nothing.
    pub fn telling_rows(&self, relation: &Relation) -> usize {
        let prime = self.reduced.prime;
        let value = |lag: usize, n: u64| {
            let coefficients = relation.coefficients.iter().skip(lag).step_by(self.order + 1);
            coefficients.rfold(0, |value, &c| prime.add(prime.mul(value, n), c))
        };
        let tells = |row: &usize| {
            let (n, window) = self.row(*row);
            window.enumerate().any(|(lag, term)| term != 0 && value(lag, n) != 0)
        };
        (0..relation.reach).filter(tells).count()
    }

    /// Whether each of the first `rows` equations follows from the others. If one does not, the
    /// relation was bent to fit it, and nothing confirms that.
    pub fn is_redundant(&self, rows: usize) -> bool {
        // Back substitution from scattered weights gives a sum of equations that is zero. It has
        // every equation in it that any such sum has, but for a chance of one in the prime.
        let prime = self.reduced.prime;
        let mut weights = vec![0; rows];
        for row in (0..rows).rev() {
            weights[row] = match &self.pivots[row] {
                Some(pivot) => {
                    let below = pivot[1..].iter().copied().zip(weights[row + 1..].iter().copied());
                    prime.neg(prime.dot(below))
                }
                None => prime.pow(prime.reduce(row as u64 + 2), 0x2545_f491),
            };
        }
        !weights.contains(&0)
    }
}
