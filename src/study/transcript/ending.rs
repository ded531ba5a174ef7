//! The check of `[result]` against the problem's true answer, wherever the steps ended.

use super::check::Readings;
use super::content::{Content, Figure, Key, Point};
use super::names::Vocabulary;
use super::printed::{Extent, Printed};
use super::replay::Replay;
use super::report::{Finding, Kind, Part, Report};
use super::sheet::Number;
use crate::format::ReadError;
use crate::model::Var;
use crate::number::{Rational, Value};
use crate::record::Snapshot;
use crate::study::optima::{Caps, OptimaError, optima};
use crate::wording::listed;
use crate::{Bounds, Optimum, Options, Problem, Row, Status, Term, solve};

pub(super) fn check(
    content: &Content,
    replay: &Replay,
    vocabulary: &Vocabulary,
    readings: &Readings,
    report: &mut Report,
) -> Result<(), ReadError> {
    let ending = &content.ending;
    let lists_points =
        !ending.vertices.is_empty() || !ending.normal.is_empty() || !ending.weights.is_empty();
    if ending.status.is_none()
        && ending.objective.is_none()
        && ending.values.is_empty()
        && !lists_points
    {
        return Ok(());
    }
    let answer = solve(&content.problem, &Options::default())
        .map_err(|error| content.file.error(None, error))?;
    let last = replay.steps.last().map(|step| &step.record.state);
    let is_misled =
        !readings.literal.after.is_empty() || replay.steps.iter().any(|step| !step.by_method);
    let misled = last.filter(|_| is_misled);
    let mut judge = Judge {
        content,
        replay,
        vocabulary,
        readings,
        misled,
        report,
    };

    if let Some((printed, span)) = &ending.status {
        judge.status(*printed, span, answer.status());
    }
    let earlier_findings = judge.report.findings.len();
    judge.values(answer.optimum(), last);
    if let Some(printed) = &ending.objective {
        let has_wrong_values = judge.report.findings.len() > earlier_findings;
        judge.objective(printed, answer.optimum(), has_wrong_values);
    }
    if lists_points {
        judge.optimal_set()?;
    }
    Ok(())
}

struct Judge<'a> {
    content: &'a Content,
    replay: &'a Replay<'a>,
    vocabulary: &'a Vocabulary,
    readings: &'a Readings,
    /// The last state, if earlier errors reach it. Otherwise nothing in the result is carried.
    misled: Option<&'a Snapshot>,
    report: &'a mut Report,
}

/// A printed value of one of the problem's variables.
struct Coordinate<'p> {
    variable: usize,
    printed: &'p Printed,
}

impl Judge<'_> {
    fn status(&mut self, printed: Status, span: &Extent, exact: Status) {
        let has_repeat = self
            .replay
            .steps
            .iter()
            .any(|step| step.record.repeats.is_some());
        self.report.checked += 1;
        if printed != exact && !(printed == Status::Cycling && has_repeat) {
            let (line, texts) = (
                self.content.line(span),
                [printed.to_string(), exact.to_string()],
            );
            self.report.findings.push(self.content.finding(
                Part::Result,
                "status",
                Kind::Misprint,
                line,
                texts,
            ));
        }
    }

    /// Checks a value, which is carried if it is one of those `implied`. `exact` is `None` if there
    /// is no optimum. Returns a finding that is still unexplained.
    fn compare(
        &mut self,
        key: &str,
        printed: &Printed,
        exact: Option<Value>,
        implied: &[Number],
    ) -> Option<&mut Finding> {
        self.report.checked += 1;
        if exact.as_ref().is_some_and(|exact| printed.matches(exact)) {
            return None;
        }
        let shown = exact.as_ref().map_or("none".to_owned(), Value::to_string);
        let mut finding = self.content.misprint(Part::Result, key, printed, shown);
        if implied.iter().any(|implied| printed.matches_terms(implied)) {
            finding.kind = Kind::Carried;
        } else if exact.is_none() {
            finding.note = Some("the problem has no optimum".to_owned());
        }
        self.report.findings.push(finding);
        self.report
            .findings
            .last_mut()
            .filter(|it| it.kind == Kind::Misprint && it.note.is_none())
    }

    /// What the printed values make of the line of this id in the last dictionary.
    fn implied(&self, id: usize, exact: &Value, state: &Snapshot) -> [Number; 2] {
        let Readings { literal, unrounded } = self.readings;
        [literal, unrounded].map(|drift| exact.terms().plus(&drift.after.line(id).at(state)))
    }

    /// A wrong objective is carried if it is the last one printed, or the cost of the last values,
    /// or that of the result's own.
    fn objective(&mut self, printed: &Printed, optimum: Option<&Optimum>, has_wrong_values: bool) {
        let problem = &self.content.problem;
        let mut implied = Vec::new();
        if let Some(state) = self.misled {
            implied.extend(self.implied(Var::OBJECTIVE, &state.objective, state));
            let error =
                self.readings
                    .literal
                    .cost_of_values(problem, &self.vocabulary.users, state);
            implied.push(state.objective.terms().plus(&error));
        }
        if has_wrong_values {
            let mut sum = Number::from(problem.constant().clone());
            for Coordinate { variable, printed } in
                coordinates(problem, &self.content.ending.values)
            {
                sum.add_mul(printed.value.terms(), &problem.variables()[variable].cost);
            }
            implied.push(sum);
        }

        let mut steps = self.replay.steps.iter().rev();
        let held = steps
            .find(|step| printed.matches(&step.record.state.objective))
            .and_then(|step| step.entry);
        let exact = optimum.map(|optimum| optimum.objective.clone().into());
        if let Some(finding) = self.compare("objective", printed, exact, &implied) {
            finding.note = held
                .filter(|&step| step > 0)
                .map(|step| format!("it is the objective after step {step}"));
        }
    }

    /// Any optimal point is right. Failing that, the values are held against the `last` state if it
    /// is optimal.
    fn values(&mut self, optimum: Option<&Optimum>, last: Option<&Snapshot>) {
        let (problem, figures) = (&self.content.problem, &self.content.ending.values);
        let reached: Option<Vec<Rational>> = last.and_then(|state| {
            state
                .point
                .iter()
                .map(|it| it.as_rational().cloned())
                .collect()
        });
        let point = optimum.map(|it| {
            meant_optimum(
                problem,
                it,
                reached.as_deref(),
                &coordinates(problem, figures),
            )
        });
        let last = last.filter(|_| reached == point);

        for Figure {
            item: name,
            printed,
        } in figures
        {
            let key = format!("values.{name}");
            let variable = self.vocabulary.variable(name);
            let mut exact = None;
            if let Some(point) = &point {
                let of_user = || Some(point[self.vocabulary.user_index(variable)?].clone().into());
                let of_slack = || slack(&problem.rows()[problem.row_index(&name.text)?], point);
                exact = of_user()
                    .or_else(|| last?.value(variable).cloned())
                    .or_else(of_slack);
                if exact.is_none() {
                    let reason = "the steps do not end at this optimum";
                    self.report
                        .skip(self.content.steps(), format!("result.{key}"), reason);
                    continue;
                }
            }
            let implied = self
                .misled
                .and_then(|state| Some(self.implied(variable.id, state.value(variable)?, state)));
            self.compare(&key, printed, exact, implied.as_ref().map_or(&[], |it| it));
        }
    }

    /// Holds each vertex against the true one that it differs from least, and the normal solution
    /// against the true one.
    fn optimal_set(&mut self) -> Result<(), ReadError> {
        let Content {
            problem, ending, ..
        } = self.content;
        let set = match optima(problem, &Caps::default()) {
            Ok(set) => Some(set),
            Err(OptimaError::NoOptimum(_)) => None,
            Err(error) => return Err(self.content.file.error(None, error)),
        };
        let is_cut = set.as_ref().is_some_and(|set| set.cut.is_some());
        let mut meant = Vec::new();
        for (number, figures) in (1..).zip(&ending.vertices) {
            let (printed, key) = (coordinates(problem, figures), format!("vertices.{number}"));
            let nearest = set
                .iter()
                .flat_map(|set| &set.vertices)
                .min_by_key(|it| misses(&printed, it));
            meant.extend(nearest);
            if is_cut && nearest.is_none_or(|vertex| misses(&printed, vertex) > 0) {
                let reason = "there are too many vertices to list";
                self.report
                    .skip(self.content.steps(), format!("result.{key}"), reason);
            } else {
                self.point(&key, figures, nearest)?;
            }
        }
        let normal = set.as_ref().map(|set| &set.normal);
        self.point("normal", &ending.normal, normal)?;
        self.weights(&meant, normal)
    }

    /// The weights must make the normal solution a mean of the true vertices. More than one set of
    /// weights may do so, so they are right or wrong together.
    fn weights(
        &mut self,
        vertices: &[&Vec<Rational>],
        normal: Option<&Vec<Rational>>,
    ) -> Result<(), ReadError> {
        let Content {
            problem, ending, ..
        } = self.content;
        let Some(first) = ending.weights.first() else {
            return Ok(());
        };
        if ending.weights.len() > ending.vertices.len() {
            return Err(self
                .content
                .error(&first.span, "there are more weights than `vertices`"));
        }
        let weights: Vec<&Rational> = ending
            .weights
            .iter()
            .map(|it| it.value.terms().constant())
            .collect();
        let mut mean = vec![Rational::ZERO; problem.variables().len()];
        for (&weight, vertex) in weights.iter().zip(vertices) {
            for (sum, value) in mean.iter_mut().zip(*vertex) {
                *sum += weight * value;
            }
        }

        self.report.checked += weights.len();
        let total: Rational = weights.iter().copied().sum();
        let note = if weights.iter().any(|it| it.is_negative()) || total != Rational::ONE {
            "they are not all 0 or more, with the sum 1".to_owned()
        } else if normal != Some(&mean) {
            format!(
                "they give ({}), which is not the normal solution",
                listed(&mean)
            )
        } else {
            return Ok(());
        };
        let texts = [listed(weights).to_string(), "none".to_owned()];
        let line = self.content.line(&first.span);
        let finding = self
            .content
            .finding(Part::Result, "weights", Kind::Misprint, line, texts);
        self.report.findings.push(Finding {
            note: Some(note),
            ..finding
        });
        Ok(())
    }

    fn point(
        &mut self,
        key: &str,
        figures: &Point,
        exact: Option<&Vec<Rational>>,
    ) -> Result<(), ReadError> {
        for Figure {
            item: name,
            printed,
        } in figures
        {
            let index = self.content.variable(name)?;
            self.compare(
                &format!("{key}.{name}"),
                printed,
                exact.map(|it| it[index].clone().into()),
                &[],
            );
        }
        Ok(())
    }
}

/// The figures that name variables of the problem.
fn coordinates<'p>(problem: &Problem, figures: &'p Point) -> Vec<Coordinate<'p>> {
    let coordinate = |Figure { item, printed }: &'p Figure<Key>| {
        Some(Coordinate {
            variable: problem.variable_index(&item.text)?,
            printed,
        })
    };
    figures.iter().filter_map(coordinate).collect()
}

fn misses(printed: &[Coordinate], point: &[Rational]) -> usize {
    printed
        .iter()
        .filter(|it| !it.printed.matches(&point[it.variable].clone().into()))
        .count()
}

/// The optimal point that has the values printed, or else the one `reached`, or else any.
fn meant_optimum(
    problem: &Problem,
    optimum: &Optimum,
    reached: Option<&[Rational]>,
    printed: &[Coordinate],
) -> Vec<Rational> {
    let is_optimal = |point: &[Rational]| {
        problem.is_feasible(point) && problem.objective_at(point) == optimum.objective
    };
    let point = reached
        .filter(|it| is_optimal(it))
        .unwrap_or(&optimum.primal);
    if misses(printed, point) > 0
        && let Some(other) = best_near(problem, printed)
        && is_optimal(&other)
        && misses(printed, &other) == 0
    {
        return other;
    }
    point.to_vec()
}

/// The best point with the values printed. A decimal leaves half a unit of its last digit either
/// way.
fn best_near(problem: &Problem, printed: &[Coordinate]) -> Option<Vec<Rational>> {
    let mut rows: Vec<Row> = problem.rows().to_vec();
    for &Coordinate { variable, printed } in printed {
        let value = printed.value.as_rational()?;
        let half = printed
            .unit(0)
            .map_or(Rational::ZERO, |unit| unit / &2.into());
        let terms = vec![Term {
            variable,
            coefficient: Rational::ONE,
        }];
        rows.push(Row::new(
            "",
            terms,
            Bounds::between(value - &half, value + &half),
        ));
    }
    for (index, row) in rows.iter_mut().enumerate() {
        row.name = index.to_string();
    }
    let pinned = Problem::new(problem.sense(), problem.variables().to_vec(), rows).ok()?;
    Some(
        solve(&pinned, &Options::default())
            .ok()?
            .optimum()?
            .primal
            .clone(),
    )
}

/// How far a row with one right-hand side is from it.
fn slack(row: &Row, point: &[Rational]) -> Option<Value> {
    let rhs = row.bounds.only()?;
    Some((row.activity(point) - rhs).abs().into())
}
