//! Primitive integers, with every operation checked.

use crate::algebra::{Description, Ring, Semiring, WideInt, dot_by_steps};
use crate::number::WideSum;
use crate::{Error, Result};

/// Conversions of a primitive integer, on a wrapper because traits have no `const fn`.
pub(crate) struct Primitive<T>(core::marker::PhantomData<T>);

macro_rules! primitive_semirings {
    ($($int:ty),*) => {$(
        impl Primitive<$int> {
            pub const SIGNED: bool = <$int>::MIN != 0;

            #[inline]
            pub const fn widen(value: &$int) -> WideInt {
                WideInt::from_bits(*value as u128, Self::SIGNED)
            }

            #[inline]
            pub const fn narrow(value: WideInt) -> Option<$int> {
                let truncated = value.to_bits() as $int;
                let back = Self::widen(&truncated);
                let same = back.negative == value.negative && back.magnitude == value.magnitude;
                if same { Some(truncated) } else { None }
            }
        }

        impl Semiring for $int {
            const DESCRIPTION: Description<Self> = match Primitive::<Self>::SIGNED {
                true => Description::signed_integer(|x| *x as i128, |wide| wide.try_into().ok()),
                false => Description::unsigned_integer(|x| *x as u128, |wide| wide.try_into().ok()),
            };

            #[inline]
            fn try_add(&self, other: &Self) -> Result<Self> {
                self.checked_add(*other).ok_or_else(Error::overflow::<Self>)
            }

            #[inline]
            fn try_mul(&self, other: &Self) -> Result<Self> {
                self.checked_mul(*other).ok_or_else(Error::overflow::<Self>)
            }

            #[inline]
            fn try_sub(&self, other: &Self) -> Result<Self> {
                self.checked_sub(*other).ok_or_else(Error::overflow::<Self>)
            }

            #[inline(always)]
            fn dot_product<'a>(
                pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone,
            ) -> Result<Self> {
                dot_by_steps(pairs.clone()).or_else(|overflow| {
                    let widen = Primitive::<Self>::widen;
                    let sum =
                        pairs.fold(WideSum::ZERO, |sum, (a, b)| sum.add_product(widen(a), widen(b)));
                    sum.total().and_then(Primitive::<Self>::narrow).ok_or(overflow)
                })
            }
        }
    )*};
}

primitive_semirings!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl Ring for i8 {}
impl Ring for i16 {}
impl Ring for i32 {}
impl Ring for i64 {}
impl Ring for i128 {}
impl Ring for isize {}
