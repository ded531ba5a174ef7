//! The exact solution of a square sparse system.
//!
//! An equation with one unknown left gives it by substitution. Whenever there is none, one more
//! unknown is reconstructed from the digits of a lifting, and that sets off further substitutions.

use super::fraction::{Fraction, Ledger};
use super::lifting::Lifting;
use super::modulus::Modulus;
use super::reconstruct::Reconstruction;
use crate::linalg::lu::Gap;
use crate::linalg::{Entry, Packed};
use crate::method::{Clock, Flow, Stop};
use crate::number::Rational;
use crate::number::int;

/// A longer value is not moved to the right-hand sides before the lifting, whose every step it
/// would slow.
const CONSTANT_BITS: u64 = 256;
/// A longer row is substituted through only if the fractions are so long that lifting costs more.
const SHORT_ROW: usize = 64;

#[derive(Debug)]
pub(in crate::engine) enum Failure {
    /// The matrix is singular, or the prime divides its determinant.
    Singular(Vec<Gap>),
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// Solves `rows · x = rhs`, where `columns` is the same matrix.
pub(super) fn solve(
    rows: &Packed<&Rational>,
    columns: &Packed<&Rational>,
    rhs: Vec<Rational>,
    modulus: Modulus,
    ledger: &mut Ledger,
    clock: Clock,
) -> Result<Vec<Fraction>, Failure> {
    let mut system = System::new(rows, columns, rhs, ledger);
    system.take_constants();
    let kernel = system.kernel();
    let mut lifting = kernel.lifting(&system, modulus, clock)?;
    system.substitute(SHORT_ROW, clock)?;

    // Digits are added only while some unknown needs more, so the work follows the size of the
    // answer.
    let mut reconstruction = Reconstruction::new(modulus);
    for unknown in lifting.order().into_iter().rev() {
        let column = kernel.columns[unknown];
        while system.values[column].is_none() {
            clock.poll()?;
            let digits: Vec<u64> = lifting.digits.iter().map(|digit| digit[unknown]).collect();
            if let Some(value) = reconstruction.fraction(&digits) {
                let value = system.ledger.quotient(value.numerator, &value.denominator);
                system.set(column, value);
                system.substitute(SHORT_ROW + digits.len().pow(2) / 160, clock)?;
                break;
            }
            for _ in 0..lifting.digits.len() / 4 + 2 {
                clock.poll()?;
                lifting.next_digit();
            }
        }
    }
    let solved = |value: Option<Fraction>| value.expect("the kernel's values give the others");
    Ok(system.values.into_iter().map(solved).collect())
}

struct System<'a> {
    rows: &'a Packed<&'a Rational>,
    columns: &'a Packed<&'a Rational>,
    rhs: Vec<Rational>,
    ledger: &'a mut Ledger,
    values: Vec<Option<Fraction>>,
    /// The unknowns that have been moved to the right-hand sides, and the rows that gave them.
    is_constant: Vec<bool>,
    is_spent: Vec<bool>,
    /// For each row, its unknowns that have no value yet; and the rows with one.
    unknowns: Vec<usize>,
    ready: Vec<usize>,
}

/// The part of a system that is not triangular, or has long values.
struct Kernel {
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl<'a> System<'a> {
    fn new(
        rows: &'a Packed<&'a Rational>,
        columns: &'a Packed<&'a Rational>,
        rhs: Vec<Rational>,
        ledger: &'a mut Ledger,
    ) -> Self {
        let size = rows.len();
        let unknowns: Vec<usize> = rows.lines().map(<[_]>::len).collect();
        Self {
            rows,
            columns,
            rhs,
            ledger,
            values: vec![None; size],
            is_constant: vec![false; size],
            is_spent: vec![false; size],
            ready: (0..size).filter(|&row| unknowns[row] == 1).collect(),
            unknowns,
        }
    }

    fn set(&mut self, column: usize, value: Fraction) {
        self.values[column] = Some(value);
        for &Entry { index: row, .. } in self.columns.line(column) {
            self.unknowns[row] -= 1;
            self.ready.extend((self.unknowns[row] == 1).then_some(row));
        }
    }

    /// The next row with one unknown, and its entry for that.
    fn next_ready(&mut self) -> Option<(usize, &'a Entry<&'a Rational>)> {
        std::iter::from_fn(|| self.ready.pop()).find_map(|row| {
            let mut entries = self.rows.line(row).iter();
            Some((row, entries.find(|it| self.values[it.index].is_none())?))
        })
    }

    /// Substitutes while the values are short, and moves them to the right-hand sides.
    fn take_constants(&mut self) {
        let mut later = Vec::new();
        while let Some((row, last)) = self.next_ready() {
            let value = &self.rhs[row] / last.value;
            if value.as_small().is_none() && value.bits() > CONSTANT_BITS {
                later.push(row);
                continue;
            }
            (self.is_spent[row], self.is_constant[last.index]) = (true, true);
            if !value.is_zero() {
                let others = self.columns.line(last.index).iter();
                for entry in others.filter(|entry| entry.index != row) {
                    self.rhs[entry.index] -= entry.value * &value;
                }
            }
            let value = self.ledger.of(&value);
            self.set(last.index, value);
        }
        self.ready = later;
    }

    fn substitute(&mut self, longest: usize, clock: Clock) -> Flow<()> {
        while let Some((row, last)) = self.next_ready() {
            if self.rows.line(row).len() > longest {
                continue;
            }
            let terms = self.rows.line(row).iter();
            let terms = terms
                .filter(|entry| !self.is_constant[entry.index])
                .filter_map(|entry| Some((entry.value, self.values[entry.index].as_ref()?)));
            let value = self.ledger.remainder(&self.rhs[row], terms, last.value);
            if int::bits(value.core.value()) > 1 {
                clock.poll()?;
            }
            self.set(last.index, value);
        }
        Ok(())
    }

    /// Leaves out the constants, and then each unknown that only one of the rows left has, with
    /// that row if it is short.
    fn kernel(&self) -> Kernel {
        let (mut row_is_out, mut column_is_out) = (self.is_spent.clone(), self.is_constant.clone());
        let mut counts: Vec<usize> = self.columns.lines().map(<[_]>::len).collect();
        let mut lone: Vec<usize> = (0..counts.len())
            .filter(|&column| counts[column] == 1 && !column_is_out[column])
            .collect();
        while let Some(column) = lone.pop() {
            let mut rows = self.columns.line(column).iter().map(|entry| entry.index);
            let row = rows.find(|&row| !row_is_out[row]);
            let Some(row) = row.filter(|&row| self.rows.line(row).len() <= SHORT_ROW) else {
                continue;
            };
            (row_is_out[row], column_is_out[column]) = (true, true);
            for &Entry { index, .. } in self.rows.line(row) {
                counts[index] -= 1;
                lone.extend((counts[index] == 1 && !column_is_out[index]).then_some(index));
            }
        }
        let left = |is_out: Vec<bool>| (0..is_out.len()).filter(|&it| !is_out[it]).collect();
        Kernel {
            rows: left(row_is_out),
            columns: left(column_is_out),
        }
    }
}

impl Kernel {
    fn lifting(&self, system: &System, modulus: Modulus, clock: Clock) -> Result<Lifting, Failure> {
        let entries = |&row: &usize| system.rows.line(row).iter().map(|it| (it.index, it.value));
        let rows = Packed::restricted(
            self.rows.iter().map(entries),
            &self.columns,
            system.values.len(),
        );
        let rhs: Vec<Rational> = self.rows.iter().map(|&it| system.rhs[it].clone()).collect();
        let in_the_system = |gap: Gap| Gap {
            column: self.columns[gap.column],
            row: self.rows[gap.row],
        };
        Lifting::new(&rows, &rhs, modulus, clock)?
            .map_err(|gaps| Failure::Singular(gaps.into_iter().map(in_the_system).collect()))
    }
}
