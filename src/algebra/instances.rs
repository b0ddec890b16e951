//! The one-operation traits for standard types.

use super::{Group, Monoid, Semigroup};
use crate::Result;
#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

/// Concatenation.
#[cfg(feature = "alloc")]
impl Semigroup for String {
    fn combine(&self, other: &Self) -> Self {
        [self.as_str(), other].concat()
    }

    fn bit_size(&self) -> u64 {
        8 * self.len() as u64
    }
}

#[cfg(feature = "alloc")]
impl Monoid for String {
    fn identity() -> Self {
        Self::new()
    }
}

/// Concatenation. The limit on size counts the elements, and not what they own on the heap.
#[cfg(feature = "alloc")]
impl<T: Clone> Semigroup for Vec<T> {
    fn combine(&self, other: &Self) -> Self {
        [self.as_slice(), other].concat()
    }

    fn bit_size(&self) -> u64 {
        (self.len() as u64).saturating_mul(8 * size_of::<T>().max(1) as u64)
    }
}

#[cfg(feature = "alloc")]
impl<T: Clone> Monoid for Vec<T> {
    fn identity() -> Self {
        Self::new()
    }
}

/// Any semigroup, with `None` added as its identity.
impl<T: Semigroup> Semigroup for Option<T> {
    fn combine(&self, other: &Self) -> Self {
        match (self, other) {
            (Some(a), Some(b)) => Some(a.combine(b)),
            (only, None) | (None, only) => only.clone(),
        }
    }

    fn try_combine(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Some(a), Some(b)) => a.try_combine(b).map(Some),
            _ => Ok(self.combine(other)),
        }
    }

    fn bit_size(&self) -> u64 {
        self.as_ref().map_or(0, T::bit_size)
    }

    fn squaring_steps(&self) -> u64 {
        self.as_ref().map_or(0, T::squaring_steps)
    }
}

impl<T: Semigroup> Monoid for Option<T> {
    fn identity() -> Self {
        None
    }
}

/// The group with one element.
impl Semigroup for () {
    fn combine(&self, _: &Self) {}
}

impl Monoid for () {
    fn identity() {}
}

impl Group for () {
    fn inverse(&self) {}
}

macro_rules! tuple {
    ($($part:ident $i:tt)+) => {
        /// Each part with its own operation.
        impl<$($part: Semigroup),+> Semigroup for ($($part,)+) {
            fn combine(&self, other: &Self) -> Self {
                ($(self.$i.combine(&other.$i),)+)
            }

            fn try_combine(&self, other: &Self) -> Result<Self> {
                Ok(($(self.$i.try_combine(&other.$i)?,)+))
            }

            fn bit_size(&self) -> u64 {
                0u64 $(.saturating_add(self.$i.bit_size()))+
            }

            fn squaring_steps(&self) -> u64 {
                0u64 $(.saturating_add(self.$i.squaring_steps()))+
            }
        }

        impl<$($part: Monoid),+> Monoid for ($($part,)+) {
            fn identity() -> Self {
                ($($part::identity(),)+)
            }
        }

        impl<$($part: Group),+> Group for ($($part,)+) {
            fn inverse(&self) -> Self {
                ($(self.$i.inverse(),)+)
            }

            fn try_inverse(&self) -> Result<Self> {
                Ok(($(self.$i.try_inverse()?,)+))
            }
        }
    };
}

tuple!(A 0);
tuple!(A 0 B 1);
tuple!(A 0 B 1 C 2);
tuple!(A 0 B 1 C 2 D 3);
tuple!(A 0 B 1 C 2 D 3 E 4);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5);
