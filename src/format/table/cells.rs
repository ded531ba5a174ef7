//! Cutting a table's text into lines of cells. Empty cells are left out, and the others know their place.

use super::numbers::is_numeric;
use crate::format::error::{Fault, refuse};
use crate::format::text::is_minus;
use crate::format::{limits, words};
use crate::model::Sense;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

const TAB_STOP: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces, tabs and bars.
    Blanks,
    Character(char),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    Relation(Ordering),
    /// `max`, or `max profit`.
    Sense(Sense),
    Name,
}

impl Kind {
    pub fn of(text: &str) -> Self {
        if is_numeric(text) {
            Self::Number
        } else if let Some((relation, _)) =
            relation(text).filter(|(_, rest)| rest.is_empty() || is_numeric(rest))
        {
            Self::Relation(relation)
        } else {
            sense(text).map_or(Self::Name, |(sense, _)| Self::Sense(sense))
        }
    }
}

/// The relation that a cell begins with, and what follows it. Spreadsheets need `'=` for a bare `=`.
fn relation(text: &str) -> Option<(Ordering, &str)> {
    let text = text.strip_prefix('\'').unwrap_or(text);
    words::leading_relation(text).map(|(relation, length)| (relation, text[length..].trim_start()))
}

/// The direction that a cell begins with, and the objective's name if one follows.
pub fn sense(text: &str) -> Option<(Sense, &str)> {
    let (word, name) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    Some((
        words::sense(word.trim_end_matches([':', '.']))?,
        name.trim().trim_end_matches(':'),
    ))
}

#[derive(Debug, Clone)]
pub struct Cell<'a> {
    /// The cell as it stands in the text.
    pub raw: &'a str,
    /// Without quotes and padding.
    pub text: Cow<'a, str>,
    pub kind: Kind,
    /// The positions that it takes in its line: in characters between blanks, and else in cells.
    pub span: Range<usize>,
}

impl<'a> Cell<'a> {
    fn new(raw: &'a str, text: Cow<'a, str>, span: Range<usize>) -> Self {
        Self {
            raw,
            kind: Kind::of(&text),
            text,
            span,
        }
    }

    pub fn is_number(&self) -> bool {
        self.kind == Kind::Number
    }
}

/// The lines that have cells. Comments and rules drawn with dashes have none.
pub fn lines(
    text: &str,
    separator: Separator,
) -> impl Iterator<Item = Result<Vec<Cell<'_>>, Fault>> {
    let mut cutter = Cutter {
        rest: text,
        separator,
        cells: 0,
    };
    std::iter::from_fn(move || {
        while !cutter.rest.is_empty() {
            match cutter.line() {
                Ok(line) if line.iter().all(|cell| is_rule(&cell.text)) => {}
                line => return Some(line.inspect_err(|_| cutter.rest = "")),
            }
        }
        None
    })
}

fn is_rule(text: &str) -> bool {
    text.len() >= 3
        && text
            .chars()
            .all(|character| "-=+:_─━═┼".contains(character))
}

struct Cutter<'a> {
    rest: &'a str,
    separator: Separator,
    cells: usize,
}

impl<'a> Cutter<'a> {
    fn line(&mut self) -> Result<Vec<Cell<'a>>, Fault> {
        let (mut line, mut position) = (Vec::new(), 0);
        if self.rest.starts_with("# ") {
            self.rest = self
                .rest
                .trim_start_matches(|character| !matches!(character, '\n' | '\r'));
        }
        while let Some(next) = self.rest.chars().next() {
            let step = match (next, self.separator) {
                ('\n' | '\r', _) => {
                    self.rest = &self.rest[1..];
                    break;
                }
                (_, Separator::Character(separator)) if next == separator => 1,
                (..=' ', Separator::Character(_)) => 0,
                ('\t', Separator::Blanks) => TAB_STOP - position % TAB_STOP,
                (..=' ' | '|' | '│', Separator::Blanks) => 1,
                _ => {
                    let (raw, text) = self.cell()?;
                    let width = if self.separator == Separator::Blanks {
                        raw.width().max(1)
                    } else {
                        0
                    };
                    self.push(
                        &mut line,
                        Cell::new(raw, text, position..position + width.max(1)),
                    )?;
                    position += width;
                    continue;
                }
            };
            (position, self.rest) = (position + step, &self.rest[next.len_utf8()..]);
        }
        Ok(line)
    }

    /// Adds a cell, or two for `<= 4`. A lone dash between separators is how accountants write zero.
    fn push(&mut self, line: &mut Vec<Cell<'a>>, cell: Cell<'a>) -> Result<(), Fault> {
        self.cells += 1;
        if self.cells > limits::TABLE_CELLS {
            refuse!(
                cell.raw,
                "the table has more than the limit of {} cells; use LP or MPS",
                limits::TABLE_CELLS
            );
        }
        let is_dash =
            self.separator != Separator::Blanks && cell.text.strip_prefix(is_minus) == Some("");
        let rhs =
            relation(&cell.text).filter(|(_, rest)| cell.kind != Kind::Name && !rest.is_empty());
        let rhs = rhs
            .map(|(_, rest)| Cell::new(cell.raw, Cow::Owned(rest.to_owned()), cell.span.clone()));
        if is_dash {
            line.push(Cell::new(cell.raw, Cow::Borrowed("0"), cell.span));
        } else if !cell.text.is_empty() {
            line.push(cell);
            line.extend(rhs);
        }
        Ok(())
    }

    fn ends_cell(&self, character: char) -> bool {
        match self.separator {
            Separator::Blanks => matches!(character, '\0'..=' ' | '|' | '│'),
            Separator::Character(separator) => {
                matches!(character, '\n' | '\r') || character == separator
            }
        }
    }

    /// Takes a cell, and gives it with and without its quotes.
    fn cell(&mut self) -> Result<(&'a str, Cow<'a, str>), Fault> {
        let text = self.rest;
        let plain_end = |from: usize| {
            text[from..]
                .find(|it| self.ends_cell(it))
                .map_or(text.len(), |end| from + end)
        };
        let Some(inside) = text.strip_prefix('"').or(text.strip_prefix("=\"")) else {
            let (raw, rest) = text.split_at(plain_end(0));
            self.rest = rest;
            return Ok((raw.trim_end(), Cow::Borrowed(raw.trim_end())));
        };
        let (opening, mut length) = (text.len() - inside.len(), 0);
        loop {
            let Some(quote) = inside[length..].find('"') else {
                refuse!(&text[..opening], "this quote is never closed")
            };
            length += quote;
            if !inside[length..].starts_with("\"\"") {
                break;
            }
            length += 2;
        }
        let closed = opening + length + 1;
        let (raw, rest) = text.split_at(plain_end(closed));
        self.rest = rest;
        if !raw[closed..].trim().is_empty() {
            return Ok((
                raw.trim_end(),
                Cow::Owned(raw.trim_end().replace(['\n', '\r'], " ")),
            ));
        }
        let inside = inside[..length].trim();
        if inside.contains(['"', '\n', '\r']) {
            return Ok((
                raw,
                Cow::Owned(
                    inside
                        .replace("\"\"", "\"")
                        .replace("\r\n", " ")
                        .replace(['\n', '\r'], " "),
                ),
            ));
        }
        Ok((raw, Cow::Borrowed(inside)))
    }
}
