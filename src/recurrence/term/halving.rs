//! One term by halving the index, in a commutative ring's own arithmetic (Bostan and Mori, *A
//! simple and fast algorithm for computing the N-th term of a linearly recurrent sequence*, 2021).
//!
//! The sequence is the series P(x)/Q(x). Times Q(−x) above and below, the denominator is even, so
//! the terms of the index's parity are a fraction of the same size, and the index halves. That
//! takes half the products of a power of x, but Q can overflow or round where the terms do not.

use super::powers;
use crate::Result;
use crate::algebra::{FiniteField, Limbs};
use crate::cost::steps_for;
use crate::order::Order;
use crate::recurrence::view::{Index, View};
use crate::rings::Arithmetic;
#[cfg(feature = "alloc")]
use {
    crate::poly::{Polys, RingTransform},
    crate::recurrence::derived::generating::fraction,
    alloc::vec::Vec,
};

/// Above this run-time order, fast products beat sums of single products.
#[cfg(feature = "alloc")]
const QUADRATIC_ORDER: usize = 80;

pub(super) fn run<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    match out {
        // Only the powers of x watch for values that grow.
        [only] if !n.negative && view.ring.bit_size(&view.ring.one()) == 0 => {
            term(view, n.magnitude).map(|term| *only = term)
        }
        _ => powers::run(view, n, out),
    }
}

fn term<A: Arithmetic, O: Order>(view: View<'_, A, O>, n: Limbs<'_>) -> Result<A::Element> {
    let (k, bits) = (view.order.get(), n.bit_length());
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } && k > QUADRATIC_ORDER {
        let polys = view.polys();
        // The last halvings work on ever shorter polynomials.
        let halvings = (bits as u64).saturating_sub(k.ilog2().into()) + 2;
        return view.budget.stage(polys.product_steps(k).saturating_mul(halvings), || {
            by_products(polys, fraction(polys, view.signature, view.initial)?, n)
        });
    }
    let weight = view.ring.residue_steps().saturating_add(view.ring.extra_steps(&view.ring.one()));
    view.budget.spend(steps_for([k, k, bits]).saturating_mul(weight))?;
    by_sums(view, n)
}

/// Whether 1 + 1 = 0 is known, so that squaring a polynomial squares each coefficient.
const fn pairs_cancel<A: Arithmetic>() -> bool {
    matches!(A::FINITE_FIELD, Some(FiniteField { characteristic: [2], .. }))
}

/// How many coefficients still matter once the bits of `n` up to `position` are spent.
fn live_after(n: Limbs<'_>, position: usize, order: usize) -> usize {
    let bits_left = (n.bit_length() - position - 1).min(64) as u32;
    1usize.checked_shl(bits_left).map_or(order, |live| live.min(order))
}

/// Q(0) is always 1, so entry i of `q` is the coefficient of xⁱ⁺¹.
fn by_sums<A: Arithmetic, O: Order>(view: View<'_, A, O>, n: Limbs<'_>) -> Result<A::Element> {
    let (ring, k) = (view.ring, view.order.get());
    let [mut p, mut q, mut mirrored, mut next] =
        [(); 4].map(|()| view.order.buffer(|_| ring.zero()));
    let [p, q, mirrored, next] = [&mut p, &mut q, &mut mirrored, &mut next].map(AsMut::as_mut);
    for i in 0..k {
        q[i] = ring.neg(&view.signature[i])?;
        p[i] = ring.add(&view.initial[i], &ring.crossed_dot(&q[..i], &view.initial[..i])?)?;
    }
    // The sum of coefficient a of Q(−x) times `other[at − a]`, for a below `end`. `None` is zero.
    let convolve = |mirrored: &[A::Element], other: &[A::Element], at: usize, end: usize| {
        let first = (at + 1).saturating_sub(k).max(1);
        let products = match first < end {
            true => Some(
                ring.crossed_dot(&mirrored[first - 1..end - 1], &other[at + 1 - end..=at - first])?,
            ),
            false => None,
        };
        match (products, other.get(at)) {
            (Some(products), Some(plain)) => ring.add(&products, plain).map(Some),
            (products, plain) => Ok(products.or_else(|| plain.cloned())),
        }
    };
    for position in 0..n.bit_length() {
        let (parity, live) = (usize::from(n.bit(position)), live_after(n, position, k));
        for i in 0..k {
            mirrored[i] = if i % 2 == 0 { ring.neg(&q[i])? } else { q[i].clone() };
        }
        for (j, slot) in next[..live].iter_mut().enumerate() {
            let degree = 2 * j + parity;
            *slot =
                convolve(mirrored, p, degree, degree.min(k) + 1)?.unwrap_or_else(|| ring.zero());
        }
        p.swap_with_slice(next);
        for j in 0..live {
            // The products come in equal pairs, but for the middle one.
            next[j] = ring.mul(&mirrored[j], &q[j])?;
            if !pairs_cancel::<A>()
                && let Some(half) = convolve(mirrored, q, 2 * j + 1, j + 1)?
            {
                next[j] = ring.add(&next[j], &ring.add(&half, &half)?)?;
            }
        }
        q.swap_with_slice(next);
    }
    Ok(p[0].clone())
}

#[cfg(feature = "alloc")]
type Fraction<A> = [Vec<<A as Arithmetic>::Element>; 2];

/// With P = P₀(y) + x·P₁(y) for y = x², and Q alike, the next fraction is P₀Q₀ − yP₁Q₁ or
/// P₁Q₀ − P₀Q₁, over Q₀² − yQ₁².
#[cfg(feature = "alloc")]
fn by_products<A: Arithmetic>(
    polys: Polys<'_, A>,
    mut fraction: Fraction<A>,
    n: Limbs<'_>,
) -> Result<A::Element> {
    let k = fraction[0].len();
    let full = (0..n.bit_length()).take_while(|&position| live_after(n, position, k) == k).count();
    let mut done = 0;
    if full > 0 && RingTransform::<A>::serves(k + 1, k + 1) {
        fraction = by_transforms(polys.ring, fraction, (0..full).map(|position| n.bit(position)))?;
        done = full;
    }
    for position in done..n.bit_length() {
        let live = live_after(n, position, k);
        let [[p0, p1], [q0, q1]] = fraction.each_ref().map(|whole| {
            [0, 1].map(|parity| whole.iter().skip(parity).step_by(2).cloned().collect::<Vec<_>>())
        });
        let difference = |[a, b, c, d]: [&[A::Element]; 4], shift: usize, length: usize| {
            let (mut rest, mut other) = (polys.low_product(a, b, length)?, polys.zeros(shift)?);
            other.extend(polys.low_product(c, d, length - shift)?);
            polys.sub_from(&mut rest, &other).map(|()| rest)
        };
        let numerator = match n.bit(position) {
            true => difference([&p1, &q0, &p0, &q1], 0, live),
            false => difference([&p0, &q0, &p1, &q1], 1, live),
        };
        let denominator = match pairs_cancel::<A>() {
            true => fraction[1][..=live].iter().map(|c| polys.ring.mul(c, c)).collect(),
            false => difference([&q0, &q0, &q1, &q1], 1, live + 1),
        };
        fraction = [numerator?, denominator?];
    }
    Ok(fraction[0].swap_remove(0))
}

/// The values of the next fraction at half of the roots are products of the present values, so only
/// the other half needs transforms.
#[cfg(feature = "alloc")]
fn by_transforms<A: Arithmetic>(
    ring: A,
    mut fraction: Fraction<A>,
    parities: impl Iterator<Item = bool>,
) -> Result<Fraction<A>> {
    let (k, half) = (fraction[0].len(), fraction[1].len().next_power_of_two());
    let transform = RingTransform::new(ring, 2 * half)?;
    let mut p = transform.values(&fraction[0], 2 * half)?;
    let mut q = transform.values(&fraction[1], 2 * half)?;
    // Each step leaves P twice too large.
    let mut scale = ring.one();
    for odd in parities {
        for i in 0..half {
            let (at_root, at_negative) =
                (ring.mul(&p[2 * i], &q[2 * i + 1])?, ring.mul(&p[2 * i + 1], &q[2 * i])?);
            p[i] = match odd {
                true => ring.mul(&ring.sub(&at_root, &at_negative)?, transform.inverse_root(i))?,
                false => ring.add(&at_root, &at_negative)?,
            };
            q[i] = ring.mul(&q[2 * i], &q[2 * i + 1])?;
        }
        scale = ring.mul(&scale, &transform.half)?;
        for (values, coefficients) in [&mut p, &mut q].into_iter().zip(&mut fraction) {
            let (known, missing) = values.split_at_mut(half);
            missing.clone_from_slice(known);
            transform.interpolate(missing)?;
            let length = coefficients.len();
            coefficients.clone_from_slice(&missing[..length]);
            transform.evaluate(missing, 1)?;
        }
    }
    for c in &mut fraction[0][..k] {
        *c = ring.mul(c, &scale)?;
    }
    Ok(fraction)
}
