//! The basis as L·U in doubles, with Forrest–Tomlin updates.
//!
//! Inside, everything is indexed by *slot*: the k-th pivot has slot k, so both factors are plainly
//! triangular. An update retires a slot and opens a new one at the end. A retired slot has the
//! reciprocal pivot 0, which silences the entries that still point to it, so none is ever deleted.

use super::vector::{TINY, Vector, Work, dot};
use crate::linalg::lu::{Arithmetic, Elimination, Factors, Gap};
use crate::linalg::{Entry, Packed};

const MAX_UPDATES: usize = 200;
/// What a factorisation costs for each of its entries, in readings of an entry of an update.
const REFACTOR_COST: usize = 20;
/// A solve marks its nonzeros if its results have been no fuller than this.
const SPARSE_DENSITY: f64 = 0.15;
/// A smaller entry is never a pivot.
const SMALLEST_PIVOT: f64 = 1e-11;

/// Doubles, where a pivot must be at least this share of the largest entry in its column.
struct Doubles(f64);

impl Arithmetic for Doubles {
    type Number = f64;
    type Threshold = f64;

    fn zero(&self) -> f64 {
        0.0
    }

    fn is_zero(&self, value: &f64) -> bool {
        value.abs() < TINY
    }

    fn reciprocal(&self, value: &f64) -> f64 {
        1.0 / value
    }

    fn times(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }

    fn sub_mul(&self, target: &mut f64, a: &f64, b: &f64) {
        *target -= a * b;
    }

    fn threshold(&self, column: &[Entry<f64>]) -> f64 {
        let larger = |largest: f64, entry: &Entry<f64>| {
            if entry.value.abs() > largest {
                entry.value.abs()
            } else {
                largest
            }
        };
        (self.0 * column.iter().fold(0.0, larger)).max(SMALLEST_PIVOT)
    }

    fn accepts(&self, value: &f64, threshold: f64) -> bool {
        value.abs() >= threshold
    }
}

/// Rows that can grow: one that is full moves to the end of the pool.
#[derive(Default)]
struct GrowingRows {
    spans: Vec<Span>,
    pool: Vec<Entry<f64>>,
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    end: usize,
    limit: usize,
}

impl GrowingRows {
    #[inline]
    fn line(&self, row: usize) -> &[Entry<f64>] {
        &self.pool[self.spans[row].start..self.spans[row].end]
    }

    fn append(&mut self, row: usize, entry: Entry<f64>) {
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

pub(super) struct Factor {
    size: usize,
    arithmetic: Doubles,
    elimination: Elimination<Doubles>,
    slot_of_row: Vec<usize>,
    row_of_slot: Vec<usize>,
    slot_of_position: Vec<usize>,
    position_of_slot: Vec<usize>,
    reciprocals: Vec<f64>,
    lower_columns: Packed<f64>,
    lower_rows: Packed<f64>,
    /// No column of L before this one has an entry.
    first_lower: usize,
    upper_columns: Packed<f64>,
    upper_rows: GrowingRows,
    /// For each update, the combination of rows that clears the retired row, and the retired slot.
    row_etas: Packed<f64>,
    retired: Vec<usize>,
    /// Halfway results of the last solves that were asked to keep them, for the next update.
    spike: Vec<Entry<f64>>,
    cleared_row: Vec<Entry<f64>>,
    work: Work,
    /// The entries in the updates so far, and that count summed over the updates.
    growth: usize,
    overhead: usize,
}

impl Factor {
    pub fn new(size: usize) -> Self {
        Self {
            size,
            arithmetic: Doubles(0.1),
            elimination: Elimination::new(),
            slot_of_row: vec![0; size],
            row_of_slot: vec![0; size],
            slot_of_position: vec![0; size],
            position_of_slot: Vec::new(),
            reciprocals: Vec::new(),
            lower_columns: Packed::default(),
            lower_rows: Packed::default(),
            first_lower: 0,
            upper_columns: Packed::default(),
            upper_rows: GrowingRows::default(),
            row_etas: Packed::default(),
            retired: Vec::new(),
            spike: Vec::new(),
            cleared_row: Vec::new(),
            work: Work::new(size + MAX_UPDATES),
            growth: 0,
            overhead: 0,
        }
    }

    /// Factors the matrix with these columns. If it is singular, returns how to mend it, and must
    /// be called again.
    pub fn factor(&mut self, columns: &[&[Entry<f64>]]) -> Vec<Gap> {
        self.elimination.factor(&self.arithmetic, columns);
        let gaps = self.elimination.factors.gaps(self.size);
        if gaps.is_empty() {
            self.arrange();
        }
        gaps
    }

    /// Asks for larger pivots from now on, at the price of more fill.
    pub fn be_careful(&mut self) {
        self.arithmetic.0 = (self.arithmetic.0 * 2.0).min(0.5);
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
        self.row_etas.clear();
        self.retired.clear();
        (self.growth, self.overhead) = (0, 0);
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    /// Whether the updates have cost as much as a fresh start would, with `extra` entries to read
    /// besides the factors.
    pub fn is_stale(&self, extra: usize) -> bool {
        let entries = self.elimination.factors.lower.entries().len()
            + self.elimination.factors.upper.entries().len();
        self.updates() >= MAX_UPDATES
            || self.overhead > REFACTOR_COST * (2 * self.size + entries) + 2 * extra
    }

    /// `result` = B⁻¹·column, from entries by row to a vector by position. With `entering`, the
    /// next [`update`](Self::update) brings this column in.
    pub fn solve(&mut self, column: &[Entry<f64>], result: &mut Vector, entering: bool) {
        result.clear();
        if result.density < SPARSE_DENSITY {
            self.forward::<true>(column, result, entering)
        } else {
            self.forward::<false>(column, result, entering)
        }
    }

    /// `result` = row·B⁻¹, from entries by position to a vector by row. With `leaving`, the row is
    /// a unit vector, and the next [`update`](Self::update) is in its position.
    pub fn solve_transposed(&mut self, row: &[Entry<f64>], result: &mut Vector, leaving: bool) {
        result.clear();
        if result.density < SPARSE_DENSITY {
            self.backward::<true>(row, result, leaving)
        } else {
            self.backward::<false>(row, result, leaving)
        }
    }

    fn forward<const SPARSE: bool>(
        &mut self,
        column: &[Entry<f64>],
        result: &mut Vector,
        entering: bool,
    ) {
        let (work, slots) = (&mut self.work, self.reciprocals.len());
        column
            .iter()
            .for_each(|entry| work.add::<SPARSE>(self.slot_of_row[entry.index], entry.value));
        work.ascend::<SPARSE>(self.first_lower, self.size, |work, slot, value| {
            work.add_line::<SPARSE>(-value, self.lower_columns.line(slot))
        });
        for (update, (eta, &retired)) in self.row_etas.lines().zip(&self.retired).enumerate() {
            let value = std::mem::take(&mut work.values[retired]) + dot(eta, &work.values);
            if value != 0.0 {
                work.add::<SPARSE>(self.size + update, value);
            }
        }
        if entering {
            self.spike.clear();
            work.ascend::<SPARSE>(0, slots, |_, index, value| {
                self.spike.push(Entry { index, value })
            });
        }
        work.drain::<SPARSE>(slots, |work, slot, value| {
            let value = value * self.reciprocals[slot];
            if value != 0.0 {
                result.push(self.position_of_slot[slot], value);
                work.add_line::<SPARSE>(-value, self.upper_columns.line(slot));
            }
        });
    }

    fn backward<const SPARSE: bool>(
        &mut self,
        row: &[Entry<f64>],
        result: &mut Vector,
        leaving: bool,
    ) {
        let (work, slots) = (&mut self.work, self.reciprocals.len());
        let mut first = slots;
        for entry in row {
            first = first.min(self.slot_of_position[entry.index]);
            work.add::<SPARSE>(self.slot_of_position[entry.index], entry.value);
        }
        if leaving {
            self.cleared_row.clear();
        }
        work.ascend::<SPARSE>(first, slots, |work, slot, value| {
            let value = value * self.reciprocals[slot];
            work.values[slot] = value;
            if value != 0.0 {
                work.add_line::<SPARSE>(-value, self.upper_rows.line(slot));
                if leaving {
                    self.cleared_row.push(Entry { index: slot, value });
                }
            }
        });
        for (update, &retired) in self.retired.iter().enumerate().rev() {
            let value = std::mem::take(&mut work.values[self.size + update]);
            if value.abs() > TINY {
                work.add::<SPARSE>(retired, value);
                work.add_line::<SPARSE>(value, self.row_etas.line(update));
            }
        }
        work.drain::<SPARSE>(slots, |work, slot, value| {
            result.push(self.row_of_slot[slot], value);
            work.add_line::<SPARSE>(-value, self.lower_rows.line(slot));
        });
    }

    /// Replaces the column in `position`; `pivot` is that entry of the entering column's solve.
    ///
    /// The halfway result w = e·U⁻¹ of the leaving solve says which rows clear the old row, and
    /// the entering solve's halfway result is the new last column of U.
    pub fn update(&mut self, position: usize, pivot: f64) {
        let (old, new) = (self.slot_of_position[position], self.reciprocals.len());
        let reciprocal = std::mem::take(&mut self.reciprocals[old]);
        let others = self.cleared_row.iter().filter(|entry| entry.index != old);
        self.row_etas.push_line(others.map(|entry| Entry {
            index: entry.index,
            value: entry.value / reciprocal,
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
