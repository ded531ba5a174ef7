//! Numbers as spreadsheets write them: with a decimal point or comma, and perhaps in groups of
//! thousands.

use crate::format::limits;
use crate::format::options::DecimalMark;
use crate::format::text::plain_number;
use crate::format::words::EXPONENT_LETTERS;

/// What groups thousands, besides the mark that is not the decimal one.
const GROUPERS: [char; 3] = [' ', '\'', '’'];

fn is_mark(character: char) -> bool {
    matches!(character, '.' | ',') || GROUPERS.contains(&character)
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

/// Whether a cell has the shape of a number, though perhaps of a wrong one.
pub fn is_numeric(text: &str) -> bool {
    plain_number(text)
        .splitn(2, '/')
        .all(|part| is_decimal(part.trim()))
}

fn is_decimal(text: &str) -> bool {
    let text = unsigned(text);
    let (mantissa, exponent) = text.split_once(EXPONENT_LETTERS).unwrap_or((text, "0"));
    let exponent = unsigned(exponent);
    mantissa
        .chars()
        .all(|it| it.is_ascii_digit() || is_mark(it))
        && mantissa.bytes().any(|byte| byte.is_ascii_digit())
        && !exponent.is_empty()
        && exponent.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number with a point and no groups, under each decimal mark with which it can be read.
pub struct Respellings {
    pub by_point: Option<String>,
    pub by_comma: Option<String>,
}

impl Respellings {
    /// `None` for a number that has no mark of any kind, or that is too long to be read at all.
    pub fn of(text: &str) -> Option<Self> {
        if text.len() > limits::NUMBER_LENGTH || !text.contains(is_mark) {
            return None;
        }
        Some(Self {
            by_point: respell(text, DecimalMark::Point),
            by_comma: respell(text, DecimalMark::Comma),
        })
    }
}

fn respell(text: &str, mark: DecimalMark) -> Option<String> {
    let Some((top, bottom)) = text.split_once('/') else {
        return respell_decimal(text.trim(), mark);
    };
    let top = respell_decimal(top.trim(), mark)?;
    let bottom = respell_decimal(bottom.trim(), mark)?;
    Some(format!("{top}/{bottom}"))
}

fn respell_decimal(text: &str, mark: DecimalMark) -> Option<String> {
    let decimal = match mark {
        DecimalMark::Point => '.',
        DecimalMark::Comma => ',',
    };
    let is_grouper = |it: char| it != decimal && is_mark(it);

    // The rest is the fraction and the exponent.
    let digits = unsigned(text);
    let sign = &text[..text.len() - digits.len()];
    let whole_end = digits.find(|it| it == decimal || EXPONENT_LETTERS.contains(&it));
    let (whole, rest) = digits.split_at(whole_end.unwrap_or(digits.len()));
    if rest.contains(is_grouper) || rest.matches(decimal).count() > 1 {
        return None;
    }

    let groups: Vec<&str> = whole.split(is_grouper).collect();
    let are_thousands = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && !rest.contains(EXPONENT_LETTERS);
    if groups.len() > 1 && !are_thousands {
        return None;
    }
    Some([sign, &groups.concat(), &rest.replace(',', ".")].concat())
}
