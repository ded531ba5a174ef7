//! The arguments of `linprog`, which cross as whole lists since an object for each entry would cost
//! more than the solve.

use crate::error::bad_value;
use crate::number::Exact;
use crate::problem::{Problem, bounds};
use pivotrace::{Row, Sense, Term, Variable};
use pyo3::prelude::*;

/// The package's classes of the same names.
#[derive(FromPyObject)]
pub struct Program {
    costs: Vec<Exact>,
    bounds: Intervals,
    inequalities: Constraints,
    equations: Constraints,
}

#[derive(FromPyObject)]
struct Intervals {
    lower: Vec<Option<Exact>>,
    upper: Vec<Option<Exact>>,
}

#[derive(FromPyObject)]
struct Constraints {
    matrix: Matrix,
    sides: Vec<Option<Exact>>,
}

#[derive(FromPyObject)]
struct Matrix {
    rows: Vec<usize>,
    columns: Vec<usize>,
    values: Vec<Exact>,
}

impl Constraints {
    /// As rows that have upper bounds alone.
    fn into_rows(self, prefix: &str) -> PyResult<Vec<Row>> {
        let row =
            |(index, side)| Row::new(format!("{prefix}{index}"), Vec::new(), bounds(None, side));
        let mut rows: Vec<Row> = self.sides.into_iter().enumerate().map(row).collect();
        let entries = self.matrix.columns.into_iter().zip(self.matrix.values);
        for (row, (variable, Exact(coefficient))) in self.matrix.rows.into_iter().zip(entries) {
            let row = rows
                .get_mut(row)
                .ok_or_else(|| bad_value("an entry lies outside its matrix"))?;
            row.terms.push(Term {
                variable,
                coefficient,
            });
        }
        Ok(rows)
    }
}

#[pyfunction]
pub fn problem_of(program: Program) -> PyResult<Problem> {
    let Intervals { lower, upper } = program.bounds;
    let columns = program.costs.into_iter().zip(lower.into_iter().zip(upper));
    let variables = columns.enumerate().map(|(index, (cost, (lower, upper)))| {
        Variable::new(format!("x{index}"), cost.0, bounds(lower, upper))
    });
    let mut rows = program.inequalities.into_rows("ub")?;
    for mut row in program.equations.into_rows("eq")? {
        row.bounds.lower.clone_from(&row.bounds.upper);
        rows.push(row);
    }
    let problem = pivotrace::Problem::new(Sense::Minimize, variables.collect(), rows);
    Ok(problem.map_err(bad_value)?.into())
}
