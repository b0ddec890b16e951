//! Several sequences whose rules draw on each other.
//!
//! The system is linear in a state of known size d, so each sequence obeys a recurrence of order at
//! most d. That recurrence is the shortest one that fits 2d of its terms.

use super::equation::Equation;
use super::evaluate::Scope;
use super::given::indices;
use crate::Result;
use crate::notation::rule::{Ruled, Step};
use crate::notation::sparse::add_multiple;
use crate::notation::{Cause, MAX_SYSTEM_STATE};
use crate::recurrence::{DynRecurrence, SPARE_TERMS};
use alloc::{collections::BTreeMap, vec::Vec};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

pub(super) fn define<'t>(
    rules: &[Equation<'t>],
    main: &Equation<'t>,
    first: Option<&BigInt>,
    scope: &mut Scope<'t, '_>,
) -> Result<Ruled> {
    let state = state_size(rules)?;
    // The index from which each rule holds.
    let starts: Vec<Option<BigInt>> = (rules.iter())
        .map(|rule| rule.range.low.clone().or(scope.givens.highest(rule.name).map(|last| last + 1)))
        .collect();
    let lowest = rules.iter().filter_map(|rule| scope.givens.lowest(rule.name)).min();
    let low = lowest.or(starts.iter().flatten().min().max(first)).cloned().unwrap_or_default();
    let highest = rules.iter().filter_map(|rule| scope.givens.highest(rule.name));
    let settled = highest.chain(starts.iter().flatten()).fold(&low, Ord::max);
    let size =
        usize::try_from(settled - &low + 1 + state).ok().filter(|&size| size <= MAX_SYSTEM_STATE);
    let what = "the state of a system and its stated terms may have";
    let size = size.ok_or_else(|| main.span.too_large(what, MAX_SYSTEM_STATE, " entries"))?;
    // A sequence with no initial terms can start up to `size` terms late.
    let last = &low + (3 * size + SPARE_TERMS);

    let mut lacking = BTreeMap::new();
    for n in indices(low.clone(), &last, main.span)? {
        let holds =
            |(_, start): &(_, &Option<BigInt>)| start.as_ref().is_none_or(|start| *start <= n);
        let mut waiting: Vec<_> = rules.iter().zip(&starts).filter(holds).map(|x| x.0).collect();
        // A rule can draw on another's term at the same index, in whatever order they are written.
        loop {
            let before = waiting.len();
            for rule in core::mem::take(&mut waiting) {
                match step(rule, &n, scope)? {
                    Ok(value) => {
                        scope.givens.set(rule.name, n.clone(), value, rule.span, scope.budget)?
                    }
                    Err(needed) => {
                        lacking.insert((rule.name, n.clone()), needed);
                        waiting.push(rule);
                    }
                }
            }
            if waiting.len() == before {
                break;
            }
        }
    }

    let start = scope.givens.lowest(main.name).unwrap_or(&low).clone();
    let mut terms = Vec::new();
    for n in indices(start.clone(), &(&start + (2 * size + SPARE_TERMS)), main.span)? {
        let Some(term) = scope.givens.get(main.name, &n) else {
            // Follow the needs back to a value that no rule gives.
            let needs = core::iter::successors(Some((main.name, n)), |term| lacking.remove(term));
            let within = needs.filter(|(_, index)| *index >= low);
            let (name, index) = within.last().expect("the first need is within the run");
            return Err(main.missing(name, &index, "the system needs it"));
        };
        terms.push(term.clone());
    }
    let limits = scope.budget.limits().with_max_steps(scope.budget.left());
    Ruled::new(&DynRecurrence::guess_within(&terms, limits)?, start, scope.budget)
}

/// How many numbers the next terms depend on.
fn state_size(rules: &[Equation<'_>]) -> Result<usize> {
    let mut reach = BTreeMap::new();
    for equation in rules {
        let Equation { name, rule, others, span, .. } = equation;
        if !rule.has_constant_coefficients() || others.iter().any(|(.., p)| p.degree() > 0) {
            return span.refuse(Cause::Unsupported, "a system must have constant coefficients");
        }
        if reach.insert(*name, rule.order()).is_some() {
            return span.refuse(Cause::Unsupported, "in a system, each sequence may have one rule");
        }
    }
    for (name, lag, _) in rules.iter().flat_map(|equation| &equation.others) {
        reach.entry(*name).and_modify(|longest| *longest = *lag.max(longest));
    }
    let forcing = rules.iter().map(|equation| equation.rule.forcing_order());
    Ok(reach.into_values().chain(forcing).fold(0, usize::saturating_add))
}

/// The term at `n`, or the name and the index of one that it needs.
fn step<'t>(
    equation: &Equation<'t>,
    n: &BigInt,
    scope: &Scope<'t, '_>,
) -> Result<Result<BigRational, (&'t str, BigInt)>> {
    let (mut sum, budget) = (BigRational::zero(), scope.budget);
    budget.spend(256)?;
    for (name, lag, factor) in equation.others.iter().filter(|(.., factor)| !factor.is_zero()) {
        let Some(term) = scope.givens.get(name, &(n - lag)) else {
            return Ok(Err((name, n - lag)));
        };
        add_multiple(&mut sum, factor.coefficient(0).clone(), term, budget)?;
    }
    let earlier = |lag| scope.givens.get(equation.name, &(n - lag));
    match equation.rule.step(n, earlier, sum, budget)? {
        Step::Lacks(lag) => Ok(Err((equation.name, n - lag))),
        step => equation.value(step, n).map(Ok),
    }
}
