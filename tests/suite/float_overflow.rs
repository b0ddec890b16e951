//! A float that overflows becomes an infinity, and spoils nothing else.

use recurra::algebra::Multiplicative;
use recurra::matrix::{power, product};
use recurra::nalgebra::{DMatrix, matrix};
use recurra::num_complex::Complex;
use recurra::{Error, prelude::*};

const INF: f64 = f64::INFINITY;

fn z(re: f64, im: f64) -> Complex<f64> {
    Complex::new(re, im)
}

#[test]
fn complex_inverses_at_the_ends_of_the_range() {
    assert_eq!(z(1e-310, 0.0).try_inv(), Ok(z(INF, 0.0)));
    assert_eq!(z(0.0, 1e-310).try_inv(), Ok(z(0.0, -INF)));
    assert_eq!(Complex::new(-1e-40f32, 0.0).try_inv(), Ok(Complex::new(f32::NEG_INFINITY, 0.0)));
    let (tiny, huge) = (f64::MIN_POSITIVE / 4.0, 2f64.powi(1023));
    assert_eq!(z(tiny, tiny).try_inv(), Ok(z(huge, -huge)));
    assert_eq!(z(huge, -huge).try_inv(), Ok(z(tiny, tiny)));
    assert_eq!(z(INF, 1.0).try_inv(), Ok(z(0.0, 0.0)));
    assert_eq!(z(0.0, -0.0).try_inv(), Err(Error::NotInvertible));
    assert!(z(f64::NAN, 0.0).try_inv().unwrap().is_nan());
}

#[test]
fn complex_products_and_powers_overflow_in_one_part() {
    assert_eq!(z(1e200, 1e200).try_mul(&z(1e200, 1e200)), Ok(z(0.0, INF)));
    let single = Complex::new(1e30f32, 1e30);
    assert_eq!(single.try_mul(&single.conj()), Ok(Complex::new(f32::INFINITY, 0.0)));
    assert_eq!(Multiplicative(z(0.0, 2.0)).try_power(5003).unwrap().0, z(0.0, -INF));
    assert!(z(INF, 0.0).try_mul(&z(0.0, 0.0)).unwrap().is_nan());
    assert!(z(f64::NAN, 0.0).try_mul(&z(0.0, 1.0)).unwrap().is_nan());
}

#[test]
fn matrix_products_keep_the_part_that_fits() {
    for size in [1, 2, 20] {
        let full = |entry| DMatrix::from_element(size, size, entry);
        let expected = z(INF, size as f64 * 2f64.powi(600));
        let big = 2f64.powi(600);
        assert_eq!(product(&full(z(big, 1.0)), &full(z(big, 0.0))), Ok(full(expected)));
    }
    assert_eq!(product(&matrix![1e200, 1e200], &matrix![1e200; -1e200]), Ok(matrix![0.0]));
    assert_eq!(product(&matrix![3e38f32, 3e38], &matrix![2.0; -1.0]), Ok(matrix![3e38]));
}

#[test]
fn a_matrix_power_is_refused_where_overflow_loses_an_entry() {
    assert_eq!(power(&matrix![2.0, 0.0; 0.0, 1.0], 1024), Ok(matrix![INF, 0.0; 0.0, 1.0]));
    assert_eq!(power(&matrix![2.0, 0.0; 0.0, 1.0], 5000), Err(Error::overflow::<f64>()));
    assert_eq!(power(&matrix![z(2.0, 0.0)], 5000), Ok(matrix![z(INF, 0.0)]));
}

#[test]
fn polynomial_products_have_no_nan() {
    let big = 2f64.powi(600);
    for length in [2, 40, 200] {
        let f = Polynomial::new(vec![z(big, big); length]);
        assert_eq!((&f * &f).coefficients(), vec![z(0.0, INF); 2 * length - 1]);
    }
    let [f, g] = [big, -big].map(|top| Polynomial::new(vec![big, top]));
    assert_eq!((&f * &g).coefficients(), [INF, 0.0, -INF]);
}
