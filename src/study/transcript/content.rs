//! What a transcript says, with the place of each thing in its file.

use super::printed::Printed;
use crate::trace::Step;
use crate::{Pivot, Status};
use std::fmt;

/// Bytes of the transcript's text.
pub(super) type Span = std::ops::Range<usize>;

/// The label of an equation's constant term.
pub(super) const CONSTANT: &str = "1";
/// The table of a stage 1 equation after substitution.
pub(super) const EQUATION: &str = "equation";
/// The table of every variable in terms of the nonbasic ones, which is the product of the multipliers.
pub(super) const PRODUCT: &str = "product";

#[derive(Debug, Clone, Default)]
pub(super) struct Name {
    pub text: String,
    pub span: Span,
}

/// A printed value, and what it is the value of.
#[derive(Debug, Clone)]
pub(super) struct Cell<T = Item> {
    pub item: T,
    pub printed: Printed,
}

/// A quantity of a step. It displays as its key in the transcript.
#[derive(Debug, Clone)]
pub(super) enum Item {
    Objective,
    Value(Name),
    Constant(Name),
    Cost(Name),
    Coefficient {
        row: Name,
        column: Name,
    },
    Candidate(Name),
    Ratio(Name),
    Detail {
        key: Name,
        row: Option<Name>,
        column: Name,
    },
}

impl fmt::Display for Item {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Objective => write!(out, "objective"),
            Self::Value(name) => write!(out, "values.{}", name.text),
            Self::Constant(name) => write!(out, "constants.{}", name.text),
            Self::Cost(name) => write!(out, "costs.{}", name.text),
            Self::Coefficient { row, column } => write!(out, "rows.{}.{}", row.text, column.text),
            Self::Candidate(name) => write!(out, "candidates.{}", name.text),
            Self::Ratio(name) => write!(out, "ratios.{}", name.text),
            Self::Detail {
                key,
                row: None,
                column,
            } => write!(out, "details.{}.{}", key.text, column.text),
            Self::Detail {
                key,
                row: Some(row),
                column,
            } => {
                write!(out, "details.{}.{}.{}", key.text, row.text, column.text)
            }
        }
    }
}

/// A number of the problem's statement.
#[derive(Debug, Clone)]
pub(super) enum Datum {
    Cost(Name),
    Rhs(Name),
    Coefficient {
        row: Name,
        column: Name,
    },
    /// A term of the row written as an expression that is = 0 or ≥ 0.
    Term {
        row: Name,
        column: Name,
    },
}

/// The start, or a step.
#[derive(Debug, Clone, Default)]
pub(super) struct Entry {
    pub span: Span,
    /// A set is joined by `+`. `None` leaves the side to the method.
    pub enter: Option<Name>,
    pub leave: Option<Name>,
    /// The pivot is the guard's, not the rule's.
    pub guarded: bool,
    /// The pivot need only be valid.
    pub by_choice: bool,
    pub cells: Vec<Cell>,
}

impl Entry {
    /// The entry that names a step's pivot, and prints nothing.
    pub fn of(step: &Step) -> Self {
        let name = |text: String| {
            Some(Name {
                text,
                span: Span::default(),
            })
        };
        let Pivot { enter, leave } = pivot_of(step);
        Self {
            enter: name(enter),
            leave: name(leave),
            guarded: step.guarded,
            ..Self::default()
        }
    }

    /// Whether this is the pivot meant.
    pub fn admits(&self, pivot: &Pivot) -> bool {
        let fits = |name: &Option<Name>, side: &str| {
            name.as_ref().is_none_or(|name| same_set(&name.text, side))
        };
        fits(&self.enter, &pivot.enter) && fits(&self.leave, &pivot.leave)
    }

    /// The pivot, if both sides are given.
    pub fn pivot(&self) -> Option<Pivot> {
        Some(Pivot::new(
            &self.enter.as_ref()?.text,
            &self.leave.as_ref()?.text,
        ))
    }

    /// The pivot as `ENTER:LEAVE`, with `?` for a side that is not given.
    pub fn written(&self) -> String {
        let side = |name: &Option<Name>| {
            name.as_ref()
                .map_or("?".to_owned(), |name| name.text.clone())
        };
        Pivot::new(side(&self.enter), side(&self.leave)).to_string()
    }
}

/// The `[result]` table.
#[derive(Debug, Clone, Default)]
pub(super) struct Ending {
    pub status: Option<(Status, Span)>,
    pub objective: Option<Printed>,
    pub values: Point,
    pub vertices: Vec<Point>,
    pub normal: Point,
}

/// Values by variable.
pub(super) type Point = Vec<Cell<Name>>;

pub(super) fn pivot_of(step: &Step) -> Pivot {
    Pivot::new(step.enter.join("+"), step.leave.join("+"))
}

/// Whether two sets joined by `+` have the same members.
pub(super) fn same_set(a: &str, b: &str) -> bool {
    fn members(set: &str) -> Vec<&str> {
        let mut members: Vec<&str> = set.split('+').map(str::trim).collect();
        members.sort_unstable();
        members
    }
    a == b || (a.contains('+') && members(a) == members(b))
}
