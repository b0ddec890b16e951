//! The laws of semigroups, monoids and groups.

use super::verdict::{Stop, Subject, Trial, Verdict, or_discard, require};
use super::{case::SMALL_EXPONENT, panics::catch_quietly};
use crate::algebra::{Group, Monoid, Semigroup};
use crate::{Error, Limits, Result};
use alloc::format;

/// `combine` may panic where `try_combine` refuses.
fn combine<T: Semigroup>(a: &T, b: &T) -> Verdict<T> {
    or_discard(a.try_combine(b)).map(|_| a.combine(b))
}

pub(super) fn associativity<T: Semigroup + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b, c] = trial.values();
    let (left, right) = (combine(&combine(a, b)?, c)?, combine(a, &combine(b, c)?)?);
    trial.equal(("(a ∘ b) ∘ c", &left), ("a ∘ (b ∘ c)", &right))
}

pub(super) fn commutativity<T: Semigroup + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    trial.equal(("a ∘ b", &combine(a, b)?), ("b ∘ a", &combine(b, a)?))
}

pub(super) fn identity<T: Monoid + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let ([a], e) = (trial.values(), T::identity());
    trial.equal(("e ∘ a", &e.combine(a)), ("a", a))?;
    trial.equal(("a ∘ e", &a.combine(&e)), ("a", a))
}

pub(super) fn inverse<T: Group + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let ([a], e) = (trial.values(), T::identity());
    let inverse = or_discard(a.try_inverse()).map(|_| a.inverse())?;
    trial.equal(("a ∘ a.inverse()", &combine(a, &inverse)?), ("e", &e))?;
    trial.equal(("a.inverse() ∘ a", &combine(&inverse, a)?), ("e", &e))
}

pub(super) fn try_combine<T: Semigroup + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let [a, b] = trial.values();
    trial.equal(("a.try_combine(b)", &or_discard(a.try_combine(b))?), ("a ∘ b", &a.combine(b)))
}

pub(super) fn try_inverse<T: Group + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let [a] = trial.values();
    trial.equal(("a.try_inverse()", &or_discard(a.try_inverse())?), ("a.inverse()", &a.inverse()))
}

pub(super) fn power_positive<T: Semigroup + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let (a, n) = base_and_exponent(trial)?;
    let expected = by_default(a, |a| a.power_positive(n))?;
    agrees(trial, "a.power_positive(n)", a.power_positive(n), &expected)?;
    agrees_within(trial, "a.power_positive_within(n, _)", &expected, &|limits| {
        a.power_positive_within(n, limits)
    })
}

pub(super) fn power<T: Monoid + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let (a, n) = base_and_exponent(trial)?;
    let expected = by_default(a, |a| a.try_power(n))?;
    agrees(trial, "a.try_power(n)", a.try_power(n), &expected)?;
    if let Ok(n) = u64::try_from(n) {
        agrees(trial, "a.power(n)", Ok(a.power(n)), &expected)?;
    }
    agrees_within(trial, "a.try_power_within(n, _)", &expected, &|limits| {
        a.try_power_within(n, limits)
    })
}

pub(super) fn power_signed<T: Group + Subject>(trial: &Trial<'_, T>) -> Verdict {
    let (a, n) = base_and_exponent(trial)?;
    let expected = by_default(a, |a| a.try_power_signed(n))?;
    agrees(trial, "a.try_power_signed(n)", a.try_power_signed(n), &expected)?;
    agrees(trial, "a.power_signed(n)", Ok(a.power_signed(n)), &expected)?;
    agrees_within(trial, "a.try_power_signed_within(n, _)", &expected, &|limits| {
        a.try_power_signed_within(n, limits)
    })
}

/// A large exponent could exhaust memory if the value owns any, and magnifies rounding errors.
fn base_and_exponent<'a, T: Subject>(trial: &'a Trial<'_, T>) -> Verdict<(&'a T, i128)> {
    let ([a], n) = (trial.values(), trial.case.n);
    let small_only = core::mem::needs_drop::<T>() || trial.close.is_some();
    if small_only && n.unsigned_abs() > SMALL_EXPONENT { Err(Stop::Discard) } else { Ok((a, n)) }
}

/// The default's power, or `None` for an exponent that must be refused.
///
/// A panic here is unchecked overflow in a high power, which says nothing about an override.
fn by_default<T: Subject>(
    a: &T,
    power: impl FnOnce(Defaults<T>) -> Result<Defaults<T>>,
) -> Verdict<Option<T>> {
    match catch_quietly(|| power(Defaults(a.clone()))) {
        // A value that differs from itself holds a NaN.
        Ok(Ok(Defaults(value))) if value.eq(&value) => Ok(Some(value)),
        Ok(Err(Error::InvalidArgument { .. })) => Ok(None),
        _ => Err(Stop::Discard),
    }
}

fn agrees<T: Subject>(
    trial: &Trial<'_, T>,
    name: &str,
    result: Result<T>,
    expected: &Option<T>,
) -> Verdict {
    match expected {
        Some(expected) => trial.gives((name, result), ("the default", expected)),
        None => require(result.is_err(), &format!("{name} accepts an exponent out of its domain")),
    }
}

fn agrees_within<T: Semigroup + Subject>(
    trial: &Trial<'_, T>,
    name: &str,
    expected: &Option<T>,
    power: &dyn Fn(Limits) -> Result<T>,
) -> Verdict {
    agrees(trial, name, power(Limits::new()), expected)?;
    match expected.as_ref().map_or(0, T::bit_size) {
        bits if bits > 1 && trial.case.n != 0 => require(
            power(Limits::new().with_max_bits(bits / 2)).is_err(),
            &format!("{name} gives {bits} bits under a limit of {}", bits / 2),
        ),
        _ => Ok(()),
    }
}

/// The operations of `T` without its overrides of the power methods.
#[derive(Clone)]
struct Defaults<T>(T);

impl<T: Semigroup> Semigroup for Defaults<T> {
    fn combine(&self, other: &Self) -> Self {
        Self(self.0.combine(&other.0))
    }

    fn try_combine(&self, other: &Self) -> Result<Self> {
        self.0.try_combine(&other.0).map(Self)
    }

    fn bit_size(&self) -> u64 {
        self.0.bit_size()
    }
}

impl<T: Monoid> Monoid for Defaults<T> {
    fn identity() -> Self {
        Self(T::identity())
    }
}

impl<T: Group> Group for Defaults<T> {
    fn inverse(&self) -> Self {
        Self(self.0.inverse())
    }

    fn try_inverse(&self) -> Result<Self> {
        self.0.try_inverse().map(Self)
    }
}
