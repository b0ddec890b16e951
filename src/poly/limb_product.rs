//! The product of polynomials modulo a number of several limbs.

use super::Polys;
use crate::Result;
use crate::cost::steps_for;
use crate::kernel::limbs as kernel;
use crate::rings::{Arithmetic, LimbForm};
use alloc::vec::Vec;
#[cfg(feature = "bigint")]
use {
    crate::algebra::Kind,
    crate::number::limbs::{big_from_limbs, big_to_limbs},
    num_bigint::BigInt,
};

/// From this length of the shorter operand, the kernel's products repay the conversion to limbs.
const CONVERTED_LENGTH: usize = 6;

impl<A: Arithmetic> Polys<'_, A> {
    /// The steps of [`limb_product`](Self::limb_product), unless it has no method for these lengths.
    pub(super) fn limb_product_steps(self, lengths: [usize; 2]) -> Option<u64> {
        let [shorter, count] = [lengths[0].min(lengths[1]), lengths[0].saturating_add(lengths[1])];
        if shorter < CONVERTED_LENGTH {
            return None;
        }
        // Each coefficient is converted to limbs or back, or is reduced.
        let conversions = self.ring.residue_steps().saturating_mul(count as u64);
        let in_kernel =
            LimbForm::of(&self.ring).and_then(|f| kernel::product_steps(f.reducer, lengths));
        let packed = steps_for([count, self.ring.limb_modulus().len(), 200]);
        let steps = in_kernel.or(cfg!(feature = "bigint").then_some(packed))?;
        Some(steps.saturating_add(conversions))
    }

    /// The lowest `length` coefficients, or `None` where the ring's own arithmetic must serve.
    pub(super) fn limb_product(
        self,
        a: &[A::Element],
        b: &[A::Element],
        length: usize,
    ) -> Result<Option<Vec<A::Element>>> {
        let lengths = [a.len(), b.len()];
        let Some(steps) = self.limb_product_steps(lengths) else { return Ok(None) };
        self.budget.check_bits(steps_for([length, self.ring.limb_modulus().len(), 64]))?;
        self.budget.spend(steps)?;
        match LimbForm::of(&self.ring) {
            Some(form) if kernel::product_steps(form.reducer, lengths).is_some() => {
                let work =
                    |[a, b]: [&[u64]; 2], out: &mut _| kernel::product(form.reducer, a, b, out);
                Ok(Some(form.on_lists([a, b], length, work)))
            }
            #[cfg(feature = "bigint")]
            _ => self.over_the_integers(a, b, length),
            #[cfg(not(feature = "bigint"))]
            _ => Ok(None),
        }
    }

    /// For a modulus too wide for the kernel, or operands too long for its primes.
    #[cfg(feature = "bigint")]
    fn over_the_integers(
        self,
        a: &[A::Element],
        b: &[A::Element],
        length: usize,
    ) -> Result<Option<Vec<A::Element>>> {
        let Kind::BigResidue { to_limbs, from_limbs } = self.ring.kind() else { return Ok(None) };
        let mut limbs = self.ring.limb_modulus().to_vec();
        let modulus = big_from_limbs(&limbs);
        let lift = |x: &A::Element| {
            let mut limbs = alloc::vec![0; limbs.len()];
            to_limbs(x, &mut limbs);
            BigInt::from(big_from_limbs(&limbs))
        };
        let exact = |a: &[BigInt], b: &[BigInt]| super::big_product::product(a, b, self.budget);
        let product = super::product::on_converted(a, b, lift, exact)?;
        let reduce = |c: &BigInt| {
            big_to_limbs(&(c.magnitude() % &modulus), &mut limbs);
            from_limbs(&limbs)
        };
        Ok(product.map(|product| product[..length].iter().map(reduce).collect()))
    }
}
