//! How the crate's own rings show their representation to generic code.
//!
//! Rust has no specialisation, so a fast path matches on `Semiring::KIND`. The type cannot be
//! named outside the crate, which keeps it out of the public API.

#[cfg(feature = "bigint")]
use {num_bigint::BigInt, num_rational::BigRational};

/// What the values of `T` are, with the conversions that a fast path needs.
#[derive(Debug)]
pub enum Kind<T> {
    /// Known only through the trait's methods.
    Opaque,
    /// Integers modulo a word, as reduced words.
    Residue { modulus: u64, to_word: fn(&T) -> u64, from_word: fn(u64) -> T },
    /// Integers modulo 2^`bits`. Higher bits of the words mean nothing.
    Wrapping { bits: u32, to_word: fn(&T) -> u128, from_word: fn(u128) -> T },
    /// A primitive integer.
    Integer { signed: bool, widen: fn(&T) -> WideInt, narrow: fn(WideInt) -> Option<T> },
    /// A real or complex float with `digits` binary digits, as real and imaginary part.
    Float {
        complex: bool,
        digits: u32,
        to_parts: fn(&T) -> [f64; 2],
        from_parts: fn([f64; 2]) -> T,
    },
    /// An integer of any size; `from_big` refuses a negative value for an unsigned type.
    #[cfg(feature = "bigint")]
    BigInteger { to_big: fn(&T) -> BigInt, from_big: fn(BigInt) -> Option<T> },
    /// A fraction. `to_ratio` gives a positive denominator, but not always lowest terms, and refuses
    /// a denominator of zero. `from_ratio` takes lowest terms, and refuses what does not fit.
    #[cfg(feature = "bigint")]
    Rational {
        to_ratio: fn(&T) -> crate::Result<BigRational>,
        from_ratio: fn(BigRational) -> Option<T>,
    },
}

/// The variant of a [`Kind`]. A test of it in `if const` keeps other paths from being compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Opaque,
    Residue,
    Wrapping,
    Integer,
    Float,
    #[cfg(feature = "bigint")]
    BigInteger,
    #[cfg(feature = "bigint")]
    Rational,
}

impl Family {
    pub(crate) const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }

    pub(crate) const fn is_rational(self) -> bool {
        #[cfg(feature = "bigint")]
        return self.is(Self::Rational);
        #[cfg(not(feature = "bigint"))]
        false
    }

    #[cfg(feature = "alloc")]
    pub(crate) const fn is_big_integer(self) -> bool {
        #[cfg(feature = "bigint")]
        return self.is(Self::BigInteger);
        #[cfg(not(feature = "bigint"))]
        false
    }
}

impl<T> Kind<T> {
    pub(crate) const fn family(&self) -> Family {
        match self {
            Self::Opaque => Family::Opaque,
            Self::Residue { .. } => Family::Residue,
            Self::Wrapping { .. } => Family::Wrapping,
            Self::Integer { .. } => Family::Integer,
            Self::Float { .. } => Family::Float,
            #[cfg(feature = "bigint")]
            Self::BigInteger { .. } => Family::BigInteger,
            #[cfg(feature = "bigint")]
            Self::Rational { .. } => Family::Rational,
        }
    }

    /// The value as a big integer, if `T` is a primitive or a big integer.
    #[cfg(feature = "bigint")]
    pub(crate) fn to_big(&self, value: &T) -> Option<BigInt> {
        match self {
            Self::Integer { widen, .. } => Some(widen(value).into()),
            Self::BigInteger { to_big, .. } => Some(to_big(value)),
            _ => None,
        }
    }

    /// The value as a `T`, if `T` is a primitive or a big integer that can hold it.
    #[cfg(feature = "bigint")]
    pub(crate) fn narrow_big(&self, value: BigInt) -> Option<T> {
        match self {
            Self::Integer { narrow, .. } => {
                let negative = value.sign() == num_bigint::Sign::Minus;
                narrow(WideInt { negative, magnitude: value.magnitude().try_into().ok()? })
            }
            Self::BigInteger { from_big, .. } => from_big(value),
            _ => None,
        }
    }
}

/// Any value of any primitive integer, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WideInt {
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
