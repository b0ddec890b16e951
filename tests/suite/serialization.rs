//! What was stored in format 1 opens for good. The fixture must never change.
#![cfg(feature = "serde")]

use crate::common;
use recurra::num_bigint::BigInt;
use recurra::prelude::*;
use recurra::sequences::{FIBONACCI, PELL};
use serde_json::{from_str, to_string};

const FORMAT_1: &str = include_str!("../fixtures/format1.json");

type Stored = (
    Mod<{ u64::MAX }>,
    Recurrence<i64, 2>,
    Recurrence<Mod<7>, 1>,
    DynRecurrence<BigInt>,
    ModRecurrence,
    Polynomial<Gf2>,
);

#[test]
fn format_1_is_read_and_written() {
    let values: Stored = (
        Mod::from(-1),
        FIBONACCI,
        Recurrence::new([-1], [2]).to_mod(),
        DynRecurrence::new(common::bigs(&[-2]), common::bigs(&[0, 1 << 32])).unwrap(),
        PELL.modulo(10).unwrap(),
        Polynomial::new(vec![1, 0, 1]).map(Gf2::from),
    );
    assert_eq!(from_str::<Stored>(FORMAT_1).unwrap(), values);
    assert_eq!(to_string(&values).unwrap(), FORMAT_1.split_whitespace().collect::<String>());
}

#[test]
fn both_kinds_share_a_form_at_any_order() {
    let long = Recurrence::new([1u8; 40], [2; 40]);
    let dynamic: DynRecurrence<u8> = from_str(&to_string(&long).unwrap()).unwrap();
    assert_eq!(from_str::<Recurrence<u8, 40>>(&to_string(&dynamic).unwrap()).unwrap(), long);
    assert_eq!(
        from_str::<Polynomial<i8>>(r#"{"format":1,"coefficients":[3,0]}"#).unwrap().degree(),
        Some(0)
    );
}

#[test]
fn what_the_constructors_would_not_make_is_refused() {
    let refusals = [
        (from_str::<Mod<7>>(r#"{"value":3,"modulus":11}"#).err(), "that of the type"),
        (from_str::<Mod<7>>(r#"{"value":7,"modulus":7}"#).err(), "below its modulus"),
        (from_str::<Gf2>("2").err(), "0 or 1"),
        (
            from_str::<DynRecurrence<i8>>(r#"{"format":1,"signature":[1],"initial":[]}"#).err(),
            "initial terms",
        ),
        (from_str::<DynRecurrence<i8>>(r#"{"format":2,"terms":[]}"#).err(), "format 2 is unknown"),
        (
            from_str::<DynRecurrence<u64>>(&to_string(&PELL.modulo(9).unwrap()).unwrap()).err(),
            "modulus",
        ),
        (from_str::<Recurrence<i64, 3>>(&to_string(&PELL).unwrap()).err(), "order"),
        (
            from_str::<ModRecurrence>(r#"{"format":1,"modulus":0,"signature":[],"initial":[]}"#)
                .err(),
            "at least 1",
        ),
        (
            from_str::<ModRecurrence>(r#"{"format":1,"modulus":2,"signature":[],"initial":[2]}"#)
                .err(),
            "below",
        ),
    ];
    for (error, cause) in refusals {
        assert!(error.is_some_and(|error| error.to_string().contains(cause)), "{cause}");
    }
}

#[test]
fn json_refuses_to_read_an_infinity_and_keeps_the_bits_of_any_float() {
    let floats = Recurrence::new([0.1 + 0.2, 5e-324], [f64::INFINITY, f64::NAN]);
    let error = from_str::<Recurrence<f64, 2>>(&to_string(&floats).unwrap()).unwrap_err();
    assert!(error.to_string().contains("invalid type: null"));

    let bits = floats.map(f64::to_bits);
    let read: Recurrence<u64, 2> = from_str(&to_string(&bits).unwrap()).unwrap();
    assert_eq!(read.map(f64::from_bits).map(f64::to_bits), bits);
}

#[test]
fn a_stored_fraction_counts_at_its_value() {
    let read = |coefficient: &str| {
        let text = format!(r#"{{"format":1,"signature":[{coefficient}],"initial":[[8,1]]}}"#);
        from_str::<DynRecurrence<recurra::num_rational::Ratio<i64>>>(&text)
    };
    assert_eq!(read("[2,-4]").unwrap().nth(5).into_raw(), (-1, 4));
    assert!(read("[1,0]").is_err());
}
