//! What writing a file does to whatever is at its path.

use crate::common::pivotrace;
use assert_cmd::assert::Assert;
use std::fs::{self, File, Permissions};
use std::io::{Read, Write};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;
use tempfile::tempdir;

/// A problem that `convert` writes just as it is.
const PROBLEM: &str = "Maximize\n gain: x\nSubject To\n cap: x <= 1\nEnd\n";

fn convert_to(path: &Path) -> Assert {
    pivotrace()
        .args(["convert", "--to", "lp", "-"])
        .arg(path)
        .write_stdin(PROBLEM)
        .assert()
}

fn old_file(path: &Path, mode: u32) {
    fs::write(path, "old").unwrap();
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

fn count_files(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn a_new_file_has_the_permissions_that_the_umask_leaves() {
    for (umask, expected) in [("022", 0o644), ("002", 0o664)] {
        let folder = tempdir().unwrap();
        let script = format!("umask {umask} && \"$0\" convert - out.lp");
        assert_cmd::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_pivotrace")])
            .current_dir(&folder)
            .write_stdin(PROBLEM)
            .assert()
            .success();
        assert_eq!(mode(&folder.path().join("out.lp")), expected);
        assert_eq!(count_files(folder.path()), 1);
    }
}

#[test]
fn a_replaced_file_keeps_its_permissions() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out.lp");
    for kept in [0o600, 0o666, 0o750] {
        old_file(&path, kept);
        convert_to(&path).success();
        assert_eq!(fs::read_to_string(&path).unwrap(), PROBLEM);
        assert_eq!(mode(&path), kept);
    }
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out.lp");
    old_file(&path, 0o444);
    let message = format!(
        "error: cannot write {}: permission denied\n",
        path.display()
    );
    convert_to(&path).code(2).stderr(message);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn a_link_stays_and_its_file_is_replaced() {
    let folder = tempdir().unwrap();
    let link = folder.path().join("link.lp");
    let target = folder.path().join("target.lp");
    old_file(&target, 0o640);
    symlink("target.lp", &link).unwrap();
    convert_to(&link).success();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&target).unwrap(), PROBLEM);
    assert_eq!(mode(&target), 0o640);
}

#[test]
fn a_pipe_is_written_to_and_not_replaced() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("pipe");
    assert!(
        Command::new("mkfifo")
            .arg(&path)
            .status()
            .unwrap()
            .success()
    );

    // Holding both ends, and adding a last byte, keeps every call from waiting.
    let mut pipe = File::options().read(true).write(true).open(&path).unwrap();
    convert_to(&path).success();
    pipe.write_all(b".").unwrap();
    let mut received = [0; 512];
    let length = pipe.read(&mut received).unwrap();

    assert_eq!(&received[..length], format!("{PROBLEM}.").as_bytes());
    assert!(fs::metadata(&path).unwrap().file_type().is_fifo());
}

#[test]
fn a_missing_folder_is_reported_under_the_name_that_was_given() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("missing/out.lp");
    let cause = File::create(&path).unwrap_err();
    let message = format!("error: cannot write {}: {cause}\n", path.display());
    convert_to(&path).code(2).stderr(message);
}

#[test]
fn a_failed_run_leaves_the_old_file_and_no_draft() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("trace.txt");
    old_file(&path, 0o644);
    pivotrace()
        .args([
            "trace",
            "-",
            "--method",
            "primal",
            "--pivots",
            "x:cap,x:cap",
            "-o",
        ])
        .arg(&path)
        .write_stdin(PROBLEM)
        .assert()
        .code(2);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(count_files(folder.path()), 1);
}
