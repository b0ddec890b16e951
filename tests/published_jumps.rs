//! Jumps against every published constant in `jumps.json`, which is not part of this repository.
//!
//! `cargo test --test published_jumps` reads it from `$DATA_DIR`, or else from `../shared/data`.

#[path = "common/generators.rs"]
mod generators;

use generators::*;
use recurra::{jump_ahead::LinearStep, nalgebra::Matrix3, prelude::*};
use std::path::PathBuf;

/// The JSON text after the first `key`.
fn after<'a>(text: &'a str, key: &str) -> &'a str {
    text.split_once(&format!("\"{key}\":")).unwrap_or_else(|| panic!("no key {key}")).1
}

/// The number, or the numbers in the nested lists, under the first `key`.
fn numbers(text: &str, key: &str) -> Vec<i128> {
    let value = after(text, key).split([':', '}']).next().unwrap();
    let value = &value[..value.rfind(']').or(value.find(',')).unwrap_or(value.len())];
    let tokens = value.split(|c: char| c != '-' && !c.is_alphanumeric()).filter(|t| !t.is_empty());
    let parse = |token: &str| match token.strip_prefix("0x") {
        Some(digits) => i128::from_str_radix(digits, 16),
        None => token.parse(),
    };
    tokens.map(|token| parse(token).unwrap()).collect()
}

/// Gives the number of jumps compared.
fn compare_words<const N: usize>(entry: &str, step: impl Fn(&mut [u64; N])) -> usize {
    let step = LinearStep::new(step).unwrap();
    assert_eq!(numbers(entry, "state_bits"), [step.recurrence().order() as i128]);
    let jumps = ["jump", "long_jump"].map(|key| after(entry, key));
    for jump in jumps {
        let ours = step.jump(two_to_the(numbers(jump, "log2_steps")[0] as usize)).unwrap();
        let ours: Vec<i128> = ours.words::<u64>().into_iter().map(i128::from).collect();
        assert_eq!(ours, numbers(jump, "words"));
    }
    jumps.len()
}

/// Gives the number of matrices compared.
fn compare_matrices<const M: u64>(entry: &str, half: u8) -> usize {
    let read = |key: String| numbers(entry, &key).into_iter().map(Mod::<M>::from);
    assert_eq!(numbers(entry, &format!("m{half}")), [i128::from(M)]);
    let signature: Vec<_> = read(format!("signature{half}")).collect();
    let step = Companion::<_, 3>::new(signature.try_into().unwrap());
    let powers = [
        (format!("InvA{half}"), step.inverse()),
        (format!("A{half}p0"), step.try_pow(1)),
        (format!("A{half}p76"), step.try_pow(two_to_the(76))),
        (format!("A{half}p127"), step.try_pow(two_to_the(127))),
    ];
    for (key, ours) in &powers {
        assert_eq!(*ours, Ok(Matrix3::from_row_iterator(read(key.clone()))), "{key}");
    }
    powers.len()
}

#[test]
fn every_constant_of_the_data_file() {
    let beside = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let path = std::env::var_os("DATA_DIR").map_or(beside, PathBuf::from).join("jumps.json");
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}; set DATA_DIR to its folder", path.display()));
    let parameter = |entry, key| numbers(entry, key)[0] as u32;

    let mut jumps = 0;
    for entry in ["xoroshiro128 (+ and **)", "xoroshiro128++"].map(|name| after(&text, name)) {
        let [a, b, c] = ["rotate_a", "shift_b", "rotate_c"].map(|key| parameter(entry, key));
        jumps += compare_words(entry, xoroshiro128(a, b, c));
    }
    let [entry, wide] = ["xoshiro256", "xoshiro512"].map(|name| after(&text, name));
    jumps +=
        compare_words(entry, xoshiro256(parameter(entry, "shift"), parameter(entry, "rotate")));
    jumps += compare_words(wide, xoshiro512(parameter(wide, "shift"), parameter(wide, "rotate")));
    assert_eq!(jumps, text.matches("\"words\":").count());

    let mrg = after(&text, "mrg32k3a");
    let [a12, a13n, a21, a23n] = ["a12", "a13n", "a21", "a23n"].map(|key| numbers(mrg, key)[0]);
    assert_eq!(numbers(mrg, "signature1"), [0, a12, -a13n]);
    assert_eq!(numbers(mrg, "signature2"), [a21, 0, -a23n]);
    let matrices =
        compare_matrices::<4_294_967_087>(mrg, 1) + compare_matrices::<4_294_944_443>(mrg, 2);
    assert_eq!(matrices, mrg.matches("\"A").count() + mrg.matches("\"InvA").count());
}
