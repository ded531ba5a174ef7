//! A run along a list of decisions, up to the first choice that the list does not cover.

use crate::model::{Answer, Problem};
use crate::trace::{Detail, Observer, Step};
use crate::{Choice, Move, Options, PivotRule, SolveError, Solver};
use std::ops::ControlFlow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Decision {
    /// The move of this index.
    Take(usize),
    /// The rule's move.
    Defer,
    /// The rule's moves from here on.
    Finish,
}

/// Where a replay ends.
#[derive(Debug)]
pub(super) enum Turn {
    Open(Vec<Move>),
    Over(Answer),
}

pub(super) struct Replay<'a> {
    pub problem: &'a Problem,
    pub options: &'a Options,
    pub detail: Detail,
    /// How many states, the start included, the caller has already.
    pub known: usize,
}

impl Replay<'_> {
    /// The states that are new, and what follows them.
    pub fn run(&self, decisions: Vec<Decision>) -> Result<(Vec<Step>, Turn), SolveError> {
        let mut script = Script {
            decisions: decisions.into_iter(),
            finishing: false,
            offered: None,
        };
        let mut tail = Tail {
            skip: self.known,
            detail: self.detail,
            steps: Vec::new(),
        };
        let answer = Solver::new(self.problem, self.options)
            .observer(&mut tail)
            .pivot_rule(&mut script)
            .run()?;
        Ok((
            tail.steps,
            script.offered.map_or(Turn::Over(answer), Turn::Open),
        ))
    }
}

struct Script {
    decisions: std::vec::IntoIter<Decision>,
    finishing: bool,
    /// The moves at which the decisions ran out.
    offered: Option<Vec<Move>>,
}

impl PivotRule for Script {
    fn choose(&mut self, moves: &[Move]) -> Choice {
        let decision = self.decisions.next();
        self.finishing |= decision == Some(Decision::Finish);
        match decision {
            Some(Decision::Take(index)) => Choice::Take(index),
            None if !self.finishing => {
                self.offered = Some(moves.to_vec());
                Choice::Stop
            }
            _ => Choice::Defer,
        }
    }

    fn is_guarded(&self) -> bool {
        self.finishing
    }
}

/// Keeps the steps after the first few, and has no dictionary built for those.
struct Tail {
    skip: usize,
    detail: Detail,
    steps: Vec<Step>,
}

impl Observer for Tail {
    fn detail(&self) -> Detail {
        if self.skip > 0 {
            Detail::Path
        } else {
            self.detail
        }
    }

    fn observe(&mut self, step: Step) -> ControlFlow<()> {
        match self.skip {
            0 => self.steps.push(step),
            _ => self.skip -= 1,
        }
        ControlFlow::Continue(())
    }
}
