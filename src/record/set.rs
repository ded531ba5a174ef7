//! A set of variables, and the reading of one that a user has typed.

use crate::model::{Phrase, Spoken, Var};
use rustc_hash::FxHashMap;
use std::fmt;
use std::ops::Deref;

/// Variables in the order of their ids. It is shown with `+` between their names.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Set(Vec<Var>);

impl Set {
    /// The member of a set that has one alone.
    pub fn only(&self) -> Option<&Var> {
        match self.0.as_slice() {
            [only] => Some(only),
            _ => None,
        }
    }

    /// Whether `text` has the members' names, in any order, with `+` between them.
    pub fn is_written(&self, text: &str) -> bool {
        match self.0.as_slice() {
            [] => text.is_empty(),
            [only] => only.is_called(text),
            members => self.to_string() == text || Self::read(text, members).as_ref() == Some(self),
        }
    }

    /// The set that `text` names: one of `variables`, or else several with `+` between them.
    pub fn read(text: &str, variables: &[Var]) -> Option<Self> {
        let known: FxHashMap<&str, &Var> =
            variables.iter().map(|it| (it.name.as_str(), it)).collect();
        if let Some(&variable) = known.get(text) {
            return Some(variable.into());
        }
        // A name may itself hold a `+`, so every way to cut the text is followed. `cuts` has the
        // places where a name can begin, each with the cut before it and the name between them.
        let most_pieces = known.keys().map(|name| name.split('+').count()).max()?;
        let ends = text
            .match_indices('+')
            .map(|(at, _)| at)
            .chain([text.len()]);
        let mut cuts: Vec<Cut> = vec![Cut { at: 0, after: None }];
        for end in ends {
            let recent = cuts.len().saturating_sub(most_pieces)..cuts.len();
            let after = recent.rev().find_map(|cut| {
                let piece = &text[cuts[cut].at..end];
                let variable = known.get(piece).or(known.get(piece.trim()))?;
                Some((cut, *variable))
            });
            if after.is_some() {
                cuts.push(Cut { at: end + 1, after });
            }
        }

        let mut cut = cuts.last().filter(|last| last.at > text.len())?;
        let mut members = Vec::new();
        while let Some((before, variable)) = cut.after {
            members.push(variable.clone());
            cut = &cuts[before];
        }
        let set = Self::from_iter(members);
        set.is_sorted_by(|a, b| a < b).then_some(set)
    }
}

struct Cut<'v> {
    at: usize,
    after: Option<(usize, &'v Var)>,
}

impl From<&Var> for Set {
    fn from(variable: &Var) -> Self {
        Self(vec![variable.clone()])
    }
}

impl FromIterator<Var> for Set {
    fn from_iter<I: IntoIterator<Item = Var>>(members: I) -> Self {
        let mut members = Vec::from_iter(members);
        members.sort_unstable();
        Self(members)
    }
}

impl Deref for Set {
    type Target = [Var];

    fn deref(&self) -> &[Var] {
        &self.0
    }
}

impl Spoken for Set {
    fn phrase(&self) -> Phrase {
        Phrase::joined(self.iter(), "+")
    }
}

impl fmt::Display for Set {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.phrase().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Name;

    #[test]
    fn a_text_is_read_as_one_name_before_it_is_read_as_several() {
        let variables = Var::numbered(0, ["a", "b", "a+b", "x+", "c"].map(Name::from));
        let ids =
            |text| Set::read(text, &variables).map(|set| set.iter().map(|it| it.id).collect());
        assert_eq!(ids("a+b"), Some(vec![2]));
        assert_eq!(ids("b + a"), Some(vec![0, 1]));
        assert_eq!(ids("x++c"), Some(vec![3, 4]));
        assert_eq!(ids("c+x+"), Some(vec![3, 4]));
        for unknown in ["", "a+", "a+a", "a+d", "x"] {
            assert_eq!(ids(unknown), None, "{unknown}");
        }
        assert!(!Set::from(&variables[2]).is_written("b+a"));
    }
}
