//! What the dual and the primal simplex method share: a factored basis with its values.

use super::factor::Factor;
use super::pricing::RowMatrix;
use super::vector::{Vector, dot};
use super::{Interval, Lp};
use crate::linalg::Entry;
use crate::model::Place;

/// A basic variable, with all that the choice of a row reads.
#[derive(Debug, Clone, Copy)]
pub(super) struct Basic {
    pub variable: usize,
    pub value: f64,
    pub bounds: Interval,
    /// The squared length of its row of B⁻¹.
    pub weight: f64,
    /// Whether it is on the list of those that may be out of bounds.
    pub listed: bool,
}

impl Basic {
    /// How far the value is beyond a bound; negative if it is within both.
    #[inline]
    pub fn violation(&self) -> f64 {
        let (below, above) = (
            self.bounds.lower - self.value,
            self.value - self.bounds.upper,
        );
        if below > above { below } else { above }
    }
}

pub(super) struct Simplex<'a> {
    pub lp: &'a Lp,
    /// The problem's data, but perturbed, shifted or replaced while a method needs that.
    pub costs: Vec<f64>,
    pub rhs: Vec<f64>,
    pub bounds: Vec<Interval>,
    pub places: Vec<Place>,
    /// The way that a nonbasic variable can move: +1, −1, or 0 if it is fixed, free or basic.
    pub directions: Vec<f64>,
    pub reduced: Vec<f64>,
    pub basics: Vec<Basic>,
    /// The positions that may be out of bounds.
    pub suspects: Vec<usize>,
    pub factor: Factor,
    pub rows: RowMatrix,
    /// Row p of B⁻¹, its product with the variables that can enter, and B⁻¹ times the entering
    /// column.
    pub inverse_row: Vector,
    pub pivot_row: Vec<Entry<f64>>,
    pub column: Vector,
    /// For the solves that are expected to be full.
    full: Vector,
    /// How far a value may be out of bounds, or a reduced cost of the wrong sign.
    pub tolerance: f64,
    /// The iterations left before the method gives up.
    pub budget: usize,
    noise: u64,
}

impl<'a> Simplex<'a> {
    /// At a basis with as many basic places as there are rows.
    pub fn new(lp: &'a Lp, places: Vec<Place>) -> Self {
        let (width, height) = (lp.width(), lp.height);
        let basic = |variable: usize| Basic {
            variable,
            value: 0.0,
            bounds: lp.bounds[variable],
            weight: 1.0,
            listed: false,
        };
        let mut simplex = Self {
            lp,
            costs: lp.costs.clone(),
            rhs: lp.rhs.clone(),
            bounds: lp.bounds.clone(),
            basics: (0..width)
                .filter(|&variable| places[variable] == Place::Basic)
                .map(basic)
                .collect(),
            places,
            directions: vec![0.0; width],
            reduced: vec![0.0; width],
            suspects: Vec::new(),
            factor: Factor::new(height),
            rows: RowMatrix::new(&lp.columns, height),
            inverse_row: Vector::new(height),
            pivot_row: Vec::new(),
            column: Vector::new(height),
            full: Vector::new(height),
            tolerance: 0.0,
            budget: 30 * width + 2000,
            noise: 0x9E37_79B9_7F4A_7C15,
        };
        simplex.set_bounds(|bounds| bounds);
        simplex.refactor();
        simplex
    }

    /// The next of a fixed sequence of numbers spread over [1, 2).
    pub fn jitter(&mut self) -> f64 {
        self.noise = self
            .noise
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        f64::from_bits(1f64.to_bits() | self.noise >> 12)
    }

    /// Makes a variable nonbasic in this place, or in the nearest that its bounds have.
    #[inline]
    pub fn rest(&mut self, variable: usize, wanted: Place) {
        let Interval { lower, upper } = self.bounds[variable];
        let (place, direction) = match (wanted, lower.is_finite(), upper.is_finite()) {
            (Place::Upper, _, true) | (_, false, true) => (Place::Upper, -1.0),
            (_, true, _) => (Place::Lower, 1.0),
            (_, false, false) => (Place::Zero, 0.0),
        };
        self.places[variable] = place;
        self.directions[variable] = if lower == upper { 0.0 } else { direction };
    }

    #[inline]
    pub fn resting_value(&self, variable: usize) -> f64 {
        match self.places[variable] {
            Place::Lower => self.bounds[variable].lower,
            Place::Upper => self.bounds[variable].upper,
            Place::Zero | Place::Basic => 0.0,
        }
    }

    /// How far a reduced cost is on the wrong side of zero.
    #[inline]
    pub fn dual_violation(&self, variable: usize) -> f64 {
        if self.places[variable] == Place::Zero {
            self.reduced[variable].abs()
        } else {
            -self.directions[variable] * self.reduced[variable]
        }
    }

    fn can_enter(&self, variable: usize) -> bool {
        self.directions[variable] != 0.0 || self.places[variable] == Place::Zero
    }

    /// Takes these bounds. The values are then out of date.
    pub fn set_bounds(&mut self, bounds: impl Fn(Interval) -> Interval) {
        for variable in 0..self.lp.width() {
            self.bounds[variable] = bounds(self.lp.bounds[variable]);
            if self.places[variable] != Place::Basic {
                self.rest(variable, self.places[variable]);
            }
        }
        self.basics
            .iter_mut()
            .for_each(|basic| basic.bounds = self.bounds[basic.variable]);
        self.partition_rows();
    }

    fn partition_rows(&mut self) {
        self.rows.partition(|variable| {
            self.directions[variable] != 0.0 || self.places[variable] == Place::Zero
        });
    }

    /// Factors the basis anew. Slacks replace any columns that are found dependent.
    pub fn refactor(&mut self) {
        loop {
            let columns: Vec<_> = self
                .basics
                .iter()
                .map(|basic| self.lp.columns.line(basic.variable))
                .collect();
            let gaps = self.factor.factor(&columns);
            if gaps.is_empty() {
                return;
            }
            gaps.iter()
                .for_each(|gap| self.rest(self.basics[gap.column].variable, Place::Lower));
            for gap in gaps {
                let variable = self.lp.structurals() + gap.row;
                self.basics[gap.column] = Basic {
                    variable,
                    bounds: self.bounds[variable],
                    weight: 1.0,
                    ..self.basics[gap.column]
                };
                (self.places[variable], self.directions[variable]) = (Place::Basic, 0.0);
            }
            self.factor.be_careful();
            self.partition_rows();
        }
    }

    pub fn is_stale(&self) -> bool {
        self.factor
            .is_stale(self.lp.columns.entries().len() + 4 * self.lp.width())
    }

    /// x_B = B⁻¹(b − N·x_N).
    pub fn compute_values(&mut self) {
        let mut rhs: Vec<Entry<f64>> = (0..self.lp.height)
            .map(|index| Entry {
                index,
                value: self.rhs[index],
            })
            .collect();
        for (variable, column) in self.lp.columns.lines().enumerate() {
            let value = self.resting_value(variable);
            if value != 0.0 {
                column
                    .iter()
                    .for_each(|entry| rhs[entry.index].value -= value * entry.value);
            }
        }
        self.full.density = 1.0;
        self.factor.solve(&rhs, &mut self.full, false);
        self.suspects.clear();
        for (position, basic) in self.basics.iter_mut().enumerate() {
            basic.value = self.full.values[position];
            basic.listed = basic.violation() > self.tolerance;
            self.suspects.extend(basic.listed.then_some(position));
        }
    }

    /// d = c − c_B·B⁻¹·A.
    pub fn compute_reduced_costs(&mut self) {
        let costs: Vec<_> = self
            .basics
            .iter()
            .enumerate()
            .map(|(index, basic)| Entry {
                index,
                value: self.costs[basic.variable],
            })
            .collect();
        self.full.density = 1.0;
        self.factor.solve_transposed(&costs, &mut self.full, false);
        for (variable, column) in self.lp.columns.lines().enumerate() {
            let basic = self.places[variable] == Place::Basic;
            self.reduced[variable] = if basic {
                0.0
            } else {
                self.costs[variable] - dot(column, &self.full.values)
            };
        }
    }

    /// The dual values, right after [`compute_reduced_costs`](Self::compute_reduced_costs).
    pub fn prices(&self) -> &[f64] {
        &self.full.values
    }

    pub fn compute_inverse_row(&mut self, position: usize) {
        self.factor.solve_transposed(
            &[Entry {
                index: position,
                value: 1.0,
            }],
            &mut self.inverse_row,
            true,
        );
    }

    pub fn compute_column(&mut self, variable: usize) {
        self.factor
            .solve(self.lp.columns.line(variable), &mut self.column, true);
    }

    /// Whether the pivot, as the row and the column each give it, has lost too many digits to go on
    /// with these factors.
    pub fn disagree(&self, by_row: f64, by_column: f64) -> bool {
        let close = (by_row - by_column).abs() <= 1e-7 * by_row.abs().min(by_column.abs());
        !close
    }

    /// `x_B −= step · change`.
    #[inline]
    pub fn move_values(
        basics: &mut [Basic],
        suspects: &mut Vec<usize>,
        tolerance: f64,
        step: f64,
        change: &Vector,
    ) {
        for entry in &change.nonzeros {
            let basic = &mut basics[entry.index];
            basic.value -= step * entry.value;
            if !basic.listed && basic.violation() > tolerance {
                basic.listed = true;
                suspects.push(entry.index);
            }
        }
    }

    /// The variable in `position` leaves at `bound`, and `entering` comes in, moving by `step`.
    /// The inverse row, the pivot row and the column must be those of this pivot.
    pub fn exchange(&mut self, position: usize, bound: Place, entering: usize, step: f64) {
        let (leaving, pivot) = (self.basics[position].variable, self.column.values[position]);
        let dual_step = self.reduced[entering] / pivot;
        if dual_step != 0.0 {
            self.pivot_row
                .iter()
                .for_each(|entry| self.reduced[entry.index] -= dual_step * entry.value);
        }
        (self.reduced[entering], self.reduced[leaving]) = (0.0, -dual_step);

        Self::move_values(
            &mut self.basics,
            &mut self.suspects,
            self.tolerance,
            step,
            &self.column,
        );
        let value = self.resting_value(entering) + step;
        let basic = &mut self.basics[position];
        self.suspects.extend((!basic.listed).then_some(position));
        *basic = Basic {
            variable: entering,
            value,
            bounds: self.bounds[entering],
            weight: basic.weight,
            listed: true,
        };

        (self.places[entering], self.directions[entering]) = (Place::Basic, 0.0);
        self.rows.withdraw(entering, self.lp.columns.line(entering));
        self.rest(leaving, bound);
        if self.can_enter(leaving) {
            self.rows.admit(leaving, self.lp.columns.line(leaving));
        }
        self.factor.update(position, pivot);
    }
}
