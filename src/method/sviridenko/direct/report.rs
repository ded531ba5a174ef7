//! The direct algorithm's states, as snapshots.

use super::main_rows::{MainRow, MainRows, Seat};
use crate::method::view::View;
use crate::number::{Field, Symbol, Value};
use crate::record::{Detail, Label, OwnTable, Quantity, Snapshot, TableKind};

impl<F: Field> MainRows<'_, F> {
    pub(super) fn view(&self) -> View<'_> {
        View {
            form: self.form,
            variables: &self.variables,
            symbol: Symbol::C0,
        }
    }

    /// The state. If a pivot has led to it, `before` has the variables that were free before.
    pub(super) fn snapshot(&self, before: Option<&[usize]>, detail: Detail) -> Snapshot {
        let (view, seats) = (self.view(), self.seats());
        let mut values = self.values();
        if seats[self.x0()] == Seat::Outside {
            values.pop();
        }
        let mut state = view.snapshot(&values, &self.basis());

        if detail >= Detail::Full {
            let equation =
                |row: &MainRow<F>| view.equation(row.variable, &row.constant, &self.shown(row));
            let rows = self.rows.iter().map(equation).collect();
            state.dictionary = Some(view.dictionary(&self.free_variables(), rows));
        }
        if let Some(before) = before.filter(|_| detail >= Detail::Multipliers) {
            state.tables.push(self.multiplier(before, &seats));
        }
        state
    }

    /// An equation after substitution: its constant, then its coefficients.
    pub(super) fn equation_table(&self, equation: &MainRow<F>) -> OwnTable {
        let mut columns = vec![Label::from(Quantity::Constant)];
        columns.extend(
            self.view()
                .listed(&self.free_variables())
                .iter()
                .map(Label::from),
        );
        let mut cells = vec![Value::new(&equation.constant, Symbol::C0)];
        cells.extend(Value::all(&self.shown(equation)));

        let mut table = OwnTable::new(TableKind::Equation, columns);
        table.push(&self.variables[equation.variable], cells);
        table
    }

    /// E gives the old columns in terms of the new: unit rows, but for the eliminated variable's
    /// main row.
    fn multiplier(&self, before: &[usize], seats: &[Seat]) -> OwnTable {
        let after = self.free_variables();
        let mut table = OwnTable::new(TableKind::Multiplier, &self.view().listed(&after));
        for &variable in before {
            let unit = |&column: &usize| {
                if column == variable {
                    F::one()
                } else {
                    F::zero()
                }
            };
            let row = match seats[variable] {
                Seat::Row(index) => self.shown(&self.rows[index]),
                Seat::Column(_) | Seat::Outside => after.iter().map(unit).collect(),
            };
            table.push(&self.variables[variable], Value::all(&row));
        }
        table
    }

    /// A row's coefficients in the columns that are not hidden.
    fn shown(&self, row: &MainRow<F>) -> Vec<F> {
        self.live_columns()
            .map(|column| row.coefficients[column].clone())
            .collect()
    }
}
