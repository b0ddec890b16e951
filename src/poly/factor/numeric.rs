//! Residues as numbers, so that they can move from one modulus to another.
//!
//! Every type of residues is converted to one of the three rings here. The algorithms are then
//! compiled for those, and not for each type.

use crate::algebra::Kind;
use crate::number::Modulus;
use crate::number::limbs::{BigModulus, big_from_limbs, big_to_limbs};
use crate::rings::{Arithmetic, Native};
use alloc::{vec, vec::Vec};
use core::num::Wrapping;
use num_bigint::BigUint;
use num_traits::One;

/// A ring whose elements are the numbers below a modulus.
pub(crate) trait Numeric: Arithmetic {
    /// The residue of any number.
    fn element(self, number: &BigUint) -> Self::Element;

    fn number(element: &Self::Element) -> BigUint;

    fn elements(self, numbers: &[BigUint]) -> Vec<Self::Element> {
        numbers.iter().map(|number| self.element(number)).collect()
    }
}

impl Numeric for Modulus {
    fn element(self, number: &BigUint) -> u64 {
        number.iter_u64_digits().rfold(0, |high, low| self.reduce_pair(high, low))
    }

    fn number(element: &u64) -> BigUint {
        (*element).into()
    }
}

impl Numeric for Native<Wrapping<u128>> {
    fn element(self, number: &BigUint) -> Wrapping<u128> {
        let mut limbs = [0; 2];
        big_to_limbs(number, &mut limbs);
        Wrapping(u128::from(limbs[1]) << 64 | u128::from(limbs[0]))
    }

    fn number(element: &Wrapping<u128>) -> BigUint {
        element.0.into()
    }
}

impl Numeric for &BigModulus {
    fn element(self, number: &BigUint) -> BigUint {
        self.reduce(number.clone())
    }

    fn number(element: &BigUint) -> BigUint {
        element.clone()
    }
}

/// The modulus of a ring of residues.
pub(crate) fn modulus_of<A: Arithmetic>(ring: A) -> BigUint {
    match ring.kind() {
        Kind::Residue { modulus, .. } => modulus.into(),
        Kind::Wrapping { bits, .. } => BigUint::one() << bits,
        Kind::BigResidue { .. } => big_from_limbs(ring.limb_modulus()),
        _ => unreachable!("only residues come here"),
    }
}

/// Residues as numbers below their modulus.
pub(crate) fn numbers<A: Arithmetic>(ring: A, values: &[A::Element]) -> Vec<BigUint> {
    let mut limbs = vec![0; ring.limb_modulus().len()];
    let number = |value| match ring.kind() {
        Kind::Residue { to_word, .. } => to_word(value).into(),
        Kind::Wrapping { bits, to_word, .. } => (to_word(value) & u128::MAX >> (128 - bits)).into(),
        Kind::BigResidue { to_limbs, .. } => {
            to_limbs(value, &mut limbs);
            big_from_limbs(&limbs)
        }
        _ => unreachable!("only residues come here"),
    };
    values.iter().map(number).collect()
}
