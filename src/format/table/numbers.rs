//! Numbers as spreadsheets write them: with a decimal point or comma, and perhaps in groups of thousands.

use super::cells::{Cell, Separator};
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::text::plain_number;
use crate::format::{DecimalMark, limits};
use crate::number::Rational;

/// What groups thousands, besides the mark that is not the decimal one.
const GROUPERS: [char; 3] = [' ', '\'', '’'];

/// Whether a cell has the shape of a number, though perhaps of a wrong one.
pub fn is_numeric(text: &str) -> bool {
    let is_decimal = |text: &str| {
        let is_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let (mantissa, exponent) = unsigned(text)
            .split_once(['e', 'E', 'd', 'D'])
            .unwrap_or((unsigned(text), "0"));
        mantissa
            .chars()
            .all(|it| matches!(it, '0'..='9' | '.' | ',') || GROUPERS.contains(&it))
            && mantissa.contains(|it: char| it.is_ascii_digit())
            && is_digits(unsigned(exponent))
    };
    plain_number(text)
        .splitn(2, '/')
        .all(|part| is_decimal(part.trim()))
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

/// The number with a point and no groups, if it can be read with this decimal mark.
fn respell(text: &str, mark: DecimalMark) -> Option<String> {
    let (decimal, other) = if mark == DecimalMark::Point {
        ('.', ',')
    } else {
        (',', '.')
    };
    let part = |text: &str| {
        let digits = unsigned(text);
        let (whole, rest) = digits.split_at(
            digits
                .find([decimal, 'e', 'E', 'd', 'D'])
                .unwrap_or(digits.len()),
        );
        let is_grouper = |it: char| it == other || GROUPERS.contains(&it);
        let groups: Vec<&str> = whole.split(is_grouper).collect();
        let is_grouped = (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3)
            && !rest.contains(['e', 'E', 'd', 'D']);
        let is_valid = (groups.len() == 1 || is_grouped)
            && !rest.contains(is_grouper)
            && rest.matches(decimal).count() <= 1;
        is_valid.then(|| {
            [
                &text[..text.len() - digits.len()],
                &groups.concat(),
                &rest.replace(',', "."),
            ]
            .concat()
        })
    };
    Some(
        text.splitn(2, '/')
            .map(|it| part(it.trim()))
            .collect::<Option<Vec<_>>>()?
            .join("/"),
    )
}

/// The ways to read a cell.
enum Readings {
    /// It has no mark of any kind.
    Plain,
    /// With a point as the decimal mark, and with a comma.
    Marked(Option<String>, Option<String>),
}

fn readings(text: &str) -> Readings {
    if text.len() > limits::NUMBER_LENGTH
        || !text.contains(|it| it == '.' || it == ',' || GROUPERS.contains(&it))
    {
        return Readings::Plain;
    }
    Readings::Marked(
        respell(text, DecimalMark::Point),
        respell(text, DecimalMark::Comma),
    )
}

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
pub struct Numbers {
    point: Evidence,
    comma: Evidence,
    separator: Separator,
    given: Option<DecimalMark>,
}

impl Numbers {
    pub fn new<'a>(
        cells: impl Iterator<Item = &'a Cell<'a>>,
        separator: Separator,
        context: &Context,
    ) -> Self {
        let (mut point, mut comma) = (Evidence::None, Evidence::None);
        for cell in cells.filter(|cell| cell.is_number()) {
            let (evidence, other) = match readings(&plain_number(&cell.text)) {
                Readings::Marked(Some(_), None) => (&mut point, ','),
                Readings::Marked(None, Some(_)) => (&mut comma, '.'),
                _ => continue,
            };
            *evidence = (*evidence).max(if cell.text.contains(other) {
                Evidence::Grouped
            } else {
                Evidence::Decimal
            });
        }
        Self {
            point,
            comma,
            separator,
            given: context.options.decimal_mark,
        }
    }

    pub fn value(&self, cell: &Cell, context: &mut Context) -> Result<Rational, Fault> {
        let (text, quoted) = (plain_number(&cell.text), Quoted(&cell.text));
        if !cell.is_number() {
            refuse!(cell.raw, "{quoted} is not a number");
        }
        let Readings::Marked(point, comma) = readings(&text) else {
            return context.number_spelt(&text, cell.raw, limits::NUMBER_LENGTH);
        };
        let plain = match (self.given, point, comma) {
            (Some(DecimalMark::Point), Some(plain), _)
            | (Some(DecimalMark::Comma), _, Some(plain)) => plain,
            (None, Some(plain), None) | (None, None, Some(plain)) => plain,
            (None, Some(point), Some(comma)) if point == comma => point,
            (None, Some(point), Some(comma)) => self.choose(cell, point, comma, context)?,
            (Some(_), ..) => refuse!(
                cell.raw,
                "{quoted} is not a number with the given decimal mark"
            ),
            (None, None, None) => refuse!(cell.raw, "{quoted} is not a number"),
        };
        context.number_spelt(&plain, cell.raw, limits::NUMBER_LENGTH)
    }

    /// `1,234` is a decimal only beside other decimal commas, and `1.234` only away from them. Either is
    /// a whole number only if its mark plainly groups thousands elsewhere, since tables do mix their marks.
    fn choose(
        &self,
        cell: &Cell,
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
                if self.separator == Separator::Character(';') && self.point == Evidence::None {
                    context.warn(Topic::DecimalMark, cell.raw, || {
                        format!("the point in {quoted} is read as a decimal point; if it groups thousands, use --decimal-mark comma")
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
