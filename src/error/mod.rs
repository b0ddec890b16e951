//! The crate's one error type.

#[cfg(feature = "notation")]
pub(crate) mod place;
mod text;

use crate::Limit;
#[cfg(feature = "bigint")]
use {alloc::boxed::Box, num_bigint::BigUint, num_rational::BigRational};

/// The result of a call that can be refused.
///
/// ```
/// use recurra::prelude::*;
///
/// fn tenth() -> recurra::Result<i64> {
///     Recurrence::new([1, 1], [0, 1]).try_nth(10)
/// }
/// assert_eq!(tenth(), Ok(55));
/// ```
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why a call was refused. `Display` names the cause and, where there is one, the way out.
///
/// ```
/// use recurra::{Error, prelude::*};
///
/// let error = Recurrence::new([1u8, 1], [0, 1]).try_nth(14).unwrap_err();
/// assert!(matches!(error, Error::Overflow { .. }));
/// assert!(error.to_string().contains("does not fit in u8"));
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A value does not fit in the type that has to hold it.
    #[non_exhaustive]
    Overflow {
        /// The type that is too small, for display.
        type_name: &'static str,
    },
    /// The work would pass one of the [`Limits`](crate::Limits).
    #[non_exhaustive]
    LimitExceeded {
        /// Which limit.
        limit: Limit,
        /// Its value in this call.
        allowed: u64,
        /// A lower bound on what the call needs. Later stages of the call can need more.
        needed: u64,
    },
    /// An argument is outside the domain of the function.
    #[non_exhaustive]
    InvalidArgument {
        /// What the argument must satisfy, for display.
        requirement: &'static str,
    },
    /// An element that has to be inverted is not a unit of its ring.
    NotInvertible,
    /// The divisor is zero.
    DivisionByZero,
    /// The work needs subtraction, and the semiring offers none.
    NoSubtraction,
    /// The work is valid only where multiplication commutes.
    NotCommutative,
    /// Text is not a decimal integer.
    InvalidDigits,
    /// The terms do not confirm any recurrence.
    #[non_exhaustive]
    TooFewTerms {
        /// How many terms there are.
        given: usize,
        /// How many it would take to confirm the shortest recurrence that fits them.
        needed: usize,
    },
    /// Integer terms follow a recurrence whose coefficients are not all integers.
    FractionalCoefficients,
    /// A composite number was not split within [`Limits::max_steps`](crate::Limits::max_steps).
    #[cfg(feature = "bigint")]
    #[non_exhaustive]
    Unfactored {
        /// The part that is left.
        composite: Box<BigUint>,
    },
    /// The least period depends on the factors of a number that was not split within
    /// [`Limits::max_steps`](crate::Limits::max_steps).
    #[cfg(feature = "bigint")]
    #[non_exhaustive]
    PeriodUnfactored {
        /// The number whose factors are needed.
        composite: Box<BigUint>,
        /// The least multiple of the period that is known.
        multiple: Box<BigUint>,
    },
    /// A discrete logarithm needs a search through a subgroup of prime order, which takes more
    /// than [`Limits::max_steps`](crate::Limits::max_steps).
    #[cfg(feature = "bigint")]
    #[non_exhaustive]
    LargePrimeFactor {
        /// The prime, which divides the order of the base or the period of the sequence.
        prime: Box<BigUint>,
        /// About how many steps the search needs; `u64::MAX` if no limit is high enough.
        steps: u64,
    },
    /// A search found neither the value nor a proof that it never comes.
    #[cfg(feature = "bigint")]
    #[non_exhaustive]
    Undecided {
        /// No index below this one has the value.
        searched: u64,
    },
    /// No precision within its budget settles a question about a continued fraction.
    #[cfg(feature = "bigint")]
    #[non_exhaustive]
    Unsettled {
        /// The least and the greatest that the value can be; `None` if a divisor may be zero.
        bounds: Option<Box<[BigRational; 2]>>,
    },
    /// An iterator that must go on ended.
    #[non_exhaustive]
    InputEnded {
        /// How many items it gave.
        given: usize,
        /// How many were needed at least.
        needed: usize,
    },
    /// A recurrence must divide by its leading polynomial where that is zero or has no inverse.
    #[non_exhaustive]
    Singular {
        /// The first index at which it does.
        index: i64,
    },
    /// A term of a recurrence over integers is a proper fraction.
    #[non_exhaustive]
    InexactDivision {
        /// The index of that term.
        index: i64,
    },
    /// The graph has a cycle.
    Cyclic,
    /// Rounding errors leave no digit of a floating-point result that can be trusted.
    PrecisionLost,
    /// A term seems to fit in its primitive type, but at this index only big integers can show it.
    Unconfirmed,
    /// A text was refused.
    #[cfg(feature = "notation")]
    #[non_exhaustive]
    Unreadable {
        /// The cause, and the place in the text.
        fault: Box<place::Fault>,
    },
    /// A sequence of fractions does not lie in the ring that was asked for.
    #[cfg(feature = "notation")]
    #[non_exhaustive]
    Denominator {
        /// A denominator of the sequence that has no inverse in the ring.
        denominator: Box<BigUint>,
    },
}

impl Error {
    /// The error for a value that does not fit in `T`, for the checked operations of your own type.
    ///
    /// ```
    /// let error = recurra::Error::overflow::<i8>();
    /// assert!(error.to_string().contains("i8"));
    /// ```
    #[cold]
    pub fn overflow<T>() -> Self {
        Self::Overflow { type_name: core::any::type_name::<T>() }
    }

    /// `requirement` is a whole clause, such as "the modulus must be at least 1".
    pub(crate) const fn invalid(requirement: &'static str) -> Self {
        Self::InvalidArgument { requirement }
    }
}

impl core::error::Error for Error {}

/// The body of every panicking twin, so that it panics with its `Result` twin's message.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => refuse(error),
    }
}

#[cold]
#[track_caller]
fn refuse(error: Error) -> ! {
    panic!("{error}")
}
