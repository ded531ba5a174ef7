//! `pivotrace generate`: its list, its spellings and its refusals.

use crate::common::pivotrace;
use pivotrace::study::generate::Family;

fn printed(arguments: &[&str]) -> String {
    String::from_utf8(pivotrace().arg("generate").args(arguments).unwrap().stdout).unwrap()
}

#[test]
fn with_no_family_it_lists_them_all() {
    let list = printed(&[]);
    assert_eq!(list, printed(&["--list"]));
    let json: serde_json::Value = serde_json::from_str(&printed(&["--json"])).unwrap();
    for (index, family) in Family::ALL.iter().enumerate() {
        assert!(list.lines().nth(index).unwrap().starts_with(family.name()));
        assert_eq!(json["families"][index]["name"], family.name());
    }
}

#[test]
fn the_list_warns_of_the_options_that_it_has_no_use_for() {
    for (arguments, warning) in [
        ("--list", ""),
        (
            "--list --seed 3",
            "warning: --seed has no effect on the list of families\n",
        ),
        (
            "--json --dual",
            "warning: --dual has no effect on the list of families\n",
        ),
    ] {
        let arguments: Vec<&str> = arguments.split(' ').collect();
        let run = pivotrace().arg("generate").args(&arguments).assert();
        run.success()
            .stdout(printed(&arguments[..1]))
            .stderr(warning);
    }
    let seeded = ["generate", "random", "--seed", "3", "--dual"];
    pivotrace().args(seeded).assert().success().stderr("");
}

#[test]
fn the_dual_has_two_spellings_which_cancel() {
    assert_eq!(
        printed(&["klee-minty", "4", "--dual"]),
        printed(&["dual-klee-minty", "4"])
    );
    assert_eq!(printed(&["dual-kuhn", "--dual"]), printed(&["kuhn"]));
}

#[test]
fn a_bad_request_is_refused_with_its_cause_and_leaves_the_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("kept.lp");
    std::fs::write(&file, "kept").unwrap();
    let refusals = [
        ("klee-minty 501", "limit of 500"),
        ("dual-klee-minty 1000000000", "limit of 500"),
        ("transportation 99999999999999999999999", "limit of 1000000"),
        ("hilbert 0", "from 1 to"),
        ("random x", "whole number"),
        ("beale 3", "takes no size"),
        ("hilbert --seed 2", "takes no seed"),
        ("bale", "choose from: beale, "),
    ];
    for (request, cause) in refusals {
        let run = pivotrace()
            .arg("generate")
            .args(request.split(' '))
            .arg("-o")
            .arg(&file)
            .assert()
            .code(2);
        let message = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
        assert!(message.contains(cause), "{request}: {message}");
    }
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "kept");
}
