//! `pivotrace verify`.

use crate::exit::{Exit, Failure};
use crate::input;
use crate::output::print_verdict;
use pivotrace::render::errata;
use pivotrace::study::transcript::Transcript;
use std::path::PathBuf;

/// Replay a published iteration sequence, and list each pivot and printed value that is wrong
///
/// A wrong value is `carried` if the step gives it from the values printed before it, and a
/// `misprint` if it is a new error. The exit status is 1 if anything is wrong. `trace --format
/// toml` writes a transcript to start from.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pivotrace verify examples/transcripts/sviridenko-1.toml")]
pub struct Args {
    /// The transcript, in TOML; - is standard input
    transcript: PathBuf,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let transcript = Transcript::read(&self.transcript)?;
        input::warn(transcript.warnings());
        let report = transcript.verify()?;
        let text = if self.json {
            errata::to_json(&report)
        } else {
            errata::to_text(&report)
        };
        print_verdict(
            &text,
            if report.findings.is_empty() {
                Exit::Success
            } else {
                Exit::FoundWrong
            },
        )
    }
}
