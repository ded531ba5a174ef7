//! The main loop of §3.2, and what makes it end.
//!
//! The paper argues that a set of columns determines its plan, so that there are finitely many. But
//! the weights within a mixed row depend on the path, and grow. The *finite driver* therefore forms
//! a set only in a plain state, and only for a positive gain: at most once for each basis. In
//! between, the method is the ordinary one, with one extra column that never re-enters.

use super::budget::Budget;
use super::explain::{Crossing, Pivots};
use super::face::Face;
use super::lens::Lens;
use super::pricing::{Pricing, Trial};
use super::pseudo_basis::PseudoBasis;
use super::rules::{Contest, SetRule};
use super::shift::Shift;
use crate::choice::Ties;
use crate::linalg::Entry;
use crate::method::{Flow, Run, Stop, invariant};
use crate::model::Limit;
use crate::number::Field;
use crate::record::{Note, Phase, Turn};
use std::collections::BTreeMap;

pub(super) enum End<F> {
    /// No estimate is negative.
    Optimal,
    /// z rises without end from a plan.
    Ray { plan: Vec<F>, ray: Vec<F> },
}

/// What a method does when its plan is not a vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum OffVertex {
    Pivot,
    Project,
}

pub(super) struct Extended<'a, F> {
    pub state: PseudoBasis<F>,
    pub lens: Lens<'a>,
    phase: Phase,
    off_vertex: OffVertex,
    /// The rule asked for, until the relaxed one gives way.
    rule: SetRule,
    budget: Budget,
    /// Why a guard makes the next step.
    alert: Option<Note>,
    /// A number for each mixed row held since z last moved.
    mixed: BTreeMap<Vec<(usize, F)>, usize>,
}

/// What to do from a state.
enum Action<F> {
    Pivot {
        trial: Trial<F>,
        direction: Vec<Entry<F>>,
    },
    /// Cross the plan's face, starting with this move.
    Project(Face<F>, Shift<F>),
    /// The paper's rule can go no further.
    GiveUp(Limit),
}

impl<'a, F: Field> Extended<'a, F> {
    pub fn new(
        state: PseudoBasis<F>,
        lens: Lens<'a>,
        phase: Phase,
        off_vertex: OffVertex,
        run: &Run,
    ) -> Self {
        Self {
            state,
            lens,
            phase,
            off_vertex,
            rule: SetRule::of(run.options),
            budget: Budget::default(),
            alert: None,
            mixed: BTreeMap::new(),
        }
    }

    pub fn solve(&mut self, run: &mut Run) -> Flow<End<F>> {
        run.open_phase(self.phase, &self.state.singles());
        loop {
            // Step 1: the columns with negative estimates.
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

            // Step 2 chooses a set and a row, and steps 3 and 4 pivot.
            let end = match self.decide(&pricing, run)? {
                Action::Pivot { trial, direction } => {
                    self.pivot(&trial, direction, run)?;
                    None
                }
                Action::Project(face, shift) => self.cross(face, shift, run)?,
                Action::GiveUp(limit) if run.options.as_published => {
                    return Err(Stop::Limit(limit));
                }
                Action::GiveUp(_) => self.leave_relaxed_rule(run)?,
            };
            if let Some(end) = end {
                return Ok(end);
            }
        }
    }

    fn decide(&self, pricing: &Pricing<F>, run: &mut Run) -> Flow<Action<F>> {
        let as_published = run.options.as_published;
        if let Some(limit) = self.budget.spent
            && (as_published || self.rule == SetRule::Relaxed)
        {
            return Ok(Action::GiveUp(limit));
        }
        let contest = self.contest(pricing, run);
        let mut pivots = Pivots {
            contest,
            lens: self.lens,
            asked: self.rule,
            own: None,
        };
        let pivot = |trial: Trial<F>| Action::Pivot {
            direction: pricing.direction(&trial),
            trial,
        };

        if self.off_vertex == OffVertex::Project
            && let Some(face) = Face::off_vertex(&self.state)
        {
            let shift =
                Shift::published(&face, &self.state, &self.lens.view.form.costs, as_published);
            return Ok(
                match self.choose_crossing(&face, &shift, Some(&pivots), run)? {
                    Some(trial) => pivot(trial),
                    None => Action::Project(face, shift),
                },
            );
        }

        let Some(mut own) = contest.winner()? else {
            return Ok(Action::GiveUp(Limit::Stalled));
        };
        // With no gain to be had, the rules of greatest gain come to Bland's choice by themselves.
        // The rule of all columns has to be taken there.
        if contest.rule == SetRule::All && own.gain.is_zero() && !as_published {
            let bland = Contest {
                rule: SetRule::Bland,
                ..contest
            };
            if let Some(safe) = bland.winner()?.filter(|safe| *safe != own) {
                (pivots.contest, own) = (bland, safe);
            }
        }
        pivots.own = Some(own.clone());
        Ok(pivot(run.choose(Turn::Pivot, &pivots, own)?))
    }

    /// The rule in force in this state.
    fn contest<'c, 'r: 'c>(&self, pricing: &'c Pricing<F>, run: &Run<'r>) -> Contest<'c, F> {
        let is_mixed = !self.state.is_plain();
        let forms_sets = matches!(self.rule, SetRule::BestSet | SetRule::All);
        let rule = if run.is_guarding() {
            SetRule::Bland
        } else if forms_sets && is_mixed && !run.options.as_published {
            SetRule::BestSingle
        } else {
            self.rule
        };
        let ties = run.ties(if self.rule == SetRule::Relaxed {
            Ties::First
        } else {
            Ties::Index
        });
        // Past the bounds, a user's rule too must keep to the finite driver's steps.
        let set_limit = if self.budget.spent.is_some() && is_mixed {
            Some(1)
        } else {
            run.options.set_limit
        };
        Contest {
            pricing,
            rule,
            ties,
            set_limit,
            as_published: run.options.as_published,
            clock: run.clock,
        }
    }

    fn pivot(&mut self, trial: &Trial<F>, direction: Vec<Entry<F>>, run: &mut Run) -> Flow<()> {
        // Numbers grow beyond a basis's only where a mixed row is made beside another.
        let compounds = direction.len() > 1 && !self.state.is_plain();
        self.state.pivot(trial.row, direction);
        invariant::in_debug_build(|| self.lens.check(&self.state, trial.row));

        let mut warning = None;
        if compounds {
            warning = self.budget.charge(&self.state.values, run.options);
        } else if self.rule == SetRule::Relaxed {
            warning = self.budget.charge::<F>(&[], run.options);
        }
        let gains = trial.gain.is_positive();
        if gains {
            self.mixed.clear();
        }
        run.overrule(self.alert.take());
        run.pivot(&self.key(), gains, &|detail| {
            let mut state = self.lens.after_pivot(&self.state, detail);
            state.notes.extend(warning.clone());
            state
        })
    }

    /// The pseudo-basis for the cycle guard, with a number of its own for each mixed row.
    fn key(&mut self) -> Vec<usize> {
        let mut key = Vec::new();
        for direction in &self.state.directions {
            if let [single] = direction.as_slice() {
                key.push(single.index);
                continue;
            }
            let unused = self.state.width() + self.mixed.len();
            let entries = direction
                .iter()
                .map(|it| (it.index, it.value.clone()))
                .collect();
            key.push(*self.mixed.entry(entries).or_insert(unused));
        }
        key
    }

    /// The ordinary steps need W ≥ 0 and β ≥ 0, so they take over at a vertex.
    fn leave_relaxed_rule(&mut self, run: &mut Run) -> Flow<Option<End<F>>> {
        self.alert = Some(Note::RelaxedRuleEnded {
            at_bound: self.budget.spent.is_some(),
        });
        self.budget = Budget::default();
        self.rule = SetRule::BestSet;
        if self.state.is_plain() {
            return Ok(None);
        }
        let face = Face::of(&self.state);
        let shift = Shift::orthogonal(&face, &self.state);
        self.choose_crossing(&face, &shift, None, run)?;
        self.cross(face, shift, run)
    }

    /// Puts a move that has an end to the choice. Returns the pivot that is taken in its place.
    fn choose_crossing(
        &self,
        face: &Face<F>,
        shift: &Shift<F>,
        pivots: Option<&Pivots<F>>,
        run: &mut Run,
    ) -> Flow<Option<Trial<F>>> {
        if shift.length.is_none() {
            return Ok(None);
        }
        run.choose(
            Turn::Routine,
            &Crossing {
                lens: self.lens,
                face,
                shift,
                pivots,
            },
            None,
        )
    }

    /// Makes a move that has been chosen, and others after it, until the plan is a vertex and the
    /// state is plain. Returns the ray, if a move has no end.
    fn cross(
        &mut self,
        mut face: Face<F>,
        mut shift: Shift<F>,
        run: &mut Run,
    ) -> Flow<Option<End<F>>> {
        run.enter(Phase::Projection);
        while let Some(length) = &shift.length {
            // Only the paper's direction can lose what a step has gained, and so lead back to it.
            let mut warning = None;
            if shift.slope.is_negative() {
                warning = self.budget.charge::<F>(&[], run.options);
            }
            face.advance(&shift.direction, length, &shift.dropped);
            let has_arrived = face.dimension() == 0;
            if has_arrived {
                self.state.settle_on(&face.plan);
            }
            invariant::in_debug_build(|| self.lens.check_plan(&self.state, &face.plan));

            run.overrule(self.alert.take());
            run.step(&|detail| {
                let mut state = self.lens.after_shift(&self.state, &face, detail);
                state.notes.splice(0..0, warning.clone());
                state
            })?;
            if has_arrived {
                run.open_phase(self.phase, &self.state.singles());
                return Ok(None);
            }
            shift = Shift::orthogonal(&face, &self.state);
            self.choose_crossing(&face, &shift, None, run)?;
        }
        Ok(Some(End::Ray {
            plan: face.plan,
            ray: shift.direction,
        }))
    }
}
