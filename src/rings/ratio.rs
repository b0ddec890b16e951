//! Fractions of signed integers, with every operation checked.

use crate::algebra::{Field, Ring, Semiring, subtract};
use crate::{Error, Result};
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::Zero;
#[cfg(feature = "bigint")]
use {
    crate::algebra::{Family, Kind},
    num_rational::BigRational,
};

impl<T: Ring + Integer> Semiring for Ratio<T> {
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
        combined(self, other, T::try_add)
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
        combined(self, other, subtract)
    }

    fn try_inv(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::NotInvertible);
        }
        if *self.numer() > T::zero() {
            return Ok(self.recip());
        }
        let negate = |part| subtract(&T::zero(), part);
        Ok(Self::new_raw(negate(self.denom())?, negate(self.numer())?))
    }

    fn bit_size(&self) -> u64 {
        self.numer().bit_size() + self.denom().bit_size()
    }

    fn gcd_steps(&self) -> u64 {
        crate::cost::gcd(2 * self.bit_size(), self.denom().bit_size())
    }
}

impl<T: Ring + Integer> Ring for Ratio<T> {}

impl<T: Ring + Integer> Field for Ratio<T> {}

/// A sum or a difference. Only what the denominators share can cancel, so no other gcd is needed.
fn combined<T: Ring + Integer>(
    a: &Ratio<T>,
    b: &Ratio<T>,
    operation: fn(&T, &T) -> Result<T>,
) -> Result<Ratio<T>> {
    let shared = gcd(a.denom(), b.denom());
    let (a_rest, b_rest) = (a.denom().div_floor(&shared), b.denom().div_floor(&shared));
    let numer = operation(&a.numer().try_mul(&b_rest)?, &b.numer().try_mul(&a_rest)?)?;
    let cancelled = gcd(&numer, &shared);
    let denom = a_rest.try_mul(&b.denom().div_floor(&cancelled))?;
    Ok(Ratio::new_raw(numer.div_floor(&cancelled), denom))
}

/// The gcd with a positive `b`. It divides first, because num-bigint's own gcd is quadratic in the
/// larger number however small the other is.
pub(crate) fn gcd<T: Integer + Clone>(a: &T, b: &T) -> T {
    let rest = a.clone() % b.clone();
    if rest.is_zero() {
        return b.clone();
    }
    rest.gcd(&(b.clone() % rest.clone()))
}
