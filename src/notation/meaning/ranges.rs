//! Which equation each range belongs to, and the indices in it.

use super::evaluate::Scope;
use crate::Result;
use crate::notation::Cause;
use crate::notation::span::{Span, brief};
use crate::notation::syntax::{Bound, Clause, Expr, Range, Statement};
use alloc::{collections::BTreeMap, format, vec::Vec};
use num_bigint::BigInt;

/// The indices from `low` to `high`, both included. An end that is `None` is open.
#[derive(Clone, Default)]
pub(super) struct Interval {
    pub low: Option<BigInt>,
    pub high: Option<BigInt>,
}

/// The name and the variable of an equation that speaks of a general term.
pub(super) fn subject<'t>(clause: &Clause<'t>) -> Option<(&'t str, &'t str)> {
    match &clause.statement {
        Statement::Equation(members) => members.iter().find_map(Expr::general_term),
        _ => None,
    }
}

/// The interval of each equation that has a range, by the position of its clause.
pub(super) fn attach<'t>(
    clauses: &[Clause<'t>],
    scope: &Scope<'t, '_>,
) -> Result<BTreeMap<usize, Interval>> {
    let subjects: Vec<_> = clauses.iter().map(subject).collect();
    let (mut attached, mut loose) = (BTreeMap::new(), Vec::new());
    let is_free = |attached: &BTreeMap<_, _>, at: usize, range: &Range<'_>| {
        matches!(subjects.get(at), Some(Some((_, variable))) if *variable == range.variable)
            && !attached.contains_key(&at)
    };
    for (at, clause) in clauses.iter().enumerate() {
        let Statement::Range(range) = &clause.statement else { continue };
        if scope.parameters.contains_key(range.variable) {
            continue;
        }
        let interval = interval(range, clause.span, scope)?;
        let before = at.checked_sub(1).filter(|&before| is_free(&attached, before, range));
        let after = Some(at + 1).filter(|&after| is_free(&attached, after, range));
        let nearer = match (before, after) {
            (Some(_), Some(next)) if clauses[next].gap < clause.gap => after,
            _ => before.or(after),
        };
        match nearer {
            Some(owner) => drop(attached.insert(owner, interval)),
            None => loose.push((range, interval, clause.span)),
        }
    }
    for (range, interval, span) in loose {
        let mut free = (0..clauses.len()).filter(|&at| is_free(&attached, at, range));
        let (Some(owner), None) = (free.next(), free.next()) else {
            let variable = brief(range.variable);
            let message =
                format!("it is not clear which equation in `{variable}` this range is for");
            return span.refuse(Cause::Syntax, message);
        };
        attached.insert(owner, interval);
    }
    Ok(attached)
}

fn interval<'t>(range: &Range<'t>, span: Span, scope: &Scope<'t, '_>) -> Result<Interval> {
    let (mut lows, mut highs) = (Vec::new(), Vec::new());
    for bound in &range.bounds {
        match bound {
            Bound::Above(limit) => lows.push(scope.index(limit)? + 1),
            Bound::AtLeast(limit) => lows.push(scope.index(limit)?),
            Bound::Below(limit) => highs.push(scope.index(limit)? - 1),
            Bound::AtMost(limit) => highs.push(scope.index(limit)?),
            Bound::Among(indices) => {
                let (low, high) = run(indices, |index| scope.index(index))?;
                lows.push(low);
                highs.extend(high);
            }
        }
    }
    match (lows.into_iter().max(), highs.into_iter().min()) {
        (Some(low), Some(high)) if low > high => span.refuse(Cause::Syntax, "this range is empty"),
        (low, high) => Ok(Interval { low, high }),
    }
}

/// The ends of a list of consecutive indices, in which dots stand for those between. It has no
/// upper end if it ends in dots.
pub(super) fn run<'t>(
    list: &[Expr<'t>],
    index: impl Fn(&Expr<'t>) -> Result<BigInt>,
) -> Result<(BigInt, Option<BigInt>)> {
    let low = index(&list[0])?;
    let mut high = low.clone();
    for pair in list.windows(2).filter(|pair| !pair[1].is_dots()) {
        let next = index(&pair[1])?;
        if next <= high || !pair[0].is_dots() && next != high + 1 {
            return pair[1]
                .span
                .refuse(Cause::Unsupported, "these indices must rise in steps of 1");
        }
        high = next;
    }
    Ok((low, (!list[list.len() - 1].is_dots()).then_some(high)))
}
