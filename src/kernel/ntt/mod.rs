//! Number-theoretic transforms and the products built on them.

use super::halving;
use crate::algebra::Limbs;
use crate::number::Modulus;
use crate::order::Dynamic;
use alloc::vec::Vec;

/// Each has 5 or 3 as a generator.
const PRIMES: [(u64, u64); 3] = [((27 << 56) + 1, 5), ((69 << 55) + 1, 5), ((29 << 57) + 1, 3)];

/// Replaces coefficients by their values at the powers of `root`, if the length is a power of two.
pub(crate) fn transform(p: Modulus, root: u64, values: &mut [u64]) -> bool {
    let len = values.len();
    if !len.is_power_of_two() || len < 2 {
        return false;
    }
    for i in 0..len {
        values.swap(i, i.max(i.reverse_bits() >> (usize::BITS - len.ilog2())));
    }
    for half in (0..len.ilog2()).map(|level| 1 << level) {
        let step = p.pow(root, (len / half / 2) as u64);
        let powers = core::iter::successors(Some(1), |&w| Some(p.mul(w, step)));
        let powers: Vec<u64> = powers.take(half).collect();
        for block in values.chunks_mut(2 * half) {
            for (i, &w) in powers.iter().enumerate() {
                let (x, y) = (block[i], p.mul(block[i + half], w));
                (block[i], block[i + half]) = (p.add(x, y), p.sub(x, y));
            }
        }
    }
    true
}

/// The coefficients of the product over the integers, in the mixed radix of the primes.
fn exact(a: &[u64], b: &[u64]) -> Vec<[u64; 3]> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut digits = alloc::vec![[0; 3]; a.len() + b.len() - 1];
    let len = digits.len().next_power_of_two();
    for (k, (prime, generator)) in PRIMES.into_iter().enumerate() {
        let p = Modulus::new(prime);
        let root = p.pow(generator, (prime - 1) / len as u64);
        let [mut x, y] = [a, b].map(|operand| {
            let mut values: Vec<u64> = operand.iter().map(|&x| p.reduce(x)).collect();
            values.resize(len, 0);
            transform(p, root, &mut values);
            values
        });
        let invert = |x| p.pow(x, prime - 2);
        let (scale, inverses) = (invert(len as u64), [invert(PRIMES[0].0), invert(PRIMES[1].0)]);
        x.iter_mut().zip(y).for_each(|(x, y)| *x = p.mul(p.mul(*x, y), scale));
        transform(p, invert(root), &mut x);
        for (digits, x) in digits.iter_mut().zip(x) {
            digits[k] = (0..k).fold(x, |x, j| p.mul(p.sub(x, digits[j]), inverses[j]));
        }
    }
    digits
}

fn low_bits([x, y, z]: [u64; 3]) -> u128 {
    let high = u128::from(z) * u128::from(PRIMES[1].0) + u128::from(y);
    high.wrapping_mul(PRIMES[0].0.into()).wrapping_add(x.into())
}

/// The product of two polynomials of residues; empty if one of them is.
pub(crate) fn product(modulus: Modulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let weights = [1, u128::from(PRIMES[0].0), u128::from(PRIMES[0].0) * u128::from(PRIMES[1].0)];
    let weights = weights.map(|weight| modulus.reduce_wide(weight));
    let residue = |x: [u64; 3]| modulus.dot(x.map(|x| modulus.reduce(x)).into_iter().zip(weights));
    exact(a, b).into_iter().map(residue).collect()
}

/// Whether [`product`] beats the schoolbook method.
pub(crate) fn product_pays(_modulus: Modulus, shorter_len: usize) -> bool {
    shorter_len >= 48
}

/// The product modulo 2^`bits`.
pub(crate) fn wrapping_product(bits: u32, a: &[u128], b: &[u128]) -> Vec<u128> {
    let word = |x: &[u128], shift: u32| x.iter().map(|x| (x >> shift) as u64).collect::<Vec<_>>();
    let mut sum: Vec<u128> = exact(&word(a, 0), &word(b, 0)).into_iter().map(low_bits).collect();
    for (i, j) in [(0, 64), (64, 0)].into_iter().filter(|_| bits > 64) {
        for (sum, cross) in sum.iter_mut().zip(exact(&word(a, i), &word(b, j))) {
            *sum = sum.wrapping_add(low_bits(cross) << 64);
        }
    }
    sum.into_iter().map(|x| x & (u128::MAX >> (128 - bits))).collect()
}

/// Term `n` of the recurrence.
pub(crate) fn term(modulus: Modulus, signature: &[u64], initial: &[u64], n: Limbs<'_>) -> u64 {
    let order = signature.len();
    if order < 1000 {
        return halving::term(Dynamic(order), modulus, signature, initial, n);
    }
    let mut q = alloc::vec![modulus.one()];
    q.extend(signature.iter().map(|&c| modulus.neg(c)));
    let mut p = product(modulus, &q, initial);
    p.truncate(order);
    for position in 0..n.bit_length() {
        let mut mirror = q.clone();
        mirror.iter_mut().skip(1).step_by(2).for_each(|x| *x = modulus.neg(*x));
        let parity = usize::from(n.bit(position));
        p = product(modulus, &p, &mirror).into_iter().skip(parity).step_by(2).collect();
        q = product(modulus, &q, &mirror).into_iter().step_by(2).collect();
    }
    p[0]
}

/// From this many bits in the shorter operand, [`sums_of_products`] beats num-bigint's product.
#[cfg(feature = "bigint")]
pub(crate) const BIG_PRODUCT_BITS: u64 = 20_000;

/// For each list of pairs, the sum of the products of those operands.
#[cfg(feature = "bigint")]
pub(crate) fn sums_of_products(
    operands: &[(bool, &[u32])],
    sums: &[Vec<(usize, usize)>],
) -> Vec<(bool, Vec<u32>)> {
    use num_bigint::{BigInt, Sign};
    let words = |j: usize| operands[j].1.iter().map(|&x| x.into()).collect::<Vec<u64>>();
    let product = |&(j, k): &(usize, usize)| {
        let mut carry = 0;
        let columns = exact(&words(j), &words(k)).into_iter().map(low_bits).chain([0]);
        let digits = columns.map(|column| {
            carry = (carry >> 32) + column;
            carry as u32
        });
        let sign = if operands[j].0 == operands[k].0 { Sign::Plus } else { Sign::Minus };
        BigInt::new(sign, digits.collect())
    };
    let sums = sums.iter().map(|pairs| pairs.iter().map(product).sum::<BigInt>().to_u32_digits());
    sums.map(|(sign, digits)| (sign == Sign::Minus, digits)).collect()
}

#[test]
fn agrees_with_quadratic_methods() {
    let m = Modulus::new(u64::MAX - 58);
    let a: Vec<u64> = (1..=1000).map(|i| m.pow(7, i)).collect();
    let n = Limbs::new(&[12345]);
    assert_eq!(term(m, &a, &a, n), halving::term(Dynamic(1000), m, &a, &a, n));
    assert_eq!(wrapping_product(128, &[u128::MAX; 2], &[u128::MAX; 2]), [1, 2, 1]);
}
