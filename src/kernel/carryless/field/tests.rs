//! Every instruction set against products by shifts.

use super::BinaryModulus;
use super::polynomials::SCHOOLBOOK_LENGTH;
use crate::kernel::Isa;
use alloc::{vec, vec::Vec};

/// The arithmetic does not need an irreducible polynomial, so dense ones are drawn.
fn check<const K: u32>() {
    let mut rng = fastrand::Rng::with_seed(K.into());
    let (mask, edge) = (BinaryModulus::<K>::MASK, SCHOOLBOOK_LENGTH);
    for lengths in [[1, 1], [edge, edge], [edge + 1, edge + 1], [edge + 1, 4 * edge + 5], [45, 43]]
    {
        let modulus = BinaryModulus::<K>::new(rng.u128(..));
        let mut element = |i: usize| if i.is_multiple_of(3) { mask } else { rng.u128(..) & mask };
        let [a, b] = lengths.map(|length| (1..=length).map(&mut element).collect::<Vec<_>>());
        for b in [&b, &a] {
            let mut expected = vec![0; a.len() + b.len() - 1];
            for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                expected[i + j] ^= modulus.mul_by_shifts(a[i], b[j]);
            }
            for isa in Isa::available() {
                assert_eq!(modulus.polynomial_product(isa, &a, b), expected, "{K} {isa:?}");
                assert_eq!(modulus.mul(isa, a[0], b[0]), expected[0]);
                let pairs = a.iter().copied().rev().zip(b.iter().copied());
                assert_eq!(modulus.dot(isa, pairs), expected[a.len() - 1]);
            }
        }
    }
}

#[test]
fn products_agree_on_both_sides_of_each_width() {
    let checks = [check::<1>, check::<8>, check::<9>, check::<32>, check::<33>];
    checks.into_iter().chain([check::<64>, check::<65>, check::<128>]).for_each(|check| check());
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    fn count<const K: u32>() -> usize {
        (0..1 << K).filter(|&low| BinaryModulus::<K>::new(low).is_irreducible()).count()
    }
    assert_eq!([count::<1>(), count::<2>(), count::<6>(), count::<7>()], [2, 1, 9, 18]);
    assert_eq!([count::<8>(), count::<12>()], [30, 335]);
}
