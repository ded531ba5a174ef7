//! Vectors of floats that know where their nonzeros are.

use super::real::Real;
use crate::linalg::Entry;

/// A running mean of the share of nonzeros, from which a solve guesses how to go about the next
/// one.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Density(pub f64);

impl Density {
    pub const FULL: Self = Self(1.0);

    pub fn note(&mut self, nonzeros: usize, length: usize) {
        self.0 = 0.9 * self.0 + 0.1 * nonzeros as f64 / length.max(1) as f64;
    }

    /// Whether a solve should mark its nonzeros.
    pub fn is_sparse(self) -> bool {
        self.0 < 0.25
    }
}

/// A dense array with a list of its nonzeros, so that clearing and visiting cost only as much as
/// they are.
#[derive(Debug, Clone)]
pub(super) struct Vector<T> {
    pub values: Vec<T>,
    pub nonzeros: Vec<Entry<T>>,
    pub density: Density,
}

impl<T: Real> Vector<T> {
    pub fn new(length: usize) -> Self {
        Self {
            values: vec![T::ZERO; length],
            nonzeros: Vec::new(),
            density: Density::default(),
        }
    }

    pub fn clear(&mut self) {
        self.density.note(self.nonzeros.len(), self.values.len());
        if 4 * self.nonzeros.len() > self.values.len() {
            self.values.fill(T::ZERO);
        } else {
            self.nonzeros
                .iter()
                .for_each(|entry| self.values[entry.index] = T::ZERO);
        }
        self.nonzeros.clear();
    }

    /// Sets an entry that is zero.
    #[inline]
    pub fn push(&mut self, index: usize, value: T) {
        self.values[index] = value;
        self.nonzeros.push(Entry { index, value });
    }
}

/// A vector of which only the entries beside another one's nonzeros are wanted.
#[derive(Default)]
pub(super) struct Companion<T> {
    /// In the order of those nonzeros.
    pub values: Vec<T>,
    /// Of the two together.
    pub density: Density,
}

#[inline]
pub(super) fn dot<T: Real>(line: &[Entry<T>], values: &[T]) -> T {
    let mut sum = T::ZERO;
    for entry in line {
        sum.add_product(&entry.value, &values[entry.index]);
    }
    sum
}

/// The largest size.
#[inline]
pub(super) fn largest(values: impl Iterator<Item = f64>) -> f64 {
    // Sizes are in the order of their bits, and integers may be compared in any order.
    f64::from_bits(values.map(|it| it.abs().to_bits()).max().unwrap_or(0))
}

/// The inner product, in several sums that need not wait for each other.
#[cfg(feature = "faer")]
#[inline]
pub(super) fn inner(a: &[f64], b: &[f64]) -> f64 {
    const LANES: usize = 8;
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        (0..LANES).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (0..LANES / 2)
        .map(|lane| sums[lane] + sums[lane + LANES / 2])
        .sum::<f64>()
        + rest
}

/// `target += factor · source`.
#[cfg(feature = "faer")]
#[inline]
pub(super) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}
