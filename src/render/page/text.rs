//! Blocks as aligned plain text.

use super::{Align, Block, Grid, GridKind, LINE_WIDTH, Operator};
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

/// A cell wider than this sticks out, so that one huge number does not pad every other row.
const WIDEST_COLUMN: usize = 80;

/// The blocks, with an empty line between them.
pub(crate) fn page(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

pub(crate) fn block(block: &Block) -> String {
    let underlined = |text: &str, line: &str| {
        let text = printable(text);
        format!("{text}\n{}\n", line.repeat(width(&text).min(LINE_WIDTH)))
    };
    match block {
        Block::Title(text) => underlined(text, "="),
        Block::Heading(text) => underlined(text, "-"),
        Block::Prose(text) => wrap(&printable(text)),
        Block::Grid(grid) => {
            let caption = grid
                .caption
                .iter()
                .map(|caption| wrap(&format!("{}:", printable(caption))));
            caption
                .chain(lines(grid).iter().map(|line| format!("  {line}\n")))
                .collect()
        }
    }
}

/// A grid's rows and rules, with no caption and no indent.
pub(crate) fn lines(grid: &Grid) -> Vec<String> {
    let spelled = spell(grid);
    let widths: Vec<usize> = (0..grid.aligns.len())
        .map(|column| {
            let widths = spelled.iter().map(|row| width(&row[column]));
            widths
                .map(|width| if width > WIDEST_COLUMN { 1 } else { width })
                .max()
                .unwrap_or(0)
        })
        .collect();
    let gap = if grid.kind == GridKind::Table { 2 } else { 1 };
    let join = |cells: &[String], fill: &str, bar: &str| {
        let mut line = String::new();
        for (column, cell) in cells
            .iter()
            .enumerate()
            .filter(|(column, _)| widths[*column] > 0)
        {
            if grid.bars.contains(&column) {
                line.extend([fill, bar, fill]);
            } else if !line.is_empty() {
                line += &fill.repeat(gap);
            }
            let padding = fill.repeat(widths[column].saturating_sub(width(cell)));
            line.extend(if grid.aligns[column] == Align::Left {
                [cell.as_str(), &padding]
            } else {
                [&padding, cell.as_str()]
            });
        }
        line.truncate(line.trim_end().len());
        line
    };
    let mut lines = Vec::new();
    for (index, row) in spelled.iter().enumerate() {
        if grid.rules.contains(&index) {
            lines.push(join(&vec![String::new(); widths.len()], "-", "+"));
        }
        lines.push(join(row, " ", "|"));
    }
    lines
}

/// Every cell as text. Where a column has a mark, the other cells make room for its bracket.
fn spell(grid: &Grid) -> Vec<Vec<String>> {
    let has_mark = |column: usize| {
        grid.rows
            .iter()
            .any(|row| row.get(column).is_some_and(|cell| cell.is_marked()))
    };
    let marks: Vec<bool> = (0..grid.aligns.len()).map(has_mark).collect();
    let spell_row = |row: &Vec<super::Cell>| {
        let spell_cell = |column: usize| match (row.get(column), grid.aligns[column]) {
            (None, _) => String::new(),
            (Some(cell), _) if cell.is_marked() || !marks[column] => cell.to_string(),
            (Some(cell), Align::Left) => format!(" {cell}"),
            (Some(cell), Align::Right) => format!("{cell} "),
        };
        (0..marks.len()).map(spell_cell).collect()
    };
    grid.rows.iter().map(spell_row).collect()
}

/// Breaks a paragraph into lines, never beside an operator.
fn wrap(text: &str) -> String {
    let mut phrases: Vec<String> = Vec::new();
    let mut after_operator = false;
    for word in text.split(' ') {
        let is_operator = Operator::read(word).is_some();
        match phrases.last_mut() {
            Some(phrase) if is_operator || after_operator => phrase.extend([" ", word]),
            _ => phrases.push(word.to_owned()),
        }
        after_operator = is_operator;
    }
    let (mut wrapped, mut used) = (String::new(), 0);
    for phrase in phrases {
        if used > 0 {
            let fits = used + width(&phrase) <= LINE_WIDTH;
            wrapped.push(if fits { ' ' } else { '\n' });
            used = if fits { used } else { 0 };
        }
        wrapped += &phrase;
        used += width(&phrase) + 1;
    }
    wrapped + "\n"
}

/// The columns that a text takes on a terminal.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}

/// The text with its control characters spelled out, so that a name cannot break a line or steer a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let spell = |letter: char| {
        if letter.is_control() {
            letter.escape_default().to_string()
        } else {
            letter.into()
        }
    };
    text.chars().map(spell).collect::<String>().into()
}
