//! The answers, transcripts and bases that a released version wrote still open, and mean the same.

#[path = "../common/mod.rs"]
mod common;

use common::{pivotrace, repository};
use serde_json::{Value, json};
use std::fs;

const STORED: &str = "tests/data/stored/schema-1";

/// The lines of a folder's table, which must list just the files that the folder has.
fn table(folder: &str) -> Vec<[String; 3]> {
    let text = fs::read_to_string(repository(&format!("{STORED}/{folder}.tsv"))).unwrap();
    let mut lines: Vec<[String; 3]> = Vec::new();
    for line in text.lines().skip(1) {
        let cells: Vec<String> = line.split('\t').map(str::to_owned).collect();
        lines.push(cells.try_into().unwrap());
    }
    lines.sort();

    let mut present = Vec::new();
    for entry in fs::read_dir(repository(&format!("{STORED}/{folder}"))).unwrap() {
        present.push(entry.unwrap().file_name().into_string().unwrap());
    }
    present.sort();

    assert!(!present.is_empty(), "{folder} is empty");
    let listed: Vec<&str> = lines.iter().map(|[file, ..]| file.as_str()).collect();
    assert_eq!(listed, present);
    lines
}

/// What a command prints, which must succeed.
fn run(arguments: &[&str]) -> String {
    let output = pivotrace().args(arguments).assert().success();
    String::from_utf8(output.get_output().stdout.clone()).unwrap()
}

#[test]
fn check_proves_each_answer() {
    for [file, problem, verdict] in table("answers") {
        let problem = format!("{STORED}/problems/{problem}");
        let answer = format!("{STORED}/answers/{file}");
        assert_eq!(run(&["check", &problem, &answer]), verdict + "\n", "{file}");
    }
}

#[test]
fn verify_checks_all_of_each_transcript_and_finds_no_error() {
    for [file, steps, checked] in table("transcripts") {
        let transcript = format!("{STORED}/transcripts/{file}");
        let report: Value = serde_json::from_str(&run(&["verify", &transcript, "--json"])).unwrap();
        assert_eq!(report["findings"], json!([]), "{file}");
        assert_eq!(report["unchecked"], json!([]), "{file}");
        assert_eq!(report["steps"].to_string(), steps, "{file}");
        let found = report["checked"].as_u64().unwrap();
        assert!(
            found >= checked.parse::<u64>().unwrap(),
            "{file}: {found} items of {checked} are checked"
        );
    }
}

#[test]
fn each_basis_is_optimal_with_no_iteration() {
    for [file, problem, optimum] in table("bases") {
        let problem = format!("{STORED}/problems/{problem}");
        let basis = format!("{STORED}/bases/{file}");
        let printed = run(&[
            "solve",
            &problem,
            "-m",
            "dual",
            "--read-basis",
            &basis,
            "--json",
        ]);
        let answer: Value = serde_json::from_str(&printed).unwrap();
        assert_eq!(answer["iterations"], 0, "{file}");
        assert_eq!(answer["objective"], optimum, "{file}");
    }
}
