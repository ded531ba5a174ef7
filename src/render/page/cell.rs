//! The contents of a grid's cell. Names, numbers and operators stay apart so that each can be typeset.

use crate::number::{Rational, Value};
use std::fmt;

/// A fraction of more characters than this gets a decimal beside it.
const SHORT_FRACTION: usize = 7;
/// An integer of more digits than this gets one too.
const SHORT_INTEGER: usize = 15;
const SIGNIFICANT_DIGITS: u32 = 10;

/// A row of pieces, read with a space between them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Cell {
    pub pieces: Vec<Piece>,
}

#[derive(Debug, Clone)]
pub(crate) enum Piece {
    Words(String),
    /// A variable or a row.
    Name(String),
    Number(Value),
    Operator(Operator),
    /// The pivot, or the winner of a choice.
    Marked(Cell),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Equals,
    AtMost,
    AtLeast,
    About,
}

impl Operator {
    pub const ALL: [Self; 6] = [
        Self::Plus,
        Self::Minus,
        Self::Equals,
        Self::AtMost,
        Self::AtLeast,
        Self::About,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Equals => "=",
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
            Self::About => "≈",
        }
    }

    /// The operator that a word of a sentence stands for.
    pub fn read(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|operator| operator.symbol() == word)
    }
}

impl Cell {
    pub fn name(name: impl Into<String>) -> Self {
        Piece::Name(name.into()).into()
    }

    /// A number, with a decimal beside it if it is long.
    pub fn with_decimal(value: &Value) -> Self {
        let decimal = value.as_rational().filter(|number| is_long(number));
        Self::from(value)
            .beside(decimal.map(|number| (number, number.to_significant(SIGNIFICANT_DIGITS))))
    }

    /// A number, and beside it its decimal to so many places unless it is an integer.
    pub fn with_places(number: &Rational, places: u32) -> Self {
        Self::from(number)
            .beside((!number.is_integer()).then(|| (number, number.to_decimal(places))))
    }

    fn beside(self, decimal: Option<(&Rational, String)>) -> Self {
        let Some((number, decimal)) = decimal else {
            return self;
        };
        let exact = decimal
            .parse::<Rational>()
            .is_ok_and(|read| read == *number);
        self.then(if exact {
            Operator::Equals
        } else {
            Operator::About
        })
        .then(decimal)
    }

    /// The cell with another's pieces after its own.
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.pieces.extend(more.into().pieces);
        self
    }

    pub fn marked_if(self, marked: bool) -> Self {
        if marked {
            Piece::Marked(self).into()
        } else {
            self
        }
    }

    pub fn is_marked(&self) -> bool {
        matches!(self.pieces[..], [Piece::Marked(_)])
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// The columns that it takes as text.
    pub fn width(&self) -> usize {
        super::text::width(&self.to_string())
    }
}

fn is_long(number: &Rational) -> bool {
    let most = if number.is_integer() {
        SHORT_INTEGER
    } else {
        SHORT_FRACTION
    };
    number.as_small().is_none() || number.abs().to_string().len() > most
}

/// A number for a sentence, with a decimal beside it if it is long.
pub(crate) fn with_decimal(value: &Value) -> String {
    Cell::with_decimal(value).to_string()
}

/// As plain text, with a mark as square brackets.
impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, piece) in self.pieces.iter().enumerate() {
            if index > 0 {
                out.write_str(" ")?;
            }
            match piece {
                Piece::Words(text) | Piece::Name(text) => {
                    out.write_str(&super::text::printable(text))?
                }
                Piece::Number(value) => write!(out, "{value}")?,
                Piece::Operator(operator) => out.write_str(operator.symbol())?,
                Piece::Marked(cell) => write!(out, "[{cell}]")?,
            }
        }
        Ok(())
    }
}

impl From<Piece> for Cell {
    fn from(piece: Piece) -> Self {
        Self {
            pieces: vec![piece],
        }
    }
}

impl From<String> for Cell {
    fn from(words: String) -> Self {
        if words.is_empty() {
            Self::default()
        } else {
            Piece::Words(words).into()
        }
    }
}

impl From<&str> for Cell {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<Operator> for Cell {
    fn from(operator: Operator) -> Self {
        Piece::Operator(operator).into()
    }
}

impl From<&Value> for Cell {
    fn from(value: &Value) -> Self {
        Piece::Number(value.clone()).into()
    }
}

impl From<&Rational> for Cell {
    fn from(number: &Rational) -> Self {
        Piece::Number(number.clone().into()).into()
    }
}

impl From<u64> for Cell {
    fn from(count: u64) -> Self {
        count.to_string().into()
    }
}
