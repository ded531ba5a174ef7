//! `pivotrace generate`.

use crate::exit::{Exit, Failure};
use crate::output::{Output, warn};
use pivotrace::study::generate::{Family, Request, generate};
use serde_json::json;
use std::io::{self, Write};
use std::num::IntErrorKind;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  pivotrace generate klee-minty 3 | pivotrace trace - --method primal"
)]
pub struct Args {
    /// The family, such as beale, klee-minty or dual-klee-minty [default: list them]
    family: Option<String>,
    /// The number of variables, for a family that has sizes
    #[arg(value_parser = size)]
    size: Option<usize>,
    /// The seed of `random` and `transportation` [default: 1]
    #[arg(long, value_name = "N", requires = "family")]
    seed: Option<u64>,
    /// Write the problem's dual
    #[arg(long, requires = "family")]
    dual: bool,
    /// List the families, with their sizes and limits
    #[arg(long, conflicts_with = "family")]
    list: bool,
    /// Print the list as JSON
    #[arg(long, conflicts_with = "family")]
    json: bool,
    /// Write to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        // These require a family, but the parser waives that beside `--list` and `--json`.
        for (option, is_given) in [("--seed", self.seed.is_some()), ("--dual", self.dual)] {
            if is_given && self.family.is_none() {
                warn(format!("{option} has no effect on the list of families"));
            }
        }

        let mut output = Output::create(self.output.as_deref())?;
        match &self.family {
            Some(name) => output.write_all(self.problem(name)?.as_bytes())?,
            None if self.json => list_json(&mut output)?,
            None => list(&mut output)?,
        }
        output.finish()?;
        Ok(Exit::Success)
    }

    fn problem(&self, name: &str) -> Result<String, Failure> {
        let mut request: Request = name.parse().map_err(Failure::message)?;
        // The dual of the dual is the problem itself.
        request.dual ^= self.dual;
        request.size = self.size;
        request.seed = self.seed;
        let generated = generate(&request).map_err(Failure::message)?;
        generated.to_lp().map_err(Failure::message)
    }
}

fn list(out: &mut Output) -> io::Result<()> {
    for family in Family::ALL {
        let mut usage = family.to_string();
        let mut summary = family.summary().to_owned();
        if let Some(sizes) = family.sizes() {
            usage += " [N]";
            summary += &format!("; N up to {}, by default {}", sizes.limit, sizes.default);
        }
        writeln!(out, "{usage:23}{summary}")?;
    }
    writeln!(out, "{:23}The dual of any of these", "dual-FAMILY")
}

fn list_json(out: &mut Output) -> io::Result<()> {
    let mut families = Vec::new();
    for family in Family::ALL {
        families.push(json!({
            "name": family.name(),
            "summary": family.summary(),
            "sizes": family.sizes(),
            "seeded": family.is_seeded(),
        }));
    }
    writeln!(out, "{:#}", json!({ "schema": 1, "families": families }))
}

/// A size too large for the machine's integers is still a size, which the family refuses with its
/// limit.
fn size(text: &str) -> Result<usize, &'static str> {
    match text.parse::<usize>() {
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
        parsed => parsed.map_err(|_| "expected a whole number"),
    }
}
