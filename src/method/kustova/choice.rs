//! Which row becomes active and which is released: Procedures 2 and 3, and Remarks 1 and 2.

use super::system::{Kind, System};
use super::trial::Trial;
use crate::choice::Ties;
use crate::method::description::rules;
use crate::method::{Clock, Flow, Run};
use crate::number::Field;
use crate::record::RowMerit;
use std::cell::OnceCell;

rules! {
    pub(super) enum TrialRule { Groups, Greatest, Dantzig, Bland }
}

/// The row goes into the free slot, and `slot` is freed.
pub(super) struct Adoption {
    pub row: usize,
    pub slot: usize,
    /// Whether V rises.
    pub progresses: bool,
}

/// How the ties of a ratio test are broken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum TieBreak {
    /// Remark 1: by the rows that the new point violates.
    Violations,
    Label,
    Given(Ties),
}

/// The trials that a rule made, and its choice among them.
#[derive(Clone)]
pub(super) struct Round<'s, F> {
    pub contest: Contest<'s, F>,
    /// The rows that the rule chose from.
    pub pool: Vec<usize>,
    pub trials: Vec<Trial<F>>,
    best: usize,
    pub merit: RowMerit,
}

/// The general rows that a point violates. Less is better.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Violations {
    all: usize,
    /// Those that the present point violates too.
    old: usize,
}

/// The rule, applied to one state.
#[derive(Clone)]
pub(super) struct Contest<'s, F> {
    pub system: &'s System<'s, F>,
    pub tie_break: TieBreak,
    rule: TrialRule,
    by_guard: bool,
    /// The general rows that are tested and not active.
    tested: Vec<usize>,
    /// By slot, the rate of each tested row, once it has been needed.
    rates: Vec<OnceCell<Vec<F>>>,
}

impl<'s, F: Field> Contest<'s, F> {
    pub fn new(system: &'s System<'s, F>, run: &Run) -> Self {
        let by_guard = run.is_guarding();
        let rule = if by_guard {
            TrialRule::Bland
        } else {
            TrialRule::of(run.options)
        };
        let tie_break = if rule == TrialRule::Bland {
            TieBreak::Label
        } else {
            run.options
                .ties
                .map_or(TieBreak::Violations, TieBreak::Given)
        };
        let mut tested = system.basis.clone();
        tested.retain(|&row| system.is_general(row) && !system.is_withdrawn(row));
        let rates = vec![OnceCell::new(); system.multipliers.len()];
        Self {
            system,
            tie_break,
            rule,
            by_guard,
            tested,
            rates,
        }
    }

    /// Step 1: of the rows whose trials meet condition (5), the one of largest V, if there is any.
    pub fn first_row(self, clock: Clock) -> Flow<Option<Round<'s, F>>> {
        let system = self.system;
        let mut rows = system.basis.clone();
        rows.retain(|&row| !system.slacks[row].is_zero());
        rows.sort_by_cached_key(|&row| system.label(row));

        let mut trials = self.try_all(&rows, clock)?;
        trials.retain(|trial| trial.is_blocked() || system.qualifies(trial));
        let blocked = trials.iter().position(Trial::is_blocked);
        let Some(best) = blocked.or_else(|| self.best_of(&trials, &|_| true)) else {
            return Ok(None);
        };
        let pool = trials.iter().map(|trial| trial.row).collect();
        Ok(Some(Round {
            contest: self,
            pool,
            trials,
            best,
            merit: RowMerit::FirstRow,
        }))
    }

    /// The end of step 1, where no row of the problem qualifies.
    pub fn artificial_row(self) -> Round<'s, F> {
        let row = self.system.artificial();
        self.only(vec![row], row, RowMerit::Artificial)
    }

    /// Step k: a violated general row or, if there is none, the bound of a negative variable.
    pub fn next_row(self, clock: Clock) -> Flow<Round<'s, F>> {
        let system = self.system;
        let mut pool = system.violated();
        let least = pool[0];
        let is_general = system.is_general(least);
        pool.retain(|&row| system.is_general(row) == is_general);

        let guards_stalls = self.rule == TrialRule::Groups && !system.as_published;
        let mut round = match (self.rule, is_general) {
            (TrialRule::Bland, _) => {
                let merit = RowMerit::LeastLabel {
                    by_guard: self.by_guard,
                };
                self.only(pool, least, merit)
            }
            // Among bounds, this is criterion (7).
            (TrialRule::Dantzig, _) | (TrialRule::Groups, false) => {
                let worst = pool.iter().copied().min_by_key(|&row| &system.slacks[row]);
                self.only(pool, worst.unwrap_or(least), RowMerit::MostViolated)
            }
            (TrialRule::Groups, true) | (TrialRule::Greatest, _) => {
                let trials = self.try_all(&pool, clock)?;
                let (best, merit) = if let Some(blocked) = trials.iter().position(Trial::is_blocked)
                {
                    (blocked, RowMerit::Greatest)
                } else if guards_stalls && trials.iter().all(|trial| trial.gain.is_zero()) {
                    (0, RowMerit::Stalled)
                } else if self.rule == TrialRule::Greatest {
                    (
                        self.best_of(&trials, &|_| true).unwrap_or(0),
                        RowMerit::Greatest,
                    )
                } else {
                    self.compare_groups(&trials)
                };
                Round {
                    contest: self,
                    pool,
                    trials,
                    best,
                    merit,
                }
            }
        };

        // With no gain, Bland's pivot is taken. A cycle would have no others, and those do not
        // cycle.
        if guards_stalls && !round.chosen().is_blocked() && round.chosen().gain.is_zero() {
            round.contest.tie_break = TieBreak::Label;
            round.overrule(least, None, RowMerit::Stalled);
        }
        Ok(round)
    }

    fn try_all(&self, rows: &[usize], clock: Clock) -> Flow<Vec<Trial<F>>> {
        let mut trials = Vec::new();
        for &row in rows {
            clock.poll()?;
            trials.push(self.system.trial(row));
        }
        Ok(trials)
    }

    fn only(self, pool: Vec<usize>, row: usize, merit: RowMerit) -> Round<'s, F> {
        let trials = vec![self.system.trial(row)];
        Round {
            contest: self,
            pool,
            trials,
            best: 0,
            merit,
        }
    }

    /// Procedure 2: the best expansion, unless its point violates no new row and the best exchange
    /// has a larger V.
    fn compare_groups(&self, trials: &[Trial<F>]) -> (usize, RowMerit) {
        let expands = |it: &Trial<F>| self.system.kind(it.row, self.winner(it)) == Kind::Expansion;
        let Some(index) = self.best_of(trials, &expands) else {
            return (
                self.best_of(trials, &|_| true).unwrap_or(0),
                RowMerit::BestExchange,
            );
        };
        let expansion = &trials[index];
        if let Some(exchange) = self.best_of(trials, &|trial| trial.gain > expansion.gain) {
            let violations = self.violations(expansion, self.winner(expansion));
            if violations.all == violations.old {
                return (exchange, RowMerit::BetterExchange);
            }
        }
        (index, RowMerit::BestExpansion)
    }

    /// Procedure 3 and Remark 2: of a group's trials, the largest V, then the fewest violations,
    /// then the first.
    fn best_of(&self, trials: &[Trial<F>], in_group: &dyn Fn(&Trial<F>) -> bool) -> Option<usize> {
        // Membership may cost a tie-break, so it is asked from the largest V down.
        let mut order: Vec<usize> = (0..trials.len()).collect();
        order.sort_by(|&a, &b| trials[b].gain.cmp(&trials[a].gain));
        for equals in order.chunk_by(|&a, &b| trials[a].gain == trials[b].gain) {
            let mut members = equals.to_vec();
            members.retain(|&index| in_group(&trials[index]));
            if !members.is_empty() {
                let violations =
                    |index: usize| self.violations(&trials[index], self.winner(&trials[index]));
                return Some(least_by(&members, violations));
            }
        }
        None
    }

    /// The slot that a trial frees, unless it is blocked.
    pub fn winner(&self, trial: &Trial<F>) -> usize {
        *trial.winner.get_or_init(|| self.break_tie(trial))
    }

    fn break_tie(&self, trial: &Trial<F>) -> usize {
        let (system, tied) = (self.system, &trial.tied);
        // Left active with the multiplier 0, the artificial row would be taken for a sign of
        // unboundedness.
        if let Some(slot) = system.slot_of(system.artificial())
            && tied.contains(&slot)
            && !system.as_published
        {
            return slot;
        }
        let released = |slot: usize| system.released(trial.row, slot);
        let label = |slot: usize| system.label(released(slot));
        match self.tie_break {
            TieBreak::Violations => {
                least_by(tied, |slot| (self.violations(trial, slot), label(slot)))
            }
            TieBreak::Label => least_by(tied, label),
            TieBreak::Given(ties) => ties.pick(tied, released, |slot| &trial.weights[slot]),
        }
    }

    /// At the point that a trial reaches by freeing `slot`.
    fn violations(&self, trial: &Trial<F>, slot: usize) -> Violations {
        let system = self.system;
        let rates = self.rates[slot].get_or_init(|| {
            self.tested
                .iter()
                .map(|&row| system.rate(row, slot))
                .collect()
        });
        let distance = system.slacks[trial.row].abs().over(&trial.weights[slot]);

        let mut violations = Violations::default();
        for (&row, rate) in self.tested.iter().zip(rates) {
            // Only a slack that moves toward 0 can change its sign.
            let was_violated = system.slacks[row].is_negative();
            let moves_toward_zero = if was_violated {
                rate.is_positive()
            } else {
                rate.is_negative()
            };
            let mut is_violated = was_violated;
            if moves_toward_zero {
                let mut slack = system.slacks[row].clone();
                slack.add_mul(&distance, rate);
                is_violated = slack.is_negative();
            }
            violations.all += usize::from(is_violated);
            violations.old += usize::from(is_violated && was_violated);
        }
        violations
    }
}

impl<F: Field> Round<'_, F> {
    pub fn chosen(&self) -> &Trial<F> {
        &self.trials[self.best]
    }

    /// The chosen trial's pivot, unless it is blocked.
    pub fn adoption(&self) -> Option<Adoption> {
        let trial = self.chosen();
        (!trial.is_blocked()).then(|| Adoption::of(trial, self.contest.winner(trial)))
    }

    /// Chooses another row, whose trial is made now if the rule did not make it. With no `slot`,
    /// the tie-break is asked anew.
    pub fn overrule(&mut self, row: usize, slot: Option<usize>, merit: RowMerit) {
        let known = self.trials.iter().position(|trial| trial.row == row);
        self.best = known.unwrap_or(self.trials.len());
        if known.is_none() {
            self.trials.push(self.contest.system.trial(row));
        }
        self.trials[self.best].winner = slot.map_or_else(OnceCell::new, OnceCell::from);
        self.merit = merit;
    }
}

impl Adoption {
    pub fn of<F: Field>(trial: &Trial<F>, slot: usize) -> Self {
        Self {
            row: trial.row,
            slot,
            progresses: !trial.gain.is_zero(),
        }
    }
}

/// The first of some items that has the least key. A lone item's key is not worked out.
fn least_by<K: Ord>(items: &[usize], key: impl Fn(usize) -> K) -> usize {
    match items {
        [only] => *only,
        _ => items
            .iter()
            .copied()
            .min_by_key(|&item| key(item))
            .expect("there is an item"),
    }
}
