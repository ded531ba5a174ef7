//! An option is obeyed or refused, or else a warning says that it has no effect.

use crate::support::{BEALE, run};

#[test]
fn an_option_with_nothing_to_do_is_named_once_and_changes_nothing() {
    let cases = [
        (
            "solve -m primal --rule bland",
            "--ties last",
            "tie-break `last`",
        ),
        (
            "solve -m malkov --rule lexicographic",
            "--ties first",
            "tie-break `first`",
        ),
        (
            "solve -m tuniev --rule dantzig",
            "--set-limit 2",
            "set limit",
        ),
        ("trace -m primal", "--multipliers", "--multipliers"),
        ("trace --json", "--layout tableau", "--layout"),
        ("trace --brief", "--layout tableau", "--layout"),
        ("step --brief", "--layout tableau", "--layout"),
        (
            "compare -m primal,malkov --rule bland",
            "--ties last",
            "tie-break `last`",
        ),
        ("compare -m primal", "--field num", "--field"),
    ];
    for (command, option, named) in cases {
        let without = run(&format!("{command} {BEALE}"), "");
        let with = run(&format!("{command} {BEALE} {option}"), "");
        assert_eq!(without.err, "", "{command}");
        assert_eq!(with.err.lines().count(), 1, "{command}: {}", with.err);
        assert!(with.err.starts_with("warning: "), "{}", with.err);
        assert!(
            with.err.contains(named) && with.err.contains("has no effect"),
            "{}",
            with.err
        );
        assert_eq!(
            (with.status, with.out),
            (without.status, without.out),
            "{command}"
        );
    }
}

#[test]
fn an_option_that_is_obeyed_brings_no_warning() {
    for (command, option) in [
        ("trace -m primal --brief", "--ties last"),
        ("trace -m malkov", "--multipliers"),
        ("trace", "--layout tableau"),
    ] {
        let without = run(&format!("{command} {BEALE}"), "");
        let with = run(&format!("{command} {BEALE} {option}"), "");
        assert_eq!(with.err, "", "{command}");
        assert_ne!(with.out, without.out, "{command}");
    }
    let square = "max x + y\nst\n a: x <= 1\n b: y <= 1\nend";
    assert_eq!(run("solve - -m tuniev --set-limit 1", square).err, "");
}

#[test]
fn a_trace_warns_of_a_variable_named_like_the_method_s_symbol() {
    let problem = "max\n M\nst\n a: M <= 3\nend";
    assert!(
        run("trace - -m dual", problem)
            .err
            .contains("the problem has its own M")
    );
    assert_eq!(run("trace - -m primal", problem).err, "");
}
