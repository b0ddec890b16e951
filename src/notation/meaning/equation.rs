//! An equation between general terms, solved for its latest one.

use super::evaluate::Scope;
use super::ranges::Interval;
use super::value::{Symbol, Value};
use crate::notation::rule::{Rule, Step};
use crate::notation::span::{Span, term_name};
use crate::notation::sparse::{Sparse, cancel};
use crate::notation::syntax::{Expr, Node};
use crate::notation::{Cause, MAX_FORCING_ORDER, MAX_ORDER};
use crate::{Error, Result};
use alloc::{format, vec::Vec};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

pub(super) struct Equation<'t> {
    /// The sequence that it defines.
    pub name: &'t str,
    pub rule: Rule,
    /// The terms of other sequences on the right side: a name, a lag and a coefficient.
    pub others: Vec<(&'t str, usize, Sparse)>,
    /// The indices of the terms that it defines.
    pub range: Interval,
    pub span: Span,
}

impl<'t> Equation<'t> {
    /// Reads `left` = `right`, whose first general term has this name and variable.
    pub fn new(
        scope: &mut Scope<'t, '_>,
        [left, right]: [&Expr<'t>; 2],
        (first_name, variable): (&'t str, &'t str),
        range: Interval,
    ) -> Result<Self> {
        let (span, budget) = (left.span.to(right.span), scope.budget);
        let mut difference = |shift: &BigInt| {
            scope.variable = Some((variable, shift.clone()));
            let sides = scope.evaluate(left).and_then(|left| Ok((left, scope.evaluate(right)?)));
            scope.variable = None;
            sides.and_then(|(left, right)| right.plus(left.negated_if(true), span, budget))
        };
        let mut value = difference(&BigInt::ZERO)?;
        let (name, top) = latest(&value, first_name, span)?;
        if !top.is_zero() {
            value = difference(&top)?;
        }
        let (mut leading, mut lags, mut others, mut forcing) =
            (Sparse::default(), Vec::new(), Vec::new(), Vec::new());
        for (symbol, polynomial) in value.parts.into_iter().rev() {
            let Symbol::Term(owner, shift) = symbol else {
                forcing.extend(symbol.base().map(|base| (base, polynomial)));
                continue;
            };
            match usize::try_from(-shift).ok().filter(|&lag| lag <= MAX_ORDER) {
                None => return Err(span.too_large("the order may be", MAX_ORDER, "")),
                Some(lag) if owner != name => others.push((owner, lag, polynomial)),
                Some(0) => leading = polynomial,
                Some(lag) => lags.push((lag, polynomial)),
            }
        }
        if leading.is_zero() {
            return span
                .refuse(Cause::Unsupported, "the latest term cancels, so this defines nothing");
        }
        let mut written = 0;
        for side in [left, right] {
            side.visit(|part| {
                written +=
                    usize::from(matches!(&part.node, Node::Term(_, i) if i.variable().is_some()));
            });
        }
        if lags.is_empty() && others.is_empty() && written > 1 {
            let message =
                "all these terms have one index; write a_{n-1} if that is what a_n-1 means";
            return span.refuse(Cause::Syntax, message);
        }
        leading.negate();
        let order = lags.last().map_or(0, |(lag, _)| *lag);
        lags.retain(|(lag, polynomial)| *lag == order || !polynomial.is_zero());
        let negate = leading.coefficient(leading.degree()).is_negative();
        let mut all = Vec::from([&mut leading]);
        all.extend(lags.iter_mut().map(|part| &mut part.1));
        all.extend(others.iter_mut().map(|part| &mut part.2));
        all.extend(forcing.iter_mut().map(|part| &mut part.1));
        cancel(all, negate, budget)?;
        let rule = Rule { leading, lags, forcing };
        if rule.forcing_order() > MAX_FORCING_ORDER {
            let what = "the part with no terms of the sequence may have";
            return Err(span.too_large(what, MAX_FORCING_ORDER, " coefficients"));
        }
        let [low, high] = [range.low, range.high].map(|end| end.map(|end| end + &top));
        Ok(Self { name, rule, others, range: Interval { low, high }, span })
    }

    /// The largest lag of any term.
    pub fn reach(&self) -> usize {
        self.others.iter().map(|(_, lag, _)| *lag).fold(self.rule.order(), usize::max)
    }

    /// The term at `n`, or the error for the value that is missing.
    pub fn value(&self, step: Step, n: &BigInt) -> Result<BigRational> {
        match step {
            Step::Value(value) => Ok(value),
            Step::Lacks(lag) => Err(self.missing(self.name, &(n - lag), "the rule needs it")),
            Step::Silent => Err(self.missing(self.name, n, "the rule divides by zero there")),
        }
    }

    pub fn missing(&self, name: &str, index: &BigInt, reason: &str) -> Error {
        let message = format!("the value of {} is missing: {reason}", term_name(name, index));
        self.span.error(Cause::MissingValue, message)
    }
}

/// The sequence that an equation defines, and the shift of its latest term.
fn latest<'t>(value: &Value<'t>, first_name: &'t str, span: Span) -> Result<(&'t str, BigInt)> {
    let terms = value.parts.keys().filter_map(|symbol| match symbol {
        Symbol::Term(name, shift) => Some((*name, shift)),
        _ => None,
    });
    let top = terms.clone().map(|(_, shift)| shift).max();
    let mut at_top = terms.filter(|(_, shift)| Some(*shift) == top);
    match at_top.clone().find(|(name, _)| *name == first_name) {
        Some((name, top)) => Ok((name, top.clone())),
        None => match (at_top.next(), at_top.next()) {
            (Some((name, top)), None) => Ok((name, top.clone())),
            _ => span.refuse(Cause::Unsupported, "it is not clear which term this defines"),
        },
    }
}
