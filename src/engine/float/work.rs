//! The accumulator of a solve, which can carry several vectors through one reading of a matrix.

use super::real::Real;
use crate::linalg::Entry;
use std::mem::replace;

/// `N` vectors side by side, whose nonzeros can be visited in order while more are being added.
///
/// With `SPARSE`, a bit marks each index that was touched, and a sweep costs one test for 64 zeros.
/// Without it nothing is marked and a sweep looks at every index, which is faster for a full
/// vector.
#[derive(Debug, Default)]
pub(super) struct Work<T, const N: usize> {
    pub values: Vec<[T; N]>,
    marks: Vec<u64>,
    /// What it has done, in the units of a race.
    pub done: usize,
}

impl<T: Real, const N: usize> Work<T, N> {
    pub fn new(length: usize) -> Self {
        Self {
            values: vec![[T::ZERO; N]; length],
            marks: vec![0; length.div_ceil(64)],
            done: 0,
        }
    }

    #[inline(always)]
    pub fn take(&mut self, index: usize) -> [T; N] {
        replace(&mut self.values[index], [T::ZERO; N])
    }

    #[inline(always)]
    pub fn add<const SPARSE: bool>(&mut self, index: usize, values: [T; N]) {
        (0..N).for_each(|k| self.values[index][k] += values[k]);
        if SPARSE {
            self.marks[index / 64] |= 1 << (index % 64);
        }
    }

    /// Adds to each vector the line times its factor.
    #[inline(always)]
    pub fn add_line<const SPARSE: bool>(&mut self, factors: [T; N], line: &[Entry<T>]) {
        self.done += 12 + (5 + N) * line.len() / 4;
        let (values, marks) = (self.values.as_mut_slice(), self.marks.as_mut_slice());
        for entry in line {
            let index = entry.index;
            T::add_products(&mut values[index], &factors, &entry.value);
            if SPARSE {
                marks[index / 64] |= 1 << (index % 64);
            }
        }
    }

    /// Each vector's inner product with a line.
    #[inline(always)]
    pub fn dot(&self, line: &[Entry<T>]) -> [T; N] {
        let mut sums = [T::ZERO; N];
        for entry in line {
            T::add_products(&mut sums, &self.values[entry.index], &entry.value);
        }
        sums
    }

    /// Visits the nonzeros in `from..to` upward. The visitor may add to later entries.
    #[inline(always)]
    pub fn ascend<const SPARSE: bool>(
        &mut self,
        from: usize,
        to: usize,
        mut visit: impl FnMut(&mut Self, usize, [T; N]),
    ) {
        let mut visit = |work: &mut Self, index: usize| match clean(work.values[index]) {
            Some(values) => visit(work, index, values),
            None => work.values[index] = [T::ZERO; N],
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
        mut visit: impl FnMut(&mut Self, usize, [T; N]),
    ) {
        let mut visit = |work: &mut Self, index: usize| {
            if let Some(values) = clean(work.take(index)) {
                visit(work, index, values);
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

    /// Shows the first vector's nonzeros below `to` to a visitor that adds nothing, and with `TAKE`
    /// leaves all zero. A full vector's are found 64 at a time, with no branch to guess wrong.
    #[inline(always)]
    pub fn collect<const SPARSE: bool, const TAKE: bool>(
        &mut self,
        to: usize,
        mut visit: impl FnMut(usize, [T; N]),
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
                if !SPARSE || values[bit][0].exceeds(T::noise()) {
                    self.done += 3;
                    visit(64 * word + bit, values[bit]);
                }
                if SPARSE && TAKE {
                    values[bit] = [T::ZERO; N];
                }
            }
            if !SPARSE && TAKE {
                values.fill([T::ZERO; N]);
            }
        }
    }
}

/// The values with 0 for those that are noise, unless all are.
#[inline(always)]
fn clean<T: Real, const N: usize>(mut values: [T; N]) -> Option<[T; N]> {
    let mut any = false;
    for value in &mut values {
        let counts = value.exceeds(T::noise());
        any |= counts;
        if N > 1 && !counts {
            *value = T::ZERO;
        }
    }
    any.then_some(values)
}

/// A bit for each of up to 64 entries of the first vector that is more than noise.
#[inline(always)]
fn nonzeros<T: Real, const N: usize>(values: &[[T; N]]) -> u64 {
    let bits = |values: &[[T; N]]| {
        let shifted = |bits: u64, it: &[T; N]| 2 * bits + u64::from(it[0].exceeds(T::noise()));
        values.iter().rev().fold(0, shifted)
    };
    let (bytes, rest) = values.as_chunks::<8>();
    bytes
        .iter()
        .rev()
        .fold(bits(rest), |word, byte| word << 8 | bits(byte))
}
