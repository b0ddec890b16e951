//! The period modulo a number, from the periods modulo its prime powers.
//!
//! With f the characteristic polynomial, a(0)/x + a(1)/x² + … is a fraction N/f, and a step
//! multiplies N by x modulo f. So a polynomial in the shift kills the sequence exactly when its
//! product with N is zero modulo f.

use super::Period;
use super::degrees::Degrees;
use super::order::OrderSearch;
use super::parts::Splitter;
use super::quotient::{PrimeField, Quotient, product_steps};
use crate::Result;
use crate::budget::Budget;
use crate::number::{Modulus, factor};
use crate::poly::Polys;
use crate::recurrence::{derived::generating::denominator, irregular::Irregular, view::Index};
use crate::rings::{Arithmetic, Native};
use alloc::vec::Vec;
use core::num::Wrapping;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

/// A ring of residues.
#[derive(Clone, Copy)]
pub(super) enum ResidueRing {
    /// Modulo this number.
    Word(u64),
    /// Modulo 2 to this power, at most 128.
    Bits(u32),
}

impl ResidueRing {
    /// Takes the signature and the initial terms, which need not be reduced.
    pub fn period(
        self,
        parts: &[Vec<u128>; 2],
        budget: &Budget,
        splitter: &mut Splitter,
    ) -> Result<Period> {
        let prime_powers = match self {
            Self::Word(modulus) => factor(modulus)?,
            Self::Bits(bits) => [(2, bits)].into(),
        };
        let mut whole = Period { preperiod: 0, length: BigUint::one() };
        for (prime, exponent) in prime_powers {
            let field = PrimeField { prime: Modulus::new(prime), budget };
            let period = match prime.checked_pow(exponent) {
                Some(power) => PrimePower { ring: Modulus::new(power), field, exponent }
                    .period(parts, 1, splitter)?,
                // Terms modulo 2⁶⁴ repeat just as their multiples by 2⁶⁴ do modulo 2¹²⁸.
                None => PrimePower { ring: Native::<Wrapping<u128>>::RING, field, exponent: 128 }
                    .period(parts, 1 << (128 - exponent), splitter)?,
            };
            whole.preperiod = whole.preperiod.max(period.preperiod);
            whole.length = whole.length.lcm(&period.length);
        }
        Ok(whole)
    }
}

/// The N of a regular sequence.
pub(super) fn numerator<A: Arithmetic>(
    polys: Polys<'_, A>,
    signature: &[A::Element],
    initial: &[A::Element],
) -> Result<Vec<A::Element>> {
    let q = denominator(polys.ring, signature)?;
    let mut numerator = polys.low_product(&q, initial, initial.len())?;
    numerator.reverse();
    Ok(polys.trimmed(numerator))
}

/// A ring whose elements are numbers.
trait Numeric: Arithmetic {
    fn element(self, number: u128) -> Self::Element;

    fn number(element: &Self::Element) -> u128;
}

impl Numeric for Modulus {
    fn element(self, number: u128) -> u64 {
        self.reduce_wide(number)
    }

    fn number(element: &u64) -> u128 {
        u128::from(*element)
    }
}

impl Numeric for Native<Wrapping<u128>> {
    fn element(self, number: u128) -> Wrapping<u128> {
        Wrapping(number)
    }

    fn number(element: &Wrapping<u128>) -> u128 {
        element.0
    }
}

/// The integers modulo pᵉ, over the field of p elements.
#[derive(Clone, Copy)]
struct PrimePower<'a, A> {
    ring: A,
    field: PrimeField<'a>,
    exponent: u32,
}

impl<A: Numeric> PrimePower<'_, A> {
    /// The period of the sequence times `scale`.
    fn period(
        self,
        [signature, initial]: &[Vec<u128>; 2],
        scale: u128,
        splitter: &mut Splitter,
    ) -> Result<Period> {
        let ring = self.ring;
        let signature: Vec<_> = signature.iter().map(|&c| ring.element(c)).collect();
        let initial: Vec<_> = initial.iter().map(|a| ring.element(a.wrapping_mul(scale))).collect();
        let sequence = Irregular::new(ring, &signature, &initial, self.field.budget);

        // If xᵛ is the power of x in f modulo p, whatever dies out is gone after v·e steps.
        let low_digits = self.digits(&signature, 0);
        let vanishing = low_digits.iter().rev().take_while(|&&digit| digit == 0).count();
        let transient = vanishing.saturating_mul(self.exponent as usize);
        let bound = sequence.head().len().saturating_add(transient);
        let length = match vanishing == signature.len() {
            true => BigUint::one(),
            false => {
                let units = self.field.polynomial(&low_digits).split_off(vanishing);
                self.length(sequence, units, transient, bound, splitter)?
            }
        };
        Ok(Period { preperiod: self.preperiod(sequence, &length, bound)?, length })
    }

    /// The period, where `units` is f modulo p without its factors x.
    fn length(
        self,
        Irregular { tail, .. }: Irregular<'_, A>,
        units: Vec<u64>,
        transient: usize,
        bound: usize,
        splitter: &mut Splitter,
    ) -> Result<BigUint> {
        let (field, prime) = (self.field, self.field.prime.get());
        let quotient = Quotient::new(self.ring, tail.signature, field.budget)?;
        let mut numerator = numerator(tail.polys(), tail.signature, tail.initial)?;
        if transient > 0 {
            numerator =
                quotient.mul(&numerator, &quotient.pow(&quotient.x(), &transient.into())?)?;
        }

        let degrees = Degrees::of(field, self.excited(&quotient, &units, numerator.clone())?)?;
        let lifts = self.exponent > 1 || degrees.repeated;
        let steps_to_finish = |bits| {
            let lifting =
                if lifts { self.lifting_steps(&quotient, bits, degrees.repeated) } else { 0 };
            lifting.saturating_add(self.preperiod_steps(tail.order.0, bits, bound))
        };
        let degree_sum: usize = degrees.products.iter().map(|(degree, _)| degree).sum();
        splitter.keep(steps_to_finish(degree_sum as u64 * u64::from((prime - 1).ilog2() + 1)));
        let mut length = BigUint::one();
        for (degree, factors) in &degrees.products {
            let signature = field.signature(factors);
            let fields = Quotient::new(field.prime, &signature, field.budget)?;
            let mut search = OrderSearch::start(&fields, prime, *degree, splitter)?;
            search.finish(splitter, |_| false)?;
            length = length.lcm(&search.multiple);
        }

        field.budget.foresee(steps_to_finish(length.bits()))?;

        // What is missing is a power of p. Each one is tried: none is assumed to be needed.
        if lifts {
            let mut shift = quotient.pow(&quotient.x(), &length)?;
            while quotient.mul(&shift, &numerator)? != numerator {
                shift = quotient.pow(&shift, &prime.into())?;
                length *= prime;
            }
        }
        Ok(length)
    }

    /// The cost of finding the power of p in a period whose other part has this many bits.
    fn lifting_steps(self, quotient: &Quotient<'_, A>, bits: u64, repeated: bool) -> u64 {
        let prime = self.field.prime.get();
        let for_repeats = if repeated { (quotient.degree() as u64).ilog(prime) + 1 } else { 0 };
        // A round is a power by p and one more product.
        let products = u64::from(prime.ilog2() + prime.count_ones());
        let round = quotient.power_steps(products).saturating_add(quotient.power_steps(2));
        let rounds = round.saturating_mul((self.exponent + for_repeats).into());
        // Fewer rounds may do, so they are foreseen only as far as they add little to the power.
        let power = quotient.power_steps(bits);
        power.saturating_add(rounds.min(power / 64))
    }

    /// The divisor of `units` that a purely periodic sequence needs: the least common multiple of
    /// the minimal polynomials of its layers. The first layer is the sequence modulo p. Its
    /// minimal polynomial turns the sequence into p times one that has the other layers.
    fn excited(
        self,
        quotient: &Quotient<'_, A>,
        units: &[u64],
        mut numerator: Vec<A::Element>,
    ) -> Result<Vec<u64>> {
        let (field, mut idle) = (self.field, units.to_vec());
        for place in 0..self.exponent {
            let layer = field.polys().trimmed(self.digits(&numerator, place));
            if layer.is_empty() {
                continue;
            }
            let common = field.gcd(units, &layer)?;
            idle = field.gcd(&idle, &common)?;
            if idle.len() == 1 || place + 1 == self.exponent {
                break;
            }
            let minimal = field.div_rem(units, &common)?.0;
            let lifted: Vec<_> = minimal.iter().map(|&c| self.ring.element(c.into())).collect();
            numerator = quotient.mul(&numerator, &lifted)?;
        }
        Ok(field.div_rem(units, &idle)?.0)
    }

    /// The pre-period, from a multiple of the period and a `bound` on it.
    fn preperiod(self, sequence: Irregular<'_, A>, length: &BigUint, bound: usize) -> Result<u64> {
        if bound == 0 {
            return Ok(0);
        }
        let steps = self.preperiod_steps(sequence.tail.order.0, length.bits(), bound);
        self.field.budget.stage(steps, || {
            let early = Index::with(0, |n| sequence.terms(n, bound))?;
            let late = Index::with(length, |n| sequence.terms(n, bound))?;
            Ok(early.iter().zip(&late).rposition(|(a, b)| a != b).map_or(0, |last| last as u64 + 1))
        })
    }

    /// The cost of [`preperiod`](Self::preperiod) at order `k`, for a period of this many bits.
    fn preperiod_steps(self, k: usize, bits: u64, bound: usize) -> u64 {
        if bound == 0 {
            return 0;
        }
        let products = bits + 2 * bound.div_ceil(k.max(1)) as u64;
        let stepping = (bound as u64).saturating_mul(k.min(64) as u64);
        product_steps(self.ring, k).saturating_mul(products).saturating_add(stepping)
    }

    /// The digit of each value at p^`place`.
    fn digits(self, values: &[A::Element], place: u32) -> Vec<u64> {
        let unit = u128::from(self.field.prime.get()).pow(place);
        values.iter().map(|value| self.field.prime.reduce_wide(A::number(value) / unit)).collect()
    }
}
