//! A finite group as a value.

use crate::algebra::{Group, Limbs, square_and_multiply};
use crate::{Result, budget::Budget, cost};
use core::hash::{Hash, Hasher};
use num_bigint::BigUint;

/// The operation of a finite group. No inverse is asked for, because a power gives it.
pub(crate) trait GroupLaw {
    type Element: Clone + PartialEq;

    fn identity(&self) -> Self::Element;

    fn combine(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// A word that equal elements share. Its high bits should look random.
    fn fingerprint(&self, a: &Self::Element) -> u64;

    /// The cost of one operation and one fingerprint.
    fn steps(&self) -> u64;

    /// The bits of an element and the steps of squaring it, where the group may not be finite.
    fn measure(&self, _: &Self::Element) -> (u64, u64) {
        (0, 0)
    }

    fn power(&self, base: &Self::Element, n: &BigUint, budget: &Budget) -> Result<Self::Element> {
        if n.bits() == 0 {
            return Ok(self.identity());
        }
        budget.stage(self.steps().saturating_mul(n.bits() + n.count_ones() - 2), || {
            let words = n.to_u64_digits();
            let combine = |a: &_, b: &_| self.combine(a, b);
            square_and_multiply(base, Limbs::new(&words), combine, |a| self.measure(a), budget)
        })
    }
}

/// The operation of the type `G`.
pub(super) struct TypeLaw<G, F> {
    identity: G,
    fingerprint: F,
    steps: u64,
}

impl<G: Group, F: Fn(&G) -> u64> TypeLaw<G, F> {
    /// An operation is taken to cost as much as a product of two numbers of the size of `sample`.
    pub fn new(sample: &G, fingerprint: F) -> Self {
        let bits = sample.bit_size().max(8 * size_of::<G>() as u64);
        let product = if bits <= 64 { 4 } else { cost::product(bits, bits) };
        let steps = product.saturating_add(sample.squaring_steps());
        Self { identity: G::identity(), fingerprint, steps }
    }
}

impl<G: Group + PartialEq, F: Fn(&G) -> u64> GroupLaw for TypeLaw<G, F> {
    type Element = G;

    fn identity(&self) -> G {
        self.identity.clone()
    }

    #[inline]
    fn combine(&self, a: &G, b: &G) -> Result<G> {
        a.try_combine(b)
    }

    #[inline]
    fn fingerprint(&self, a: &G) -> u64 {
        (self.fingerprint)(a)
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn measure(&self, a: &G) -> (u64, u64) {
        (a.bit_size(), a.squaring_steps())
    }
}

/// A quick hash with no random seed, so that a search takes the same course on every run.
#[inline]
pub(crate) fn fingerprint<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut mixer = Mixer(0);
    value.hash(&mut mixer);
    mixer.finish()
}

struct Mixer(u64);

impl Mixer {
    /// The fractional part of the golden ratio.
    const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
}

impl Hasher for Mixer {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * u128::from(Self::SPREAD);
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        words.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        if !rest.is_empty() {
            self.write_u64(rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.wrapping_mul(Self::SPREAD)
    }
}
