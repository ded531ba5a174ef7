//! The bounded dual simplex method's ratio tests, on problems whose steps the comments derive.

use crate::common::{general_problem, number, numbers, record, seeded};
use crate::{example, lp, path, scripted, trace_snapshot};
use pivotrace::number::{BigM, Value};
use pivotrace::{
    Choice, Method, Move, Options, RatioTest, Rational, Rule, Sense, Solver, Standing, Ties,
    trace::Recorder,
};
use proptest::prelude::*;

fn with_test(test: RatioTest) -> Options {
    let mut options = Options::new(Method::Dual);
    (options.rule, options.ratio_test) = (Some(Rule::Dantzig), Some(test));
    options
}

fn plain(values: &[Value]) -> Vec<Rational> {
    let numbers = values.iter().map(|value| value.as_rational().unwrap());
    numbers.cloned().collect()
}

/// The break points are 1, 2 and 3. The slope starts at 5 and loses 2 at each, so the dual
/// objective rises by 5·1 + 3·1 + 1·1 = 9.
#[test]
fn a_long_step_flips_two_bounds_where_the_textbook_test_takes_three_pivots() {
    let problem = example("long-step");
    let (answer, steps) = record(&problem, &with_test(RatioTest::LongStep));
    assert_eq!(
        (path(&steps).as_str(), &answer.optimum().unwrap().primal),
        ("c:need", &numbers("1 1 1/2 0"))
    );
    let table = steps[1].state.detail("break_points").unwrap();
    let rows: Vec<_> = table.rows.iter().map(|row| plain(&row.cells)).collect();
    assert_eq!(rows, ["1 5 5 1", "2 3 8 1", "3 1 9 0"].map(numbers));
    assert_eq!(
        path(&record(&problem, &with_test(RatioTest::Textbook)).1),
        "a:need b:a c:b"
    );
    trace_snapshot(
        "makhorin_long_step",
        &problem,
        with_test(RatioTest::LongStep),
    );
}

#[test]
fn harris_s_test_takes_the_larger_pivot_and_the_clean_up_restores_the_true_optimum() {
    // The ratios are 1 for x and 101/100 for y. A tolerance of 1/10 admits y, and leaves x the
    // reduced cost −1/100.
    let problem = lp("min\n x + 101 y\nst\n need: x + 100 y >= 100\nend");
    let mut options = with_test(RatioTest::Harris);
    options.harris_tolerance = Some(number("1/10"));
    let (answer, steps) = record(&problem, &options);
    assert_eq!(
        (path(&steps).as_str(), steps[2].phase),
        ("y:need : x:y", "clean-up")
    );
    assert_eq!(answer.optimum().unwrap().objective, number("100"));
}

#[test]
fn harris_s_test_admits_a_break_point_at_the_tolerance_and_none_beyond() {
    // A step to y's ratio, cost/100, takes x's reduced cost to 1 − cost/100.
    let mut options = with_test(RatioTest::Harris);
    options.harris_tolerance = Some(number("1/10"));
    for (cost, entering) in [(110, "y"), (111, "x")] {
        let problem = lp(&format!(
            "min\n x + {cost} y\nst\n need: x + 100 y >= 100\nend"
        ));
        assert_eq!(record(&problem, &options).1[1].enter, [entering]);
    }
}

#[test]
fn a_long_step_ends_where_the_slope_becomes_zero() {
    // The slope starts at 1, and a's break point takes all of it.
    let problem = lp("min\n a + 2 b\nst\n need: a + b >= 1\nbounds\n a <= 1\nend");
    assert_eq!(
        path(&record(&problem, &with_test(RatioTest::LongStep)).1),
        "a:need"
    );
}

#[test]
fn the_improved_textbook_test_breaks_a_tie_by_the_largest_pivot() {
    let problem = lp("min\n x + 3 y\nst\n need: x + 3 y >= 3\nend");
    let mut options = with_test(RatioTest::Textbook);
    assert_eq!(path(&record(&problem, &options).1), "y:need");
    options.ties = Some(Ties::First);
    assert_eq!(path(&record(&problem, &options).1), "x:need");
}

#[test]
fn steepest_edge_weighs_a_violation_against_its_row() {
    // 10²/(1 + 1 + 100²) is less than 1²/(1 + 1 + 1²).
    let problem = lp("min\n x + y\nst\n big: 100 x >= 10\n small: y >= 1\nend");
    for (rule, first) in [(Rule::Dantzig, "big"), (Rule::SteepestEdge, "small")] {
        let mut options = Options::new(Method::Dual);
        options.rule = Some(rule);
        assert_eq!(record(&problem, &options).1[1].leave, [first]);
    }
}

#[test]
fn a_steepest_edge_weight_counts_the_row_of_the_inverse() {
    // By (2.5) the weights are 1 + 1 + 1² and 1 + 1 + 3², and 1²/3 < 2²/11. Without the inverse
    // they would be 2 and 10, and the order the opposite.
    let problem = lp("min\n x + y\nst\n a: x >= 1\n b: 3 y >= 2\nend");
    let mut options = Options::new(Method::Dual);
    options.rule = Some(Rule::SteepestEdge);
    assert_eq!(record(&problem, &options).1[1].leave, ["b"]);
}

/// With a and b for the surpluses, which are the reference space, the dictionaries are
///
/// ```text
/// x = 1 + a + y        b = −2 + 2a + 2y + u     exact weights 1 and 1 + 2²
/// x = 2 + b/2 − u/2    y = 1 − a + b/2 − u/2    exact weights 1/4 and 1 + 1/4
/// ```
///
/// For x in the second, (2.13) gives 1 + (1/2)²·5 = 9/4. When x then leaves, that is found to be 9
/// times too much, and the weights begin again.
#[test]
fn devex_drops_the_cross_term_and_begins_again_when_it_has_drifted() {
    let problem =
        lp("min\n x + 10 u\nst\n a: x - y >= 1\n b: 2 x + u >= 4\nbounds\n x <= 1.5\nend");
    for (rule, expected) in [
        (
            Rule::ProjectedSteepestEdge,
            ["1 1", "1 5", "1/4 5/4", "1 1"],
        ),
        (Rule::Devex, ["1 1", "1 5", "9/4 5/4", "1 1"]),
    ] {
        let mut options = scripted(Method::Dual, "", "x:a y:b u:x");
        options.rule = Some(rule);
        options.ratio_test = Some(RatioTest::Textbook);
        let mut weights = Vec::new();
        for step in record(&problem, &options).1 {
            weights.push(plain(&step.state.detail("weights").unwrap().rows[0].cells));
        }
        assert_eq!(weights, expected.map(numbers), "{rule}");
    }
}

#[test]
fn the_symbolic_start_puts_an_offending_variable_at_m() {
    let mut options = Options::new(Method::Dual);
    options.rule = Some(Rule::ProjectedSteepestEdge);
    assert_eq!(
        record(&example("sviridenko-3"), &options).1[0]
            .state
            .objective
            .to_string(),
        "-7*M"
    );
    trace_snapshot("makhorin_symbolic_start", &example("sviridenko-3"), options);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_long_step_gains_exactly_what_it_predicted(problem in general_problem(7), longest: bool) {
        let mut predicted = Vec::new();
        let mut take = |moves: &[Move]| {
            let ranked = moves.iter().enumerate();
            let (index, taken) = ranked.max_by_key(|(_, it)| (longest.then(|| it.gain.terms()), it.standing == Standing::Chosen)).unwrap();
            predicted.push(taken.gain.clone());
            Choice::Take(index)
        };
        let mut recorder = Recorder::default();
        Solver::new(&problem, &with_test(RatioTest::LongStep)).pivot_rule(&mut take).observer(&mut recorder).run().unwrap();
        prop_assert_eq!(predicted.len() + 1, recorder.steps.len());
        for (steps, gain) in recorder.steps.windows(2).zip(predicted) {
            let rise: BigM<_> = steps[1].state.objective.terms().minus(steps[0].state.objective.terms());
            prop_assert_eq!(&if problem.sense() == Sense::Minimize { rise } else { rise.negated() }, gain.terms());
        }
    }
}

/// Long pivots change the way that the factors are solved with, and long weights are cut.
#[test]
fn a_problem_with_long_numbers_takes_the_same_path_in_every_field_watched_or_not() {
    let entry =
        |i: u32, j: u32| number("1e30") / Rational::from(i + j * j + 1) + Rational::from(i * j);
    let rows = (0..7).map(|i| {
        (
            (0..9).map(|j| entry(i, j)).collect::<Vec<_>>(),
            (0..9).map(|j| entry(i, j)).sum::<Rational>(),
        )
    });
    let rows = rows
        .map(|(entries, sum)| (entries, pivotrace::Bounds::exactly(sum)))
        .collect();
    let problem = crate::common::dense_problem(
        Sense::Minimize,
        (0..9)
            .map(|j| (entry(j, 1), pivotrace::Bounds::NONNEGATIVE))
            .collect(),
        rows,
    );
    let (watched, _) = record(&problem, &Options::new(Method::Dual));
    let expected = pivotrace::solve(&problem, &Options::new(Method::Primal)).unwrap();
    assert_eq!(
        watched.optimum().unwrap().objective,
        expected.optimum().unwrap().objective
    );
    for &field in crate::common::FIELDS {
        let mut options = Options::new(Method::Dual);
        options.field = field;
        let answer = pivotrace::solve(&problem, &options).unwrap();
        assert_eq!(
            (&answer.outcome, answer.iterations),
            (&watched.outcome, watched.iterations)
        );
    }
}
