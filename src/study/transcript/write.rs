//! Writing a run as a transcript.

use super::SCHEMA;
use super::content::Entry;
use super::read::PLACES;
use super::replay::{Verdict, replay};
use crate::format::{self, Dialect, Format, ReadOptions};
use crate::number::{Rational, Value};
use crate::trace::{Detail, Layout, Observer, State, Step, Table};
use crate::{Answer, Options, Outcome, Place, Problem, Start};
use std::collections::BTreeSet;
use std::fmt::Display;
use std::ops::ControlFlow;
use std::path::{Component, Path};

/// Why a transcript could not be written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteTranscriptError {
    /// The problem has no file to point to, and no format holds it with its names unchanged.
    #[error(
        "no file format holds this problem under its own names; convert it, and trace the converted file"
    )]
    Problem,
}

/// An observer that writes a run as a transcript, which verifies clean.
///
/// ```
/// use pivotrace::study::transcript::{Transcript, TranscriptWriter};
/// use pivotrace::{Method, Options, Problem, Solver};
///
/// let problem = Problem::maximize([("x", 1)]).at_most("cap", [("x", 3)], 2).build()?;
/// let options = Options::new(Method::Primal);
/// let mut writer = TranscriptWriter::new(&problem, &options);
/// let answer = Solver::new(&problem, &options).observer(&mut writer).run()?;
/// let text = writer.finish(Some(&answer))?;
/// assert!(Transcript::parse(text, ".".as_ref())?.verify()?.findings.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct TranscriptWriter<'a> {
    problem: &'a Problem,
    options: &'a Options,
    layout: Layout,
    detail: Detail,
    link: Option<String>,
    /// For the start and each step, its pivot and the lines of its state.
    entries: Vec<Entry>,
    states: Vec<String>,
}

impl<'a> TranscriptWriter<'a> {
    /// A writer for a run with these options. The problem goes into the transcript, which then stands alone.
    pub fn new(problem: &'a Problem, options: &'a Options) -> Self {
        let (layout, detail, link, entries, states) = Default::default();
        Self {
            problem,
            options,
            layout,
            detail,
            link,
            entries,
            states,
        }
    }

    /// Sets the sign convention of the rows.
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Sets how much of each state is written.
    pub fn with_detail(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    /// Names the problem by its path from the file that the transcript will be. This has no effect
    /// unless `problem_file` is a plain file that reads as this problem with no options.
    pub fn with_link(self, problem_file: &Path, transcript_file: &Path) -> Self {
        let is_file = |path: &Path| path != Path::new("-") && (path.is_file() || !path.exists());
        let reads = || {
            format::read(problem_file, &ReadOptions::default())
                .is_ok_and(|it| it.problem == *self.problem)
        };
        let linked = is_file(problem_file) && is_file(transcript_file) && reads();
        Self {
            link: linked
                .then(|| relative(problem_file, transcript_file))
                .flatten(),
            ..self
        }
    }

    /// The transcript. It has a `[result]` if the run ended with a proven answer or a cycle.
    pub fn finish(self, answer: Option<&Answer>) -> Result<String, WriteTranscriptError> {
        let mut text = self.heading()?;
        let chosen = self.against_the_rule();
        for (index, (entry, state)) in self.entries.iter().zip(&self.states).enumerate() {
            text += if index == 0 {
                "\n[start]\n"
            } else {
                "\n[[step]]\n"
            };
            if let Some(pivot) = entry.pivot().filter(|_| index > 0) {
                text += &(field("enter", pivot.enter) + &field("leave", pivot.leave));
            }
            text += if entry.guarded {
                "guarded = true\n"
            } else {
                ""
            };
            text += if chosen.contains(&index) {
                "by_choice = true\n"
            } else {
                ""
            };
            text += state;
        }
        if let Some(answer) =
            answer.filter(|it| it.status().is_proven() || matches!(it.outcome, Outcome::Cycling(_)))
        {
            text += &format!("\n[result]\n{}", field("status", answer.status()));
            if let Some(optimum) = answer.optimum() {
                text += &field("objective", &optimum.objective);
                text += &vector(
                    "values",
                    self.problem
                        .variables()
                        .iter()
                        .map(|it| &it.name)
                        .zip(&optimum.primal),
                );
            }
        }
        Ok(text)
    }

    fn heading(&self) -> Result<String, WriteTranscriptError> {
        let options = self.options;
        let mut text = format!("schema = {SCHEMA}\n");
        text.extend(self.link.as_ref().map(|link| field("problem", link)));
        text += &(field("method", options.method) + &field("rule", options.rule()));
        text.extend(options.ties.map(|ties| field("ties", ties)));
        text.extend(options.ratio_test.map(|test| field("ratio_test", test)));
        text.extend(
            options
                .harris_tolerance
                .as_ref()
                .map(|tolerance| field("harris_tolerance", tolerance)),
        );
        text.extend(
            options
                .set_limit
                .map(|limit| format!("set_limit = {limit}\n")),
        );
        text.extend(
            options
                .unbounded_test
                .map(|test| field("unbounded_test", test)),
        );
        text += if options.as_published {
            "as_published = true\n"
        } else {
            ""
        };
        text += &field(
            "layout",
            if self.layout == Layout::Tableau {
                "tableau"
            } else {
                "dictionary"
            },
        );
        match &options.start {
            Some(Start::Names(names)) => {
                text += &format!(
                    "basis = [{}]\n",
                    names.iter().map(quoted).collect::<Vec<_>>().join(", ")
                );
            }
            Some(Start::Basis(basis)) => {
                let word = |place: &Place| {
                    PLACES
                        .iter()
                        .find(|(_, it)| it == place)
                        .map_or("", |(word, _)| word)
                };
                let (variables, rows) =
                    (self.problem.variables().iter(), self.problem.rows().iter());
                text += &vector(
                    "places.variables",
                    variables
                        .map(|it| &it.name)
                        .zip(basis.variables.iter().map(word)),
                );
                text += &vector(
                    "places.rows",
                    rows.map(|it| &it.name).zip(basis.rows.iter().map(word)),
                );
            }
            None => {}
        }
        if self.link.is_none() {
            let lines: Vec<String> = self.problem_text()?.lines().map(escaped).collect();
            text += &format!("problem_text = \"\"\"\n{}\n\"\"\"\n", lines.join("\n"));
        }
        Ok(text)
    }

    /// The problem in the first format that gives it back unchanged.
    fn problem_text(&self) -> Result<String, WriteTranscriptError> {
        let own = self.problem;
        let is_same = |it: &Problem| {
            (it.sense(), it.constant(), it.variables(), it.rows())
                == (own.sense(), own.constant(), own.variables(), own.rows())
        };
        let texts = [Format::Lp, Format::Mps, Format::FixedMps, Format::Csv].into_iter();
        let mut texts = texts
            .filter_map(|format| format::write(own, format, Dialect::Literal).ok())
            .map(|it| it.text);
        let found = texts.find(|text| {
            format::parse(text.as_str(), &ReadOptions::default())
                .is_ok_and(|it| is_same(&it.problem))
        });
        found.ok_or(WriteTranscriptError::Problem)
    }

    /// The steps in which a script or a person went against the rule. A step's record does not say, so they are replayed.
    fn against_the_rule(&self) -> BTreeSet<usize> {
        let mut options = self.options.clone();
        (options.rule, options.pivots) = (Some(options.rule()), Vec::new());
        (options.max_iterations, options.time_limit) = (None, None);
        let frames = replay(self.problem, &options, &self.entries)
            .map(|replay| replay.frames)
            .unwrap_or_default();
        frames
            .iter()
            .filter(|frame| matches!(frame.verdict, Verdict::Wrong { .. }))
            .filter_map(|it| it.entry)
            .collect()
    }

    fn state(&self, state: &State) -> String {
        let shown = state.values.iter().map(|named| (&named.name, &named.value));
        let point = self
            .problem
            .variables()
            .iter()
            .map(|it| &it.name)
            .zip(&state.point);
        let mut text = field("objective", &state.objective) + &vector("values", shown.chain(point));
        if let Some(dictionary) = &state.dictionary {
            let rows = || dictionary.rows.iter().chain(&dictionary.auxiliary);
            let apart = rows().filter(|row| state.value(&row.name) != Some(&row.constant));
            text += &vector("constants", apart.map(|row| (&row.name, &row.constant)));
            text += &vector(
                "costs",
                dictionary
                    .columns
                    .iter()
                    .zip(&dictionary.objective.coefficients),
            );
            let signed = |entry: &Rational| {
                if self.layout == Layout::Tableau {
                    -entry
                } else {
                    entry.clone()
                }
            };
            for row in rows() {
                let entries = dictionary
                    .columns
                    .iter()
                    .zip(row.coefficients.iter().map(signed));
                text += &vector(&format!("rows.{}", key(&row.name)), entries);
            }
        }
        text.extend(state.details.iter().map(table));
        text
    }
}

impl Observer for TranscriptWriter<'_> {
    fn detail(&self) -> Detail {
        self.detail
    }

    fn observe(&mut self, step: Step) -> ControlFlow<()> {
        self.entries.push(Entry::of(&step));
        self.states.push(self.state(&step.state));
        ControlFlow::Continue(())
    }
}

/// Of rows with the same label, the first alone can be named.
fn table(table: &Table) -> String {
    let line = |path: String, cells: &[Value]| vector(&path, table.columns.iter().zip(cells));
    if let [only] = table.rows.as_slice() {
        return line(format!("details.{}", table.key), &only.cells);
    }
    let mut seen = BTreeSet::new();
    let rows = table.rows.iter().filter(|row| seen.insert(&row.label));
    rows.map(|row| {
        line(
            format!("details.{}.{}", table.key, key(&row.label)),
            &row.cells,
        )
    })
    .collect()
}

fn field(key: &str, value: impl Display) -> String {
    format!("{key} = {}\n", quoted(value))
}

/// A line with an inline table, which has the first value of each name; nothing if it would be empty.
fn vector<'n>(path: &str, entries: impl Iterator<Item = (&'n String, impl Display)>) -> String {
    let mut seen = BTreeSet::new();
    let entries = entries.filter(|(name, _)| seen.insert(*name));
    let entries: Vec<String> = entries
        .map(|(name, value)| format!("{} = {}", key(name), quoted(value)))
        .collect();
    if entries.is_empty() {
        String::new()
    } else {
        format!("{path} = {{ {} }}\n", entries.join(", "))
    }
}

fn key(name: &str) -> String {
    let bare = !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    if bare { name.to_owned() } else { quoted(name) }
}

fn quoted(text: impl Display) -> String {
    format!("\"{}\"", escaped(&text.to_string()))
}

/// Odd spaces are escaped too, or the reader would make them plain.
fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() || (letter.is_whitespace() && letter != ' ') => {
            format!("\\u{:04X}", u32::from(letter))
        }
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}

/// The path of `target` from the folder of `file`, with forward slashes.
fn relative(target: &Path, file: &Path) -> Option<String> {
    let folder = file
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let (target, folder) = (target.canonicalize().ok()?, folder.canonicalize().ok()?);
    let shared = target
        .components()
        .zip(folder.components())
        .take_while(|(a, b)| a == b)
        .count();
    let up = folder
        .components()
        .skip(shared)
        .map(|_| Component::ParentDir);
    let parts: Option<Vec<&str>> = up
        .chain(target.components().skip(shared))
        .map(|part| part.as_os_str().to_str())
        .collect();
    parts.filter(|_| shared > 0).map(|parts| parts.join("/"))
}
