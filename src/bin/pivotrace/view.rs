//! The flags that say how a state is shown, shared by `trace` and `step`.

use pivotrace::render::{TraceFormat, TraceStyle};
use pivotrace::study::transcript::TranscriptWriter;
use pivotrace::trace::{Detail, Layout};
use pivotrace::{Options, Problem};
use std::path::Path;

/// How much of each state is shown, and in which layout.
#[derive(clap::Args)]
pub struct ViewArgs {
    /// How the equations of a basis are shown
    #[arg(long, value_enum, default_value = "dictionary")]
    layout: LayoutName,
    /// Leave out the dictionaries and the matrices
    #[arg(long)]
    brief: bool,
    /// Show the multiplier matrices as well
    #[arg(long, conflicts_with = "brief")]
    multipliers: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LayoutName {
    Dictionary,
    Tableau,
}

impl ViewArgs {
    pub fn style(&self, format: TraceFormat) -> TraceStyle {
        let mut style = TraceStyle::new(format);
        style.layout = self.layout();
        style.detail = self.detail();
        style
    }

    /// A transcript in this view. It names the problem's file if it is to be a file itself.
    pub fn transcript<'a>(
        &self,
        problem: &'a Problem,
        options: &'a Options,
        files: Option<(&Path, &Path)>,
    ) -> TranscriptWriter<'a> {
        let writer = TranscriptWriter::new(problem, options)
            .with_layout(self.layout())
            .with_detail(self.detail());
        match files {
            Some((problem_file, transcript_file)) => {
                writer.with_link(problem_file, transcript_file)
            }
            None => writer,
        }
    }

    fn layout(&self) -> Layout {
        match self.layout {
            LayoutName::Dictionary => Layout::Dictionary,
            LayoutName::Tableau => Layout::Tableau,
        }
    }

    fn detail(&self) -> Detail {
        match (self.brief, self.multipliers) {
            (true, _) => Detail::Path,
            (_, true) => Detail::Multipliers,
            _ => Detail::Full,
        }
    }
}
