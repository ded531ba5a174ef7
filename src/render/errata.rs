//! The report on a transcript, as an errata list or as JSON.

use super::json::SCHEMA;
use super::page::{Block, Cell, Grid, counted, text};
use crate::study::transcript::{Finding, Kind, Report, Unchecked};
use serde_json::json;

/// The most items that a line on unchecked values names.
const NAMED: usize = 4;

/// The count of each kind of finding, their table, the notes on them, and what was not checked.
pub fn to_text(report: &Report) -> String {
    let mut blocks: Vec<Block> = report
        .source
        .iter()
        .map(|source| Block::Prose(source.clone()))
        .collect();
    blocks.push(Block::Prose(summary(report)));
    let (mut grid, mut notes) = (
        Grid::table(["step", "line", "item", "printed", "exact", "kind", ""]).left(2..7),
        Vec::new(),
    );
    for Finding {
        step,
        item,
        printed,
        exact,
        kind,
        line,
        note,
    } in &report.findings
    {
        notes.extend(
            note.as_ref()
                .map(|note| format!("[{}] {}\n", notes.len() + 1, text::printable(note))),
        );
        let mark = note
            .as_ref()
            .map(|_| format!("[{}]", notes.len()))
            .unwrap_or_default();
        let cells = [
            place(*step, item),
            line.to_string(),
            item.clone(),
            printed.clone(),
            exact.clone(),
            kind.to_string(),
            mark,
        ];
        grid.push(cells.map(Cell::from));
    }
    blocks.extend((!report.findings.is_empty()).then(|| grid.into()));
    let skipped: Vec<String> = report.unchecked.iter().map(unchecked).collect();
    let parts = [text::page(&blocks), notes.concat(), skipped.concat()];
    parts
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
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
    let count = |kind: Kind| {
        report
            .findings
            .iter()
            .filter(|finding| finding.kind == kind)
            .count() as u64
    };
    let kinds = [
        (Kind::Pivot, "wrong pivot"),
        (Kind::Misprint, "misprint"),
        (Kind::Carried, "carried error"),
    ];
    let found: Vec<String> = kinds
        .iter()
        .filter(|(kind, _)| count(*kind) > 0)
        .map(|(kind, noun)| counted(count(*kind), noun))
        .collect();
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

fn place(step: usize, item: &str) -> String {
    match item.split('.').next() {
        Some(part @ ("data" | "result")) => part.to_owned(),
        _ if step == 0 => "start".to_owned(),
        _ => step.to_string(),
    }
}

fn unchecked(
    Unchecked {
        step,
        items,
        reason,
    }: &Unchecked,
) -> String {
    let named = items[..items.len().min(NAMED)].join(", ");
    let more = if items.len() > NAMED {
        format!(" and {} more", items.len() - NAMED)
    } else {
        String::new()
    };
    format!(
        "Not checked at step {step}, as {reason}: {}{more}\n",
        text::printable(&named)
    )
}
