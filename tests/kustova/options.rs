//! Rules, tie-breaks, starting bases, steering and limits.

use crate::common::{general_problem, number, record, seeded};
use crate::{path, problem, safeguarded};
use pivotrace::trace::Recorder;
use pivotrace::{
    Choice, Limit, Move, Outcome, Pivot, Rule, SolveError, Solver, Standing, Start, Status, Ties,
    solve,
};
use proptest::prelude::*;

#[test]
fn the_rules_take_different_rows() {
    // At (4, 0), r2 is first, r3 is the most violated, and r4 gains most.
    let problem = problem("1 1", "1 0; 0 1; 0 10; 0 1", "4 1 20 3");
    for (rule, row) in [
        (Rule::Bland, "r2"),
        (Rule::Dantzig, "r3"),
        (Rule::Greatest, "r4"),
        (Rule::Groups, "r4"),
    ] {
        let mut options = safeguarded();
        options.rule = Some(rule);
        assert_eq!(record(&problem, &options).1[2].leave, [row], "{rule}");
    }
}

#[test]
fn a_better_exchange_is_taken_only_if_the_best_expansion_violates_no_new_row() {
    // From (1, 0), r2 is an exchange to (5, 0), and r3 an expansion to (1, 1), where r4 may fail.
    let mut options = safeguarded();
    options.pivots = vec![Pivot::new("x1", "r1")];
    for (r4, taken) in [("1 -1", "r2"), ("1 -2", "r3")] {
        let problem = problem("1 1", &format!("1 0; 1 0; 0 1; {r4}"), "1 5 1 0");
        assert_eq!(record(&problem, &options).1[2].leave, [taken], "{r4}");
    }
}

#[test]
fn a_tie_goes_to_the_point_that_violates_fewer_rows_unless_told_otherwise() {
    // All three bounds tie for r1, and only x2 = 2 also satisfies r2.
    let problem = problem("1 1 2", "1 1 2; 0 1 0", "2 1");
    for (ties, released) in [
        (None, "x2"),
        (Some(Ties::First), "x1"),
        (Some(Ties::Index), "x1"),
        (Some(Ties::Last), "x3"),
        (Some(Ties::Largest), "x3"),
    ] {
        let mut options = safeguarded();
        options.ties = ties;
        assert_eq!(
            record(&problem, &options).1[1].enter,
            [released],
            "{ties:?}"
        );
    }
}

#[test]
fn a_choice_that_gains_nothing_gives_way_to_blands_rule() {
    let problem = problem("1 0", "1 0; 0 1; 0 1", "1 1 2");
    let (_, steps) = record(&problem, &safeguarded());
    assert_eq!(
        path(&steps),
        "+r1 -x1 (1, 0); +r2 -x2 (1, 1); +r3 -r2 (1, 2)"
    );
    assert!(steps[2].guarded);
    let mut published = safeguarded();
    published.as_published = true;
    assert_eq!(
        path(&record(&problem, &published).1),
        "+r1 -x1 (1, 0); +r3 -x2 (1, 2)"
    );
}

#[test]
fn a_script_overrules_the_rule_and_an_invalid_pivot_is_refused() {
    let problem = problem("1 1", "-2 3; 0 1; 2 1; 1 -1", "0 1 3 1");
    let mut options = safeguarded();
    options.pivots = vec![Pivot::new("x1", "r4"), Pivot::new("x2", "r1")];
    assert_eq!(
        path(&record(&problem, &options).1),
        "+r4 -x1 (1, 0); +r1 -x2 (3, 2)"
    );
    options.pivots = vec![Pivot::new("x2", "r3")];
    let Err(SolveError::InvalidPivot { step: 1, valid, .. }) = solve(&problem, &options) else {
        panic!()
    };
    assert_eq!(
        valid,
        [
            Pivot::new("x2", "r2"),
            Pivot::new("x1", "r3"),
            Pivot::new("x1", "r4")
        ]
    );
}

#[test]
fn an_artificial_row_kept_active_at_no_cost_is_not_unboundedness() {
    let mut options = safeguarded();
    options.pivots = vec![Pivot::new("x1", "r2")];
    let (answer, steps) = record(&problem("1 -1", "1 0; 1 -1", "1 0"), &options);
    assert_eq!(path(&steps), "+RM -x2 (0, M); +r2 -x1 (M, M)");
    assert_eq!(answer.optimum().unwrap().objective, number("0"));
}

#[test]
fn the_step_limit_counts_the_first_row() {
    let mut options = safeguarded();
    options.max_iterations = Some(3);
    let answer = solve(&problem("1 1", "-2 3; 0 1; 2 1; 1 -1", "0 1 3 1"), &options).unwrap();
    assert_eq!(
        (answer.outcome, answer.iterations),
        (Outcome::Limit(Limit::Iterations), 3)
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_offered_move_is_the_step_that_is_reported(problem in general_problem(4), picks in any::<[usize; 7]>()) {
        let mut taken = Vec::new();
        let mut rule = |moves: &[Move]| {
            let index = picks[taken.len() % picks.len()] % moves.len();
            taken.push(moves[index].pivot.clone());
            Choice::Take(index)
        };
        let (options, mut recorder) = (safeguarded(), Recorder::default());
        let answer = Solver::new(&problem, &options).pivot_rule(&mut rule).observer(&mut recorder).run().unwrap();
        prop_assert_eq!(answer.status(), solve(&problem, &options).unwrap().status());
        let steered = recorder.steps[1..].iter().filter(|step| !step.reason.contains("the guard's"));
        prop_assert_eq!(steered.map(|step| Pivot::new(&step.enter[0], &step.leave[0])).collect::<Vec<_>>(), taken);
    }

    #[test]
    fn the_move_marked_as_chosen_is_the_rules_own(problem in general_problem(4)) {
        let mut unmarked = 0;
        let mut rule = |moves: &[Move]| {
            let chosen = moves.iter().position(|it| it.standing == Standing::Chosen);
            unmarked += usize::from(chosen.is_none());
            chosen.map_or(Choice::Defer, Choice::Take)
        };
        let (options, mut recorder) = (safeguarded(), Recorder::default());
        let solver = Solver::new(&problem, &options).pivot_rule(&mut rule);
        let answer = solver.observer(&mut recorder).run().unwrap();
        prop_assert_eq!(recorder.steps, record(&problem, &options).1);
        // The rule has no move only when its row proves infeasibility, which ends the run.
        prop_assert!(unmarked <= usize::from(answer.status() == Status::Infeasible));
    }

    #[test]
    fn any_basis_is_a_start(problem in general_problem(4)) {
        let expected = solve(&problem, &safeguarded()).unwrap();
        let sense = if problem.sense() == pivotrace::Sense::Minimize { pivotrace::Sense::Maximize } else { pivotrace::Sense::Minimize };
        let opposite = solve(&problem.clone().with_sense(sense), &safeguarded()).unwrap();
        prop_assert!(expected.optimum().is_none() || expected.basis.is_some());
        for basis in [&expected.basis, &opposite.basis].into_iter().flatten() {
            let mut options = safeguarded();
            options.start = Some(Start::Basis(basis.clone()));
            let answer = record(&problem, &options).0;
            prop_assert_eq!(answer.status(), expected.status());
            prop_assert_eq!(answer.optimum().map(|it| &it.objective), expected.optimum().map(|it| &it.objective));
        }
    }
}

#[test]
fn an_optimal_start_takes_no_step() {
    let mut options = safeguarded();
    options.start = Some(Start::Names(
        ["x1", "x2", "r2", "r3"].map(String::from).to_vec(),
    ));
    let answer = solve(&problem("1 1", "-2 3; 0 1; 2 1; 1 -1", "0 1 3 1"), &options).unwrap();
    assert_eq!(
        (&answer.optimum().unwrap().objective, answer.iterations),
        (&number("5"), 0)
    );
}

/// Variables that never enter add unit rows to G. If those were updated, four times as many would
/// take sixteen times the work.
#[test]
fn the_unit_rows_of_the_inverse_take_no_arithmetic() {
    let operations = |idle: usize| {
        let (costs, entries) = (" 9".repeat(idle), " 1".repeat(idle));
        let problem = problem(
            &format!("1 1{costs}"),
            &format!("2 1{entries}; 1 2{entries}"),
            "3 3",
        );
        let comparison = pivotrace::study::compare::compare(&problem, &[safeguarded()]);
        comparison.entries[0].operations.total()
    };
    assert!(
        operations(80) <= 4 * operations(20),
        "{} and {}",
        operations(80),
        operations(20)
    );
}
