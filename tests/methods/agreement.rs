//! All methods give the same answer. Each answer has passed its certificate, so agreement is a
//! second check.

use crate::common::{general_problem, record, seeded};
use pivotrace::number::BigM;
use pivotrace::{Answer, Method, Options, RatioTest, Rational, Start, Status, Ties, ratio, solve};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

fn verdict(answer: &Answer) -> (Status, Option<Rational>) {
    (
        answer.status(),
        answer.optimum().map(|optimum| optimum.objective.clone()),
    )
}

/// The methods that hold a basis at every step, and can start from any.
const ON_BASES: [Method; 5] = [
    Method::Direct,
    Method::DirectRevised,
    Method::Malkov,
    Method::Primal,
    Method::Dual,
];

#[test]
fn the_random_problems_have_all_three_outcomes() {
    let mut runner = TestRunner::new(seeded(0));
    let mut status = || {
        solve(
            &general_problem(5).new_tree(&mut runner).unwrap().current(),
            &Options::default(),
        )
        .unwrap()
        .status()
    };
    let statuses: Vec<Status> = (0..200).map(|_| status()).collect();
    for wanted in [Status::Optimal, Status::Infeasible, Status::Unbounded] {
        assert!(
            statuses.iter().filter(|&&status| status == wanted).count() >= 20,
            "{wanted}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_method_reaches_the_same_answer(problem in general_problem(6)) {
        let expected = verdict(&solve(&problem, &Options::new(Method::Primal)).unwrap());
        for &method in Method::ALL {
            prop_assert_eq!(&verdict(&solve(&problem, &Options::new(method)).unwrap()), &expected, "{}", method);
        }
    }

    #[test]
    fn every_rule_and_tie_break_reaches_the_same_answer(problem in general_problem(5), ties in select(Ties::ALL), test in select(RatioTest::ALL)) {
        let expected = verdict(&solve(&problem, &Options::default()).unwrap());
        for method in ON_BASES {
            for &rule in method.rules() {
                let mut options = Options::new(method);
                (options.rule, options.ties) = (Some(rule), Some(ties));
                options.ratio_test = (method == Method::Dual).then_some(test);
                // A wide tolerance, so that Harris's test does leave wrong signs to clean up.
                options.harris_tolerance = (options.ratio_test == Some(RatioTest::Harris)).then(|| ratio(3, 1));
                prop_assert_eq!(&verdict(&solve(&problem, &options).unwrap()), &expected, "{} {}", method, rule);
            }
        }
    }

    #[test]
    fn every_dictionary_holds_at_its_point_and_at_the_optimum(problem in general_problem(4), method in select(&ON_BASES[..])) {
        let (answer, steps) = record(&problem, &Options::new(method));
        let last = &steps[steps.len() - 1].state;
        for step in &steps {
            let dictionary = step.state.dictionary.as_ref().unwrap();
            let is_plain = |name: &String| name != "x0" && !name.starts_with("a_");
            let lasting = answer.optimum().is_some() && dictionary.columns.iter().chain(&step.state.basis).all(is_plain);
            for state in std::iter::once(&step.state).chain(lasting.then_some(last)) {
                for row in dictionary.rows.iter().chain([&dictionary.objective]) {
                    let mut sum: BigM<Rational> = row.constant.terms().clone();
                    for (column, coefficient) in dictionary.columns.iter().zip(&row.coefficients) {
                        sum.add_mul(state.value(column).unwrap().terms(), coefficient);
                    }
                    prop_assert_eq!(&sum, state.value(&row.name).unwrap_or(&state.objective).terms());
                }
            }
        }
    }

    #[test]
    fn an_optimal_basis_needs_no_more_pivots_and_any_basis_is_a_start(problem in general_problem(5), source in select(Method::ALL)) {
        let answer = solve(&problem, &Options::new(source)).unwrap();
        for method in ON_BASES.into_iter().chain([Method::Auto]) {
            let mut options = Options::new(method);
            options.start = answer.basis.clone().map(Start::Basis);
            let again = solve(&problem, &options).unwrap();
            prop_assert_eq!(verdict(&again), verdict(&answer));
            if answer.optimum().is_some() && answer.basis.is_some() && matches!(method, Method::Dual | Method::Auto) {
                prop_assert_eq!(again.iterations, 0, "{} after {}", method, source);
            }
        }
    }
}

#[test]
fn every_method_says_how_it_saw_that_there_is_no_optimum() {
    for text in [
        "max\n x + y\nst\n a: x - y <= 1\nend",
        "min\n x - y\nst\n a: x + y <= 1\n b: x + y >= 2\nend",
    ] {
        for &method in &Method::ALL[1..] {
            let (problem, options) = (crate::lp(text), Options::new(method));
            let reason = record(&problem, &options)
                .0
                .reason
                .unwrap_or_else(|| panic!("{method} on {text}"));
            assert!(
                pivotrace::render::trace_to_string(&problem, &options, &Default::default())
                    .unwrap()
                    .contains(&reason)
            );
        }
    }
}
