//! A run in which a person picks the pivots.
//!
//! ```
//! use pivotrace::study::{generate::beale, session::Session};
//! use pivotrace::{Method, Options, Status, trace::Detail};
//!
//! let (problem, options) = (beale(), Options::new(Method::Primal));
//! let mut session = Session::new(&problem, &options, Detail::Full)?;
//! assert!(session.choose("x2:s1").is_err());
//! session.choose("x1:s2")?;
//! session.finish()?;
//! assert_eq!(session.answer().map(|answer| answer.status()), Some(Status::Optimal));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod choice;
mod replay;

use crate::model::{Answer, Problem};
use crate::trace::{Detail, Step};
use crate::{Move, Options, SolveError};
use replay::{Decision, Replay, Turn};

/// Why a request was not carried out. The session stays as it was.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SessionError {
    /// The choice is not a valid pivot, for the reason given.
    #[error("{0}")]
    Invalid(String),
    /// There is no pivot left to make.
    #[error("The run is over.")]
    Over,
    /// No choice has been made yet.
    #[error("There is nothing to undo.")]
    AtStart,
    /// The method failed.
    #[error(transparent)]
    Failed(#[from] SolveError),
}

/// A run that waits at each pivot. No guard overrules a choice, so a person may go round a cycle.
///
/// A method cannot be paused, so each choice replays the run from its start.
#[derive(Debug)]
pub struct Session<'a> {
    problem: &'a Problem,
    options: &'a Options,
    detail: Detail,
    steps: Vec<Step>,
    turn: Turn,
    history: Vec<Fork>,
}

/// A decision, and what stood before it.
#[derive(Debug)]
struct Fork {
    decision: Decision,
    steps: usize,
    turn: Turn,
}

impl<'a> Session<'a> {
    /// Runs a method up to its first choice, keeping this much of each state.
    pub fn new(
        problem: &'a Problem,
        options: &'a Options,
        detail: Detail,
    ) -> Result<Self, SolveError> {
        let (steps, turn) = Replay {
            problem,
            options,
            detail,
            known: 0,
        }
        .run(Vec::new())?;
        Ok(Self {
            problem,
            options,
            detail,
            steps,
            turn,
            history: Vec::new(),
        })
    }

    /// The problem being solved.
    pub fn problem(&self) -> &'a Problem {
        self.problem
    }

    /// The method and its settings.
    pub fn options(&self) -> &'a Options {
        self.options
    }

    /// The start, then the steps so far.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The pivots that are valid now; none if the run is over.
    pub fn moves(&self) -> &[Move] {
        match &self.turn {
            Turn::Open(moves) => moves,
            Turn::Over(_) => &[],
        }
    }

    /// The checked answer, once the run is over.
    pub fn answer(&self) -> Option<&Answer> {
        match &self.turn {
            Turn::Open(_) => None,
            Turn::Over(answer) => Some(answer),
        }
    }

    /// Makes a pivot, given as `ENTER:LEAVE`, as `ENTER LEAVE`, by its place among the
    /// [`moves`](Self::moves) from 1 up, or by a name that only one of them has.
    pub fn choose(&mut self, choice: &str) -> Result<(), SessionError> {
        self.ensure_open()?;
        let index = choice::resolve(self, choice.trim())?;
        self.decide(Decision::Take(index))
    }

    /// Lets the method's rule make one step.
    pub fn follow_rule(&mut self) -> Result<(), SessionError> {
        self.decide(Decision::Defer)
    }

    /// Lets the method's rule, and its guard, make all the steps that are left.
    pub fn finish(&mut self) -> Result<(), SessionError> {
        self.decide(Decision::Finish)
    }

    /// The step that the method's rule would make; `None` if it would end the run instead.
    pub fn hint(&self) -> Result<Option<Step>, SessionError> {
        self.preview(Decision::Defer)
    }

    /// Takes back the last choice, or the whole of a [`finish`](Self::finish).
    pub fn undo(&mut self) -> Result<(), SessionError> {
        let fork = self.history.pop().ok_or(SessionError::AtStart)?;
        self.steps.truncate(fork.steps);
        self.turn = fork.turn;
        Ok(())
    }

    fn decide(&mut self, decision: Decision) -> Result<(), SessionError> {
        let (steps, turn) = self.after(decision)?;
        self.history.push(Fork {
            decision,
            steps: self.steps.len(),
            turn: std::mem::replace(&mut self.turn, turn),
        });
        self.steps.extend(steps);
        Ok(())
    }

    fn preview(&self, decision: Decision) -> Result<Option<Step>, SessionError> {
        Ok(self.after(decision)?.0.into_iter().next())
    }

    /// The steps that a decision leads to, up to the next choice.
    fn after(&self, decision: Decision) -> Result<(Vec<Step>, Turn), SessionError> {
        self.ensure_open()?;
        let Self {
            problem,
            options,
            detail,
            ..
        } = *self;
        let decisions = self
            .history
            .iter()
            .map(|fork| fork.decision)
            .chain([decision]);
        Ok(Replay {
            problem,
            options,
            detail,
            known: self.steps.len(),
        }
        .run(decisions.collect())?)
    }

    fn ensure_open(&self) -> Result<(), SessionError> {
        if self.answer().is_some() {
            Err(SessionError::Over)
        } else {
            Ok(())
        }
    }
}
