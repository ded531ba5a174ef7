//! Why a pivot was chosen: the reason, the candidates and the ratio test.

use crate::render::page::{Block, Cell, Grid};
use crate::trace::{Candidate, Ratio, Side, State, Step};

/// Such as `Step 2 (phase 2, degenerate): x2 enters, s2 leaves`.
///
/// A name on the leaving side that was not basic `before` is an equation that is brought in, and
/// is left to the step's reason.
pub(crate) fn heading(step: &Step, before: Option<&State>) -> String {
    if step.number == 0 {
        return "Start".to_owned();
    }
    let traits = [
        Some(step.phase),
        step.degenerate.then_some("degenerate"),
        step.guarded.then_some("guarded"),
    ];
    let traits: Vec<&str> = traits.into_iter().flatten().collect();
    let holds =
        |row: &String, name: &String| row == name || row.split('+').any(|member| member == name);
    let was_basic =
        |name: &&String| before.is_some_and(|state| state.basis.iter().any(|row| holds(row, name)));
    let side = |names: Vec<&str>, verb: &str| match names[..] {
        [] => None,
        [name] => Some(format!("{name} {verb}s")),
        [ref others @ .., last] => Some(format!("{} and {last} {verb}", others.join(", "))),
    };
    let sides = [
        side(step.enter.iter().map(String::as_str).collect(), "enter"),
        side(
            step.leave
                .iter()
                .filter(was_basic)
                .map(String::as_str)
                .collect(),
            "leave",
        ),
    ];
    let sides: Vec<String> = sides.into_iter().flatten().collect();
    format!(
        "Step {} ({}){}{}",
        step.number,
        traits.join(", "),
        if sides.is_empty() { "" } else { ": " },
        sides.join(", ")
    )
}

pub(crate) fn choice(step: &Step) -> Vec<Block> {
    let reason = (!step.reason.is_empty()).then(|| Block::Prose(step.reason.clone()));
    let candidates = (!step.candidates.is_empty()).then(|| candidates(step).into());
    let ratios = (!step.ratios.is_empty()).then(|| ratios(step).into());
    [reason, candidates, ratios].into_iter().flatten().collect()
}

fn candidates(step: &Step) -> Grid {
    let name = |candidate: &Candidate| Cell::name(&candidate.name).marked_if(candidate.chosen);
    let value = |candidate: &Candidate| {
        candidate
            .value
            .as_ref()
            .map_or_else(|| "infinite".into(), Cell::with_decimal)
    };
    Grid::table(std::iter::once("candidate".into()).chain(step.candidates.iter().map(name)))
        .with_rows([std::iter::once(step.measure.into()).chain(step.candidates.iter().map(value))])
        .upright_if_wide()
}

fn ratios(step: &Step) -> Grid {
    let room = if step.lead == Side::Entering {
        "value"
    } else {
        "cost"
    };
    let row = |Ratio {
                   name,
                   room,
                   element,
                   ratio,
                   chosen,
               }: &Ratio| {
        [
            Cell::name(name).marked_if(*chosen),
            room.into(),
            element.into(),
            Cell::with_decimal(ratio),
        ]
    };
    Grid::table(["ratio test", room, "element", "ratio"]).with_rows(step.ratios.iter().map(row))
}
