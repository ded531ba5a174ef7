//! Choosing pivots from outside a method: by a script, or by a rule of the user's own.

use crate::number::{Rational, Value};
use crate::record::{Exchange, Offer, Standing};
use std::fmt;

/// A pivot by name, written `ENTER:LEAVE`. A set of names is joined by `+`, and a side with no
/// variable is empty.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Pivot {
    /// What enters the basis.
    pub enter: String,
    /// What leaves it.
    pub leave: String,
}

impl Pivot {
    /// The pivot `enter:leave`.
    pub fn new(enter: impl Into<String>, leave: impl Into<String>) -> Self {
        Self {
            enter: enter.into(),
            leave: leave.into(),
        }
    }

    /// Reads `ENTER:LEAVE`; `None` if there is no colon.
    pub fn parse(text: &str) -> Option<Self> {
        text.split_once(':')
            .map(|(enter, leave)| Self::new(enter.trim(), leave.trim()))
    }

    /// The offer that this names. A name may hold a colon, so failing all else the two sides are
    /// read as one text.
    pub(crate) fn find_in(&self, offers: &[Offer]) -> Option<usize> {
        let find = |is_meant: &dyn Fn(&Exchange) -> bool| {
            offers.iter().position(|it| is_meant(&it.exchange))
        };
        let whole = self.to_string();
        find(&|it| Self::of(it) == *self)
            .or_else(|| {
                find(&|it| it.enter.is_written(&self.enter) && it.leave.is_written(&self.leave))
            })
            .or_else(|| find(&|it| Self::of(it).to_string() == whole))
    }

    pub(crate) fn of(exchange: &Exchange) -> Self {
        Self::new(exchange.enter.to_string(), exchange.leave.to_string())
    }
}

impl fmt::Display for Pivot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.enter, self.leave)
    }
}

/// A pivot that the method could make now.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// What would enter and leave.
    pub pivot: Pivot,
    /// What makes it a candidate, as a negative number: the reduced cost of a minimisation in a
    /// primal method, and minus the violation in a dual one.
    pub rate: Value,
    /// The length of the step.
    pub ratio: Value,
    /// The size of the pivot element.
    pub element: Rational,
    /// How far the phase's objective would move toward its optimum.
    pub gain: Value,
    /// What the method's own rule makes of it.
    pub standing: Standing,
}

impl Move {
    pub(crate) fn of(offer: &Offer) -> Self {
        Self {
            pivot: Pivot::of(&offer.exchange),
            rate: offer.rate.clone(),
            ratio: offer.ratio.clone(),
            element: offer.element.clone(),
            gain: offer.gain.clone(),
            standing: offer.standing,
        }
    }
}

/// A [`PivotRule`](crate::PivotRule)'s decision.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// Make the move of this index. An index out of range defers.
    Take(usize),
    /// Leave this step to the method's own rule.
    Defer,
    /// End the run, as cancelled.
    Stop,
}
