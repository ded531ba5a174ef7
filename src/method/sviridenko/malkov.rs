//! Malkov's multiplicative simplex method (§3.1): the primal method with B⁻¹ kept as a product of
//! multipliers, and the row estimates computed anew in each iteration.

use crate::linalg::{Entry, EtaFile, dense, dot};
use crate::method::two_phase::{Scheme, Setup, TwoPhase};
use crate::method::{Conclusion, Flow, Run};
use crate::model::Problem;
use crate::model::standard::{Equations, StandardForm};
use crate::number::Field;
use crate::trace::{Detail, Table};

/// The product is rebuilt from the basis after this many pivots.
const REINVERSION_PERIOD: usize = 20;

pub(in crate::method) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    let form = StandardForm::new(problem, Equations::Keep);
    if run.is_watched() {
        run.allow_dense(form.rows.len(), form.width())?;
    }
    TwoPhase::<F, Multiplicative<F>>::start(&form, run)?.solve(run)
}

struct Multiplicative<F> {
    columns: Vec<Vec<Entry<F>>>,
    costs: Vec<F>,
    basis: Vec<usize>,
    inverse: EtaFile<F>,
    values: Vec<F>,
    reduced_costs: Vec<F>,
    pivots: usize,
    /// The last pivot's position and expanded column, from which the trace shows its multiplier.
    last: Option<(usize, Vec<F>)>,
}

fn invert<F: Field>(columns: &[Vec<Entry<F>>], basis: &[usize]) -> EtaFile<F> {
    EtaFile::invert(
        &basis
            .iter()
            .map(|&variable| columns[variable].as_slice())
            .collect::<Vec<_>>(),
    )
}

impl<F: Field> Multiplicative<F> {
    /// Steps 1 and 2: y = c_B·B⁻¹, and d = c − y·a for each column, formulas (17) and (18).
    fn price(&mut self) {
        let prices = self.inverse.solve_transposed(
            self.basis
                .iter()
                .map(|&variable| self.costs[variable].clone())
                .collect(),
        );
        let mut basic = vec![false; self.columns.len()];
        self.basis
            .iter()
            .for_each(|&variable| basic[variable] = true);
        let reduced = |variable: usize| {
            if basic[variable] {
                F::zero()
            } else {
                self.costs[variable].minus(&dot(&self.columns[variable], &prices))
            }
        };
        self.reduced_costs = (0..self.columns.len()).map(reduced).collect();
    }
}

impl<F: Field> Scheme<F> for Multiplicative<F> {
    // The nonbasic places then match the rows of the direct algorithm on the dual problem, as Statement 1 needs.
    const SWAPS_COLUMNS: bool = true;

    fn new(setup: &Setup<F>) -> Self {
        let (columns, basis) = (setup.columns.clone(), setup.basis.clone());
        let inverse = invert(&columns, &basis);
        let values = inverse.solve(setup.rhs.clone());
        Self {
            columns,
            costs: Vec::new(),
            basis,
            inverse,
            values,
            reduced_costs: Vec::new(),
            pivots: 0,
            last: None,
        }
    }

    fn basis(&self) -> &[usize] {
        &self.basis
    }

    fn values(&self) -> &[F] {
        &self.values
    }

    fn set_costs(&mut self, costs: Vec<F>) {
        self.costs = costs;
        self.price();
    }

    fn reduced_costs(&self) -> &[F] {
        &self.reduced_costs
    }

    /// Step 3: X = B⁻¹a.
    fn column(&self, variable: usize) -> Vec<F> {
        self.inverse
            .solve(dense(&self.columns[variable], self.basis.len()))
    }

    fn row(&self, position: usize) -> Vec<F> {
        let row = self.inverse.solve_transposed(dense(
            &[Entry {
                index: position,
                value: F::one(),
            }],
            self.basis.len(),
        ));
        self.columns
            .iter()
            .map(|column| dot(column, &row))
            .collect()
    }

    /// Step 5: x̄ ← x̄ − θX with x̄_r = θ, and B⁻¹ ← E·B⁻¹.
    fn pivot(&mut self, position: usize, variable: usize, column: &[F]) {
        super::move_solution(&mut self.values, position, column);
        self.basis[position] = variable;
        self.pivots += 1;
        if self.pivots.is_multiple_of(REINVERSION_PERIOD) {
            self.inverse = invert(&self.columns, &self.basis);
        } else {
            self.inverse.replace(position, column);
        }
        self.last = Some((position, column.to_vec()));
        self.price();
    }

    fn details(&self, form: &StandardForm, names: &[String], detail: Detail) -> Vec<Table> {
        let basis: Vec<String> = self
            .basis
            .iter()
            .map(|&variable| names[variable].clone())
            .collect();
        // The paper maximises over ≤ rows, so its estimate of a row is the reduced cost of that row's logical.
        let logicals = form.structurals()..form.width();
        let mut tables = vec![
            super::solution_table(&basis, &self.values),
            Table::new("estimates", "Row estimates", &names[logicals.clone()])
                .with_row("u", &self.reduced_costs[logicals]),
        ];
        if let Some((position, column)) = &self.last {
            tables.extend(super::column_tables(&basis, *position, column, detail));
        }
        tables
    }

    fn note(&self) -> Option<String> {
        let rebuilt = || {
            format!(
                "The inverse is rebuilt from the basis, as {} multipliers.",
                self.inverse.len()
            )
        };
        self.pivots.is_multiple_of(REINVERSION_PERIOD).then(rebuilt)
    }
}
