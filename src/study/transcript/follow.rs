//! A pivot that the method refuses, made on the dictionary all the same.

use super::sheet::{Algebra, Head, Line, Sheet};
use crate::number::{Rational, Symbol, Value};
use crate::trace::{Dictionary, DictionaryRow, Named, State, Step};
use crate::{Method, Pivot};

/// The step from `state`, with a dictionary and values but none of the method's own tables. `None`
/// unless the pivot is on a nonzero element.
pub(super) fn follow(
    algebra: &Algebra,
    state: &State,
    Pivot { enter, leave }: &Pivot,
) -> Option<Step> {
    let (old, sheet) = (state.dictionary.as_ref()?, Sheet::of(state));
    if old.column(leave).is_some() || old.auxiliary.as_ref().is_some_and(|row| row.name == *leave) {
        return None;
    }
    let (mut columns, mut basis) = (
        old.columns.clone(),
        old.rows
            .iter()
            .map(|row| row.name.clone())
            .collect::<Vec<_>>(),
    );
    let column = old.column(enter)?;
    let line = algebra.line_of(leave, &sheet)?.solved(enter, leave)?;
    let sheet = sheet.exchanged(enter, leave, &line);
    if algebra.is_equation(leave) {
        columns.remove(column);
    } else {
        columns[column].clone_from(leave);
    }
    match basis.iter().position(|name| name == leave) {
        Some(row) => basis[row].clone_from(enter),
        None => basis.push(enter.clone()),
    }

    let symbol = match algebra.method {
        Method::Direct | Method::DirectRevised => Symbol::C0,
        Method::Primal | Method::Malkov => Symbol::Epsilon,
        _ => Symbol::M,
    };
    let mut after = State {
        values: state.values.clone(),
        ..State::default()
    };
    after.values.retain(|named| named.name != *leave);
    after.values.push(Named {
        name: leave.clone(),
        value: resting_value(algebra, state, leave).into(),
    });
    // A perturbation shows in the dictionary alone.
    let value = |line: &Line, state: &State| match line.at(state) {
        number if symbol == Symbol::Epsilon => number.constant().clone().into(),
        number => Value::new(&number, symbol),
    };
    for index in 0..after.values.len() {
        if let Some(line) = sheet.0.get(&Head::named(&after.values[index].name)) {
            after.values[index].value = value(line, &after);
        }
    }
    after.objective = value(&sheet.line(&Head::Objective), &after);

    let row = |name: &str, head: Head| {
        let line = sheet.line(&head);
        let coefficients = columns
            .iter()
            .map(|column| line.coefficient(column))
            .collect();
        DictionaryRow {
            name: name.to_owned(),
            constant: Value::new(&line.constant, symbol),
            coefficients,
        }
    };
    after.dictionary = Some(Dictionary {
        rows: basis
            .iter()
            .map(|name| row(name, Head::named(name)))
            .collect(),
        objective: row(&old.objective.name, Head::Objective),
        auxiliary: old
            .auxiliary
            .as_ref()
            .map(|auxiliary| row(&auxiliary.name, Head::named(&auxiliary.name))),
        columns,
    });
    after.basis = basis;
    Some(Step {
        enter: vec![enter.clone()],
        leave: vec![leave.clone()],
        state: after,
        ..Step::default()
    })
}

/// Where a variable goes as it leaves: to 0, or in the bounded dual method to the nearer of its bounds.
fn resting_value(algebra: &Algebra, state: &State, name: &str) -> Rational {
    let index = algebra
        .problem
        .variable_index(name)
        .filter(|_| algebra.method == Method::Dual);
    let Some((index, value)) = index.zip(state.value(name)) else {
        return Rational::ZERO;
    };
    let bounds = &algebra.problem.variables()[index].bounds;
    let finite = [&bounds.lower, &bounds.upper].into_iter().flatten();
    finite
        .min_by_key(|&bound| value.terms().minus(&bound.clone().into()).abs())
        .cloned()
        .unwrap_or_default()
}
