//! The conversions of integers in a range, and of floats.

use crate::{Error, Result};
#[cfg(feature = "bigint")]
use num_bigint::BigInt;

/// How a type of bounded integers widens, and narrows again.
pub(crate) enum Bounded<T> {
    Signed(fn(&T) -> i128, fn(i128) -> Option<T>),
    Unsigned(fn(&T) -> u128, fn(u128) -> Option<T>),
}

impl<T> Bounded<T> {
    #[inline(always)]
    pub fn is_signed(self) -> bool {
        matches!(self, Self::Signed(..))
    }

    #[inline(always)]
    pub fn widen(self, value: &T) -> WideInt {
        match self {
            Self::Signed(widen, _) => WideInt::from_bits(widen(value) as u128, true),
            Self::Unsigned(widen, _) => WideInt::from_bits(widen(value), false),
        }
    }

    #[inline(always)]
    pub fn narrow(self, value: WideInt) -> Option<T> {
        let bits = value.to_bits();
        match self {
            _ if WideInt::from_bits(bits, self.is_signed()) != value => None,
            Self::Signed(_, narrow) => narrow(bits as i128),
            Self::Unsigned(_, narrow) => narrow(bits),
        }
    }

    /// Runs the operation for this signedness on the widened values.
    #[inline(always)]
    pub fn checked(
        self,
        a: &T,
        b: &T,
        signed: impl Fn(i128, i128) -> Option<i128>,
        unsigned: impl Fn(u128, u128) -> Option<u128>,
    ) -> Result<T> {
        let result = match self {
            Self::Signed(widen, narrow) => signed(widen(a), widen(b)).and_then(narrow),
            Self::Unsigned(widen, narrow) => unsigned(widen(a), widen(b)).and_then(narrow),
        };
        result.ok_or_else(Error::overflow::<T>)
    }
}

/// How a real or complex float converts to its real and imaginary part, and back.
pub(crate) enum Floats<T> {
    Real(u32, fn(&T) -> f64, fn(f64) -> T),
    Complex(u32, fn(&T) -> [f64; 2], fn([f64; 2]) -> T),
}

const fn checked_digits(digits: u32) -> u32 {
    assert!(2 <= digits && digits <= f64::MANTISSA_DIGITS, "a float must have 2 to 53 digits");
    digits
}

impl<T> Floats<T> {
    pub(super) const fn real(digits: u32, to: fn(&T) -> f64, from: fn(f64) -> T) -> Self {
        Self::Real(checked_digits(digits), to, from)
    }

    pub(super) const fn complex(
        digits: u32,
        to: fn(&T) -> [f64; 2],
        from: fn([f64; 2]) -> T,
    ) -> Self {
        Self::Complex(checked_digits(digits), to, from)
    }

    /// The binary digits of a part.
    #[inline(always)]
    pub const fn digits(self) -> u32 {
        let (Self::Real(digits, ..) | Self::Complex(digits, ..)) = self;
        digits
    }

    #[inline(always)]
    pub const fn is_complex(self) -> bool {
        matches!(self, Self::Complex(..))
    }

    #[inline(always)]
    pub fn parts(self, value: &T) -> [f64; 2] {
        match self {
            Self::Real(_, to_f64, _) => [to_f64(value), 0.0],
            Self::Complex(_, to_parts, _) => to_parts(value),
        }
    }

    /// A real type drops the imaginary part.
    #[inline(always)]
    pub fn value(self, parts: [f64; 2]) -> T {
        match self {
            Self::Real(_, _, from_f64) => from_f64(parts[0]),
            Self::Complex(_, _, from_parts) => from_parts(parts),
        }
    }

    /// The inverse of a value that is not zero. Its norm can overflow or vanish where the inverse
    /// does not, so the larger part is divided out first.
    pub(super) fn inverse(self, value: &T) -> T {
        let [re, im] = self.parts(value);
        let size = re.abs().max(im.abs());
        if size.is_infinite() && !re.is_nan() && !im.is_nan() {
            return self.value([0f64.copysign(re), 0f64.copysign(-im)]);
        }
        let (re, im) = (re / size, im / size);
        let norm = re * re + im * im;
        self.value([re / norm / size, (0.0 - im) / norm / size])
    }
}

/// Any value of any primitive integer, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WideInt {
    /// Never set for zero.
    pub(crate) negative: bool,
    pub(crate) magnitude: u128,
}

impl WideInt {
    pub(crate) const ZERO: Self = Self { negative: false, magnitude: 0 };

    /// Reads 128 bits as an `i128` or as a `u128`.
    #[inline]
    pub(crate) const fn from_bits(bits: u128, signed: bool) -> Self {
        let negative = signed && (bits as i128) < 0;
        Self { negative, magnitude: if negative { bits.wrapping_neg() } else { bits } }
    }

    /// The value modulo 2¹²⁸.
    #[inline]
    pub(crate) const fn to_bits(self) -> u128 {
        if self.negative { self.magnitude.wrapping_neg() } else { self.magnitude }
    }

    pub(crate) const fn negated_if(self, flip: bool) -> Self {
        Self { negative: self.magnitude != 0 && self.negative != flip, ..self }
    }
}

#[cfg(feature = "bigint")]
impl From<WideInt> for BigInt {
    fn from(value: WideInt) -> Self {
        let magnitude = Self::from(value.magnitude);
        if value.negative { -magnitude } else { magnitude }
    }
}
