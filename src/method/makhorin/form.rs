//! The note's working form (§1.1): minimise c·x subject to A·x = b and l ≤ x ≤ u.

use crate::linalg::{Entry, Packed};
use crate::model::{Basis, Bounds, Name, Names, Place, Problem, Var, Variable};
use crate::number::{Field, Rational};

/// The user's variables as they are, then one slack for each row. A slack is b − a·x for a row with
/// an upper bound b, and otherwise a·x − b, so that it is ≥ 0 as in a textbook.
pub(super) struct WorkingForm<'p, F> {
    pub problem: &'p Problem,
    pub columns: Packed<F>,
    pub rows: Packed<F>,
    pub rhs: Vec<F>,
    pub costs: Vec<F>,
    pub lower: Vec<Option<F>>,
    pub upper: Vec<Option<F>>,
    pub fixed: Vec<bool>,
    pub variables: Vec<Var>,
    /// The head of the objective's row.
    pub objective: Var,
}

impl<'p, F: Field> WorkingForm<'p, F> {
    pub fn new(problem: &'p Problem) -> Self {
        let variables = problem.variables();
        let mut bounds: Vec<Bounds> = variables.iter().map(|it| it.bounds.clone()).collect();
        let mut rows = Packed::default();
        let mut rhs = Vec::new();
        for row in problem.rows() {
            let (sign, bound, slack) = match (&row.bounds.lower, &row.bounds.upper) {
                (Some(lower), Some(upper)) => (F::one(), upper, Bounds::between(0, upper - lower)),
                (None, Some(upper)) => (F::one(), upper, Bounds::NONNEGATIVE),
                (Some(lower), None) => (F::one().negated(), lower, Bounds::NONNEGATIVE),
                (None, None) => (F::one().negated(), &Rational::ZERO, Bounds::FREE),
            };
            let entries = row.entries().map(|(index, value)| Entry {
                index,
                value: F::from_rational(value),
            });
            rows.push_line(entries.chain([Entry {
                index: bounds.len(),
                value: sign,
            }]));
            rhs.push(F::from_rational(bound));
            bounds.push(slack);
        }

        let cost = |it: &Variable| F::from_rational(&problem.sense().orient(&it.cost));
        let mut costs: Vec<F> = variables.iter().map(cost).collect();
        costs.resize(bounds.len(), F::zero());
        let convert = |bound: &Option<Rational>| bound.as_ref().map(F::from_rational);
        let (taken, slacks) = Names::with_slacks(problem);
        let names = variables
            .iter()
            .map(|it| Name::from(&it.name))
            .chain(slacks);
        Self {
            problem,
            columns: rows.transposed(bounds.len()),
            rows,
            rhs,
            costs,
            lower: bounds.iter().map(|it| convert(&it.lower)).collect(),
            upper: bounds.iter().map(|it| convert(&it.upper)).collect(),
            fixed: bounds.iter().map(Bounds::is_fixed).collect(),
            variables: Var::numbered(0, names),
            objective: Var {
                id: Var::OBJECTIVE,
                name: taken.unused("z"),
            },
        }
    }

    pub fn structurals(&self) -> usize {
        self.problem.variables().len()
    }

    pub fn width(&self) -> usize {
        self.costs.len()
    }

    pub fn is_equation_slack(&self, variable: usize) -> bool {
        variable >= self.structurals() && self.fixed[variable]
    }

    pub fn is_boxed(&self, variable: usize) -> bool {
        self.lower[variable].is_some() && self.upper[variable].is_some()
    }

    /// u − l, if both are finite.
    pub fn range(&self, variable: usize) -> Option<F> {
        Some(
            self.upper[variable]
                .as_ref()?
                .minus(self.lower[variable].as_ref()?),
        )
    }

    /// A bound that the variable has, the lower for choice.
    pub fn resting_place(&self, variable: usize) -> Place {
        match (&self.lower[variable], &self.upper[variable]) {
            (Some(_), _) => Place::Lower,
            (None, Some(_)) => Place::Upper,
            (None, None) => Place::Zero,
        }
    }

    /// The place of each of the form's variables under a user's basis.
    pub fn places(&self, basis: &Basis) -> Vec<Place> {
        let mut places = Vec::new();
        for (place, variable) in basis.variables.iter().zip(self.problem.variables()) {
            places.push(place.within(&variable.bounds));
        }
        for (place, row) in basis.rows.iter().zip(self.problem.rows()) {
            places.push(across(place.within(&row.bounds), &row.bounds));
        }
        places
    }

    pub fn user_basis(&self, places: &[Place]) -> Basis {
        let (variables, slacks) = places.split_at(self.structurals());
        let rows = slacks
            .iter()
            .zip(self.problem.rows())
            .map(|(&place, row)| across(place, &row.bounds));
        Basis {
            variables: variables.to_vec(),
            rows: rows.collect(),
        }
    }
}

/// From a row's place to its slack's, or back: a slack b − a·x is least where its row is greatest.
fn across(place: Place, row: &Bounds) -> Place {
    match place {
        Place::Lower if row.upper.is_some() => Place::Upper,
        Place::Upper if row.upper.is_some() => Place::Lower,
        same => same,
    }
}
