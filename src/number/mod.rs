//! Arithmetic on words.

mod modulus;
mod primality;
mod wide_modulus;
mod wide_sum;

pub(crate) use modulus::Modulus;
pub(crate) use primality::is_prime;
pub(crate) use wide_modulus::{WideModulus, inverse_of_odd};
pub(crate) use wide_sum::WideSum;
