//! Making a counterexample smaller: fewer rows, fewer variables, simpler numbers.

use super::Finding;
use crate::model::{Bounds, Problem, Row, Variable};
use crate::number::{Rational, ratio};

/// The most candidates that are checked.
const MOST_CHECKS: usize = 20_000;

/// The problem after every change that keeps it a counterexample, with the reason why it is one.
pub(super) fn shrink(
    problem: Problem,
    reason: String,
    check: impl Fn(&Problem) -> Finding,
) -> (Problem, String) {
    let mut shrinker = Shrinker {
        problem,
        reason,
        check,
        checks: 0,
    };
    while shrinker.drop_parts() || shrinker.simplify_numbers() {}
    shrinker.attempt(Parts::renumber);
    (shrinker.problem, shrinker.reason)
}

struct Shrinker<C> {
    problem: Problem,
    reason: String,
    check: C,
    checks: usize,
}

/// A problem open to change.
struct Parts {
    variables: Vec<Variable>,
    rows: Vec<Row>,
}

/// A number of a problem, by the indices of its variable or row.
#[derive(Clone, Copy)]
enum Place {
    Cost(usize),
    Term { row: usize, variable: usize },
    Bounds(usize),
}

impl<C: Fn(&Problem) -> Finding> Shrinker<C> {
    /// Keeps a change if the claim still fails after it.
    fn attempt(&mut self, change: impl FnOnce(&mut Parts)) -> bool {
        if self.checks == MOST_CHECKS {
            return false;
        }
        self.checks += 1;
        let mut parts = Parts {
            variables: self.problem.variables().to_vec(),
            rows: self.problem.rows().to_vec(),
        };
        change(&mut parts);
        let Ok(candidate) = Problem::new(self.problem.sense(), parts.variables, parts.rows) else {
            return false;
        };
        let candidate = candidate.with_constant(self.problem.constant().clone());
        let Finding::Fails(reason) = (self.check)(&candidate) else {
            return false;
        };
        (self.problem, self.reason) = (candidate, reason);
        true
    }

    /// Tells whether anything was dropped. One row and one variable always stay.
    fn drop_parts(&mut self) -> bool {
        let mut dropped = false;
        for row in (0..self.problem.rows().len()).rev() {
            dropped |=
                self.problem.rows().len() > 1 && self.attempt(|parts| drop(parts.rows.remove(row)));
        }
        for variable in (0..self.problem.variables().len()).rev() {
            dropped |= self.problem.variables().len() > 1
                && self.attempt(|parts| parts.remove_variable(variable));
        }
        dropped
    }

    /// Tells whether any number was changed.
    fn simplify_numbers(&mut self) -> bool {
        let (variables, rows) = (self.problem.variables().len(), self.problem.rows().len());
        let terms = (0..rows)
            .flat_map(|row| (0..variables).map(move |variable| Place::Term { row, variable }));
        let mut changed = false;
        for place in (0..variables)
            .map(Place::Cost)
            .chain(terms)
            .chain((0..rows).map(Place::Bounds))
        {
            let mut simpler = place.read(&self.problem).map(simpler).unwrap_or_default();
            // A cost or a right-hand side of 0 would make an edge case of it.
            simpler.retain(|value| !value.is_zero() || matches!(place, Place::Term { .. }));
            changed |= simpler
                .into_iter()
                .any(|value| self.attempt(|parts| place.write(parts, value)));
        }
        changed
    }
}

impl Parts {
    fn remove_variable(&mut self, variable: usize) {
        self.variables.remove(variable);
        for row in &mut self.rows {
            row.terms.retain(|term| term.variable != variable);
            row.terms
                .iter_mut()
                .filter(|term| term.variable > variable)
                .for_each(|term| term.variable -= 1);
        }
    }

    fn renumber(&mut self) {
        self.variables
            .iter_mut()
            .zip(1..)
            .for_each(|(variable, number)| variable.name = format!("x{number}"));
        self.rows
            .iter_mut()
            .zip(1..)
            .for_each(|(row, number)| row.name = format!("r{number}"));
    }
}

impl Place {
    /// `None` for a term that is absent, and for a row with no bound or two different ones.
    fn read(self, problem: &Problem) -> Option<&Rational> {
        match self {
            Self::Cost(variable) => Some(&problem.variables()[variable].cost),
            Self::Term { row, variable } => problem.rows()[row]
                .entries()
                .find(|it| it.0 == variable)
                .map(|it| it.1),
            Self::Bounds(row) => match &problem.rows()[row].bounds {
                Bounds {
                    lower: Some(lower),
                    upper: Some(upper),
                } if lower != upper => None,
                Bounds { lower, upper } => lower.as_ref().or(upper.as_ref()),
            },
        }
    }

    fn write(self, parts: &mut Parts, value: Rational) {
        match self {
            Self::Cost(variable) => parts.variables[variable].cost = value,
            Self::Term { row, variable } => {
                let terms = parts.rows[row]
                    .terms
                    .iter_mut()
                    .filter(|term| term.variable == variable);
                terms.for_each(|term| term.coefficient = value.clone());
            }
            Self::Bounds(row) => {
                let Bounds { lower, upper } = &mut parts.rows[row].bounds;
                lower
                    .iter_mut()
                    .chain(upper)
                    .for_each(|bound| *bound = value.clone());
            }
        }
    }
}

/// Numbers of the same sign or 0 that are shorter to write, the shortest first.
fn simpler(value: &Rational) -> Vec<Rational> {
    let height = |value: &Rational| value.numerator().abs() + value.denominator();
    let (size, top, bottom) = (value.abs(), value.numerator().abs(), value.denominator());
    // Any nearby integer will do, so a float may propose it.
    let whole = |value: &Rational| Rational::from(value.to_f64() as i64);
    let halved = |value: &Rational| whole(&(value * ratio(1, 2)));
    let mut sizes = vec![
        Rational::ZERO,
        Rational::ONE,
        halved(&size),
        whole(&size),
        &size - Rational::ONE,
    ];
    if !value.is_integer() {
        sizes.extend([
            &top / halved(&bottom),
            &top / (&bottom - Rational::ONE),
            (&top - Rational::ONE) / &bottom,
        ]);
    }
    sizes.retain(|size| !size.is_negative() && height(size) < height(value));
    sizes.sort_by_key(|size| (height(size), size.clone()));
    sizes.dedup();
    sizes
        .into_iter()
        .map(|size| if value.is_negative() { -size } else { size })
        .collect()
}
