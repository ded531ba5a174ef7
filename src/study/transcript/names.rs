//! The refusal of names that the run does not have.

use super::Transcript;
use super::content::{Item, Name, PRODUCT};
use super::replay::Replay;
use crate::format::ReadError;
use crate::model::Names;
use std::collections::BTreeSet;

/// The most names that an error lists.
const LISTED: usize = 30;

/// Names of one kind, in the order in which they were met.
#[derive(Default)]
struct Known<'a> {
    set: BTreeSet<&'a str>,
    order: Vec<&'a str>,
}

impl<'a> Known<'a> {
    fn add(&mut self, names: impl IntoIterator<Item = &'a (impl AsRef<str> + ?Sized + 'a)>) {
        self.order.extend(
            names
                .into_iter()
                .map(AsRef::as_ref)
                .filter(|name| self.set.insert(name)),
        );
    }

    /// Passes a known name, or a set of them joined by `+`.
    fn require(&self, transcript: &Transcript, name: &Name, kind: &str) -> Result<(), ReadError> {
        // A name may itself hold a `+`, so the pieces are gathered until they make one.
        let rest = name
            .text
            .split('+')
            .fold(None, |open: Option<String>, piece| {
                let member = open.map_or(piece.to_owned(), |open| format!("{open}+{piece}"));
                (!self.set.contains(member.trim())).then_some(member)
            });
        if rest.is_none() || self.set.contains(name.text.as_str()) {
            return Ok(());
        }
        let more = if self.order.len() > LISTED {
            ", …"
        } else {
            ""
        };
        let known = self.order[..self.order.len().min(LISTED)].join(", ");
        let known = if known.is_empty() {
            String::new()
        } else {
            format!("; it has: {known}{more}")
        };
        Err(transcript.error(
            &name.span,
            format_args!(
                "the run has no {kind} `{}`{known}",
                name.text.escape_debug()
            ),
        ))
    }
}

/// Fails at the first name that is neither the problem's nor in any state of the replay.
pub(super) fn require_known(transcript: &Transcript, replay: &Replay) -> Result<(), ReadError> {
    let (problem, slacks) = (
        &transcript.problem,
        Names::with_slacks(&transcript.problem).1,
    );
    let (mut names, mut keys, mut labels) = (Known::default(), Known::default(), Known::default());
    names.add(problem.variables().iter().map(|variable| &variable.name));
    names.add(&slacks);
    keys.add([PRODUCT]);
    for step in replay.frames.iter().map(|frame| &frame.step) {
        names.add(step.state.values.iter().map(|named| &named.name));
        names.add(
            step.enter
                .iter()
                .chain(&step.leave)
                .chain(step.candidates.iter().map(|it| &it.name)),
        );
        names.add(step.ratios.iter().map(|ratio| &ratio.name));
        if let Some(dictionary) = &step.state.dictionary {
            names.add(&dictionary.columns);
            names.add(
                dictionary
                    .rows
                    .iter()
                    .chain(&dictionary.auxiliary)
                    .map(|row| &row.name),
            );
        }
        for table in &step.state.details {
            keys.add([table.key]);
            labels.add(
                table
                    .columns
                    .iter()
                    .chain(table.rows.iter().map(|row| &row.label)),
            );
        }
    }
    names.add(&replay.algebra.added_names);
    labels.add(names.order.iter().copied());

    let variable = |name: &Name| names.require(transcript, name, "variable or row");
    let by_method: BTreeSet<usize> = replay
        .frames
        .iter()
        .filter(|it| it.by_method)
        .filter_map(|it| it.entry)
        .collect();
    for (index, entry) in transcript.entries.iter().enumerate() {
        entry
            .enter
            .iter()
            .chain(&entry.leave)
            .filter(|name| !name.text.is_empty())
            .try_for_each(variable)?;
        for cell in &entry.cells {
            match &cell.item {
                Item::Objective => {}
                Item::Value(name) | Item::Constant(name) | Item::Cost(name) => variable(name)?,
                Item::Candidate(name) | Item::Ratio(name) => variable(name)?,
                Item::Coefficient { row, .. } if row.text == "z" && !names.set.contains("z") => {
                    let cause = "the objective's row goes under `costs`, with the signs that it has in the dictionary";
                    return Err(transcript.error(&row.span, cause));
                }
                Item::Coefficient { row, column } => {
                    [row, column].into_iter().try_for_each(variable)?
                }
                // Only a step that the method made tells what tables it has.
                Item::Detail { .. } if !by_method.contains(&index) => {}
                Item::Detail { key, row, column } => {
                    keys.require(transcript, key, "table")?;
                    row.iter()
                        .chain([column])
                        .try_for_each(|label| labels.require(transcript, label, "label"))?;
                }
            }
        }
    }
    transcript
        .ending
        .values
        .iter()
        .try_for_each(|cell| variable(&cell.item))
}
