//! How a simplex method in floats notices that it is getting nowhere. It counts, and has no clock.

use super::real::Real;
use crate::model::Place;
use rustc_hash::FxHashSet;

/// What a method gives up for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Trouble {
    /// Its bases are singular, as far as its precision can tell.
    Singular,
    /// Two ways to the same number differ, or the objective goes back.
    Inaccurate,
    /// Its bases come back.
    Cycling,
    /// It makes many pivots and no progress.
    Stalling,
}

/// A mishap adds this much to the score, and a factorisation that shows progress takes 1 off. So a
/// long run survives rare mishaps, and none survives a few in a row.
const MISHAP: u32 = 4;
const WORST_SCORE: u32 = 4 * MISHAP;
/// The objective has gone back if it is worse than the best by this share.
const SETBACK: f64 = 1e-4;

pub(super) struct Watchdog<T> {
    score: u32,
    mishaps: u32,
    verdict: Option<Trouble>,
    pivots_left: usize,
    /// The pivots that may pass with no progress, and those that have.
    patience: usize,
    idle: usize,
    /// A hash of the changes of place since the method began, and its earlier values.
    key: u64,
    seen: FxHashSet<u64>,
    best: Option<Milestone<T>>,
}

struct Milestone<T> {
    merit: T,
    places: Vec<Place>,
}

impl<T: Real> Watchdog<T> {
    pub fn new(height: usize, width: usize) -> Self {
        Self {
            score: 0,
            mishaps: 0,
            verdict: None,
            pivots_left: 30 * width + 2000,
            patience: height.min(width - height) + 500,
            idle: 0,
            key: 0,
            seen: FxHashSet::default(),
            best: None,
        }
    }

    pub fn allow_at_most(&mut self, pivots: usize) {
        self.pivots_left = self.pivots_left.min(pivots);
    }

    /// A method begins, or its costs change, so that earlier bases and objectives say nothing.
    pub fn begin(&mut self) {
        self.seen.clear();
        self.idle = 0;
        self.best = None;
    }

    pub fn verdict(&self) -> Option<Trouble> {
        self.verdict
    }

    pub fn saw_mishaps(&self) -> bool {
        self.mishaps > 0
    }

    pub fn note(&mut self, trouble: Trouble) {
        self.score += MISHAP;
        self.mishaps += 1;
        if self.score > WORST_SCORE {
            self.verdict.get_or_insert(trouble);
        }
    }

    /// A variable takes a place, or leaves it.
    #[inline]
    pub fn toggle(&mut self, variable: usize, place: Place) {
        let mixed = (4 * variable as u64 + place as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.key ^= (mixed ^ mixed >> 32).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    }

    pub fn count_pivot(&mut self) {
        if !self.seen.insert(self.key) {
            self.note(Trouble::Cycling);
        }
        self.idle += 1;
        self.pivots_left = self.pivots_left.saturating_sub(1);
        if self.pivots_left == 0 {
            self.verdict.get_or_insert(Trouble::Stalling);
        }
    }

    /// Takes the merit of a freshly factored basis. In exact arithmetic it would never fall.
    pub fn review(&mut self, merit: T, places: &[Place]) {
        match &self.best {
            Some(best) if best.merit - merit > T::tolerance(SETBACK) * (T::ONE + merit.abs()) => {
                self.note(Trouble::Inaccurate);
                // One setback is one mishap, however long it takes to make up for it.
                self.best
                    .as_mut()
                    .into_iter()
                    .for_each(|best| best.merit = merit);
            }
            Some(best) if best.merit >= merit => {
                if self.idle > self.patience {
                    self.verdict.get_or_insert(Trouble::Stalling);
                }
            }
            _ if !merit.is_finite() => self.verdict = Some(Trouble::Inaccurate),
            _ => {
                self.score = self.score.saturating_sub(1);
                self.idle = 0;
                self.best = Some(Milestone {
                    merit,
                    places: places.to_vec(),
                });
            }
        }
    }

    /// The last basis that showed progress, if the method has given up since.
    pub fn take_best(&mut self) -> Option<Vec<Place>> {
        self.verdict.and(self.best.take()).map(|best| best.places)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Pivots to a basis that has not been seen.
    fn go_on(watchdog: &mut Watchdog<f64>, variable: usize) {
        watchdog.toggle(variable, Place::Basic);
        watchdog.count_pivot();
    }

    #[test]
    fn a_cycle_is_given_up_within_a_few_rounds() {
        let mut watchdog = Watchdog::new(2, 5);
        for variable in [0, 1].repeat(5) {
            go_on(&mut watchdog, variable);
        }
        assert_eq!(watchdog.verdict(), Some(Trouble::Cycling));
    }

    #[test]
    fn a_run_with_no_progress_hands_over_its_best_basis() {
        let mut watchdog = Watchdog::new(2, 5);
        watchdog.review(1.0, &[Place::Lower]);
        watchdog.review(2.0, &[Place::Upper]);
        assert_eq!(watchdog.verdict(), None);
        (0..600).for_each(|variable| go_on(&mut watchdog, variable));
        watchdog.review(2.0, &[Place::Zero]);
        assert_eq!(watchdog.verdict(), Some(Trouble::Stalling));
        assert_eq!(watchdog.take_best(), Some(vec![Place::Upper]));
    }

    #[test]
    fn an_objective_that_keeps_falling_back_is_given_up() {
        let mut watchdog = Watchdog::new(2, 5);
        (0..6).for_each(|merit| watchdog.review(-f64::from(merit), &[]));
        assert_eq!(watchdog.verdict(), Some(Trouble::Inaccurate));
    }

    #[test]
    fn progress_makes_up_for_rare_mishaps_but_not_for_a_series() {
        let mut watchdog = Watchdog::new(2, 5);
        for merit in 0..100 {
            watchdog.review(f64::from(merit), &[]);
            if merit % 5 == 0 {
                watchdog.note(Trouble::Singular);
            }
        }
        assert_eq!(watchdog.verdict(), None);
        (0..5).for_each(|_| watchdog.note(Trouble::Singular));
        assert_eq!(watchdog.verdict(), Some(Trouble::Singular));
    }
}
