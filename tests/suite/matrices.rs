//! Matrices against the definitions.

use crate::common::{FAR, Plain};
use fastrand::Rng;
use recurra::matrix::{characteristic_polynomial, determinant, inverse, power, product};
use recurra::nalgebra::{DMatrix, Matrix2, matrix};
use recurra::num_bigint::BigInt;
use recurra::num_complex::Complex;
use recurra::num_rational::{BigRational, Ratio};
use recurra::prelude::*;
use recurra::{Error, matrix};
use std::num::Wrapping;

type P = Mod<998_244_353>;

fn random<T: Semiring>(rows: usize, columns: usize, mut value: impl FnMut() -> T) -> DMatrix<T> {
    DMatrix::from_fn(rows, columns, |_, _| value())
}

fn identity<T: Semiring>(size: usize) -> DMatrix<T> {
    DMatrix::identity(size, size)
}

fn naive_product<T: Semiring>(a: &DMatrix<T>, b: &DMatrix<T>) -> DMatrix<T> {
    DMatrix::from_fn(a.nrows(), b.ncols(), |i, j| {
        (0..a.ncols()).fold(T::zero(), |sum, k| sum + a[(i, k)].clone() * b[(k, j)].clone())
    })
}

fn naive_power<T: Semiring>(a: &DMatrix<T>, n: u64) -> DMatrix<T> {
    recurra::algebra::power_with(a, n, naive_product).unwrap_or_else(|_| identity(a.nrows()))
}

/// Laplace's expansion, with one minor for each set of columns.
fn naive_determinant<T: Ring>(a: &DMatrix<T>) -> T {
    let mut minors = vec![T::one()];
    for set in 1usize..1 << a.nrows() {
        let (row, columns) = (set.count_ones() as usize - 1, 0..a.nrows());
        let terms = columns.filter(|j| set >> j & 1 == 1);
        minors
            .push(terms.fold(T::zero(), |sum, j| {
                a[(row, j)].clone() * minors[set ^ 1 << j].clone() - sum
            }));
    }
    minors.pop().unwrap()
}

fn check_products<T: Semiring>(shapes: &[[usize; 3]], mut value: impl FnMut() -> T) {
    for &[rows, depth, columns] in
        [[0, 3, 2], [2, 0, 3], [3, 2, 0], [1, 1, 1], [5, 3, 4]].iter().chain(shapes)
    {
        let (a, b) = (random(rows, depth, &mut value), random(depth, columns, &mut value));
        assert!(product(&a, &b).unwrap() == naive_product(&a, &b), "{rows} {depth} {columns}");
    }
}

/// Half the entries of every other matrix are zero, so that pivots have to be looked for.
fn check_squares<T: Ring>(rounds: usize, mut value: impl FnMut(&mut Rng) -> T) {
    let mut rng = Rng::with_seed(2);
    for (size, round) in
        [0, 1, 2, 3, 4, 7, 8].into_iter().flat_map(|n| (0..rounds).map(move |r| (n, r)))
    {
        let a = random(size, size, || {
            if round % 2 == 1 && rng.bool() { T::zero() } else { value(&mut rng) }
        });
        let expected = naive_determinant(&a);
        assert_eq!(determinant(&a).unwrap(), expected, "{a:?}");
        match inverse(&a) {
            Ok(inverse) => assert_eq!(naive_product(&a, &inverse), identity(size)),
            Err(error) => assert_eq!(Err(error), expected.try_inv(), "{a:?}"),
        }
        let (polynomial, x) = (characteristic_polynomial(&a).unwrap(), value(&mut rng));
        let shifted = identity::<T>(size).zip_map(&a, |one, entry| one * x.clone() - entry);
        assert_eq!(polynomial.evaluate(&x).unwrap(), naive_determinant(&shifted), "{a:?}");
    }
}

fn big(rng: &mut Rng, words: u32) -> BigInt {
    BigInt::from(rng.i64(..)).pow(words)
}

#[test]
fn products_over_every_kind_of_ring() {
    let mut rng = Rng::with_seed(1);
    check_products(&[[7, 40, 9], [33, 70, 41]], || P::new(rng.u64(..)));
    check_products(&[[9, 9, 9], [129, 131, 133]], || Mod::<{ u64::MAX }>::new(rng.u64(..)));
    check_products(&[[20, 21, 22]], || Gf2::new(rng.bool()));
    check_products(&[[9, 9, 9]], || Boolean(rng.u8(..4) == 0));
    check_products(&[[15, 15, 15], [17, 16, 18]], || rng.i64(-9999..9999));
    check_products(&[[17, 16, 18]], || rng.i64(-1 << 28..1 << 28));
    check_products(&[[17, 16, 18]], || f64::from(rng.i8(..)));
    check_products(&[[7, 8, 9]], || f32::from(rng.i8(..)));
    check_products(&[[7, 8, 9]], || Complex::new(f64::from(rng.i8(..)), f64::from(rng.i8(..))));
    check_products(&[[129, 131, 133]], || Wrapping(rng.i8(..)));
    check_products(&[[129, 131, 133]], || Matrix2::from_fn(|_, _| Wrapping(rng.u8(..))));
    check_products(&[[9, 9, 9], [41, 60, 43]], || big(&mut rng, 1));
    check_products(&[[9, 11, 10]], || big(&mut rng, 150));
    check_products(&[[30, 64, 30]], || BigInt::from(i64::MIN + 1));
}

#[test]
fn a_long_residue_product_acts_as_its_factors_do() {
    let mut rng = Rng::with_seed(3);
    let [a, b, v] =
        [(1537, 1536), (1536, 1539), (1539, 1)].map(|(r, c)| random(r, c, || P::new(rng.u64(..))));
    assert!(
        naive_product(&product(&a, &b).unwrap(), &v) == naive_product(&a, &naive_product(&b, &v))
    );
}

#[test]
fn a_product_overflows_only_if_an_entry_does() {
    let (ones, large) = (DMatrix::from_element(16, 16, 1u8), DMatrix::from_element(16, 16, 16u8));
    assert_eq!(product(&ones, &ones), Ok(large.clone()));
    assert_eq!(product(&ones, &large), Err(Error::overflow::<u8>()));
    // Strassen's sums of blocks would not fit.
    let full = DMatrix::from_element(128, 128, Complex::new(i64::MAX, 0));
    assert!(product(&full, &identity(128)).unwrap() == full);
}

#[test]
fn shapes_are_kept_or_refused() {
    let (fixed, wide) = (matrix![1i64, 2, 3; 4, 5, 6], DMatrix::from_element(2, 3, 1i64));
    assert_eq!(product(&fixed, &fixed.transpose()), Ok(matrix![14, 32; 32, 77]));
    assert_eq!(product(&fixed.row(1), &wide.transpose()).unwrap().as_slice(), [15, 15]);
    assert_eq!(determinant(&fixed.view_with_steps((0, 0), (2, 2), (0, 1))), Ok(-6));
    let errors = [
        product(&wide, &wide).err(),
        power(&wide, 0).err(),
        determinant(&wide).err(),
        inverse(&wide).err(),
        characteristic_polynomial(&wide).err(),
        DynRecurrence::from_matrix_entry(&wide, 0, 0).err(),
        DynRecurrence::from_matrix_entry(&identity::<i64>(2), 0, 2).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::InvalidArgument { .. }))));
    let (tall, flat) = (DMatrix::<i64>::zeros(1 << 24, 0), DMatrix::<i64>::zeros(0, 1 << 24));
    assert!(matches!(product(&tall, &flat), Err(Error::LimitExceeded { .. })));
}

#[test]
fn square_matrices_over_every_kind_of_ring() {
    check_squares(6, |rng| P::new(rng.u64(..)));
    check_squares(60, |rng| Mod::<360>::new(rng.u64(..)));
    check_squares(6, |rng| Mod::<{ u64::MAX }>::new(rng.u64(..)));
    check_squares(1, |rng| Mod::<1>::new(rng.u64(..)));
    check_squares(20, |rng| Gf2::new(rng.bool()));
    check_squares(40, |rng| Wrapping(rng.i8(..)));
    check_squares(40, |rng| rng.i64(-1..=1));
    check_squares(4, |rng| big(rng, 2));
    check_squares(20, |rng| Complex::new(rng.i64(-1..=1), rng.i64(-1..=1)));
    check_squares(4, |rng| BigRational::new(rng.i8(..).into(), rng.u8(1..9).into()));
    check_squares(4, |rng| Plain(Mod::new(rng.u64(..))));
}

#[test]
fn primes_that_divide_a_denominator_or_the_determinant_are_skipped() {
    let prime = BigRational::from(BigInt::from((1 << 30) - 35));
    for corner in [prime.recip(), prime] {
        let mut a = identity(9);
        (a[(0, 0)], a[(0, 1)]) = (corner.clone(), corner.clone());
        assert_eq!(determinant(&a), Ok(corner));
        assert_eq!(naive_product(&inverse(&a).unwrap(), &a), identity(9));
    }
}

#[test]
fn a_large_determinant_meets_hadamards_bound() {
    let sign = |i: usize, j: usize| 1 - 2 * i64::from((i & j).count_ones() % 2);
    let a = DMatrix::from_fn(64, 64, |i, j| BigInt::from(sign(i, j) * i64::MAX));
    assert_eq!(determinant(&a), Ok((BigInt::from(i64::MAX) * 8u8).pow(64)));
}

#[test]
fn primitive_results_are_right_whenever_they_fit() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..3000 {
        let (size, reach) = (rng.usize(1..4), [2, 12, 127][rng.usize(..3)]);
        let a = random(size, size, || rng.i8(-reach - 1..=reach));
        let (wide, n) = (a.map(i64::from), rng.u64(..5));
        assert_eq!(determinant(&a).ok(), naive_determinant(&wide).try_into().ok());
        let exact = naive_power(&wide, n);
        let fits = exact.iter().all(|&x| i8::try_from(x).is_ok());
        assert_eq!(power(&a, n).ok(), fits.then(|| exact.map(|x| x as i8)));
    }
    assert_eq!(
        characteristic_polynomial(&matrix![0i8, 2; 64, 0]).unwrap().coefficients(),
        [-128, 0, 1]
    );
    assert_eq!(inverse(&matrix![100i8, 99; 99, 98]), Ok(matrix![-98, 99; 99, -100]));
    assert_eq!(
        power(&matrix![0u8, 99, 0; 0, 0, 99; 0, 0, 0], FAR),
        Ok(matrix![0, 0, 0; 0, 0, 0; 0, 0, 0])
    );
    assert_eq!(power(&matrix![1i64, 1; 0, 1], -(FAR as i64)), Ok(matrix![1, -(FAR as i64); 0, 1]));
    assert_eq!(power(&matrix![1i64, 1; 1, 0], FAR), Err(Error::overflow::<i64>()));
    let close = matrix![100i8, 99; 99, 98].map(Ratio::from);
    assert_eq!(determinant(&close), Ok(Ratio::from(-1)));
}

#[test]
fn a_field_with_no_hooks_has_inverses() {
    let mut rng = Rng::with_seed(5);
    let a = random(12, 12, || Plain(Mod::new(rng.u64(..))));
    assert_eq!(naive_product(&matrix::inverse_over_field(&a).unwrap(), &a), identity(12));
    assert_eq!(matrix::inverse_over_field(&a.map(|_| a[0])), Err(Error::NotInvertible));
}

#[test]
fn entries_that_do_not_commute_have_no_determinant() {
    let (x, y) = (matrix![1i64, 1; 0, 1], matrix![1i64, 0; 1, 1]);
    let blocks = DMatrix::from_row_slice(2, 2, &[x, y, Matrix2::zeros(), x]);
    assert_eq!(determinant(&blocks), Err(Error::NotCommutative));
    assert_eq!(naive_product(&power(&blocks, -3).unwrap(), &naive_power(&blocks, 3)), identity(2));
}

#[test]
fn floats_are_pivoted() {
    let mut rng = Rng::with_seed(6);
    let mut a = random(9, 9, || rng.f64() - 0.5);
    (a[(0, 0)], a[(1, 0)]) = (1e-18, 1e-18);
    assert!((determinant(&a).unwrap() / naive_determinant(&a) - 1.0).abs() < 1e-10);
    assert!((inverse(&a).unwrap() * &a - identity::<f64>(9)).amax() < 1e-10);
    let at_one = characteristic_polynomial(&a).unwrap().evaluate(&1.0).unwrap();
    assert!((at_one - naive_determinant(&(identity::<f64>(9) - a))).abs() < 1e-10);
    assert!(inverse(&matrix![0.1, 0.2, 0.3; 0.4, 0.5, 0.6; 0.7, 0.8, 0.9]).is_err());
    assert_eq!(inverse(&matrix![f64::NAN]), Err(Error::PrecisionLost));
    assert_eq!(inverse(&matrix![0.5f64.powi(90), 0.0; 0.0, 1.0]).unwrap()[0], 2f64.powi(90));
}

fn check_powers<T: Semiring>(sizes: &[usize], exponents: &[u64], mut value: impl FnMut() -> T) {
    for &size in sizes {
        let a = random(size, size, &mut value);
        for &n in [0, 1, 2, 7].iter().chain(exponents) {
            assert!(power(&a, n).unwrap() == naive_power(&a, n), "{size} {n}");
        }
    }
}

#[test]
fn powers_on_both_sides_of_the_polynomial_method() {
    let (mut rng, sizes, far) = (Rng::with_seed(7), [0, 1, 2, 3, 9, 17], [1 << 20, FAR]);
    check_powers(&[1, 2, 9, 40], &far, || P::new(rng.u64(..)));
    check_powers(&sizes, &far, || Mod::<360>::new(rng.u64(..)));
    check_powers(&sizes, &far, || Mod::<1>::new(rng.u64(..)));
    check_powers(&sizes, &far, || Gf2::new(rng.bool()));
    check_powers(&sizes, &far, || Wrapping(rng.i8(..)));
    check_powers(&sizes, &far, || Boolean(rng.u8(..4) == 0));
    check_powers(&[2, 3, 5], &[143, 144, 1000], || BigInt::from(rng.i8(..)));
    check_powers(&[3, 5], &[1000], || recurra::num_bigint::BigUint::from(rng.u8(..)));
    check_powers(&[3], &[150], || BigRational::new(rng.i8(-3..4).into(), rng.u8(1..4).into()));
}

#[test]
fn exponents_of_any_size_and_sign() {
    let mut rng = Rng::with_seed(8);
    let (a, n) = (random(10, 10, || P::new(rng.u64(..))), BigInt::from(FAR).pow(3));
    let expected = (0..3).fold(a.clone(), |m, _| naive_power(&m, FAR));
    assert_eq!(naive_product(&power(&a, -&n).unwrap(), &expected), identity(10));
    assert_eq!(power(&a, n), Ok(expected));
    assert_eq!(power(&matrix![2i64], -1), Err(Error::NotInvertible));
    let swap = matrix![0u8, 1; 1, 0];
    assert_eq!(power(&swap, -1), Ok(swap));
}

#[test]
fn growth_is_refused_and_slow_growth_is_not() {
    let steps = DMatrix::from_fn(5, 5, |i, j| BigInt::from(u8::from(i <= j)));
    assert_eq!(power(&steps, FAR), Ok(naive_power(&steps, FAR)));
    for size in [2, 5] {
        let ones = DMatrix::from_element(size, size, BigInt::from(1));
        assert!(matches!(power(&ones, FAR), Err(Error::LimitExceeded { .. })));
    }
}

#[test]
fn an_entry_of_the_powers_obeys_its_recurrence() {
    let mut rng = Rng::with_seed(9);
    let a = random(6, 6, || Mod::<360>::new(rng.u64(..)));
    for (row, column) in [(0, 0), (1, 4), (5, 2)] {
        let entries = DynRecurrence::from_matrix_entry(&a, row, column).unwrap();
        for n in (0..14).chain([FAR]) {
            assert_eq!(entries.nth(n), naive_power(&a, n)[(row, column)]);
        }
    }
}
