//! One term modulo a word by Bostan and Mori's halving, with quadratic products.

use crate::algebra::Limbs;
use crate::number::Modulus;
use crate::order::Order;

/// Term `n` of the recurrence. Both slices hold `order` residues, and the order is at least 1.
#[inline]
pub(crate) fn term<O: Order>(
    order: O,
    modulus: Modulus,
    signature: &[u64],
    initial: &[u64],
    n: Limbs<'_>,
) -> u64 {
    // The sequence is P/Q; the buffer of Q leaves out its constant term, which stays one.
    let k = order.get();
    let at = |q: &[u64], i: usize| if i == 0 { modulus.one() } else { q[i - 1] };
    let mut q = order.buffer(|i| modulus.neg(signature[i]));
    let mut p = order.buffer(|i| modulus.dot((0..=i).map(|j| (at(q.as_ref(), j), initial[i - j]))));
    for position in 0..n.bit_length() {
        let mirrored = |j: usize| match j % 2 {
            0 => at(q.as_ref(), j),
            _ => modulus.neg(at(q.as_ref(), j)),
        };
        p = order.buffer(|i| {
            let d = 2 * i + usize::from(n.bit(position));
            let range = d.saturating_sub(k - 1)..=d.min(k);
            modulus.dot(range.map(|j| (mirrored(j), p.as_ref()[d - j])))
        });
        q = order.buffer(|i| {
            let d = 2 * i + 2;
            let range = d.saturating_sub(k)..=d.min(k);
            modulus.dot(range.map(|j| (mirrored(j), at(q.as_ref(), d - j))))
        });
    }
    p.as_ref()[0]
}
