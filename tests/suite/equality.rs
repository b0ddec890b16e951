//! `first_difference`, against a comparison of many terms.

use crate::common::{self, Plain};
use recurra::nalgebra::{Matrix2, matrix};
use recurra::num_bigint::BigInt;
use recurra::num_rational::Ratio;
use recurra::{Error, prelude::*};

fn dynamic<T: Clone>(signature: &[T], initial: &[T]) -> DynRecurrence<T> {
    DynRecurrence::new(signature.to_vec(), initial.to_vec()).unwrap()
}

/// Pairs of which the second copies some terms of the first, so that they often agree for long.
fn compare_with_stepping<T: Semiring>(
    value: impl Fn(i64) -> T,
    answer: impl Fn(&DynRecurrence<T>, &DynRecurrence<T>) -> Option<u64>,
) {
    let (mut rng, mut same, mut late) = (fastrand::Rng::with_seed(14), 0, 0);
    for _ in 0..600 {
        let [k, l, extra, more] = [4, 4, 3, 3].map(|bound| rng.usize(..bound));
        let a = common::dynamic(k, extra, || value(rng.i64(-1..2)));
        let x = common::stepped(a.signature(), a.initial(), 30);
        let signature: Vec<_> = (0..l).map(|_| value(rng.i64(-1..2))).collect();
        let b = dynamic(&signature, &x[..l + more]);
        let y = common::stepped(b.signature(), b.initial(), 30);
        let expected = x.iter().zip(&y).position(|(x, y)| x != y).map(|n| n as u64);
        assert_eq!([answer(&a, &b), answer(&b, &a)], [expected; 2], "{a:?} {b:?}");
        same += usize::from(expected.is_none());
        late += usize::from(expected > Some((k + extra).max(l + more) as u64));
    }
    assert!(same > 10 && late > 3, "{same} {late}");
}

#[test]
fn the_first_difference_is_that_of_the_terms_in_any_semiring() {
    fn direct<T: Semiring>(a: &DynRecurrence<T>, b: &DynRecurrence<T>) -> Option<u64> {
        a.first_difference(b).unwrap()
    }
    compare_with_stepping(|x| x, direct);
    compare_with_stepping(|x| Ratio::new(BigInt::from(x), 2.into()), direct);
    compare_with_stepping(|x| Boolean::from(x > 0), direct);
    compare_with_stepping(|x| Plain(x.into()), direct);
    compare_with_stepping(Mod::<4>::from, |a, b| {
        let [a, b] = [a, b].map(|x| x.map(|x| x.value()).modulo(4).unwrap());
        a.first_difference(&b).unwrap()
    });
    compare_with_stepping(BigInt::from, |a, b| {
        a.modulo_big(u128::MAX)
            .unwrap()
            .first_difference(&b.modulo_big(u128::MAX).unwrap())
            .unwrap()
    });
}

#[test]
fn the_last_term_that_the_proof_needs_can_be_the_first_to_differ() {
    // The words of Fine and Wilf: periods 3 and 5 agree on six terms.
    let three = Recurrence::new([0u8, 0, 1], [0, 1, 0]);
    let five = Recurrence::new([0, 0, 0, 0, 1], [0, 1, 0, 0, 1]);
    assert_eq!(three.first_difference(&five), Ok(Some(6)));
    assert_eq!(dynamic(&[2, 0], &[1, 1]).first_difference(&dynamic(&[2], &[1, 1])), Ok(None));
    let (zero, spike) = (Recurrence::new([], []), Recurrence::new([0, 0, 0], [0, 0, 1]));
    assert_eq!(zero.first_difference(&spike), Ok(Some(2)));
    // 1, 0, 0, 0, … and 1, 0, 0, 1, ….
    let returning = Recurrence::new([0, 0, 1], [1, 0, 0]);
    assert_eq!(Recurrence::new([0], [1]).first_difference(&returning), Ok(Some(3)));
}

#[test]
fn terms_beyond_their_type_are_compared_exactly() {
    let powers = Recurrence::new([11i8], [1]);
    assert_eq!(powers.first_difference(&Recurrence::new([12, -11], [1, 11])), Ok(None));
    assert_eq!(powers.first_difference(&Recurrence::new([11, 0, 1], [1, 11, 121])), Ok(Some(3)));
    // These differ by a multiple of the first primes that are tried, and of 2⁶⁴.
    let primes = u128::from(u64::MAX - 58) * u128::from(u64::MAX - 82);
    let (a, b) = (Recurrence::new([1 << 64], [primes]), Recurrence::new([1 << 65], [primes]));
    assert_eq!(a.first_difference(&b), Ok(Some(1)));
    let most = dynamic(&[i128::MIN; 3], &[i128::MAX; 3]);
    assert_eq!(
        most.first_difference(&dynamic(
            &[i128::MIN, i128::MIN, i128::MIN, 0],
            &[i128::MAX, i128::MAX, i128::MAX, 0]
        )),
        Ok(Some(3))
    );
    let ninths = Recurrence::new([Ratio::new(1i8, 9)], [Ratio::new_raw(-2, -2)]);
    let longer =
        Recurrence::new([Ratio::new(10, 9), Ratio::new(-1, 9)], [1.into(), Ratio::new(1, 9)]);
    assert_eq!(ninths.first_difference(&longer), Ok(None));
}

#[test]
fn what_cannot_be_proved_is_refused() {
    let floats = Recurrence::new([1.0], [1.0]);
    assert!(floats.first_difference(&floats).unwrap_err().to_string().contains("floats"));
    let [ten, eleven] = [10, 11].map(|m| recurra::sequences::PELL.modulo(m).unwrap());
    assert!(ten.first_difference(&eleven).unwrap_err().to_string().contains("moduli"));

    // These agree on the two terms that would settle it in a commutative ring, and then differ.
    let start: Matrix2<i64> = matrix![1, 0; 0, 0];
    let [a, b] = [matrix![0, 1; 1, 0], matrix![0, 2; 1, 0]].map(|c| Recurrence::new([c], [start]));
    assert!(a.nth(1) == b.nth(1) && a.nth(2) != b.nth(2));
    assert_eq!(a.first_difference(&b), Err(Error::NotCommutative));
    assert_eq!(a.first_difference(&a), Ok(None));
    let squared = Recurrence::new([Matrix2::zeros(), Matrix2::identity()], [start, a.nth(1)]);
    assert_eq!(a.first_difference(&squared), Ok(None));
}

#[test]
fn cassini_s_identity_holds() {
    let f = dynamic(&[1i64, 1], &[0, 1]);
    let neighbours = f.advanced(-1).unwrap().times(&f.advanced(1).unwrap());
    let with = |root| f.times(&f).plus(&dynamic(&[root], &[1]));
    assert_eq!(neighbours.first_difference(&with(-1)), Ok(None));
    assert_eq!(neighbours.first_difference(&with(1)), Ok(Some(1)));
}
