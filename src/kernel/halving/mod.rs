//! One term modulo a word by Bostan and Mori's halving, with quadratic products.
//!
//! The sequence is the series P(x)/Q(x). Times Q(−x) above and below, the denominator is even, so
//! the terms of the index's parity are a fraction of the same size, and the index halves.
//!
//! Q is kept in Montgomery form and P is not, so that the answer needs no conversion. An even
//! modulus splits into an odd part and a power of two. Order and modulus are run-time values
//! below [`term`], so a new `Recurrence` type costs its user next to no code.

mod arithmetic;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod ifma;
#[cfg(target_arch = "x86_64")]
mod packed;
#[cfg(target_arch = "x86_64")]
mod resident;
mod scalar;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vector;

use super::Isa;
use crate::algebra::Limbs;
use crate::number::Modulus;
use crate::order::Order;
pub(crate) use arithmetic::OneWord;
use arithmetic::{Arithmetic, Odd, ThreeWords, TwoWords, Wrapping};

/// Up to this order the kernels bring their own scratch space.
const SHORT_ORDER: usize = 32;
/// Words of scratch space for each coefficient of a longer recurrence.
const SCRATCH_PER_ORDER: usize = 16;

/// Term `n` of the recurrence. Both slices hold `order` residues, and the order is at least 1.
#[inline]
pub(crate) fn term<O: Order>(
    order: O,
    modulus: Modulus,
    signature: &[u64],
    initial: &[u64],
    n: Limbs<'_>,
) -> u64 {
    debug_assert!(signature.len() == order.get() && initial.len() == order.get());
    let query = Query { isa: Isa::best(), signature, initial, n };
    if order.get() <= SHORT_ORDER {
        return query.answer(modulus, &mut []);
    }
    let mut scratch = order.buffer(|_| [0; SCRATCH_PER_ORDER]);
    query.answer(modulus, scratch.as_mut().as_flattened_mut())
}

/// Which term of which recurrence. The values need not be reduced.
struct Query<'a> {
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    isa: Isa,
    signature: &'a [u64],
    initial: &'a [u64],
    n: Limbs<'a>,
}

impl Query<'_> {
    /// Inlined so that a constant modulus is split and inverted by the compiler.
    #[inline(always)]
    fn answer(&self, modulus: Modulus, scratch: &mut [u64]) -> u64 {
        if let Some(n) = self.n.to_u64().filter(|&n| n < self.order() as u64) {
            return self.initial[n as usize];
        }
        let twos = modulus.get().trailing_zeros();
        if twos == 0 {
            return self.modulo_odd(&Odd::new(modulus), scratch);
        }
        let odd = Odd::new(Modulus::new(modulus.get() >> twos));
        let residue = self.modulo_odd(&odd, scratch);
        let gap = self.low_bits(twos, scratch).wrapping_sub(residue);
        residue + odd.get() * (gap.wrapping_mul(odd.inverse) & ((1 << twos) - 1))
    }

    fn modulo_odd(&self, odd: &Odd, scratch: &mut [u64]) -> u64 {
        if odd.get() == 1 {
            return 0;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(term) = resident::modulo_odd(self, odd) {
            return term;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(term) = vector::modulo_odd(self, odd, scratch) {
            return term;
        }
        let products = self.order() + 1;
        if let Some(arithmetic) = OneWord::new(odd.modulus, products) {
            scalar::term(arithmetic, self, scratch)
        } else if let Some(arithmetic) = TwoWords::new(*odd, products) {
            scalar::term(arithmetic, self, scratch)
        } else {
            scalar::term(ThreeWords(*odd), self, scratch)
        }
    }

    /// A word whose lowest `count` bits are those of the term.
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    fn low_bits(&self, count: u32, scratch: &mut [u64]) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if let Some(term) = vector::low_bits(self, count, scratch) {
            return term;
        }
        scalar::term(Wrapping, self, scratch)
    }

    #[inline(always)]
    fn order(&self) -> usize {
        self.signature.len()
    }

    /// Writes P to `p`, and to `q` all of Q, which has one coefficient more.
    #[inline(always)]
    fn write_fraction<A: Arithmetic>(&self, arithmetic: A, p: &mut [u64], q: &mut [u64]) {
        let k = p.len();
        let (signature, initial) = (&self.signature[..k], &self.initial[..k]);
        q[0] = arithmetic.scaled(1);
        for i in 0..k {
            q[i + 1] = arithmetic.neg(arithmetic.scaled(signature[i]));
            p[i] = arithmetic.residue(initial[i]);
        }
        for i in (1..k).rev() {
            p[i] = arithmetic.reduce(arithmetic.convolve(&q[..=i], &p[..=i]));
        }
    }

    /// How many coefficients of P, and of Q after its first, still matter once bit `position` of
    /// the index is spent: those above the rest of the index do not.
    #[inline(always)]
    fn live_after(&self, position: usize) -> usize {
        let bits_left = self.n.bit_length() - position - 1;
        1usize.checked_shl(bits_left.min(64) as u32).map_or(self.order(), |n| n.min(self.order()))
    }
}

/// Lends `words` zeros: from `scratch`, or from the stack for a short order.
#[inline(always)]
fn with_zeros(scratch: &mut [u64], words: usize, user: impl FnOnce(&mut [u64]) -> u64) -> u64 {
    let mut local;
    let zeros = if scratch.is_empty() {
        local = [0; SHORT_ORDER * SCRATCH_PER_ORDER];
        &mut local[..words]
    } else {
        scratch[..words].fill(0);
        &mut scratch[..words]
    };
    user(zeros)
}
