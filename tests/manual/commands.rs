//! Runs each `console` block. A line `$ …` is a command, the lines after it are its standard
//! output, and a line `...` stands for any number of lines.

use crate::common::repository;
use crate::pages;
use std::path::Path;
use std::process::{Command, Stdio};

struct Example<'a> {
    command: &'a str,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let (mut examples, mut inside): (Vec<Example>, bool) = (Vec::new(), false);
    for line in page.lines() {
        match line.strip_prefix("$ ") {
            _ if line.starts_with("```") => inside = line == "```console",
            _ if !inside => {}
            Some(command) => examples.push(Example {
                command,
                output: Vec::new(),
            }),
            None => examples
                .last_mut()
                .expect("a console block opens with a command")
                .output
                .push(line),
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

#[test]
fn every_command_shown_prints_what_is_shown() {
    let binary = Path::new(env!("CARGO_BIN_EXE_pivotrace"));
    let search_path = format!(
        "{}:{}",
        binary.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let (mut count, mut stale) = (0, Vec::new());
    for (path, text) in pages() {
        // A page's commands share a folder, since one may read what another wrote.
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(repository("examples"), folder.path().join("examples")).unwrap();
        for Example { command, output } in examples(&text) {
            let script = command.replace("cargo run -q --", "pivotrace");
            let mut shell = Command::new("sh");
            let run = shell
                .args(["-c", &script])
                .env("PATH", &search_path)
                .current_dir(&folder)
                .stdin(Stdio::null())
                .output()
                .unwrap();
            let (stdout, stderr) = (
                String::from_utf8_lossy(&run.stdout),
                String::from_utf8_lossy(&run.stderr),
            );
            if matches!(run.status.code(), None | Some(2 | 4..))
                || !matches(&output, &stdout.lines().collect::<Vec<_>>())
            {
                stale.push(format!("{}: $ {command}\n{stdout}{stderr}", path.display()));
            }
            count += 1;
        }
    }
    assert!(stale.is_empty(), "{}", stale.join("\n"));
    assert!(count > 20, "only {count} commands were found");
}
