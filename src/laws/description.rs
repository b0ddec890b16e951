//! The laws of a [`Description`](crate::algebra::Description): what a type says of itself must
//! agree with its operators. A type that says nothing passes them all.

use super::model::{Number, Operation};
use super::panics::catch_quietly;
use super::two_operations::{add, mul};
use super::verdict::{Stop, Trial, Verdict, differ, require};
use crate::Error;
use crate::algebra::{Floats, Kind, Semiring, standard_form};
use alloc::{format, vec};

/// A power of a root of unity that is larger than this is on its way to no −1.
const LARGEST_ROOT_BITS: u64 = 1 << 16;

/// The widths at which a conversion that cuts off bits goes wrong.
const WIDTHS: [u32; 8] = [7, 8, 15, 16, 31, 32, 63, 64];

pub(super) fn described_values<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let ([a], n) = (trial.values(), trial.case.n);
    if let Kind::Float(floats) = T::DESCRIPTION.kind {
        return float_values(floats, a);
    }
    let Some(held) = Number::of(a)? else { return Ok(()) };
    for (name, constant, n) in [("zero()", T::zero(), 0), ("one()", T::one(), 1)] {
        is_described_as(name, &constant, &held.integer(n).expect("every kind has 0 and 1"))?;
    }
    let noise = (n as u128).reverse_bits() ^ n as u128;
    let back = held.value::<T>(noise).ok_or_else(|| refuses(&held))?;
    trial.equal(("a, converted and converted back,", &back), ("a", &standard(a)?))?;

    let mut integers = vec![n, -1];
    if !T::DESCRIPTION.family().is_modular() {
        integers.extend(WIDTHS.iter().flat_map(|width| [1 << width, -(1 << width) - 1]));
    }
    for n in integers {
        let Some(number) = held.integer(n) else { continue };
        match number.value::<T>(noise) {
            Some(value) => is_described_as(&format!("the value for {n}"), &value, &number)?,
            None if held.implies(n) => return Err(refuses(&number)),
            None => {}
        }
    }
    Ok(())
}

pub(super) fn described_arithmetic<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    require(
        !T::DESCRIPTION.subtracts() || !matches!(a.try_sub(b), Err(Error::NoSubtraction)),
        "the description is that of a ring, but a.try_sub(b) says that there is no subtraction",
    )?;
    if let Kind::Float(floats) = T::DESCRIPTION.kind {
        return float_arithmetic(floats, a, b);
    }
    let (Some(x), Some(y)) = (Number::of(a)?, Number::of(b)?) else { return Ok(()) };
    let agrees = |name, operation, checked: fn(&T, &T) -> Verdict<T>, plain: fn(T, T) -> T| {
        let exact = x.operate(operation, &y).ok_or(Stop::Discard)?;
        if exact.value::<T>(0).is_some() {
            return is_described_as(name, &checked(a, b)?, &exact);
        }
        // The refusal is false if the operator gives this number. If it is true, that may panic.
        let found = cfg!(panic = "unwind")
            .then(|| catch_quietly(|| Number::of(&plain(a.clone(), b.clone()))));
        match found {
            Some(Ok(Ok(Some(found)))) if found == exact => Err(refuses(&exact)),
            _ => Err(Stop::Discard),
        }
    };
    let subtracts = || {
        let exact = x.operate(Operation::Subtract, &y).ok_or(Stop::Discard)?;
        let difference = exact.value::<T>(0).ok_or(Stop::Discard)?;
        is_described_as("the described difference, plus b,", &add(&difference, b)?, &x)
    };
    any_judged([
        agrees("a + b", Operation::Add, add, T::add),
        agrees("a * b", Operation::Multiply, mul, T::mul),
        subtracts(),
    ])
}

pub(super) fn described_roots<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let Some(roots) = T::DESCRIPTION.roots else { return Ok(()) };
    let (one, mut power) = (T::one(), (roots.root)());
    let name = format!("the root {power:?} to the power 2^{}, plus 1,", roots.log_order - 1);
    for _ in 1..roots.log_order {
        let square = power.try_mul(&power).ok().filter(|x| x.bit_size() <= LARGEST_ROOT_BITS);
        power = square.ok_or_else(|| Stop::Broken("the powers of the root keep growing".into()))?;
    }
    trial.gives((&name, power.try_add(&one)), ("zero", &T::zero()))?;
    let two = add(&one, &one)?;
    let product = two.try_inv().and_then(|half| half.try_mul(&two));
    trial.gives(("2.try_inv() * 2", product), ("one", &one))
}

pub(super) fn described_standard_form<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    let form = standard(a)?;
    require(
        matches!(standard_form(&form), Ok(None)),
        &format!("the standard form {form:?} is not accepted as standard"),
    )?;
    if matches!(standard_form(a), Ok(None)) {
        return Ok(());
    }
    // `==` is not safe on `a`, so the two forms are compared by what the operators make of them.
    let agrees = |names: [&str; 2], operation: fn(&T, &T) -> Verdict<T>| {
        let (new, old) = (standard(&operation(&form, b)?)?, standard(&operation(a, b)?)?);
        trial.equal((names[0], &new), (names[1], &old))
    };
    any_judged([
        agrees(["the standard form of a, plus b,", "a + b"], add),
        agrees(["the standard form of a, times b,", "a * b"], mul),
    ])
}

fn standard<T: Semiring>(a: &T) -> Verdict<T> {
    match standard_form(a) {
        Err(Error::Overflow { .. }) => Err(Stop::Discard),
        Ok(form) => Ok(form.unwrap_or_else(|| a.clone())),
        Err(error) => Err(Stop::Broken(format!("{a:?} has no standard form: {error:?}"))),
    }
}

/// A case counts if one of its parts could be judged, and none is broken.
fn any_judged<const N: usize>(parts: [Verdict; N]) -> Verdict {
    let mut verdict = Err(Stop::Discard);
    for part in parts {
        match part {
            Ok(()) => verdict = Ok(()),
            Err(Stop::Discard) => {}
            broken => return broken,
        }
    }
    verdict
}

fn is_described_as<T: Semiring>(name: &str, value: &T, expected: &Number) -> Verdict {
    match Number::of(value)? {
        Some(found) if found != *expected => Err(Stop::Broken(format!(
            "{name} is {value:?}, which is described as {found:?} and not as {expected:?}"
        ))),
        _ => Ok(()),
    }
}

fn refuses(number: &Number) -> Stop {
    Stop::Broken(format!("the description refuses {number:?}, which the type can hold"))
}

fn float_values<T: Semiring>(floats: Floats<T>, a: &T) -> Verdict {
    // The gap between 1 and the next float.
    let gap = 0.5f64.powi(floats.digits() as i32 - 1);
    let rounded = |x: f64| floats.value([x, 0.0]);
    for (name, value, expected) in [
        ("zero()", T::zero(), 0.0),
        ("one()", T::one(), 1.0),
        ("the value for −1", rounded(-1.0), -1.0),
        ("1 plus a quarter of its last digit", rounded(1.0 + 0.25 * gap), 1.0),
        ("1 plus three quarters of its last digit", rounded(1.0 + 0.75 * gap), 1.0 + gap),
    ] {
        let (found, expected) = (floats.parts(&value), [expected, 0.0]);
        if found != expected {
            return Err(differ((name, &found), ("the nearest described float", &expected)));
        }
    }
    let back = floats.value(floats.parts(a));
    // A value that differs from itself holds a NaN.
    match back == *a || a.ne(a) {
        true => Ok(()),
        false => Err(differ(("a, converted and converted back,", &back), ("a", a))),
    }
}

/// Each result may be wrong in its last few digits, measured by the size of the operands.
fn float_arithmetic<T: Semiring>(floats: Floats<T>, a: &T, b: &T) -> Verdict {
    let ([p, q], [r, s]) = (floats.parts(a), floats.parts(b));
    let (a_size, b_size) = (p.abs() + q.abs(), r.abs() + s.abs());
    let agrees = |name, result: Verdict<T>, exact: [f64; 2], size: f64| {
        let (found, expected) = (floats.parts(&result?), floats.parts(&floats.value(exact)));
        let tolerance = size * 0.5f64.powi(floats.digits() as i32 - 3);
        // Beyond the type's range, above or below, the digits say nothing.
        let held_size = floats.parts(&floats.value([tolerance, 0.0]))[0];
        let in_range = held_size > 0.0 && floats.parts(&floats.value([size, 0.0]))[0].is_finite();
        match !in_range || (0..2).all(|i| (found[i] - expected[i]).abs() <= tolerance) {
            true => Ok(()),
            false => Err(differ((name, &found), ("the result in floats", &expected))),
        }
    };
    any_judged([
        agrees("a + b", add(a, b), [p + r, q + s], a_size + b_size),
        agrees("a + -b", add(a, &floats.value([-r, -s])), [p - r, q - s], a_size + b_size),
        agrees("a * b", mul(a, b), [p * r - q * s, p * s + q * r], a_size * b_size),
    ])
}
