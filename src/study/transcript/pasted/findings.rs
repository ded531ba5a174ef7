//! From the verdicts on pasted work to its report.

use super::conventions::{Content, Function};
use super::grid::Title;
use super::pivots::{self, Judgement};
use super::rows::Exchange;
use super::system::System;
use super::tableau::{Place, Tableau};
use super::verdict::Wrong;
use super::{Run, Skipped, Step, assumptions};
use crate::model::Problem;
use crate::study::transcript::report::{
    Finding, Kind, Part, Remark, Report, Shown, ShownCell, Unchecked,
};
use crate::{Method, Pivot};

pub(super) fn report(
    problem: &Problem,
    runs: &[Run],
    skipped: &[Skipped],
    has_ratio_test: bool,
) -> Report {
    let count: usize = runs.iter().map(|run| run.steps.len()).sum();
    let mut report = Report::new(
        None,
        if has_ratio_test {
            Method::Primal
        } else {
            Method::CrissCross
        },
        count - 1,
    );
    report.assumptions = assumptions::of(problem, runs);
    for run in runs {
        for (index, step) in run.steps.iter().enumerate() {
            let mut reporter = Reporter {
                number: report.tableaux.len(),
                report: &mut report,
                system: &run.system,
                step,
            };
            if let Some(before) = index
                .checked_sub(1)
                .filter(|_| has_ratio_test && run.is_standard)
            {
                reporter.pivot(&run.steps[before]);
            }
            reporter.numbers(index == 0);
        }
    }
    if let Some(run) = runs.last().filter(|it| it.is_standard) {
        let text = ending(&run.steps[run.steps.len() - 1], &run.system);
        report.remarks.extend(text.map(|text| Remark {
            step: count - 1,
            text,
        }));
    }

    for block in skipped {
        let (Skipped::Partial { line } | Skipped::Unread { line }) = *block;
        let step = report
            .tableaux
            .iter()
            .filter(|it| it.line < line)
            .count()
            .saturating_sub(1);
        match block {
            Skipped::Partial { .. } => report.remarks.push(Remark {
                step,
                text: format!(
                    "The tableau in line {line} is halfway through a pivot. Its equations hold."
                ),
            }),
            Skipped::Unread { .. } => report.unchecked.push(Unchecked {
                step,
                items: vec![format!("the table in line {line}")],
                reason: "its rows or columns do not match the problem's",
            }),
        }
    }
    report.remarks.sort_by_key(|it| it.step);
    report
}

struct Reporter<'a> {
    report: &'a mut Report,
    system: &'a System,
    step: &'a Step,
    number: usize,
}

impl Reporter<'_> {
    fn name(&self, variable: usize) -> &str {
        &self.system.unknowns[variable].name
    }

    fn remark(&mut self, text: String) {
        self.report.remarks.push(Remark {
            step: self.number,
            text,
        });
    }

    fn pivot(&mut self, before: &Step) {
        let Some(exchange @ Exchange { entering, from, .. }) = self.step.stage.exchange else {
            if self.step.stage.entered > 1 {
                self.remark(format!(
                    "{} variables have entered at once, so the pivots are not judged.",
                    self.step.stage.entered
                ));
            }
            return;
        };
        let equations = &before.stage.written;
        let basic = |row: usize| {
            equations.basis[row]
                .map_or("", |it| self.name(it))
                .to_owned()
        };
        let (enter, leave) = (self.name(entering).to_owned(), basic(from));
        let ratio = |row: usize| equations.rhs(row) / equations.rows[row][entering].constant();
        let (exact, note) = match pivots::judge(before, exchange, self.system) {
            Judgement::Fine => (None, None),
            Judgement::Dual => {
                self.report.method = Method::Dual;
                self.remark(format!(
                    "A dual simplex step: {leave} is negative and leaves, and {enter} enters."
                ));
                (None, None)
            }
            Judgement::Unusual { usual } => {
                let usual = self.name(usual);
                self.remark(format!(
                    "{enter} may enter, though Dantzig's rule would take {usual}."
                ));
                (None, None)
            }
            Judgement::Worsens => (
                None,
                Some(format!(
                    "{enter} makes the objective worse, so it should not enter"
                )),
            ),
            Judgement::NegativeElement => (
                None,
                Some(format!(
                    "the pivot is negative, so {enter} becomes negative"
                )),
            ),
            Judgement::Overshoots { blocking } => {
                let first = basic(blocking);
                let note = format!(
                    "{leave} has the ratio {}, but {first} has {}, and so becomes negative",
                    ratio(from),
                    ratio(blocking)
                );
                (Some(Pivot::new(&enter, first)), Some(note))
            }
            Judgement::SpoilsCosts { blocking } => {
                let first = self.name(blocking);
                (
                    Some(Pivot::new(first, &leave)),
                    Some(format!(
                        "{first} has a smaller ratio than {enter}, so its reduced cost takes \
                         the wrong sign"
                    )),
                )
            }
        };
        self.report.checked += 1;
        if note.is_some() {
            let line = self.step.tableau.grid.rows[self.step.tableau.constraints[exchange.to]].line;
            let exact = exact.map_or("none".to_owned(), |it| it.to_string());
            self.push(
                "pivot".to_owned(),
                [Pivot::new(enter, leave).to_string(), exact],
                Kind::Pivot,
                line,
                note,
            );
        }
    }

    fn push(
        &mut self,
        item: String,
        [printed, exact]: [String; 2],
        kind: Kind,
        line: usize,
        note: Option<String>,
    ) {
        let (step, part) = (self.number, Part::Entry(self.number));
        self.report.findings.push(Finding {
            step,
            item,
            printed,
            exact,
            kind,
            line,
            note,
            part,
        });
    }

    fn numbers(&mut self, is_first: bool) {
        let Step {
            tableau,
            objectives,
            ..
        } = self.step;
        self.report.checked += (0..tableau.grid.rows.len())
            .map(|row| tableau.entries(row).count())
            .sum::<usize>();
        if objectives
            .iter()
            .any(|it| it.convention.function == Function::Penalised)
        {
            self.report.method = Method::BigM;
        }

        let mut shown = shown(tableau, self.number);
        // The costs are copied before anything is worked out.
        let (costs, others): (Vec<&Wrong>, Vec<&Wrong>) = self.step.wrong().partition(|it| {
            tableau.grid.rows[it.row].is_costs
                || it
                    .column
                    .is_some_and(|it| tableau.places[it] == Place::BasicCost)
        });
        for wrong in costs.into_iter().chain(others) {
            let row = &tableau.grid.rows[wrong.row];
            let has_source = self
                .report
                .findings
                .iter()
                .any(|it| it.kind == Kind::Misprint);
            let kind = if wrong.is_carried && has_source {
                Kind::Carried
            } else {
                Kind::Misprint
            };
            let printed = wrong
                .column
                .and_then(|it| row.entries[it].as_ref())
                .map_or(&row.label, |it| &it.text);
            let source = if is_first || row.is_costs {
                "the problem has"
            } else {
                "with no pivot between, it stays"
            };
            let copied = (is_first || row.is_costs || self.step.stage.entered == 0)
                .then(|| format!("{source} {}", wrong.exact));
            let note = wrong
                .working
                .clone()
                .filter(|_| !is_first || wrong.column.is_none())
                .or(copied)
                .filter(|_| kind == Kind::Misprint);
            self.push(
                self.item(wrong),
                [printed.clone(), wrong.exact.clone()],
                kind,
                row.line,
                note,
            );

            let place = wrong
                .column
                .map_or(0, |it| it + 1 + usize::from(tableau.grid.is_dictionary));
            shown.rows[wrong.row + usize::from(shown.has_header)][place].finding =
                Some(self.report.findings.len() - 1);
        }
        self.report.tableaux.push(shown);
    }

    /// The key that a transcript would have for a number.
    fn item(&self, wrong: &Wrong) -> String {
        let Step {
            tableau,
            stage,
            objectives,
        } = self.step;
        let position = tableau.constraints.iter().position(|&it| it == wrong.row);
        let head = match position.map(|it| (it, stage.exact.basis[it])) {
            Some((_, Some(basic))) => self.name(basic).to_owned(),
            Some((position, None)) => (position + 1).to_string(),
            None => tableau.grid.rows[wrong.row].label.replace(' ', ""),
        };
        let convention = objectives
            .iter()
            .find(|it| it.row == wrong.row)
            .map(|it| it.convention);
        let is_costs = convention.is_some_and(|it| {
            it.content == Content::Reduced && it.function != Function::Infeasibility
        });
        match wrong.column.map(|it| &tableau.grid.titles[it]) {
            None => format!("basis.{}", position.unwrap_or(0) + 1),
            Some(Title::BasicCost) => format!("basic_costs.{head}"),
            Some(Title::Rhs)
                if convention.is_some_and(|it| it.function != Function::Infeasibility) =>
            {
                "objective".to_owned()
            }
            Some(Title::Rhs) => format!("constants.{head}"),
            Some(Title::Name(name)) if is_costs => format!("costs.{name}"),
            Some(Title::Name(name)) => format!(
                "rows.{}.{name}",
                if head.is_empty() { "objective" } else { &head }
            ),
        }
    }
}

/// A tableau as its writer has it.
fn shown(tableau: &Tableau, step: usize) -> Shown {
    let grid = &tableau.grid;
    let cell = |text: String| ShownCell {
        text,
        finding: None,
    };
    let title = |title: &Title| match title {
        Title::Name(name) => name.clone(),
        Title::Rhs => "rhs".to_owned(),
        Title::BasicCost => "c_B".to_owned(),
    };
    let mut rows = Vec::new();
    if !grid.is_dictionary {
        rows.push(
            [String::new()]
                .into_iter()
                .chain(grid.titles.iter().map(title))
                .map(cell)
                .collect(),
        );
    }
    for row in &grid.rows {
        let lead = row
            .lead
            .as_ref()
            .filter(|it| **it != 1.into())
            .map(|it| format!("{it} "));
        let mut texts = vec![lead.unwrap_or_default() + &row.label];
        texts.extend(grid.is_dictionary.then(|| "=".to_owned()));
        for (entry, title) in row.entries.iter().zip(&grid.titles) {
            let text = entry.as_ref().map_or("", |it| &it.text);
            texts.push(match title {
                Title::Name(name) if grid.is_dictionary => term(text, name),
                Title::Name(_) | Title::Rhs | Title::BasicCost => text.to_owned(),
            });
        }
        rows.push(texts.into_iter().map(cell).collect());
    }
    Shown {
        step,
        line: grid.rows[0].line,
        has_header: !grid.is_dictionary,
        rows,
    }
}

fn term(coefficient: &str, name: &str) -> String {
    let (sign, size) = coefficient
        .strip_prefix('-')
        .map_or(('+', coefficient), |size| ('-', size));
    match size {
        "0" => String::new(),
        "1" => format!("{sign} {name}"),
        _ if size.contains(' ') => format!("+ ({coefficient}) {name}"),
        _ => format!("{sign} {size} {name}"),
    }
}

/// What the last basis is, in exact arithmetic.
fn ending(last: &Step, system: &System) -> Option<String> {
    let exact = Some(&last.stage.exact).filter(|it| !it.basis.contains(&None))?;
    let costs = exact.priced(&pivots::costs(last, system));
    let improving: Vec<usize> = (0..system.unknowns.len())
        .filter(|&it| !system.is_artificial(it) && costs[it].is_negative())
        .collect();
    let rows = 0..exact.rows.len();
    let name = |variable: usize| &system.unknowns[variable].name;
    if let Some(row) = rows.clone().find(|&row| exact.rhs(row).is_negative()) {
        return Some(format!(
            "The last basis is not feasible: {} is negative.",
            name(exact.basis[row]?)
        ));
    }
    let is_free = |&&variable: &&usize| {
        rows.clone()
            .all(|row| !exact.rows[row][variable].is_positive())
    };
    Some(
        match (
            improving.iter().find(is_free),
            improving.first(),
            last.is_infeasible(system),
        ) {
            (Some(&variable), _, false) => format!(
                "The last basis shows that the problem is unbounded: nothing blocks {}.",
                name(variable)
            ),
            (_, Some(&variable), _) => format!(
                "The last basis is not optimal: {} can still enter.",
                name(variable)
            ),
            (_, None, true) => {
                "The last basis shows that the problem is infeasible: an artificial variable \
             stays positive."
                    .to_owned()
            }
            (_, None, false) => "The last basis is optimal.".to_owned(),
        },
    )
}
