//! What is wrong with a basic solution that failed its check, measured exactly.

use super::exact::over_one_denominator;
use super::float::Magnification;
use crate::linalg::Entry;
use crate::method::{Clock, Flow};
use crate::model::{Basis, Optimum, Place, Problem};
use crate::number::Rational;

/// All vectors are by variable and then by row, for the minimisation.
pub(super) struct Errors {
    values: Vec<Rational>,
    reduced: Vec<Rational>,
    primal: Vec<Entry>,
    dual: Vec<Entry>,
}

impl Errors {
    pub fn new(problem: &Problem, basis: &Basis, solution: &Optimum, clock: Clock) -> Flow<Self> {
        let point = over_one_denominator(&solution.primal, clock)?;
        let mut values = solution.primal.clone();
        for (row, place) in problem.rows().iter().zip(&basis.rows) {
            clock.poll()?;
            values.push(match place {
                Place::Basic => point.dot(row.entries()).reduced(),
                resting => resting.value(&row.bounds),
            });
        }
        let reduced: Vec<Rational> = solution
            .reduced_costs
            .iter()
            .chain(&solution.dual)
            .map(|cost| problem.sense().orient(cost))
            .collect();
        let (mut primal, mut dual) = (Vec::new(), Vec::new());
        for (index, (bounds, place)) in problem
            .all_bounds()
            .zip(basis.variables.iter().chain(&basis.rows))
            .enumerate()
        {
            let (value, cost) = (&values[index], &reduced[index]);
            let crossed = bounds
                .lower
                .as_ref()
                .filter(|lower| value < lower)
                .or(bounds.upper.as_ref().filter(|upper| value > upper));
            primal.extend(crossed.map(|bound| Entry {
                index,
                value: value - bound,
            }));
            let asked = if cost.is_positive() {
                Place::Lower
            } else {
                Place::Upper
            };
            if !cost.is_zero() && *place != asked && !bounds.is_fixed() {
                dual.push(Entry {
                    index,
                    value: cost.clone(),
                });
            }
        }
        Ok(Self {
            values,
            reduced,
            primal,
            dual,
        })
    }

    pub fn magnification(&self) -> Magnification<'_> {
        Magnification {
            values: &self.values,
            reduced: &self.reduced,
            primal_errors: &self.primal,
            dual_errors: &self.dual,
        }
    }
}
