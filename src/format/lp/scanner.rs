//! A cursor over LP text. It is `Copy`, so looking ahead is scanning a copy.

use crate::format::text::is_minus;
use crate::format::words;
use std::cmp::Ordering;

/// Stands at the start of a token, or at the end of the text.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    rest: &'a str,
    /// The blanks and comments between the last token and this one.
    gap: &'a str,
    /// The text from the end of the last token on.
    tail: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut scanner = Self {
            rest: text,
            gap: text,
            tail: text,
        };
        scanner.take(0);
        scanner
    }

    /// Takes a token of this length, and passes the gap after it.
    fn take(&mut self, length: usize) -> &'a str {
        let (token, tail) = self.rest.split_at(length);
        let (bytes, mut at) = (tail.as_bytes(), 0);
        while let Some(&byte) = bytes.get(at) {
            at += match byte {
                b'\\' => bytes[at..]
                    .iter()
                    .take_while(|byte| !matches!(byte, b'\n' | b'\r'))
                    .count(),
                ..=b' ' => 1,
                _ => break,
            };
        }
        (self.gap, self.rest) = tail.split_at(at);
        self.tail = tail;
        token
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn gap(&self) -> &'a str {
        self.gap
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Whether the last token was the last of its line.
    pub fn is_on_new_line(&self) -> bool {
        self.is_done() || self.gap.contains(['\n', '\r'])
    }

    /// The text taken since the cursor stood at `start`.
    pub fn since(&self, start: Self) -> &'a str {
        &start.rest[..start.rest.len().saturating_sub(self.tail.len())]
    }

    /// The next token, to point at in a message.
    pub fn peek(mut self) -> &'a str {
        let other = words::leading_relation(self.rest).map(|(_, length)| length);
        let other = other
            .or(self.rest.chars().next().map(char::len_utf8))
            .unwrap_or(0);
        self.number(true)
            .or_else(|| self.name())
            .unwrap_or_else(|| &self.rest[..other])
    }

    /// Takes a character, if it is one of these.
    pub fn symbol(&mut self, symbols: &[char]) -> bool {
        let found = self
            .rest
            .chars()
            .next()
            .filter(|next| symbols.contains(next));
        found.map(|symbol| self.take(symbol.len_utf8())).is_some()
    }

    /// Takes a run of signs, and says whether they come to a minus.
    pub fn signs(&mut self) -> Option<bool> {
        let mut negative = None;
        while let Some(sign) = self
            .rest
            .chars()
            .next()
            .filter(|&next| matches!(next, '+' | '＋') || is_minus(next))
        {
            negative = Some(negative.unwrap_or(false) != is_minus(sign));
            self.take(sign.len_utf8());
        }
        negative
    }

    pub fn relation(&mut self) -> Option<Ordering> {
        let (relation, length) = words::leading_relation(self.rest)?;
        self.take(length);
        Some(relation)
    }

    pub fn name(&mut self) -> Option<&'a str> {
        Some(name_length(self.rest))
            .filter(|&length| length > 0)
            .map(|length| self.take(length))
    }

    /// Takes a name and its colon.
    pub fn label(&mut self) -> Option<&'a str> {
        let mut ahead = *self;
        // A row's name may begin with a digit, since the colon shows what it is.
        let name = ahead.take(
            self.rest
                .find(|character| !continues_name(character))
                .unwrap_or(self.rest.len()),
        );
        (!name.is_empty() && ahead.symbol(&[':'])).then(|| {
            *self = ahead;
            name
        })
    }

    /// Takes an unsigned decimal or fraction. Unless it stands `alone`, a variable may follow with no
    /// space, so `2d1` is 2 times `d1`, while `2d1 x` is 20 times `x`.
    pub fn number(&mut self, alone: bool) -> Option<&'a str> {
        let top = decimal_length(self.rest, alone)?;
        let bottom = self.rest[top..]
            .strip_prefix(['/', '⁄', '∕'])
            .and_then(|bottom| {
                decimal_length(bottom, alone).map(|length| self.rest.len() - bottom.len() + length)
            });
        Some(self.take(bottom.unwrap_or(top)))
    }
}

fn decimal_length(text: &str, alone: bool) -> Option<usize> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    let fraction = text[whole..].strip_prefix('.').map(digits);
    if whole + fraction.unwrap_or(0) == 0 {
        return None;
    }
    let mantissa = whole + fraction.map_or(0, |fraction| fraction + 1);
    let Some(signed) = text[mantissa..].strip_prefix(['e', 'E', 'd', 'D']) else {
        return Some(mantissa);
    };
    let unsigned = signed
        .strip_prefix(|sign| sign == '+' || is_minus(sign))
        .unwrap_or(signed);
    let after = &unsigned[digits(unsigned)..];
    let fortran = || {
        let factor = after.trim_start_matches([' ', '\t']);
        let multiplies =
            factor.starts_with('*') || factor.len() < after.len() && name_length(factor) > 0;
        multiplies && (fraction.is_some() || unsigned.len() == signed.len())
    };
    let is_exponent = after.len() < unsigned.len()
        && (alone || text[mantissa..].starts_with(['e', 'E']) || fortran());
    Some(if is_exponent {
        text.len() - after.len()
    } else {
        mantissa
    })
}

fn continues_name(character: char) -> bool {
    match character {
        ..=' ' | '+' | '-' | '<' | '>' | '=' | ':' | '\\' | '*' | '^' | '\x7f' => false,
        '!'..='~' => true,
        '≤' | '≥' | '⩽' | '⩾' | '≦' | '≧' | '≠' | '＝' | '＋' | '·' | '⋅' | '×' | '∗' => {
            false
        }
        _ => !is_minus(character) && !character.is_whitespace() && !character.is_control(),
    }
}

fn name_length(text: &str) -> usize {
    if text.starts_with(|first| matches!(first, '0'..='9' | '.' | '[' | ']')) {
        return 0;
    }
    text.find(|character| !continues_name(character))
        .unwrap_or(text.len())
}

/// Whether a text would be scanned as one name.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_length(text) == text.len()
}
