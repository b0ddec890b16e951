//! Arithmetic on words.

mod modulus;
mod primality;

pub(crate) use modulus::Modulus;
pub(crate) use primality::is_prime;
