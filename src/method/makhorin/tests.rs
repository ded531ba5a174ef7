//! The weights of the projected steepest edge, against their definition after every step.

use super::basis::Extent;
use super::*;
use crate::choice::{RatioTest, Rule};
use crate::method::{Method, Options};
use crate::model::{Bounds, Row, Sense, Term, Variable};
use crate::number::{Rational, ratio};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const ROWS: usize = 4;
const VARIABLES: usize = 7;

/// Mostly boxed variables, so that long steps have bounds to flip.
fn problem() -> impl Strategy<Value = Problem> {
    let bounds = prop_oneof![
        3 => (1..4).prop_map(|upper| Bounds::between(0, upper)),
        1 => Just(Bounds::NONNEGATIVE),
        1 => Just(Bounds::FREE),
    ];
    let row_bounds = prop_oneof![
        (-2..6).prop_map(Bounds::at_least),
        (-2..6).prop_map(Bounds::exactly),
        (-2..6).prop_map(Bounds::at_most)
    ];
    let columns = vec((-5..6_i64, bounds), VARIABLES);
    let rows = vec((vec(-4..5_i64, VARIABLES), row_bounds), ROWS);
    (columns, rows).prop_map(|(columns, given)| {
        let (mut variables, mut rows) = (Vec::new(), Vec::new());
        for (j, (cost, bounds)) in columns.into_iter().enumerate() {
            variables.push(Variable::new(format!("x{j}"), Rational::from(cost), bounds));
        }
        for (i, (entries, bounds)) in given.into_iter().enumerate() {
            let term = |variable: usize| Term {
                variable,
                coefficient: entries[variable].into(),
            };
            rows.push(Row::new(
                format!("r{i}"),
                (0..VARIABLES).map(term).collect(),
                bounds,
            ));
        }
        Problem::new(Sense::Minimize, variables, rows).unwrap()
    })
}

fn check_each_step(problem: &Problem, test: RatioTest) {
    let mut options = Options::new(Method::Dual);
    options.rule = Some(Rule::ProjectedSteepestEdge);
    options.ratio_test = Some(test);
    options.harris_tolerance = (test == RatioTest::Harris).then(|| ratio(1, 2));
    let form = WorkingForm::<Rational>::new(problem);
    let mut run = Run::new(&options, None);
    let mut method = DualSimplex::new(&form, None, &mut run).unwrap();
    while method.advance(&mut run).unwrap().is_none() {
        let DualSimplex {
            basis,
            pricing,
            test,
            ..
        } = &method;
        basis.check(test.is_tolerant());
        for position in 0..ROWS {
            let row = basis.row(position, Extent::WHOLE);
            let defined = pricing.defined_weight(basis, position, &row, Rational::clone);
            assert_eq!(pricing.weights().unwrap()[position], defined);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn updated_weights_values_and_costs_equal_their_definitions(
        problem in problem(),
        test in prop::sample::select(RatioTest::ALL),
    ) {
        check_each_step(&problem, test);
    }
}
