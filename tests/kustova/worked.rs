//! Two worked problems, number by number.

use crate::common::{FIELDS, number, numbers, record, repository, snapshot};
use crate::{count, joined, published, safeguarded};
use pivotrace::format::parse_lp;
use pivotrace::render::{TraceStyle, trace_to_string};
use pivotrace::trace::Step;
use pivotrace::{Problem, Status, UnboundedTest, solve};

fn example(name: &str) -> Problem {
    parse_lp(
        &std::fs::read_to_string(repository(&format!("examples/problems/kustova-{name}.lp")))
            .unwrap(),
    )
    .unwrap()
}

fn cells(step: &Step, key: &str) -> String {
    step.state
        .detail(key)
        .unwrap()
        .rows
        .iter()
        .map(|row| joined(&row.cells))
        .collect::<Vec<_>>()
        .join("; ")
}

/// k | trials | slots | G | ratios | x | y.
fn summary(step: &Step) -> String {
    let table = |key| step.state.detail(key).unwrap();
    let trials: Vec<_> = table("trials")
        .rows
        .iter()
        .map(|row| format!("{}: {}", row.label, row.cells[0]))
        .collect();
    let ratios = format!(
        "{}: {}",
        table("ratios").columns.join(" "),
        cells(step, "ratios")
    );
    let (slots, point) = (
        table("inverse").columns.join(" "),
        joined(&step.state.point),
    );
    [
        count(step, "k").to_string(),
        trials.join(", "),
        slots,
        cells(step, "inverse"),
        ratios,
        point,
        cells(step, "multipliers"),
    ]
    .join(" | ")
}

#[test]
fn three_pivots_follow_the_first_row_although_there_are_two_variables() {
    let (answer, steps) = record(&example("pivots"), &safeguarded());
    let expected = [
        "1 | +r2 -x2: 1, +r3 -x1: 3/2, +r4 -x1: 1 | x1 x2 r3 | 1, 0, 0; 0, 1, 0; 2/3, 1/3, -1/3 | x1 x2: 3/2, 3 | 3/2, 0 | 0, 1/2, 1/2",
        "2 | +r1 -x2: 15/8, +r2 -x2: 2 | r2 x2 r3 | -3/2, 1, 1/2; 0, 1, 0; -1, 1, 0 | x2: 2 | 1, 1 | 1/2, 0, 1/2",
        "2 | +r4 -r3: 3 | r2 r4 r3 | -2, -1, 1; -1/2, -1, 1/2; -3/2, -1, 1/2 | r3: 3 | 2, 1 | 2, 1, 0",
        "2 | +r1 -r2: 5 | r2 r4 r1 | 3, -3, -2; 2, -2, -1; 1, -2, -1 | r2: 5 | 3, 2 | 0, 5, 2",
    ];
    assert_eq!(steps[1..].iter().map(summary).collect::<Vec<_>>(), expected);
    let optimum = answer.optimum().unwrap();
    assert_eq!(
        (&optimum.objective, &optimum.dual),
        (&number("5"), &numbers("2 0 0 5"))
    );
    assert_eq!(count(&steps[4], "pivots"), number("3"));
}

#[test]
fn the_artificial_row_leaves_and_the_optimum_is_finite() {
    let (answer, steps) = record(&example("artificial"), &safeguarded());
    // The second G is [2M−1 0 0; M+1 −M 1; 3 −1 2] / (2M−1), shown over the denominator M − 1/2.
    let expected = [
        "1 | +RM -x2: -2*M | x1 x2 RM | M, 0, 0; 0, M, 0; 1, 1, 1 | x1 x2 RM: -M, -2*M, 0 | 0, M | 1, 0, 2",
        "2 | +r2 -x1: -1/3 - 4/3*M | x1 r2 RM | -1/2 + M, 0, 0; 1/2 + 1/2*M, -1/2*M, 1/2; 3/2, -1/2, 1 \
         | x1 RM: -1/3 - 4/3*M, -1 | -1/3 + 2/3*M, 1/3 + 1/3*M | 0, 1/3, 4/3",
        "2 | +r1 -RM: -11 | r1 r2 RM | 1 - 2*M, -2 - M, 5; -1 - M, 2 - M, 3; -3, -2, 1 | RM: -11 | 5, 3 | 4, 3, 0",
    ];
    assert_eq!(steps[1..].iter().map(summary).collect::<Vec<_>>(), expected);
    assert_eq!(
        steps[1..]
            .iter()
            .map(|step| cells(step, "denominator"))
            .collect::<Vec<_>>(),
        ["M", "-1/2 + M", "-8 + M"]
    );
    let optimum = answer.optimum().unwrap();
    assert_eq!(
        (&optimum.objective, &optimum.dual),
        (&number("-11"), &numbers("4 3"))
    );
    assert_eq!(
        solve(&example("artificial"), &published(UnboundedTest::Literal))
            .unwrap()
            .status(),
        Status::Refuted
    );
}

#[test]
fn the_traces_are_the_same_in_every_field() {
    for (name, mut options) in [
        ("pivots", safeguarded()),
        ("artificial", safeguarded()),
        ("dropped-row", published(UnboundedTest::Literal)),
    ] {
        for &field in FIELDS {
            options.field = field;
            let trace = trace_to_string(&example(name), &options, &TraceStyle::default()).unwrap();
            snapshot(&format!("kustova_{}", name.replace('-', "_")), &trace);
        }
    }
}
