//! A step as arithmetic on the dictionary before it, and the quantities that it calculates.

use super::matrices::Slot;
use super::sheet::{Algebra, Line, Sheet};
use crate::model::Var;
use crate::number::Rational;
use crate::record::{Record, Snapshot, TableKind};

/// A quantity of a step.
#[derive(Debug, Clone)]
pub(super) enum Target {
    Objective,
    Value(Var),
    Constant(Var),
    /// Of the dictionary, the objective's included. It is printed `negated` in a tableau.
    Coefficient {
        row: Var,
        column: Var,
        negated: bool,
    },
    /// Each of these has its variable, unless it is a set's.
    Candidate(Option<Var>),
    Ratio(Option<Var>),
    /// A term of the equation that stage 1 brings in; `None` is its constant.
    Equation(Option<Var>),
    /// An entry of a method's own table, with the variables of its row and column.
    Own {
        row: Option<Var>,
        column: Option<Var>,
        /// `None` for an entry of the multipliers' product, which is no table.
        slot: Option<Slot>,
    },
}

/// The order in which a step's quantities are calculated.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    #[default]
    Choice,
    Equation,
    PivotRow,
    PivotValue,
    Rows,
    Values,
    Objective,
    Tables,
}

/// A step, with the exact state before it.
pub(super) struct Transition<'a> {
    pub algebra: &'a Algebra<'a>,
    /// The problem's variables, in its order.
    pub users: &'a [Var],
    pub before: Option<&'a Snapshot>,
    pub record: &'a Record,
}

impl Transition<'_> {
    pub fn exact_before(&self) -> Sheet {
        self.before.map(Sheet::of).unwrap_or_default()
    }

    /// The line of what leaves, in a sheet of the state before.
    pub fn leaving(&self, sheet: &Sheet) -> Option<Line> {
        self.algebra
            .line_of(self.record.decision.exchange.leave.only()?, sheet)
    }

    /// ±1: the factor that turns the line of what leaves into the equation as the method shows it.
    pub fn equation_sign(&self) -> Option<Rational> {
        let table = self.record.table(&TableKind::Equation)?;
        let line = self.leaving(&self.exact_before())?;
        let mut terms = table.columns.iter().zip(&table.rows.first()?.cells);
        let (label, shown) = terms.find(|(_, cell)| !cell.is_zero())?;
        let own = match label.variable() {
            Some(variable) => line.coefficient(variable).into(),
            None => line.constant,
        };
        Some(if own == *shown.terms() {
            Rational::ONE
        } else {
            -Rational::ONE
        })
    }

    /// The error of the dictionary after the pivot, from the errors of the one `before` it and of
    /// the `leaving` line. If that of the pivot row is given, the other rows follow from it.
    pub fn pivoted(
        &self,
        before: &Sheet,
        leaving: &Line,
        pivot_row: Option<Line>,
    ) -> Option<Sheet> {
        let exchange = &self.record.decision.exchange;
        let (enter, leave) = (exchange.enter.only()?, exchange.leave.only()?);
        let exact = self.exact_before();
        let exact_leaving = self.leaving(&exact)?;
        let exact_row = exact_leaving.clone().solved(enter, leave)?;
        let row = match pivot_row {
            Some(error) => error.plus(&exact_row),
            None => exact_leaving.plus(leaving).solved(enter, leave)?,
        };
        let printed = exact.clone().plus(before).exchanged(enter, leave, &row);
        Some(printed.minus(&exact.exchanged(enter, leave, &exact_row)))
    }

    /// Errors without the lines that are 0, and without what the new dictionary does not have.
    pub fn trimmed(&self, mut errors: Sheet) -> Sheet {
        let Some(dictionary) = &self.record.state.dictionary else {
            return Sheet::default();
        };
        errors.lines.retain(|head, line| {
            line.terms
                .retain(|variable, _| dictionary.columns.contains(variable));
            !line.is_zero() && dictionary.equation(head).is_some()
        });
        errors
    }
}
