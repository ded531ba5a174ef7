//! A problem's matrix read by columns.

use super::Problem;
use crate::number::Rational;

/// For each variable, the rows it occurs in, in order.
pub(crate) struct Columns<'p> {
    starts: Vec<usize>,
    entries: Vec<(usize, &'p Rational)>,
}

impl<'p> Columns<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        static UNSET: Rational = Rational::ZERO;
        let mut starts = vec![0; problem.variables().len() + 1];
        for term in problem.rows().iter().flat_map(|row| &row.terms) {
            starts[term.variable + 1] += 1;
        }
        for variable in 1..starts.len() {
            starts[variable] += starts[variable - 1];
        }
        let mut entries = vec![(0, &UNSET); starts[starts.len() - 1]];
        let mut next = starts.clone();
        for (index, row) in problem.rows().iter().enumerate() {
            for term in &row.terms {
                entries[next[term.variable]] = (index, &term.coefficient);
                next[term.variable] += 1;
            }
        }
        Self { starts, entries }
    }

    /// Each row's index with the variable's coefficient in it.
    pub fn of(
        &self,
        variable: usize,
    ) -> impl ExactSizeIterator<Item = (usize, &'p Rational)> + Clone {
        self.entries[self.starts[variable]..self.starts[variable + 1]]
            .iter()
            .copied()
    }
}
