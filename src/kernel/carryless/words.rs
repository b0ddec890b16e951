//! The linear-time operations on packed coefficients.

/// Puts `bit(0)`, …, `bit(count - 1)` into `words`, which are zero.
#[inline(always)]
pub(super) fn pack_into(words: &mut [u64], count: usize, bit: impl Fn(usize) -> bool) {
    // The product gathers the low bits of eight bytes in its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    for byte in 0..count / 8 {
        let flags = core::array::from_fn(|i| u8::from(bit(8 * byte + i)));
        words[byte / 8] |= u64::from_le_bytes(flags).wrapping_mul(GATHER) >> 56 << (byte % 8 * 8);
    }
    for i in count / 8 * 8..count {
        words[i / 64] |= u64::from(bit(i)) << (i % 64);
    }
}

/// Adds `addend` to `sum`, as far as both reach.
#[inline(always)]
pub(super) fn add(sum: &mut [u64], addend: &[u64]) {
    sum.iter_mut().zip(addend).for_each(|(sum, addend)| *sum ^= addend);
}

/// Adds `addend` times x^`shift` to `sum`, as far as both reach. The shift is below 64.
#[inline(always)]
pub(super) fn add_shifted(sum: &mut [u64], addend: &[u64], shift: u32) {
    let mut below = 0;
    for (sum, &word) in sum.iter_mut().zip(addend) {
        *sum ^= word << shift | below >> 1 >> (63 - shift);
        below = word;
    }
}

/// Reduces modulo x^`count`.
#[inline(always)]
pub(super) fn keep_low(words: &mut [u64], count: usize) {
    // An index that depended on `count` would keep a short array out of registers.
    for (i, word) in words.iter_mut().enumerate() {
        let kept = count.saturating_sub(64 * i).min(64);
        *word &= ((1u128 << kept) - 1) as u64;
    }
}
