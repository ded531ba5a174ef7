//! The columns of a table whose cells are counted by separators.
//!
//! The variables' columns lie between the labels and the relations. A row with no name may also
//! begin at once in the labels' column, and so be one cell shorter than the objective.

use super::cells::TableCell;
use super::outline::{BodyLine, Outline, Placement};
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub fn place<'a>(outline: &mut Outline<'a>, context: &mut Context) -> Result<Placement<'a>, Fault> {
    let band = Band::find(outline, context)?;
    let mut variables = Vec::new();
    for line in &outline.body {
        variables.push(band.columns_of(line)?);
    }

    // A column is a variable if it has a coefficient or a name.
    let mut names: BTreeMap<usize, Option<&TableCell>> = BTreeMap::new();
    for &column in variables.iter().flatten() {
        names.insert(column, None);
    }
    let is_title = outline.header.len() == 1 && names.len() > 1;
    let shift = usize::from(band.header_lacks_corner(outline.header));
    for cell in outline.header {
        if !is_title && band.contains(cell.column() + shift) {
            names.insert(cell.column() + shift, Some(cell));
        }
    }

    // Number the variables from the left.
    let used: Vec<usize> = names.keys().copied().collect();
    for column in variables.iter_mut().flatten() {
        *column = used.partition_point(|other| other < column);
    }
    Ok(Placement {
        is_headed: names.values().any(Option::is_some),
        names: names.into_values().collect(),
        variables,
    })
}

/// The columns that the variables may have.
struct Band {
    /// The first column after the labels.
    start: usize,
    /// The column of the relations.
    end: usize,
    /// Whether every row begins in the labels' column, and so has its relation one column early.
    rows_are_short: bool,
}

impl Band {
    fn find(outline: &mut Outline, context: &mut Context) -> Result<Self, Fault> {
        let body = &outline.body;
        let labels = body.iter().filter_map(|line| line.label.first());
        let start = labels.map(|cell| cell.column() + 1).min().unwrap_or(0);
        let past_entries = outline
            .entries()
            .map(|cell| cell.column() + 1)
            .max()
            .unwrap_or(0);
        let past_header = outline.header.last().map_or(0, |cell| cell.column() + 1);
        let relations = body.iter().filter_map(relation_column).max();
        let end = relations
            .unwrap_or(past_entries.max(past_header))
            .max(start);
        let mut band = Self {
            start,
            end,
            rows_are_short: false,
        };

        // One of the longest rows may begin with a number in the labels' column. That is a
        // coefficient if the objective reaches one column further, and else it may be a name.
        let is_early =
            |line: &&BodyLine| band.starts_early(line) && relation_column(line) == Some(end);
        let Some(early) = body.iter().find(is_early) else {
            return Ok(band);
        };
        if past_entries == end + 1 {
            band.rows_are_short = true;
            band.end += 1;
        } else {
            let example = &early.entries[0];
            band.take_numbers_for_names(outline, example, context)?;
        }
        Ok(band)
    }

    fn contains(&self, column: usize) -> bool {
        (self.start..self.end).contains(&column)
    }

    fn starts_early(&self, line: &BodyLine) -> bool {
        line.entries
            .first()
            .is_some_and(|cell| cell.column() < self.start)
    }

    /// The rows have a number where the objective has its label, and the objective is no longer
    /// than they are. Either they are numbered, or they have no names and the last cost is missing.
    fn take_numbers_for_names(
        &self,
        outline: &mut Outline,
        example: &TableCell,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let mut are_numbered = true;
        let mut seen = FxHashSet::default();
        for line in &mut outline.body {
            if let Some(first) = line.entries.first()
                && first.column() + 1 == self.start
            {
                let is_whole = first.text.bytes().all(|byte| byte.is_ascii_digit());
                are_numbered &= is_whole && seen.insert(&first.text);
                (line.label, line.entries) = line.entries.split_at(1);
            }
        }

        let last_title = outline.header.last();
        let has_header = last_title.is_some_and(|cell| cell.column() + 1 >= self.end);
        if !are_numbered || !has_header {
            refuse!(
                example.raw,
                "{} may be a row's name or its first coefficient; begin names with a letter, or \
                 give every cost",
                Quoted(&example.text)
            );
        }
        context.warn(Topic::OddName, example.raw, || {
            "the numbers in the first column are read as the rows' names".to_owned()
        });
        Ok(())
    }

    /// The column that each of a line's entries belongs in.
    fn columns_of(&self, line: &BodyLine) -> Result<Vec<usize>, Fault> {
        let mut shift = 0;
        if let Some(relation) = line.relation_cell() {
            let is_short = line.label.is_empty() && relation.column() + 1 == self.end;
            shift = usize::from(is_short && (self.rows_are_short || self.starts_early(line)));
            if relation.column() + shift != self.end {
                refuse!(
                    relation.raw,
                    "this relation is not in the same column as the others, so a row has too few \
                     or too many cells"
                );
            }
        }
        if let Some(label) = line.label.first()
            && label.column() >= self.start
        {
            return Err(label.not_a_number());
        }

        let mut columns = Vec::with_capacity(line.entries.len());
        for cell in line.entries {
            if !self.contains(cell.column() + shift) {
                let number = Quoted(&cell.text);
                refuse!(cell.raw, "{number} is outside the variables' columns");
            }
            columns.push(cell.column() + shift);
        }
        Ok(columns)
    }

    /// Whether the header has its first variable's name over the labels.
    fn header_lacks_corner(&self, header: &[TableCell]) -> bool {
        let (Some(first), Some(last)) = (header.first(), header.last()) else {
            return false;
        };
        let width = self.end - self.start;
        let starts_early = first.column() + 1 == self.start;
        let stops_early = width > 1 && header.len() == width && last.column() + 2 == self.end;
        starts_early && (stops_early || self.rows_are_short && header.len() != width + 1)
    }
}

fn relation_column(line: &BodyLine) -> Option<usize> {
    line.relation_cell().map(TableCell::column)
}
