//! The matrix by rows, for the pivot row ρ·N.

use super::real::Real;
use super::vector::Vector;
use super::work::Work;
use crate::linalg::{Entry, Packed};

/// Each row has the entries of the variables that can enter first, and the rest after them, unread.
pub(super) struct RowMatrix<T> {
    starts: Vec<usize>,
    live_ends: Vec<usize>,
    entries: Vec<Entry<T>>,
    work: Work<T, 1>,
}

impl<T: Real> RowMatrix<T> {
    pub fn new(columns: &Packed<T>, height: usize) -> Self {
        let rows = columns.transposed(height);
        let mut starts = vec![0];
        rows.lines()
            .for_each(|line| starts.push(starts[starts.len() - 1] + line.len()));
        Self {
            live_ends: vec![0; height],
            starts,
            entries: rows.into_entries(),
            work: Work::new(columns.len()),
        }
    }

    pub fn partition(&mut self, is_live: impl Fn(usize) -> bool) {
        for (ends, live_end) in self.starts.windows(2).zip(&mut self.live_ends) {
            *live_end = ends[0];
            for place in ends[0]..ends[1] {
                if is_live(self.entries[place].index) {
                    self.entries.swap(place, *live_end);
                    *live_end += 1;
                }
            }
        }
    }

    /// A variable with this column can enter from now on.
    pub fn admit(&mut self, variable: usize, column: &[Entry<T>]) {
        let mut place = 0;
        for &Entry { index: row, .. } in column {
            let rest = &mut self.entries[self.live_ends[row]..self.starts[row + 1]];
            place = find(rest, variable, place);
            rest.swap(0, place);
            self.live_ends[row] += 1;
        }
    }

    /// A variable with this column has entered.
    pub fn withdraw(&mut self, variable: usize, column: &[Entry<T>]) {
        let mut place = 0;
        for &Entry { index: row, .. } in column {
            let live = &mut self.entries[self.starts[row]..self.live_ends[row]];
            place = find(live, variable, place);
            live.swap(live.len() - 1, place);
            self.live_ends[row] -= 1;
        }
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work.done)
    }

    /// The nonzeros of `weights · A` on the live variables.
    pub fn combine(&mut self, weights: &Vector<T>, result: &mut Vec<Entry<T>>) {
        let effort: usize = weights
            .nonzeros
            .iter()
            .map(|weight| self.live_ends[weight.index] - self.starts[weight.index])
            .sum();
        result.clear();
        if 2 * effort < self.work.values.len() {
            self.accumulate::<true>(weights, result)
        } else {
            self.accumulate::<false>(weights, result)
        }
    }

    fn accumulate<const SPARSE: bool>(&mut self, weights: &Vector<T>, result: &mut Vec<Entry<T>>) {
        for &Entry { index: row, value } in &weights.nonzeros {
            self.work.add_line::<SPARSE>(
                [value],
                &self.entries[self.starts[row]..self.live_ends[row]],
            );
        }
        let collect = |index, [value]: [T; 1]| result.push(Entry { index, value });
        self.work
            .collect::<SPARSE, true>(self.work.values.len(), collect);
    }
}

/// A variable's place among some entries. Full rows keep nearly the same order, so it is first
/// sought beside its place in the last row.
#[inline]
fn find<T>(entries: &[Entry<T>], variable: usize, last: usize) -> usize {
    let is_it = |place: &usize| entries.get(*place).is_some_and(|it| it.index == variable);
    let near = [last, last + 1, last.wrapping_sub(1)]
        .into_iter()
        .find(is_it);
    near.or_else(|| entries.iter().position(|it| it.index == variable))
        .expect("the variable is on this side")
}
