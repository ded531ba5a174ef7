//! What the test programs share: seeded random problems, snapshots and the command.

// Each test program uses its own part of this module.
#![allow(dead_code)]

use pivotrace::trace::{Detail, Recorder, Step};
use pivotrace::{
    Answer, Bounds, FieldKind, Options, Problem, Rational, Row, Sense, Solver, Term, Variable,
    ratio,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::path::{Path, PathBuf};

/// The fields of this build.
pub const FIELDS: &[FieldKind] = if cfg!(feature = "malachite") {
    FieldKind::ALL
} else {
    &[FieldKind::Num]
};

/// The same `cases` inputs on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1955),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A path from the top of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The command, run from the top of the repository.
pub fn pivotrace() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_pivotrace"));
    command.current_dir(repository(""));
    command
}

/// Compares `text` with `snapshots/<name>.snap`.
pub fn snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => repository("snapshots"), prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// A number written as in a paper.
pub fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// Numbers separated by spaces.
pub fn numbers(text: &str) -> Vec<Rational> {
    text.split_whitespace().map(number).collect()
}

/// A run's answer and all of its states, the start first.
pub fn record(problem: &Problem, options: &Options) -> (Answer, Vec<Step>) {
    let mut recorder = Recorder::new(Detail::Multipliers);
    let answer = Solver::new(problem, options)
        .observer(&mut recorder)
        .run()
        .unwrap();
    (answer, recorder.steps)
}

/// The problem in x1, x2, … and r1, r2, … with these costs, dense rows and bounds.
pub fn dense_problem(
    sense: Sense,
    columns: Vec<(Rational, Bounds)>,
    rows: Vec<(Vec<Rational>, Bounds)>,
) -> Problem {
    let variables = columns
        .into_iter()
        .enumerate()
        .map(|(j, (cost, bounds))| Variable::new(format!("x{}", j + 1), cost, bounds));
    let rows = rows.into_iter().enumerate().map(|(i, (entries, bounds))| {
        let terms = entries
            .into_iter()
            .enumerate()
            .map(|(variable, coefficient)| Term {
                variable,
                coefficient,
            });
        Row::new(format!("r{}", i + 1), terms.collect(), bounds)
    });
    Problem::new(sense, variables.collect(), rows.collect()).unwrap()
}

/// Small numbers, often zero, so that ties and degeneracy are common.
pub fn small_number() -> impl Strategy<Value = Rational> + Clone {
    prop_oneof![2 => Just(Rational::ZERO), 5 => (-4..=4i64).prop_map(Rational::from), 1 => (-9..=9i64, 2..=4i64).prop_map(|(top, bottom)| ratio(top, bottom))]
}

/// Bounds of every kind but crossed; `usual` has the given weight against 9 for the rest.
fn any_bounds(
    weight: u32,
    usual: impl Strategy<Value = Bounds> + 'static,
) -> impl Strategy<Value = Bounds> {
    prop_oneof![
        weight => usual,
        1 => Just(Bounds::FREE),
        2 => small_number().prop_map(Bounds::at_least),
        1 => small_number().prop_map(Bounds::at_most),
        2 => small_number().prop_map(Bounds::exactly),
        3 => (small_number(), 1..=6i64).prop_map(|(lower, width)| Bounds::between(lower.clone(), lower + Rational::from(width))),
    ]
}

/// Problems with every kind of variable and row, and up to `size` of each. All three outcomes are
/// common.
pub fn general_problem(size: usize) -> impl Strategy<Value = Problem> {
    (1..=size, 0..=size).prop_flat_map(|(n, m)| {
        let columns = vec(
            (small_number(), any_bounds(14, Just(Bounds::NONNEGATIVE))),
            n,
        );
        let rows = vec(
            (
                vec(small_number(), n),
                any_bounds(7, (0..=8i64).prop_map(Bounds::at_most)),
            ),
            m,
        );
        let sense = prop_oneof![Just(Sense::Minimize), Just(Sense::Maximize)];
        (sense, columns, rows, small_number()).prop_map(|(sense, columns, rows, constant)| {
            dense_problem(sense, columns, rows).with_constant(constant)
        })
    })
}
