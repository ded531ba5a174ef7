//! `pivotrace generate`.

use crate::exit::{Exit, Failure};
use crate::output::Output;
use pivotrace::study::generate::{Family, Request, generate};
use std::io::{self, Write};
use std::num::IntErrorKind;
use std::path::PathBuf;

/// Write a known problem as LP text: a cycling example, the Klee-Minty cube, a random one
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
        let mut output = Output::create(self.output.as_deref())?;
        match self.family.as_ref().filter(|_| !self.list) {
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
        (request.size, request.seed) = (self.size, self.seed);
        generate(&request)
            .map_err(Failure::message)?
            .to_lp()
            .map_err(Failure::message)
    }
}

fn list(out: &mut Output) -> io::Result<()> {
    for family in Family::ALL {
        let (usage, sizes) = match family.sizes() {
            Some(sizes) => (
                format!("{family} [N]"),
                format!("; N up to {}, by default {}", sizes.limit, sizes.default),
            ),
            None => (family.to_string(), String::new()),
        };
        writeln!(out, "{usage:23}{}{sizes}", family.summary())?;
    }
    writeln!(out, "{:23}The dual of any of these", "dual-FAMILY")
}

fn list_json(out: &mut Output) -> io::Result<()> {
    let families = Family::ALL.iter().map(|it| {
        serde_json::json!({ "name": it.name(), "summary": it.summary(), "sizes": it.sizes(), "seeded": it.is_seeded() })
    });
    writeln!(
        out,
        "{:#}",
        serde_json::json!({ "schema": 1, "families": families.collect::<Vec<_>>() })
    )
}

/// A size too large for the machine's integers is still a size, which the family refuses with its limit.
fn size(text: &str) -> Result<usize, &'static str> {
    match text.parse::<usize>() {
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
        parsed => parsed.map_err(|_| "expected a whole number"),
    }
}
