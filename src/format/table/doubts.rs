//! Tables that can be read, but most likely not as their author meant.

use super::cells::{self, Separator};
use super::outline::{self, Outline, Placement};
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
    placement: &Placement,
    context: &mut Context,
) -> Result<(), Fault> {
    let mut has_cost = vec![false; placement.names.len()];
    for (line, variables) in outline.body.iter().zip(&placement.variables) {
        for &variable in variables {
            has_cost[variable] |= line.is_objective();
        }
    }

    let has_rhs = outline.body.iter().any(|line| line.rhs.is_some());
    for (cell, &variable) in outline.entries().zip(placement.variables.iter().flatten()) {
        if has_cost[variable] {
            continue;
        }
        let shown = Quoted(&cell.text);
        if !has_rhs && variable + 1 == has_cost.len() {
            refuse!(
                cell.raw,
                "{shown} has no cost above it and no row has a right-hand side; that goes after \
                 the relation"
            );
        }
        if placement.is_headed && placement.names[variable].is_none() {
            refuse!(
                cell.raw,
                "{shown} is in a column with no name and no cost; if it is part of a name or a \
                 number, quote that"
            );
        }
    }

    for (name, has_cost) in placement.names.iter().zip(has_cost) {
        if let Some(name) = name
            && !has_cost
            && is_one_of(&name.text, SUM_TITLES)
        {
            context.warn(Topic::SumColumn, name.raw, || {
                let name = Quoted(&name.text);
                format!("{name} is read as a variable; delete its column if it sums the rows")
            });
        }
    }
    Ok(())
}

/// `# of workers` is a likely name for a row, and also begins a comment.
pub fn check_comments(text: &str, separator: Separator, context: &mut Context) {
    for line in text.split(['\n', '\r']) {
        if let Some(rest) = line.strip_prefix("# ")
            && let Some(Ok(cells)) = cells::lines(rest, separator).next()
            && outline::is_row(&cells)
            && cells::count_numbers(&cells) > 1
        {
            context.warn(Topic::CommentedRow, line, || {
                "this line begins with `# ` and is skipped; if it is a row, quote its name"
                    .to_owned()
            });
        }
    }
}
