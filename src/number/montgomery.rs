//! Montgomery arithmetic modulo an odd word, usable by the compiler and at run time.

/// The inverse of an odd number modulo 2⁶⁴. The primality test cannot afford
/// [`inverse_of_odd`](super::inverse_of_odd), which works on two words.
#[inline]
pub(super) const fn word_inverse(odd: u64) -> u64 {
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

/// An odd modulus of at least 3. Values are held as x·2⁶⁴, reduced.
#[derive(Clone, Copy, Debug)]
pub(super) struct Montgomery {
    pub modulus: u64,
    pub one: u64,
    inverse: u64,
}

impl Montgomery {
    #[inline]
    pub const fn new(modulus: u64) -> Self {
        Self { modulus, one: modulus.wrapping_neg() % modulus, inverse: word_inverse(modulus) }
    }

    #[inline]
    pub const fn encode(self, x: u64) -> u64 {
        (x as u128 * self.one as u128 % self.modulus as u128) as u64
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

    /// The high words whose difference is the product.
    #[inline(always)]
    pub const fn mul_parts(self, a: u64, b: u64) -> (u64, u64) {
        let product = a as u128 * b as u128;
        let multiple = (product as u64).wrapping_mul(self.inverse) as u128 * self.modulus as u128;
        ((product >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline(always)]
    pub const fn mul(self, a: u64, b: u64) -> u64 {
        let (high, excess) = self.mul_parts(a, b);
        self.sub(high, excess)
    }

    /// a·b − c, with the subtraction done while the reduction is under way.
    #[inline(always)]
    pub const fn mul_sub(self, a: u64, b: u64, c: u64) -> u64 {
        let (high, excess) = self.mul_parts(a, b);
        self.sub(self.sub(high, c), excess)
    }
}
