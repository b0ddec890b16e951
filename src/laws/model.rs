//! The numbers that a description says its values are, with plain arithmetic of their own.
//!
//! That arithmetic shares no code with the fast paths, and is compiled once for all types.

use super::verdict::{Stop, Verdict};
use crate::algebra::{Bounded, Kind, Limbs, Semiring};
use alloc::{format, vec, vec::Vec};
use core::fmt;
#[cfg(feature = "bigint")]
use num_rational::BigRational;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub};

#[derive(Clone, PartialEq)]
pub(super) enum Number {
    Signed(i128),
    Unsigned(u128),
    /// Both lists have one length, and the lowest limb first.
    Residue {
        limbs: Vec<u64>,
        modulus: Vec<u64>,
    },
    /// In lowest terms. A big integer is a fraction too.
    #[cfg(feature = "bigint")]
    Fraction(BigRational),
}

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Add,
    Subtract,
    Multiply,
}

impl Number {
    /// What the description makes of `value`, or `None` unless it describes exact numbers.
    pub fn of<T: Semiring>(value: &T) -> Verdict<Option<Self>> {
        Ok(Some(match T::DESCRIPTION.kind {
            Kind::Opaque | Kind::Float(_) => return Ok(None),
            Kind::Residue { modulus, to_word, .. } => {
                Self::residue(vec![to_word(value)], vec![modulus])?
            }
            Kind::Wrapping { bits, to_word, .. } => {
                let word = to_word(value) & low_bits(bits);
                let mut modulus = vec![0; 3];
                modulus[bits as usize / 64] = 1 << (bits % 64);
                Self::residue(vec![word as u64, (word >> 64) as u64, 0], modulus)?
            }
            Kind::BigResidue { to_limbs, .. } => {
                // Ones show a limb that is left as it was.
                let mut limbs = vec![u64::MAX; T::DESCRIPTION.limb_modulus.len()];
                to_limbs(value, &mut limbs);
                Self::residue(limbs, T::DESCRIPTION.limb_modulus.to_vec())?
            }
            Kind::Integer(Bounded::Signed(widen, _)) => Self::Signed(widen(value)),
            Kind::Integer(Bounded::Unsigned(widen, _)) => Self::Unsigned(widen(value)),
            #[cfg(feature = "bigint")]
            Kind::BigInteger { .. } | Kind::Rational { .. } => {
                let zero = |_| Stop::Broken(format!("{value:?} is described with denominator 0"));
                Self::Fraction(T::DESCRIPTION.kind.fraction(value).map_err(zero)?.reduced())
            }
        }))
    }

    fn residue(limbs: Vec<u64>, modulus: Vec<u64>) -> Verdict<Self> {
        match is_below(&limbs, &modulus) {
            true => Ok(Self::Residue { limbs, modulus }),
            false => Err(Stop::Broken(format!(
                "a value is described as {:?}, which is not below the modulus {:?}",
                Natural(&limbs),
                Natural(&modulus)
            ))),
        }
    }

    /// The value that the description makes of this number, unless it refuses. `noise` fills the
    /// bits of a wrapping word that must mean nothing.
    pub fn value<T: Semiring>(&self, noise: u128) -> Option<T> {
        match (T::DESCRIPTION.kind, self) {
            (Kind::Residue { from_word, .. }, Self::Residue { limbs, .. }) => {
                Some(from_word(limbs[0]))
            }
            (Kind::Wrapping { bits, from_word, .. }, Self::Residue { limbs, .. }) => {
                let word = u128::from(limbs[0]) | u128::from(limbs[1]) << 64;
                Some(from_word(word | noise & !low_bits(bits)))
            }
            (Kind::BigResidue { from_limbs, .. }, Self::Residue { limbs, .. }) => {
                Some(from_limbs(limbs))
            }
            (Kind::Integer(Bounded::Signed(_, narrow)), Self::Signed(n)) => narrow(*n),
            (Kind::Integer(Bounded::Unsigned(_, narrow)), Self::Unsigned(n)) => narrow(*n),
            #[cfg(feature = "bigint")]
            (kind, Self::Fraction(x)) => kind.narrow_fraction(x.clone()).ok(),
            _ => unreachable!("a number has the kind of its description"),
        }
    }

    /// The integer `n` as a number of the same kind, if there is one.
    pub fn integer(&self, n: i128) -> Option<Self> {
        match self {
            Self::Signed(_) => Some(Self::Signed(n)),
            Self::Unsigned(_) => n.try_into().ok().map(Self::Unsigned),
            Self::Residue { modulus, .. } => {
                let mut one = vec![0; modulus.len()];
                one[0] = u64::from(modulus[..] != [1]);
                let size = n.unsigned_abs();
                let limbs = multiple(&one, &[size as u64, (size >> 64) as u64], modulus);
                let limbs = if n < 0 { negative(&limbs, modulus) } else { limbs };
                Some(Self::Residue { limbs, modulus: modulus.clone() })
            }
            #[cfg(feature = "bigint")]
            Self::Fraction(_) => Some(Self::Fraction(BigRational::from_integer(n.into()))),
        }
    }

    /// Whether a type that holds this number must also hold the integer `n`: a range has no gaps.
    pub fn implies(&self, n: i128) -> bool {
        match *self {
            Self::Signed(held) => (held.min(-1)..=held.max(1)).contains(&n),
            Self::Unsigned(held) => u128::try_from(n).is_ok_and(|n| n <= held.max(1)),
            _ => n == 0 || n == 1,
        }
    }

    /// The exact result, unless it is beyond the 128 bits of a bounded integer.
    pub fn operate(&self, operation: Operation, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Signed(a), Self::Signed(b)) => checked(a, operation, b).map(Self::Signed),
            (Self::Unsigned(a), Self::Unsigned(b)) => checked(a, operation, b).map(Self::Unsigned),
            (Self::Residue { limbs: a, modulus }, Self::Residue { limbs: b, .. }) => {
                let limbs = match operation {
                    Operation::Add => sum(a, b, modulus),
                    Operation::Subtract => sum(a, &negative(b, modulus), modulus),
                    Operation::Multiply => multiple(a, b, modulus),
                };
                Some(Self::Residue { limbs, modulus: modulus.clone() })
            }
            #[cfg(feature = "bigint")]
            (Self::Fraction(a), Self::Fraction(b)) => checked(a, operation, b).map(Self::Fraction),
            _ => unreachable!("the numbers of one description have one kind"),
        }
    }
}

fn checked<N>(a: &N, operation: Operation, b: &N) -> Option<N>
where
    N: CheckedAdd + CheckedSub + CheckedMul,
{
    match operation {
        Operation::Add => a.checked_add(b),
        Operation::Subtract => a.checked_sub(b),
        Operation::Multiply => a.checked_mul(b),
    }
}

fn low_bits(bits: u32) -> u128 {
    u128::MAX >> (128 - bits)
}

fn is_below(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().lt(b.iter().rev())
}

/// Runs an operation with a carry over the limbs, and gives the last carry too.
fn chained(a: &[u64], b: &[u64], step: fn(u64, u64, bool) -> (u64, bool)) -> (Vec<u64>, bool) {
    let (mut limbs, mut carry) = (a.to_vec(), false);
    for (limb, &other) in limbs.iter_mut().zip(b) {
        (*limb, carry) = step(*limb, other, carry);
    }
    (limbs, carry)
}

fn sum(a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
    match chained(a, b, u64::carrying_add) {
        (sum, false) if is_below(&sum, modulus) => sum,
        (sum, _) => chained(&sum, modulus, u64::borrowing_sub).0,
    }
}

fn negative(a: &[u64], modulus: &[u64]) -> Vec<u64> {
    sum(&chained(modulus, a, u64::borrowing_sub).0, &[], modulus)
}

/// `a` times a `factor` of any size, by doubling and adding.
fn multiple(a: &[u64], factor: &[u64], modulus: &[u64]) -> Vec<u64> {
    let factor = Limbs::new(factor);
    (0..factor.bit_length()).rev().fold(vec![0; a.len()], |total, position| {
        let doubled = sum(&total, &total, modulus);
        if factor.bit(position) { sum(&doubled, a, modulus) } else { doubled }
    })
}

/// Shows up to two limbs as a decimal number, and more as a list.
struct Natural<'a>(&'a [u64]);

impl fmt::Debug for Natural<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Limbs::new(self.0).words() {
            short @ ([] | [_] | [_, _]) => {
                short.iter().rfold(0, |high, &limb| high << 64 | u128::from(limb)).fmt(f)
            }
            long => write!(f, "the limbs {long:?}"),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Signed(n) => n.fmt(f),
            Self::Unsigned(n) => n.fmt(f),
            Self::Residue { limbs, modulus } => {
                write!(f, "{:?} modulo {:?}", Natural(limbs), Natural(modulus))
            }
            #[cfg(feature = "bigint")]
            Self::Fraction(x) => write!(f, "{x}"),
        }
    }
}
