//! Removes the roots that the initial terms do not use.
//!
//! A constant sequence satisfies a(n) = 3a(n−1) − 2a(n−2), whose roots are 1 and 2. It does not use
//! the root 2, but rounding errors do, and they grow like 2ⁿ at any precision. So the
//! Berlekamp–Massey algorithm proposes a shorter recurrence, and an exact test decides.
//!
//! This copy of the algorithm needs no allocator, and takes a sum that nearly cancels for zero.
//! Source: Massey, "Shift-register synthesis and BCH decoding", 1969.

use super::number::{Number, Parts};
use super::trial::fill;

/// The precision of the search.
pub const LIMBS: usize = 8;

/// At order k the search takes `ROWS`·k numbers of workspace and up to `ROWS`·k² products.
pub const ROWS: usize = 6;

/// Overwrites the start of `signature` with a shorter one for the same sequence, if it finds one,
/// and returns its length. Not all initial terms are zero.
#[inline(never)]
pub fn shorten<N: Number>(
    signature: &mut [Parts],
    initial: &[Parts],
    workspace: &mut [N],
) -> Option<usize> {
    let k = signature.len();
    let (terms, workspace) = workspace.split_at_mut(2 * k);
    let (coefficients, workspace) = workspace.split_at_mut(k);
    fill(coefficients, |i| N::from_parts(signature[i]));
    fill(&mut terms[..k], |i| N::from_parts(initial[i]));
    for i in k..2 * k {
        terms[i] = N::ZERO.plus_crossed(&terms[..i], coefficients);
    }

    let relation = shortest_relation(terms, workspace)?;
    let to_parts = |c: &N| c.shortened().map(|part| part.to_f64(f64::MANTISSA_DIGITS));
    for c in relation.iter_mut() {
        let parts = Some(to_parts(c)).filter(|parts| parts.iter().all(|x| x.is_finite()))?;
        *c = N::from_parts(parts);
    }
    // The residuals obey the long recurrence, so k exact zeros in a row make all of them zero.
    let holds = |run: &[N]| N::ZERO.plus_crossed(run, relation).is_zero();
    let loses_the_past = relation.last()?.is_zero() && !coefficients[k - 1].is_zero();
    if relation.len() < 2 || loses_the_past || !terms.windows(relation.len()).take(k).all(holds) {
        return None;
    }
    fill(&mut signature[..relation.len() - 1], |i| to_parts(&relation[i + 1].negated()));
    Some(relation.len() - 1)
}

/// Looks for a recurrence whose order is below half the number of terms. Gives it as the list
/// 1, −c₁, −c₂, ….
fn shortest_relation<'a, N: Number>(terms: &[N], workspace: &'a mut [N]) -> Option<&'a mut [N]> {
    let k = terms.len() / 2;
    let (relation, workspace) = workspace.split_at_mut(k);
    let (mut earlier, mut saved) = workspace[..2 * k].split_at_mut(k);
    let one = N::from_parts([1.0, 0.0]);
    fill(relation, |i| if i == 0 { one } else { N::ZERO });
    earlier.copy_from_slice(relation);
    let (mut order, mut gap, mut earlier_inverse) = (0, 0, one);
    for i in 0..terms.len() {
        gap += 1;
        let pairs = terms[..=i].iter().rev().zip(&relation[..=order]);
        let residual = pairs.fold(N::ZERO, |sum, (a, b)| plus_product_or_zero(&sum, a, b));
        if residual.is_zero() {
            continue;
        }
        saved.copy_from_slice(relation);
        let factor = residual.times(&earlier_inverse).negated();
        for (c, correction) in relation.iter_mut().skip(gap).zip(earlier.iter()) {
            *c = plus_product_or_zero(c, &factor, correction);
        }
        if 2 * order <= i {
            order = Some(i + 1 - order).filter(|&order| order < k)?;
            (gap, earlier_inverse) = (0, residual.reciprocal());
            core::mem::swap(&mut earlier, &mut saved);
        }
    }
    Some(&mut relation[..=order])
}

/// Gives `sum` + a·b, or zero if cancellation has cost that half of its digits.
fn plus_product_or_zero<N: Number>(sum: &N, a: &N, b: &N) -> N {
    let next = sum.plus_product(a, b);
    if next.exponent() < sum.exponent() - 32 * LIMBS as i64 { N::ZERO } else { next }
}
