//! The basis as L·U in floats, with Forrest–Tomlin updates.
//!
//! Inside, everything is indexed by *slot*: the k-th pivot has slot k, so both factors are plainly
//! triangular. An update retires a slot and opens a new one at the end. A retired slot has the
//! reciprocal pivot 0, which silences the entries that still point to it, so none is ever deleted.

use super::pivoting::Floats;
use super::real::Real;
use super::vector::{Companion, Vector};
use super::work::Work;
use crate::linalg::lu::{Elimination, Factors, Gap};
use crate::linalg::{Entry, Packed};
use crate::method::{Clock, Flow};

/// What a factorisation costs for each of its entries, in readings of an entry of an update.
const REFACTOR_COST: usize = 20;

/// A large basis takes longer to factor, and each update touches less of it.
fn most_updates(size: usize) -> usize {
    (size / 40).clamp(200, 5000)
}

/// Rows that can grow: one that is full moves to the end of the pool.
#[derive(Default)]
struct GrowingRows<T> {
    spans: Vec<Span>,
    pool: Vec<Entry<T>>,
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    end: usize,
    limit: usize,
}

impl<T: Real> GrowingRows<T> {
    #[inline]
    fn line(&self, row: usize) -> &[Entry<T>] {
        &self.pool[self.spans[row].start..self.spans[row].end]
    }

    fn append(&mut self, row: usize, entry: Entry<T>) {
        let span = &mut self.spans[row];
        if span.end == span.limit {
            let (start, length) = (self.pool.len(), span.end - span.start);
            self.pool.extend_from_within(span.start..span.end);
            *span = Span {
                start,
                end: start + length,
                limit: start + length + length / 2 + 4,
            };
            self.pool.resize(span.limit, entry.clone());
        }
        self.pool[span.end] = entry;
        span.end += 1;
    }
}

pub(super) struct Factor<T: Real> {
    size: usize,
    arithmetic: Floats<T>,
    elimination: Elimination<Floats<T>>,
    slot_of_row: Vec<usize>,
    row_of_slot: Vec<usize>,
    slot_of_position: Vec<usize>,
    position_of_slot: Vec<usize>,
    reciprocals: Vec<T>,
    lower_columns: Packed<T>,
    lower_rows: Packed<T>,
    /// No column of L before this one has an entry.
    first_lower: usize,
    /// The same for U, whose first columns are the slacks'; a multiple of 64.
    first_upper: usize,
    upper_columns: Packed<T>,
    upper_rows: GrowingRows<T>,
    /// For each update, the combination of rows that clears the retired row, and the retired slot.
    row_etas: Packed<T>,
    retired: Vec<usize>,
    /// Halfway results of the last solves that were asked to keep them, for the next update.
    spike: Vec<Entry<T>>,
    cleared_row: Vec<Entry<T>>,
    work: Work<T, 1>,
    twin_work: Work<T, 2>,
    /// The entries in the updates so far, and that count summed over the updates.
    growth: usize,
    overhead: usize,
    /// The products that the last factorisation took.
    products: usize,
}

impl<T: Real> Factor<T> {
    pub fn new(size: usize) -> Self {
        Self {
            size,
            arithmetic: Floats::for_a_basis(),
            elimination: Elimination::new(),
            slot_of_row: vec![0; size],
            row_of_slot: vec![0; size],
            slot_of_position: vec![0; size],
            position_of_slot: Vec::new(),
            reciprocals: Vec::new(),
            lower_columns: Packed::default(),
            lower_rows: Packed::default(),
            first_lower: 0,
            first_upper: 0,
            upper_columns: Packed::default(),
            upper_rows: GrowingRows::default(),
            row_etas: Packed::default(),
            retired: Vec::new(),
            spike: Vec::new(),
            cleared_row: Vec::new(),
            work: Work::new(size + most_updates(size)),
            twin_work: Work::new(size + most_updates(size)),
            growth: 0,
            overhead: 0,
            products: 0,
        }
    }

    /// Factors the matrix with these columns. If it is singular, returns how to mend it, and must
    /// be called again.
    pub fn factor(&mut self, columns: &[&[Entry<T>]], clock: Clock) -> Flow<Vec<Gap>> {
        self.elimination
            .factor(&self.arithmetic, columns, &|| clock.poll())?;
        let gaps = self.elimination.factors.gaps(self.size);
        if gaps.is_empty() {
            self.arrange();
        }
        Ok(gaps)
    }

    /// Asks for larger pivots from now on, at the price of more fill.
    pub fn be_careful(&mut self) {
        self.arithmetic.share = (self.arithmetic.share * T::of(2.0)).min(T::of(0.5));
    }

    fn arrange(&mut self) {
        let Factors {
            pivots,
            lower,
            upper,
        } = &self.elimination.factors;
        self.position_of_slot.clear();
        self.reciprocals.clear();
        for (slot, pivot) in pivots.iter().enumerate() {
            (
                self.slot_of_row[pivot.row],
                self.row_of_slot[slot],
                self.slot_of_position[pivot.column],
            ) = (slot, pivot.row, slot);
            self.position_of_slot.push(pivot.column);
            self.reciprocals.push(pivot.reciprocal);
        }
        self.lower_columns.set_renumbered(lower, &self.slot_of_row);
        self.lower_rows
            .set_transpose(self.lower_columns.lines().enumerate(), self.size);
        self.first_lower = lower
            .lines()
            .position(|line| !line.is_empty())
            .unwrap_or(self.size);

        let GrowingRows { spans, pool } = &mut self.upper_rows;
        spans.clear();
        pool.clear();
        pool.extend(upper.entries().iter().map(|entry| Entry {
            index: self.slot_of_position[entry.index],
            value: entry.value,
        }));
        let mut end = 0;
        for line in upper.lines() {
            end += line.len();
            spans.push(Span {
                start: end - line.len(),
                end,
                limit: end,
            });
        }
        self.upper_columns.set_transpose(
            (0..self.size).map(|slot| (slot, self.upper_rows.line(slot))),
            self.size,
        );
        let slacks = self.upper_columns.lines().take_while(|it| it.is_empty());
        self.first_upper = slacks.count() / 64 * 64;
        let steps = lower.lines().zip(upper.lines());
        self.products = steps.map(|(column, row)| column.len() * row.len()).sum();
        self.work.done += self.elimination.work() + 40 * self.size;
        self.row_etas.clear();
        self.retired.clear();
        (self.growth, self.overhead) = (0, 0);
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work.done) + std::mem::take(&mut self.twin_work.done)
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    /// Whether the updates have cost as much as a fresh start would, with `extra` entries to read
    /// besides the factors.
    pub fn is_stale(&self, extra: usize) -> bool {
        let entries = self.elimination.factors.lower.entries().len()
            + self.elimination.factors.upper.entries().len();
        self.updates() >= most_updates(self.size)
            || self.overhead
                > REFACTOR_COST * (2 * self.size + entries) + self.products / 2 + 2 * extra
    }

    /// `result` = B⁻¹·column, from entries by row to a vector by position. With `entering`, the
    /// next [`update`](Self::update) brings this column in.
    pub fn solve(&mut self, column: &[Entry<T>], result: &mut Vector<T>, entering: bool) {
        result.clear();
        let (mut work, is_sparse) = (std::mem::take(&mut self.work), result.density.is_sparse());
        let emit = |position, [value]: [T; 1]| result.push(position, value);
        if is_sparse {
            self.forward::<true, 1>(&mut work, [column], entering, emit)
        } else {
            self.forward::<false, 1>(&mut work, [column], entering, emit)
        };
        self.work = work;
    }

    /// Solves for an entering column, and in the same reading of the factors for another.
    pub fn solve_with(
        &mut self,
        columns: [&[Entry<T>]; 2],
        result: &mut Vector<T>,
        companion: &mut Companion<T>,
    ) {
        result.clear();
        companion.values.clear();
        let mut work = std::mem::take(&mut self.twin_work);
        let is_sparse = result.density.is_sparse() && companion.density.is_sparse();
        let emit = |position, [value, other]: [T; 2]| {
            result.push(position, value);
            companion.values.push(other);
        };
        let visited = if is_sparse {
            self.forward::<true, 2>(&mut work, columns, true, emit)
        } else {
            self.forward::<false, 2>(&mut work, columns, true, emit)
        };
        companion
            .density
            .note(visited, self.size - self.first_upper);
        self.twin_work = work;
    }

    /// `result` = row·B⁻¹, from entries by position to a vector by row. With `leaving`, the row is
    /// a unit vector, and the next [`update`](Self::update) is in its position.
    pub fn solve_transposed(&mut self, row: &[Entry<T>], result: &mut Vector<T>, leaving: bool) {
        result.clear();
        if result.density.is_sparse() {
            self.backward::<true>(row, result, leaving)
        } else {
            self.backward::<false>(row, result, leaving)
        }
    }

    /// Emits the solutions where the first is not 0. Returns how many columns of U it read.
    fn forward<const SPARSE: bool, const N: usize>(
        &mut self,
        work: &mut Work<T, N>,
        columns: [&[Entry<T>]; N],
        entering: bool,
        mut emit: impl FnMut(usize, [T; N]),
    ) -> usize {
        let slots = self.reciprocals.len();
        for (k, column) in columns.into_iter().enumerate() {
            for entry in column {
                let mut values = [T::ZERO; N];
                values[k] = entry.value;
                work.add::<SPARSE>(self.slot_of_row[entry.index], values);
            }
        }
        work.ascend::<SPARSE>(self.first_lower, self.size, |work, slot, values| {
            work.add_line::<SPARSE>(values.map(T::neg), self.lower_columns.line(slot))
        });
        work.done += self.row_etas.entries().len() + 4 * self.retired.len();
        for (update, (eta, &retired)) in self.row_etas.lines().zip(&self.retired).enumerate() {
            let (own, mut values) = (work.take(retired), work.dot(eta));
            (0..N).for_each(|k| values[k] += own[k]);
            if !values.iter().all(|it| it.is_zero()) {
                work.add::<SPARSE>(self.size + update, values);
            }
        }
        if entering {
            self.spike.clear();
            work.collect::<SPARSE, false>(slots, |index, values| {
                let value = values[0];
                self.spike.push(Entry { index, value })
            });
        }
        let mut visited = 0;
        let mut solved = |slot: usize, values: [T; N]| {
            let reciprocal = self.reciprocals[slot];
            let values = (!reciprocal.is_zero()).then(|| values.map(|it| it * reciprocal))?;
            if !values[0].is_zero() {
                emit(self.position_of_slot[slot], values);
            }
            Some(values)
        };
        work.drain::<SPARSE>(self.first_upper, slots, |work, slot, values| {
            if let Some(values) = solved(slot, values) {
                visited += 1;
                work.add_line::<SPARSE>(values.map(T::neg), self.upper_columns.line(slot));
            }
        });
        work.collect::<SPARSE, true>(self.first_upper, |slot, values| {
            solved(slot, values);
        });
        visited
    }

    fn backward<const SPARSE: bool>(
        &mut self,
        row: &[Entry<T>],
        result: &mut Vector<T>,
        leaving: bool,
    ) {
        let (work, slots) = (&mut self.work, self.reciprocals.len());
        let mut first = slots;
        for entry in row {
            first = first.min(self.slot_of_position[entry.index]);
            work.add::<SPARSE>(self.slot_of_position[entry.index], [entry.value]);
        }
        if leaving {
            self.cleared_row.clear();
        }
        work.ascend::<SPARSE>(first, slots, |work, slot, [value]| {
            let value = value * self.reciprocals[slot];
            work.values[slot] = [value];
            if !value.is_zero() {
                work.add_line::<SPARSE>([-value], self.upper_rows.line(slot));
                if leaving {
                    self.cleared_row.push(Entry { index: slot, value });
                }
            }
        });
        for (update, &retired) in self.retired.iter().enumerate().rev() {
            let [value] = work.take(self.size + update);
            if value.exceeds(T::noise()) {
                work.add::<SPARSE>(retired, [value]);
                work.add_line::<SPARSE>([value], self.row_etas.line(update));
            }
        }
        let plain = self.first_lower / 64 * 64;
        work.drain::<SPARSE>(plain, slots, |work, slot, [value]| {
            result.push(self.row_of_slot[slot], value);
            work.add_line::<SPARSE>([-value], self.lower_rows.line(slot));
        });
        work.collect::<SPARSE, true>(plain, |slot, [value]| {
            result.push(self.row_of_slot[slot], value)
        });
    }

    /// Replaces the column in `position`; `pivot` is that entry of the entering column's solve.
    ///
    /// The halfway result w = e·U⁻¹ of the leaving solve says which rows clear the old row, and
    /// the entering solve's halfway result is the new last column of U.
    pub fn update(&mut self, position: usize, pivot: T) {
        let (old, new) = (self.slot_of_position[position], self.reciprocals.len());
        let reciprocal = std::mem::take(&mut self.reciprocals[old]);
        let diagonal = T::ONE / reciprocal;
        let others = self.cleared_row.iter().filter(|entry| entry.index != old);
        self.row_etas.push_line(others.map(|entry| Entry {
            index: entry.index,
            value: entry.value * diagonal,
        }));
        self.retired.push(old);
        self.spike.retain(|entry| entry.index != old);
        self.spike.iter().for_each(|entry| {
            self.upper_rows.append(
                entry.index,
                Entry {
                    index: new,
                    value: entry.value,
                },
            )
        });
        self.upper_columns.push_line(self.spike.iter().cloned());
        self.upper_rows.spans.push(Span::default());
        self.reciprocals.push(reciprocal / pivot);
        self.position_of_slot.push(position);
        self.slot_of_position[position] = new;
        self.growth += self.spike.len() + self.cleared_row.len() + 1;
        self.overhead += self.growth;
    }
}
