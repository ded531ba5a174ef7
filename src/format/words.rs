//! The words and signs that mean the same in every format.

use super::text::is_one_of;
use crate::model::Sense;
use std::cmp::Ordering;

/// The relations, each before any that it begins with. A strict one is read as the weak one.
const RELATIONS: &[(Ordering, &[&str])] = &[
    (Ordering::Less, &["<=", "=<", "<", "≤", "⩽", "≦"]),
    (Ordering::Greater, &[">=", "=>", ">", "≥", "⩾", "≧"]),
    (Ordering::Equal, &["==", "=", "＝"]),
];

/// The relation that a text begins with, as the order of its left side to its right, and its length.
pub fn leading_relation(text: &str) -> Option<(Ordering, usize)> {
    RELATIONS.iter().find_map(|(order, signs)| {
        Some((
            *order,
            signs.iter().find(|sign| text.starts_with(**sign))?.len(),
        ))
    })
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
