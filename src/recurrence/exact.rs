//! Terms of primitive integers when an intermediate value overflows, and all terms at compile time.
//!
//! The term modulo 2¹²⁸ is the only candidate. If it differs from the term modulo another number,
//! the term does not fit: every refusal is a proof. If it agrees modulo numbers whose product
//! passes a bound on the term, it is proved too. Where that bound is too large, the candidate is
//! accepted if it agrees modulo three primes of 127 bits that are drawn by a hash of the input.
//! `docs/limits.md` says how far that can be trusted.
//!
//! Traits are not available in a `const fn`, so this file has its own powers of x.

use super::view::{Index, View};
use crate::algebra::{Kind, Limbs, WideInt};
use crate::number::WideModulus;
use crate::order::Order;
use crate::rings::Arithmetic;
use crate::{Error, Result};

const CONFIRMING_PRIMES: usize = 3;

/// A proof takes at most this many moduli, which are i·32! + 1 for i up to 32. They are coprime,
/// because a prime that divides two of them divides their difference, and so divides 32!.
const PROVING_MODULI: u128 = 32;

const FACTORIAL_OF_32: u128 = 263_130_836_933_693_530_167_218_012_160_000_000;

/// Big integers try to prove a term with a state of up to this size.
#[cfg(feature = "bigint")]
const PROVING_BITS: u64 = 1 << 18;

/// Above this run-time order, methods with fast products go first.
#[cfg(feature = "alloc")]
const QUADRATIC_ORDER: usize = 16;

/// A ring of residues on 128-bit words.
#[derive(Clone, Copy)]
pub(super) enum Residues {
    Wrapping,
    Word(u64),
    Odd(WideModulus),
}

impl Residues {
    const fn encode(self, value: WideInt) -> u128 {
        match self {
            Self::Wrapping => value.to_bits(),
            Self::Word(modulus) => value.magnitude % modulus as u128,
            Self::Odd(odd) if value.negative => odd.sub(0, odd.encode(value.magnitude)),
            Self::Odd(odd) => odd.encode(value.magnitude),
        }
    }

    #[inline]
    const fn add_product(self, sum: u128, a: u128, b: u128) -> u128 {
        match self {
            Self::Wrapping => sum.wrapping_add(a.wrapping_mul(b)),
            Self::Word(modulus) => (sum + a * b) % modulus as u128,
            Self::Odd(odd) => odd.add(sum, odd.mul(a, b)),
        }
    }
}

/// The term at index `n` + `skip` of an integer recurrence of order k ≥ 1.
pub(super) struct Query<'a> {
    pub signature: &'a [WideInt],
    pub initial: &'a [WideInt],
    pub n: Limbs<'a>,
    pub skip: usize,
    /// 4k words.
    pub scratch: &'a mut [u128],
}

impl Query<'_> {
    /// The only value of 128 bits that the term can have.
    pub const fn candidate(&mut self, signed: bool) -> WideInt {
        WideInt::from_bits(self.residue(Residues::Wrapping), signed)
    }

    /// `false` proves that the term is not `candidate`.
    pub const fn confirms(&mut self, candidate: WideInt) -> bool {
        if let Some(mut moduli) = self.moduli_of_a_proof() {
            while moduli > 0 {
                let ring = Residues::Odd(WideModulus::new(moduli * FACTORIAL_OF_32 + 1));
                if self.residue(ring) != ring.encode(candidate) {
                    return false;
                }
                moduli -= 1;
            }
            return true;
        }
        let mut seed = self.skip as u128;
        let mut i = 0;
        while i < self.signature.len() {
            seed = WideModulus::mix(seed, self.signature[i].to_bits());
            seed = WideModulus::mix(seed, self.initial[i].to_bits());
            i += 1;
        }
        if let Some(&low) = self.n.words().first() {
            seed = WideModulus::mix(seed, low as u128);
        }
        let mut confirmed = 0;
        while confirmed < CONFIRMING_PRIMES {
            let ring = Residues::Odd(WideModulus::random_prime(&mut seed));
            if self.residue(ring) != ring.encode(candidate) {
                return false;
            }
            confirmed += 1;
        }
        true
    }

    /// How many moduli it takes to prove a candidate, unless they are too many.
    const fn moduli_of_a_proof(&self) -> Option<u128> {
        let Some(n) = self.n.to_u64() else { return None };
        // No step multiplies the largest term by more than the sum of the coefficients' sizes.
        let (mut sum, mut i) = (1u128, 0);
        while i < self.signature.len() {
            sum = sum.saturating_add(self.signature[i].magnitude);
            i += 1;
        }
        let growth = if sum == u128::MAX { 192 } else { sum.ilog2() as u128 + 1 };
        // The initial terms and the candidate have 128 bits, which the modulus 2¹²⁸ covers.
        let bits = (n as u128 + self.skip as u128) * growth + 2;
        let moduli = bits.div_ceil(FACTORIAL_OF_32.ilog2() as u128);
        if moduli <= PROVING_MODULI { Some(moduli) } else { None }
    }

    pub const fn residue(&mut self, ring: Residues) -> u128 {
        let k = self.signature.len();
        let (signature, rest) = self.scratch.split_at_mut(k);
        let (power, product) = rest.split_at_mut(k);
        let mut i = 0;
        while i < k {
            signature[i] = ring.encode(self.signature[i]);
            power[i] = ring.encode(WideInt { negative: false, magnitude: (i == 0) as u128 });
            i += 1;
        }
        let mut position = self.n.bit_length();
        while position > 0 {
            position -= 1;
            let shift = self.n.bit(position) as usize;
            let mut i = 0;
            while i < k * k {
                let slot = i / k + i % k + shift;
                product[slot] = ring.add_product(product[slot], power[i / k], power[i % k]);
                i += 1;
            }
            fold(ring, signature, product, power);
        }
        let mut skipped = 0;
        while skipped < self.skip {
            product.split_at_mut(k + 1).0.split_at_mut(1).1.copy_from_slice(power);
            fold(ring, signature, product, power);
            skipped += 1;
        }
        let (mut term, mut i) = (0, 0);
        while i < k {
            term = ring.add_product(term, power[i], ring.encode(self.initial[i]));
            i += 1;
        }
        term
    }
}

/// Reduces the 2k words of `product` into `remainder`, and leaves them zero.
const fn fold(ring: Residues, signature: &[u128], product: &mut [u128], remainder: &mut [u128]) {
    let k = signature.len();
    let mut degree = 2 * k;
    while degree > 0 {
        degree -= 1;
        let top = core::mem::replace(&mut product[degree], 0);
        if degree < k {
            remainder[degree] = top;
            continue;
        }
        let mut lag = 1;
        while lag <= k && top != 0 {
            product[degree - lag] =
                ring.add_product(product[degree - lag], top, signature[lag - 1]);
            lag += 1;
        }
    }
}

/// [`View::run`] for a primitive integer: `Ok` exactly when all of `out` fits.
#[cold]
pub(super) fn run<A: Arithmetic, O: Order>(
    view: View<'_, A, O>,
    n: Index<'_>,
    out: &mut [A::Element],
) -> Result<()> {
    let Kind::Integer(range) = view.ring.kind() else {
        unreachable!("only primitive integers come here")
    };
    let (order, k) = (view.order, view.order.get());
    #[cfg(feature = "alloc")]
    if const { O::FIXED.is_none() } && k > QUADRATIC_ORDER {
        super::overflow::rule_out(view, n, out.len())?;
        #[cfg(feature = "bigint")]
        match super::big::run(view, n, out) {
            Err(Error::LimitExceeded { .. }) => {}
            settled => return settled,
        }
    }
    // Going backwards, the last coefficient has been found to be 1 or −1.
    let last = range.widen(&view.signature[k - 1]);
    let signature = order.buffer(|i| match n.negative {
        false => range.widen(&view.signature[i]),
        true if i == k - 1 => last,
        true => range.widen(&view.signature[k - 2 - i]).negated_if(!last.negative),
    });
    let place = |i: usize| if n.negative { k - 1 - i } else { i };
    let initial = order.buffer(|i| range.widen(&view.initial[place(i)]));
    let (signature, initial) = (signature.as_ref(), initial.as_ref());
    let mut scratch = order.buffer(|_| [0; 4]);
    let scratch = scratch.as_mut().as_flattened_mut();
    let mut query = Query { signature, initial, n: n.magnitude, skip: 0, scratch };

    let steps_per_term = (k as u64).pow(2).saturating_mul(32 * n.magnitude.bit_length() as u64);
    for (i, slot) in out.iter_mut().enumerate() {
        view.budget.spend(steps_per_term)?;
        query.skip = place(i);
        let candidate = query.candidate(range.is_signed());
        let term = range.narrow(candidate).filter(|_| query.confirms(candidate));
        *slot = term.ok_or_else(Error::overflow::<A::Element>)?;
    }
    // At a larger index a wrong candidate could agree modulo most primes.
    match n.magnitude.to_u64() {
        // A fixed order promises not to allocate here.
        #[cfg(feature = "bigint")]
        Some(_) if O::FIXED.is_none() && k <= QUADRATIC_ORDER => {
            let proof = view
                .budget
                .narrowed(PROVING_BITS, |budget| super::big::run(View { budget, ..view }, n, out));
            if matches!(proof, Err(Error::LimitExceeded { .. })) { Ok(()) } else { proof }
        }
        Some(_) => Ok(()),
        #[cfg(feature = "bigint")]
        None => super::big::run(view, n, out),
        #[cfg(not(feature = "bigint"))]
        None => Err(Error::Unconfirmed),
    }
}
