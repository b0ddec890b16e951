//! Distinct-degree factorisation: over a field of q elements, x^(qᵈ) − x is the product of the
//! irreducible polynomials whose degree divides d.

use super::{FieldPolys, Quotient};
use crate::Result;
use crate::rings::Arithmetic;
use alloc::{vec, vec::Vec};

/// The search for small factors gets one part in this many of the limit, if the whole cannot fit.
const SPECULATIVE_SHARE: u64 = 16;

/// Up to this many degrees share one gcd.
const LONGEST_BLOCK: usize = 64;

/// The irreducible factors of a polynomial, each once, multiplied together by degree.
pub(crate) struct Degrees<E> {
    /// A degree and its product, by rising degree.
    pub products: Vec<(usize, Vec<E>)>,
    /// Whether some factor divides the polynomial twice.
    pub repeated: bool,
}

impl<E: Clone> Degrees<E> {
    /// Splits the monic `rest`.
    pub fn of<F: Arithmetic<Element = E>>(
        field: FieldPolys<'_, F>,
        mut rest: Vec<E>,
    ) -> Result<Self> {
        let (ring, size) = (field.ring, field.size());
        let mut found = Self { products: Vec::new(), repeated: false };
        // `frobenius` is x^(q^degree), and `rest` has no factor up to `degree`.
        let (mut degree, mut frobenius) = (0, vec![ring.zero(), ring.one()]);
        let start = field.budget.spent();
        while let remaining @ 1.. = ((rest.len() - 1) / 2).saturating_sub(degree) {
            let signature = field.signature(&rest)?;
            let quotient = Quotient::new(ring, &signature, field.budget)?;
            let block = degree.clamp(1, LONGEST_BLOCK).min(remaining);
            field.budget.check_list::<E>(block.saturating_mul(rest.len()))?;

            // The factors may all be small, so the worst case is not held against a cheap start.
            let each = quotient
                .power_steps(size.bits() + size.count_ones())
                .saturating_add(rest.len() as u64);
            // Rounded down to a power of two, so that a refusal does not ask for a trifle more.
            let spent = field.budget.spent();
            let risked = (spent - start).saturating_add(each.saturating_mul(block as u64));
            let to_risk_it = SPECULATIVE_SHARE.saturating_mul(1 << risked.ilog2());
            let worst_case = each.saturating_mul(remaining as u64);
            field.budget.foresee(worst_case.min(to_risk_it.saturating_sub(spent)))?;

            let (mut sieves, mut product) = (Vec::new(), vec![ring.one()]);
            for _ in 0..block {
                frobenius = quotient.pow(&frobenius, &size)?;
                let sieve = quotient.less_x(frobenius.clone())?;
                product = quotient.mul(&product, &sieve)?;
                degree += 1;
                sieves.push((degree, sieve));
            }
            let mut caught = field.gcd(&rest, &product)?;
            for (degree, sieve) in sieves {
                if caught.len() == 1 {
                    break;
                }
                let factors = field.gcd(&caught, &sieve)?;
                if factors.len() > 1 {
                    remove_factors(field, &mut caught, &factors)?;
                    found.repeated |= remove_factors(field, &mut rest, &factors)?;
                    found.products.push((degree, factors));
                }
            }
            frobenius = field.rem(&frobenius, &rest)?;
        }
        if rest.len() > 1 {
            found.products.push((rest.len() - 1, rest));
        }
        Ok(found)
    }
}

/// Takes all powers of the factors of its divisor `factors` out of `f`, and tells whether there
/// were any more than the divisor itself. The powers double, so a high one takes few rounds.
pub(crate) fn remove_factors<F: Arithmetic>(
    field: FieldPolys<'_, F>,
    f: &mut Vec<F::Element>,
    factors: &[F::Element],
) -> Result<bool> {
    let (mut common, mut rounds) = (factors.to_vec(), 0);
    while common.len() > 1 {
        *f = field.div(f, &common)?;
        common = field.gcd(&field.polys().product(&common, &common)?, f)?;
        rounds += 1;
    }
    Ok(rounds > 1)
}
