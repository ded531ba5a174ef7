//! `pivotrace solve`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{Output, check_apart, check_destination, save, warn};
use crate::settings::{MethodArgs, rejoin};
use crate::watch::Watch;
use pivotrace::render::AnswerReport;
use pivotrace::study::conflict::{ConflictError, conflict_monitored};
use pivotrace::study::ranges::{RangesError, ranges_monitored};
use pivotrace::{Answer, Method, Problem, Solver, format};
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pivotrace generate beale | pivotrace solve - --duals")]
pub struct Args {
    /// Print the answer and its certificate as JSON
    #[arg(long)]
    json: bool,
    /// Show the dual values and reduced costs; JSON always has them
    #[arg(long)]
    duals: bool,
    /// Show each fraction rounded to N decimal places as well
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=100_000))]
    decimals: Option<u32>,
    /// Show how far each cost and right-hand side can move while the basis stays optimal
    #[arg(long)]
    ranges: bool,
    /// Show those ranges for these variables and rows alone
    #[arg(long, value_name = "A,B,C", value_delimiter = ',')]
    ranges_of: Vec<String>,
    /// Show each row's sum at the optimum, and its slack
    #[arg(long)]
    activities: bool,
    /// If the problem is infeasible, show a minimal set of rows and bounds that contradict
    #[arg(long)]
    conflict: bool,
    /// Write the proof in the VIPR format, for an independent checker
    #[arg(long, value_name = "OUT")]
    vipr: Option<PathBuf>,
    /// Write the last basis as an MPS basis file, for --read-basis
    #[arg(long, value_name = "OUT")]
    write_basis: Option<PathBuf>,
    /// Print the time of each phase to standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    method: MethodArgs,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let began = Instant::now();
        let problem = self.problem.load()?;
        let options = self.method.options(Method::Auto, &problem)?;
        let reading = began.elapsed();
        let wanted = self.wanted(&problem)?;
        self.check_destinations()?;

        let mut watch = Watch::start(true);
        let answer = Solver::new(&problem, &options)
            .monitor(&|progress| watch.poll(progress))
            .run()?;
        watch = watch.within(self.method.time_limit);
        let monitor = |progress| watch.poll(progress);
        let mut times = vec![("reading", reading)];
        times.extend(answer.phases.iter().map(|phase| (phase.name, phase.time)));

        let (mut ranges, mut conflict, mut exit) = (None, None, Exit::from(answer.status()));
        if self.ranges || !wanted.is_empty() {
            let (began, is_wanted) = (Instant::now(), |name: &str| {
                wanted.is_empty() || wanted.contains(name)
            });
            match ranges_monitored(&problem, &answer, &is_wanted, &monitor) {
                Ok(found) => ranges = Some(found),
                Err(lacking @ RangesError::NotOptimal(_)) => warn(lacking),
                Err(stopped @ RangesError::Stopped) => {
                    warn(stopped);
                    exit = Exit::NoAnswer;
                }
                Err(error) => return Err(Failure::message(error)),
            }
            times.push(("ranges", began.elapsed()));
        }
        if self.conflict {
            let began = Instant::now();
            match conflict_monitored(&problem, &answer, &monitor) {
                Ok(found) => conflict = Some(found),
                Err(lacking @ ConflictError::NotInfeasible(_)) => warn(lacking),
                Err(error) => return Err(Failure::message(error)),
            }
            times.push(("conflict", began.elapsed()));
        }
        if ranges.as_ref().is_some_and(|it| !it.complete)
            || conflict.as_ref().is_some_and(|it| !it.is_minimal)
        {
            exit = Exit::NoAnswer;
        }
        drop(watch);

        let printing = Instant::now();
        self.write_files(&problem, &answer)?;
        let report = AnswerReport::new(&problem, &answer)
            .duals(self.duals)
            .decimals(self.decimals)
            .activities(self.activities)
            .ranges(ranges.as_ref())
            .conflict(conflict.as_ref());
        let mut output = Output::stdout();
        if self.json {
            report.write_json(&mut output)?;
        } else {
            output.write_all(report.to_text().as_bytes())?;
        }
        output.finish()?;
        if self.stats {
            times.extend([("printing", printing.elapsed()), ("total", began.elapsed())]);
            print_times(times);
        }
        // The program ends here, and the system takes back a large problem faster than we would.
        std::mem::forget((problem, answer));
        Ok(exit)
    }

    /// The names in `--ranges-of`.
    fn wanted(&self, problem: &Problem) -> Result<BTreeSet<String>, Failure> {
        let names = rejoin(self.ranges_of.iter().map(String::as_str));
        match names.iter().find(|it| {
            problem
                .variable_index(it)
                .or(problem.row_index(it))
                .is_none()
        }) {
            Some(name) => Err(Failure::message(format!(
                "--ranges-of: there is no variable or row `{name}`"
            ))),
            None => Ok(names.into_iter().collect()),
        }
    }

    /// Learns that a file cannot be written before a long run, not after it.
    fn check_destinations(&self) -> Result<(), Failure> {
        if let Some(path) = &self.write_basis {
            // It may replace the basis that the run starts from.
            check_destination(path, &self.problem.file)?;
        }
        if let Some(path) = &self.vipr {
            self.method.check_destination(path, &self.problem.file)?;
            self.write_basis
                .iter()
                .try_for_each(|it| check_apart(path, it, "named by --write-basis too"))?;
        }
        Ok(())
    }

    fn write_files(&self, problem: &Problem, answer: &Answer) -> Result<(), Failure> {
        if let Some(path) = &self.write_basis {
            match &answer.basis {
                Some(basis) => save_or_warn(path, format::write_basis(problem, basis))?,
                None => save_or_warn(path, Err("the run did not end on a basis"))?,
            }
        }
        if let Some(path) = &self.vipr {
            save_or_warn(path, format::vipr::write(problem, &answer.outcome))?;
        }
        Ok(())
    }
}

/// An answer that has no such file to give is still an answer.
fn save_or_warn(path: &Path, contents: Result<String, impl Display>) -> Result<(), Failure> {
    match contents {
        Ok(text) => save(path, &text)?,
        Err(reason) => warn(format!("{} is not written: {reason}", path.display())),
    }
    Ok(())
}

fn print_times(times: Vec<(&str, Duration)>) {
    let width = times.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    for (name, time) in times {
        let milliseconds = time.as_secs_f64() * 1e3;
        let _ = writeln!(io::stderr(), "{name:width$}  {milliseconds:>10.3} ms");
    }
}
