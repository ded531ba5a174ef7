//! Writing a problem exactly. What a format cannot hold is rewritten or refused, never rounded.

mod lp;
mod mps;
mod numbers;
mod rename;
mod rewrite;
mod table;

use super::Format;
use crate::model::Problem;
use rewrite::Draft;

/// Whom a file is written for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// This crate's readers. Fractions like 1/3, ranges, the objective's constant and names in any
    /// script stay as they are wherever the format has a place for them, so a method takes the same path.
    Literal,
    /// Other solvers too. The optimum is the same, but rows may be scaled, split, added or renamed.
    Portable,
}

/// A problem as it was written.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Writing {
    /// The contents of the file.
    pub text: String,
    /// A sentence for each kind of change that the format called for.
    pub changes: Vec<String>,
}

/// What a format cannot hold, in a sentence that names the row or variable.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct WriteError(String);

impl WriteError {
    pub(super) fn new(cause: impl std::fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

/// Writes a problem.
///
/// ```
/// use pivotrace::Problem;
/// use pivotrace::format::{self, Dialect, Format};
///
/// let problem = Problem::maximize([("x", "0.5")]).at_most("cap", [("x", "1/3")], 2).build()?;
/// let text = format::write(&problem, Format::Lp, Dialect::Literal)?.text;
/// assert_eq!(text, "Maximize\n 0.5 x\nSubject To\n cap: 1/3 x <= 2\nEnd\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write(problem: &Problem, format: Format, dialect: Dialect) -> Result<Writing, WriteError> {
    let mut draft = Draft::new(problem);
    let text = match format {
        Format::Lp => lp::write(&mut draft, dialect),
        Format::Mps | Format::FixedMps => {
            mps::write(&mut draft, format == Format::FixedMps, dialect)
        }
        Format::Csv => table::write(&mut draft, Some(','), dialect),
        Format::Tsv => table::write(&mut draft, Some('\t'), dialect),
        Format::Table => table::write(&mut draft, None, dialect),
    }?;
    Ok(Writing {
        text,
        changes: draft.into_changes(),
    })
}
