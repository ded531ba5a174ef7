//! Blocks as Markdown, with GitHub's tables.

use super::{Align, Block, Cell, Grid, GridKind, Piece, text};

pub(crate) fn block(block: &Block) -> String {
    match block {
        Block::Title(title) => format!("# {}\n", escape(title)),
        Block::Heading(heading) => format!("## {}\n", escape(heading)),
        Block::Prose(prose) => paragraph(prose),
        Block::Grid(grid) => {
            let caption = grid
                .caption
                .as_ref()
                .map(|caption| paragraph(&format!("{caption}:")) + "\n");
            caption.unwrap_or_default()
                + &if grid.kind == GridKind::Table {
                    table(grid)
                } else {
                    fenced(grid)
                }
        }
    }
}

/// A paragraph that begins with a name must not be taken for a list.
fn paragraph(prose: &str) -> String {
    let mut escaped = escape(prose.trim_start());
    let digits = escaped.bytes().take_while(u8::is_ascii_digit).count();
    if escaped[digits..].starts_with(if digits == 0 { ['-', '+'] } else { ['.', ')'] }) {
        escaped.insert(digits, '\\');
    }
    escaped + "\n"
}

/// Equations keep their alignment in a code block, whose fence is longer than any that a name holds.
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
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let row = |row: &Vec<Cell>| {
        line(
            (0..grid.aligns.len())
                .map(|at| row.get(at).map(cell).unwrap_or_default())
                .collect(),
        )
    };
    let aligns = grid
        .aligns
        .iter()
        .map(|align| if *align == Align::Left { ":--" } else { "--:" }.to_owned());
    let mut lines: Vec<String> = grid.rows.iter().map(row).collect();
    lines.insert(lines.len().min(1), line(aligns.collect()));
    lines.concat()
}

fn cell(content: &Cell) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Marked(marked) => format!("**[{}]**", cell(marked)),
        plain => escape(&Cell::from(plain.clone()).to_string()),
    };
    content
        .pieces
        .iter()
        .map(piece)
        .collect::<Vec<_>>()
        .join(" ")
}

fn escape(plain: &str) -> String {
    let mut escaped = String::new();
    let plain = text::printable(plain);
    for (at, letter) in plain.char_indices() {
        match letter {
            '<' | '>' if at > 0 && plain[at + 1..].starts_with("= ") => escaped.push(letter),
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
                escaped.extend(['\\', letter])
            }
            _ => escaped.push(letter),
        }
    }
    escaped
}
