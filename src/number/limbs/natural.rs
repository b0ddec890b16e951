//! Natural numbers as slices of limbs.
//!
//! The loops are always inlined, so that they unroll where the caller's lengths are constants.

use crate::algebra::Limbs;

/// The low and the high word of a·b + c + d.
#[inline(always)]
pub(crate) const fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let wide = a as u128 * b as u128 + c as u128 + d as u128;
    (wide as u64, (wide >> 64) as u64)
}

/// Adds the bits of `b` that `mask` has to `a`, which is no longer, and gives the carry.
#[inline(always)]
pub(crate) const fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    let (mut i, mut carry) = (0, false);
    while i < a.len() {
        let (partial, first) = a[i].overflowing_add(b[i] & mask);
        let (limb, second) = partial.overflowing_add(carry as u64);
        (a[i], carry, i) = (limb, first | second, i + 1);
    }
    carry
}

/// Adds `b` to `a`, which is no longer, and gives the carry.
#[inline(always)]
pub(crate) const fn add(a: &mut [u64], b: &[u64]) -> bool {
    add_masked(a, b, u64::MAX)
}

/// Subtracts `b` from `a`, which is no longer, and gives the borrow.
#[inline(always)]
pub(crate) const fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let (mut i, mut borrow) = (0, false);
    while i < a.len() {
        let (partial, first) = a[i].overflowing_sub(b[i]);
        let (limb, second) = partial.overflowing_sub(borrow as u64);
        (a[i], borrow, i) = (limb, first | second, i + 1);
    }
    borrow
}

/// Adds `factor`·`b` to `a`, which is no longer, and gives the carry.
#[inline(always)]
pub(crate) const fn add_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (mut i, mut carry) = (0, 0);
    while i < a.len() {
        (a[i], carry) = multiply_add(b[i], factor, a[i], carry);
        i += 1;
    }
    carry
}

/// Subtracts `factor`·`b` from `a`, which is no longer, and gives the borrow.
#[inline(always)]
pub(crate) const fn sub_multiple(a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (mut i, mut borrow) = (0, 0);
    while i < a.len() {
        let (low, high) = multiply_add(b[i], factor, borrow, 0);
        let (limb, short) = a[i].overflowing_sub(low);
        (a[i], borrow, i) = (limb, high + short as u64, i + 1);
    }
    borrow
}

/// Writes `a`·`b` over zeros, which are as many as the limbs of both.
#[inline(always)]
pub(crate) const fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let mut i = 0;
    while i < b.len() {
        let (row, above) = product.split_at_mut(i).1.split_at_mut(a.len());
        (above[0], i) = (add_multiple(row, a, b[i]), i + 1);
    }
}

/// Whether `a` < `b`, for numbers of one length.
#[inline]
pub(crate) const fn is_less(a: &[u64], b: &[u64]) -> bool {
    let mut i = a.len();
    while i > 0 {
        i -= 1;
        if a[i] != b[i] {
            return a[i] < b[i];
        }
    }
    false
}

#[inline]
pub(crate) const fn bit_length(a: &[u64]) -> usize {
    Limbs::new(a).bit_length()
}

/// The 64 bits from `position` up. Those above the number are zeros.
#[inline(always)]
pub(crate) const fn bits_from(a: &[u64], position: usize) -> u64 {
    let index = position / 64;
    let low = if index < a.len() { a[index] } else { 0 };
    let high = if index + 1 < a.len() { a[index + 1] } else { 0 };
    (((high as u128) << 64 | low as u128) >> (position % 64)) as u64
}

/// Sets a number of at least one limb to a word.
#[inline(always)]
pub(crate) const fn set(a: &mut [u64], word: u64) {
    let mut i = 0;
    while i < a.len() {
        (a[i], i) = (if i == 0 { word } else { 0 }, i + 1);
    }
}

/// Adds `b` to `a` modulo `modulus`. Both are residues.
#[inline(always)]
pub(crate) const fn add_modulo(a: &mut [u64], b: &[u64], modulus: &[u64]) {
    let carry = add(a, b);
    settle(a, carry, modulus);
}

/// Subtracts `b` from `a` modulo `modulus`. Both are residues.
#[inline(always)]
pub(crate) const fn sub_modulo(a: &mut [u64], b: &[u64], modulus: &[u64]) {
    let borrow = sub(a, b);
    add_masked(a, modulus, (borrow as u64).wrapping_neg());
}

/// Reduces a number below twice the modulus, whose bit above `a` is `carry`.
#[inline(always)]
pub(crate) const fn settle(a: &mut [u64], carry: bool, modulus: &[u64]) {
    let borrow = sub(a, modulus);
    add_masked(a, modulus, ((borrow & !carry) as u64).wrapping_neg());
}
