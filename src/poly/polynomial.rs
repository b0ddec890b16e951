//! The polynomial type.

use crate::algebra::{Semiring, Sum};
use crate::rings::{Arithmetic, Native};
use alloc::vec::Vec;
use core::fmt;

/// A polynomial in x, stored from the constant up with no zero on top.
///
/// ```
/// use recurra::prelude::*;
///
/// assert_eq!(Polynomial::new(vec![-1, -1, 1]).to_string(), "x^2 - x - 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<T> {
    coefficients: Vec<T>,
}

impl<T: Semiring> Polynomial<T> {
    /// Takes the coefficients from the constant up, and drops zeros on top.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// assert_eq!(Polynomial::new(vec![1, 2, 0]).coefficients(), [1, 2]);
    /// ```
    pub fn new(mut coefficients: Vec<T>) -> Self {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        Self { coefficients }
    }
}

impl<T> Polynomial<T> {
    /// The coefficients from the constant up; none for zero.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// assert!(Polynomial::new(vec![0]).coefficients().is_empty());
    /// ```
    pub fn coefficients(&self) -> &[T] {
        &self.coefficients
    }

    /// The highest power with a coefficient; `None` for zero.
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// assert_eq!(Polynomial::new(vec![5, 0, 1]).degree(), Some(2));
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }
}

impl<T: Semiring + fmt::Display> fmt::Display for Polynomial<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sum = Sum::new(f, Native::<T>::SEMIRING.has_negatives());
        for (degree, c) in self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero())
        {
            match degree {
                0 => sum.term(c, c.is_one(), None)?,
                1 => sum.term(c, c.is_one(), Some(format_args!("x")))?,
                _ => sum.term(c, c.is_one(), Some(format_args!("x^{degree}")))?,
            }
        }
        sum.finish(&T::zero())
    }
}
