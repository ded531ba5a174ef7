//! A cursor over LP text. It is `Copy`, so looking ahead is scanning a copy.

use crate::format::text::is_minus;
use crate::format::words::{self, EXPONENT_LETTERS};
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
        let bytes = tail.as_bytes();
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            at += match byte {
                // A comment runs to the end of its line.
                b'\\' => tail[at..].find(['\n', '\r']).unwrap_or(tail.len() - at),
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
        if let Some(token) = self.number(true).or_else(|| self.name()) {
            return token;
        }
        let length = match words::leading_relation(self.rest) {
            Some((_, length)) => length,
            None => self.rest.chars().next().map_or(0, char::len_utf8),
        };
        &self.rest[..length]
    }

    /// Takes a character, if it is one of these.
    pub fn symbol(&mut self, symbols: &[char]) -> bool {
        let Some(after) = self.rest.strip_prefix(symbols) else {
            return false;
        };
        self.take(self.rest.len() - after.len());
        true
    }

    /// Takes a run of signs, and says whether they come to a minus.
    pub fn signs(&mut self) -> Option<bool> {
        let mut negative = None;
        while let Some(sign) = self.rest.chars().next()
            && (matches!(sign, '+' | '＋') || is_minus(sign))
        {
            negative = Some(negative.unwrap_or(false) != is_minus(sign));
            self.take(sign.len_utf8());
        }
        negative
    }

    pub fn at_relation(&self) -> bool {
        words::leading_relation(self.rest).is_some()
    }

    pub fn relation(&mut self) -> Option<Ordering> {
        let (relation, length) = words::leading_relation(self.rest)?;
        self.take(length);
        Some(relation)
    }

    pub fn name(&mut self) -> Option<&'a str> {
        match name_length(self.rest) {
            0 => None,
            length => Some(self.take(length)),
        }
    }

    /// Takes a name and its colon.
    pub fn label(&mut self) -> Option<&'a str> {
        // A row's name may begin with a digit, since the colon shows what it is.
        let mut ahead = *self;
        let name = ahead.take(word_length(self.rest));
        if name.is_empty() || !ahead.symbol(&[':']) {
            return None;
        }
        *self = ahead;
        Some(name)
    }

    /// Takes an unsigned decimal or fraction. Unless it stands `alone`, a variable may follow with
    /// no space, so `2d1` is 2 times `d1`, while `2d1 x` is 20 times `x`.
    pub fn number(&mut self, alone: bool) -> Option<&'a str> {
        let mut length = decimal_length(self.rest, alone)?;
        if let Some(after_slash) = self.rest[length..].strip_prefix(['/', '⁄', '∕'])
            && let Some(bottom) = decimal_length(after_slash, alone)
        {
            length = self.rest.len() - after_slash.len() + bottom;
        }
        Some(self.take(length))
    }
}

fn digit_count(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The length of the decimal that a text begins with, its exponent included.
fn decimal_length(text: &str, alone: bool) -> Option<usize> {
    let mut mantissa = digit_count(text);
    let has_point = text[mantissa..].starts_with('.');
    if has_point {
        mantissa += 1 + digit_count(&text[mantissa + 1..]);
    }
    if matches!(&text[..mantissa], "" | ".") {
        return None;
    }

    let Some(signed) = text[mantissa..].strip_prefix(EXPONENT_LETTERS) else {
        return Some(mantissa);
    };
    let unsigned = signed
        .strip_prefix(|sign| sign == '+' || is_minus(sign))
        .unwrap_or(signed);
    let after = &unsigned[digit_count(unsigned)..];
    if after.len() == unsigned.len() {
        return Some(mantissa);
    }

    // A `d` may be a variable: `2d+3 x` is the sum of two terms, and `2.0d+3 x` is one.
    let may_be_sum = !has_point && unsigned.len() < signed.len();
    let is_exponent = alone
        || text[mantissa..].starts_with(['e', 'E'])
        || !may_be_sum && begins_with_factor(after);
    Some(if is_exponent {
        text.len() - after.len()
    } else {
        mantissa
    })
}

/// Whether what follows a number on its line is `*`, or a blank and a name.
fn begins_with_factor(text: &str) -> bool {
    let factor = text.trim_start_matches([' ', '\t']);
    factor.starts_with('*') || factor.len() < text.len() && name_length(factor) > 0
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

fn word_length(text: &str) -> usize {
    text.find(|character| !continues_name(character))
        .unwrap_or(text.len())
}

fn name_length(text: &str) -> usize {
    if text.starts_with(|first| matches!(first, '0'..='9' | '.' | '[' | ']')) {
        return 0;
    }
    word_length(text)
}

/// Whether a text would be scanned as one name.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_length(text) == text.len()
}
