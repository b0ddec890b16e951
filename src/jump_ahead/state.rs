//! States as vectors over GF(2): bit b of word i is coordinate `BITS`·i + b.

use crate::kernel::carryless::packed;
use num_traits::PrimInt;

/// A word of a generator's state: `u8`, `u16`, `u32`, `u64` or `u128`. The trait is sealed.
///
/// ```
/// use recurra::jump_ahead::{LinearStep, StateWord};
///
/// fn swap<W: StateWord>(state: &mut [W; 2]) {
///     state.swap(0, 1);
/// }
/// assert_eq!(LinearStep::new(swap::<u128>)?.advance(&[1, 2], 99)?, [2, 1]);
/// # Ok::<(), recurra::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a word of a generator's state",
    note = "use `u8`, `u16`, `u32`, `u64` or `u128`"
)]
pub trait StateWord: Sealed {}

pub trait Sealed: PrimInt {
    const WIDTH: usize;

    fn from_low_bits(bits: u128) -> Self;
}

macro_rules! words {
    ($($int:ty),*) => {$(
        impl StateWord for $int {}

        impl Sealed for $int {
            const WIDTH: usize = <$int>::BITS as usize;

            #[inline]
            fn from_low_bits(bits: u128) -> Self {
                bits as $int
            }
        }
    )*};
}

words!(u8, u16, u32, u64, u128);

#[inline]
pub(super) fn add<W: StateWord>(sum: &mut [W], addend: &[W]) {
    sum.iter_mut().zip(addend).for_each(|(sum, &addend)| *sum = *sum ^ addend);
}

pub(super) fn dot<W: StateWord>(a: &[W], b: &[W]) -> bool {
    a.iter().zip(b).fold(W::zero(), |sum, (&a, &b)| sum ^ a & b).count_ones() % 2 == 1
}

pub(super) fn flip<W: StateWord>(state: &mut [W], bit: usize) {
    let word = &mut state[bit / W::WIDTH];
    *word = *word ^ W::one() << (bit % W::WIDTH);
}

/// The lowest coordinate that is one, unless the state is zero.
pub(super) fn lowest_one<W: StateWord>(state: &[W]) -> Option<usize> {
    let index = state.iter().position(|word| !word.is_zero())?;
    Some(W::WIDTH * index + state[index].trailing_zeros() as usize)
}

/// For each pair of a packed polynomial p and a sum, adds p(`step`) of `state` to the sum. They
/// share one walk, which moves `state` on by the highest degree.
#[inline]
pub(super) fn add_images<W: StateWord, const K: usize>(
    step: impl Fn(&mut [W]),
    state: &mut [W],
    mut sums: [(&[u64], &mut [W]); K],
) {
    let Some(degree) = sums.iter().filter_map(|(p, _)| packed::degree(p)).max() else { return };
    for i in 0..=degree {
        if i > 0 {
            step(state);
        }
        for (polynomial, sum) in &mut sums {
            if polynomial.get(i / 64).is_some_and(|word| word >> (i % 64) & 1 == 1) {
                add(sum, state);
            }
        }
    }
}
