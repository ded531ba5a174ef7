//! Which row becomes active and which is released: Procedures 2 and 3, and Remarks 1 and 2.

use super::system::{Kind, System};
use super::trial::Trial;
use crate::method::{Flow, Move, Rule, Run, Standing, Ties};
use crate::number::{Field, uncounted};
use crate::trace::Step;
use std::cell::OnceCell;

pub(super) enum Decision<F> {
    Pivot(Adopted),
    /// No w of this trial is positive.
    Blocked(Trial<F>),
}

/// The row goes into the free slot, and `slot` is freed.
pub(super) struct Adopted {
    pub row: usize,
    pub slot: usize,
    pub progressed: bool,
    /// All of the step's record but its state; empty if nobody watches.
    pub step: Box<Step>,
}

/// Why a row was taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Merit {
    FirstRow,
    Artificial,
    /// The best expansion, or the best exchange where there is no expansion.
    BestOf(Kind),
    /// The best exchange, which beats a best expansion that violates no new row.
    BetterExchange,
    Greatest,
    MostViolated,
    LeastLabel,
    /// The least label, because the paper's choice would leave V where it is.
    Stalled,
    Steered,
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
pub(super) struct Round<F> {
    /// The rows that the rule chose from.
    pub pool: Vec<usize>,
    pub trials: Vec<Trial<F>>,
    pub best: usize,
    pub merit: Merit,
}

/// The general rows that a point violates. Less is better.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Violations {
    all: usize,
    /// Those that the present point violates too.
    old: usize,
}

/// One step's choice.
pub(super) struct Contest<'s, F> {
    pub system: &'s System<'s, F>,
    pub tie_break: TieBreak,
    rule: Rule,
    /// The general rows that are tested and not active.
    tested: Vec<usize>,
    /// By slot, the rate of each tested row, once it has been needed.
    rates: Vec<OnceCell<Vec<F>>>,
}

impl<'s, F: Field> Contest<'s, F> {
    pub fn new(system: &'s System<'s, F>, run: &Run) -> Self {
        let rule = if run.is_guarding() {
            Rule::Bland
        } else {
            run.options.rule()
        };
        let tie_break = match (rule, run.options.ties) {
            (Rule::Bland, _) => TieBreak::Label,
            (_, ties) => ties.map_or(TieBreak::Violations, TieBreak::Given),
        };
        let tested = system
            .basis
            .iter()
            .copied()
            .filter(|&row| system.is_general(row) && !system.is_withdrawn(row));
        let rates = vec![OnceCell::new(); system.multipliers.len()];
        Self {
            system,
            tie_break,
            rule,
            tested: tested.collect(),
            rates,
        }
    }

    /// Step 1: of the rows whose trials meet condition (5), the one of largest V; `None` if there is none.
    pub fn first_row(self, run: &mut Run) -> Flow<Option<Decision<F>>> {
        let system = self.system;
        let mut rows = system.basis.clone();
        rows.retain(|&row| !system.slacks[row].is_zero());
        rows.sort_by_key(|&row| system.label(row));
        let mut trials = self.try_all(&rows, run)?;
        trials.retain(|trial| trial.is_blocked() || system.qualifies(trial));
        let pool = trials.iter().map(|trial| trial.row).collect();
        let best = trials
            .iter()
            .position(Trial::is_blocked)
            .or_else(|| self.best_of(&trials, |_| true));
        best.map(|best| {
            self.decide(
                Round {
                    pool,
                    trials,
                    best,
                    merit: Merit::FirstRow,
                },
                run,
            )
        })
        .transpose()
    }

    /// The end of step 1, where no row of the problem qualifies.
    pub fn artificial_row(self, run: &mut Run) -> Flow<Decision<F>> {
        let row = self.system.artificial();
        let round = self.only(vec![row], row, Merit::Artificial);
        self.decide(round, run)
    }

    /// Step k: a violated general row or, by criterion (7) if there is none, a negative variable's bound.
    pub fn next_row(mut self, run: &mut Run) -> Flow<Decision<F>> {
        let system = self.system;
        let mut pool = system.violated();
        let (least, general) = (pool[0], system.is_general(pool[0]));
        pool.retain(|&row| system.is_general(row) == general);
        let guards_stalls = self.rule == Rule::Groups && !system.as_published;
        let mut round = match (self.rule, general) {
            (Rule::Bland, _) => self.only(pool, least, Merit::LeastLabel),
            (Rule::Dantzig, _) | (Rule::Groups, false) => {
                let worst = pool
                    .iter()
                    .copied()
                    .min_by_key(|&row| &system.slacks[row])
                    .unwrap_or(least);
                self.only(pool, worst, Merit::MostViolated)
            }
            _ => {
                let trials = self.try_all(&pool, run)?;
                let (best, merit) = match trials.iter().position(Trial::is_blocked) {
                    Some(blocked) => (blocked, Merit::Greatest),
                    // Whichever were chosen, it would be overruled below.
                    None if guards_stalls && trials.iter().all(|trial| trial.gain.is_zero()) => {
                        (0, Merit::Greatest)
                    }
                    None => self.compare(&trials),
                };
                Round {
                    pool,
                    trials,
                    best,
                    merit,
                }
            }
        };
        // A cycle could then consist of Bland's pivots alone, and those do not cycle.
        let chosen = &round.trials[round.best];
        if guards_stalls && !chosen.is_blocked() && chosen.gain.is_zero() {
            self.tie_break = TieBreak::Label;
            round.best = round.include(least, system);
            round.trials[round.best].winner.take();
            round.merit = Merit::Stalled;
        }
        self.decide(round, run)
    }

    fn try_all(&self, rows: &[usize], run: &Run) -> Flow<Vec<Trial<F>>> {
        rows.iter()
            .map(|&row| run.clock.poll().map(|()| self.system.trial(row)))
            .collect()
    }

    fn only(&self, pool: Vec<usize>, row: usize, merit: Merit) -> Round<F> {
        Round {
            pool,
            trials: vec![self.system.trial(row)],
            best: 0,
            merit,
        }
    }

    /// Procedure 2: the best expansion, unless its point violates no new row and the best exchange has a larger V.
    fn compare(&self, trials: &[Trial<F>]) -> (usize, Merit) {
        if self.rule == Rule::Greatest {
            return (self.best_of(trials, |_| true).unwrap_or(0), Merit::Greatest);
        }
        let expands =
            |trial: &Trial<F>| self.system.kind(trial.row, self.winner(trial)) == Kind::Expansion;
        let Some(expansion) = self.best_of(trials, expands) else {
            return (
                self.best_of(trials, |_| true).unwrap_or(0),
                Merit::BestOf(Kind::Exchange),
            );
        };
        let keeps_rows = |_: &usize| {
            let violations = self.violations(&trials[expansion], self.winner(&trials[expansion]));
            violations.all == violations.old
        };
        match self
            .best_of(trials, |trial| trial.gain > trials[expansion].gain)
            .filter(keeps_rows)
        {
            Some(exchange) => (exchange, Merit::BetterExchange),
            None => (expansion, Merit::BestOf(Kind::Expansion)),
        }
    }

    /// Procedure 3 and Remark 2: of a group's trials, the largest V, then the fewest violations, then the first.
    fn best_of(&self, trials: &[Trial<F>], in_group: impl Fn(&Trial<F>) -> bool) -> Option<usize> {
        let mut order: Vec<usize> = (0..trials.len()).collect();
        order.sort_by(|&a, &b| trials[b].gain.cmp(&trials[a].gain));
        order
            .chunk_by(|&a, &b| trials[a].gain == trials[b].gain)
            .find_map(|equals| {
                let members: Vec<usize> = equals
                    .iter()
                    .copied()
                    .filter(|&index| in_group(&trials[index]))
                    .collect();
                least_by(&members, |index| {
                    self.violations(&trials[index], self.winner(&trials[index]))
                })
            })
    }

    /// The slot that a trial frees.
    pub fn winner(&self, trial: &Trial<F>) -> usize {
        let (system, tied) = (self.system, &trial.tied);
        let released = |slot: usize| system.released(trial.row, slot);
        let by_rule = || match self.tie_break {
            TieBreak::Violations => least_by(tied, |slot| {
                (self.violations(trial, slot), system.label(released(slot)))
            }),
            TieBreak::Label => least_by(tied, |slot| system.label(released(slot))),
            TieBreak::Given(Ties::First) => tied.first().copied(),
            TieBreak::Given(Ties::Last) => tied.last().copied(),
            TieBreak::Given(Ties::Index) => least_by(tied, released),
            TieBreak::Given(Ties::Largest) => least_by(tied, |slot| trial.weights[slot].negated()),
        };
        // Left active with the multiplier 0, the artificial row would be taken for a sign of unboundedness.
        let artificial = || {
            system
                .slot_of(system.artificial())
                .filter(|slot| !system.as_published && tied.contains(slot))
        };
        *trial.winner.get_or_init(|| {
            artificial()
                .or_else(by_rule)
                .expect("a trial that is not blocked frees a slot")
        })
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
            let before = system.slacks[row].is_negative();
            let mut after = before;
            if if before {
                rate.is_positive()
            } else {
                rate.is_negative()
            } {
                let mut slack = system.slacks[row].clone();
                slack.add_mul(&distance, rate);
                after = slack.is_negative();
            }
            violations.all += usize::from(after);
            violations.old += usize::from(after && before);
        }
        violations
    }

    /// Lets a script or the user's rule overrule the round's choice, and records the result.
    fn decide(self, mut round: Round<F>, run: &mut Run) -> Flow<Decision<F>> {
        if run.is_steered() {
            let offers = uncounted(|| self.offers(&round));
            let moves: Vec<Move> = offers.iter().map(|offer| offer.described.clone()).collect();
            let taken = if round.merit == Merit::Artificial {
                run.steer_routine(&moves)?
            } else {
                run.steer(&moves)?
            };
            if let Some(offer) = taken
                .map(|index| &offers[index])
                .filter(|it| it.described.standing != Standing::Chosen)
            {
                round.best = round.include(offer.row, self.system);
                round.trials[round.best].winner = offer.slot.into();
                round.merit = Merit::Steered;
            }
        }
        let trial = &round.trials[round.best];
        if trial.is_blocked() {
            return Ok(Decision::Blocked(round.trials.swap_remove(round.best)));
        }
        let slot = self.winner(trial);
        let step = if run.is_watched() {
            uncounted(|| self.explain(&round, run.is_guarding()))
        } else {
            Step::default()
        };
        Ok(Decision::Pivot(Adopted {
            row: trial.row,
            slot,
            progressed: !trial.gain.is_zero(),
            step: Box::new(step),
        }))
    }

    /// Each row that could become active, with each slot that its trial could free.
    fn offers(&self, round: &Round<F>) -> Vec<Offer> {
        let (system, best) = (self.system, &round.trials[round.best]);
        let rows = if system.has_started() {
            system.violated()
        } else {
            round.pool.clone()
        };
        let mut offers = Vec::new();
        for trial in rows.into_iter().map(|row| system.trial(row)) {
            let as_good = match round.merit {
                Merit::LeastLabel => false,
                Merit::MostViolated => system.slacks[trial.row] == system.slacks[best.row],
                Merit::Stalled => trial.gain.is_zero(),
                _ => trial.gain == best.gain,
            };
            for &slot in &trial.tied {
                let standing = match !best.is_blocked() {
                    true if trial.row == best.row && slot == self.winner(best) => Standing::Chosen,
                    true if as_good && round.pool.contains(&trial.row) => Standing::Tied,
                    _ => Standing::Valid,
                };
                offers.push(Offer {
                    row: trial.row,
                    slot,
                    described: system.describe(&trial, slot, standing),
                });
            }
        }
        offers
    }
}

struct Offer {
    row: usize,
    slot: usize,
    described: Move,
}

impl<F: Field> Round<F> {
    /// The index of a row's trial, which is made now if the rule did not make it.
    fn include(&mut self, row: usize, system: &System<F>) -> usize {
        self.trials
            .iter()
            .position(|trial| trial.row == row)
            .unwrap_or_else(|| {
                self.trials.push(system.trial(row));
                self.trials.len() - 1
            })
    }
}

/// The first item of least key. A lone item's key, which may be costly, is not computed.
fn least_by<K: Ord>(items: &[usize], key: impl Fn(usize) -> K) -> Option<usize> {
    match items {
        [only] => Some(*only),
        _ => items.iter().copied().min_by_key(|&item| key(item)),
    }
}
