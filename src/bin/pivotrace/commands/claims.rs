//! `pivotrace claims`.

use crate::exit::{Exit, Failure};
use crate::output::{self, Output};
use indicatif::{ProgressBar, ProgressStyle};
use pivotrace::render::claims as render;
use pivotrace::study::claims::{self, Claim, Report, Search, Shard};
use std::path::{Path, PathBuf};

/// Test the papers' claims on generated problems, and search for counterexamples
///
/// Each claim is reported as held or refuted; the exit status is 0 either way. A counterexample is shrunk, and
/// printed as an LP file with the command that shows it. The result depends on the seed, the budget and the
/// shard, and not on the number of threads.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  pivotrace claims kustova-lemma-2 --budget 100000 --out counterexamples"
)]
pub struct Args {
    /// Claims by name, or by the first words of their names, such as `kustova` [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// List the claims and their statements, and test nothing
    #[arg(long, conflicts_with_all = ["budget", "seed", "shard", "threads", "out"])]
    list: bool,
    /// The number of cases for each claim, over all shards [default: the claim's own]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    budget: Option<u64>,
    /// Another seed gives other cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Try only part I of N of the cases, with I from 1 to N
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Also write each counterexample to an LP file in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let (claims, folder) = (self.chosen()?, self.out.as_deref());
        let text = match (self.list, self.json) {
            (true, false) => render::list_to_text(&claims),
            (true, true) => render::list_to_json(&claims),
            (false, json) => {
                if let Some(folder) = folder {
                    let refusal = |error| {
                        Failure::message(format!("cannot create {}: {error}", folder.display()))
                    };
                    std::fs::create_dir_all(folder).map_err(refusal)?;
                }
                let reports = self.test(&claims)?;
                folder.map_or(Ok(()), |folder| save(&reports, folder))?;
                (if json {
                    render::to_json
                } else {
                    render::to_text
                })(&reports, folder)
                .map_err(Failure::message)?
            }
        };
        Output::stdout().write_whole(&text)?;
        Ok(Exit::Success)
    }

    /// A whole name is that claim alone, even if it also begins another.
    fn chosen(&self) -> Result<Vec<Claim>, Failure> {
        let mut claims = claims::published();
        let known: Vec<String> = claims.iter().map(|claim| claim.name().to_owned()).collect();
        let names: Vec<String> = self.names.iter().map(|name| name.to_lowercase()).collect();
        let selects = |given: &String, name: &str| {
            name == given || (!known.contains(given) && name.starts_with(&format!("{given}-")))
        };
        if let Some(given) = names
            .iter()
            .find(|given| !known.iter().any(|name| selects(given, name)))
        {
            return Err(Failure::message(format!(
                "there is no claim `{given}`; choose from: {}",
                known.join(", ")
            )));
        }
        claims.retain(|claim| {
            names.is_empty() || names.iter().any(|given| selects(given, claim.name()))
        });
        Ok(claims)
    }

    fn test(&self, claims: &[Claim]) -> Result<Vec<Report>, Failure> {
        let mut search = Search::default();
        (search.seed, search.budget, search.shard) = (self.seed, self.budget, self.shard);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        let pool = pool.build().map_err(Failure::message)?;
        // The bar hides itself unless stderr is a terminal.
        let bar = ProgressBar::new(
            claims
                .iter()
                .map(|claim| claim.cases(&search))
                .fold(0, u64::saturating_add),
        );
        bar.set_style(
            ProgressStyle::with_template("{msg:32} {wide_bar} {pos}/{len} cases")
                .map_err(Failure::message)?,
        );
        let test = |claim: &Claim| {
            bar.set_message(claim.name().to_owned());
            pool.install(|| claim.test_with_progress(&search, || bar.inc(1)))
        };
        let reports = claims.iter().map(test).collect();
        bar.finish_and_clear();
        Ok(reports)
    }
}

fn save(reports: &[Report], folder: &Path) -> Result<(), Failure> {
    for report in reports {
        if let Some(text) =
            render::counterexample_file(report, Some(folder)).map_err(Failure::message)?
        {
            output::save(&folder.join(report.file_name()), &text)?;
        }
    }
    Ok(())
}
