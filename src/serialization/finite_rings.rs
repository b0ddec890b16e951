//! The forms of the rings whose modulus or polynomial is in the type. Each value carries that too,
//! so that it cannot be read into another ring.

use super::require;
use crate::number::limbs::natural;
use crate::rings::{BigMod, ConstModulus, Extension, Gf2k, Irreducible};
use alloc::vec::Vec;
use serde::de::{Deserializer, Error};
use serde::{Deserialize, Serialize, Serializer};

/// A natural number in the form of a `BigUint`: its digits to base 2³², the lowest first.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Digits(Vec<u32>);

impl Digits {
    fn new(limbs: &[u64]) -> Self {
        let digits = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        Self(digits.take(natural::bit_length(limbs).div_ceil(32)).collect())
    }

    /// `None` if the number needs more limbs.
    fn limbs<const N: usize>(&self) -> Option<[u64; N]> {
        let digit = |i: usize| u64::from(self.0.get(i).copied().unwrap_or(0));
        let fits = self.0.iter().skip(2 * N).all(|&digit| digit == 0);
        fits.then(|| core::array::from_fn(|i| digit(2 * i) | digit(2 * i + 1) << 32))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "BigMod", deny_unknown_fields)]
struct BigModForm {
    value: Digits,
    modulus: Digits,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Gf2k", deny_unknown_fields)]
struct Gf2kForm {
    value: Digits,
    polynomial: Digits,
}

/// `L` is a slice on the way out and a vector on the way in.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Extension", deny_unknown_fields)]
struct ExtensionForm<L> {
    coefficients: L,
    polynomial: Vec<i64>,
}

const SAME_POLYNOMIAL: &str = "the stored polynomial must be that of the type";
const LOWER_DEGREE: &str = "a stored element must have a lower degree than its polynomial";

fn halves(bits: u128) -> [u64; 2] {
    [bits as u64, (bits >> 64) as u64]
}

/// With its leading bit, whether or not the type spells that.
fn binary_polynomial(degree: u32, bits: u128) -> [u64; 3] {
    let [low, high] = halves(bits);
    let mut limbs = [low, high, 0];
    limbs[degree as usize / 64] |= 1 << (degree % 64);
    limbs
}

fn whole_polynomial(lower: &[i64]) -> Vec<i64> {
    [lower, &[1]].concat()
}

through_form!([M: ConstModulus<N>, const N: usize] [M: ConstModulus<N>, const N: usize] BigMod<M, N>,
|x| BigModForm { value: Digits::new(&x.value()), modulus: Digits::new(&M::LIMBS) },
|form: BigModForm| {
    let value = form.value.limbs().filter(|value| natural::is_less(value, &M::LIMBS));
    require(form.modulus.limbs() == Some(M::LIMBS), "the stored modulus must be that of the type")
        .and(value.ok_or(crate::Error::invalid("a stored residue must be below its modulus")))
        .map(Self::from_limbs)
});

through_form!([const K: u32, const P: u128] [const K: u32, const P: u128] Gf2k<K, P>,
|x| Gf2kForm { value: Digits::new(&halves(x.value())), polynomial: Digits::new(&binary_polynomial(K, P)) },
|form: Gf2kForm| {
    let value = form.value.limbs().filter(|value: &[u64; 2]| natural::bit_length(value) <= K as usize);
    require(form.polynomial.limbs() == Some(binary_polynomial(K, P)), SAME_POLYNOMIAL)
        .and(value.ok_or(crate::Error::invalid(LOWER_DEGREE)))
        .map(|[low, high]| Self::new(u128::from(high) << 64 | u128::from(low)))
});

through_form!([P: Irreducible<K, Base: Serialize>, const K: usize]
[P: Irreducible<K, Base: Deserialize<'de>>, const K: usize] Extension<P, K>,
|x| ExtensionForm { coefficients: &x.coefficients()[..], polynomial: whole_polynomial(&P::LOWER) },
|form: ExtensionForm<Vec<P::Base>>| {
    let count = crate::Error::invalid("a stored element must have as many coefficients as the degree");
    require(form.polynomial == whole_polynomial(&P::LOWER), SAME_POLYNOMIAL)
        .and(form.coefficients.try_into().map_err(|_| count))
        .map(Self::new)
});
