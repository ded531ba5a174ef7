//! The subcommands, a file each. A command's help is the doc comment of its variant.

mod check;
mod claims;
mod compare;
mod completions;
mod convert;
mod eliminate;
mod generate;
mod optima;
mod solve;
mod step;
mod trace;
mod verify;

use crate::exit::{Exit, Failure};

// Only the chosen command's arguments are built, which a short run notices. They are built last, so
// a doc comment on a struct of arguments would replace the command's.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Find the exact answer, and check its certificate
    ///
    /// The default method is `auto`. Ctrl-C stops the run with status `limit`.
    Solve(Box<solve::Args>),
    /// Show every step of a method, and why it was taken
    ///
    /// The default method is `direct`.
    Trace(Box<trace::Args>),
    /// Check an answer, from `solve --json` or from anyone, against its problem
    ///
    /// Nothing is solved: the answer's certificate is held against the problem in exact arithmetic. A
    /// name that is left out is zero. `objective` and `reduced_costs` are checked if they are given.
    Check(Box<check::Args>),
    /// Check worked tableaux or a published iteration sequence, and list what is wrong
    ///
    /// A file is a problem followed by its tableaux or dictionaries, pasted as they stand, or else a
    /// transcript in TOML. A wrong value is `carried` if it follows from the values printed before it,
    /// and a `misprint` if it is a new error. The exit status is 1 if anything is wrong.
    Verify(Box<verify::Args>),
    /// Run several methods or rules on one problem, side by side
    ///
    /// Each method is run with each rule. With neither named, `primal` and the nine methods of the
    /// papers run with their own rules. One method alone runs with every rule that it has, and rules
    /// alone are those of `primal`. Limits apply to each run.
    Compare(Box<compare::Args>),
    /// Describe all optimal solutions: vertices, rays, the one of least norm, a strictly complementary
    /// pair
    ///
    /// Uniqueness, the dimension, the normal (least-norm) solution and the pair are exact whatever the
    /// caps, which limit only the list of vertices and rays.
    Optima(Box<optima::Args>),
    /// Test the papers' claims on generated problems, and search for counterexamples
    ///
    /// Each claim is reported as held or refuted; the exit status is 0 either way. A counterexample is
    /// shrunk, and printed as an LP file with the command that shows it. The result depends on the
    /// seed, the budget and the shard, and not on the number of threads.
    Claims(Box<claims::Args>),
    /// Pick the pivots yourself, at a prompt or from a pipe
    ///
    /// The default method is `primal`. Leaving before the run is over exits with status 3.
    Step(Box<step::Args>),
    /// Solve, decompose or invert a matrix by Tuniev's directing vectors
    ///
    /// Each step takes a set of a row's entries as its directing vector, and makes the other rows
    /// orthogonal to it. Single columns give Gauss's elimination, and full sets give Gram-Schmidt's.
    #[command(subcommand)]
    Eliminate(Box<eliminate::Task>),
    /// Write a known problem as LP text: a cycling example, the Klee-Minty cube, a random one
    Generate(Box<generate::Args>),
    /// Write a problem in another format, without losing a digit
    ///
    /// What the format or its usual readers cannot hold, such as 1/3 or a name with a space, is
    /// rewritten so that the optimum stays the same, with a note on stderr; or else it is refused.
    /// Nothing is rounded.
    Convert(Box<convert::Args>),
    /// Print a completion script for a shell
    Completions(Box<completions::Args>),
}

impl Command {
    pub fn run(self) -> Result<Exit, Failure> {
        match self {
            Self::Solve(args) => args.run(),
            Self::Trace(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Verify(args) => args.run(),
            Self::Compare(args) => args.run(),
            Self::Optima(args) => args.run(),
            Self::Claims(args) => args.run(),
            Self::Step(args) => args.run(),
            Self::Eliminate(task) => task.run(),
            Self::Generate(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Completions(args) => args.run(),
        }
    }
}
