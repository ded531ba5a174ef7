//! Sviridenko's Statement 1: Malkov's method on a problem, and both forms of the direct algorithm
//! on its dual, pass through the same basic solutions and row estimates.

use crate::common::{dense_problem, record, seeded, small_number};
use pivotrace::number::Value;
use pivotrace::trace::State;
use pivotrace::{Bounds, Method, Options, Problem, Rational, Rule, Sense, Status, Ties};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// (16), max c·x with A·x ≤ b and b ≥ 0, and its dual (19). Half of the b are 0, so degeneracy is
/// the rule.
fn dual_pair() -> impl Strategy<Value = (Problem, Problem)> {
    let rhs = prop_oneof![Just(0), 1..9].prop_map(Rational::from);
    let data = (2..7usize, 2..7usize).prop_flat_map(move |(m, n)| {
        (
            vec(vec(small_number(), n), m),
            vec(rhs.clone(), m),
            vec(small_number(), n),
        )
    });
    data.prop_map(|(a, b, c)| {
        let columns = |costs: &[Rational]| {
            costs
                .iter()
                .map(|cost| (cost.clone(), Bounds::NONNEGATIVE))
                .collect()
        };
        let rows = a
            .iter()
            .zip(&b)
            .map(|(row, b)| (row.clone(), Bounds::at_most(b.clone())));
        let transposed = c.iter().enumerate().map(|(j, c)| {
            (
                a.iter().map(|row| row[j].clone()).collect(),
                Bounds::at_least(c.clone()),
            )
        });
        (
            dense_problem(Sense::Maximize, columns(&c), rows.collect()),
            dense_problem(Sense::Minimize, columns(&b), transposed.collect()),
        )
    })
}

fn vector(state: &State, key: &str) -> Vec<Value> {
    state.detail(key).unwrap().rows[0].cells.clone()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_three_schemes_make_the_same_sequence(
        (primal, dual) in dual_pair(),
        ties in select(&[Ties::First, Ties::Largest, Ties::Last][..]),
        rule in select(&[Rule::Dantzig, Rule::Greatest, Rule::SteepestEdge][..]),
    ) {
        let run = |problem: &Problem, method: Method| {
            let mut options = Options::new(method);
            (options.ties, options.rule, options.as_published) = (Some(ties), Some(rule), true);
            // A wrong formula may never end.
            options.max_iterations = Some(40);
            record(problem, &options)
        };
        let (answer, malkov) = run(&primal, Method::Malkov);
        let (revised_answer, revised) = run(&dual, Method::DirectRevised);
        let (direct_answer, direct) = run(&dual, Method::Direct);
        let mirrored = if answer.status() == Status::Unbounded { Status::Infeasible } else { answer.status() };
        prop_assert_eq!((revised_answer.status(), direct_answer.status()), (mirrored, mirrored));
        prop_assert_eq!((revised.len(), direct.len()), (malkov.len(), malkov.len()));
        for ((malkov, revised), direct) in malkov.iter().zip(&revised).zip(&direct) {
            let (solution, estimates) = (vector(&malkov.state, "basic_solution"), vector(&malkov.state, "estimates"));
            prop_assert_eq!(&vector(&revised.state, "basic_solution"), &solution);
            prop_assert_eq!(&vector(&revised.state, "estimates"), &estimates);
            // In the dictionary form the costs are the basic solution, and the point is the
            // estimates.
            let costs = &direct.state.dictionary.as_ref().unwrap().objective.coefficients;
            prop_assert_eq!(&costs.iter().cloned().map(Value::from).collect::<Vec<_>>(), &solution);
            prop_assert_eq!(&direct.state.point, &estimates);
        }
    }
}

/// max c·x with Ax ≤ b, where some b is negative. Large numbers make ties rare.
fn infeasible_at_the_origin() -> impl Strategy<Value = Problem> {
    let number = || (-9_999..=9_999i64).prop_map(Rational::from);
    (2..5usize, 2..5usize).prop_flat_map(move |(m, n)| {
        let columns = vec((number(), Just(Bounds::NONNEGATIVE)), n);
        let rows = vec((vec(number(), n), number().prop_map(Bounds::at_most)), m);
        (columns, rows, -9_999..0i64).prop_map(|(columns, mut rows, negative)| {
            rows[0].1 = Bounds::at_most(negative);
            crate::common::dense_problem(Sense::Maximize, columns, rows)
        })
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The statement is about the second stage, so Malkov's method joins where the first ends.
    #[test]
    fn after_the_c0_step_too_the_schemes_make_the_same_sequence(problem in infeasible_at_the_origin()) {
        let points = |steps: &[pivotrace::trace::Step]| -> Vec<_> {
            steps.iter().map(|step| step.state.point.clone()).collect()
        };
        let dual = pivotrace::study::generate::dual_of(&problem);
        let (_, direct) = record(&dual, &Options::new(Method::Direct));
        let (_, revised) = record(&dual, &Options::new(Method::DirectRevised));
        prop_assert_eq!(direct[1].phase, "c0 step");
        prop_assert_eq!(points(&direct), points(&revised));

        let Some(joint) = direct.iter().position(|step| step.enter == ["x0"]) else {
            prop_assert_eq!(record(&problem, &Options::new(Method::Malkov)).0.status(), Status::Infeasible);
            return Ok(());
        };
        // The dual's y is the slack of a row, and its slack s is a variable.
        let columns = &direct[joint].state.dictionary.as_ref().unwrap().columns;
        let basis = columns.iter().map(|name| name.replace('y', "r").replace('s', "x"));
        let mut options = Options::new(Method::Malkov);
        options.start = Some(pivotrace::Start::Names(basis.collect()));
        let (_, malkov) = record(&problem, &options);
        let estimates: Vec<_> = malkov.iter().map(|step| vector(&step.state, "estimates")).collect();
        prop_assert_eq!(estimates, points(&direct[joint..]));
    }
}
