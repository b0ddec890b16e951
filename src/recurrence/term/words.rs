//! Terms modulo a word. A single term comes from the kernels, which halve the index.

use super::powers;
use crate::Result;
use crate::algebra::{Kind, Limbs};
#[cfg(feature = "alloc")]
use crate::kernel::ntt;
use crate::kernel::{carryless, halving};
use crate::number::Modulus;
use crate::order::Order;
use crate::recurrence::view::{Index, View};
use crate::rings::Arithmetic;

#[inline]
pub(super) fn run<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    match out {
        [only] if !n.negative => term(view, n.magnitude).map(|term| *only = term),
        _ => powers::run(view, n, out),
    }
}

#[inline]
fn term<A: Arithmetic, O: Order>(view: View<'_, A, O>, n: Limbs<'_>) -> Result<A::Element> {
    let Kind::Residue { modulus, to_word, from_word } = view.ring.kind() else {
        unreachable!("the family says so")
    };
    let steps_for_bit = (view.order.get() as u64).saturating_pow(2) / 8;
    #[cfg(feature = "alloc")]
    let steps_for_bit = match O::FIXED {
        None => 2 * view.polys().product_steps(view.order.get()),
        Some(_) => steps_for_bit,
    };
    let steps = steps_for_bit.saturating_mul(n.bit_length() as u64);
    view.budget.spend(if modulus == 2 { steps / 64 } else { steps })?;
    if modulus == 2 {
        let signature = |i: usize| to_word(&view.signature[i]) == 1;
        let initial = |i: usize| to_word(&view.initial[i]) == 1;
        return Ok(from_word(carryless::term(view.order, signature, initial, n).into()));
    }
    let signature = view.order.buffer(|i| to_word(&view.signature[i]));
    let initial = view.order.buffer(|i| to_word(&view.initial[i]));
    let modulus = Modulus::new(modulus);
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } {
        return Ok(from_word(ntt::term(modulus, signature.as_ref(), initial.as_ref(), n)));
    }
    Ok(from_word(halving::term(view.order, modulus, signature.as_ref(), initial.as_ref(), n)))
}
