//! A run, one [`Step`] at a time.
//!
//! Every method has steps of the same shape, so renderers and checkers are written once. They go to
//! an [`Observer`] as they happen, and are not built when there is none.

mod derive;
mod edited;
mod state;
mod step;

pub use crate::record::{Detail, Side};
pub use crate::wording::Layout;
pub use state::{Dictionary, DictionaryRow, Named, State, Table, TableRow};
pub use step::{Candidate, Ratio, Step};

use std::ops::ControlFlow;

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
