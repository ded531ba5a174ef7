//! A run of Kustova's method as published, in the terms of her lemmas.

use crate::choice::UnboundedTest;
use crate::method::{Method, Options};
use crate::model::{Answer, Outcome, Problem, Var};
use crate::number::{Rational, Value};
use crate::record::{Detail, Label, Quantity, Record, TableKind};
use crate::study::claims::data::{Data, Form};
use crate::study::claims::runs::Lab;

pub(super) fn published(reading: UnboundedTest) -> Options {
    Options {
        as_published: true,
        unbounded_test: Some(reading),
        ..Options::new(Method::Kustova)
    }
}

/// A run with the test for unboundedness that is kinder to the paper.
pub(super) struct Replay<'p> {
    problem: &'p Problem,
    pub answer: Answer,
    /// The start, step 1, and the pivots.
    pub records: Vec<Record>,
}

/// A step that makes one row active and releases another.
#[derive(Clone, Copy)]
pub(super) struct Activation<'r> {
    pub before: &'r Record,
    pub after: &'r Record,
    pub active: &'r Var,
    pub released: &'r Var,
}

impl<'p> Replay<'p> {
    pub fn new(lab: &Lab, problem: &'p Problem) -> Option<Self> {
        Data::of(problem, Form::Covering)?;
        let (answer, records) =
            lab.record(problem, &published(UnboundedTest::Generous), Detail::Path)?;
        Some(Self {
            problem,
            answer,
            records,
        })
    }

    /// The same, if the run meets no tie. The paper leaves some ties open, and no verdict is to
    /// rest on how they are broken.
    pub fn without_ties(lab: &Lab, problem: &'p Problem) -> Option<Self> {
        let is_clear = |Record { decision, .. }: &Record| {
            is_alone(decision.contenders.iter().map(|it| (&it.value, it.chosen)))
                && is_alone(decision.quotients.iter().map(|it| (&it.ratio, it.chosen)))
        };
        Self::new(lab, problem).filter(|replay| replay.records.iter().all(is_clear))
    }

    /// The problem's optimal value, whatever the method made of it.
    pub fn optimal_value(&self) -> Option<&Rational> {
        let truth = match &self.answer.outcome {
            Outcome::Refuted(refutation) => &refutation.truth,
            outcome => outcome,
        };
        match truth {
            Outcome::Optimal(optimum) => Some(&optimum.objective),
            _ => None,
        }
    }

    /// The steps, from step 1 on.
    pub fn steps(&self) -> impl Iterator<Item = Activation<'_>> {
        self.records.windows(2).filter_map(|pair| {
            let exchange = &pair[1].decision.exchange;
            Some(Activation {
                before: &pair[0],
                after: &pair[1],
                active: exchange.leave.only()?,
                released: exchange.enter.only()?,
            })
        })
    }

    /// The steps after step 1, up to the first that makes a bound active.
    pub fn row_pivots(&self) -> Vec<Activation<'_>> {
        let pivots = self.steps().skip(1);
        pivots.take_while(|step| self.is_row(step.active)).collect()
    }

    /// Whether this is one of the problem's rows, and so neither a bound nor the artificial row.
    pub fn is_row(&self, variable: &Var) -> bool {
        let n = self.problem.variables().len();
        (n..n + self.problem.rows().len()).contains(&variable.id)
    }

    pub fn is_expansion(&self, step: &Activation) -> bool {
        step.released.id < self.problem.variables().len()
    }

    pub fn least_dimension(&self) -> usize {
        usize::min(self.problem.rows().len(), self.problem.variables().len())
    }
}

/// Whether no other entry has the value of the chosen one.
fn is_alone<T: PartialEq>(entries: impl Iterator<Item = (T, bool)>) -> bool {
    let (chosen, others): (Vec<_>, Vec<_>) = entries.partition(|(_, chosen)| *chosen);
    let is_tied = |value: &T| others.iter().any(|(other, _)| other == value);
    !chosen.iter().any(|(value, _)| is_tied(value))
}

/// The paper's k.
pub(super) fn counter(record: &Record) -> Option<&Rational> {
    entry(record, &TableKind::Counters, &Quantity::Letter("k").into())?.as_rational()
}

pub(super) fn multiplier<'r>(record: &'r Record, row: &Var) -> Option<&'r Value> {
    entry(record, &TableKind::SlotMultipliers, &row.into())
}

fn entry<'r>(record: &'r Record, vector: &TableKind, column: &Label) -> Option<&'r Value> {
    let table = record.table(vector)?;
    let place = table.columns.iter().position(|label| label == column)?;
    table.rows.first()?.cells.get(place)
}
