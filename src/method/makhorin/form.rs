//! The note's working form (§1.1): minimise c·x subject to A·x = b and l ≤ x ≤ u.

use crate::linalg::{Entry, Packed};
use crate::model::{Basis, Bounds, Names, Place, Problem};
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
    pub names: Vec<String>,
    pub objective_name: String,
}

impl<'p, F: Field> WorkingForm<'p, F> {
    pub fn new(problem: &'p Problem) -> Self {
        let (variables, (mut taken, slacks)) = (problem.variables(), Names::with_slacks(problem));
        let mut bounds: Vec<Bounds> = variables
            .iter()
            .map(|variable| variable.bounds.clone())
            .collect();
        let (mut rows, mut rhs) = (Packed::default(), Vec::new());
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
        let cost = |j: usize| {
            variables.get(j).map_or_else(F::zero, |variable| {
                F::from_rational(&problem.sense().orient(&variable.cost))
            })
        };
        Self {
            problem,
            columns: rows.transposed(bounds.len()),
            rows,
            rhs,
            costs: (0..bounds.len()).map(cost).collect(),
            lower: bounds
                .iter()
                .map(|bounds| bounds.lower.as_ref().map(F::from_rational))
                .collect(),
            upper: bounds
                .iter()
                .map(|bounds| bounds.upper.as_ref().map(F::from_rational))
                .collect(),
            fixed: bounds.iter().map(Bounds::is_fixed).collect(),
            names: variables
                .iter()
                .map(|variable| variable.name.clone())
                .chain(slacks)
                .collect(),
            objective_name: taken.fresh("z"),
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

    /// The place of each of the form's variables under a user's basis.
    pub fn places(&self, basis: &Basis) -> Vec<Place> {
        let variables = basis
            .variables
            .iter()
            .zip(self.problem.variables())
            .map(|(place, variable)| place.within(&variable.bounds));
        let rows = basis
            .rows
            .iter()
            .zip(self.problem.rows())
            .map(|(place, row)| across(place.within(&row.bounds), &row.bounds));
        variables.chain(rows).collect()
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
