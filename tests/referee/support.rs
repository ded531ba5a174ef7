//! What the referee's tests share.

use crate::common::{dense_problem, repository};
use pivotrace::study::transcript::{Report, Transcript};
use pivotrace::{Bounds, Problem, Rational, Sense};
use proptest::collection::vec;
use proptest::prelude::*;

/// max 3x + 2y. The primal method goes x:wood to (4, 0), then y:time to (3, 2) and the value 13.
pub const WORKSHOP: &str = r#"problem_text = """
Maximize
 3 x + 2 y
Subject To
 wood: 2 x + y <= 8
 time: x + 3 y <= 9
End
"""
"#;

pub fn verify(text: &str) -> Report {
    let verified = Transcript::parse(text, &repository("examples/problems"))
        .and_then(|transcript| transcript.verify());
    verified.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Each finding as `step item printed exact kind`.
pub fn lines(report: &Report) -> Vec<String> {
    report
        .findings
        .iter()
        .map(|it| {
            format!(
                "{} {} {} {} {}",
                it.step, it.item, it.printed, it.exact, it.kind
            )
        })
        .collect()
}

/// The findings of a transcript of the primal method on [`WORKSHOP`].
pub fn workshop(body: &str) -> Vec<String> {
    lines(&verify(&format!("{WORKSHOP}method = \"primal\"\n{body}")))
}

/// Feasible problems with few distinct numbers, so that degenerate vertices and wide optimal sets
/// are common.
pub fn flat_problem(size: usize) -> impl Strategy<Value = Problem> {
    let bounds = || {
        prop_oneof![
            4 => Just(Bounds::NONNEGATIVE),
            3 => (0..=2i64).prop_map(Bounds::at_most),
            3 => (-1..=0i64, 1..=2i64).prop_map(|(lower, upper)| Bounds::between(lower, upper)),
            1 => Just(Bounds::exactly(0)),
            1 => Just(Bounds::FREE),
        ]
    };
    let entry = |zeros: u32| prop_oneof![zeros => Just(0), 3 => -2..=2i64].prop_map(Rational::from);
    (1..=size, 0..=size, any::<bool>(), vec(-2..=2i64, size)).prop_flat_map(
        move |(n, m, maximize, centre)| {
            (
                vec((entry(6), bounds()), n),
                vec((vec(entry(1), n), bounds()), m),
            )
                .prop_map(move |(mut columns, mut rows)| {
                    // Every bound admits the origin, which is then moved to the centre.
                    let shift = |bounds: &mut Bounds, by: Rational| {
                        [&mut bounds.lower, &mut bounds.upper]
                            .into_iter()
                            .flatten()
                            .for_each(|bound| *bound += &by);
                    };
                    columns
                        .iter_mut()
                        .zip(&centre)
                        .for_each(|((_, bounds), &by)| shift(bounds, by.into()));
                    for (entries, bounds) in &mut rows {
                        shift(
                            bounds,
                            entries
                                .iter()
                                .zip(&centre)
                                .map(|(entry, &by)| entry * &Rational::from(by))
                                .sum(),
                        );
                    }
                    dense_problem(
                        if maximize {
                            Sense::Maximize
                        } else {
                            Sense::Minimize
                        },
                        columns,
                        rows,
                    )
                })
        },
    )
}

/// The one solution of these equations in `width` unknowns, each with its right-hand side last.
pub fn only_solution(mut rows: Vec<Vec<Rational>>, width: usize) -> Option<Vec<Rational>> {
    for column in 0..width {
        let found = (column..rows.len()).find(|&row| !rows[row][column].is_zero())?;
        rows.swap(column, found);
        let own: Vec<Rational> = rows[column]
            .iter()
            .map(|entry| entry / &rows[column][column])
            .collect();
        for row in &mut rows {
            *row = row
                .iter()
                .zip(&own)
                .map(|(entry, own)| entry - &(own * &row[column]))
                .collect();
        }
        rows[column] = own;
    }
    rows[width..]
        .iter()
        .all(|row| row[width].is_zero())
        .then(|| rows[..width].iter().map(|row| row[width].clone()).collect())
}

/// Each variable and then each row, as its coefficients and its bounds.
pub fn members(problem: &Problem) -> Vec<(Vec<Rational>, Bounds)> {
    let n = problem.variables().len();
    let unit = |j: usize| {
        (0..n)
            .map(|k| Rational::from(u32::from(j == k)))
            .collect::<Vec<_>>()
    };
    let variables = problem
        .variables()
        .iter()
        .enumerate()
        .map(|(j, it)| (unit(j), it.bounds.clone()));
    let rows = problem.rows().iter().map(|row| {
        (
            (0..n).map(|j| row.activity(&unit(j))).collect(),
            row.bounds.clone(),
        )
    });
    variables.chain(rows).collect()
}

pub fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
