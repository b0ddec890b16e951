//! The traits.
mod exponent;
pub use exponent::Exponent;
pub(crate) use exponent::Limbs;
