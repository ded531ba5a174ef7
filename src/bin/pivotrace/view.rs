//! The flags that say how a state is shown, shared by `trace` and `step`.

use crate::output::warn;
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
        style.layout = if self.brief {
            Layout::Dictionary
        } else {
            self.layout()
        };
        style.detail = self.detail();
        style
    }

    /// Warns of each flag that changes nothing in this format, and of a name that may mislead.
    pub fn warn(&self, format: TraceFormat, problem: &Problem, options: &Options) {
        let method = options.method;
        if self.multipliers && !method.has_multipliers() {
            warn(format!(
                "--multipliers has no effect: `{method}` keeps no multiplier matrices"
            ));
        }
        if self.layout() == Layout::Tableau && format == TraceFormat::Json {
            warn("--layout has no effect: JSON always holds the dictionary");
        } else if self.layout() == Layout::Tableau && self.brief {
            warn("--layout has no effect: --brief leaves the tableaux out");
        }
        options.symbol_warning(problem).into_iter().for_each(warn);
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
