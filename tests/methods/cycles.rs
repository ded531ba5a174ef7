//! Cycles are found exactly, shown as published, and escaped by default.

use crate::common::{number, record};
use crate::{example, path, scripted, trace_snapshot};
use pivotrace::study::generate::{beale, dual_of, klee_minty};
use pivotrace::{Cycle, Method, Options, Outcome, Rule, Ties};

fn as_published(mut options: Options) -> Options {
    options.as_published = true;
    options
}

const SIX: Outcome = Outcome::Cycling(Cycle {
    start: 0,
    length: 6,
});

#[test]
fn beale_cycles_with_period_six_under_the_primal_methods() {
    for method in [Method::Primal, Method::Malkov] {
        let (answer, steps) = record(&beale(), &as_published(Options::new(method)));
        assert_eq!(answer.outcome, SIX);
        assert_eq!(path(&steps), "x1:s1 x2:s2 x3:x1 x4:x2 s1:x3 s2:x4");
    }
}

#[test]
fn its_dual_cycles_with_period_six_under_the_dual_methods() {
    for method in [Method::Direct, Method::DirectRevised] {
        assert_eq!(
            record(&dual_of(&beale()), &as_published(Options::new(method)))
                .0
                .outcome,
            SIX
        );
    }
    let mut options = as_published(Options::new(Method::Dual));
    (options.rule, options.ties) = (Some(Rule::Dantzig), Some(Ties::Index));
    assert_eq!(record(&dual_of(&beale()), &options).0.outcome, SIX);
}

#[test]
fn by_default_the_guard_takes_over_and_the_trace_says_so() {
    for (problem, method) in [
        (beale(), Method::Primal),
        (dual_of(&beale()), Method::Direct),
    ] {
        // Without the guard the run would never end.
        let mut options = Options::new(method);
        options.max_iterations = Some(100);
        let (answer, steps) = record(&problem, &options);
        assert_eq!(answer.optimum().unwrap().objective.abs(), number("1/20"));
        assert_eq!(steps[6].repeats, Some(0));
        assert!(steps[6].notes[0].contains("The guard takes over"));
        assert!(steps[..=6].iter().all(|step| !step.guarded) && steps[7].guarded);
    }
    trace_snapshot(
        "methods_beale_primal",
        &beale(),
        Options::new(Method::Primal),
    );
}

#[test]
fn the_finite_rules_need_no_guard_and_perturbation_is_the_lexicographic_rule() {
    let run = |rule: Rule| {
        let mut options = as_published(Options::new(Method::Primal));
        options.rule = Some(rule);
        let (answer, steps) = record(&beale(), &options);
        assert_eq!(answer.optimum().unwrap().objective, number("-1/20"));
        path(&steps)
    };
    assert!(run(Rule::Bland).starts_with("x1:s1 x2:s2 x3:x1 x4:x2 x1:s3"));
    // ε/(1/4) is greater than ε²/(1/2), so s2 leaves.
    assert_eq!(run(Rule::Lexicographic), "x1:s2 x3:s3");
    assert_eq!(run(Rule::Perturbation), "x1:s2 x3:s3");
}

#[test]
fn example_two_cycles_under_dantzig_s_rule_and_example_one_as_printed_does_not() {
    let (answer, _) = record(
        &example("sviridenko-2"),
        &as_published(scripted(Method::Primal, "x2 x3 x4 x5", "")),
    );
    assert!(matches!(
        answer.outcome,
        Outcome::Cycling(Cycle { length: 6, .. })
    ));
    for (ties, pivots) in [
        (Ties::First, 9),
        (Ties::Index, 9),
        (Ties::Largest, 5),
        (Ties::Last, 5),
    ] {
        let mut options = as_published(scripted(Method::Primal, "x1 x2 x3 x4", ""));
        options.ties = Some(ties);
        let (answer, _) = record(&example("sviridenko-1"), &options);
        assert_eq!(
            (&answer.optimum().unwrap().objective, answer.iterations),
            (&number("-19"), pivots),
            "{ties}"
        );
    }
}

#[test]
fn the_klee_minty_cube_takes_three_direct_steps_and_all_vertices_of_the_primal_method() {
    for n in 2..=7 {
        let cube = klee_minty(n);
        let iterations = |problem, method| {
            pivotrace::solve(problem, &Options::new(method))
                .unwrap()
                .iterations
        };
        assert_eq!(iterations(&cube, Method::Direct), 3);
        assert_eq!(iterations(&cube, Method::DirectRevised), 3);
        // From n = 5 on, Malkov's method passes through reinversions.
        for method in [Method::Primal, Method::Malkov] {
            assert_eq!(iterations(&cube, method), (1 << n) - 1);
        }
        assert_eq!(iterations(&dual_of(&cube), Method::Direct), (1 << n) - 1);
    }
}
