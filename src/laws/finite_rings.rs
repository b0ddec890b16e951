//! quickcheck's `Arbitrary` for the rings whose modulus or polynomial is in the type.

use super::primitives::{below, uniform_word};
use crate::rings::{BigMod, ConstModulus, Extension, Gf2k, Irreducible};
use alloc::boxed::Box;
use core::array::from_fn;
use quickcheck::{Arbitrary, Gen};

/// One value in three is an edge: near 0 or the modulus, or made of empty and full limbs. Shrinks
/// towards 0.
impl<M: ConstModulus<N>, const N: usize> Arbitrary for BigMod<M, N> {
    fn arbitrary(g: &mut Gen) -> Self {
        match below(g, 6) {
            0 => Self::from_signed(below(g, 5) as i64 - 2),
            1 => Self::from_limbs(from_fn(|_| [0, 1, 1 << 63, u64::MAX][below(g, 4)])),
            _ => Self::from_limbs(from_fn(|_| uniform_word(g))),
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.value().shrink().map(Self::from_limbs))
    }
}

/// One value in three is an edge: 0, 1, t, the highest bit or all bits. Shrinks towards 0.
impl<const K: u32, const P: u128> Arbitrary for Gf2k<K, P> {
    fn arbitrary(g: &mut Gen) -> Self {
        let all = u128::MAX >> (128 - K);
        Self::new(match below(g, 3) {
            0 => [0, 1, 2, 1 << (K - 1), all][below(g, 5)],
            _ => (u128::from(uniform_word(g)) << 64 | u128::from(uniform_word(g))) & all,
        })
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.value().shrink().map(Self::new))
    }
}

/// Each coefficient is drawn and shrunk as the base does it.
impl<P: Irreducible<K, Base: Arbitrary>, const K: usize> Arbitrary for Extension<P, K> {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::new(from_fn(|_| Arbitrary::arbitrary(g)))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.coefficients().shrink().map(Self::new))
    }
}
