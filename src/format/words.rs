//! The words and signs that mean the same in every format.

use super::text::is_one_of;
use crate::model::{Bounds, Sense};
use crate::number::Rational;
use std::cmp::Ordering;

/// What begins a number's exponent. Fortran writes `D` for a double.
pub const EXPONENT_LETTERS: [char; 4] = ['e', 'E', 'd', 'D'];

/// The relations, each before any that it begins with. A strict one is read as the weak one.
const RELATIONS: &[(Ordering, &[&str])] = &[
    (Ordering::Less, &["<=", "=<", "<", "≤", "⩽", "≦"]),
    (Ordering::Greater, &[">=", "=>", ">", "≥", "⩾", "≧"]),
    (Ordering::Equal, &["==", "=", "＝"]),
];

/// The relation that a text begins with, as the order of its left side to its right, and its
/// length.
pub fn leading_relation(text: &str) -> Option<(Ordering, usize)> {
    for &(relation, signs) in RELATIONS {
        if let Some(sign) = signs.iter().find(|&sign| text.starts_with(sign)) {
            return Some((relation, sign.len()));
        }
    }
    None
}

/// The bounds of what stands in this relation to a value. `None` is the infinity that bounds
/// nothing.
pub fn bounds(relation: Ordering, value: Option<Rational>) -> Bounds {
    let (lower, upper) = match relation {
        Ordering::Less => (None, value),
        Ordering::Equal => (value.clone(), value),
        Ordering::Greater => (value, None),
    };
    Bounds { lower, upper }
}

pub fn sense(word: &str) -> Option<Sense> {
    if is_one_of(word, &["min", "minimize", "minimise", "minimum"]) {
        Some(Sense::Minimize)
    } else {
        is_one_of(word, &["max", "maximize", "maximise", "maximum"]).then_some(Sense::Maximize)
    }
}

pub fn is_infinity(word: &str) -> bool {
    is_one_of(word, &["inf", "infinity", "∞"])
}
