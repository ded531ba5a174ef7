//! The method's states and choices, as the trace shows them.
//!
//! `enter` and `leave` have the dictionary's sense: the slack of a row that becomes active leaves
//! the basis, and the slack of the row that is released enters it.

use super::choice::{Contest, Merit, Round, TieBreak};
use super::system::{Kind, System};
use super::trial::Trial;
use crate::linalg::dense;
use crate::method::view::{Line, View};
use crate::method::{Move, Pivot, Standing, Ties};
use crate::number::{BigM, Field, Rational, Symbol, Value};
use crate::trace::{Candidate, Detail, Ratio, Side, State, Step, Table};

fn shown<F: Field>(value: &BigM<F>) -> Value {
    Value::new(value, Symbol::M)
}

impl<F: Field> System<'_, F> {
    pub fn view(&self) -> View<'_> {
        View {
            form: self.form,
            names: &self.names,
            symbol: Symbol::M,
        }
    }

    pub fn state(&self, detail: Detail) -> State {
        let view = self.view();
        let mut state = view.state(&self.slacks, self.basis.iter().copied());
        let counts = [self.counter, self.pivots].map(Rational::from);
        state.details.push(
            Table::new(
                "counters",
                "The paper's counter, and the pivots",
                ["k", "pivots"],
            )
            .with_row("count", &counts),
        );
        if self.has_started() {
            state.details.extend(self.slot_tables());
        }
        if detail >= Detail::Full {
            let line = |&row: &usize| Line {
                variable: row,
                constant: self.slacks[row].clone(),
                coefficients: self.active().map(|slot| self.rate(row, slot)).collect(),
            };
            let columns: Vec<usize> = self.active().map(|slot| self.slots[slot]).collect();
            state.dictionary =
                Some(view.dictionary(&columns, &self.basis.iter().map(line).collect::<Vec<_>>()));
            if self.has_started() {
                state.details.extend(self.matrices());
            }
        }
        state
    }

    /// Adds the state to a step, after the tables that the step has of its own.
    pub fn finish_step(&self, mut step: Step, detail: Detail) -> Step {
        let mut state = self.state(detail);
        state
            .details
            .splice(0..0, std::mem::take(&mut step.state.details));
        Step { state, ..step }
    }

    fn slot_tables(&self) -> [Table; 2] {
        let open = |&slot: &usize| self.inverse.weight(slot).is_positive();
        let slots: Vec<usize> = (0..self.slots.len()).filter(open).collect();
        let mut ratios = Table::new(
            "ratios",
            "u/w where w > 0",
            self.view()
                .named(slots.iter().map(|&slot| self.slots[slot])),
        );
        let ratio = |&slot: &usize| {
            shown(
                &self
                    .inverse
                    .expand(&self.costs, slot)
                    .over(self.inverse.weight(slot)),
            )
        };
        ratios.push("u/w", slots.iter().map(ratio));
        let multipliers = Table::new(
            "multipliers",
            "Multipliers",
            self.view().named(self.slots.iter().copied()),
        );
        [ratios, multipliers.with_row("y", &self.multipliers)]
    }

    /// D and G. Where G has M in a denominator, the table has the numerators.
    fn matrices(&self) -> Vec<Table> {
        let (n, slots) = (
            self.form.structurals(),
            self.view().named(self.slots.iter().copied()),
        );
        let coordinates = [&self.names[..n], &["1".to_owned()]].concat();
        let mut matrix = Table::new(
            "matrix",
            format!("D, with {} in the free slot", slots[self.free]),
            &coordinates,
        );
        for (label, row) in slots
            .iter()
            .zip(self.slots.iter().map(|&row| &self.rows[row]))
        {
            matrix.push(
                label,
                dense(&row.entries, n)
                    .iter()
                    .map(Value::of)
                    .chain([shown(&row.constant)]),
            );
        }
        let denominator =
            Some(shown(self.inverse.denominator())).filter(|value| value.symbol().is_some());
        let title = if denominator.is_some() {
            "G, the inverse of D, times its denominator"
        } else {
            "G, the inverse of D"
        };
        let mut inverse = Table::new("inverse", title, &slots);
        for (index, label) in coordinates.iter().enumerate() {
            inverse.push(
                label,
                (0..=n).map(|slot| shown(&self.inverse.column(slot)[index])),
            );
        }
        let denominator = denominator.map(|value| {
            let mut table = Table::new("denominator", "The denominator of G", ["value"]);
            table.push("G", [value]);
            table
        });
        [matrix, inverse].into_iter().chain(denominator).collect()
    }

    /// A trial as a move. A first row that is not violated is a candidate by the cost that it removes.
    pub fn describe(&self, trial: &Trial<F>, slot: usize, standing: Standing) -> Move {
        let slack = &self.slacks[trial.row];
        Move {
            pivot: Pivot::new(
                &self.names[self.released(trial.row, slot)],
                &self.names[trial.row],
            ),
            rate: if slack.is_negative() {
                shown(slack)
            } else {
                Value::of(&self.multipliers[slot])
            },
            ratio: Value::of(&trial.ratio),
            element: trial.weights[slot].to_rational(),
            gain: shown(&trial.gain),
            standing,
        }
    }

    /// A row in the paper's terms.
    fn called(&self, row: usize) -> String {
        if self.is_bound(row) {
            format!("{} >= 0", self.names[row])
        } else {
            self.names[row].clone()
        }
    }

    /// What the paper concludes from a pivot, or where a safeguarded run parts from it.
    fn notes(&self, row: usize, released: usize) -> Vec<String> {
        let (name, other) = (&self.names[row], &self.names[released]);
        let (published, started, bound) =
            (self.as_published, self.has_started(), self.is_bound(row));
        let early = started && bound && self.has_artificial();
        let rows_hold = || !self.violated().iter().any(|&row| self.is_general(row));
        let notes = [
            (
                published && started && bound,
                format!("{name} is fixed at 0 from here on (Corollary 1)."),
            ),
            (
                published && started && self.is_general(released),
                format!("{other} is dropped for good (Lemmas 2-4)."),
            ),
            (
                !published && !bound && self.settled[row],
                format!("Safeguard: the paper would have dropped {name}."),
            ),
            (
                !published && self.is_bound(released) && self.settled[released],
                format!("Safeguard: the paper would have kept {other} at 0."),
            ),
            (
                !published && early && rows_hold(),
                format!(
                    "Safeguard: the paper would have declared the problem unbounded, with {name} negative."
                ),
            ),
        ];
        notes
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, note)| note)
            .collect()
    }
}

impl<F: Field> Contest<'_, F> {
    /// The record of a round, with the table of its trials as the only part of the state.
    pub fn explain(&self, round: &Round<F>, guarding: bool) -> Step {
        let (system, trial) = (self.system, &round.trials[round.best]);
        let slot = self.winner(trial);
        let (row, released) = (trial.row, system.released(trial.row, slot));
        let by_gain = round
            .pool
            .iter()
            .all(|&row| round.trials.iter().any(|trial| trial.row == row))
            && !matches!(round.merit, Merit::MostViolated | Merit::LeastLabel);
        let candidate = |&other: &usize| {
            let tried = round
                .trials
                .iter()
                .find(|trial| by_gain && trial.row == other);
            let value = shown(tried.map_or(&system.slacks[other], |trial| &trial.gain));
            let infinite = tried.is_some_and(Trial::is_blocked);
            Candidate {
                name: system.names[other].clone(),
                value: (!infinite).then_some(value),
                chosen: other == row,
            }
        };
        let line = |(other, ratio): (usize, F)| Ratio {
            name: system.names[system.released(row, other)].clone(),
            room: Value::of(&system.multipliers[other]),
            element: trial.weights[other].to_rational(),
            ratio: Value::of(&ratio),
            chosen: other == slot,
        };
        let outsider = (!round.pool.contains(&row)).then_some(&row);
        Step {
            enter: vec![system.names[released].clone()],
            leave: vec![system.names[row].clone()],
            reason: self.reason(round, guarding),
            lead: Side::Leaving,
            measure: if by_gain { "gain" } else { "value" },
            candidates: round.pool.iter().chain(outsider).map(candidate).collect(),
            ratios: system.ratios(row, &trial.weights).map(line).collect(),
            degenerate: trial.gain.is_zero(),
            guarded: round.merit == Merit::Stalled
                && (round.pool.len() > 1 || trial.tied.len() > 1),
            notes: system.notes(row, released),
            state: State {
                details: vec![self.trial_table(round)],
                ..State::default()
            },
            ..Step::default()
        }
    }

    fn trial_table(&self, round: &Round<F>) -> Table {
        let system = self.system;
        let mut table = Table::new(
            "trials",
            "Trials (+ becomes active, - is released)",
            ["V", "change of k"],
        );
        for trial in round.trials.iter().filter(|trial| !trial.is_blocked()) {
            let (row, slot) = (trial.row, self.winner(trial));
            let label = format!(
                "+{} -{}",
                system.names[row],
                system.names[system.released(row, slot)]
            );
            let change = Rational::from(system.counter_change(row, slot));
            table.push(
                label,
                [shown(&system.value.plus(&trial.gain)), change.into()],
            );
        }
        table
    }

    fn reason(&self, round: &Round<F>, guarding: bool) -> String {
        let (system, trial) = (self.system, &round.trials[round.best]);
        let slot = self.winner(trial);
        let (row, released) = (system.called(trial.row), system.released(trial.row, slot));
        let why = match round.merit {
            Merit::FirstRow => "as the best first row",
            Merit::Artificial => "as an artificial row, since no other qualifies as the first",
            Merit::BestOf(Kind::Expansion) => "as the best expansion",
            Merit::BestOf(_) => "as the best exchange",
            Merit::BetterExchange => {
                "as the best exchange, ahead of an expansion that violates no new row"
            }
            Merit::Greatest => "with the greatest gain",
            Merit::MostViolated if system.is_bound(trial.row) => "for the most negative variable",
            Merit::MostViolated => "as the most violated row",
            Merit::LeastLabel if guarding => "as the first violated row (the guard's choice)",
            Merit::LeastLabel => "as the first violated row",
            Merit::Stalled => {
                "as the first violated row, since the paper's choice would gain nothing"
            }
            Merit::Steered => "by choice",
        };
        let value = shown(&system.value.plus(&trial.gain));
        if released == trial.row {
            return format!(
                "{row} joins D {why}, but stays slack: the point does not move, and V = {value}."
            );
        }
        let tie = match self.tie_break {
            _ if trial.tied.len() == 1 || round.merit == Merit::Steered => "",
            _ if released == system.artificial() && !system.as_published => {
                " (the tie goes to the artificial row)"
            }
            TieBreak::Violations => " (the tie goes to the point that violates the fewest rows)",
            TieBreak::Label => " (the tie goes to the first row, with the bounds last)",
            TieBreak::Given(Ties::First) => " (the tie goes to the leftmost column)",
            TieBreak::Given(Ties::Last) => " (the tie goes to the rightmost column)",
            TieBreak::Given(Ties::Index) => " (the tie goes to the least index)",
            TieBreak::Given(Ties::Largest) => " (the tie goes to the largest pivot)",
        };
        format!(
            "{row} becomes active {why}, and {} is released{tie}, giving V = {value}.",
            system.called(released)
        )
    }
}
