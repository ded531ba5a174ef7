//! Elimination of a matrix that has filled up, in a plain array with no patterns to keep.

use super::{Arithmetic, Factors, Poll};
use crate::linalg::Entry;

pub(super) struct Dense<N> {
    /// The whole matrix's index of each row and column.
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// Column after column.
    values: Vec<N>,
}

impl<N: Clone> Dense<N> {
    /// The part of a sparse square matrix that is in these rows and columns.
    pub fn new(rows: Vec<usize>, columns: Vec<usize>, sparse: &[Vec<Entry<N>>], zero: N) -> Self {
        let mut places = vec![0; sparse.len()];
        for (place, &row) in rows.iter().enumerate() {
            places[row] = place;
        }
        let mut values = vec![zero; rows.len() * columns.len()];
        for (&column, values) in columns.iter().zip(values.chunks_mut(rows.len())) {
            for entry in &sparse[column] {
                values[places[entry.index]] = entry.value.clone();
            }
        }
        Self {
            rows,
            columns,
            values,
        }
    }

    /// Takes the columns in turn, and swaps each pivot's row to the top of what is left. A column
    /// with no pivot is passed over.
    pub fn eliminate<A: Arithmetic<Number = N>, E>(
        mut self,
        arithmetic: &A,
        factors: &mut Factors<N>,
        poll: Poll<E>,
    ) -> Result<(), E> {
        let (height, mut top) = (self.rows.len(), 0);
        for (step, &column) in self.columns.iter().enumerate() {
            poll()?;
            let (own, later) = self.values[step * height..].split_at_mut(height);
            let own = &mut own[top..];
            let Some(place) = arithmetic.dense_pivot(own) else {
                continue;
            };
            own.swap(0, place);
            self.rows.swap(top, top + place);

            let reciprocal = arithmetic.reciprocal(&own[0]);
            let multipliers = &mut own[1..];
            for (value, &row) in multipliers.iter_mut().zip(&self.rows[top + 1..]) {
                if arithmetic.is_zero(value) {
                    *value = arithmetic.zero();
                } else {
                    *value = arithmetic.times(value, &reciprocal);
                    factors.lower.push(row, value.clone());
                }
            }
            for (values, &other) in later.chunks_mut(height).zip(&self.columns[step + 1..]) {
                values.swap(top, top + place);
                let factor = values[top].clone();
                if !arithmetic.is_zero(&factor) {
                    for (value, multiplier) in values[top + 1..].iter_mut().zip(&*multipliers) {
                        arithmetic.sub_mul(value, multiplier, &factor);
                    }
                    factors.upper.push(other, factor);
                }
            }
            factors.close_step(self.rows[top], column, reciprocal);
            top += 1;
        }
        Ok(())
    }
}
