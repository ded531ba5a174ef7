//! An optimal basis of Ax − r = 0, factored. Its *members* are the variables x, then the rows' sums r.

use super::RowBound;
use crate::linalg::{Entry, ExactLu, dense, dot, eliminate};
use crate::model::{Basis, Bounds, Columns, Place, Problem};
use crate::number::{Rational, clear_denominators, int};

pub(super) struct Vertex<'p> {
    problem: &'p Problem,
    columns: Vec<Vec<Entry>>,
    bounds: Vec<&'p Bounds>,
    basic: Vec<usize>,
    lu: ExactLu<Rational>,
    pub places: Vec<Place>,
    pub values: Vec<Rational>,
    /// In the problem's sense. A row's is its dual value.
    pub reduced_costs: Vec<Rational>,
}

/// The least and the greatest shift δ allowed, each with the member that sets it. `None` is infinite.
#[derive(Default)]
pub(super) struct Room {
    pub down: Option<(Rational, usize)>,
    pub up: Option<(Rational, usize)>,
}

impl Room {
    /// Requires `slack + slope·δ ≥ 0`, for a slack that is ≥ 0.
    fn require(&mut self, slack: &Rational, slope: &Rational, member: usize) {
        let end = if slope.is_positive() {
            &mut self.down
        } else {
            &mut self.up
        };
        if slope.is_zero()
            || end
                .as_ref()
                .is_some_and(|(best, _)| best.is_zero() || is_far(slack, slope, best))
        {
            return;
        }
        let shift = -(slack / slope);
        if end
            .as_ref()
            .is_none_or(|(best, _)| shift.abs() < best.abs())
        {
            *end = Some((shift, member));
        }
    }

    /// Requires `value + slope·δ` to stay within bounds.
    fn confine(&mut self, value: &Rational, slope: &Rational, bounds: &Bounds, member: usize) {
        bounds
            .lower
            .iter()
            .for_each(|lower| self.require(&(value - lower), slope, member));
        bounds
            .upper
            .iter()
            .for_each(|upper| self.require(&(upper - value), &-slope, member));
    }
}

/// Whether the lengths of the numbers alone show |slack / slope| > |best|, which saves a long division.
fn is_far(slack: &Rational, slope: &Rational, best: &Rational) -> bool {
    // Within 1 of the binary logarithm.
    let size =
        |number: &Rational| int::bits(&number.top()) as i64 - int::bits(&number.bottom()) as i64;
    !slack.is_zero() && size(slack) - size(slope) - size(best) >= 3
}

impl<'p> Vertex<'p> {
    /// `None` unless the basis is an optimal one of this problem.
    pub fn optimal(problem: &'p Problem, basis: &Basis) -> Option<Self> {
        let (variables, height) = (problem.variables(), problem.rows().len());
        basis.fits(problem).then_some(())?;
        let by_column = Columns::new(problem);
        let structural = |j: usize| {
            by_column
                .of(j)
                .map(|(index, it)| Entry {
                    index,
                    value: it.clone(),
                })
                .collect()
        };
        let logicals = (0..height).map(|index| {
            vec![Entry {
                index,
                value: -Rational::ONE,
            }]
        });
        let columns: Vec<Vec<Entry>> = (0..variables.len())
            .map(structural)
            .chain(logicals)
            .collect();
        let bounds: Vec<&Bounds> = variables
            .iter()
            .map(|it| &it.bounds)
            .chain(problem.rows().iter().map(|it| &it.bounds))
            .collect();
        let places: Vec<Place> = basis
            .variables
            .iter()
            .chain(&basis.rows)
            .zip(&bounds)
            .map(|(place, it)| place.within(it))
            .collect();
        let basic: Vec<usize> = (0..places.len())
            .filter(|&member| places[member] == Place::Basic)
            .collect();
        let lu = ExactLu::new(
            &basic
                .iter()
                .map(|&member| columns[member].as_slice())
                .collect::<Vec<_>>(),
        )
        .ok()?;

        let mut values: Vec<Rational> = places
            .iter()
            .zip(&bounds)
            .map(|(place, it)| place.value(it))
            .collect();
        let mut rhs = vec![Rational::ZERO; height];
        values
            .iter()
            .zip(&columns)
            .for_each(|(value, column)| eliminate(&mut rhs, value, column));
        basic
            .iter()
            .zip(lu.solve(rhs))
            .for_each(|(&member, value)| values[member] = value);
        let cost = |member: usize| {
            variables
                .get(member)
                .map_or(Rational::ZERO, |variable| variable.cost.clone())
        };
        let prices = lu.solve_transposed(basic.iter().map(|&member| cost(member)).collect());
        let reduced_costs = (0..places.len())
            .map(|member| cost(member) - dot(&columns[member], &prices))
            .collect();

        let vertex = Self {
            problem,
            columns,
            bounds,
            basic,
            lu,
            places,
            values,
            reduced_costs,
        };
        let holds = |member: usize| {
            vertex.bounds[member].contains(&vertex.values[member])
                && vertex
                    .signs(member)
                    .all(|sign| !(sign * &vertex.reduced_costs[member]).is_negative())
        };
        (0..vertex.places.len()).all(holds).then_some(vertex)
    }

    /// Optimality asks σ·d ≥ 0 of a member's reduced cost d, for each of these σ.
    fn signs(&self, member: usize) -> impl Iterator<Item = Rational> {
        let signs: &[i64] = match self.places[member] {
            _ if self.bounds[member].is_fixed() => &[],
            Place::Basic => &[],
            Place::Lower => &[1],
            Place::Upper => &[-1],
            Place::Zero => &[1, -1],
        };
        signs
            .iter()
            .map(|&sign| self.problem.sense().orient(&sign.into()))
    }

    pub fn is_degenerate(&self) -> bool {
        (0..self.places.len()).any(|member| {
            let Bounds { lower, upper } = self.bounds[member];
            match self.places[member] {
                Place::Basic => [lower, upper]
                    .into_iter()
                    .flatten()
                    .any(|bound| *bound == self.values[member]),
                _ => self.signs(member).next().is_some() && self.reduced_costs[member].is_zero(),
            }
        })
    }

    /// A nonbasic cost moves its own reduced cost alone. The cost in position p moves each by −δ·(B⁻¹a)ₚ.
    pub fn cost_room(&self, variable: usize) -> Room {
        let mut room = Room::default();
        let mut keep_sign = |member: usize, slope: &Rational| {
            for sign in self.signs(member) {
                room.require(
                    &(&sign * &self.reduced_costs[member]),
                    &(&sign * slope),
                    member,
                );
            }
        };
        let Ok(position) = self.basic.binary_search(&variable) else {
            keep_sign(variable, &Rational::ONE);
            return room;
        };
        // In integers, the products with the columns need no long GCD.
        let mut row = self.lu.solve_transposed(self.unit(position));
        let scale = clear_denominators(&mut row).unwrap_or(Rational::ONE);
        for member in (0..self.places.len()).filter(|&member| self.signs(member).next().is_some()) {
            let entry = dot(&self.columns[member], &row);
            if !entry.is_zero() {
                keep_sign(member, &-entry);
            }
        }
        let unscaled = |(shift, member): (Rational, usize)| (shift * &scale, member);
        Room {
            down: room.down.map(unscaled),
            up: room.up.map(unscaled),
        }
    }

    /// The bound on which a nonbasic row rests moves the basic values by δ·B⁻¹e, and may not pass the row's other bound.
    pub fn rhs_room(&self, row: usize, bound: RowBound) -> Room {
        let (mut room, own) = (Room::default(), self.problem.variables().len() + row);
        for (&member, slope) in self.basic.iter().zip(self.lu.solve(self.unit(row))) {
            if !slope.is_zero() {
                room.confine(&self.values[member], &slope, self.bounds[member], member);
            }
        }
        let other = match bound {
            RowBound::Lower => Bounds {
                lower: None,
                upper: self.bounds[own].upper.clone(),
            },
            RowBound::Upper => Bounds {
                lower: self.bounds[own].lower.clone(),
                upper: None,
            },
            RowBound::Both => Bounds::FREE,
        };
        room.confine(&self.values[own], &Rational::ONE, &other, own);
        room
    }

    fn unit(&self, index: usize) -> Vec<Rational> {
        dense(
            &[Entry {
                index,
                value: Rational::ONE,
            }],
            self.basic.len(),
        )
    }
}
