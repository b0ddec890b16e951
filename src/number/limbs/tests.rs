//! The arithmetic on limbs against num-bigint's.

use super::*;
use fastrand::Rng;
use num_bigint::BigUint;
use std::{vec, vec::Vec};

/// Limbs that are often at an edge, where carries and the corrections of a quotient arise.
fn ragged(rng: &mut Rng, len: usize) -> Vec<u64> {
    let mut limb = || match rng.u8(..8) {
        0 => 0,
        1 => 1,
        2 => 1 << 63,
        3 | 4 => u64::MAX,
        5 => u64::MAX >> rng.u32(..64),
        _ => rng.u64(..),
    };
    (0..len).map(|_| limb()).collect()
}

fn array<const N: usize>(number: &BigUint) -> [u64; N] {
    let mut limbs = [0; N];
    big_to_limbs(number, &mut limbs);
    limbs
}

#[test]
fn long_division_agrees_with_num_bigint() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..20_000 {
        let (divisor, mut number) = (ragged(rng, 1 + round % 5), ragged(rng, round % 11));
        let (m, x) = (big_from_limbs(&divisor), big_from_limbs(&number));
        if m != BigUint::ZERO {
            let mut quotient = vec![0; number.len()];
            LimbModulus::new(&divisor).divide(&mut number, &mut quotient);
            assert_eq!([&quotient, &number].map(|x| big_from_limbs(x)), [&x / &m, &x % &m]);
        }
    }
}

fn fixed_width_agrees<const N: usize>(rng: &mut Rng) {
    let edges = [BigUint::from(1u8), 2u8.into(), big_from_limbs(&[u64::MAX; N])];
    let random: Vec<_> = (0..60).map(|_| big_from_limbs(&ragged(rng, N))).collect();
    for m in edges.iter().chain(&random).filter(|m| **m != BigUint::ZERO) {
        let (fixed, big) = (FixedModulus::<N>::new(array(m)), BigModulus::new(m.clone()).unwrap());
        let mut any = || big_from_limbs(&ragged(rng, N));
        let numbers = [BigUint::ZERO, m - 1u8, edges[2].clone(), any(), any(), any()];
        let values = numbers.map(|x| (fixed.encode(&array(&x)), big.reduce(x)));
        let decode = |form: [u64; N]| big_from_limbs(&fixed.decode(&form));
        for (a, x) in &values {
            for (b, y) in &values {
                let expected = [(x + y) % m, (x + m - y) % m, x * y % m];
                let forms = [fixed.add(a, b), fixed.sub(a, b), fixed.mul(a, b)];
                assert_eq!(forms, expected.each_ref().map(|x| fixed.encode(&array(x))));
                assert_eq!(forms.map(decode), expected);
                assert_eq!([big.add(x, y), big.sub(x, y), big.mul(x, y)], expected);
            }
            assert_eq!(fixed.inverse(a).map(decode), x.modinv(m), "{x} modulo {m}");
            assert_eq!(big.inverse(x), x.modinv(m));
        }
    }
}

#[test]
fn residues_agree_with_num_bigint() {
    let rng = &mut Rng::with_seed(2);
    fixed_width_agrees::<1>(rng);
    fixed_width_agrees::<2>(rng);
    fixed_width_agrees::<4>(rng);
    fixed_width_agrees::<7>(rng);
}

#[test]
fn the_compiler_can_invert() {
    const MODULUS: FixedModulus<2> = FixedModulus::new([u64::MAX, u64::MAX >> 1]);
    const HALF: [u64; 2] = MODULUS.decode(&MODULUS.inverse(&MODULUS.encode(&[2, 0])).unwrap());
    assert_eq!(HALF, [0, 1 << 62]);
}
