//! The shipped transcripts of Sviridenko's examples. Each erratum here was worked out from the
//! paper's formulas.

use crate::common::{pivotrace, repository};
use crate::support::lines;
use pivotrace::study::transcript::Transcript;

fn path(example: u32) -> String {
    format!("examples/transcripts/sviridenko-{example}.toml")
}

fn errata(example: u32) -> Vec<String> {
    let report = Transcript::read(&repository(&path(example)))
        .unwrap()
        .verify()
        .unwrap();
    assert_eq!(report.unchecked, []);
    lines(&report)
}

#[test]
fn example_1() {
    let expected = [
        "2 details.equation.1 1 -1 misprint",
        "4 rows.x5.x4 19/150 -19/150 misprint",
        "4 details.product.x6.x4 -2/15 2/15 misprint",
        "5 details.equation.x7 -325/6 100/3 misprint",
        "5 rows.x3.x7 325/6 -100/3 carried",
        "5 details.multiplier.x3.x7 325/6 -100/3 carried",
        "6 rows.x3.x7 75/2 -50 carried",
    ];
    assert_eq!(errata(1), expected);
}

#[test]
fn example_2() {
    let expected = [
        "0 data.expressions.r3.1 1 -1 misprint",
        "0 costs.x1 1925 1800 misprint",
        "0 rows.x5.x1 1825/2 -1575/2 misprint",
        "0 rows.x6.x1 104 84 misprint",
        "0 rows.x7.x1 -35/2 15 misprint",
        "1 rows.x2.x1 -26/3 -7 carried",
        // The printed values give 1825/2 + 100·26/3 = 10675/6.
        "1 rows.x5.x1 -275/6 -175/2 misprint",
        "1 rows.x5.x6 25/3 -25/3 misprint",
        "1 rows.x7.x1 -209/6 1 carried",
        "1 costs.x1 3175/3 1100 carried",
        "1 details.multiplier.x2.x1 -26/3 -7 carried",
        "2 rows.x6.x1 209 -6 carried",
        "2 rows.x2.x1 35/4 -15/2 carried",
        // The printed values give −275/6 + 209·25/3 = 10175/6.
        "2 rows.x5.x1 -3575/2 -75/2 misprint",
        "2 costs.x1 2800 1050 carried",
        "2 details.multiplier.x6.x1 209 -6 carried",
        "2 result.objective -16/3 -5 misprint",
    ];
    assert_eq!(errata(2), expected);
}

#[test]
fn example_3() {
    assert_eq!(errata(3), [""; 0]);
}

#[test]
fn example_4() {
    let expected = [
        "0 data.expressions.r1.1 2 -2 misprint",
        "0 data.expressions.r2.1 2 -2 misprint",
        "2 result.vertices.5.x2 0 2 misprint",
        "2 result.vertices.5.x3 6/3 0 misprint",
    ];
    assert_eq!(errata(4), expected);
}

#[test]
fn the_errata_page_is_what_verify_prints() {
    let page = std::fs::read_to_string(repository("docs/errata.md"))
        .unwrap()
        .replace('\r', "");
    for (example, status) in [(1, 1), (2, 1), (3, 0), (4, 1)] {
        let run = pivotrace()
            .args(["verify", &path(example)])
            .assert()
            .code(status);
        let block = format!(
            "$ pivotrace verify {}\n{}```",
            path(example),
            String::from_utf8_lossy(&run.get_output().stdout)
        );
        assert!(page.contains(&block), "docs/errata.md lacks:\n{block}");
    }
}

#[test]
fn json_has_the_count_and_the_findings() {
    let run = pivotrace()
        .args(["verify", &path(2), "--json"])
        .assert()
        .code(1);
    let json: serde_json::Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    // Every quoted number, and the two pivots.
    let text = std::fs::read_to_string(repository(&path(2))).unwrap();
    let numbers = text
        .split("= \"")
        .skip(1)
        .filter(|rest| rest.starts_with(|it: char| it == '-' || it.is_ascii_digit()));
    assert_eq!(json["checked"], numbers.count() + 2);
    let expected = serde_json::json!({"step": 0, "item": "costs.x1", "printed": "1925", "exact": "1800", "kind": "misprint", "line": 17});
    assert_eq!(json["findings"][1], expected);
}
