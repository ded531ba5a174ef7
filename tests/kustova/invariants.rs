//! What holds in every state, checked from the trace alone.

use crate::common::{general_problem, record, seeded, small_number};
use crate::{count, paper_form, published, safeguarded};
use pivotrace::number::{BigM, Value};
use pivotrace::trace::{State, Step, Table};
use pivotrace::{
    Answer, Method, Options, Outcome, Problem, Rational, Status, Ties, UnboundedTest, solve,
};
use proptest::collection::vec;
use proptest::prelude::*;
use std::collections::BTreeSet;

type Polynomial = BigM<Rational>;

/// Problems in the paper's form. Half have no negative cost, and so need no artificial row.
fn paper_problem() -> impl Strategy<Value = Problem> {
    (1..=5usize, 1..=7usize, any::<bool>()).prop_flat_map(|(n, m, positive)| {
        let costs = vec(
            small_number().prop_map(move |cost| if positive { cost.abs() } else { cost }),
            n,
        );
        (costs, vec((vec(small_number(), n), small_number()), m))
            .prop_map(|(costs, rows)| paper_form(costs, rows))
    })
}

fn dot<'a>(
    left: impl IntoIterator<Item = &'a Value>,
    right: impl IntoIterator<Item = &'a Value>,
) -> Polynomial {
    left.into_iter()
        .zip(right)
        .fold(BigM::zero(), |sum, (a, b)| {
            sum.plus(&a.terms().product(b.terms()))
        })
}

fn column(table: &Table, index: usize) -> impl Iterator<Item = &Value> {
    table.rows.iter().map(move |row| &row.cells[index])
}

fn multiplier(state: &State, row: &str) -> Polynomial {
    state
        .detail("multipliers")
        .unwrap()
        .cell("y", row)
        .unwrap()
        .terms()
        .clone()
}

fn is_active(state: &State, row: &str) -> bool {
    state.dictionary.as_ref().unwrap().column(row).is_some()
}

fn check_state(problem: &Problem, step: &Step) {
    let state = &step.state;
    let [d, g, y] = ["matrix", "inverse", "multipliers"].map(|key| state.detail(key).unwrap());
    let one = Value::from(Rational::ONE);
    let denominator = state
        .detail("denominator")
        .map_or(&one, |table| &table.rows[0].cells[0])
        .terms();
    let point = || state.point.iter().chain([&one]);
    for (p, row) in d.rows.iter().enumerate() {
        for q in 0..d.rows.len() {
            assert_eq!(
                dot(&row.cells, column(g, q)),
                if p == q {
                    denominator.clone()
                } else {
                    BigM::zero()
                },
                "D·G = I"
            );
        }
        let (slack, price) = (
            dot(&row.cells, point()),
            y.rows[0].cells[p].as_rational().expect("y has no M"),
        );
        assert_eq!(&slack, state.value(&row.label).unwrap().terms());
        if row.label == step.enter[0] {
            assert!(
                slack.is_positive() && price.is_zero(),
                "the free row is slack, at no price"
            );
            assert_eq!(
                &slack.product(column(g, p).last().unwrap().terms()),
                denominator,
                "its slack is 1/w"
            );
        } else {
            assert!(slack.is_zero() && !price.is_negative() && is_active(state, &row.label));
        }
    }
    let costs = problem
        .variables()
        .iter()
        .map(|variable| BigM::from(variable.cost.clone()));
    for (j, target) in costs.chain([state.objective.terms().negated()]).enumerate() {
        assert_eq!(dot(&y.rows[0].cells, column(d, j)), target, "y·D = (c, -V)");
    }
    let slope = state.objective.terms().coefficient(1);
    assert_eq!(is_active(state, "RM"), slope.is_negative());
    if slope.is_negative() {
        assert_eq!(multiplier(state, "RM"), (-slope).into());
    } else {
        assert!(state.point.iter().all(|value| value.symbol().is_none()));
    }
}

/// Lemma 1, in both of its forms.
fn check_pivot(before: &State, step: &Step) {
    let (after, active, released) = (&step.state, &step.leave[0], &step.enter[0]);
    let gain = after.objective.terms().minus(before.objective.terms());
    assert!(!gain.is_negative() && active != released && active != "RM");
    assert_eq!(gain.is_zero(), step.degenerate);
    assert_eq!(
        gain,
        multiplier(after, active).product(&before.value(active).unwrap().terms().negated())
    );
    assert_eq!(
        gain,
        multiplier(before, released).product(after.value(released).unwrap().terms())
    );
}

fn verdict(outcome: &Outcome) -> (Status, Option<Rational>) {
    (
        outcome.status(),
        if let Outcome::Optimal(optimum) = outcome {
            Some(optimum.objective.clone())
        } else {
            None
        },
    )
}

fn textbook(problem: &Problem) -> Answer {
    solve(problem, &Options::new(Method::Primal)).unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_invariants_hold_in_every_state(problem in paper_problem()) {
        let (answer, steps) = record(&problem, &safeguarded());
        prop_assert_eq!(verdict(&answer.outcome), verdict(&textbook(&problem).outcome));
        let mut seen = BTreeSet::new();
        for (index, step) in steps.iter().enumerate().skip(1) {
            check_state(&problem, step);
            prop_assert!(seen.insert(step.state.basis.iter().collect::<BTreeSet<_>>()), "an active set came back");
            prop_assert_eq!(count(step, "pivots"), Rational::from(index - 1));
            let rows = step.state.dictionary.as_ref().unwrap().columns.iter().filter(|name| !name.starts_with('x'));
            prop_assert_eq!(count(step, "k"), Rational::from(rows.count() + usize::from(steps[1].enter == steps[1].leave)));
            if index > 1 {
                check_pivot(&steps[index - 1].state, step);
            }
        }
    }

    #[test]
    fn each_dictionary_is_that_of_its_basis(problem in paper_problem()) {
        let (_, steps) = record(&problem, &safeguarded());
        for step in steps.iter().filter(|step| !is_active(&step.state, "RM")) {
            let mut options = Options::new(Method::Direct);
            let names = step.state.basis.iter().filter(|name| *name != "RM").cloned().collect();
            (options.start, options.max_iterations) = (Some(pivotrace::Start::Names(names)), Some(0));
            let expected = record(&problem, &options).1.remove(0).state.dictionary.unwrap();
            let found = step.state.dictionary.as_ref().unwrap();
            for (row, other) in expected.rows.iter().map(|row| (row, found.row(&row.name).unwrap())) {
                prop_assert_eq!(&row.constant, &other.constant);
                for (name, coefficient) in expected.columns.iter().zip(&row.coefficients) {
                    prop_assert_eq!(coefficient, &other.coefficients[found.column(name).unwrap()]);
                }
            }
        }
    }

    #[test]
    fn every_rule_solves_general_problems(problem in general_problem(5), ties in prop::option::of(prop::sample::select(Ties::ALL))) {
        let expected = verdict(&textbook(&problem).outcome);
        for &rule in Method::Kustova.rules() {
            let mut options = safeguarded();
            (options.rule, options.ties) = (Some(rule), ties);
            let (watched, unwatched) = (record(&problem, &options).0, solve(&problem, &options).unwrap());
            prop_assert_eq!(&verdict(&watched.outcome), &expected, "{}", rule);
            prop_assert_eq!((watched.outcome, watched.iterations), (unwatched.outcome, unwatched.iterations));
        }
    }

    #[test]
    fn a_published_run_is_refuted_only_when_it_is_wrong(problem in prop_oneof![paper_problem(), general_problem(5)]) {
        let expected = verdict(&textbook(&problem).outcome);
        for &reading in UnboundedTest::ALL {
            match record(&problem, &published(reading)).0.outcome {
                Outcome::Refuted(refutation) => {
                    prop_assert_eq!(&verdict(&refutation.truth), &expected);
                    let value = refutation.point.filter(|point| problem.is_feasible(point)).map(|point| problem.objective_at(&point));
                    prop_assert_ne!(&(refutation.claimed, value), &expected);
                }
                outcome => prop_assert_eq!(&verdict(&outcome), &expected),
            }
        }
    }
}
