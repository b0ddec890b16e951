//! Exact sums of products of primitive integers.

use crate::algebra::WideInt;

/// The low and the high half of a product.
#[inline]
pub(super) const fn widening_mul(a: u128, b: u128) -> (u128, u128) {
    const LOW: u128 = u64::MAX as u128;
    let low = (a & LOW) * (b & LOW);
    let first = (a >> 64) * (b & LOW) + (low >> 64);
    let second = (a & LOW) * (b >> 64) + (first & LOW);
    (second << 64 | low & LOW, (a >> 64) * (b >> 64) + (first >> 64) + (second >> 64))
}

/// A two's complement sum of 320 bits: room for 2⁶³ products of 128-bit numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WideSum {
    low: u128,
    high: u128,
    top: i64,
}

impl WideSum {
    pub const ZERO: Self = Self { low: 0, high: 0, top: 0 };

    #[must_use]
    pub const fn add_product(self, a: WideInt, b: WideInt) -> Self {
        // The high half is at most 2¹²⁸ − 2, so it can take the carry.
        let (low, high) = widening_mul(a.magnitude, b.magnitude);
        if a.negative == b.negative {
            let (low, carry) = self.low.overflowing_add(low);
            let (high, carry) = self.high.overflowing_add(high + carry as u128);
            Self { low, high, top: self.top + carry as i64 }
        } else {
            let (low, borrow) = self.low.overflowing_sub(low);
            let (high, borrow) = self.high.overflowing_sub(high + borrow as u128);
            Self { low, high, top: self.top - borrow as i64 }
        }
    }

    /// The sum, if its magnitude is below 2¹²⁸.
    pub const fn total(self) -> Option<WideInt> {
        match (self.top, self.high, self.low) {
            (0, 0, magnitude) => Some(WideInt { negative: false, magnitude }),
            (-1, u128::MAX, 1..) => {
                Some(WideInt { negative: true, magnitude: self.low.wrapping_neg() })
            }
            _ => None,
        }
    }
}
