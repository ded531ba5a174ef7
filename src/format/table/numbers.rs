//! The values of a table's numbers, whose decimal mark the table as a whole must show.

use super::cells::{Separator, TableCell};
use super::spelling::Respellings;
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::limits;
use crate::format::options::DecimalMark;
use crate::format::text::plain_number;
use crate::number::Rational;

/// What the numbers that can be read in only one way show of a decimal mark.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    /// As `0.5` does of the point.
    Decimal,
    /// As `1,000.5` does of the point: the other mark groups thousands.
    Grouped,
}

/// Reads the numbers of one table, by what all of them show of its decimal mark.
pub struct TableNumbers {
    point: Evidence,
    comma: Evidence,
    separator: Separator,
}

impl TableNumbers {
    pub fn new<'a>(cells: impl Iterator<Item = &'a TableCell<'a>>, separator: Separator) -> Self {
        let (mut point, mut comma) = (Evidence::None, Evidence::None);
        for cell in cells.filter(|cell| cell.is_number()) {
            let Some(spellings) = Respellings::of(&plain_number(&cell.text)) else {
                continue;
            };
            let shown = |other_mark: char| {
                if cell.text.contains(other_mark) {
                    Evidence::Grouped
                } else {
                    Evidence::Decimal
                }
            };
            match (spellings.by_point, spellings.by_comma) {
                (Some(_), None) => point = point.max(shown(',')),
                (None, Some(_)) => comma = comma.max(shown('.')),
                _ => {}
            }
        }
        Self {
            point,
            comma,
            separator,
        }
    }

    pub fn value(&self, cell: &TableCell, context: &mut Context) -> Result<Rational, Fault> {
        if !cell.is_number() {
            return Err(cell.not_a_number());
        }
        let text = plain_number(&cell.text);
        let Some(Respellings { by_point, by_comma }) = Respellings::of(&text) else {
            return context.number_spelt(&text, cell.raw, limits::NUMBER_LENGTH);
        };
        let plain = match (context.options.decimal_mark, by_point, by_comma) {
            (Some(DecimalMark::Point), Some(plain), _)
            | (Some(DecimalMark::Comma), _, Some(plain)) => plain,
            (Some(_), ..) => refuse!(
                cell.raw,
                "{} is not a number with the given decimal mark",
                Quoted(&cell.text)
            ),
            (None, Some(plain), None) | (None, None, Some(plain)) => plain,
            (None, Some(point), Some(comma)) if point == comma => point,
            (None, Some(point), Some(comma)) => self.choose(cell, point, comma, context)?,
            (None, None, None) => return Err(cell.not_a_number()),
        };
        context.number_spelt(&plain, cell.raw, limits::NUMBER_LENGTH)
    }

    /// `1,234` is a decimal only beside other decimal commas, and `1.234` only away from them.
    /// Either is a whole number only if its mark plainly groups thousands elsewhere, since tables
    /// do mix their marks.
    fn choose(
        &self,
        cell: &TableCell,
        point: String,
        comma: String,
        context: &mut Context,
    ) -> Result<String, Fault> {
        let quoted = Quoted(&cell.text);
        match (cell.text.contains(','), self.point, self.comma) {
            (true, Evidence::None, Evidence::Decimal) | (_, Evidence::None, Evidence::Grouped) => {
                Ok(comma)
            }
            (true, Evidence::Grouped, Evidence::None) => Ok(point),
            (false, _, Evidence::None) => {
                // Semicolons separate the cells where the decimal mark is a comma.
                if self.separator == Separator::Character(';') && self.point == Evidence::None {
                    context.warn(Topic::DecimalMark, cell.raw, || {
                        format!(
                            "the point in {quoted} is read as a decimal point; if it groups \
                             thousands, use --decimal-mark comma"
                        )
                    });
                }
                Ok(point)
            }
            (has_comma, ..) => refuse!(
                cell.raw,
                "{quoted} is ambiguous: the {} may be a decimal mark or a thousands separator; \
                 --decimal-mark point reads {}, and --decimal-mark comma reads {}",
                if has_comma { "comma" } else { "point" },
                Quoted(&point),
                Quoted(&comma)
            ),
        }
    }
}
