//! Variables that an equation or a main row forces to zero. The paper drops them; a certificate
//! needs them back.

use super::main_rows::{MainRow, MainRows};
use crate::number::Field;
use crate::record::Note;

/// A main row with no positive coefficient, and a constant that is not positive either.
pub(super) struct Dead {
    pub row: usize,
    /// The variables that it forces to zero, if its constant is 0. Otherwise it is inconsistent.
    forced: Vec<usize>,
}

impl Dead {
    pub fn note<F: Field>(&self, main: &MainRows<F>) -> Note {
        let row = &main.rows[self.row];
        let variable = main.variables[row.variable].clone();
        if row.constant.is_zero() {
            Note::RowForces {
                variable,
                forced: main.view().listed(&self.forced),
            }
        } else {
            Note::RowInconsistent(variable)
        }
    }
}

/// Step 5 of §2.1: the rows that force variables to zero, each once those before it have done so,
/// up to the first that is inconsistent.
pub(super) fn examine<F: Field>(main: &MainRows<F>) -> Vec<Dead> {
    let mut live: Vec<usize> = main.live_columns().collect();
    let mut found = Vec::new();
    loop {
        let is_dead = |row: &MainRow<F>| {
            let mut entries = live.iter().map(|&column| &row.coefficients[column]);
            !row.constant.is_positive()
                && !entries.clone().any(F::is_positive)
                && (row.constant.is_negative() || entries.any(F::is_negative))
        };
        let Some(index) = main.rows.iter().position(is_dead) else {
            return found;
        };
        let row = &main.rows[index];
        let forced = live.extract_if(.., |column| row.coefficients[*column].is_negative());
        let forced = forced.map(|column| main.columns[column]).collect();
        found.push(Dead { row: index, forced });
        if row.constant.is_negative() {
            return found;
        }
    }
}

/// `0 = identity · x`, where the identity is positive on the dropped variables, and zero on all
/// that stayed but its own `variable`, which stays 0.
pub(super) struct Forcing<F> {
    /// An equation's logical, or the variable of a main row.
    pub variable: usize,
    dropped: Vec<usize>,
    identity: Vec<F>,
}

impl<F: Field> Forcing<F> {
    /// Drops the variables of a row with the constant 0 and coefficients of one sign.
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
            variable: equation.variable,
            dropped,
            identity,
        }
    }
}

/// Adds to `vector` enough of each identity, the latest first, to make it ≥ 0 on the dropped
/// variables too. Returns the variable that is then basic in each forcing row.
pub(super) fn restore_dropped<F: Field>(forcings: &[Forcing<F>], vector: &mut [F]) -> Vec<usize> {
    let mut basic = Vec::new();
    for Forcing {
        variable: own,
        dropped,
        identity,
    } in forcings.iter().rev()
    {
        let lacking = dropped
            .iter()
            .filter(|&&variable| vector[variable].is_negative());
        let needs = lacking.map(|&variable| (vector[variable].over(&identity[variable]), variable));
        let Some((factor, neediest)) = needs.min() else {
            basic.push(*own);
            continue;
        };
        for (sum, entry) in vector.iter_mut().zip(identity) {
            sum.sub_mul(&factor, entry);
        }
        basic.push(neediest);
    }
    basic
}
