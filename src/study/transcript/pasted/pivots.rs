//! Whether the pivot between two tableaux is one that a simplex method may make.

use super::Step;
use super::algebra::{Equations, Row};
use super::conventions::{Content, Function};
use super::rows::Exchange;
use super::sums::Number;
use super::system::System;
use crate::number::Rational;

pub(super) enum Judgement {
    Fine,
    Dual,
    /// It is valid, but the usual rule would have taken this column.
    Unusual {
        usual: usize,
    },
    /// The objective gets worse.
    Worsens,
    /// This row has the least ratio.
    Overshoots {
        blocking: usize,
    },
    NegativeElement,
    /// A dual step, in which this column has the least ratio.
    SpoilsCosts {
        blocking: usize,
    },
}

impl Judgement {
    pub fn is_valid(&self) -> bool {
        matches!(self, Self::Fine | Self::Dual | Self::Unusual { .. })
    }
}

/// A pivot is wrong only if it is so both in the exact tableau and in the writer's own.
pub(super) fn judge(before: &Step, exchange: Exchange, system: &System) -> Judgement {
    let exact = Position {
        equations: &before.stage.exact,
        costs: before.stage.exact.priced(&costs(before, system)),
        step: before,
    };
    let written = Position {
        equations: &before.stage.written,
        costs: written_costs(before, &exact.costs),
        step: before,
    };
    let (by_exact, by_written) = (
        exact.judge(exchange, system),
        written.judge(exchange, system),
    );
    if by_written.is_valid() || !by_exact.is_valid() {
        by_written
    } else {
        by_exact
    }
}

/// What is being minimised: the infeasibility first, while there is any.
pub(super) fn costs(step: &Step, system: &System) -> Row {
    let is_penalised = step
        .objectives
        .iter()
        .any(|it| it.convention.function == Function::Penalised);
    let has_first_phase = step
        .objectives
        .iter()
        .any(|it| it.convention.function == Function::Infeasibility);
    match (is_penalised, step.is_infeasible(system)) {
        (true, _) => Function::Penalised,
        (false, true) if has_first_phase || step.objectives.is_empty() => Function::Infeasibility,
        (false, true) => Function::Penalised,
        (false, false) => Function::Objective,
    }
    .row(system)
}

/// The reduced costs as the writer has them, if the tableau has one row of those.
fn written_costs(step: &Step, exact: &Row) -> Row {
    let mut rows = step
        .objectives
        .iter()
        .filter(|it| it.convention.content == Content::Reduced);
    let (Some(only), None) = (rows.next(), rows.next()) else {
        return exact.clone();
    };
    if only.verdict.wrong.is_empty() {
        return exact.clone();
    }
    let scale = if only.convention.is_negated {
        -&only.verdict.scale
    } else {
        only.verdict.scale.clone()
    };
    step.tableau.printed(only.row, &scale, exact.clone())
}

struct Position<'a> {
    step: &'a Step,
    equations: &'a Equations,
    costs: Row,
}

impl Position<'_> {
    fn judge(&self, Exchange { entering, from, .. }: Exchange, system: &System) -> Judgement {
        let equations = self.equations;
        let entry = |row: usize, column: usize| equations.rows[row][column].constant();
        let (rows, element) = (0..equations.rows.len(), entry(from, entering));
        let columns = (0..system.unknowns.len())
            .filter(|&it| self.step.tableau.shows(it) && equations.position(it).is_none());
        let columns = columns.filter(|&it| !system.is_artificial(it));
        if equations.basis.contains(&None) || element.is_zero() || system.is_artificial(entering) {
            return Judgement::Fine;
        }

        if rows.clone().any(|row| equations.rhs(row).is_negative()) {
            let is_dual = equations.rhs(from).is_negative()
                && element.is_negative()
                && columns.clone().all(|it| !self.costs[it].is_negative());
            if !is_dual {
                return Judgement::Fine;
            }
            let ratio =
                |column: usize| -> Number { self.costs[column].over(&entry(from, column).abs()) };
            let blocking = columns
                .filter(|&it| entry(from, it).is_negative())
                .min_by_key(|&it| ratio(it));
            return blocking
                .filter(|&it| ratio(it) < ratio(entering))
                .map_or(Judgement::Dual, |blocking| Judgement::SpoilsCosts {
                    blocking,
                });
        }

        // An artificial variable at 0 may leave by any element.
        let length = equations.rhs(from) / element;
        if length.is_zero() && equations.basis[from].is_some_and(|it| system.is_artificial(it)) {
            return Judgement::Fine;
        }
        let ratio = |row: usize| -> Rational { equations.rhs(row) / entry(row, entering) };
        let blocking = rows
            .filter(|&it| entry(it, entering).is_positive())
            .min_by_key(|&it| ratio(it));
        let usual = columns
            .min_by_key(|&it| &self.costs[it])
            .filter(|&it| self.costs[it] < self.costs[entering]);
        match (blocking.filter(|&it| ratio(it) < length), usual) {
            _ if length.is_negative() => Judgement::NegativeElement,
            (Some(blocking), _) => Judgement::Overshoots { blocking },
            _ if self.costs[entering].is_positive() && length.is_positive() => Judgement::Worsens,
            (None, Some(usual)) => Judgement::Unusual { usual },
            (None, None) => Judgement::Fine,
        }
    }
}
