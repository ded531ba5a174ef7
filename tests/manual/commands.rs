//! Runs each `console` block. A line `$ …` is a command, the lines after it are its standard
//! output, and a line `...` stands for any number of lines. The exit status must be 0, unless the
//! block goes on to show another with `$ echo $?`.

use crate::common::repository;
use crate::pages;
use assert_cmd::Command;
use std::path::Path;

struct Example<'a> {
    command: &'a str,
    output: Vec<&'a str>,
    status: i32,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        let mut block = lines.by_ref().take_while(|line| *line != "```");
        while let Some(line) = block.next() {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some("echo $?"), Some(last)) => {
                    last.status = block.next().unwrap().parse().unwrap()
                }
                (Some(command), _) => examples.push(Example {
                    command,
                    output: Vec::new(),
                    status: 0,
                }),
                (None, last) => last
                    .expect("a block opens with a command")
                    .output
                    .push(line),
            }
        }
    }
    examples
}

fn matches(shown: &[&str], real: &[&str]) -> bool {
    match shown.split_first() {
        None => real.iter().all(|line| line.is_empty()),
        Some((&"...", rest)) => (0..=real.len()).any(|skipped| matches(rest, &real[skipped..])),
        Some((line, rest)) => {
            real.first()
                .is_some_and(|first| first.trim_end() == line.trim_end())
                && matches(rest, &real[1..])
        }
    }
}

/// Runs an example, and says how it differs from what is shown.
///
/// A shell reports only the last status of a pipeline, so the stages are run one after the other.
/// All but the last must succeed.
fn check(example: &Example, folder: &Path) -> Result<(), String> {
    let binary = Path::new(env!("CARGO_BIN_EXE_pivotrace"));
    let inherited = std::env::var("PATH").unwrap();
    let search_path = format!("{}:{inherited}", binary.parent().unwrap().display());

    let mut piped = Vec::new();
    let mut stages = example.command.split(" | ").peekable();
    while let Some(stage) = stages.next() {
        let run = Command::new("sh")
            .args(["-e", "-c", &stage.replace("cargo run -q --", "pivotrace")])
            .env("PATH", &search_path)
            .current_dir(folder)
            .write_stdin(piped)
            .output()
            .unwrap();
        let expected = if stages.peek().is_some() {
            0
        } else {
            example.status
        };
        if run.status.code() != Some(expected) {
            let stderr = String::from_utf8_lossy(&run.stderr);
            return Err(format!(
                "`{stage}` has {}, not {expected}\n{stderr}",
                run.status
            ));
        }
        piped = run.stdout;
    }

    let stdout = String::from_utf8(piped).unwrap();
    if matches(&example.output, &stdout.lines().collect::<Vec<_>>()) {
        Ok(())
    } else {
        Err(stdout)
    }
}

#[test]
fn every_command_shown_prints_what_is_shown_and_ends_as_shown() {
    let mut count = 0;
    let mut stale = Vec::new();
    for (path, text) in pages() {
        // A page's commands share a folder, since one may read what another wrote.
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(repository("examples"), folder.path().join("examples")).unwrap();
        for example in examples(&text) {
            if let Err(found) = check(&example, folder.path()) {
                stale.push(format!(
                    "{}: $ {}\n{found}",
                    path.display(),
                    example.command
                ));
            }
            count += 1;
        }
    }
    assert!(stale.is_empty(), "{}", stale.join("\n"));
    assert!(count > 20, "only {count} commands were found");
}

#[test]
fn a_block_passes_with_the_one_right_status_and_output_alone() {
    for (block, passes) in [
        ("$ echo a | cat\na", true),
        ("$ echo a | cat\nb", false),
        ("$ exit 3\n$ echo $?\n3", true),
        ("$ exit 3", false),
        ("$ exit 1\n$ echo $?\n3", false),
        ("$ exit 0\n$ echo $?\n3", false),
        ("$ exit 1 | cat", false),
    ] {
        let page = format!("```console\n{block}\n```");
        let result = check(&examples(&page)[0], &repository(""));
        assert_eq!(result.is_ok(), passes, "{block}");
    }
}
