//! The law of a [`finite_field`](crate::algebra::Description::finite_field) of pᵈ elements.

use super::two_operations::{add, mul};
use super::verdict::{Stop, Trial, Verdict, or_discard, require};
use crate::algebra::{Additive, Limbs, Monoid, Multiplicative, Semiring};
use alloc::{format, vec::Vec};

pub(super) fn described_finite_field<T: Semiring>(trial: &Trial<'_, T>) -> Verdict {
    let Some(field) = T::DESCRIPTION.finite_field else { return Ok(()) };
    let ([a], p) = (trial.values(), field.characteristic);
    let ones = Additive(T::one()).try_power(p).map(|sum| sum.0);
    trial.gives(("the sum of p ones", ones), ("zero", &T::zero()))?;
    let to_the_p = |x: &T| or_discard(Multiplicative(x.clone()).try_power(p)).map(|power| power.0);
    let power = (0..field.degree).try_fold(a.clone(), |x, _| to_the_p(&x))?;
    trial.equal(("a to the power p^degree", &power), ("a", a))?;
    if let Some(numbering) = field.numbering {
        numbered(trial, |x| {
            // Limbs that are not written keep this pattern.
            let mut limbs = alloc::vec![u64::MAX; numbering.width];
            numbering.write(x, &mut limbs);
            limbs
        })?;
    }
    // The rest is cubic and the same in every case, so about one case in twelve runs it.
    if trial.case.n != 0 {
        return Ok(());
    }
    // Values are independent modulo p exactly if their lists x, xᵖ, (xᵖ)ᵖ, … are independent over
    // the field (Moore's determinant). Elimination with no division decides that.
    let mut rows = Vec::<(usize, Vec<T>)>::new();
    for i in 0..field.degree {
        let mut row = alloc::vec![(field.basis)(i)];
        for j in 1..field.degree {
            row.push(to_the_p(&row[j - 1])?);
        }
        for (pivot, earlier) in &rows {
            let factor = or_discard(T::zero().try_sub(&row[*pivot]))?;
            for (x, y) in row.iter_mut().zip(earlier) {
                *x = add(&mul(x, &earlier[*pivot])?, &mul(y, &factor)?)?;
            }
        }
        let dependent = || format!("basis({i}) is a sum of multiples of the earlier values");
        let pivot = row.iter().position(|x| !x.is_zero());
        rows.push((pivot.ok_or_else(|| Stop::Broken(dependent()))?, row));
    }
    Ok(())
}

/// The laws of [`with_numbering`](crate::algebra::Description::with_numbering).
fn numbered<T: Semiring>(trial: &Trial<'_, T>, number: impl Fn(&T) -> Vec<u64>) -> Verdict {
    let ([a], field) = (trial.values(), T::DESCRIPTION.finite_field.expect("it has a numbering"));
    let n = match *field.characteristic {
        [p] => trial.case.n as u64 % p,
        _ => trial.case.n as u64,
    };
    let ones = or_discard(Additive(T::one()).try_power(n))?.0;
    require(Limbs::new(&number(&ones)) == Limbs::new(&[n]), "n ones do not have the number n")?;
    (0..field.degree).map(field.basis).try_for_each(|step| {
        let moved = add(a, &step)?;
        require(number(&moved) != number(a), "two elements have one number")?;
        let back = or_discard(moved.try_sub(&step))?;
        require(number(&back) == number(a), "equal elements have two numbers")
    })
}
