//! Polynomials over GF(2).

use crate::algebra::Limbs;
use crate::number::Modulus;
use crate::order::Order;

/// Term `n` of a recurrence over GF(2). The closures give c(i+1) and a(i) for i below the order,
/// which is at least 1.
#[inline]
pub(crate) fn term<O: Order>(
    order: O,
    signature: impl Fn(usize) -> bool,
    initial: impl Fn(usize) -> bool,
    n: Limbs<'_>,
) -> bool {
    let signature = order.buffer(|i| u64::from(signature(i)));
    let initial = order.buffer(|i| u64::from(initial(i)));
    super::halving::term(order, Modulus::new(2), signature.as_ref(), initial.as_ref(), n) == 1
}
