//! The primal simplex method in floats, with Devex weights and Harris's test. It clears away
//! what the dual method's perturbed and shifted costs leave behind.

use super::Verdict;
use super::real::Real;
use super::state::Simplex;
use super::watchdog::Trouble;
use crate::method::{Clock, Flow, Run};
use crate::model::Place;

const SMALLEST_PIVOT: f64 = 1e-9;

/// From up-to-date values that are feasible, and reduced costs, to an optimum for the working
/// bounds.
pub(super) fn iterate<T: Real>(simplex: &mut Simplex<T>, run: &mut Run) -> Flow<Verdict> {
    let mut weights = vec![T::ONE; simplex.lp.width()];
    let mut candidates = Candidates::all(simplex);
    simplex.watchdog.begin();
    loop {
        if simplex.is_stale() {
            candidates = rebuild(simplex, run.clock)?;
        }
        simplex.work += 3 * candidates.variables.len();
        let Some(entering) = candidates.best(simplex, &weights) else {
            return Ok(Verdict::Optimal);
        };
        if let Some(trouble) = simplex.watchdog.verdict() {
            return Ok(Verdict::GaveUp(trouble));
        }
        let (direction, fresh) = (
            -simplex.reduced[entering].signum(),
            simplex.factor.updates() == 0,
        );
        simplex.compute_column(entering);
        let blocked = choose_row(simplex, direction);
        let width = simplex.bounds[entering].width();
        let Some(Block { position, room }) = blocked
            .filter(|block| block.room < width * simplex.column.values[block.position].abs())
        else {
            if width.is_finite() {
                simplex.count(run)?;
                simplex.watchdog.toggle(entering, Place::Upper);
                simplex.watchdog.count_pivot();
                Simplex::move_values(
                    &mut simplex.basics,
                    &mut simplex.suspects,
                    simplex.tolerance,
                    direction * width,
                    &simplex.column,
                );
                simplex.rest_toward(entering, direction);
            } else if fresh {
                return Ok(Verdict::Unbounded {
                    variable: entering,
                    rises: direction > T::ZERO,
                });
            } else {
                candidates = rebuild(simplex, run.clock)?;
            }
            continue;
        };
        let pivot = simplex.column.values[position];
        simplex.compute_inverse_row(position);
        simplex.compute_pivot_row();
        let by_row = simplex
            .pivot_row
            .iter()
            .find(|entry| entry.index == entering)
            .map_or(T::ZERO, |entry| entry.value);
        if simplex.disagree(by_row, pivot) {
            if !fresh {
                candidates = rebuild(simplex, run.clock)?;
                continue;
            }
            simplex.watchdog.note(Trouble::Inaccurate);
        }
        simplex.count(run)?;
        let (leaving, falls) = (
            simplex.basics[position].variable,
            direction * pivot > T::ZERO,
        );
        let room = make_room(simplex, leaving, falls, room);
        let own = weights[entering] / (pivot * pivot);
        for entry in &simplex.pivot_row {
            weights[entry.index] = T::max(weights[entry.index], own * entry.value * entry.value);
        }
        weights[leaving] = own.max(T::ONE);
        if own > T::of(1e6) {
            weights.fill(T::ONE);
        }
        simplex.exchange(
            position,
            if falls { Place::Lower } else { Place::Upper },
            entering,
            direction * room / pivot.abs(),
        );
        let changed = simplex.pivot_row.iter().map(|entry| entry.index);
        candidates.review(simplex, changed.chain([leaving]));
    }
}

fn rebuild<T: Real>(simplex: &mut Simplex<T>, clock: Clock) -> Flow<Candidates> {
    simplex.refactor(clock)?;
    simplex.compute_values();
    simplex.compute_reduced_costs();
    simplex
        .watchdog
        .review(-simplex.objective(), &simplex.places);
    Ok(Candidates::all(simplex))
}

/// The variables whose reduced costs may have the wrong sign. Near an optimum they are few.
struct Candidates {
    variables: Vec<usize>,
    is_listed: Vec<bool>,
}

impl Candidates {
    fn all<T: Real>(simplex: &Simplex<T>) -> Self {
        let mut candidates = Self {
            variables: Vec::new(),
            is_listed: vec![false; simplex.lp.width()],
        };
        candidates.review(simplex, 0..simplex.lp.width());
        candidates
    }

    fn review<T: Real>(&mut self, simplex: &Simplex<T>, changed: impl Iterator<Item = usize>) {
        for variable in changed {
            if !self.is_listed[variable] && simplex.dual_violation(variable) > simplex.tolerance {
                self.is_listed[variable] = true;
                self.variables.push(variable);
            }
        }
    }

    /// The greatest violation² / weight.
    fn best<T: Real>(&mut self, simplex: &Simplex<T>, weights: &[T]) -> Option<usize> {
        let (mut best, mut best_score) = (None, T::ZERO);
        self.variables.retain(|&variable| {
            let (violation, weight) = (simplex.dual_violation(variable), weights[variable]);
            self.is_listed[variable] = violation > simplex.tolerance;
            if self.is_listed[variable] && violation * violation > best_score * weight {
                (best, best_score) = (Some(variable), violation * violation / weight);
            }
            self.is_listed[variable]
        });
        best
    }
}

/// A basic variable that stops the entering one, and how far it is from its bound.
#[derive(Clone, Copy)]
struct Block<T> {
    position: usize,
    room: T,
}

/// Harris's two passes: the longest step within the tolerance, then the largest pivot short of it.
fn choose_row<T: Real>(simplex: &Simplex<T>, direction: T) -> Option<Block<T>> {
    let blocks = simplex
        .column
        .nonzeros
        .iter()
        .filter(|entry| entry.value.abs() > T::tolerance(SMALLEST_PIVOT))
        .filter_map(|entry| {
            let basic = &simplex.basics[entry.index];
            let room = if direction * entry.value > T::ZERO {
                basic.value - basic.bounds.lower
            } else {
                basic.bounds.upper - basic.value
            };
            room.is_finite().then_some((
                Block {
                    position: entry.index,
                    room,
                },
                entry.value.abs(),
            ))
        });
    let mut reach = T::INFINITY;
    for (block, size) in blocks.clone() {
        let room = block.room.max(T::ZERO) + simplex.tolerance;
        if room < reach * size {
            reach = room / size;
        }
    }
    let near = blocks.filter(|(block, size)| block.room <= reach * *size);
    near.max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(block, _)| block)
}

/// Moves the leaving variable's bound if it has less than a sliver of room, so that every step goes
/// forward and none can cycle.
fn make_room<T: Real>(simplex: &mut Simplex<T>, leaving: usize, falls: bool, room: T) -> T {
    let sliver = T::of(1e-3) * simplex.tolerance * simplex.jitter();
    if room >= sliver {
        return room;
    }
    let bounds = &mut simplex.bounds[leaving];
    let (shift, fixed) = (
        if falls { room - sliver } else { sliver - room },
        bounds.lower == bounds.upper,
    );
    if falls || fixed {
        bounds.lower += shift;
    }
    if !falls || fixed {
        bounds.upper += shift;
    }
    sliver
}
