//! How errors travel through a method's own matrices: an inverse, a tableau, a pseudo-basis.
//!
//! A pivot adds multiples of one row of such a matrix to the others, or of one column. The
//! multiples are read off the exact matrices before and after it, and applied to the printed one.

use super::transition::{Target, Transition};
use crate::linalg::directing::{Eliminator, Matrix, Sets, Sweep};
use crate::number::Rational;
use crate::record::{OwnTable, TableKind};
use std::collections::BTreeMap;

/// An entry of one of a method's own tables.
#[derive(Debug, Clone, Copy)]
pub(super) struct Slot {
    pub key: &'static str,
    pub row: usize,
    pub column: usize,
}

/// Each part is the printed less the exact.
#[derive(Default)]
pub(super) struct MatrixDrift {
    /// By key, for the tables of the state before the step that have an error.
    before: BTreeMap<&'static str, Matrix>,
    /// The entries that have been printed in this step.
    printed: Vec<(Slot, Rational)>,
}

impl MatrixDrift {
    pub fn adopt(&mut self, target: &Target, error: &Rational) {
        if let Target::Own {
            slot: Some(slot), ..
        } = target
        {
            self.printed.push((*slot, error.clone()));
        }
    }

    pub fn end_step(&mut self, transition: &Transition) {
        let mut after = BTreeMap::new();
        if !self.is_clean() {
            for table in &transition.record.state.tables {
                let errors = self.errors(table, transition);
                if errors.rows().iter().flatten().any(|it| !it.is_zero()) {
                    after.insert(table.kind.key(), errors);
                }
            }
        }
        *self = Self {
            before: after,
            printed: Vec::new(),
        };
    }

    /// The error in a quantity that the printed matrices account for.
    pub fn error(&self, target: &Target, transition: &Transition) -> Option<Rational> {
        if self.is_clean() {
            return None;
        }
        match target {
            Target::Own {
                slot: Some(slot), ..
            } => {
                let table = transition
                    .record
                    .tables()
                    .find(|it| it.kind.key() == slot.key)?;
                Some(self.implied(table, transition)?.row(slot.row)[slot.column].clone())
            }
            Target::Value(variable) => {
                // x = Wᵀβ, where β ends the tableau's rows.
                let basis = transition.record.table(&TableKind::PseudoBasis)?;
                let tableau = transition.record.table(&TableKind::ExtendedTableau)?;
                let j = basis
                    .columns
                    .iter()
                    .position(|it| it.variable() == Some(variable))?;
                let value = |w: Matrix, t: Matrix| -> Rational {
                    let beta = t.column(t.width() - 1);
                    w.column(j)
                        .iter()
                        .zip(&beta)
                        .map(|(w, beta)| w * beta)
                        .sum()
                };
                let printed = |it| Some(sum(&exact(it)?, &self.errors(it, transition)));
                Some(
                    value(printed(basis)?, printed(tableau)?)
                        - value(exact(basis)?, exact(tableau)?),
                )
            }
            _ => None,
        }
    }

    fn is_clean(&self) -> bool {
        self.before.is_empty() && self.printed.iter().all(|(_, error)| error.is_zero())
    }

    /// A table's errors: as printed, and else as implied.
    fn errors(&self, table: &OwnTable, transition: &Transition) -> Matrix {
        let implied = self.implied(table, transition);
        Matrix::from_fn(table.rows.len(), table.columns.len(), |row, column| {
            let is_here =
                |slot: &Slot| (slot.key, slot.row, slot.column) == (table.kind.key(), row, column);
            match (
                self.printed.iter().find(|(slot, _)| is_here(slot)),
                &implied,
            ) {
                (Some((_, error)), _) => error.clone(),
                (None, Some(implied)) => implied.row(row)[column].clone(),
                (None, None) => Rational::ZERO,
            }
        })
    }

    /// The errors that a table gets from those that it is calculated from.
    fn implied(&self, table: &OwnTable, transition: &Transition) -> Option<Matrix> {
        let (key, own) = (table.kind.key(), exact(table)?);
        let earlier = |key: &str| {
            let table = transition
                .before?
                .tables
                .iter()
                .find(|it| it.kind.key() == key)?;
            exact(table)
        };
        let inverse = transition.record.table(&TableKind::InverseBasis);
        match &table.kind {
            // X = B⁻¹a with the old inverse; x̄ = B⁻¹b and u = c·B⁻¹ with the new.
            TableKind::ExpandedColumn => {
                let key = TableKind::InverseBasis.key();
                through(&earlier(key)?, self.before.get(key)?, &own)
            }
            TableKind::BasicSolution => {
                through(&exact(inverse?)?, &self.errors(inverse?, transition), &own)
            }
            TableKind::RowEstimates => {
                let errors = self.errors(inverse?, transition).transposed();
                through(&exact(inverse?)?.transposed(), &errors, &own)
            }
            // A pivot replaces one directing vector, and keeps the others.
            TableKind::PseudoBasis => {
                let (old, errors) = (
                    earlier(key).filter(|it| is_like(it, &own))?,
                    self.before.get(key)?,
                );
                Some(Matrix::from_fn(own.height(), own.width(), |i, j| {
                    if old.row(i) == own.row(i) {
                        errors.row(i)[j].clone()
                    } else {
                        Rational::ZERO
                    }
                }))
            }
            kind => {
                let old = earlier(key).filter(|it| is_like(it, &own))?;
                let printed = self
                    .before
                    .get(key)
                    .map_or(old.clone(), |errors| sum(&old, errors));
                let new = match Elimination::between(&old, &own) {
                    Some(mut step) => {
                        let column = transition.record.table(&TableKind::ExpandedColumn);
                        if let (TableKind::InverseBasis, Some(column)) = (kind, column) {
                            step.column = sum(&exact(column)?, &self.errors(column, transition))
                                .row(0)
                                .to_vec();
                        }
                        step.applied_to(&printed)?
                    }
                    None => {
                        let step = Elimination::between(&old.transposed(), &own.transposed())?;
                        step.applied_to(&printed.transposed())?.transposed()
                    }
                };
                Some(sum(&new, &own.map(|entry| -entry)))
            }
        }
    }
}

/// The row operations that turn `column` into the unit column of `row`.
struct Elimination {
    row: usize,
    column: Vec<Rational>,
}

impl Elimination {
    fn between(old: &Matrix, new: &Matrix) -> Option<Self> {
        (0..old.height()).find_map(|row| {
            let j = new.row(row).iter().position(|entry| !entry.is_zero())?;
            let (before, after) = (old.column(j), new.column(j));
            let mut column: Vec<_> = before
                .iter()
                .zip(&after)
                .map(|(a, b)| (a - b) / &after[row])
                .collect();
            column[row] = &before[row] / &after[row];
            let step = Self { row, column };
            (step.applied_to(old)? == *new).then_some(step)
        })
    }

    fn applied_to(&self, matrix: &Matrix) -> Option<Matrix> {
        if self.column[self.row].is_zero() {
            return None;
        }
        let mut matrix = matrix.clone();
        matrix.pivot_on(self.row, &self.column);
        Some(matrix)
    }
}

/// The error in the vector T·a, from the errors in T. The vector is given, and a is not.
fn through(matrix: &Matrix, errors: &Matrix, vector: &Matrix) -> Option<Matrix> {
    let solved = Eliminator::new(&Sets::Single).solve(matrix, vector.row(0), Sweep::Gauss);
    let error = errors.apply(&solved.ok()?.solution()?.point);
    Matrix::from_rows(error.len(), [error]).ok()
}

/// `None` for a table that has a symbol in it.
fn exact(table: &OwnTable) -> Option<Matrix> {
    let mut rows = Vec::new();
    for row in &table.rows {
        rows.push(
            row.cells
                .iter()
                .map(|it| it.as_rational().cloned())
                .collect::<Option<_>>()?,
        );
    }
    Matrix::from_rows(table.columns.len(), rows).ok()
}

fn is_like(a: &Matrix, b: &Matrix) -> bool {
    (a.height(), a.width()) == (b.height(), b.width())
}

fn sum(a: &Matrix, b: &Matrix) -> Matrix {
    Matrix::from_fn(a.height(), a.width(), |i, j| &a.row(i)[j] + &b.row(i)[j])
}
