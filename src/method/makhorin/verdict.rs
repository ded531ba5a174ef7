//! The certificate that the last basis gives.

use super::basis::{DualBasis, PivotRow, Violation};
use crate::method::Conclusion;
use crate::model::{Infeasibility, Optimum, Outcome, Place, Unboundedness};
use crate::number::{BigM, Field};

impl<F: Field> DualBasis<'_, F> {
    pub fn optimal(&self) -> Conclusion {
        let problem = self.form.problem;
        let point = &self.point()[..self.form.structurals()];
        let primal = point
            .iter()
            .map(|value| value.constant().to_rational())
            .collect();
        let oriented = |price: &F| problem.sense().orient(&price.to_rational());
        let dual = self.prices().iter().map(oriented).collect();
        self.ending_on(Outcome::Optimal(Optimum::new(problem, primal, dual)))
    }

    /// The point p + M·q is feasible for all large M, and its cost falls with M.
    pub fn unbounded(&self) -> Conclusion {
        let (form, point) = (self.form, self.point());
        let mut margins = Vec::new();
        for (variable, value) in point.iter().enumerate() {
            if let Some(lower) = &form.lower[variable] {
                margins.push(value.minus(&lower.clone().into()));
            }
            if let Some(upper) = &form.upper[variable] {
                margins.push(BigM::from(upper.clone()).minus(value));
            }
        }
        let m = BigM::large_enough(&margins);

        let point = &point[..form.structurals()];
        let primal = point
            .iter()
            .map(|value| value.at(&m).to_rational())
            .collect();
        let ray = point
            .iter()
            .map(|value| value.coefficient(1).to_rational())
            .collect();
        Outcome::Unbounded(Unboundedness { primal, ray }).into()
    }

    /// The row of B⁻¹ combines the rows into one that no point within the bounds satisfies.
    pub fn infeasible(&self, violation: &Violation<F>, row: &PivotRow<F>) -> Conclusion {
        let signed = |weight: &F| match violation.bound {
            Place::Upper => weight.to_rational(),
            _ => -weight.to_rational(),
        };
        let multipliers = row.inverse.iter().map(signed).collect();
        self.ending_on(Outcome::Infeasible(Infeasibility::Farkas(multipliers)))
    }

    fn ending_on(&self, outcome: Outcome) -> Conclusion {
        Conclusion {
            outcome,
            basis: Some(self.form.user_basis(&self.places)),
        }
    }
}
