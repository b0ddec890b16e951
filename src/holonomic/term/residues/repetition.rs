//! A jump over many periods, by powering.
//!
//! Modulo m the companion matrices repeat after m steps, so the transition of one period is raised
//! to a power. Modulo pᵉ, a period of p steps serves as well. Its transition from index start + y on
//! is a matrix of polynomials in y, and only multiples of p are put for y. So yᵉ is zero, and the
//! polynomials need just e coefficients, called the *precision*. This method divides by nothing.

use super::part::{Jump, narrowed};
use crate::algebra::{Limbs, square_and_multiply};
use crate::holonomic::term::{step::embed, transition::Rule};
use crate::poly::Polys;
use crate::rings::Arithmetic;
use crate::{Error, Result};
use alloc::{vec, vec::Vec};

/// What the lists for a product of short polynomials cost.
const LIST_STEPS: u128 = 80;

impl<A: Arithmetic> Jump<'_, A> {
    /// The cost of [`repeated`](Self::repeated).
    pub fn repetition_steps(&self, period: u128, precision: usize, times: u128) -> u128 {
        let (entries, length) = (self.rule.entries(), precision as u128);
        let product = |shorter: u128| self.products(length * shorter).saturating_add(LIST_STEPS);
        let first = match precision {
            1 => self.direct_steps(period, entries),
            _ => product(length.min(self.rule.degree() as u128 + 1))
                .saturating_mul(self.rule.step_products(entries).into())
                .saturating_mul(period),
        };
        let products = 2 * u128::from(times.ilog2()) * (self.rule.order() as u128 + 1);
        let powering = product(length.div_ceil(2)).saturating_mul(products * entries as u128);
        first.saturating_add(powering)
    }

    /// The transition of `times` periods from index `start` on.
    pub fn repeated(
        &self,
        start: i128,
        period: u128,
        precision: usize,
        times: u128,
    ) -> Result<Vec<A::Element>> {
        let (ring, polys) = (self.rule.ring, self.polys());
        self.budget.check_list::<A::Element>(self.rule.entries().saturating_mul(precision + 2))?;
        let series = Truncated { polys, precision };
        let constant = |value: &A::Element| polys.trimmed(vec![value.clone()]);
        let rule = Rule::new(series, &self.rule.polynomials, constant);
        let transition = if precision == 1 {
            let mut transition = self.rule.identity();
            self.direct(&mut transition, start, period)?;
            transition.iter().map(constant).collect()
        } else {
            let mut transition = rule.identity();
            let n = &mut vec![embed(ring, start)?, ring.one()];
            rule.step(n, narrowed(period), &mut transition)?;
            transition
        };
        // A run of steps is its transition and its length.
        type Run<E> = (Vec<Vec<E>>, E);
        let join = |(earlier, length): &Run<A::Element>, (later, more): &Run<A::Element>| {
            let later = later.iter().map(|entry| series.shifted(entry.clone(), length));
            let later = later.collect::<Result<Vec<_>>>()?;
            Ok((rule.product(&later, earlier)?, ring.add(length, more)?))
        };
        let (run, times) = ((transition, embed(ring, period as i128)?), limbs(times));
        let (all, _) =
            square_and_multiply(&run, Limbs::new(&times), join, |_| (0, 0), self.budget)?;
        Ok(all.into_iter().map(|entry| entry.into_iter().next().unwrap_or(ring.zero())).collect())
    }
}

fn limbs(number: u128) -> [u64; 2] {
    [number as u64, (number >> 64) as u64]
}

/// Polynomials in y without the powers from y^`precision` on, and with no zeros on top.
#[derive(Clone, Copy)]
struct Truncated<'a, A> {
    polys: Polys<'a, A>,
    precision: usize,
}

impl<A: Arithmetic> Truncated<'_, A> {
    /// Puts y + `shift` for y.
    fn shifted(self, mut a: Vec<A::Element>, shift: &A::Element) -> Result<Vec<A::Element>> {
        let ring = self.polys.ring;
        for done in 1..a.len() {
            for i in (done..a.len()).rev() {
                a[i - 1] = ring.add(&a[i - 1], &ring.mul(&a[i], shift)?)?;
            }
        }
        Ok(a)
    }
}

impl<A: Arithmetic> Arithmetic for Truncated<'_, A> {
    type Element = Vec<A::Element>;

    const COMMUTATIVE: bool = true;

    fn zero(self) -> Self::Element {
        Vec::new()
    }

    fn one(self) -> Self::Element {
        vec![self.polys.ring.one()]
    }

    fn add(self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut sum = a.clone();
        self.polys.add_into(&mut sum, b, 0)?;
        Ok(self.polys.trimmed(sum))
    }

    fn sub(self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut difference = a.clone();
        self.polys.sub_from(&mut difference, b)?;
        Ok(self.polys.trimmed(difference))
    }

    fn mul(self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        Ok(self.polys.trimmed(self.polys.low_product(a, b, self.precision)?))
    }

    fn inv(self, _: &Self::Element) -> Result<Self::Element> {
        Err(Error::NotInvertible)
    }
}
