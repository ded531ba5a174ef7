//! A. B. Sviridenko, "The iterations' number estimation for strongly polynomial linear programming
//! algorithms". Section numbers in this folder are that paper's.

mod c0;
pub(super) mod direct;
pub(super) mod malkov;
pub(super) mod revised;

use super::Rule;
use crate::number::Field;
use crate::trace::{Detail, Table};

/// The rules of the direct algorithm, in either form, for its choice of a negative variable.
pub(super) const RULES: &[Rule] = &[
    Rule::Dantzig,
    Rule::Bland,
    Rule::Greatest,
    Rule::SteepestEdge,
];

/// x̄_j ← x̄_j − θ·X_j for j ≠ r, and x̄_r ← θ = x̄_r / X_r: step 5 of §3.1 and of §3.3.
fn move_solution<F: Field>(solution: &mut [F], r: usize, expanded: &[F]) {
    let theta = solution[r].over(&expanded[r]);
    for (j, value) in solution.iter_mut().enumerate().filter(|(j, _)| *j != r) {
        value.sub_mul(&theta, &expanded[j]);
    }
    solution[r] = theta;
}

fn solution_table<F: Field>(positions: &[String], solution: &[F]) -> Table {
    Table::new("basic_solution", "Basic solution", positions).with_row("x", solution)
}

/// The expanded column X of a pivot in position r, and on request its multiplier E: the identity
/// with column r replaced by −X/X_r, and 1/X_r on the diagonal.
fn column_tables<F: Field>(
    positions: &[String],
    r: usize,
    expanded: &[F],
    detail: Detail,
) -> Vec<Table> {
    let mut tables = vec![
        Table::new("expanded_column", "Expanded leading column", positions).with_row("X", expanded),
    ];
    if detail >= Detail::Multipliers {
        let mut multiplier = Table::new("multiplier", "Multiplier E", positions);
        for (j, label) in positions.iter().enumerate() {
            let mut row = vec![F::zero(); positions.len()];
            row[j] = F::one();
            row[r] = if j == r {
                F::one()
            } else {
                expanded[j].negated()
            }
            .over(&expanded[r]);
            multiplier = multiplier.with_row(label, &row);
        }
        tables.push(multiplier);
    }
    tables
}
