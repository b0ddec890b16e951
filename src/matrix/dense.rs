//! A matrix whose shape is not in its type, so that each algorithm is compiled once a ring.

use crate::{Error, Result};
use alloc::vec::Vec;
use nalgebra::allocator::Allocator;
use nalgebra::{DefaultAllocator, Dim, Matrix, OMatrix, RawStorage, Scalar};

/// Entries column by column, as nalgebra keeps them.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Dense<E> {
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
    pub fn at_mut(&mut self, i: usize, j: usize) -> &mut E {
        &mut self.entries[j * self.rows + i]
    }

    #[inline]
    pub fn column(&self, j: usize) -> &[E] {
        &self.entries[j * self.rows..][..self.rows]
    }

    pub fn into_map<F>(self, convert: impl FnMut(E) -> F) -> Dense<F> {
        let entries = self.entries.into_iter().map(convert).collect();
        Dense { rows: self.rows, columns: self.columns, entries }
    }
}

/// The size of a square matrix.
pub(super) fn side((rows, columns): (usize, usize)) -> Result<usize> {
    (rows == columns).then_some(rows).ok_or(Error::invalid("the matrix must be square"))
}
