//! The claims of Tuniev's paper about his extended simplex method.

use super::data::{Data, Form, Spread, maximizing};
use super::{Case, Claim, Finding, answer, elimination, given, record, tuple};
use crate::method::{Choice, Method, Move, Options, Pivot, Rule};
use crate::model::Problem;
use crate::number::{Rational, Value};
use crate::solver::Solver;
use crate::study::generate::klee_minty;
use crate::trace::{Detail, Recorder, Table};
use std::collections::{BTreeMap, VecDeque};

const PUBLISHED: &str = "--method tuniev --rule a --as-published";
/// The longest paths that are compared with each other.
const DEPTH: usize = 3;
/// The steps after which a run on a few variables counts as not ending.
const MOST_STEPS: u64 = 100;
/// The cubes have 2 dimensions and more. The paper tried the first four.
const CUBES: usize = 7;

pub(super) fn claims() -> Vec<Claim> {
    let plans = Claim::of_paper(
        "tuniev-plans",
        "Tuniev, introduction and section 3.2",
        "The sets of columns in the pseudo-basis determine the plan, whatever nondegenerate steps led to it. The \
         paper's argument for finiteness needs this, since it counts the plans by their sets.",
        sets_determine_plan,
    );
    let cubes = Claim::of_paper(
        "tuniev-klee-minty",
        "Tuniev, section 3.5",
        "Under rule (a) the extended simplex method solves the Klee-Minty cube of dimension n in fewer than the \
         2^n - 1 steps of Dantzig's rule.",
        avoids_long_path,
    );
    let mut claims = elimination::claims();
    claims.extend([
        Claim { traces: Box::new(both_paths), ..plans }.family(positive).budget(300),
        Claim::of_paper(
            "tuniev-finite",
            "Tuniev, section 3.2",
            "Under rule (a) with no guard, a run in which every step gains comes to an end. A run on up to 6 rows \
             and 6 variables is given 100 steps.",
            ends,
        )
        .budget(2_000)
        .traced_with(PUBLISHED),
        Claim { size: Some(CUBES as u64), ..cubes }
            .family(|case| cube(case.number as usize + 1))
            .traced_with(PUBLISHED)
            .measured_by(cube_steps),
    ]);
    claims
}

fn published() -> Options {
    Options {
        rule: Some(Rule::BestSet),
        as_published: true,
        max_iterations: Some(MOST_STEPS),
        ..Options::new(Method::Tuniev)
    }
}

fn starts_feasible(problem: &Problem) -> Option<()> {
    given(
        Data::of(problem, Form::Packing)?
            .rhs
            .iter()
            .all(Rational::is_positive),
    )
}

fn positive(case: Case) -> Problem {
    Spread {
        rows: 2..=3,
        variables: 2..=3,
        costs: 1..=5,
        entries: 0..=5,
        rhs: 1..=9,
    }
    .problem(case, Form::Packing)
}

/// A plan, and the steps that led to it.
struct Arrival {
    path: Vec<Pivot>,
    plan: Vec<Value>,
}

/// Two arrivals at the same sets with different plans.
struct Conflict {
    sets: Vec<String>,
    arrivals: [Arrival; 2],
}

/// Where a path ends.
struct End {
    /// The pseudo-basis, sorted.
    sets: Vec<String>,
    plan: Vec<Value>,
    /// The steps that could follow.
    next: Vec<Pivot>,
}

/// Makes the steps of a path; `None` if it ends on a degenerate plan.
fn follow(problem: &Problem, path: &[Pivot]) -> Option<End> {
    let (options, mut next) = (
        Options {
            pivots: path.to_vec(),
            ..published()
        },
        Vec::new(),
    );
    let mut look = |moves: &[Move]| {
        next = moves.iter().map(|it| it.pivot.clone()).collect();
        Choice::Stop
    };
    let mut recorder = Recorder::new(Detail::Path);
    Solver::new(problem, &options)
        .pivot_rule(&mut look)
        .observer(&mut recorder)
        .run()
        .ok()?;
    let state = recorder.steps.pop().filter(|step| !step.degenerate)?.state;
    let is_positive = |name: &str| {
        state
            .value(name)
            .is_some_and(|value| value.terms().is_positive())
    };
    given(
        state
            .basis
            .iter()
            .flat_map(|set| set.split('+'))
            .all(is_positive),
    )?;
    let mut sets = state.basis;
    sets.sort();
    Some(End {
        sets,
        plan: state.point,
        next,
    })
}

/// Walks all short paths, the shortest first. `Err` has the first conflict, and `Ok` tells whether
/// any sets with a mixed row were reached twice.
fn explore(problem: &Problem) -> Result<bool, Box<Conflict>> {
    let (mut reached, mut waiting, mut compared) = (
        BTreeMap::<_, Arrival>::new(),
        VecDeque::from([Vec::new()]),
        false,
    );
    while let Some(path) = waiting.pop_front() {
        let Some(End { sets, plan, next }) = follow(problem, &path) else {
            continue;
        };
        if path.len() < DEPTH {
            waiting.extend(next.into_iter().map(|pivot| [&path[..], &[pivot]].concat()));
        }
        let arrival = Arrival { path, plan };
        match reached.remove(&sets) {
            Some(earlier) if earlier.plan != arrival.plan => {
                return Err(Box::new(Conflict {
                    sets,
                    arrivals: [earlier, arrival],
                }));
            }
            earlier => {
                compared |= earlier.is_some() && sets.iter().any(|set| set.contains('+'));
                reached.insert(sets, earlier.unwrap_or(arrival));
            }
        }
    }
    Ok(compared)
}

fn script(path: &[Pivot]) -> String {
    path.iter()
        .map(Pivot::to_string)
        .collect::<Vec<_>>()
        .join(",")
}

fn sets_determine_plan(problem: &Problem) -> Option<Finding> {
    starts_feasible(problem)?;
    match explore(problem) {
        Ok(compared) => compared.then_some(Finding::Holds),
        Err(conflict) => {
            let told =
                |it: &Arrival| format!("{} after the steps {}", tuple(&it.plan), script(&it.path));
            let ([first, second], sets) = (
                conflict.arrivals.each_ref().map(told),
                tuple(&conflict.sets),
            );
            Some(Finding::Fails(format!(
                "the pseudo-basis {sets} has the plan {first}, and {second}"
            )))
        }
    }
}

fn both_paths(problem: &Problem) -> Vec<String> {
    let arrivals = explore(problem)
        .err()
        .into_iter()
        .flat_map(|conflict| conflict.arrivals);
    arrivals
        .map(|arrival| format!("{PUBLISHED} --pivots {}", script(&arrival.path)))
        .collect()
}

fn ends(problem: &Problem) -> Option<Finding> {
    starts_feasible(problem)?;
    let (answer, steps) = record(problem, &published(), Detail::Path)?;
    given(steps.len() > 1 && steps.iter().all(|step| !step.degenerate))?;
    let ended = answer.status().is_proven();
    // A run that is stopped earlier, for the length of its numbers, tells nothing.
    given(ended || answer.iterations == MOST_STEPS)?;
    Some(Finding::expect(ended, || {
        format!("the run has not ended after {MOST_STEPS} steps")
    }))
}

fn cube(n: usize) -> Problem {
    maximizing(&klee_minty(n))
}

fn avoids_long_path(problem: &Problem) -> Option<Finding> {
    let n = problem.variables().len();
    given(
        (2..=CUBES + 1).contains(&n)
            && Data::of(problem, Form::Packing)? == Data::of(&cube(n), Form::Packing)?,
    )?;
    let answer = answer(problem, &published())?;
    let short = answer.optimum().is_some() && answer.iterations < (1 << n) - 1;
    Some(Finding::expect(short, || {
        format!("the run takes {} steps with n = {n}", answer.iterations)
    }))
}

fn cube_steps() -> Table {
    let columns = ["dantzig", "greatest", "rule (a)", "largest set"];
    let mut table = Table::new(
        "cubes",
        "Steps on the cube, and the most columns that rule (a) takes at once",
        columns,
    );
    let row = |problem: Problem| {
        let ordinary = |rule| {
            answer(
                &problem,
                &Options {
                    rule: Some(rule),
                    ..Options::new(Method::Primal)
                },
            )
        };
        let (extended, steps) = record(&problem, &published(), Detail::Path)?;
        let largest = steps.iter().map(|step| step.enter.len() as u64).max()?;
        Some([
            ordinary(Rule::Dantzig)?.iterations,
            ordinary(Rule::Greatest)?.iterations,
            extended.iterations,
            largest,
        ])
    };
    for n in 2..=CUBES + 1 {
        if let Some(cells) = row(cube(n)) {
            table = table.with_row(format!("n = {n}"), &cells.map(Rational::from));
        }
    }
    table
}
