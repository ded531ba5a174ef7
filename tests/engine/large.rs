//! What only a problem of some size reaches: the race, the polish, and long fractions in batches.

use crate::common::number;
use crate::went_through;
use pivotrace::{
    Answer, Bounds, Options, Problem, Rational, Row, Sense, Start, Term, Variable, ratio, solve,
};

fn row(name: usize, terms: impl IntoIterator<Item = (usize, Rational)>, bounds: Bounds) -> Row {
    let term = |(variable, coefficient)| Term {
        variable,
        coefficient,
    };
    Row::new(
        format!("r{name}"),
        terms.into_iter().map(term).collect(),
        bounds,
    )
}

fn variable(index: usize, cost: Rational, bounds: Bounds) -> Variable {
    Variable::new(format!("x{index}"), cost, bounds)
}

fn solved(problem: &Problem) -> Answer {
    solve(problem, &Options::default()).unwrap()
}

/// A fixed sequence with no pattern, in 0..`limit`.
fn scattered(index: usize, limit: u64) -> i64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 20) % limit) as i64
}

#[cfg(feature = "faer")]
mod race {
    use super::*;
    use pivotrace::{Limit, Outcome, Status};

    const SIZE: usize = 1200;

    /// Cover a ring: each row has five neighbours, and each variable costs its column's sum. So the
    /// objective is the sum of the rows, which is least where all of them are tight, at x = 1. The
    /// simplex method needs a full pivot for each row, and the normal equations are a band.
    fn ring(extra: Option<Row>, last_cost: Option<Rational>) -> (Problem, Rational) {
        let (mut costs, mut rows) = (vec![Rational::ZERO; SIZE], Vec::new());
        for i in 0..SIZE {
            let entry = |k: usize| {
                if k == 2 {
                    6
                } else {
                    1 + scattered(5 * i + k, 4)
                }
            };
            let terms = (0..5).map(|k| ((i + k) % SIZE, Rational::from(entry(k))));
            terms.clone().for_each(|(j, value)| costs[j] += value);
            rows.push(row(
                i,
                terms,
                Bounds::at_least((0..5).map(entry).sum::<i64>()),
            ));
        }
        let least = costs.iter().cloned().sum();
        costs[SIZE - 1] = last_cost.unwrap_or(costs[SIZE - 1].clone());
        rows.extend(extra);
        let costs = costs.into_iter().enumerate();
        let variables = costs.map(|(j, cost)| variable(j, cost, Bounds::at_least(0)));
        (
            Problem::new(Sense::Minimize, variables.collect(), rows).unwrap(),
            least,
        )
    }

    #[test]
    fn the_interior_point_wins_where_it_has_less_work_and_does_so_every_time() {
        let (problem, least) = ring(None, None);
        let answer = solved(&problem);
        assert_eq!(answer.optimum().unwrap().objective, least);
        assert!(went_through(&answer, "interior point") && went_through(&answer, "crossover"));
        std::thread::scope(|scope| {
            for rerun in [(); 3].map(|()| scope.spawn(|| solved(&problem))) {
                let again = rerun.join().unwrap();
                assert_eq!(
                    (&again.basis, again.iterations),
                    (&answer.basis, answer.iterations)
                );
            }
        });
    }

    #[test]
    fn with_no_optimum_the_simplex_method_has_the_answer() {
        // No row is met with a sum below 1.
        let all = (0..SIZE).map(|j| (j, Rational::ONE));
        let (cramped, _) = ring(Some(row(SIZE, all, Bounds::at_most(1))), None);
        assert_eq!(solved(&cramped).status(), Status::Infeasible);
        assert_eq!(
            solved(&ring(None, Some(ratio(-1, 1))).0).status(),
            Status::Unbounded
        );
    }

    #[test]
    fn a_limit_on_iterations_holds_for_both() {
        let mut options = Options::default();
        options.max_iterations = Some(2);
        let answer = solve(&ring(None, None).0, &options).unwrap();
        assert_eq!(
            (answer.outcome, answer.iterations),
            (Outcome::Limit(Limit::Iterations), 2)
        );
    }
}

/// In each pair the first is basic, and in every twentieth the second is a little better. One of
/// the others exceeds a bound by `excess`.
fn assert_mended_in_doubles(excess: Rational) {
    let (mut variables, mut rows, mut best) = (Vec::new(), Vec::new(), Rational::ZERO);
    for i in 0..600 {
        let gain = number(match i % 60 {
            0 => "1e-10",
            20 => "1e-25",
            40 => "1e-40",
            _ => "-0.5",
        }) + Rational::ONE;
        best += gain.clone().max(Rational::ONE);
        variables.push(variable(2 * i, Rational::ONE, Bounds::at_least(0)));
        variables.push(variable(2 * i + 1, gain, Bounds::at_least(0)));
        rows.push(row(
            i,
            [2 * i, 2 * i + 1].map(|j| (j, Rational::ONE)),
            Bounds::at_most(1),
        ));
    }
    // What the first of pair 1 gives up goes to the second, at half the gain.
    variables[2].bounds.upper = Some(Rational::ONE - &excess);
    best -= excess / ratio(2, 1);
    let mut options = Options::default();
    options.start = Some(Start::Names(
        (0..600).map(|i| format!("x{}", 2 * i)).collect(),
    ));
    let answer = solve(
        &Problem::new(Sense::Maximize, variables, rows).unwrap(),
        &options,
    )
    .unwrap();
    assert_eq!(answer.optimum().unwrap().objective, best);
    let place = |name| answer.phases.iter().position(|it| it.name == name).unwrap();
    assert!(
        place("refinement") < place("exact solve") && !went_through(&answer, "128-bit simplex")
    );
}

#[test]
fn errors_below_the_tolerance_are_mended_before_the_exact_solve() {
    assert_mended_in_doubles(Rational::ZERO);
}

#[test]
fn a_tiny_primal_error_does_not_hide_the_bounds_that_a_dual_one_runs_into() {
    assert_mended_in_doubles(number("1e-20"));
}

#[test]
fn blocks_with_long_denominators_of_their_own_come_out_in_lowest_terms() {
    // A ring of a·x = b·x′ + 1 has the solution of its first unknown in closed form, and the others
    // follow by plain arithmetic. Further unknowns are sums across two rings.
    const RING: usize = 60;
    let (mut rows, mut expected) = (Vec::new(), Vec::new());
    for first in [0, RING, 2 * RING] {
        let a = |k: usize| Rational::from(2_000_000 + scattered(2 * (first + k), 1_000_000));
        let b = |k: usize| Rational::from(1_000_000 + scattered(2 * (first + k) + 1, 1_000_000));
        let back = |next: Rational, k: usize| (b(k) * next + Rational::ONE) / a(k);
        let around = |start: Rational| (0..RING).rev().fold(start, back);
        let (at_zero, at_one) = (around(Rational::ZERO), around(Rational::ONE));
        let mut value = &at_zero / (Rational::ONE + &at_zero - at_one);
        expected.resize(first + RING, Rational::ZERO);
        for k in (0..RING).rev() {
            value = back(value, k);
            expected[first + k] = value.clone();
            let terms = [(first + k, a(k)), (first + (k + 1) % RING, -b(k))];
            rows.push(row(first + k, terms, Bounds::exactly(1)));
        }
    }
    for j in 0..3 * RING {
        let (own, other) = (expected.len(), j + RING + j % 3 * 7);
        let other = other % own;
        expected.push((&expected[j] + &expected[other]) / ratio(6, 1));
        let terms = [(j, 1), (other, 1), (own, -6)].map(|(j, value)| (j, ratio(value, 1)));
        rows.push(row(own, terms, Bounds::exactly(0)));
    }
    let variables = (0..expected.len()).map(|j| variable(j, Rational::ONE, Bounds::FREE));
    let answer = solved(&Problem::new(Sense::Minimize, variables.collect(), rows).unwrap());
    assert!(answer.optimum().unwrap().primal == expected && expected[0].bits() > 1000);
    assert!(!went_through(&answer, "refinement"));
}
