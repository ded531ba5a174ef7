//! Transcripts: what a paper or a student printed of a run, and the errata that a replay finds in it.
//!
//! ```
//! use pivotrace::study::transcript::{Kind, Transcript};
//!
//! let text = r#"
//!     problem_text = "Maximize\n x\nSubject To\n cap: 3 x <= 2\nEnd"
//!     method = "primal"
//!     step = [{ enter = "x", leave = "cap", values = { x = "3/2" }, objective = "1.5" }]
//! "#;
//! let report = Transcript::parse(text, ".".as_ref())?.verify()?;
//! let kinds: Vec<Kind> = report.findings.iter().map(|finding| finding.kind).collect();
//! assert_eq!(kinds, [Kind::Misprint, Kind::Carried]);
//! # Ok::<(), pivotrace::format::ReadError>(())
//! ```

mod check;
mod content;
mod data;
mod drift;
mod ending;
mod exact;
mod follow;
mod names;
mod node;
mod printed;
mod read;
mod replay;
mod report;
mod sheet;
mod steer;
mod write;

pub use report::{Finding, Kind, Report, Unchecked};
pub use write::{TranscriptWriter, WriteTranscriptError};

use crate::format::{ReadError, Source, Warning};
use crate::trace::Layout;
use crate::{Options, Problem};
use content::{Cell, Ending, Entry, Span};
use std::path::Path;

/// The version of the format that is written, and the only one read.
const SCHEMA: &str = "1";

/// A transcript that has been read, with its problem.
pub struct Transcript {
    file: Source,
    /// Where each line of the file ends.
    line_ends: Vec<usize>,
    source: Option<String>,
    problem: Problem,
    warnings: Vec<Warning>,
    options: Options,
    /// Where the method and the starting basis are named.
    method_at: Span,
    basis_at: Option<Span>,
    layout: Layout,
    data: Vec<Cell<content::Datum>>,
    /// The start, then the steps, so that a step's number is its index.
    entries: Vec<Entry>,
    ending: Ending,
}

impl Transcript {
    /// Reads a transcript and the problem that it names. The path `-` is standard input.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        read::transcript(
            Source::read(path, None)?,
            path.parent().unwrap_or(Path::new("")),
        )
    }

    /// Reads the contents of a file. A problem's path is taken from `folder`.
    pub fn parse(contents: impl Into<Vec<u8>>, folder: &Path) -> Result<Self, ReadError> {
        read::transcript(Source::decode(None, contents.into(), None)?, folder)
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Where the reading of the transcript or of its problem rests on a guess.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Replays the pivots, and checks each of them and each printed value.
    ///
    /// What is wrong in the mathematics is a [`Finding`]. It is an error if the run cannot be
    /// started, or if the transcript uses a name that the run does not have.
    pub fn verify(&self) -> Result<Report, ReadError> {
        let replay =
            replay::replay(&self.problem, &self.options, &self.entries).map_err(|error| {
                let at = self
                    .basis_at
                    .as_ref()
                    .filter(|_| matches!(error, crate::SolveError::BadBasis(_)));
                self.error(at.unwrap_or(&self.method_at), error)
            })?;
        names::require_known(self, &replay)?;
        let mut report = Report::new(
            self.source.clone(),
            self.options.method,
            self.entries.len() - 1,
        );
        data::check(self, &mut report)?;
        let last = check::check(self, &replay, &mut report);
        ending::check(self, &replay, &last, &mut report)?;
        Ok(report)
    }

    fn error(&self, span: &Span, cause: impl std::fmt::Display) -> ReadError {
        self.file.error(Some(span.clone()), cause)
    }

    fn line(&self, span: &Span) -> usize {
        1 + self.line_ends.partition_point(|&end| end < span.start)
    }
}
