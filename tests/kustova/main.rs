//! Kustova's dual method.

#[path = "../common/mod.rs"]
mod common;

mod counterexamples;
mod invariants;
mod options;
mod worked;

use common::{dense_problem, numbers};
use pivotrace::number::Value;
use pivotrace::trace::Step;
use pivotrace::{Bounds, Method, Options, Problem, Rational, Sense, UnboundedTest};

/// Minimise c·x over Ax ≥ b, x ≥ 0, with the rows of A separated by semicolons.
fn problem(c: &str, a: &str, b: &str) -> Problem {
    paper_form(
        numbers(c),
        a.split(';').map(numbers).zip(numbers(b)).collect(),
    )
}

fn paper_form(costs: Vec<Rational>, rows: Vec<(Vec<Rational>, Rational)>) -> Problem {
    let columns = costs
        .into_iter()
        .map(|cost| (cost, Bounds::NONNEGATIVE))
        .collect();
    dense_problem(
        Sense::Minimize,
        columns,
        rows.into_iter()
            .map(|(row, rhs)| (row, Bounds::at_least(rhs)))
            .collect(),
    )
}

fn safeguarded() -> Options {
    Options::new(Method::Kustova)
}

fn published(reading: UnboundedTest) -> Options {
    let mut options = safeguarded();
    (options.as_published, options.unbounded_test) = (true, Some(reading));
    options
}

fn joined(values: &[Value]) -> String {
    values
        .iter()
        .map(Value::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

/// Each step as `+row -row (point)`: what becomes active, and what is released.
fn path(steps: &[Step]) -> String {
    let step = |step: &Step| {
        format!(
            "+{} -{} ({})",
            step.leave[0],
            step.enter[0],
            joined(&step.state.point)
        )
    };
    steps[1..].iter().map(step).collect::<Vec<_>>().join("; ")
}

fn count(step: &Step, column: &str) -> Rational {
    step.state
        .detail("counters")
        .unwrap()
        .cell("count", column)
        .unwrap()
        .as_rational()
        .unwrap()
        .clone()
}
