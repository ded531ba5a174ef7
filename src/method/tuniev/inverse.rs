//! The extended inverse-matrix method (§3.3). The problem's own rows R are never changed: the steps
//! act on a square matrix T, and whatever is needed of the tableau T·R is worked out from it.

use super::pseudo_basis::Scheme;
use crate::linalg::directing::Matrix;
use crate::linalg::{Entry, dot, eliminate, sparse};
use crate::method::textbook;
use crate::method::two_phase::{Scheme as _, Setup};
use crate::model::standard::StandardForm;
use crate::number::{BigM, Field, Rational};

pub(super) struct InverseMatrix<F> {
    /// R by columns: the equations with the costs below them, and the right-hand sides last.
    columns: Vec<Vec<Entry<F>>>,
    /// T. Its last row has the dual values of the paper's maximisation.
    inverse: Matrix<F>,
    estimates: Vec<BigM<F>>,
}

impl<F: Field> InverseMatrix<F> {
    /// Starts with the T of an ordinary tableau, which shows in its logicals' columns. For the
    /// basis of slacks that the paper starts from, it is the identity.
    pub fn new(form: &StandardForm, setup: &Setup<F>, ordinary: &textbook::Tableau<F>) -> Self {
        let height = form.rows.len();
        let mut columns = [setup.columns.clone(), vec![sparse(&setup.rhs)]].concat();
        let mut put_below = |column: usize, value: &Rational| {
            columns[column].push(Entry {
                index: height,
                value: F::from_rational(value),
            });
        };
        form.costs
            .iter()
            .enumerate()
            .for_each(|(variable, cost)| put_below(variable, cost));
        put_below(setup.columns.len(), &-&form.constant);
        let logical = |row: usize| {
            let (variable, sign) = (
                form.structurals() + row,
                F::from_rational(&form.rows[row].logical_sign()),
            );
            let column = ordinary.column(variable);
            column
                .iter()
                .chain([&ordinary.reduced_costs()[variable]])
                .map(|entry| entry.times(&sign))
                .collect()
        };
        let logicals: Vec<Vec<F>> = (0..height).map(logical).collect();
        let inverse = Matrix::from_fn(height + 1, height + 1, |row, column| {
            match logicals.get(column) {
                Some(logical) => logical[row].clone(),
                None if row == height => F::one(),
                None => F::zero(),
            }
        });
        let mut scheme = Self {
            columns,
            inverse,
            estimates: Vec::new(),
        };
        scheme.price();
        scheme
    }

    /// \[Δ | z\] is T's last row times R.
    fn price(&mut self) {
        let prices = self.inverse.row(self.inverse.height() - 1);
        self.estimates = self
            .columns
            .iter()
            .map(|column| dot(column, prices).into())
            .collect();
    }
}

impl<F: Field> Scheme<F> for InverseMatrix<F> {
    fn column(&self, index: usize) -> Vec<F> {
        let rows = &self.inverse.rows()[..self.inverse.height() - 1];
        rows.iter()
            .map(|row| dot(&self.columns[index], row))
            .collect()
    }

    fn estimates(&self) -> &[BigM<F>] {
        &self.estimates
    }

    /// An ordinary pivot of T on the combined column T·(R·w).
    fn pivot(&mut self, row: usize, direction: &[Entry<F>]) {
        let mut combined = vec![F::zero(); self.inverse.width()];
        direction.iter().for_each(|entry| {
            eliminate(
                &mut combined,
                &entry.value.negated(),
                &self.columns[entry.index],
            )
        });
        self.inverse.pivot_on(row, &self.inverse.apply(&combined));
        self.price();
    }

    fn inverse(&self) -> Option<&Matrix<F>> {
        Some(&self.inverse)
    }
}
