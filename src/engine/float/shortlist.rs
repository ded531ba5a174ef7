//! The dual method's choice of a row: the greatest violation² / weight.
//!
//! In a large sparse problem thousands of rows are violated, and a pivot changes a few. So the best
//! are kept on a short list, which only a changed row can join.

use super::real::Real;
use super::state::{Basic, Simplex};
use super::vector::Vector;

/// The list is kept if there are this many violated rows to each one that a pivot changes.
const ROWS_TO_A_CHANGE: f64 = 8.0;
const LEAST_ROWS: usize = 200;

pub(super) struct Shortlist<T> {
    positions: Vec<usize>,
    is_listed: Vec<bool>,
    /// No other row has a higher score, if there are any on the list.
    cutoff: T,
}

/// Whether a row is violated, and its score is more than this.
#[inline]
fn beats<T: Real>(basic: &Basic<T>, tolerance: T, score: T) -> bool {
    let violation = basic.violation();
    violation > tolerance && violation * violation > score * basic.weight
}

fn score<T: Real>(basic: &Basic<T>) -> T {
    basic.violation() * basic.violation() / basic.weight
}

impl<T: Real> Shortlist<T> {
    pub fn new(height: usize) -> Self {
        Self {
            positions: Vec::new(),
            is_listed: vec![false; height],
            cutoff: T::ZERO,
        }
    }

    /// Any row may have changed.
    pub fn forget(&mut self) {
        for position in self.positions.drain(..) {
            self.is_listed[position] = false;
        }
    }

    /// The rows of these nonzeros have changed.
    pub fn review(&mut self, simplex: &Simplex<T>, changed: &Vector<T>) {
        if 2 * (changed.nonzeros.len() + self.positions.len()) > simplex.suspects.len() {
            self.forget();
        }
        if self.positions.is_empty() {
            return;
        }
        for position in changed.nonzeros.iter().map(|it| it.index) {
            if beats(&simplex.basics[position], simplex.tolerance, self.cutoff)
                && !std::mem::replace(&mut self.is_listed[position], true)
            {
                self.positions.push(position);
            }
        }
    }

    pub fn best(&mut self, simplex: &mut Simplex<T>) -> Option<usize> {
        // Ties with the cutoff must stay, whatever rounding does.
        let (basics, floor) = (&simplex.basics, T::of(0.999) * self.cutoff);
        self.positions.retain(|&position| {
            self.is_listed[position] = beats(&basics[position], simplex.tolerance, floor);
            self.is_listed[position]
        });
        if self.positions.is_empty() {
            let changes = simplex.column.density.0 * simplex.lp.height as f64;
            if simplex.suspects.len() < LEAST_ROWS + (ROWS_TO_A_CHANGE * changes) as usize {
                return best_suspect(simplex);
            }
            self.refill(simplex);
        }
        simplex.work += 5 * self.positions.len();
        let scored = self
            .positions
            .iter()
            .map(|&it| (it, score(&simplex.basics[it])));
        let higher = |best: (usize, T), it: (usize, T)| if it.1 > best.1 { it } else { best };
        scored.reduce(higher).map(|(position, _)| position)
    }

    fn refill(&mut self, simplex: &mut Simplex<T>) {
        simplex.work += 13 * simplex.suspects.len();
        let mut scored = Vec::with_capacity(simplex.suspects.len());
        each_violated(simplex, |position, basic| {
            scored.push((position, score(basic)))
        });
        let Some(end) = scored.len().checked_sub(1) else {
            return;
        };
        let last = end.min(2 * scored.len().isqrt());
        scored.select_nth_unstable_by(last, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        self.cutoff = scored[last].1;
        for &(position, _) in &scored[..=last] {
            self.positions.push(position);
            self.is_listed[position] = true;
        }
    }
}

fn best_suspect<T: Real>(simplex: &mut Simplex<T>) -> Option<usize> {
    let (mut best, mut best_score, tolerance) = (None, T::ZERO, simplex.tolerance);
    simplex.work += 3 * simplex.suspects.len();
    each_violated(simplex, |position, basic| {
        if beats(basic, tolerance, best_score) {
            (best, best_score) = (Some(position), score(basic));
        }
    });
    best
}

/// Reads all the suspects, and drops those that are within their bounds.
#[inline]
fn each_violated<T: Real>(simplex: &mut Simplex<T>, mut visit: impl FnMut(usize, &Basic<T>)) {
    let mut index = 0;
    while let Some(&position) = simplex.suspects.get(index) {
        let basic = &mut simplex.basics[position];
        if basic.violation() > simplex.tolerance {
            visit(position, basic);
            index += 1;
        } else {
            basic.listed = false;
            simplex.suspects.swap_remove(index);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::float::{Scaling, slack_basis};
    use crate::format::parse_lp;
    use crate::method::{Clock, unmonitored};

    #[test]
    fn the_list_chooses_as_well_as_a_search_of_all_rows() {
        const HEIGHT: usize = 1000;
        let rows: String = (0..HEIGHT)
            .map(|i| format!("x >= {}\n", 1 + i % 37))
            .collect();
        let problem = parse_lp(&format!("min\n x\nst\n{rows}end")).unwrap();
        let clock = Clock::of_study("", &unmonitored);
        let lp = Scaling::new(&problem).doubles(clock).unwrap();
        let mut simplex = Simplex::new(&lp, slack_basis(&lp), clock).unwrap();
        simplex.compute_values();
        let (mut shortlist, mut changed) = (Shortlist::new(HEIGHT), Vector::new(HEIGHT));
        let mut listed = 0;
        while let Some(best) = shortlist.best(&mut simplex) {
            let violated = simplex.basics.iter().filter(|it| it.violation() > 0.0);
            assert_eq!(
                score(&simplex.basics[best]),
                violated.map(score).fold(0.0, f64::max)
            );
            listed += usize::from(!shortlist.positions.is_empty());

            // The row is mended, and another becomes more or less urgent.
            simplex.basics[best].value = simplex.basics[best].bounds.lower;
            let other = (HEIGHT as f64 * (simplex.jitter() - 1.0)) as usize;
            simplex.basics[other].weight = (simplex.jitter() - 1.0) * 2.0;
            changed.clear();
            changed.push(other, 1.0);
            shortlist.review(&simplex, &changed);
        }
        assert!(listed > HEIGHT / 2 && simplex.basics.iter().all(|it| it.violation() <= 0.0));
    }
}
