//! Telling a file's format from its content.

use super::options::Format;
use super::text::is_one_of;
use super::{table, words};

pub const UNRECOGNISED: &str = "the format is not recognised: MPS has a ROWS line, LP begins with \
    Minimize or Maximize, a table has a row headed min or max, and a \
    typed problem begins like `max 3x + y`; --input-format names one";

/// The lines, comments apart, within which an MPS file reaches ROWS.
const MPS_PREAMBLE: usize = 10;

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('*'))
}

pub fn ends_like_lp(text: &str) -> bool {
    lines(text)
        .next_back()
        .is_some_and(|last| last.eq_ignore_ascii_case("end"))
}

/// Whether a text is laid out as programs write LP files, with `Subject To` on a line of its own
/// and a label next, and yet has no `End`.
pub fn is_cut_lp(text: &str) -> bool {
    let mut rows = lines(text).skip_while(|line| !line.eq_ignore_ascii_case("subject to"));
    rows.nth(1).is_some_and(|row| row.contains(':')) && !ends_like_lp(text)
}

pub fn format_of(text: &str) -> Option<Format> {
    let lines = lines(text);
    for line in lines.clone().take(MPS_PREAMBLE) {
        if is_one_of(line, &["ROWS", "COLUMNS"]) {
            return Some(Format::Mps);
        }
    }

    // A table may begin with `max` too, but it does not end with `End`.
    let first = lines.clone().next()?;
    let word = first
        .split(|character: char| !character.is_ascii_alphabetic())
        .next()?;
    let begins_like_lp = first.starts_with("/*") || words::sense(word).is_some();
    if first.starts_with('\\') || begins_like_lp && ends_like_lp(text) {
        Some(Format::Lp)
    } else if table::is_recognised(text) {
        Some(Format::Table)
    } else {
        begins_like_lp.then_some(Format::Lp)
    }
}
