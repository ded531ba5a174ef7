//! A basis in the user's own variables and rows.

use super::{Bounds, Problem};
use crate::number::Rational;

/// Where a variable, or a row's sum, stands in a basic solution.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    /// Determined by the others.
    Basic,
    /// At its lower bound.
    Lower,
    /// At its upper bound.
    Upper,
    /// At 0, having no bound to rest on.
    Zero,
}

impl Place {
    /// This place if the bounds have it, else the nonbasic place that they do have.
    pub(crate) fn within(self, bounds: &Bounds) -> Self {
        match (self, &bounds.lower, &bounds.upper) {
            (Self::Basic, ..) => Self::Basic,
            (Self::Upper, _, Some(_)) | (_, None, Some(_)) => Self::Upper,
            (_, Some(_), _) => Self::Lower,
            (_, None, None) => Self::Zero,
        }
    }

    /// The value of a nonbasic variable or row in this place; 0 for a basic one.
    pub(crate) fn value(self, bounds: &Bounds) -> Rational {
        match self {
            Self::Lower => bounds.lower.clone().unwrap_or_default(),
            Self::Upper => bounds.upper.clone().unwrap_or_default(),
            Self::Basic | Self::Zero => Rational::ZERO,
        }
    }
}

/// The place of every variable and row. As many are basic as there are rows.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Basis {
    /// In the order of [`Problem::variables`].
    pub variables: Vec<Place>,
    /// In the order of [`Problem::rows`].
    pub rows: Vec<Place>,
}

impl Basis {
    /// The basis of all the slacks, with each variable on a bound if it has one.
    pub fn of_slacks(problem: &Problem) -> Self {
        let variables = problem
            .variables()
            .iter()
            .map(|variable| Place::Lower.within(&variable.bounds));
        Self {
            variables: variables.collect(),
            rows: vec![Place::Basic; problem.rows().len()],
        }
    }

    /// Whether the basis has the problem's shape, and one basic member for each row.
    pub(crate) fn fits(&self, problem: &Problem) -> bool {
        let basic = self
            .variables
            .iter()
            .chain(&self.rows)
            .filter(|&&place| place == Place::Basic);
        self.variables.len() == problem.variables().len()
            && self.rows.len() == problem.rows().len()
            && basic.count() == self.rows.len()
    }
}
