//! The termwise square, and orders as types.

use crate::common::{dynamic, random, stepped};
use recurra::nalgebra::Matrix2;
use recurra::num_bigint::BigInt;
use recurra::recurrence::{OrderOf, ProductOf, SquareOf, SumOf};
use recurra::sequences::{FIBONACCI, PADOVAN};
use recurra::typenum::Unsigned;
use recurra::{Error, prelude::*};

fn squares<T: Semiring>(signature: &[T], initial: &[T], count: usize) -> Vec<T> {
    stepped(signature, initial, count).into_iter().map(|x| x.clone() * x).collect()
}

#[test]
fn aliases_name_the_results() {
    type Two = Recurrence<i64, 2>;
    type Three = Recurrence<i64, 3>;
    let square: SquareOf<Two> = FIBONACCI.squared();
    assert_eq!(square, Recurrence::new([2, 2, -1], [0, 1, 1]));
    let nested: SumOf<SquareOf<Two>, ProductOf<Two, Three>> =
        square.plus(&FIBONACCI.times(&PADOVAN));
    assert_eq!(nested.nth(10), 55 * 55 + 55 * PADOVAN.nth(10));
    assert_eq!(OrderOf::<SquareOf<Recurrence<i64, 15>>>::USIZE, 120);
}

#[test]
fn a_typed_square_needs_no_division() {
    let mut rng = fastrand::Rng::with_seed(1);
    macro_rules! check {
        ($($order:literal)*) => {$(
            let a = random::<_, $order>(|| Mod::<720>::new(rng.u64(..)));
            let square = a.squared();
            assert_eq!(square.order(), $order * ($order + 1) / 2);
            assert!(square.iter().take(40).eq(squares(a.signature(), a.initial(), 40)));
        )*};
    }
    check!(0 1 4);
    let matrices = Recurrence::new([Matrix2::new(1i64, 1, 0, 1)], [Matrix2::new(1, 0, 1, 1)]);
    assert_eq!(matrices.try_squared(), Err(Error::NotCommutative));
}

#[test]
fn run_time_squares_agree_on_both_sides_of_the_power_sums() {
    let mut rng = fastrand::Rng::with_seed(2);
    for order in 0..=6 {
        let a = dynamic(order, order % 3, || BigInt::from(rng.i64(-3..=3)));
        let (square, expected) = (a.squared(), squares(a.signature(), a.initial(), 60));
        assert_eq!(square.order(), order * (order + 1) / 2);
        assert_eq!(square.terms(0, 60).unwrap(), expected);
        // The first two moduli cannot divide by 2, and the last can.
        for modulus in [2, 720, 998_244_353] {
            assert_eq!(a.modulo(modulus).unwrap().squared(), square.modulo(modulus).unwrap());
        }
    }
    let huge = dynamic(100_000, 0, || 1i64).modulo(6).unwrap();
    assert!(matches!(huge.try_squared(), Err(Error::LimitExceeded { .. })));
}
