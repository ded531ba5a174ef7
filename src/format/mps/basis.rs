//! MPS basis files, which list how a basis differs from that of the slacks.
//!
//! | Record | Meaning |
//! |---|---|
//! | `XU column row` | the column is basic, and the row's sum is at its upper bound |
//! | `XL column row` | the same, at its lower bound |
//! | `UL column` | the column is at its upper bound |
//! | `LL column` | the column is at its lower bound, as is any that is not listed |

use super::records::{self, Layout, Record};
use crate::format::WriteError;
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::text::is_plain;
use crate::model::{Basis, Bounds, Place, Problem};
use rustc_hash::FxHashMap;

const NAME_WIDTH: usize = 8;

pub fn read_basis(text: &str, problem: &Problem) -> Result<Basis, Fault> {
    read(text, Layout::Free, problem).or_else(|free| {
        read(text, Layout::Fixed, problem).map_err(|fixed| records::later(text, free, fixed))
    })
}

/// The columns or the rows, each of which a file may place once.
struct Members<'p> {
    kind: &'static str,
    /// `None` once it is placed.
    unplaced: FxHashMap<&'p str, Option<(usize, &'p Bounds)>>,
    places: Vec<Place>,
}

impl<'p> Members<'p> {
    fn new(
        kind: &'static str,
        members: impl Iterator<Item = (&'p String, &'p Bounds)>,
        places: Vec<Place>,
    ) -> Self {
        let unplaced = members
            .enumerate()
            .map(|(index, (name, bounds))| (name.as_str(), Some((index, bounds))));
        Self {
            kind,
            unplaced: unplaced.collect(),
            places,
        }
    }

    /// Some solvers write XL for every row that has one bound, so a place gives way to the bounds.
    fn put(&mut self, name: &str, place: Place) -> Result<(), Fault> {
        match self.unplaced.get_mut(name).map(Option::take) {
            Some(Some((index, bounds))) => self.places[index] = place.within(bounds),
            Some(None) => refuse!(name, "{} {} is listed twice", self.kind, Quoted(name)),
            None => refuse!(name, "the problem has no {} {}", self.kind, Quoted(name)),
        }
        Ok(())
    }
}

fn read(text: &str, layout: Layout, problem: &Problem) -> Result<Basis, Fault> {
    let slacks = Basis::of_slacks(problem);
    let mut columns = Members::new(
        "column",
        problem.variables().iter().map(|it| (&it.name, &it.bounds)),
        slacks.variables,
    );
    let mut rows = Members::new(
        "row",
        problem.rows().iter().map(|it| (&it.name, &it.bounds)),
        slacks.rows,
    );
    let (mut rest, mut record) = (text, Record::default());
    while record.advance(&mut rest) {
        let code = record.fields()[0].to_ascii_uppercase();
        if record.is_comment() || code == "NAME" {
            continue;
        } else if code == "ENDATA" {
            return Ok(Basis {
                variables: columns.places,
                rows: rows.places,
            });
        } else if layout == Layout::Fixed {
            record.cut_by_columns()?;
        }
        // Clp adds each column's value, after a dummy name if there is no row.
        match (code.as_str(), &record.fields()[1..]) {
            ("XU" | "XL", [column, row] | [column, row, _]) => {
                columns.put(column, Place::Basic)?;
                rows.put(
                    row,
                    if code == "XU" {
                        Place::Upper
                    } else {
                        Place::Lower
                    },
                )?;
            }
            ("UL" | "LL" | "BS", [column] | [column, "_dummy_"] | [column, "_dummy_", _]) => {
                // BS is Clp's mark for a column between its bounds, which a basis puts on one of them.
                columns.put(
                    column,
                    if code == "UL" {
                        Place::Upper
                    } else {
                        Place::Lower
                    },
                )?;
            }
            _ => refuse!(
                record.line.trim(),
                "a basis has XU or XL with a column and a row, or UL or LL with a column"
            ),
        }
    }
    Err(Fault::at_end(
        text,
        "the file ends without ENDATA; it may have been cut off",
    ))
}

/// Writes a basis of a problem as an MPS basis file.
pub fn write_basis(problem: &Problem, basis: &Basis) -> Result<String, WriteError> {
    if !basis.fits(problem) {
        return Err(WriteError::new("the basis is not one of this problem"));
    }
    let mut nonbasic = problem
        .rows()
        .iter()
        .zip(&basis.rows)
        .filter(|(_, place)| **place != Place::Basic);
    let mut records = Vec::new();
    for (variable, place) in problem.variables().iter().zip(&basis.variables) {
        match place {
            Place::Basic => records.extend(nonbasic.next().map(|(row, place)| {
                // QSopt_ex refuses XU for a row that is not a range. With one bound, XL can only mean that bound.
                let is_range = row.bounds.lower.is_some() && !row.bounds.is_fixed();
                (
                    if *place == Place::Upper && is_range {
                        "XU"
                    } else {
                        "XL"
                    },
                    &*variable.name,
                    &*row.name,
                )
            })),
            Place::Upper => records.push(("UL", &variable.name, "")),
            Place::Lower | Place::Zero => {}
        }
    }
    let names = || records.iter().flat_map(|&(_, column, row)| [column, row]);
    let fits_columns = names().all(|name| name.chars().count() <= NAME_WIDTH);
    if let Some(name) = names().find(|name| !is_plain(name) || name.contains(' ') && !fits_columns)
    {
        return Err(WriteError::new(format_args!(
            "a basis file cannot hold the name {}: spaces need every name to fit {NAME_WIDTH} columns",
            Quoted(name)
        )));
    }
    let name = problem.name().split_whitespace().next().unwrap_or("LP");
    let line = |(code, column, row): &(&str, &str, &str)| {
        format!(" {code} {column:NAME_WIDTH$}  {row}")
            .trim_end()
            .to_owned()
            + "\n"
    };
    Ok(format!(
        "NAME          {name}\n{}ENDATA\n",
        records.iter().map(line).collect::<String>()
    ))
}
