//! An answer, for people.

use super::page::{Block, Cell, Grid, text};
use super::{conflict, json, ranges};
use crate::model::{Answer, Infeasibility, Outcome, Phrase, Problem, Refutation, Row, Sense, say};
use crate::number::Rational;
use crate::study::conflict::Conflict;
use crate::study::ranges::Ranges;
use crate::wording::verdict;
use std::io::{self, Write};

/// A list of more values than this leaves out its zeros.
const SHORT_LIST: usize = 20;

/// An answer in the names of its problem, to be written as text or JSON.
///
/// ```
/// use pivotrace::{Options, Problem, render::AnswerReport, solve};
///
/// let problem = Problem::maximize([("x", 1)]).at_most("cap", [("x", 2)], 3).build()?;
/// let answer = solve(&problem, &Options::default())?;
/// assert!(AnswerReport::new(&problem, &answer).to_text().contains("objective: 3/2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct AnswerReport<'a> {
    pub(super) problem: &'a Problem,
    pub(super) answer: &'a Answer,
    duals: bool,
    pub(super) decimals: Option<u32>,
    pub(super) ranges: Option<&'a Ranges>,
    pub(super) conflict: Option<&'a Conflict>,
    activities: bool,
}

pub(super) struct Activity {
    pub sum: Rational,
    /// `None` for a row with no bound.
    pub slack: Option<Rational>,
}

impl<'a> AnswerReport<'a> {
    /// The report of an answer to this problem.
    pub fn new(problem: &'a Problem, answer: &'a Answer) -> Self {
        Self {
            problem,
            answer,
            duals: false,
            decimals: None,
            ranges: None,
            conflict: None,
            activities: false,
        }
    }

    /// Whether the text shows the dual values and reduced costs. JSON always has them.
    pub fn duals(self, duals: bool) -> Self {
        Self { duals, ..self }
    }

    /// Shows each fraction rounded to this many places as well.
    pub fn decimals(self, decimals: Option<u32>) -> Self {
        Self { decimals, ..self }
    }

    /// Adds the sensitivity ranges of this answer.
    pub fn ranges(self, ranges: Option<&'a Ranges>) -> Self {
        Self { ranges, ..self }
    }

    /// Adds a conflict, which in the text takes the place of the answer's own multipliers.
    pub fn conflict(self, conflict: Option<&'a Conflict>) -> Self {
        Self { conflict, ..self }
    }

    /// Whether an optimum shows each row's sum, and its slack to the nearer of its bounds.
    pub fn activities(self, activities: bool) -> Self {
        Self { activities, ..self }
    }

    /// By row, if they are wanted and there is an optimum.
    pub(super) fn row_activities(&self) -> Option<Vec<Activity>> {
        let optimum = self.answer.optimum().filter(|_| self.activities)?;
        let sums = self.problem.activities(&optimum.primal);
        let activity = |(row, sum): (&Row, Rational)| {
            let bounds = [&row.bounds.lower, &row.bounds.upper].into_iter().flatten();
            Activity {
                slack: bounds.map(|bound| (bound - &sum).abs()).min(),
                sum,
            }
        };
        Some(self.problem.rows().iter().zip(sums).map(activity).collect())
    }

    /// The status, the objective and the values, as aligned text.
    pub fn to_text(&self) -> String {
        let Answer {
            outcome,
            iterations,
            ..
        } = self.answer;
        let mut head = format!("status: {}\n", outcome.status());
        if let Outcome::Optimal(optimum) = outcome {
            head += &format!("objective: {}\n", self.shown(&optimum.objective));
        }
        head += &format!("iterations: {iterations}\n");
        match self.blocks() {
            blocks if blocks.is_empty() => head,
            blocks => format!("{head}\n{}", text::page(&blocks)),
        }
    }

    pub(super) fn headline(&self) -> Phrase {
        match (self.answer.optimum(), self.problem.sense()) {
            (Some(it), Sense::Maximize) => {
                say!("The maximum is {value}.", value = self.shown(&it.objective))
            }
            (Some(it), Sense::Minimize) => {
                say!("The minimum is {value}.", value = self.shown(&it.objective))
            }
            (None, _) if self.answer.status().is_proven() => say!(
                "The problem is {status}.",
                status = self.answer.status().to_string()
            ),
            (None, _) => say!(
                "The status is {status}.",
                status = self.answer.status().to_string()
            ),
        }
    }

    /// All but the status and the objective.
    pub(super) fn blocks(&self) -> Vec<Block> {
        let (outcome, mut blocks) = (&self.answer.outcome, Vec::new());
        if self.answer.optimum().is_none() {
            blocks.push(Block::Prose(verdict(self.problem, outcome)));
        }
        blocks.extend(match self.conflict {
            Some(conflict) => conflict::blocks(self.problem, conflict),
            None => self.evidence(outcome),
        });
        if let Some(activities) = self.row_activities().filter(|it| !it.is_empty()) {
            let mut table = Grid::table(["row", "activity", "slack"]).left(1..3);
            for (row, Activity { sum, slack }) in self.problem.rows().iter().zip(&activities) {
                let slack = slack.as_ref().map(|it| self.shown(it)).unwrap_or_default();
                table.push([Cell::name(&row.name), self.shown(sum).into(), slack.into()]);
            }
            blocks.push(table.into());
        }
        if let Some(ranges) = self.ranges {
            blocks.extend(ranges::blocks(self.problem, ranges, self.decimals));
        }
        blocks
    }

    /// Writes one JSON object, which [`certificate`](crate::certificate) can check again once it is
    /// read back.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write_answer(self, "", out)?;
        out.write_all(b"\n")
    }

    pub(super) fn evidence(&self, outcome: &Outcome) -> Vec<Block> {
        match outcome {
            Outcome::Optimal(optimum) if self.duals => {
                let mut blocks = self.by_variable(&[
                    ("value", &optimum.primal),
                    ("reduced cost", &optimum.reduced_costs),
                ]);
                blocks.extend(self.by_row("dual value", &optimum.dual));
                blocks
            }
            Outcome::Optimal(optimum) => self.by_variable(&[("value", &optimum.primal)]),
            Outcome::Infeasible(Infeasibility::Farkas(multipliers)) => {
                self.by_row("multiplier", multipliers)
            }
            Outcome::Unbounded(proof) => {
                self.by_variable(&[("point", &proof.primal), ("ray", &proof.ray)])
            }
            Outcome::Refuted(refutation) => self.refutation(refutation),
            Outcome::Infeasible(_) | Outcome::Cycling(_) | Outcome::Limit(_) => Vec::new(),
        }
    }

    fn refutation(&self, refutation: &Refutation) -> Vec<Block> {
        let Refutation { point, truth, .. } = refutation;
        let mut blocks = Vec::new();
        if let Some(point) = point {
            blocks.extend(self.by_variable(&[("claimed", point)]));
        }
        let status = say!(
            "The true status is {status}.",
            status = truth.status().to_string()
        );
        blocks.push(Block::Prose(status.then(verdict(self.problem, truth))));
        blocks.extend(self.evidence(truth));
        blocks
    }

    fn by_variable(&self, columns: &[(&str, &[Rational])]) -> Vec<Block> {
        let names = self
            .problem
            .variables()
            .iter()
            .map(|variable| &variable.name);
        self.listing("variable", names.collect(), columns)
    }

    fn by_row(&self, title: &str, values: &[Rational]) -> Vec<Block> {
        let names = self.problem.rows().iter().map(|row| &row.name);
        self.listing("row", names.collect(), &[(title, values)])
    }

    /// A table with a row for each name, and a column for each titled vector.
    fn listing(
        &self,
        kind: &str,
        names: Vec<&String>,
        columns: &[(&str, &[Rational])],
    ) -> Vec<Block> {
        let titles = columns.iter().map(|(title, _)| *title);
        let mut table = Grid::table([kind].into_iter().chain(titles)).left(1..=columns.len());
        for (index, name) in names.iter().enumerate() {
            let values = || columns.iter().map(|(_, vector)| &vector[index]);
            if names.len() <= SHORT_LIST || !values().all(Rational::is_zero) {
                table.push(
                    [Cell::name(name)]
                        .into_iter()
                        .chain(values().map(|it| self.shown(it).into())),
                );
            }
        }

        let shown = table.rows.len() - 1;
        let mut blocks = Vec::new();
        if shown > 0 {
            blocks.push(table.into());
        }
        if shown < names.len() {
            let other = if shown == 0 { "" } else { "other " };
            blocks.push(Block::Prose(say!(
                "Every {other}{kind} has 0.",
                other,
                kind
            )));
        }
        blocks
    }

    fn shown(&self, number: &Rational) -> Phrase {
        Phrase::with_places(number, self.decimals)
    }
}
