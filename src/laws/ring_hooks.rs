//! The laws of the methods that a semiring may override.
//!
//! Each is compared with what it is built on by default, so a failure names the one at fault.

use super::two_operations::{add, mul};
use super::verdict::{Trial, Verdict, differ, in_range, or_discard, require};
use crate::Error;
use crate::algebra::{Semiring, dot_by_steps};
use alloc::{format, vec::Vec};

pub(super) fn identity_predicates<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let ([a], zero, one) = (trial.values(), T::zero(), T::one());
    require(zero.is_zero(), "zero().is_zero() is false")?;
    require(one.is_one(), "one().is_one() is false")?;
    require(a.is_zero() == (*a == zero), "a.is_zero() differs from a == zero()")?;
    require(a.is_one() == (*a == one), "a.is_one() differs from a == one()")
}

pub(super) fn try_add<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    trial.gives(("a.try_add(b)", a.try_add(b)), ("a + b", &add(a, b)?))
}

pub(super) fn try_mul<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    trial.gives(("a.try_mul(b)", a.try_mul(b)), ("a * b", &mul(a, b)?))
}

pub(super) fn try_sub<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    match a.try_sub(b) {
        // Algorithms ask once whether there is a −1, and then rely on the answer.
        Err(Error::NoSubtraction) => require(
            T::zero().try_sub(&T::one()).is_err(),
            "a.try_sub(b) says that there is no subtraction, but there is 0 - 1",
        ),
        difference => {
            let sum = add(&or_discard(difference)?, b)?;
            trial.equal(("a.try_sub(b) + b", &sum), ("a", a))
        }
    }
}

pub(super) fn try_inv<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let ([a], one) = (trial.values(), T::one());
    trial.gives(("one().try_inv()", one.try_inv()), ("one", &one))?;
    if let Ok(minus_one) = T::zero().try_sub(&one)
        && add(&minus_one, &one)? == T::zero()
    {
        trial.gives(("(-1).try_inv()", minus_one.try_inv()), ("-1", &minus_one))?;
    }
    match a.try_inv() {
        Ok(inverse) => {
            trial.equal(("a * a.try_inv()", &mul(a, &inverse)?), ("one", &one))?;
            trial.equal(("a.try_inv() * a", &mul(&inverse, a)?), ("one", &one))
        }
        refusal if a.try_add(&one) == Ok(T::zero()) => {
            Err(differ(("a.try_inv()", &refusal), ("the default", a)))
        }
        refusal => in_range(&refusal),
    }
}

pub(super) fn add_product<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b, c] = trial.values();
    let expected = or_discard(b.try_mul(c).and_then(|product| a.try_add(&product)))?;
    let mut sum = a.clone();
    let result = sum.add_product(b, c).map(|()| sum);
    trial.gives(("a after add_product(b, c)", result), ("a + b * c", &expected))
}

pub(super) fn dot_product<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.lists();
    let pairs = a.iter().zip(&b);
    let expected = ("the default", &or_discard(dot_by_steps(pairs.clone()))?);
    trial.gives(("the dot product", T::dot_product(pairs.clone())), expected)?;
    // An override must not take the iterator's lower bound for its length.
    let filtered = T::dot_product(pairs.filter(|_| true));
    trial.gives(("the dot product of an iterator of unknown length", filtered), expected)
}

pub(super) fn polynomial_product<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.lists();
    let mut expected = Vec::new();
    for degree in 0..trial.case.n as usize {
        let pairs = (0..=degree).filter_map(|i| a.get(i).zip(b.get(degree - i)));
        expected.push(or_discard(T::dot_product(Vec::from_iter(pairs).iter().copied()))?);
    }
    // Ones show a coefficient that is skipped, or added to where it should be set.
    let mut product = alloc::vec![T::one(); expected.len()];
    if let refusal @ Err(_) = T::polynomial_product(&a, &b, &mut product) {
        return Err(differ(("the product", &refusal), ("the default", &expected)));
    }
    product.iter().zip(&expected).enumerate().try_for_each(|(degree, (found, expected))| {
        trial.equal((&format!("coefficient {degree}"), found), ("the default", expected))
    })
}
