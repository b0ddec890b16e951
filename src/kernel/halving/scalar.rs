//! Halving in ordinary registers: straight code for low orders, loops for the rest.

use super::query::{Query, with_zeros};
use super::sums::DelayedSums;
use core::hint::select_unpredictable;
use core::mem::swap;

/// The highest order with straight code.
pub(super) const UNROLLED_ORDER: usize = 8;

#[inline]
pub(super) fn term<A: DelayedSums>(arithmetic: A, query: &Query<'_>, scratch: &mut [u64]) -> u64 {
    match query.order() {
        1 => unrolled::<A, 1>(arithmetic, query),
        2 => unrolled::<A, 2>(arithmetic, query),
        3 => unrolled::<A, 3>(arithmetic, query),
        4 => unrolled::<A, 4>(arithmetic, query),
        5 => unrolled::<A, 5>(arithmetic, query),
        6 => unrolled::<A, 6>(arithmetic, query),
        7 => unrolled::<A, 7>(arithmetic, query),
        8 => unrolled::<A, 8>(arithmetic, query),
        _ => looped(arithmetic, query, scratch),
    }
}

#[inline(never)]
fn unrolled<A: DelayedSums, const K: usize>(arithmetic: A, query: &Query<'_>) -> u64 {
    let [mut first_p, mut first_q, mut mirrored, mut raised] = [[0; UNROLLED_ORDER + 2]; 4];
    query.write_fraction(arithmetic, &mut first_p[..K], &mut first_q[..=K]);
    // Only constant indices touch `p` and `mirrored`, which lets them live in registers.
    let mut p = first_p;
    for j in 0..K + 1 {
        mirrored[j] = mirror(arithmetic, j, first_q[j]);
    }
    for position in 0..query.n.bit_length() {
        // The even part is the odd part of x times as much, which saves an unpredictable branch.
        let odd = query.n.bit(position);
        raised[0] = select_unpredictable(odd, mirrored[0], 0);
        for j in 1..K + 2 {
            raised[j] = select_unpredictable(odd, mirrored[j], mirrored[j - 1]);
        }
        let (old_p, old_mirrored) = (p, mirrored);
        // The optimiser does not unroll a loop around loops of varying length.
        macro_rules! coefficients {
            ($($i:literal)*) => {$(
                if const { $i < K } {
                    mirrored[$i + 1] = next_mirrored(arithmetic, &old_mirrored[..=K], $i + 1);
                    p[$i] = numerator(arithmetic, &raised[..K + 2], &old_p[..K], 2 * $i + 1);
                }
            )*};
        }
        coefficients!(0 1 2 3 4 5 6 7);
    }
    p[0]
}

/// Coefficient `i` of the next Q(−x) from this one, so that no negation delays the next step.
#[inline(always)]
fn next_mirrored<A: DelayedSums>(arithmetic: A, mirrored: &[u64], i: usize) -> u64 {
    let mut half = A::Sum::default();
    for t in 1..i.min(mirrored.len() - 1 - i) + 1 {
        half = A::mul_add(half, mirror(arithmetic, t, mirrored[i - t]), mirrored[i + t]);
    }
    arithmetic.reduce(A::mul_add(A::double(half), mirrored[i], mirrored[i]))
}

#[inline(never)]
fn looped<A: DelayedSums>(arithmetic: A, query: &Query<'_>, scratch: &mut [u64]) -> u64 {
    let k = query.order();
    with_zeros(scratch, 5 * k + 3, |words| {
        let (mut p, words) = words.split_at_mut(k);
        let (mut next_p, words) = words.split_at_mut(k);
        let (mut q, words) = words.split_at_mut(k + 1);
        let (mut next_q, mirrored) = words.split_at_mut(k + 1);
        query.write_fraction(arithmetic, p, q);
        next_q[0] = q[0];
        for position in 0..query.n.bit_length() {
            let parity = usize::from(query.n.bit(position));
            for j in 0..k + 1 {
                mirrored[j] = mirror(arithmetic, j, q[j]);
            }
            for i in 0..query.live_after(position) {
                next_p[i] = numerator(arithmetic, mirrored, p, 2 * i + parity);
                next_q[i + 1] = denominator(arithmetic, mirrored, q, i + 1);
            }
            swap(&mut p, &mut next_p);
            swap(&mut q, &mut next_q);
        }
        p[0]
    })
}

/// Coefficient `j` of Q(−x), from that of Q(x).
#[inline(always)]
pub(super) fn mirror<A: DelayedSums>(arithmetic: A, j: usize, coefficient: u64) -> u64 {
    if j.is_multiple_of(2) { coefficient } else { arithmetic.neg(coefficient) }
}

/// Coefficient `degree` of Q(−x)·P(x).
#[inline(always)]
fn numerator<A: DelayedSums>(arithmetic: A, mirrored: &[u64], p: &[u64], degree: usize) -> u64 {
    let (start, end) = ((degree + 1).saturating_sub(p.len()), mirrored.len().min(degree + 1));
    let falling = &p[degree + 1 - end..degree + 1 - start];
    arithmetic.reduce(arithmetic.convolve(&mirrored[start..end], falling))
}

/// Coefficient 2·`i` of Q(−x)·Q(x), in which each product but the middle one comes twice.
#[inline(always)]
fn denominator<A: DelayedSums>(arithmetic: A, mirrored: &[u64], q: &[u64], i: usize) -> u64 {
    let pairs = i.min(q.len() - 1 - i);
    let half = arithmetic.convolve(&mirrored[i - pairs..i], &q[i + 1..i + 1 + pairs]);
    arithmetic.reduce(A::mul_add(A::double(half), mirrored[i], q[i]))
}
