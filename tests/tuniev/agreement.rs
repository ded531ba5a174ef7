//! Every method, rule and option reaches the answer of the textbook method. Each answer has passed
//! its certificate, so agreement is a second check.

use crate::common::{general_problem, record, seeded};
use crate::support::{METHODS, lp, options, path, pivot, published, random_lp, scripted, verdict};
use pivotrace::trace::Recorder;
use pivotrace::{
    Choice, Method, Move, Options, Problem, Rule, SolveError, Solver, Standing, Start, Status,
    Ties, solve,
};
use proptest::prelude::*;

fn textbook(problem: &Problem) -> pivotrace::Answer {
    solve(problem, &Options::new(Method::Primal)).unwrap()
}

fn take_the_chosen(moves: &[Move]) -> Choice {
    let chosen = moves.iter().position(|it| it.standing == Standing::Chosen);
    Choice::Take(chosen.expect("the rule's own move is marked"))
}

/// General problems, and dense ones on which sets of several columns are common.
fn any_problem() -> impl Strategy<Value = Problem> {
    prop_oneof![
        2 => general_problem(5),
        1 => random_lp([-1..=5, 0..=9, -1..=5]).prop_map(|lp| lp.problem()),
        1 => random_lp([-5..=1, -5..=1, -9..=1]).prop_map(|lp| lp.problem()),
    ]
}

fn any_options() -> impl Strategy<Value = Options> {
    (
        prop::sample::select(&METHODS[..]),
        prop::sample::select(Method::Tuniev.rules()),
    )
        .prop_map(|(method, rule)| options(method, rule))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_method_and_rule_reaches_the_same_answer(
        problem in any_problem(),
        ties in prop::option::of(prop::sample::select(Ties::ALL)),
        set_limit in prop::option::of(1..4usize),
    ) {
        let expected = verdict(&textbook(&problem));
        for method in METHODS {
            for &rule in method.rules() {
                let mut options = options(method, rule);
                (options.ties, options.set_limit) = (ties, set_limit);
                prop_assert_eq!(&verdict(&solve(&problem, &options).unwrap()), &expected, "{} {}", method, rule);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_run_as_published_is_right_or_has_no_answer(problem in any_problem(), mut options in any_options()) {
        options.as_published = true;
        let answer = record(&problem, &options).0;
        if !matches!(answer.status(), Status::Cycling | Status::Limit) {
            prop_assert_eq!(verdict(&answer), verdict(&textbook(&problem)));
        }
    }

    #[test]
    fn an_optimum_at_a_vertex_comes_with_a_basis_that_gives_it(
        problem in any_problem(),
        options in any_options(),
    ) {
        let (answer, steps) = record(&problem, &options);
        let Some(optimum) = answer.optimum() else {
            prop_assert_eq!(answer.status(), textbook(&problem).status());
            return Ok(());
        };
        let Some(basis) = &answer.basis else {
            prop_assert!(steps.last().unwrap().state.dictionary.is_none());
            return Ok(());
        };
        let mut warm = Options::new(Method::Dual);
        warm.start = Some(Start::Basis(basis.clone()));
        let again = solve(&problem, &warm).unwrap();
        prop_assert_eq!(again.iterations, 0);
        prop_assert_eq!(again.optimum(), Some(optimum));
    }

    #[test]
    fn any_basis_will_do_for_a_start(problem in any_problem(), mut options in any_options()) {
        let flipped = if problem.sense() == pivotrace::Sense::Maximize { pivotrace::Sense::Minimize } else { pivotrace::Sense::Maximize };
        options.start = textbook(&problem.clone().with_sense(flipped)).basis.map(Start::Basis);
        prop_assert_eq!(verdict(&record(&problem, &options).0), verdict(&textbook(&problem)));
    }

    #[test]
    fn a_step_reports_the_move_that_was_taken(problem in any_problem(), options in any_options(), seed in 0..1000usize) {
        let (mut taken, mut recorder) = (Vec::new(), Recorder::default());
        let mut rule = |moves: &[Move]| {
            assert_eq!(moves.iter().filter(|it| it.standing == Standing::Chosen).count(), 1);
            let index = (seed + 7 * taken.len()) % moves.len();
            taken.push(moves[index].pivot.to_string());
            Choice::Take(index)
        };
        let answer = Solver::new(&problem, &options).pivot_rule(&mut rule).observer(&mut recorder).run().unwrap();
        prop_assert_eq!(verdict(&answer), verdict(&textbook(&problem)));
        if recorder.steps.iter().all(|step| step.repeats.is_none()) {
            prop_assert_eq!(taken, recorder.steps.iter().skip(1).map(pivot).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_run_is_replayed_by_its_own_pivots_and_by_the_chosen_moves(problem in any_problem(), options in any_options()) {
        let (answer, steps) = record(&problem, &options);
        prop_assume!(steps.len() > 1);
        let (again, replayed) = record(&problem, &scripted(options.clone(), &path(&steps)));
        prop_assert_eq!(again.outcome, answer.outcome);
        prop_assert!(steps.iter().map(|step| &step.state).eq(replayed.iter().map(|step| &step.state)));

        let mut recorder = Recorder::default();
        let mut chosen = take_the_chosen;
        Solver::new(&problem, &options).pivot_rule(&mut chosen).observer(&mut recorder).run().unwrap();
        prop_assert_eq!(path(&recorder.steps), path(&steps));
    }
}

#[test]
fn an_invalid_set_is_refused_with_the_valid_ones() {
    let options = scripted(Options::new(Method::Tuniev), "x1+x2:r1");
    let Err(SolveError::InvalidPivot { step: 1, valid, .. }) =
        solve(&lp("1 1; 1 2", "2 3", "2 3"), &options)
    else {
        panic!("row r1 does not have the least ratio");
    };
    assert_eq!(
        valid.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["x1:r1", "x2:r2", "x1+x2:r2"]
    );
}

#[test]
fn the_set_limit_binds_the_rules_but_not_a_script() {
    let problem = lp("1 1; 1 2", "2 3", "2 3");
    for rule in [Rule::BestSet, Rule::All, Rule::Relaxed] {
        let mut options = published(Method::Tuniev, rule);
        options.set_limit = Some(1);
        let steps = record(&problem, &options).1;
        assert_eq!(pivot(&steps[1]), "x2:r2");
        assert!(
            steps[1]
                .notes
                .iter()
                .any(|note| note.contains("the set limit")),
            "{rule}"
        );
        assert_eq!(
            pivot(&record(&problem, &scripted(options, "x1+x2:r2")).1[1]),
            "x1+x2:r2"
        );
    }
    let mut options = Options::new(Method::Tuniev);
    options.set_limit = Some(0);
    assert!(matches!(
        solve(&problem, &options),
        Err(SolveError::Unsupported { .. })
    ));
}

#[test]
fn a_tie_goes_where_the_option_says() {
    let problem = lp("1; 3; 2", "1 3 2", "1");
    for (ties, expected) in [
        (Ties::First, "x1:r1"),
        (Ties::Largest, "x1:r2"),
        (Ties::Last, "x1:r3"),
        (Ties::Index, "x1:r1"),
    ] {
        for rule in [Rule::BestSet, Rule::Dantzig, Rule::Relaxed] {
            let mut options = options(Method::Tuniev, rule);
            options.ties = Some(ties);
            assert_eq!(
                path(&record(&problem, &options).1),
                expected,
                "{ties} {rule}"
            );
        }
    }
}

#[test]
fn a_long_search_can_be_cancelled() {
    let ones = vec!["1"; 60].join(" ");
    let (problem, mut options) = (lp(&ones, "1", &ones), Options::new(Method::Tuniev));
    options.set_limit = Some(60);
    let polls = std::sync::atomic::AtomicU32::new(0);
    let monitor = |_| match polls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) {
        0..100 => std::ops::ControlFlow::Continue(()),
        _ => std::ops::ControlFlow::Break(()),
    };
    let answer = Solver::new(&problem, &options)
        .monitor(&monitor)
        .run()
        .unwrap();
    assert_eq!((answer.status(), answer.iterations), (Status::Limit, 0));
}
