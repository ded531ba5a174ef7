//! The README, the docs and the help say what the command does.

#[path = "../common/mod.rs"]
mod common;

#[cfg(unix)]
mod commands;
mod help;
mod links;

use std::fs;
use std::path::PathBuf;

/// The README and every page under docs/, with its text.
fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(common::repository("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> = docs
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .collect();
    paths.sort();
    paths.insert(0, common::repository("README.md"));
    paths
        .into_iter()
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}
