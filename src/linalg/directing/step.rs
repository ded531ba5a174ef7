//! The directing-vector step (transform (2)), without its square root.
//!
//! The paper divides the pivot row by the norm of its piece. Any multiple of that piece gives the
//! same solutions, so the one with coprime integer entries is taken.

use super::{EliminationError, Eliminator, Event, Matrix, Sweep};
use crate::linalg::{Entry, dense, dot, eliminate, sparse};
use crate::number::{Field, Rational, int};
use std::collections::BTreeSet;

/// The multiple of a vector whose entries are coprime integers, the first positive. Zeros are
/// dropped.
///
/// The factor is ± the LCM of the denominators over the GCD of the numerators.
pub(crate) fn primitive<'a, F: Field>(
    piece: impl IntoIterator<Item = (usize, &'a F)>,
) -> Vec<Entry<F>> {
    let mut piece: Vec<_> = piece.into_iter().collect();
    piece.retain(|(_, value)| !value.is_zero());
    let Some(&(index, first)) = piece.first() else {
        return Vec::new();
    };
    // One entry needs no arithmetic, so a step on one column costs what a Gauss pivot does.
    if piece.len() == 1 {
        let value = F::one();
        return vec![Entry { index, value }];
    }

    let mut gcd = int::Int::from(0);
    let mut lcm = int::Int::from(1);
    for (_, value) in &piece {
        let value = value.to_rational();
        gcd = int::gcd(&gcd, &value.top());
        lcm = int::lcm(&lcm, &value.bottom());
    }
    let size = Rational::from_ints(&lcm, &gcd);
    let factor = F::from_rational(&if first.is_negative() { -size } else { size });

    let scaled = piece.into_iter().map(|(index, value)| Entry {
        index,
        value: value.times(&factor),
    });
    scaled.collect()
}

impl<F: Field> Matrix<F> {
    /// Makes one step on `row`, and returns its directing vector w, with an entry for each column.
    ///
    /// w is the row's piece on `set`, scaled to coprime integers. The row is divided by its product
    /// with w, and a multiple of it is taken from each row that `sweep` names, to leave that row
    /// orthogonal to w. If the piece is zero nothing is done, and the result is `None`.
    ///
    /// # Panics
    /// If the matrix lacks the row, or a column of the set.
    pub fn pivot(&mut self, row: usize, set: &[usize], sweep: Sweep) -> Option<Vec<F>> {
        let direction = self.direction(row, set);
        if direction.is_empty() {
            return None;
        }
        self.pivot_along(row, &direction, sweep);
        Some(dense(&direction, self.width))
    }

    /// The directing vector of a row on a set; empty if the row is zero there.
    pub(super) fn direction(&self, row: usize, set: &[usize]) -> Vec<Entry<F>> {
        let columns = BTreeSet::from_iter(set);
        primitive(columns.into_iter().map(|&j| (j, &self.rows[row][j])))
    }

    /// The step for a directing vector w that is not orthogonal to the row: a Gauss pivot on the
    /// column `self`·w.
    pub(crate) fn pivot_along(&mut self, row: usize, direction: &[Entry<F>], sweep: Sweep) {
        // A row with 0 in that column is left alone.
        let spared = match sweep {
            Sweep::Jordan => 0,
            Sweep::Gauss => row,
        };
        let mut column = vec![F::zero(); spared];
        for entries in &self.rows[spared..] {
            column.push(dot(direction, entries));
        }
        self.pivot_on(row, &column);
    }

    /// The row operations that turn `column` into the unit column of `row`.
    pub(crate) fn pivot_on(&mut self, row: usize, column: &[F]) {
        if column[row] != F::one() {
            for entry in self.rows[row].iter_mut().filter(|entry| !entry.is_zero()) {
                *entry = entry.over(&column[row]);
            }
        }

        let source = sparse(&self.rows[row]);
        for (other, (target, factor)) in self.rows.iter_mut().zip(column).enumerate() {
            if other != row {
                eliminate(target, factor, &source);
            }
        }
    }
}

/// A matrix after a step on each row that was not zero at its turn.
pub(super) struct Reduction<F> {
    pub matrix: Matrix<F>,
    /// The rows that had a step.
    pub pivots: Vec<usize>,
    /// The others.
    pub dependent: Vec<usize>,
    /// W: the directing vector of each step.
    pub directions: Matrix<F>,
}

impl<F: Field> Eliminator<'_, F> {
    /// Formulas (6)–(7) on a matrix whose first `unknowns` columns are coefficients.
    pub(super) fn reduce(
        &mut self,
        mut matrix: Matrix<F>,
        unknowns: usize,
        sweep: Sweep,
    ) -> Result<Reduction<F>, EliminationError> {
        self.begin(&matrix, unknowns)?;
        let mut pivots = Vec::new();
        let mut dependent = Vec::new();
        let mut directions = Vec::new();
        for row in 0..matrix.height() {
            let Some(set) = self.set_of(&matrix, row, unknowns)? else {
                dependent.push(row);
                continue;
            };

            let direction = matrix.direction(row, &set);
            matrix.pivot_along(row, &direction, sweep);
            let direction = dense(&direction, unknowns);
            self.show(Event::Pivot {
                row,
                set: &set,
                direction: &direction,
                matrix: &matrix,
            });
            pivots.push(row);
            directions.push(direction);
        }
        Ok(Reduction {
            matrix,
            pivots,
            dependent,
            directions: Matrix {
                rows: directions,
                width: unknowns,
            },
        })
    }
}
