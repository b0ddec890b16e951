//! Between [`BigMod`] and integers or text.

use super::{BigMod, ConstModulus};
use crate::algebra::Exponent;
use crate::number::limbs::{LimbModulus, natural};
use crate::{Error, Result};
use core::{fmt, str::FromStr};

impl<M: ConstModulus<N>, const N: usize> BigMod<M, N> {
    /// Takes in `N` limbs at a time, from the top.
    fn from_integer(value: impl Exponent) -> Self {
        value.with_parts(|negative, magnitude| {
            let rest = magnitude.words().chunks(N).rfold([0; N], |above, chunk| {
                let mut number = [[0; N], above];
                number[0][..chunk.len()].copy_from_slice(chunk);
                LimbModulus::new(&M::LIMBS).reduce(number.as_flattened_mut());
                number[0]
            });
            if negative { -Self::from_limbs(rest) } else { Self::from_limbs(rest) }
        })
    }
}

macro_rules! from_integers {
    ($($int:ty),* => |$value:ident| $residue:expr) => {$(
        /// Reduces; a negative value reduces upward.
        impl<M: ConstModulus<N>, const N: usize> From<$int> for BigMod<M, N> {
            #[inline]
            fn from($value: $int) -> Self {
                $residue
            }
        }
    )*};
}

from_integers!(bool, u8, u16, u32, u64, usize => |value| Self::new(value as u64));
from_integers!(i8, i16, i32, i64, isize => |value| Self::from_signed(value as i64));
from_integers!(i128, u128 => |value| Self::from_integer(value));
#[cfg(feature = "bigint")]
from_integers!(
    num_bigint::BigInt, &num_bigint::BigInt, num_bigint::BigUint, &num_bigint::BigUint
    => |value| Self::from_integer(value)
);

#[cfg(feature = "bigint")]
impl<M: ConstModulus<N>, const N: usize> From<BigMod<M, N>> for num_bigint::BigUint {
    fn from(residue: BigMod<M, N>) -> Self {
        crate::number::limbs::big_from_limbs(&residue.value())
    }
}

/// Reads a decimal integer of any length with an optional sign, and reduces it.
impl<M: ConstModulus<N>, const N: usize> FromStr for BigMod<M, N> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        crate::rings::modular::parse_residue(text)
    }
}

impl<M: ConstModulus<N>, const N: usize> fmt::Display for BigMod<M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Decimal(self.value()).fmt(f)
    }
}

impl<M: ConstModulus<N>, const N: usize> fmt::Debug for BigMod<M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} (mod {})", Decimal(M::LIMBS))
    }
}

/// Writes limbs with no allocator.
struct Decimal<const N: usize>([u64; N]);

impl<const N: usize> fmt::Display for Decimal<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A limb has at most twenty digits.
        let (mut text, mut number) = ([[b'0'; 20]; N], self.0);
        let text = text.as_flattened_mut();
        for digits in text.rchunks_mut(19) {
            if natural::bit_length(&number) == 0 {
                break;
            }
            let mut rest = core::mem::replace(&mut number, [0; N]);
            LimbModulus::new(&[10u64.pow(19)]).divide(&mut rest, &mut number);
            for digit in digits.iter_mut().rev() {
                (*digit, rest[0]) = (b'0' + (rest[0] % 10) as u8, rest[0] / 10);
            }
        }
        let start = text.iter().position(|&digit| digit != b'0').unwrap_or(text.len() - 1);
        f.pad_integral(true, "", str::from_utf8(&text[start..]).expect("digits are ASCII"))
    }
}
