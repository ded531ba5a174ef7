//! The words that begin the sections of an LP file. None is reserved: a variable may be named `st` or `end`.

use super::scanner::Scanner;
use crate::format::text::{is_minus, is_one_of};
use crate::format::words;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Objective,
    Rows,
    Bounds,
    General,
    Binary,
    End,
    /// A section that is refused unless it is empty, with what it holds.
    Unsupported(&'static str),
}

const SEMI_CONTINUOUS: Section = Section::Unsupported("semi-continuous variables");

const WORDS: &[(&[&str], Section)] = &[
    (&["st", "s.t.", "st.", "s.t"], Section::Rows),
    (&["bounds", "bound"], Section::Bounds),
    (
        &["general", "generals", "gen", "integer", "integers", "int"],
        Section::General,
    ),
    (&["binary", "binaries", "bin"], Section::Binary),
    (&["end"], Section::End),
    (&["semi", "semis"], SEMI_CONTINUOUS),
    (
        &["sos", "sos1", "sos2"],
        Section::Unsupported("special ordered sets (SOS)"),
    ),
    (
        &["pwl", "pwlobj"],
        Section::Unsupported("piecewise-linear functions"),
    ),
];

const PHRASES: &[(&str, &str, Section)] = &[
    ("subject", "to", Section::Rows),
    ("such", "that", Section::Rows),
    ("lazy", "constraints", Section::Rows),
    ("user", "cuts", Section::Unsupported("user cuts")),
    (
        "general",
        "constraints",
        Section::Unsupported("general constraints"),
    ),
    ("semi", "continuous", SEMI_CONTINUOUS),
];

/// Whether some reader may take a name for a keyword.
pub fn is_reserved(name: &str) -> bool {
    WORDS.iter().any(|(words, _)| is_one_of(name, words))
        || is_one_of(name, &["subject", "such", "free", "problem", "prob", "nan"])
        || words::sense(name).is_some()
        || words::is_infinity(name)
}

impl Section {
    /// The section that begins at the cursor, within this one, and the cursor after its keyword.
    pub fn next<'a>(
        self,
        at: Scanner<'a>,
        is_variable: impl Fn(&str) -> bool,
    ) -> Option<(Self, Scanner<'a>)> {
        let mut after = at;
        let word = after.name()?;
        if let Some(&(_, second, section)) = PHRASES
            .iter()
            .find(|(first, ..)| word.eq_ignore_ascii_case(first))
        {
            let mut after = after;
            if section == SEMI_CONTINUOUS {
                after.signs();
            }
            if !after.is_on_new_line()
                && after
                    .name()
                    .is_some_and(|word| word.eq_ignore_ascii_case(second))
            {
                after.symbol(&[':']);
                return Some((section, after));
            }
        }
        let &(_, section) = WORDS.iter().find(|(words, _)| is_one_of(word, words))?;
        let has_colon = after.symbol(&[':']);
        let is_keyword = match (self, section) {
            (Self::Objective, Self::Rows) => true,
            (_, Self::Rows) => false,
            // In a list of names, a variable's name is a keyword only at the very start of a line.
            (Self::General | Self::Binary, _) if is_variable(word) => {
                at.gap().ends_with(['\n', '\r']) || after.is_done()
            }
            _ if after.is_on_new_line() => !is_variable(word) || { after }.relation().is_none(),
            _ => {
                let is_operand = after
                    .rest()
                    .starts_with(|next| next == '+' || is_minus(next))
                    || { after }.relation().is_some()
                    || after.peek().eq_ignore_ascii_case("free");
                !has_colon && !is_operand
            }
        };
        is_keyword.then_some((section, after))
    }
}
