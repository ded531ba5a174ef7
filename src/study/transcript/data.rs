//! The check of the problem's statement, as the source prints it, against the problem file.

use super::content::{Content, Datum, Figure, Key};
use super::report::{Part, Report};
use crate::format::ReadError;
use crate::number::Rational;

/// The key of an expression's constant term.
const CONSTANT: &str = "1";

pub(super) fn check(content: &Content, report: &mut Report) -> Result<(), ReadError> {
    let problem = &content.problem;
    for Figure { item, printed } in &content.data {
        let (key, exact) = match item {
            Datum::Cost(name) => (
                format!("costs.{name}"),
                problem.variables()[content.variable(name)?].cost.clone(),
            ),
            Datum::Rhs(name) => (format!("rhs.{name}"), rhs(content, name)?.clone()),
            Datum::Coefficient { row, column } => (
                format!("rows.{row}.{column}"),
                coefficient(content, row, column)?,
            ),
            Datum::Term { row, column } => (
                format!("expressions.{row}.{column}"),
                term(content, row, column)?,
            ),
        };
        report.checked += 1;
        if !printed.matches(&exact.clone().into()) {
            report
                .findings
                .push(content.misprint(Part::Data, key, printed, exact));
        }
    }
    Ok(())
}

fn coefficient(content: &Content, row: &Key, column: &Key) -> Result<Rational, ReadError> {
    let row = &content.problem.rows()[content.row(row)?];
    let variable = content.variable(column)?;
    let term = row.terms.iter().find(|term| term.variable == variable);
    Ok(term.map_or(Rational::ZERO, |term| term.coefficient.clone()))
}

fn rhs<'c>(content: &'c Content, name: &Key) -> Result<&'c Rational, ReadError> {
    let bounds = &content.problem.rows()[content.row(name)?].bounds;
    bounds.only().ok_or_else(|| {
        content.error(
            &name.span,
            "a ranged or free row has no one right-hand side",
        )
    })
}

/// A term of a·x − b, or for a ≤ row of b − a·x.
fn term(content: &Content, row: &Key, column: &Key) -> Result<Rational, ReadError> {
    let rhs = rhs(content, row)?;
    let term = if column.text == CONSTANT {
        -rhs
    } else {
        coefficient(content, row, column)?
    };
    let is_turned = content.problem.rows()[content.row(row)?]
        .bounds
        .lower
        .is_none();
    Ok(if is_turned { -term } else { term })
}
