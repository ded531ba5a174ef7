//! Dense and sparse vectors over a field.

use crate::number::{Field, Rational};

/// A nonzero of a sparse row or column.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Entry<F = Rational> {
    pub index: usize,
    pub value: F,
}

pub(crate) fn dense<F: Field>(entries: &[Entry<F>], length: usize) -> Vec<F> {
    let mut vector = vec![F::zero(); length];
    for entry in entries {
        vector[entry.index] = entry.value.clone();
    }
    vector
}

pub(crate) fn sparse<F: Field>(vector: &[F]) -> Vec<Entry<F>> {
    let nonzeros = vector
        .iter()
        .enumerate()
        .filter(|(_, value)| !value.is_zero());
    nonzeros
        .map(|(index, value)| Entry {
            index,
            value: value.clone(),
        })
        .collect()
}

pub(crate) fn dot<F: Field>(entries: &[Entry<F>], vector: &[F]) -> F {
    let mut sum = F::zero();
    sum.sub_products(
        entries
            .iter()
            .map(|entry| (&entry.value, &vector[entry.index])),
    );
    sum.negated()
}

/// `target −= factor · source`.
pub(crate) fn eliminate<F: Field>(target: &mut [F], factor: &F, source: &[Entry<F>]) {
    if !factor.is_zero() {
        for entry in source {
            target[entry.index].sub_mul(factor, &entry.value);
        }
    }
}

/// The vector with 1 at `index`, and nothing else.
pub(crate) fn unit<F: Field>(index: usize) -> Vec<Entry<F>> {
    vec![Entry {
        index,
        value: F::one(),
    }]
}
