//! Jumping a random generator ahead, or back, by any distance.
//!
//! | The generator's step | Examples | Use |
//! |---|---|---|
//! | Linear over GF(2) | xoshiro, xorshift, LFSRs, the Mersenne Twister | [`LinearStep`] |
//! | x ↦ ax + c in a ring | Linear congruential generators, PCG | [`Affine`] |
//! | A recurrence modulo m | MRG32k3a | [`Companion::try_pow`](crate::recurrence::Companion::try_pow) |
//!
//! Only the step from state to state matters. The function that makes an output from a state may
//! be anything. A distance is any [`Exponent`](crate::algebra::Exponent): 2¹²⁸ is `[0u64, 0, 1]`,
//! or a `BigUint`. With the feature `bigint`, `distance` finds how many steps lie between two states.
//!
//! ```
//! use recurra::jump_ahead::LinearStep;
//!
//! let xoroshiro128 = LinearStep::new(|[a, b]: &mut [u64; 2]| {
//!     *b ^= *a;
//!     *a = a.rotate_left(24) ^ *b ^ (*b << 16);
//!     *b = b.rotate_left(37);
//! })?;
//! let jump = xoroshiro128.jump(1u128 << 64)?;
//! // The constants of `jump()` in the rand_xoshiro crate.
//! assert_eq!(jump.words::<u64>(), [0xdf90_0294_d8f5_54a5, 0x1708_65df_4b32_01fc]);
//!
//! let far = xoroshiro128.apply(&jump, &[1, 2])?;
//! assert_eq!(xoroshiro128.advance(&far, -(1i128 << 64))?, [1, 2]);
//! # Ok::<(), recurra::Error>(())
//! ```
//!
//! # The bit order of an LFSR
//!
//! A register of k bits that shifts right and feeds the parity of `state & taps` in at the top
//! makes a sequence of bits a(n) = c₁·a(n−1) + … + cₖ·a(n−k).
//!
//! | | Order |
//! |---|---|
//! | State | Bit i is a(n+i). Bit 0 is the oldest and leaves next, so the initial terms are the seed from bit 0 up |
//! | Mask of taps | Bit i is the coefficient of xⁱ in the [polynomial](LinearStep::polynomial), whose xᵏ is left out |
//! | Signature | cⱼ is bit k−j of the mask, so the signature is the mask from the top bit down |
//! | Taps as delays | The j with cⱼ = 1: the exponents of the reciprocal, or connection, polynomial |
//!
//! The delays 16, 14, 13 and 11 are thus the mask bits 0, 2, 3 and 5, and the polynomial
//! x¹⁶ + x⁵ + x³ + x² + 1:
//!
//! ```
//! use recurra::{jump_ahead::LinearStep, prelude::*};
//!
//! const TAPS: u16 = 0b10_1101;
//! const SEED: u16 = 0xace1;
//! let bits = |word: u16| (0..16).map(move |i| Gf2::from(word >> i));
//!
//! let lfsr = LinearStep::new(|[state]: &mut [u16; 1]| {
//!     let feedback = (*state & TAPS).count_ones() as u16 & 1;
//!     *state = *state >> 1 | feedback << 15;
//! })?;
//! assert_eq!(lfsr.polynomial(), Polynomial::new(bits(TAPS).chain([Gf2::from(1)]).collect()));
//!
//! // The same register as a recurrence.
//! let output = DynRecurrence::new(bits(TAPS).rev().collect(), bits(SEED).collect())?;
//! assert_eq!(output.signature(), lfsr.recurrence().signature());
//! let delays: Vec<usize> = (1..=16).filter(|j| output.signature()[j - 1].value()).collect();
//! assert_eq!(delays, [11, 13, 14, 16]);
//!
//! // After 1000 steps it holds a(1000), …, a(1015), and after 2¹⁶ − 1 the seed again.
//! let [later] = lfsr.advance(&[SEED], 1000)?;
//! assert_eq!(bits(later).collect::<Vec<_>>(), output.terms(1000, 16)?);
//! assert_eq!(lfsr.advance(&[SEED], 65_535)?, [SEED]);
//! # Ok::<(), recurra::Error>(())
//! ```
//!
//! [`LinearStep`] itself assumes no layout, so a Galois register or one that shifts left works as
//! it is. If the register is narrower than its word, the spare bits are state too. Leave them
//! unchanged to keep the step invertible; that adds the factor x + 1 to the polynomial.
//!
//! # A recurrence modulo m
//!
//! The state is a column, the oldest term first. This is the first half of MRG32k3a:
//!
//! ```
//! use nalgebra::vector;
//! use recurra::prelude::*;
//!
//! type Residue = Mod<4_294_967_087>;
//! let step = Companion::new([0, 1_403_580, -810_728].map(Residue::from));
//! let next_stream = step.try_pow(1u128 << 127)?;
//! assert_eq!(next_stream[(0, 0)].value(), 2_427_906_178); // `A1p127` in RngStreams
//!
//! let seed = vector![1, 2, 3].map(Residue::from);
//! assert_eq!(step.inverse()? * (step.to_matrix() * seed), seed);
//! # Ok::<(), recurra::Error>(())
//! ```

mod affine;
#[cfg(feature = "bigint")]
mod distance;
mod jump;
mod linear;
mod linearity;
mod minimal;
mod probe;
mod state;

pub use affine::Affine;
pub use jump::Jump;
pub use linear::LinearStep;
pub use state::StateWord;
