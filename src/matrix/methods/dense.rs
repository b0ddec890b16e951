//! A matrix whose shape is not in its type, so that each algorithm is compiled once a ring.

use crate::{Error, Result};
use alloc::vec::Vec;
use nalgebra::allocator::Allocator;
use nalgebra::{DefaultAllocator, Dim, Matrix, OMatrix, RawStorage, Scalar};

/// Entries column by column, as nalgebra keeps them.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::matrix) struct Dense<E> {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<E>,
}

impl<E> Dense<E> {
    pub fn from_matrix<T, R: Dim, C: Dim, S: RawStorage<T, R, C>>(
        matrix: &Matrix<T, R, C, S>,
        convert: impl Fn(&T) -> E,
    ) -> Self {
        let (rows, columns) = matrix.shape();
        Self::from_fn(rows, columns, |i, j| convert(&matrix[(i, j)]))
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> E) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for j in 0..if rows == 0 { 0 } else { columns } {
            entries.extend((0..rows).map(|i| entry(i, j)));
        }
        Self { rows, columns, entries }
    }

    pub fn from_column(entries: Vec<E>) -> Self {
        Self { rows: entries.len(), columns: 1, entries }
    }

    pub fn into_matrix<R: Dim, C: Dim>(self, (rows, columns): (R, C)) -> OMatrix<E, R, C>
    where
        E: Scalar,
        DefaultAllocator: Allocator<R, C>,
    {
        OMatrix::from_iterator_generic(rows, columns, self.entries)
    }

    #[inline]
    pub fn at(&self, i: usize, j: usize) -> &E {
        &self.entries[j * self.rows + i]
    }

    #[inline]
    pub fn column(&self, j: usize) -> &[E] {
        &self.entries[j * self.rows..][..self.rows]
    }

    #[inline]
    pub fn column_mut(&mut self, j: usize) -> &mut [E] {
        &mut self.entries[j * self.rows..][..self.rows]
    }

    /// Two different columns, from row `top` down.
    #[inline]
    pub fn two_columns(&mut self, columns: [usize; 2], top: usize) -> [&mut [E]; 2] {
        let ranges = columns.map(|j| j * self.rows + top..(j + 1) * self.rows);
        self.entries.get_disjoint_mut(ranges).expect("the columns differ")
    }

    pub fn swap_columns(&mut self, i: usize, j: usize) {
        if i != j {
            let [first, second] = self.two_columns([i, j], 0);
            first.swap_with_slice(second);
        }
    }

    pub fn swap_rows(&mut self, i: usize, j: usize) {
        self.entries.chunks_exact_mut(self.rows).for_each(|column| column.swap(i, j));
    }

    pub fn map<F>(&self, convert: impl FnMut(&E) -> F) -> Dense<F> {
        let entries = self.entries.iter().map(convert).collect();
        Dense { rows: self.rows, columns: self.columns, entries }
    }

    pub fn try_map<F>(self, convert: impl FnMut(E) -> Result<F>) -> Result<Dense<F>> {
        let entries = self.entries.into_iter().map(convert).collect::<Result<_>>()?;
        Ok(Dense { rows: self.rows, columns: self.columns, entries })
    }

    pub fn into_map<F>(self, convert: impl FnMut(E) -> F) -> Dense<F> {
        let entries = self.entries.into_iter().map(convert).collect();
        Dense { rows: self.rows, columns: self.columns, entries }
    }
}

/// The size of a square matrix.
pub(in crate::matrix) fn side((rows, columns): (usize, usize)) -> Result<usize> {
    (rows == columns).then_some(rows).ok_or(Error::invalid("the matrix must be square"))
}
