//! Problems as the papers write them, c, A and b, and the random families of these.

use super::{Case, given};
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::Rational;
use crate::study::generate::Rng;
use std::ops::RangeInclusive;

/// How c, A and b make a problem over x ≥ 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Minimise c·x with Ax ≥ b.
    Covering,
    /// Maximise c·x with Ax ≤ b.
    Packing,
    /// Minimise c·x with Ax = b.
    Equations,
}

impl Form {
    fn sense(self) -> Sense {
        if self == Self::Packing {
            Sense::Maximize
        } else {
            Sense::Minimize
        }
    }

    fn bounds(self, rhs: Rational) -> Bounds {
        match self {
            Self::Covering => Bounds::at_least(rhs),
            Self::Packing => Bounds::at_most(rhs),
            Self::Equations => Bounds::exactly(rhs),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Data {
    pub costs: Vec<Rational>,
    pub matrix: Vec<Vec<Rational>>,
    pub rhs: Vec<Rational>,
}

impl Data {
    /// The data of a problem that is in this form, with at least one row and one variable.
    pub fn of(problem: &Problem, form: Form) -> Option<Self> {
        let (variables, rows) = (problem.variables(), problem.rows());
        given(problem.sense() == form.sense() && !variables.is_empty() && !rows.is_empty())?;
        given(variables.iter().all(|it| it.bounds == Bounds::NONNEGATIVE))?;
        let (mut matrix, mut rhs) = (Vec::new(), Vec::new());
        for row in rows {
            let bound = row.bounds.lower.clone().or(row.bounds.upper.clone())?;
            given(form.bounds(bound.clone()) == row.bounds)?;
            rhs.push(bound);
            let mut entries = vec![Rational::ZERO; variables.len()];
            for (variable, value) in row.entries() {
                entries[variable] = value.clone();
            }
            matrix.push(entries);
        }
        let costs = variables.iter().map(|it| it.cost.clone()).collect();
        Some(Self { costs, matrix, rhs })
    }

    /// Integers drawn evenly from the spread.
    pub fn random(rng: &mut Rng, spread: &Spread) -> Self {
        let m = rng.between(spread.rows.clone());
        let n = rng.between(spread.variables.clone());
        let mut draw = |count: i64, range: &RangeInclusive<i64>| -> Vec<Rational> {
            (0..count)
                .map(|_| rng.between(range.clone()).into())
                .collect()
        };
        Self {
            costs: draw(n, &spread.costs),
            matrix: (0..m).map(|_| draw(n, &spread.entries)).collect(),
            rhs: draw(m, &spread.rhs),
        }
    }

    /// The problem in x1, x2, … and r1, r2, ….
    pub fn problem(self, form: Form) -> Problem {
        let mut variables = Vec::new();
        for (j, cost) in (1..).zip(self.costs) {
            variables.push(Variable::new(format!("x{j}"), cost, Bounds::NONNEGATIVE));
        }
        let mut rows = Vec::new();
        for ((i, entries), rhs) in (1..).zip(self.matrix).zip(self.rhs) {
            let mut terms = Vec::new();
            for (variable, coefficient) in entries.into_iter().enumerate() {
                terms.push(Term {
                    variable,
                    coefficient,
                });
            }
            rows.push(Row::new(format!("r{i}"), terms, form.bounds(rhs)));
        }
        Problem::new(form.sense(), variables, rows).expect("the names are distinct")
    }
}

/// The ranges of a random family's sizes and numbers.
pub(super) struct Spread {
    pub rows: RangeInclusive<i64>,
    pub variables: RangeInclusive<i64>,
    pub costs: RangeInclusive<i64>,
    pub entries: RangeInclusive<i64>,
    pub rhs: RangeInclusive<i64>,
}

impl Spread {
    pub fn problem(&self, case: Case, form: Form) -> Problem {
        Data::random(&mut Rng::new(case.seed), self).problem(form)
    }
}

/// Problems for which x = 0 is feasible. Every other one has a small b, and is often degenerate.
pub(super) fn packing(case: Case) -> Problem {
    let rhs = if case.number.is_multiple_of(2) {
        0..=2
    } else {
        1..=20
    };
    Spread {
        rows: 1..=6,
        variables: 1..=6,
        costs: -2..=6,
        entries: -3..=6,
        rhs,
    }
    .problem(case, Form::Packing)
}

/// A minimisation as the maximisation of the negative, which is the form (16) that the papers start
/// from.
pub(super) fn maximizing(problem: &Problem) -> Problem {
    let negated = |it: &Variable| Variable::new(&it.name, -&it.cost, it.bounds.clone());
    let variables = problem.variables().iter().map(negated).collect();
    Problem::new(Sense::Maximize, variables, problem.rows().to_vec())
        .expect("the names are the problem's own")
}
