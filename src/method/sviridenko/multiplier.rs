//! What §3.1 and §3.3 share: the step of the basic solution x̄ along an expanded column X.

use crate::model::Var;
use crate::number::Field;
use crate::record::{Detail, OwnTable, Quantity, TableKind};

/// A pivot in position r, on the expanded column X = B⁻¹a.
pub(super) struct Multiplier<F> {
    pub r: usize,
    pub expanded: Vec<F>,
}

impl<F: Field> Multiplier<F> {
    /// Step 5: x̄_j ← x̄_j − θ·X_j for j ≠ r, and x̄_r ← θ = x̄_r / X_r.
    pub fn apply(&self, solution: &mut [F]) {
        let theta = solution[self.r].over(&self.expanded[self.r]);
        for (j, value) in solution.iter_mut().enumerate() {
            if j != self.r {
                value.sub_mul(&theta, &self.expanded[j]);
            }
        }
        solution[self.r] = theta;
    }

    /// X, and on request E: the identity with column r replaced by −X/X_r, and 1/X_r on the
    /// diagonal.
    pub fn tables(&self, positions: &[Var], detail: Detail) -> Vec<OwnTable> {
        let Self { r, ref expanded } = *self;
        let column = OwnTable::new(TableKind::ExpandedColumn, positions);
        let mut tables = vec![column.with_row(Quantity::Letter("X"), expanded)];
        if detail >= Detail::Multipliers {
            let mut matrix = OwnTable::new(TableKind::Multiplier, positions);
            for (j, variable) in positions.iter().enumerate() {
                let numerator = if j == r {
                    F::one()
                } else {
                    expanded[j].negated()
                };
                let mut row = vec![F::zero(); positions.len()];
                row[j] = F::one();
                row[r] = numerator.over(&expanded[r]);
                matrix = matrix.with_row(variable, &row);
            }
            tables.push(matrix);
        }
        tables
    }
}

pub(super) fn solution_table<F: Field>(positions: &[Var], solution: &[F]) -> OwnTable {
    OwnTable::new(TableKind::BasicSolution, positions).with_row(Quantity::Letter("x"), solution)
}
