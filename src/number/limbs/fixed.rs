//! Arithmetic modulo any number whose width is in the type.

use super::{LimbModulus, LimbMontgomery, natural};

/// A modulus from 1 to 2⁶⁴ᴺ − 1.
///
/// Values are held in a *form*: Montgomery's for an odd modulus, and the residue itself for an
/// even one. Equal residues have equal forms, and the form of zero is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FixedModulus<const N: usize> {
    limbs: [u64; N],
    montgomery: Option<LimbMontgomery<N>>,
}

impl<const N: usize> FixedModulus<N> {
    /// Panics on zero; public callers refuse that first.
    pub const fn new(limbs: [u64; N]) -> Self {
        assert!(natural::bit_length(&limbs) != 0, "the modulus must be at least 1");
        let montgomery = if limbs[0] % 2 == 1 { Some(LimbMontgomery::new(limbs)) } else { None };
        Self { limbs, montgomery }
    }

    /// The form of any number.
    #[inline]
    pub const fn encode(&self, number: &[u64; N]) -> [u64; N] {
        if let Some(montgomery) = &self.montgomery {
            return montgomery.encode(number);
        }
        let mut residue = *number;
        LimbModulus::new(&self.limbs).reduce(&mut residue);
        residue
    }

    /// The residue that a form stands for.
    #[inline]
    pub const fn decode(&self, form: &[u64; N]) -> [u64; N] {
        match &self.montgomery {
            Some(montgomery) => montgomery.decode(form),
            None => *form,
        }
    }

    #[inline(always)]
    pub const fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        natural::add_modulo(&mut sum, b, &self.limbs);
        sum
    }

    #[inline(always)]
    pub const fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        natural::sub_modulo(&mut difference, b, &self.limbs);
        difference
    }

    #[inline]
    pub const fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if let Some(montgomery) = &self.montgomery {
            return montgomery.mul(a, b);
        }
        let mut product = [[0; N]; 2];
        natural::multiply(product.as_flattened_mut(), a, b);
        LimbModulus::new(&self.limbs).reduce(product.as_flattened_mut());
        product[0]
    }

    /// The sum of the products, reduced once at the end.
    #[inline]
    pub fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [u64; N], &'a [u64; N])>) -> [u64; N] {
        let mut limbs = [[0; N]; 3];
        for (a, b) in pairs {
            let mut product = [[0; N]; 2];
            natural::multiply(product.as_flattened_mut(), a, b);
            let carry = natural::add(limbs[..2].as_flattened_mut(), product.as_flattened());
            limbs[2][0] += u64::from(carry);
        }
        LimbModulus::new(&self.limbs).reduce(limbs.as_flattened_mut());
        // A product of two forms has the form's factor twice.
        self.decode(&limbs[0])
    }

    pub const fn inverse(&self, form: &[u64; N]) -> Option<[u64; N]> {
        let (modulus, mut residue) = (LimbModulus::new(&self.limbs), self.decode(form));
        let used = residue.split_at_mut(modulus.width()).0;
        match modulus.invert(used, [[0; N]; 3].as_flattened_mut()) {
            true => Some(self.encode(&residue)),
            false => None,
        }
    }
}
