//! The runs that claims are read off.

use super::Finding;
use crate::method::{Attendant, Choice, Options, Pivot, Steering};
use crate::model::{Answer, Problem};
use crate::number::{Operations, Selection, count_operations};
use crate::record::{Detail, Offer, Record};
use crate::solver::{SolveError, Solver};
use std::cell::OnceCell;
use std::ops::ControlFlow;

/// Makes the runs of one check. A run that fails gives `None`, as a condition that is not met
/// does, but its error is kept, and overrules whatever the check then finds.
#[derive(Default)]
pub(super) struct Lab {
    error: OnceCell<SolveError>,
}

impl Lab {
    pub fn finding(check: impl FnOnce(&Self) -> Option<Finding>) -> Finding {
        let lab = Self::default();
        let finding = check(&lab);
        match lab.error.into_inner() {
            Some(error) => Finding::Error(error.to_string()),
            None => finding.into(),
        }
    }

    fn keep(&self, result: Result<Answer, SolveError>) -> Option<Answer> {
        result
            .map_err(|error| self.error.get_or_init(|| error))
            .ok()
    }

    pub fn answer(&self, problem: &Problem, options: &Options) -> Option<Answer> {
        self.keep(Solver::new(problem, options).run())
    }

    /// A run's answer and its arithmetic.
    pub fn counted(&self, problem: &Problem, options: &Options) -> Option<(Answer, Operations)> {
        let solver = Solver::new(problem, options);
        let (result, operations) = count_operations(|| solver.run_selected(Selection::Counting));
        Some((self.keep(result)?, operations))
    }

    /// A run's answer and its records, the start first.
    pub fn record(
        &self,
        problem: &Problem,
        options: &Options,
        detail: Detail,
    ) -> Option<(Answer, Vec<Record>)> {
        let mut log = Log::new(detail, Steering::None);
        let answer = self.keep(Solver::new(problem, options).attendant(&mut log).run())?;
        Some((answer, log.records))
    }

    /// The last record of a run that ends with its script, and the pivots that could follow.
    pub fn after_script(
        &self,
        problem: &Problem,
        options: &Options,
    ) -> Option<(Record, Vec<Pivot>)> {
        let mut log = Log::new(Detail::Path, Steering::Guarded);
        self.keep(Solver::new(problem, options).attendant(&mut log).run())?;
        Some((log.records.pop()?, log.offered))
    }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::method::Method;

    #[test]
    fn a_run_that_fails_is_not_taken_for_a_condition_unmet() {
        let problem = Problem::maximize([("x", 1)])
            .at_most("cap", [("x", 1)], 1)
            .build()
            .unwrap();
        let mut options = Options::new(Method::Primal);
        options.pivots = vec![Pivot::new("cap", "x")];
        let finding = Lab::finding(|lab| lab.answer(&problem, &options).and(None));
        assert!(matches!(finding, Finding::Error(_)), "{finding:?}");
    }
}
