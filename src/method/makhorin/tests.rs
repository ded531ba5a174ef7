//! Every quantity that the method updates, against its definition after every step.

use super::*;
use crate::method::{Method, Options};
use crate::model::{Bounds, Row, Sense, Term, Variable};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Mostly boxed variables, so that long steps have bounds to flip.
fn problem() -> impl Strategy<Value = Problem> {
    let bounds = || prop_oneof![3 => (1..4).prop_map(|upper| Bounds::between(0, upper)), 1 => Just(Bounds::NONNEGATIVE), 1 => Just(Bounds::FREE)];
    let row_bounds = prop_oneof![
        (-2..6).prop_map(Bounds::at_least),
        (-2..6).prop_map(Bounds::exactly),
        (-2..6).prop_map(Bounds::at_most)
    ];
    (
        vec((-5..6, bounds()), 7),
        vec((vec(-4..5, 7), row_bounds), 4),
    )
        .prop_map(|(columns, rows)| {
            let variables = columns.into_iter().enumerate().map(|(j, (cost, bounds))| {
                Variable::new(format!("x{j}"), Rational::from(cost), bounds)
            });
            let rows = rows.into_iter().enumerate().map(|(i, (entries, bounds))| {
                let terms = entries
                    .into_iter()
                    .enumerate()
                    .map(|(variable, entry)| Term {
                        variable,
                        coefficient: Rational::from(entry),
                    });
                Row::new(format!("r{i}"), terms.collect(), bounds)
            });
            Problem::new(Sense::Minimize, variables.collect(), rows.collect()).unwrap()
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn updated_weights_values_and_costs_equal_their_definitions(problem in problem(), test in prop::sample::select(RatioTest::ALL)) {
        let mut options = Options::new(Method::Dual);
        (options.rule, options.ratio_test) = (Some(Rule::ProjectedSteepestEdge), Some(test));
        options.harris_tolerance = (test == RatioTest::Harris).then(|| ratio(1, 2));
        let (form, mut run) = (WorkingForm::<Rational>::new(&problem), Run::new(&options, None));
        let mut method = DualSimplex::new(&form, None, &mut run).unwrap();
        while method.advance(&mut run).unwrap().is_none() {
            let DualSimplex { basis, pricing, .. } = &method;
            let defined: Vec<_> = (0..4).map(|position| pricing.defined_weight(basis, position, &basis.row(position, Extent::WHOLE), Rational::clone)).collect();
            prop_assert_eq!(pricing.weights(), Some(defined.as_slice()));
            prop_assert_eq!(&basis.values, &basis.basic_values());
            for (variable, cost) in basis.reduced_costs().iter().enumerate().filter(|(variable, _)| !form.fixed[*variable]) {
                prop_assert_eq!(&basis.reduced[variable], cost);
            }
        }
    }
}
