//! Names, numbers and sentences in LaTeX.

use super::letters::escape;
use crate::number::{Rational, Symbol, Value};
use crate::render::page::{Cell, Operator, Piece, text};

/// A longer word of a sentence may be broken across lines, after any few of its letters.
const LONGEST_WORD: usize = 30;
const UNBROKEN_LETTERS: usize = 8;

pub(super) fn cell(content: &Cell) -> String {
    content
        .pieces
        .iter()
        .map(piece)
        .collect::<Vec<_>>()
        .join(" ")
}

fn piece(piece: &Piece) -> String {
    match piece {
        Piece::Marked(marked) => format!("\\ptmark{{{}}}", cell(marked)),
        Piece::Words(words) => prose(words),
        Piece::Name(name) => subscripted(name).unwrap_or_else(|| escape(name)),
        Piece::Number(value) => format!("${}$", number(value)),
        Piece::Operator(sign) => operator(*sign).to_owned(),
    }
}

/// Sentences, in which numbers, operators and names like `x1` are set as mathematics.
pub(super) fn prose(sentences: &str) -> String {
    let mut typeset = String::new();
    for (index, token) in text::printable(sentences).split(' ').enumerate() {
        if index > 0 {
            // TeX reads a file by lines, and has a limit on their length.
            typeset.push(if index % 200 == 0 { '\n' } else { ' ' });
        }
        let opened = token.trim_start_matches('(');
        let core = opened.trim_end_matches(['.', ',', ':', ';', ')']);
        typeset.extend([
            &token[..token.len() - opened.len()],
            &word(core),
            &opened[core.len()..],
        ]);
    }
    typeset
}

fn word(word: &str) -> String {
    if word.len() > LONGEST_WORD {
        let letters: Vec<char> = word.chars().collect();
        let parts = letters
            .chunks(UNBROKEN_LETTERS)
            .map(|part| escape(&part.iter().collect::<String>()));
        return parts.collect::<Vec<_>>().join("\\allowbreak%\n");
    }
    let as_value = || {
        word.parse::<Value>()
            .ok()
            .filter(|value| value.symbol().is_some() && value.to_string() == word)
    };
    let is_number = || !word.contains(char::is_alphabetic) && word.parse::<Rational>().is_ok();
    (Operator::read(word).map(|sign| operator(sign).to_owned()))
        .or_else(|| as_value().map(|value| format!("${}$", number(&value))))
        .or_else(|| is_number().then(|| format!("${word}$")))
        .or_else(|| subscripted(word).filter(|_| !["a", "A"].contains(&word)))
        .unwrap_or_else(|| escape(word))
}

/// One letter with any digits and primes, as mathematics: `x12` is x₁₂.
fn subscripted(name: &str) -> Option<String> {
    let stem = name.trim_end_matches('\'');
    let digits = stem.strip_prefix(|letter: char| letter.is_ascii_alphabetic())?;
    let subscript = if digits.is_empty() {
        String::new()
    } else {
        format!("_{{{digits}}}")
    };
    digits
        .bytes()
        .all(|digit| digit.is_ascii_digit())
        .then(|| format!("${}{subscript}{}$", &stem[..1], &name[stem.len()..]))
}

fn operator(operator: Operator) -> &'static str {
    match operator {
        Operator::Plus => "$+$",
        Operator::Minus => "$-$",
        Operator::Equals => "$=$",
        Operator::AtMost => "$\\le$",
        Operator::AtLeast => "$\\ge$",
        Operator::About => "$\\approx$",
    }
}

fn stacked(size: &Rational) -> String {
    if size.is_integer() {
        size.to_string()
    } else {
        format!("\\frac{{{}}}{{{}}}", size.numerator(), size.denominator())
    }
}

/// A value in math mode.
fn number(value: &Value) -> String {
    let symbol = match value.symbol() {
        Some(Symbol::C0) => "c_0",
        Some(Symbol::M) => "M",
        Some(Symbol::Epsilon) => "\\varepsilon",
        None => "",
    };
    let mut sum = String::new();
    for (power, term) in value
        .terms()
        .coefficients()
        .enumerate()
        .filter(|(_, term)| !term.is_zero())
    {
        if term.is_negative() || !sum.is_empty() {
            sum.push(if term.is_negative() { '-' } else { '+' });
        }
        if power == 0 || term.abs() != Rational::ONE {
            sum += &stacked(&term.abs());
            sum += if power == 0 { "" } else { "\\," };
        }
        match power {
            0 => {}
            1 => sum += symbol,
            _ => sum += &format!("{symbol}^{{{power}}}"),
        }
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}
