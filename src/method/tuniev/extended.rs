//! The main loop of §3.2, and what makes it end.
//!
//! The paper argues that a set of columns determines its plan, so that there are finitely many. But
//! the weights within a mixed row depend on the path, and grow. The *finite driver* therefore forms
//! a set only in a plain state, and only for a positive gain: at most once for each basis. In
//! between, the method is the ordinary one, with one extra column that never re-enters.

use super::budget::Budget;
use super::face::{Face, Shift};
use super::pricing::{Pricing, Trial};
use super::pseudo_basis::PseudoBasis;
use super::report::Report;
use super::rules::Contest;
use crate::linalg::Entry;
use crate::method::select::Policy;
use crate::method::{Flow, Method, Move, Rule, Run, Standing, Stop, Ties};
use crate::model::Limit;
use crate::number::{Field, uncounted};
use crate::trace::Step;
use std::collections::BTreeMap;

pub(super) enum End<F> {
    /// No estimate is negative.
    Optimal,
    /// z rises without end from a plan.
    Ray { plan: Vec<F>, ray: Vec<F> },
}

pub(super) struct Extended<'a, F> {
    pub state: PseudoBasis<F>,
    pub report: Report<'a>,
    /// The rule asked for, until the relaxed one gives way.
    rule: Rule,
    pub budget: Budget,
    /// Why a guard makes the next step.
    alert: Option<String>,
    /// A number for each mixed row held since z last moved.
    mixed: BTreeMap<Vec<(usize, F)>, usize>,
}

/// What to do from a state.
enum Action<F> {
    Pivot {
        trial: Trial<F>,
        direction: Vec<Entry<F>>,
        step: Box<Step>,
    },
    /// Cross the plan's face, starting with this move.
    Project(Face<F>, Shift<F>),
    /// The paper's rule can go no further.
    GiveUp(Limit),
}

impl<'a, F: Field> Extended<'a, F> {
    pub fn new(state: PseudoBasis<F>, report: Report<'a>, run: &Run) -> Self {
        let (budget, alert, mixed) = Default::default();
        Self {
            state,
            report,
            rule: run.options.rule(),
            budget,
            alert,
            mixed,
        }
    }

    pub fn solve(&mut self, phase: &'static str, run: &mut Run) -> Flow<End<F>> {
        run.open_phase(phase, self.state.singles());
        loop {
            let pricing = Pricing::new(&self.state);
            if pricing.improving.is_empty() {
                return Ok(End::Optimal);
            }
            if let Some(ray) = pricing.ray() {
                return Ok(End::Ray {
                    plan: self.state.plan(),
                    ray,
                });
            }
            let ended = match self.decide(&pricing, run)? {
                Action::Pivot {
                    trial,
                    direction,
                    step,
                } => self.pivot(&trial, direction, *step, run).map(|()| None),
                Action::Project(face, shift) => self.cross(face, Some(shift), phase, run),
                Action::GiveUp(limit) if run.options.as_published => Err(Stop::Limit(limit)),
                Action::GiveUp(_) => self.leave_relaxed_rule(phase, run),
            };
            if let Some(end) = ended? {
                return Ok(end);
            }
        }
    }

    fn decide(&self, pricing: &Pricing<F>, run: &mut Run) -> Flow<Action<F>> {
        if let Some(limit) = self
            .budget
            .spent
            .filter(|_| run.options.as_published || self.rule == Rule::Relaxed)
        {
            return Ok(Action::GiveUp(limit));
        }
        let mut contest = self.contest(pricing, run);
        if run.options.method == Method::TunievProjection
            && let Some(face) = Face::off_vertex(&self.state)
        {
            let shift = self.first_shift(&face, run);
            let steered = if shift.length.is_some() {
                self.steer(&contest, None, Some(&shift), run)?
            } else {
                None
            };
            return match steered {
                Some(trial) => self.action(&contest, trial, None, run),
                None => Ok(Action::Project(face, shift)),
            };
        }
        let Some(mut own) = contest.winner()? else {
            return Ok(Action::GiveUp(Limit::Stalled));
        };
        // With no gain to be had, the rules of greatest gain come to Bland's choice by themselves.
        let stalls = contest.rule == Rule::All && own.gain.is_zero() && !run.options.as_published;
        let bland = Contest {
            rule: Rule::Bland,
            ..contest
        };
        if let Some(safe) = stalls
            .then(|| bland.winner())
            .transpose()?
            .flatten()
            .filter(|safe| *safe != own)
        {
            (contest, own) = (bland, safe);
        }
        let trial = self
            .steer(&contest, Some(&own), None, run)?
            .unwrap_or_else(|| own.clone());
        self.action(&contest, trial, Some(&own), run)
    }

    /// The rule in force in this state.
    fn contest<'c, 'r: 'c>(&self, pricing: &'c Pricing<F>, run: &Run<'r>) -> Contest<'c, F> {
        let ties = Policy::of(
            run,
            if self.rule == Rule::Relaxed {
                Ties::First
            } else {
                Ties::Index
            },
        )
        .ties;
        let rule = match self.rule {
            _ if run.is_guarding() => Rule::Bland,
            Rule::BestSet | Rule::All if !run.options.as_published && !self.state.is_plain() => {
                Rule::BestSingle
            }
            rule => rule,
        };
        // Past the bounds, a user's rule too must keep to the finite driver's steps.
        let set_limit = if self.budget.spent.is_some() && !self.state.is_plain() {
            Some(1)
        } else {
            run.options.set_limit
        };
        Contest {
            pricing,
            rule,
            ties,
            set_limit,
            clock: run.clock,
        }
    }

    /// The pivot that a script or a user's rule takes. The method's own choice is `own` or `shift`.
    fn steer(
        &self,
        contest: &Contest<F>,
        own: Option<&Trial<F>>,
        shift: Option<&Shift<F>>,
        run: &mut Run,
    ) -> Flow<Option<Trial<F>>> {
        if !run.is_steered() {
            return Ok(None);
        }
        let named: Vec<_> = run
            .options
            .pivots
            .iter()
            .filter_map(|pivot| self.report.set_named(pivot))
            .collect();
        let is_movable = |set: &Vec<usize>| {
            set.iter()
                .all(|&variable| self.state.movable().any(|it| it == variable))
        };
        let mut offers = uncounted(|| {
            contest.offers(own, &Vec::from_iter(named.into_iter().filter(is_movable)))
        })?;
        // Two mixed rows can have the same variables, and so one name. It goes to the rule's choice.
        if let Some(own) = own {
            let is_twin = |row: usize| {
                row != own.row && self.state.support(row).eq(self.state.support(own.row))
            };
            offers.retain(|offer| offer.trial.set != own.set || !is_twin(offer.trial.row));
        }
        let offer = |trial: &Trial<F>, standing: Standing| {
            uncounted(|| self.report.offer(contest.pricing, trial, standing))
        };
        let mut moves: Vec<Move> = offers
            .iter()
            .map(|it| offer(&it.trial, it.standing))
            .collect();
        moves.extend(shift.map(|shift| self.report.offer_shift(shift)));
        let taken = if shift.is_some() {
            run.steer_routine(&moves)?
        } else {
            run.steer(&moves)?
        };
        Ok(taken
            .filter(|&index| index < offers.len())
            .map(|index| offers.swap_remove(index).trial))
    }

    fn action(
        &self,
        contest: &Contest<F>,
        trial: Trial<F>,
        own: Option<&Trial<F>>,
        run: &Run,
    ) -> Flow<Action<F>> {
        let mut step = Step::default();
        if run.is_watched() {
            step = uncounted(|| {
                contest.explain(&self.report, &trial, own == Some(&trial), self.rule)
            })?;
        }
        Ok(Action::Pivot {
            direction: contest.pricing.direction(&trial),
            trial,
            step: Box::new(step),
        })
    }

    fn pivot(
        &mut self,
        trial: &Trial<F>,
        direction: Vec<Entry<F>>,
        mut step: Step,
        run: &mut Run,
    ) -> Flow<()> {
        let (row, gains) = (trial.row, trial.gain.is_positive());
        let compounds = direction.len() > 1 && !self.state.is_plain();
        self.state.pivot(row, direction);
        // Numbers grow beyond a basis's only where a mixed row is made beside another.
        let numbers = self.state.values.iter().filter(|_| compounds);
        let warning = if compounds || self.rule == Rule::Relaxed {
            self.budget.charge(numbers, run.options)
        } else {
            None
        };
        if gains {
            self.mixed.clear();
        }
        self.attach_alert(&mut step);
        run.pivot(self.key(), gains, |detail| {
            let mut step = self.report.finish(step, &self.state, Some(row), detail);
            step.notes.extend(warning);
            step
        })
    }

    /// The pseudo-basis for the cycle guard, with a number of its own for each mixed row.
    fn key(&mut self) -> Vec<usize> {
        let number = |direction: &Vec<Entry<F>>| match &direction[..] {
            [single] => single.index,
            entries => {
                let next = self.state.width() + self.mixed.len();
                *self
                    .mixed
                    .entry(
                        entries
                            .iter()
                            .map(|it| (it.index, it.value.clone()))
                            .collect(),
                    )
                    .or_insert(next)
            }
        };
        self.state.directions.iter().map(number).collect()
    }

    pub fn attach_alert(&mut self, step: &mut Step) {
        if let Some(alert) = self.alert.take() {
            step.guarded = true;
            step.notes.insert(0, alert);
        }
    }

    /// The ordinary steps need W ≥ 0 and β ≥ 0, so they take over at a vertex.
    fn leave_relaxed_rule(&mut self, phase: &'static str, run: &mut Run) -> Flow<Option<End<F>>> {
        let cause = if std::mem::take(&mut self.budget).spent.is_some() {
            "has passed its bound"
        } else {
            "has no step with a gain"
        };
        self.alert = Some(format!(
            "The relaxed rule {cause}, so the finite driver takes over from a vertex."
        ));
        self.rule = Rule::BestSet;
        if self.state.is_plain() {
            Ok(None)
        } else {
            self.cross(Face::of(&self.state), None, phase, run)
        }
    }
}
