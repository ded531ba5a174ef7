//! Names for the variables that a method adds to the user's.

use super::Problem;
use rustc_hash::FxHashSet;

/// The names in use, so that a new one can be told apart from them.
#[derive(Debug, Clone)]
pub(crate) struct Names(FxHashSet<String>);

impl Names {
    /// The names of the problem's variables and slacks, and the slacks' names by row. A slack is
    /// named after its row, with primes added if a variable has that name.
    pub fn with_slacks(problem: &Problem) -> (Self, Vec<String>) {
        let mut names = Self(
            problem
                .variables()
                .iter()
                .map(|variable| variable.name.clone())
                .collect(),
        );
        let own: Vec<bool> = problem
            .rows()
            .iter()
            .map(|row| names.0.insert(row.name.clone()))
            .collect();
        let rows = problem.rows().iter().zip(own);
        let slacks = rows
            .map(|(row, own)| {
                if own {
                    row.name.clone()
                } else {
                    names.fresh(&row.name)
                }
            })
            .collect();
        (names, slacks)
    }

    /// Takes `wanted`, with as many primes added as make it new.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.0.insert(name.clone()) {
            name.push('\'');
        }
        name
    }
}
