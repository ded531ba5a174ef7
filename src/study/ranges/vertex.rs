//! An optimal basis of Ax − r = 0, factored. Its *members* are the variables x, then the rows'
//! sums r.

use super::RowBound;
use super::room::Room;
use crate::linalg::{Entry, ExactLu, dot, eliminate};
use crate::model::{Basis, Bounds, Place, Problem};
use crate::number::{Rational, clear_denominators};
use std::ops::Range;

/// All lists but `basic` are by member.
pub(super) struct Vertex<'p> {
    pub problem: &'p Problem,
    columns: Vec<Vec<Entry>>,
    bounds: Vec<&'p Bounds>,
    /// The members whose columns make B, in rising order.
    basic: Vec<usize>,
    lu: ExactLu<Rational>,
    pub places: Vec<Place>,
    pub values: Vec<Rational>,
    /// In the problem's sense. A row's is its dual value.
    pub reduced_costs: Vec<Rational>,
}

impl<'p> Vertex<'p> {
    /// `None` unless the basis is an optimal one of this problem.
    pub fn optimal(problem: &'p Problem, basis: &Basis) -> Option<Self> {
        if !basis.fits(problem) {
            return None;
        }
        let columns = member_columns(problem);
        let bounds: Vec<&Bounds> = problem.all_bounds().collect();
        let mut places = Vec::new();
        let mut values = Vec::new();
        for (place, bounds) in basis.variables.iter().chain(&basis.rows).zip(&bounds) {
            let place = place.within(bounds);
            places.push(place);
            values.push(place.value(bounds));
        }

        let mut basic: Vec<usize> = (0..places.len()).collect();
        basic.retain(|&member| places[member] == Place::Basic);
        let matrix: Vec<&[Entry]> = basic.iter().map(|&member| &columns[member][..]).collect();
        let lu = ExactLu::new(&matrix).ok()?;

        // B·x_B = −N·x_N. The basic values are still 0 here.
        let mut rhs = vec![Rational::ZERO; problem.rows().len()];
        for (value, column) in values.iter().zip(&columns) {
            eliminate(&mut rhs, value, column);
        }
        for (&member, value) in basic.iter().zip(lu.solve(rhs)) {
            values[member] = value;
        }

        // y·B = c_B, and d = c − y·[A | −I]. A row has no cost.
        let mut costs: Vec<_> = problem.variables().iter().map(|x| x.cost.clone()).collect();
        costs.resize(places.len(), Rational::ZERO);
        let basic_costs = basic.iter().map(|&member| costs[member].clone());
        let prices = lu.solve_transposed(basic_costs.collect());
        let mut reduced_costs = Vec::new();
        for (cost, column) in costs.into_iter().zip(&columns) {
            reduced_costs.push(cost - dot(column, &prices));
        }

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
        let is_optimal = vertex.members().all(|member| vertex.is_optimal_in(member));
        is_optimal.then_some(vertex)
    }

    fn members(&self) -> Range<usize> {
        0..self.places.len()
    }

    /// Whether a member is within its bounds, with a reduced cost of the right sign.
    fn is_optimal_in(&self, member: usize) -> bool {
        let cost = &self.reduced_costs[member];
        self.bounds[member].contains(&self.values[member])
            && self.signs(member).all(|sign| !(sign * cost).is_negative())
    }

    /// Whether a member is nonbasic and not fixed, so that its reduced cost matters.
    fn can_enter(&self, member: usize) -> bool {
        self.places[member] != Place::Basic && !self.bounds[member].is_fixed()
    }

    /// Optimality asks σ·d ≥ 0 of a member's reduced cost d, for each of these σ.
    fn signs(&self, member: usize) -> impl Iterator<Item = Rational> {
        let signs: &[i64] = match (self.places[member], self.bounds[member].is_fixed()) {
            (Place::Basic, _) | (_, true) => &[],
            (Place::Lower, false) => &[1],
            (Place::Upper, false) => &[-1],
            (Place::Zero, false) => &[1, -1],
        };
        let sense = self.problem.sense();
        signs.iter().map(move |&sign| sense.orient(&sign.into()))
    }

    /// Whether a basic member is on a bound, or one that can enter has the reduced cost 0.
    pub fn is_degenerate(&self) -> bool {
        self.members().any(|member| {
            if self.places[member] == Place::Basic {
                let Bounds { lower, upper } = self.bounds[member];
                let value = Some(&self.values[member]);
                value == lower.as_ref() || value == upper.as_ref()
            } else {
                self.can_enter(member) && self.reduced_costs[member].is_zero()
            }
        })
    }

    /// How far a cost can be shifted while every reduced cost keeps its sign.
    ///
    /// A nonbasic cost moves its own reduced cost alone. The basic cost in position p moves that of
    /// each column a by −δ·(B⁻¹a)ₚ.
    pub fn cost_room(&self, variable: usize) -> Room {
        let mut room = Room::default();
        let Ok(position) = self.basic.binary_search(&variable) else {
            self.keep_sign(variable, &Rational::ONE, &mut room);
            return room;
        };

        // With row p of B⁻¹ scaled to integers, its products with the columns need no long GCD.
        let mut row = self.lu.solve_transposed(self.unit(position));
        let scale = clear_denominators(&mut row).unwrap_or(Rational::ONE);
        for member in self.members().filter(|&member| self.can_enter(member)) {
            let entry = dot(&self.columns[member], &row);
            if !entry.is_zero() {
                self.keep_sign(member, &-entry, &mut room);
            }
        }
        room.stretch(&scale);
        room
    }

    /// Narrows the room to where a member's reduced cost d + slope·δ has the right sign.
    fn keep_sign(&self, member: usize, slope: &Rational, room: &mut Room) {
        for sign in self.signs(member) {
            let slack = &sign * &self.reduced_costs[member];
            room.require(&slack, &(sign * slope), member);
        }
    }

    /// How far the bound on which a nonbasic row rests can be shifted. It moves the basic values by
    /// δ·B⁻¹e, where e is the row's unit vector, and they must stay within their bounds.
    pub fn rhs_room(&self, row: usize, bound: RowBound) -> Room {
        let mut room = Room::default();
        for (&member, slope) in self.basic.iter().zip(self.lu.solve(self.unit(row))) {
            if !slope.is_zero() {
                room.confine(&self.values[member], &slope, self.bounds[member], member);
            }
        }

        // Nor may it pass the row's other bound.
        let own = self.problem.variables().len() + row;
        let mut other = self.bounds[own].clone();
        match bound {
            RowBound::Lower => other.lower = None,
            RowBound::Upper => other.upper = None,
            RowBound::Both => other = Bounds::FREE,
        }
        room.confine(&self.values[own], &Rational::ONE, &other, own);
        room
    }

    fn unit(&self, index: usize) -> Vec<Rational> {
        let mut unit = vec![Rational::ZERO; self.basic.len()];
        unit[index] = Rational::ONE;
        unit
    }
}

/// The columns of \[A | −I\].
fn member_columns(problem: &Problem) -> Vec<Vec<Entry>> {
    let mut columns = vec![Vec::new(); problem.variables().len()];
    for (index, row) in problem.rows().iter().enumerate() {
        for term in &row.terms {
            let value = term.coefficient.clone();
            columns[term.variable].push(Entry { index, value });
        }
        let value = -Rational::ONE;
        columns.push(vec![Entry { index, value }]);
    }
    columns
}
