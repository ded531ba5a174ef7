//! Transcripts: what a paper or a student printed of a run, and the errata that a replay finds in
//! it.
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
mod keys;
mod matrices;
mod names;
mod node;
mod printed;
mod read;
mod replay;
mod report;
mod sheet;
mod steer;
mod transition;
mod write;

pub(crate) use report::Part;
pub use report::{Finding, Kind, Report, Unchecked};
pub use write::{TranscriptWriter, WriteTranscriptError};

use crate::format::{ReadError, Source, Warning};
use crate::{Method, Options};
use crate::{Problem, SolveError};
use content::Content;
use names::Vocabulary;
use std::path::Path;

/// A transcript that has been read, with its problem.
pub struct Transcript(Content);

impl Transcript {
    /// Reads a transcript and the problem that it names. The path `-` is standard input.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        let folder = path.parent().unwrap_or(Path::new(""));
        read::content(Source::read(path, None)?, folder).map(Self)
    }

    /// Reads the contents of a file. A problem's path is taken from `folder`.
    pub fn parse(contents: impl Into<Vec<u8>>, folder: &Path) -> Result<Self, ReadError> {
        read::content(Source::decode(None, contents.into(), None)?, folder).map(Self)
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// Where the reading of the transcript or of its problem rests on a guess.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    /// Replays the pivots, and checks each of them and each printed value.
    ///
    /// What is wrong in the mathematics is a [`Finding`]. It is an error if the run cannot be
    /// started, or if the transcript uses a name that the run does not have.
    pub fn verify(&self) -> Result<Report, ReadError> {
        let mut options = self.0.options.clone();
        let report = self.verify_with(&options)?;
        let doubts = |report: &Report| report.findings.len() + report.unchecked.len();
        if options.method != Method::Direct || doubts(&report) == 0 {
            return Ok(report);
        }
        // The paper offers its test of the main rows as a saving, so a source may do without it.
        options.skips_main_row_test = true;
        let other = self.verify_with(&options)?;
        Ok(if doubts(&other) < doubts(&report) {
            other
        } else {
            report
        })
    }

    fn verify_with(&self, options: &Options) -> Result<Report, ReadError> {
        let Self(content) = self;
        let replay = replay::replay(content, options).map_err(|error| {
            match (&error, &content.basis_at) {
                (SolveError::BadBasis(_), Some(basis)) => content.error(basis, error),
                _ => content.error(&content.method_at, error),
            }
        })?;
        let vocabulary = Vocabulary::new(content, &replay)?;

        let mut report = Report::new(
            content.source.clone(),
            content.options.method,
            content.steps(),
        );
        data::check(content, &mut report)?;
        let last = check::check(content, &replay, &vocabulary, &mut report);
        ending::check(content, &replay, &vocabulary, &last, &mut report)?;
        Ok(report)
    }
}
