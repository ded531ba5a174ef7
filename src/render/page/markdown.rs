//! Blocks as Markdown, with GitHub's tables.

use super::block::{Block, fitted};
use super::cell::Cell;
use super::grid::{Align, Grid};
use super::measure::printable;
use super::text;
use crate::model::{Operator, Phrase, Span, say};

/// The blocks, with an empty line between them.
pub(crate) fn page(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

pub(crate) fn block(block: &Block) -> String {
    match block {
        Block::Title(title) => format!("# {}\n", spell(title)),
        Block::Heading(heading) => format!("## {}\n", spell(heading)),
        Block::Prose(prose) => paragraph(prose),
        Block::Grid(grid) => {
            let grid = fitted(grid);
            let body = if grid.kind.has_header() {
                table(&grid)
            } else {
                fenced(&grid)
            };
            match &grid.caption {
                Some(caption) => format!("{}\n{body}", paragraph(&say!("{caption}:", caption))),
                None => body,
            }
        }
    }
}

/// A paragraph that begins with a name must not be taken for a list.
fn paragraph(prose: &Phrase) -> String {
    let mut text = spell(prose).trim_start().to_owned();
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let list_markers = if digits == 0 { ['-', '+'] } else { ['.', ')'] };
    if text[digits..].starts_with(list_markers) {
        text.insert(digits, '\\');
    }
    text + "\n"
}

/// Equations keep their alignment in a code block, whose fence is longer than any in a name.
fn fenced(grid: &Grid) -> String {
    let body = text::lines(grid).join("\n");
    let longest = body
        .split(|letter| letter != '`')
        .map(str::len)
        .max()
        .unwrap_or(0);
    let fence = "`".repeat((longest + 1).max(3));
    format!("{fence}text\n{body}\n{fence}\n")
}

fn table(grid: &Grid) -> String {
    let mut text = String::new();
    for (index, row) in grid.rows.iter().enumerate() {
        let mut cells: Vec<String> = row.iter().map(cell).collect();
        cells.resize(grid.aligns.len(), String::new());
        text += &format!("| {} |\n", cells.join(" | "));
        if index == 0 {
            let rule = |align: &Align| if *align == Align::Left { ":--" } else { "--:" };
            text += &format!(
                "| {} |\n",
                Vec::from_iter(grid.aligns.iter().map(rule)).join(" | ")
            );
        }
    }
    text
}

fn cell(cell: &Cell) -> String {
    let content = spell(&cell.content);
    if cell.stands_out() {
        format!("**[{content}]**")
    } else {
        content
    }
}

fn spell(phrase: &Phrase) -> String {
    let mut text = String::new();
    for span in phrase.spans() {
        match span {
            // Within a line, neither can open a tag or a quotation.
            Span::Operator(operator @ (Operator::AtMost | Operator::AtLeast))
                if !text.is_empty() =>
            {
                text += operator.as_str();
            }
            other => escape(&other.to_string(), &mut text),
        }
    }
    text
}

fn escape(plain: &str, text: &mut String) {
    for letter in printable(plain).chars() {
        match letter {
            '<' => *text += "&lt;",
            '>' => *text += "&gt;",
            '&' => *text += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
                text.extend(['\\', letter])
            }
            _ => text.push(letter),
        }
    }
}
