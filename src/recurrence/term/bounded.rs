//! Terms of integers in a range: `Ok` exactly when they fit, whatever the values on the way.

#[cfg(feature = "bigint")]
use super::exact::through_big_numbers;
use super::powers;
use super::wide::Query;
use crate::algebra::Kind;
use crate::order::Order;
use crate::recurrence::view::{Index, View};
use crate::rings::Arithmetic;
use crate::{Error, Result};

/// Big integers try to prove a term with a state of up to this size.
#[cfg(feature = "bigint")]
const PROVING_BITS: u64 = 1 << 18;

/// Above this run-time order, methods with fast products go first.
#[cfg(feature = "alloc")]
const QUADRATIC_ORDER: usize = 16;

pub(super) fn run<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    match powers::run(view, n, out) {
        // At a large order, an overflow can lead to a slow method, which is then refused.
        Err(Error::Overflow { .. } | Error::LimitExceeded { .. }) => by_residues(view, n, out),
        #[cfg(feature = "bigint")]
        Err(Error::NotInvertible) => through_big_numbers(view, n, out),
        result => result,
    }
}

#[cold]
fn by_residues<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    let Kind::Integer(range) = view.ring.kind() else {
        unreachable!("only primitive integers come here")
    };
    let (order, k) = (view.order, view.order.get());
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } && k > QUADRATIC_ORDER {
        super::overflow::rule_out(view, n, out.len())?;
        #[cfg(feature = "bigint")]
        match through_big_numbers(view, n, out) {
            Err(Error::LimitExceeded { .. }) => {}
            settled => return settled,
        }
    }
    // Going backwards, the last coefficient has been found to be 1 or −1.
    let last = range.widen(&view.signature[k - 1]);
    let signature = order.buffer(|i| match n.negative {
        false => range.widen(&view.signature[i]),
        true if i == k - 1 => last,
        true => range.widen(&view.signature[k - 2 - i]).negated_if(!last.negative),
    });
    let place = |i: usize| if n.negative { k - 1 - i } else { i };
    let initial = order.buffer(|i| range.widen(&view.initial[place(i)]));
    let (signature, initial) = (signature.as_ref(), initial.as_ref());
    let mut scratch = order.buffer(|_| [0; 4]);
    let scratch = scratch.as_mut().as_flattened_mut();
    let mut query = Query { signature, initial, n: n.magnitude, skip: 0, scratch };

    let steps_per_term = (k as u64).pow(2).saturating_mul(32 * n.magnitude.bit_length() as u64);
    for (i, slot) in out.iter_mut().enumerate() {
        view.budget.spend(steps_per_term)?;
        query.skip = place(i);
        let candidate = query.candidate(range.is_signed());
        let term = range.narrow(candidate).filter(|_| query.confirms(candidate));
        *slot = term.ok_or_else(Error::overflow::<A::Element>)?;
    }
    // At a larger index a wrong candidate could agree modulo most primes.
    match n.magnitude.to_u64() {
        // A fixed order promises not to allocate here.
        #[cfg(feature = "bigint")]
        Some(_) if O::FIXED.is_none() && k <= QUADRATIC_ORDER => {
            let proof = view.budget.narrowed(PROVING_BITS, |budget| {
                through_big_numbers(View { budget, ..view }, n, out)
            });
            if matches!(proof, Err(Error::LimitExceeded { .. })) { Ok(()) } else { proof }
        }
        Some(_) => Ok(()),
        #[cfg(feature = "bigint")]
        None => through_big_numbers(view, n, out),
        #[cfg(not(feature = "bigint"))]
        None => Err(Error::Unconfirmed),
    }
}
