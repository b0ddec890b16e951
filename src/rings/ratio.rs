//! Fractions of signed integers, with every operation checked.

use crate::algebra::{Field, Ring, Semiring};
use crate::{Error, Result};
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Zero};
#[cfg(feature = "bigint")]
use {
    crate::algebra::{Family, Kind},
    num_rational::BigRational,
};

impl<T: Ring + Integer + CheckedAdd + CheckedSub + CheckedMul> Semiring for Ratio<T> {
    const COMMUTATIVE: bool = true;
    #[cfg(feature = "bigint")]
    const KIND: Kind<Self> = match T::KIND.family() {
        Family::Integer | Family::BigInteger => Kind::Rational {
            to_ratio: |x| {
                let big = |part| T::KIND.to_big(part).expect("the parts are integers");
                BigRational::new_raw(big(x.numer()), big(x.denom()))
            },
            from_ratio: |x| {
                let (numer, denom) = x.into_raw();
                Some(Self::new_raw(T::KIND.narrow_big(numer)?, T::KIND.narrow_big(denom)?))
            },
        },
        _ => Kind::Opaque,
    };

    fn try_add(&self, other: &Self) -> Result<Self> {
        self.checked_add(other).ok_or_else(Error::overflow::<Self>)
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        // A square is in lowest terms already.
        let [first, second] = match self.numer() == other.numer() && self.denom() == other.denom() {
            true => [T::one(), T::one()],
            false => [gcd(self.numer(), other.denom()), gcd(other.numer(), self.denom())],
        };
        let numer = self.numer().div_floor(&first).try_mul(&other.numer().div_floor(&second))?;
        let denom = self.denom().div_floor(&second).try_mul(&other.denom().div_floor(&first))?;
        Ok(Self::new_raw(numer, denom))
    }

    fn try_sub(&self, other: &Self) -> Result<Self> {
        self.checked_sub(other).ok_or_else(Error::overflow::<Self>)
    }

    fn try_inv(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::NotInvertible);
        }
        if *self.numer() > T::zero() {
            return Ok(self.recip());
        }
        let negate = |part| T::zero().checked_sub(part).ok_or_else(Error::overflow::<Self>);
        Ok(Self::new_raw(negate(self.denom())?, negate(self.numer())?))
    }

    fn bit_size(&self) -> u64 {
        self.numer().bit_size() + self.denom().bit_size()
    }
}

impl<T: Ring + Integer + CheckedAdd + CheckedSub + CheckedMul> Ring for Ratio<T> {}

impl<T: Ring + Integer + CheckedAdd + CheckedSub + CheckedMul> Field for Ratio<T> {}

/// The gcd with a positive `b`. It divides first, because num-bigint's own gcd is quadratic in the
/// larger number however small the other is.
pub(crate) fn gcd<T: Integer + Clone>(a: &T, b: &T) -> T {
    let rest = a.clone() % b.clone();
    if rest.is_zero() {
        return b.clone();
    }
    rest.gcd(&(b.clone() % rest.clone()))
}
