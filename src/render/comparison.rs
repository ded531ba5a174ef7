//! A comparison of methods, as a table or as JSON.

use super::json::SCHEMA;
use super::page::{Block, Cell, Grid, markdown, text};
use crate::model::{Answer, Outcome, Phrase, say};
use crate::study::compare::{Comparison, Entry};
use crate::wording::counted;
use serde_json::{Value as Json, json};

/// The comparison as an aligned table, with its conclusions below.
pub fn to_text(comparison: &Comparison) -> String {
    text::page(&summary(comparison))
}

/// The same in Markdown.
pub fn to_markdown(comparison: &Comparison) -> String {
    markdown::page(&summary(comparison))
}

/// The comparison as one JSON object.
pub fn to_json(comparison: &Comparison) -> String {
    let runs: Json = comparison.entries.iter().map(run).collect();
    let document = json!({"schema": SCHEMA, "parts_at": comparison.parts_at(), "runs": runs});
    format!("{document:#}\n")
}

fn run(entry: &Entry) -> Json {
    let mut run =
        json!({"method": entry.options.method.name(), "rule": entry.options.rule().name()});
    let answer = match &entry.answer {
        Ok(answer) => answer,
        Err(error) => {
            run["status"] = json!("refused");
            run["error"] = json!(error.to_string());
            return run;
        }
    };
    run["status"] = json!(answer.status());
    match &answer.outcome {
        Outcome::Optimal(optimum) => run["objective"] = json!(optimum.objective),
        Outcome::Cycling(cycle) => run["cycle"] = json!(cycle),
        Outcome::Limit(limit) => run["limit"] = json!(limit),
        Outcome::Infeasible(_) | Outcome::Unbounded(_) | Outcome::Refuted(_) => {}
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
    run
}

/// A row for each run, what they come to, and the reason for each refusal.
pub(super) fn summary(comparison: &Comparison) -> Vec<Block> {
    let mut blocks = vec![table(comparison).into()];
    let conclusion = conclusion(comparison);
    if !conclusion.is_empty() {
        blocks.push(Block::Prose(conclusion));
    }
    let mut refusals = Vec::from_iter(
        comparison
            .entries
            .iter()
            .filter_map(|it| it.answer.as_ref().err()),
    );
    refusals.dedup();
    blocks.extend(
        refusals
            .iter()
            .map(|error| Block::prose(format!("Refused: {error}."))),
    );
    blocks
}

fn table(comparison: &Comparison) -> Grid {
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
    let mut table = Grid::table(header).left(1..=2);
    for entry in &comparison.entries {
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
                counted(entry.operations.largest_bits, "bit").into(),
                entry
                    .parts_at
                    .map_or("-".to_owned(), |step| format!("step {step}"))
                    .into(),
            ]),
            Err(_) => cells.push("refused".into()),
        }
        table.push(cells);
    }
    table
}

fn outcome(answer: &Answer, guarded: bool) -> String {
    if let Outcome::Cycling(cycle) = &answer.outcome {
        format!("cycling, period {}", cycle.length)
    } else if guarded {
        format!("{}, guarded", answer.status())
    } else {
        answer.status().to_string()
    }
}

/// The optimal value, where the paths part, and whether a guard acted.
fn conclusion(comparison: &Comparison) -> Phrase {
    let answers = Vec::from_iter(
        comparison
            .entries
            .iter()
            .filter_map(|it| it.answer.as_ref().ok()),
    );
    let mut text = Phrase::default();
    if let Some(optimum) = answers.iter().find_map(|answer| answer.optimum()) {
        text = say!(
            "The optimal value is {value}.",
            value = Phrase::with_places(&optimum.objective, None)
        );
    }
    if let Some(reference) = comparison.reference().filter(|_| answers.len() > 1) {
        text = text.then(match comparison.parts_at() {
            Some(step) => say!(
                "The paths first part at step {step}; the last column holds each against the run \
                 ({reference}).",
                step,
                reference = reference.label(),
            ),
            None => say!("The paths do not part."),
        });
    }
    if comparison.entries.iter().any(|entry| entry.guarded) {
        text = text.then("In a guarded run, a guard chose some steps in place of the rule.");
    }
    text
}
