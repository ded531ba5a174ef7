//! A small dense matrix.

use super::EliminationError;
use crate::linalg::{dot, eliminate, sparse};
use crate::number::{Field, Rational};
use std::ops::Range;

/// A dense matrix, kept by rows. It may have no rows, or no columns.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Matrix<F = Rational> {
    pub(super) rows: Vec<Vec<F>>,
    pub(super) width: usize,
}

impl<F: Field> Matrix<F> {
    /// The matrix with these rows, each of `width` entries.
    pub fn from_rows(
        width: usize,
        rows: impl IntoIterator<Item = Vec<F>>,
    ) -> Result<Self, EliminationError> {
        let rows: Vec<_> = rows.into_iter().collect();
        match rows.iter().find(|row| row.len() != width) {
            Some(row) => Err(EliminationError::Length {
                expected: width,
                found: row.len(),
            }),
            None => Ok(Self { rows, width }),
        }
    }

    /// The matrix with `entry(row, column)` in each place.
    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> F) -> Self {
        let mut rows = Vec::with_capacity(height);
        for row in 0..height {
            rows.push((0..width).map(|column| entry(row, column)).collect());
        }
        Self { rows, width }
    }

    /// The identity matrix.
    pub fn identity(size: usize) -> Self {
        let entry = |row, column| if row == column { F::one() } else { F::zero() };
        Self::from_fn(size, size, entry)
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows, from the top.
    pub fn rows(&self) -> &[Vec<F>] {
        &self.rows
    }

    /// A row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> &[F] {
        &self.rows[row]
    }

    /// A copy of a column.
    ///
    /// # Panics
    /// If there is no such column.
    pub fn column(&self, column: usize) -> Vec<F> {
        self.rows.iter().map(|row| row[column].clone()).collect()
    }

    /// The matrix with `convert` applied to each entry, as for a change of field.
    pub fn map<G: Field>(&self, mut convert: impl FnMut(&F) -> G) -> Matrix<G> {
        Matrix::from_fn(self.height(), self.width, |row, column| {
            convert(&self.rows[row][column])
        })
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        Self {
            rows: (0..self.width).map(|column| self.column(column)).collect(),
            width: self.height(),
        }
    }

    /// The product `self · other`.
    ///
    /// # Panics
    /// Unless `other` has a row for each column of `self`.
    pub fn times(&self, other: &Self) -> Self {
        assert_eq!(
            self.width,
            other.height(),
            "the factors' sizes do not match"
        );

        // Each row of the product is a combination of the rows of `other`.
        let sources: Vec<_> = other.rows.iter().map(|row| sparse(row)).collect();
        let mut product = Self::from_fn(self.height(), other.width, |_, _| F::zero());
        for (sum, weights) in product.rows.iter_mut().zip(&self.rows) {
            for (weight, source) in weights.iter().zip(&sources) {
                eliminate(sum, &weight.negated(), source);
            }
        }
        product
    }

    /// The product `self · vector`.
    ///
    /// # Panics
    /// Unless `vector` has an entry for each column.
    pub fn apply(&self, vector: &[F]) -> Vec<F> {
        assert_eq!(self.width, vector.len(), "the factors' sizes do not match");
        let entries = sparse(vector);
        self.rows.iter().map(|row| dot(&entries, row)).collect()
    }

    /// \[self | other\], for two matrices of one height.
    pub(super) fn beside(mut self, other: Self) -> Self {
        self.width += other.width;
        for (row, rest) in self.rows.iter_mut().zip(other.rows) {
            row.extend(rest);
        }
        self
    }

    /// A copy of these rows, within these columns.
    pub(super) fn block(&self, rows: &[usize], columns: Range<usize>) -> Self {
        Self::from_fn(rows.len(), columns.len(), |row, column| {
            self.rows[rows[row]][columns.start + column].clone()
        })
    }
}
