//! `pivotrace eliminate`.

use crate::common::{FIELDS, pivotrace, snapshot};
use serde_json::{Value, json};

const SYSTEM: &str = "examples/matrices/system.txt";
const RANK_TWO: &str = "examples/matrices/rank-two.txt";

/// The output of a run that succeeds, which must be the same in every field.
fn eliminate(args: &[&str], input: &str) -> String {
    let mut outputs = FIELDS.iter().map(|field| {
        let run = pivotrace()
            .arg("eliminate")
            .args(args)
            .args(["--field", field.name()])
            .write_stdin(input)
            .assert();
        String::from_utf8(run.success().get_output().stdout.clone()).unwrap()
    });
    let first = outputs.next().unwrap();
    outputs.for_each(|other| assert_eq!(other, first));
    first
}

fn result(args: &[&str], input: &str) -> Value {
    let mut document: Value = serde_json::from_str(&eliminate(
        &[args, &["--json", "--no-steps"]].concat(),
        input,
    ))
    .unwrap();
    assert_eq!(
        (&document["schema"], document.get("steps")),
        (&json!(1), None)
    );
    document["result"].take()
}

fn refusal(args: &[&str], input: &str) -> String {
    let output = pivotrace()
        .arg("eliminate")
        .args(args)
        .write_stdin(input)
        .assert()
        .code(2)
        .stdout("");
    String::from_utf8(output.get_output().stderr.clone()).unwrap()
}

#[test]
fn the_worked_examples() {
    snapshot(
        "tuniev_jordan",
        &eliminate(&["solve", SYSTEM, "--sets", "1,2;2,3"], ""),
    );
    snapshot(
        "tuniev_gauss",
        &eliminate(&["solve", SYSTEM, "--sets", "1,2;2,3", "--gauss"], ""),
    );
    snapshot("tuniev_least_norm", &eliminate(&["solve", SYSTEM], ""));
    snapshot(
        "tuniev_decompose",
        &eliminate(&["decompose", "-", "--sets", "1,2"], "1 2 1\n1 1 2\n"),
    );
    snapshot(
        "tuniev_pinv",
        &eliminate(&["pinv", RANK_TWO, "--sets", "1;2,3"], ""),
    );
    snapshot(
        "tuniev_moore_penrose",
        &eliminate(&["pinv", RANK_TWO, "--sets", "full"], ""),
    );
}

#[test]
fn json_has_the_steps() {
    let document: Value = serde_json::from_str(&eliminate(
        &["solve", SYSTEM, "--sets", "2, 1; 2 3", "--gauss", "--json"],
        "",
    ))
    .unwrap();
    assert_eq!(
        document["start"],
        json!({"unknowns": 3, "matrix": [["1", "2", "1", "5"], ["1", "1", "2", "6"]]})
    );
    let matrix = json!([["1/5", "2/5", "1/5", "1"], ["2/5", "-1/5", "7/5", "3"]]);
    assert_eq!(
        document["steps"][0],
        json!({"kind": "pivot", "row": 1, "set": [1, 2], "direction": ["1", "2", "0"], "matrix": matrix})
    );
    assert_eq!(
        document["steps"][2],
        json!({"kind": "substitution", "row": 2, "point": ["0", "-3/10", "21/10"]})
    );
    assert_eq!(
        (
            &document["result"]["status"],
            &document["result"]["least_norm"]
        ),
        (&json!("underdetermined"), &json!(false))
    );
}

#[test]
fn inconsistent_and_dependent_rows_are_reported() {
    let broken = "1 1 2\n2 2 5\n0 1 1\n";
    let expected = json!({"status": "inconsistent", "rank": 2, "row": 2, "multipliers": ["-2", "1", "0"], "residual": "1"});
    assert_eq!(result(&["solve", "-"], broken), expected);
    snapshot(
        "tuniev_inconsistent",
        &eliminate(&["solve", "-", "--sets", "single"], broken),
    );

    let repeated = result(&["solve", "-", "--sets", "1;;2"], "1 1 2\n2 2 4\n0 1 1/2\n");
    assert_eq!(
        (&repeated["status"], &repeated["dependent_rows"]),
        (&json!("unique"), &json!([2]))
    );
    assert_eq!(repeated["solution"], json!(["3/2", "1/2"]));
    assert_eq!(
        result(&["decompose", RANK_TWO], "")["dependent_rows"],
        json!([3])
    );
}

#[test]
fn a_right_inverse_needs_independent_rows() {
    let found = result(
        &["pinv", "-", "--right-inverse", "--sets", "single"],
        "1 1 0\n0 1 1\n",
    );
    assert_eq!(
        found["inverse"],
        json!([["1", "-1"], ["0", "1"], ["0", "0"]])
    );
    assert!(refusal(&["pinv", RANK_TWO, "--right-inverse"], "").contains("row 3 is a combination"));
}

#[test]
fn bad_sets_are_refused_with_the_cause() {
    for (sets, cause) in [
        ("1,2", "row 2 is not zero at its turn, and has no set"),
        (
            "1;1",
            "row 2 is zero on its set at its turn; the set needs one of the columns 2,3",
        ),
        (
            "1;4",
            "a set names column 4, and the last column of coefficients is 3",
        ),
        ("1;2;3", "there are 3 sets for 2 rows"),
        ("0;1", "`0` is not a column"),
        ("some", "`some` is not a column"),
    ] {
        assert!(
            refusal(&["solve", SYSTEM, "--sets", sets], "").contains(cause),
            "{sets}"
        );
    }
}

#[test]
fn a_matrix_of_the_wrong_size_is_refused() {
    assert!(refusal(&["solve", "-"], "1\n2\n").contains("needs a column of coefficients"));
    assert!(refusal(&["pinv", "-"], &"1 ".repeat(3000)).contains("the limit is 4000000"));
    assert!(
        refusal(&["decompose", "-"], &("0 ".repeat(200) + "\n").repeat(200))
            .contains("use --no-steps")
    );
}
