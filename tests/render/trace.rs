//! Traces for people.

use crate::common::{FIELDS, general_problem, seeded, snapshot};
use crate::support::{BEALE, GENERAL, assert_says, lp, methods, run, style, trace};
use pivotrace::render::{TraceFormat, TraceStyle, TraceWriter, trace_to_string};
use pivotrace::study::generate::{beale, klee_minty};
use pivotrace::trace::Layout;
use pivotrace::{Limit, Method, Options, Outcome, Problem, Solver};
use proptest::prelude::*;
use std::{fs, io};

const SMALL: &str = "max 2 x + 3 y\nst\n wood: 3 x + y <= 2\n time: 0.5 x + y <= 1.5\nend";

#[test]
fn each_format_reads_as_recorded() {
    let problem = lp(SMALL);
    snapshot(
        "render_tableau",
        &trace(&problem, Method::Primal, TraceFormat::Text, Layout::Tableau),
    );
    snapshot(
        "render_markdown",
        &trace(
            &problem,
            Method::Primal,
            TraceFormat::Markdown,
            Layout::Tableau,
        ),
    );
    snapshot(
        "render_latex",
        &trace(
            &problem,
            Method::Primal,
            TraceFormat::Latex,
            Layout::Dictionary,
        ),
    );
}

#[test]
fn the_problem_comes_first_as_it_was_written() {
    let text = trace(
        &lp(GENERAL),
        Method::Dual,
        TraceFormat::Text,
        Layout::Dictionary,
    );
    assert_says(
        &text,
        "maximise 2 x1 + 3 x2 - y + 1 subject to wood: 3 x1 + x2 + y <= 4 time: 1 <= 1/2 x1 + x2 <= 9",
    );
    assert_says(
        &text,
        "link: x1 + x2 - y = 2 Bounds: 0 <= x2 <= 3, y free, every other variable >= 0.",
    );
}

#[test]
fn a_tableau_is_the_dictionary_negated_with_the_same_pivot_marked() {
    let text = |layout| trace(&beale(), Method::Primal, TraceFormat::Text, layout);
    assert_says(
        &text(Layout::Dictionary),
        "s2 = 0 - [30 x2] - 3/50 x3 + 15 x4 + 2 s1",
    );
    assert_says(
        &text(Layout::Dictionary),
        "z = 0 - 30 x2 - 7/50 x3 + 33 x4 + 3 s1",
    );
    assert_says(&text(Layout::Tableau), "s2 | 0 [30] 3/50 -15 -2 1 0 | 0");
    assert_says(&text(Layout::Tableau), "z | 0 30 7/50 -33 -3 0 0 | 0");
}

#[test]
fn a_cycle_is_listed_from_its_basis_back_to_it() {
    let ran = run(&format!("trace {BEALE} -m primal --as-published"), "");
    assert_says(
        &ran.out,
        "The cycle: step enters leaves basis 0 [s1, s2, s3] 1 x1 s1 x1, s2, s3 2 x2 s2",
    );
    assert_says(&ran.out, "5 s1 x3 s1, x4, s3 6 s2 x4 [s1, s2, s3]");
    assert_eq!(ran.status, 3);
    let guarded = run(&format!("trace {BEALE} -m primal"), "").out;
    assert_eq!(guarded.matches("The cycle:").count(), 1);
    assert_says(&guarded, "Step 7 (phase 2, degenerate, guarded)");
}

#[test]
fn the_flags_choose_how_much_is_shown() {
    let shown = |flags: &str| {
        let out = run(&format!("trace {BEALE}{flags}"), "").out;
        ["ratio test", "z  =", "Multiplier E"].map(|part| out.contains(part))
    };
    assert_eq!(shown(" --brief"), [true, false, false]);
    assert_eq!(shown(""), [true, true, false]);
    assert_eq!(shown(" --multipliers"), [true, true, true]);
}

#[test]
fn wide_equations_are_wrapped_and_lose_no_term() {
    let names: Vec<String> = (1..=60).map(|j| format!("x{j}")).collect();
    let terms = || names.iter().map(|name| (name.as_str(), 2));
    let problem = Problem::maximize(terms())
        .at_most("r", terms(), 2)
        .build()
        .unwrap();
    let text = trace(
        &problem,
        Method::Primal,
        TraceFormat::Text,
        Layout::Dictionary,
    );
    assert!(text.lines().all(|line| line.len() <= 105), "{text}");
    assert_says(&text, &format!("r: 2 {} <= 2", names.join(" + 2 ")));
    assert_says(
        &text,
        &format!("x1 = 1 - {} - 1/2 r", names[1..].join(" - ")),
    );
}

#[test]
fn a_file_takes_its_format_from_its_name_and_appears_only_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("beale.md").display().to_string();
    let failed = run(
        &format!("trace {BEALE} -m primal --pivots x1:s1,x4:s3 -o {path}"),
        "",
    );
    assert_eq!(
        (failed.status, fs::read_dir(folder.path()).unwrap().count()),
        (2, 0)
    );
    assert_eq!(run(&format!("trace {BEALE} -o {path}"), "").out, "");
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .starts_with("# The direct algorithm")
    );
    for command in ["trace", "compare"] {
        let page = folder.path().join(format!("{command}.HTML"));
        assert_eq!(
            run(&format!("{command} {BEALE} -o {}", page.display()), "").status,
            0
        );
        assert!(
            fs::read_to_string(page)
                .unwrap()
                .starts_with("<!DOCTYPE html>")
        );
    }
}

#[test]
fn a_transcript_verifies_from_a_pipe() {
    let transcript = run("trace - --format toml --layout tableau", GENERAL).out;
    let verdict = run("verify - --json", &transcript).json();
    assert!(
        verdict["findings"] == serde_json::json!([]) && verdict["checked"].as_u64() > Some(50),
        "{verdict}"
    );
}

#[test]
fn a_bad_pivot_leaves_the_dictionary_that_it_was_tried_on() {
    let ran = run(&format!("trace {BEALE} -m primal --pivots x1:s1,x4:s3"), "");
    assert_says(&ran.out, "s2 = 0 - 30 x2 - 3/50 x3");
    assert!(!ran.out.contains("Result"));
    assert_eq!(run(&format!("trace {BEALE} --rule devex"), "").out, "");
}

#[test]
fn a_failed_write_stops_the_run() {
    let (problem, options, mut room) = (klee_minty(12), Options::new(Method::Primal), [0; 20_000]);
    let mut out = &mut room[..];
    let mut writer = TraceWriter::new(&problem, &options, &TraceStyle::default(), &mut out);
    let answer = Solver::new(&problem, &options)
        .observer(&mut writer)
        .run()
        .unwrap();
    assert!(answer.outcome == Outcome::Limit(Limit::Cancelled) && answer.iterations < 20);
    assert_eq!(
        writer.finish(&answer).unwrap_err().kind(),
        io::ErrorKind::WriteZero
    );
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn every_method_is_written_alike_under_both_fields(problem in general_problem(3), tableau: bool, format in 0..4usize) {
        let format = [TraceFormat::Text, TraceFormat::Json, TraceFormat::Markdown, TraceFormat::Latex][format];
        let style = style(format, if tableau { Layout::Tableau } else { Layout::Dictionary });
        for method in methods() {
            let mut options = Options::new(method);
            let status = pivotrace::solve(&problem, &options).unwrap().status();
            let texts: Vec<String> = FIELDS.iter().map(|&field| {
                options.field = field;
                trace_to_string(&problem, &options, &style).unwrap()
            }).collect();
            prop_assert!(texts[0].contains(&status.to_string()) && texts.iter().all(|text| *text == texts[0]));
        }
    }
}
