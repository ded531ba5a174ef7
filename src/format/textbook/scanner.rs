//! Cutting textbook notation into tokens. Layout, comments and row numbers leave none.

use super::token::{Kind, Token, is_in_name, leading_phrase};
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::options::DecimalMark;
use crate::format::text::{is_minus, is_one_of};
use crate::format::{limits, words};

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// What a closing brace ends.
#[derive(Clone, Copy)]
pub enum Group {
    /// One of LaTeX's, which does not print.
    Unseen,
    Bracket,
    Numerator,
    Denominator,
}

pub struct Scanner<'a, 'c, 'o> {
    pub rest: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub groups: Vec<Group>,
    pub context: &'c mut Context<'o>,
    is_latex: bool,
    /// Within the values of an index, as in `j = 1,2`, a comma is no decimal mark.
    is_in_range: bool,
    /// Whether a name has had a letter for its subscript.
    has_index: bool,
    /// A number such as `2e1`, which a variable `e1` would make ambiguous.
    exponential: Option<&'a str>,
}

/// The tokens of a text. The last is [`Kind::Done`].
pub fn scan<'a>(text: &'a str, context: &mut Context) -> Result<Vec<Token<'a>>, Fault> {
    let commands = ["\\begin", "\\le", "\\ge", "\\max", "\\min", "\\text"];
    let mut scanner = Scanner {
        rest: text,
        tokens: Vec::new(),
        groups: Vec::new(),
        context,
        is_latex: commands.iter().any(|it| text.contains(it)),
        is_in_range: false,
        has_index: false,
        exponential: None,
    };
    while let Some(first) = scanner.rest.chars().next() {
        scanner.step(first)?;
    }
    scanner.check_exponents()?;
    scanner.tokens.push(Token {
        kind: Kind::Done,
        written: text.split_whitespace().next_back().unwrap_or(text),
    });
    Ok(scanner.tokens)
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

impl<'a> Scanner<'a, '_, '_> {
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    pub fn push(&mut self, kind: Kind, written: &'a str) {
        if kind == Kind::Break {
            self.is_in_range = false;
            if self.is_line_empty() {
                return;
            }
        }
        self.tokens.push(Token { kind, written });
    }

    fn emit(&mut self, kind: Kind, length: usize) {
        let written = self.take(length);
        self.push(kind, written);
    }

    fn is_line_empty(&self) -> bool {
        self.tokens.last().is_none_or(|it| it.kind == Kind::Break)
    }

    fn step(&mut self, first: char) -> Result<(), Fault> {
        let (rest, width) = (self.rest, first.len_utf8());
        let has_percent_comments = self.is_latex || self.is_line_empty();
        if let Some(length) = self.row_number() {
            self.take(length);
        } else if first == '#' || rest.starts_with("//") || first == '%' && has_percent_comments {
            self.take(rest.find(LINE_ENDS).unwrap_or(rest.len()));
        } else if let Some(arrow) = ["->", "-->"].iter().find(|&it| rest.starts_with(it)) {
            self.emit(Kind::Arrow, arrow.len());
        } else if rest.starts_with("..") {
            self.emit(
                Kind::Ellipsis,
                rest.len() - rest.trim_start_matches('.').len(),
            );
        } else if let Some((relation, length)) = words::leading_relation(rest) {
            let last = self.tokens.last().map(|it| it.written);
            self.is_in_range |= self.has_index && matches!(last, Some("i" | "j" | "k"));
            self.emit(Kind::Relation(relation), length);
        } else if digits(rest.strip_prefix('.').unwrap_or(rest)) > 0 {
            self.number()?;
        } else if first.is_alphabetic() {
            self.word()?;
        } else if first == '\\' && self.is_latex {
            self.command()?;
        } else {
            self.symbol(first, &rest[..width])?;
        }
        Ok(())
    }

    fn symbol(&mut self, first: char, written: &'a str) -> Result<(), Fault> {
        self.take(written.len());
        let kind = match first {
            '\n' | '\r' => Kind::Break,
            '+' | '＋' => Kind::Plus,
            _ if is_minus(first) => Kind::Minus,
            '*' | '·' | '⋅' | '∙' | '×' | '∗' => Kind::Times,
            '/' | '⁄' | '∕' => Kind::Over,
            '(' | '[' => Kind::Open,
            ')' | ']' => Kind::Close,
            ',' | ';' | '.' => Kind::Comma,
            ':' => Kind::Colon,
            '→' | '⟶' | '⇒' => Kind::Arrow,
            '…' | '⋯' => Kind::Ellipsis,
            '∀' => Kind::For,
            '{' if self.is_latex || self.is_line_empty() => {
                self.groups.push(Group::Unseen);
                return Ok(());
            }
            '{' => {
                self.groups.push(Group::Bracket);
                Kind::Open
            }
            '}' => return self.close_group(written),
            '&' | '$' | '~' if self.is_latex => return Ok(()),
            '⎧'..='⎭' => return Ok(()),
            _ if first.is_whitespace() => return Ok(()),
            '^' | '²' | '³' => refuse!(written, "a power is not linear"),
            _ => refuse!(written, "{} has no meaning here", Quoted(written)),
        };
        self.push(kind, written);
        Ok(())
    }

    /// The length of a row's number: `(1)`, `1)` or `1.` before the row, or `(1.2)` after it.
    fn row_number(&self) -> Option<usize> {
        let rest = self.rest;
        if self.is_line_empty() {
            let inner = rest.strip_prefix('(').unwrap_or(rest);
            let after = inner[digits(inner)..].strip_prefix([')', '.'])?;
            let row = after
                .strip_prefix([' ', '\t'])?
                .trim_start_matches([' ', '\t']);
            let goes_on = row.starts_with(|it| !LINE_ENDS.contains(&it) && !"*·<>=≤≥".contains(it));
            return (digits(inner) > 0 && goes_on).then_some(rest.len() - after.len());
        }
        let inner = rest.strip_prefix([' ', '\t'])?.strip_prefix('(')?;
        let after = inner.trim_start_matches(|it: char| it.is_ascii_digit() || it == '.');
        let after = after.strip_prefix(')')?;
        let next = after.trim_start_matches([' ', '\t', ',', ';', '.', '\\']);
        let can_end = matches!(
            self.tokens.last()?.kind,
            Kind::Number(_) | Kind::Name(_) | Kind::Comma | Kind::Sense(_) | Kind::Sign(_)
        );
        let ends_line = next.is_empty() || next.starts_with(LINE_ENDS);
        (digits(inner) > 0 && can_end && ends_line).then_some(rest.len() - after.len())
    }

    fn number(&mut self) -> Result<(), Fault> {
        let rest = self.rest;
        let mut length = digits(rest);
        let has_comma =
            !self.is_in_range && self.context.options.decimal_mark != Some(DecimalMark::Point);
        for mark in [".", "{,}", ","] {
            let places = rest[length..].strip_prefix(mark).map_or(0, digits);
            if places > 0 && (mark != "," || has_comma) {
                length += mark.len() + places;
                if mark == "," {
                    self.doubt_comma(&rest[..length], places)?;
                }
                break;
            }
        }
        if let Some(signed) = rest[length..].strip_prefix(['e', 'E']) {
            let power = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            let after = &power[digits(power)..];
            if digits(power) > 0 && (power.len() == signed.len() || !after.starts_with(is_in_name))
            {
                length = rest.len() - after.len();
                self.exponential = Some(&rest[..length]);
            }
        }
        let written = self.take(length);
        let plain = written.replace("{,}", ".").replace(',', ".");
        let value = self
            .context
            .number_spelt(&plain, written, limits::NUMBER_LENGTH)?;
        self.push(Kind::Number(value), written);
        Ok(())
    }

    fn doubt_comma(&mut self, written: &str, places: usize) -> Result<(), Fault> {
        if self.context.options.decimal_mark.is_some() {
            return Ok(());
        }
        let quoted = Quoted(written);
        if places == 3 && !written.starts_with('0') {
            refuse!(
                written,
                "the comma in {quoted} may part thousands; leave it out, or give --decimal-mark \
                 comma"
            );
        }
        self.context.warn(Topic::DecimalMark, written, || {
            format!("{quoted} is read with a decimal comma; with --decimal-mark point a comma parts rows")
        });
        Ok(())
    }

    fn check_exponents(&self) -> Result<(), Fault> {
        let is_like_exponent = |name: &str| {
            name.strip_prefix(['e', 'E'])
                .is_some_and(|index| digits(index) == index.len())
        };
        if let Some(written) = self.exponential
            && self
                .tokens
                .iter()
                .any(|it| matches!(&it.kind, Kind::Name(name) if is_like_exponent(name)))
        {
            refuse!(
                written,
                "{} may be one number, or a multiple of a variable; put a space before the \
                 variable",
                Quoted(written)
            );
        }
        Ok(())
    }

    fn word(&mut self) -> Result<(), Fault> {
        if let Some((kind, length)) = leading_phrase(self.rest) {
            self.emit(kind, length);
            return Ok(());
        }
        let rest = self.rest;
        let mut length = rest.len() - rest.trim_start_matches(is_in_name).len();
        if rest[..length].ends_with('_')
            && let Some(inner) = rest[length..].strip_prefix('{')
        {
            let after = inner.trim_start_matches(|it| is_in_name(it) || it == ',' || it == ' ');
            if !after.starts_with('}') {
                refuse!(
                    &rest[..=length],
                    "a subscript holds letters and digits, as in x_{{12}}"
                );
            }
            length = rest.len() - after.len() + 1;
        }
        let written = self.take(length);
        let sections = [
            "bounds", "bound", "general", "generals", "binary", "binaries", "sos",
        ];
        if is_one_of(written, &["integer", "integers", "int", "целые"]) {
            refuse!(
                written,
                "a condition of integrality is not read here; leave it out for the LP relaxation"
            );
        } else if is_one_of(written, &sections) && self.is_line_empty()
            || words::is_infinity(written)
        {
            refuse!(written, "{} belongs to the LP format", Quoted(written));
        } else if !is_one_of(written, &["is", "are"]) {
            let name = spelt(written);
            self.has_index |= name.ends_with(['i', 'j', 'k']) && name.len() > 1;
            self.push(Kind::Name(name), written);
        }
        Ok(())
    }
}

/// A name in the one spelling that all its typesettings share.
fn spelt(written: &str) -> String {
    let mut name = String::new();
    for character in written.chars() {
        match character {
            '{' | '}' | ' ' => {}
            ',' => name.push('_'),
            '′' => name.push('\''),
            'ᵢ' => name.push_str("_i"),
            'ⱼ' => name.push_str("_j"),
            '₀'..='₉' => name.extend(char::from_digit(character as u32 - '₀' as u32, 10)),
            _ => name.push(character),
        }
    }
    if let Some((stem, index)) = name.split_once('_')
        && stem.ends_with(char::is_alphabetic)
        && digits(index) > 0
    {
        name = format!("{stem}{index}");
    }
    // Russian texts mix the Cyrillic х and у with the Latin letters that look the same.
    for (cyrillic, latin) in [('х', 'x'), ('у', 'y')] {
        if let Some(index) = name.strip_prefix(cyrillic)
            && !index.starts_with(char::is_alphabetic)
        {
            return format!("{latin}{index}");
        }
    }
    name
}
