//! The forms of an operator that follow from one definition.

/// Implements an operator for values and references on both sides, and its assigning form.
macro_rules! operator {
    ([$($generics:tt)*] $ring:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident,
     |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> core::ops::$op<&$ring> for &$ring {
            type Output = $ring;

            #[inline]
            #[track_caller]
            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: &$ring) -> $ring {
                let ($a, $b) = (self, other);
                $body
            }
        }

        $crate::rings::operators::operator!(@forward [$($generics)*] $ring, $op::$method, $ring, $ring);
        $crate::rings::operators::operator!(@forward [$($generics)*] $ring, $op::$method, $ring, &$ring);
        $crate::rings::operators::operator!(@forward [$($generics)*] $ring, $op::$method, &$ring, $ring);
        $crate::rings::operators::operator!(
            @assign [$($generics)*] $ring, $op::$method, $assign::$assign_method, $ring);
        $crate::rings::operators::operator!(
            @assign [$($generics)*] $ring, $op::$method, $assign::$assign_method, &$ring);
    };
    (@forward [$($generics:tt)*] $ring:ty, $op:ident::$method:ident, $left:ty, $right:ty) => {
        impl<$($generics)*> core::ops::$op<$right> for $left {
            type Output = $ring;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $ring {
                <&$ring as core::ops::$op<&$ring>>::$method(&self, &other)
            }
        }
    };
    (@assign [$($generics:tt)*] $ring:ty, $op:ident::$method:ident,
     $assign:ident::$assign_method:ident, $right:ty) => {
        impl<$($generics)*> core::ops::$assign<$right> for $ring {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                *self = <&$ring as core::ops::$op<&$ring>>::$method(self, &other);
            }
        }
    };
}

/// Implements negation for values and references.
macro_rules! negation {
    ([$($generics:tt)*] $ring:ty, |$a:ident| $body:expr) => {
        impl<$($generics)*> core::ops::Neg for &$ring {
            type Output = $ring;

            #[inline]
            #[track_caller]
            fn neg(self) -> $ring {
                let $a = self;
                $body
            }
        }

        impl<$($generics)*> core::ops::Neg for $ring {
            type Output = $ring;

            #[inline]
            #[track_caller]
            fn neg(self) -> $ring {
                -&self
            }
        }
    };
}

/// Implements `Zero`, `One`, and `Sum` and `Product` of values and references.
macro_rules! identities {
    ([$($generics:tt)*] $ring:ty, $zero:expr, $one:expr) => {
        impl<$($generics)*> num_traits::Zero for $ring {
            #[inline]
            fn zero() -> Self {
                $zero
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == $zero
            }
        }

        impl<$($generics)*> num_traits::One for $ring {
            #[inline]
            fn one() -> Self {
                $one
            }
        }

        $crate::rings::operators::identities!(@fold [$($generics)*] $ring, Sum::sum, $zero, +);
        $crate::rings::operators::identities!(@fold [$($generics)*] $ring, Product::product, $one, *);
    };
    (@fold [$($generics:tt)*] $ring:ty, $fold:ident::$method:ident, $start:expr, $op:tt) => {
        impl<$($generics)*> core::iter::$fold for $ring {
            fn $method<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold($start, |total, value| total $op value)
            }
        }

        impl<'a, $($generics)*> core::iter::$fold<&'a $ring> for $ring {
            fn $method<I: Iterator<Item = &'a Self>>(values: I) -> Self {
                values.fold($start, |total, value| total $op value)
            }
        }
    };
}

/// Implements [`identities`] and their constant forms.
macro_rules! constant_identities {
    ([$($generics:tt)*] $ring:ty, $zero:expr, $one:expr) => {
        $crate::rings::operators::identities!([$($generics)*] $ring, $zero, $one);

        impl<$($generics)*> num_traits::ConstZero for $ring {
            const ZERO: Self = $zero;
        }

        impl<$($generics)*> num_traits::ConstOne for $ring {
            const ONE: Self = $one;
        }
    };
}

/// Implements `Inv` and `Pow` for a finite ring.
macro_rules! unit_powers {
    ([$($generics:tt)*] $ring:ty) => {
        /// # Panics
        /// If `self` is not a unit; `inverse` does not panic.
        impl<$($generics)*> num_traits::Inv for $ring {
            type Output = Self;

            #[track_caller]
            fn inv(self) -> Self {
                $crate::error::or_panic(self.try_inv())
            }
        }

        /// # Panics
        /// If the exponent is negative and `self` is not a unit.
        impl<E: $crate::algebra::Exponent, $($generics)*> num_traits::Pow<E> for $ring {
            type Output = Self;

            #[track_caller]
            fn pow(self, exponent: E) -> Self {
                $crate::error::or_panic(exponent.with_parts(|negative, n| {
                    let base = if negative { self.try_inv()? } else { self };
                    match n.words() {
                        [] => Ok(num_traits::One::one()),
                        words => $crate::algebra::power_with(&base, words, |a, b| a * b),
                    }
                }))
            }
        }
    };
}

pub(crate) use {constant_identities, identities, negation, operator, unit_powers};
