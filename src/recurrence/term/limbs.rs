//! Terms modulo a number of several limbs or a power of two. A single term comes from the kernels,
//! which halve the index.

use super::halving;
use crate::Result;
use crate::algebra::Limbs;
use crate::kernel::limbs::{self as kernel, WIDEST};
use crate::order::Order;
use crate::recurrence::view::{Index, View};
use crate::rings::{Arithmetic, LimbForm};

#[inline]
pub(super) fn run<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    if let [only] = out
        && !n.negative
        && let Some(form) = LimbForm::of(&view.ring)
        && let Some(steps) = steps(view, &form, n.magnitude.bit_length())
    {
        view.budget.spend(steps)?;
        *only = term(view, &form, n.magnitude);
        return Ok(());
    }
    halving::run(view, n, out)
}

/// `None` for an order that is too high for the kernels.
#[inline]
fn steps<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    form: &LimbForm<'_, A::Element>,
    bits: usize,
) -> Option<u64> {
    let k = view.order.get();
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } {
        let steps = kernel::term_steps(form.reducer, k, bits)?;
        // As for residues of one word, the limits do not ask how many primes a product takes.
        let as_words = (2 * view.polys().product_steps(k)).saturating_mul(bits as u64);
        let is_word = A::FAMILY.is(crate::algebra::Family::Wrapping);
        return Some(if is_word { steps.min(as_words) } else { steps });
    }
    Some(kernel::term_in_place_steps(form.reducer, k, bits))
}

#[inline]
fn term<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    form: &LimbForm<'_, A::Element>,
    n: Limbs<'_>,
) -> A::Element {
    let (order, reducer, width) = (view.order, form.reducer, form.reducer.width());
    let len = order.get() * width;
    let write = |lists: &mut [u64]| {
        form.write(view.signature, lists);
        form.write(view.initial, &mut lists[len..]);
    };
    let read = |list: &[u64]| form.read(&list[..width]).next().expect("that is one residue");
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } {
        let mut lists = alloc::vec![0; 2 * len];
        write(&mut lists);
        return read(&kernel::term(reducer, lists, n));
    }
    if width == 1 {
        let mut lists = order.buffer(|_| [0; 2]);
        let lists = lists.as_mut().as_flattened_mut();
        write(lists);
        return read(&[kernel::word_term(order, reducer, lists, n)]);
    }
    let mut term = None;
    let work = &mut |lists: &mut [u64]| {
        write(lists);
        kernel::term_in_place(reducer, &mut lists[..4 * len], n);
        term = Some(read(lists));
    };
    // The width is a constant, but not one that the length of an array can depend on.
    match width {
        ..=2 => on_stack::<O, 2>(order, work),
        3..=4 => on_stack::<O, 4>(order, work),
        5..=8 => on_stack::<O, 8>(order, work),
        9..=16 => on_stack::<O, 16>(order, work),
        17..=32 => on_stack::<O, 32>(order, work),
        _ => on_stack::<O, WIDEST>(order, work),
    }
    term.expect("the work has run")
}

/// Lends four lists of residues of `WIDTH` limbs, from a frame of its own.
#[inline(never)]
fn on_stack<O: Order, const WIDTH: usize>(order: O, work: &mut dyn FnMut(&mut [u64])) {
    work(order.buffer(|_| [[0; WIDTH]; 4]).as_mut().as_flattened_mut().as_flattened_mut());
}
