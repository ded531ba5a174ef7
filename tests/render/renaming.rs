//! Names are labels: with other names, a run and all that is made of it differ in the names alone.

use crate::common::{general_problem, record, seeded};
use crate::support::{methods, style};
use pivotrace::render::{TraceFormat, trace_to_string};
use pivotrace::study::transcript::{Transcript, TranscriptWriter};
use pivotrace::trace::{Layout, Observer, Step};
use pivotrace::{Answer, Bounds, Method, Options, Pivot, Problem, Row, Variable};
use proptest::prelude::*;
use proptest::sample::{Index, subsequence};
use std::path::Path;

/// Names that a method also gives, or that look like a symbol, a number, a set or a pivot.
const AWKWARD: [&str; 16] = [
    "eps", "M", "c0", "x0", "z", "w", "rhs", "1", "a", "b", "a+b", "b+a", "x", "x+", "x1:r1",
    "basis",
];
const SIZE: usize = 3;

/// The same problem under two sets of names.
#[derive(Debug)]
struct Twins {
    plain: Problem,
    awkward: Problem,
}

/// `Qva`, `Qvb`, … for the variables and `Qra`, `Qrb`, … for the rows: no output has those letters.
fn plain_names(kind: char) -> Vec<String> {
    let letters = ('a'..).take(SIZE);
    letters.map(|letter| format!("Q{kind}{letter}")).collect()
}

fn renamed(problem: &Problem, columns: &[impl AsRef<str>], rows: &[impl AsRef<str>]) -> Problem {
    let mut new_variables = Vec::new();
    for (old, name) in problem.variables().iter().zip(columns) {
        new_variables.push(Variable::new(
            name.as_ref(),
            old.cost.clone(),
            old.bounds.clone(),
        ));
    }
    let mut new_rows = Vec::new();
    for (old, name) in problem.rows().iter().zip(rows) {
        new_rows.push(Row::new(
            name.as_ref(),
            old.terms.clone(),
            old.bounds.clone(),
        ));
    }
    let twin = Problem::new(problem.sense(), new_variables, new_rows).unwrap();
    twin.with_constant(problem.constant().clone())
}

/// Rows and variables draw their names apart, so a row often has a variable's name.
fn twins() -> impl Strategy<Value = Twins> {
    let names = || subsequence(AWKWARD.to_vec(), SIZE).prop_shuffle();
    // No file holds a row without bounds, so no transcript does.
    let has_no_free_row = |it: &Problem| it.rows().iter().all(|row| row.bounds != Bounds::FREE);
    let problems = general_problem(SIZE).prop_filter("a free row", has_no_free_row);
    (problems, names(), names()).prop_map(|(problem, columns, rows)| Twins {
        plain: renamed(&problem, &plain_names('v'), &plain_names('r')),
        awkward: renamed(&problem, &columns, &rows),
    })
}

impl Twins {
    /// A text about the plain problem, with the awkward names put in.
    fn translated(&self, text: &str) -> String {
        let mut text = text.to_owned();
        for (old, new) in self.plain.variables().iter().zip(self.awkward.variables()) {
            text = text.replace(&old.name, &new.name);
        }
        for (old, new) in self.plain.rows().iter().zip(self.awkward.rows()) {
            text = text.replace(&old.name, &new.name);
        }
        text
    }

    #[track_caller]
    fn assert_alike(&self, plain: &str, awkward: &str, what: &str) {
        let (expected, found) = (bare(&self.translated(plain)), bare(awkward));
        let shared = expected
            .iter()
            .zip(&found)
            .take_while(|(a, b)| a == b)
            .count();
        let near = |text: &[char]| {
            String::from_iter(text.iter().skip(shared.saturating_sub(60)).take(120))
        };
        assert_eq!(near(&expected), near(&found), "{what}");
    }
}

/// A text without what a name may change around it: the spaces and rules that line up a column, the
/// primes that keep two names apart, and the markup of a subscript or of an upright letter.
fn bare(text: &str) -> Vec<char> {
    let mut text = without_drawing(text);
    for markup in ["&#39;", "<sub>", "</sub>", " class=\"upright\"", "\\textrm"] {
        text = text.replace(markup, "");
    }
    while text.contains("--") {
        text = text.replace("--", "-");
    }
    let is_kept = |letter: &char| !letter.is_whitespace() && !"'$_{}".contains(*letter);
    text.chars().filter(is_kept).collect()
}

/// A page with only the tooltips of its pictures. A longer name needs a wider box, and boxes that
/// would be too wide are numbered.
fn without_drawing(page: &str) -> String {
    let page = page.replace("A basis is numbered by the step that first reached it.", "");
    let mut pieces = page.split("<svg");
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (picture, rest) = piece.split_once("</svg>").unwrap();
        text.extend(picture.split('<').filter(|tag| tag.starts_with("title>")));
        text += rest;
    }
    text
}

fn options_of(method: Method, rule: Index) -> Options {
    let mut options = Options::new(method);
    options.rule = Some(*rule.get(method.rules()));
    options.max_iterations = Some(20);
    options
}

fn pivots(steps: &[Step]) -> Vec<Pivot> {
    let pivot = |step: &Step| Pivot::new(step.enter.join("+"), step.leave.join("+"));
    steps[1..].iter().map(pivot).collect()
}

/// What `verify` makes of a run's own transcript: how many figures it checks, and how many it
/// doubts.
fn verdict(
    problem: &Problem,
    options: &Options,
    answer: &Answer,
    steps: &[Step],
) -> (usize, usize) {
    let mut writer = TranscriptWriter::new(problem, options);
    for step in steps {
        let _ = writer.observe(step.clone());
    }
    let text = writer.finish(Some(answer)).unwrap();
    let report = Transcript::parse(text.as_str(), Path::new("")).and_then(|it| it.verify());
    let report = report.unwrap_or_else(|error| panic!("{error}\n{text}"));
    (report.checked, report.findings.len())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_path_and_the_verdict_are_the_same(twins in twins(), rule: Index) {
        for method in methods() {
            let options = options_of(method, rule);
            let (answer, steps) = record(&twins.plain, &options);
            let (its_answer, its_steps) = record(&twins.awkward, &options);
            assert_eq!(answer.outcome, its_answer.outcome, "{method}");
            let path = |steps| format!("{:?}", pivots(steps));
            twins.assert_alike(&path(&steps), &path(&its_steps), method.name());

            let (checked, doubted) = verdict(&twins.plain, &options, &answer, &steps);
            assert_eq!(doubted, 0, "{method}");
            let found = verdict(&twins.awkward, &options, &its_answer, &its_steps);
            assert_eq!(found, (checked, 0), "{method}");
        }
    }

    #[test]
    fn every_output_is_the_same(twins in twins(), rule: Index, as_tableau: bool) {
        let layout = if as_tableau { Layout::Tableau } else { Layout::Dictionary };
        let formats = [TraceFormat::Text, TraceFormat::Json, TraceFormat::Markdown, TraceFormat::Latex, TraceFormat::Html];
        for method in methods() {
            for format in formats {
                let (options, style) = (options_of(method, rule), style(format, layout));
                let output = |problem| trace_to_string(problem, &options, &style).unwrap();
                let what = format!("{method}, {format:?}");
                twins.assert_alike(&output(&twins.plain), &output(&twins.awkward), &what);
            }
        }
    }
}
