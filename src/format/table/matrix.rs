//! A table of numbers alone.

use super::cells::{self, Separator, TableCell};
use super::numbers::TableNumbers;
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, TextSpot, refuse};
use crate::format::limits;
use crate::format::options::DecimalMark;
use crate::number::Rational;
use std::collections::BTreeSet;

/// Reads the rows of a matrix. Lines above it that begin with a word are titles.
pub fn read_matrix(text: &str, context: &mut Context) -> Result<Vec<Vec<Rational>>, Fault> {
    let separator = separator_of(text, context.options.decimal_mark);
    let all = cells::lines(text, separator).collect::<Result<Vec<_>, _>>()?;
    let title_count = all.iter().take_while(|line| is_title(line)).count();
    let (titles, lines) = all.split_at(title_count);
    if lines.is_empty() {
        return Err(Fault::of_file("the file has no line of numbers"));
    }
    if let Some(line) = titles
        .iter()
        .find(|line| line.iter().any(TableCell::is_number))
    {
        context.warn(Topic::IgnoredText, line[0].raw, || {
            "this line is taken for a title, and is ignored".to_owned()
        });
    }

    // Columns that are empty in every line are left out.
    let column_of = |rank: usize, cell: &TableCell| match separator {
        Separator::Blanks => rank,
        Separator::Character(_) => cell.column(),
    };
    let mut used = BTreeSet::new();
    for line in lines {
        for (rank, cell) in line.iter().enumerate() {
            used.insert(column_of(rank, cell));
        }
    }
    let used = Vec::from_iter(used);
    if used.len().saturating_mul(lines.len()) > limits::TABLE_CELLS {
        return Err(Fault::of_file(format!(
            "the matrix has more than the limit of {} cells",
            limits::TABLE_CELLS
        )));
    }

    let numbers = TableNumbers::new(lines.iter().flatten(), separator);
    let needed = used[used.len() - 1] + 1;
    let mut rows = Vec::new();
    for line in lines {
        let mut row = vec![Rational::ZERO; used.len()];
        for (rank, cell) in line.iter().enumerate() {
            let index = used.partition_point(|&other| other < column_of(rank, cell));
            row[index] = numbers.value(cell, context)?;
        }
        let last = &line[line.len() - 1];
        let count = match separator {
            Separator::Blanks => line.len(),
            Separator::Character(separator) => {
                last.span.end + empty_cells_after(text, last, separator)
            }
        };
        if count < needed {
            refuse!(
                last.raw,
                "this row has {count} cells, and another has {needed}"
            );
        }
        rows.push(row);
    }
    Ok(rows)
}

fn is_title(line: &[TableCell]) -> bool {
    !line[0].is_number() && 2 * cells::count_numbers(line) < line.len()
}

fn empty_cells_after(text: &str, cell: &TableCell, separator: char) -> usize {
    let Some(span) = TextSpot::of(cell.raw).within(text) else {
        return 0;
    };
    let rest_of_line = text[span.end..].split(['\n', '\r']).next().unwrap_or("");
    rest_of_line.matches(separator).count()
}

/// The first separator that leaves one number in each cell. `1,5 2,5` has two cells, and `1,5,2,5`
/// four.
fn separator_of(text: &str, mark: Option<DecimalMark>) -> Separator {
    for separator in [';', '\t', ','] {
        // A decimal comma can share a file with separating ones only inside quotes.
        let is_decimal =
            separator == ',' && mark == Some(DecimalMark::Comma) && !text.contains('"');
        if !is_decimal && text.contains(separator) && separates_numbers(text, separator) {
            return Separator::Character(separator);
        }
    }
    Separator::Blanks
}

/// Whether a separator occurs among the numbers, and leaves only one in each cell.
fn separates_numbers(text: &str, separator: char) -> bool {
    let mut is_used = false;
    for line in cells::lines(text, Separator::Character(separator)).map_while(Result::ok) {
        for cell in line.iter().filter(|cell| cell.is_number()) {
            // Spaces may group thousands, unless they could as well be what separates the cells.
            let may_group = separator == ';' || cell.raw.starts_with('"');
            if !may_group && cell.text.contains([' ', '\t']) {
                return false;
            }
            is_used |= line[line.len() - 1].column() > 0;
        }
    }
    is_used
}
