//! The BOUNDS section, and the bounds of a column that it says little about.

use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::model::{Bounds, Variable};
use crate::number::Rational;
use std::cmp::Ordering;

/// A type of bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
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

impl Kind {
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
}

/// What the file has said of a column beside its numbers.
#[derive(Clone, Copy, Default)]
pub struct Marks<'a> {
    /// The column's name where it first stands, if that is between integer markers.
    pub integer: Option<&'a str>,
    lower: Option<Kind>,
    upper: Option<Kind>,
    /// The text of the upper bound, if that is negative.
    negative_upper: Option<&'a str>,
}

impl<'a> Marks<'a> {
    /// Applies a line of BOUNDS. `written` is its value, if its kind takes one.
    pub fn apply(
        &mut self,
        bounds: &mut Bounds,
        kind: Kind,
        name: &'a str,
        written: &'a str,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let (lower, upper) = match kind {
            Kind::Value { relation, .. } => {
                let value = context.extended(written)?;
                let bound = context
                    .variable_bound(value, written)
                    .into_bound(relation, written)?;
                (
                    relation.is_ge().then(|| bound.clone()),
                    relation.is_le().then_some(bound),
                )
            }
            Kind::NoLower => (Some(None), None),
            Kind::NoUpper => (None, Some(None)),
            Kind::Free => (Some(None), Some(None)),
            Kind::Binary => (Some(Some(Rational::ZERO)), Some(Some(Rational::ONE))),
        };
        if matches!(kind, Kind::Binary | Kind::Value { integer: true, .. })
            && self.integer.is_none()
        {
            context.warn_of_integer(name);
        }
        if let Some(upper) = &upper {
            self.negative_upper = upper
                .as_ref()
                .is_some_and(Rational::is_negative)
                .then_some(written);
        }
        let sides = [
            ("lower", lower, &mut bounds.lower, &mut self.lower),
            ("upper", upper, &mut bounds.upper, &mut self.upper),
        ];
        for (side, new, bound, set_by) in sides {
            let Some(new) = new else { continue };
            match set_by.replace(kind).filter(|_| new != *bound) {
                Some(earlier) if earlier == kind => {
                    refuse!(name, "duplicate {side} bound for {}", Quoted(name))
                }
                Some(_) => context.warn(Topic::ReplacedBound, name, || {
                    format!("this replaces an earlier {side} bound of {}", Quoted(name))
                }),
                None => {}
            }
            *bound = new;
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
                let name = Quoted(&variable.name);
                format!("{name} has a negative upper bound and no lower bound, so its lower bound is -infinity")
            });
        }
    }
}
