//! `pivotrace optima`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{Output, print_verdict};
use crate::watch::{TimeLimit, Watch};
use pivotrace::render::optima::{stopped_to_json, stopped_to_text, to_json, to_text};
use pivotrace::study::optima::{Caps, Cut, OptimaError, optima_monitored};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pivotrace optima examples/problems/sviridenko-4.lp")]
pub struct Args {
    /// List at most this many vertices, and as many rays
    #[arg(long, value_name = "N", default_value_t = Caps::default().vertices)]
    max_vertices: usize,
    /// Visit at most this many bases; a degenerate vertex has many
    #[arg(long, value_name = "N", default_value_t = Caps::default().bases)]
    max_bases: usize,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    problem: ProblemArgs,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let problem = self.problem.load()?;
        let mut caps = Caps::default();
        caps.vertices = self.max_vertices;
        caps.bases = self.max_bases;

        // A problem with no optimum gets a report too.
        let watch = Watch::start(true).within(self.time_limit);
        let found = optima_monitored(&problem, &caps, &|progress| watch.poll(progress));
        drop(watch);
        let set = match &found {
            Ok(set) => Ok(set),
            Err(OptimaError::NoOptimum(status)) => Err(*status),
            Err(OptimaError::Stopped(known)) => {
                let report = if self.json {
                    stopped_to_json
                } else {
                    stopped_to_text
                };
                return print_verdict(&report(&problem, known), Exit::NoAnswer);
            }
            Err(error) => return Err(Failure::message(error)),
        };
        let report = if self.json {
            to_json(&problem, set)
        } else {
            to_text(&problem, set)
        };
        Output::stdout().write_whole(&report)?;
        let was_stopped = set.is_ok_and(|it| matches!(it.cut, Some(Cut::Stopped(_))));
        Ok(if was_stopped {
            Exit::NoAnswer
        } else {
            Exit::Success
        })
    }
}
