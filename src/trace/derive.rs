//! The public step of a record: ids become names, and reasons become sentences.

use super::step::Origin;
use super::{
    Candidate, Dictionary, DictionaryRow, Layout, Named, Ratio, State, Step, Table, TableRow,
};
use crate::record::{
    Assignment, Contender, Equation, Equations, Measure, OwnRow, OwnTable, Quotient, Record,
};
use crate::wording;
use std::sync::Arc;

impl Step {
    pub(crate) fn of(record: impl Into<Arc<Record>>) -> Self {
        let record = record.into();
        let (decision, state) = (&record.decision, &record.state);
        Self {
            number: record.number,
            phase: record.phase.name(),
            enter: texts(decision.exchange.enter.iter()),
            leave: texts(decision.exchange.leave.iter()),
            reason: wording::reason(decision, Layout::Dictionary).to_string(),
            lead: decision.lead,
            measure: decision.measure.as_ref().map_or("", Measure::name),
            candidates: decision.contenders.iter().map(candidate).collect(),
            ratios: decision.quotients.iter().map(ratio).collect(),
            degenerate: decision.degenerate,
            guarded: decision.guarded,
            repeats: record.repeats,
            notes: texts(record.notes().map(wording::note)),
            state: State {
                objective: state.objective.clone(),
                point: state.point.clone(),
                values: state.values.iter().map(named).collect(),
                basis: texts(&state.basis),
                dictionary: state.dictionary.as_ref().map(dictionary),
                details: record.tables().map(table).collect(),
            },
            origin: Origin(record),
        }
    }
}

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn candidate(contender: &Contender) -> Candidate {
    Candidate {
        name: wording::label(&contender.label).to_string(),
        value: contender.value.clone(),
        chosen: contender.chosen,
    }
}

fn ratio(quotient: &Quotient) -> Ratio {
    let Quotient {
        blocker,
        room,
        element,
        ratio,
        chosen,
    } = quotient.clone();
    Ratio {
        name: blocker.to_string(),
        room,
        element,
        ratio,
        chosen,
    }
}

fn named(assignment: &Assignment) -> Named {
    Named {
        name: assignment.variable.to_string(),
        value: assignment.value.clone(),
    }
}

fn dictionary(equations: &Equations) -> Dictionary {
    let row = |equation: &Equation| DictionaryRow {
        name: equation.variable.to_string(),
        constant: equation.constant.clone(),
        coefficients: equation.coefficients.clone(),
    };
    Dictionary {
        columns: texts(&equations.columns),
        rows: equations.rows.iter().map(row).collect(),
        objective: row(&equations.objective),
        auxiliary: equations.auxiliary.as_ref().map(row),
    }
}

pub(super) fn table(table: &OwnTable) -> Table {
    let row = |row: &OwnRow| TableRow {
        label: wording::label(&row.label).to_string(),
        cells: row.cells.clone(),
    };
    Table {
        key: table.kind.key(),
        title: wording::title(&table.kind).to_string(),
        columns: texts(table.columns.iter().map(wording::label)),
        rows: table.rows.iter().map(row).collect(),
    }
}
