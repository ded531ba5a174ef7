//! What the columns of one entry imply for the dual values, and those for the other columns.

use super::{Interval, Presolver};
use crate::linalg::Entry;
use crate::model::Place;

/// A variable that occurs in one row alone, and can move its sum one way without end. No dual value
/// can make that a gain.
#[derive(Clone, Copy)]
pub(super) struct Outlet {
    variable: usize,
    entry: f64,
}

/// The way in which an outlet moves its row's sum.
#[derive(Clone, Copy)]
enum Way {
    Down,
    Up,
}

impl Way {
    fn sign(self) -> f64 {
        match self {
            Self::Down => -1.0,
            Self::Up => 1.0,
        }
    }
}

/// A row's cheapest outlets so far, one for each way. A reduction may since have closed them.
pub(super) type Outlets = [Option<Outlet>; 2];

impl Presolver<'_> {
    /// What it costs to move the sum by 1, which is infinite if this is no outlet.
    fn toll(&self, row: usize, outlet: Option<Outlet>, way: Way) -> f64 {
        let Some(Outlet { variable, entry }) = outlet else {
            return f64::INFINITY;
        };
        let rate = way.sign() * entry;
        let is_open = self.bounds[variable].times(rate).upper.is_infinite();
        if is_open && self.matrix.columns[variable] == [row as u32] {
            self.costs[variable] / rate
        } else {
            f64::INFINITY
        }
    }

    /// Notes the only entry of a column.
    pub(super) fn offer_outlet(&mut self, variable: usize, entry: &Entry<f64>) {
        let (row, entry) = (entry.index, entry.value);
        let outlet = Some(Outlet { variable, entry });
        for way in [Way::Down, Way::Up] {
            let known = self.outlets[row][way as usize];
            if self.toll(row, outlet, way) < self.toll(row, known, way) {
                (self.outlets[row][way as usize], self.stale_rows[row]) = (outlet, true);
            }
        }
    }

    /// The bound at which a variable can rest, if its reduced cost has one sign for all dual values
    /// that the other variables' outlets allow.
    pub(super) fn dominated(&self, variable: usize, column: &[Entry<f64>]) -> Option<Place> {
        let mut reduced = Interval {
            lower: self.costs[variable],
            upper: self.costs[variable],
        };
        for &Entry { index: row, value } in column {
            let toll = |way: Way| {
                let outlet = self.outlets[row][way as usize];
                self.toll(row, outlet.filter(|it| it.variable != variable), way)
            };
            let prices = Interval {
                lower: -toll(Way::Down),
                upper: toll(Way::Up),
            };
            reduced = reduced.plus(prices.times(-value));
            if reduced.lower.is_infinite() && reduced.upper.is_infinite() {
                return None;
            }
        }
        let bounds = self.bounds[variable];
        if reduced.lower >= 0.0 && bounds.lower.is_finite() {
            Some(Place::Lower)
        } else {
            (reduced.upper <= 0.0 && bounds.upper.is_finite()).then_some(Place::Upper)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::trial::{Removed, Trial};
    use crate::Status;
    use crate::number::ratio;

    /// Two equations, each of which can be missed at a price of 2 either way. So no dual value is
    /// beyond ±2, and z is worth 2·1 + 2·3 at most.
    fn examined(cost_of_z: &str, more: &str) -> Trial {
        let text = format!(
            "min\n {cost_of_z} z + 2 p + 2 q + 2 r + 2 s\nst\n z + p - q = 4\n 3 z + r - s = 6\n\
            {more}\nend"
        );
        Trial::new(&text, |presolver| presolver.examine_column(0))
    }

    #[test]
    fn a_column_that_is_dearer_than_the_outlets_rests() {
        examined("9", "").assert_optimum(Removed::variables(1), ratio(20, 1));
        // In a tie, any z up to 2 is as good.
        examined("8", "").assert_optimum(Removed::variables(1), ratio(20, 1));
        // z = 2 costs 14, and leaves p = 2.
        examined("7", "").assert_optimum(Removed::NOTHING, ratio(18, 1));
    }

    #[test]
    fn a_column_that_pays_for_the_outlets_goes_to_its_far_bound() {
        // z = 5 gains 45, with q = 1 and s = 9.
        examined("-9", "bounds\n z <= 5").assert_optimum(Removed::variables(1), ratio(-25, 1));
        examined("-9", "").assert_status(Removed::NOTHING, Status::Unbounded);
    }

    #[test]
    fn a_bounded_variable_is_no_outlet() {
        // So z does not rest, but is substituted. z = 3 costs 27, with p = 1 and s = 3.
        let substituted = Removed {
            rows: 1,
            variables: 1,
        };
        examined("9", "bounds\n p <= 1").assert_optimum(substituted, ratio(35, 1));
    }

    #[test]
    fn a_contradiction_elsewhere_is_still_proved() {
        let trial = examined("9", "u + v <= 1\n u + 2 v - z >= 3");
        trial.assert_status(Removed::variables(1), Status::Infeasible);
    }

    #[test]
    fn a_variable_is_not_its_own_outlet() {
        let text = "min\n p + 3 x + 3 y\nst\n p + x + y >= 4\n x - y <= 1\nend";
        let trial = Trial::new(text, |presolver| {
            assert!(
                presolver
                    .dominated(0, presolver.lp.columns.line(0))
                    .is_none()
            )
        });
        trial.assert_optimum(Removed::NOTHING, ratio(4, 1));
    }
}
