//! The shared state of a value: its source, its best interval and its known terms.

use super::interval::{Convergents, Fraction, Interval, operation_steps};
use super::quadratic::Quadratic;
use crate::budget::Budget;
use crate::{Error, Result};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Signed;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) type TermSource = Box<dyn Iterator<Item = BigInt> + Send>;

/// The coefficients of xy, x, y and 1, above and below the line.
pub(super) type Form = [[BigInt; 4]; 2];

pub(super) struct Node {
    pub exact: Option<Quadratic>,
    /// The bits of precision that the expression may lose through its size alone.
    pub weight: u64,
    operands: Vec<Arc<Node>>,
    state: Mutex<State>,
}

enum Source {
    /// `read` covers the first `used` known terms.
    Terms {
        later: TermSource,
        read: Convergents,
        used: usize,
    },
    Pi,
    Operation(Box<Form>),
}

struct State {
    source: Source,
    known: Vec<BigInt>,
    /// Why no term follows the known ones: the fraction ends there, or an error.
    end: Option<Result<()>>,
    /// The precision at which `interval` was found; it is `None` while a pole may be inside.
    bits: u64,
    interval: Option<Interval>,
}

/// What can be said of one term without more precision.
pub(super) enum Lookup {
    Term(BigInt),
    End,
    Unknown,
}

impl Node {
    fn new(
        source: Source,
        exact: Option<Quadratic>,
        weight: u64,
        operands: Vec<Arc<Self>>,
    ) -> Self {
        let state = State { source, known: Vec::new(), end: None, bits: 0, interval: None };
        Self { exact, weight, operands, state: Mutex::new(state) }
    }

    fn reading(later: TermSource) -> Source {
        Source::Terms { later, read: Convergents::new(), used: 0 }
    }

    pub fn from_terms(terms: TermSource) -> Self {
        Self::new(Self::reading(terms), None, 0, Vec::new())
    }

    pub fn pi() -> Self {
        Self::new(Source::Pi, None, 0, Vec::new())
    }

    pub fn exact(value: Result<Quadratic>) -> Self {
        let value = match value {
            Ok(value) => value,
            Err(error) => {
                let failed = Self::from_terms(Box::new(core::iter::empty()));
                failed.lock().end = Some(Err(error));
                return failed;
            }
        };
        let point = value
            .is_rational()
            .then(|| Fraction { numer: value.a.clone(), denom: value.c.clone() });
        let terms: TermSource = match &point {
            Some(point) => Box::new(point.clone().into_terms()),
            None => Box::new(value.surd_terms()),
        };
        let weight = value.bit_size();
        let node = Self::new(Self::reading(terms), Some(value), weight, Vec::new());
        if let Some(point) = point {
            node.lock().settle(Some(Interval::point(point)), u64::MAX);
        }
        node
    }

    pub fn operation(form: Form, x: &Arc<Self>, y: &Arc<Self>) -> Self {
        let own: u64 = form.as_flattened().iter().map(BigInt::bits).sum();
        let lighter = x.weight.min(y.weight).min(1 << 12);
        let weight = x.weight.max(y.weight).saturating_add(lighter + own);
        Self::new(Source::Operation(Box::new(form)), None, weight, vec![x.clone(), y.clone()])
    }

    /// A panic in a user's iterator leaves the state whole.
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn known(&self, most: usize) -> Vec<BigInt> {
        self.lock().known.iter().take(most).cloned().collect()
    }

    pub fn term(&self, index: usize) -> Result<Lookup> {
        let mut state = self.lock();
        while state.known.len() <= index && state.read_term() {}
        if let Some(term) = state.known.get(index) {
            return Ok(Lookup::Term(term.clone()));
        }
        state.end.clone().map_or(Ok(Lookup::Unknown), |end| end.map(|()| Lookup::End))
    }

    /// The precision that the known terms stand for, and some more.
    pub fn settled_bits(&self) -> u64 {
        let bits: u64 = self.lock().known.iter().skip(1).map(|term| 2 * term.bits()).sum();
        bits + bits / 4
    }

    /// Takes over the terms that `interval` settles.
    pub fn learn_terms(&self, interval: &Interval) {
        let (terms, mut state) = (interval.common_terms(), self.lock());
        if terms.len() >= state.known.len() {
            state.known = terms;
            state.end = interval.is_point().then_some(Ok(())).or(state.end.take());
        }
    }

    /// An interval from operands that are known to `bits` binary places. It walks the expression
    /// with a stack of its own, and holds one lock at a time. The limits cover all its operations.
    pub fn enclose(&self, bits: u64, budget: &Budget) -> Result<Option<Interval>> {
        let (mut stack, mut stored) = (vec![self], 0u64);
        while let Some(&node) = stack.last() {
            if node.lock().bits >= bits {
                stack.pop();
            } else if let Some(operand) =
                node.operands.iter().find(|operand| operand.lock().bits < bits)
            {
                stack.push(operand);
            } else {
                let operands: Vec<_> =
                    node.operands.iter().map(|operand| operand.lock().interval.clone()).collect();
                let size: u64 = operands.iter().flatten().map(Interval::bit_size).sum();
                stored = stored.saturating_add(size.max(bits).saturating_mul(4));
                budget.check_bits(stored)?;
                budget.spend(operation_steps((size / 2).max(bits)))?;
                node.lock().refine(&operands, bits)?;
            }
        }
        Ok(self.lock().interval.clone())
    }
}

impl State {
    /// Whether one more term came from an iterator.
    fn read_term(&mut self) -> bool {
        let (Source::Terms { later, .. }, None) = (&mut self.source, &self.end) else {
            return false;
        };
        match later.next() {
            Some(term) if self.known.is_empty() || term.is_positive() => self.known.push(term),
            Some(_) => {
                self.end = Some(Err(Error::invalid("every term but the first must be at least 1")))
            }
            None if self.known.is_empty() => {
                self.end = Some(Err(Error::invalid("there must be a term")))
            }
            None => self.end = Some(Ok(())),
        }
        self.end.is_none()
    }

    fn settle(&mut self, interval: Option<Interval>, bits: u64) {
        if bits > self.bits {
            (self.interval, self.bits) = (interval, bits);
        }
    }

    fn refine(&mut self, operands: &[Option<Interval>], bits: u64) -> Result<()> {
        let interval = match (&self.source, operands) {
            (Source::Terms { .. }, _) => Some(self.enclose_terms(bits)?),
            (Source::Pi, _) => Some(super::pi::enclosure(bits)),
            (Source::Operation(form), [Some(x), Some(y)]) => {
                match Interval::image(form, x, y, bits) {
                    None if Interval::is_pole(form, x, y) => return Err(Error::DivisionByZero),
                    image => image,
                }
            }
            (Source::Operation(_), _) => None,
        };
        self.settle(interval, bits);
        Ok(())
    }

    /// A convergent with denominator q is within 1/q² of the value.
    fn enclose_terms(&mut self, bits: u64) -> Result<Interval> {
        loop {
            let Source::Terms { read, used, .. } = &mut self.source else {
                unreachable!("the caller matched")
            };
            match (self.known.get(*used), &self.end) {
                (None, Some(end)) => {
                    return end.clone().map(|()| Interval::point(read.last.clone()));
                }
                _ if 2 * read.last.denom.bits() > bits + 2 => return Ok(read.enclosure()),
                (Some(term), _) => {
                    read.push(term);
                    *used += 1;
                }
                (None, None) => _ = self.read_term(),
            }
        }
    }
}

/// A long chain of operations must not be dropped by recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let mut orphans = core::mem::take(&mut self.operands);
        while let Some(operand) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(operand) {
                orphans.append(&mut node.operands);
            }
        }
    }
}
