//! The choice of the row (§2): the greatest r²/γ, for the rule's weights γ.

use super::basis::{DualBasis, Extent, PivotRow, Violation};
use crate::linalg::sparse;
use crate::method::description::rules;
use crate::method::{Clock, Flow};
use crate::model::Place;
use crate::number::{BigM, Field};

/// The reference space is renewed after this many pivots.
const RESET_PERIOD: usize = 500;
/// Devex renews it sooner if a weight is found to be off by more than this factor.
const DEVEX_DRIFT: i32 = 3;

rules! {
    pub(super) enum RowRule { Devex, Dantzig, SteepestEdge, ProjectedSteepestEdge, Bland }
}

pub(super) struct Pricing<F> {
    pub rule: RowRule,
    /// γ by position, for the rules that update it.
    weights: Vec<F>,
    /// By variable: the reference space, which is the basis at the last reset.
    reference: Vec<bool>,
    /// The updates since then.
    age: usize,
}

impl<F: Field> Pricing<F> {
    pub fn new(rule: RowRule, basis: &DualBasis<F>) -> Self {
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
        match self.rule {
            RowRule::ProjectedSteepestEdge | RowRule::Devex => Some(&self.weights),
            RowRule::Dantzig | RowRule::SteepestEdge | RowRule::Bland => None,
        }
    }

    /// Whether there are weights, and the present basis is their reference space.
    pub fn is_fresh(&self) -> bool {
        self.weights().is_some() && self.age == 0
    }

    /// What [`update`](Self::update) needs of the pivot row.
    pub fn extent(&self) -> Extent {
        Extent {
            fixed: self.weights().is_some(),
            any_multiple: self.rule != RowRule::ProjectedSteepestEdge,
        }
    }

    /// How good a row is under `rule`, which is this one's or the guard's; greater is better.
    pub fn score(
        &self,
        rule: RowRule,
        basis: &DualBasis<F>,
        violation: &Violation<F>,
        clock: Clock,
    ) -> Flow<BigM<F>> {
        let Violation {
            position, ref size, ..
        } = *violation;
        Ok(match rule {
            RowRule::Dantzig => size.clone(),
            RowRule::Bland => F::from_rational(&basis.basic[position].into())
                .negated()
                .into(),
            RowRule::SteepestEdge => {
                clock.poll()?;
                size.product(size).over(&edge_weight(basis, position))
            }
            RowRule::ProjectedSteepestEdge => size.product(size).over(&self.weights[position]),
            RowRule::Devex => {
                let size = size.map(estimate);
                size.product(&size).over(&self.weights[position])
            }
        })
    }

    /// (2.8): γ = δ + Σ ξ² over the reference space, where δ is 1 if the row's own variable is in
    /// it. Each number is taken as `read` gives it.
    pub fn defined_weight(
        &self,
        basis: &DualBasis<F>,
        position: usize,
        row: &PivotRow<F>,
        read: fn(&F) -> F,
    ) -> F {
        let mut sum = F::zero();
        for (entry, &is_inside) in row.entries.iter().zip(&self.reference) {
            if is_inside && !entry.is_zero() {
                let entry = read(entry);
                sum.add_mul(&entry, &entry);
            }
        }
        if let Some(scale) = row.scale.as_ref().map(read) {
            sum = sum.over(&scale.times(&scale));
        }
        if self.reference[basis.basic[position]] {
            sum.plus(&F::one())
        } else {
            sum
        }
    }

    /// Brings the weights up to date for a pivot in position p that is about to be made.
    pub fn update(&mut self, basis: &DualBasis<F>, p: usize, row: &PivotRow<F>, column: &[F]) {
        match self.rule {
            RowRule::ProjectedSteepestEdge => self.update_exactly(basis, p, row, column),
            RowRule::Devex => self.update_devex(basis, p, row, column),
            RowRule::Dantzig | RowRule::SteepestEdge | RowRule::Bland => return,
        }
        self.age += 1;
    }

    /// With r_i = ξ_iq/ξ_pq and u = B⁻¹N·(ξ_p within the reference space), formulas (2.9) and
    /// (2.10) are γ_i ← γ_i + r_i²·γ_p + 2·r_i·u_i and γ_p ← γ_p/ξ_pq².
    fn update_exactly(&mut self, basis: &DualBasis<F>, p: usize, row: &PivotRow<F>, column: &[F]) {
        let mut projected = sparse(&row.entries);
        projected.retain(|entry| self.reference[entry.index]);
        let u = basis.expand(&projected);
        let own = self.weights[p].clone();
        for (i, entry) in column.iter().enumerate() {
            if i != p && !entry.is_zero() {
                let r = entry.over(&column[p]);
                self.weights[i].add_mul(&r, &r.times(&own).plus(&u[i]).plus(&u[i]));
            }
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
        for (weight, entry) in self.weights.iter_mut().zip(column) {
            if !entry.is_zero() {
                let entry = estimate(entry);
                weight.add_mul(&entry.times(&entry), &unit);
                *weight = estimate(weight);
            }
        }
        self.weights[p] = unit;
    }

    /// Makes the basis the reference space, if that is due.
    pub fn renew_if_due(&mut self, basis: &DualBasis<F>) {
        if self.age >= RESET_PERIOD {
            *self = Self::new(self.rule, basis);
        }
    }
}

/// (2.5): γ = 1 + Σ ρ² + Σ ξ², with ρ the row of B⁻¹. The note's form has no slacks for equations.
fn edge_weight<F: Field>(basis: &DualBasis<F>, position: usize) -> F {
    let row = basis.row(position, Extent::WHOLE);
    let mut weight = F::one();
    for entry in &row.inverse {
        weight.add_mul(entry, entry);
    }
    for (variable, entry) in row.entries.iter().enumerate() {
        if !basis.form.is_equation_slack(variable) {
            weight.add_mul(entry, entry);
        }
    }
    weight
}

/// Devex only estimates, so it need not carry long fractions: one of over 32 bits is cut to 16.
fn estimate<F: Field>(value: &F) -> F {
    let exact = value.to_rational();
    if exact.bits() <= 32 {
        value.clone()
    } else {
        F::from_rational(&exact.shortened())
    }
}
