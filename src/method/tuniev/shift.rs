//! The directions in which a plan can cross its face (the end of §3.5).

use super::face::Face;
use super::pseudo_basis::PseudoBasis;
use crate::linalg::{eliminate, sparse};
use crate::number::{BigM, Field, Rational};
use crate::record::Heading;

/// A move within a face, as far as its boundary.
pub(super) struct Shift<F> {
    pub heading: Heading,
    /// d, by variable.
    pub direction: Vec<F>,
    /// c·d.
    pub slope: BigM<F>,
    /// λ = min x/−d over the falling variables; `None` if none falls.
    pub length: Option<F>,
    /// The variables that reach 0.
    pub dropped: Vec<usize>,
    /// The paper's direction, if it was passed over.
    pub rejected: Option<Box<Self>>,
}

impl<F: Field> Shift<F> {
    fn along(heading: Heading, direction: Vec<F>, face: &Face<F>, state: &PseudoBasis<F>) -> Self {
        let mut length: Option<F> = None;
        let mut dropped = Vec::new();
        for (variable, rate) in direction
            .iter()
            .enumerate()
            .filter(|(_, rate)| rate.is_negative())
        {
            let room = face.plan[variable].over(rate).negated();
            if length.as_ref().is_none_or(|least| room < *least) {
                (length, dropped) = (Some(room), vec![variable]);
            } else if length == Some(room) {
                dropped.push(variable);
            }
        }
        Self {
            heading,
            slope: state.slope(&direction),
            direction,
            length,
            dropped,
            rejected: None,
        }
    }

    /// The paper's direction (I − P)·c, which needs the plan to be positive on all the columns S
    /// that W uses. As P need not be symmetric it can descend, and is then corrected, unless the
    /// run is as published.
    pub fn published(
        face: &Face<F>,
        state: &PseudoBasis<F>,
        costs: &[Rational],
        as_published: bool,
    ) -> Self {
        let mut used: Vec<usize> = (0..state.values.len())
            .flat_map(|row| state.support(row))
            .collect();
        used.sort_unstable();
        used.dedup();
        if used.iter().any(|&variable| face.plan[variable].is_zero()) {
            return Self::orthogonal(face, state);
        }
        // (I − P)·v, for the v that is −cost on S.
        let projected = |heading: Heading, cost: &dyn Fn(usize) -> F| {
            let mut vector = vec![F::zero(); state.width()];
            let mut image = vec![F::zero(); state.values.len()];
            for &variable in &used {
                vector[variable] = cost(variable).negated();
                eliminate(
                    &mut image,
                    &cost(variable),
                    &sparse(&state.scheme.column(variable)),
                );
            }
            Self::along(heading, state.project(vector, &image), face, state)
        };

        let published = projected(Heading::Published, &|id| {
            costs.get(id).map_or_else(F::zero, F::from_rational)
        });
        if published.slope.is_positive() || (as_published && published.length.is_some()) {
            return published;
        }
        // (I − P)ᵀ·c is −Δ.
        let mut shift = projected(Heading::Corrected, &|id| {
            state.estimates()[id].constant().clone()
        });
        if !shift.slope.is_positive() {
            shift = Self::orthogonal(face, state);
        }
        shift.rejected = Some(Box::new(published));
        shift
    }

    /// The move along the orthogonal projection of c, or of its term in M if that has one.
    pub fn orthogonal(face: &Face<F>, state: &PseudoBasis<F>) -> Self {
        let width = face.plan.len();
        let can_move = |&variable: &usize| face.directions.iter().any(|it| !it[variable].is_zero());
        let Some(first) = (0..width).find(can_move) else {
            let still = Self::along(Heading::Still, vec![F::zero(); width], face, state);
            return Self {
                length: Some(F::zero()),
                ..still
            };
        };

        let slopes: Vec<BigM<F>> = face.directions.iter().map(|it| state.slope(it)).collect();
        if let Some(degree) = slopes
            .iter()
            .filter(|slope| !slope.is_zero())
            .map(BigM::degree)
            .max()
        {
            let products: Vec<F> = slopes
                .iter()
                .map(|slope| slope.coefficient(degree))
                .collect();
            return Self::along(
                Heading::Orthogonal,
                face.with_products(&products),
                face,
                state,
            );
        }

        // On a level face the first unit vector that has a projection stands in for c. It is turned
        // toward a boundary.
        let products: Vec<F> = face.directions.iter().map(|it| it[first].clone()).collect();
        let mut direction = face.with_products(&products);
        if !direction.iter().any(F::is_negative) {
            direction = direction.iter().map(F::negated).collect();
        }
        Self::along(Heading::Level, direction, face, state)
    }
}
