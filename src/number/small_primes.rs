//! The odd primes below 1024, ready for division by one multiplication.

use super::montgomery::word_inverse;

/// Every prime below this is 2 or in [`ODD_PRIMES`].
pub(super) const TABLE_BOUND: u64 = 1024;

#[derive(Clone, Copy, Debug)]
pub(super) struct SmallPrime {
    pub value: u64,
    inverse: u64,
    largest_quotient: u64,
}

impl SmallPrime {
    /// The quotient, if the division is exact.
    #[inline(always)]
    pub const fn divide(&self, n: u64) -> Option<u64> {
        let quotient = n.wrapping_mul(self.inverse);
        if quotient <= self.largest_quotient { Some(quotient) } else { None }
    }
}

pub(super) static ODD_PRIMES: [SmallPrime; 171] = {
    let mut table = [SmallPrime { value: 0, inverse: 0, largest_quotient: 0 }; 171];
    let (mut count, mut value) = (0, 3);
    while value < TABLE_BOUND {
        let mut i = 0;
        while i < count && table[i].divide(value).is_none() {
            i += 1;
        }
        if i == count {
            let (inverse, largest_quotient) = (word_inverse(value), u64::MAX / value);
            table[count] = SmallPrime { value, inverse, largest_quotient };
            count += 1;
        }
        value += 2;
    }
    assert!(count == table.len());
    table
};
