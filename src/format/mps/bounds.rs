//! The BOUNDS section, and the bounds of a column that it says little about.

use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::words;
use crate::model::{Bounds, Variable};
use crate::number::Rational;
use std::cmp::Ordering;

/// A type of bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BoundType {
    /// LO, UP or FX; or LI or UI, which also mark the column as integer.
    Value { relation: Ordering, integer: bool },
    /// MI.
    NoLower,
    /// PL.
    NoUpper,
    /// FR.
    Free,
    /// BV.
    Binary,
}

impl BoundType {
    pub fn of(code: &str) -> Result<Self, Fault> {
        let value = |relation, integer| Self::Value { relation, integer };
        let letters = <[u8; 2]>::try_from(code.as_bytes()).unwrap_or_default();
        Ok(match &letters.map(|letter| letter.to_ascii_uppercase()) {
            b"UP" => value(Ordering::Less, false),
            b"LO" => value(Ordering::Greater, false),
            b"FX" => value(Ordering::Equal, false),
            b"UI" => value(Ordering::Less, true),
            b"LI" => value(Ordering::Greater, true),
            b"MI" => Self::NoLower,
            b"PL" => Self::NoUpper,
            b"FR" => Self::Free,
            b"BV" => Self::Binary,
            b"SC" | b"SI" => refuse!(
                code,
                "semi-continuous variables ({code}) are not supported: they are not linear"
            ),
            _ => refuse!(
                code,
                "{} is not a type of bound, such as UP, LO, FX, FR, MI, PL or BV",
                Quoted(code)
            ),
        })
    }

    pub fn takes_value(self) -> bool {
        matches!(self, Self::Value { .. })
    }

    /// Whether it sets the lower bound (`Greater`), the upper one (`Less`) or both.
    fn sides(self) -> Ordering {
        match self {
            Self::Value { relation, .. } => relation,
            Self::NoLower => Ordering::Greater,
            Self::NoUpper => Ordering::Less,
            Self::Free | Self::Binary => Ordering::Equal,
        }
    }
}

/// A line of BOUNDS.
pub struct BoundCard<'a> {
    pub kind: BoundType,
    pub set: Option<&'a str>,
    pub column: &'a str,
    /// The text of the value. It is empty only for a kind that takes none.
    pub written: &'a str,
}

impl<'a> BoundCard<'a> {
    /// The set's name may be left out, and a kind that takes no value may have one all the same.
    pub fn new(
        fields: &[&'a str],
        line: &str,
        is_column: impl Fn(&str) -> bool,
    ) -> Result<Self, Fault> {
        let code = fields[0];
        let kind = BoundType::of(code)?;
        let (set, column, written) = match (&fields[1..], kind.takes_value()) {
            (&[set, column, value], _) => (Some(set), column, value),
            (&[set, column], true) if is_column(column) && !is_column(set) => {
                refuse!(
                    line.trim(),
                    "the {code} bound of {} has no value",
                    Quoted(column)
                )
            }
            (&[column, value], true) => (None, column, value),
            (&[column, value], false) if is_column(column) && !is_column(value) => {
                (None, column, value)
            }
            (&[set, column], false) => (Some(set), column, ""),
            (&[column], false) => (None, column, ""),
            _ => refuse!(
                line.trim(),
                "a line of BOUNDS has a type, a set's name, a column and a number"
            ),
        };
        Ok(Self {
            kind,
            set,
            column,
            written,
        })
    }

    /// Judges a change to a bound, which a card of the `earlier` kind may have set.
    fn check_replacement(
        &self,
        side: &str,
        earlier: Option<BoundType>,
        context: &mut Context,
    ) -> Result<(), Fault> {
        if earlier == Some(self.kind) {
            refuse!(
                self.column,
                "duplicate {side} bound for {}",
                Quoted(self.column)
            );
        }
        if earlier.is_some() {
            context.warn_of_replaced_bound(side, self.column);
        }
        Ok(())
    }
}

/// What the file has said of a column beside its numbers.
#[derive(Clone, Copy, Default)]
pub struct ColumnMarks<'a> {
    /// The column's name where it first stands, if that is between integer markers.
    pub integer: Option<&'a str>,
    lower: Option<BoundType>,
    upper: Option<BoundType>,
    /// The text of the upper bound, if that is negative.
    negative_upper: Option<&'a str>,
}

impl<'a> ColumnMarks<'a> {
    pub fn apply(
        &mut self,
        card: &BoundCard<'a>,
        bounds: &mut Bounds,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let kind = card.kind;
        let new = match kind {
            BoundType::Value { relation, .. } => {
                let given = context.given(card.written)?;
                words::bounds(relation, context.variable_bound(given, relation)?)
            }
            BoundType::NoLower | BoundType::NoUpper | BoundType::Free => Bounds::FREE,
            BoundType::Binary => Bounds::between(0, 1),
        };
        let is_integer = matches!(
            kind,
            BoundType::Binary | BoundType::Value { integer: true, .. }
        );
        if is_integer && self.integer.is_none() {
            context.warn_of_integer(card.column);
        }

        if kind.sides().is_ge() {
            if new.lower != bounds.lower {
                card.check_replacement("lower", self.lower, context)?;
            }
            self.lower = Some(kind);
            bounds.lower = new.lower;
        }
        if kind.sides().is_le() {
            if new.upper != bounds.upper {
                card.check_replacement("upper", self.upper, context)?;
            }
            let is_negative = new.upper.as_ref().is_some_and(Rational::is_negative);
            self.negative_upper = is_negative.then_some(card.written);
            self.upper = Some(kind);
            bounds.upper = new.upper;
        }
        Ok(())
    }

    /// Applies the conventions for the bounds that were never given.
    pub fn settle(&self, variable: &mut Variable, context: &mut Context) {
        if let (Some(name), None, None) = (self.integer, self.lower, self.upper) {
            variable.bounds.upper = Some(Rational::ONE);
            context.warn(Topic::MarkerBounds, name, || {
                format!(
                    "the integer column {} has no bounds, and is given [0, 1]",
                    Quoted(name)
                )
            });
        }
        if let (Some(written), None) = (self.negative_upper, self.lower) {
            variable.bounds.lower = None;
            context.warn(Topic::NegativeUpper, written, || {
                format!(
                    "{} has a negative upper bound and no lower bound, so its lower bound is \
                     -infinity",
                    Quoted(&variable.name)
                )
            });
        }
    }
}
