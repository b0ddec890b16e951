//! The master theorem against exact powers.

use recurra::growth::{Growth, master_theorem};
use recurra::num_bigint::BigUint;

#[test]
fn textbook_algorithms() {
    let classes = [(1, 2, 0), (2, 2, 1), (3, 2, 1), (7, 2, 2), (2, 2, 3)];
    let classes = classes.map(|(a, b, d): (u64, u64, u64)| master_theorem(a, b, d).unwrap());
    let printed = ["Θ(log n)", "Θ(n log n)", "Θ(n^log_2 3)", "Θ(n^log_2 7)", "Θ(n^3)"];
    assert_eq!(classes.map(|class| class.to_string()), printed);
    assert!(classes.is_sorted());
    assert_eq!(master_theorem(9, 4, 0), master_theorem(3, 2, 1));
    assert!(master_theorem(2, 1, 1).is_err() && master_theorem(2, (1, 2), 1).is_err());
    assert!(Growth::exponential(1).is_err());
}

#[test]
fn the_case_is_that_of_the_exact_powers() {
    let power = |x: u64, n: u64| BigUint::from(x).pow(n as u32);
    for a in 0..28 {
        for (b, c) in [(2, 1), (3, 2), (4, 1), (9, 4), (9, 1), (27, 1)] {
            for (p, q) in [(0, 1), (1, 3), (1, 2), (2, 3), (1, 1), (3, 2), (4, 1)] {
                for share in [1, 8] {
                    let class = master_theorem((a, share), (b, c), (p, q)).unwrap();
                    let expected =
                        (power(a, q) * power(c, p)).cmp(&(power(b, p) * power(share, q)));
                    assert_eq!(class.to_string().contains("log n"), expected.is_eq());
                    assert_eq!(class == Growth::polynomial((p, q)), expected.is_lt());
                    assert!(class >= Growth::polynomial((p, q)));
                }
            }
        }
    }
}

#[test]
fn near_misses_that_floats_cannot_see() {
    let boundary = 1 << 62;
    assert_eq!(master_theorem(boundary - 1, 2, 62), Ok(Growth::polynomial(62)));
    assert_eq!(master_theorem(boundary, 2, 62).unwrap().to_string(), "Θ(n^62 log n)");
    assert!(
        master_theorem(boundary + 1, 2, 62).unwrap() < master_theorem(boundary + 2, 2, 0).unwrap()
    );
    assert_eq!(
        master_theorem(2, (u64::MAX, u64::MAX - 1), u64::MAX),
        Ok(Growth::polynomial(u64::MAX))
    );
}
