//! `pivotrace claims`.

use crate::exit::{Exit, Failure};
use crate::output::{self, Output};
use crate::watch::{TimeLimit, Watch};
use indicatif::{ProgressBar, ProgressStyle};
use pivotrace::render::claims as render;
use pivotrace::study::claims::{self, Claim, Report, Search, Shard};
use std::path::{Path, PathBuf};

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
    #[command(flatten)]
    time_limit: TimeLimit,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let claims = self.chosen()?;
        let (text, exit) = match (self.list, self.json) {
            (true, false) => (render::list_to_text(&claims), Exit::Success),
            (true, true) => (render::list_to_json(&claims), Exit::Success),
            (false, _) => self.test_and_report(&claims)?,
        };
        Output::stdout().write_whole(&text)?;
        Ok(exit)
    }

    /// The claims that the names select, in their published order.
    fn chosen(&self) -> Result<Vec<Claim>, Failure> {
        let mut claims = claims::published();
        if self.names.is_empty() {
            return Ok(claims);
        }

        let known: Vec<String> = claims.iter().map(|claim| claim.name().to_owned()).collect();
        let mut selected = Vec::new();
        for given in &self.names {
            let given = given.to_lowercase();
            let prefix = format!("{given}-");
            // A whole name is that claim alone, even if it also begins another.
            if let Some(name) = known.iter().find(|name| **name == given) {
                selected.push(name);
            } else if known.iter().any(|name| name.starts_with(&prefix)) {
                selected.extend(known.iter().filter(|name| name.starts_with(&prefix)));
            } else {
                let known = known.join(", ");
                let cause = format!("there is no claim `{given}`; choose from: {known}");
                return Err(Failure::message(cause));
            }
        }
        claims.retain(|claim| selected.iter().any(|name| *name == claim.name()));
        Ok(claims)
    }

    fn test_and_report(&self, claims: &[Claim]) -> Result<(String, Exit), Failure> {
        // A folder that cannot be made is reported before the search, which may be long.
        let folder = self.out.as_deref();
        if let Some(folder) = folder {
            std::fs::create_dir_all(folder).map_err(|error| {
                Failure::message(format!("cannot create {}: {error}", folder.display()))
            })?;
        }

        let watch = Watch::start(false).within(self.time_limit);
        let reports = self.test(claims, &watch)?;
        let exit = if watch.is_over() {
            Exit::NoAnswer
        } else {
            Exit::Success
        };
        drop(watch);
        if exit == Exit::NoAnswer {
            output::tell(
                "stopped",
                "the report has the cases that were tried until then",
            );
        }
        for report in &reports {
            if let Some(error) = &report.error {
                let name = &report.name;
                return Err(Failure::message(format!(
                    "{name} could not be tested on {error}"
                )));
            }
        }
        if let Some(folder) = folder {
            save(&reports, folder)?;
        }
        let text = if self.json {
            render::to_json(&reports, folder)
        } else {
            render::to_text(&reports, folder)
        };
        Ok((text.map_err(Failure::message)?, exit))
    }

    fn test(&self, claims: &[Claim], watch: &Watch) -> Result<Vec<Report>, Failure> {
        let mut search = Search::default();
        search.seed = self.seed;
        search.budget = self.budget;
        search.shard = self.shard;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .build()
            .map_err(Failure::message)?;

        // The bar hides itself unless stderr is a terminal.
        let cases = claims.iter().map(|claim| claim.cases(&search));
        let bar = ProgressBar::new(cases.fold(0, u64::saturating_add));
        let style = ProgressStyle::with_template("{msg:32} {wide_bar} {pos}/{len} cases");
        bar.set_style(style.map_err(Failure::message)?);

        let mut reports = Vec::new();
        let monitor = |done: u64| {
            bar.inc(done);
            watch.show(String::new)
        };
        for claim in claims.iter().take_while(|_| !watch.is_over()) {
            bar.set_message(claim.name().to_owned());
            reports.push(pool.install(|| claim.test_monitored(&search, monitor)));
        }
        bar.finish_and_clear();
        Ok(reports)
    }
}

/// Writes each counterexample to its file.
fn save(reports: &[Report], folder: &Path) -> Result<(), Failure> {
    for report in reports {
        let file = render::counterexample_file(report, Some(folder)).map_err(Failure::message)?;
        if let Some(text) = file {
            output::save(&folder.join(report.file_name()), &text)?;
        }
    }
    Ok(())
}
