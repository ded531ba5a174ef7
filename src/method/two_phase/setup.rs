//! A feasible starting basis for a first phase, with artificial variables where they are needed.

use crate::linalg::{Entry, EtaFile};
use crate::method::{Flow, Run, start};
use crate::model::standard::{Relation, StandardForm};
use crate::number::Field;

/// The form's equations A·x = b, widened by artificial columns so that `basis` is feasible.
pub(in crate::method) struct Setup<F> {
    /// Of the form's variables, then of the artificial ones.
    pub columns: Vec<Vec<Entry<F>>>,
    pub names: Vec<String>,
    pub rhs: Vec<F>,
    pub basis: Vec<usize>,
    /// For each artificial variable, the form's variable whose column it has, perhaps negated.
    pub stands_for: Vec<usize>,
}

impl<F: Field> Setup<F> {
    /// Starts from the basis that the run asks for, or from the natural one. An artificial variable
    /// replaces each basic variable that is negative or is an equation's logical.
    pub fn new(form: &StandardForm, run: &Run) -> Flow<Self> {
        let mut columns = form.columns::<F>();
        let rhs: Vec<F> = form
            .rows
            .iter()
            .map(|row| F::from_rational(&row.rhs))
            .collect();
        let mut basis = match &run.options.start {
            Some(start) => start::basis_in(form, start)?,
            None => natural_basis(form, &columns),
        };
        let basic: Vec<_> = basis
            .iter()
            .map(|&variable| columns[variable].as_slice())
            .collect();
        let values = EtaFile::invert(&basic).solve(rhs.clone());
        let mut stands_for = Vec::new();
        for (variable, value) in basis.iter_mut().zip(&values) {
            if value.is_negative() || form.is_fixed(*variable) {
                let mut column = columns[*variable].clone();
                if value.is_negative() {
                    column
                        .iter_mut()
                        .for_each(|entry| entry.value = entry.value.negated());
                }
                stands_for.push(std::mem::replace(variable, columns.len()));
                columns.push(column);
            }
        }
        let artificial = form.fresh_names(
            stands_for
                .iter()
                .map(|&variable| format!("a_{}", form.names[variable])),
        );
        Ok(Self {
            columns,
            names: [form.names.clone(), artificial].concat(),
            rhs,
            basis,
            stands_for,
        })
    }
}

/// An inequality's slack; for an equation, the first variable that occurs in it alone and would not be negative.
fn natural_basis<F: Field>(form: &StandardForm, columns: &[Vec<Entry<F>>]) -> Vec<usize> {
    let rows = form.rows.iter().enumerate();
    rows.map(|(index, row)| {
        let alone = |entry: &&Entry| {
            columns[entry.index].len() == 1
                && (row.rhs.is_zero() || row.rhs.sign() == entry.value.sign())
        };
        let own = row
            .entries
            .iter()
            .find(alone)
            .filter(|_| row.relation == Relation::Equal);
        own.map_or(form.structurals() + index, |entry| entry.index)
    })
    .collect()
}
