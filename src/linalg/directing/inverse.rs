//! Partial inverses and pseudo-inverses (§2.3, Theorem 4).

use super::step::Reduction;
use super::{EliminationError, Eliminator, Matrix, Sweep};
use crate::number::{Field, Rational};

/// A matrix G with A·G·A = A, G·A·G = G and A·G symmetric: the first three of Penrose's conditions.
/// G·b is therefore a least-squares solution of A·x = b.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inverse<F = Rational> {
    /// G, of the shape of Aᵀ.
    pub matrix: Matrix<F>,
    /// The rank of A.
    pub rank: usize,
    /// W: the directing vectors, which span the columns of G.
    pub directions: Matrix<F>,
    /// The projector G·A.
    pub projector: Matrix<F>,
}

impl<F: Field> Inverse<F> {
    /// Whether G·A is symmetric too, which makes G the Moore–Penrose inverse. It is so exactly when
    /// the directing vectors lie in the span of A's rows, as they do with full sets.
    pub fn is_moore_penrose(&self) -> bool {
        self.projector == self.projector.transposed()
    }
}

impl<F: Field> Eliminator<'_, F> {
    /// The *partial pseudo-inverse* of any matrix, by Jordan elimination on \[AᵀA | Aᵀ\]. The sets
    /// are for the rows of AᵀA.
    pub fn pseudo_inverse(mut self, a: &Matrix<F>) -> Result<Inverse<F>, EliminationError> {
        let transposed = a.transposed();
        let augmented = transposed.times(a).beside(transposed);
        let reduction = self.reduce(augmented, a.width(), Sweep::Jordan)?;
        Ok(reduction.into_inverse())
    }

    /// The *partial inverse* of a matrix with independent rows, by Jordan elimination on \[A | I\].
    /// It has A·G = I.
    pub fn right_inverse(mut self, a: &Matrix<F>) -> Result<Inverse<F>, EliminationError> {
        let augmented = a.clone().beside(Matrix::identity(a.height()));
        let reduction = self.reduce(augmented, a.width(), Sweep::Jordan)?;
        match reduction.dependent.first() {
            Some(&row) => Err(EliminationError::DependentRow { row }),
            None => Ok(reduction.into_inverse()),
        }
    }
}

impl<F: Field> Reduction<F> {
    /// G = Wᵀ·Y and G·A = Wᵀ·X, for the pivot rows \[X | Y\].
    fn into_inverse(self) -> Inverse<F> {
        let unknowns = self.directions.width();
        let x = self.matrix.block(&self.pivots, 0..unknowns);
        let y = self
            .matrix
            .block(&self.pivots, unknowns..self.matrix.width());
        let w_transposed = self.directions.transposed();
        Inverse {
            matrix: w_transposed.times(&y),
            rank: self.pivots.len(),
            projector: w_transposed.times(&x),
            directions: self.directions,
        }
    }
}
