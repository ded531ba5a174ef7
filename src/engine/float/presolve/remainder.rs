//! The problem that the reductions leave.

use super::{Interval, Lp, Postsolve, Presolver};
use crate::linalg::{Entry, Packed};

pub(in crate::engine::float) struct Remainder {
    pub lp: Lp,
    pub postsolve: Postsolve,
    pub contradiction: Option<Contradiction>,
}

/// A row that cannot hold within the bounds of its variables. Presolve often leaves one, where a
/// few contradict each other.
#[derive(Clone, Copy)]
pub(in crate::engine::float) struct Contradiction {
    pub row: usize,
    /// Of its sum less its right-hand side.
    pub sign: f64,
}

impl Presolver<'_> {
    /// Numbers what is left. Each row's slack is a variable that occurs in it alone, if need be its
    /// own fixed one.
    pub(super) fn finish(mut self) -> Remainder {
        let rows: Vec<usize> = (0..self.lp.height)
            .filter(|&row| self.live_rows[row])
            .collect();
        let contradiction = rows.iter().enumerate().find_map(|(row, &old)| {
            let sign = self.excess_sign(old)?;
            Some(Contradiction { row, sign })
        });
        let mut slacks = Vec::with_capacity(rows.len());
        for &row in &rows {
            let own = self.lp.structurals() + row;
            let is_free_to_use = |variable: &usize| {
                self.matrix.columns[*variable].len() == 1 && self.costs[*variable] == 0.0
            };
            let alone = || {
                self.matrix.rows[row]
                    .iter()
                    .filter(|entry| entry.value.abs() > 0.1)
                    .map(|entry| entry.index)
                    .find(is_free_to_use)
            };
            let slack = if self.live_variables[own] {
                own
            } else {
                alone().unwrap_or(own)
            };
            if !std::mem::replace(&mut self.live_variables[slack], false) {
                self.matrix.rows[row].push(Entry {
                    index: own,
                    value: -1.0,
                });
                (self.bounds[own], self.costs[own]) = (
                    Interval {
                        lower: 0.0,
                        upper: 0.0,
                    },
                    0.0,
                );
            }
            slacks.push(slack);
        }
        let variables: Vec<usize> = (0..self.lp.width())
            .filter(|&variable| self.live_variables[variable])
            .chain(slacks)
            .collect();
        let mut numbers = vec![0; self.lp.width()];
        variables
            .iter()
            .enumerate()
            .for_each(|(number, &variable)| numbers[variable] = number);
        let mut by_rows = Packed::default();
        for &row in &rows {
            by_rows.push_line(self.matrix.rows[row].iter().map(|entry| Entry {
                index: numbers[entry.index],
                value: entry.value,
            }));
        }
        let lp = Lp {
            height: rows.len(),
            columns: by_rows.transposed(variables.len()),
            rhs: rows.iter().map(|&row| self.rhs[row]).collect(),
            costs: variables
                .iter()
                .map(|&variable| self.costs[variable])
                .collect(),
            bounds: variables
                .iter()
                .map(|&variable| self.bounds[variable])
                .collect(),
        };
        (self.record.rows, self.record.variables) = (rows, variables);
        Remainder {
            lp,
            postsolve: self.record,
            contradiction,
        }
    }
}
