//! `pivotrace solve`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{Output, check_destination, save, warn};
use crate::settings::MethodArgs;
use crate::watch::Watch;
use pivotrace::render::AnswerReport;
use pivotrace::study::ranges::{Ranges, RangesError, ranges};
use pivotrace::{Answer, Method, Problem, Solver, format};
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Find the exact answer, and check its certificate
///
/// The default method is `auto`. Ctrl-C stops the run with status `limit`.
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
        // Learn that a file cannot be written before a long run, not after it.
        for path in [&self.write_basis, &self.vipr].into_iter().flatten() {
            check_destination(path, &self.problem.file)?;
        }

        let watch = Watch::start(true);
        let answer = Solver::new(&problem, &options)
            .monitor(&|progress| watch.poll(progress))
            .run()?;
        drop(watch);

        let ranging = Instant::now();
        let ranges = if self.ranges {
            ranges_of(&problem, &answer)?
        } else {
            None
        };
        let printing = Instant::now();
        self.write_files(&problem, &answer)?;
        let report = AnswerReport::new(&problem, &answer)
            .duals(self.duals)
            .decimals(self.decimals)
            .ranges(ranges.as_ref());
        let mut output = Output::stdout();
        if self.json {
            report.write_json(&mut output)?;
        } else {
            output.write_all(report.to_text().as_bytes())?;
        }
        output.finish()?;
        if self.stats {
            let mut times = vec![("reading", reading)];
            times.extend(answer.phases.iter().map(|phase| (phase.name, phase.time)));
            if self.ranges {
                times.push(("ranges", printing - ranging));
            }
            times.extend([("printing", printing.elapsed()), ("total", began.elapsed())]);
            print_times(times);
        }
        Ok(answer.status().into())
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

fn ranges_of(problem: &Problem, answer: &Answer) -> Result<Option<Ranges>, Failure> {
    match ranges(problem, answer) {
        Err(lacking @ RangesError::NotOptimal(_)) => {
            warn(lacking);
            Ok(None)
        }
        result => result.map(Some).map_err(Failure::message),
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
