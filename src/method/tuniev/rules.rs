//! The choice of a set of columns (§3.5), and the other steps that a user may choose in its place.

use super::pricing::{Pricing, Trial};
use crate::method::{Clock, Flow, Rule, Standing, Ties};
use crate::number::Field;
use std::cmp::Reverse;

/// How many columns sets are formed from, unless the options say: at most 255 sets a search.
const SET_LIMIT: usize = 8;

/// A rule, applied to one state.
pub(super) struct Contest<'a, F> {
    pub pricing: &'a Pricing<'a, F>,
    pub rule: Rule,
    pub ties: Ties,
    pub set_limit: Option<usize>,
    pub clock: Clock<'a>,
}

/// A valid step, and what the rule makes of it.
pub(super) struct Offer<F> {
    pub trial: Trial<F>,
    pub standing: Standing,
}

type Visit<'v, T> = &'v mut dyn FnMut(T);

impl<F: Field> Contest<'_, F> {
    pub fn limit(&self) -> usize {
        self.set_limit.unwrap_or(SET_LIMIT)
    }

    /// The rule's step. Only the relaxed rule can be left without one.
    pub fn winner(&self) -> Flow<Option<Trial<F>>> {
        if let Some(set) = self.dictated_set() {
            return Ok(self.pricing.step(&set, self.ties));
        }
        let mut best: Option<Trial<F>> = None;
        self.search(&mut |trial| {
            if best.as_ref().is_none_or(|best| self.beats(&trial, best)) && self.admits(&trial) {
                best = Some(trial);
            }
        })?;
        Ok(best)
    }

    /// K, for the rules that go by the estimates alone.
    pub fn dictated_set(&self) -> Option<Vec<usize>> {
        let (improving, estimates) = (
            self.pricing.improving.clone(),
            self.pricing.state.estimates(),
        );
        match self.rule {
            Rule::Bland => Some(vec![improving[0]]),
            Rule::Dantzig => Some(foremost(improving, 1, |variable| &estimates[variable])),
            Rule::All => Some(foremost(
                improving,
                self.set_limit.unwrap_or(usize::MAX),
                |variable| &estimates[variable],
            )),
            _ => None,
        }
    }

    /// The steps that a rule of greatest gain compares.
    pub fn contenders(&self) -> Flow<Vec<Trial<F>>> {
        let mut trials = Vec::new();
        self.search(&mut |trial| trials.extend(self.admits(&trial).then_some(trial)))?;
        Ok(trials)
    }

    /// The greater gain wins; then, under the relaxed rule, the row; then the shorter and earlier set.
    pub fn beats(&self, a: &Trial<F>, b: &Trial<F>) -> bool {
        let size = |trial: &Trial<F>| self.pricing.weight(trial.row, trial.set.iter().copied());
        let mut order = b.gain.cmp(&a.gain);
        if self.rule == Rule::Relaxed {
            order = order.then_with(|| {
                self.pricing
                    .precedence(self.ties, [a.row, b.row], || size(a).cmp(&size(b)))
            });
        }
        order
            .then_with(|| (a.set.len(), &a.set).cmp(&(b.set.len(), &b.set)))
            .is_lt()
    }

    fn admits(&self, trial: &Trial<F>) -> bool {
        self.rule != Rule::Relaxed || (trial.gain.is_positive() && self.pricing.is_feasible(trial))
    }

    fn search(&self, visit: Visit<Trial<F>>) -> Flow<()> {
        if self.rule == Rule::Relaxed {
            return (0..self.pricing.state.values.len())
                .try_for_each(|row| self.search_row(row, visit));
        }
        let singles = self.singles();
        // A set gains nothing if one of its columns alone gains nothing.
        let gaining = singles
            .iter()
            .filter(|single| self.rule == Rule::BestSet && single.gain.is_positive());
        let pool = self.pool(gaining.collect());
        singles.into_iter().for_each(&mut *visit);
        // A set that its row keeps only a part of makes the same step as that part.
        self.each_set(&pool, &|set| self.fits_a_row(set), &mut |set| {
            self.pricing
                .step(set, self.ties)
                .filter(|trial| trial.set.len() == set.len())
                .into_iter()
                .for_each(&mut *visit)
        })
    }

    /// The relaxed rule's trials in a row: any sign will do. Its sets are formed from the columns
    /// that add most to the gain's numerator.
    fn search_row(&self, row: usize, visit: Visit<Trial<F>>) -> Flow<()> {
        let (pricing, state) = (self.pricing, self.pricing.state);
        if state.values[row].is_zero() {
            return Ok(());
        }
        let columns: Vec<usize> = state
            .movable()
            .filter(|&variable| !pricing.column(variable)[row].is_zero())
            .collect();
        columns
            .iter()
            .for_each(|&variable| visit(pricing.trial(row, vec![variable])));
        let loss = |variable: usize| {
            state.estimates()[variable]
                .times(&pricing.column(variable)[row].times(&state.values[row]))
        };
        self.each_set(
            &foremost(columns, self.limit(), loss),
            &|_| true,
            &mut |set| visit(pricing.trial(row, set.to_vec())),
        )
    }

    fn singles(&self) -> Vec<Trial<F>> {
        self.pricing
            .improving
            .iter()
            .filter_map(|&variable| self.pricing.step(&[variable], self.ties))
            .collect()
    }

    /// The columns to form sets from: those that gain most alone.
    fn pool(&self, singles: Vec<&Trial<F>>) -> Vec<usize> {
        let places = foremost((0..singles.len()).collect(), self.limit(), |place| {
            Reverse(&singles[place].gain)
        });
        places
            .into_iter()
            .map(|place| singles[place].set[0])
            .collect()
    }

    fn fits_a_row(&self, set: &[usize]) -> bool {
        let is_positive = |row: usize| {
            set.iter()
                .all(|&variable| self.pricing.column(variable)[row].is_positive())
        };
        (0..self.pricing.state.values.len()).any(is_positive)
    }

    /// Visits the sets of two or more from a pool. A set that is not `viable` has no viable superset.
    fn each_set(
        &self,
        pool: &[usize],
        viable: &dyn Fn(&[usize]) -> bool,
        visit: &mut dyn FnMut(&[usize]),
    ) -> Flow<()> {
        let (mut places, mut set, mut next) = (Vec::new(), Vec::new(), 0);
        loop {
            if let Some(&variable) = pool.get(next) {
                self.clock.poll()?;
                set.push(variable);
                if viable(&set) {
                    places.push(next);
                    if set.len() > 1 {
                        visit(&set);
                    }
                } else {
                    set.pop();
                }
                next += 1;
            } else if let Some(place) = places.pop() {
                set.pop();
                next = place + 1;
            } else {
                return Ok(());
            }
        }
    }

    /// The valid steps: the rule's `own`, those on one column, and those on the sets within the
    /// limit or `named` by a script.
    pub fn offers(&self, own: Option<&Trial<F>>, named: &[Vec<usize>]) -> Flow<Vec<Offer<F>>> {
        let (pricing, mut trials) = (self.pricing, Vec::from_iter(own.cloned()));
        let rivals = |set: &[usize]| -> Vec<Trial<F>> {
            pricing
                .tied(set, self.ties)
                .iter()
                .map(|line| pricing.step_in(line.row, set))
                .collect()
        };
        let dictated = self
            .dictated_set()
            .map_or_else(Vec::new, |set| rivals(&set));
        if self.rule == Rule::Relaxed {
            trials.extend(self.contenders()?);
            for set in named {
                let is_whole = |row: &usize| {
                    set.iter()
                        .all(|&variable| !pricing.column(variable)[*row].is_zero())
                };
                let rows = (0..pricing.state.values.len()).filter(is_whole);
                trials.extend(
                    rows.map(|row| pricing.trial(row, set.clone()))
                        .filter(|trial| self.admits(trial)),
                );
            }
        } else {
            trials.extend(dictated.iter().cloned());
            let mut add = |set: &[usize]| {
                trials.extend(rivals(set).into_iter().filter(|trial| trial.set == set))
            };
            pricing
                .improving
                .iter()
                .for_each(|&variable| add(&[variable]));
            self.each_set(
                &self.pool(self.singles().iter().collect()),
                &|set| self.fits_a_row(set),
                &mut add,
            )?;
            let is_improving = |set: &&Vec<usize>| {
                set.iter()
                    .all(|variable| pricing.improving.contains(variable))
            };
            named.iter().filter(is_improving).for_each(|set| add(set));
        }
        trials.sort_by(|a, b| (a.set.len(), &a.set, a.row).cmp(&(b.set.len(), &b.set, b.row)));
        trials.dedup();
        let standing = |trial: &Trial<F>| match own {
            Some(own) if own == trial => Standing::Chosen,
            Some(own) if self.is_level(trial, own, &dictated) => Standing::Tied,
            _ => Standing::Valid,
        };
        Ok(trials
            .into_iter()
            .map(|trial| Offer {
                standing: standing(&trial),
                trial,
            })
            .collect())
    }

    /// Whether only a tie-break keeps the rule from a trial.
    fn is_level(&self, trial: &Trial<F>, own: &Trial<F>, dictated: &[Trial<F>]) -> bool {
        let (estimates, alone) = (self.pricing.state.estimates(), trial.set.len() == 1);
        match self.rule {
            Rule::Bland => false,
            Rule::Dantzig => alone && estimates[trial.set[0]] == estimates[own.set[0]],
            Rule::All => dictated.contains(trial),
            Rule::BestSingle => alone && trial.gain == own.gain,
            _ => trial.gain == own.gain,
        }
    }
}

/// At most `count` of some rising indices: those of least key, the earlier of equals, still rising.
fn foremost<K: Ord>(mut indices: Vec<usize>, count: usize, key: impl Fn(usize) -> K) -> Vec<usize> {
    if indices.len() > count {
        indices.sort_by_cached_key(|&index| key(index));
        indices.truncate(count);
        indices.sort_unstable();
    }
    indices
}
