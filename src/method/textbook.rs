//! The textbook primal simplex method, on the full tableau.

use super::two_phase::{Scheme, Setup, TwoPhase};
use super::{Conclusion, Flow, Run};
use crate::linalg::{dense, eliminate, sparse};
use crate::model::Problem;
use crate::model::standard::{Equations, StandardForm};
use crate::number::Field;

pub(super) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    let form = StandardForm::new(problem, Equations::Keep);
    run.allow_dense(form.rows.len(), form.width())?;
    TwoPhase::<F, Tableau<F>>::start(&form, run)?.solve(run)
}

/// \[B⁻¹A | B⁻¹b\], with the reduced costs below it.
pub(super) struct Tableau<F> {
    rows: Vec<Vec<F>>,
    values: Vec<F>,
    costs: Vec<F>,
    basis: Vec<usize>,
}

impl<F: Field> Scheme<F> for Tableau<F> {
    const SWAPS_COLUMNS: bool = false;

    /// Gauss–Jordan elimination on the basic columns, with the k-th brought to the k-th row.
    fn new(setup: &Setup<F>) -> Self {
        let (height, width) = (setup.rhs.len(), setup.columns.len());
        let mut rows = vec![Vec::with_capacity(width); height];
        for column in &setup.columns {
            rows.iter_mut()
                .zip(dense(column, height))
                .for_each(|(row, entry)| row.push(entry));
        }
        let mut tableau = Self {
            rows,
            values: setup.rhs.clone(),
            costs: vec![F::zero(); width],
            basis: setup.basis.clone(),
        };
        for (position, &variable) in setup.basis.iter().enumerate() {
            let row = (position..height)
                .find(|&row| !tableau.rows[row][variable].is_zero())
                .expect("a basis is not singular");
            tableau.rows.swap(position, row);
            tableau.values.swap(position, row);
            tableau.pivot(position, variable, &tableau.column(variable));
        }
        tableau
    }

    fn basis(&self) -> &[usize] {
        &self.basis
    }

    fn values(&self) -> &[F] {
        &self.values
    }

    fn set_costs(&mut self, costs: Vec<F>) {
        self.costs = costs.clone();
        for (row, &variable) in self.rows.iter().zip(&self.basis) {
            eliminate(&mut self.costs, &costs[variable], &sparse(row));
        }
    }

    fn reduced_costs(&self) -> &[F] {
        &self.costs
    }

    fn column(&self, variable: usize) -> Vec<F> {
        self.rows.iter().map(|row| row[variable].clone()).collect()
    }

    fn row(&self, position: usize) -> Vec<F> {
        self.rows[position].clone()
    }

    /// Divides the pivot row by the pivot, and clears the rest of the column with it.
    fn pivot(&mut self, position: usize, variable: usize, column: &[F]) {
        let mut pivot_row = sparse(&self.rows[position]);
        if column[position] != F::one() {
            pivot_row
                .iter_mut()
                .for_each(|entry| entry.value = entry.value.over(&column[position]));
            self.rows[position] = dense(&pivot_row, self.costs.len());
            self.values[position] = self.values[position].over(&column[position]);
        }
        let step = self.values[position].clone();
        for (other, factor) in column
            .iter()
            .enumerate()
            .filter(|(other, _)| *other != position)
        {
            eliminate(&mut self.rows[other], factor, &pivot_row);
            self.values[other].sub_mul(factor, &step);
        }
        let cost = self.costs[variable].clone();
        eliminate(&mut self.costs, &cost, &pivot_row);
        self.basis[position] = variable;
    }
}
