//! Procedure 1: the least c·x over the rows of D, with another row in the free slot.

use super::system::System;
use crate::number::{BigM, Field};
use std::cell::OnceCell;

/// Of the G that formula (3) would give, a trial needs only the last row w and u = c·G. Since
/// u/w = V + y/w, where V and y are the present ones, its ratio test is that of y against w.
#[derive(Clone)]
pub(super) struct Trial<F> {
    pub row: usize,
    /// The new w times the size of the row's slack, by slot.
    pub weights: Vec<F>,
    /// The least y / weight over the positive weights.
    pub ratio: F,
    /// The slots that attain it. With none, no w is positive, and the rows of D contradict each
    /// other.
    pub tied: Vec<usize>,
    /// What V would rise by.
    pub gain: BigM<F>,
    /// The tied slot to be freed, once that has been asked.
    pub winner: OnceCell<usize>,
}

impl<F> Trial<F> {
    pub fn is_blocked(&self) -> bool {
        self.tied.is_empty()
    }
}

impl<F: Field> System<'_, F> {
    /// The trial of a row whose slack is not 0. After step 1, only violated rows are tried.
    pub fn trial(&self, row: usize) -> Trial<F> {
        let slack = &self.slacks[row];
        let mut weights = Vec::new();
        for slot in 0..self.multipliers.len() {
            let rate = if slot == self.free {
                F::one().negated()
            } else {
                self.rate(row, slot)
            };
            weights.push(if slack.is_negative() {
                rate
            } else {
                rate.negated()
            });
        }

        let ratios: Vec<_> = self.ratios(row, &weights).collect();
        let least = ratios.iter().map(|(_, ratio)| ratio).min();
        let ratio = least.cloned().unwrap_or_else(F::zero);
        let tied = ratios.iter().filter(|(_, other)| *other == ratio);
        Trial {
            row,
            weights,
            tied: tied.map(|(slot, _)| *slot).collect(),
            gain: slack.abs().times(&ratio),
            ratio,
            winner: OnceCell::new(),
        }
    }

    /// Each slot that takes part in a row's ratio test, with its ratio.
    pub fn ratios(&self, row: usize, weights: &[F]) -> impl Iterator<Item = (usize, F)> {
        let open = move |&slot: &usize| {
            weights[slot].is_positive() && !self.is_withdrawn(self.released(row, slot))
        };
        (0..weights.len())
            .filter(open)
            .map(|slot| (slot, self.multipliers[slot].over(&weights[slot])))
    }

    /// Condition (5): no multiplier would be negative after the trial.
    pub fn qualifies(&self, trial: &Trial<F>) -> bool {
        self.multipliers
            .iter()
            .zip(&trial.weights)
            .all(|(multiplier, weight)| {
                let mut after = multiplier.clone();
                after.sub_mul(weight, &trial.ratio);
                !after.is_negative()
            })
    }
}
