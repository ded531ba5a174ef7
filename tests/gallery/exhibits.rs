//! Each gallery problem, run with the flags that its own comment gives.

use crate::common::pivotrace;
use serde_json::{Value, json};

/// The file's text, and the result of the command in its comment.
fn exhibit(request: &str) -> (String, Value) {
    let text = String::from_utf8(
        pivotrace()
            .arg("generate")
            .args(request.split(' '))
            .unwrap()
            .stdout,
    )
    .unwrap();
    let command = text
        .lines()
        .find_map(|line| line.strip_prefix("\\   pivotrace generate "))
        .unwrap();
    let (named, flags) = command.split_once(" | pivotrace ").unwrap();
    assert_eq!(named, request);
    let run = pivotrace()
        .args(flags.split(' '))
        .args(["--format", "json"])
        .write_stdin(text.clone())
        .output()
        .unwrap();
    let trace: Value =
        serde_json::from_slice(&run.stdout).unwrap_or_else(|_| panic!("{request}: {run:?}"));
    (text, trace)
}

#[test]
fn the_cycling_examples_and_their_duals_cycle_with_period_six() {
    for family in [
        "beale",
        "chvatal",
        "hall-mckinnon",
        "kuhn",
        "marshall-suurballe",
        "shevchenko-zolotykh-2",
    ] {
        for request in [family.to_owned(), format!("dual-{family}")] {
            let (text, trace) = exhibit(&request);
            assert!(text.contains("cycles with period 6"), "{text}");
            assert_eq!(trace["result"]["status"], "cycling", "{request}");
            assert_eq!(trace["result"]["cycle"]["length"], 6, "{request}");
        }
    }
}

#[test]
fn example_one_as_printed_does_not_cycle() {
    for request in ["shevchenko-zolotykh-1", "dual-shevchenko-zolotykh-1"] {
        let (text, trace) = exhibit(request);
        assert!(
            text.contains("does not cycle: it ends in 9 pivots"),
            "{text}"
        );
        assert_eq!(
            (
                &trace["result"]["objective"],
                &trace["result"]["iterations"]
            ),
            (&json!("-19"), &json!(9))
        );
    }
}

#[test]
fn the_cube_and_its_dual_take_exponentially_many_pivots() {
    for family in ["klee-minty", "dual-klee-minty"] {
        for n in 1..=6 {
            let (text, trace) = exhibit(&format!("{family} {n}"));
            assert!(text.contains(&format!("takes 2^{n} - 1 pivots")), "{text}");
            assert_eq!(trace["result"]["iterations"], (1 << n) - 1, "{family} {n}");
            assert_eq!(trace["result"]["objective"], format!("-{}", 5u32.pow(n)));
        }
    }
}
