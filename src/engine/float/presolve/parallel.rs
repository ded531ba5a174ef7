//! Rows that are multiples of each other, and columns that are.

use super::Presolver;
use super::matrix::Matrix;
use super::postsolve::{Reduction, Twins};
use crate::linalg::{Entry, Packed};
use crate::model::Place;
use rustc_hash::{FxHashMap, FxHashSet};

/// Two numbers are the same if they differ by this share of their size.
const SAME: f64 = 1e-13;
/// Lines whose sizes differ more are left alone, since joining them would spoil the scaling.
const WIDEST_RATIO: f64 = 1e3;
/// An odd factor that scatters the bits of a hash.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// A line that is `ratio` times an earlier one.
struct Multiple {
    earlier: usize,
    later: usize,
    ratio: f64,
}

fn are_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= SAME * a.abs()
}

/// Pairs each line with the first of its direction. The entries of each must be in order.
fn multiples(lines: &Packed<f64>) -> Vec<Multiple> {
    let (mut firsts, mut found) = (FxHashMap::default(), Vec::new());
    for (later, line) in lines.lines().enumerate().filter(|(_, it)| !it.is_empty()) {
        let mix = |hash: u64, entry: &Entry<f64>| {
            let rounded = ((entry.value / line[0].value) as f32).to_bits();
            (hash.rotate_left(23) ^ (u64::from(rounded) << 32 | entry.index as u64))
                .wrapping_mul(GOLDEN)
        };
        let earlier = *firsts.entry(line.iter().fold(0, mix)).or_insert(later);
        let first = lines.line(earlier);
        let ratio = line[0].value / first[0].value;
        let agree = |(a, b): (&Entry<f64>, &Entry<f64>)| {
            a.index == b.index && are_same(ratio * a.value, b.value)
        };
        if earlier != later
            && (1.0 / WIDEST_RATIO..=WIDEST_RATIO).contains(&ratio.abs())
            && first.len() == line.len()
            && first.iter().zip(line).all(agree)
        {
            found.push(Multiple {
                earlier,
                later,
                ratio,
            });
        }
    }
    found
}

/// Whether two lines may have the same indices, in any order. Empty ones do not count.
fn may_repeat(patterns: impl Iterator<Item = impl Iterator<Item = usize>>) -> bool {
    let scatter = |index: usize| {
        let bits = (index as u64 + 1).wrapping_mul(GOLDEN);
        (bits ^ bits >> 32).wrapping_mul(GOLDEN)
    };
    let mut seen = FxHashSet::default();
    patterns
        .filter_map(|indices| indices.map(scatter).reduce(u64::wrapping_add))
        .any(|hash| !seen.insert(hash))
}

impl Presolver<'_> {
    pub(super) fn join_parallel_lines(&mut self) {
        let Matrix { rows, columns, .. } = &self.matrix;
        let is_shared = |&column: &usize| columns[column].len() > 1;
        let patterns = rows.iter().map(|row| row.iter().map(|it| it.index));
        let (before, mut sorted) = (self.record.len(), None);
        if may_repeat(patterns.map(|indices| indices.filter(is_shared))) {
            self.join_parallel_rows(sorted.insert(self.columns()));
        }
        let columns = self.matrix.columns.iter();
        if may_repeat(columns.map(|rows| rows.iter().map(|&it| it as usize))) {
            let sorted = sorted.filter(|_| self.record.len() == before);
            self.join_parallel_columns(&sorted.unwrap_or_else(|| self.columns()));
        }
    }

    fn columns(&self) -> Packed<f64> {
        let mut columns = Packed::default();
        let rows = self.matrix.rows.iter().map(Vec::as_slice);
        columns.set_transpose(rows.enumerate(), self.lp.width());
        columns
    }

    /// Where two rows are parallel but for a slack each, one is taken from the other. That leaves a
    /// row of two variables at most, which the other reductions remove.
    fn join_parallel_rows(&mut self, columns: &Packed<f64>) {
        let mut rows = Packed::default();
        let shared = columns.lines().enumerate().filter(|(_, it)| it.len() > 1);
        rows.set_transpose(shared, self.lp.height);
        for Multiple {
            earlier,
            later,
            ratio,
        } in multiples(&rows)
        {
            let length = rows.line(later).len();
            let slacks =
                [earlier, later].map(|row| self.matrix.rows[row].len().checked_sub(length));
            match slacks {
                _ if length < 2 => {}
                [Some(0), Some(0 | 1)] => self.combine(later, earlier, -ratio),
                [Some(1), Some(0)] => self.combine(earlier, later, -1.0 / ratio),
                [Some(1), Some(1)] => {
                    self.combine(later, earlier, -ratio);
                    self.examine_row(later);
                    // The rows contradict each other. Each needs its slack to itself.
                    if self.live_rows[later] {
                        self.combine(later, earlier, ratio);
                    }
                }
                _ => {}
            }
        }
    }

    fn combine(&mut self, row: usize, source: usize, factor: f64) {
        let entries = self.matrix.rows[source].clone();
        self.matrix.add_to_row(row, factor, &entries);
        self.rhs[row] += factor * self.rhs[source];
        (self.activities[row], self.stale_rows[row]) = (None, true);
        self.record.push(
            Reduction::Combine {
                row,
                source,
                factor,
            },
            &[],
            &[],
        );
    }

    /// Parallel columns with costs in the same ratio become one. With other costs, the dearer rests
    /// on a bound if the cheaper can stand in for it without limit.
    fn join_parallel_columns(&mut self, columns: &Packed<f64>) {
        for Multiple {
            earlier,
            later,
            ratio,
        } in multiples(columns)
        {
            if self.matrix.effort > self.most_effort() {
                return;
            }
            // A slack stays, since its row needs it.
            let own_row = later.checked_sub(self.lp.structurals());
            let (kept, gone, ratio) = if own_row.is_some_and(|row| self.live_rows[row]) {
                (later, earlier, 1.0 / ratio)
            } else {
                (earlier, later, ratio)
            };
            if !self.live_variables[kept] || !self.live_variables[gone] {
                continue;
            }
            if are_same(ratio * self.costs[kept], self.costs[gone]) {
                self.join(kept, gone, ratio);
            } else if let Some(place) = self.undercut(gone, kept, ratio) {
                self.fix(gone, place);
            } else if let Some(place) = self.undercut(kept, gone, 1.0 / ratio) {
                self.fix(kept, place);
            }
        }
    }

    /// The bound on which a variable can rest, whose column is `ratio` times its rival's.
    fn undercut(&self, variable: usize, rival: usize, ratio: f64) -> Option<Place> {
        let (own, rivals) = (self.bounds[variable], self.bounds[rival].times(1.0 / ratio));
        if self.costs[variable] > ratio * self.costs[rival] {
            (own.lower.is_finite() && rivals.upper.is_infinite()).then_some(Place::Lower)
        } else {
            (own.upper.is_finite() && rivals.lower.is_infinite()).then_some(Place::Upper)
        }
    }

    fn join(&mut self, kept: usize, gone: usize, ratio: f64) {
        let twins = Twins {
            kept,
            gone,
            ratio,
            kept_bounds: self.bounds[kept],
            gone_bounds: self.bounds[gone],
        };
        self.record.push(Reduction::Join(twins), &[], &[]);
        self.live_variables[gone] = false;
        self.matrix.take_column(gone, &mut self.column);
        let sum = twins.kept_bounds.plus(twins.gone_bounds.times(ratio));
        self.set_bounds(kept, sum);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::float::{Scaling, first_guess};
    use crate::engine::judge::{Judge, Ruling};
    use crate::format::parse_lp;
    use crate::method::{Options, Run};
    use crate::model::Outcome;
    use crate::number::ratio;

    /// How many rows and variables one search removes, and what the first guess proves.
    fn joined(text: &str) -> ([usize; 2], Outcome) {
        let (problem, options) = (parse_lp(text).unwrap(), Options::default());
        let mut run = Run::new(&options, None);
        let lp = Scaling::new(&problem).doubles(run.clock).unwrap();
        let mut presolver = Presolver::new(&lp);
        presolver.join_parallel_lines();
        let gone = |live: &[bool]| live.iter().filter(|is_live| !**is_live).count();
        let counts = [
            &presolver.live_rows,
            &presolver.live_variables[..lp.structurals()],
        ]
        .map(gone);
        let guess = first_guess(&lp, &mut run).unwrap();
        match Judge::new(&problem).rule(&guess, &mut run).unwrap() {
            Ruling::Proven(settled) => (counts, settled.proven.into_outcome()),
            Ruling::Rejected { .. } => panic!("the first guess is wrong"),
        }
    }

    fn optimum(text: &str) -> ([usize; 2], crate::Rational) {
        match joined(text) {
            (counts, Outcome::Optimal(optimum)) => (counts, optimum.objective),
            (_, other) => panic!("{}", other.status()),
        }
    }

    // In each of these, x + 2 y ≤ 4 and 3 x + y ≤ 6 meet at (8/5, 6/5).

    #[test]
    fn of_two_parallel_rows_the_tighter_holds() {
        for rows in [
            "x + 2 y <= 4\n 3 x + 6 y <= 15",
            "x + 2 y <= 5\n - 3 x - 6 y >= -12",
        ] {
            let text = format!("max\n x + y\nst\n {rows}\n 3 x + y <= 6\nend");
            assert_eq!(optimum(&text), ([1, 0], ratio(14, 5)));
        }
    }

    #[test]
    fn parallel_rows_that_contradict_each_other_stay() {
        let (counts, outcome) = joined("max\n x + y\nst\n x + 2 y <= 4\n 3 x + 6 y >= 15\nend");
        assert!(counts[0] == 0 && matches!(outcome, Outcome::Infeasible(_)));
    }

    #[test]
    fn parallel_columns_at_the_same_price_become_one() {
        // z is a further 2·x, and neither can reach 8/5 alone.
        let text = "max\n x + y + 2 z\nst\n x + 2 y + 2 z <= 4\n 3 x + y + 6 z <= 6\n\
            bounds\n x <= 1\n z <= 0.5\nend";
        assert_eq!(optimum(text), ([0, 1], ratio(14, 5)));
    }

    #[test]
    fn a_dearer_parallel_column_rests() {
        let text = "max\n x + y + z\nst\n x + 2 y + 2 z <= 4\n 3 x + y + 6 z <= 6\nend";
        assert_eq!(optimum(text), ([0, 1], ratio(14, 5)));
    }

    #[test]
    fn opposite_columns_that_gain_together_are_a_ray() {
        let text = "max\n 2 x + y - z\nst\n x + 2 y - z <= 4\n 3 x + y - 3 z <= 6\nend";
        assert!(matches!(joined(text), ([0, 0], Outcome::Unbounded(_))));
    }
}
