//! Words in, words out: the hot loops, and the only `unsafe` in the crate.
//!
//! Each job has a folder with one file per instruction set and a portable twin.
#![allow(unsafe_code)]

pub(crate) mod carryless;
pub(crate) mod halving;
mod isa;
#[cfg(feature = "alloc")]
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod ntt;
#[cfg(all(feature = "alloc", target_arch = "x86_64"))]
mod tokens;

pub(crate) use isa::Isa;
