//! A row of an MPS file, as ROWS, COLUMNS, RHS and RANGES build it up.

use crate::format::context::{Given, Quantity};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::words;
use crate::model::{Bounds, Term};
use crate::number::Rational;
use std::cmp::Ordering;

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
        let rhs = match self.rhs.take() {
            Some(given) => given.into_bound(relation)?,
            None => Some(Rational::ZERO),
        };
        let Some(range) = self.range.take() else {
            return Ok(words::bounds(relation, rhs));
        };
        let Some(rhs) = rhs else {
            refuse!(
                range.written,
                "row {} has a range, but its right-hand side is infinite",
                Quoted(self.name)
            );
        };

        let (negative, width) = match range.value {
            Quantity::Finite(range) => (range.is_negative(), Some(range.abs())),
            Quantity::MinusInfinity => (true, None),
            Quantity::PlusInfinity => (false, None),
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
