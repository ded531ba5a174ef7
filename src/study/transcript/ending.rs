//! The check of `[result]` against the problem's true answer, wherever the steps ended.

use super::check::Readings;
use super::content::{Cell, Name, Point};
use super::printed::Printed;
use super::replay::Replay;
use super::sheet::{Head, Number};
use super::{Finding, Kind, Report, Transcript};
use crate::format::ReadError;
use crate::number::{Rational, Value};
use crate::study::optima::{self, Caps};
use crate::trace::State;
use crate::{Bounds, Optimum, Options, Problem, Row, Status, Term, solve};

pub(super) fn check(
    transcript: &Transcript,
    replay: &Replay,
    last: &Readings,
    report: &mut Report,
) -> Result<(), ReadError> {
    let ending = &transcript.ending;
    let lists_points = !(ending.vertices.is_empty() && ending.normal.is_empty());
    if ending.status.is_none()
        && ending.objective.is_none()
        && ending.values.is_empty()
        && !lists_points
    {
        return Ok(());
    }
    let answer = solve(&transcript.problem, &Options::default())
        .map_err(|error| transcript.file.error(None, error))?;
    let state = replay.frames.last().map(|frame| &frame.step.state);
    let misled =
        !last.literal.after.0.is_empty() || replay.frames.iter().any(|frame| !frame.by_method);
    let mut judge = Judge {
        transcript,
        replay,
        last,
        state: state.filter(|_| misled),
        report,
    };

    if let Some((printed, span)) = &ending.status {
        let cycles = *printed == Status::Cycling
            && replay
                .frames
                .iter()
                .any(|frame| frame.step.repeats.is_some());
        judge.report.checked += 1;
        if *printed != answer.status() && !cycles {
            judge.report.findings.push(Finding {
                step: judge.report.steps,
                item: "result.status".to_owned(),
                printed: printed.to_string(),
                exact: answer.status().to_string(),
                kind: Kind::Misprint,
                line: transcript.line(span),
                note: None,
            });
        }
    }
    let optimum = answer.optimum();
    judge.values(optimum, state);
    if let Some(printed) = &ending.objective {
        let exact = optimum.map(|optimum| optimum.objective.clone().into());
        judge.compare("objective", printed, exact, &judge.implied_objectives());
    }
    if lists_points {
        judge.optimal_set()?;
    }
    Ok(())
}

struct Judge<'a> {
    transcript: &'a Transcript,
    replay: &'a Replay<'a>,
    last: &'a Readings,
    /// The last state, if earlier errors reach it. Otherwise nothing in the result is carried.
    state: Option<&'a State>,
    report: &'a mut Report,
}

impl Judge<'_> {
    /// Checks a value, which is carried if it is one of those `implied`. `exact` is `None` if there is no optimum.
    fn compare(&mut self, key: &str, printed: &Printed, exact: Option<Value>, implied: &[Number]) {
        self.report.checked += 1;
        if exact.as_ref().is_some_and(|exact| printed.matches(exact)) {
            return;
        }
        let shown = exact.as_ref().map_or("none".to_owned(), Value::to_string);
        let mut finding = self.transcript.misprint(
            self.report.steps,
            format_args!("result.{key}"),
            printed,
            shown,
        );
        let held = self
            .replay
            .frames
            .iter()
            .rev()
            .find(|frame| key == "objective" && printed.matches(&frame.step.state.objective));
        if implied.iter().any(|implied| printed.matches_terms(implied)) {
            finding.kind = Kind::Carried;
        } else if exact.is_none() {
            finding.note = Some("the problem has no optimum".to_owned());
        } else if let Some(step) = held.and_then(|frame| frame.entry).filter(|&step| step > 0) {
            finding.note = Some(format!("it is the objective after step {step}"));
        }
        self.report.findings.push(finding);
    }

    /// What the printed values make of a line of the last dictionary, whose exact value is given.
    fn implied(&self, head: &Head, exact: impl Fn(&State) -> Option<&Value>) -> Vec<Number> {
        let Some((state, exact)) = self.state.and_then(|state| Some((state, exact(state)?))) else {
            return Vec::new();
        };
        [&self.last.literal, &self.last.unrounded]
            .map(|drift| exact.terms().plus(&drift.after.line(head).at(state)))
            .into()
    }

    /// The last objective, or the cost of the last values, or that of the result's own.
    fn implied_objectives(&self) -> Vec<Number> {
        let (problem, mut implied) = (
            &self.transcript.problem,
            self.implied(&Head::Objective, |state| Some(&state.objective)),
        );
        let of_values = |state: &State| {
            state.objective.terms().plus(
                &self
                    .last
                    .literal
                    .cost_of_values(&self.replay.algebra, state),
            )
        };
        implied.extend(self.state.map(of_values));
        if self
            .report
            .findings
            .iter()
            .any(|finding| finding.item.starts_with("result.values."))
        {
            let mut sum = Number::from(problem.constant().clone());
            for (index, printed) in self.own(&self.transcript.ending.values) {
                sum.add_mul(printed.value.terms(), &problem.variables()[index].cost);
            }
            implied.push(sum);
        }
        implied
    }

    /// The cells that name variables of the problem, by index.
    fn own<'c>(&self, point: &'c Point) -> Vec<(usize, &'c Printed)> {
        let own = |cell: &'c Cell<Name>| {
            Some((
                self.transcript.problem.variable_index(&cell.item.text)?,
                &cell.printed,
            ))
        };
        point.iter().filter_map(own).collect()
    }

    /// Any optimal point is right. Failing that, the values are held against the last state if it is optimal.
    fn values(&mut self, optimum: Option<&Optimum>, state: Option<&State>) {
        let (problem, cells) = (&self.transcript.problem, &self.transcript.ending.values);
        let own = self.own(cells);
        let reached = state.and_then(|state| {
            state
                .point
                .iter()
                .map(|it| it.as_rational().cloned())
                .collect::<Option<Vec<_>>>()
        });
        let point = optimum.map(|optimum| {
            let is_optimal = |point: &Vec<Rational>| {
                problem.is_feasible(point) && problem.objective_at(point) == optimum.objective
            };
            let point = reached
                .clone()
                .filter(is_optimal)
                .unwrap_or_else(|| optimum.primal.clone());
            let other = || {
                optimum_near(problem, &own)
                    .filter(|other| is_optimal(other) && misses(&own, other) == 0)
            };
            if misses(&own, &point) == 0 {
                point
            } else {
                other().unwrap_or(point)
            }
        });
        for Cell {
            item: Name { text: name, .. },
            printed,
        } in cells
        {
            let key = format!("values.{name}");
            let exact = match (&point, problem.variable_index(name)) {
                (None, _) => None,
                (Some(point), Some(index)) => Some(point[index].clone().into()),
                (Some(point), None) => {
                    let shown = state
                        .filter(|_| reached.as_ref() == Some(point))
                        .and_then(|state| state.value(name));
                    let exact = shown
                        .cloned()
                        .or_else(|| slack(&problem.rows()[problem.row_index(name)?], point));
                    if exact.is_none() {
                        self.report.skip(
                            self.report.steps,
                            format!("result.{key}"),
                            "the steps do not end at this optimum",
                        );
                        continue;
                    }
                    exact
                }
            };
            self.compare(
                &key,
                printed,
                exact,
                &self.implied(&Head::named(name), |state| state.value(name)),
            );
        }
    }

    /// Holds each vertex against the true one that it differs from least, and the normal solution against the true one.
    fn optimal_set(&mut self) -> Result<(), ReadError> {
        let (transcript, ending) = (self.transcript, &self.transcript.ending);
        let set = match optima::optima(&transcript.problem, &Caps::default()) {
            Ok(set) => Some(set),
            Err(optima::OptimaError::NoOptimum(_)) => None,
            Err(error) => return Err(transcript.file.error(None, error)),
        };
        let mut points = Vec::new();
        for (number, printed) in (1..).zip(&ending.vertices) {
            let (own, key) = (self.own(printed), format!("vertices.{number}"));
            let nearest = set
                .iter()
                .flat_map(|set| &set.vertices)
                .min_by_key(|vertex| misses(&own, vertex));
            if set.as_ref().is_some_and(|set| set.cut.is_some())
                && nearest.is_none_or(|it| misses(&own, it) > 0)
            {
                self.report.skip(
                    self.report.steps,
                    format!("result.{key}"),
                    "there are too many vertices to list",
                );
            } else {
                points.push((key, printed, nearest));
            }
        }
        points.push((
            "normal".to_owned(),
            &ending.normal,
            set.as_ref().map(|set| &set.normal),
        ));
        for (key, cells, point) in points {
            for Cell { item, printed } in cells {
                let index = transcript.variable(item)?;
                self.compare(
                    &format!("{key}.{}", item.text),
                    printed,
                    point.map(|point| point[index].clone().into()),
                    &[],
                );
            }
        }
        Ok(())
    }
}

fn misses(printed: &[(usize, &Printed)], point: &[Rational]) -> usize {
    printed
        .iter()
        .filter(|(index, printed)| !printed.matches(&point[*index].clone().into()))
        .count()
}

/// How far a row with one right-hand side is from it.
fn slack(row: &Row, point: &[Rational]) -> Option<Value> {
    let Bounds { lower, upper } = &row.bounds;
    let rhs = lower
        .as_ref()
        .xor(upper.as_ref())
        .or(lower.as_ref().filter(|_| lower == upper))?;
    Some((row.activity(point) - rhs).abs().into())
}

/// The best point with the values printed. A decimal leaves half a unit of its last digit either way.
fn optimum_near(problem: &Problem, printed: &[(usize, &Printed)]) -> Option<Vec<Rational>> {
    let mut rows: Vec<Row> = problem.rows().to_vec();
    for (variable, printed) in printed {
        let (value, half) = (
            printed.value.as_rational()?,
            printed
                .unit(0)
                .map_or(Rational::ZERO, |unit| unit / &2.into()),
        );
        let terms = vec![Term {
            variable: *variable,
            coefficient: Rational::ONE,
        }];
        rows.push(Row::new(
            "",
            terms,
            Bounds::between(value - &half, value + &half),
        ));
    }
    rows.iter_mut()
        .enumerate()
        .for_each(|(index, row)| row.name = index.to_string());
    let pinned = Problem::new(problem.sense(), problem.variables().to_vec(), rows).ok()?;
    Some(
        solve(&pinned, &Options::default())
            .ok()?
            .optimum()?
            .primal
            .clone(),
    )
}
