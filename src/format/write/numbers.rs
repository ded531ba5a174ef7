//! How numbers are spelt in the files that are written.

use super::WriteError;
use crate::format::error::Quoted;
use crate::format::limits;
use crate::number::{MAX_EXPONENT, Rational, int};

/// The longest decimal that is written out when an exponent would make it shorter.
const PLAIN_LENGTH: usize = 12;

/// The part of a number's denominator that is prime to 10. It is 1 for a finite decimal.
pub fn awkward_denominator(value: &Rational) -> Rational {
    if let Some((_, bottom)) = value.as_small() {
        let mut odd = bottom >> bottom.trailing_zeros();
        while odd % 5 == 0 {
            odd /= 5;
        }
        return odd.into();
    }
    let bottom = value.bottom();
    let tens = int::power(10, int::bits(&bottom).try_into().unwrap_or(u32::MAX));
    Rational::from_ints(&tens, &bottom).denominator()
}

pub fn is_decimal(value: &Rational) -> bool {
    awkward_denominator(value) == Rational::ONE
}

/// A number of the row or variable `owner`: a decimal if it is one, and else a fraction.
pub fn spell(value: &Rational, owner: &str) -> Result<String, WriteError> {
    let text = match decimal(value) {
        Some(plain) if plain.len() > PLAIN_LENGTH => scientific(&plain)
            .filter(|it| it.len() + 4 < plain.len())
            .unwrap_or(plain),
        Some(plain) => plain,
        None => value.to_string(),
    };
    within_limit(text, owner)
}

/// A variable's bound. A large one is written in full, since an exponent would make it infinite.
pub fn spell_bound(value: &Rational, owner: &str) -> Result<String, WriteError> {
    if value.as_small().is_some() || value.abs() < Rational::from(10).pow(30) {
        return spell(value, owner);
    }
    within_limit(decimal(value).unwrap_or_else(|| value.to_string()), owner)
}

/// A spelling of at most `width` characters, made from a longer one if that can be done.
pub fn squeeze(text: String, width: usize, allow_exponent: bool) -> Option<String> {
    let bare = || {
        text.strip_prefix("0.")
            .map(|it| format!(".{it}"))
            .or(text.strip_prefix("-0.").map(|it| format!("-.{it}")))
    };
    let fits = |text: &String| text.len() <= width;
    if fits(&text) {
        return Some(text);
    }
    bare()
        .filter(fits)
        .or_else(|| scientific(&text).filter(|it| allow_exponent && fits(it)))
}

fn decimal(value: &Rational) -> Option<String> {
    if value.is_integer() {
        Some(value.to_string())
    } else {
        value.to_exact_decimal()
    }
}

/// A plain decimal as its significant digits and a power of ten.
fn scientific(plain: &str) -> Option<String> {
    if plain.contains(['e', '/']) {
        return None;
    }
    let (sign, unsigned) = plain
        .strip_prefix('-')
        .map_or(("", plain), |unsigned| ("-", unsigned));
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, fraction].concat();
    let significant = digits.trim_end_matches('0');
    let exponent = (digits.len() - significant.len()) as i64 - fraction.len() as i64;
    (exponent.unsigned_abs() <= u64::from(MAX_EXPONENT))
        .then(|| format!("{sign}{}e{exponent}", significant.trim_start_matches('0')))
}

fn within_limit(text: String, owner: &str) -> Result<String, WriteError> {
    if text.len() > limits::NUMBER_LENGTH {
        let limit = limits::NUMBER_LENGTH;
        return Err(WriteError(format!(
            "a number of {} is longer than the limit of {limit} characters",
            Quoted(owner)
        )));
    }
    Ok(text)
}
