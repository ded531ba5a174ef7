//! The method's states, as snapshots.

use super::system::System;
use crate::linalg::dense;
use crate::method::view::View;
use crate::number::{BigM, Field, Rational, Symbol, Value};
use crate::record::{Detail, Equations, Label, OwnTable, Quantity, Snapshot, TableKind};

pub(super) fn shown<F: Field>(value: &BigM<F>) -> Value {
    Value::new(value, Symbol::M)
}

impl<F: Field> System<'_, F> {
    pub fn view(&self) -> View<'_> {
        View {
            form: self.form,
            variables: &self.variables,
            symbol: Symbol::M,
        }
    }

    pub fn snapshot(&self, detail: Detail) -> Snapshot {
        let mut state = self.view().snapshot(&self.slacks, &self.basis);
        let counts = [self.counter, self.pivots].map(Rational::from);
        let counters = OwnTable::new(
            TableKind::Counters,
            [Quantity::Letter("k"), Quantity::Pivots],
        );
        state
            .tables
            .push(counters.with_row(Quantity::Count, &counts));
        if self.has_started() {
            state.tables.extend(self.slot_tables());
        }
        if detail >= Detail::Full {
            state.dictionary = Some(self.dictionary());
            if self.has_started() {
                state.tables.extend(self.matrices());
            }
        }
        state
    }

    fn dictionary(&self) -> Equations {
        let mut rows = Vec::new();
        for &row in &self.basis {
            let rates: Vec<F> = self.active().map(|slot| self.rate(row, slot)).collect();
            rows.push(self.view().equation(row, &self.slacks[row], &rates));
        }
        let columns: Vec<usize> = self.active().map(|slot| self.slots[slot]).collect();
        self.view().dictionary(&columns, rows)
    }

    /// u/w where w > 0, and y.
    fn slot_tables(&self) -> [OwnTable; 2] {
        let slots = self.view().listed(&self.slots);
        let (mut open, mut cells) = (Vec::new(), Vec::new());
        for (slot, variable) in slots.iter().enumerate() {
            let weight = self.inverse.weight(slot);
            if weight.is_positive() {
                open.push(variable);
                cells.push(shown(&self.inverse.expand(&self.costs, slot).over(weight)));
            }
        }
        let mut ratios = OwnTable::new(TableKind::SlotRatios, open);
        ratios.push(Quantity::SlotRatio, cells);

        let multipliers = OwnTable::new(TableKind::SlotMultipliers, &slots);
        [
            ratios,
            multipliers.with_row(Quantity::Letter("y"), &self.multipliers),
        ]
    }

    /// D and G. Where G has M in a denominator, its table has the numerators.
    fn matrices(&self) -> Vec<OwnTable> {
        let n = self.form.structurals();
        let slots = self.view().listed(&self.slots);
        let mut coordinates: Vec<Label> = self.variables[..n].iter().map(Label::from).collect();
        coordinates.push(Quantity::Constant.into());

        let free = slots[self.free].clone();
        let mut matrix = OwnTable::new(TableKind::Slots { free }, coordinates.clone());
        for variable in &slots {
            let row = &self.rows[variable.id];
            let mut cells = Value::all(&dense(&row.entries, n));
            cells.push(shown(&row.constant));
            matrix.push(variable, cells);
        }

        let denominator = self.inverse.denominator();
        let has_denominator = denominator.degree() > 0;
        let mut inverse = OwnTable::new(TableKind::SlotInverse { has_denominator }, &slots);
        for (index, label) in coordinates.into_iter().enumerate() {
            let cells = (0..=n).map(|slot| shown(&self.inverse.column(slot)[index]));
            inverse.push(label, cells.collect());
        }

        let mut tables = vec![matrix, inverse];
        if has_denominator {
            let mut table = OwnTable::new(TableKind::Denominator, [Quantity::Value]);
            table.push(Quantity::Letter("G"), vec![shown(denominator)]);
            tables.push(table);
        }
        tables
    }
}
