//! Exact algebra on nalgebra's matrices.

mod berkowitz;
#[cfg(feature = "alloc")]
mod dense;
#[cfg(feature = "alloc")]
mod product;
mod ring;
#[cfg(feature = "alloc")]
mod ring_calls;
#[cfg(feature = "alloc")]
mod semiring_calls;

#[cfg(feature = "alloc")]
pub use {
    ring_calls::characteristic_polynomial,
    semiring_calls::{power, power_within, product, product_within},
};

pub(crate) use berkowitz::characteristic_signature;
#[cfg(feature = "alloc")]
pub(crate) use ring_calls::signature;

#[cfg(feature = "alloc")]
use product::Matrices;

/// Runs `$body` on dense copies of nalgebra matrices over `T`. Residues go as plain words, so all
/// moduli share one compiled copy of each algorithm, and the kernels.
#[cfg(feature = "alloc")]
macro_rules! in_best_ring {
    ($ring:expr, $limits:expr, |$matrices:ident, $($m:ident),+| $body:expr) => {
        if const { T::KIND.family().is($crate::algebra::Family::Residue) } {
            let $crate::algebra::Kind::Residue { modulus, to_word, from_word } = T::KIND else {
                unreachable!("the family says so")
            };
            let $matrices = Matrices { ring: $crate::number::Modulus::new(modulus), limits: $limits };
            $(let $m = Dense::from_matrix($m, to_word);)+
            $body.map(|words| words.into_map(from_word))
        } else {
            let $matrices = Matrices::<Native<T>> { ring: $ring, limits: $limits };
            $(let $m = Dense::from_matrix($m, T::clone);)+
            $body
        }
    };
}

#[cfg(feature = "alloc")]
use in_best_ring;
