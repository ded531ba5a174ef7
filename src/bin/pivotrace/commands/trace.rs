//! `pivotrace trace`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{Output, format_of};
use crate::settings::MethodArgs;
use crate::view::ViewArgs;
use crate::watch::Watch;
use pivotrace::render::{TraceFormat, TraceStyle, TraceWriter};
use pivotrace::trace::Observer;
use pivotrace::{Answer, Method, Options, Problem, SolveError, Solver};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  pivotrace generate beale | pivotrace trace - --method primal --layout \
         tableau"
)]
pub struct Args {
    /// The output's format; `toml` is a transcript for `verify` [default: by the extension of OUT,
    /// or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write LaTeX with no preamble, for \input
    #[arg(long)]
    fragment: bool,
    /// Write to this file, which appears only when the trace is whole
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    view: ViewArgs,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    method: MethodArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[value(alias = "txt")]
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "htm")]
    Html,
    Toml,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let style = self.style()?;
        let problem = self.problem.load()?;
        let options = self.method.options(Method::Direct, &problem)?;
        let format = style.map_or(TraceFormat::Text, |style| style.format);
        self.view.warn(format, &problem, &options);
        style
            .iter()
            .try_for_each(|it| it.admit(&problem, &options))?;
        if let Some(path) = &self.output {
            self.method.check_destination(path, &self.problem.file)?;
        }
        let mut output = Output::create(self.output.as_deref())?;
        let answer = match style {
            Some(style) => {
                let mut writer = TraceWriter::new(&problem, &options, &style, &mut output);
                let result = self.watch(&problem, &options, &mut writer);
                match &result {
                    Ok(answer) => writer.finish(answer)?,
                    Err(_) => writer.abandon()?,
                }
                result?
            }
            None => {
                let files = self.problem.stored_in().zip(self.output.as_deref());
                let mut writer = self.view.transcript(&problem, &options, files);
                let answer = self.watch(&problem, &options, &mut writer)?;
                let transcript = writer.finish(Some(&answer)).map_err(Failure::message)?;
                output.write_all(transcript.as_bytes())?;
                answer
            }
        };
        output.finish()?;
        Ok(answer.status().into())
    }

    fn watch(
        &self,
        problem: &Problem,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Answer, SolveError> {
        // Standard output is the terminal, or may be piped to a pager on it.
        let file = self.output.as_ref().filter(|path| *path != Path::new("-"));
        let watch = Watch::start(file.is_some());
        Solver::new(problem, options)
            .observer(observer)
            .monitor(&|progress| watch.poll(progress))
            .run()
    }

    /// The style of the trace; `None` for a transcript.
    fn style(&self) -> Result<Option<TraceStyle>, Failure> {
        let named = self
            .format
            .or(self.json.then_some(Format::Json))
            .or(format_of(self.output.as_deref()));
        let format = named.unwrap_or(Format::Text);
        if self.fragment && format != Format::Latex {
            return Err(Failure::message("--fragment needs --format latex"));
        }
        let mut style = self.view.style(match format {
            Format::Text => TraceFormat::Text,
            Format::Json => TraceFormat::Json,
            Format::Markdown => TraceFormat::Markdown,
            Format::Latex => TraceFormat::Latex,
            Format::Html => TraceFormat::Html,
            Format::Toml => return Ok(None),
        });
        style.fragment = self.fragment;
        Ok(Some(style))
    }
}
