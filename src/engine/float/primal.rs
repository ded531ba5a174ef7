//! The primal simplex method in doubles, with Devex weights and Harris's test. It clears away
//! what the dual method's perturbed and shifted costs leave behind.

use super::Verdict;
use super::state::Simplex;
use crate::method::{Flow, Run};
use crate::model::Place;

const SMALLEST_PIVOT: f64 = 1e-9;

/// From up-to-date values that are feasible, and reduced costs, to an optimum for the working
/// bounds.
pub(super) fn iterate(simplex: &mut Simplex, run: &mut Run) -> Flow<Verdict> {
    let mut weights = vec![1.0; simplex.lp.width()];
    loop {
        if simplex.is_stale() {
            rebuild(simplex);
        }
        let Some(entering) = choose_column(simplex, &weights) else {
            return Ok(Verdict::Optimal);
        };
        if simplex.budget == 0 {
            return Ok(Verdict::GaveUp);
        }
        simplex.budget -= 1;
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
                run.count()?;
                Simplex::move_values(
                    &mut simplex.basics,
                    &mut simplex.suspects,
                    simplex.tolerance,
                    direction * width,
                    &simplex.column,
                );
                simplex.rest(
                    entering,
                    if direction > 0.0 {
                        Place::Upper
                    } else {
                        Place::Lower
                    },
                );
            } else if fresh {
                return Ok(Verdict::Unbounded);
            } else {
                rebuild(simplex);
            }
            continue;
        };
        let pivot = simplex.column.values[position];
        simplex.compute_inverse_row(position);
        simplex
            .rows
            .combine(&simplex.inverse_row, &mut simplex.pivot_row);
        let by_row = simplex
            .pivot_row
            .iter()
            .find(|entry| entry.index == entering)
            .map_or(0.0, |entry| entry.value);
        if !fresh && simplex.disagree(by_row, pivot) {
            rebuild(simplex);
            continue;
        }
        run.count()?;
        let (leaving, falls) = (simplex.basics[position].variable, direction * pivot > 0.0);
        let room = make_room(simplex, leaving, falls, room);
        let own = weights[entering] / (pivot * pivot);
        for entry in &simplex.pivot_row {
            weights[entry.index] = f64::max(weights[entry.index], own * entry.value * entry.value);
        }
        weights[leaving] = own.max(1.0);
        if own > 1e6 {
            weights.fill(1.0);
        }
        simplex.exchange(
            position,
            if falls { Place::Lower } else { Place::Upper },
            entering,
            direction * room / pivot.abs(),
        );
    }
}

fn rebuild(simplex: &mut Simplex) {
    simplex.refactor();
    simplex.compute_values();
    simplex.compute_reduced_costs();
}

fn choose_column(simplex: &Simplex, weights: &[f64]) -> Option<usize> {
    let (mut best, mut best_score) = (None, 0.0);
    for (variable, weight) in weights.iter().enumerate() {
        let violation = simplex.dual_violation(variable);
        if violation > simplex.tolerance && violation * violation > best_score * weight {
            (best, best_score) = (Some(variable), violation * violation / weight);
        }
    }
    best
}

/// A basic variable that stops the entering one, and how far it is from its bound.
#[derive(Clone, Copy)]
struct Block {
    position: usize,
    room: f64,
}

/// Harris's two passes: the longest step within the tolerance, then the largest pivot short of it.
fn choose_row(simplex: &Simplex, direction: f64) -> Option<Block> {
    let blocks = simplex
        .column
        .nonzeros
        .iter()
        .filter(|entry| entry.value.abs() > SMALLEST_PIVOT)
        .filter_map(|entry| {
            let basic = &simplex.basics[entry.index];
            let room = if direction * entry.value > 0.0 {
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
    let reach = blocks
        .clone()
        .map(|(block, size)| (block.room.max(0.0) + simplex.tolerance) / size)
        .fold(f64::INFINITY, f64::min);
    let near = blocks.filter(|(block, size)| block.room / size <= reach);
    near.max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(block, _)| block)
}

/// Moves the leaving variable's bound if it has less than a sliver of room, so that every step goes
/// forward and none can cycle.
fn make_room(simplex: &mut Simplex, leaving: usize, falls: bool, room: f64) -> f64 {
    let sliver = 1e-3 * simplex.tolerance * simplex.jitter();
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
