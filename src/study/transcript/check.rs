//! The check of each step's pivot and printed values, and the telling of new errors from carried ones.

use super::content::{Cell, EQUATION, Item};
use super::drift::{Drift, Stage, Transition};
use super::exact::{Absent, exact};
use super::replay::{Frame, Replay, Verdict};
use super::sheet::{Head, Number, Sheet};
use super::{Finding, Kind, Report, Transcript};
use crate::number::{Rational, Symbol, Value};
use crate::trace::Layout;

/// The most wrong coefficients among which the source of a misprint is sought.
const SUSPECTS: usize = 16;

/// The two ways in which a source may go on from a rounded decimal.
#[derive(Default)]
pub(super) struct Readings {
    /// From the digits printed.
    pub literal: Drift,
    /// From the value before it was rounded.
    pub unrounded: Drift,
}

/// Checks the start and the steps, and returns the drift after the last.
pub(super) fn check(transcript: &Transcript, replay: &Replay, report: &mut Report) -> Readings {
    let mut checker = Checker {
        transcript,
        report,
        readings: Readings::default(),
    };
    let mut before = None;
    for frame in &replay.frames {
        let transition = Transition {
            algebra: &replay.algebra,
            layout: transcript.layout,
            before,
            step: &frame.step,
        };
        checker.frame(frame, &transition);
        before = Some(&frame.step.state);
    }
    let mut unreached = replay
        .frames
        .iter()
        .rev()
        .find_map(|frame| frame.entry)
        .map_or(0, |last| last + 1)..transcript.entries.len();
    for step in &mut unreached {
        match &replay.halt {
            Some((halted, verdict)) if *halted == step => checker.pivot(step, verdict),
            _ if step > 0 => checker.report.skip(step, "pivot".to_owned(), UNREACHED),
            _ => {}
        }
        transcript.entries[step]
            .cells
            .iter()
            .for_each(|cell| checker.report.skip(step, cell.item.to_string(), UNREACHED));
    }
    checker.readings
}

const UNREACHED: &str = "the replay did not get this far";

struct Checker<'a> {
    transcript: &'a Transcript,
    report: &'a mut Report,
    readings: Readings,
}

impl Checker<'_> {
    fn frame(&mut self, frame: &Frame, transition: &Transition) {
        for drift in self.drifts() {
            *drift = Drift::new(std::mem::take(&mut drift.after), transition);
        }
        if let Some(step) = frame.entry {
            if step > 0 {
                self.pivot(step, &frame.verdict);
            }
            let mut cells: Vec<&Cell> = self.transcript.entries[step].cells.iter().collect();
            cells.sort_by_key(|cell| (transition.stage(&cell.item), cell.printed.span.start));
            let turned = self.is_turned(frame, &cells);
            for cell in cells {
                let stage = transition.stage(&cell.item);
                self.drifts()
                    .into_iter()
                    .for_each(|drift| drift.reach(stage, transition));
                let sign = if turned && stage == Stage::Equation {
                    -Rational::ONE
                } else {
                    Rational::ONE
                };
                match exact(self.transcript, frame, &cell.item) {
                    Ok(exact) => self.value(step, cell, &exact, &sign, transition),
                    Err(Absent::Unknown(reason)) => {
                        self.report.skip(step, cell.item.to_string(), reason)
                    }
                    Err(Absent::Wrong(note)) => {
                        let finding =
                            self.transcript
                                .misprint(step, &cell.item, &cell.printed, "none");
                        self.report.checked += 1;
                        self.report.findings.push(Finding {
                            note: Some(note),
                            ..finding
                        });
                    }
                }
            }
        }
        self.drifts()
            .into_iter()
            .for_each(|drift| drift.reach(Stage::Tables, transition));
    }

    fn drifts(&mut self) -> [&mut Drift; 2] {
        [&mut self.readings.literal, &mut self.readings.unrounded]
    }

    fn pivot(&mut self, step: usize, verdict: &Verdict) {
        let entry = &self.transcript.entries[step];
        match verdict {
            Verdict::Unjudged => {
                self.report.skip(
                    step,
                    "pivot".to_owned(),
                    "an invalid pivot led to a state that the method cannot be in",
                );
            }
            Verdict::Right => {
                self.report.checked += usize::from(entry.enter.is_some() || entry.leave.is_some())
            }
            Verdict::Wrong { exact, note } => {
                self.report.checked += 1;
                self.report.findings.push(Finding {
                    step,
                    item: "pivot".to_owned(),
                    printed: entry.written(),
                    exact: exact
                        .as_ref()
                        .map_or("none".to_owned(), ToString::to_string),
                    kind: Kind::Pivot,
                    line: self.transcript.line(&entry.span),
                    note: Some(note.clone()),
                });
            }
        }
    }

    /// Whether the step's equation is printed times −1, which is the same equation.
    fn is_turned(&self, frame: &Frame, cells: &[&Cell]) -> bool {
        let of_equation = cells
            .iter()
            .filter(|cell| matches!(&cell.item, Item::Detail { key, .. } if key.text == EQUATION));
        let vote = |cell: &&Cell| {
            let exact = exact(self.transcript, frame, &cell.item).ok()?;
            Some(
                i64::from(cell.printed.matches_terms(&exact.terms().negated()))
                    - i64::from(cell.printed.matches(&exact)),
            )
        };
        of_equation.filter_map(vote).sum::<i64>() > 0
    }

    /// Checks a value that is printed times `sign`, and takes it into the drifts.
    fn value(
        &mut self,
        step: usize,
        Cell { item, printed }: &Cell,
        exact: &Value,
        sign: &Rational,
        transition: &Transition,
    ) {
        let errors = |drift: &Drift| drift.errors(item, exact.terms(), transition);
        let gives = |drift: &Drift| {
            errors(drift)
                .into_iter()
                .find(|error| printed.matches_terms(&exact.terms().plus(error).times(sign)))
        };
        let shown = Value::new(
            &exact.terms().times(sign),
            exact.symbol().unwrap_or(Symbol::M),
        );
        let right = printed.matches(&shown);
        let implied = if right {
            None
        } else {
            gives(&self.readings.unrounded)
        };
        self.report.checked += 1;
        if !right {
            let mut finding = self.transcript.misprint(step, item, printed, &shown);
            let follows = [&implied, &gives(&self.readings.literal)]
                .into_iter()
                .flatten()
                .any(|error| !error.is_zero());
            if follows || (matches!(item, Item::Detail { .. }) && self.repeats(&finding)) {
                finding.kind = Kind::Carried;
            } else {
                finding.note = self.near_miss(transition.stage(item), transition, |drift| {
                    gives(drift).is_some()
                });
            }
            self.report.findings.push(finding);
        }
        let error = printed.value.terms().times(sign).minus(exact.terms());
        let unrounded = if right {
            Number::zero()
        } else {
            implied.unwrap_or_else(|| error.clone())
        };
        self.readings.literal.adopt(item, error, transition);
        self.readings.unrounded.adopt(item, unrounded, transition);
    }

    /// Whether the step before printed the same wrong value for an entry that has not changed.
    fn repeats(&self, finding: &Finding) -> bool {
        let mut recent = self
            .report
            .findings
            .iter()
            .rev()
            .take_while(|it| it.step + 1 >= finding.step);
        recent.any(|it| {
            (&it.item, &it.printed, &it.exact) == (&finding.item, &finding.printed, &finding.exact)
        })
    }

    /// A misprint that would have been carried, had one wrong coefficient before it been right or had the other sign.
    fn near_miss(
        &self,
        stage: Stage,
        transition: &Transition,
        gives: impl Fn(&Drift) -> bool,
    ) -> Option<String> {
        let before = &self.readings.unrounded.before;
        let suspects = before
            .0
            .iter()
            .flat_map(|(head, line)| line.terms.iter().map(move |term| (head, term)));
        let suspects: Vec<_> = suspects.collect();
        let exact = Sheet::of(
            transition
                .before
                .filter(|_| (1..=SUSPECTS).contains(&suspects.len()))?,
        );
        suspects.into_iter().find_map(|(head, (column, error))| {
            let right = exact.line(head).coefficient(column);
            let printed = &right + error;
            let used = [right.clone(), -&printed].into_iter().find(|used| {
                let mut varied = before.clone();
                varied
                    .0
                    .entry(head.clone())
                    .or_default()
                    .set(column, used - &right);
                let mut drift = Drift::new(varied, transition);
                drift.reach(stage, transition);
                gives(&drift)
            })?;
            let (key, used, printed) = match head {
                Head::Objective => ("costs".to_owned(), used, printed),
                Head::Named(row) if transition.layout == Layout::Tableau => {
                    (format!("rows.{row}"), -used, -printed)
                }
                Head::Named(row) => (format!("rows.{row}"), used, printed),
            };
            Some(format!(
                "it follows if {key}.{column} before the step is {used}, not {printed}"
            ))
        })
    }
}
