//! Montgomery arithmetic modulo an odd word, usable by the compiler and at run time.
//!
//! A residue x is held as x·2⁶⁴. A product then has one factor 2⁶⁴ too many, and removing it takes
//! two multiplications and no division.
//!
//! Source: Montgomery, "Modular multiplication without trial division", 1985.

use core::hint::select_unpredictable;

/// The inverse of an odd number modulo 2⁶⁴, by Newton's iteration.
#[inline(always)]
pub(crate) const fn word_inverse(odd: u64) -> u64 {
    // The start is right to 5 bits, and each factor squares the error.
    let start = odd.wrapping_mul(3) ^ 2;
    let (mut inverse, mut error) = (start, 1u64.wrapping_sub(odd.wrapping_mul(start)));
    let mut bits = 5;
    while bits < 64 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        (error, bits) = (error.wrapping_mul(error), 2 * bits);
    }
    inverse
}

/// The inverse of an odd number modulo 2¹²⁸, which is one step beyond [`word_inverse`].
pub(crate) const fn inverse_of_odd(odd: u128) -> u128 {
    let low = word_inverse(odd as u64) as u128;
    low.wrapping_mul(2u128.wrapping_sub(odd.wrapping_mul(low)))
}

/// An odd modulus. Operands and results are in Montgomery form, and below the modulus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery {
    pub modulus: u64,
    /// The inverse of the modulus modulo 2⁶⁴.
    pub inverse: u64,
}

impl Montgomery {
    #[inline(always)]
    pub const fn new(modulus: u64) -> Self {
        Self { modulus, inverse: word_inverse(modulus) }
    }

    /// The Montgomery form of 1. It costs a division.
    #[inline]
    pub const fn one(self) -> u64 {
        self.modulus.wrapping_neg() % self.modulus
    }

    /// The Montgomery form of any word. It costs a division.
    #[inline]
    pub const fn encode(self, x: u64) -> u64 {
        (((x as u128) << 64) % self.modulus as u128) as u64
    }

    /// The high word of the multiple of the modulus whose low word is `low`. It is below the
    /// modulus, and congruent to −`low` / 2⁶⁴. Every reduction of words is built on this step.
    #[inline(always)]
    pub const fn high_of_multiple(self, low: u64) -> u64 {
        ((low.wrapping_mul(self.inverse) as u128 * self.modulus as u128) >> 64) as u64
    }

    /// Divides by 2⁶⁴ and reduces, for an `x` whose high word is below the modulus.
    #[inline(always)]
    pub fn reduce(self, x: u128) -> u64 {
        self.sub_branchless((x >> 64) as u64, self.high_of_multiple(x as u64))
    }

    #[inline(always)]
    pub const fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus - b)
    }

    #[inline(always)]
    pub const fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.modulus & (borrow as u64).wrapping_neg())
    }

    /// [`sub`](Self::sub) with a hint that keeps branches out of tight loops but is not `const`.
    #[inline(always)]
    pub fn sub_branchless(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    #[inline(always)]
    pub const fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_sub(a, b, 0)
    }

    /// a·b − c, with the subtraction done while the reduction is under way.
    #[inline(always)]
    pub const fn mul_sub(self, a: u64, b: u64, c: u64) -> u64 {
        let product = a as u128 * b as u128;
        self.sub(self.sub((product >> 64) as u64, c), self.high_of_multiple(product as u64))
    }
}
