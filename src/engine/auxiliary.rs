//! Two problems that always have an optimum, and whose optima settle whether another problem has
//! one.

use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::Rational;

/// The least total violation of the rows. If it is positive, the dual values are a Farkas
/// certificate; if it is zero, the first variables are a feasible point.
pub(super) fn least_violation(problem: &Problem) -> Problem {
    let mut variables: Vec<_> = problem
        .variables()
        .iter()
        .map(|variable| (Rational::ZERO, variable.bounds.clone()))
        .collect();
    let mut rows = problem.rows().to_vec();
    for row in &mut rows {
        for (bound, coefficient) in [
            (&row.bounds.lower, Rational::ONE),
            (&row.bounds.upper, -Rational::ONE),
        ] {
            if bound.is_some() {
                row.terms.push(Term {
                    variable: variables.len(),
                    coefficient,
                });
                variables.push((Rational::ONE, Bounds::NONNEGATIVE));
            }
        }
    }
    numbered(Sense::Minimize, variables, rows)
}

/// The best direction, within the unit box, that no bound stops. It is an improving ray unless its
/// objective is zero.
pub(super) fn best_direction(problem: &Problem) -> Problem {
    let cone = |bounds: &Bounds, reach: Option<Rational>| Bounds {
        lower: bounds
            .lower
            .as_ref()
            .map(|_| Rational::ZERO)
            .or(reach.as_ref().map(|reach| -reach)),
        upper: bounds.upper.as_ref().map(|_| Rational::ZERO).or(reach),
    };
    let variables = problem.variables().iter().map(|variable| {
        (
            variable.cost.clone(),
            cone(&variable.bounds, Some(Rational::ONE)),
        )
    });
    let rows = problem.rows().iter().map(|row| Row {
        bounds: cone(&row.bounds, None),
        ..row.clone()
    });
    numbered(problem.sense(), variables.collect(), rows.collect())
}

fn numbered(sense: Sense, variables: Vec<(Rational, Bounds)>, rows: Vec<Row>) -> Problem {
    let variables = variables
        .into_iter()
        .enumerate()
        .map(|(index, (cost, bounds))| Variable::new(index.to_string(), cost, bounds));
    Problem::new(sense, variables.collect(), rows)
        .expect("the names are distinct and the indices in range")
}
