//! Makes a problem smaller before the simplex method sees it, and carries the basis back.
//!
//! Slacks count as ordinary variables, so every row is an equation and few operations suffice:
//! fixing a variable, substituting one through a row, and making one of two parallel lines. Only a
//! basis comes back, as a start for the whole problem. A reduction that rounding got wrong thus
//! costs pivots, and nothing else.

mod activity;
mod matrix;
mod parallel;
mod postsolve;
mod prices;
mod redundancy;
mod remainder;
#[cfg(test)]
mod trial;

use super::{Interval, Lp};
use crate::linalg::Entry;
use crate::model::Place;
use activity::Activity;
use matrix::Matrix;
pub(super) use postsolve::{Postsolve, Solution};
use postsolve::{Reduction, Transfer};
use prices::Outlets;
pub(super) use remainder::{Contradiction, Remainder};

const TOLERANCE: f64 = 1e-9;
const PASSES: usize = 30;
/// The most searches for parallel lines, each of which reads the whole matrix.
const SEARCHES: usize = 2;
/// A variable is substituted through an entry no smaller than this share of its row's largest.
const PIVOT_SHARE: f64 = 0.01;
/// A longer column is not examined, nor one in a longer row unless it is a slack.
const LONGEST_COLUMN: usize = 12;
const LONGEST_ROW: usize = 1000;
/// A substitution may add this many more entries than it removes.
const FILL: usize = 10;
/// Presolve stops when it has read this many times the matrix's entries, so that very long rows
/// cannot make it quadratic.
const EFFORT: usize = 200;

/// The smaller problem and the way back.
pub(super) fn presolve(lp: &Lp) -> Remainder {
    let (mut presolver, mut searches) = (Presolver::new(lp), 0);
    for _ in 0..PASSES {
        let before = presolver.record.len();
        for index in 0..lp.height + lp.width() {
            match index.checked_sub(lp.height) {
                _ if presolver.is_exhausted() => return presolver.finish(),
                None => presolver.examine_row(index),
                Some(variable) => presolver.examine_column(variable),
            }
        }
        let is_idle = |presolver: &Presolver| (presolver.record.len() - before) * 200 <= lp.height;
        if is_idle(&presolver) && searches < SEARCHES {
            searches += 1;
            if searches == 1 {
                presolver.drop_redundant_rows();
            }
            presolver.join_parallel_lines();
        }
        if is_idle(&presolver) {
            break;
        }
    }
    presolver.finish()
}

struct Presolver<'a> {
    lp: &'a Lp,
    matrix: Matrix,
    rhs: Vec<f64>,
    costs: Vec<f64>,
    bounds: Vec<Interval>,
    live_rows: Vec<bool>,
    live_variables: Vec<bool>,
    /// Forgotten whenever the row, or a bound of one of its variables, changes.
    activities: Vec<Option<Activity>>,
    outlets: Vec<Outlets>,
    /// The rows that changed since they were last examined, and the variables whose rows did.
    stale_rows: Vec<bool>,
    stale_variables: Vec<bool>,
    record: Postsolve,
    column: Vec<Entry<f64>>,
}

impl<'a> Presolver<'a> {
    fn new(lp: &'a Lp) -> Self {
        let is_fixed = |variable: usize| lp.bounds[variable].width() == 0.0;
        let mut presolver = Self {
            lp,
            matrix: Matrix::new(&lp.columns, lp.height, |variable| !is_fixed(variable)),
            rhs: lp.rhs.clone(),
            costs: lp.costs.clone(),
            bounds: lp.bounds.clone(),
            live_rows: vec![true; lp.height],
            live_variables: (0..lp.width())
                .map(|variable| !is_fixed(variable))
                .collect(),
            activities: vec![None; lp.height],
            outlets: vec![Outlets::default(); lp.height],
            stale_rows: vec![true; lp.height],
            stale_variables: vec![true; lp.width()],
            record: Postsolve::new(lp),
            column: Vec::new(),
        };
        for variable in (0..lp.width()).filter(|&variable| is_fixed(variable)) {
            lp.columns.line(variable).iter().for_each(|entry| {
                presolver.rhs[entry.index] -= entry.value * lp.bounds[variable].lower
            });
        }
        for (variable, column) in lp.columns.lines().enumerate() {
            if let [entry] = column {
                presolver.offer_outlet(variable, entry);
            }
        }
        presolver
    }

    fn is_exhausted(&self) -> bool {
        self.matrix.effort > EFFORT * self.lp.columns.entries().len()
    }

    fn examine_row(&mut self, row: usize) {
        if !self.live_rows[row] || !std::mem::take(&mut self.stale_rows[row]) {
            return;
        }
        let (activity, rhs) = (self.activity(row), self.rhs[row]);
        for (end, sign) in [(activity.least, 1.0), (activity.greatest, -1.0)] {
            if end.value().is_some_and(|it| (it - rhs).abs() <= TOLERANCE) {
                return self.force(row, sign);
            }
        }
        match self.matrix.rows[row].as_slice() {
            [first, second] => self.merge(row, first.clone(), second.clone()),
            entries => entries
                .iter()
                .for_each(|entry| self.stale_variables[entry.index] = true),
        }
    }

    /// A row that holds only with each term at its least (`sign` 1) or its greatest (−1) fixes all
    /// its variables.
    fn force(&mut self, row: usize, sign: f64) {
        let entries = self.matrix.take_row(row);
        self.live_rows[row] = false;
        self.record
            .push(Reduction::Force { row, sign }, &[], &entries);
        for entry in entries {
            self.fix(
                entry.index,
                if sign * entry.value > 0.0 {
                    Place::Lower
                } else {
                    Place::Upper
                },
            );
        }
    }

    /// A row of two variables: one is substituted, and its bounds become the other's.
    fn merge(&mut self, row: usize, first: Entry<f64>, second: Entry<f64>) {
        let length = |entry: &Entry<f64>| self.matrix.columns[entry.index].len();
        let (mut gone, mut kept) = if length(&first) < length(&second) {
            (first, second)
        } else {
            (second, first)
        };
        if length(&gone) > 1 && gone.value.abs() < PIVOT_SHARE * kept.value.abs() {
            std::mem::swap(&mut gone, &mut kept);
        }
        let (own, implied) = (
            self.bounds[kept.index],
            self.activity(row)
                .implied(self.rhs[row], kept.value, self.bounds[kept.index]),
        );
        let (lower, upper) = (
            implied.lower > own.lower + TOLERANCE,
            implied.upper < own.upper - TOLERANCE,
        );
        let mut merged = Interval {
            lower: if lower { implied.lower } else { own.lower },
            upper: if upper { implied.upper } else { own.upper },
        };
        if merged.width() < -TOLERANCE {
            return;
        }
        if merged.width() < TOLERANCE {
            merged.upper = merged.lower;
        }
        let transfer = Transfer {
            kept: kept.index,
            slope: -kept.value / gone.value,
            lower,
            upper,
            fixed: merged.width() == 0.0,
        };
        self.substitute(row, gone.index, Some(transfer));
        self.set_bounds(kept.index, merged);
        if transfer.fixed {
            self.fix(kept.index, Place::Lower);
        }
    }

    fn set_bounds(&mut self, variable: usize, bounds: Interval) {
        (self.bounds[variable], self.stale_variables[variable]) = (bounds, true);
        self.matrix.effort += self.matrix.columns[variable].len();
        for row in self.matrix.columns[variable]
            .iter()
            .map(|&row| row as usize)
        {
            (self.activities[row], self.stale_rows[row]) = (None, true);
        }
    }

    fn examine_column(&mut self, variable: usize) {
        if !self.live_variables[variable] || !std::mem::take(&mut self.stale_variables[variable]) {
            return;
        }
        let rows = &self.matrix.columns[variable];
        let is_slack = rows.len() == 1 && variable >= self.lp.structurals();
        let is_long = |&row: &u32| self.matrix.rows[row as usize].len() > LONGEST_ROW;
        if rows.len() > LONGEST_COLUMN || (!is_slack && rows.iter().any(is_long)) {
            return;
        }
        let mut column = std::mem::take(&mut self.column);
        self.read_column(variable, &mut column);
        if let Some(place) = self.dominated(variable, &column) {
            self.column = column;
            return self.fix(variable, place);
        }
        if let [entry] = column.as_slice() {
            self.offer_outlet(variable, entry);
        }
        let pivot_row = self.pivot_row(variable, &column);
        self.column = column;
        if let Some(row) = pivot_row {
            self.substitute(row, variable, None);
        }
    }

    /// From the whole problem if it can, which spares a search of each row.
    fn read_column(&self, variable: usize, column: &mut Vec<Entry<f64>>) {
        column.clear();
        if self.matrix.is_altered[variable] {
            column.extend(self.matrix.columns[variable].iter().map(|&row| Entry {
                index: row as usize,
                value: self.matrix.value(row as usize, variable),
            }));
        } else {
            let entries = self.lp.columns.line(variable).iter();
            column.extend(entries.filter(|it| self.live_rows[it.index]).cloned());
            debug_assert_eq!(column.len(), self.matrix.columns[variable].len());
        }
    }

    /// A row to substitute the variable through with little fill, if its rows make its own bounds
    /// needless.
    fn pivot_row(&mut self, variable: usize, column: &[Entry<f64>]) -> Option<usize> {
        let fills_little =
            |length: usize| (length - 1) * (column.len() - 1) <= length + column.len() + FILL;
        let lengths = column.iter().map(|it| self.matrix.rows[it.index].len());
        lengths.min().filter(|&it| fills_little(it))?;
        let own = self.bounds[variable];
        let (mut lower, mut upper, mut best) =
            (own.lower.is_infinite(), own.upper.is_infinite(), None);
        for &Entry { index: row, value } in column {
            let (activity, length) = (self.activity(row), self.matrix.rows[row].len());
            if activity.implies_bounds() {
                let implied = activity.implied(self.rhs[row], value, own);
                lower |= implied.lower >= own.lower - TOLERANCE;
                upper |= implied.upper <= own.upper + TOLERANCE;
            }
            let stable = column.len() == 1 || value.abs() >= PIVOT_SHARE * activity.largest_entry;
            if stable && best.is_none_or(|(_, shortest)| length < shortest) {
                best = Some((row, length));
            }
        }
        let (row, length) = best.filter(|_| lower && upper)?;
        fills_little(length).then_some(row)
    }

    fn fix(&mut self, variable: usize, place: Place) {
        let value = self.bounds[variable].at(place);
        self.live_variables[variable] = false;
        self.matrix.take_column(variable, &mut self.column);
        self.record.push(
            Reduction::Fix {
                variable,
                place,
                value,
                cost: self.costs[variable],
            },
            &self.column,
            &[],
        );
        for entry in &self.column {
            self.rhs[entry.index] -= entry.value * value;
            (self.activities[entry.index], self.stale_rows[entry.index]) = (None, true);
        }
    }

    /// Solves the row for the variable, and puts that in the other rows and the costs.
    fn substitute(&mut self, row: usize, variable: usize, transfer: Option<Transfer>) {
        (self.live_rows[row], self.live_variables[variable]) = (false, false);
        let mut entries = self.matrix.take_row(row);
        let place = entries
            .iter()
            .position(|entry| entry.index == variable)
            .expect("the variable is in the row");
        let (pivot, cost) = (entries.swap_remove(place).value, self.costs[variable]);
        self.matrix.take_column(variable, &mut self.column);
        self.record.push(
            Reduction::Substitute {
                row,
                variable,
                pivot,
                rhs: self.rhs[row],
                cost,
                transfer,
            },
            &self.column,
            &entries,
        );
        for &Entry {
            index: other,
            value,
        } in &self.column
        {
            self.matrix.add_to_row(other, -value / pivot, &entries);
            self.rhs[other] -= value / pivot * self.rhs[row];
            (self.activities[other], self.stale_rows[other]) = (None, true);
        }
        for entry in entries {
            self.costs[entry.index] -= cost / pivot * entry.value;
            self.stale_variables[entry.index] = true;
        }
    }
}
