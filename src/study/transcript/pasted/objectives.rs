//! The rows of objectives, in whatever convention the writer keeps to.
//!
//! Each label is followed through the tableaux, and gets the conventions that leave the fewest new
//! errors. It may change its convention only where a phase may end.

use super::Step;
use super::conventions::Convention;
use super::question::{Judged, Question};
use super::sums::canonical;
use super::system::System;
use super::verdict::{NEW_ERROR, doubt};

/// The best readings of a label's rows so far, by the convention of the last.
type Paths = Vec<Option<(usize, Vec<Judged>)>>;

/// Judges the objectives' rows of tableaux that share a system.
pub(super) fn judge(steps: &mut [Step], system: &System) {
    let conventions = Convention::all(system);
    let keys = keys(steps);
    let mut labels: Vec<&Key> = Vec::new();
    for key in keys.iter().flatten() {
        if !labels.contains(&key) {
            labels.push(key);
        }
    }

    for label in labels {
        let row_in = |at: usize| {
            Some(steps[at].tableau.objectives[keys[at].iter().position(|it| it == label)?])
        };
        let places: Vec<(usize, usize)> = (0..steps.len())
            .filter_map(|at| Some((at, row_in(at)?)))
            .collect();
        let mut paths: Paths = vec![Some((0, Vec::new())); conventions.len()];
        for (order, &(at, row)) in places.iter().enumerate() {
            let follows = order > 0 && places[order - 1].0 + 1 == at;
            let restart = best(&paths)
                .filter(|_| !follows || may_change(steps, at, system))
                .map(|(cost, path)| (cost + NEW_ERROR / 2, path.clone()));
            for (path, &convention) in paths.iter_mut().zip(&conventions) {
                let choices = path.take().into_iter().chain(restart.clone());
                let Some((cost, mut judged)) = choices.min_by_key(|(cost, _)| *cost) else {
                    continue;
                };
                let before = judged
                    .last()
                    .filter(|it| follows && it.convention == convention);
                if let Some(verdict) = (Question {
                    steps,
                    at,
                    row,
                    system,
                    convention,
                })
                .verdict(before)
                {
                    let cost = cost + doubt(&verdict.wrong);
                    judged.push(Judged {
                        row,
                        convention,
                        verdict,
                    });
                    *path = Some((cost, judged));
                }
            }
            // A reading that is far behind will not catch up.
            let least = best(&paths).map_or(0, |(cost, _)| *cost);
            paths
                .iter_mut()
                .for_each(|path| _ = path.take_if(|(cost, _)| *cost > least + 4 * NEW_ERROR));
        }
        for (judged, (at, _)) in best(&paths)
            .map(|(_, path)| path.clone())
            .unwrap_or_default()
            .into_iter()
            .zip(places)
        {
            steps[at].objectives.push(judged);
        }
    }
}

fn best(paths: &Paths) -> Option<&(usize, Vec<Judged>)> {
    paths.iter().flatten().min_by_key(|(cost, _)| *cost)
}

/// What an objective's row is known by from one tableau to the next.
#[derive(Clone, PartialEq, Eq)]
struct Key {
    label: String,
    /// How many rows above it have the same label.
    repeats: usize,
}

/// By step, and then by row. A row that has lost its label keeps the one that it had.
fn keys(steps: &[Step]) -> Vec<Vec<Key>> {
    let mut all: Vec<Vec<Key>> = Vec::new();
    for Step { tableau, .. } in steps {
        let before = all.last().filter(|it| it.len() == tableau.objectives.len());
        let mut keys: Vec<Key> = Vec::new();
        for row in tableau.objectives.iter().map(|&it| &tableau.grid.rows[it]) {
            let label = match before {
                _ if row.is_costs => "cj".to_owned(),
                Some(before) if row.label.is_empty() => before[keys.len()].label.clone(),
                _ => canonical(&row.label).to_lowercase(),
            };
            keys.push(Key {
                repeats: keys.iter().filter(|it| it.label == label).count(),
                label,
            });
        }
        all.push(keys);
    }
    all
}

/// Whether a phase may have ended just before this tableau.
fn may_change(steps: &[Step], at: usize, system: &System) -> bool {
    let is_artificial = |at: usize| {
        steps[at]
            .stage
            .exact
            .basis
            .iter()
            .flatten()
            .any(|&it| system.is_artificial(it))
    };
    let is_infeasible = |at: usize| steps[at].is_infeasible(system);
    let has_ended = |was: &dyn Fn(usize) -> bool| !was(at) && (at.saturating_sub(2)..at).any(was);
    steps[at].stage.entered == 0
        || steps[at].tableau.objectives.len() != steps[at - 1].tableau.objectives.len()
        || has_ended(&is_artificial)
        || has_ended(&is_infeasible)
        || (0..system.unknowns.len())
            .any(|it| steps[at].tableau.shows(it) != steps[at - 1].tableau.shows(it))
        || at == 1
            && (0..system.unknowns.len()).any(|it| system.is_artificial(it))
            && !is_infeasible(0)
}
