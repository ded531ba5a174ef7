//! `pivotrace._native`: the library's calls, for the Python package to dress.
//!
//! Vectors cross as fractions. Reports cross as the command's JSON, whose numbers [`number`] reads.

mod answer;
#[path = "../../../src/bin/pivotrace/main.rs"]
#[expect(dead_code, reason = "the interpreter has its own `main`")]
mod command;
mod error;
mod number;
mod problem;
mod program;
mod run;
mod study;
mod work;

// The command finds its modules at the root of its crate.
use command::{Cli, exit, input, output, paths, prompt, settings, view, watch};
use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        answer::Answer,
        number::{read_value, spell},
        problem::{Problem, generate, parse, read},
        program::problem_of,
        run::{Trace, solve, trace},
        run_command,
        study::{
            Report, compare, optima, published_claims, test_claim, test_published, verify,
            verify_text,
        },
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

/// Runs the `pivotrace` command, and gives its exit status.
#[pyfunction]
fn run_command(py: Python, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| command::run(arguments) as u8)
}
