//! What is wrong with a basic solution that failed its check, measured exactly.

use super::float::Magnification;
use crate::linalg::Entry;
use crate::model::{Basis, Optimum, Place, Problem};
use crate::number::{CommonDenominator, Rational};

/// All vectors are by variable and then by row, for the minimisation.
pub(super) struct Errors {
    values: Vec<Rational>,
    reduced: Vec<Rational>,
    primal: Vec<Entry>,
    dual: Vec<Entry>,
}

impl Errors {
    pub fn new(problem: &Problem, basis: &Basis, solution: &Optimum) -> Self {
        let point = CommonDenominator::new(&solution.primal);
        let sums = problem
            .rows()
            .iter()
            .zip(&basis.rows)
            .map(|(row, place)| match place {
                Place::Basic => point.dot(row.entries()).reduced(),
                resting => resting.value(&row.bounds),
            });
        let values: Vec<Rational> = solution.primal.iter().cloned().chain(sums).collect();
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
        Self {
            values,
            reduced,
            primal,
            dual,
        }
    }

    /// Whether the solution is within every bound and of the right sign everywhere. If it failed
    /// its check all the same, it does not solve the basis's equations.
    pub fn is_empty(&self) -> bool {
        self.primal.is_empty() && self.dual.is_empty()
    }

    pub fn magnification(&self, far_sighted: bool) -> Magnification<'_> {
        Magnification {
            values: &self.values,
            reduced: &self.reduced,
            primal_errors: &self.primal,
            dual_errors: &self.dual,
            far_sighted,
        }
    }
}
