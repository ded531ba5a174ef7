//! Tables that can be read, but most likely not as their author meant.

use super::Columns;
use super::cells::{self, Separator};
use super::outline::{self, Outline};
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::text::is_one_of;

/// What spreadsheets put over the column that sums each row.
const SUM_TITLES: &[&str] = &[
    "total",
    "totals",
    "used",
    "usage",
    "sum",
    "lhs",
    "rhs",
    "sumproduct",
    "actual",
];

/// A column with no cost may be a variable that costs nothing, or no variable at all.
pub fn check_columns(
    outline: &Outline,
    columns: &Columns,
    context: &mut Context,
) -> Result<(), Fault> {
    let lines = || outline.body.iter().zip(&columns.variables);
    let mut has_cost = vec![false; columns.names.len()];
    lines()
        .filter(|(line, _)| line.relation.is_none())
        .flat_map(|(_, variables)| variables)
        .for_each(|&it| has_cost[it] = true);
    let has_rhs = outline.body.iter().any(|line| line.rhs.is_some());
    let entries =
        lines().flat_map(|(line, variables)| line.entries.iter().zip(variables.iter().copied()));
    for (cell, variable) in entries.filter(|(_, variable)| !has_cost[*variable]) {
        let shown = Quoted(&cell.text);
        if !has_rhs && variable + 1 == has_cost.len() {
            refuse!(
                cell.raw,
                "{shown} has no cost above it and no row has a right-hand side; that goes after the relation"
            );
        }
        if columns.is_headed && columns.names[variable].is_none() {
            refuse!(
                cell.raw,
                "{shown} is in a column with no name and no cost; if it is part of a name or a number, quote that"
            );
        }
    }
    let costless = columns
        .names
        .iter()
        .zip(has_cost)
        .filter_map(|(name, has_cost)| name.filter(|_| !has_cost));
    for name in costless.filter(|name| is_one_of(&name.text, SUM_TITLES)) {
        let message = || {
            format!(
                "{} is read as a variable; delete its column if it sums the rows",
                Quoted(&name.text)
            )
        };
        context.warn(Topic::SumColumn, name.raw, message);
    }
    Ok(())
}

/// `# of workers` is a likely name for a row, and also begins a comment.
pub fn check_comments(text: &str, separator: Separator, context: &mut Context) {
    for line in text.split(['\n', '\r']) {
        let Some(rest) = line.strip_prefix("# ") else {
            continue;
        };
        let is_row = |cells: Vec<cells::Cell>| {
            outline::is_row(&cells) && cells.iter().filter(|cell| cell.is_number()).count() > 1
        };
        if cells::lines(rest, separator)
            .next()
            .is_some_and(|cells| cells.is_ok_and(is_row))
        {
            context.warn(Topic::CommentedRow, line, || {
                "this line begins with `# ` and is skipped; if it is a row, quote its name"
                    .to_owned()
            });
        }
    }
}
