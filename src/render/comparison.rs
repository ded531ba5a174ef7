//! A comparison of methods, as a table or as JSON.

use super::json::SCHEMA;
use super::page::{Block, Cell, Grid, markdown, text, with_decimal};
use crate::model::{Answer, Outcome};
use crate::study::compare::{Comparison, Entry};
use serde_json::{Value as Json, json};

/// The comparison as an aligned table, with its conclusions below.
pub fn to_text(comparison: &Comparison) -> String {
    text::page(&blocks(comparison))
}

/// The same in Markdown.
pub fn to_markdown(comparison: &Comparison) -> String {
    blocks(comparison)
        .iter()
        .map(markdown::block)
        .collect::<Vec<_>>()
        .join("\n")
}

/// The comparison as one JSON object.
pub fn to_json(comparison: &Comparison) -> String {
    let runs: Json = comparison.entries.iter().map(run).collect();
    format!(
        "{:#}\n",
        json!({"schema": SCHEMA, "parts_at": comparison.parts_at(), "runs": runs})
    )
}

fn run(entry: &Entry) -> Json {
    let mut run =
        json!({"method": entry.options.method.name(), "rule": entry.options.rule().name()});
    match &entry.answer {
        Ok(answer) => {
            run["status"] = json!(answer.status());
            match &answer.outcome {
                Outcome::Optimal(optimum) => run["objective"] = json!(optimum.objective),
                Outcome::Cycling(cycle) => run["cycle"] = json!(cycle),
                Outcome::Limit(limit) => run["limit"] = json!(limit),
                _ => {}
            }
            run["iterations"] = json!(answer.iterations);
            run["pivots"] = json!(entry.pivots);
            run["degenerate_pivots"] = json!(entry.degenerate);
            run["guarded"] = json!(entry.guarded);
            let counts = &entry.operations;
            run["operations"] = json!({
                "total": counts.total(),
                "additions": counts.additions,
                "multiplications": counts.multiplications,
                "divisions": counts.divisions,
            });
            run["largest_bits"] = json!(counts.largest_bits);
            run["parts_at"] = json!(entry.parts_at);
        }
        Err(error) => {
            run["status"] = json!("refused");
            run["error"] = json!(error.to_string());
        }
    }
    run
}

fn blocks(comparison: &Comparison) -> Vec<Block> {
    std::iter::once(table(comparison).into())
        .chain(conclusions(comparison).into_iter().map(Block::Prose))
        .collect()
}

/// A header, then a row for each run.
pub(crate) fn table(comparison: &Comparison) -> Grid {
    let header = [
        "method",
        "rule",
        "outcome",
        "pivots",
        "degenerate",
        "operations",
        "largest number",
        "parts at",
    ];
    let row = |entry: &Entry| {
        let mut cells: Vec<Cell> = vec![
            entry.options.method.name().into(),
            entry.options.rule().name().into(),
        ];
        match &entry.answer {
            Ok(answer) => cells.extend([
                outcome(answer, entry.guarded).into(),
                entry.pivots.into(),
                entry.degenerate.into(),
                entry.operations.total().into(),
                super::page::counted(entry.operations.largest_bits, "bit").into(),
                entry
                    .parts_at
                    .map_or("-".to_owned(), |step| format!("step {step}"))
                    .into(),
            ]),
            Err(_) => cells.push("refused".into()),
        }
        cells
    };
    Grid::table(header)
        .left(1..=2)
        .with_rows(comparison.entries.iter().map(row))
}

fn outcome(answer: &Answer, guarded: bool) -> String {
    match &answer.outcome {
        Outcome::Cycling(cycle) => format!("cycling, period {}", cycle.length),
        _ if guarded => format!("{}, guarded", answer.status()),
        _ => answer.status().to_string(),
    }
}

/// The optimal value, where the paths part, and the reason for each refusal.
pub(crate) fn conclusions(comparison: &Comparison) -> Vec<String> {
    let answers = || {
        comparison
            .entries
            .iter()
            .filter_map(|entry| entry.answer.as_ref().ok())
    };
    let optimum = answers().find_map(Answer::optimum);
    let value = optimum.map(|it| {
        format!(
            "The optimal value is {}.",
            with_decimal(&it.objective.clone().into())
        )
    });
    let paths = comparison.reference().filter(|_| answers().count() > 1).map(|reference| match comparison.parts_at() {
        Some(step) => format!(
            "The paths first part at step {step}; the last column holds each against the run ({}).",
            reference.label()
        ),
        None => "The paths do not part.".to_owned(),
    });
    let guard = comparison.entries.iter().any(|entry| entry.guarded);
    let guard = guard
        .then(|| "In a guarded run, a guard chose some steps in place of the rule.".to_owned());
    let refusals = comparison
        .entries
        .iter()
        .filter_map(|entry| entry.answer.as_ref().err());
    let mut refusals: Vec<String> = refusals.map(|error| format!("Refused: {error}.")).collect();
    refusals.dedup();
    let summary: Vec<String> = [value, paths, guard].into_iter().flatten().collect();
    (!summary.is_empty())
        .then(|| summary.join(" "))
        .into_iter()
        .chain(refusals)
        .collect()
}
