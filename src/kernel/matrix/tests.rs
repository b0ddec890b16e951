//! Every instruction set against wide division.

use super::{add_multiple, product, product::by_primes};
use crate::kernel::Isa;
use crate::number::Modulus;
use std::vec::Vec;

const MODULI: [u64; 13] = [
    1,
    2,
    65_537,
    998_244_353,
    1 << 31,
    2_863_311_531,
    (1 << 32) - 2,
    (1 << 32) - 1,
    1 << 32,
    (1 << 40) + 15,
    1 << 63,
    (1 << 63) + 1,
    u64::MAX,
];

fn add_product(m: u64, sum: u64, a: u64, b: u64) -> u64 {
    ((u128::from(sum) + u128::from(a) * u128::from(b)) % u128::from(m)) as u64
}

#[test]
fn products_agree_with_the_definition() {
    let mut rng = fastrand::Rng::with_seed(1);
    for m in MODULI {
        let (modulus, [top, most, least]) = (Modulus::new(m), [m - 1, m / 2, (m / 2 + 1) % m]);
        let fills = [[None; 2], [Some(top); 2], [Some(most); 2], [Some(most), Some(least)]];
        for [rows, depth, columns] in [[1, 1, 1], [7, 5, 9], [8, 1, 8], [25, 130, 17], [49, 33, 8]]
        {
            for [left, right] in fills {
                let [a, b] = [(left, rows), (right, columns)].map(|(fill, count)| {
                    (0..count * depth).map(|_| fill.unwrap_or(rng.u64(..m))).collect::<Vec<_>>()
                });
                let entry = |i: usize, j: usize| {
                    (0..depth)
                        .fold(0, |sum, k| add_product(m, sum, a[k * rows + i], b[j * depth + k]))
                };
                let expected: Vec<_> =
                    (0..rows * columns).map(|at| entry(at % rows, at / rows)).collect();
                for isa in Isa::available() {
                    for method in [product, by_primes] {
                        assert_eq!(
                            method(isa, modulus, [rows, depth], &a, &b),
                            expected,
                            "{m} {isa:?}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn multiples_agree_with_the_definition() {
    let mut rng = fastrand::Rng::with_seed(2);
    for m in MODULI {
        let [target, source] = [m, m.max(1 << 32)].map(|end| {
            (0..77).map(|i| if i < 9 { end - 1 } else { rng.u64(..end) }).collect::<Vec<_>>()
        });
        for (isa, factor) in Isa::available().flat_map(|isa| [0, m / 3, m - 1].map(|f| (isa, f))) {
            let mut sums = target.clone();
            add_multiple(isa, Modulus::new(m), &mut sums, &source, factor);
            let expected = target.iter().zip(&source).map(|(&t, &x)| add_product(m, t, x, factor));
            assert_eq!(sums, expected.collect::<Vec<_>>(), "{m} {isa:?}");
        }
    }
}
