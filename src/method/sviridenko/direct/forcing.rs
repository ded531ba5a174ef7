//! Variables that an equation forces to zero. The paper drops them; a certificate needs them back.

use super::main_rows::{MainRow, MainRows};
use crate::number::Field;

/// `0 = identity · x`, where the identity is positive on the dropped variables and zero on all
/// that stayed.
pub(super) struct Forcing<F> {
    pub logical: usize,
    dropped: Vec<usize>,
    identity: Vec<F>,
}

impl<F: Field> Forcing<F> {
    /// Drops the variables of an equation with the constant 0 and coefficients of one sign.
    pub fn apply(main: &mut MainRows<F>, equation: &MainRow<F>) -> Self {
        let mut dropped = Vec::new();
        for (column, coefficient) in equation.coefficients.iter().enumerate() {
            if !main.hidden[column] && !coefficient.is_zero() {
                main.hidden[column] = true;
                dropped.push(main.columns[column]);
            }
        }
        let mut identity = main.identity(equation);
        if identity[dropped[0]].is_negative() {
            identity = identity.iter().map(F::negated).collect();
        }
        Self {
            logical: equation.variable,
            dropped,
            identity,
        }
    }
}

/// Adds to `vector` enough of each identity, the latest first, to make it ≥ 0 on the dropped
/// variables too. Returns the variable that is then basic in each forcing equation.
pub(super) fn restore_dropped<F: Field>(forcings: &[Forcing<F>], vector: &mut [F]) -> Vec<usize> {
    let mut basic = Vec::new();
    for Forcing {
        logical,
        dropped,
        identity,
    } in forcings.iter().rev()
    {
        let lacking = dropped
            .iter()
            .filter(|&&variable| vector[variable].is_negative());
        let needs = lacking.map(|&variable| (vector[variable].over(&identity[variable]), variable));
        let Some((factor, neediest)) = needs.min() else {
            basic.push(*logical);
            continue;
        };
        for (sum, entry) in vector.iter_mut().zip(identity) {
            sum.sub_mul(&factor, entry);
        }
        basic.push(neediest);
    }
    basic
}
