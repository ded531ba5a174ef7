//! Small problems on which the paper's claims fail. The paths were derived apart from this code.

use crate::common::{number, numbers, record};
use crate::{count, path, problem, published, safeguarded};
use pivotrace::UnboundedTest::{Generous, Literal};
use pivotrace::{Outcome, Problem, Refutation, Status, UnboundedTest, solve};

/// The published run takes this path to a false conclusion; the safeguarded run finds `optimum`, or
/// infeasibility.
fn refute(
    problem: &Problem,
    reading: UnboundedTest,
    expected_path: &str,
    optimum: Option<&str>,
) -> Refutation {
    let (answer, steps) = record(problem, &published(reading));
    assert_eq!(path(&steps), expected_path);
    let Outcome::Refuted(refutation) = answer.outcome else {
        panic!("{answer:?}")
    };
    for outcome in [
        &refutation.truth,
        &solve(problem, &safeguarded()).unwrap().outcome,
    ] {
        match (outcome, optimum) {
            (Outcome::Optimal(found), Some(value)) => assert_eq!(found.objective, number(value)),
            (Outcome::Infeasible(_), None) => {}
            _ => panic!("{outcome:?}"),
        }
    }
    *refutation
}

fn assert_violates(refutation: &Refutation, point: &str, row: &str) {
    assert_eq!(
        (refutation.claimed, refutation.point.clone()),
        (Status::Optimal, Some(numbers(point)))
    );
    assert!(
        refutation.reason.contains(&format!("row `{row}`")),
        "{}",
        refutation.reason
    );
}

#[test]
fn x1_takes_three_steps_with_two_variables_while_the_counter_stays_at_two() {
    let (answer, steps) = record(
        &problem("0 1", "-2 1; -1 2; 1 0", "0 1 1"),
        &published(Literal),
    );
    assert_eq!(
        path(&steps),
        "+r2 -x2 (0, 1/2); +r3 -x1 (1, 1); +r1 -r2 (1, 2)"
    );
    assert_eq!(
        (
            answer.optimum().unwrap().objective.clone(),
            answer.iterations
        ),
        (number("2"), 3)
    );
    assert_eq!(
        steps
            .iter()
            .map(|step| count(step, "k"))
            .collect::<Vec<_>>(),
        numbers("0 1 2 2")
    );
}

#[test]
fn x2_makes_three_exchanges_with_two_variables() {
    let (answer, steps) = record(
        &problem("1 2", "1 3; -1 2; 0 3; 3 -5; 3 -1", "6 0 5 2 7"),
        &published(Literal),
    );
    let expected = "+r1 -x2 (0, 2); +r5 -x1 (27/10, 11/10); +r3 -r1 (26/9, 5/3); +r4 -r5 (31/9, 5/3); +r2 -r3 (4, 2)";
    assert_eq!(path(&steps), expected);
    assert_eq!(answer.optimum().unwrap().objective, number("8"));
    assert_eq!(
        [count(&steps[5], "k"), count(&steps[5], "pivots")],
        [number("2"), number("4")]
    );
}

#[test]
fn x3_violates_a_dropped_row_after_exchanges() {
    let problem = problem("0 1 1", "1 0 1; 2 -1 0; -2 0 2; -3 2 0; 0 1 0", "2 0 1 1 1");
    let path = "+r5 -x2 (0, 1, 0); +r3 -x3 (0, 1, 1/2); +r1 -x1 (3/4, 1, 5/4); +r4 -r3 (1/3, 1, 5/3); +r2 -r5 (1, 2, 1)";
    assert_violates(
        &refute(&problem, Generous, path, Some("7/2")),
        "1 2 1",
        "r3",
    );
    let (_, steps) = record(&problem, &safeguarded());
    assert_eq!(
        steps[6].notes,
        ["Safeguard: the paper would have dropped r3."]
    );
}

#[test]
fn x4_violates_a_dropped_row_after_an_expansion() {
    let problem = problem("0 1 1", "-2 0 1; 1 0 1; 2 1 -2; -1 -2 3", "0 2 0 1");
    let path = "+r4 -x3 (0, 0, 1/3); +r2 -x1 (5/4, 0, 3/4); +r1 -r4 (2/3, 0, 4/3); +r3 -x2 (2/3, 4/3, 4/3)";
    assert_violates(
        &refute(&problem, Generous, path, Some("4")),
        "2/3 4/3 4/3",
        "r4",
    );
}

#[test]
fn x5_violates_a_dropped_row_when_another_leaves() {
    let problem = problem(
        "1 0 2",
        "3 -1 -1; 1 1 0; 1 -2 0; -3 2 1; 0 -2 2",
        "1 2 0 0 -1",
    );
    let path = "+r1 -x1 (1/3, 0, 0); +r2 -x2 (3/4, 5/4, 0); +r5 -r1 (3/2, 1/2, 0); +r4 -x3 (11/12, 13/12, 7/12); \
                +r3 -r5 (4/3, 2/3, 8/3)";
    assert_violates(
        &refute(&problem, Generous, path, Some("10")),
        "4/3 2/3 8/3",
        "r1",
    );
}

#[test]
fn x6_fixes_a_variable_that_the_optimum_needs() {
    let problem = problem("1 2 1", "3 1 -3; 1 1 0; -3 0 4", "4 2 -1");
    let path = "+r2 -x1 (2, 0, 0); +r3 -x3 (2, 0, 5/4); +r1 -x2 (-5, 7, -4); +x1 -r2 (0, 13/4, -1/4); +x3 -r3 (0, 4, 0)";
    let refutation = refute(&problem, Generous, path, Some("19/3"));
    assert_eq!(
        refutation.reason,
        "the method calls the value 8 optimal, but the optimum is 19/3, at (x1 = 1/3, x2 = 3)"
    );
}

#[test]
fn x7_is_called_infeasible_because_of_a_fixed_variable() {
    let problem = problem("1 2 1", "1 0 -2; 1 1 0; -1 1 3", "1 2 2");
    let path =
        "+r2 -x1 (2, 0, 0); +r3 -x3 (2, 0, 4/3); +r1 -x2 (-3, 5, -2); +x1 -r2 (0, 7/2, -1/2)";
    let refutation = refute(&problem, Generous, path, Some("7"));
    assert_eq!(refutation.claimed, Status::Infeasible);
    assert!(
        refutation.reason.contains("(x1 = 1, x2 = 3)"),
        "{}",
        refutation.reason
    );
}

#[test]
fn x8_is_called_unbounded_by_the_literal_test_alone() {
    let problem = problem("-1", "-1", "0");
    assert_eq!(
        refute(&problem, Literal, "+RM -x1 (M); +r1 -RM (0)", Some("0")).claimed,
        Status::Unbounded
    );
    assert_eq!(
        solve(&problem, &published(Generous)).unwrap().status(),
        Status::Optimal
    );
    let mut unsaid = published(Literal);
    unsaid.unbounded_test = None;
    assert_eq!(solve(&problem, &unsaid).unwrap().status(), Status::Refuted);
}

#[test]
fn x9_is_called_unbounded_at_a_negative_point() {
    let problem = problem("-1 -2", "-1 -3", "0");
    for reading in [Literal, Generous] {
        let refutation = refute(
            &problem,
            reading,
            "+RM -x2 (0, M); +r1 -x1 (3/2*M, -1/2*M)",
            Some("0"),
        );
        assert_eq!(refutation.claimed, Status::Unbounded);
        assert!(
            refutation.reason.contains("`x2` >= 0"),
            "{}",
            refutation.reason
        );
        assert_eq!(
            count(&record(&problem, &published(reading)).1[2], "k"),
            number("2")
        );
    }
}

#[test]
fn x10_is_infeasible_and_called_optimal() {
    let problem = problem("0 1 1", "1 0 1; 0 0 -1; -3 1 -1; 0 -1 3", "2 -1 0 1");
    let path = "+r4 -x3 (0, 0, 1/3); +r3 -x2 (0, 1/2, 1/2); +r1 -r4 (0, 2, 2); +r2 -x1 (1, 4, 1)";
    assert_violates(&refute(&problem, Generous, path, None), "1 4 1", "r4");
}

#[test]
fn x11_needs_the_artificial_row_to_win_its_ties() {
    let problem = problem("1 -1", "1 0; 1 -1", "1 0");
    assert_eq!(
        refute(
            &problem,
            Generous,
            "+RM -x2 (0, M); +r2 -x1 (M, M)",
            Some("0")
        )
        .claimed,
        Status::Unbounded
    );
    assert_eq!(
        path(&record(&problem, &safeguarded()).1),
        "+RM -x2 (0, M); +r2 -RM (0, 0); +r1 -x1 (1, 1)"
    );
}
