//! The dual ratio test in floats: break points are passed in groups, each as wide as Harris's
//! tolerance allows.

use super::real::Real;
use super::state::Simplex;
use crate::linalg::Entry;
use crate::model::Place;

#[derive(Clone, Copy)]
struct BreakPoint<T> {
    variable: usize,
    /// The pivot row's entry, and its size.
    entry: T,
    size: T,
    /// The reduced cost, signed so that it should be ≥ 0.
    room: T,
}

#[derive(Default)]
pub(super) struct LongStep<T> {
    /// Places in the pivot row.
    eligible: Vec<u32>,
    points: Vec<BreakPoint<T>>,
    /// Where each group ends among the points.
    groups: Vec<usize>,
    /// The variables whose break points the last choice passed.
    pub flips: Vec<usize>,
}

impl<T: Real> LongStep<T> {
    /// The entering variable with its entry in the pivot row, for a leaving one that is `excess`
    /// above (or below) its bound.
    pub fn choose(&mut self, simplex: &Simplex<T>, excess: T) -> Option<Entry<T>> {
        let reach = self.collect(simplex, excess.signum());
        self.group(simplex, reach, excess.abs());

        // The last group gains most, but an earlier one is taken if all of its pivots are poor.
        let passed = &self.points[..*self.groups.last()?];
        let decent =
            (T::of(0.1) * passed.iter().map(|point| point.size).fold(T::ZERO, T::max)).min(T::ONE);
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
    fn collect(&mut self, simplex: &Simplex<T>, sign: T) -> T {
        let smallest = match simplex.factor.updates() {
            0..10 => T::tolerance(1e-9),
            10..20 => T::tolerance(3e-8),
            _ => T::tolerance(1e-6),
        };
        let size_of = |entry: &Entry<T>| {
            let direction = simplex.directions[entry.index];
            match direction.is_zero() && simplex.places[entry.index] == Place::Zero {
                true => entry.value.abs(),
                false => sign * entry.value * direction,
            }
        };
        // Half of them are eligible, which no branch could guess.
        self.eligible.resize(simplex.pivot_row.len(), 0);
        let mut count = 0;
        for (place, entry) in simplex.pivot_row.iter().enumerate() {
            self.eligible[count] = place as u32;
            count += usize::from(size_of(entry) > smallest);
        }
        let mut reach = T::INFINITY;
        let point = |&place: &u32| {
            let Entry { index, value } = simplex.pivot_row[place as usize];
            let (size, room) = (
                value.abs(),
                (sign * value).signum() * simplex.reduced[index],
            );
            if room + simplex.tolerance < reach * size {
                reach = (room + simplex.tolerance) / size;
            }
            BreakPoint {
                variable: index,
                entry: value,
                size,
                room,
            }
        };
        self.points.clear();
        self.points.extend(self.eligible[..count].iter().map(point));
        reach
    }

    /// Moves group after group to the front, until the dual objective's slope is used up.
    fn group(&mut self, simplex: &Simplex<T>, reach: T, mut slope: T) {
        self.groups.clear();
        // Most steps end in the first group, which needs no sorting.
        let mut passed = advance(
            &mut self.points,
            simplex,
            reach + T::tolerance(1e-12) * reach.abs(),
            &mut slope,
        );
        self.groups.extend((passed > 0).then_some(passed));
        if slope <= T::ZERO || passed == 0 {
            return;
        }
        let end = passed + narrow(&mut self.points[passed..], simplex, reach, slope);
        self.points[passed..end]
            .sort_unstable_by(|a, b| (a.room / a.size).total_cmp(&(b.room / b.size)));
        while slope > T::ZERO && passed < end {
            // In this order, a point beyond the reach of those before it cannot shorten that reach.
            let mut reach = T::INFINITY;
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
fn advance<T: Real>(
    points: &mut [BreakPoint<T>],
    simplex: &Simplex<T>,
    horizon: T,
    slope: &mut T,
) -> usize {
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
fn narrow<T: Real>(
    points: &mut [BreakPoint<T>],
    simplex: &Simplex<T>,
    reach: T,
    mut slope: T,
) -> usize {
    let (mut kept, mut horizon) = (0, reach.max(T::tolerance(1e-9)));
    while slope > T::ZERO && kept < points.len() && horizon.is_finite() {
        horizon = horizon * T::of(4.0);
        kept += advance(&mut points[kept..], simplex, horizon, &mut slope);
    }
    kept
}
