//! The values of a ring as the flat lists of limbs that [`kernel::limbs`](crate::kernel::limbs) takes.

use super::Arithmetic;
use crate::algebra::Kind;
use crate::kernel::limbs::{Reducer, WIDEST};
#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

/// The conversions of a ring of wrapping words, or of residues of several limbs.
pub(crate) struct LimbForm<'a, T> {
    pub reducer: Reducer<'a>,
    kind: Kind<T>,
    /// The limbs that the ring's own conversions take, which can be one more than the kernel's.
    limbs: usize,
}

impl<'a, T> LimbForm<'a, T> {
    /// `None` for any other ring, and for a modulus that the kernel does not serve.
    #[inline]
    pub fn of(ring: &'a impl Arithmetic<Element = T>) -> Option<Self> {
        let (kind, modulus) = (ring.kind(), ring.limb_modulus());
        let reducer = match kind {
            Kind::Wrapping { bits, .. } => Reducer::PowerOfTwo(bits as usize),
            Kind::BigResidue { .. } => Reducer::new(modulus)?,
            _ => return None,
        };
        Some(Self { reducer, kind, limbs: modulus.len() })
    }

    /// Writes the values to the start of `list`.
    #[inline]
    pub fn write(&self, values: &[T], list: &mut [u64]) {
        let width = self.reducer.width();
        let places = values.iter().zip(list.chunks_exact_mut(width));
        match self.kind {
            Kind::Wrapping { bits, to_word, .. } => places.for_each(|(value, place)| {
                let word = to_word(value) & u128::MAX >> (128 - bits);
                place.copy_from_slice(&[word as u64, (word >> 64) as u64][..width]);
            }),
            Kind::BigResidue { to_limbs, .. } => {
                let limbs = &mut [0; WIDEST + 1][..self.limbs];
                for (value, place) in places {
                    to_limbs(value, limbs);
                    place.copy_from_slice(&limbs[..width]);
                }
            }
            _ => unreachable!("no other ring has this form"),
        }
    }

    /// The values in a list.
    #[inline]
    pub fn read(&self, list: &[u64]) -> impl Iterator<Item = T> {
        let mut limbs = [0; WIDEST + 1];
        list.chunks_exact(self.reducer.width()).map(move |residue| {
            limbs[..residue.len()].copy_from_slice(residue);
            match self.kind {
                Kind::Wrapping { from_word, .. } => {
                    from_word(u128::from(limbs[1]) << 64 | u128::from(limbs[0]))
                }
                Kind::BigResidue { from_limbs, .. } => from_limbs(&limbs[..self.limbs]),
                _ => unreachable!("no other ring has this form"),
            }
        })
    }

    /// The `count` values that `work` writes, given both operands as lists.
    #[cfg(feature = "alloc")]
    pub fn on_lists(
        &self,
        operands: [&[T]; 2],
        count: usize,
        work: impl FnOnce([&[u64]; 2], &mut [u64]),
    ) -> Vec<T> {
        let list = |values: &[T]| {
            let mut list = vec![0; values.len() * self.reducer.width()];
            self.write(values, &mut list);
            list
        };
        let left = list(operands[0]);
        let right = (!core::ptr::eq(operands[0], operands[1])).then(|| list(operands[1]));
        let mut out = vec![0; count * self.reducer.width()];
        work([&left, right.as_ref().unwrap_or(&left)], &mut out);
        self.read(&out).collect()
    }
}
