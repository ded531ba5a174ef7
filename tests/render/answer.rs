//! `solve` as text: its flags, its files and its exit status.

use crate::support::{BEALE, assert_says, run};
use std::fs;

const LONG: &str = "max x\nst\n r: 875 x <= 406659\nend";

#[test]
fn an_optimum_is_shown_with_its_duals_on_request() {
    let plain = run(&format!("solve {BEALE} --method direct"), "");
    assert_eq!((plain.status, plain.err.as_str()), (0, ""));
    assert_says(&plain.out, "status: optimal objective: -1/20");
    assert_says(&plain.out, "variable value x1 1/25 x2 0 x3 1 x4 0");
    assert!(!plain.out.contains("dual"));
    let duals = run(&format!("solve {BEALE} --duals"), "").out;
    assert_says(
        &duals,
        "x2 0 15 x3 1 0 x4 0 21/2 row dual value s1 0 s2 -3/2 s3 -1/20",
    );
}

#[test]
fn a_long_fraction_is_whole_with_a_decimal_beside_it() {
    assert_says(
        &run("solve -", LONG).out,
        "objective: 406659/875 ≈ 464.7531429",
    );
    assert_says(
        &run("solve - --decimals 2", LONG).out,
        "x 406659/875 ≈ 464.75",
    );
    assert_says(
        &run(&format!("solve {BEALE} --decimals 3"), "").out,
        "objective: -1/20 = -0.050",
    );
    let huge = run("solve -", "max x\nst\n r: 3 x <= 1e400\nend").out;
    assert_says(
        &huge,
        &format!("objective: 1{}/3 ≈ 3.333333333e399", "0".repeat(400)),
    );
}

#[test]
fn a_long_list_leaves_out_its_zeros() {
    let costs: Vec<String> = (1..=30).map(|j| format!("{j} x{j}")).collect();
    let out = run(
        "solve -",
        &format!("min {}\nst\n r: x7 + x9 >= 2\nend", costs.join(" + ")),
    )
    .out;
    assert_says(&out, "variable value x7 2 Every other variable has 0.");
}

#[test]
fn each_other_outcome_is_explained() {
    let cases = [
        (
            "solve -",
            "min x\nst\n r: x <= -1\nend",
            0,
            "No point is feasible: these multiples of the rows",
        ),
        (
            "solve -",
            "max x\nst\n r: x >= 1\nend",
            0,
            "variable point ray",
        ),
        (
            "solve -",
            "min x\nst\nbounds\n 3 <= x <= 2\nend",
            0,
            "variable x has the lower bound 3, above its upper bound 2",
        ),
        (
            &format!("solve {BEALE} -m primal --as-published"),
            "",
            3,
            "returns after step 6: a cycle of 6 steps",
        ),
        (
            &format!("solve {BEALE} -m primal --max-iterations 2"),
            "",
            3,
            "it reached the limit on iterations",
        ),
        (
            &format!("solve {BEALE} -m primal --time-limit 0"),
            "",
            3,
            "its time ran out",
        ),
    ];
    for (arguments, input, status, phrase) in cases {
        let ran = run(arguments, input);
        assert_says(&ran.out, phrase);
        assert_eq!(ran.status, status, "{arguments}");
    }
}

#[test]
fn a_refutation_shows_its_reason_and_the_truth() {
    let arguments = "solve examples/problems/kustova-dropped-row.lp -m kustova --as-published";
    let ran = run(arguments, "");
    assert_says(&ran.out, "status: refuted");
    assert_says(
        &ran.out,
        "below its lower bound 1. variable claimed x1 2/3 x2 4/3 x3 4/3 The true status is optimal.",
    );
    assert_says(
        &ran.out,
        "The optimal value is 4. variable value x1 1 x2 2 x3 2",
    );
    assert_eq!(ran.status, 1);
    let answer = run(&format!("{arguments} --json"), "").json();
    assert_eq!(
        [
            &answer["claimed"],
            &answer["point"]["x1"],
            &answer["truth"]["objective"]
        ],
        ["optimal", "2/3", "4"]
    );
}

#[test]
fn times_go_to_standard_error() {
    let (plain, timed) = (
        run(&format!("solve {BEALE}"), ""),
        run(&format!("solve {BEALE} --stats"), ""),
    );
    assert_eq!(plain.out, timed.out);
    let names: Vec<&str> = timed
        .err
        .lines()
        .map(|line| line.split("  ").next().unwrap())
        .collect();
    assert_eq!(
        (names[0], &names[names.len() - 2..]),
        ("reading", &["printing", "total"][..])
    );
    assert!(names.contains(&"certificate"), "{names:?}");
}

#[test]
fn a_written_basis_starts_a_run_at_its_end() {
    let folder = tempfile::tempdir().unwrap();
    let basis = folder.path().join("beale.bas").display().to_string();
    assert_eq!(
        run(&format!("solve {BEALE} --write-basis {basis}"), "").status,
        0
    );
    let warm = run(
        &format!("solve {BEALE} -m primal --read-basis {basis} --json"),
        "",
    )
    .json();
    assert_eq!(
        (warm["objective"].as_str(), warm["iterations"].as_u64()),
        (Some("-1/20"), Some(0))
    );

    let before = fs::read(&basis).unwrap();
    let stopped = run(
        &format!("solve {BEALE} -m primal --max-iterations 1 --write-basis {basis}"),
        "",
    );
    assert_says(&stopped.err, "the run did not end on a basis");
    assert_eq!(fs::read(&basis).unwrap(), before);
}

/// x = b/875 stays feasible for b from 0 up, and optimal for a cost from 0 up.
#[test]
fn ranges_and_a_vipr_proof_come_with_an_optimum_alone() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof.vipr");
    let arguments = format!("solve - --ranges --vipr {}", proof.display());
    let unbounded = run(&arguments, "max x\nst\n r: x >= 1\nend");
    assert_says(&unbounded.err, "sensitivity ranges need an optimal basis");
    assert_says(&unbounded.err, "proof.vipr is not written");
    assert!(unbounded.status == 0 && !proof.exists());

    let ranges = &run(&format!("{arguments} --json"), LONG).json()["ranges"];
    assert_eq!(
        [&ranges["costs"][0]["lower"], &ranges["rhs"][0]["rate"]],
        ["0", "1/875"]
    );
    assert_says(
        &fs::read_to_string(proof).unwrap(),
        "RTP range 406659/875 406659/875",
    );
    assert_says(&run("solve - --ranges", LONG).out, "x basic 1 0");
}

#[test]
fn no_output_replaces_the_problem() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long.lp").display().to_string();
    fs::write(&path, LONG).unwrap();
    for command in ["solve --write-basis", "trace -o", "compare -o", "step -o"] {
        let ran = run(&format!("{command} {path} {path}"), "");
        assert_says(&ran.err, "it is the problem's own file");
        assert_eq!(
            (ran.status, fs::read_to_string(&path).unwrap().as_str()),
            (2, LONG)
        );
    }
}

/// The 40-cube takes 2⁴⁰ − 1 steps, and the first line of its trace shows that the run has begun.
#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_run_with_status_limit() {
    use std::io::{BufRead, BufReader, Read, Write};
    use std::process::{Command, Stdio};

    let mut child = Command::new(env!("CARGO_BIN_EXE_pivotrace"))
        .args(["trace", "-", "--method", "primal", "--brief", "--json"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(run("generate klee-minty 40", "").out.as_bytes())
        .unwrap();
    let (mut reader, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    reader.read_line(&mut text).unwrap();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    reader.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    let result = &serde_json::from_str::<serde_json::Value>(&text).unwrap()["result"];
    assert_eq!(
        (result["status"].as_str(), result["limit"].as_str()),
        (Some("limit"), Some("cancelled"))
    );
}
