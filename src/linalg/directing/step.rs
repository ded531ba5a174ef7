//! The directing-vector step (transform (2)), without its square root.
//!
//! The paper divides the pivot row by the norm of its piece. Any multiple of that piece gives the
//! same solutions, so the one with coprime integer entries is taken.

use super::{EliminationError, Eliminator, Event, Matrix, Sweep};
use crate::linalg::{Entry, dense, dot, eliminate, sparse};
use crate::number::{Field, Rational, int};

/// The multiple of a vector whose entries are coprime integers, the first positive. Zeros are dropped.
pub(crate) fn primitive<'a, F: Field>(
    piece: impl IntoIterator<Item = (usize, &'a F)>,
) -> Vec<Entry<F>> {
    let piece: Vec<_> = piece
        .into_iter()
        .filter(|(_, value)| !value.is_zero())
        .collect();
    if let [(index, _)] = piece[..] {
        return vec![Entry {
            index,
            value: F::one(),
        }];
    }
    let values: Vec<Rational> = piece.iter().map(|(_, value)| value.to_rational()).collect();
    let Some(first) = values.first() else {
        return Vec::new();
    };
    let common = values.iter().fold(int::Int::from(0), |common, value| {
        int::gcd(&common, &value.top())
    });
    let multiple = values.iter().fold(int::Int::from(1), |multiple, value| {
        int::lcm(&multiple, &value.bottom())
    });
    let scale = Rational::from_ints(&multiple, &common);
    let scale = F::from_rational(&if first.is_negative() { -scale } else { scale });
    piece
        .into_iter()
        .map(|(index, value)| Entry {
            index,
            value: value.times(&scale),
        })
        .collect()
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
        (!direction.is_empty()).then(|| {
            self.pivot_along(row, &direction, sweep);
            dense(&direction, self.width)
        })
    }

    pub(super) fn direction(&self, row: usize, set: &[usize]) -> Vec<Entry<F>> {
        let columns: std::collections::BTreeSet<_> = set.iter().copied().collect();
        primitive(
            columns
                .into_iter()
                .map(|column| (column, &self.rows[row][column])),
        )
    }

    /// The step for a directing vector that is not orthogonal to the row.
    pub(crate) fn pivot_along(&mut self, row: usize, direction: &[Entry<F>], sweep: Sweep) {
        let spared = if sweep == Sweep::Gauss { row } else { 0 };
        let product = |(index, entries): (usize, &Vec<F>)| {
            if index < spared {
                F::zero()
            } else {
                dot(direction, entries)
            }
        };
        let column: Vec<F> = self.rows.iter().enumerate().map(product).collect();
        self.pivot_on(row, &column);
    }

    /// The row operations that turn `column` into the unit column of `row`.
    pub(crate) fn pivot_on(&mut self, row: usize, column: &[F]) {
        if column[row] != F::one() {
            let nonzeros = self.rows[row].iter_mut().filter(|entry| !entry.is_zero());
            nonzeros.for_each(|entry| *entry = entry.over(&column[row]));
        }
        let source = sparse(&self.rows[row]);
        for (_, (target, factor)) in self
            .rows
            .iter_mut()
            .zip(column)
            .enumerate()
            .filter(|(index, _)| *index != row)
        {
            eliminate(target, factor, &source);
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
        let (mut pivots, mut dependent, mut directions) = (Vec::new(), Vec::new(), Vec::new());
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
