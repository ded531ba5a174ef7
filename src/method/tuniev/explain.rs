//! The record of why a step was chosen, and the steps as a user is offered them.

use super::face::{Face, Heading, Shift};
use super::pricing::{Pricing, Quotient, Trial};
use super::report::Report;
use super::rules::Contest;
use crate::method::select::Policy;
use crate::method::select::bland_merit;
use crate::method::{Flow, Move, Pivot, Rule, Standing, Ties};
use crate::number::{BigM, Field, Rational, Symbol, Value};
use crate::trace::{Candidate, Ratio, Step};

const SQUARED: &str =
    "A set's ratio test is in squares, and a row's element sums those of its positive entries.";

fn value<F: Field>(number: &BigM<F>) -> Value {
    Value::new(number, Symbol::M)
}

impl<F: Field> Contest<'_, F> {
    /// All of a step's record but its state. `asked` is the run's rule, which may not be the one in force.
    pub fn explain(
        &self,
        report: &Report,
        trial: &Trial<F>,
        by_rule: bool,
        asked: Rule,
    ) -> Flow<Step> {
        let (state, view) = (self.pricing.state, report.view);
        let tested = self
            .dictated_set()
            .filter(|_| by_rule)
            .unwrap_or_else(|| trial.set.clone());
        let (new, old) = (
            report.label(trial.set.iter().copied()),
            report.label(state.support(trial.row)),
        );
        let (enter, leave) = report.sides(
            view.named(trial.set.iter().copied()),
            view.named(state.support(trial.row)),
        );
        let (new_moves, old_moves) = report.sides("enters", "leaves");
        let why = if by_rule {
            self.merit(report, trial, &tested, asked)
        } else {
            "by choice".to_owned()
        };
        let mut step = Step {
            enter,
            leave,
            lead: report.side,
            ..Step::default()
        };
        let mut test = String::new();
        if self.rule != Rule::Relaxed {
            let line = |it: Quotient<F>| Ratio {
                name: report.label(state.support(it.row)),
                room: Value::of(&it.room),
                element: it.element.to_rational(),
                ratio: Value::of(&it.ratio),
                chosen: it.row == trial.row,
            };
            step.ratios = self.pricing.quotients(&tested).map(line).collect();
            test = self.ratio_clause(report, &tested, by_rule);
            step.notes
                .extend((tested.len() > 1).then(|| SQUARED.to_owned()));
        }
        step.reason = format!("{new} {new_moves} {why}, and {old} {old_moves}{test}.");
        (step.measure, step.candidates) = self.candidates(report, trial, &tested)?;
        step.guarded = by_rule && self.rule == Rule::Bland && asked != Rule::Bland;
        step.notes
            .extend(by_rule.then(|| self.limit_note(trial)).flatten());
        Ok(step)
    }

    fn merit(&self, report: &Report, trial: &Trial<F>, tested: &[usize], asked: Rule) -> String {
        let (gain, estimate) = (
            value(&trial.gain),
            value(&self.pricing.state.estimates()[trial.set[0]]),
        );
        match self.rule {
            Rule::Bland => bland_merit(asked != Rule::Bland),
            Rule::Dantzig => format!(
                "with the most negative {}, {estimate}",
                estimate_name(report)
            ),
            Rule::All if tested == trial.set => "as the set of all the candidates".to_owned(),
            Rule::All => format!(
                "as the part of {} that is positive in the pivot row",
                report.label(tested.to_vec())
            ),
            Rule::Relaxed => {
                format!("with the greatest gain that leaves the plan feasible, {gain}")
            }
            _ if trial.gain.is_zero() => "as the first candidate, since none has a gain".to_owned(),
            Rule::BestSingle if asked != Rule::BestSingle => {
                format!(
                    "with the greatest gain of one column, {gain} (rule b, as there is a mixed row)"
                )
            }
            _ => format!("with the greatest gain, {gain}"),
        }
    }

    fn ratio_clause(&self, report: &Report, tested: &[usize], by_rule: bool) -> String {
        let tied = self.pricing.tied(tested, self.ties);
        let tie = match self.pricing.state.single(tied[0].row) {
            _ if !by_rule => String::new(),
            None if tied.len() > 1 && self.ties == Ties::Index => {
                " (the tie goes to the mixed row)".to_owned()
            }
            _ => Policy {
                rule: self.rule,
                ties: self.ties,
            }
            .tie_clause(tied.len(), report.side),
        };
        let squared = if tested.len() > 1 { "squared " } else { "" };
        format!(
            " with the least {squared}ratio, {}{tie}",
            tied[0].ratio.to_rational()
        )
    }

    /// The measure and the candidates. Of the relaxed rule's many, each row's best is listed.
    fn candidates(
        &self,
        report: &Report,
        trial: &Trial<F>,
        tested: &[usize],
    ) -> Flow<(&'static str, Vec<Candidate>)> {
        let state = self.pricing.state;
        if self.dictated_set().is_some() {
            let candidate = |variable: &usize| Candidate {
                name: report.label([*variable]),
                value: Some(value(&state.estimates()[*variable])),
                chosen: tested.contains(variable),
            };
            return Ok((
                estimate_name(report),
                self.pricing.improving.iter().map(candidate).collect(),
            ));
        }
        let (mut trials, is_relaxed) = (self.contenders()?, self.rule == Rule::Relaxed);
        if is_relaxed {
            let rows = trials.chunk_by(|a, b| a.row == b.row);
            trials = rows
                .filter_map(|row| {
                    row.iter()
                        .reduce(|a, b| if self.beats(b, a) { b } else { a })
                })
                .cloned()
                .collect();
        } else {
            trials.sort_by(|a, b| (a.set.len(), &a.set).cmp(&(b.set.len(), &b.set)));
        }
        let candidate = |it: &Trial<F>| {
            let row = if is_relaxed {
                format!(" for {}", report.label(state.support(it.row)))
            } else {
                String::new()
            };
            let chosen = it.set == trial.set && (it.row == trial.row || !is_relaxed);
            Candidate {
                name: report.label(it.set.iter().copied()) + &row,
                value: Some(value(&it.gain)),
                chosen,
            }
        };
        Ok(("gain", trials.iter().map(candidate).collect()))
    }

    /// Says so if the limit kept some columns out of the sets.
    fn limit_note(&self, trial: &Trial<F>) -> Option<String> {
        let (pricing, limit) = (self.pricing, self.limit());
        let gains = |variable: &&usize| {
            pricing
                .step(&[**variable], self.ties)
                .is_some_and(|it| it.gain.is_positive())
        };
        let count = match self.rule {
            Rule::BestSet => pricing.improving.iter().filter(gains).count(),
            Rule::All if self.set_limit.is_some() => pricing.improving.len(),
            Rule::Relaxed => pricing
                .state
                .movable()
                .filter(|&it| !pricing.column(it)[trial.row].is_zero())
                .count(),
            _ => 0,
        };
        (count > limit).then(|| {
            format!("Sets were formed from the best {limit} of {count} columns (the set limit).")
        })
    }
}

fn estimate_name(report: &Report) -> &'static str {
    if report.is_dual() {
        "value"
    } else {
        "estimate"
    }
}

impl Report<'_> {
    /// A trial as a pivot on the combined column X·w.
    pub fn offer<F: Field>(
        &self,
        pricing: &Pricing<F>,
        trial: &Trial<F>,
        standing: Standing,
    ) -> Move {
        let (state, mut rate, mut element) = (pricing.state, BigM::zero(), F::zero());
        for entry in pricing.direction(trial) {
            rate.add_mul(&state.estimates()[entry.index], &entry.value);
            element.add_mul(&pricing.column(entry.index)[trial.row], &entry.value);
        }
        let (enter, leave) = self.sides(
            self.label(trial.set.iter().copied()),
            self.label(state.support(trial.row)),
        );
        Move {
            pivot: Pivot::new(enter, leave),
            rate: value(&rate.abs().negated()),
            ratio: Value::of(&state.values[trial.row].over(&element).abs()),
            element: element.abs().to_rational(),
            gain: value(&trial.gain),
            standing,
        }
    }

    /// A move across a face, in which variables only drop out of the plan.
    pub fn offer_shift<F: Field>(&self, shift: &Shift<F>) -> Move {
        let (enter, leave) = self.sides(String::new(), self.label(shift.dropped.iter().copied()));
        let length = shift.length.as_ref().map_or(Rational::ZERO, F::to_rational);
        let slope = shift.slope.map(F::to_rational);
        Move {
            pivot: Pivot::new(enter, leave),
            rate: value(&slope.negated()),
            gain: value(&slope.times(&length)),
            ratio: length.into(),
            element: shift.dropped.first().map_or(Rational::ONE, |&first| {
                shift.direction[first].to_rational().abs()
            }),
            standing: Standing::Chosen,
        }
    }

    /// All of a move's record but its state, from the face before it.
    pub fn explain_shift<F: Field>(&self, face: &Face<F>, shift: &Shift<F>) -> Step {
        let (enter, leave) = self.sides(Vec::new(), self.view.named(shift.dropped.iter().copied()));
        let line = |variable: usize| {
            let (room, element) = (
                face.plan[variable].to_rational(),
                shift.direction[variable].to_rational().abs(),
            );
            let (name, chosen) = (self.label([variable]), shift.dropped.contains(&variable));
            Ratio {
                name,
                ratio: (&room / &element).into(),
                room: room.into(),
                element,
                chosen,
            }
        };
        let along = match shift.heading {
            Heading::Published => Some("the partially orthogonal projection of the costs"),
            Heading::Corrected => Some("the corrected projection of the costs"),
            Heading::Orthogonal => Some("the orthogonal projection of the costs"),
            Heading::Level => Some("a face where the objective is constant"),
            Heading::Still => None,
        };
        let verb = if shift.dropped.len() == 1 {
            "reaches"
        } else {
            "reach"
        };
        let (slope, dropped) = (
            value(&shift.slope),
            self.view.named(shift.dropped.iter().copied()).join(" and "),
        );
        let reason = match along {
            Some(along) => format!(
                "The plan moves along {along}, gaining {slope} a unit, until {dropped} {verb} 0."
            ),
            None => "The plan stays, and the mixed rows give way to single columns.".to_owned(),
        };
        let passed_over = |it: &Shift<F>| {
            format!(
                "The paper's direction would gain {} a unit, and is passed over.",
                value(&it.slope)
            )
        };
        let descent = shift
            .slope
            .is_negative()
            .then(|| "The paper's direction makes the objective worse.".to_owned());
        Step {
            phase: "projection",
            enter,
            leave,
            reason,
            lead: self.side,
            ratios: (0..face.plan.len())
                .filter(|&it| shift.direction[it].is_negative())
                .map(line)
                .collect(),
            degenerate: shift.slope.is_zero(),
            guarded: shift.rejected.is_some(),
            notes: shift
                .rejected
                .as_deref()
                .map(passed_over)
                .into_iter()
                .chain(descent)
                .collect(),
            ..Step::default()
        }
    }
}
