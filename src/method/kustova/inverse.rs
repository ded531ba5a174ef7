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
        for entry in &self.entries {
            sum.add_mul(&x[entry.index], &entry.value);
        }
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
        let mut columns = vec![vec![BigM::zero(); order]; order];
        for (slot, column) in columns.iter_mut().enumerate() {
            column[slot] = F::one().into();
        }
        Self {
            columns,
            denominator: F::one().into(),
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
            .map(|entry| divided(entry, self.weight(slot)))
            .collect()
    }

    /// h − w·slack: how fast a row's slack grows with that of the active row in `slot`. It is free
    /// of M, so it is read off the terms of the same degree as Δ.
    pub fn rate(&self, row: &Constraint<F>, slack: &BigM<F>, slot: usize) -> F {
        let mut rate = F::zero();
        let mut add = |polynomial: &BigM<F>, factor: &F| {
            if let Some(term) = polynomial.coefficients().nth(self.denominator.degree()) {
                rate.add_mul(term, factor);
            }
        };
        for entry in &row.entries {
            add(&self.columns[slot][entry.index], &entry.value);
        }
        add(&row.constant, self.weight(slot));
        add(slack, &self.weight(slot).negated());
        rate
    }

    /// Formula (3), for the row put into slot r: G_r ← G_r / h_r, then G_p ← G_p − h_p·G_r. The
    /// paper applies it to the rows of G that are not unit rows. Those are kept here, but have 0 in
    /// column r, and so take no arithmetic.
    ///
    /// Over the new denominator, which is Δ·h_r up to a factor, the division by Δ is exact.
    pub fn replace(&mut self, r: usize, row: &Constraint<F>) {
        // The factor is the one that gives the new Δ the leading coefficient 1.
        let pivot = self.expand(row, r);
        let scale = pivot.coefficient(pivot.degree());
        let h: Vec<_> = (0..self.columns.len())
            .map(|p| divided(&self.expand(row, p), &scale))
            .collect();
        let (old, new) = (&self.denominator, &h[r]);
        let has_no_m = old.degree() == 0 && new.degree() == 0;

        let leading = std::mem::take(&mut self.columns[r]);
        for (column, h_p) in self.columns.iter_mut().zip(&h) {
            for (entry, lead) in column.iter_mut().zip(&leading) {
                let stays_zero = entry.is_zero() && (lead.is_zero() || h_p.is_zero());
                if has_no_m && h_p.degree() == 0 {
                    entry.sub_mul(lead, h_p.constant());
                } else if !stays_zero {
                    *entry = exact_quotient(entry.product(new).minus(&lead.product(h_p)), old);
                }
            }
        }
        self.columns[r] = leading.iter().map(|entry| divided(entry, &scale)).collect();
        self.denominator = new.clone();
    }
}

/// A zero costs no division.
fn divided<F: Field>(entry: &BigM<F>, divisor: &F) -> BigM<F> {
    if entry.is_zero() {
        BigM::zero()
    } else {
        entry.over(divisor)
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
