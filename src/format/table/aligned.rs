//! The columns of a table whose cells are set apart by blanks.
//!
//! Full lines are read in order, however they are spaced. Where cells are left blank, only the
//! alignment can tell which, and it must be beyond doubt.

use super::cells::{CellKind, TableCell};
use super::outline::{BodyLine, Outline, Placement};
use crate::format::error::{Fault, refuse};
use crate::format::text::is_one_of;
use std::ops::Range;

/// The titles that a header may have beside its variables: over the names, the relations and the
/// right sides.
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

pub fn place<'a>(outline: &Outline<'a>) -> Result<Placement<'a>, Fault> {
    let body = &outline.body;
    if let Some(cell) = outline.entries().find(|cell| !cell.is_number()) {
        return Err(cell.not_a_number());
    }
    for line in body {
        if let (Some(relation), None) = (line.relation_cell(), line.rhs) {
            refuse!(relation.raw, "this row has no right-hand side");
        }
    }
    let header = if is_title(outline.header, body) {
        &[]
    } else {
        outline.header
    };

    // Under a header, a line may have blanks even though none is longer.
    let strips = Strips::of(outline);
    if let Some(strips) = &strips
        && let Some(names) = strips.titles(header)
    {
        return Ok(Placement {
            names,
            is_headed: true,
            variables: strips.variables.clone(),
        });
    }

    let lengths = body.iter().map(|line| line.entries.len());
    let width = lengths.max().unwrap_or(0);
    let names_each_cost =
        |line: &BodyLine| line.is_objective() && line.entries.len() == header.len();
    Ok(Placement {
        names: names_in_order(header, width),
        is_headed: !header.is_empty() && body.iter().any(names_each_cost),
        variables: variables_without_header(body, width, strips)?,
    })
}

/// The variable of each entry, when the longest line has all `width` of them.
fn variables_without_header(
    body: &[BodyLine],
    width: usize,
    strips: Option<Strips>,
) -> Result<Vec<Vec<usize>>, Fault> {
    let Some(short) = body.iter().find(|line| line.entries.len() < width) else {
        if let Some(line) = strips.and_then(|strips| strips.staggered()) {
            refuse!(
                body[line].cells[0].raw,
                "the alignment of this line suggests blank cells; write each 0"
            );
        }
        return Ok(vec![(0..width).collect(); body.len()]);
    };
    if let Some(strips) = strips
        && strips.spans.len() == width
    {
        return Ok(strips.variables);
    }

    // A mistyped first coefficient passes for the last word of the label.
    if let [_, .., last] = short.label {
        return Err(last.not_a_number());
    }
    refuse!(
        short.cells[0].raw,
        "this line has {} of {width} coefficients, and its alignment does not show which are \
         blank; write each 0",
        short.entries.len()
    )
}

/// The vertical strips that the coefficients stand in.
struct Strips {
    spans: Vec<Range<usize>>,
    /// For each line, the strip of each entry.
    variables: Vec<Vec<usize>>,
}

impl Strips {
    /// `None` unless the table is aligned: no strip has two cells of a line, a label or a relation.
    fn of(outline: &Outline) -> Option<Self> {
        // Cells that overlap are in one strip.
        let mut cells: Vec<_> = outline.entries().map(|cell| &cell.span).collect();
        cells.sort_by_cached_key(|span| span.start);
        let mut spans: Vec<Range<usize>> = Vec::new();
        for cell in cells {
            match spans.last_mut() {
                Some(strip) if cell.start < strip.end => strip.end = strip.end.max(cell.end),
                _ => spans.push(cell.clone()),
            }
        }

        let left = spans.first()?.start;
        let right = spans.last()?.end;
        let strip_of = |cell: &TableCell| spans.partition_point(|span| span.end <= cell.column());
        let mut variables = Vec::new();
        for line in &outline.body {
            let strips: Vec<usize> = line.entries.iter().map(strip_of).collect();
            if !strips.is_sorted_by(|a, b| a < b)
                || line.label.last().is_some_and(|cell| cell.span.end > left)
                || line.end.is_some_and(|cell| cell.column() < right)
            {
                return None;
            }
            variables.push(strips);
        }
        Some(Self { spans, variables })
    }

    /// The header's cell over each strip, if each has exactly one of its own.
    fn titles<'a>(&self, header: &'a [TableCell<'a>]) -> Option<Vec<Option<&'a TableCell<'a>>>> {
        let mut titles = Vec::new();
        let mut first_free = 0;
        for span in &self.spans {
            let from = header.partition_point(|cell| cell.span.end <= span.start);
            let to = header.partition_point(|cell| cell.span.start < span.end);
            if to != from + 1 || from < first_free {
                return None;
            }
            titles.push(Some(&header[from]));
            first_free = to;
        }
        Some(titles)
    }

    /// A line whose k-th entry stands under another line's entry that is not the k-th.
    fn staggered(&self) -> Option<usize> {
        let mut ranks = vec![None; self.spans.len()];
        for (line, strips) in self.variables.iter().enumerate() {
            for (rank, &strip) in strips.iter().enumerate() {
                if *ranks[strip].get_or_insert(rank) != rank {
                    return Some(line);
                }
            }
        }
        None
    }
}

/// Whether more than one space parts each cell from the next.
fn is_spaced(cells: &[TableCell]) -> bool {
    cells
        .windows(2)
        .all(|pair| pair[1].span.start > pair[0].span.end + 1)
}

/// Whether a line is set like a sentence above a table that is not.
fn is_title(line: &[TableCell], body: &[BodyLine]) -> bool {
    let is_prose = line.first().is_some_and(|cell| cell.span.start == 0)
        && (line.len() == 1 || !is_spaced(line));
    let is_indented = |line: &BodyLine| line.entries.first().is_none_or(|cell| cell.span.start > 0);
    let is_wide = |line: &BodyLine| line.entries.len() > 1 && is_spaced(line.entries);
    line.iter().any(TableCell::is_number)
        || is_prose && body.iter().all(is_indented) && body.iter().any(is_wide)
}

/// The names in a header that is not aligned. A line with another number of words is a title.
fn names_in_order<'a>(header: &'a [TableCell<'a>], width: usize) -> Vec<Option<&'a TableCell<'a>>> {
    let is_other = |cell: &TableCell| {
        matches!(cell.kind, CellKind::Relation(_)) || is_one_of(&cell.text, OTHER_TITLES)
    };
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
