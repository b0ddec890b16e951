//! Integers of any size.

use crate::algebra::{Kind, Ring, Semiring};
use crate::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::CheckedSub;

macro_rules! big_semiring {
    ($big:ty, $from_big:expr) => {
        impl Semiring for $big {
            const COMMUTATIVE: bool = true;
            const KIND: Kind<Self> =
                Kind::BigInteger { to_big: |x| x.clone().into(), from_big: $from_big };

            fn try_add(&self, other: &Self) -> Result<Self> {
                Ok(self + other)
            }

            fn try_mul(&self, other: &Self) -> Result<Self> {
                Ok(self * other)
            }

            fn try_sub(&self, other: &Self) -> Result<Self> {
                CheckedSub::checked_sub(self, other).ok_or_else(Error::overflow::<Self>)
            }

            fn add_product(&mut self, a: &Self, b: &Self) -> Result<()> {
                *self += a.try_mul(b)?;
                Ok(())
            }

            fn bit_size(&self) -> u64 {
                self.bits()
            }
        }
    };
}

big_semiring!(BigInt, Some);
big_semiring!(BigUint, |x| x.try_into().ok());

impl Ring for BigInt {}
