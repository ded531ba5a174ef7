//! Linear systems: generalised Jordan and Gauss elimination (§2.1–2.2, Theorem 3).

use super::step::Reduction;
use super::{EliminationError, Eliminator, Event, Matrix, Sets, Sweep};
use crate::linalg::{dot, eliminate, sparse};
use crate::number::{Field, Rational};

/// Whether a system A·x = b has a solution, with the evidence.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Solvability<F = Rational> {
    /// It has.
    Consistent(Solution<F>),
    /// It has none.
    Inconsistent(Inconsistency<F>),
}

impl<F> Solvability<F> {
    /// The solution, if there is one.
    pub fn solution(&self) -> Option<&Solution<F>> {
        match self {
            Self::Consistent(solution) => Some(solution),
            Self::Inconsistent(_) => None,
        }
    }
}

/// The *partially normal* solution of a system, and the reduced system X·x = β that gave it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution<F = Rational> {
    /// The one solution that is a combination of the directing vectors. With full sets it has the
    /// least norm.
    pub point: Vec<F>,
    /// The rank of A.
    pub rank: usize,
    /// The rows that are combinations of those above them.
    pub dependent: Vec<usize>,
    /// W: the directing vector of each other row.
    pub directions: Matrix<F>,
    /// X: those rows at the end. X·Wᵀ is the identity, or after [`Sweep::Gauss`] unit upper
    /// triangular.
    pub rows: Matrix<F>,
    /// β: their right-hand sides.
    pub values: Vec<F>,
}

/// The proof that a system has no solution.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inconsistency<F = Rational> {
    /// The first row that contradicts those above it.
    pub row: usize,
    /// The rank of A.
    pub rank: usize,
    /// A multiplier y for each row, with y·A = 0.
    pub multipliers: Vec<F>,
    /// y·b, which is not 0.
    pub residual: F,
}

impl<F: Field> Eliminator<'_, F> {
    /// Solves A·x = b. Both sweeps give the same directing vectors and the same point.
    pub fn solve(
        mut self,
        a: &Matrix<F>,
        b: &[F],
        sweep: Sweep,
    ) -> Result<Solvability<F>, EliminationError> {
        if b.len() != a.height() {
            return Err(EliminationError::Length {
                expected: a.height(),
                found: b.len(),
            });
        }

        let unknowns = a.width();
        let rhs = Matrix::from_fn(b.len(), 1, |row, _| b[row].clone());
        let Reduction {
            matrix,
            pivots,
            dependent,
            directions,
        } = self.reduce(a.clone().beside(rhs), unknowns, sweep)?;
        let rank = pivots.len();
        let rhs = matrix.column(unknowns);

        // A dependent row now reads 0 = its right-hand side.
        if let Some(&row) = dependent.iter().find(|&&row| !rhs[row].is_zero()) {
            return Ok(Solvability::Inconsistent(Inconsistency {
                row,
                rank,
                multipliers: cancelling(a, &pivots, row)?,
                residual: rhs[row].clone(),
            }));
        }

        let mut solution = Solution {
            point: Vec::new(),
            rank,
            dependent,
            directions,
            rows: matrix.block(&pivots, 0..unknowns),
            values: pivots.iter().map(|&row| rhs[row].clone()).collect(),
        };
        solution.point = match sweep {
            // As X·Wᵀ = I, the point Wᵀ·β solves X·x = β.
            Sweep::Jordan => solution.directions.transposed().apply(&solution.values),
            Sweep::Gauss => solution.substitute(vec![F::zero(); unknowns], |step, point| {
                let row = pivots[step];
                self.show(Event::Substitution { row, point });
            }),
        };
        Ok(Solvability::Consistent(solution))
    }
}

/// The y with y·A = 0 that is 1 on a dependent `row`, and otherwise uses only independent rows.
fn cancelling<F: Field>(
    a: &Matrix<F>,
    independent: &[usize],
    row: usize,
) -> Result<Vec<F>, EliminationError> {
    let columns = a.block(independent, 0..a.width()).transposed();
    let solved = Eliminator::new(&Sets::Single).solve(&columns, a.row(row), Sweep::Jordan)?;
    let weights = solved
        .solution()
        .expect("the row is a combination of the independent ones");

    let mut multipliers = vec![F::zero(); a.height()];
    for (&other, weight) in independent.iter().zip(&weights.point) {
        multipliers[other] = weight.negated();
    }
    multipliers[row] = F::one();
    Ok(multipliers)
}

impl<F: Field> Solution<F> {
    /// The solution x + (I − P)·y that is reached from `y` along the directing vectors. Every
    /// solution is of this form. With full sets it is the one nearest to `y`.
    ///
    /// # Panics
    /// Unless `y` has an entry for each unknown.
    pub fn reached_from(&self, y: &[F]) -> Vec<F> {
        assert_eq!(
            y.len(),
            self.rows.width(),
            "a point has an entry for each unknown"
        );
        self.substitute(y.to_vec(), |_, _| ())
    }

    /// P, the projector onto the directing vectors' span along the kernel of A: P² = P and A·P = A.
    /// After [`Sweep::Jordan`] it equals Wᵀ·X. With full sets it is symmetric.
    pub fn projector(&self) -> Matrix<F> {
        let mut rows = self.rows.clone();
        // Finishes what a Gauss sweep left undone; Jordan's rows do not change.
        for (step, direction) in self.directions.rows().iter().enumerate().rev() {
            rows.pivot_along(step, &sparse(direction), Sweep::Jordan);
        }
        self.directions.transposed().times(&rows)
    }

    /// Formula (4) from the last row up: y ← y + (β − X·y)·w.
    fn substitute(&self, mut point: Vec<F>, mut show: impl FnMut(usize, &[F])) -> Vec<F> {
        for (step, value) in self.values.iter().enumerate().rev() {
            let excess = dot(&sparse(self.rows.row(step)), &point).minus(value);
            eliminate(&mut point, &excess, &sparse(self.directions.row(step)));
            show(step, &point);
        }
        point
    }
}
