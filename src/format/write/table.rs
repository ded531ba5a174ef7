//! Writing a problem as a table.

use super::numbers::spell;
use super::{Dialect, Draft, WriteError};
use crate::format::error::Quoted;
use crate::format::{limits, table};
use crate::model::Sense;
use crate::number::Rational;
use unicode_width::UnicodeWidthStr;

/// Writes cells between separators, or aligned with spaces if there is no separator.
pub fn write(
    draft: &mut Draft,
    separator: Option<char>,
    dialect: Dialect,
) -> Result<String, WriteError> {
    let is_signed = |lower: &Option<Rational>| lower.as_ref().is_none_or(Rational::is_negative);
    if let Some(variable) = draft
        .variables
        .iter()
        .find(|variable| is_signed(&variable.bounds.lower))
    {
        let name = Quoted(&variable.name);
        return Err(WriteError(format!(
            "the bounds of {name} let it be negative, and a table's variables are all >= 0"
        )));
    }
    draft.constant_to_variable();
    if draft.variables.is_empty() {
        return Err(WriteError(
            "a table needs a variable, and the problem has none".to_owned(),
        ));
    }
    draft.drop_free_rows();
    draft.split_ranges(|_| true);
    draft.bounds_to_rows(|bound, is_lower| !is_lower || !bound.is_zero());
    // A spreadsheet runs a cell that begins like a formula.
    draft.rename(|name| {
        table::is_name(name) && (dialect == Dialect::Literal || !name.starts_with(['+', '-', '@']))
    });
    let (width, height) = (draft.variables.len(), draft.rows.len());
    if (width + 3).saturating_mul(height + 2) > limits::TABLE_CELLS {
        return Err(WriteError(format!(
            "a table of {height} rows and {width} variables has more than the limit of {} cells; use LP or MPS",
            limits::TABLE_CELLS
        )));
    }
    let lines = cells(draft)?;
    Ok(match separator {
        Some(separator) => {
            let line = |cells: &Vec<String>| cells.join(separator.encode_utf8(&mut [0; 4])) + "\n";
            lines.iter().map(line).collect()
        }
        None => aligned(&lines),
    })
}

fn cells(draft: &Draft) -> Result<Vec<Vec<String>>, WriteError> {
    let line = |first: &str, middle: Vec<String>, last: [String; 2]| {
        [quoted(first)]
            .into_iter()
            .chain(middle)
            .chain(last)
            .collect::<Vec<_>>()
    };
    let names = draft
        .variables
        .iter()
        .map(|variable| quoted(&variable.name))
        .collect();
    let costs = draft
        .variables
        .iter()
        .map(|it| spell(&it.cost, &it.name))
        .collect::<Result<_, _>>()?;
    let sense = if draft.sense == Sense::Minimize {
        "min"
    } else {
        "max"
    };
    let mut lines = vec![
        line("", names, Default::default()),
        line(sense, costs, Default::default()),
    ];
    for row in &draft.rows {
        let mut entries = vec!["0".to_owned(); draft.variables.len()];
        for term in &row.terms {
            entries[term.variable] = spell(&term.coefficient, &row.name)?;
        }
        let (relation, rhs) = match (&row.bounds.lower, &row.bounds.upper) {
            (Some(rhs), Some(_)) => ("=", rhs),
            (Some(rhs), None) => (">=", rhs),
            (None, Some(rhs)) => ("<=", rhs),
            (None, None) => continue,
        };
        lines.push(line(
            &row.name,
            entries,
            [relation.to_owned(), spell(rhs, &row.name)?],
        ));
    }
    Ok(lines)
}

fn quoted(name: &str) -> String {
    if name.contains([' ', ',', ';', '|', '│', '"']) {
        format!("\"{}\"", name.replace('"', "\"\""))
    } else {
        name.to_owned()
    }
}

/// Row names to the left and all else to the right. One long cell does not widen every line.
fn aligned(lines: &[Vec<String>]) -> String {
    const WIDEST: usize = 40;
    let widest = |column: usize| {
        lines
            .iter()
            .map(|line| line[column].width().min(WIDEST))
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..lines[0].len()).map(widest).collect();
    let mut text = String::new();
    for line in lines {
        for (column, (cell, width)) in line.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            text.extend(if column == 0 {
                ["", cell, &padding]
            } else {
                ["  ", &padding, cell]
            });
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
