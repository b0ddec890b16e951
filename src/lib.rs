//! Linear recurrences over any ring.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod algebra;
mod error;
mod kernel;
mod limits;
pub mod number;
mod order;

pub use error::{Error, Result};
pub use limits::{Limit, Limits};
