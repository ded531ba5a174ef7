//! Which bounds hold throughout the optimal set, and a strictly complementary pair.
//!
//! The *members* of a problem are its variables, then its rows. At an optimum, a member with a nonzero
//! multiplier stays on its bound over the whole set. For the others on a bound, one LP over the
//! directions d from the optimum settles it: maximise Σ t, with 0 ≤ t ≤ 1 and each such member moving
//! inward by at least its t. Then t = 1 where a member can leave its bound, and d moves them all at
//! once. Where t = 0 the LP's own multiplier is not 0, and a little of it is added to the dual.

use super::OptimaError;
use crate::number::Rational;
use crate::{Bounds, Optimum, Options, Problem, Row, Sense, Term, Variable, ratio, solve};

pub(super) struct Face {
    /// By member, whether it is on the same bound at every optimal point.
    pub pinned: Vec<bool>,
    pub interior: Optimum,
}

/// How a member stands at the optimum.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hold {
    Pinned,
    AtLower,
    AtUpper,
    Inside,
}

pub(super) fn member_bounds(problem: &Problem) -> impl Iterator<Item = &Bounds> {
    problem
        .variables()
        .iter()
        .map(|it| &it.bounds)
        .chain(problem.rows().iter().map(|it| &it.bounds))
}

/// The members' values at a point, or their rates along a direction.
pub(super) fn member_values(problem: &Problem, point: &[Rational]) -> Vec<Rational> {
    point
        .iter()
        .cloned()
        .chain(problem.rows().iter().map(|row| row.activity(point)))
        .collect()
}

fn multipliers(optimum: &Optimum) -> impl Iterator<Item = &Rational> {
    optimum.reduced_costs.iter().chain(&optimum.dual)
}

impl Face {
    pub fn new(problem: &Problem, optimum: &Optimum) -> Result<Self, OptimaError> {
        let values = member_values(problem, &optimum.primal);
        let hold =
            |((bounds, value), multiplier): ((&Bounds, &Rational), &Rational)| match Some(value) {
                _ if bounds.is_fixed() || !multiplier.is_zero() => Hold::Pinned,
                value if value == bounds.lower.as_ref() => Hold::AtLower,
                value if value == bounds.upper.as_ref() => Hold::AtUpper,
                _ => Hold::Inside,
            };
        let holds: Vec<Hold> = member_bounds(problem)
            .zip(&values)
            .zip(multipliers(optimum))
            .map(hold)
            .collect();
        let answer = solve(&cone(problem, &holds), &Options::default())?;
        let escape = answer
            .optimum()
            .expect("d = 0 is feasible, and each t is bounded");

        let rates = member_values(problem, &escape.primal[..problem.variables().len()]);
        let pinned = holds
            .iter()
            .zip(&rates)
            .map(|(hold, rate)| *hold != Hold::Inside && rate.is_zero())
            .collect();
        let rooms = member_bounds(problem).zip(&values).zip(&rates).filter_map(
            |((bounds, value), rate)| {
                let bound = if rate.is_positive() {
                    &bounds.upper
                } else {
                    &bounds.lower
                };
                bound
                    .as_ref()
                    .filter(|_| !rate.is_zero())
                    .map(|bound| (bound - value) / rate)
            },
        );
        let primal = shifted(&optimum.primal, &rates, rooms);

        let push: Vec<Rational> = escape.dual[..problem.rows().len()]
            .iter()
            .map(|it| problem.sense().orient(it))
            .collect();
        let pushed = Optimum::new(
            problem,
            primal.clone(),
            optimum.dual.iter().zip(&push).map(|(y, u)| y + u).collect(),
        );
        let rooms = member_bounds(problem)
            .zip(multipliers(optimum).zip(multipliers(&pushed)))
            .filter_map(|(bounds, (from, to))| {
                let change = to - from;
                (!bounds.is_fixed() && from.sign() == change.sign().reverse() && !from.is_zero())
                    .then(|| -(from / &change))
            });
        Ok(Self {
            pinned,
            interior: Optimum::new(problem, primal, shifted(&optimum.dual, &push, rooms)),
        })
    }
}

/// `from + θ·direction`, for a θ > 0 that is less than every room.
fn shifted(
    from: &[Rational],
    direction: &[Rational],
    rooms: impl Iterator<Item = Rational>,
) -> Vec<Rational> {
    let step = rooms.min().map_or(Rational::ONE, |room| room * ratio(1, 2));
    from.iter()
        .zip(direction)
        .map(|(value, rate)| value + &(rate * &step))
        .collect()
}

/// The LP in d and t. Its first variables and rows are the problem's.
fn cone(problem: &Problem, holds: &[Hold]) -> Problem {
    let (of_variables, of_rows) = holds.split_at(problem.variables().len());
    let bounds = |hold: &Hold| {
        if *hold == Hold::Pinned {
            Bounds::exactly(0)
        } else {
            Bounds::FREE
        }
    };
    let mut columns: Vec<(Rational, Bounds)> = of_variables
        .iter()
        .map(|hold| (Rational::ZERO, bounds(hold)))
        .collect();
    let on_bound = of_variables
        .iter()
        .enumerate()
        .filter(|(_, hold)| matches!(hold, Hold::AtLower | Hold::AtUpper));
    let units = on_bound.map(|(variable, hold)| {
        (
            vec![Term {
                variable,
                coefficient: Rational::ONE,
            }],
            hold,
        )
    });
    let mut rows = Vec::new();
    for (mut terms, hold) in problem
        .rows()
        .iter()
        .map(|row| row.terms.clone())
        .zip(of_rows)
        .chain(units)
    {
        let (inward, bounds) = match hold {
            Hold::AtLower => (1, Bounds::at_least(0)),
            Hold::AtUpper => (-1, Bounds::at_most(0)),
            Hold::Pinned | Hold::Inside => (0, bounds(hold)),
        };
        if inward != 0 {
            terms.push(Term {
                variable: columns.len(),
                coefficient: (-inward).into(),
            });
            columns.push((-Rational::ONE, Bounds::between(0, 1)));
        }
        rows.push(Row::new(rows.len().to_string(), terms, bounds));
    }
    let variables = columns
        .into_iter()
        .enumerate()
        .map(|(j, (cost, bounds))| Variable::new(j.to_string(), cost, bounds));
    Problem::new(Sense::Minimize, variables.collect(), rows)
        .expect("the names are numbers, each used once")
}
