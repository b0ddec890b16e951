//! A jump over n indices in about √n operations.
//!
//! The transition of the s steps from index start + s·i on is a matrix of polynomials in i, of
//! degree at most d·s. It is kept as its samples at i = 0, 1, …, d·s. Lagrange's formula gives
//! further samples with one product of polynomials an entry. Products of neighbouring samples are
//! then the samples for 2s steps. Once s is near √n, the n/s samples cover the whole range.
//!
//! The idea is that of Bostan, Gaudry and Schost, "Linear recurrences with polynomial coefficients
//! and application to integer factorization and Cartier-Manin operator", 2007.

use super::part::Jump;
use crate::Result;
use crate::holonomic::term::step::embed;
use crate::rings::Arithmetic;
use alloc::{vec, vec::Vec};

/// One pass has at most this many samples.
const MAX_POINTS: u64 = 1 << 24;

/// The products of residues for each sample of an entry, outside the products of polynomials.
const PRODUCTS_PER_SAMPLE: u128 = 6;

/// A bound on the samples for `count` steps, and so on the integers that are divided by.
pub(super) fn most_points(count: u128, degree: usize) -> u64 {
    (4 * count.saturating_mul(degree as u128).isqrt() + 4).min(MAX_POINTS.into()) as u64
}

/// The samples of one entry. A single value stands for a constant.
type Samples<E> = Vec<E>;

#[inline]
fn sample<E>(samples: &[E], i: usize) -> &E {
    &samples[i.min(samples.len() - 1)]
}

impl<A: Arithmetic> Jump<'_, A> {
    /// The most steps in one pass, so that its samples keep to the limit on size.
    fn longest_pass(&self) -> u128 {
        let bits = 8 * size_of::<A::Element>() + 64 * self.rule.ring.limb_modulus().len();
        let points = self.budget.limits().max_bits() / bits as u64 / self.rule.entries() as u64;
        u128::from(points.min(MAX_POINTS)).pow(2) / (16 * self.rule.degree().max(1) as u128)
    }

    /// The steps in a block for a pass over `count` steps. Doubling costs more for each sample than
    /// the last extension does, so that gets 3 to 12 times as many. `None` if blocks are too short.
    fn block_length(&self, count: u128) -> Option<usize> {
        let longest = (count / 3).checked_div(self.rule.degree() as u128)?.isqrt();
        (longest >= 2).then(|| 1 << longest.ilog2())
    }

    /// The cost of [`by_samples`](Self::by_samples) on a target with this many entries.
    pub fn sampling_steps(&self, count: u128, entries: usize) -> Option<u128> {
        let (pass, rule) = (count.min(self.longest_pass()), &self.rule);
        let block = self.block_length(pass)?;
        let (known, blocks) = (rule.degree() * block, (pass / block as u128) as usize);
        let transforms = 8 * u128::from(self.polys().product_steps(known));
        let extending = transforms * (blocks / known + 5) as u128
            + self.products(PRODUCTS_PER_SAMPLE * (blocks + 4 * known) as u128);
        let per_entry = extending + self.products(2 * known as u128 * rule.order() as u128);
        let applying = (blocks + block) as u128 * entries as u128 * (rule.order() as u128 + 2);
        let first = (rule.degree() as u128 + 1) * u128::from(rule.step_products(rule.entries()));
        let steps = per_entry * rule.entries() as u128 + self.products(applying + first);
        Some(steps.saturating_mul(count.div_ceil(pass)))
    }

    /// Applies `count` steps from index `n` on to a state or a transition.
    pub fn by_samples(
        &self,
        target: &mut Vec<A::Element>,
        mut n: A::Element,
        mut count: u128,
    ) -> Result<()> {
        let (rule, longest) = (&self.rule, self.longest_pass());
        while count > 0 {
            let pass = count.min(longest);
            count -= pass;
            let Some(block) = self.block_length(pass) else {
                rule.step(&mut n, pass as u64, target)?;
                continue;
            };
            let (blocks, rest) = (pass / block as u128, pass % block as u128);
            let transitions = self.block_transitions(n.clone(), block, blocks as usize)?;
            let (mut next, entries) = (target.clone(), target.len());
            for i in 0..blocks as usize {
                for (entry, place) in next.iter_mut().enumerate() {
                    let later = |place: usize| sample(&transitions[place], i);
                    *place = rule.product_entry(later, |place| &target[place], entry, entries)?;
                }
                core::mem::swap(target, &mut next);
            }
            n = rule.ring.add(&n, &embed(rule.ring, (pass - rest) as i128)?)?;
            rule.step(&mut n, rest as u64, target)?;
        }
        Ok(())
    }

    /// For each entry, its values in the transitions of `blocks` consecutive blocks from `n` on.
    fn block_transitions(
        &self,
        mut n: A::Element,
        block: usize,
        blocks: usize,
    ) -> Result<Vec<Samples<A::Element>>> {
        let (rule, entries) = (&self.rule, self.rule.entries());
        let factorials = Factorials::new(rule.ring, blocks)?;
        let (mut all, mut degree) = (vec![Vec::new(); entries], rule.degree());
        for _ in 0..=degree {
            let mut companion = rule.identity();
            rule.step(&mut n, 1, &mut companion)?;
            all.iter_mut().zip(companion).for_each(|(samples, entry)| samples.push(entry));
        }
        for _ in 0..block.ilog2() {
            self.extend(&mut all, degree, 4 * degree + 2, &factorials)?;
            degree *= 2;
            let doubled = |entry, i: usize| {
                let later = |place: usize| sample(&all[place], 2 * i + 1);
                rule.product_entry(later, |place| sample(&all[place], 2 * i), entry, entries)
            };
            let samples = |entry| (0..=degree).map(|i| doubled(entry, i)).collect();
            all = (0..entries).map(samples).collect::<Result<_>>()?;
        }
        self.extend(&mut all, degree, blocks, &factorials)?;
        Ok(all)
    }

    /// From the values of polynomials at 0, …, `degree` to those at the first `count` points:
    /// P(t) = t!/(t − D − 1)! · Σ P(i)·wᵢ/(t − i), where wᵢ = (−1)^(D − i)/(i!·(D − i)!).
    fn extend(
        &self,
        all: &mut [Samples<A::Element>],
        degree: usize,
        count: usize,
        Factorials { values, inverses, reciprocals }: &Factorials<A::Element>,
    ) -> Result<()> {
        let ring = self.rule.ring;
        let weights = table(degree + 1, |i| {
            let weight = ring.mul(&inverses[i], &inverses[degree - i])?;
            if (degree - i) % 2 == 1 { ring.neg(&weight) } else { Ok(weight) }
        })?;
        let scales =
            table(count - degree - 1, |j| ring.mul(&values[degree + 1 + j], &inverses[j]))?;
        for samples in all {
            if samples.iter().all(|value| *value == samples[0]) {
                samples.truncate(1);
                continue;
            }
            let weighted = table(degree + 1, |i| ring.mul(&samples[i], &weights[i]))?;
            let sums = self.polys().low_product(&weighted, reciprocals, count - 1)?;
            samples.reserve_exact(scales.len());
            for (sum, scale) in sums[degree..].iter().zip(&scales) {
                samples.push(ring.mul(sum, scale)?);
            }
        }
        Ok(())
    }
}

/// i!, 1/i! and 1/(i + 1), for the first few i.
struct Factorials<E> {
    values: Vec<E>,
    inverses: Vec<E>,
    reciprocals: Vec<E>,
}

impl<E: Clone> Factorials<E> {
    fn new<A: Arithmetic<Element = E>>(ring: A, count: usize) -> Result<Self> {
        let (one, mut integer, mut values) = (ring.one(), ring.zero(), vec![ring.one(); count]);
        for i in 1..count {
            integer = ring.add(&integer, &one)?;
            values[i] = ring.mul(&values[i - 1], &integer)?;
        }
        let mut inverses = vec![ring.inv(&values[count - 1])?; count];
        for i in (1..count).rev() {
            inverses[i - 1] = ring.mul(&inverses[i], &integer)?;
            integer = ring.sub(&integer, &one)?;
        }
        let reciprocals = table(count - 1, |i| ring.mul(&values[i], &inverses[i + 1]))?;
        Ok(Self { values, inverses, reciprocals })
    }
}

/// Collects into one allocation, which an iterator of results would not.
fn table<E>(count: usize, entry: impl Fn(usize) -> Result<E>) -> Result<Vec<E>> {
    let mut table = Vec::with_capacity(count);
    for i in 0..count {
        table.push(entry(i)?);
    }
    Ok(table)
}
