//! From the standard form back to the user's variables and rows.
//!
//! A vector "by variable" has at least the structurals; more entries are ignored. A vector "by row"
//! has the signs of a minimisation: ≥ 0 on a ≥ row and ≤ 0 on a ≤ row.

use super::{Relation, Source, StandardForm};
use crate::model::{Basis, Infeasibility, Optimum, Outcome, Place, Unboundedness};
use crate::number::{BigM, Field, Rational, Value};

impl StandardForm<'_> {
    /// The outcome for an optimal `x` by variable and its dual values `y` by row.
    pub fn optimal<F: Field>(&self, x: &[F], y: &[F]) -> Outcome {
        let dual = self
            .user_rows(y)
            .iter()
            .map(|price| self.problem.sense().orient(price))
            .collect();
        Outcome::Optimal(Optimum::new(self.problem, self.user_point(x), dual))
    }

    /// The outcome for a `y` by row with y·b > 0 and y·a ≤ 0 for every structural's column a.
    pub fn infeasible<F: Field>(&self, y: &[F]) -> Outcome {
        Outcome::Infeasible(Infeasibility::Farkas(self.user_rows(y)))
    }

    /// The outcome for a feasible `x` and an improving `ray`, both by variable.
    pub fn unbounded<F: Field>(&self, x: &[F], ray: &[F]) -> Outcome {
        Outcome::Unbounded(Unboundedness {
            primal: self.user_point(x),
            ray: self.user_direction(ray),
        })
    }

    /// The outcome for a point p + M·q that is feasible for all large M and improves with M.
    /// `x` must have the logicals too, since they decide how large M must be.
    pub fn unbounded_along<F: Field>(&self, x: &[BigM<F>]) -> Outcome {
        let m = BigM::large_enough(x);
        let point: Vec<F> = x.iter().map(|value| value.at(&m)).collect();
        self.unbounded(
            &point,
            &x.iter()
                .map(|value| value.coefficient(1))
                .collect::<Vec<_>>(),
        )
    }

    /// The y by row for which `reduced`, given for all variables, is c − Aᵀy with c = 0 on the
    /// logicals.
    pub fn prices<F: Field>(&self, reduced: &[F]) -> Vec<F> {
        let logicals = self.rows.iter().zip(&reduced[self.structurals()..]);
        logicals
            .map(|(row, d)| {
                if row.relation == Relation::AtLeast {
                    d.clone()
                } else {
                    d.negated()
                }
            })
            .collect()
    }

    pub fn user_point<F: Field>(&self, x: &[F]) -> Vec<Rational> {
        self.user_direction(x)
            .into_iter()
            .zip(&self.images)
            .map(|(step, image)| step + &image.offset)
            .collect()
    }

    pub fn user_direction<F: Field>(&self, x: &[F]) -> Vec<Rational> {
        let part =
            |index: Option<usize>| index.map_or(Rational::ZERO, |index| x[index].to_rational());
        self.images
            .iter()
            .map(|image| part(image.plus) - part(image.minus))
            .collect()
    }

    /// The user's point, for an `x` by variable with terms in a symbol.
    pub fn user_symbolic_point(&self, x: &[Value]) -> Vec<BigM<Rational>> {
        let mut point = Vec::new();
        for image in &self.images {
            let mut value = BigM::from(image.offset.clone());
            if let Some(plus) = image.plus {
                value = value.plus(x[plus].terms());
            }
            if let Some(minus) = image.minus {
                value = value.minus(x[minus].terms());
            }
            point.push(value);
        }
        point
    }

    /// The multipliers of the upper-bound rows are dropped: they return as reduced costs.
    fn user_rows<F: Field>(&self, y: &[F]) -> Vec<Rational> {
        let mut sums = vec![Rational::ZERO; self.problem.rows().len()];
        for (row, value) in self.rows.iter().zip(y) {
            if let Source::Row(index) = row.source {
                sums[index] += value.to_rational();
            }
        }
        sums
    }

    /// The user's basis for the form's basic variables. Indices beyond the form's are ignored.
    pub fn user_basis(&self, basic: impl IntoIterator<Item = usize>) -> Basis {
        let mut is_basic = vec![false; self.width()];
        basic
            .into_iter()
            .filter(|&variable| variable < self.width())
            .for_each(|variable| is_basic[variable] = true);
        let mut basis = Basis::of_slacks(self.problem);
        for (place, image) in basis.variables.iter_mut().zip(&self.images) {
            if image
                .plus
                .into_iter()
                .chain(image.minus)
                .any(|part| is_basic[part])
            {
                *place = Place::Basic;
            }
        }
        for (row, _) in self
            .rows
            .iter()
            .zip(&is_basic[self.structurals()..])
            .filter(|(_, basic)| !**basic)
        {
            match (row.source, row.relation) {
                (Source::UpperBound(variable), _) => basis.variables[variable] = Place::Upper,
                (Source::Row(index), Relation::AtMost) => basis.rows[index] = Place::Upper,
                (Source::Row(index), _) => basis.rows[index] = Place::Lower,
            }
        }
        basis
    }

    /// The form's variables that are basic under the user's basis. They may be too few, where a
    /// fixed variable is basic, or too many, where a row with no bound is not.
    pub fn basic_variables(&self, basis: &Basis) -> Vec<usize> {
        let variable_place =
            |j: usize| basis.variables[j].within(&self.problem.variables()[j].bounds);
        let structurals =
            self.images
                .iter()
                .enumerate()
                .filter_map(|(j, image)| match variable_place(j) {
                    Place::Basic => image.plus.or(image.minus),
                    Place::Upper => image.plus,
                    Place::Lower | Place::Zero => None,
                });
        let logicals = self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| match row.source {
                Source::UpperBound(j) => variable_place(j) != Place::Upper,
                Source::Row(i) => matches!(
                    (
                        basis.rows[i].within(&self.problem.rows()[i].bounds),
                        row.relation
                    ),
                    (Place::Basic, _)
                        | (Place::Lower, Relation::AtMost)
                        | (Place::Upper, Relation::AtLeast)
                ),
            });
        structurals
            .chain(logicals.map(|(i, _)| self.structurals() + i))
            .collect()
    }
}
