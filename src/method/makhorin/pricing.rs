//! The choice of the row (§2): the greatest r²/γ, for the rule's weights γ.

use super::basis::{DualBasis, Extent, PivotRow, Violation};
use crate::linalg::sparse;
use crate::method::Rule;
use crate::model::Place;
use crate::number::{BigM, Field};

/// The reference space is renewed after this many pivots.
const RESET_PERIOD: usize = 500;
/// Devex renews it sooner if a weight is found to be more than this many times its true value, or less than that part of it.
const DEVEX_DRIFT: i32 = 3;

pub(super) struct Pricing<F> {
    rule: Rule,
    /// γ by position, for the rules that update it.
    weights: Vec<F>,
    /// By variable: the reference space, which is the basis at the last reset.
    reference: Vec<bool>,
    age: usize,
}

impl<F: Field> Pricing<F> {
    pub fn new(rule: Rule, basis: &DualBasis<F>) -> Self {
        let reference = basis
            .places
            .iter()
            .map(|&place| place == Place::Basic)
            .collect();
        Self {
            rule,
            weights: vec![F::one(); basis.basic.len()],
            reference,
            age: 0,
        }
    }

    /// The weights, if the rule carries them from step to step.
    pub fn weights(&self) -> Option<&[F]> {
        matches!(self.rule, Rule::ProjectedSteepestEdge | Rule::Devex).then_some(&self.weights)
    }

    /// What [`update`](Self::update) needs of the pivot row.
    pub fn extent(&self) -> Extent {
        Extent {
            fixed: self.weights().is_some(),
            any_multiple: self.rule != Rule::ProjectedSteepestEdge,
        }
    }

    /// How good a row is under `rule`, which is this one's or the guard's; greater is better.
    pub fn score(&self, rule: Rule, basis: &DualBasis<F>, violation: &Violation<F>) -> BigM<F> {
        let Violation { position, size, .. } = violation;
        match rule {
            Rule::Bland => F::from_rational(&basis.basic[*position].into())
                .negated()
                .into(),
            // (2.5): γ = 1 + Σ ρ² + Σ ξ², with ρ the row of B⁻¹. The note's form has no slacks for equations.
            Rule::SteepestEdge => {
                let (row, mut weight) = (basis.row(*position, Extent::WHOLE), F::one());
                let entries = row
                    .entries
                    .iter()
                    .enumerate()
                    .filter(|(variable, _)| !basis.form.is_equation_slack(*variable));
                row.inverse
                    .iter()
                    .chain(entries.map(|(_, entry)| entry))
                    .for_each(|entry| weight.add_mul(entry, entry));
                size.product(size).over(&weight)
            }
            Rule::ProjectedSteepestEdge => size.product(size).over(&self.weights[*position]),
            Rule::Devex => {
                let size = size.map(estimate);
                size.product(&size).over(&self.weights[*position])
            }
            _ => size.clone(),
        }
    }

    /// (2.8): γ = δ + Σ ξ² over the reference space, where δ is 1 if the row's own variable is in it.
    /// Each number is taken as `read` gives it.
    pub fn defined_weight(
        &self,
        basis: &DualBasis<F>,
        position: usize,
        row: &PivotRow<F>,
        read: fn(&F) -> F,
    ) -> F {
        let mut sum = F::zero();
        let inside = row
            .entries
            .iter()
            .zip(&self.reference)
            .filter(|(entry, inside)| **inside && !entry.is_zero());
        inside
            .map(|(entry, _)| read(entry))
            .for_each(|entry| sum.add_mul(&entry, &entry));
        let sum = row
            .scale
            .iter()
            .map(read)
            .fold(sum, |sum, scale| sum.over(&scale.times(&scale)));
        if self.reference[basis.basic[position]] {
            sum.plus(&F::one())
        } else {
            sum
        }
    }

    /// Brings the weights up to date for a pivot in position p that is about to be made.
    pub fn update(&mut self, basis: &DualBasis<F>, p: usize, row: &PivotRow<F>, column: &[F]) {
        match self.rule {
            Rule::ProjectedSteepestEdge => self.update_exactly(basis, p, row, column),
            Rule::Devex => self.update_devex(basis, p, row, column),
            _ => return,
        }
        self.age += 1;
    }

    /// With r_i = ξ_iq/ξ_pq and u = B⁻¹N·(ξ_p within the reference space), formulas (2.9) and (2.10)
    /// are γ_i ← γ_i + r_i²·γ_p + 2·r_i·u_i and γ_p ← γ_p/ξ_pq².
    fn update_exactly(&mut self, basis: &DualBasis<F>, p: usize, row: &PivotRow<F>, column: &[F]) {
        let mut projected = sparse(&row.entries);
        projected.retain(|entry| self.reference[entry.index]);
        let (own, cross) = (self.weights[p].clone(), basis.expand(&projected));
        for entry in sparse(column).into_iter().filter(|entry| entry.index != p) {
            let (ratio, cross) = (entry.value.over(&column[p]), &cross[entry.index]);
            self.weights[entry.index].add_mul(&ratio, &ratio.times(&own).plus(cross).plus(cross));
        }
        self.weights[p] = own.over(&column[p].times(&column[p]));
    }

    /// (2.13): the same without the term in u, and with γ_p taken from its definition.
    fn update_devex(&mut self, basis: &DualBasis<F>, p: usize, row: &PivotRow<F>, column: &[F]) {
        let own = estimate(&self.defined_weight(basis, p, row, estimate));
        let drift = F::from_rational(&DEVEX_DRIFT.into());
        if self.weights[p] > own.times(&drift) || own > self.weights[p].times(&drift) {
            self.age = RESET_PERIOD;
            return;
        }
        let pivot = estimate(&column[p]);
        let unit = estimate(&own.over(&pivot.times(&pivot)));
        for (weight, entry) in self
            .weights
            .iter_mut()
            .zip(column)
            .filter(|(_, entry)| !entry.is_zero())
        {
            let entry = estimate(entry);
            weight.add_mul(&entry.times(&entry), &unit);
            *weight = estimate(weight);
        }
        self.weights[p] = unit;
    }

    /// Makes the basis the reference space, if that is due. Tells whether it was.
    pub fn renew(&mut self, basis: &DualBasis<F>) -> bool {
        let due = self.age >= RESET_PERIOD;
        if due {
            *self = Self::new(self.rule, basis);
        }
        due
    }
}

/// Devex only estimates, so it need not carry long fractions: one that is over 32 bits is cut to 16.
fn estimate<F: Field>(value: &F) -> F {
    let exact = value.to_rational();
    if exact.bits() <= 32 {
        value.clone()
    } else {
        F::from_rational(&exact.shortened())
    }
}
