//! Polynomials over any semiring.

#[cfg(feature = "alloc")]
mod polynomial;
mod shift_register;

#[cfg(feature = "alloc")]
pub use polynomial::Polynomial;

pub(crate) use shift_register::{ShiftRegister, merge_signatures};
