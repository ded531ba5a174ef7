//! Answers and steps as JSON. Exact numbers are strings, and a name that is left out has the value
//! 0.

mod answer;
mod decimal;
mod derivation;
mod digits;
mod step;

pub(super) use answer::{answer, write_answer};
pub(super) use step::step;

/// The version of the layout of every document written here.
pub(super) const SCHEMA: u32 = 1;
