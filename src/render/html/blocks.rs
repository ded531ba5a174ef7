//! The blocks that every format shares, such as a problem's statement and an answer, spelt in HTML.

use super::grid::{Cell, Grid};
use super::markup::Markup;
use crate::render::page::{self, Align, Block, GridKind, Piece};
use askama::Template;
use rustc_hash::FxHashSet;

#[derive(Template)]
#[template(ext = "html", source = "<{{ tag }}>{{ content }}</{{ tag }}>")]
struct Element {
    tag: &'static str,
    content: Markup,
}

pub(super) fn spell(blocks: &[Block]) -> Markup {
    let element = |tag, content| Markup::of(&Element { tag, content });
    let spell = |block: &Block| match block {
        Block::Title(text) | Block::Heading(text) => element("h2", Markup::text(text)),
        Block::Prose(text) => element("p", Markup::prose(text, &FxHashSet::default())),
        Block::Grid(grid) => Markup::of(&table(grid)),
    };
    blocks.iter().map(spell).collect()
}

pub(super) fn table(grid: &page::Grid) -> Grid {
    let has_head = grid.kind == GridKind::Table;
    let mut rows = grid.rows.iter().enumerate().map(|(index, row)| {
        let place = |(column, align): (usize, &Align)| {
            let content = row.get(column).map(content).unwrap_or_default();
            let cell = if has_head && (index == 0 || column == 0) {
                Cell::label(content)
            } else {
                Cell::new(content)
            };
            cell.class_if(*align == Align::Left, "words")
                .class_if(row.get(column).is_some_and(page::Cell::is_marked), "line")
        };
        grid.aligns
            .iter()
            .enumerate()
            .map(place)
            .collect::<Vec<_>>()
    });
    let head = if has_head {
        rows.next().unwrap_or_default()
    } else {
        Vec::new()
    };
    Grid::new(if has_head { "boxed" } else { "equations" }, head, rows)
        .captioned(grid.caption.as_deref().unwrap_or(""))
}

fn content(cell: &page::Cell) -> Markup {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => Markup::text(words),
        Piece::Name(name) => Markup::name(name),
        Piece::Number(value) => value
            .as_rational()
            .map_or_else(|| Markup::value(value), Markup::whole_number),
        Piece::Operator(operator) => Markup::operator(*operator),
        Piece::Marked(cell) => content(cell),
    };
    Markup::join(cell.pieces.iter().map(piece), " ")
}
