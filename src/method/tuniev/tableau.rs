//! The extended simplex method's tableau (§3.2), kept whole.

use super::pseudo_basis::Scheme;
use crate::linalg::Entry;
use crate::linalg::directing::{Matrix, Sweep};
use crate::method::textbook;
use crate::method::two_phase::Scheme as _;
use crate::model::standard::StandardForm;
use crate::number::{BigM, Field};

pub(super) struct Tableau<F> {
    /// \[X | β\].
    pub rows: Matrix<F>,
    /// \[Δ | z\].
    pub estimates: Vec<BigM<F>>,
}

impl<F: Field> Tableau<F> {
    /// The same numbers as an ordinary tableau.
    pub fn of(form: &StandardForm, ordinary: &textbook::Tableau<F>) -> Self {
        let (reduced, values) = (ordinary.reduced_costs(), ordinary.values());
        let rows =
            (0..values.len()).map(|row| [ordinary.row(row), vec![values[row].clone()]].concat());
        let z = cost_of(form, ordinary).negated();
        Self {
            rows: Matrix::from_rows(reduced.len() + 1, rows)
                .expect("a row has an entry for each reduced cost"),
            estimates: reduced.iter().cloned().chain([z]).map(BigM::from).collect(),
        }
    }
}

/// The form's objective at a tableau's basic solution.
pub(super) fn cost_of<F: Field>(form: &StandardForm, ordinary: &textbook::Tableau<F>) -> F {
    let mut sum = F::from_rational(&form.constant);
    for (&variable, value) in ordinary.basis().iter().zip(ordinary.values()) {
        if let Some(cost) = form.costs.get(variable) {
            sum.add_mul(&F::from_rational(cost), value);
        }
    }
    sum
}

impl<F: Field> Scheme<F> for Tableau<F> {
    fn column(&self, index: usize) -> Vec<F> {
        self.rows.column(index)
    }

    fn estimates(&self) -> &[BigM<F>] {
        &self.estimates
    }

    fn pivot(&mut self, row: usize, direction: &[Entry<F>]) {
        self.rows.pivot_along(row, direction, Sweep::Jordan);
        let mut factor = BigM::zero();
        for entry in direction {
            factor.add_mul(&self.estimates[entry.index], &entry.value);
        }
        for (estimate, entry) in self.estimates.iter_mut().zip(self.rows.row(row)) {
            estimate.sub_mul(&factor, entry);
        }
    }
}
