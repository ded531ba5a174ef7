//! `pivotrace verify`.

use crate::exit::{Exit, Failure};
use crate::input;
use crate::output::{check_destination, format_of, print_verdict, printable, save, tell};
use crate::watch::{TimeLimit, Watch};
use pivotrace::format::ReadError;
use pivotrace::render::errata;
use pivotrace::study::transcript::{Report, Transcript};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  pivotrace verify examples/homework/slip.txt\n  pivotrace verify \
         class/*.txt"
)]
pub struct Args {
    /// The files; - is standard input. Several give a line each
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The report's format [default: by the extension of OUT, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write the report to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    time_limit: TimeLimit,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "txt")]
    Text,
    Json,
    #[value(alias = "htm")]
    Html,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let format = self.format.or(self.json.then_some(Format::Json));
        let format = format
            .or(format_of(self.output.as_deref()))
            .unwrap_or(Format::Text);
        if let Some(output) = &self.output {
            self.files
                .iter()
                .try_for_each(|file| check_destination(output, file))?;
        }

        let watch = Watch::start(true).within(self.time_limit);
        let (text, exit) = match &self.files[..] {
            [file] => one(file, format, &watch)?,
            files => several(files, format, &watch)?,
        };
        drop(watch);
        match &self.output {
            Some(path) => save(path, &text).map(|()| exit),
            None => print_verdict(&text, exit),
        }
    }
}

fn verify(file: &Path, watch: &Watch) -> Result<Result<Report, ReadError>, Failure> {
    let (doing, file) = (
        format!("checking {}", printable(file.display())),
        file.to_owned(),
    );
    let outcome = watch.wait_for(&doing, move || {
        let transcript = Transcript::read(&file)?;
        input::warn(transcript.warnings());
        transcript.verify()
    })?;
    outcome.ok_or(Failure::Stopped)
}

fn exit_of(report: &Report) -> Exit {
    if report.findings.is_empty() {
        Exit::Success
    } else {
        Exit::FoundWrong
    }
}

fn one(file: &Path, format: Format, watch: &Watch) -> Result<(String, Exit), Failure> {
    let report = verify(file, watch)??;
    let text = match format {
        Format::Text => errata::to_text(&report),
        Format::Json => errata::to_json(&report),
        Format::Html => errata::to_html(&report),
    };
    Ok((text, exit_of(&report)))
}

/// A file that cannot be read does not stop the others, but sets the exit status.
fn several(files: &[PathBuf], format: Format, watch: &Watch) -> Result<(String, Exit), Failure> {
    let spell = match format {
        Format::Text => errata::overview,
        Format::Json => errata::overview_json,
        Format::Html => return Err(Failure::message("a page in HTML is for one file")),
    };
    let mut exit = Exit::Success;
    let mut outcomes = Vec::new();
    for file in files {
        let outcome = match verify(file, watch) {
            Err(Failure::Stopped) => {
                tell(
                    "stopped",
                    format_args!("{} and the files after it were not checked", file.display()),
                );
                return Ok((spell(&outcomes), Exit::NoAnswer));
            }
            outcome => outcome?,
        };
        exit = exit.max(
            outcome
                .as_ref()
                .map_or_else(|error| Failure::message(error).report(), exit_of),
        );
        outcomes.push((file.display().to_string(), outcome));
    }
    Ok((spell(&outcomes), exit))
}
