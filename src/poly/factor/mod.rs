//! Factors of polynomials, and the arithmetic over finite fields that periods share with them.

mod degrees;
mod field;
mod numeric;
mod quotient;

pub(crate) use degrees::Degrees;
pub(crate) use field::FieldPolys;
pub(crate) use numeric::{Numeric, modulus_of, numbers};
pub(crate) use quotient::{Quotient, quotient_steps};
