//! The flags that say how a state is shown, shared by `trace` and `step`.

use crate::output::warn;
use pivotrace::render::{Numbers, TraceFormat, TraceStyle};
use pivotrace::study::transcript::TranscriptWriter;
use pivotrace::trace::{Detail, Layout};
use pivotrace::{Options, Problem};
use std::path::Path;

// How much of each state is shown, and in which layout.
#[derive(clap::Args)]
pub struct ViewArgs {
    /// How the equations of a basis are shown [default: dictionary, or tableau with
    /// --row-operations]
    #[arg(long, value_enum)]
    layout: Option<LayoutName>,
    /// How numbers are shown; `whole` scales each row to integers. The arithmetic stays exact
    #[arg(long, value_enum, default_value = "fractions")]
    numbers: NumbersName,
    /// Show each row's operation, as in R2 ← R2 - 1/2·R1
    #[arg(long)]
    row_operations: bool,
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
    CjZj,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum NumbersName {
    Fractions,
    Decimals,
    Whole,
}

impl ViewArgs {
    pub fn style(&self, format: TraceFormat) -> TraceStyle {
        let mut style = TraceStyle::new(format);
        style.layout = if self.brief {
            Layout::Dictionary
        } else {
            self.layout()
        };
        style.numbers = match self.numbers {
            NumbersName::Fractions => Numbers::Fractions,
            NumbersName::Decimals => Numbers::Decimals,
            NumbersName::Whole => Numbers::Whole,
        };
        style.row_operations = self.row_operations;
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
        let is_whole = self.numbers == NumbersName::Whole;
        let of_tableaux = [
            (
                "--layout",
                self.layout.is_some() && self.layout() != Layout::Dictionary,
            ),
            (
                "--numbers",
                is_whole || self.numbers == NumbersName::Decimals && format == TraceFormat::Json,
            ),
            ("--row-operations", self.row_operations),
        ];
        for (flag, _) in of_tableaux.iter().filter(|(_, is_given)| *is_given) {
            if format == TraceFormat::Json {
                warn(format!(
                    "{flag} has no effect: JSON always holds the dictionary"
                ));
            } else if self.brief {
                warn(format!(
                    "{flag} has no effect: --brief leaves the tableaux out"
                ));
            }
        }
        if is_whole && self.layout() == Layout::CjZj {
            warn("--numbers whole has no effect: z_j is summed from rows that are not scaled");
        }
        if self.row_operations && self.layout() == Layout::Dictionary {
            warn("--row-operations has no effect: a dictionary is changed by substitution");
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
            None if self.row_operations => Layout::Tableau,
            Some(LayoutName::Dictionary) | None => Layout::Dictionary,
            Some(LayoutName::Tableau) => Layout::Tableau,
            Some(LayoutName::CjZj) => Layout::CjZj,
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
