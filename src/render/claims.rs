//! The verdicts on claims, as text and JSON, and their counterexamples as LP files.
//!
//! `folder` is where the counterexamples' files are, for the commands that name them; `None` if
//! they are not written.

use super::json::SCHEMA;
use super::page::{Block, Cell, Grid, GridKind, text};
use crate::format::{self, Dialect, Format, WriteError};
use crate::model::{Phrase, Spoken};
use crate::study::claims::{Claim, Counterexample, Report, Verdict};
use crate::trace::Table;
use crate::wording::counted;
use serde_json::{Map, Value as Json, json};
use std::path::Path;

/// Each claim's name and statement.
#[doc(hidden)]
pub fn list_to_text(claims: &[Claim]) -> String {
    let entry = |claim: &Claim| {
        heading(claim.name().to_owned()) + &statement(claim.source(), claim.statement())
    };
    claims.iter().map(entry).collect::<Vec<_>>().join("\n")
}

/// The same, as JSON.
#[doc(hidden)]
pub fn list_to_json(claims: &[Claim]) -> String {
    let entry = |claim: &Claim| json!({"name": claim.name(), "source": claim.source(), "statement": claim.statement()});
    document(claims.iter().map(entry).collect())
}

/// Each report in full, then a table of the verdicts if there are several.
pub fn to_text(reports: &[Report], folder: Option<&Path>) -> Result<String, WriteError> {
    let mut sections = Vec::new();
    let mut table = Grid::table(["claim", "verdict", "cases", "applicable", "failures"]).left([1]);
    for report in reports {
        sections.push(section(report, folder)?);
        let mut line = vec![report.name.clone(), report.verdict().to_string()];
        line.extend([report.cases, report.applicable, report.failures].map(|it| it.to_string()));
        table.push(line.into_iter().map(Cell::from));
    }
    if reports.len() > 1 {
        sections.push(heading("Verdicts".to_owned()) + &text::block(&table.into()));
    }
    Ok(sections.join("\n"))
}

/// The reports, as JSON.
pub fn to_json(reports: &[Report], folder: Option<&Path>) -> Result<String, WriteError> {
    let mut entries = Vec::new();
    for report in reports {
        let mut entry = json!({
            "name": report.name,
            "source": report.source,
            "statement": report.statement,
            "verdict": report.verdict(),
            "seed": report.search.seed,
            "shard": report.search.shard.to_string(),
            "cases": report.cases,
            "applicable": report.applicable,
            "failures": report.failures,
        });
        if let Some(error) = &report.error {
            entry["error"] = json!(error);
        }
        if let Some(found) = &report.counterexample {
            entry["counterexample"] = json!({
                "case": found.case,
                "reason": found.reason,
                "lp": lp(found)?,
                "file": folder.map(|_| file(report, folder)),
                "commands": commands(report, found, folder),
            });
        }
        if let Some(table) = &report.measurement {
            let mut rows = Map::new();
            for row in &table.rows {
                let cells = row.cells.iter().map(|cell| json!(cell));
                rows.insert(row.label.clone(), table.columns.iter().zip(cells).collect());
            }
            entry["measurement"] = json!({"title": table.title, "rows": rows});
        }
        entries.push(entry);
    }
    Ok(document(entries))
}

/// A report's counterexample as an LP file, under a comment with the claim and the commands that
/// show it.
#[doc(hidden)]
pub fn counterexample_file(
    report: &Report,
    folder: Option<&Path>,
) -> Result<Option<String>, WriteError> {
    let Some(found) = &report.counterexample else {
        return Ok(None);
    };
    let comment = [
        format!("A counterexample to {}.\n", report.name),
        statement(report.source.as_deref(), &report.statement),
        prose(format!("Here {}.", found.reason)),
        indented("  ", &commands(report, found, folder).join("\n")),
    ];
    Ok(Some(indented("\\ ", &comment.concat()) + &lp(found)?))
}

fn section(report: &Report, folder: Option<&Path>) -> Result<String, WriteError> {
    let (name, applicable) = (&report.name, counted(report.applicable, "case"));
    let title = match report.verdict() {
        Verdict::Held => format!("{name}: held on {applicable}"),
        Verdict::Refuted => format!("{name}: refuted by {} of {applicable}", report.failures),
        Verdict::Failed => format!(
            "{name}: failed on {}",
            report.error.as_deref().unwrap_or_default()
        ),
        Verdict::Untested => format!("{name}: untested, as no case met its conditions"),
    };
    let mut parts = vec![heading(title) + &statement(report.source.as_deref(), &report.statement)];
    if let Some(found) = &report.counterexample {
        let introduction = prose(format!(
            "Counterexample, shrunk from case {}: {}.",
            found.case, found.reason
        ));
        parts.push(introduction + &indented("  ", &lp(found)?));
        let (commands, file) = (commands(report, found, folder), file(report, folder));
        let hint = match (folder, commands.is_empty()) {
            (Some(_), true) => Some(format!("It is in {file}.")),
            (Some(_), false) => Some("To see it:".to_owned()),
            (None, true) => None,
            (None, false) => Some(format!("To see it, save it as {file} and run:")),
        };
        parts.extend(hint.map(|hint| prose(hint) + &indented("  ", &commands.join("\n"))));
    }
    parts.extend(report.measurement.as_ref().map(measurement));
    Ok(parts.join("\n"))
}

fn measurement(table: &Table) -> String {
    let header = [Cell::default()]
        .into_iter()
        .chain(table.columns.iter().map(Cell::from));
    let mut grid = Grid::headed(GridKind::Matrix, header.collect()).captioned(&table.title);
    for row in &table.rows {
        grid.push(
            [Cell::from(&row.label)]
                .into_iter()
                .chain(row.cells.iter().map(Cell::from)),
        );
    }
    text::block(&grid.into())
}

fn heading(title: String) -> String {
    text::block(&Block::Heading(title.phrase()))
}

fn document(claims: Vec<Json>) -> String {
    format!("{:#}\n", json!({"schema": SCHEMA, "claims": claims}))
}

fn lp(found: &Counterexample) -> Result<String, WriteError> {
    Ok(format::write(&found.problem, Format::Lp, Dialect::Literal)?.text)
}

fn file(report: &Report, folder: Option<&Path>) -> String {
    folder.map_or_else(
        || report.file_name(),
        |folder| folder.join(report.file_name()).display().to_string(),
    )
}

/// The file's name is quoted for a POSIX shell where it needs to be.
fn commands(report: &Report, found: &Counterexample, folder: Option<&Path>) -> Vec<String> {
    let mut file = file(report, folder);
    if file.starts_with('-') {
        file.insert_str(0, "./");
    }
    if !file
        .chars()
        .all(|letter| letter.is_alphanumeric() || "/._-".contains(letter))
    {
        file = format!("'{}'", file.replace('\'', r"'\''"));
    }
    found
        .trace_options
        .iter()
        .map(|options| format!("pivotrace trace {file} {options}"))
        .collect()
}

fn statement(source: Option<&str>, statement: &str) -> String {
    prose(source.map_or_else(
        || statement.to_owned(),
        |source| format!("{source}: {statement}"),
    ))
}

fn prose(paragraph: String) -> String {
    text::block(&Block::Prose(Phrase::prose(&paragraph)))
}

fn indented(margin: &str, lines: &str) -> String {
    lines
        .lines()
        .map(|line| format!("{margin}{line}\n"))
        .collect()
}
