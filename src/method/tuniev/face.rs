//! The face of a plan: the points that are zero wherever it is. Moving across it to its boundary,
//! again and again, *purifies* the plan into a vertex that is no worse.

use super::pseudo_basis::PseudoBasis;
use crate::linalg::directing::{Eliminator, Matrix, Sets, Solution, Solvability, Sweep};
use crate::linalg::{eliminate, sparse};
use crate::number::Field;

pub(super) struct Face<F> {
    /// By variable.
    pub plan: Vec<F>,
    /// A basis of the directions within the face, each by variable. A vertex has none.
    pub directions: Vec<Vec<F>>,
}

impl<F: Field> Face<F> {
    /// The directions are the kernel of the positive variables' columns.
    pub fn of(state: &PseudoBasis<F>) -> Self {
        let plan = state.plan();
        let mut support: Vec<usize> = (0..plan.len()).filter(|&id| !plan[id].is_zero()).collect();
        // Unit columns go first, since a pivot on one costs nothing.
        let singles = state.singles();
        support.sort_by_cached_key(|variable| !singles.contains(variable));

        let columns: Vec<_> = support
            .iter()
            .map(|&variable| state.scheme.column(variable))
            .collect();
        let matrix = Matrix::from_fn(state.values.len(), support.len(), |row, place| {
            columns[place][row].clone()
        });
        let reduced = solved(&matrix, &vec![F::zero(); matrix.height()]);
        let pivots: Vec<usize> = reduced
            .directions
            .rows()
            .iter()
            .map(|unit| sparse(unit)[0].index)
            .collect();

        // Each column without a pivot gives a direction: 1 for itself, and what that asks of the
        // rest.
        let mut directions = Vec::new();
        for place in (0..support.len()).filter(|place| !pivots.contains(place)) {
            let mut direction = vec![F::zero(); plan.len()];
            for (&pivot, row) in pivots.iter().zip(reduced.rows.rows()) {
                direction[support[pivot]] = row[place].negated();
            }
            direction[support[place]] = F::one();
            directions.push(direction);
        }
        Self { plan, directions }
    }

    /// The face of a plan that is not a vertex.
    pub fn off_vertex(state: &PseudoBasis<F>) -> Option<Self> {
        if state.is_plain() {
            return None;
        }
        Some(Self::of(state)).filter(|face| face.dimension() > 0)
    }

    pub fn dimension(&self) -> usize {
        self.directions.len()
    }

    /// The direction within the face that has these products with its
    /// [`directions`](Self::directions). For the products of a vector, it is that vector's
    /// orthogonal projection.
    pub fn with_products(&self, products: &[F]) -> Vec<F> {
        let span = Matrix::from_rows(self.plan.len(), self.directions.iter().cloned());
        let span = span.expect("a direction is by variable");
        let spread = span.transposed();
        spread.apply(&solved(&span.times(&spread), products).point)
    }

    /// Moves the plan, and narrows the face to the directions that keep the `dropped` variables 0.
    pub fn advance(&mut self, direction: &[F], length: &F, dropped: &[usize]) {
        eliminate(&mut self.plan, &length.negated(), &sparse(direction));
        for &variable in dropped {
            let Some(place) = self
                .directions
                .iter()
                .position(|it| !it[variable].is_zero())
            else {
                continue;
            };
            let lost = self.directions.remove(place);
            let source = sparse(&lost);
            for direction in &mut self.directions {
                let factor = direction[variable].over(&lost[variable]);
                eliminate(direction, &factor, &source);
            }
        }
    }
}

/// Ordinary elimination in a system that is known to have a solution.
fn solved<F: Field>(matrix: &Matrix<F>, rhs: &[F]) -> Solution<F> {
    match Eliminator::new(&Sets::Single).solve(matrix, rhs, Sweep::Jordan) {
        Ok(Solvability::Consistent(solution)) => solution,
        _ => unreachable!("the system is homogeneous, or its rows are independent"),
    }
}
