//! Where the paper's arguments fail, and what the guards make of it.

use crate::common::{number, numbers, record};
use crate::support::{lp, matrix, options, path, plain, plan, published, scripted, table, verdict};
use pivotrace::study::generate::{beale, klee_minty};
use pivotrace::trace::{Detail, Recorder};
use pivotrace::{
    Choice, Cycle, Limit, Method, Move, Options, Outcome, Problem, Rule, Solver, Status, solve,
};

#[test]
fn the_sets_do_not_determine_the_plan() {
    let problem = lp("2 2 2; 0 3 1", "4 2", "3 1 2");
    let end_of = |pivots: &str| {
        let steps = record(
            &problem,
            &scripted(published(Method::Tuniev, Rule::All), pivots),
        )
        .1;
        let step = &steps[pivots.split(',').count()];
        assert_eq!(step.state.basis, ["x1+x3", "r2"]);
        plan(step)
    };
    assert_eq!(end_of("x1+x3:r1"), numbers("1 0 1 0 1"));
    assert_eq!(end_of("x2:r2,x1+x3:r1,r2:x2"), numbers("6/5 0 4/5 0 6/5"));
}

#[test]
fn all_columns_at_once_can_cycle() {
    let problem = lp("-4 4 1; 4 5 -9; 3 -8 8", "0 0 0", "4 6 4");
    for method in [Method::Tuniev, Method::TunievInverse] {
        let (answer, steps) = record(&problem, &published(method, Rule::All));
        assert_eq!(
            answer.outcome,
            Outcome::Cycling(Cycle {
                start: 2,
                length: 6
            })
        );
        assert_eq!(
            table(&steps[2], "pseudo_basis"),
            table(&steps[8], "pseudo_basis")
        );
        let (answer, steps) = record(&problem, &options(method, Rule::All));
        assert_eq!(
            (verdict(&answer), answer.iterations),
            (verdict(&solve(&problem, &Options::default()).unwrap()), 4)
        );
        assert!(steps[1].guarded);
    }
}

#[test]
fn dantzigs_rule_cycles_on_beales_example_and_the_driver_does_not() {
    let answer = solve(&beale(), &published(Method::Tuniev, Rule::Dantzig)).unwrap();
    assert_eq!(
        answer.outcome,
        Outcome::Cycling(Cycle {
            start: 0,
            length: 6
        })
    );
    for rule in [Rule::BestSet, Rule::All, Rule::Dantzig] {
        let answer = solve(&beale(), &options(Method::Tuniev, rule)).unwrap();
        assert_eq!(verdict(&answer), (Status::Optimal, Some(number("-1/20"))));
        assert!(rule == Rule::Dantzig || answer.iterations <= 6);
    }
}

#[test]
fn rule_a_crosses_the_klee_minty_cube_with_one_column() {
    for n in 2..=6 {
        let (cube, long) = (klee_minty(n), (1 << n) - 1);
        for (rule, count) in [
            (Rule::BestSet, 1),
            (Rule::BestSingle, 1),
            (Rule::Dantzig, long),
            (Rule::All, long),
        ] {
            for options in [
                options(Method::Tuniev, rule),
                published(Method::Tuniev, rule),
            ] {
                let (answer, steps) = record(&cube, &options);
                assert_eq!(answer.iterations, count, "{n} {rule}");
                assert!(steps[1..].iter().all(|step| step.enter.len() == 1));
            }
        }
    }
}

#[test]
fn the_published_projection_can_descend() {
    let problem = lp("3 0 3; 2 2 4", "5 4", "3 1 3");
    let two = path(&record(&problem, &published(Method::Tuniev, Rule::All)).1[..3]);
    let steps = record(
        &problem,
        &scripted(published(Method::TunievProjection, Rule::All), &two),
    )
    .1;
    assert_eq!(plan(&steps[2]), numbers("13/9 1/9 2/9 0 0"));
    assert_eq!(
        table(&steps[2], "pseudo_basis"),
        matrix("1 0 0 0 0; 1 1 2 0 0")
    );
    assert_eq!(table(&steps[3], "direction"), matrix("-1/3 -1/3 1/3"));
    // c·d is −1/3, and x2 reaches 0 after a third of d.
    assert_eq!(
        plain(&steps[3].state.objective) - plain(&steps[2].state.objective),
        number("-1/9")
    );

    let (answer, steps) = record(
        &problem,
        &scripted(options(Method::TunievProjection, Rule::All), &two),
    );
    assert!(steps[3].guarded);
    assert_eq!(
        table(&steps[3], "direction").row(1),
        numbers("-1/3 -1/3 1/3")
    );
    assert_eq!(plan(&steps[3]), numbers("5/3 1/3 0 0 0"));
    assert_eq!(verdict(&answer), (Status::Optimal, Some(number("16/3"))));
}

#[test]
fn the_relaxed_rule_can_stall() {
    let problem = lp("3 1; 1 3", "7 4", "1 2");
    let (answer, steps) = record(&problem, &published(Method::Tuniev, Rule::Relaxed));
    assert_eq!(path(&steps), "x1+x2+r1:r1,r1:r2");
    assert_eq!(
        (plan(&steps[2]), plain(&steps[2].state.objective)),
        (numbers("2 2/3 1/3 0"), number("10/3"))
    );
    assert_eq!(answer.outcome, Outcome::Limit(Limit::Stalled));

    let (answer, steps) = record(&problem, &options(Method::Tuniev, Rule::Relaxed));
    assert!(steps[3].guarded && steps[3].phase == "projection");
    assert_eq!(verdict(&answer), (Status::Optimal, Some(number("27/8"))));
}

/// A 16 by 16 problem with one-digit entries.
fn dense_digits() -> Problem {
    let (size, mut seed) = (16, 1u64);
    let mut digits = || {
        let mut digit = || {
            seed = seed * 48271 % 0x7fff_ffff;
            (1 + seed % 9).to_string()
        };
        (0..size).map(|_| digit()).collect::<Vec<_>>().join(" ")
    };
    let a = (0..size).map(|_| digits()).collect::<Vec<_>>().join(";");
    lp(&a, &vec!["100"; size].join(" "), &digits())
}

#[test]
fn numbers_grow_when_mixed_rows_are_made_of_mixed_rows() {
    let problem = dense_digits();
    assert_eq!(
        solve(&problem, &published(Method::Tuniev, Rule::All))
            .unwrap()
            .outcome,
        Outcome::Limit(Limit::Size)
    );

    let (answer, steps) = record(&problem, &options(Method::Tuniev, Rule::All));
    assert_eq!(answer.status(), Status::Optimal);
    assert!(steps.iter().flat_map(plan).all(|value| value.bits() < 100));
}

#[test]
fn a_users_rule_loses_its_sets_when_the_numbers_grow() {
    let (problem, mut recorder) = (dense_digits(), Recorder::new(Detail::Path));
    let mut options = Options::new(Method::Tuniev);
    options.set_limit = Some(4);
    let mut widest = |moves: &[Move]| {
        Choice::Take(
            (0..moves.len())
                .max_by_key(|&index| moves[index].pivot.enter.matches('+').count())
                .unwrap(),
        )
    };
    let answer = Solver::new(&problem, &options)
        .pivot_rule(&mut widest)
        .observer(&mut recorder)
        .run()
        .unwrap();
    assert_eq!(
        verdict(&answer),
        verdict(&solve(&problem, &Options::default()).unwrap())
    );
    let warned = recorder
        .steps
        .iter()
        .position(|step| step.notes.iter().any(|note| note.contains("256 bits")));
    let after = &recorder.steps[warned.unwrap()..];
    assert!(after.len() > 1, "the run ended with the warning");
    for pair in after.windows(2) {
        assert!(
            pair[1].enter.len() == 1 || pair[0].state.basis.iter().all(|row| !row.contains('+'))
        );
    }
}

#[test]
fn a_relaxed_run_as_published_stops_after_a_thousand_steps() {
    // Dantzig's choice of a column takes 2¹⁰ − 1 steps on this cube.
    let mut dantzig = |moves: &[Move]| {
        let single = (0..moves.len()).filter(|&index| !moves[index].pivot.enter.contains('+'));
        Choice::Take(
            single
                .max_by_key(|&index| moves[index].rate.terms().abs())
                .unwrap(),
        )
    };
    let mut options = published(Method::Tuniev, Rule::Relaxed);
    options.set_limit = Some(1);
    let answer = Solver::new(&klee_minty(10), &options)
        .pivot_rule(&mut dantzig)
        .run()
        .unwrap();
    assert_eq!(answer.outcome, Outcome::Limit(Limit::Iterations));
    assert_eq!(answer.iterations, 1000);
}
