//! The `pivotrace` command: a thin layer over the library. The Python package has it as a module.

mod commands;
mod diagnostic;
pub(crate) mod exit;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod paths;
pub(crate) mod prompt;
pub(crate) mod settings;
pub(crate) mod view;
pub(crate) mod watch;

use clap::Parser;
use std::ffi::OsString;
use std::process::ExitCode;

/// An exact linear-programming solver that shows every step and proves every answer.
#[derive(Parser)]
#[command(name = "pivotrace", version, max_term_width = 100, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Example:
  pivotrace generate beale | pivotrace trace - --method primal

Exit status:
  0  a proven answer, or a check that passed
  1  a check found something wrong
  2  bad usage or input
  3  stopped with no answer (cycling, or a limit)";

/// Runs the command line that begins with the program's name.
pub(crate) fn run(arguments: impl IntoIterator<Item = OsString>) -> exit::Exit {
    let command = Cli::parse_from(arguments).command;
    command.run().unwrap_or_else(exit::Failure::report)
}

/// Each phase of a solve frees much of what the next one asks for again. glibc gives such memory
/// back to the system, unless a block as large has been freed before; it looks at up to 32 MiB.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
}

fn main() -> ExitCode {
    keep_freed_memory();
    run(std::env::args_os()).into()
}
