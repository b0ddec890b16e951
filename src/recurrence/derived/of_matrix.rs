//! The recurrence that an entry of the powers of a matrix obeys.

use crate::algebra::Ring;
use crate::budget::Budget;
use crate::recurrence::DynRecurrence;
use crate::{Error, Limits, Result, matrix};
use alloc::vec::Vec;
use nalgebra::{Dim, Matrix, RawStorage};

impl<T: Ring> DynRecurrence<T> {
    /// The sequence whose term n is the entry at `row` and `column` of the n-th power of `m`.
    ///
    /// Its order is the size k of `m`, and its characteristic polynomial is that of `m`; a shorter
    /// recurrence may exist. It costs that polynomial and k³ multiplications.
    ///
    /// # Errors
    /// If the entry is outside `m`, its row overflows in a power below the k-th, or
    /// [`matrix::characteristic_polynomial`] fails.
    ///
    /// ```
    /// use nalgebra::matrix;
    /// use recurra::prelude::*;
    ///
    /// let pell = DynRecurrence::from_matrix_entry(&matrix![2, 1; 1, 0], 0, 1)?;
    /// assert_eq!(pell.to_string(), "a(n) = 2*a(n-1) + a(n-2); a(0) = 0, a(1) = 1");
    /// # Ok::<(), recurra::Error>(())
    /// ```
    pub fn from_matrix_entry<R: Dim, C: Dim>(
        m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
        row: usize,
        column: usize,
    ) -> Result<Self> {
        Self::from_matrix_entry_within(m, row, column, Limits::new())
    }

    /// [`from_matrix_entry`](Self::from_matrix_entry) under your own limits.
    ///
    /// # Errors
    /// Those of [`from_matrix_entry`](Self::from_matrix_entry).
    ///
    /// ```
    /// # use recurra::prelude::*;
    /// let m = nalgebra::DMatrix::from_element(20, 20, Mod::<7>::new(1));
    /// assert!(DynRecurrence::from_matrix_entry(&m, 0, 1).is_ok());
    /// let tight = Limits::new().with_max_steps(100);
    /// assert!(DynRecurrence::from_matrix_entry_within(&m, 0, 1, tight).is_err());
    /// ```
    pub fn from_matrix_entry_within<R: Dim, C: Dim>(
        m: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
        row: usize,
        column: usize,
        limits: Limits,
    ) -> Result<Self> {
        if row >= m.nrows() || column >= m.ncols() {
            return Err(Error::invalid("the row and the column must lie within the matrix"));
        }
        let budget = &Budget::new(limits);
        let (signature, size) = (matrix::signature(m, budget)?, m.nrows());
        let mut walks: Vec<T> =
            (0..size).map(|j| if j == row { T::one() } else { T::zero() }).collect();
        let mut initial = alloc::vec![walks[column].clone()];
        while initial.len() < size {
            let entry = |j| T::dot_product(walks.iter().enumerate().map(|(i, x)| (x, &m[(i, j)])));
            walks = (0..size).map(entry).collect::<Result<_>>()?;
            initial.push(walks[column].clone());
        }
        Self::new(signature, initial)
    }
}
