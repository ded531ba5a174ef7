//! An answer, for people.

use super::page::{Block, Cell, Grid, counted, text, with_decimal};
use super::{json, ranges};
use crate::model::{Answer, Bounds, Infeasibility, Limit, Outcome, Problem, Refutation};
use crate::number::Rational;
use crate::study::ranges::Ranges;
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
        let mut blocks = self.evidence(outcome);
        if !matches!(outcome, Outcome::Optimal(_)) {
            blocks.insert(0, Block::Prose(verdict(self.problem, outcome)));
        }
        let ranges = self
            .ranges
            .map(|it| ranges::to_text(self.problem, it, self.decimals));
        std::iter::once(head)
            .chain(blocks.iter().map(text::block))
            .chain(ranges)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// Writes one JSON object, which [`certificate`](crate::certificate) can check again once it is read back.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write_answer(self, "", out)?;
        out.write_all(b"\n")
    }

    /// The end of a trace: the verdict in a sentence, then its evidence.
    pub(crate) fn blocks(&self) -> Vec<Block> {
        let Answer {
            outcome,
            iterations,
            ..
        } = self.answer;
        let heading = Block::Heading(format!(
            "Result: {}, after {}",
            outcome.status(),
            counted(*iterations, "step")
        ));
        let prose = self
            .answer
            .reason
            .iter()
            .cloned()
            .chain([verdict(self.problem, outcome)])
            .map(Block::Prose);
        std::iter::once(heading)
            .chain(prose)
            .chain(self.evidence(outcome))
            .collect()
    }

    fn evidence(&self, outcome: &Outcome) -> Vec<Block> {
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

    fn refutation(&self, Refutation { point, truth, .. }: &Refutation) -> Vec<Block> {
        let mut blocks = point
            .as_ref()
            .map(|point| self.by_variable(&[("claimed", point)]))
            .unwrap_or_default();
        blocks.push(Block::Prose(format!(
            "The true status is {}. {}",
            truth.status(),
            verdict(self.problem, truth)
        )));
        blocks.extend(self.evidence(truth));
        blocks
    }

    fn by_variable(&self, columns: &[(&str, &[Rational])]) -> Vec<Block> {
        self.listing(
            "variable",
            self.problem
                .variables()
                .iter()
                .map(|variable| &variable.name)
                .collect(),
            columns,
        )
    }

    fn by_row(&self, title: &str, values: &[Rational]) -> Vec<Block> {
        self.listing(
            "row",
            self.problem.rows().iter().map(|row| &row.name).collect(),
            &[(title, values)],
        )
    }

    fn listing(
        &self,
        kind: &str,
        names: Vec<&String>,
        columns: &[(&str, &[Rational])],
    ) -> Vec<Block> {
        let is_shown = |&index: &usize| {
            names.len() <= SHORT_LIST || columns.iter().any(|(_, it)| !it[index].is_zero())
        };
        let row = |index: usize| {
            let values = columns
                .iter()
                .map(move |(_, values)| self.shown(&values[index]));
            std::iter::once(Cell::name(names[index])).chain(values)
        };
        let header = std::iter::once(kind).chain(columns.iter().map(|(title, _)| *title));
        let grid = Grid::table(header)
            .left(1..=columns.len())
            .with_rows((0..names.len()).filter(is_shown).map(row));
        let shown = grid.rows.len() - 1;
        let rest = format!(
            "Every {}{kind} has 0.",
            if shown == 0 { "" } else { "other " }
        );
        (shown > 0)
            .then(|| grid.into())
            .into_iter()
            .chain((shown < names.len()).then_some(Block::Prose(rest)))
            .collect()
    }

    fn shown(&self, number: &Rational) -> Cell {
        match self.decimals {
            Some(places) => Cell::with_places(number, places),
            None => Cell::with_decimal(&number.clone().into()),
        }
    }
}

/// What an outcome means, in a sentence or two.
pub(crate) fn verdict(problem: &Problem, outcome: &Outcome) -> String {
    let crossed = |kind: &str, name: &str, Bounds { lower, upper }: &Bounds| {
        let [lower, upper] = [lower, upper].map(|bound| bound.clone().unwrap_or_default());
        format!(
            "No point is feasible: {kind} {name} has the lower bound {lower}, above its upper bound {upper}."
        )
    };
    match outcome {
        Outcome::Optimal(optimum) => {
            format!(
                "The optimal value is {}.",
                with_decimal(&optimum.objective.clone().into())
            )
        }
        Outcome::Infeasible(Infeasibility::Farkas(_)) => {
            "No point is feasible: these multiples of the rows add up \
            to an inequality that cannot hold within the variables' bounds."
                .to_owned()
        }
        Outcome::Infeasible(Infeasibility::CrossedVariable(index)) => crossed(
            "variable",
            &problem.variables()[*index].name,
            &problem.variables()[*index].bounds,
        ),
        Outcome::Infeasible(Infeasibility::CrossedRow(index)) => crossed(
            "row",
            &problem.rows()[*index].name,
            &problem.rows()[*index].bounds,
        ),
        Outcome::Unbounded(_) => {
            "From this point, the ray stays feasible and improves the objective without end."
                .to_owned()
        }
        Outcome::Cycling(cycle) => format!(
            "The basis held {} returns after step {}: a cycle of {}, which would repeat for ever.",
            if cycle.start == 0 {
                "at the start".to_owned()
            } else {
                format!("after step {}", cycle.start)
            },
            cycle.start + cycle.length,
            counted(cycle.length, "step")
        ),
        Outcome::Limit(limit) => format!("The run stopped with no answer: {}.", cause(*limit)),
        Outcome::Refuted(refutation) => {
            format!(
                "The conclusion is false: {}.",
                refutation.reason.trim_end_matches('.')
            )
        }
    }
}

fn cause(limit: Limit) -> &'static str {
    match limit {
        Limit::Iterations => "it reached the limit on iterations",
        Limit::Time => "its time ran out",
        Limit::Cancelled => "it was cancelled",
        Limit::Size => "its numbers outgrew the bound on a run as published",
        Limit::Stalled => "the published method has no step to make here, and no conclusion",
    }
}
