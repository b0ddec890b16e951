//! The prime fields of arkworks, as they are.
//!
//! Only what the crate makes public is used here, so a field of any other library can do the same.

use crate::algebra::{Description, Field, Ring, Semiring};
use crate::{Error, Result};
use ark_ff::{Fp, FpConfig, PrimeField, SmallFp, SmallFpConfig};

/// `limbs` is the modulus, which may have zero limbs on top.
const fn description<F: PrimeField + Field>(mut limbs: &'static [u64]) -> Description<F> {
    while let [lower @ .., 0] = limbs {
        limbs = lower;
    }
    let residues = match *limbs {
        [word] => Description::residues(word, |x: &F| x.into_bigint().as_ref()[0], F::from),
        _ => Description::big_residues(limbs, to_limbs, from_limbs),
    };
    match F::TWO_ADICITY {
        0 => residues,
        log_order => residues.with_roots_of_unity(log_order, || F::TWO_ADIC_ROOT_OF_UNITY),
    }
}

fn to_limbs<F: PrimeField>(x: &F, limbs: &mut [u64]) {
    limbs.copy_from_slice(&x.into_bigint().as_ref()[..limbs.len()]);
}

fn from_limbs<F: PrimeField>(limbs: &[u64]) -> F {
    let mut number = F::BigInt::default();
    number.as_mut()[..limbs.len()].copy_from_slice(limbs);
    F::from_bigint(number).expect("a description is given only residues")
}

/// With the feature `ark-ff`, a prime field of arkworks is a [`Field`] with all the fast methods.
///
/// ```
/// use ark_bn254::Fr;
/// use recurra::prelude::*;
///
/// let fibonacci = Recurrence::new([1, 1], [0, 1]).map(Fr::from);
/// assert_eq!(fibonacci.nth(90), Fr::from(2_880_067_194_370_816_120u64));
/// assert_eq!(fibonacci.at(-2)?, Fr::from(-1));
/// # Ok::<(), recurra::Error>(())
/// ```
impl<P: FpConfig<N>, const N: usize> Semiring for Fp<P, N> {
    const DESCRIPTION: Description<Self> = description(&P::MODULUS.0);

    fn try_inv(&self) -> Result<Self> {
        P::inverse(self).ok_or(Error::NotInvertible)
    }
}

impl<P: FpConfig<N>, const N: usize> Ring for Fp<P, N> {}

impl<P: FpConfig<N>, const N: usize> Field for Fp<P, N> {}

impl<P: SmallFpConfig> Semiring for SmallFp<P> {
    const DESCRIPTION: Description<Self> = description(&<Self as PrimeField>::MODULUS.0);
}

impl<P: SmallFpConfig> Ring for SmallFp<P> {}

impl<P: SmallFpConfig> Field for SmallFp<P> {}
