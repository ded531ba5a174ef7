//! A table of numbers alone.

use super::cells::{self, Cell, Separator};
use super::numbers::Numbers;
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Spot, refuse};
use crate::format::{DecimalMark, limits};
use crate::number::Rational;
use std::collections::BTreeSet;

/// Reads the rows of a matrix. Lines above it that begin with a word are titles.
pub fn read_matrix(text: &str, context: &mut Context) -> Result<Vec<Vec<Rational>>, Fault> {
    let separator = separator_of(text, context.options.decimal_mark);
    let all = cells::lines(text, separator).collect::<Result<Vec<_>, _>>()?;
    let is_title =
        |line: &&Vec<Cell>| 2 * line.iter().filter(|cell| cell.is_number()).count() < line.len();
    let (titles, lines) = all.split_at(
        all.iter()
            .take_while(|line| !line[0].is_number())
            .take_while(is_title)
            .count(),
    );
    if lines.is_empty() {
        return Err(Fault::of_file("the file has no line of numbers"));
    }
    if let Some(line) = titles.iter().find(|line| line.iter().any(Cell::is_number)) {
        context.warn(Topic::IgnoredText, line[0].raw, || {
            "this line is taken for a title, and is ignored".to_owned()
        });
    }
    let place = |(rank, cell): (usize, &Cell)| {
        if separator == Separator::Blanks {
            rank
        } else {
            cell.span.start
        }
    };
    let used: BTreeSet<usize> = lines
        .iter()
        .flat_map(|line| line.iter().enumerate().map(place))
        .collect();
    let used = Vec::from_iter(used);
    if used.len().saturating_mul(lines.len()) > limits::TABLE_CELLS {
        return Err(Fault::of_file(format!(
            "the matrix has more than the limit of {} cells",
            limits::TABLE_CELLS
        )));
    }
    let numbers = Numbers::new(lines.iter().flatten(), separator, context);
    let mut rows = Vec::new();
    for line in lines {
        let mut row = vec![Rational::ZERO; used.len()];
        for (rank, cell) in line.iter().enumerate() {
            row[used.partition_point(|&other| other < place((rank, cell)))] =
                numbers.value(cell, context)?;
        }
        let last = &line[line.len() - 1];
        let count = match separator {
            Separator::Blanks => line.len(),
            Separator::Character(separator) => {
                last.span.end + empty_cells_after(text, last, separator)
            }
        };
        let needed = used[used.len() - 1] + 1;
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

fn empty_cells_after(text: &str, cell: &Cell, separator: char) -> usize {
    let end = Spot::of(cell.raw)
        .within(text)
        .map_or(text.len(), |span| span.end);
    text[end..]
        .chars()
        .take_while(|it| !matches!(it, '\n' | '\r'))
        .filter(|&it| it == separator)
        .count()
}

/// The first separator that leaves one number in each cell. `1,5 2,5` has two cells, and `1,5,2,5` four.
fn separator_of(text: &str, mark: Option<DecimalMark>) -> Separator {
    let fits = |&separator: &char| {
        let lines = cells::lines(text, Separator::Character(separator)).map_while(Result::ok);
        let mut lines = lines
            .filter(|line| line.iter().any(Cell::is_number))
            .peekable();
        // Spaces may group thousands, unless they could as well be what separates the cells.
        let is_single = |cell: &Cell| {
            separator == ';' || cell.raw.starts_with('"') || !cell.text.contains([' ', '\t'])
        };
        let mut is_used = false;
        lines.peek().is_some()
            && lines.all(|line| {
                is_used |= line.iter().any(|cell| cell.span.start > 0);
                line.iter().filter(|cell| cell.is_number()).all(is_single)
            })
            && is_used
    };
    let candidates = [';', '\t', ',']
        .into_iter()
        .filter(|&it| it != ',' || mark != Some(DecimalMark::Comma) || text.contains('"'));
    candidates
        .filter(|&it| text.contains(it))
        .find(fits)
        .map_or(Separator::Blanks, Separator::Character)
}
