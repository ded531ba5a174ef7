//! The method alone, with no presolve before it and no simplex method to stand in for it.

use super::*;
use crate::engine::exact::basic_solution;
use crate::engine::float::Scaling;
use crate::format::parse_lp;
use crate::method::Options;
use crate::model::{Basis, Outcome, Place, Problem};
use crate::number::{Rational, ratio};
use std::fmt::Write;

fn image(problem: &Problem, run: &Run) -> Lp {
    Scaling::new(problem).doubles(run.clock).unwrap()
}

/// The exact objective of the basis that the crossover leaves, which must be optimal as it is.
/// `None` if the path leads nowhere. The way through the dual problem must agree.
fn optimum(text: &str) -> Option<Rational> {
    let (problem, options, lane) = (parse_lp(text).unwrap(), Options::default(), Lane::new());
    let mut run = Run::new(&options, None);
    let lp = image(&problem, &run);
    let [found, mirrored] = [crossed_over, through_the_dual].map(|way| {
        let simplex = way(&lp, &mut run, &lane).unwrap()?;
        Some(proven(&problem, simplex.places, &run))
    });
    assert_eq!(found, mirrored);
    found
}

fn proven(problem: &Problem, mut variables: Vec<Place>, run: &Run) -> Rational {
    let rows = variables.split_off(problem.variables().len());
    let solution = basic_solution(problem, &Basis { variables, rows }, run.clock);
    let solution = solution.unwrap().expect("the basis is not singular");
    let objective = solution.objective.clone();
    crate::certificate::check(problem, &Outcome::Optimal(solution)).unwrap();
    objective
}

/// Each of `size` workers gets one task. One of its rows depends on the others.
fn assignment(size: usize, cost: impl Fn(usize, usize) -> usize) -> String {
    let sum = |term: &dyn Fn(usize) -> String| (0..size).map(term).collect::<Vec<_>>().join(" + ");
    let objective = sum(&|i| sum(&|j| format!("{} x{i}_{j}", cost(i, j))));
    let mut text = format!("min\n{objective}\nst\n");
    for k in 0..size {
        writeln!(text, "{} = 1", sum(&|j| format!("x{k}_{j}"))).unwrap();
        writeln!(text, "{} = 1", sum(&|i| format!("x{i}_{k}"))).unwrap();
    }
    text + "end"
}

#[test]
fn a_single_optimum_is_found() {
    // The rows meet at (8/5, 6/5).
    let text = "max\n x + y\nst\n x + 2 y <= 4\n 3 x + y <= 6\nend";
    assert_eq!(optimum(text), Some(ratio(14, 5)));
}

#[test]
fn every_kind_of_bound_is_kept() {
    // u = 2 and v = 3, so w = 1 − 5; and t is as low as it may be.
    let text = "min\n - u + w + t\nst\n u + v + w = 1\n 1 <= t - v + u <= 9\n\
        bounds\n -1 <= u <= 2\n v = 3\n w free\n -inf <= t <= 50\nend";
    assert_eq!(optimum(text), Some(ratio(-4, 1)));
}

#[test]
fn a_degenerate_vertex_gets_its_basis_by_dual_pushes() {
    // By the rearrangement inequality the best is 1·6 + 2·5 + … + 6·1.
    let text = assignment(6, |i, j| (i + 1) * (j + 1));
    assert_eq!(optimum(&text), Some(ratio(56, 1)));
}

#[test]
fn the_middle_of_a_face_is_left_by_primal_pushes() {
    // Every assignment costs 2·(0 + … + 5).
    assert_eq!(optimum(&assignment(6, |i, j| i + j)), Some(ratio(30, 1)));
}

#[test]
fn a_long_column_stays_out_of_the_normal_equations() {
    // The x are at most 1, so the last row asks for t ≥ 200 − 2.
    let mut text = "min\n t\nst\n".to_owned();
    for i in 1..=200 {
        writeln!(text, "t + x{i} + x{} >= {i}\nx{i} <= 1", i % 200 + 1).unwrap();
    }
    text += "end";
    assert_eq!(optimum(&text), Some(ratio(198, 1)));

    let (options, lane) = (Options::default(), Lane::new());
    let lp = image(&parse_lp(&text).unwrap(), &Run::new(&options, None));
    let normal = normal::Normal::new(&lp.columns, lp.height, &lane);
    assert_eq!(normal.unwrap().unwrap().order(), lp.height + 1);
}

#[test]
fn a_dense_problem_is_solved_through_its_block() {
    // Each row and each column holds 1 to 40, whose sum is 820. So 1/820 throughout is feasible
    // both for x and for the dual values.
    let sum = |entry: &dyn Fn(usize) -> usize| {
        let terms: Vec<_> = (0..40).map(|j| format!("{} x{j}", entry(j))).collect();
        terms.join(" + ")
    };
    let mut text = format!("min\n{}\nst\n", sum(&|_| 1));
    for i in 0..40 {
        writeln!(text, "{} >= 1", sum(&|j| (i + j) % 40 + 1)).unwrap();
    }
    assert_eq!(optimum(&(text + "end")), Some(ratio(40, 820)));
}

#[test]
fn with_no_optimum_the_method_gives_up() {
    assert_eq!(
        optimum("min\n x\nst\n x + y <= 1\n x + 2 y >= 4\nend"),
        None
    );
    assert_eq!(
        optimum("max\n x + y\nst\n x - y <= 1\n - 2 x + y <= 1\nend"),
        None
    );
}
