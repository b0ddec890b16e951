//! The residues modulo a run-time number of any size, as a ring.

use super::Arithmetic;
use crate::algebra::{Family, Kind};
use crate::number::limbs::{BigModulus, big_from_limbs, big_to_limbs};
use crate::{Error, Result};
use num_bigint::BigUint;
use num_traits::Zero;

impl Arithmetic for &BigModulus {
    type Element = BigUint;

    const COMMUTATIVE: bool = true;
    const FAMILY: Family = Family::BigResidue;

    fn kind(self) -> Kind<BigUint> {
        Kind::BigResidue { to_limbs: big_to_limbs, from_limbs: big_from_limbs }
    }

    fn limb_modulus(&self) -> &[u64] {
        self.limbs()
    }

    fn residue_steps(self) -> u64 {
        self.product_steps()
    }

    fn zero(self) -> BigUint {
        BigUint::ZERO
    }

    fn one(self) -> BigUint {
        BigModulus::one(self)
    }

    fn is_zero(self, a: &BigUint) -> bool {
        a.is_zero()
    }

    fn add(self, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        Ok(BigModulus::add(self, a, b))
    }

    fn sub(self, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        Ok(BigModulus::sub(self, a, b))
    }

    fn mul(self, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        Ok(BigModulus::mul(self, a, b))
    }

    fn inv(self, a: &BigUint) -> Result<BigUint> {
        self.inverse(a).ok_or(Error::NotInvertible)
    }

    fn has_negatives(self) -> bool {
        true
    }

    fn dot<'a>(
        self,
        pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)> + Clone,
    ) -> Result<BigUint> {
        Ok(BigModulus::dot(self, pairs))
    }

    /// Every residue counts as a full one, so sizes never seem to grow.
    fn bit_size(self, _: &BigUint) -> u64 {
        self.get().bits()
    }

    fn cost(self, _: &BigUint) -> u64 {
        self.product_steps()
    }
}
