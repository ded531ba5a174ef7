//! `pivotrace compare`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{Output, format_of, warn};
use crate::settings::MethodArgs;
use crate::watch::Watch;
use clap::{Arg, ArgAction, ArgMatches};
use pivotrace::render::{comparison, html};
use pivotrace::study::compare::{Comparison, compare_monitored};
use pivotrace::{Answer, Method, Options, Rule, Status};
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  pivotrace generate beale | pivotrace compare - --rule dantzig,bland \
         --as-published"
)]
#[command(mut_arg("method", |arg| as_list(arg, "methods", "The methods to run, separated by commas")))]
#[command(mut_arg("rule", |arg| as_list(arg, "rules", "The pivot rules, separated by commas")))]
pub struct Args {
    /// The output's format [default: by the extension of OUT, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    problem: ProblemArgs,
    // It must come before `method`, which takes the values away as it reads the first of each.
    #[command(flatten)]
    lists: Lists,
    #[command(flatten)]
    method: MethodArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "txt")]
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "htm")]
    Html,
}

fn as_list(arg: Arg, plural: &'static str, help: &'static str) -> Arg {
    arg.action(ArgAction::Append)
        .value_delimiter(',')
        .visible_alias(plural)
        .help(help)
}

/// All the values of `--method` and `--rule`, which [`MethodArgs`] declares.
struct Lists {
    methods: Vec<Method>,
    rules: Vec<Rule>,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let problem = self.problem.load()?;
        let shared = self.method.as_given(Method::Primal, &problem)?;
        let entrants = self.lists.entrants(&shared);
        let warnings: BTreeSet<String> = entrants.iter().flat_map(Options::warnings).collect();
        warnings.into_iter().for_each(warn);
        if self.method.field.is_some() {
            warn("--field has no effect: `compare` computes in a type that counts its operations");
        }
        if let Some(path) = &self.output {
            self.method.check_destination(path, &self.problem.file)?;
        }

        let watch = Watch::start(true);
        let comparison = compare_monitored(&problem, &entrants, &|progress| watch.poll(progress));
        let exit = if watch.is_over() {
            Exit::NoAnswer
        } else {
            exit(&comparison)?
        };
        drop(watch);

        let named = self
            .format
            .or(self.json.then_some(Format::Json))
            .or(format_of(self.output.as_deref()));
        let report = match named.unwrap_or(Format::Text) {
            Format::Text => comparison::to_text(&comparison),
            Format::Json => comparison::to_json(&comparison),
            Format::Markdown => comparison::to_markdown(&comparison),
            Format::Html => html::comparison(&problem, &comparison),
        };
        Output::create(self.output.as_deref())?.write_whole(&report)?;
        Ok(exit)
    }
}

/// Success if any run proved its answer, and else what the first run that was made would exit with.
fn exit(comparison: &Comparison) -> Result<Exit, Failure> {
    let answers = comparison.entries.iter().map(|entry| &entry.answer);
    let statuses: Vec<Status> = answers.clone().flatten().map(Answer::status).collect();
    let proven = statuses.iter().find(|status| status.is_proven());
    if let Some(&status) = proven.or(statuses.first()) {
        return Ok(status.into());
    }
    match answers.into_iter().next() {
        Some(Err(refusal)) => Err(refusal.clone().into()),
        _ => Ok(Exit::Success),
    }
}

impl Lists {
    fn entrants(&self, shared: &Options) -> Vec<Options> {
        let mut methods = self.methods.clone();
        if methods.is_empty() && self.rules.is_empty() {
            let by_name_only = [
                Method::Auto,
                Method::BigM,
                Method::Revised,
                Method::CrissCross,
            ];
            methods.extend(Method::ALL.iter().filter(|it| !by_name_only.contains(it)));
        } else if methods.is_empty() {
            methods.push(Method::Primal);
        }
        let named = match (&methods[..], &self.rules[..]) {
            ([method], []) => method.rules(),
            (_, named) => named,
        };
        let mut rules: Vec<Option<Rule>> = named.iter().copied().map(Some).collect();
        if rules.is_empty() {
            rules.push(None);
        }

        let mut entrants = Vec::new();
        for method in methods {
            for &rule in &rules {
                let mut options = shared.clone();
                (options.method, options.rule) = (method, rule);
                entrants.push(options);
            }
        }
        entrants
    }
}

fn all_of<T: Copy + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Vec<T> {
    let values = matches.get_many(id).into_iter().flatten();
    values.copied().collect()
}

impl clap::FromArgMatches for Lists {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self {
            methods: all_of(matches, "method"),
            rules: all_of(matches, "rule"),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|lists| *self = lists)
    }
}

impl clap::Args for Lists {
    fn augment_args(command: clap::Command) -> clap::Command {
        command
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        command
    }
}
