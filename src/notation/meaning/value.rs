//! The values of expressions: sums of terms and powers, with polynomials as their coefficients and
//! as their common denominator.

use crate::Result;
use crate::algebra::Semiring;
use crate::budget::Budget;
use crate::notation::span::Span;
use crate::notation::sparse::{Sparse, common_factor, fraction};
use crate::notation::{Cause, MAX_NUMBER_BITS, MAX_ORDER};
use alloc::collections::BTreeMap;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// What a part takes in memory beside its polynomial.
const PART_BITS: u64 = 8 * size_of::<(Symbol<'static>, Sparse)>() as u64;

/// What a polynomial in the variable n multiplies.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol<'t> {
    One,
    /// The n-th power of a fraction other than 1, as its numerator and denominator.
    Power(BigInt, BigInt),
    /// The term of the named sequence at n plus a shift.
    Term(&'t str, BigInt),
}

impl Symbol<'_> {
    pub fn power(base: BigRational) -> Self {
        let (numerator, denominator) = base.into_raw();
        if numerator == denominator { Self::One } else { Self::Power(numerator, denominator) }
    }

    /// The base, unless this is a term.
    pub fn base(&self) -> Option<BigRational> {
        match self {
            Self::One => Some(BigRational::one()),
            Self::Power(above, below) => Some(BigRational::new_raw(above.clone(), below.clone())),
            Self::Term(..) => None,
        }
    }

    fn bit_size(&self) -> u64 {
        PART_BITS
            + match self {
                Self::One => 0,
                Self::Power(above, below) => above.bits() + below.bits(),
                Self::Term(_, shift) => shift.bits(),
            }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Value<'t> {
    /// Only a term can have the polynomial zero: `0*a(n-3)` still sets the order.
    pub parts: BTreeMap<Symbol<'t>, Sparse>,
    pub denominator: Sparse,
    /// At least the bits that the parts take.
    size: u64,
}

impl<'t> Value<'t> {
    pub fn new(symbol: Symbol<'t>, numerator: Sparse, denominator: Sparse) -> Self {
        let size = symbol.bit_size() + numerator.bit_size();
        let is_kept = !numerator.is_zero() || matches!(symbol, Symbol::Term(..));
        Self {
            parts: BTreeMap::from_iter(is_kept.then_some((symbol, numerator))),
            denominator,
            size,
        }
    }

    /// `factor` times `symbol`.
    pub fn multiple(symbol: Symbol<'t>, factor: BigRational) -> Self {
        let (numerator, denominator) = factor.into_raw();
        Self::new(symbol, Sparse::constant(numerator), Sparse::constant(denominator))
    }

    pub fn number(value: BigRational) -> Self {
        Self::multiple(Symbol::One, value)
    }

    pub fn has_terms(&self) -> bool {
        matches!(self.parts.last_key_value(), Some((Symbol::Term(..), _)))
    }

    /// The only part, where zero counts as a multiple of 1.
    pub fn lone_part(&self) -> Option<(Symbol<'t>, Sparse)> {
        match self.parts.first_key_value() {
            None => Some((Symbol::One, Sparse::default())),
            Some((symbol, p)) => (self.parts.len() == 1).then(|| (symbol.clone(), p.clone())),
        }
    }

    /// The s and c for which this is s·n + c.
    pub fn linear(&self, budget: &Budget) -> Result<Option<[BigRational; 2]>> {
        match self.lone_part() {
            Some((Symbol::One, p)) if p.degree() <= 1 && self.denominator.degree() == 0 => {
                let part = |i| fraction(p.coefficient(i), self.denominator.coefficient(0), budget);
                Ok(Some([part(1)?, part(0)?]))
            }
            _ => Ok(None),
        }
    }

    pub fn constant(&self, budget: &Budget) -> Result<Option<BigRational>> {
        Ok(self.linear(budget)?.and_then(|[slope, value]| slope.is_zero().then_some(value)))
    }

    pub fn negated_if(mut self, negate: bool) -> Self {
        self.parts.values_mut().filter(|_| negate).for_each(Sparse::negate);
        self
    }

    pub fn plus(mut self, mut other: Self, span: Span, budget: &Budget) -> Result<Self> {
        if self.denominator != other.denominator {
            let (mut mine, mut theirs) = (self.denominator.clone(), other.denominator.clone());
            if mine.degree() == 0 && theirs.degree() == 0 {
                let (a, b) = (mine.coefficient(0), theirs.coefficient(0));
                let common = common_factor(a, b, budget)?;
                (mine, theirs) = (Sparse::constant(a / &common), Sparse::constant(b / &common));
            }
            self.expand(&theirs, span, budget)?;
            other.expand(&mine, span, budget)?;
        }
        for (symbol, polynomial) in other.parts {
            self.insert(symbol, polynomial, budget)?;
        }
        Ok(self)
    }

    /// Multiplies above and below by `factor`.
    fn expand(&mut self, factor: &Sparse, span: Span, budget: &Budget) -> Result<()> {
        if !factor.is_one() {
            self.denominator = product(&self.denominator, factor, span, budget)?;
            self.size = 0;
            for (symbol, polynomial) in core::mem::take(&mut self.parts) {
                self.insert(symbol, product(&polynomial, factor, span, budget)?, budget)?;
            }
        }
        Ok(())
    }

    fn insert(&mut self, symbol: Symbol<'t>, polynomial: Sparse, budget: &Budget) -> Result<()> {
        let size = symbol.bit_size() + polynomial.bit_size();
        self.size += size;
        budget.spend(size / 4)?;
        budget.check_bits(self.size)?;
        let is_term = matches!(symbol, Symbol::Term(..));
        let sum = match self.parts.remove(&symbol) {
            Some(mut sum) => sum.add(polynomial, budget).map(|()| sum)?,
            None => polynomial,
        };
        if is_term || !sum.is_zero() {
            self.parts.insert(symbol, sum);
        }
        Ok(())
    }

    pub fn times(&self, other: &Self, span: Span, budget: &Budget) -> Result<Self> {
        if self.has_terms() && other.has_terms() {
            return span.refuse(Cause::NotLinear, "this is not linear: it multiplies terms");
        }
        let denominator = product(&self.denominator, &other.denominator, span, budget)?;
        let mut result = Self::new(Symbol::One, Sparse::default(), denominator);
        // Zero times a term is still a term.
        let zero = BTreeMap::from([(Symbol::One, Sparse::default())]);
        let [mine, theirs] =
            [self, other].map(|x| if x.parts.is_empty() { &zero } else { &x.parts });
        budget.foresee(crate::cost::steps_for([mine.len(), theirs.len(), 256]))?;
        for (a, p) in mine {
            for (b, q) in theirs {
                let symbol = symbol_product(a, b, span, budget)?;
                result.insert(symbol, product(p, q, span, budget)?, budget)?;
            }
        }
        Ok(result)
    }

    pub fn inverse(self, span: Span) -> Result<Self> {
        if self.has_terms() {
            return span.refuse(Cause::NotLinear, "this is not linear: it divides by a term");
        }
        let Some((symbol, numerator)) = self.lone_part() else {
            return span.refuse(Cause::Unsupported, "a sum of powers cannot be a divisor");
        };
        match symbol.base().and_then(|base| base.try_inv().ok()) {
            Some(base) if !numerator.is_zero() => {
                Ok(Self::new(Symbol::power(base), self.denominator, numerator))
            }
            _ => span.refuse(Cause::Unsupported, "this divides by zero"),
        }
    }
}

fn symbol_product<'t>(
    a: &Symbol<'t>,
    b: &Symbol<'t>,
    span: Span,
    budget: &Budget,
) -> Result<Symbol<'t>> {
    match (a, b) {
        (Symbol::One, other) | (other, Symbol::One) => Ok(other.clone()),
        (Symbol::Power(p, q), Symbol::Power(r, s)) => {
            let (above, below) = (p * r, q * s);
            check_number(above.bits().max(below.bits()), span)?;
            budget.spend(crate::cost::product(above.bits(), above.bits()))?;
            Ok(Symbol::power(fraction(&above, &below, budget)?))
        }
        _ => span.refuse(
            Cause::Unsupported,
            "the coefficient of a term may be a polynomial in the index, but not a power such as 2^n",
        ),
    }
}

fn product(a: &Sparse, b: &Sparse, span: Span, budget: &Budget) -> Result<Sparse> {
    check_degree(a.degree().saturating_add(b.degree()), span)?;
    let product = a.times(b, budget)?;
    check_number(product.height(), span).map(|()| product)
}

pub(super) fn check_degree(degree: usize, span: Span) -> Result<()> {
    match degree > MAX_ORDER {
        true => Err(span.too_large("the degree of a polynomial may be", MAX_ORDER, "")),
        false => Ok(()),
    }
}

pub(super) fn check_number(bits: u64, span: Span) -> Result<()> {
    match bits > MAX_NUMBER_BITS {
        true => Err(span.too_large("a number may have", MAX_NUMBER_BITS, " bits")),
        false => Ok(()),
    }
}
