//! The algorithms behind the public calls.
//!
//! | Files | Job |
//! |---|---|
//! | `dense`, `scalars` | Storage, and the inner loops of each ring |
//! | `product`, `limbs`, `strassen`, `power` | Products and powers |
//! | `square` | The choice of method for a determinant, characteristic polynomial or inverse |
//! | `elimination`, `hessenberg` | Those three in n³ steps, given pivots |
//! | `lifting`, `fractions` | Integers and fractions, from their residues |

mod dense;
mod elimination;
#[cfg(feature = "bigint")]
mod fractions;
mod hessenberg;
#[cfg(feature = "bigint")]
mod lifting;
mod limbs;
mod power;
mod product;
mod scalars;
mod square;
mod strassen;

pub(super) use dense::{Dense, side};
pub(super) use square::Sign;

use crate::budget::Budget;

/// Arithmetic on matrices over `ring`.
#[derive(Clone, Copy)]
pub(super) struct Matrices<'a, A> {
    pub ring: A,
    pub budget: &'a Budget,
}

/// Runs `$body` on dense copies of nalgebra matrices over `T`. Residues go as plain words, so all
/// moduli share the kernels and one compiled copy of each algorithm.
macro_rules! in_best_ring {
    ($ring:expr, $budget:expr, |$matrices:ident, $($m:ident),+| $body:expr) => {{
        use $crate::algebra::{Family, Kind};
        use $crate::matrix::methods::{Dense, Matrices};
        let budget: &$crate::budget::Budget = $budget;
        if const { T::DESCRIPTION.family().is(Family::Residue) } {
            let Kind::Residue { modulus, to_word, from_word } = T::DESCRIPTION.kind else {
                unreachable!("the family says so")
            };
            let $matrices = Matrices { ring: $crate::number::Modulus::new(modulus), budget };
            $(let $m = Dense::from_matrix($m, to_word);)+
            $body.map(|words| words.into_map(from_word))
        } else {
            let $matrices = Matrices::<Native<T>> { ring: $ring, budget };
            $(let $m = Dense::from_matrix($m, T::clone);)+
            $body
        }
    }};
}

pub(super) use in_best_ring;
