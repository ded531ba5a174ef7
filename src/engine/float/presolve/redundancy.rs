//! Rows that hold wherever the others do.

use super::{Interval, Presolver, TOLERANCE};
use crate::linalg::Entry;

/// A variable's bound, and the row that implies it unless it is its own.
#[derive(Clone, Copy)]
struct Limit {
    value: f64,
    source: Option<u32>,
}

#[derive(Clone, Copy)]
struct Limits {
    lower: Limit,
    upper: Limit,
}

impl Presolver<'_> {
    /// Removes each row whose slack cannot reach its bounds, by the bounds that other rows put on
    /// its variables.
    pub(super) fn drop_redundant_rows(&mut self) {
        let limits = self.limits();
        for row in 0..self.lp.height {
            if self.is_exhausted() {
                return;
            }
            let slack = self.lp.structurals() + row;
            if self.live_rows[row] && self.live_variables[slack] && self.is_redundant(row, &limits)
            {
                self.substitute(row, slack, None);
            }
        }
    }

    /// The tightest bounds that any one row implies.
    fn limits(&mut self) -> Vec<Limits> {
        let own = |value| Limit {
            value,
            source: None,
        };
        let bounds = self.bounds.iter().map(|it| Limits {
            lower: own(it.lower),
            upper: own(it.upper),
        });
        let mut limits: Vec<Limits> = bounds.collect();
        for row in 0..self.lp.height {
            let activity = self.activity(row);
            if !activity.implies_bounds() {
                continue;
            }
            let source = Some(row as u32);
            for &Entry { index, value } in &self.matrix.rows[row] {
                let implied = activity.implied(self.rhs[row], value, self.bounds[index]);
                let Limits { lower, upper } = &mut limits[index];
                if implied.lower > lower.value {
                    (lower.value, lower.source) = (implied.lower, source);
                }
                if implied.upper < upper.value {
                    (upper.value, upper.source) = (implied.upper, source);
                }
            }
        }
        limits
    }

    /// A row vouches neither for itself nor, once it is gone, for another.
    fn is_redundant(&self, row: usize, limits: &[Limits]) -> bool {
        let slack = self.lp.structurals() + row;
        let usable = |limit: Limit, own: f64| match limit.source.map(|it| it as usize) {
            Some(source) if source != row && self.live_rows[source] => limit.value,
            _ => own,
        };
        // The slack's entry is −1, so it is the others' sum less the right-hand side.
        let mut range = Interval {
            lower: -self.rhs[row],
            upper: -self.rhs[row],
        };
        for entry in self.matrix.rows[row].iter().filter(|it| it.index != slack) {
            let (own, limits) = (self.bounds[entry.index], limits[entry.index]);
            let bounds = Interval {
                lower: usable(limits.lower, own.lower),
                upper: usable(limits.upper, own.upper),
            };
            range = range.plus(bounds.times(entry.value));
        }
        let allowed = self.bounds[slack];
        range.lower >= allowed.lower - TOLERANCE && range.upper <= allowed.upper + TOLERANCE
    }
}

#[cfg(test)]
mod tests {
    use super::super::trial::{Removed, Trial};
    use crate::Status;
    use crate::number::ratio;

    /// The first two rows keep each of x, y, u and v at 1 or less, and meet the objective at
    /// x = u = 1.
    fn thinned(objective: &str, rows: &str) -> Trial {
        let text = format!(
            "max\n 2 x + y + 2 u + v {objective}\nst\n x + y = 1\n u + v = 1\n {rows}\nend"
        );
        Trial::new(&text, |presolver| presolver.drop_redundant_rows())
    }

    #[test]
    fn a_row_goes_if_the_bounds_that_others_imply_keep_it() {
        thinned("", "x + 2 u <= 4").assert_optimum(Removed::rows(1), ratio(4, 1));
        // It may be tight at the optimum.
        thinned("", "x + 2 u <= 3").assert_optimum(Removed::rows(1), ratio(4, 1));
        // Here x = 1 leaves u = 1/2.
        thinned("", "x + 2 u <= 2").assert_optimum(Removed::NOTHING, ratio(7, 2));
    }

    #[test]
    fn two_rows_do_not_vouch_for_each_other() {
        let trial = thinned("+ t", "t <= 5\n 2 t <= 10");
        trial.assert_optimum(Removed::rows(1), ratio(9, 1));
    }

    #[test]
    fn with_no_optimum_the_proof_does_without_the_row() {
        let trial = thinned("", "x + 2 u <= 4\n x + u - y - v = 3");
        assert!(trial.removed.rows == 1 && trial.status() == Status::Infeasible);
        let trial = thinned("+ t", "x + 2 u - t <= 4");
        trial.assert_status(Removed::rows(1), Status::Unbounded);
    }
}
