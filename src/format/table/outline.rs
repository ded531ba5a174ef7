//! The parts of a problem's table: titles, the header, the objective and the rows.

use super::cells::{self, Cell, Kind, Separator};
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::text::is_one_of;
use crate::model::Sense;
use std::cmp::Ordering;

/// Lines that a paper puts between the objective and the rows.
const CAPTIONS: &[&str] = &["subject to", "s.t.", "st", "such that", "constraints"];

/// The objective or a row.
pub struct BodyLine<'a> {
    pub cells: &'a [Cell<'a>],
    /// The cells before the coefficients.
    pub label: &'a [Cell<'a>],
    /// The coefficients.
    pub entries: &'a [Cell<'a>],
    /// The relation's cell; or the objective's direction, if that comes last.
    pub end: Option<&'a Cell<'a>>,
    /// `None` for the objective.
    pub relation: Option<Ordering>,
    pub rhs: Option<&'a Cell<'a>>,
}

pub struct Outline<'a> {
    pub sense: Sense,
    /// The lines above the body. The last of them may be the header.
    pub heading: &'a [Vec<Cell<'a>>],
    pub body: Vec<BodyLine<'a>>,
}

fn sense_of(line: &[Cell]) -> Option<Sense> {
    line.iter().find_map(|cell| {
        if let Kind::Sense(sense) = cell.kind {
            Some(sense)
        } else {
            None
        }
    })
}

/// The position of a line's relation, if it is a row. A header may have `<=` over the relations.
fn relation_of(line: &[Cell]) -> Option<(usize, Ordering)> {
    let relation = |(index, cell): (usize, &Cell)| {
        if let Kind::Relation(it) = cell.kind {
            Some((index, it))
        } else {
            None
        }
    };
    line.iter()
        .enumerate()
        .find_map(relation)
        .filter(|&(index, _)| index <= 1 || line.iter().any(Cell::is_number))
}

pub fn is_row(line: &[Cell]) -> bool {
    relation_of(line).is_some()
}

fn is_objective(line: &[Cell]) -> bool {
    sense_of(line).is_some() && !is_row(line) && line.iter().any(Cell::is_number)
}

/// Whether a line is an objective with nothing but numbers after its label.
pub fn is_plain_objective(line: &[Cell]) -> bool {
    let plain = |line: BodyLine| {
        line.entries
            .iter()
            .all(|cell| cell.is_number() && !cell.text.ends_with(','))
            && line.label.iter().all(|cell| {
                !cell
                    .text
                    .contains(|it: char| it == '+' || it.is_ascii_digit())
            })
    };
    is_objective(line) && BodyLine::objective(line, usize::MAX).is_ok_and(plain)
}

impl<'a> BodyLine<'a> {
    /// `longest` is the most cells that a label may have.
    fn labelled(cells: &'a [Cell<'a>], before_end: &'a [Cell<'a>], longest: usize) -> Self {
        let length = before_end
            .iter()
            .take(longest)
            .take_while(|cell| !cell.is_number())
            .count();
        let (label, entries) = before_end.split_at(length);
        Self {
            cells,
            label,
            entries,
            end: cells.get(before_end.len()),
            relation: None,
            rhs: None,
        }
    }

    /// `max 2 3`, or `profit 2 3 -> max`.
    fn objective(cells: &'a [Cell<'a>], longest: usize) -> Result<Self, Fault> {
        let is_sense = |cell: &Cell| matches!(cell.kind, Kind::Sense(_));
        let before_end = match cells {
            [before @ .., arrow, last]
                if is_sense(last) && is_one_of(&arrow.text, &["->", "→"]) =>
            {
                before
            }
            [before @ .., last] if is_sense(last) && !before.is_empty() => before,
            _ => cells,
        };
        let line = Self::labelled(cells, before_end, longest);
        if let Some(second) = cells.iter().filter(|cell| is_sense(cell)).nth(1) {
            refuse!(second.raw, "the objective has two directions");
        }
        Ok(line)
    }

    fn row(
        cells: &'a [Cell<'a>],
        (at, relation): (usize, Ordering),
        longest: usize,
    ) -> Result<Self, Fault> {
        if let Some(extra) = cells.get(at + 2) {
            refuse!(
                extra.raw,
                "a row ends with its relation and one number, but {} follows",
                Quoted(&extra.text)
            );
        }
        Ok(Self {
            relation: Some(relation),
            rhs: cells.get(at + 1),
            ..Self::labelled(cells, &cells[..at], longest)
        })
    }

    /// The label's words, without the objective's direction. Empty if there are none.
    pub fn name(&self) -> String {
        let word = |cell: &'a Cell<'a>| match cells::sense(&cell.text) {
            Some((_, name)) if self.relation.is_none() => name,
            _ => cell
                .text
                .strip_suffix(':')
                .filter(|name| !name.is_empty())
                .unwrap_or(&cell.text),
        };
        self.label
            .iter()
            .map(word)
            .collect::<Vec<_>>()
            .join(" ")
            .trim()
            .to_owned()
    }

    pub fn numbers(&self) -> impl Iterator<Item = &'a Cell<'a>> + use<'a> {
        self.entries.iter().chain(self.rhs)
    }
}

impl<'a> Outline<'a> {
    pub fn of(
        lines: &'a [Vec<Cell<'a>>],
        separator: Separator,
        context: &mut Context,
    ) -> Result<Self, Fault> {
        let objective = objective_index(lines)?;
        let start = lines[..objective]
            .iter()
            .position(|line| is_row(line))
            .unwrap_or(objective);
        let heading = &lines[..start];
        let longest = if separator == Separator::Blanks {
            usize::MAX
        } else {
            1
        };
        let last_column = lines
            .iter()
            .filter_map(|line| line.get(relation_of(line)?.0 + 1))
            .map(|rhs| rhs.span.start)
            .max();
        let mut body = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let line = if index < start {
                line
            } else {
                without_remarks(line, last_column, context)
            };
            let numbers = line.iter().filter(|cell| cell.is_number()).count();
            if index == objective {
                // A spreadsheet may fill the objective's right-hand side with 0.
                let is_filler = |cell: &Cell| {
                    separator != Separator::Blanks
                        && Some(cell.span.start) == last_column
                        && cell.text == "0"
                };
                let length = line.len() - usize::from(line.last().is_some_and(is_filler));
                body.push(BodyLine::objective(&line[..length], longest)?);
            } else if let Some(relation) = relation_of(line) {
                body.push(BodyLine::row(line, relation, longest)?);
            } else if if index < start {
                numbers >= 2 && numbers + 1 >= line.len()
            } else {
                numbers > 0
            } {
                refuse!(
                    line[line.len() - 1].raw,
                    "this line has numbers but no relation: a row needs <=, >= or ="
                );
            } else if index > start && !is_caption(line) {
                context.warn(Topic::IgnoredText, line[0].raw, || {
                    "this line has no numbers, and is ignored".to_owned()
                });
            }
        }
        Ok(Self {
            sense: sense_of(&lines[objective]).unwrap_or_default(),
            heading,
            body,
        })
    }
}

/// A line of numbers without the words that stand to the right of every right-hand side.
fn without_remarks<'a>(
    line: &'a [Cell<'a>],
    last_column: Option<usize>,
    context: &mut Context,
) -> &'a [Cell<'a>] {
    let is_remark = |cell: &&Cell| {
        cell.kind == Kind::Name && last_column.is_some_and(|last| cell.span.start > last)
    };
    let (kept, remarks) =
        line.split_at(line.len() - line.iter().rev().take_while(is_remark).count());
    let Some(remark) = remarks
        .first()
        .filter(|_| kept.last().is_some_and(Cell::is_number))
    else {
        return line;
    };
    context.warn(Topic::Remark, remark.raw, || {
        format!("the remark {} is ignored", Quoted(&remark.text))
    });
    kept
}

fn is_caption(line: &[Cell]) -> bool {
    is_one_of(
        line.iter()
            .map(|cell| &*cell.text)
            .collect::<Vec<_>>()
            .join(" ")
            .trim_end_matches(':'),
        CAPTIONS,
    )
}

/// The line with a direction and numbers, or else the one with a direction alone.
fn objective_index(lines: &[Vec<Cell>]) -> Result<usize, Fault> {
    // `Max profit 2025` is a title if it stands over a header.
    let is_title = |index: usize| {
        let numbers = |line: &Vec<Cell>| line.iter().filter(|cell| cell.is_number()).count();
        matches!(&lines[index..], [line, header, next, ..] if index == 0 && numbers(line) == 1 && numbers(header) == 0 && is_objective(next))
    };
    let tests: [fn(&[Cell]) -> bool; 3] = [is_plain_objective, is_objective, |line| {
        line.len() == 1 && sense_of(line).is_some()
    }];
    for test in tests {
        let mut found = (0..lines.len()).filter(|&index| test(&lines[index]) && !is_title(index));
        match (found.next(), found.next()) {
            (Some(_), Some(second)) => {
                refuse!(lines[second][0].raw, "a second objective; a table has one")
            }
            (Some(index), None) => return Ok(index),
            (None, _) => {}
        }
    }
    let costs = lines
        .iter()
        .filter(|line| matches!(line[0].kind, Kind::Sense(_)))
        .flat_map(|line| &line[1..]);
    if let Some(cell) = costs.into_iter().find(|cell| {
        !cell.text.starts_with(char::is_alphabetic) && cell.text.contains(char::is_numeric)
    }) {
        refuse!(cell.raw, "{} is not a number", Quoted(&cell.text));
    }
    let cause =
        "the table has no objective: a row that begins with min or max, and goes on with the costs";
    Err(lines.first().map_or_else(
        || Fault::of_file(cause),
        |line| Fault::at(line[0].raw, cause),
    ))
}
