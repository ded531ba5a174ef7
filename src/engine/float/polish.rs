//! Iterative refinement with residuals of 192 bits, before any exact solve.
//!
//! A basis that doubles hold to be optimal is often a few pivots short of it. The exact solve would
//! show that too, but on a large problem it costs a hundred times as much.

use super::factor::Factor;
use super::scaling::{HORIZON, within_horizon};
use super::vector::{Vector, dot, largest};
use super::{Guess, Interval, Long, Lp, Real, Verdict, from_near};
use crate::linalg::Entry;
use crate::method::{Clock, Flow, Run};
use crate::model::Place;

type Precise = Long<3>;

const ROUNDS: usize = 8;
/// Each solve with the doubles' factors gains some twelve digits.
const SOLVES: usize = 5;
/// An error below this share of the largest value may be rounding's.
const NOISE: f64 = 1e-52;

/// Mends an optimal guess, by showing the doubles its errors magnified. That changes the bounds and
/// the costs of `lp`.
pub(in crate::engine) fn polish(
    lp: &mut Lp,
    precise: &Lp<Precise>,
    mut guess: Guess,
    most_pivots: usize,
    run: &mut Run,
) -> Flow<Guess> {
    let mut sides = Sides::Both;
    for _ in 0..ROUNDS {
        let Some(solution) = Solution::new(lp, precise, &guess.places, run.clock)? else {
            break;
        };
        if !solution.magnify(lp, precise, &guess.places, sides) {
            break;
        }
        let before = run.iterations();
        guess = from_near(lp, guess.places, most_pivots, run)?;
        sides = match (guess.verdict, sides) {
            // The bounds that would stop the ray may have been magnified out of sight.
            (Verdict::Unbounded { .. }, Sides::Both) => Sides::Dual,
            (Verdict::Optimal, _) if guess.is_smooth && run.iterations() > before => Sides::Both,
            _ => break,
        };
    }
    Ok(guess)
}

/// Whose errors are magnified.
#[derive(Clone, Copy, PartialEq)]
enum Sides {
    Both,
    Dual,
}

/// A basic solution, by variable.
struct Solution {
    values: Estimate,
    reduced: Estimate,
}

struct Estimate {
    entries: Vec<Precise>,
    /// How far they may be off.
    doubt: f64,
}

impl Estimate {
    /// Corrects the entries in `targets` by the solutions for their residuals.
    fn refined(
        mut entries: Vec<Precise>,
        targets: impl Fn(usize) -> usize,
        residuals: impl Fn(&[Precise]) -> Vec<Precise>,
        mut solve: impl FnMut(&[Entry<f64>], &mut Vector<f64>),
    ) -> Option<Self> {
        let mut doubt = 0.0;
        for _ in 0..SOLVES {
            let residuals: Vec<f64> = residuals(&entries).iter().map(|it| it.to_f64()).collect();
            let size = largest(residuals.iter().copied());
            let scaled = residuals.iter().enumerate().filter(|(_, it)| **it != 0.0);
            let scaled: Vec<_> = scaled
                .map(|(index, value)| Entry {
                    index,
                    value: value / size,
                })
                .collect();
            let mut correction = Vector::new(residuals.len());
            solve(&scaled, &mut correction);
            let changes = || correction.nonzeros.iter().map(|it| it.value * size);
            if !changes().all(f64::is_normal) {
                return None;
            }
            for (entry, change) in correction.nonzeros.iter().zip(changes()) {
                entries[targets(entry.index)] += Precise::of(change);
            }
            doubt = largest(changes());
            if doubt == 0.0 {
                break;
            }
        }
        let noise = NOISE * (1.0 + largest(entries.iter().map(|it| it.to_f64())));
        Some(Self {
            entries,
            doubt: noise + 1e-3 * doubt,
        })
    }
}

impl Solution {
    /// `None` if the doubles cannot solve with this basis.
    fn new(lp: &Lp, precise: &Lp<Precise>, places: &[Place], clock: Clock) -> Flow<Option<Self>> {
        let basics: Vec<usize> = (0..lp.width())
            .filter(|&variable| places[variable] == Place::Basic)
            .collect();
        let columns: Vec<_> = basics.iter().map(|&it| lp.columns.line(it)).collect();
        let mut factor = Factor::new(lp.height);
        if !factor.factor(&columns, clock)?.is_empty() {
            return Ok(None);
        }
        let resting = |(&place, bounds): (&Place, &Interval<Precise>)| bounds.at(place);
        let row_residuals = |values: &[Precise]| {
            let mut residuals = precise.rhs.clone();
            let terms = precise.columns.lines().zip(values);
            for (column, value) in terms.filter(|(_, value)| !value.is_zero()) {
                for entry in column {
                    residuals[entry.index].add_product(&-*value, &entry.value);
                }
            }
            residuals
        };
        let values = Estimate::refined(
            places.iter().zip(&precise.bounds).map(resting).collect(),
            |position| basics[position],
            row_residuals,
            |rhs, result| factor.solve(rhs, result, false),
        );
        clock.poll()?;
        let reduced = |variable: usize, prices: &[Precise]| {
            precise.costs[variable] - dot(precise.columns.line(variable), prices)
        };
        let prices = Estimate::refined(
            vec![Precise::ZERO; lp.height],
            |row| row,
            |prices| basics.iter().map(|&it| reduced(it, prices)).collect(),
            |rhs, result| factor.solve_transposed(rhs, result, false),
        );
        Ok(values.zip(prices).map(|(values, prices)| {
            let cost = |variable: usize| match places[variable] {
                Place::Basic => Precise::ZERO,
                _ => reduced(variable, &prices.entries),
            };
            let reduced = Estimate {
                entries: (0..lp.width()).map(cost).collect(),
                doubt: prices.doubt,
            };
            Self { values, reduced }
        }))
    }

    /// Makes `lp` the problem as seen from this solution, with its errors magnified to 1. Tells
    /// whether there are any.
    fn magnify(&self, lp: &mut Lp, precise: &Lp<Precise>, places: &[Place], sides: Sides) -> bool {
        let clear = |value: Precise, doubt: f64| match value.to_f64() {
            value if value.abs() > doubt => value,
            _ => 0.0,
        };
        let room = |(bounds, &value): (&Interval<Precise>, &Precise)| Interval {
            lower: clear(bounds.lower - value, self.values.doubt),
            upper: clear(bounds.upper - value, self.values.doubt),
        };
        let rooms = precise.bounds.iter().zip(&self.values.entries).map(room);
        let costs = self.reduced.entries.iter();
        let costs = costs.map(|&cost| clear(cost, self.reduced.doubt));
        let (mut primal, mut dual) = (0f64, 0f64);
        for ((room, cost), place) in rooms.clone().zip(costs.clone()).zip(places) {
            if sides == Sides::Both {
                primal = primal.max(room.lower).max(-room.upper);
            }
            let asked = if cost > 0.0 {
                Place::Lower
            } else {
                Place::Upper
            };
            if *place != asked && room.width() > 0.0 {
                dual = dual.max(cost.abs());
            }
        }
        if primal + dual == 0.0 || !(primal + dual).is_finite() {
            return false;
        }
        let [primal, dual] = [primal, dual].map(|error| if error > 0.0 { error } else { 1.0 });
        for (bounds, room) in lp.bounds.iter_mut().zip(rooms) {
            (bounds.lower, bounds.upper) = (room.lower / primal, room.upper / primal);
            within_horizon(bounds);
        }
        for (magnified, cost) in lp.costs.iter_mut().zip(costs) {
            *magnified = (cost / dual).clamp(-HORIZON, HORIZON);
        }
        true
    }
}
