//! New names for those that a format cannot hold.

use super::rewrite::Draft;
use crate::format::error::{Quoted, printable};
use crate::format::names::Namer;

/// The longest name that CPLEX and GLPK read, in bytes.
pub const PORTABLE_LENGTH: usize = 255;

impl Draft {
    /// Replaces each name that is not `allowed` by a like one in letters, digits and `_`, or else
    /// by a numbered one.
    pub fn rename(&mut self, allowed: impl Fn(&str) -> bool) {
        let clashes = self.rows.iter().any(|row| row.name == self.objective_name);
        if clashes || !self.objective_name.is_empty() && !allowed(&self.objective_name) {
            self.objective_name = self.namer.fresh("obj");
        }

        let mut cases = Vec::new();
        let mut replace = |kind: &str, letter: char, index: usize, name: &mut String| {
            if allowed(name) {
                return;
            }
            let new = like_name(name, letter, &mut self.namer, &allowed)
                .unwrap_or_else(|| self.namer.fresh(&format!("{letter}{}", index + 1)));
            cases.push(format!(
                "{kind} {} is renamed `{new}`, since the format cannot hold its name",
                Quoted(name)
            ));
            // A character takes up to four bytes.
            let old = name.chars().take(PORTABLE_LENGTH / 4);
            let old: String = old.map(printable).collect();
            self.renamings.push(format!("{kind} {new} was {old}"));
            *name = new;
        };
        for (index, variable) in self.variables.iter_mut().enumerate() {
            replace("variable", 'x', index, &mut variable.name);
        }
        for (index, row) in self.rows.iter_mut().enumerate() {
            replace("row", 'r', index, &mut row.name);
        }
        self.report(cases);
    }
}

/// A free name that is an ASCII one with `_` for its signs, and `letter` before it if need be.
fn like_name(
    name: &str,
    letter: char,
    namer: &mut Namer,
    allowed: impl Fn(&str) -> bool,
) -> Option<String> {
    if !name.is_ascii() {
        return None;
    }
    let like = name.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
    let lettered = format!("{letter}_{like}");
    for stem in [like, lettered] {
        if allowed(&stem) {
            // Its suffix may make it too long.
            let new = namer.fresh(&stem);
            if allowed(&new) {
                return Some(new);
            }
        }
    }
    None
}
