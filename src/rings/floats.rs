//! Floats, which obey the laws of a field up to rounding.

use super::float_sums::mended;
use crate::algebra::{Field, Kind, Ring, Semiring, dot_by_steps};
use crate::{Error, Result};

macro_rules! float_fields {
    ($($float:ty),*) => {$(
        impl Semiring for $float {
            const COMMUTATIVE: bool = true;
            const KIND: Kind<Self> = Kind::Float {
                complex: false,
                digits: <$float>::MANTISSA_DIGITS,
                to_parts: |x| [f64::from(*x), 0.0],
                from_parts: |[real, _]| real as $float,
            };

            #[inline]
            fn try_sub(&self, other: &Self) -> Result<Self> {
                Ok(self - other)
            }

            fn try_inv(&self) -> Result<Self> {
                if *self == 0.0 { Err(Error::NotInvertible) } else { Ok(self.recip()) }
            }

            #[inline]
            fn dot_product<'a>(
                pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone,
            ) -> Result<Self> {
                Ok(mended(dot_by_steps(pairs.clone())?, pairs))
            }
        }

        impl Ring for $float {}

        impl Field for $float {}
    )*};
}

float_fields!(f32, f64);
