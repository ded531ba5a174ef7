//! A round's trials as moves on offer, and the record of the one adopted.
//!
//! What enters and leaves has the dictionary's sense: the slack of a row that becomes active leaves
//! the basis, and the slack of the row that is released enters it.

use super::choice::{Adoption, Round, TieBreak};
use super::report::shown;
use super::system::System;
use super::trial::Trial;
use crate::method::choose::Ballot;
use crate::method::{Flow, Pivot};
use crate::number::{Field, Rational, Value};
use crate::record::{
    Activation, Contender, Decision, Exchange, Label, Measure, Note, Offer, OwnTable, Quantity,
    Quotient, Reason, RowMerit, Side, Standing, TableKind, Tie,
};

impl<F: Field> Ballot for Round<'_, F> {
    type Move = Adoption;

    /// Each row that could become active, with each slot that its trial could free.
    fn offers(&self, _wish: Option<&Pivot>) -> Flow<Vec<(Adoption, Offer)>> {
        let system = self.contest.system;
        let own = self.adoption();
        let rows = if system.has_started() {
            system.violated()
        } else {
            self.pool.clone()
        };
        let mut offers = Vec::new();
        for row in rows {
            let trial = system.trial(row);
            let is_as_good = own.is_some() && self.pool.contains(&row) && self.is_level(&trial);
            for &slot in &trial.tied {
                // A first row that is not violated is a candidate by the cost that it removes.
                let slack = &system.slacks[row];
                let rate = if slack.is_negative() {
                    shown(slack)
                } else {
                    Value::of(&system.multipliers[slot])
                };
                let is_own = own
                    .as_ref()
                    .is_some_and(|own| (own.row, own.slot) == (row, slot));
                let offer = Offer {
                    exchange: system.exchange(row, slot),
                    rate,
                    ratio: Value::of(&trial.ratio),
                    element: trial.weights[slot].to_rational(),
                    gain: shown(&trial.gain),
                    standing: Standing::of(is_own, is_as_good),
                };
                offers.push((Adoption::of(&trial, slot), offer));
            }
        }
        Ok(offers)
    }

    fn explain(&self, taken: &Adoption, by_rule: bool) -> Flow<Decision> {
        // A record breaks ties that the rule had no need to, so it works on a copy.
        let mut round = self.clone();
        if !by_rule {
            round.overrule(taken.row, Some(taken.slot), RowMerit::Choice);
        }
        Ok(round.decision(taken.slot))
    }
}

impl<F: Field> Round<'_, F> {
    /// Whether the rule finds a trial as good as the chosen one.
    fn is_level(&self, trial: &Trial<F>) -> bool {
        let (slacks, chosen) = (&self.contest.system.slacks, self.chosen());
        match self.merit {
            RowMerit::LeastLabel { .. } | RowMerit::Choice => false,
            RowMerit::MostViolated => slacks[trial.row] == slacks[chosen.row],
            RowMerit::Stalled => trial.gain.is_zero(),
            RowMerit::FirstRow
            | RowMerit::Artificial
            | RowMerit::BestExpansion
            | RowMerit::BestExchange
            | RowMerit::BetterExchange
            | RowMerit::Greatest => trial.gain == chosen.gain,
        }
    }

    /// The record of the chosen trial, which frees `slot`.
    fn decision(&self, slot: usize) -> Decision {
        let (system, trial) = (self.contest.system, self.chosen());
        let released = system.released(trial.row, slot);
        let (measure, contenders) = self.contenders();
        let quotient = |(other, ratio): (usize, F)| Quotient {
            blocker: (&system.variables[system.released(trial.row, other)]).into(),
            room: Value::of(&system.multipliers[other]),
            element: trial.weights[other].to_rational(),
            ratio: Value::of(&ratio),
            chosen: other == slot,
        };
        let had_a_choice = self.pool.len() > 1 || trial.tied.len() > 1;
        Decision {
            exchange: system.exchange(trial.row, slot),
            lead: Side::Leaving,
            reason: Some(Reason::Activation(Activation {
                merit: self.merit,
                active_is_bound: system.is_bound(trial.row),
                released_is_bound: system.is_bound(released),
                tie: self.tie(released),
                value: shown(&system.value.plus(&trial.gain)),
            })),
            measure: Some(measure),
            contenders,
            quotients: system
                .ratios(trial.row, &trial.weights)
                .map(quotient)
                .collect(),
            workings: vec![self.trial_table()],
            notes: system.notes(trial.row, released),
            degenerate: trial.gain.is_zero(),
            guarded: self.merit == RowMerit::Stalled && had_a_choice,
            ..Decision::default()
        }
    }

    /// The rows by their gains if all were tried, and else by their slacks.
    fn contenders(&self) -> (Measure, Vec<Contender>) {
        let (system, chosen) = (self.contest.system, self.chosen().row);
        let trial_of = |row: usize| self.trials.iter().find(|trial| trial.row == row);
        let by_slack = matches!(
            self.merit,
            RowMerit::MostViolated | RowMerit::LeastLabel { .. }
        );
        let by_gain = !by_slack && self.pool.iter().all(|&row| trial_of(row).is_some());

        let mut rows = self.pool.clone();
        if !rows.contains(&chosen) {
            rows.push(chosen);
        }
        let mut contenders = Vec::new();
        for row in rows {
            let value = match trial_of(row).filter(|_| by_gain) {
                Some(trial) if trial.is_blocked() => None,
                Some(trial) => Some(shown(&trial.gain)),
                None => Some(shown(&system.slacks[row])),
            };
            contenders.push(Contender {
                label: (&system.variables[row]).into(),
                value,
                chosen: row == chosen,
            });
        }
        (
            if by_gain {
                Measure::Gain
            } else {
                Measure::Value
            },
            contenders,
        )
    }

    fn tie(&self, released: usize) -> Option<Tie> {
        let system = self.contest.system;
        if self.chosen().tied.len() == 1 || self.merit == RowMerit::Choice {
            return None;
        }
        if released == system.artificial() && !system.as_published {
            return Some(Tie::ArtificialRow);
        }
        Some(match self.contest.tie_break {
            TieBreak::Violations => Tie::FewestViolations,
            TieBreak::Label => Tie::LeastLabel,
            TieBreak::Given(ties) => ties.into(),
        })
    }

    fn trial_table(&self) -> OwnTable {
        let system = self.contest.system;
        let mut table = OwnTable::new(
            TableKind::Trials,
            [Quantity::Letter("V"), Quantity::CounterChange],
        );
        for trial in self.trials.iter().filter(|trial| !trial.is_blocked()) {
            let (row, slot) = (trial.row, self.contest.winner(trial));
            let label = Label::Trial {
                active: system.variables[row].clone(),
                released: system.variables[system.released(row, slot)].clone(),
            };
            let change = Rational::from(system.counter_change(row, slot));
            table.push(
                label,
                vec![shown(&system.value.plus(&trial.gain)), change.into()],
            );
        }
        table
    }
}

impl<F: Field> System<'_, F> {
    fn exchange(&self, row: usize, slot: usize) -> Exchange {
        Exchange::new(
            &self.variables[self.released(row, slot)],
            &self.variables[row],
        )
    }

    /// What the paper concludes from a pivot, or where a safeguarded run parts from it.
    fn notes(&self, row: usize, released: usize) -> Vec<Note> {
        let variable = |id: usize| self.variables[id].clone();
        let bound_returns = self.has_started() && self.is_bound(row);
        let mut notes = Vec::new();
        if self.as_published {
            if bound_returns {
                notes.push(Note::VariableFixed(variable(row)));
            }
            if self.has_started() && self.is_general(released) {
                notes.push(Note::RowDropped(variable(released)));
            }
            return notes;
        }
        if !self.is_bound(row) && self.settled[row] {
            notes.push(Note::RowNotDropped(variable(row)));
        }
        if self.is_bound(released) && self.settled[released] {
            notes.push(Note::VariableNotFixed(variable(released)));
        }
        if bound_returns && self.has_artificial() && self.rows_hold() {
            notes.push(Note::NotUnbounded(variable(row)));
        }
        notes
    }
}
