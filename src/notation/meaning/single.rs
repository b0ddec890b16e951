//! One sequence with its rule. Whatever else the text says of it is checked.

use super::equation::Equation;
use super::evaluate::Scope;
use super::given::{check_agreement, indices};
use crate::Result;
use crate::algebra::Semiring;
use crate::budget::Budget;
use crate::notation::Cause;
use crate::notation::rule::{Ruled, Step};
use alloc::{format, vec::Vec};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

/// The terms from `start` on, as far as they are known.
struct Run<'e, 't> {
    equation: &'e Equation<'t>,
    start: BigInt,
    terms: Vec<BigRational>,
    budget: &'e Budget,
}

/// The first of `rules` defines the sequence.
pub(super) fn define<'t>(
    rules: &[Equation<'t>],
    first: Option<&BigInt>,
    scope: &mut Scope<'t, '_>,
) -> Result<Ruled> {
    let (equation, budget) = (&rules[0], scope.budget);
    let (name, order, low) = (equation.name, equation.rule.order(), equation.range.low.as_ref());
    let mut given = scope.givens.terms.remove(name).unwrap_or_default().into_iter().peekable();
    let start = match given.peek() {
        Some((index, _)) => index.clone(),
        None if order == 0 => first.max(low).cloned().unwrap_or_default(),
        None => first.cloned().or(low.map(|low| low - order)).unwrap_or_default(),
    };
    let mut run = Run { equation, start, terms: Vec::new(), budget };
    while let Some((_, value)) = given.next_if(|(index, _)| *index == run.next_index()) {
        run.terms.push(value);
    }
    let stated = run.terms.len();
    if low.is_some_and(|low| *low > run.next_index()) {
        return Err(equation.missing(
            name,
            &run.next_index(),
            "the rule holds only for later terms",
        ));
    }
    // A rule can do without the terms whose coefficients are zero where it starts.
    while run.terms.len() < order {
        let Step::Value(value) = run.step(equation, run.terms.len())? else {
            let reason = match order {
                1 => "the rule needs a first term".into(),
                _ => format!("the rule needs {order} initial terms in a row"),
            };
            return Err(equation.missing(name, &run.next_index(), &reason));
        };
        run.terms.push(value);
    }
    let kept = run.terms.len();
    run.check(equation, stated, stated)?;
    for (index, value) in given {
        run.extend_to(&index)?;
        check_agreement(name, &index, [&value, &run.terms[run.terms.len() - 1]], equation.span)?;
    }
    for other in &rules[1..] {
        if !equation.rule.has_constant_coefficients() || !other.rule.has_constant_coefficients() {
            let message =
                "a second rule can be checked only if no coefficient depends on the index";
            return other.span.refuse(Cause::Unsupported, message);
        }
        // What the other rule leaves over obeys a recurrence. So it is zero if that many terms are.
        let orders = [equation, other].map(|x| x.rule.order() + x.rule.forcing_order());
        let from = other.range.low.iter().cloned().fold(&run.start + kept, BigInt::max);
        run.extend_to(&(from + orders[0] + orders[1]))?;
        run.check(other, stated, run.terms.len())?;
    }
    run.terms.truncate(kept);
    Ok(Ruled {
        rule: equation.rule.clone(),
        start: run.start,
        initial: run.terms,
        is_ranged: false,
    })
}

impl Run<'_, '_> {
    fn next_index(&self) -> BigInt {
        &self.start + self.terms.len()
    }

    fn step(&self, equation: &Equation<'_>, at: usize) -> Result<Step> {
        let earlier = |lag| self.terms.get(at.checked_sub(lag)?);
        equation.rule.step(&(&self.start + at), earlier, BigRational::zero(), self.budget)
    }

    fn extend_to(&mut self, last: &BigInt) -> Result<()> {
        let mut size = self.terms.iter().map(Semiring::bit_size).sum::<u64>();
        self.budget.spend(self.terms.len() as u64)?;
        for n in indices(self.next_index(), last, self.equation.span)? {
            let value = self.equation.value(self.step(self.equation, self.terms.len())?, &n)?;
            size += value.bit_size() + 8 * size_of::<BigRational>() as u64;
            self.budget.check_bits(size)?;
            self.terms.push(value);
        }
        Ok(())
    }

    /// Checks `equation` on the first `count` terms, where its range says that it holds. With no
    /// range, it holds after the `stated` terms.
    fn check(&self, equation: &Equation<'_>, stated: usize, count: usize) -> Result<()> {
        let from = equation.range.low.as_ref().map_or(stated, |low| {
            (low - &self.start).max(BigInt::ZERO).try_into().unwrap_or(usize::MAX)
        });
        for at in from..count {
            if let Step::Value(value) = self.step(equation, at)? {
                let values = [&self.terms[at], &value];
                check_agreement(equation.name, &(&self.start + at), values, equation.span)?;
            }
        }
        Ok(())
    }
}
