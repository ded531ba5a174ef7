//! The dual ratio test in doubles: break points are passed in groups, each as wide as Harris's
//! tolerance allows.

use super::state::Simplex;
use crate::linalg::Entry;
use crate::model::Place;

#[derive(Clone, Copy)]
struct BreakPoint {
    variable: usize,
    /// The pivot row's entry, and its size.
    entry: f64,
    size: f64,
    /// The reduced cost, signed so that it should be ≥ 0.
    room: f64,
}

#[derive(Default)]
pub(super) struct LongStep {
    points: Vec<BreakPoint>,
    /// Where each group ends among the points.
    groups: Vec<usize>,
    /// The variables whose break points the last choice passed.
    pub flips: Vec<usize>,
}

impl LongStep {
    /// The entering variable with its entry in the pivot row, for a leaving one that is `excess`
    /// above (or below) its bound.
    pub fn choose(&mut self, simplex: &Simplex, excess: f64) -> Option<Entry<f64>> {
        let reach = self.collect(simplex, excess.signum());
        self.group(simplex, reach, excess.abs());

        // The last group gains most, but an earlier one is taken if all of its pivots are poor.
        let passed = &self.points[..*self.groups.last()?];
        let decent = (0.1 * passed.iter().map(|point| point.size).fold(0.0, f64::max)).min(1.0);
        for (group, &end) in self.groups.iter().enumerate().rev() {
            let start = group.checked_sub(1).map_or(0, |before| self.groups[before]);
            let best = passed[start..end]
                .iter()
                .reduce(|best, point| if point.size > best.size { point } else { best })?;
            if best.size >= decent {
                self.flips.clear();
                self.flips
                    .extend(passed[..start].iter().map(|point| point.variable));
                return Some(Entry {
                    index: best.variable,
                    value: best.entry,
                });
            }
        }
        None
    }

    /// Lists the eligible columns, and returns the longest step that keeps them all within the
    /// tolerance.
    fn collect(&mut self, simplex: &Simplex, sign: f64) -> f64 {
        let smallest = match simplex.factor.updates() {
            0..10 => 1e-9,
            10..20 => 3e-8,
            _ => 1e-6,
        };
        self.points.clear();
        let mut reach = f64::INFINITY;
        for &Entry {
            index: variable,
            value: entry,
        } in &simplex.pivot_row
        {
            let mut direction = simplex.directions[variable];
            if direction == 0.0 && simplex.places[variable] == Place::Zero {
                direction = (sign * entry).signum();
            }
            let size = sign * entry * direction;
            if size > smallest {
                let room = direction * simplex.reduced[variable];
                self.points.push(BreakPoint {
                    variable,
                    entry,
                    size,
                    room,
                });
                if room + simplex.tolerance < reach * size {
                    reach = (room + simplex.tolerance) / size;
                }
            }
        }
        reach
    }

    /// Moves group after group to the front, until the dual objective's slope is used up.
    fn group(&mut self, simplex: &Simplex, reach: f64, mut slope: f64) {
        self.groups.clear();
        // Most steps end in the first group, which needs no sorting.
        let mut passed = advance(
            &mut self.points,
            simplex,
            reach + 1e-12 * reach.abs(),
            &mut slope,
        );
        self.groups.extend((passed > 0).then_some(passed));
        if slope <= 0.0 || passed == 0 {
            return;
        }
        let end = passed + narrow(&mut self.points[passed..], simplex, reach, slope);
        self.points[passed..end]
            .sort_unstable_by(|a, b| (a.room / a.size).total_cmp(&(b.room / b.size)));
        while slope > 0.0 && passed < end {
            // In this order, a point beyond the reach of those before it cannot shorten that reach.
            let mut reach = f64::INFINITY;
            while let Some(point) = self.points[..end]
                .get(passed)
                .filter(|point| !(point.room / point.size).gt(&reach))
            {
                reach = reach.min((point.room + simplex.tolerance) / point.size);
                slope -= point.size * simplex.bounds[point.variable].width();
                passed += 1;
            }
            self.groups.push(passed);
        }
    }
}

/// Moves to the front the points up to the step `horizon`, takes them off the slope, and counts
/// them.
fn advance(points: &mut [BreakPoint], simplex: &Simplex, horizon: f64, slope: &mut f64) -> usize {
    let mut kept = 0;
    for index in 0..points.len() {
        let point = points[index];
        if point.room <= horizon * point.size {
            *slope -= point.size * simplex.bounds[point.variable].width();
            points.swap(index, kept);
            kept += 1;
        }
    }
    kept
}

/// Moves to the front the points of a stretch long enough to use up the slope, and counts them. The
/// far ones then need no sorting.
fn narrow(points: &mut [BreakPoint], simplex: &Simplex, reach: f64, mut slope: f64) -> usize {
    let (mut kept, mut horizon) = (0, reach.max(1e-9));
    while slope > 0.0 && kept < points.len() && horizon.is_finite() {
        horizon *= 4.0;
        kept += advance(&mut points[kept..], simplex, horizon, &mut slope);
    }
    kept
}
