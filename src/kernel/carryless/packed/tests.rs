use fastrand::Rng;

use super::super::tests::{naive_product, random_words};
use super::basic::*;
use super::*;
use crate::algebra::Limbs;
use alloc::{vec, vec::Vec};

const DEGREES: [usize; 16] =
    [0, 1, 2, 3, 62, 63, 64, 65, 126, 127, 128, 129, 500, 1023, 1024, 4200];

/// Of exactly this degree: random, all ones, a power of x, and one with no low terms.
fn samples(rng: &mut Rng, degree: usize) -> [Vec<u64>; 4] {
    let random: Vec<_> = (0..=degree).map(|i| i == degree || rng.bool()).collect();
    [
        pack(degree + 1, |i| random[i]),
        pack(degree + 1, |_| true),
        pack(degree + 1, |i| i == degree),
        pack(degree + 1, |i| i >= degree / 2 && random[i]),
    ]
}

fn padded(words: &[u64]) -> Vec<u64> {
    [words, &[0, 0]].concat()
}

fn naive_remainder(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut remainder = significant(a).to_vec();
    while let Some(gap) = degree(&remainder).and_then(|top| top.checked_sub(degree(b).unwrap())) {
        remainder = sum(remainder, &shifted_up(b, gap));
    }
    remainder
}

fn naive_gcd(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        (b, a) = (naive_remainder(&a, &b), b);
    }
    a
}

/// Berlekamp and Massey's method, a coefficient at a time.
fn naive_shortest(terms: &[bool]) -> Shortest {
    let (mut connection, mut correction, mut complexity) = (vec![1], vec![1], 0);
    for n in 0..terms.len() {
        correction = shifted_up(&correction, 1);
        let pairs = unpack(&connection, complexity + 1).zip(terms[..=n].iter().rev());
        if pairs.fold(false, |sum, (c, &a)| sum ^ (c & a)) {
            let corrected = sum(connection.clone(), &correction);
            if 2 * complexity <= n {
                (correction, complexity) = (connection, n + 1 - complexity);
            }
            connection = corrected;
        }
    }
    Shortest { complexity, connection }
}

#[test]
fn packing_puts_the_constant_term_lowest() {
    assert_eq!(pack(200, |i| [0, 3, 65].contains(&i)), [9, 2]);
    let mut rng = Rng::with_seed(1);
    for count in 0..140 {
        let bits: Vec<_> = (0..count).map(|_| rng.bool()).collect();
        let unpacked: Vec<_> = unpack(&pack(count, |i| bits[i]), count + 70).collect();
        assert_eq!(unpacked, [bits, vec![false; 70]].concat());
    }
}

#[test]
fn zero_is_handled_or_refused() {
    assert!(product(&[0], &[5]).is_empty());
    assert_eq!(div_rem(&[5], &[0]), None);
    assert_eq!(div_rem(&[0], &[5]), Some((vec![], vec![])));
    assert!(Reducer::new(&[0]).is_none());
    assert!(gcd(&[0], &[]).is_empty());
    assert_eq!([gcd(&[0], &[6, 0]), gcd(&[6, 0], &[])], [[6], [6]]);
}

#[test]
fn division_and_reduction_match_long_division() {
    let mut rng = Rng::with_seed(2);
    for d in DEGREES {
        for b in samples(&mut rng, d) {
            let modulus = Reducer::new(&padded(&b)).unwrap();
            assert_eq!(modulus.degree(), d);
            let gaps = [0, 1, 64, d.saturating_sub(1), d, 1023, 1024, 4500];
            for top in gaps.map(|gap| d + gap).into_iter().chain([d / 2]) {
                for a in samples(&mut rng, top) {
                    let (quotient, remainder) = div_rem(&padded(&a), &padded(&b)).unwrap();
                    assert_eq!(remainder, naive_remainder(&a, &b), "degrees {top} and {d}");
                    assert_eq!(quotient, significant(&quotient));
                    assert_eq!(sum(naive_product(&quotient, &b), &remainder), a);
                    assert_eq!(modulus.reduce(&padded(&a)), remainder);
                }
            }
        }
    }
}

#[test]
fn powers_match_repeated_products() {
    let mut rng = Rng::with_seed(3);
    for d in DEGREES {
        for f in samples(&mut rng, d) {
            let modulus = Reducer::new(&f).unwrap();
            let base = random_words(&mut rng, f.len() + 1);
            let mut power = naive_remainder(&[1], &f);
            for n in 0..7 {
                assert_eq!(modulus.pow(&base, Limbs::new(&[n])), power, "degree {d}, power {n}");
                let next = naive_remainder(&naive_product(&power, &base), &f);
                assert_eq!(modulus.mul(&power, &base), next);
                power = next;
            }
            for n in [0, 1, d.saturating_sub(1), d, 2 * d, 2 * d + 1, 4 * d + 77] {
                let expected = naive_remainder(&shifted_up(&[1], n), &f);
                assert_eq!(modulus.power_of_x(Limbs::new(&[n as u64])), expected);
            }
            let far = random_words(&mut rng, 2);
            assert_eq!(modulus.power_of_x(Limbs::new(&far)), modulus.pow(&[2], Limbs::new(&far)));
        }
    }
}

#[test]
fn x_has_full_order_modulo_a_primitive_trinomial() {
    let modulus = Reducer::new(&pack(128, |i| [0, 1, 127].contains(&i))).unwrap();
    assert_eq!(modulus.power_of_x(Limbs::new(&[u64::MAX, u64::MAX >> 1])), [1]);
}

#[test]
fn gcd_matches_euclid() {
    let mut rng = Rng::with_seed(4);
    for d in DEGREES {
        for (other, shared) in [(d, 0), (d / 3, 5), (1, 64), (300, 700)] {
            let commons = samples(&mut rng, shared);
            for (i, a) in samples(&mut rng, d).iter().enumerate() {
                for (j, b) in samples(&mut rng, other).iter().enumerate() {
                    let [a, b] = [a, b].map(|factor| product(factor, &commons[(i + j) % 4]));
                    assert_eq!(gcd(&padded(&a), &padded(&b)), naive_gcd(&a, &b), "degree {d}");
                }
            }
        }
    }
}

#[test]
fn shortest_matches_berlekamp_massey() {
    let mut rng = Rng::with_seed(5);
    let short = (0..1 << 9).map(|bits| (vec![bits], 9));
    let mut cases: Vec<_> = short.chain([(vec![], 0), (vec![], 300), (vec![1], 300)]).collect();
    for count in DEGREES.into_iter().chain([254, 255]) {
        // With bits beyond the count, and with a last one that no short recurrence foresees.
        cases.extend(samples(&mut rng, count + 70).map(|bits| (bits, count)));
        cases.extend(samples(&mut rng, count).map(|bits| (bits, count + 1)));
    }
    for (bits, count) in cases {
        let terms: Vec<_> = unpack(&bits, count).collect();
        assert_eq!(shortest(&bits, count), naive_shortest(&terms), "{count} terms");
    }
}
