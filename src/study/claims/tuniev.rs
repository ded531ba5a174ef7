//! The claims of Tuniev's paper about his extended simplex method.

use super::data::{Data, Form, Spread, maximizing};
use super::runs::Lab;
use super::{Case, Claim, Finding, elimination, given, inverses, measured, measurements, tuple};
use crate::choice::Rule;
use crate::method::{Method, Options, Pivot};
use crate::model::Problem;
use crate::number::{Rational, Value};
use crate::record::{Detail, Set};
use crate::study::generate::{Rng, klee_minty};
use crate::trace::Table;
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
        "The sets of columns in the pseudo-basis determine the plan, whatever nondegenerate steps \
         led to it. The paper's argument for finiteness needs this, since it counts the plans by \
         their sets.",
        sets_determine_plan,
    );
    let cubes = Claim::of_paper(
        "tuniev-klee-minty",
        "Tuniev, section 3.5",
        "Under rule (a) the extended simplex method solves the Klee-Minty cube of dimension n in \
         fewer than the 2^n - 1 steps of Dantzig's rule.",
        avoids_long_path,
    );
    let mut claims = elimination::claims();
    claims.extend(inverses::claims());
    claims.extend([
        Claim {
            traces: Box::new(both_paths),
            ..plans
        }
        .family(positive)
        .budget(300),
        Claim::of_paper(
            "tuniev-finite",
            "Tuniev, section 3.2",
            "Under rule (a) with no guard, a run which makes a mixed row, and in which every step \
             gains, comes to an end. A run on up to 6 rows and 6 variables is given 100 steps.",
            ends,
        )
        .family(mixing)
        .budget(2_000)
        .traced_with(PUBLISHED),
        Claim {
            size: Some(CUBES as u64),
            ..cubes
        }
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

pub(super) fn starts_feasible(problem: &Problem) -> Option<()> {
    let data = Data::of(problem, Form::Packing)?;
    given(data.rhs.iter().all(Rational::is_positive))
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

/// Problems on which rule (a) is likely to take several columns at once: one row has all of them,
/// and is at its tightest when they go together, while each of the others holds one back.
pub(super) fn mixing(case: Case) -> Problem {
    let mut rng = Rng::new(case.seed);
    let n = rng.between(2..=4);
    let spread = Spread {
        rows: n + 1..=n + 2,
        variables: n..=n,
        costs: 3..=6,
        entries: -1..=1,
        rhs: 8..=14,
    };
    let mut data = Data::random(&mut rng, &spread);
    for j in 0..n as usize {
        data.matrix[0][j] = rng.between(2..=4).into();
        data.matrix[j + 1][j] = rng.between(4..=6).into();
    }
    data.problem(Form::Packing)
}

/// A plan, and the steps that led to it.
struct Arrival {
    path: Vec<Pivot>,
    plan: Vec<Value>,
}

/// Two arrivals at the same sets with different plans.
struct Conflict {
    sets: Vec<Set>,
    arrivals: [Arrival; 2],
}

/// Where a path ends.
struct End {
    /// The pseudo-basis, sorted.
    sets: Vec<Set>,
    plan: Vec<Value>,
    /// The steps that could follow.
    next: Vec<Pivot>,
}

/// Makes the steps of a path; `None` if it ends on a degenerate plan.
fn follow(lab: &Lab, problem: &Problem, path: &[Pivot]) -> Option<End> {
    let options = Options {
        pivots: path.to_vec(),
        ..published()
    };
    let (last, next) = lab.after_script(problem, &options)?;
    given(!last.decision.degenerate)?;
    let state = last.state;
    for variable in state.basis.iter().flat_map(|set| set.iter()) {
        given(state.value(variable)?.terms().is_positive())?;
    }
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
fn explore(lab: &Lab, problem: &Problem) -> Result<bool, Box<Conflict>> {
    let mut reached: BTreeMap<Vec<Set>, Arrival> = BTreeMap::new();
    let mut waiting = VecDeque::from([Vec::new()]);
    let mut compared = false;
    while let Some(path) = waiting.pop_front() {
        let Some(End { sets, plan, next }) = follow(lab, problem, &path) else {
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
                compared |= earlier.is_some() && sets.iter().any(|set| set.len() > 1);
                reached.insert(sets, earlier.unwrap_or(arrival));
            }
        }
    }
    Ok(compared)
}

fn script(path: &[Pivot]) -> String {
    let pivots: Vec<String> = path.iter().map(Pivot::to_string).collect();
    pivots.join(",")
}

fn sets_determine_plan(lab: &Lab, problem: &Problem) -> Option<Finding> {
    starts_feasible(problem)?;
    match explore(lab, problem) {
        Ok(compared) => compared.then_some(Finding::Holds),
        Err(conflict) => {
            let told =
                |it: &Arrival| format!("{} after the steps {}", tuple(&it.plan), script(&it.path));
            let [first, second] = conflict.arrivals.each_ref().map(told);
            let sets = tuple(&conflict.sets);
            Some(Finding::Fails(format!(
                "the pseudo-basis {sets} has the plan {first}, and {second}"
            )))
        }
    }
}

fn both_paths(problem: &Problem) -> Vec<String> {
    let Err(conflict) = explore(&Lab::default(), problem) else {
        return Vec::new();
    };
    let options = |arrival: Arrival| format!("{PUBLISHED} --pivots {}", script(&arrival.path));
    conflict.arrivals.map(options).into()
}

fn ends(lab: &Lab, problem: &Problem) -> Option<Finding> {
    starts_feasible(problem)?;
    let (answer, steps) = lab.record(problem, &published(), Detail::Path)?;
    given(steps.len() > 1 && steps.iter().all(|it| !it.decision.degenerate))?;
    given(steps.iter().any(|it| it.decision.exchange.enter.len() > 1))?;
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

fn avoids_long_path(lab: &Lab, problem: &Problem) -> Option<Finding> {
    let n = problem.variables().len();
    given((2..=CUBES + 1).contains(&n))?;
    given(Data::of(problem, Form::Packing)? == Data::of(&cube(n), Form::Packing)?)?;
    let answer = lab.answer(problem, &published())?;
    let short = answer.optimum().is_some() && answer.iterations < (1 << n) - 1;
    Some(Finding::expect(short, || {
        format!("the run takes {} steps with n = {n}", answer.iterations)
    }))
}

fn cube_steps(lab: &Lab) -> Table {
    let row = |n: usize| {
        let problem = cube(n);
        let ordinary = |rule| {
            let options = Options {
                rule: Some(rule),
                ..Options::new(Method::Primal)
            };
            Some(lab.answer(&problem, &options)?.iterations)
        };
        let (dantzig, greatest) = (ordinary(Rule::Dantzig)?, ordinary(Rule::Greatest)?);
        let (extended, records) = lab.record(&problem, &published(), Detail::Path)?;
        let sizes = records.iter().map(|it| it.decision.exchange.enter.len());
        let cells = [dantzig, greatest, extended.iterations, sizes.max()? as u64];
        Some(measured(format!("n = {n}"), &cells.map(Rational::from)))
    };
    let title = "Steps on the cube, and the most columns that rule (a) takes at once";
    let columns = ["dantzig", "greatest", "rule (a)", "largest set"];
    let rows = (2..=CUBES + 1).filter_map(row).collect();
    measurements("cubes", title, &columns, rows)
}
