//! The check of the problem's statement, as the source prints it, against the problem file.

use super::content::{CONSTANT, Cell, Datum, Name};
use super::{Report, Transcript};
use crate::format::ReadError;
use crate::number::Rational;
use crate::{Bounds, Row};

pub(super) fn check(transcript: &Transcript, report: &mut Report) -> Result<(), ReadError> {
    for Cell { item, printed } in &transcript.data {
        let (key, exact) = match item {
            Datum::Cost(name) => (
                format!("costs.{}", name.text),
                transcript.problem.variables()[transcript.variable(name)?]
                    .cost
                    .clone(),
            ),
            Datum::Rhs(name) => (format!("rhs.{}", name.text), transcript.rhs(name)?.clone()),
            Datum::Coefficient { row, column } => (
                format!("rows.{}.{}", row.text, column.text),
                transcript.coefficient(row, column)?,
            ),
            // a·x − b, or for a ≤ row b − a·x.
            Datum::Term { row, column } => {
                let rhs = transcript.rhs(row)?;
                let term = if column.text == CONSTANT {
                    -rhs
                } else {
                    transcript.coefficient(row, column)?
                };
                let turned = transcript.row(row)?.bounds.lower.is_none();
                (
                    format!("expressions.{}.{}", row.text, column.text),
                    if turned { -term } else { term },
                )
            }
        };
        report.checked += 1;
        if !printed.matches(&exact.clone().into()) {
            report.findings.push(transcript.misprint(
                0,
                format_args!("data.{key}"),
                printed,
                exact,
            ));
        }
    }
    Ok(())
}

impl Transcript {
    /// The index of one of the problem's own variables.
    pub(super) fn variable(&self, name: &Name) -> Result<usize, ReadError> {
        let unknown = || {
            self.error(
                &name.span,
                format_args!("the problem has no variable `{}`", name.text.escape_debug()),
            )
        };
        self.problem.variable_index(&name.text).ok_or_else(unknown)
    }

    fn row(&self, name: &Name) -> Result<&Row, ReadError> {
        let unknown = || {
            self.error(
                &name.span,
                format_args!("the problem has no row `{}`", name.text.escape_debug()),
            )
        };
        Ok(&self.problem.rows()[self.problem.row_index(&name.text).ok_or_else(unknown)?])
    }

    fn coefficient(&self, row: &Name, column: &Name) -> Result<Rational, ReadError> {
        let (row, variable) = (self.row(row)?, self.variable(column)?);
        Ok(row
            .entries()
            .find(|(index, _)| *index == variable)
            .map_or(Rational::ZERO, |(_, entry)| entry.clone()))
    }

    fn rhs(&self, name: &Name) -> Result<&Rational, ReadError> {
        match &self.row(name)?.bounds {
            Bounds {
                lower: Some(rhs),
                upper: None,
            }
            | Bounds {
                lower: None,
                upper: Some(rhs),
            } => Ok(rhs),
            Bounds {
                lower: Some(rhs),
                upper: Some(upper),
            } if rhs == upper => Ok(rhs),
            _ => Err(self.error(
                &name.span,
                "a ranged or free row has no one right-hand side",
            )),
        }
    }
}
