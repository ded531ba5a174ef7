//! The fast engine behind [`Method::Auto`](crate::Method::Auto): floats guess a basis, and exact
//! arithmetic decides.
//!
//! A guess is solved exactly and put to the certificate check. If it fails, the floats are shown
//! its errors magnified, and guess again. If they see no optimum, auxiliary problems settle the
//! matter. The exact dual simplex method comes last, so there is always an answer.

mod auxiliary;
mod exact;
mod float;
mod refinement;

use crate::certificate::{self, Proven};
use crate::method::{Flow, Run, Settled, Start, makhorin, start};
use crate::model::{Basis, Infeasibility, Optimum, Outcome, Place, Problem, Unboundedness};
use crate::number::Field;
use crate::record::Phase;
use exact::{BasisMatrix, Failure, Modulus};
use float::{Guess, Scaling, Verdict};
use refinement::Errors;

/// The floats get this many guesses at one problem.
const GUESSES: usize = 12;

pub(crate) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Settled> {
    let start = run
        .options
        .start
        .as_ref()
        .map(|start| start::user_basis(problem, start))
        .transpose()?;
    let basis = match guess_and_check(problem, start, run)? {
        Ok(settled) => return Ok(settled),
        Err(basis) => basis,
    };
    match without_optimum::<F>(problem, run)? {
        Some(outcome) => run.prove(problem, outcome.into()),
        None => pivot_exactly::<F>(problem, basis, run),
    }
}

/// The answer, or else the last basis that was tried.
fn guess_and_check(
    problem: &Problem,
    mut start: Option<Basis>,
    run: &mut Run,
) -> Flow<Result<Settled, Basis>> {
    run.enter(Phase::Scaling);
    let mut scaling = Scaling::new(problem);
    let (mut primes, mut doubts) = (Modulus::ALL.to_vec(), 0);
    for round in 0..GUESSES {
        run.enter(if round == 0 {
            Phase::FloatSimplex
        } else {
            Phase::Refinement
        });
        let places = start
            .as_ref()
            .map(|basis| [basis.variables.as_slice(), &basis.rows].concat());
        let Guess { places, verdict } = float::guess(&scaling.lp, places, run)?;
        let mut basis = basis_of(problem, &places);
        if let Some(proven) = refute(problem, &basis, verdict, primes[0], run)? {
            return Ok(Ok(Settled {
                proven,
                basis: Some(basis),
            }));
        }
        doubts += usize::from(verdict != Verdict::Optimal);
        if doubts > 1 {
            return Ok(Err(basis));
        }
        let solution = basic_solution(problem, &mut basis, &mut primes, run)?;
        run.enter(Phase::Certificate);
        let solution = match certificate::prove(problem, Outcome::Optimal(solution)) {
            Ok(proven) => {
                return Ok(Ok(Settled {
                    proven,
                    basis: Some(basis),
                }));
            }
            Err(rejected) => rejected.outcome,
        };
        let Outcome::Optimal(solution) = solution else {
            unreachable!("a rejected outcome comes back as it was")
        };
        run.enter(Phase::Refinement);
        let errors = Errors::new(problem, &basis, &solution);
        if errors.is_empty() {
            primes.rotate_left(1);
        } else {
            scaling.magnify(&errors.magnification(verdict == Verdict::Unbounded));
        }
        start = Some(basis);
    }
    Ok(Err(start.unwrap_or_else(|| Basis::of_slacks(problem))))
}

fn basis_of(problem: &Problem, places: &[Place]) -> Basis {
    let (variables, rows) = places.split_at(problem.variables().len());
    Basis {
        variables: variables
            .iter()
            .zip(problem.variables())
            .map(|(place, variable)| place.within(&variable.bounds))
            .collect(),
        rows: rows
            .iter()
            .zip(problem.rows())
            .map(|(place, row)| place.within(&row.bounds))
            .collect(),
    }
}

/// Solves a basis exactly. A prime that finds it singular may be unlucky, and goes to the back;
/// if all of them do, the basis is mended.
fn basic_solution(
    problem: &Problem,
    basis: &mut Basis,
    primes: &mut [Modulus],
    run: &mut Run,
) -> Flow<Optimum> {
    run.enter(Phase::ExactSolve);
    let mut failures = 0;
    loop {
        let matrix = BasisMatrix::new(problem, basis, primes[0]);
        match matrix.solution(run.clock) {
            Ok(solution) => return Ok(solution),
            Err(Failure::Stopped(stop)) => return Err(stop),
            Err(Failure::Singular(gaps)) => {
                failures += 1;
                primes.rotate_left(1);
                if failures >= primes.len() {
                    *basis = matrix.mended(&gaps);
                }
            }
        }
    }
}

/// If the floats found a row that cannot be satisfied, tries that row of B⁻¹ as a Farkas
/// certificate.
fn refute(
    problem: &Problem,
    basis: &Basis,
    verdict: Verdict,
    modulus: Modulus,
    run: &mut Run,
) -> Flow<Option<Proven>> {
    let Verdict::Infeasible { variable } = verdict else {
        return Ok(None);
    };
    run.enter(Phase::ExactSolve);
    let weights = match BasisMatrix::new(problem, basis, modulus).isolating(variable, run.clock) {
        Ok(weights) => weights,
        Err(Failure::Singular(_)) => return Ok(None),
        Err(Failure::Stopped(stop)) => return Err(stop),
    };
    run.enter(Phase::Certificate);
    let negated = weights.iter().map(|weight| -weight).collect();
    Ok([weights, negated].into_iter().find_map(|y| {
        certificate::prove(problem, Outcome::Infeasible(Infeasibility::Farkas(y))).ok()
    }))
}

/// The outcome of a problem that is infeasible or unbounded; `None` if it has an optimum.
fn without_optimum<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Option<Outcome>> {
    let Optimum {
        objective,
        mut primal,
        dual,
        ..
    } = optimum_of::<F>(&auxiliary::least_violation(problem), run)?;
    if objective.is_positive() {
        return Ok(Some(Outcome::Infeasible(Infeasibility::Farkas(dual))));
    }
    primal.truncate(problem.variables().len());
    let direction = optimum_of::<F>(&auxiliary::best_direction(problem), run)?;
    Ok(
        (!direction.objective.is_zero()).then_some(Outcome::Unbounded(Unboundedness {
            primal,
            ray: direction.primal,
        })),
    )
}

fn optimum_of<F: Field>(auxiliary: &Problem, run: &mut Run) -> Flow<Optimum> {
    run.enter(Phase::AuxiliaryProblems);
    let settled = guess_and_check(auxiliary, None, run)?
        .or_else(|basis| pivot_exactly::<F>(auxiliary, basis, run))?;
    match settled.proven.into_outcome() {
        Outcome::Optimal(optimum) => Ok(optimum),
        _ => unreachable!("an auxiliary problem is feasible and bounded"),
    }
}

fn pivot_exactly<F: Field>(problem: &Problem, basis: Basis, run: &mut Run) -> Flow<Settled> {
    let conclusion = makhorin::solve_from::<F>(problem, Some(&Start::Basis(basis)), run)?;
    run.prove(problem, conclusion)
}

/// Runs two jobs, at once if `in_parallel`.
fn both<A: Send, B>(
    in_parallel: bool,
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    std::thread::scope(|scope| {
        let thread = in_parallel
            .then(|| std::thread::Builder::new().spawn_scoped(scope, &first).ok())
            .flatten();
        let second = second();
        (
            thread.map_or_else(&first, |thread| {
                thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }),
            second,
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::method::Options;

    #[test]
    fn a_singular_basis_is_mended_with_a_slack() {
        let builder = Problem::minimize([("x", 1), ("y", 1)]).equal("a", [("x", 1), ("y", 1)], 3);
        let problem = builder.equal("b", [("x", 2), ("y", 2)], 6).build().unwrap();
        let mut basis = Basis {
            variables: vec![Place::Basic; 2],
            rows: vec![Place::Lower; 2],
        };
        let solution = basic_solution(
            &problem,
            &mut basis,
            &mut Modulus::ALL.clone(),
            &mut Run::new(&Options::default(), None),
        )
        .unwrap();
        assert!(basis.fits(&problem) && basis.rows.contains(&Place::Basic));
        assert_eq!(solution.objective, 3.into());
    }
}
