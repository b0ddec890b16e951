//! Steps of random number generators, and the distances that they jump.

use std::array::from_fn;

pub fn two_to_the(exponent: usize) -> [u64; 8] {
    from_fn(|i| u64::from(i == exponent / 64) << (exponent % 64))
}

pub fn xoroshiro128(rotate_a: u32, shift_b: u32, rotate_c: u32) -> impl Fn(&mut [u64; 2]) {
    move |[a, b]| {
        let sum = *a ^ *b;
        (*a, *b) = (a.rotate_left(rotate_a) ^ sum ^ sum << shift_b, sum.rotate_left(rotate_c));
    }
}

pub fn xoshiro256(shift: u32, rotate: u32) -> impl Fn(&mut [u64; 4]) {
    move |state| {
        let [a, b, c, d] = *state;
        *state = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << shift, (b ^ d).rotate_left(rotate)];
    }
}

pub fn xoshiro512(shift: u32, rotate: u32) -> impl Fn(&mut [u64; 8]) {
    move |state| {
        let [a, b, c, d, e, f, g, h] = *state;
        let last = [g ^ h ^ d ^ b << shift, (h ^ d).rotate_left(rotate)];
        *state = [a ^ g, a ^ b ^ c, a ^ c, d ^ e, e ^ f ^ b, f ^ b, last[0], last[1]];
    }
}
