//! What each method costs in steps, and the calls that pick the cheapest.

use super::basis::prime_count;
use super::divisor::Divisor;
use super::several_primes::{self, halving_len};
use super::{quadratic, quadratic::term_in_place_steps};
use crate::algebra::Limbs;
use crate::cost::steps_for;
use crate::kernel::isa::{Isa, Level};
use crate::kernel::ntt::{row_len, truncated_len};
use alloc::{vec, vec::Vec};

/// Once the rest of an index is below this, quadratic products finish the term.
const SHORT_INDEX: usize = 32;

/// The steps of both methods. There are not always enough primes.
#[derive(Clone, Copy)]
struct Costs {
    quadratic: u64,
    several_primes: Option<u64>,
}

impl Costs {
    fn primes_pay(self) -> bool {
        self.several_primes.is_some_and(|steps| steps < self.quadratic)
    }

    /// `None` where the caller has a faster way than any here.
    fn least(self) -> Option<u64> {
        self.several_primes.map(|steps| steps.min(self.quadratic))
    }
}

/// The steps for `work` modulo each prime, and for converting so many numbers to or from them.
fn with_primes(divisor: Divisor<'_>, len: usize, work: u64, numbers: usize) -> Option<u64> {
    let primes = prime_count(divisor, len)?;
    let conversions = steps_for([numbers, primes + 6, primes + 6]) / 36;
    let steps = work.saturating_mul(primes as u64).saturating_add(conversions);
    Some(steps.saturating_mul(if Isa::best().level() == Level::Portable { 4 } else { 1 }))
}

fn transform_steps(len: usize) -> u64 {
    steps_for([truncated_len(len), row_len(len).ilog2() as usize]) / 7 + 30
}

fn product_costs(divisor: Divisor<'_>, [a, b]: [usize; 2]) -> Costs {
    let len = a + b - 1;
    let transforms = with_primes(divisor, row_len(len), 3 * transform_steps(len), 4 * len);
    Costs {
        quadratic: divisor.steps(steps_for([a + 4, b + 2])),
        several_primes: transforms.map(|steps| steps.saturating_add(500)),
    }
}

/// The steps of [`product`] for operands of these lengths, which are not 0. `None` if they are
/// too long for it.
pub(crate) fn product_steps(divisor: Divisor<'_>, lens: [usize; 2]) -> Option<u64> {
    product_costs(divisor, lens).least()
}

/// Fills `out` with the lowest coefficients of the product, which has at least that many.
pub(crate) fn product(divisor: Divisor<'_>, a: &[u64], b: &[u64], out: &mut [u64]) {
    match product_costs(divisor, [a, b].map(|list| list.len() / divisor.width())).primes_pay() {
        true => several_primes::product(Isa::best(), divisor, [a, b], out),
        false => quadratic::product(divisor, a, b, out),
    }
}

fn term_costs(divisor: Divisor<'_>, order: usize, bits: usize) -> Costs {
    let transforms = 7 * transform_steps(order + 1);
    let halving = with_primes(divisor, halving_len(order), transforms, 4 * order);
    Costs {
        quadratic: term_in_place_steps(divisor, order, bits),
        several_primes: halving.map(|steps| steps.saturating_mul(bits as u64 + 1)),
    }
}

/// The steps of [`term`] for an index of so many bits. `None` if the order is too high for it.
pub(crate) fn term_steps(divisor: Divisor<'_>, order: usize, bits: usize) -> Option<u64> {
    term_costs(divisor, order, bits).least()
}

/// Term `n` of a recurrence of order at least 1. `lists` is the signature, then the initial terms.
pub(crate) fn term(divisor: Divisor<'_>, mut lists: Vec<u64>, n: Limbs<'_>) -> Vec<u64> {
    let (width, len) = (divisor.width(), lists.len() / 2);
    if n.bit_length() > 0 && term_costs(divisor, len / width, n.bit_length()).primes_pay() {
        return several_primes::term(
            Isa::best(),
            divisor,
            lists.split_at(len).into(),
            n,
            SHORT_INDEX,
        );
    }
    lists.extend(vec![0; 2 * len]);
    quadratic::term_in_place(divisor, &mut lists, n);
    lists.truncate(width);
    lists
}

fn matrix_costs(divisor: Divisor<'_>, [rows, depth, columns]: [usize; 3]) -> Costs {
    let entries = rows * depth + depth * columns + rows * columns;
    let work = steps_for([rows + 8, depth, columns + 8]) / 12 + 3 * entries as u64 + 300;
    Costs {
        quadratic: divisor.steps(steps_for([rows, depth + 3, columns])),
        several_primes: with_primes(divisor, row_len(2 * depth), work, 2 * entries),
    }
}

/// The steps of [`matrix_product`] for so many rows, inner terms and columns.
pub(crate) fn matrix_steps(divisor: Divisor<'_>, shape: [usize; 3]) -> u64 {
    let costs = matrix_costs(divisor, shape);
    costs.least().unwrap_or(costs.quadratic)
}

/// Fills `out` with the product of two matrices that are not empty, listed column by column.
pub(crate) fn matrix_product(
    divisor: Divisor<'_>,
    shape @ [rows, depth, _]: [usize; 3],
    operands: [&[u64]; 2],
    out: &mut [u64],
) {
    match matrix_costs(divisor, shape).primes_pay() {
        true => several_primes::matrix_product(Isa::best(), divisor, [rows, depth], operands, out),
        false => quadratic::matrix_product(divisor, [rows, depth], operands, out),
    }
}
