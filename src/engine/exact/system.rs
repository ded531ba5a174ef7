//! The exact solution of a square sparse system.

use super::lifting::Lifting;
use super::modulus::Modulus;
use super::reconstruct::Reconstruction;
use crate::linalg::lu::Gap;
use crate::linalg::{Entry, Packed};
use crate::method::{Clock, Stop};
use crate::number::Rational;

/// Substitution leaves to the lifting any value longer than this, since fractions pay for a common
/// divisor at every step.
const SUBSTITUTION_BITS: u64 = 256;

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

/// Solves `rows · x = rhs`, where `columns` is the same matrix. Equations with one unknown are
/// solved by substitution, and the rest by lifting.
pub(super) fn solve(
    rows: &Packed<&Rational>,
    columns: &Packed<&Rational>,
    mut rhs: Vec<Rational>,
    modulus: Modulus,
    clock: Clock,
) -> Result<Vec<Rational>, Failure> {
    let size = rows.len();
    let mut solution: Vec<Option<Rational>> = vec![None; size];
    let mut unknowns: Vec<usize> = rows.lines().map(<[_]>::len).collect();
    let mut used = vec![false; size];
    let mut ready: Vec<usize> = (0..size).filter(|&row| unknowns[row] == 1).collect();
    while let Some(row) = ready.pop() {
        let Some(last) = rows
            .line(row)
            .iter()
            .find(|entry| solution[entry.index].is_none())
        else {
            continue;
        };
        let value = &rhs[row] / last.value;
        if value.as_small().is_none() && value.bits() > SUBSTITUTION_BITS {
            continue;
        }
        used[row] = true;
        for entry in columns
            .line(last.index)
            .iter()
            .filter(|entry| entry.index != row)
        {
            if !value.is_zero() {
                rhs[entry.index] -= entry.value * &value;
            }
            unknowns[entry.index] -= 1;
            ready.extend((unknowns[entry.index] == 1).then_some(entry.index));
        }
        solution[last.index] = Some(value);
    }

    let open_rows: Vec<usize> = (0..size).filter(|&row| !used[row]).collect();
    let open_columns: Vec<usize> = (0..size)
        .filter(|&column| solution[column].is_none())
        .collect();
    let mut renumbered = vec![None; size];
    open_columns
        .iter()
        .enumerate()
        .for_each(|(index, &column)| renumbered[column] = Some(index));
    let mut rest = Packed::default();
    for &row in &open_rows {
        rest.push_line(rows.line(row).iter().filter_map(|entry| {
            Some(Entry {
                index: renumbered[entry.index]?,
                value: entry.value,
            })
        }));
    }
    let rest_rhs: Vec<Rational> = open_rows
        .iter()
        .map(|&row| std::mem::take(&mut rhs[row]))
        .collect();
    let singular = |gaps: Vec<Gap>| {
        Failure::Singular(
            gaps.iter()
                .map(|gap| Gap {
                    column: open_columns[gap.column],
                    row: open_rows[gap.row],
                })
                .collect(),
        )
    };
    let mut lifting = Lifting::new(&rest, &rest_rhs, modulus, clock)?.map_err(singular)?;

    // Digits are added only while some unknown needs more, so the work follows the size of the
    // answer.
    let (mut waiting, mut reconstruction, mut digits) =
        (lifting.order(), Reconstruction::new(modulus), Vec::new());
    while !waiting.is_empty() {
        for _ in 0..lifting.digits.len() / 4 + 2 {
            clock.poll()?;
            lifting.next_digit();
        }
        while let Some(&unknown) = waiting.last() {
            if lifting.digits.len() > 20 {
                clock.poll()?;
            }
            digits.clear();
            digits.extend(lifting.digits.iter().map(|digit| digit[unknown]));
            let Some(value) = reconstruction.fraction(&digits) else {
                break;
            };
            solution[open_columns[unknown]] = Some(value);
            waiting.pop();
        }
    }
    Ok(solution.into_iter().flatten().collect())
}
