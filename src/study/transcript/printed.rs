//! A number as it was printed, and the exact values that it may stand for.

use crate::format::plain_number;
use crate::number::{BigM, Rational, Value};

/// Bytes of the transcript's text.
pub(super) type Extent = std::ops::Range<usize>;

#[derive(Debug, Clone)]
pub(super) struct Printed {
    pub text: String,
    pub span: Extent,
    pub value: Value,
    /// By power of the symbol, the unit of the last digit of a term that is a decimal.
    units: Vec<(usize, Rational)>,
}

impl Printed {
    /// Reads `-5/4`, `0.16`, `0,16`, `0.333…` or `1/100 + 0.005*c0`, with typeset signs or plain
    /// ones.
    pub fn parse(text: &str, span: Extent) -> Result<Self, String> {
        let mut plain = plain_number(text).replace(['·', '×', '⋅'], "*");
        for (typeset, typed) in [("c₀", "c0"), ("ε", "eps"), ("…", ""), ("...", "")] {
            plain = plain.replace(typeset, typed);
        }
        if let Some((whole, fraction)) = plain.trim().trim_start_matches(['-', '+']).split_once(',')
            && (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
        {
            return Err(format!(
                "the comma in {text:?} may mark decimals or thousands; use a point, or no mark"
            ));
        }
        let plain = plain.replace(',', ".");
        let value = plain
            .parse()
            .map_err(|cause| format!("{text:?} cannot be read: {cause}"))?;
        let units = terms(&plain).filter_map(last_digit).collect();
        Ok(Self {
            text: text.trim().to_owned(),
            span,
            value,
            units,
        })
    }

    /// Whether this is the exact value, with each decimal rounded or cut to the digits printed.
    pub fn matches(&self, exact: &Value) -> bool {
        let symbols = self.value.symbol().zip(exact.symbol());
        symbols.is_none_or(|(printed, exact)| printed == exact) && self.matches_terms(exact.terms())
    }

    pub fn matches_terms(&self, exact: &BigM<Rational>) -> bool {
        (0..=exact.degree().max(self.value.terms().degree())).all(|power| {
            let (printed, exact) = (
                self.value.terms().coefficient(power),
                exact.coefficient(power),
            );
            let Some(unit) = self.unit(power) else {
                return printed == exact;
            };
            let error = (&exact - &printed).abs();
            let is_cut =
                error < *unit && printed.abs() <= exact.abs() && !(&printed * &exact).is_negative();
            is_cut || &error + &error <= *unit
        })
    }

    /// The unit of the last digit in the term of this power, if that is a decimal.
    pub fn unit(&self, power: usize) -> Option<&Rational> {
        self.units
            .iter()
            .find(|(of, _)| *of == power)
            .map(|(_, unit)| unit)
    }
}

/// The terms of a sum, without their signs.
fn terms(sum: &str) -> impl Iterator<Item = &str> {
    let mut previous = ' ';
    sum.split(move |letter: char| {
        let before = std::mem::replace(&mut previous, letter);
        matches!(letter, '+' | '-') && !"eEdD".contains(before)
    })
}

/// A decimal term's power and unit: the term with its digits replaced by 0.0…01 says both.
fn last_digit(term: &str) -> Option<(usize, Rational)> {
    let (_, rest) = term
        .split_once('.')
        .filter(|(whole, _)| !whole.contains('/'))?;
    let places = rest.bytes().take_while(u8::is_ascii_digit).count();
    let unit: Value = format!(
        "0.{}1{}",
        "0".repeat(places.checked_sub(1)?),
        &rest[places..]
    )
    .parse()
    .ok()?;
    let power = unit.terms().degree();
    Some((power, unit.terms().coefficient(power).abs()))
}
