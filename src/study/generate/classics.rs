//! The cycling examples. docs/gallery.md says where each one's data were taken from.

use super::from_dense;
use crate::model::{Bounds, Problem, Sense};
use crate::number::Rational;

/// Beale's example, on which the primal simplex method with Dantzig's rule cycles. Its optimum is
/// −1/20.
pub fn beale() -> Problem {
    let rows = ["1/4 -60 -1/25 9 0", "1/2 -90 -1/50 3 0", "0 0 1 0 1"];
    inequalities(Sense::Minimize, "-3/4 150 -1/50 6", &rows)
}

pub(super) fn chvatal() -> Problem {
    let rows = ["0.5 -5.5 -2.5 9 0", "0.5 -1.5 -0.5 1 0", "1 0 0 0 1"];
    inequalities(Sense::Maximize, "10 -57 -9 -24", &rows)
}

pub(super) fn hall_mckinnon() -> Problem {
    let rows = ["0.4 0.2 -1.4 -0.2 0", "-7.8 -1.4 7.8 0.4 0"];
    inequalities(Sense::Minimize, "-2.3 -2.15 13.55 0.4", &rows)
}

pub(super) fn kuhn() -> Problem {
    let rows = ["-2 -9 1 9 0", "1/3 1 -1/3 -2 0"];
    inequalities(Sense::Minimize, "-2 -3 1 12", &rows)
}

pub(super) fn marshall_suurballe() -> Problem {
    let rows = [
        "0.5 -5.5 -2.5 9 1 0 0 0",
        "0.5 -1.5 -0.5 1 0 1 0 0",
        "1 0 0 0 0 0 1 1",
    ];
    equations("-10 57 9 24 0 0 0", &rows)
}

pub(super) fn shevchenko_zolotykh_1() -> Problem {
    let rows = [
        "0 1 0 0 -3 -5/4 7 1/50 0",
        "-1 0 0 0 -1/3 -1/6 1 1/50 0",
        "0 0 1 0 75/2 -25/4 175/2 1/4 0",
        "0 0 0 1 0 0 0 1 1",
    ];
    equations("0 0 0 0 -200 -175 1100 2", &rows)
}

pub(super) fn shevchenko_zolotykh_2() -> Problem {
    let rows = [
        "9 1 0 0 0 1/4 -2 -1/25 0",
        "3 0 1 0 0 1/2 -3 -1/50 0",
        "0 0 0 1 0 0 0 1 1",
        "-225/2 0 0 0 1 -25 200 1 0",
    ];
    equations("600 0 0 0 0 -75 500 -2", &rows)
}

/// Ax ≤ b, with the slacks s1, s2, …
fn inequalities(sense: Sense, costs: &str, rows: &[&str]) -> Problem {
    let rows = rows.iter().map(|text| row(text, Bounds::at_most));
    from_dense(sense, numbers(costs), "s", rows)
}

/// The least cx with Ax = b.
fn equations(costs: &str, rows: &[&str]) -> Problem {
    let rows = rows.iter().map(|text| row(text, Bounds::exactly));
    from_dense(Sense::Minimize, numbers(costs), "r", rows)
}

/// The last number is the right-hand side.
fn row(text: &str, bounds: fn(Rational) -> Bounds) -> (Vec<Rational>, Bounds) {
    let mut entries = numbers(text);
    let side = entries.pop().unwrap_or_default();
    (entries, bounds(side))
}

fn numbers(text: &str) -> Vec<Rational> {
    text.split(' ')
        .map(|number| number.parse().expect("the data above are numbers"))
        .collect()
}
