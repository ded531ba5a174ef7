//! The columns of a dense problem, which are read faster with their zeros than with indices.

use super::real::Real;
use crate::linalg::{Entry, Packed};
use std::ops::Range;

/// Fewer columns gain too little.
const LEAST_COLUMNS: usize = 32;

/// The columns that are a quarter full, in order, if there are enough.
pub(super) fn members<T>(columns: &Packed<T>, height: usize) -> Vec<usize> {
    let is_full = |column: &usize| 4 * columns.line(*column).len() >= height.max(1);
    let members: Vec<usize> = (0..columns.len()).filter(is_full).collect();
    match members.len() {
        ..LEAST_COLUMNS => Vec::new(),
        _ => members,
    }
}

/// Some columns as one array, by rows.
pub(super) struct FullColumns<T> {
    variables: Vec<usize>,
    is_live: Vec<bool>,
    values: Vec<T>,
    /// From each row's first nonzero to its last, so that a triangle costs half.
    spans: Vec<Range<usize>>,
    /// Zero between calls.
    sums: Vec<T>,
}

impl<T: Real> FullColumns<T> {
    /// `None` if the problem has none, or if a product with zero costs more than an index does.
    pub fn new(columns: &Packed<T>, height: usize) -> Option<Self> {
        let variables = (T::BITS == f64::MANTISSA_DIGITS).then(|| members(columns, height))?;
        let width = Some(variables.len()).filter(|&it| it > 0)?;
        let (mut values, mut spans) = (vec![T::ZERO; height * width], vec![0..0; height]);
        for (place, &variable) in variables.iter().enumerate() {
            for &Entry { index: row, value } in columns.line(variable) {
                values[row * width + place] = value;
                let span = &mut spans[row];
                *span = if span.end == 0 { place } else { span.start }..place + 1;
            }
        }
        Some(Self {
            variables,
            is_live: vec![false; width],
            values,
            spans,
            sums: vec![T::ZERO; width],
        })
    }

    pub fn len(&self) -> usize {
        self.variables.len()
    }

    pub fn holds(&self, variable: usize) -> bool {
        self.variables.binary_search(&variable).is_ok()
    }

    pub fn partition(&mut self, is_live: impl Fn(usize) -> bool) {
        for (&variable, mark) in self.variables.iter().zip(&mut self.is_live) {
            *mark = is_live(variable);
        }
    }

    /// Notes whether a variable can enter. Tells whether its column is one of these.
    pub fn mark(&mut self, variable: usize, is_live: bool) -> bool {
        let place = self.variables.binary_search(&variable);
        place.map(|place| self.is_live[place] = is_live).is_ok()
    }

    /// Emits the product of the weights with each live column. Returns the work that it took.
    pub fn combine(&mut self, weights: &[Entry<T>], mut emit: impl FnMut(usize, T)) -> usize {
        let width = self.variables.len();
        let mut work = 2 * width;
        for weight in weights {
            let (span, factor) = (self.spans[weight.index].clone(), weight.value);
            work += 10 + span.len() / 3;
            let row = &self.values[weight.index * width..][span.clone()];
            for (sum, value) in self.sums[span].iter_mut().zip(row) {
                sum.add_product(&factor, value);
            }
        }
        for ((sum, &variable), &is_live) in
            self.sums.iter_mut().zip(&self.variables).zip(&self.is_live)
        {
            let sum = std::mem::take(sum);
            if is_live {
                emit(variable, sum);
            }
        }
        work
    }
}
