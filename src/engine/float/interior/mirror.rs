//! The dual problem, whose normal equations are the smaller where rows outnumber variables.
//!
//! Its variables are the reduced costs. A slack's stands for its row's dual value, and each other's
//! is the slack of a row that ties it to those. A reduced cost has a *part* for each finite bound,
//! of the sign that this bound allows. So a part is basic just where its variable rests on that
//! bound.

use crate::engine::float::{Interval, Lp};
use crate::linalg::{Entry, Packed};
use crate::model::Place;

#[derive(Clone, Copy)]
struct Part {
    variable: usize,
    place: Place,
    range: Interval,
}

/// The first part of a variable's reduced cost, and the second if it has one.
fn parts(variable: usize, bounds: Interval) -> (Part, Option<Part>) {
    let part = |place, lower, upper| Part {
        variable,
        place,
        range: Interval { lower, upper },
    };
    let at_lower = part(Place::Lower, 0.0, f64::INFINITY);
    let at_upper = part(Place::Upper, f64::NEG_INFINITY, 0.0);
    match (bounds.lower.is_finite(), bounds.upper.is_finite()) {
        _ if bounds.width() == 0.0 => (part(Place::Lower, f64::NEG_INFINITY, f64::INFINITY), None),
        (true, true) => (at_lower, Some(at_upper)),
        (true, false) => (at_lower, None),
        (false, true) => (at_upper, None),
        (false, false) => (part(Place::Zero, 0.0, 0.0), None),
    }
}

pub(super) struct Mirror {
    pub lp: Lp,
    /// For each of its variables.
    parts: Vec<Part>,
}

impl Mirror {
    pub fn is_smaller(lp: &Lp) -> bool {
        2 * lp.height > 3 * lp.structurals() && lp.structurals() > 0
    }

    pub fn new(lp: &Lp) -> Self {
        let height = lp.structurals();
        let of = |variable: usize| parts(variable, lp.bounds[variable]);
        let parts: Vec<Part> = (height..lp.width())
            .map(|slack| of(slack).0)
            .chain((0..lp.width()).filter_map(|variable| of(variable).1))
            .chain((0..height).map(|variable| of(variable).0))
            .collect();

        // A row's dual value is (c − d)/σ, for its slack's cost c, reduced cost d and entry σ.
        let rows = lp.columns.transposed(lp.height);
        let scaled = |row: usize| {
            let (slack, entries) = rows.line(row).split_last().expect("each row has a slack");
            let entry = |it: &Entry<f64>| Entry {
                index: it.index,
                value: -it.value / slack.value,
            };
            (lp.rhs[row] / slack.value, entries.iter().map(entry))
        };
        let mut rhs = lp.costs[..height].to_vec();
        for (row, cost) in lp.costs[height..].iter().enumerate() {
            scaled(row)
                .1
                .for_each(|it| rhs[it.index] += cost * it.value);
        }
        let (mut columns, mut costs) = (Packed::default(), Vec::new());
        for &Part {
            variable, place, ..
        } in &parts
        {
            let bound = lp.bounds[variable].at(place);
            if let Some((constant, entries)) = variable.checked_sub(height).map(scaled) {
                columns.push_line(entries);
                costs.push(constant - bound);
            } else {
                columns.push_line([Entry {
                    index: variable,
                    value: 1.0,
                }]);
                costs.push(-bound);
            }
        }
        let bounds = parts.iter().map(|part| part.range).collect();
        Self {
            lp: Lp {
                height,
                columns,
                rhs,
                costs,
                bounds,
            },
            parts,
        }
    }

    /// The basis of the problem that goes with one of its dual. `None` if that is singular.
    pub fn basis_for(&self, lp: &Lp, places: &[Place]) -> Option<Vec<Place>> {
        let mut basis = vec![Place::Basic; lp.width()];
        for (part, _) in self
            .parts
            .iter()
            .zip(places)
            .filter(|(_, it)| **it == Place::Basic)
        {
            if std::mem::replace(&mut basis[part.variable], part.place) != Place::Basic {
                return None;
            }
        }
        Some(basis)
    }
}
