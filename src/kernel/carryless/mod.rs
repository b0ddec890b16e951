//! Polynomials over GF(2), packed: bit b of word i is the coefficient of x^(64i+b).
//!
//! | Files | Job |
//! |---|---|
//! | `words`, `halving` | Sums and shifts, and the method for one term |
//! | `portable`, `pclmul`, `vpclmul` | The instruction sets |
//! | `product`, `term` | The choice among them, for a product and for a term |
//! | `packed/` | Division, gcd and shortest recurrences, built on the product |
//! | `field/` | The fields of 2ᴷ elements, and polynomials over them |

pub(crate) mod field;
mod halving;
#[cfg(feature = "alloc")]
pub(crate) mod packed;
#[cfg(target_arch = "x86_64")]
mod pclmul;
mod portable;
mod product;
mod term;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vpclmul;
mod words;

use super::Isa;
use crate::algebra::Limbs;
use crate::order::Order;

/// Term `n` of a recurrence over GF(2). The closures give c(i+1) and a(i) for i below the order,
/// which is at least 1.
#[inline]
pub(crate) fn term<O: Order>(
    order: O,
    signature: impl Fn(usize) -> bool,
    initial: impl Fn(usize) -> bool,
    n: Limbs<'_>,
) -> bool {
    term::term(Isa::best(), order, signature, initial, n)
}
