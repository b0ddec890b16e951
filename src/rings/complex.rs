//! Complex numbers over any commutative ring that num-complex accepts.

use super::float_sums::{from_parts, mended, parts};
use crate::algebra::{Family, Field, Kind, Ring, Semiring, dot_by_steps, subtract};
use crate::{Error, Result};
use num_complex::Complex;
use num_traits::{Num, Zero};

impl<T: Ring + Num> Semiring for Complex<T> {
    const COMMUTATIVE: bool = T::COMMUTATIVE;
    const KIND: Kind<Self> = match T::KIND {
        Kind::Float { complex: false, digits, .. } => Kind::Float {
            complex: true,
            digits,
            to_parts: |z| [parts(&z.re)[0], parts(&z.im)[0]],
            from_parts: |[re, im]| Self::new(from_parts([re, 0.0]), from_parts([im, 0.0])),
        },
        _ => Kind::Opaque,
    };

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(self.re.try_add(&other.re)?, self.im.try_add(&other.im)?))
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        let product = plain_product(self, other)?;
        if const { Self::KIND.family().is(Family::Float) } {
            return Ok(mended(product, core::iter::once((self, other))));
        }
        Ok(product)
    }

    #[inline]
    fn dot_product<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Result<Self> {
        if const { Self::KIND.family().is(Family::Float) } {
            let mut products = pairs.clone().map(|(a, b)| plain_product(a, b));
            let first = products.next().unwrap_or(Ok(Self::zero()))?;
            return Ok(mended(products.try_fold(first, |sum, z| sum.try_add(&z?))?, pairs));
        }
        dot_by_steps(pairs)
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(subtract(&self.re, &other.re)?, subtract(&self.im, &other.im)?))
    }

    fn try_inv(&self) -> Result<Self> {
        if const { Self::KIND.family().is(Family::Float) } && !self.is_zero() {
            return Ok(from_parts(float_inverse(parts(self))));
        }
        let (re, im) = (&self.re, &self.im);
        let norm = match T::dot_product([(re, re), (im, im)].into_iter()) {
            Err(_) if T::KIND.family() == Family::Integer => return Err(Error::NotInvertible),
            norm => norm?,
        };
        let factor = norm.try_inv()?;
        Ok(Self::new(re.try_mul(&factor)?, subtract(&T::zero(), &im.try_mul(&factor)?)?))
    }

    fn bit_size(&self) -> u64 {
        self.re.bit_size() + self.im.bit_size()
    }

    #[inline]
    fn gcd_steps(&self) -> u64 {
        self.re.gcd_steps().saturating_add(self.im.gcd_steps()).saturating_mul(2)
    }

    #[inline]
    fn standard_form(&self) -> Result<Option<Self>> {
        Ok(match (self.re.standard_form()?, self.im.standard_form()?) {
            (None, None) => None,
            (re, im) => Some(Self::new(
                re.unwrap_or_else(|| self.re.clone()),
                im.unwrap_or_else(|| self.im.clone()),
            )),
        })
    }
}

impl<T: Ring + Num> Ring for Complex<T> {}

/// Only over an ordered field is −1 sure to have no square root already.
impl<T: Field + Num + PartialOrd> Field for Complex<T> {}

#[inline]
fn plain_product<T: Ring + Num>(a: &Complex<T>, b: &Complex<T>) -> Result<Complex<T>> {
    let re = subtract(&a.re.try_mul(&b.re)?, &a.im.try_mul(&b.im)?)?;
    let pairs = [(&a.re, &b.im), (&a.im, &b.re)].into_iter();
    // Floats are mended once, as a whole.
    let is_float = const { Complex::<T>::KIND.family().is(Family::Float) };
    Ok(Complex::new(re, if is_float { dot_by_steps(pairs)? } else { T::dot_product(pairs)? }))
}

/// The inverse of a float that is not zero. Its norm can overflow or vanish where the inverse does
/// not, so the larger part is divided out first.
fn float_inverse([re, im]: [f64; 2]) -> [f64; 2] {
    let size = re.abs().max(im.abs());
    if size.is_infinite() && !re.is_nan() && !im.is_nan() {
        return [0f64.copysign(re), 0f64.copysign(-im)];
    }
    let (re, im) = (re / size, im / size);
    let norm = re * re + im * im;
    [re / norm / size, (0.0 - im) / norm / size]
}
