//! New names for those that a format cannot hold.

use super::rewrite::Draft;
use crate::format::error::{Quoted, printable};

/// The longest name that CPLEX and GLPK read, in bytes.
pub const PORTABLE_LENGTH: usize = 255;

impl Draft {
    /// Replaces each name that is not `allowed` by a like one in letters, digits and `_`, or else by a numbered one.
    pub fn rename(&mut self, allowed: impl Fn(&str) -> bool) {
        let clashes = self.rows.iter().any(|row| row.name == self.objective_name);
        if clashes || !self.objective_name.is_empty() && !allowed(&self.objective_name) {
            self.objective_name = self.namer.fresh("obj");
        }
        let variables = self
            .variables
            .iter_mut()
            .enumerate()
            .map(|(index, it)| ("variable", 'x', index, &mut it.name));
        let rows = self
            .rows
            .iter_mut()
            .enumerate()
            .map(|(index, it)| ("row", 'r', index, &mut it.name));
        let mut cases = Vec::new();
        for (kind, letter, index, name) in variables.chain(rows).filter(|(.., name)| !allowed(name))
        {
            let like = name.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
            let stems = [like.clone(), format!("{letter}_{like}")];
            let stems = stems.iter().filter(|stem| name.is_ascii() && allowed(stem));
            let new = stems
                .map(|stem| self.namer.fresh(stem))
                .find(|new| allowed(new));
            let new = new.unwrap_or_else(|| self.namer.fresh(&format!("{letter}{}", index + 1)));
            cases.push(format!(
                "{kind} {} is renamed `{new}`, since the format cannot hold its name",
                Quoted(name)
            ));
            let old: String = name
                .chars()
                .take(PORTABLE_LENGTH / 4)
                .map(printable)
                .collect();
            self.renamings.push(format!("{kind} {new} was {old}"));
            *name = new;
        }
        self.report(cases);
    }
}
