//! The columns of a table whose cells are counted by separators.

use super::Columns;
use super::cells::Cell;
use super::outline::{BodyLine, Outline};
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::ops::Range;

fn column(cell: &Cell) -> usize {
    cell.span.start
}

/// The variables' columns lie between the labels and the relations. A row with no name may also
/// begin at once in the labels' column, and so be one cell shorter than the objective.
pub fn columns<'a>(outline: &mut Outline<'a>, context: &mut Context) -> Result<Columns<'a>, Fault> {
    let labels = outline
        .body
        .iter()
        .filter_map(|line| line.label.first())
        .map(column)
        .min();
    let first = labels.map_or(0, |labels| labels + 1);
    let starts_early = |line: &BodyLine| {
        line.entries
            .first()
            .is_some_and(|cell| column(cell) < first)
    };
    let end_of = |line: &BodyLine| line.end.filter(|_| line.relation.is_some()).map(column);
    let past_entries = outline
        .body
        .iter()
        .filter_map(|line| line.entries.last())
        .map(|cell| column(cell) + 1)
        .max();
    let past_ends = outline.body.iter().filter_map(end_of).max();
    let header = outline.heading.last().map_or(&[][..], Vec::as_slice);
    let past_header = || header.last().map_or(0, |cell| column(cell) + 1);
    let mut end = past_ends
        .unwrap_or_else(|| past_entries.unwrap_or(0).max(past_header()))
        .max(first);

    let mut unnamed = false;
    if let Some(early) = outline
        .body
        .iter()
        .find(|line| starts_early(line) && end_of(line) == Some(end))
    {
        unnamed = past_entries == Some(end + 1);
        if unnamed {
            end += 1;
        } else {
            take_numbers_for_names(outline, &early.entries[0], first, end, context)?;
        }
    }

    // The header's cell for each column that is used.
    let mut used: BTreeMap<usize, Option<&Cell>> = BTreeMap::new();
    let mut places = Vec::new();
    for line in &outline.body {
        let is_short = end_of(line).is_some_and(|at| at + 1 == end) && line.label.is_empty();
        let shift = usize::from(is_short && (unnamed || starts_early(line)));
        if let Some(cell) = line
            .end
            .filter(|_| end_of(line).is_some_and(|at| at + shift != end))
        {
            refuse!(
                cell.raw,
                "this relation is not in the same column as the others, so a row has too few or too many cells"
            );
        }
        if let Some(cell) = line.label.first().filter(|cell| column(cell) >= first) {
            refuse!(cell.raw, "{} is not a number", Quoted(&cell.text));
        }
        if let Some(cell) = line
            .entries
            .iter()
            .find(|cell| !(first..end).contains(&(column(cell) + shift)))
        {
            refuse!(
                cell.raw,
                "{} is outside the variables' columns",
                Quoted(&cell.text)
            );
        }
        places.push(
            line.entries
                .iter()
                .map(|cell| column(cell) + shift)
                .collect::<Vec<_>>(),
        );
    }
    used.extend(places.iter().flatten().map(|&place| (place, None)));
    used.extend(
        header_names(header, first..end, used.len(), unnamed)
            .map(|(place, cell)| (place, Some(cell))),
    );
    let order: Vec<usize> = used.keys().copied().collect();
    places
        .iter_mut()
        .flatten()
        .for_each(|place| *place = order.partition_point(|other| other < place));
    Ok(Columns {
        is_headed: used.values().any(Option::is_some),
        names: used.into_values().collect(),
        variables: places,
    })
}

/// The rows have a number where the objective has its label, and the objective is no longer than they are.
/// Either they are numbered, or they have no names and the last cost is missing.
fn take_numbers_for_names(
    outline: &mut Outline,
    example: &Cell,
    first: usize,
    end: usize,
    context: &mut Context,
) -> Result<(), Fault> {
    let is_named = |line: &BodyLine| {
        line.entries
            .first()
            .is_some_and(|cell| column(cell) + 1 == first)
    };
    let mut seen = FxHashSet::default();
    let mut names = outline
        .body
        .iter()
        .filter(|line| is_named(line))
        .map(|line| &line.entries[0].text);
    let are_numbered =
        names.all(|name| name.bytes().all(|byte| byte.is_ascii_digit()) && seen.insert(name));
    let has_header = outline
        .heading
        .last()
        .and_then(|header| header.last())
        .is_some_and(|cell| column(cell) + 1 >= end);
    if !are_numbered || !has_header {
        refuse!(
            example.raw,
            "{} may be a row's name or its first coefficient; begin names with a letter, or give every cost",
            Quoted(&example.text)
        );
    }
    context.warn(Topic::OddName, example.raw, || {
        "the numbers in the first column are read as the rows' names".to_owned()
    });
    for line in outline.body.iter_mut().filter(|line| is_named(line)) {
        (line.label, line.entries) = line.entries.split_at(1);
    }
    Ok(())
}

/// The header's cells with their variables' columns. A title has none, and a header may lack its corner cell.
fn header_names<'a>(
    header: &'a [Cell<'a>],
    columns: Range<usize>,
    variables: usize,
    unnamed_rows: bool,
) -> impl Iterator<Item = (usize, &'a Cell<'a>)> {
    let starts_early = header
        .first()
        .is_some_and(|cell| column(cell) + 1 == columns.start);
    let stops_early = header.len() == columns.len()
        && header
            .last()
            .is_some_and(|cell| column(cell) + 2 == columns.end);
    let shift = usize::from(
        starts_early
            && (stops_early && header.len() > 1
                || unnamed_rows && header.len() != columns.len() + 1),
    );
    let is_title = header.len() == 1 && variables > 1;
    let placed = header.iter().map(move |cell| (column(cell) + shift, cell));
    placed.filter(move |(place, _)| !is_title && columns.contains(place))
}
