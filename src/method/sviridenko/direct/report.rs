//! The direct algorithm's states, as the trace shows them.

use super::Direct;
use super::dictionary::{Dictionary, MainRow};
use crate::method::view::{Line, View};
use crate::number::{Field, Symbol, Value};
use crate::trace::{Detail, State, Step, Table};

impl<F: Field> Dictionary<'_, F> {
    /// The variables of the columns that are not hidden.
    pub(super) fn shown_columns(&self) -> Vec<usize> {
        self.live_columns()
            .map(|column| self.columns[column])
            .collect()
    }

    fn shown(&self, row: &MainRow<F>) -> Vec<F> {
        self.live_columns()
            .map(|column| row.coefficients[column].clone())
            .collect()
    }
}

impl<F: Field> Direct<'_, F> {
    pub(super) fn view(&self) -> View<'_> {
        View {
            form: self.dictionary.form,
            names: &self.dictionary.names,
            symbol: Symbol::C0,
        }
    }

    pub(super) fn state(&self, detail: Detail) -> State {
        let dictionary = &self.dictionary;
        let mut values = dictionary.values();
        if !dictionary
            .basis()
            .chain(dictionary.columns.iter().copied())
            .any(|variable| variable == dictionary.x0())
        {
            values.pop();
        }
        let line = |row: &MainRow<F>| Line {
            variable: row.variable,
            constant: row.constant.clone(),
            coefficients: dictionary.shown(row),
        };
        let shown = || {
            self.view().dictionary(
                &dictionary.shown_columns(),
                &dictionary.rows.iter().map(line).collect::<Vec<_>>(),
            )
        };
        State {
            dictionary: (detail >= Detail::Full).then(shown),
            ..self.view().state(&values, dictionary.basis())
        }
    }

    /// Adds the state to a step, and the multiplier if the step was a pivot from the columns `before`.
    pub(super) fn finish_step(
        &self,
        mut step: Step,
        before: Option<Vec<usize>>,
        detail: Detail,
    ) -> Step {
        let details = std::mem::take(&mut step.state.details);
        step.state = State {
            details,
            ..self.state(detail)
        };
        step.state.details.extend(
            before
                .filter(|_| detail >= Detail::Multipliers)
                .map(|before| self.multiplier(&before)),
        );
        step
    }

    /// E gives the old columns in terms of the new: unit rows, but for the eliminated variable's main row.
    fn multiplier(&self, before: &[usize]) -> Table {
        let (dictionary, after) = (&self.dictionary, self.dictionary.shown_columns());
        let row =
            |variable: usize| match dictionary.rows.iter().find(|row| row.variable == variable) {
                Some(row) => dictionary.shown(row),
                None => after
                    .iter()
                    .map(|&column| {
                        if column == variable {
                            F::one()
                        } else {
                            F::zero()
                        }
                    })
                    .collect(),
            };
        let table = Table::new(
            "multiplier",
            "Multiplier E",
            self.view().named(after.iter().copied()),
        );
        before.iter().fold(table, |table, &variable| {
            table.with_row(&dictionary.names[variable], &row(variable))
        })
    }

    /// An equation after substitution, with its constant in the column labelled 1.
    pub(super) fn equation_table(&self, equation: &MainRow<F>) -> Table {
        let columns = std::iter::once("1".to_owned())
            .chain(self.view().named(self.dictionary.shown_columns()));
        let mut table = Table::new("equation", "The equation after substitution (= 0)", columns);
        let (constant, coefficients) = (
            Value::new(&equation.constant, Symbol::C0),
            self.dictionary.shown(equation),
        );
        table.push(
            &self.dictionary.names[equation.variable],
            std::iter::once(constant).chain(coefficients.iter().map(Value::of)),
        );
        table
    }
}
