//! Matrix products and column operations modulo a word. Matrices are listed column by column.
//!
//! | Files | Job |
//! |---|---|
//! | `lanes`, `portable`, `avx2`, `avx512` | The lane trait, and its form on each instruction set |
//! | `tiles` | The product modulo a number below 2³² |
//! | `columns` | Adding a multiple of one column to another |
//! | `radix` | From residues modulo several primes to a number |
//! | `product` | The product modulo any word |

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod columns;
mod lanes;
mod portable;
mod product;
mod radix;
#[cfg(test)]
mod tests;
mod tiles;

pub(crate) use columns::{add_multiple, is_narrow};
pub(crate) use product::{product, strassen_size};
#[cfg(feature = "bigint")]
pub(crate) use radix::{MixedRadix, PRIME_BITS};
