//! G, the inverse of D, and its update by formula (3).

use crate::linalg::Entry;
use crate::number::{BigM, Field};

/// A row d of the extended matrix: `entries·x + constant ≥ 0`.
pub(super) struct Constraint<F> {
    pub entries: Vec<Entry<F>>,
    pub constant: BigM<F>,
}

impl<F: Field> Constraint<F> {
    /// d·(x, last).
    pub fn at(&self, x: &[BigM<F>], last: &F) -> BigM<F> {
        let mut sum = BigM::zero();
        sum.add_mul(&self.constant, last);
        self.entries
            .iter()
            .for_each(|entry| sum.add_mul(&x[entry.index], &entry.value));
        sum
    }
}

/// G = N/Δ, for a Δ with the leading coefficient 1.
///
/// M is in one entry of D at most, so N and Δ are linear in it, and N's last row is free of it.
/// While D has no M, Δ is 1 and N is G itself.
pub(super) struct Inverse<F> {
    /// N, by slot.
    columns: Vec<Vec<BigM<F>>>,
    denominator: BigM<F>,
}

impl<F: Field> Inverse<F> {
    pub fn identity(order: usize) -> Self {
        let entry = |one: bool| BigM::from(if one { F::one() } else { F::zero() });
        let columns = (0..order)
            .map(|slot| (0..order).map(|index| entry(index == slot)).collect())
            .collect();
        Self {
            columns,
            denominator: entry(true),
        }
    }

    pub fn denominator(&self) -> &BigM<F> {
        &self.denominator
    }

    /// A slot's column of N.
    pub fn column(&self, slot: usize) -> &[BigM<F>] {
        &self.columns[slot]
    }

    /// Δ·w, where w is the slot's entry in the last row of G.
    pub fn weight(&self, slot: usize) -> &F {
        self.columns[slot][self.columns.len() - 1].constant()
    }

    /// Δ·h, where h = d·G\[slot\].
    pub fn expand(&self, row: &Constraint<F>, slot: usize) -> BigM<F> {
        row.at(&self.columns[slot], self.weight(slot))
    }

    /// Formula (6): the point at which all rows but the one in this slot are tight.
    pub fn point(&self, slot: usize) -> Vec<BigM<F>> {
        self.columns[slot][..self.columns.len() - 1]
            .iter()
            .map(|entry| entry.over(self.weight(slot)))
            .collect()
    }

    /// h − w·slack: how fast a row's slack grows with that of the active row in `slot`. It is free
    /// of M, so it is read off the terms of the same degree as Δ.
    pub fn rate(&self, row: &Constraint<F>, slack: &BigM<F>, slot: usize) -> F {
        let (degree, mut rate) = (self.denominator.degree(), F::zero());
        let mut add = |polynomial: &BigM<F>, factor: &F| {
            polynomial
                .coefficients()
                .nth(degree)
                .into_iter()
                .for_each(|term| rate.add_mul(term, factor));
        };
        row.entries
            .iter()
            .for_each(|entry| add(&self.columns[slot][entry.index], &entry.value));
        add(&row.constant, self.weight(slot));
        add(slack, &self.weight(slot).negated());
        rate
    }

    /// Formula (3), for the row put into slot r: G_r ← G_r / h_r, then G_p ← G_p − h_p·G_r.
    /// Over the new denominator, which is Δ·h_r up to a factor, the division by Δ is exact.
    pub fn replace(&mut self, r: usize, row: &Constraint<F>) {
        let pivot = self.expand(row, r);
        let scale = pivot.coefficient(pivot.degree());
        let factors: Vec<_> = (0..self.columns.len())
            .map(|slot| self.expand(row, slot).over(&scale))
            .collect();
        let (old, new) = (&self.denominator, &factors[r]);
        let plain = old.degree() == 0 && new.degree() == 0;
        let leading = std::mem::take(&mut self.columns[r]);
        for (column, factor) in self.columns.iter_mut().zip(&factors) {
            for (entry, lead) in column.iter_mut().zip(&leading) {
                if plain && factor.degree() == 0 {
                    entry.sub_mul(lead, factor.constant());
                } else if !entry.is_zero() || !(lead.is_zero() || factor.is_zero()) {
                    *entry = exact_quotient(entry.product(new).minus(&lead.product(factor)), old);
                }
            }
        }
        self.columns[r] = leading.iter().map(|entry| entry.over(&scale)).collect();
        self.denominator = new.clone();
    }
}

/// The quotient, of degree 1 at most, by a divisor that is 1 or M + a.
fn exact_quotient<F: Field>(dividend: BigM<F>, divisor: &BigM<F>) -> BigM<F> {
    if divisor.degree() == 0 {
        return dividend;
    }
    let (mut low, high) = (dividend.coefficient(1), dividend.coefficient(2));
    low.sub_mul(&high, divisor.constant());
    BigM::from_coefficients([low, high])
}
