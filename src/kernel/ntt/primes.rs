//! Sums of products over the integers or any modulus, by the Chinese remainder theorem.

use super::batch::{Batch, Plan};
use super::buffer::Buffer;
use super::parallel;
use super::ring::{MODULUS_BOUND, Ring};
use super::roots::{Roots, longest_transform};
use crate::kernel::Isa;
use crate::number::Modulus;
use alloc::vec::Vec;
use core::ops::Range;

/// The largest primes below 2³⁰ with transforms of length [`LONGEST`]. Their product is above
/// 2¹⁷⁷, which holds a signed sum of 2⁴⁸ products of words.
pub(super) const PRIMES: [u64; 6] =
    [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];
const LONGEST: usize = 1 << 23;

/// Each prime with the inverses, modulo it, of those before it.
const GARNER: [(Modulus, [u64; PRIMES.len()]); PRIMES.len()] = {
    let mut table = [(Modulus::new(1), [0; PRIMES.len()]); PRIMES.len()];
    let mut i = 0;
    while i < PRIMES.len() {
        let prime = Modulus::new(PRIMES[i]);
        table[i].0 = prime;
        let mut j = 0;
        while j < i {
            table[i].1[j] = prime.inverse(prime.reduce(PRIMES[j])).unwrap();
            j += 1;
        }
        i += 1;
    }
    table
};

/// The fewest primes whose product is above `bound`, with a margin for its rounding.
pub(super) fn primes_for(bound: f64) -> usize {
    let mut capacity = 0.999;
    let enough = PRIMES.iter().position(|&prime| {
        capacity *= prime as f64;
        capacity > bound
    });
    1 + enough.expect("no memory holds operands this long")
}

/// The coefficients of sums, in the mixed radix of the first primes.
pub(super) struct Columns {
    /// Row i holds the digits of weight p₀·…·pᵢ₋₁.
    pub rows: Vec<Buffer>,
    /// For each sum, where it lies in a row.
    pub places: Vec<Range<usize>>,
}

impl Columns {
    /// The sums of the digits times their `weights`, each passed through `finish`.
    pub fn weighted<T>(
        &self,
        sum: usize,
        weights: [u64; PRIMES.len()],
        finish: impl Fn(u128) -> T,
    ) -> Vec<T> {
        match self.rows.len() {
            1 => self.unrolled::<1, T>(sum, weights, finish),
            2 => self.unrolled::<2, T>(sum, weights, finish),
            3 => self.unrolled::<3, T>(sum, weights, finish),
            4 => self.unrolled::<4, T>(sum, weights, finish),
            5 => self.unrolled::<5, T>(sum, weights, finish),
            _ => self.unrolled::<6, T>(sum, weights, finish),
        }
    }

    fn unrolled<const ROWS: usize, T>(
        &self,
        sum: usize,
        weights: [u64; PRIMES.len()],
        finish: impl Fn(u128) -> T,
    ) -> Vec<T> {
        let dot = |digits: [u32; ROWS]| {
            (0..ROWS).map(|i| u128::from(digits[i]) * u128::from(weights[i])).sum()
        };
        self.digits(sum).map(|digits| finish(dot(digits))).collect()
    }

    /// The lowest digits of each coefficient of a sum.
    #[inline(always)]
    pub fn digits<const ROWS: usize>(
        &self,
        sum: usize,
    ) -> impl ExactSizeIterator<Item = [u32; ROWS]> {
        let (start, len) = (self.places[sum].start, self.places[sum].len());
        let rows: [&[u32]; ROWS] = core::array::from_fn(|i| &self.rows[i][start..][..len]);
        (0..len).map(move |i| core::array::from_fn(|row| rows[row][i]))
    }
}

/// The weights of the rows of [`Columns`], where `times` multiplies by a prime.
pub(super) fn weights(one: u64, times: impl Fn(u64, u64) -> u64) -> [u64; PRIMES.len()] {
    let mut next = one;
    PRIMES.map(|prime| {
        let weight = next;
        next = times(weight, prime);
        weight
    })
}

/// What a test varies: the instructions, and the length at which operands are cut into blocks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Engine {
    pub isa: Isa,
    pub longest: usize,
}

impl Engine {
    pub fn best() -> Self {
        Self { isa: Isa::best(), longest: LONGEST }
    }

    /// The sums modulo the product of the first `count` primes.
    pub fn columns(self, batch: Batch<'_>, count: usize) -> Columns {
        let plan = Plan::new(batch, self.longest);
        let mut rows: Vec<Buffer> = (0..count).map(|_| Buffer::zeros(plan.output_len())).collect();
        let jobs = rows.iter_mut().zip(&GARNER);
        parallel::each_with(
            jobs,
            2 * plan.output_len(),
            || plan.scratch(),
            |scratch, (row, (prime, _))| {
                let roots = Roots::find(self.isa, *prime, plan.row_len());
                plan.run(&roots.expect("each of the primes has these roots"), scratch, row);
            },
        );
        for (i, &(prime, inverses)) in GARNER.iter().enumerate().take(count).skip(1) {
            let (lower, rest) = rows.split_at_mut(i);
            let ring = Ring::new(self.isa, prime);
            for (digits, inverse) in lower.iter().zip(inverses) {
                ring.mix(&mut rest[0], digits, [inverse, prime.neg(inverse)]);
            }
        }
        Columns { rows, places: plan.places }
    }

    /// The sums, which have no negative pair, modulo any word.
    pub fn residues(self, modulus: Modulus, batch: Batch<'_>) -> Vec<Vec<u64>> {
        let widen = |row: &[u32], places: &[Range<usize>]| {
            let sum = |place: &Range<usize>| row[place.clone()].iter().map(|&x| x.into()).collect();
            places.iter().map(sum).collect()
        };
        if let Some((row, places)) = self.directly(modulus, batch) {
            return widen(&row, &places);
        }
        let mut columns = self.columns(batch, primes_for(batch.bound()));
        let weights =
            weights(modulus.one(), |weight, prime| modulus.mul(weight, modulus.reduce(prime)));
        if let [row, higher @ ..] = &mut columns.rows[..]
            && modulus.get() < MODULUS_BOUND
            && !higher.is_empty()
        {
            let ring = Ring::new(self.isa, modulus);
            for (digits, &weight) in higher.iter().zip(&weights[1..]) {
                ring.mix(row, digits, [modulus.one(), weight]);
            }
            return widen(row, &columns.places);
        }
        // A digit is below 2³⁰ and a weight below the modulus, so the high word is reduced.
        let reduce = |x: u128| modulus.reduce_pair((x >> 64) as u64, x as u64);
        (0..batch.sums.len()).map(|sum| columns.weighted(sum, weights, reduce)).collect()
    }

    /// By transforms modulo the modulus itself, unless they are so short that the products of
    /// blocks, whose count is quadratic, would cost more than further primes.
    fn directly(self, modulus: Modulus, batch: Batch<'_>) -> Option<(Buffer, Vec<Range<usize>>)> {
        let longest = longest_transform(modulus).min(self.longest);
        if longest < self.longest && batch.greatest(|lens| lens[0]) > 4 * longest {
            return None;
        }
        let plan = Plan::new(batch, longest);
        let roots = Roots::find(self.isa, modulus, plan.row_len())?;
        let mut row = Buffer::zeros(plan.output_len());
        plan.run(&roots, &mut plan.scratch(), &mut row);
        Some((row, plan.places))
    }
}
