//! Primes and factors.

#[cfg(feature = "alloc")]
mod factoring;
mod modulus;
mod montgomery;
mod primality;
mod small_primes;
mod wide_modulus;
mod wide_sum;

#[cfg(feature = "alloc")]
pub use factoring::factor;
#[cfg(feature = "bigint")]
pub use factoring::{factor_big, factor_big_within, is_prime_big, is_prime_big_within};
pub use primality::is_prime;

#[cfg(feature = "bigint")]
#[allow(unused_imports)]
pub(crate) use factoring::factor_partially;
pub(crate) use modulus::Modulus;
pub(crate) use wide_modulus::{WideModulus, inverse_of_odd};
pub(crate) use wide_sum::WideSum;
