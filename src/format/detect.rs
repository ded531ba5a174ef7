//! Telling a file's format from its content.

use super::options::Format;
use super::text::is_one_of;
use super::{table, words};

pub const UNRECOGNISED: &str = "the format is not recognised: MPS has a ROWS line, LP begins with \
    Minimize or Maximize, and a table has a row headed min or max; --input-format names one";

/// The lines, comments apart, within which an MPS file reaches ROWS.
const MPS_PREAMBLE: usize = 10;

pub fn format_of(text: &str) -> Option<Format> {
    let lines = text
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('*'));
    for line in lines.clone().take(MPS_PREAMBLE) {
        if is_one_of(line, &["ROWS", "COLUMNS"]) {
            return Some(Format::Mps);
        }
    }

    // A table may begin with `max` too, but it does not end with `End`.
    let first = lines.clone().next()?;
    let last = lines.clone().next_back()?;
    let word = first
        .split(|character: char| !character.is_ascii_alphabetic())
        .next()?;
    let begins_like_lp = first.starts_with("/*") || words::sense(word).is_some();
    let ends_like_lp = last.eq_ignore_ascii_case("end");
    if first.starts_with('\\') || begins_like_lp && ends_like_lp {
        Some(Format::Lp)
    } else if table::is_recognised(text) {
        Some(Format::Table)
    } else {
        begins_like_lp.then_some(Format::Lp)
    }
}
