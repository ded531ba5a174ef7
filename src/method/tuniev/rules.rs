//! The choice of a set of columns (§3.5), and the other steps that a user may choose in its place.

use super::pricing::{Pricing, Trial};
use crate::choice::Ties;
use crate::method::description::rules;
use crate::method::{Clock, Flow};
use crate::number::Field;
use std::cmp::Reverse;

/// How many columns sets are formed from, unless the options say: at most 255 sets a search.
const SET_LIMIT: usize = 8;
/// Rule (a) as published ranges over all columns. It is followed up to 16,383 sets a search.
const PUBLISHED_SET_LIMIT: usize = 14;

rules! {
    pub(super) enum SetRule { BestSet, BestSingle, All, Dantzig, Bland, Relaxed }
}

/// A rule, applied to one state.
pub(super) struct Contest<'a, F> {
    pub pricing: &'a Pricing<'a, F>,
    pub rule: SetRule,
    pub ties: Ties,
    pub set_limit: Option<usize>,
    pub as_published: bool,
    pub clock: Clock<'a>,
}

impl<F> Clone for Contest<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Contest<'_, F> {}

impl<F: Field> Contest<'_, F> {
    pub fn limit(&self) -> usize {
        let is_whole = self.as_published && self.rule == SetRule::BestSet;
        self.set_limit.unwrap_or(if is_whole {
            PUBLISHED_SET_LIMIT
        } else {
            SET_LIMIT
        })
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
        let (improving, estimates) = (&self.pricing.improving, self.pricing.state.estimates());
        let count = match self.rule {
            SetRule::Bland => return Some(vec![improving[0]]),
            SetRule::Dantzig => 1,
            SetRule::All => self.set_limit.unwrap_or(usize::MAX),
            SetRule::BestSet | SetRule::BestSingle | SetRule::Relaxed => return None,
        };
        Some(foremost(improving.clone(), count, |variable| {
            &estimates[variable]
        }))
    }

    /// The steps that a rule of greatest gain compares.
    pub fn contenders(&self) -> Flow<Vec<Trial<F>>> {
        let mut trials = Vec::new();
        self.search(&mut |trial| {
            if self.admits(&trial) {
                trials.push(trial);
            }
        })?;
        Ok(trials)
    }

    /// The greater gain wins; then, under the relaxed rule, the row; then the set's order.
    pub fn beats(&self, a: &Trial<F>, b: &Trial<F>) -> bool {
        let mut order = b.gain.cmp(&a.gain);
        if order.is_eq() && self.rule == SetRule::Relaxed {
            let size = |trial: &Trial<F>| self.pricing.weight(trial.row, &trial.set);
            order = self
                .pricing
                .precedence(self.ties, [a.row, b.row], &|| size(a).cmp(&size(b)));
        }
        order.then_with(|| a.set_order(b)).is_lt()
    }

    fn admits(&self, trial: &Trial<F>) -> bool {
        self.rule != SetRule::Relaxed
            || (trial.gain.is_positive() && self.pricing.is_feasible(trial))
    }

    fn search(&self, visit: &mut dyn FnMut(Trial<F>)) -> Flow<()> {
        if self.rule == SetRule::Relaxed {
            return self
                .pricing
                .rows()
                .try_for_each(|row| self.search_row(row, visit));
        }
        let singles = self.singles();
        // A set gains nothing if one of its columns alone gains nothing.
        let mut gaining = Vec::new();
        if self.rule == SetRule::BestSet {
            gaining.extend(singles.iter().filter(|single| single.gain.is_positive()));
        }
        let pool = self.pool(&gaining);
        for single in singles {
            visit(single);
        }
        self.each_set(&pool, &|set| self.fits_a_row(set), &mut |set| {
            // A set that its row keeps only a part of makes the same step as that part.
            if let Some(trial) = self.pricing.step(set, self.ties).filter(|it| it.set == set) {
                visit(trial);
            }
        })
    }

    /// The relaxed rule's trials in a row: any sign will do. Its sets are formed from the columns
    /// that add most to the gain's numerator.
    fn search_row(&self, row: usize, visit: &mut dyn FnMut(Trial<F>)) -> Flow<()> {
        let (pricing, state) = (self.pricing, self.pricing.state);
        let value = &state.values[row];
        if value.is_zero() {
            return Ok(());
        }
        let columns = self.nonzero_columns(row);
        for &variable in &columns {
            visit(pricing.trial(row, vec![variable]));
        }
        let loss = |id: usize| state.estimates()[id].times(&pricing.entry(row, id).times(value));
        let pool = foremost(columns, self.limit(), loss);
        self.each_set(&pool, &|_| true, &mut |set| {
            visit(pricing.trial(row, set.to_vec()))
        })
    }

    pub fn nonzero_columns(&self, row: usize) -> Vec<usize> {
        let movable = self.pricing.state.movable();
        movable
            .filter(|&variable| !self.pricing.entry(row, variable).is_zero())
            .collect()
    }

    /// The step on each improving column alone.
    pub fn singles(&self) -> Vec<Trial<F>> {
        let improving = self.pricing.improving.iter();
        improving
            .filter_map(|&variable| self.pricing.step(&[variable], self.ties))
            .collect()
    }

    /// The columns to form sets from: those that gain most alone.
    fn pool(&self, singles: &[&Trial<F>]) -> Vec<usize> {
        let places = (0..singles.len()).collect();
        let best = foremost(places, self.limit(), |place| Reverse(&singles[place].gain));
        best.into_iter()
            .map(|place| singles[place].set[0])
            .collect()
    }

    /// Whether some row is positive on the whole of a set.
    fn fits_a_row(&self, set: &[usize]) -> bool {
        let pricing = self.pricing;
        pricing.rows().any(|row| {
            set.iter()
                .all(|&variable| pricing.entry(row, variable).is_positive())
        })
    }

    /// Visits the sets of two or more from a pool, depth first. A set that is not `viable` has no
    /// viable superset.
    fn each_set(
        &self,
        pool: &[usize],
        viable: &dyn Fn(&[usize]) -> bool,
        visit: &mut dyn FnMut(&[usize]),
    ) -> Flow<()> {
        // The set so far, its members' places in the pool, and the place to try next.
        let mut set = Vec::new();
        let mut places = Vec::new();
        let mut next = 0;
        loop {
            if next == pool.len() {
                let Some(last) = places.pop() else {
                    return Ok(());
                };
                set.pop();
                next = last + 1;
                continue;
            }
            self.clock.poll()?;
            set.push(pool[next]);
            if viable(&set) {
                places.push(next);
                if set.len() > 1 {
                    visit(&set);
                }
            } else {
                set.pop();
            }
            next += 1;
        }
    }

    /// The steps on each row that ties in a set's ratio test.
    pub fn rivals(&self, set: &[usize]) -> Vec<Trial<F>> {
        let tied = self.pricing.tied(set, self.ties);
        tied.iter()
            .map(|line| self.pricing.step_in(line.row, set))
            .collect()
    }

    /// The valid steps, some of them twice: those on one column, those on the sets within the
    /// limit, and those on a set that is `wished` for.
    pub fn valid_steps(&self, wished: Option<&[usize]>) -> Flow<Vec<Trial<F>>> {
        let pricing = self.pricing;
        if self.rule == SetRule::Relaxed {
            let mut trials = self.contenders()?;
            if let Some(set) = wished {
                let is_whole =
                    |&row: &usize| set.iter().all(|&id| !pricing.entry(row, id).is_zero());
                let steps = pricing
                    .rows()
                    .filter(is_whole)
                    .map(|row| pricing.trial(row, set.to_vec()));
                trials.extend(steps.filter(|trial| self.admits(trial)));
            }
            return Ok(trials);
        }

        let mut trials = self
            .dictated_set()
            .map_or_else(Vec::new, |set| self.rivals(&set));
        let mut add =
            |set: &[usize]| trials.extend(self.rivals(set).into_iter().filter(|it| it.set == set));
        for &variable in &pricing.improving {
            add(&[variable]);
        }
        let pool = self.pool(&Vec::from_iter(&self.singles()));
        self.each_set(&pool, &|set| self.fits_a_row(set), &mut add)?;
        if let Some(set) = wished.filter(|set| set.iter().all(|id| pricing.improving.contains(id)))
        {
            add(set);
        }
        Ok(trials)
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
