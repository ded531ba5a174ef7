//! A sparse matrix from which rows and columns can be taken, and in which rows can be combined.

use crate::linalg::{Entry, Packed};

/// A sum that is this small against its terms has cancelled.
const CANCELLATION: f64 = 1e-11;

/// Values by row, and the pattern by column.
pub(super) struct Matrix {
    pub rows: Vec<Vec<Entry<f64>>>,
    pub columns: Vec<Vec<u32>>,
    /// The entries read so far in finding and combining.
    pub effort: usize,
    /// The columns whose values have changed. The others have only lost rows.
    pub is_altered: Vec<bool>,
    /// Zero between calls.
    scratch: Vec<f64>,
}

impl Matrix {
    /// The columns for which `keep` holds; the others start empty.
    pub fn new(columns: &Packed<f64>, height: usize, keep: impl Fn(usize) -> bool) -> Self {
        let kept = |(index, column)| if keep(index) { column } else { &[][..] };
        let kept = columns.lines().enumerate().map(kept);
        let mut rows = Packed::default();
        rows.set_transpose(kept.clone().enumerate(), height);
        Self {
            rows: rows.lines().map(<[_]>::to_vec).collect(),
            columns: kept
                .map(|column| column.iter().map(|entry| entry.index as u32).collect())
                .collect(),
            effort: 0,
            is_altered: vec![false; columns.len()],
            scratch: vec![0.0; columns.len()],
        }
    }

    pub fn value(&self, row: usize, column: usize) -> f64 {
        self.rows[row]
            .iter()
            .find(|entry| entry.index == column)
            .map_or(0.0, |entry| entry.value)
    }

    /// Takes out a column, and puts its entries in `taken`.
    pub fn take_column(&mut self, column: usize, taken: &mut Vec<Entry<f64>>) {
        taken.clear();
        for index in self.columns[column].drain(..).map(|row| row as usize) {
            let place = self.rows[index]
                .iter()
                .position(|entry| entry.index == column)
                .expect("the pattern matches the values");
            self.effort += place;
            taken.push(Entry {
                index,
                value: self.rows[index].swap_remove(place).value,
            });
        }
    }

    pub fn take_row(&mut self, row: usize) -> Vec<Entry<f64>> {
        let entries = std::mem::take(&mut self.rows[row]);
        entries
            .iter()
            .for_each(|entry| self.effort += forget(&mut self.columns[entry.index], row));
        entries
    }

    /// `row += factor · source`.
    pub fn add_to_row(&mut self, row: usize, factor: f64, source: &[Entry<f64>]) {
        for &Entry { index, value } in source {
            (self.scratch[index], self.is_altered[index]) = (factor * value, true);
        }
        self.effort += self.rows[row].len() + source.len();
        self.rows[row].retain_mut(|entry| {
            let change = std::mem::take(&mut self.scratch[entry.index]);
            entry.value += change;
            let stays = entry.value.abs() > CANCELLATION * change.abs();
            if !stays {
                self.effort += forget(&mut self.columns[entry.index], row);
            }
            stays
        });
        for &Entry { index, .. } in source {
            let value = std::mem::take(&mut self.scratch[index]);
            if value != 0.0 {
                self.rows[row].push(Entry { index, value });
                self.columns[index].push(row as u32);
            }
        }
    }
}

/// Returns the number of entries that it had to pass.
fn forget(pattern: &mut Vec<u32>, row: usize) -> usize {
    let place = pattern
        .iter()
        .position(|&other| other == row as u32)
        .expect("the pattern matches the values");
    pattern.swap_remove(place);
    place
}
