//! The exact value of an item in a step.

use super::Transcript;
use super::content::{Item, Name, PRODUCT, same_set};
use super::replay::Frame;
use crate::number::{Rational, Value};
use crate::trace::{Dictionary, DictionaryRow, Layout, Table};

/// Why an item has no value.
pub(super) enum Absent {
    /// The step has no such thing, so to print one is wrong.
    Wrong(String),
    /// The replay does not have it.
    Unknown(&'static str),
}

const OFF_METHOD: Absent = Absent::Unknown("the step was made on the dictionary alone");
const NOT_KEPT: Absent = Absent::Unknown("the method does not keep this at this step");

pub(super) fn exact(transcript: &Transcript, frame: &Frame, item: &Item) -> Result<Value, Absent> {
    let (step, state) = (&frame.step, &frame.step.state);
    let dictionary = || {
        state.dictionary.as_ref().ok_or(Absent::Unknown(
            "the state is not a basis, and has no dictionary",
        ))
    };
    match item {
        Item::Objective => Ok(state.objective.clone()),
        Item::Value(name) => {
            let of_user = || {
                state
                    .point
                    .get(transcript.problem.variable_index(&name.text)?)
            };
            state
                .value(&name.text)
                .or_else(of_user)
                .cloned()
                .ok_or(NOT_KEPT)
        }
        Item::Constant(name) => Ok(row(dictionary()?, name)?.constant.clone()),
        Item::Cost(name) => Ok(coefficient(dictionary()?, &dictionary()?.objective, name)?.into()),
        Item::Coefficient { row: name, column } => {
            let entry = coefficient(dictionary()?, row(dictionary()?, name)?, column)?;
            Ok(match transcript.layout {
                Layout::Tableau if name.text == column.text => Rational::ONE.into(),
                Layout::Tableau => (-entry).into(),
                Layout::Dictionary => entry.into(),
            })
        }
        Item::Detail {
            key,
            row: Some(name),
            column,
        } if key.text == PRODUCT => {
            let dictionary = dictionary()?;
            match dictionary.column(&name.text) {
                Some(_) => Ok(Rational::from(u32::from(name.text == column.text)).into()),
                None => Ok(coefficient(dictionary, row(dictionary, name)?, column)?.into()),
            }
        }
        _ if !frame.by_method => Err(OFF_METHOD),
        Item::Candidate(name) => {
            let candidate = step
                .candidates
                .iter()
                .find(|it| same_set(&it.name, &name.text))
                .ok_or(NOT_KEPT)?;
            candidate
                .value
                .clone()
                .ok_or_else(|| Absent::Wrong("it is infinite".to_owned()))
        }
        Item::Ratio(name) => {
            let ratio = step.ratios.iter().find(|it| same_set(&it.name, &name.text));
            ratio
                .map(|it| it.ratio.clone())
                .ok_or_else(|| Absent::Wrong(format!("{} is not in the ratio test", name.text)))
        }
        Item::Detail { key, row, column } => cell(
            state.detail(&key.text).ok_or(NOT_KEPT)?,
            row.as_ref(),
            column,
        ),
    }
}

fn row<'a>(dictionary: &'a Dictionary, name: &Name) -> Result<&'a DictionaryRow, Absent> {
    let auxiliary = dictionary
        .auxiliary
        .as_ref()
        .filter(|row| row.name == name.text);
    dictionary
        .row(&name.text)
        .or(auxiliary)
        .ok_or_else(|| match dictionary.column(&name.text) {
            Some(_) => Absent::Wrong(format!("{} is not basic", name.text)),
            None => NOT_KEPT,
        })
}

/// A basic variable's is 0.
fn coefficient(
    dictionary: &Dictionary,
    row: &DictionaryRow,
    name: &Name,
) -> Result<Rational, Absent> {
    match dictionary.column(&name.text) {
        Some(column) => Ok(row.coefficients[column].clone()),
        None => dictionary
            .row(&name.text)
            .map(|_| Rational::ZERO)
            .ok_or(NOT_KEPT),
    }
}

fn cell(table: &Table, row: Option<&Name>, column: &Name) -> Result<Value, Absent> {
    let lacks = |what: &str, name: &Name| {
        Absent::Wrong(format!(
            "the table has no {what} {} at this step",
            name.text
        ))
    };
    let row = match (row, table.rows.as_slice()) {
        (None, [only]) => only,
        (None, _) => {
            return Err(Absent::Wrong(
                "the table has several rows, and none is named".to_owned(),
            ));
        }
        (Some(name), rows) => {
            let found = rows.iter().find(|row| row.label == name.text);
            found
                .or(rows.iter().find(|row| same_set(&row.label, &name.text)))
                .ok_or_else(|| lacks("row", name))?
        }
    };
    table
        .columns
        .iter()
        .position(|label| *label == column.text)
        .and_then(|at| row.cells.get(at).cloned())
        .ok_or_else(|| lacks("column", column))
}
