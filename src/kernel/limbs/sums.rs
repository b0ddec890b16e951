//! Sums of products of residues, reduced once at the end.

use super::columns::{UNROLLED, add_product, reduce_sum};
use super::reducer::{Reducer, WIDEST};
use crate::number::limbs::{montgomery, natural};

/// Room for one sum of any width.
pub(super) type Room = [u64; 2 * WIDEST + 1];

/// Arithmetic on residues of `N` limbs, or of any width if `N` is 0.
///
/// One factor of each product is *scaled*: modulo an odd number it is in Montgomery's form. The sum
/// is then scaled if the other factors are. With `WRAPS` the modulus is a power of two, and the bits
/// above it mean nothing until [`Reducer::reduce`] clears them.
#[derive(Clone, Copy)]
pub(super) struct Sums<'a, const N: usize, const WRAPS: bool> {
    reducer: Reducer<'a>,
    width: usize,
    modulus: &'a [u64],
    /// For an odd modulus.
    clearing_factor: Option<u64>,
}

/// Evaluates `$work` with `$sums` as the [`Sums`] for a reducer. Each width here costs build time,
/// so they are only those of 128-bit generators and of the usual elliptic curves.
macro_rules! with_sums {
    ($reducer:expr, |$sums:ident| $work:expr) => {
        with_sums!($reducer, $sums, $work,
            (1, true) 1 true, (2, true) 2 true, (_, true) 0 true,
            (2, false) 2 false, (4, false) 4 false, (6, false) 6 false, (_, false) 0 false)
    };
    ($reducer:expr, $sums:ident, $work:expr, $($case:tt $width:literal $wraps:literal),*) => {
        match ($reducer.width(), matches!($reducer, Reducer::PowerOfTwo(_))) {
            $($case => {
                let $sums = Sums::<$width, $wraps>::new($reducer);
                $work
            })*
        }
    };
}

pub(super) use with_sums;

impl<'a, const N: usize, const WRAPS: bool> Sums<'a, N, WRAPS> {
    #[inline]
    pub fn new(reducer: Reducer<'a>) -> Self {
        let modulus = if let Reducer::Other(modulus) = reducer { modulus.limbs() } else { &[] };
        let odd = modulus.first().is_some_and(|lowest| lowest % 2 == 1);
        let clearing_factor = odd.then(|| montgomery::clearing_factor(modulus));
        Self { reducer, width: reducer.width(), modulus, clearing_factor }
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        if N == 0 { self.width } else { N }
    }

    /// Residue `i` of a list.
    #[inline(always)]
    pub fn at<'b>(&self, list: &'b [u64], i: usize) -> &'b [u64] {
        &list[i * self.width()..][..self.width()]
    }

    #[inline(always)]
    pub fn at_mut<'b>(&self, list: &'b mut [u64], i: usize) -> &'b mut [u64] {
        &mut list[i * self.width()..][..self.width()]
    }

    /// Scales every residue of a list.
    pub fn scale(&self, list: &mut [u64], room: &mut Room) {
        if self.clearing_factor.is_some() {
            let (width, shifted) = (self.width, &mut room[..2 * self.width + 1]);
            for residue in list.chunks_exact_mut(width) {
                shifted[..=width].fill(0);
                shifted[width + 1..].copy_from_slice(residue);
                self.reducer.reduce(shifted);
                residue.copy_from_slice(&shifted[..width]);
            }
        }
    }

    #[inline(always)]
    pub fn add(&self, a: &mut [u64], b: &[u64]) {
        match WRAPS {
            true => _ = natural::add(a, b),
            false => natural::add_modulo(a, b, &self.modulus[..self.width()]),
        }
    }

    #[inline(always)]
    pub fn negate(&self, residue: &[u64], out: &mut [u64]) {
        out.fill(0);
        match WRAPS {
            true => _ = natural::sub(out, residue),
            false => natural::sub_modulo(out, residue, &self.modulus[..self.width()]),
        }
    }

    /// Writes the dot product of the list `a` with the list `b` reversed, both of one length. With
    /// `doubled`, each product but the last counts twice.
    #[inline(always)]
    pub fn crossed_dot(
        &self,
        [a, b]: [&[u64]; 2],
        doubled: bool,
        room: &mut Room,
        out: &mut [u64],
    ) {
        let (width, mut registers) = (self.width(), [0; 2 * UNROLLED + 1]);
        let len = if WRAPS { width } else { 2 * width + 1 };
        let sum = if N == 0 { &mut room[..len] } else { &mut registers[..len] };
        sum.fill(0);
        let count = a.len() / width;
        for i in 0..count {
            if doubled && i + 1 == count {
                let mut carry = 0;
                sum.iter_mut().for_each(|limb| (*limb, carry) = (*limb << 1 | carry, *limb >> 63));
            }
            let (x, y) = (self.at(a, i), self.at(b, count - 1 - i));
            if N == 0 { add_product::<false>(sum, x, y) } else { add_product::<true>(sum, x, y) }
        }
        let out = &mut out[..width];
        match self.clearing_factor {
            _ if WRAPS => out.copy_from_slice(sum),
            Some(factor) if N == 0 => reduce_sum::<false>(sum, self.modulus, factor, out),
            Some(factor) => reduce_sum::<true>(sum, &self.modulus[..width], factor, out),
            None => {
                if N != 0 {
                    room[..len].copy_from_slice(&registers[..len]);
                }
                self.reducer.reduce(&mut room[..len]);
                out.copy_from_slice(&room[..width]);
            }
        }
    }
}
