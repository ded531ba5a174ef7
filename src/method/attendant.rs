//! Whoever watches a run, or steers it, or both.

use super::{Choice, Pivot};
use crate::record::{Detail, Offer, Record};
use std::ops::ControlFlow;

/// A run's one contact with the outside. A user's observer and pivot rule are one, and so are
/// `verify`, `step` and `compare`.
pub(crate) trait Attendant {
    /// How much to build of the next state; `None` if no records are wanted.
    fn detail(&self) -> Option<Detail>;

    /// Receives the start, then each step. `Break` cancels the run.
    fn observe(&mut self, record: Record) -> ControlFlow<()>;

    fn steering(&self) -> Steering {
        Steering::None
    }

    /// Chooses among the valid moves, of which there is at least one.
    fn choose(&mut self, _offers: &[Offer]) -> Choice {
        Choice::Defer
    }

    /// The pivot that it will look for next. A method with too many moves to list adds this one.
    fn wish(&self) -> Option<Pivot> {
        None
    }
}

/// Whether an attendant chooses the pivots.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Steering {
    None,
    /// It does, until the cycle guard takes over.
    Guarded,
    /// It does, even round a cycle.
    ByHand,
}

impl Steering {
    pub fn guarded_if(is_guarded: bool) -> Self {
        if is_guarded {
            Self::Guarded
        } else {
            Self::ByHand
        }
    }
}
