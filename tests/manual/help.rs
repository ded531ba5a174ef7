//! Help, completions and the manners of a command-line program.

use crate::common::{pivotrace, repository};

fn stdout(arguments: &[&str]) -> String {
    String::from_utf8(
        pivotrace()
            .args(arguments)
            .assert()
            .success()
            .get_output()
            .stdout
            .clone(),
    )
    .unwrap()
}

fn commands() -> Vec<String> {
    let help = stdout(&["--help"]);
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    names
        .filter(|name| *name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_command_has_an_example_in_its_help_and_a_place_in_the_readme() {
    let (commands, readme) = (
        commands(),
        std::fs::read_to_string(repository("README.md")).unwrap(),
    );
    assert_eq!(commands.len(), 12);
    for command in commands {
        let help = stdout(&[&command, "--help"]);
        let (_, examples) = help
            .rsplit_once("Example")
            .unwrap_or_else(|| panic!("`{command}` has no example"));
        assert!(examples.contains(&format!("pivotrace {command}")), "{help}");
        assert!(
            readme.contains(&format!("`{command}")),
            "`{command}` is not in the README"
        );
    }
}

#[test]
fn completions_know_the_commands_and_the_methods() {
    for shell in ["bash", "zsh", "fish"] {
        let script = stdout(&["completions", shell]);
        assert!(
            script.contains("eliminate") && script.contains("direct-revised"),
            "{shell}"
        );
    }
}

#[test]
fn nothing_is_coloured_away_from_a_terminal() {
    for arguments in [
        &["--help"][..],
        &["solve", "--no-such-flag"],
        &["solve", "Cargo.toml"],
        &["trace", "examples/problems/sviridenko-3.lp"],
    ] {
        let output = pivotrace()
            .args(arguments)
            .env_remove("CLICOLOR_FORCE")
            .env_remove("FORCE_COLOR")
            .output()
            .unwrap();
        let written = [output.stdout, output.stderr].concat();
        assert!(
            !written.is_empty() && !written.contains(&0x1B),
            "{arguments:?}"
        );
    }
}

#[test]
fn each_command_s_help_begins_with_its_summary_in_the_list() {
    let on_one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let list = on_one_line(&stdout(&["--help"]));
    for command in commands() {
        let help = stdout(&[&command, "-h"]);
        let summary = on_one_line(help.split_once("\n\n").unwrap().0);
        assert!(list.contains(&format!("{command} {summary}")), "{summary}");
    }
}
