//! The runs that claims are read off.

use crate::method::{Attendant, Choice, Options, Pivot, Steering};
use crate::model::{Answer, Problem};
use crate::record::{Detail, Offer, Record};
use crate::solver::Solver;
use std::ops::ControlFlow;

/// A run's answer; `None` if the method refuses the problem.
pub(super) fn answer(problem: &Problem, options: &Options) -> Option<Answer> {
    Solver::new(problem, options).run().ok()
}

/// A run's answer and its records, the start first.
pub(super) fn record(
    problem: &Problem,
    options: &Options,
    detail: Detail,
) -> Option<(Answer, Vec<Record>)> {
    let mut log = Log::new(detail, Steering::None);
    let answer = Solver::new(problem, options).attendant(&mut log).run();
    Some((answer.ok()?, log.records))
}

/// The last record of a run that ends with its script, and the pivots that could follow.
pub(super) fn after_script(problem: &Problem, options: &Options) -> Option<(Record, Vec<Pivot>)> {
    let mut log = Log::new(Detail::Path, Steering::Guarded);
    let solver = Solver::new(problem, options).attendant(&mut log);
    solver.run().ok()?;
    Some((log.records.pop()?, log.offered))
}

/// Keeps the records. If it steers, it stops the run at the first choice.
struct Log {
    detail: Detail,
    steering: Steering,
    records: Vec<Record>,
    offered: Vec<Pivot>,
}

impl Log {
    fn new(detail: Detail, steering: Steering) -> Self {
        Self {
            detail,
            steering,
            records: Vec::new(),
            offered: Vec::new(),
        }
    }
}

impl Attendant for Log {
    fn detail(&self) -> Option<Detail> {
        Some(self.detail)
    }

    fn observe(&mut self, record: Record) -> ControlFlow<()> {
        self.records.push(record);
        ControlFlow::Continue(())
    }

    fn steering(&self) -> Steering {
        self.steering
    }

    fn choose(&mut self, offers: &[Offer]) -> Choice {
        self.offered = offers.iter().map(|it| Pivot::of(&it.exchange)).collect();
        Choice::Stop
    }
}
