//! Rows that are multiples of each other, and columns that are.

use super::Presolver;
use super::matrix::Matrix;
use super::postsolve::{Reduction, Twins};
use crate::linalg::{Entry, Packed};
use crate::model::Place;
use rustc_hash::FxHashMap;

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

/// One of a family of parallel columns.
#[derive(Clone, Copy)]
struct Member {
    variable: usize,
    /// To the family's first column.
    ratio: f64,
    /// Its cost for as much as that column gives.
    price: f64,
}

fn is_moderate(ratio: f64) -> bool {
    (1.0 / WIDEST_RATIO..=WIDEST_RATIO).contains(&ratio.abs())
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
            && is_moderate(ratio)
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

/// For each line, whether another may have the same indices, in any order. Empty ones do not count.
fn suspects(patterns: impl Iterator<Item = impl Iterator<Item = usize>>) -> Vec<bool> {
    let scatter = |index: usize| {
        let bits = (index as u64 + 1).wrapping_mul(GOLDEN);
        (bits ^ bits >> 32).wrapping_mul(GOLDEN)
    };
    let (mut firsts, mut is_suspect) = (FxHashMap::default(), Vec::new());
    for (line, indices) in patterns.enumerate() {
        let hash = indices.map(scatter).reduce(u64::wrapping_add);
        let first = hash.map_or(line, |hash| *firsts.entry(hash).or_insert(line));
        is_suspect.push(first != line);
        is_suspect[first] |= first != line;
    }
    is_suspect
}

impl Presolver<'_> {
    pub(super) fn join_parallel_lines(&mut self) {
        self.join_parallel_rows(&self.suspect_rows());
        self.join_parallel_columns(&self.suspect_columns());
    }

    /// The rows that may be parallel, without the variables that they have to themselves. The
    /// others are empty.
    fn suspect_rows(&self) -> Packed<f64> {
        let Matrix { rows, columns, .. } = &self.matrix;
        let is_shared = |entry: &&Entry<f64>| columns[entry.index].len() > 1;
        let shared = rows.iter().map(|row| row.iter().filter(is_shared));
        let is_suspect = suspects(shared.clone().map(|row| row.map(|it| it.index)));
        let (mut lines, mut line) = (Packed::default(), Vec::new());
        for (row, is_suspect) in shared.zip(is_suspect) {
            if is_suspect {
                line.extend(row.cloned());
                line.sort_unstable_by_key(|it| it.index);
            }
            lines.push_line(line.drain(..));
        }
        lines
    }

    /// The columns that may be parallel. The others are empty.
    fn suspect_columns(&self) -> Packed<f64> {
        let Matrix { rows, columns, .. } = &self.matrix;
        let patterns = columns.iter().map(|it| it.iter().map(|&row| row as usize));
        let (is_suspect, mut lines) = (suspects(patterns), Packed::default());
        for row in rows {
            lines.push_line(row.iter().filter(|it| is_suspect[it.index]).cloned());
        }
        lines.transposed(columns.len())
    }

    /// Where two rows are parallel but for a slack each, one is taken from the other. That leaves a
    /// row of two variables at most, which the other reductions remove.
    fn join_parallel_rows(&mut self, rows: &Packed<f64>) {
        for Multiple {
            earlier,
            later,
            ratio,
        } in multiples(rows)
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

    /// Parallel columns at one price become one. Of two at different prices, the dearer rests on a
    /// bound if the cheaper can stand in for it without limit.
    fn join_parallel_columns(&mut self, columns: &Packed<f64>) {
        let mut multiples = multiples(columns);
        multiples.sort_by_key(|it| it.earlier);
        for family in multiples.chunk_by(|a, b| a.earlier == b.earlier) {
            let member = |variable: usize, ratio: f64| Member {
                variable,
                ratio,
                price: self.costs[variable] / ratio,
            };
            let mut members = vec![member(family[0].earlier, 1.0)];
            members.extend(family.iter().map(|it| member(it.later, it.ratio)));
            members.sort_by(|a, b| a.price.total_cmp(&b.price));
            members.dedup_by(|later, kept| self.join_at_one_price(kept, *later));
            self.undercut(members.iter(), 1.0);
            self.undercut(members.iter().rev(), -1.0);
        }
    }

    /// Tells whether the two have become one, which `kept` then is.
    fn join_at_one_price(&mut self, kept: &mut Member, mut gone: Member) -> bool {
        if !are_same(kept.price, gone.price)
            || !is_moderate(gone.ratio / kept.ratio)
            || self.is_exhausted()
        {
            return false;
        }
        // A slack stays, since its row needs it.
        let own_row = gone.variable.checked_sub(self.lp.structurals());
        if own_row.is_some_and(|row| self.live_rows[row]) {
            std::mem::swap(kept, &mut gone);
        }
        self.join(kept.variable, gone.variable, gone.ratio / kept.ratio);
        true
    }

    /// The members come in the order of what it costs to raise their sum (`sign` 1) or to lower it
    /// (−1). After one that can do so without limit, the others are not needed for it.
    fn undercut<'m>(&mut self, members: impl Iterator<Item = &'m Member>, sign: f64) {
        let mut is_undercut = false;
        for member in members {
            let (variable, rate) = (member.variable, sign * member.ratio);
            if !self.live_variables[variable] || self.is_exhausted() {
                continue;
            }
            let reach = self.bounds[variable].times(rate);
            if is_undercut && reach.lower.is_finite() {
                let place = if rate > 0.0 {
                    Place::Lower
                } else {
                    Place::Upper
                };
                self.fix(variable, place);
            }
            is_undercut |= reach.upper.is_infinite();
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
    use super::super::trial::{Removed, Trial};
    use crate::Status;
    use crate::number::ratio;

    fn joined(text: &str) -> Trial {
        Trial::new(text, |presolver| presolver.join_parallel_lines())
    }

    // In each of these, x + 2 y ≤ 4 and 3 x + y ≤ 6 meet at (8/5, 6/5).

    #[test]
    fn of_two_parallel_rows_the_tighter_holds() {
        for rows in [
            "x + 2 y <= 4\n 3 x + 6 y <= 15",
            "x + 2 y <= 5\n - 3 x - 6 y >= -12",
        ] {
            let text = format!("max\n x + y\nst\n {rows}\n 3 x + y <= 6\nend");
            joined(&text).assert_optimum(Removed::rows(1), ratio(14, 5));
        }
    }

    #[test]
    fn parallel_rows_that_contradict_each_other_stay() {
        let trial = joined("max\n x + y\nst\n x + 2 y <= 4\n 3 x + 6 y >= 15\nend");
        assert_eq!(
            (trial.removed.rows, trial.status()),
            (0, Status::Infeasible)
        );
    }

    #[test]
    fn parallel_columns_at_the_same_price_become_one() {
        // z is a further 2·x, and neither can reach 8/5 alone.
        let text = "max\n x + y + 2 z\nst\n x + 2 y + 2 z <= 4\n 3 x + y + 6 z <= 6\n\
            bounds\n x <= 1\n z <= 0.5\nend";
        joined(text).assert_optimum(Removed::variables(1), ratio(14, 5));
    }

    #[test]
    fn a_dearer_parallel_column_rests() {
        let text = "max\n x + y + z\nst\n x + 2 y + 2 z <= 4\n 3 x + y + 6 z <= 6\nend";
        joined(text).assert_optimum(Removed::variables(1), ratio(14, 5));
    }

    #[test]
    fn a_family_is_sorted_out_whichever_member_comes_first() {
        // A unit of x's column gains 1/2 through w and v, and 1 through x and z. But w comes first.
        let text = "max\n w + x + y + 2 z + 2 v\nst\n 2 w + x + 2 y + 2 z + 4 v <= 4\n\
            6 w + 3 x + y + 6 z + 12 v <= 6\nbounds\n w <= 1\n x <= 1\n v <= 1\nend";
        joined(text).assert_optimum(Removed::variables(3), ratio(14, 5));
    }

    #[test]
    fn opposite_columns_that_gain_together_are_a_ray() {
        let text = "max\n 2 x + y - z\nst\n x + 2 y - z <= 4\n 3 x + y - 3 z <= 6\nend";
        joined(text).assert_status(Removed::NOTHING, Status::Unbounded);
    }
}
