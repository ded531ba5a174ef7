//! The columns of a table whose cells are set apart by blanks.
//!
//! Full lines are read in order, however they are spaced. Where cells are left blank, only the
//! alignment can tell which, and it must be beyond doubt.

use super::Columns;
use super::cells::{Cell, Kind};
use super::outline::{BodyLine, Outline};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::text::is_one_of;
use std::ops::Range;

/// The titles that a header may have beside its variables: over the names, the relations and the right sides.
const OTHER_TITLES: &[&str] = &[
    "name",
    "row",
    "constraint",
    "rel",
    "relation",
    "op",
    "sign",
    "sense",
    "type",
    "rhs",
    "b",
    "limit",
    "bound",
];

pub fn columns<'a>(outline: &Outline<'a>) -> Result<Columns<'a>, Fault> {
    let body = &outline.body;
    if let Some(cell) = body
        .iter()
        .flat_map(|line| line.entries)
        .find(|cell| !cell.is_number())
    {
        refuse!(cell.raw, "{} is not a number", Quoted(&cell.text));
    }
    if let Some(cell) = body
        .iter()
        .filter(|line| line.rhs.is_none())
        .find_map(|line| line.relation.and(line.end))
    {
        refuse!(cell.raw, "this row has no right-hand side");
    }
    let header = outline
        .heading
        .last()
        .filter(|line| !is_title(line, body))
        .map_or(&[][..], Vec::as_slice);
    let width = body
        .iter()
        .map(|line| line.entries.len())
        .max()
        .unwrap_or(0);
    let short = body.iter().find(|line| line.entries.len() < width);
    let strips = Strips::of(body);

    // Under a header, a line may have blanks even though none is longer.
    if let Some((strips, names)) = strips
        .as_ref()
        .and_then(|strips| Some((strips, strips.titles(header)?)))
    {
        return Ok(Columns {
            is_headed: true,
            names: names.into_iter().map(Some).collect(),
            variables: strips.variables.clone(),
        });
    }
    let variables = match (short, strips) {
        (Some(_), Some(strips)) if strips.spans.len() == width => strips.variables,
        (
            Some(BodyLine {
                label: [_, .., last],
                ..
            }),
            _,
        ) => refuse!(last.raw, "{} is not a number", Quoted(&last.text)),
        (Some(line), _) => refuse!(
            line.cells[0].raw,
            "this line has {} of {width} coefficients, and its alignment does not show which are blank; write each 0",
            line.entries.len()
        ),
        (None, strips) => {
            if let Some(line) = strips.and_then(|strips| strips.staggered()) {
                refuse!(
                    body[line].cells[0].raw,
                    "the alignment of this line suggests blank cells; write each 0"
                );
            }
            vec![(0..width).collect(); body.len()]
        }
    };
    let is_headed = body
        .iter()
        .any(|line| line.relation.is_none() && line.entries.len() == header.len());
    Ok(Columns {
        names: names_in_order(header, width),
        is_headed: is_headed && !header.is_empty(),
        variables,
    })
}

/// The vertical strips that the coefficients stand in.
struct Strips {
    spans: Vec<Range<usize>>,
    /// For each line, the strip of each entry.
    variables: Vec<Vec<usize>>,
}

impl Strips {
    /// `None` unless the table is aligned: no strip has two cells of a line, a label or a relation.
    fn of(body: &[BodyLine]) -> Option<Self> {
        let mut spans: Vec<_> = body
            .iter()
            .flat_map(|line| line.entries)
            .map(|cell| cell.span.clone())
            .collect();
        spans.sort_unstable_by_key(|span| span.start);
        spans.dedup_by(|later, kept| {
            let overlaps = later.start < kept.end;
            kept.end = if overlaps {
                kept.end.max(later.end)
            } else {
                kept.end
            };
            overlaps
        });
        let all = spans.first()?.start..spans.last()?.end;
        let strip = |cell: &Cell| spans.partition_point(|span| span.end <= cell.span.start);
        let line = |line: &BodyLine| {
            let strips: Vec<usize> = line.entries.iter().map(strip).collect();
            let is_clear = line
                .label
                .last()
                .is_none_or(|cell| cell.span.end <= all.start)
                && line.end.is_none_or(|cell| cell.span.start >= all.end);
            (is_clear && strips.is_sorted_by(|a, b| a < b)).then_some(strips)
        };
        let variables = body.iter().map(line).collect::<Option<_>>()?;
        Some(Self { spans, variables })
    }

    /// The header's cell over each strip, if each has exactly one of its own.
    fn titles<'a>(&self, header: &'a [Cell<'a>]) -> Option<Vec<&'a Cell<'a>>> {
        let over = |span: &Range<usize>| {
            let from = header.partition_point(|cell| cell.span.end <= span.start);
            (header.partition_point(|cell| cell.span.start < span.end) == from + 1).then_some(from)
        };
        let indices: Vec<usize> = self.spans.iter().map(over).collect::<Option<_>>()?;
        indices
            .is_sorted_by(|a, b| a < b)
            .then(|| indices.iter().map(|&index| &header[index]).collect())
    }

    /// A line whose k-th entry stands under another line's entry that is not the k-th.
    fn staggered(&self) -> Option<usize> {
        let mut ranks = vec![None; self.spans.len()];
        let mut differs =
            |(rank, &strip): (usize, &usize)| *ranks[strip].get_or_insert(rank) != rank;
        self.variables
            .iter()
            .position(|strips| strips.iter().enumerate().any(&mut differs))
    }
}

/// Whether more than one space parts each cell from the next.
fn is_spaced(cells: &[Cell]) -> bool {
    cells
        .windows(2)
        .all(|pair| pair[1].span.start > pair[0].span.end + 1)
}

/// Whether a line is set like a sentence above a table that is not.
fn is_title(line: &[Cell], body: &[BodyLine]) -> bool {
    let is_prose = line.first().is_some_and(|cell| cell.span.start == 0)
        && (line.len() == 1 || !is_spaced(line));
    let is_indented = |line: &BodyLine| line.entries.first().is_none_or(|cell| cell.span.start > 0);
    let is_wide = |line: &BodyLine| line.entries.len() > 1 && is_spaced(line.entries);
    line.iter().any(Cell::is_number)
        || is_prose && body.iter().all(is_indented) && body.iter().any(is_wide)
}

/// The names in a header that is not aligned. A line with another number of words is a title.
fn names_in_order<'a>(header: &'a [Cell<'a>], width: usize) -> Vec<Option<&'a Cell<'a>>> {
    let is_other =
        |cell: &Cell| matches!(cell.kind, Kind::Relation(_)) || is_one_of(&cell.text, OTHER_TITLES);
    let mut names = header;
    while let [rest @ .., last] = names
        && names.len() > width
        && is_other(last)
    {
        names = rest;
    }
    if let [corner, rest @ ..] = names
        && rest.len() == width
        && (is_other(corner) || is_spaced(header) && corner.span.start == 0)
    {
        names = rest;
    }
    if names.len() == width {
        names.iter().map(Some).collect()
    } else {
        vec![None; width]
    }
}
