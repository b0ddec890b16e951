//! One term of a long recurrence by Bostan and Mori's halving, with fast products.

use super::batch::{Batch, Pair};
use super::doubling;
use super::primes::Engine;
use super::product::by_primes;
use super::ring::{Layout, digits_of};
use crate::algebra::Limbs;
use crate::kernel::halving;
use crate::number::Modulus;
use crate::order::Dynamic;
use alloc::vec::Vec;

/// An index of up to this many bits is read from the series, term by term.
const SERIES_BITS: usize = 6;

/// Term `n` of the recurrence. Both slices hold as many residues as the order, at least 1.
pub(crate) fn term(modulus: Modulus, signature: &[u64], initial: &[u64], n: Limbs<'_>) -> u64 {
    let order = signature.len();
    if order < by_primes(modulus, [64, 128, 200, 300, 300, 300]) {
        return halving::term(Dynamic(order), modulus, signature, initial, n);
    }
    Engine::best().term(modulus, signature, initial, n)
}

/// The series P/Q, where Q(0) = 1.
pub(super) struct Fraction {
    pub p: Vec<u64>,
    pub q: Vec<u64>,
}

impl Engine {
    pub(super) fn term(
        self,
        modulus: Modulus,
        signature: &[u64],
        initial: &[u64],
        n: Limbs<'_>,
    ) -> u64 {
        let order = signature.len();
        if let Some(n) = n.to_u64().filter(|&n| n < order as u64) {
            return initial[n as usize];
        }
        let negated = signature.iter().map(|&c| modulus.neg(c));
        let q: Vec<u64> = [modulus.one()].into_iter().chain(negated).collect();
        let mut p = self.product(modulus, &q[..order], initial);
        p.truncate(order);
        p.shrink_to_fit();
        let mut fraction = Fraction { p, q };

        // The index is below the order once only `last` bits are left, and sizes halve from there.
        let bits = n.bit_length();
        let last = (order.ilog2() as usize).max(SERIES_BITS).min(bits);
        let parities = (0..bits - last).map(|position| n.bit(position));
        if doubling::halve(self, modulus, &mut fraction, parities.clone()).is_none() {
            parities.for_each(|odd| self.halve(modulus, &mut fraction, odd));
        }
        let mut rest = (bits - last..bits).rfold(0, |rest, i| 2 * rest + usize::from(n.bit(i)));
        while rest >> SERIES_BITS > 0 {
            fraction.p.truncate(rest + 1);
            fraction.q.truncate(rest + 1);
            self.halve(modulus, &mut fraction, rest % 2 == 1);
            rest /= 2;
        }
        let Fraction { p: mut series, q } = fraction;
        series.resize(rest + 1, 0);
        for i in 1..=rest {
            let pairs = q[1..].iter().copied().zip(series[..i].iter().rev().copied());
            series[i] = modulus.sub(series[i], modulus.dot(pairs));
        }
        series[rest]
    }

    /// Keeps the terms of one parity. With P = P₀(y) + x·P₁(y) for y = x², and Q alike, they are
    /// P₀Q₀ − yP₁Q₁ or P₁Q₀ − P₀Q₁, over Q₀² − yQ₁².
    fn halve(self, modulus: Modulus, fraction: &mut Fraction, odd: bool) {
        let split = |whole: Vec<u64>| -> [Vec<u64>; 2] {
            let (pairs, last) = whole.as_chunks::<2>();
            let even = pairs.iter().map(|pair| pair[0]).chain(last.iter().copied());
            // No operand may be empty.
            let odd = pairs.iter().map(|pair| pair[1]).chain(pairs.is_empty().then_some(0));
            [even.collect(), odd.collect()]
        };
        let lens = [fraction.p.len(), fraction.q.len()];
        let [mut p0, p1] = split(core::mem::take(&mut fraction.p));
        let [q0, q1] = split(core::mem::take(&mut fraction.q));
        let minus_y_q1: Vec<u64> =
            [0].into_iter().chain(q1.iter().map(|&x| modulus.neg(x))).collect();
        let numerator = if odd {
            p0.iter_mut().for_each(|x| *x = modulus.neg(*x));
            [Pair::of(1, 2), Pair::of(0, 3)]
        } else {
            [Pair::of(0, 2), Pair::of(1, 4)]
        };
        let batch = Batch {
            layout: Layout::of_words(modulus.get() - 1),
            operands: &[&p0, &p1, &q0, &q1, &minus_y_q1].map(|words| digits_of(words)),
            sums: &[&numerator, &[Pair::of(2, 2), Pair::of(3, 4)]],
        };
        let parts = [&mut fraction.p, &mut fraction.q].into_iter().zip(lens);
        for ((part, len), sum) in parts.zip(self.residues(modulus, batch)) {
            *part = sum;
            part.truncate(len);
        }
    }
}
