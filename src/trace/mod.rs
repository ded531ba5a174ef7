//! The record of a run, one [`Step`] at a time.
//!
//! Every method writes the same record, so renderers and checkers are written once. Steps go to an
//! [`Observer`] as they happen, and are not built when there is none.

mod state;
mod step;

pub use state::{Dictionary, DictionaryRow, Layout, Named, State, Table, TableRow};
pub use step::{Candidate, Ratio, Side, Step};

use std::ops::ControlFlow;

/// How much of each state an observer wants.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// The pivots, their reasons, the values and the method's own vectors.
    Path,
    /// Also the dictionary and the method's own matrices.
    #[default]
    Full,
    /// Also the multiplier matrices.
    Multipliers,
}

/// Watches a run.
pub trait Observer {
    /// How much to build for each step.
    fn detail(&self) -> Detail {
        Detail::Full
    }

    /// Receives the starting state as step 0, then each step. `Break` cancels the run.
    ///
    /// A problem with crossed bounds is answered before any method starts, with no call.
    fn observe(&mut self, step: Step) -> ControlFlow<()>;
}

/// An observer that keeps every step.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Recorder {
    /// The starting state, then the steps, so that a step's number is its index.
    pub steps: Vec<Step>,
    detail: Detail,
}

impl Recorder {
    /// A recorder that asks for this much of each state.
    pub fn new(detail: Detail) -> Self {
        Self {
            steps: Vec::new(),
            detail,
        }
    }
}

impl Observer for Recorder {
    fn detail(&self) -> Detail {
        self.detail
    }

    fn observe(&mut self, step: Step) -> ControlFlow<()> {
        self.steps.push(step);
        ControlFlow::Continue(())
    }
}
