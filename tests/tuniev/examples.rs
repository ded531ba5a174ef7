//! One small problem under each of the four methods, with every expected number written out.

use crate::common::{FIELDS, number, numbers, record, repository, snapshot};
use crate::support::{is_off_vertex, lp, matrix, path, plain, plan, published, table};
use pivotrace::format::{self, ReadOptions};
use pivotrace::render::{TraceStyle, trace_to_string};
use pivotrace::trace::Step;
use pivotrace::{Method, Options, Problem, Rational, Rule, Status};

fn example(name: &str) -> Problem {
    format::read(
        &repository(&format!("examples/problems/{name}.lp")),
        &ReadOptions::default(),
    )
    .unwrap()
    .problem
}

fn snapshot_trace(name: &str, problem: &Problem, mut options: Options) {
    for &field in FIELDS {
        options.field = field;
        snapshot(
            name,
            &trace_to_string(problem, &options, &TraceStyle::default()).unwrap(),
        );
    }
}

fn gains(step: &Step) -> Vec<(&str, Rational)> {
    step.candidates
        .iter()
        .map(|it| (it.name.as_str(), plain(it.value.as_ref().unwrap())))
        .collect()
}

fn ratios(step: &Step) -> Vec<Rational> {
    step.ratios.iter().map(|line| plain(&line.ratio)).collect()
}

#[test]
fn the_extended_simplex_method() {
    let (problem, options) = (example("tuniev"), Options::new(Method::Tuniev));
    let (answer, steps) = record(&problem, &options);
    assert_eq!(
        (path(&steps).as_str(), plan(&steps[0])),
        ("x1+x2:r2,x1:r1", numbers("0 0 2 3"))
    );

    assert_eq!(
        gains(&steps[1]),
        [
            ("x1", number("4")),
            ("x2", number("9/2")),
            ("x1+x2", number("24/5"))
        ]
    );
    assert_eq!(ratios(&steps[1]), numbers("2 9/5"));
    assert_eq!(table(&steps[1], "directing_vector"), matrix("1 2"));
    assert_eq!(table(&steps[1], "pseudo_basis"), matrix("0 0 1 0; 1 2 0 0"));
    assert_eq!(
        table(&steps[1], "tableau"),
        matrix("2/5 -1/5 1 -3/5 1/5; 1/5 2/5 0 1/5 3/5; -2/5 1/5 0 8/5 24/5")
    );
    assert!(plan(&steps[1]) == numbers("3/5 6/5 1/5 0") && is_off_vertex(&steps[1]));

    assert_eq!(
        (gains(&steps[2]), ratios(&steps[2])),
        (vec![("x1", number("1/5"))], numbers("1/2 3"))
    );
    assert_eq!(table(&steps[2], "pseudo_basis"), matrix("1 0 0 0; 1 2 0 0"));
    assert_eq!(
        table(&steps[2], "tableau"),
        matrix("1 -1/2 5/2 -3/2 1/2; 0 1/2 -1/2 1/2 1/2; 0 0 1 1 5")
    );
    assert!(plan(&steps[2]) == numbers("1 1 0 0") && !is_off_vertex(&steps[2]));

    let optimum = answer.optimum().unwrap();
    assert_eq!(
        (&optimum.objective, &optimum.dual),
        (&number("5"), &numbers("1 1"))
    );
    assert!(answer.basis.is_some());
    snapshot_trace("tuniev_simplex", &problem, options);
}

#[test]
fn the_inverse_matrix_method() {
    let (problem, options) = (example("tuniev"), Options::new(Method::TunievInverse));
    let steps = record(&problem, &options).1;
    assert_eq!(
        table(&steps[1], "inverse_matrix"),
        matrix("1 -3/5 0; 0 1/5 0; 0 8/5 1")
    );
    assert_eq!(
        table(&steps[1], "partial_inverse"),
        matrix("0 1/5; 0 2/5; 1 -3/5; 0 0")
    );
    assert_eq!(
        table(&steps[2], "inverse_matrix"),
        matrix("5/2 -3/2 0; -1/2 1/2 0; 1 1 1")
    );
    snapshot_trace("tuniev_inverse", &problem, options);
}

#[test]
fn the_dual_method_mirrors_the_primal_one() {
    let (problem, options) = (example("tuniev-dual"), Options::new(Method::TunievDual));
    let (answer, steps) = record(&problem, &options);
    assert_eq!(path(&steps), "y2:s1+s2,y1:s1");
    assert_eq!(
        (plan(&steps[1]), table(&steps[1], "dual_plan")),
        (numbers("0 8/5 -2/5 1/5"), matrix("1/5 0 3/5 6/5"))
    );
    assert_eq!(answer.optimum().unwrap().primal, numbers("1 1"));
    snapshot_trace("tuniev_dual", &problem, options);
}

#[test]
fn the_dual_method_bounds_a_start_that_is_not_dual_feasible() {
    let (problem, options) = (example("tuniev"), Options::new(Method::TunievDual));
    let (answer, steps) = record(&problem, &options);
    assert_eq!(
        (steps[1].phase, steps[1].state.objective.to_string()),
        ("M step", "3*M".to_owned())
    );
    assert_eq!(answer.optimum().unwrap().objective, number("5"));
    snapshot_trace("tuniev_dual_bounded", &problem, options);
}

#[test]
fn the_projection_method() {
    let (problem, options) = (example("tuniev"), Options::new(Method::TunievProjection));
    let steps = record(&problem, &options).1;
    assert_eq!(path(&steps), "x1+x2:r2,:r1");
    // On x1, x2 and r1, X·c is (1/5, 8/5), so Pc is (8/5, 16/5, 1/5).
    assert_eq!(table(&steps[2], "direction"), matrix("2/5 -1/5 -1/5"));
    assert_eq!(plan(&steps[2]), numbers("1 1 0 0"));
    snapshot_trace("tuniev_projection", &problem, options);
}

#[test]
fn an_optimal_plan_off_a_vertex_has_no_basis() {
    let (answer, steps) = record(
        &lp("1 1", "2", "1 1"),
        &published(Method::Tuniev, Rule::All),
    );
    assert!(plan(&steps[1]) == numbers("1 1 0") && is_off_vertex(&steps[1]));
    assert_eq!((answer.status(), answer.basis), (Status::Optimal, None));
}

#[test]
fn projection_crosses_a_level_face_too() {
    let steps = record(
        &lp("1 1 0; 0 0 1", "2 9", "1 1 1"),
        &published(Method::TunievProjection, Rule::All),
    )
    .1;
    assert_eq!(path(&steps), "x1+x2:r1,:x2,x3:r2");
    assert!(steps[2].degenerate && plan(&steps[2]) == numbers("2 0 0 0 9"));
}
