//! The pictures, in SVG. Positions are found exactly, and become floats only as shares of the
//! canvas.

mod bases;
mod objective;
mod polytope;
mod region;
mod svg;
mod window;

pub(super) use bases::bases;
pub(super) use objective::objective;
pub(super) use region::region;
pub(super) use svg::Figure;

use crate::number::{Rational, Value};
use crate::record::Set;

/// What the pictures need of a state, and of the step that led to it.
#[derive(Debug, Clone, Default)]
pub(super) struct Visit {
    pub objective: Value,
    pub point: Vec<Value>,
    pub basis: Vec<Set>,
    pub degenerate: bool,
    pub guarded: bool,
}

/// The class that gives a run its colour, when there are several.
fn run_class(run: usize, runs: usize) -> String {
    if runs > 1 {
        format!("run run{}", run % super::RUN_COLOURS)
    } else {
        String::new()
    }
}

/// A number for an axis: exact if that is short.
fn caption(number: &Rational, digits: u32) -> String {
    Some(number.to_string())
        .filter(|exact| exact.len() <= 7)
        .unwrap_or_else(|| number.to_significant(digits))
        .replace('-', "−")
}

/// Step numbers as a short list: `0–4, 6`.
fn spans(steps: &[usize]) -> String {
    let span = |run: &[usize]| match run {
        [first, .., last] => format!("{first}–{last}"),
        _ => run[0].to_string(),
    };
    steps
        .chunk_by(|a, b| a + 1 == *b)
        .map(span)
        .collect::<Vec<_>>()
        .join(", ")
}
