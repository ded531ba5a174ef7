//! `pivotrace convert`.

use crate::exit::{Exit, Failure};
use crate::input::{ProblemArgs, format_parser};
use crate::output::{Output, check_destination, tell};
use flate2::{Compression, write::GzEncoder};
use pivotrace::format::{self, Dialect, Format};
use pivotrace::{Problem, Sense};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pivotrace convert afiro.mps.gz afiro.lp")]
pub struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// The file to write, gzipped if it ends in .gz; - is standard output
    out: PathBuf,
    /// The format to write [default: by the extension of OUT; lp on standard output]
    #[arg(long, alias = "format", value_name = "FORMAT", value_parser = format_parser())]
    to: Option<Format>,
    /// Write the dual of the problem
    #[arg(long)]
    dual: bool,
    /// Write a maximum as the minimum of the negated objective, for readers of MPS that know no
    /// other
    #[arg(long)]
    as_minimum: bool,
    /// Keep fractions, ranges, the constant and names as they are; other solvers may not read the
    /// file
    #[arg(long)]
    literal: bool,
    /// Report the format and the changes as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let to_stdout = self.out == Path::new("-");
        if to_stdout && self.json {
            return Err(Failure::message(
                "--json needs standard output, so OUT must be a file",
            ));
        }
        let format = self
            .to
            .or(Format::of_path(&self.out))
            .or(to_stdout.then_some(Format::Lp))
            .ok_or_else(|| {
                let out = self.out.display();
                Failure::message(format!(
                    "{out} does not end in .lp, .mps, .csv, .tsv, .txt, .tex or .ine; name a \
                     format with --to"
                ))
            })?;
        let problem = self.problem.load()?;
        check_destination(&self.out, &self.problem.file)?;
        let problem = if self.dual { problem.dual() } else { problem };
        let negates = self.as_minimum && problem.sense() == Sense::Maximize;
        let problem = if negates { negated(&problem) } else { problem };
        let dialect = if self.literal {
            Dialect::Literal
        } else {
            Dialect::Portable
        };
        let mut writing = format::write(&problem, format, dialect).map_err(|error| {
            Failure::message(format!("cannot write the problem as {format}: {error}"))
        })?;

        if negates {
            writing.changes.push(
                "the objective is negated and minimised, so the optimum changes its sign"
                    .to_owned(),
            );
        }

        let mut output = Output::create(Some(&self.out))?;
        if self
            .out
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
        {
            let mut packer = GzEncoder::new(&mut output, Compression::default());
            packer.write_all(writing.text.as_bytes())?;
            packer.finish()?;
        } else {
            output.write_all(writing.text.as_bytes())?;
        }
        output.finish()?;

        if self.json {
            let report = serde_json::json!({
                "schema": 1,
                "format": format.name(),
                "changes": writing.changes,
            });
            let mut output = Output::stdout();
            writeln!(output, "{report:#}")?;
            output.finish()?;
        } else {
            writing
                .changes
                .iter()
                .for_each(|change| tell("note", change));
        }
        Ok(Exit::Success)
    }
}

fn negated(problem: &Problem) -> Problem {
    let mut variables = problem.variables().to_vec();
    variables.iter_mut().for_each(|it| it.cost = -&it.cost);
    Problem::new(Sense::Minimize, variables, problem.rows().to_vec())
        .expect("the names are the problem's")
        .with_constant(-problem.constant())
        .with_name(problem.name())
        .with_objective_name(problem.objective_name())
}
