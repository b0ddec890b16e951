//! Exact algebra on nalgebra's matrices.

mod berkowitz;
mod ring;

pub(crate) use berkowitz::characteristic_signature;
