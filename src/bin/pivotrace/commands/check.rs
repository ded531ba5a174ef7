//! `pivotrace check`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{print_verdict, printable};
use crate::watch::{TimeLimit, Watch};
use pivotrace::format::ReadError;
use pivotrace::{Outcome, Rational, Status, certificate, format};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pivotrace solve diet.lp --json | pivotrace check diet.lp -")]
pub struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// The answer, in JSON; - is standard input
    answer: PathBuf,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    time_limit: TimeLimit,
}

#[derive(serde::Serialize)]
struct Report<'a> {
    schema: u32,
    valid: bool,
    /// The status that the answer claims.
    status: Status,
    /// The optimum, once it is proven.
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<&'a Rational>,
    /// The first condition that fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    violation: Option<String>,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        if self.problem.file == Path::new("-") && self.answer == Path::new("-") {
            return Err(Failure::message(
                "the problem and the answer cannot both come from standard input",
            ));
        }
        let (problem, answer) = (self.problem.load()?, self.answer.clone());
        let checked =
            Watch::start(true)
                .within(self.time_limit)
                .wait_for("checking", move || {
                    let outcome = format::read_answer(&answer, &problem)?;
                    let violation = certificate::check(&problem, &outcome).err();
                    Ok::<_, ReadError>((outcome, violation.map(|it| it.to_string())))
                })?;
        let (outcome, violation) = checked.ok_or(Failure::Stopped)??;
        let objective = match &outcome {
            Outcome::Optimal(optimum) if violation.is_none() => Some(&optimum.objective),
            _ => None,
        };
        let report = Report {
            schema: 1,
            valid: violation.is_none(),
            status: outcome.status(),
            objective,
            violation,
        };
        let exit = if report.valid {
            Exit::Success
        } else {
            Exit::FoundWrong
        };
        let text = match (&report.violation, report.objective) {
            _ if self.json => serde_json::to_string_pretty(&report).map_err(Failure::message)?,
            (Some(violation), _) => {
                format!("not proven {}: {}", report.status, printable(violation))
            }
            (None, Some(objective)) => {
                format!("proven {}, with objective {objective}", report.status)
            }
            (None, None) => format!("proven {}", report.status),
        };
        print_verdict(&(text + "\n"), exit)
    }
}
