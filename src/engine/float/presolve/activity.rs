//! What the bounds of a row's variables imply for its sum, and for each other.

use super::{Interval, Presolver};
use crate::engine::float::dual::DOUBTFUL_VIOLATION;

/// The range of a row's sum.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Activity {
    pub least: End,
    pub greatest: End,
    pub largest_entry: f64,
}

/// One end of that range: the sum of its finite terms, and how many are not.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct End {
    sum: f64,
    unbounded: u32,
}

impl End {
    fn add(&mut self, term: f64) {
        if term.is_finite() {
            self.sum += term;
        } else {
            self.unbounded += 1;
        }
    }

    /// Its value, if that is finite.
    pub fn value(self) -> Option<f64> {
        (self.unbounded == 0).then_some(self.sum)
    }

    /// The same without one of its terms.
    fn without(self, term: f64) -> Option<f64> {
        match (self.unbounded, term.is_finite()) {
            (0, _) => Some(self.sum - term),
            (1, false) => Some(self.sum),
            _ => None,
        }
    }
}

impl Activity {
    /// Whether the row can put a finite bound on any variable.
    pub fn implies_bounds(self) -> bool {
        self.least.unbounded.min(self.greatest.unbounded) <= 1
    }

    /// What the other terms leave for a variable with this entry and these bounds.
    pub fn implied(self, rhs: f64, entry: f64, bounds: Interval) -> Interval {
        let own = bounds.times(entry);
        let term = Interval {
            lower: rhs - self.greatest.without(own.upper).unwrap_or(f64::INFINITY),
            upper: rhs - self.least.without(own.lower).unwrap_or(f64::NEG_INFINITY),
        };
        term.times(1.0 / entry)
    }
}

impl Presolver<'_> {
    pub(super) fn activity(&mut self, row: usize) -> Activity {
        *self.activities[row].get_or_insert_with(|| {
            let mut activity = Activity::default();
            for entry in &self.matrix.rows[row] {
                let term = self.bounds[entry.index].times(entry.value);
                activity.least.add(term.lower);
                activity.greatest.add(term.upper);
                activity.largest_entry = activity.largest_entry.max(entry.value.abs());
            }
            activity
        })
    }

    /// +1 if the row's sum is clearly too high wherever its variables are, and −1 if too low.
    pub(super) fn excess_sign(&mut self, row: usize) -> Option<f64> {
        let (activity, rhs) = (self.activity(row), self.rhs[row]);
        let is_clear = |excess: f64| excess > DOUBTFUL_VIOLATION * (1.0 + rhs.abs());
        let mut ends = [(activity.least, 1.0), (activity.greatest, -1.0)].into_iter();
        let beyond =
            ends.find(|(end, sign)| end.value().is_some_and(|it| is_clear(sign * (it - rhs))));
        beyond.map(|(_, sign)| sign)
    }
}
