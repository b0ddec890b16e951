//! Residues modulo an odd number of several words.

use super::residues::{Common, Residues};
use crate::number::montgomery::word_inverse;
use core::hint::select_unpredictable;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

/// Evaluates `$work` with `$ring` as the fastest residues modulo the odd `$n`.
macro_rules! with_residues {
    ($n:expr, |$ring:ident| $work:expr) => {
        with_residues!($n, $ring, $work, 2 3 4 6 8)
    };
    ($n:expr, $ring:ident, $work:expr, $($words:literal)*) => {
        match $n {
            $(n if n.bits() <= 64 * $words => {
                let $ring = &super::big_residues::FixedWidth::<$words>::new(n);
                $work
            })*
            n => {
                let $ring = &super::big_residues::AnyWidth(n);
                $work
            }
        }
    };
}
pub(super) use with_residues;

pub(super) fn words(n: &BigUint) -> u64 {
    n.bits().div_ceil(64)
}

/// The cost of a product and a remainder, with their allocations.
pub(in crate::number) fn product_steps(n: &BigUint) -> u64 {
    (2 * words(n)).saturating_mul(words(n) + 24).saturating_add(250)
}

/// The cost of num-bigint's binary gcd, which passes over the words for every bit or two.
pub(super) fn gcd_steps(n: &BigUint) -> u64 {
    n.bits().saturating_mul(words(n) + 20)
}

fn common(a: &BigUint, modulus: &BigUint) -> Common<BigUint> {
    match a.gcd(modulus) {
        divisor if divisor.is_one() => Common::Nothing,
        divisor if divisor == *modulus => Common::Everything,
        divisor => Common::Divisor(divisor),
    }
}

/// Montgomery arithmetic on `N` words, the lowest first. Values are held as x·2⁶⁴ᴺ, reduced.
pub(super) struct FixedWidth<'a, const N: usize> {
    big: &'a BigUint,
    modulus: [u64; N],
    /// −1/modulus modulo 2⁶⁴.
    inverse: u64,
    /// 2¹²⁸ᴺ reduced: a product with it brings a number into Montgomery form.
    one_squared: [u64; N],
}

fn to_words<const N: usize>(n: &BigUint) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    core::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// The low and the high word of a·b + c + d.
#[inline(always)]
fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let wide = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
    (wide as u64, (wide >> 64) as u64)
}

/// Adds or subtracts word by word, and gives the last carry too.
#[inline(always)]
fn ripple<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    operation: impl Fn(u64, u64) -> (u64, bool),
) -> ([u64; N], bool) {
    let (mut result, mut carry) = ([0; N], false);
    for i in 0..N {
        let (partial, first) = operation(a[i], b[i]);
        let (word, second) = operation(partial, u64::from(carry));
        (result[i], carry) = (word, first | second);
    }
    (result, carry)
}

impl<'a, const N: usize> FixedWidth<'a, N> {
    pub fn new(big: &'a BigUint) -> Self {
        let (modulus, one_squared) =
            (to_words(big), to_words(&((BigUint::one() << (128 * N)) % big)));
        Self { big, modulus, inverse: word_inverse(modulus[0]).wrapping_neg(), one_squared }
    }

    /// Reduces a value below twice the modulus.
    #[inline(always)]
    fn reduce(&self, mut low: [u64; N], carry: bool) -> [u64; N] {
        let (less, borrow) = ripple(&low, &self.modulus, u64::overflowing_sub);
        for i in 0..N {
            low[i] = select_unpredictable(borrow & !carry, low[i], less[i]);
        }
        low
    }
}

impl<const N: usize> Residues for FixedWidth<'_, N> {
    type Value = [u64; N];
    type Divisor = BigUint;

    fn product_steps(&self) -> u64 {
        (2 * N * N + 3 * N) as u64
    }

    fn gcd_steps(&self) -> u64 {
        gcd_steps(self.big)
    }

    fn residue(&self, x: u64) -> [u64; N] {
        self.mul(&core::array::from_fn(|i| if i == 0 { x } else { 0 }), &self.one_squared)
    }

    #[inline(always)]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = ripple(a, b, u64::overflowing_add);
        self.reduce(sum, carry)
    }

    #[inline(always)]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = ripple(a, b, u64::overflowing_sub);
        let mut correction = self.modulus;
        for word in &mut correction {
            *word = select_unpredictable(borrow, *word, 0);
        }
        ripple(&difference, &correction, u64::overflowing_add).0
    }

    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut top) = ([0; N], false);
        for &word in a {
            let (low, mut carry) = multiply_add(word, b[0], sum[0], 0);
            let clearing = low.wrapping_mul(self.inverse);
            let (_, mut reduction_carry) = multiply_add(clearing, self.modulus[0], low, 0);
            for i in 1..N {
                let partial;
                (partial, carry) = multiply_add(word, b[i], sum[i], carry);
                (sum[i - 1], reduction_carry) =
                    multiply_add(clearing, self.modulus[i], partial, reduction_carry);
            }
            let high = u128::from(carry) + u128::from(reduction_carry) + u128::from(top);
            (sum[N - 1], top) = (high as u64, high >> 64 != 0);
        }
        self.reduce(sum, top)
    }

    fn common(&self, a: &[u64; N]) -> Common<BigUint> {
        common(&a.iter().rfold(BigUint::ZERO, |high, &low| (high << 64u8) + low), self.big)
    }
}

/// Plain remainders, for a modulus of any size.
pub(super) struct AnyWidth<'a>(pub &'a BigUint);

impl Residues for AnyWidth<'_> {
    type Value = BigUint;
    type Divisor = BigUint;

    fn product_steps(&self) -> u64 {
        product_steps(self.0)
    }

    fn gcd_steps(&self) -> u64 {
        gcd_steps(self.0)
    }

    fn residue(&self, x: u64) -> BigUint {
        BigUint::from(x) % self.0
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < *self.0 { sum } else { sum - self.0 }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { a + self.0 - b } else { a - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % self.0
    }

    fn common(&self, a: &BigUint) -> Common<BigUint> {
        common(a, self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_remainders<const N: usize>(rng: &mut fastrand::Rng) {
        let mut random = || BigUint::new((0..2 * N).map(|_| rng.u32(..)).collect());
        let largest = (BigUint::one() << (64 * N)) - 1u8;
        for n in [largest, random() | BigUint::one(), random() >> 63u8 | BigUint::one()] {
            let (fixed, plain) = (FixedWidth::<N>::new(&n), AnyWidth(&n));
            let encode = |x: &BigUint| to_words::<N>(&((x << (64 * N)) % &n));
            let values = [BigUint::ZERO, &n - 1u8, &n - 2u8, random() % &n, random() % &n];
            assert_eq!(fixed.residue(u64::MAX), encode(&u64::MAX.into()));
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                assert_eq!(fixed.add(&encode(a), &encode(b)), encode(&plain.add(a, b)));
                assert_eq!(fixed.sub(&encode(a), &encode(b)), encode(&plain.sub(a, b)));
                assert_eq!(fixed.mul(&encode(a), &encode(b)), encode(&plain.mul(a, b)));
            }
        }
    }

    #[test]
    fn every_fixed_width_agrees_with_remainders() {
        let rng = &mut fastrand::Rng::with_seed(3);
        agrees_with_remainders::<2>(rng);
        agrees_with_remainders::<3>(rng);
        agrees_with_remainders::<4>(rng);
        agrees_with_remainders::<6>(rng);
        agrees_with_remainders::<8>(rng);
    }
}
