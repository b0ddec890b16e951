//! Every instance that the crate ships obeys its laws.
#![cfg(feature = "quickcheck")]

use recurra::laws::{self, Failure, Suite};
use recurra::nalgebra::{Matrix2, Matrix3};
use recurra::num_complex::Complex;
use recurra::num_rational::Ratio;
use recurra::prelude::*;
use recurra::test_laws;
use std::num::Wrapping;

type Prime = Mod<998_244_353>;

test_laws!(prime_field, field, Prime);
test_laws!(words, monoid, String);
test_laws!(units, group, Multiplicative<Prime>);
test_laws!(least, commutative, Min<i64>);
test_laws!(
    complex_floats,
    field,
    Complex<f64>,
    Suite::from_parts(|[re, im]| Complex::new(re, im)).approximate(1e-9)
);

macro_rules! check {
    ($($name:ident: $kind:ident for $($type:ty),+;)*) => {$(
        #[test]
        fn $name() -> Result<(), Failure> {
            $(laws::$kind::<$type>()?;)+
            Ok(())
        }
    )*};
}

type Sum = Additive<i8>;

check! {
    signed_integers: ring for i8, i16, i32, i64, i128, isize;
    unsigned_integers: semiring for u8, u16, u32, u64, u128, usize;
    wrapping_signed: ring for Wrapping<i8>, Wrapping<i16>, Wrapping<i32>, Wrapping<i64>,
        Wrapping<i128>, Wrapping<isize>;
    wrapping_unsigned: ring for Wrapping<u8>, Wrapping<u16>, Wrapping<u32>, Wrapping<u64>,
        Wrapping<u128>, Wrapping<usize>;
    floats: field for f32, f64;
    finite_fields: field for Gf2, Mod<2>, Mod<4_294_967_291>, Mod<{ u64::MAX - 58 }>;
    composite_moduli: ring for Mod<1>, Mod<1_000_000_000>, Mod<{ 1 << 63 }>, Mod<{ u64::MAX }>;
    idempotent_semirings: semiring for Boolean, MinPlus<i64>, MinPlus<u8>, MaxPlus<f64>;
    foreign_numbers: ring for Foreign<i64>;
    groups: group for Additive<i64>, Additive<f64>, Multiplicative<f64>, Multiplicative<f32>,
        Multiplicative<Gf2>, ();
    tuples: group for (Sum,), (Sum, Multiplicative<Prime>), (Sum, (), Sum), (Sum, (), (), Sum),
        (Sum, (), (), (), Sum), (Sum, (), (), (), (), Sum);
    monoids: monoid for Multiplicative<i64>, Min<u8>, Max<i32>, Vec<u8>, Option<Min<String>>,
        Option<Sum>;
}

#[test]
fn fractions() -> Result<(), Failure> {
    Suite::from_parts(|[p, q]: [i64; 2]| Ratio::new(p, q.abs() % 12 + 1)).field()
}

#[test]
fn complex_numbers() -> Result<(), Failure> {
    Suite::from_parts(|[re, im]: [i32; 2]| Complex::new(re, im)).ring()?;
    Suite::from_parts(|[re, im]: [f32; 2]| Complex::new(re, im)).approximate(1e-4).field()?;
    let fraction = |p: i64, q: i64| Ratio::new(p, q.abs() % 4 + 1);
    let exact = Suite::from_parts(move |[p, q, r, s]| Complex::new(fraction(p, q), fraction(r, s)));
    exact.with_cases(64).field()
}

#[test]
fn matrices() -> Result<(), Failure> {
    Suite::from_parts(|m: [Mod<12>; 9]| Matrix3::from_row_slice(&m)).with_cases(64).ring()?;
    Suite::from_parts(|m: [i64; 4]| Matrix2::from_row_slice(&m)).ring()?;
    Suite::from_parts(|m: [MinPlus<i32>; 4]| Matrix2::from_row_slice(&m)).semiring()?;
    Suite::from_parts(|m: [f64; 4]| Matrix2::from_row_slice(&m)).approximate(1e-9).ring()
}

#[cfg(feature = "bigint")]
#[test]
fn big_numbers() -> Result<(), Failure> {
    use recurra::num_bigint::{BigInt, BigUint};

    Suite::from_parts(|[bytes]: [Vec<u8>; 1]| BigInt::from_signed_bytes_le(&bytes)).ring()?;
    Suite::from_parts(|[bytes]: [Vec<u8>; 1]| BigUint::from_bytes_le(&bytes)).semiring()?;
    let fraction = |[p, q]: [i32; 2]| Ratio::<BigInt>::new(p.into(), (q.abs() % 12 + 1).into());
    Suite::from_parts(fraction).with_cases(32).field()
}
