//! A row of an MPS file, as ROWS, COLUMNS, RHS and RANGES build it up.

use crate::format::context::Extended;
use crate::format::error::{Fault, Quoted, refuse};
use crate::model::{Bounds, Term};
use crate::number::Rational;
use std::cmp::Ordering;

/// A value of RHS or RANGES, with its text.
pub struct Given<'a> {
    pub value: Extended,
    pub written: &'a str,
}

pub struct DraftRow<'a> {
    pub name: &'a str,
    /// How the row's sum stands to its right-hand side; `None` for an N row.
    pub relation: Option<Ordering>,
    pub terms: Vec<Term>,
    pub rhs: Option<Given<'a>>,
    pub range: Option<Given<'a>>,
}

impl<'a> DraftRow<'a> {
    pub fn new(kind: &str, name: &'a str) -> Result<Self, Fault> {
        let relation = match kind {
            "N" | "n" => None,
            "L" | "l" => Some(Ordering::Less),
            "G" | "g" => Some(Ordering::Greater),
            "E" | "e" => Some(Ordering::Equal),
            _ => refuse!(
                kind,
                "{} is not a type of row; the types are N, L, G and E",
                Quoted(kind)
            ),
        };
        Ok(Self {
            name,
            relation,
            terms: Vec::new(),
            rhs: None,
            range: None,
        })
    }

    /// With right-hand side b and range R, an L row is [b − |R|, b] and a G row is [b, b + |R|].
    /// An E row is the first if R < 0, and the second if not.
    pub fn take_bounds(&mut self, relation: Ordering) -> Result<Bounds, Fault> {
        let rhs = self.rhs.take().map_or(Ok(Some(Rational::ZERO)), |rhs| {
            rhs.value.into_bound(relation, rhs.written)
        })?;
        let Some(Given {
            value: range,
            written,
        }) = self.range.take()
        else {
            return Ok(Bounds {
                lower: rhs.clone().filter(|_| relation.is_ge()),
                upper: rhs.filter(|_| relation.is_le()),
            });
        };
        let Some(rhs) = rhs else {
            refuse!(
                written,
                "row {} has a range, but its right-hand side is infinite",
                Quoted(self.name)
            );
        };
        let (negative, width) = match range {
            Extended::Finite(range) => (range.is_negative(), Some(range.abs())),
            infinite => (infinite == Extended::MinusInfinity, None),
        };
        Ok(if relation.is_lt() || relation.is_eq() && negative {
            Bounds {
                lower: width.map(|width| &rhs - width),
                upper: Some(rhs),
            }
        } else {
            Bounds {
                upper: width.map(|width| &rhs + width),
                lower: Some(rhs),
            }
        })
    }
}
