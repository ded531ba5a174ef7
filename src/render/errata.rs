//! The report on a transcript, as an errata list or as JSON.

use super::json::SCHEMA;
use super::page::{Block, Cell, Grid, printable, text};
use crate::study::transcript::{Finding, Kind, Part, Report, Unchecked};
use crate::wording::counted;
use serde_json::json;

/// The most items that a line on unchecked values names.
const NAMED: usize = 4;

/// The count of each kind of finding, their table, the notes on them, and what was not checked.
pub fn to_text(report: &Report) -> String {
    let mut table =
        Grid::table(["step", "line", "item", "printed", "exact", "kind", ""]).left(2..7);
    let mut notes = Vec::new();
    for finding in &report.findings {
        let mut reference = String::new();
        if let Some(note) = &finding.note {
            reference = format!("[{}]", notes.len() + 1);
            notes.push(format!("{reference} {}\n", printable(note)));
        }
        table.push([
            Cell::from(place(finding)),
            Cell::from(finding.line),
            Cell::from(&finding.item),
            Cell::from(&finding.printed),
            Cell::from(&finding.exact),
            Cell::from(finding.kind.to_string()),
            Cell::from(reference),
        ]);
    }

    let mut blocks = Vec::from_iter(report.source.as_ref().map(Block::prose));
    blocks.push(Block::prose(summary(report)));
    if !report.findings.is_empty() {
        blocks.push(table.into());
    }
    let mut parts = vec![
        text::page(&blocks),
        notes.concat(),
        report.unchecked.iter().map(unchecked).collect(),
    ];
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// The report as one JSON document.
pub fn to_json(report: &Report) -> String {
    let document = json!({
        "schema": SCHEMA,
        "source": report.source,
        "method": report.method.name(),
        "steps": report.steps,
        "checked": report.checked,
        "findings": report.findings,
        "unchecked": report.unchecked,
    });
    format!("{document:#}\n")
}

fn summary(report: &Report) -> String {
    let mut found = Vec::new();
    for (kind, noun) in [
        (Kind::Pivot, "wrong pivot"),
        (Kind::Misprint, "misprint"),
        (Kind::Carried, "carried error"),
    ] {
        let count = report
            .findings
            .iter()
            .filter(|finding| finding.kind == kind)
            .count();
        if count > 0 {
            found.push(counted(count as u64, noun));
        }
    }
    format!(
        "Checked {} in {} of `{}`: {}.",
        counted(report.checked as u64, "item"),
        counted(report.steps as u64, "step"),
        report.method,
        if found.is_empty() {
            "no error".to_owned()
        } else {
            found.join(", ")
        }
    )
}

fn place(finding: &Finding) -> String {
    match finding.part {
        Part::Data => "data".to_owned(),
        Part::Entry(0) => "start".to_owned(),
        Part::Entry(step) => step.to_string(),
        Part::Result => "result".to_owned(),
    }
}

fn unchecked(unchecked: &Unchecked) -> String {
    let Unchecked {
        step,
        items,
        reason,
    } = unchecked;
    let mut named = items[..items.len().min(NAMED)].join(", ");
    if items.len() > NAMED {
        named += &format!(" and {} more", items.len() - NAMED);
    }
    format!(
        "Not checked at step {step}, as {reason}: {}\n",
        printable(&named)
    )
}
