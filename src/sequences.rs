//! Well-known sequences, as constants over `i64`.
//!
//! `map` takes one to any other ring, and `to_mod` does so at compile time.
//!
//! ```
//! use recurra::{num_bigint::BigInt, prelude::*, sequences::PELL};
//!
//! const PELL_MOD_7: Recurrence<Mod<7>, 2> = PELL.to_mod();
//! assert_eq!(PELL_MOD_7.nth(1000), Mod::from(PELL.map(BigInt::from).nth(1000)));
//! ```

#[cfg(feature = "holonomic")]
use crate::holonomic::Holonomic;
use crate::recurrence::Recurrence;

/// The Fibonacci numbers, OEIS A000045.
///
/// ```
/// assert_eq!(recurra::sequences::FIBONACCI.const_terms(), [0, 1, 1, 2, 3, 5, 8]);
/// ```
pub const FIBONACCI: Recurrence<i64, 2> = lucas_u(1, -1);

/// The Lucas numbers, OEIS A000032.
///
/// ```
/// assert_eq!(recurra::sequences::LUCAS.const_terms(), [2, 1, 3, 4, 7, 11, 18]);
/// ```
pub const LUCAS: Recurrence<i64, 2> = lucas_v(1, -1);

/// The Pell numbers, OEIS A000129.
///
/// ```
/// assert_eq!(recurra::sequences::PELL.const_terms(), [0, 1, 2, 5, 12, 29, 70]);
/// ```
pub const PELL: Recurrence<i64, 2> = lucas_u(2, -1);

/// The Padovan numbers from 1, 1, 1, which is OEIS A000931 from its index 5 on.
///
/// ```
/// assert_eq!(recurra::sequences::PADOVAN.const_terms(), [1, 1, 1, 2, 2, 3, 4, 5, 7]);
/// ```
pub const PADOVAN: Recurrence<i64, 3> = Recurrence::new([0, 1, 1], [1, 1, 1]);

/// The Perrin numbers, OEIS A001608.
///
/// ```
/// assert_eq!(recurra::sequences::PERRIN.const_terms(), [3, 0, 2, 3, 2, 5, 5, 7]);
/// ```
pub const PERRIN: Recurrence<i64, 3> = Recurrence::new([0, 1, 1], [3, 0, 2]);

/// The tribonacci numbers, OEIS A000073.
///
/// ```
/// assert_eq!(recurra::sequences::TRIBONACCI.const_terms(), [0, 0, 1, 1, 2, 4, 7, 13]);
/// ```
pub const TRIBONACCI: Recurrence<i64, 3> = Recurrence::new([1, 1, 1], [0, 0, 1]);

/// The factorials, OEIS A000142.
///
/// ```
/// assert!(recurra::sequences::FACTORIAL.iter().take(6).eq([1, 1, 2, 6, 24, 120]));
/// ```
#[cfg(feature = "holonomic")]
pub const FACTORIAL: Holonomic<i64, 1, 2> = Holonomic::new([1, 0], [[0, 1]], [1]);

/// The Catalan numbers, OEIS A000108.
///
/// ```
/// assert!(recurra::sequences::CATALAN.iter().take(6).eq([1, 1, 2, 5, 14, 42]));
/// ```
#[cfg(feature = "holonomic")]
pub const CATALAN: Holonomic<i64, 1, 2> = Holonomic::new([1, 1], [[-2, 4]], [1]);

/// The Motzkin numbers, OEIS A001006.
///
/// ```
/// assert!(recurra::sequences::MOTZKIN.iter().take(6).eq([1, 1, 2, 4, 9, 21]));
/// ```
#[cfg(feature = "holonomic")]
pub const MOTZKIN: Holonomic<i64, 2, 2> = Holonomic::new([2, 1], [[1, 2], [-3, 3]], [1, 1]);

/// The counts of permutations that leave nothing in its place, OEIS A000166.
///
/// ```
/// assert!(recurra::sequences::DERANGEMENTS.iter().take(6).eq([1, 0, 1, 2, 9, 44]));
/// ```
#[cfg(feature = "holonomic")]
pub const DERANGEMENTS: Holonomic<i64, 2, 2> = Holonomic::new([1, 0], [[-1, 1], [-1, 1]], [1, 0]);

/// The Lucas sequence U(P, Q): U(n) = P·U(n−1) − Q·U(n−2) from 0, 1.
///
/// # Panics
/// If `q` is `i64::MIN`, whose negative does not fit.
///
/// ```
/// assert_eq!(recurra::sequences::lucas_u(3, 2).nth(10), 1023);
/// ```
#[track_caller]
pub const fn lucas_u(p: i64, q: i64) -> Recurrence<i64, 2> {
    Recurrence::new(lucas_signature(p, q), [0, 1])
}

/// The Lucas sequence V(P, Q): V(n) = P·V(n−1) − Q·V(n−2) from 2, P.
///
/// # Panics
/// If `q` is `i64::MIN`, whose negative does not fit.
///
/// ```
/// assert_eq!(recurra::sequences::lucas_v(3, 2).nth(10), 1025);
/// ```
#[track_caller]
pub const fn lucas_v(p: i64, q: i64) -> Recurrence<i64, 2> {
    Recurrence::new(lucas_signature(p, q), [2, p])
}

#[track_caller]
const fn lucas_signature(p: i64, q: i64) -> [i64; 2] {
    [p, q.checked_neg().expect("overflow: -Q does not fit in i64")]
}
