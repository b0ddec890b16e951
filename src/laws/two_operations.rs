//! The laws of semirings, rings and fields, stated with the operators.
//!
//! An operator may wrap or panic on overflow, so its checked twin is asked first.

use super::verdict::{Stop, Trial, Verdict, in_range, require};
use crate::algebra::{Field, Ring, Semiring};

pub(super) fn add<T: Semiring>(a: &T, b: &T) -> Verdict<T> {
    in_range(&a.try_add(b)).map(|()| a.clone() + b.clone())
}

pub(super) fn mul<T: Semiring>(a: &T, b: &T) -> Verdict<T> {
    in_range(&a.try_mul(b)).map(|()| a.clone() * b.clone())
}

fn neg<T: Ring>(a: &T) -> Verdict<T> {
    in_range(&T::zero().try_sub(a)).map(|()| -a.clone())
}

pub(super) fn additive_associativity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b, c] = trial.values();
    trial.equal(("(a + b) + c", &add(&add(a, b)?, c)?), ("a + (b + c)", &add(a, &add(b, c)?)?))
}

pub(super) fn additive_commutativity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    trial.equal(("a + b", &add(a, b)?), ("b + a", &add(b, a)?))
}

pub(super) fn additive_identity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a] = trial.values();
    trial.equal(("0 + a", &add(&T::zero(), a)?), ("a", a))?;
    trial.equal(("a + 0", &add(a, &T::zero())?), ("a", a))
}

pub(super) fn multiplicative_associativity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b, c] = trial.values();
    trial.equal(("(a * b) * c", &mul(&mul(a, b)?, c)?), ("a * (b * c)", &mul(a, &mul(b, c)?)?))
}

pub(super) fn multiplicative_identity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a] = trial.values();
    trial.equal(("1 * a", &mul(&T::one(), a)?), ("a", a))?;
    trial.equal(("a * 1", &mul(a, &T::one())?), ("a", a))
}

pub(super) fn left_distributivity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b, c] = trial.values();
    let (left, right) = (mul(a, &add(b, c)?)?, add(&mul(a, b)?, &mul(a, c)?)?);
    trial.equal(("a * (b + c)", &left), ("a * b + a * c", &right))
}

pub(super) fn right_distributivity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b, c] = trial.values();
    let (left, right) = (mul(&add(a, b)?, c)?, add(&mul(a, c)?, &mul(b, c)?)?);
    trial.equal(("(a + b) * c", &left), ("a * c + b * c", &right))
}

pub(super) fn annihilation<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let ([a], zero) = (trial.values(), T::zero());
    trial.equal(("0 * a", &mul(&zero, a)?), ("zero", &zero))?;
    trial.equal(("a * 0", &mul(a, &zero)?), ("zero", &zero))
}

pub(super) fn declared_commutativity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    // `false` promises nothing.
    let declared = T::COMMUTATIVE || T::DESCRIPTION.commutative;
    if declared { multiplicative_commutativity(trial) } else { Ok(()) }
}

pub(super) fn multiplicative_commutativity<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    trial.equal(("a * b", &mul(a, b)?), ("b * a", &mul(b, a)?))
}

pub(super) fn negation<T: Ring>(trial: &Trial<'_, T>) -> Verdict {
    let [a] = trial.values();
    trial.equal(("a + -a", &add(a, &neg(a)?)?), ("zero", &T::zero()))
}

pub(super) fn subtraction<T: Ring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    in_range(&a.try_sub(b))?;
    trial.equal(("a - b", &(a.clone() - b.clone())), ("a + -b", &add(a, &neg(b)?)?))
}

pub(super) fn nontriviality<T: Field>(_: &Trial<'_, T>) -> Verdict {
    let () = T::IS_FIELD;
    require(T::zero() != T::one(), "zero equals one")
}

pub(super) fn division<T: Field>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    if *b == T::zero() && *b != T::one() {
        return Err(Stop::Discard);
    }
    in_range(&b.try_inv().and_then(|inverse| a.try_mul(&inverse)))?;
    trial.equal(("a / b * b", &mul(&(a.clone() / b.clone()), b)?), ("a", a))
}
