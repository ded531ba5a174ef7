//! `pivotrace completions`.

use crate::exit::{Exit, Failure};
use crate::output::Output;
use clap::CommandFactory;
use std::io::Write;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  pivotrace completions bash > ~/.local/share/bash-completion/completions/pivotrace"
)]
pub struct Args {
    /// The shell that will read the script
    shell: clap_complete::Shell,
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut crate::Cli::command(),
            "pivotrace",
            &mut script,
        );
        let mut output = Output::stdout();
        output.write_all(&script)?;
        output.finish()?;
        Ok(Exit::Success)
    }
}
