//! The partially orthogonal decomposition (§1.2, Theorem 2).

use super::{EliminationError, Eliminator, Event, Matrix};
use crate::linalg::{dense, dot, eliminate, sparse};
use crate::number::{Field, Rational};

/// A = L·U, where each row of U is orthogonal to the piece of every row above it on that row's set.
///
/// Single columns give the LU decomposition up to the order of the columns, and full sets give
/// orthogonal rows. If A has independent rows, the sets determine both factors.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition<F = Rational> {
    /// L, lower triangular with a unit diagonal.
    pub lower: Matrix<F>,
    /// U, of the shape of A.
    pub upper: Matrix<F>,
    /// The rank of A.
    pub rank: usize,
    /// The rows of A that are combinations of those above them. They are zero in U.
    pub dependent: Vec<usize>,
}

impl<F: Field> Eliminator<'_, F> {
    /// Decomposes A: for each row s and each i > s, L\[i, s\] = (Uᵢ·w)/(Uₛ·w) and
    /// Uᵢ −= L\[i, s\]·Uₛ. The last row has nothing below it, and needs no set.
    pub fn decompose(mut self, a: &Matrix<F>) -> Result<Decomposition<F>, EliminationError> {
        let (height, width) = (a.height(), a.width());
        let mut lower = Matrix::identity(height);
        let mut upper = a.clone();
        let mut dependent = Vec::new();
        self.begin(&upper, width)?;
        for row in 0..height {
            let source = sparse(upper.row(row));
            if row + 1 == height && !source.is_empty() {
                break;
            }
            let Some(set) = self.set_of(&upper, row, width)? else {
                dependent.push(row);
                continue;
            };

            let direction = upper.direction(row, &set);
            let pivot = dot(&direction, upper.row(row));
            for below in row + 1..height {
                lower.rows[below][row] = dot(&direction, upper.row(below)).over(&pivot);
                eliminate(&mut upper.rows[below], &lower.rows[below][row], &source);
            }
            self.show(Event::Pivot {
                row,
                set: &set,
                direction: &dense(&direction, width),
                matrix: &upper,
            });
        }
        Ok(Decomposition {
            lower,
            upper,
            rank: height - dependent.len(),
            dependent,
        })
    }
}
