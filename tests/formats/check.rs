//! `pivotrace check`.

use crate::cases::solvable;
use crate::common::pivotrace;
use crate::support::file;
use serde_json::json;

const BEALE: &str = "tests/data/cases/beale.lp";
const PROOF: &str =
    r#""status": "optimal", "primal": {"x1": "1/25", "x3": 1}, "dual": {"s2": -1.5, "s3": -5e-2}"#;

/// The exit status, and all that was printed.
fn check(problem: &str, answer: &str) -> (i32, String) {
    let output = pivotrace()
        .args(["check", problem, "-"])
        .write_stdin(answer)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[track_caller]
fn assert_check(problem: &str, answer: &str, status: i32, said: &str) {
    let found = check(problem, answer);
    assert!(
        found.0 == status && found.1.contains(said),
        "{answer}\nexpected {status}: {said}; got {found:?}"
    );
}

#[test]
fn every_answer_of_solve_passes() {
    for (path, _) in solvable() {
        let answer = pivotrace()
            .args(["solve", &path, "--json"])
            .output()
            .unwrap()
            .stdout;
        assert_eq!(
            check(&path, &String::from_utf8(answer).unwrap()).0,
            0,
            "{path}"
        );
    }
}

#[test]
fn the_result_of_a_trace_passes() {
    let trace = pivotrace()
        .args(["trace", BEALE, "--format", "json"])
        .output()
        .unwrap()
        .stdout;
    assert_check(
        BEALE,
        &String::from_utf8(trace).unwrap(),
        0,
        "proven optimal",
    );
}

#[test]
fn an_answer_from_anyone_passes_with_only_its_proof() {
    for extra in [
        "",
        r#", "schema": 1, "objective": -0.05, "solver": {"name": ["}", 1]}"#,
        r#", "reduced_costs": {"x2": 15, "x4": "21/2"}, "ray": null"#,
    ] {
        assert_check(
            BEALE,
            &format!("{{{PROOF}{extra}}}"),
            0,
            "proven optimal, with objective -1/20",
        );
    }
}

#[test]
fn a_false_answer_exits_with_1_and_names_what_fails() {
    let changed = |from, to| format!("{{{}}}", PROOF.replace(from, to));
    for (answer, said) in [
        (
            changed(r#""1/25""#, "0.04000000000000000000001"),
            "row `s2`",
        ),
        (changed("-1.5", "-1"), "variable `x1`"),
        (format!(r#"{{{PROOF}, "objective": "-1/21"}}"#), "not -1/21"),
        (
            format!(r#"{{{PROOF}, "reduced_costs": {{"x2": 15}}}}"#),
            "reduced cost of `x4`",
        ),
        (r#"{"status": "optimal"}"#.to_owned(), "not proven optimal"),
        (
            r#"{"status": "infeasible"}"#.to_owned(),
            "not proven infeasible",
        ),
        (
            r#"{"status": "infeasible", "crossed": {"variable": "x1"}}"#.to_owned(),
            "not crossed",
        ),
        (
            r#"{"status": "unbounded", "ray": {"x3": 1}}"#.to_owned(),
            "row `s3`",
        ),
    ] {
        assert_check(BEALE, &answer, 1, said);
    }
}

#[test]
fn crossed_rows_and_variables_are_proofs() {
    let problem = file(
        ".lp",
        "min\n x\nst\n c: 2 <= x <= 1\nbounds\n 4 <= x <= 3\nend",
    );
    for crossed in [r#"{"row": "c"}"#, r#"{"variable": "x"}"#] {
        let answer = format!(r#"{{"status": "infeasible", "crossed": {crossed}}}"#);
        assert_check(
            problem.path().to_str().unwrap(),
            &answer,
            0,
            "proven infeasible",
        );
    }
}

#[test]
fn a_malformed_answer_exits_with_2_and_names_its_line() {
    for (answer, said) in [
        (
            "{\"status\": \"optimal\",\n\"primal\": {\"x9\": 0}}",
            "<stdin>:2: the problem has no variable `x9`",
        ),
        (r#"{"status": "optimal", "dual": {"x1": 0}}"#, "no row `x1`"),
        (
            r#"{"status": "optimal", "primal": {"x1": 0, "x\u0031": 1}}"#,
            "duplicate key `x1`",
        ),
        (
            r#"{"status": "optimal", "status": "infeasible"}"#,
            "duplicate key `status`",
        ),
        (
            r#"{"schema": 2, "status": "optimal"}"#,
            "schema 2, which is newer",
        ),
        (
            r#"{"status": "optimal", "primal": [1, 2]}"#,
            "expected a JSON object",
        ),
        (
            r#"{"status": "optimal", "primal": {"x1": true}}"#,
            "`true` is not a number",
        ),
        (
            r#"{"status": "optimal", "primal": {"x1": 1e999999999999}}"#,
            "exponent",
        ),
        (r#"{"status": "limit"}"#, "no certificate"),
        (
            r#"{"status": "infeasible", "farkas": {}, "crossed": {"row": "s1"}}"#,
            "not both",
        ),
        ("{}", "no `status`"),
        ("{\n\"status\": optimal}", "<stdin>:2: not valid JSON"),
        ("", "not valid JSON"),
    ] {
        assert_check(BEALE, answer, 2, said);
    }
    assert_check("-", "", 2, "cannot both");
}

#[test]
fn the_report_can_be_json() {
    let report = |answer: String| {
        let output = pivotrace()
            .args(["check", BEALE, "-", "--json"])
            .write_stdin(answer)
            .output()
            .unwrap();
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()
    };
    assert_eq!(
        report(format!("{{{PROOF}}}")),
        json!({"schema": 1, "valid": true, "status": "optimal", "objective": "-1/20"})
    );
    let violation = "the objective at the point is -1/20, not 0";
    let wrong = report(format!(r#"{{{PROOF}, "objective": 0}}"#));
    assert_eq!(
        wrong,
        json!({"schema": 1, "valid": false, "status": "optimal", "violation": violation})
    );
}
