//! The reductions that were made, and their undoing, last first.

use crate::engine::float::vector::dot;
use crate::engine::float::{Interval, Lp};
use crate::linalg::{Entry, Packed};
use crate::model::Place;

/// A substituted variable was `constant + slope · kept`, and these bounds of `kept` came from its
/// own.
#[derive(Debug, Clone, Copy)]
pub(super) struct Transfer {
    pub kept: usize,
    pub slope: f64,
    pub lower: bool,
    pub upper: bool,
    /// Whether the bounds then met, so that the reduced cost alone tells which one holds.
    pub fixed: bool,
}

impl Transfer {
    /// If `kept` rests on a bound that was the substituted variable's, the two change places.
    fn undo(self, variable: usize, whole: &mut Solution) {
        let (places, reduced, kept) = (&mut whole.places, &mut whole.reduced, self.kept);
        let side = |is_low: bool| if is_low { Place::Lower } else { Place::Upper };
        if self.fixed && places[kept] != Place::Basic {
            places[kept] = side(reduced[kept] >= 0.0);
        }
        let is_low = places[kept] == Place::Lower;
        if (is_low && self.lower) || (places[kept] == Place::Upper && self.upper) {
            (places[variable], places[kept]) = (side(is_low == (self.slope > 0.0)), Place::Basic);
            reduced[variable] = std::mem::take(&mut reduced[kept]) / self.slope;
        }
    }
}

/// The column of `gone` was `ratio` times that of `kept`, which then stood for
/// `kept + ratio · gone`. The bounds are their own.
#[derive(Debug, Clone, Copy)]
pub(super) struct Twins {
    pub kept: usize,
    pub gone: usize,
    pub ratio: f64,
    pub kept_bounds: Interval,
    pub gone_bounds: Interval,
}

impl Twins {
    /// Parts the sum again. If it is basic, one of the two rests where the other can make up the
    /// rest.
    fn undo(self, whole: &mut Solution) {
        let Self {
            kept,
            gone,
            ratio,
            kept_bounds,
            gone_bounds,
        } = self;
        let (sum, place) = (whole.values[kept], whole.places[kept]);
        whole.reduced[gone] = ratio * whole.reduced[kept];
        let toward = |bounds: Interval, is_low: bool| match (
            is_low,
            bounds.lower.is_finite(),
            bounds.upper.is_finite(),
        ) {
            (false, _, true) | (_, false, true) => (Place::Upper, bounds.upper),
            (_, true, _) => (Place::Lower, bounds.lower),
            (_, false, false) => (Place::Zero, 0.0),
        };
        let (mut own, mut other);
        if place == Place::Basic {
            other = toward(gone_bounds, true);
            own = (Place::Basic, sum - ratio * other.1);
            if !(kept_bounds.lower..=kept_bounds.upper).contains(&own.1) {
                own = toward(kept_bounds, own.1 < kept_bounds.lower);
                other = (Place::Basic, (sum - own.1) / ratio);
            }
            if !(gone_bounds.lower..=gone_bounds.upper).contains(&other.1) {
                other = toward(gone_bounds, other.1 < gone_bounds.lower);
                own = (Place::Basic, sum - ratio * other.1);
            }
        } else {
            let is_low = place != Place::Upper;
            own = toward(kept_bounds, is_low);
            other = toward(gone_bounds, is_low == (ratio > 0.0));
        }
        (whole.places[kept], whole.values[kept]) = own;
        (whole.places[gone], whole.values[gone]) = other;
    }
}

/// Each comes with the variable's column in the rows that were left, and with the rest of its row.
#[derive(Debug, Clone, Copy)]
pub(super) enum Reduction {
    Fix {
        variable: usize,
        place: Place,
        value: f64,
        cost: f64,
    },
    Substitute {
        row: usize,
        variable: usize,
        pivot: f64,
        rhs: f64,
        cost: f64,
        transfer: Option<Transfer>,
    },
    Force {
        row: usize,
        sign: f64,
    },
    /// `factor` times the row `source` was added to `row`.
    Combine {
        row: usize,
        source: usize,
        factor: f64,
    },
    Join(Twins),
}

/// A basis with its values, reduced costs and dual values.
pub(in crate::engine::float) struct Solution {
    pub places: Vec<Place>,
    pub values: Vec<f64>,
    pub reduced: Vec<f64>,
    pub prices: Vec<f64>,
    /// Whether those are a ray of the dual problem, so that the costs have no part in them.
    pub is_ray: bool,
}

pub(in crate::engine::float) struct Postsolve {
    height: usize,
    width: usize,
    reductions: Vec<Reduction>,
    columns: Packed<f64>,
    equations: Packed<f64>,
    /// The smaller problem's rows and variables, in the whole one's numbers.
    pub(super) rows: Vec<usize>,
    pub(super) variables: Vec<usize>,
}

impl Postsolve {
    pub(super) fn new(lp: &Lp) -> Self {
        Self {
            height: lp.height,
            width: lp.width(),
            reductions: Vec::new(),
            columns: Packed::default(),
            equations: Packed::default(),
            rows: Vec::new(),
            variables: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.reductions.len()
    }

    pub(super) fn push(&mut self, reduction: Reduction, column: &[Entry<f64>], row: &[Entry<f64>]) {
        self.reductions.push(reduction);
        self.columns.push_line(column.iter().cloned());
        self.equations.push_line(row.iter().cloned());
    }

    /// The whole problem's solution, from the smaller one's. Each row that returns makes one more
    /// variable basic.
    pub fn undo(&self, small: &Solution) -> Solution {
        let mut whole = Solution {
            places: vec![Place::Lower; self.width],
            values: vec![0.0; self.width],
            reduced: vec![0.0; self.width],
            prices: vec![0.0; self.height],
            is_ray: small.is_ray,
        };
        for (number, &variable) in self.variables.iter().enumerate() {
            whole.places[variable] = small.places[number];
            whole.values[variable] = small.values[number];
            whole.reduced[variable] = small.reduced[number];
        }
        for (&row, &price) in self.rows.iter().zip(&small.prices) {
            whole.prices[row] = price;
        }
        let weight = if small.is_ray { 0.0 } else { 1.0 };
        let lines = self.columns.lines().zip(self.equations.lines());
        for (&reduction, (column, equation)) in self.reductions.iter().zip(lines).rev() {
            match reduction {
                Reduction::Fix {
                    variable,
                    place,
                    value,
                    cost,
                } => {
                    whole.values[variable] = value;
                    // A fixed slack may have been called back as basic for its row.
                    if whole.places[variable] != Place::Basic {
                        whole.places[variable] = place;
                        whole.reduced[variable] = weight * cost - dot(column, &whole.prices);
                    }
                }
                Reduction::Substitute {
                    row,
                    variable,
                    pivot,
                    rhs,
                    cost,
                    transfer,
                } => {
                    whole.places[variable] = Place::Basic;
                    whole.values[variable] = (rhs - dot(equation, &whole.values)) / pivot;
                    if let Some(transfer) = transfer {
                        transfer.undo(variable, &mut whole);
                    }
                    let rest = weight * cost - dot(column, &whole.prices);
                    whole.prices[row] = (rest - whole.reduced[variable]) / pivot;
                }
                Reduction::Force { row, sign } => self.release(row, sign, equation, &mut whole),
                Reduction::Combine {
                    row,
                    source,
                    factor,
                } => {
                    whole.prices[source] += factor * whole.prices[row];
                }
                Reduction::Join(twins) => twins.undo(&mut whole),
            }
        }
        whole
    }

    /// A forcing row's dual value moves from 0 until every variable's reduced cost suits its bound.
    fn release(&self, row: usize, sign: f64, equation: &[Entry<f64>], whole: &mut Solution) {
        let (mut need, mut basic) = (0.0, self.width - self.height + row);
        for entry in equation {
            let own = sign * whole.reduced[entry.index] / entry.value;
            if own < need {
                (need, basic) = (own, entry.index);
            }
        }
        whole.prices[row] = sign * need;
        for entry in equation {
            whole.reduced[entry.index] -= whole.prices[row] * entry.value;
        }
        (whole.places[basic], whole.reduced[basic]) = (Place::Basic, 0.0);
    }
}
