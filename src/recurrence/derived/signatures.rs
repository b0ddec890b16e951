//! The signatures of sums, products and subsequences of recurrences.

use crate::cost::steps_for;
use crate::matrix::characteristic_signature;
use crate::order::Order;
use crate::poly::merge_signatures;
use crate::recurrence::view::{Index, View};
use crate::rings::Arithmetic;
use crate::{Error, Result, budget::Budget};
#[cfg(feature = "alloc")]
use {super::power_sums, crate::algebra::Family, crate::poly::Polys};

/// The signature of a termwise sum; `order` is the sum of the orders.
pub(super) fn sum_signature<A: Arithmetic, O: Order>(
    ring: A,
    order: O,
    signatures: [&[A::Element]; 2],
    budget: &Budget,
) -> Result<O::Buffer<A::Element>> {
    if !A::COMMUTATIVE {
        return Err(Error::NotCommutative);
    }
    forced_signature(ring, order, signatures, budget)
}

/// The signature of a sequence with the second signature, driven by one with the first.
pub(super) fn forced_signature<A: Arithmetic, O: Order>(
    ring: A,
    order: O,
    signatures: [&[A::Element]; 2],
    budget: &Budget,
) -> Result<O::Buffer<A::Element>> {
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() && !A::FAMILY.is(Family::Float) } {
        let polys = Polys { ring, budget };
        let [a, b] = signatures.map(|signature| super::generating::denominator(ring, signature));
        return Ok(order.copy(&polys.normalized(polys.product(&a?, &b?)?.iter())?.0));
    }
    budget.spend(steps_for(signatures.map(<[_]>::len)))?;
    collect(ring, order, |signature| merge_signatures(ring, signatures, signature))
}

/// The signature of a termwise product, from the Kronecker product of the companion matrices;
/// `order` is the product of the orders.
pub(super) fn product_signature<A: Arithmetic, O: Order>(
    ring: A,
    order: O,
    [a, b]: [&[A::Element]; 2],
    budget: &Budget,
) -> Result<O::Buffer<A::Element>> {
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } && power_sums::apply(ring, order.get()) {
        return Ok(order.copy(&power_sums::product_signature(Polys { ring, budget }, [a, b])?));
    }
    let one = ring.one();
    let row = |row: usize, out: &mut [A::Element]| {
        out.fill(ring.zero());
        for (i, x) in companion_row(a, row / b.len(), &one) {
            for (j, y) in companion_row(b, row % b.len(), &one) {
                if let Some(entry) = out.get_mut(i * b.len() + j) {
                    *entry = ring.mul(x, y)?;
                }
            }
        }
        Ok(())
    };
    characteristic_signature(ring, order, row, budget)
}

/// The signature of a termwise square; `order` is k(k+1)/2.
///
/// One step maps the products a(n+i)·a(n+j) with i ≤ j linearly to the next ones. The square is one
/// of them, so it obeys the characteristic polynomial of that map, the symmetric square of the
/// companion matrix. The pair (i, j) has the place j(j+1)/2 + i.
pub(super) fn square_signature<A: Arithmetic, O: Order>(
    ring: A,
    order: O,
    signature: &[A::Element],
    budget: &Budget,
) -> Result<O::Buffer<A::Element>> {
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } && power_sums::apply(ring, order.get()) {
        let polys = Polys { ring, budget };
        return Ok(order.copy(&power_sums::square_signature(polys, signature, order.get())?));
    }
    let one = ring.one();
    let row = |row: usize, out: &mut [A::Element]| {
        out.fill(ring.zero());
        let later = ((8 * row + 1).isqrt() - 1) / 2;
        for (i, x) in companion_row(signature, row - pair_count(later), &one) {
            for (j, y) in companion_row(signature, later, &one) {
                if let Some(entry) = out.get_mut(pair_count(i.max(j)) + i.min(j)) {
                    *entry = ring.add(entry, &ring.mul(x, y)?)?;
                }
            }
        }
        Ok(())
    };
    characteristic_signature(ring, order, row, budget)
}

/// The number of pairs i ≤ j below `k`.
pub(super) fn pair_count(k: usize) -> usize {
    k.saturating_mul(k + 1) / 2
}

/// The columns and entries of a row, leaving out the zeros of the upper rows.
fn companion_row<'a, E>(
    signature: &'a [E],
    row: usize,
    one: &'a E,
) -> impl Iterator<Item = (usize, &'a E)> {
    let (first, entries) = match row + 1 == signature.len() {
        true => (0, signature),
        false => (row + 1, core::slice::from_ref(one)),
    };
    (first..).zip(entries.iter().rev())
}

/// The signature of every `step`-th term, from that power of the companion matrix.
pub(super) fn strided_signature<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    step: u64,
) -> Result<O::Buffer<A::Element>> {
    let View { ring, order, budget, .. } = view;
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } && power_sums::apply(ring, order.get()) {
        return Ok(order.copy(&power_sums::strided_signature(view, step)?));
    }
    budget.foresee((order.get() as u64).saturating_pow(4) / 4)?;
    let mut rows = order.buffer(|_| order.buffer(|_| ring.zero()));
    for (i, row) in (0..).zip(rows.as_mut()) {
        let n = u128::from(step) + i;
        *row = Index::with(n, |n| view.register().power_of_x(n.magnitude, budget))?;
    }
    let row = |i: usize, out: &mut [A::Element]| {
        out.clone_from_slice(&rows.as_ref()[i].as_ref()[..out.len()]);
        Ok(())
    };
    characteristic_signature(ring, order, row, budget)
}

/// The first terms of u(n) = Σ cᵢ·u(n−i) + f(n), which holds after the given terms of u.
/// `force` starts at the first index that it applies to.
pub(super) fn forced_terms<A: Arithmetic, O: Order>(
    ring: A,
    count: O,
    [signature, given]: [&[A::Element]; 2],
    force: impl Iterator<Item = Result<A::Element>>,
) -> Result<O::Buffer<A::Element>> {
    collect(ring, count, |terms| {
        terms[..given.len()].clone_from_slice(given);
        for (n, push) in (given.len()..terms.len()).zip(force) {
            let free = ring.crossed_dot(signature, &terms[n - signature.len()..n])?;
            terms[n] = ring.add(&free, &push?)?;
        }
        Ok(())
    })
}

/// The first `count` of `terms`.
pub(super) fn first_terms<A: Arithmetic, O: Order>(
    ring: A,
    count: O,
    terms: impl Iterator<Item = Result<A::Element>>,
) -> Result<O::Buffer<A::Element>> {
    collect(ring, count, |slots| {
        slots.iter_mut().zip(terms).try_for_each(|(slot, term)| term.map(|term| *slot = term))
    })
}

fn collect<A: Arithmetic, O: Order>(
    ring: A,
    length: O,
    fill: impl FnOnce(&mut [A::Element]) -> Result<()>,
) -> Result<O::Buffer<A::Element>> {
    let mut buffer = length.buffer(|_| ring.zero());
    fill(buffer.as_mut())?;
    Ok(buffer)
}
