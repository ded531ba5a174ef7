//! The words that begin the sections of an LP file. None is reserved: a variable may be named `st`
//! or `end`.

use super::scanner::Scanner;
use crate::format::text::{is_minus, is_one_of};
use crate::format::words;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LpSection {
    Objective,
    Rows,
    Bounds,
    General,
    Binary,
    End,
    /// A section that is refused unless it is empty, with what it holds.
    Unsupported(&'static str),
}

const SEMI_CONTINUOUS: LpSection = LpSection::Unsupported("semi-continuous variables");

const WORDS: &[(&[&str], LpSection)] = &[
    (&["st", "s.t.", "st.", "s.t"], LpSection::Rows),
    (&["bounds", "bound"], LpSection::Bounds),
    (
        &["general", "generals", "gen", "integer", "integers", "int"],
        LpSection::General,
    ),
    (&["binary", "binaries", "bin"], LpSection::Binary),
    (&["end"], LpSection::End),
    (&["semi", "semis"], SEMI_CONTINUOUS),
    (
        &["sos", "sos1", "sos2"],
        LpSection::Unsupported("special ordered sets (SOS)"),
    ),
    (
        &["pwl", "pwlobj"],
        LpSection::Unsupported("piecewise-linear functions"),
    ),
];

const PHRASES: &[(&str, &str, LpSection)] = &[
    ("subject", "to", LpSection::Rows),
    ("such", "that", LpSection::Rows),
    ("lazy", "constraints", LpSection::Rows),
    ("user", "cuts", LpSection::Unsupported("user cuts")),
    (
        "general",
        "constraints",
        LpSection::Unsupported("general constraints"),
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

impl LpSection {
    /// The section that begins at the cursor, within this one, and the cursor after its keyword.
    pub fn next<'a>(
        self,
        at: Scanner<'a>,
        is_variable: impl Fn(&str) -> bool,
    ) -> Option<(Self, Scanner<'a>)> {
        let mut after = at;
        let word = after.name()?;
        if let Some(found) = phrase(word, after) {
            return Some(found);
        }

        let &(_, section) = WORDS.iter().find(|(words, _)| is_one_of(word, words))?;
        let has_colon = after.symbol(&[':']);
        let is_keyword = if section == Self::Rows {
            self == Self::Objective
        } else if matches!(self, Self::General | Self::Binary) && is_variable(word) {
            // In a list of names, a variable's name is a keyword only at the very start of a line.
            at.gap().ends_with(['\n', '\r']) || after.is_done()
        } else if after.is_on_new_line() {
            !(is_variable(word) && after.at_relation())
        } else {
            !has_colon && !follows_variable(after)
        };
        is_keyword.then_some((section, after))
    }
}

/// The section whose keyword is `word` and the next on its line, and the cursor after both.
fn phrase<'a>(word: &str, mut after: Scanner<'a>) -> Option<(LpSection, Scanner<'a>)> {
    let &(_, second, section) = PHRASES
        .iter()
        .find(|(first, ..)| word.eq_ignore_ascii_case(first))?;
    if section == SEMI_CONTINUOUS {
        // Its hyphen is scanned as a sign.
        after.signs();
    }
    if after.is_on_new_line() || !after.name()?.eq_ignore_ascii_case(second) {
        return None;
    }
    after.symbol(&[':']);
    Some((section, after))
}

/// Whether the next token is one that comes after a variable.
fn follows_variable(scanner: Scanner) -> bool {
    scanner
        .rest()
        .starts_with(|next| next == '+' || is_minus(next))
        || scanner.at_relation()
        || scanner.peek().eq_ignore_ascii_case("free")
}
