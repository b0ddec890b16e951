//! A way around the orphan rule.

use super::operators::{identities, negation, operator};
use crate::algebra::{Ring, Semiring};
use core::fmt::{self, Debug};
use core::ops::{Neg, Sub};
use num_traits::{One, Zero};

/// Admits a num-traits type from another crate, for which you cannot write `impl Semiring`.
///
/// It is a [`Semiring`], and a [`Ring`] if `T` has `-`. It uses `T`'s operators as they are, so
/// overflow and growth are `T`'s affair, and it does not assume that `*` commutes.
///
/// ```
/// use recurra::prelude::*;
/// use std::num::Wrapping; // stands for any type with `Zero` and `One`
///
/// let fibonacci = Recurrence::new([1u8, 1], [0, 1]).map(|c| Foreign(Wrapping(c)));
/// assert_eq!(fibonacci.nth(14).0, Wrapping(121));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Foreign<T>(pub T);

operator!([T: Clone + Zero] Foreign<T>, Add::add, AddAssign::add_assign,
    |a, b| Foreign(a.0.clone() + b.0.clone()));
operator!([T: Clone + One] Foreign<T>, Mul::mul, MulAssign::mul_assign,
    |a, b| Foreign(a.0.clone() * b.0.clone()));
operator!([T: Clone + Sub<Output = T>] Foreign<T>, Sub::sub, SubAssign::sub_assign,
    |a, b| Foreign(a.0.clone() - b.0.clone()));
negation!([T: Clone + Neg<Output = T>] Foreign<T>, |a| Foreign(-a.0.clone()));
identities!([T: Clone + PartialEq + Zero + One] Foreign<T>, Self(T::zero()), Self(T::one()));

impl<T: Clone + PartialEq + Debug + Zero + One + 'static> Semiring for Foreign<T> {}

impl<T> Ring for Foreign<T> where
    T: Clone + PartialEq + Debug + Zero + One + Sub<Output = T> + Neg<Output = T> + 'static
{
}

impl<T: fmt::Display> fmt::Display for Foreign<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
