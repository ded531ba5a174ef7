//! The published methods, a folder for each paper, and what they share: options, pivot selection,
//! steering and the cycle guard.

mod choices;
mod error;
mod guard;
mod kustova;
pub(crate) mod makhorin;
mod options;
mod run;
mod select;
pub(crate) mod start;
mod steering;
mod sviridenko;
mod textbook;
mod tuniev;
mod two_phase;
mod view;

pub use choices::{FieldKind, Method, RatioTest, Rule, Ties, UnboundedTest, UnknownName};
pub use error::SolveError;
pub use options::{Options, Start};
pub use run::Progress;
pub(crate) use run::{Clock, Conclusion, Flow, Monitor, Run, Settled, Stop};
pub use steering::{Choice, Move, Pivot, PivotRule, Standing};

use crate::model::Problem;
use crate::number::Field;

/// Runs one of the published methods on a problem with no crossed bounds. `auto`, which is not
/// one, stands for `dual` here.
pub(crate) fn run_published<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    match run.options.method {
        Method::Direct => sviridenko::direct::solve::<F>(problem, run),
        Method::DirectRevised => sviridenko::revised::solve::<F>(problem, run),
        Method::Malkov => sviridenko::malkov::solve::<F>(problem, run),
        Method::Primal => textbook::solve::<F>(problem, run),
        Method::Dual | Method::Auto => makhorin::solve::<F>(problem, run),
        Method::Kustova => kustova::solve::<F>(problem, run),
        Method::Tuniev | Method::TunievInverse | Method::TunievDual | Method::TunievProjection => {
            tuniev::solve::<F>(problem, run)
        }
    }
}

impl Method {
    /// The rules that the method has, its default first. `auto` has none to choose from.
    pub fn rules(self) -> &'static [Rule] {
        match self {
            Self::Auto => &[],
            Self::Direct | Self::DirectRevised => sviridenko::RULES,
            Self::Malkov | Self::Primal => two_phase::RULES,
            Self::Dual => makhorin::RULES,
            Self::Kustova => kustova::RULES,
            Self::Tuniev | Self::TunievInverse | Self::TunievDual | Self::TunievProjection => {
                tuniev::RULES
            }
        }
    }
}
