//! The LaTeX compiles, and stays within its pages.

use crate::support::{AWKWARD_NAMES, BEALE, GENERAL, lp, methods, named, run, style, trace};
use pivotrace::render::{TraceFormat, trace_to_string};
use pivotrace::trace::{Detail, Layout};
use pivotrace::{Method, Options, Problem, Rule, ratio, study::generate::beale};
use std::fs;
use std::process::Command;

/// Runs pdflatex, and fails on an error, a lost letter or anything that overflows.
fn compile(document: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("trace.tex"), document).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex
        .args(["-interaction=batchmode", "-halt-on-error", "trace.tex"])
        .current_dir(&folder);
    let compiled = pdflatex
        .output()
        .expect("pdflatex is installed")
        .status
        .success();
    let log =
        String::from_utf8_lossy(&fs::read(folder.path().join("trace.log")).unwrap()).into_owned();
    assert!(
        compiled && !log.contains("Overfull") && !log.contains("Missing character"),
        "{log}"
    );
}

/// One document that includes the fragments of these runs in both layouts.
fn handout(runs: impl Iterator<Item = (Problem, Options)>) -> String {
    let mut document =
        "\\documentclass{article}\n\\usepackage{graphicx}\n\\begin{document}\n".to_owned();
    for (problem, options) in runs {
        for layout in [Layout::Dictionary, Layout::Tableau] {
            let mut style = style(TraceFormat::Latex, layout);
            (style.fragment, style.detail) = (true, Detail::Multipliers);
            document += &trace_to_string(&problem, &options, &style).unwrap();
        }
    }
    document + "\\end{document}\n"
}

#[test]
fn a_fragment_is_the_document_without_its_frame() {
    let whole = run(&format!("trace {BEALE} --format latex"), "").out;
    let fragment = run(&format!("trace {BEALE} --format latex --fragment"), "").out;
    assert!(
        whole.starts_with("\\documentclass")
            && whole.ends_with("\\end{document}\n")
            && whole.contains(&fragment)
    );
    assert!(!fragment.contains("\\documentclass") && !fragment.contains("{document}"));
    assert_eq!(run(&format!("trace {BEALE} --fragment"), "").status, 2);
}

#[test]
#[ignore = "needs pdflatex"]
fn every_method_compiles() {
    let mut perturbed = Options::new(Method::Primal);
    perturbed.rule = Some(Rule::Perturbation);
    let runs = methods().map(|method| (lp(GENERAL), Options::new(method)));
    compile(&handout(runs.chain([
        (beale(), perturbed),
        (beale(), Options::new(Method::Primal)),
    ])));
}

#[test]
#[ignore = "needs pdflatex"]
fn every_letter_compiles() {
    let letters: Vec<char> = (' '..='ӿ')
        .filter(|letter| !letter.is_control())
        .chain(['≤', '−', '€', '😀', '\t'])
        .collect();
    let words: Vec<String> = letters
        .chunks(60)
        .map(|chunk| chunk.iter().collect())
        .collect();
    let problems = words
        .iter()
        .map(|word| named(&[word]))
        .chain([named(&AWKWARD_NAMES), named(&["[a]", "*", "(", "--"])]);
    compile(&handout(
        problems.map(|problem| (problem, Options::new(Method::Primal))),
    ));
}

#[test]
#[ignore = "needs pdflatex"]
fn wide_and_long_tableaux_and_huge_numbers_fit() {
    let names: Vec<String> = (1..=45).map(|j| format!("x{j}")).collect();
    let terms = |i: i64| {
        names
            .iter()
            .zip(1..)
            .map(move |(name, j)| (name.as_str(), ratio(1 + (i * j) % 7, i + j)))
    };
    let rows = (1..=70).fold(Problem::maximize([("x1", 1)]), |problem, i| {
        problem.at_most(format!("r{i}"), terms(i), i)
    });
    let huge = lp("max x + y\nst\n r: 3e-2500 x + y <= 7e2500\n s: 7e90 y - x <= 1e-200\nend");
    for problem in [rows.build().unwrap(), huge] {
        for layout in [Layout::Dictionary, Layout::Tableau] {
            compile(&trace(&problem, Method::Primal, TraceFormat::Latex, layout));
        }
    }
}
