//! Complex numbers over any commutative ring that num-complex accepts.

use crate::algebra::{Family, Field, Kind, Ring, Semiring, subtract};
use crate::{Error, Result};
use num_complex::Complex;
use num_traits::Num;

impl<T: Ring + Num> Semiring for Complex<T> {
    const COMMUTATIVE: bool = T::COMMUTATIVE;
    const KIND: Kind<Self> = match T::KIND {
        Kind::Float { complex: false, digits, .. } => Kind::Float {
            complex: true,
            digits,
            to_parts: |z| [to_f64(&z.re), to_f64(&z.im)],
            from_parts: |[re, im]| Self::new(from_f64(re), from_f64(im)),
        },
        _ => Kind::Opaque,
    };

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(self.re.try_add(&other.re)?, self.im.try_add(&other.im)?))
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        let re = subtract(&self.re.try_mul(&other.re)?, &self.im.try_mul(&other.im)?)?;
        let im = T::dot_product([(&self.re, &other.im), (&self.im, &other.re)].into_iter())?;
        Ok(Self::new(re, im))
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(subtract(&self.re, &other.re)?, subtract(&self.im, &other.im)?))
    }

    fn try_inv(&self) -> Result<Self> {
        // The norm of a float can overflow or vanish where the inverse does not.
        let scale = match T::KIND.family() {
            Family::Float => [&self.re, &self.im][usize::from(is_taller(self))].try_inv()?,
            _ => T::one(),
        };
        let (re, im) = (self.re.try_mul(&scale)?, self.im.try_mul(&scale)?);
        let norm = match T::dot_product([(&re, &re), (&im, &im)].into_iter()) {
            Err(_) if T::KIND.family() == Family::Integer => return Err(Error::NotInvertible),
            norm => norm?,
        };
        let factor = norm.try_inv()?.try_mul(&scale)?;
        Ok(Self::new(re.try_mul(&factor)?, subtract(&T::zero(), &im.try_mul(&factor)?)?))
    }

    fn bit_size(&self) -> u64 {
        self.re.bit_size() + self.im.bit_size()
    }

    #[inline]
    fn gcd_steps(&self) -> u64 {
        self.re.gcd_steps().saturating_add(self.im.gcd_steps()).saturating_mul(2)
    }
}

impl<T: Ring + Num> Ring for Complex<T> {}

/// Only over an ordered field is −1 sure to have no square root already.
impl<T: Field + Num + PartialOrd> Field for Complex<T> {}

fn is_taller<T: Semiring>(z: &Complex<T>) -> bool {
    to_f64(&z.im).abs() > to_f64(&z.re).abs()
}

#[inline]
fn to_f64<T: Semiring>(part: &T) -> f64 {
    let Kind::Float { to_parts, .. } = T::KIND else { unreachable!("the parts are floats") };
    to_parts(part)[0]
}

#[inline]
fn from_f64<T: Semiring>(part: f64) -> T {
    let Kind::Float { from_parts, .. } = T::KIND else { unreachable!("the parts are floats") };
    from_parts([part, 0.0])
}
