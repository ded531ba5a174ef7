//! Vectors of floats that know where their nonzeros are.

use super::real::Real;
use crate::linalg::Entry;

/// A dense array with a list of its nonzeros, so that clearing and visiting cost only as much as
/// they are.
#[derive(Debug, Clone)]
pub(super) struct Vector<T> {
    pub values: Vec<T>,
    pub nonzeros: Vec<Entry<T>>,
    /// A running mean of the share of nonzeros, from which a solve guesses how to go about the next
    /// one.
    pub density: f64,
}

impl<T: Real> Vector<T> {
    pub fn new(length: usize) -> Self {
        Self {
            values: vec![T::ZERO; length],
            nonzeros: Vec::new(),
            density: 0.0,
        }
    }

    pub fn clear(&mut self) {
        self.density =
            0.9 * self.density + 0.1 * self.nonzeros.len() as f64 / self.values.len().max(1) as f64;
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

/// An accumulator whose nonzeros can be visited in order while more are being added.
///
/// With `SPARSE`, a bit marks each entry that was touched, and a sweep costs one test for 64 zeros.
/// Without it nothing is marked and a sweep looks at every entry, which is faster for a full
/// vector.
#[derive(Debug, Clone)]
pub(super) struct Work<T> {
    pub values: Vec<T>,
    marks: Vec<u64>,
    /// What it has done, in the units of a race.
    pub done: usize,
}

impl<T: Real> Work<T> {
    pub fn new(length: usize) -> Self {
        Self {
            values: vec![T::ZERO; length],
            marks: vec![0; length.div_ceil(64)],
            done: 0,
        }
    }

    #[inline(always)]
    pub fn add<const SPARSE: bool>(&mut self, index: usize, value: T) {
        self.values[index] += value;
        if SPARSE {
            self.marks[index / 64] |= 1 << (index % 64);
        }
    }

    /// `self += factor · line`.
    #[inline(always)]
    pub fn add_line<const SPARSE: bool>(&mut self, factor: T, line: &[Entry<T>]) {
        self.done += 12 + 3 * line.len() / 2;
        let (values, marks) = (self.values.as_mut_slice(), self.marks.as_mut_slice());
        for entry in line {
            values[entry.index].add_product(&factor, &entry.value);
            if SPARSE {
                marks[entry.index / 64] |= 1 << (entry.index % 64);
            }
        }
    }

    /// Visits the nonzeros in `from..to` upward. The visitor may add to later entries.
    #[inline(always)]
    pub fn ascend<const SPARSE: bool>(
        &mut self,
        from: usize,
        to: usize,
        mut visit: impl FnMut(&mut Self, usize, T),
    ) {
        let mut visit = |work: &mut Self, index: usize| {
            let value = work.values[index];
            if value.exceeds(T::noise()) {
                visit(work, index, value);
            } else {
                work.values[index] = T::ZERO;
            }
        };
        self.done += (to - from) / if SPARSE { 64 } else { 1 };
        if !SPARSE {
            return (from..to).for_each(|index| visit(self, index));
        }
        for word in from / 64..to.div_ceil(64) {
            let mut ahead = u64::MAX;
            while self.marks[word] & ahead != 0 {
                let bit = (self.marks[word] & ahead).trailing_zeros();
                ahead = !1 << bit;
                visit(self, word * 64 + bit as usize);
            }
        }
    }

    /// Takes out the nonzeros in `from..to`, downward, where `from` begins a word of marks. The
    /// visitor may add to earlier entries.
    #[inline(always)]
    pub fn drain<const SPARSE: bool>(
        &mut self,
        from: usize,
        to: usize,
        mut visit: impl FnMut(&mut Self, usize, T),
    ) {
        let mut visit = |work: &mut Self, index: usize| {
            let value = std::mem::take(&mut work.values[index]);
            if value.exceeds(T::noise()) {
                visit(work, index, value);
            }
        };
        self.done += (to - from) / if SPARSE { 64 } else { 1 };
        if !SPARSE {
            return (from..to).rev().for_each(|index| visit(self, index));
        }
        for word in (from / 64..to.div_ceil(64)).rev() {
            while self.marks[word] != 0 {
                let bit = self.marks[word].ilog2();
                self.marks[word] ^= 1 << bit;
                visit(self, word * 64 + bit as usize);
            }
        }
    }

    /// Shows the nonzeros below `to` to a visitor that adds nothing, and with `TAKE` leaves all
    /// zero. A full vector's are found 64 at a time, with no branch to guess wrong.
    #[inline(always)]
    pub fn collect<const SPARSE: bool, const TAKE: bool>(
        &mut self,
        to: usize,
        mut visit: impl FnMut(usize, T),
    ) {
        self.done += to / if SPARSE { 64 } else { 1 };
        for (word, (values, marks)) in self.values[..to]
            .chunks_mut(64)
            .zip(&mut self.marks)
            .enumerate()
        {
            let mut found = match SPARSE {
                true if TAKE => std::mem::take(marks),
                true => *marks,
                false => nonzeros(values),
            };
            while found != 0 {
                let bit = found.trailing_zeros() as usize;
                found &= found - 1;
                if !SPARSE || values[bit].exceeds(T::noise()) {
                    self.done += 3;
                    visit(64 * word + bit, values[bit]);
                }
                if SPARSE && TAKE {
                    values[bit] = T::ZERO;
                }
            }
            if !SPARSE && TAKE {
                values.fill(T::ZERO);
            }
        }
    }
}

/// A bit for each of up to 64 values that is more than noise.
#[inline(always)]
fn nonzeros<T: Real>(values: &[T]) -> u64 {
    let bits = |values: &[T]| {
        let shifted = |bits: u64, value: &T| 2 * bits + u64::from(value.exceeds(T::noise()));
        values.iter().rev().fold(0, shifted)
    };
    let (bytes, rest) = values.as_chunks::<8>();
    bytes
        .iter()
        .rev()
        .fold(bits(rest), |word, byte| word << 8 | bits(byte))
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
