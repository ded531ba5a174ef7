//! What the dual and the primal simplex method share: a factored basis with its values.

use super::factor::Factor;
use super::pricing::RowMatrix;
use super::race::Lane;
use super::real::Real;
use super::vector::{Companion, Density, Vector, dot};
use super::watchdog::{Trouble, Watchdog};
use super::{Interval, Lp};
use crate::linalg::Entry;
use crate::method::{Clock, Flow, Run};
use crate::model::Place;

/// A basic variable, with all that the choice of a row reads.
#[derive(Debug, Clone, Copy)]
pub(super) struct Basic<T> {
    pub variable: usize,
    pub value: T,
    pub bounds: Interval<T>,
    /// The squared length of its row of B⁻¹.
    pub weight: T,
    /// Whether it is on the list of those that may be out of bounds.
    pub listed: bool,
}

impl<T: Real> Basic<T> {
    /// How far the value is beyond a bound; negative if it is within both.
    #[inline]
    pub fn violation(&self) -> T {
        let (below, above) = (
            self.bounds.lower - self.value,
            self.value - self.bounds.upper,
        );
        if below > above { below } else { above }
    }
}

fn can_move<T: Real>(direction: &T, place: Place) -> bool {
    !direction.is_zero() || place == Place::Zero
}

pub(super) struct Simplex<'a, T: Real> {
    pub lp: &'a Lp<T>,
    /// The problem's data, but perturbed, shifted or replaced while a method needs that.
    pub costs: Vec<T>,
    pub rhs: Vec<T>,
    pub bounds: Vec<Interval<T>>,
    pub places: Vec<Place>,
    /// The way that a nonbasic variable can move: +1, −1, or 0 if it is fixed, free or basic.
    pub directions: Vec<T>,
    pub reduced: Vec<T>,
    pub basics: Vec<Basic<T>>,
    /// The positions that may be out of bounds.
    pub suspects: Vec<usize>,
    pub factor: Factor<T>,
    pub rows: RowMatrix<T>,
    /// Row p of B⁻¹, its product with the variables that can enter, and B⁻¹ times the entering
    /// column.
    pub inverse_row: Vector<T>,
    pub pivot_row: Vec<Entry<T>>,
    pub column: Vector<T>,
    /// For the solves that are expected to be full.
    full: Vector<T>,
    /// How far a value may be out of bounds, or a reduced cost of the wrong sign.
    pub tolerance: T,
    pub watchdog: Watchdog<T>,
    /// The work done outside the factors and the rows since it was last reported.
    pub work: usize,
    lane: Option<Lane>,
    noise: u64,
}

impl<'a, T: Real> Simplex<'a, T> {
    /// At a basis with as many basic places as there are rows.
    pub fn new(lp: &'a Lp<T>, places: Vec<Place>, clock: Clock) -> Flow<Self> {
        let (width, height) = (lp.width(), lp.height);
        let basic = |variable: usize| Basic {
            variable,
            value: T::ZERO,
            bounds: lp.bounds[variable],
            weight: T::ONE,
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
            directions: vec![T::ZERO; width],
            reduced: vec![T::ZERO; width],
            suspects: Vec::new(),
            factor: Factor::new(height),
            rows: RowMatrix::new(&lp.columns, height),
            inverse_row: Vector::new(height),
            pivot_row: Vec::new(),
            column: Vector::new(height),
            full: Vector::new(height),
            tolerance: T::ZERO,
            watchdog: Watchdog::new(height, width),
            work: 0,
            lane: None,
            noise: 0x9E37_79B9_7F4A_7C15,
        };
        simplex.set_bounds(|bounds| bounds);
        simplex.refactor(clock)?;
        Ok(simplex)
    }

    /// Reports its work to a race.
    pub fn in_lane(self, lane: &Lane) -> Self {
        Self {
            lane: Some(lane.clone()),
            ..self
        }
    }

    /// Fails if the race is lost.
    pub fn report_work(&mut self) -> Flow<()> {
        let work = std::mem::take(&mut self.work) + self.factor.take_work() + self.rows.take_work();
        self.lane.as_ref().map_or(Ok(()), |lane| lane.spend(work))
    }

    /// Counts a pivot that is about to be made.
    pub fn count(&mut self, run: &mut Run) -> Flow<()> {
        self.work += 400 + 8 * self.pivot_row.len() + 7 * self.column.nonzeros.len();
        self.report_work()?;
        run.count()
    }

    /// The next of a fixed sequence of numbers spread over [1, 2).
    pub fn jitter(&mut self) -> T {
        self.noise = self
            .noise
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        T::of(f64::from_bits(1f64.to_bits() | self.noise >> 12))
    }

    /// Makes a variable nonbasic in this place, or in the nearest that its bounds have.
    #[inline]
    pub fn rest(&mut self, variable: usize, wanted: Place) {
        let Interval { lower, upper } = self.bounds[variable];
        let (place, direction) = match (wanted, lower.is_finite(), upper.is_finite()) {
            (Place::Upper, _, true) | (_, false, true) => (Place::Upper, -T::ONE),
            (_, true, _) => (Place::Lower, T::ONE),
            (_, false, false) => (Place::Zero, T::ZERO),
        };
        self.places[variable] = place;
        self.directions[variable] = if lower == upper { T::ZERO } else { direction };
    }

    /// Rests a variable at the bound that it reaches by moving in a direction.
    pub fn rest_toward(&mut self, variable: usize, direction: T) {
        let place = if direction > T::ZERO {
            Place::Upper
        } else {
            Place::Lower
        };
        self.rest(variable, place);
    }

    #[inline]
    pub fn resting_value(&self, variable: usize) -> T {
        self.bounds[variable].at(self.places[variable])
    }

    /// How far a reduced cost is on the wrong side of zero.
    #[inline]
    pub fn dual_violation(&self, variable: usize) -> T {
        if self.places[variable] == Place::Zero {
            self.reduced[variable].abs()
        } else {
            -self.directions[variable] * self.reduced[variable]
        }
    }

    pub fn position_of(&self, variable: usize) -> usize {
        let position = self.basics.iter().position(|it| it.variable == variable);
        position.expect("the variable is basic")
    }

    pub fn can_enter(&self, variable: usize) -> bool {
        can_move(&self.directions[variable], self.places[variable])
    }

    /// Takes these bounds. The values are then out of date.
    pub fn set_bounds(&mut self, bounds: impl Fn(Interval<T>) -> Interval<T>) {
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
        self.rows
            .partition(|variable| can_move(&self.directions[variable], self.places[variable]));
    }

    /// Factors the basis anew. Slacks replace any columns that are found dependent.
    pub fn refactor(&mut self, clock: Clock) -> Flow<()> {
        loop {
            let columns: Vec<_> = self
                .basics
                .iter()
                .map(|basic| self.lp.columns.line(basic.variable))
                .collect();
            let gaps = self.factor.factor(&columns, clock)?;
            if gaps.is_empty() {
                return Ok(());
            }
            self.watchdog.note(Trouble::Singular);
            gaps.iter()
                .for_each(|gap| self.rest(self.basics[gap.column].variable, Place::Lower));
            for gap in gaps {
                let variable = self.lp.structurals() + gap.row;
                self.basics[gap.column] = Basic {
                    variable,
                    bounds: self.bounds[variable],
                    weight: T::ONE,
                    ..self.basics[gap.column]
                };
                (self.places[variable], self.directions[variable]) = (Place::Basic, T::ZERO);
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
        let mut rhs: Vec<Entry<T>> = (0..self.lp.height)
            .map(|index| Entry {
                index,
                value: self.rhs[index],
            })
            .collect();
        for (variable, column) in self.lp.columns.lines().enumerate() {
            let value = self.resting_value(variable);
            if !value.is_zero() {
                column
                    .iter()
                    .for_each(|entry| rhs[entry.index].value -= value * entry.value);
            }
        }
        self.work += 8 * self.lp.width() + 15 * self.lp.height;
        self.full.density = Density::FULL;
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
        self.work += self.lp.columns.entries().len() + 15 * self.lp.width();
        self.full.density = Density::FULL;
        self.factor.solve_transposed(&costs, &mut self.full, false);
        for (variable, column) in self.lp.columns.lines().enumerate() {
            let basic = self.places[variable] == Place::Basic;
            self.reduced[variable] = if basic {
                T::ZERO
            } else {
                self.costs[variable] - dot(column, &self.full.values)
            };
        }
    }

    /// The value of each variable.
    pub fn point(&self) -> Vec<T> {
        let mut point: Vec<T> = (0..self.lp.width())
            .map(|it| self.resting_value(it))
            .collect();
        for basic in &self.basics {
            point[basic.variable] = basic.value;
        }
        point
    }

    /// c·x for the working costs.
    pub fn objective(&self) -> T {
        let mut sum = T::ZERO;
        for (cost, value) in self.costs.iter().zip(self.point()) {
            sum.add_product(cost, &value);
        }
        sum
    }

    /// The dual values, right after [`compute_reduced_costs`](Self::compute_reduced_costs).
    pub fn prices(&self) -> &[T] {
        &self.full.values
    }

    pub fn compute_inverse_row(&mut self, position: usize) {
        self.factor.solve_transposed(
            &[Entry {
                index: position,
                value: T::ONE,
            }],
            &mut self.inverse_row,
            true,
        );
    }

    /// From the inverse row.
    pub fn compute_pivot_row(&mut self) {
        self.rows.combine(&self.inverse_row, &mut self.pivot_row);
    }

    pub fn compute_column(&mut self, variable: usize) {
        self.factor
            .solve(self.lp.columns.line(variable), &mut self.column, true);
    }

    /// The column, and B⁻¹ times the inverse row beside it.
    pub fn compute_column_with(&mut self, variable: usize, cross: &mut Companion<T>) {
        let columns = [self.lp.columns.line(variable), &self.inverse_row.nonzeros];
        self.factor.solve_with(columns, &mut self.column, cross);
    }

    /// Whether the pivot, as the row and the column each give it, has lost too many digits to go on
    /// with these factors.
    pub fn disagree(&self, by_row: T, by_column: T) -> bool {
        let close =
            (by_row - by_column).abs() <= T::shrunk(1e-7, 25) * by_row.abs().min(by_column.abs());
        !close
    }

    /// `x_B −= step · change`.
    #[inline]
    pub fn move_values(
        basics: &mut [Basic<T>],
        suspects: &mut Vec<usize>,
        tolerance: T,
        step: T,
        change: &Vector<T>,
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
    pub fn exchange(&mut self, position: usize, bound: Place, entering: usize, step: T) {
        let (leaving, pivot) = (self.basics[position].variable, self.column.values[position]);
        let dual_step = self.reduced[entering] / pivot;
        if !dual_step.is_zero() {
            self.pivot_row
                .iter()
                .for_each(|entry| self.reduced[entry.index] -= dual_step * entry.value);
        }
        (self.reduced[entering], self.reduced[leaving]) = (T::ZERO, -dual_step);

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
        (basic.value, basic.listed) = (value, true);
        self.replace(position, bound, entering);
    }

    /// The same for the basis and its factors alone, which needs no pivot row.
    pub fn replace(&mut self, position: usize, bound: Place, entering: usize) {
        let (basic, pivot) = (&mut self.basics[position], self.column.values[position]);
        let leaving = std::mem::replace(&mut basic.variable, entering);
        basic.bounds = self.bounds[entering];
        (self.places[entering], self.directions[entering]) = (Place::Basic, T::ZERO);
        self.rows.withdraw(entering, self.lp.columns.line(entering));
        self.rest(leaving, bound);
        if self.can_enter(leaving) {
            self.rows.admit(leaving, self.lp.columns.line(leaving));
        }
        self.factor.update(position, pivot);
        self.watchdog.toggle(entering, Place::Basic);
        self.watchdog.toggle(leaving, Place::Basic);
        self.watchdog.count_pivot();
    }
}
