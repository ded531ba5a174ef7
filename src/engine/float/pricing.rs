//! The matrix by rows, for the pivot row ρ·N.

use super::full_columns::FullColumns;
use super::real::Real;
use super::vector::Vector;
use super::work::Work;
use crate::linalg::{Entry, Packed};

/// Each row has the entries of the variables that can enter first, and the rest after them, unread.
pub(super) struct RowMatrix<T> {
    starts: Vec<usize>,
    live_ends: Vec<usize>,
    entries: Vec<Entry<T>>,
    /// Their entries are not among those.
    full: Option<FullColumns<T>>,
    work: Work<T, 1>,
}

impl<T: Real> RowMatrix<T> {
    pub fn new(columns: &Packed<T>, height: usize) -> Self {
        let full = FullColumns::new(columns, height);
        let is_sparse = |variable: usize| !full.as_ref().is_some_and(|it| it.holds(variable));
        let mut rows = Packed::default();
        let sparse = columns.lines().enumerate().filter(|(it, _)| is_sparse(*it));
        rows.set_transpose(sparse, height);
        let mut starts = vec![0];
        rows.lines()
            .for_each(|line| starts.push(starts[starts.len() - 1] + line.len()));
        Self {
            live_ends: vec![0; height],
            starts,
            entries: rows.into_entries(),
            full,
            work: Work::new(columns.len()),
        }
    }

    pub fn partition(&mut self, is_live: impl Fn(usize) -> bool) {
        if let Some(full) = &mut self.full {
            full.partition(&is_live);
        }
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
        if self.full.as_mut().is_some_and(|it| it.mark(variable, true)) {
            return;
        }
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
        if self
            .full
            .as_mut()
            .is_some_and(|it| it.mark(variable, false))
        {
            return;
        }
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
        let effort = effort + self.full.as_ref().map_or(0, FullColumns::len);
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
        if let Some(full) = &mut self.full {
            let add = |variable, sum| self.work.add::<SPARSE>(variable, [sum]);
            let work = full.combine(&weights.nonzeros, add);
            self.work.done += work;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn full_and_sparse_columns_give_one_pivot_row() {
        // Column j of the first 40 has j + 1 in the rows up to j, and the last has a 7 in row 2.
        const HEIGHT: usize = 12;
        let entry = |index, value| Entry { index, value };
        let mut columns = Packed::default();
        for column in 0..40 {
            let rows = 0..HEIGHT.min(column + 1);
            columns.push_line(rows.map(|row| entry(row, column as f64 + 1.0)));
        }
        columns.push_line([entry(2, 7.0)]);
        let mut rows = RowMatrix::new(&columns, HEIGHT);
        assert_eq!(rows.full.as_ref().map(FullColumns::len), Some(38));

        rows.partition(|variable| [0, 1, 5, 20].contains(&variable));
        for (gone, come) in [(0, 40), (20, 39)] {
            rows.withdraw(gone, columns.line(gone));
            rows.admit(come, columns.line(come));
        }
        let (mut weights, mut found) = (Vector::new(HEIGHT), Vec::new());
        for (row, weight) in [(0, 1.0), (2, 10.0), (11, 100.0)] {
            weights.push(row, weight);
        }
        for _ in 0..2 {
            rows.combine(&weights, &mut found);
            let found: Vec<_> = found.iter().map(|it| (it.index, it.value)).collect();
            assert_eq!(found, [(1, 2.0), (5, 66.0), (39, 4440.0), (40, 70.0)]);
        }
    }
}
