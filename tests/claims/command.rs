//! `pivotrace claims`.

use crate::common::pivotrace;
use serde_json::Value;

fn stdout(arguments: &str) -> String {
    let run = pivotrace()
        .arg("claims")
        .args(arguments.split(' '))
        .assert()
        .success()
        .stderr("");
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn names(arguments: &str) -> Vec<String> {
    let list: Value = serde_json::from_str(&stdout(&format!("{arguments} --list --json"))).unwrap();
    list["claims"]
        .as_array()
        .unwrap()
        .iter()
        .map(|claim| claim["name"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    let run = |threads| {
        stdout(&format!(
            "kustova-unbounded sviridenko-statement-2-greatest --budget 60 --threads {threads}"
        ))
    };
    let alone = run(1);
    assert!(alone.contains("kustova-unbounded: refuted by"), "{alone}");
    assert_eq!(alone, run(5));
}

#[test]
fn a_name_selects_one_claim_and_its_first_words_select_several() {
    assert_eq!(names("sviridenko-statement-2"), ["sviridenko-statement-2"]);
    assert_eq!(
        names("Kustova-Lemma"),
        [1, 2, 3, 4].map(|lemma| format!("kustova-lemma-{lemma}"))
    );
}

#[test]
fn bad_arguments_are_refused_with_their_cause() {
    let refusals = [
        (
            "fermat",
            "there is no claim `fermat`; choose from: sviridenko-statement-1",
        ),
        ("--shard 0/4", "from 1 to N"),
        ("--budget 0", "--budget"),
        ("--out Cargo.toml", "cannot create Cargo.toml"),
    ];
    for (arguments, cause) in refusals {
        let run = pivotrace()
            .arg("claims")
            .args(arguments.split(' '))
            .assert()
            .code(2)
            .stdout("");
        assert!(
            String::from_utf8_lossy(&run.get_output().stderr).contains(cause),
            "{arguments}"
        );
    }
}

#[test]
fn nothing_is_written_unless_asked() {
    let folder = tempfile::tempdir().unwrap();
    let run = pivotrace()
        .current_dir(&folder)
        .args(["claims", "kustova-unbounded", "--budget", "60"])
        .assert()
        .success();
    assert!(String::from_utf8_lossy(&run.get_output().stdout).contains("Subject To"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn each_written_counterexample_is_shown_by_its_command() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = "claims sviridenko-no-cycling kustova-unbounded tuniev-plans --budget 40 --shard 1/2 --out found --json";
    let run = pivotrace()
        .current_dir(&folder)
        .args(arguments.split(' '))
        .assert()
        .success();
    let document: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert_eq!(document["schema"], 1);
    assert_eq!(
        document["claims"][0]["counterexample"]["file"],
        "found/sviridenko-no-cycling-1-of-2.lp"
    );
    for (index, status) in ["cycling", "refuted", "optimal"].into_iter().enumerate() {
        let commands = document["claims"][index]["counterexample"]["commands"]
            .as_array()
            .unwrap();
        assert!(!commands.is_empty());
        for command in commands {
            let arguments = command
                .as_str()
                .unwrap()
                .split(' ')
                .skip(1)
                .chain(["--format", "json"]);
            let output = pivotrace()
                .current_dir(&folder)
                .args(arguments)
                .output()
                .unwrap();
            assert_eq!(
                serde_json::from_slice::<Value>(&output.stdout).unwrap()["result"]["status"],
                status,
                "{command}"
            );
        }
    }
}
