//! The steps from a state as moves on offer, and the record of the one taken.

use super::face::Face;
use super::lens::{Lens, shown};
use super::pricing::{RowRatio, Trial};
use super::rules::{Contest, SetRule};
use super::shift::Shift;
use crate::choice::Ties;
use crate::method::choose::Ballot;
use crate::method::{Flow, Pivot};
use crate::number::{Field, Rational, Value};
use crate::record::{
    Blocking, Contender, Decision, Exchange, Label, Measure, Merit, Note, Offer, OwnTable, Plan,
    Quantity, Quotient, Reason, Set, Standing, TableKind, Tie,
};

/// The pivots from a state.
pub(super) struct Pivots<'a, F> {
    pub contest: Contest<'a, F>,
    pub lens: Lens<'a>,
    /// The run's rule, which may not be the one in force.
    pub asked: SetRule,
    /// The rule's step, unless it would cross a face.
    pub own: Option<Trial<F>>,
}

impl<F: Field> Ballot for Pivots<'_, F> {
    type Move = Trial<F>;

    fn offers(&self, wish: Option<&Pivot>) -> Flow<Vec<(Trial<F>, Offer)>> {
        let (contest, state) = (&self.contest, self.contest.pricing.state);
        let wished = wish.and_then(|pivot| self.lens.set_named(state, pivot));
        let mut trials = contest.valid_steps(wished.as_deref())?;
        if let Some(own) = &self.own {
            // Two mixed rows can have the same variables, and so one name. It goes to the rule's.
            trials
                .retain(|it| it.set != own.set || state.support(it.row) != state.support(own.row));
            trials.push(own.clone());
        }
        trials.sort_by(|a, b| a.set_order(b).then(a.row.cmp(&b.row)));
        trials.dedup();

        let dictated = contest
            .dictated_set()
            .map_or_else(Vec::new, |set| contest.rivals(&set));
        let mut offers = Vec::new();
        for trial in trials {
            let standing = match &self.own {
                Some(own) => Standing::of(*own == trial, self.is_level(&trial, own, &dictated)),
                None => Standing::Valid,
            };
            let offer = self.lens.offer(contest.pricing, &trial, standing);
            offers.push((trial, offer));
        }
        Ok(offers)
    }

    fn explain(&self, trial: &Trial<F>, by_rule: bool) -> Flow<Decision> {
        let (contest, lens, pricing) = (&self.contest, self.lens, self.contest.pricing);
        // The set whose ratio test was run. Its row may have kept only a part of it.
        let tested = contest
            .dictated_set()
            .filter(|_| by_rule)
            .unwrap_or_else(|| trial.set.clone());
        let (measure, contenders) = self.contenders(trial, &tested)?;
        let mut decision = Decision {
            exchange: lens.exchange(pricing.state, trial),
            lead: lens.side(),
            measure: Some(measure),
            contenders,
            workings: vec![lens.directing_vector(&pricing.direction(trial))],
            guarded: by_rule && self.is_guarding(),
            ..Decision::default()
        };

        let (mut blocking, mut tie) = (None, None);
        if contest.rule != SetRule::Relaxed {
            for line in pricing.ratios(&tested) {
                decision.quotients.push(Quotient {
                    blocker: lens.row(pricing.state, line.row),
                    room: Value::of(&line.room),
                    element: line.element.to_rational(),
                    ratio: Value::of(&line.ratio),
                    chosen: line.row == trial.row,
                });
            }
            let tied = pricing.tied(&tested, contest.ties);
            let least = tied[0].ratio.to_rational();
            if tested.len() > 1 {
                blocking = Some(Blocking::LeastSquared(least));
                decision.notes.push(Note::SquaredRatios);
            } else {
                blocking = Some(Blocking::Least(least));
            }
            tie = self.tie(&tied).filter(|_| by_rule);
        }

        let mut merit = Merit::Choice;
        if by_rule {
            merit = self.merit(trial, &tested);
        }
        decision.notes.extend(self.limit_note(trial));
        decision.reason = Some(Reason::Pivot {
            merit,
            blocking,
            tie,
        });
        Ok(decision)
    }
}

impl<F: Field> Pivots<'_, F> {
    fn is_guarding(&self) -> bool {
        self.contest.rule == SetRule::Bland && self.asked != SetRule::Bland
    }

    /// Whether only a tie-break keeps the rule from a trial.
    fn is_level(&self, trial: &Trial<F>, own: &Trial<F>, dictated: &[Trial<F>]) -> bool {
        let estimates = self.contest.pricing.state.estimates();
        let is_single = trial.set.len() == 1;
        match self.contest.rule {
            SetRule::Bland => false,
            SetRule::Dantzig => is_single && estimates[trial.set[0]] == estimates[own.set[0]],
            SetRule::All => dictated.contains(trial),
            SetRule::BestSingle => is_single && trial.gain == own.gain,
            SetRule::BestSet | SetRule::Relaxed => trial.gain == own.gain,
        }
    }

    fn merit(&self, trial: &Trial<F>, tested: &[usize]) -> Merit {
        let gain = shown(&trial.gain);
        match self.contest.rule {
            SetRule::Bland => Merit::LeastIndex {
                by_guard: self.is_guarding(),
            },
            SetRule::Dantzig => {
                Merit::Best(shown(&self.contest.pricing.state.estimates()[trial.set[0]]))
            }
            SetRule::All if tested == trial.set => Merit::WholeSet,
            SetRule::All => Merit::PositivePart(self.lens.view.set(tested)),
            SetRule::Relaxed => Merit::FeasibleGain(gain),
            SetRule::BestSet | SetRule::BestSingle if gain.is_zero() => Merit::FirstWithoutGain,
            SetRule::BestSingle if self.asked != SetRule::BestSingle => Merit::SingleGain(gain),
            SetRule::BestSet | SetRule::BestSingle => Merit::Best(gain),
        }
    }

    fn tie(&self, tied: &[RowRatio<F>]) -> Option<Tie> {
        let [winner, _, ..] = tied else { return None };
        let is_mixed = self.contest.pricing.state.single(winner.row).is_none();
        let ties = self.contest.ties;
        Some(if is_mixed && ties == Ties::Index {
            Tie::MixedRow
        } else {
            ties.into()
        })
    }

    /// What the rule compared, and by what.
    fn contenders(&self, taken: &Trial<F>, tested: &[usize]) -> Flow<(Measure, Vec<Contender>)> {
        let (contest, lens, state) = (&self.contest, self.lens, self.contest.pricing.state);
        let mut contenders = Vec::new();
        if contest.dictated_set().is_some() {
            for id in &contest.pricing.improving {
                let estimate = shown(&state.estimates()[*id]);
                contenders.push(Contender::new(
                    &lens.view.variables[*id],
                    estimate,
                    tested.contains(id),
                ));
            }
            let measure = if lens.plan == Plan::Dual {
                Measure::Value
            } else {
                Measure::Estimate
            };
            return Ok((measure, contenders));
        }

        let mut trials = contest.contenders()?;
        if contest.rule == SetRule::Relaxed {
            // Of its many, each row's best is listed.
            for in_row in trials.chunk_by(|a, b| a.row == b.row) {
                let best = in_row
                    .iter()
                    .fold(&in_row[0], |a, b| if contest.beats(b, a) { b } else { a });
                let label = Label::InRow {
                    set: lens.view.set(&best.set),
                    row: lens.row(state, best.row),
                };
                contenders.push(Contender::new(label, shown(&best.gain), best == taken));
            }
        } else {
            trials.sort_by(Trial::set_order);
            for trial in trials {
                let label = lens.view.set(&trial.set);
                contenders.push(Contender::new(
                    label,
                    shown(&trial.gain),
                    trial.set == taken.set,
                ));
            }
        }
        Ok((Measure::Gain, contenders))
    }

    /// Says so if the limit kept some columns out of the sets.
    fn limit_note(&self, trial: &Trial<F>) -> Option<Note> {
        let contest = &self.contest;
        let count = match contest.rule {
            SetRule::BestSet => contest
                .singles()
                .iter()
                .filter(|it| it.gain.is_positive())
                .count(),
            SetRule::All if contest.set_limit.is_some() => contest.pricing.improving.len(),
            SetRule::Relaxed => contest.nonzero_columns(trial.row).len(),
            SetRule::All | SetRule::BestSingle | SetRule::Dantzig | SetRule::Bland => return None,
        };
        let limit = contest.limit();
        (count > limit).then_some(Note::SetsLimited { limit, count })
    }
}

/// A move across a face, in which variables only drop out of the plan. One of `pivots` may be
/// taken in its place.
pub(super) struct Crossing<'a, F> {
    pub lens: Lens<'a>,
    pub face: &'a Face<F>,
    pub shift: &'a Shift<F>,
    pub pivots: Option<&'a Pivots<'a, F>>,
}

impl<F: Field> Ballot for Crossing<'_, F> {
    /// `None` is the move across the face.
    type Move = Option<Trial<F>>;

    fn offers(&self, wish: Option<&Pivot>) -> Flow<Vec<(Self::Move, Offer)>> {
        let mut offers = Vec::new();
        if let Some(pivots) = self.pivots {
            offers.extend(
                pivots
                    .offers(wish)?
                    .into_iter()
                    .map(|(trial, offer)| (Some(trial), offer)),
            );
        }
        let shift = self.shift;
        let length = shift.length.clone().unwrap_or_else(F::zero);
        let element = shift
            .dropped
            .first()
            .map(|&id| shift.direction[id].to_rational().abs());
        let offer = Offer {
            exchange: self.exchange(),
            rate: shown(&shift.slope.negated()),
            ratio: Value::of(&length),
            element: element.unwrap_or(Rational::ONE),
            gain: shown(&shift.slope.times(&length)),
            standing: Standing::Chosen,
        };
        offers.push((None, offer));
        Ok(offers)
    }

    fn explain(&self, taken: &Self::Move, by_rule: bool) -> Flow<Decision> {
        if let (Some(pivots), Some(trial)) = (self.pivots, taken) {
            return pivots.explain(trial, by_rule);
        }
        let (shift, view) = (self.shift, self.lens.view);
        let mut decision = Decision {
            exchange: self.exchange(),
            lead: self.lens.side(),
            reason: Some(Reason::Shift {
                heading: shift.heading,
                slope: shown(&shift.slope),
                dropped: view.set(&shift.dropped),
            }),
            workings: Vec::from_iter(self.direction_table()),
            degenerate: shift.slope.is_zero(),
            guarded: shift.rejected.is_some(),
            ..Decision::default()
        };
        for (id, rate) in shift
            .direction
            .iter()
            .enumerate()
            .filter(|(_, rate)| rate.is_negative())
        {
            let (room, element) = (self.face.plan[id].to_rational(), rate.to_rational().abs());
            decision.quotients.push(Quotient {
                blocker: view.set(&[id]),
                ratio: (&room / &element).into(),
                room: room.into(),
                element,
                chosen: shift.dropped.contains(&id),
            });
        }
        if let Some(published) = &shift.rejected {
            decision
                .notes
                .push(Note::DirectionPassedOver(shown(&published.slope)));
        }
        if shift.slope.is_negative() {
            decision.notes.push(Note::DirectionDescends);
        }
        Ok(decision)
    }
}

impl<F: Field> Crossing<'_, F> {
    fn exchange(&self) -> Exchange {
        Exchange::led(
            self.lens.side(),
            Set::default(),
            self.lens.view.set(&self.shift.dropped),
        )
    }

    /// d and any direction that was passed over, on the variables that either moves.
    fn direction_table(&self) -> Option<OwnTable> {
        let mut shifts = vec![(Quantity::Letter("d"), self.shift)];
        shifts.extend(
            self.shift
                .rejected
                .as_deref()
                .map(|it| (Quantity::Published, it)),
        );
        let moves = |&id: &usize| {
            shifts
                .iter()
                .any(|(_, shift)| !shift.direction[id].is_zero())
        };
        let moved: Vec<usize> = (0..self.face.plan.len()).filter(moves).collect();

        let mut table = OwnTable::new(TableKind::Direction, &self.lens.view.listed(&moved));
        for (label, shift) in shifts {
            table.push(
                label,
                moved
                    .iter()
                    .map(|&id| Value::of(&shift.direction[id]))
                    .collect(),
            );
        }
        (!moved.is_empty()).then_some(table)
    }
}
