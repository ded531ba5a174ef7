//! Typeset numbers, names and sentences. Every piece of foreign text is escaped here or by a template.

use crate::number::{Rational, Symbol, Value};
use crate::render::page::Operator;
use askama::Template;
use askama::filters::{Escaper, Html, HtmlSafe};
use rustc_hash::FxHashSet;
use std::fmt;

/// The characters of a number beyond which a table shows it rounded, and keeps it whole in a tooltip.
const LONG_NUMBER: usize = 48;

/// HTML that is safe to put in a page as it is.
#[derive(Debug, Clone, Default)]
pub(super) struct Markup(String);

impl HtmlSafe for Markup {}

impl fmt::Display for Markup {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl FromIterator<Markup> for Markup {
    fn from_iter<I: IntoIterator<Item = Markup>>(parts: I) -> Self {
        Self(parts.into_iter().map(|part| part.0).collect())
    }
}

impl Markup {
    pub fn of(template: &impl Template) -> Self {
        Self(template.render().expect("a string takes any text"))
    }

    pub fn text(text: &str) -> Self {
        let mut escaped = String::new();
        Html.write_escaped_str(&mut escaped, text)
            .expect("a string takes any text");
        Self(escaped)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The markup as a part that the style sheet can tell from the rest.
    pub fn classed(self, class: &'static str) -> Self {
        Self(format!("<span class=\"{class}\">{self}</span>"))
    }

    pub fn then(self, next: Self) -> Self {
        Self(self.0 + &next.0)
    }

    pub fn then_text(self, text: &str) -> Self {
        self.then(Self::text(text))
    }

    /// A name. One or two letters and a number are set like x₁.
    pub fn name(name: &str) -> Self {
        let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let is_indexed = stem != name
            && (1..=2).contains(&stem.chars().count())
            && stem.chars().all(char::is_alphabetic);
        Self(match is_indexed {
            true => format!(
                "<var>{}<sub>{}</sub></var>",
                Self::text(stem),
                &name[stem.len()..]
            ),
            false => format!("<var>{}</var>", Self::text(name)),
        })
    }

    /// A number, as a built-up fraction that still copies as `3/4`.
    pub fn number(number: &Rational) -> Self {
        let (sign, digits) = (
            if number.is_negative() { "−" } else { "" },
            number.abs().to_string(),
        );
        Self(match digits.split_once('/') {
            _ if digits.len() > LONG_NUMBER => {
                format!(
                    "{sign}<abbr title=\"{digits}\">{}…</abbr>",
                    number.abs().to_significant(8)
                )
            }
            Some((top, bottom)) => {
                format!(
                    "{sign}<span class=\"frac\"><span>{top}</span><i>/</i><span>{bottom}</span></span>"
                )
            }
            None => format!("{sign}{digits}"),
        })
    }

    /// A number with all of its digits, which may run over several lines.
    pub fn whole_number(number: &Rational) -> Self {
        match number.to_string() {
            exact if exact.len() > LONG_NUMBER => Self(exact.replace('-', "−")).classed("long"),
            _ => Self::number(number),
        }
    }

    pub fn operator(operator: Operator) -> Self {
        Self::text(match operator {
            Operator::Minus => "−",
            Operator::AtMost => "≤",
            Operator::AtLeast => "≥",
            other => other.symbol(),
        })
    }

    pub fn value(value: &Value) -> Self {
        let symbol = |power: usize| {
            let letter = match value.symbol() {
                Some(Symbol::C0) => Self::name("c0"),
                Some(Symbol::Epsilon) => Self::name("ε"),
                other => Self::name(other.map_or("", Symbol::name)),
            };
            match power {
                0 => Self::default(),
                1 => letter,
                _ => Self(format!("{letter}<sup>{power}</sup>")),
            }
        };
        Self::sum(
            value
                .terms()
                .coefficients()
                .enumerate()
                .map(|(power, factor)| (factor, symbol(power))),
        )
    }

    /// Σ factor · thing, without its zero terms. An empty thing stands for 1.
    fn sum<'a>(terms: impl IntoIterator<Item = (&'a Rational, Self)>) -> Self {
        let mut sum = Self::default();
        for (factor, thing) in terms.into_iter().filter(|(factor, _)| !factor.is_zero()) {
            let sign = match (sum.is_empty(), factor.is_negative()) {
                (true, true) => "−",
                (true, false) => "",
                (false, true) => " − ",
                (false, false) => " + ",
            };
            sum = sum.then_text(sign).then(Self::product(factor, thing));
        }
        if sum.is_empty() { Self::text("0") } else { sum }
    }

    /// A term after the first of a sum.
    pub fn term(factor: &Rational, name: &str) -> Self {
        Self::text(if factor.is_negative() { "− " } else { "+ " })
            .then(Self::product(factor, Self::name(name)))
    }

    fn product(factor: &Rational, thing: Self) -> Self {
        match factor.abs() {
            size if thing.is_empty() => Self::number(&size),
            size if size == Rational::ONE => thing,
            size => Self::number(&size).then_text("\u{202f}").then(thing),
        }
    }

    /// A sentence of the trace, with the words that are `names` or numbers typeset.
    pub fn prose(sentence: &str, names: &FxHashSet<&str>) -> Self {
        let word = |spaced: &str| {
            let opened = spaced.trim_start_matches('(');
            let core = opened.trim_end_matches([' ', ',', '.', ':', ';', ')']);
            let is_spelt = |value: &Value| value.to_string() == core;
            // A short lower-case name, such as `a` or `by`, cannot be told from the sentence's own words.
            let may_be_a_word = core.len() <= 3
                && core.starts_with(|letter| ('a'..='t').contains(&letter))
                && core.chars().all(|letter| letter.is_ascii_lowercase());
            let set = if names.contains(core) && !may_be_a_word {
                Self::name(core)
            } else if let Some(operator) = Operator::read(core) {
                Self::operator(operator)
            } else {
                match core.parse::<Value>().ok().filter(is_spelt) {
                    Some(value) => value
                        .as_rational()
                        .map_or_else(|| Self::value(&value), Self::whole_number),
                    None => Self::text(core),
                }
            };
            Self::text(&spaced[..spaced.len() - opened.len()])
                .then(set)
                .then_text(&opened[core.len()..])
        };
        sentence.split_inclusive(' ').map(word).collect()
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        Self(
            parts
                .into_iter()
                .map(|part| part.0)
                .collect::<Vec<_>>()
                .join(&Self::text(separator).0),
        )
    }
}
