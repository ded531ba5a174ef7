//! The dual simplex method in floats: steepest edge, a long step in Harris's manner, and shifted
//! costs.

use super::long_step::LongStep;
use super::real::Real;
use super::shortlist::Shortlist;
use super::state::Simplex;
use super::vector::{Companion, Vector};
use super::watchdog::Trouble;
use super::{Interval, Verdict};
use crate::linalg::Entry;
use crate::method::{Clock, Flow, Run};
use crate::model::Place;

/// A violation below this that no column can mend is put down to rounding. If it is real, the exact
/// check finds it.
pub(super) const DOUBTFUL_VIOLATION: f64 = 1e-6;

/// A run from a good basis perturbs its costs only if it takes more pivots than this.
const PATIENCE: usize = 50;

pub(super) struct Dual<'s, 'a, T: Real> {
    simplex: &'s mut Simplex<'a, T>,
    shortlist: Shortlist<T>,
    ratio_test: LongStep<T>,
    /// B⁻¹ times the inverse row, for the weights; and B⁻¹ times the flipped columns.
    cross: Companion<T>,
    flipped: Vector<T>,
    flipped_columns: Vec<Entry<T>>,
    /// The pivots to make before the costs are perturbed, unless they have been.
    patience: Option<usize>,
    perturbation: f64,
}

impl<'s, 'a, T: Real> Dual<'s, 'a, T> {
    /// The perturbation is a share of each cost.
    pub fn new(simplex: &'s mut Simplex<'a, T>, perturbation: f64) -> Self {
        Self {
            shortlist: Shortlist::new(simplex.lp.height),
            ratio_test: LongStep::default(),
            cross: Companion::default(),
            flipped: Vector::new(simplex.lp.height),
            flipped_columns: Vec::new(),
            patience: Some(PATIENCE),
            perturbation,
            simplex,
        }
    }

    /// Moves each nonbasic cost a little in the direction that its bound allows, so that reduced
    /// costs seldom tie at zero.
    pub fn perturb(&mut self) {
        let (simplex, cold) = (&mut *self.simplex, self.patience.take() == Some(PATIENCE));
        for variable in 0..simplex.lp.width() {
            let (bounds, cost) = (simplex.bounds[variable], simplex.costs[variable]);
            // A boxed variable starts on the bound that its cost asks for.
            let direction = simplex.directions[variable]
                * if cold && bounds.is_boxed() && cost < T::ZERO {
                    -T::ONE
                } else {
                    T::ONE
                };
            let size = T::tolerance(self.perturbation) * (cost.abs() + T::ONE) * simplex.jitter();
            simplex.costs[variable] += direction * size;
        }
        simplex.compute_reduced_costs();
    }

    /// Finds a dual feasible basis if there is one, by solving the problem with b = 0 and each
    /// variable boxed in the unit interval of its unbounded directions. That optimum is minus the
    /// least dual infeasibility.
    pub fn first_phase(&mut self, run: &mut Run) -> Flow<()> {
        let simplex = &mut *self.simplex;
        let is_wrong = |variable: usize| {
            simplex.dual_violation(variable) > simplex.tolerance
                && !simplex.bounds[variable].is_boxed()
        };
        if !(0..simplex.lp.width()).any(is_wrong) {
            return Ok(());
        }
        simplex.set_bounds(|bounds| {
            let (lower, upper) = match (bounds.lower.is_finite(), bounds.upper.is_finite()) {
                (true, true) => (0.0, 0.0),
                (true, false) => (0.0, 1.0),
                (false, true) => (-1.0, 0.0),
                (false, false) => (-1000.0, 1000.0),
            };
            Interval {
                lower: T::of(lower),
                upper: T::of(upper),
            }
        });
        simplex.rhs.fill(T::ZERO);
        self.iterate(run)?;
        self.simplex.rhs.clone_from(&self.simplex.lp.rhs);
        self.simplex.set_bounds(|bounds| bounds);
        self.simplex.compute_reduced_costs();
        Ok(())
    }

    /// From up-to-date reduced costs to a feasible basis, which is optimal for the working costs.
    pub fn iterate(&mut self, run: &mut Run) -> Flow<Verdict> {
        self.make_dual_feasible();
        self.simplex.watchdog.begin();
        loop {
            if self.simplex.is_stale() {
                self.rebuild(run.clock)?;
            }
            if let Some(trouble) = self.simplex.watchdog.verdict() {
                return Ok(Verdict::GaveUp(trouble));
            }
            if self.patience == Some(0) {
                self.perturb();
                self.simplex.watchdog.begin();
            }
            self.patience = self.patience.map(|left| left - 1);
            let Some(position) = self.choose_row(run.clock)? else {
                return Ok(Verdict::Optimal);
            };
            let simplex = &mut *self.simplex;
            let (leaving, fresh) = (simplex.basics[position], simplex.factor.updates() == 0);
            let (bound, target) = if leaving.value < leaving.bounds.lower {
                (Place::Lower, leaving.bounds.lower)
            } else {
                (Place::Upper, leaving.bounds.upper)
            };
            simplex.compute_pivot_row();
            let Some(entering) = self.ratio_test.choose(simplex, leaving.value - target) else {
                if !fresh {
                    self.rebuild(run.clock)?;
                } else if leaving.violation() > T::tolerance(DOUBTFUL_VIOLATION) {
                    return Ok(Verdict::Infeasible {
                        variable: leaving.variable,
                    });
                } else {
                    simplex.basics[position].value = target;
                }
                continue;
            };
            simplex.compute_column_with(entering.index, &mut self.cross);
            let pivot = simplex.column.values[position];
            if simplex.disagree(entering.value, pivot) {
                if simplex.factor.updates() < 20 {
                    simplex.factor.be_careful();
                }
                if fresh {
                    simplex.watchdog.note(Trouble::Inaccurate);
                } else {
                    self.rebuild(run.clock)?;
                    continue;
                }
            }
            let agreement = pivot * entering.value;
            if !(agreement > T::ZERO && agreement.is_finite()) {
                return Ok(Verdict::GaveUp(Trouble::Inaccurate));
            }
            simplex.count(run)?;
            self.flip();
            self.update_weights(position, pivot);
            let simplex = &mut *self.simplex;
            // A reduced cost that has crossed zero would make the step go backward, so its cost is
            // shifted.
            if simplex.reduced[entering.index] * entering.value * (leaving.value - target) < T::ZERO
            {
                simplex.costs[entering.index] -=
                    std::mem::take(&mut simplex.reduced[entering.index]);
            }
            simplex.exchange(
                position,
                bound,
                entering.index,
                (simplex.basics[position].value - target) / pivot,
            );
            self.shortlist.review(simplex, &simplex.column);
        }
    }

    fn rebuild(&mut self, clock: Clock) -> Flow<()> {
        self.simplex.refactor(clock)?;
        self.simplex.compute_reduced_costs();
        self.make_dual_feasible();
        let simplex = &mut *self.simplex;
        simplex
            .watchdog
            .review(simplex.objective(), &simplex.places);
        Ok(())
    }

    /// Flips each boxed variable whose reduced cost has the wrong sign, and shifts the cost of any
    /// other.
    fn make_dual_feasible(&mut self) {
        let simplex = &mut *self.simplex;
        for variable in 0..simplex.lp.width() {
            if simplex.dual_violation(variable) > simplex.tolerance {
                if simplex.bounds[variable].is_boxed() {
                    simplex.rest(
                        variable,
                        if simplex.reduced[variable] < T::ZERO {
                            Place::Upper
                        } else {
                            Place::Lower
                        },
                    );
                } else {
                    let wanted =
                        simplex.directions[variable] * simplex.tolerance * simplex.jitter();
                    simplex.costs[variable] +=
                        wanted - std::mem::replace(&mut simplex.reduced[variable], wanted);
                }
            }
        }
        simplex.compute_values();
        self.shortlist.forget();
    }

    /// The greatest violation² / weight, with its inverse row computed. That gives the row's true
    /// weight, and the choice is made again if the updated one was far too small.
    fn choose_row(&mut self, clock: Clock) -> Flow<Option<usize>> {
        let simplex = &mut *self.simplex;
        loop {
            let Some(best) = self.shortlist.best(simplex) else {
                return Ok(None);
            };
            simplex.compute_inverse_row(best);
            let mut weight = T::ZERO;
            for entry in &simplex.inverse_row.nonzeros {
                weight += entry.value * entry.value;
            }
            let underrated =
                std::mem::replace(&mut simplex.basics[best].weight, weight) < T::of(0.25) * weight;
            if !underrated {
                return Ok(Some(best));
            }
            clock.poll()?;
        }
    }

    fn flip(&mut self) {
        if self.ratio_test.flips.is_empty() {
            return;
        }
        let simplex = &mut *self.simplex;
        self.flipped_columns.clear();
        for &variable in &self.ratio_test.flips {
            let (direction, column) = (
                simplex.directions[variable],
                simplex.lp.columns.line(variable),
            );
            let change = direction * simplex.bounds[variable].width();
            self.flipped_columns
                .extend(column.iter().map(|entry| Entry {
                    index: entry.index,
                    value: change * entry.value,
                }));
            simplex.rest_toward(variable, direction);
        }
        simplex
            .factor
            .solve(&self.flipped_columns, &mut self.flipped, false);
        Simplex::move_values(
            &mut simplex.basics,
            &mut simplex.suspects,
            simplex.tolerance,
            T::ONE,
            &self.flipped,
        );
        self.shortlist.review(simplex, &self.flipped);
    }

    /// γ_i ← γ_i − 2·r_i·τ_i + r_i²·γ_p, with r_i the column over the pivot and τ = B⁻¹ρ.
    fn update_weights(&mut self, position: usize, pivot: T) {
        let simplex = &mut *self.simplex;
        let own = simplex.basics[position].weight / (pivot * pivot);
        let scale = -T::of(2.0) / pivot;
        for (entry, &cross) in simplex.column.nonzeros.iter().zip(&self.cross.values) {
            let weight = &mut simplex.basics[entry.index].weight;
            let updated = *weight + entry.value * (own * entry.value + scale * cross);
            *weight = updated.max(T::tolerance(1e-4));
        }
        simplex.basics[position].weight = own;
    }
}
