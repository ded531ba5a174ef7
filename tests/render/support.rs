//! Problems and ways to run them, shared by this program's tests.

use crate::common;
use pivotrace::render::{TraceFormat, TraceStyle, trace_to_string};
use pivotrace::trace::Layout;
use pivotrace::{Method, Options, Problem};
use serde_json::Value as Json;

pub const BEALE: &str = "tests/data/cases/beale.lp";

/// A problem with an equation, a range, a constant, and a free and a boxed variable.
pub const GENERAL: &str = "\
max 2 x1 + 3 x2 - y + 1
st
 wood: 3 x1 + x2 + y <= 4
 time: 1 <= 0.5 x1 + x2 <= 9
 link: x1 + x2 - y = 2
bounds
 x2 <= 3
 y free
end";

/// Names that mean something in one format or another.
pub const AWKWARD_NAMES: [&str; 8] = [
    "</script>",
    "a_1&b",
    "50%",
    "a|b",
    "древесина",
    "木材",
    "\"q\\{#$}~^",
    "[*é`α`]",
];

pub fn lp(text: &str) -> Problem {
    pivotrace::format::parse_lp(text).unwrap()
}

/// Each name is a variable's, and with `r` before it a row's, and every one of them takes part in a
/// pivot.
pub fn named(names: &[&str]) -> Problem {
    let objective = Problem::maximize(names.iter().map(|&name| (name, 1)));
    let rows = names.iter().fold(objective, |problem, &name| {
        problem.at_most(format!("r{name}"), [(name, 2)], 3)
    });
    rows.build().unwrap().with_name(names[0])
}

pub fn methods() -> impl Iterator<Item = Method> {
    Method::ALL
        .iter()
        .copied()
        .filter(|&method| method != Method::Auto)
}

pub fn style(format: TraceFormat, layout: Layout) -> TraceStyle {
    let mut style = TraceStyle::new(format);
    style.layout = layout;
    style
}

pub fn trace(problem: &Problem, method: Method, format: TraceFormat, layout: Layout) -> String {
    trace_to_string(problem, &Options::new(method), &style(format, layout)).unwrap()
}

/// How a run of the command ended.
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> Json {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

/// Runs the command with these arguments, separated by spaces, and this standard input.
pub fn run(arguments: &str, input: &str) -> Ran {
    let output = common::pivotrace()
        .args(arguments.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// Asserts that a text holds a phrase, however its lines are broken and its columns padded.
#[track_caller]
pub fn assert_says(text: &str, phrase: &str) {
    assert!(
        text.split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .contains(phrase),
        "no `{phrase}` in:\n{text}"
    );
}
