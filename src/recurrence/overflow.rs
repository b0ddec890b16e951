//! A quick proof that a term of a long recurrence does not fit in its primitive type.

use super::view::{Index, View};
use crate::algebra::{Kind, WideInt};
use crate::number::Modulus;
use crate::order::{Dynamic, Order};
use crate::rings::{Arithmetic, Native};
use crate::{Error, Result};
use alloc::{vec, vec::Vec};
use core::num::Wrapping;

const PRIME: Modulus = Modulus::new(u64::MAX - 58);

/// `Overflow` if the residues of some of the `count` terms from `n` on match no value of the type.
pub(super) fn rule_out<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    count: usize,
) -> Result<()> {
    let Kind::Integer { signed, widen, narrow } = view.ring.kind() else {
        unreachable!("only primitive integers come here")
    };
    let reduce = |x: WideInt| {
        let magnitude = PRIME.reduce_wide(x.magnitude);
        if x.negative { PRIME.neg(magnitude) } else { magnitude }
    };
    let residues = image(view, n, count, PRIME, |x| reduce(widen(x)))?;
    let candidates = image(view, n, count, Native::SEMIRING, |x| Wrapping(widen(x).to_bits()))?;
    let possible = candidates.into_iter().zip(residues).all(|(bits, residue)| {
        let candidate = WideInt::from_bits(bits.0, signed);
        narrow(candidate).is_some() && reduce(candidate) == residue
    });
    if possible { Ok(()) } else { Err(Error::overflow::<A::Element>()) }
}

/// The terms in another ring.
fn image<A: Arithmetic, B: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    count: usize,
    ring: B,
    convert: impl Fn(&A::Element) -> B::Element,
) -> Result<Vec<B::Element>> {
    let [signature, initial] =
        [view.signature, view.initial].map(|part| part.iter().map(&convert).collect::<Vec<_>>());
    let (order, mut terms) = (Dynamic(signature.len()), vec![ring.zero(); count]);
    View { ring, order, signature: &signature, initial: &initial, limits: view.limits }
        .run_plainly(n, &mut terms)?;
    Ok(terms)
}
