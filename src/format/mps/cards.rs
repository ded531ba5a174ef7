//! Cutting the lines of an MPS file, its cards, into fields, with no copy.

use crate::format::error::{Fault, refuse};
use crate::format::text::is_one_of;
use std::ops::Range;

/// The columns of a name in a fixed file.
pub const NAME_WIDTH: usize = 8;

pub const NO_ENDATA: &str = "the file ends without ENDATA; it may have been cut off";

/// One more than any card has, so that a line with too many is seen to have them.
const MOST_FIELDS: usize = 7;

/// The columns of the six fixed fields, from 0. The numbers may run on into the gaps after them.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..38, 39..47, 49..72];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CardLayout {
    /// Blanks separate the fields.
    Free,
    /// Each field has its columns, and a name may have spaces in it.
    Fixed,
}

/// A line that is not blank.
#[derive(Clone, Copy, Default)]
pub struct Card<'a> {
    pub line: &'a str,
    fields: [&'a str; MOST_FIELDS],
    count: usize,
}

impl<'a> Card<'a> {
    /// Moves on to the next line of `rest` that is not blank, and cuts it at its blanks. False at
    /// the end.
    #[inline]
    pub fn advance(&mut self, rest: &mut &'a str) -> bool {
        let text = *rest;
        let bytes = text.as_bytes();
        let (mut start, mut at) = (0, 0);
        self.count = 0;
        loop {
            at = skip(bytes, at, |word| word ^ repeated(b' '), |byte| byte == b' ');
            match bytes.get(at) {
                Some(b'\n' | b'\r') if self.count == 0 => {
                    at += 1;
                    start = at;
                }
                Some(b'\n' | b'\r') | None => break,
                Some(..=b' ') => at += 1,
                Some(_) => {
                    let from = at;
                    at = skip(bytes, at, blanks, |byte| byte > b' ');
                    self.push(&text[from..at]);
                }
            }
        }
        self.line = &text[start..at];
        *rest = &text[(at + 1).min(text.len())..];
        self.count > 0
    }

    fn push(&mut self, field: &'a str) {
        if let Some(slot) = self.fields.get_mut(self.count) {
            *slot = field;
            self.count += 1;
        }
    }

    pub fn fields(&self) -> &[&'a str] {
        &self.fields[..self.count]
    }

    pub fn is_comment(&self) -> bool {
        self.line.starts_with('*')
    }

    pub fn is_indented(&self) -> bool {
        self.line.as_bytes()[0] <= b' '
    }

    /// The line without its first word.
    pub fn argument(&self) -> &'a str {
        self.line.trim_start_matches(|blank| blank <= ' ')[self.fields[0].len()..].trim()
    }

    /// Drops a comment: the fields from the third or a later one that begins with `$` and is not a
    /// name.
    #[inline]
    pub fn drop_comment(&mut self, is_name: impl Fn(&str) -> bool) {
        for index in 2..self.count {
            if self.fields[index].starts_with('$') && !is_name(self.fields[index]) {
                self.count = index;
                return;
            }
        }
    }

    /// Cuts the line again, by the fixed columns. Blank fields are left out.
    pub fn cut_by_columns(&mut self) -> Result<(), Fault> {
        let line = self.line;
        let offset = |column: usize| {
            line.char_indices()
                .nth(column)
                .map_or(line.len(), |(offset, _)| offset)
        };
        let mut gap_start = 0;
        self.count = 0;
        for (index, columns) in FIXED_FIELDS.iter().enumerate() {
            let (start, end) = (offset(columns.start), offset(columns.end));
            let gap = line[gap_start..start].trim();
            let field = line[start..end].trim();
            if !gap.is_empty() {
                refuse!(gap, "this text lies between the columns of fixed MPS");
            }
            // A comment may stand where a row's name would.
            if matches!(index, 2 | 4) && field.starts_with("$ ") {
                break;
            }
            if !field.is_empty() {
                self.push(field);
            }
            gap_start = end;
        }
        if self.count == 0 {
            refuse!(line, "this line has nothing in the columns of fixed MPS");
        }
        Ok(())
    }

    /// Whether the first name's columns are blank.
    pub fn lacks_fixed_name(&self) -> bool {
        self.line
            .chars()
            .take(FIXED_FIELDS[1].end)
            .all(|character| character == ' ')
    }
}

/// Whether a field is the word that makes a line of COLUMNS a marker.
#[inline]
pub fn is_marker(field: &str) -> bool {
    is_one_of(field, &["'MARKER'", "MARKER", "\"MARKER\""])
}

const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// A word whose lowest nonzero byte is where `word` has its first byte that is a space or less.
fn blanks(word: u64) -> u64 {
    word.wrapping_sub(repeated(b' ' + 1)) & !word & repeated(0x80)
}

/// The end of the run of bytes from `at` that are `within`. `stops` finds it among eight bytes at
/// once, which spares a mispredicted branch for each field.
#[inline]
fn skip(
    bytes: &[u8],
    mut at: usize,
    stops: impl Fn(u64) -> u64,
    within: impl Fn(u8) -> bool,
) -> usize {
    while let Some(chunk) = bytes[at..].first_chunk() {
        match stops(u64::from_le_bytes(*chunk)) {
            0 => at += 8,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    at + bytes[at..].iter().take_while(|&&byte| within(byte)).count()
}

/// The fault of the layout that read more lines, and so is likelier the file's.
pub fn later(text: &str, free: Fault, fixed: Fault) -> Fault {
    let offset = |fault: &Fault| fault.span(text).map_or(text.len(), |span| span.start);
    let between = text.get(offset(&free)..offset(&fixed));
    if between.is_some_and(|between| between.contains(['\n', '\r'])) {
        fixed
    } else {
        free
    }
}
