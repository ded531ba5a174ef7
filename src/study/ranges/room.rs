//! The ratio test of a range: how far one number can be shifted, either way.

use crate::model::Bounds;
use crate::number::{Rational, int};
use std::cmp::Ordering;

/// The least and the greatest shift δ allowed. `None` is infinite.
#[derive(Default)]
pub(super) struct Room {
    pub down: Option<Shift>,
    pub up: Option<Shift>,
}

/// An end of a [`Room`].
#[derive(Clone)]
pub(super) struct Shift {
    pub by: Rational,
    /// The member that allows no more.
    pub member: usize,
}

impl Room {
    /// Requires `slack + slope·δ ≥ 0`, for a slack that is ≥ 0. That bounds δ by −slack / slope:
    /// from below if the slope is positive, and from above if it is negative. In a tie, the earlier
    /// member keeps the end.
    pub fn require(&mut self, slack: &Rational, slope: &Rational, member: usize) {
        let end = match slope.sign() {
            Ordering::Less => &mut self.up,
            Ordering::Equal => return,
            Ordering::Greater => &mut self.down,
        };
        if let Some(best) = end
            && (best.by.is_zero() || is_far(slack, slope, &best.by))
        {
            return;
        }
        let by = -(slack / slope);
        if end.as_ref().is_none_or(|best| by.abs() < best.by.abs()) {
            *end = Some(Shift { by, member });
        }
    }

    /// Requires `value + slope·δ` to stay within bounds.
    pub fn confine(&mut self, value: &Rational, slope: &Rational, bounds: &Bounds, member: usize) {
        if let Some(lower) = &bounds.lower {
            self.require(&(value - lower), slope, member);
        }
        if let Some(upper) = &bounds.upper {
            self.require(&(upper - value), &-slope, member);
        }
    }

    /// Multiplies both ends by a positive number.
    pub fn stretch(&mut self, factor: &Rational) {
        for end in [&mut self.down, &mut self.up].into_iter().flatten() {
            end.by *= factor;
        }
    }
}

/// Whether the numbers' lengths alone show |slack / slope| > |best|, which saves a long division.
fn is_far(slack: &Rational, slope: &Rational, best: &Rational) -> bool {
    // Each of the three logarithms is off by less than 1.
    !slack.is_zero() && rough_log2(slack) - rough_log2(slope) - rough_log2(best) >= 3
}

fn rough_log2(number: &Rational) -> i64 {
    int::bits(&number.top()) as i64 - int::bits(&number.bottom()) as i64
}
