//! Blocks as LaTeX that pdflatex compiles with no package but `graphicx`.

mod letters;
mod words;

use super::{Align, Block, Cell, Grid, GridKind, Piece, text};
use words::{cell, prose};

/// What comes before the blocks of a whole document.
pub(crate) const PREAMBLE: &str = "\
\\documentclass[a4paper]{article}
\\usepackage[margin=2cm]{geometry}
\\usepackage{graphicx}
\\begin{document}
";

/// What comes after them.
pub(crate) const CLOSING: &str = "\\end{document}\n";

/// The commands that the blocks use. A document may hold several copies, or define its own first.
pub(crate) const MACROS: &str = r"% Needs \usepackage{graphicx}.
% A paragraph; a caption, kept with what follows; a table, shrunk if it is wider than the line.
\providecommand{\ptprose}[1]{\par\smallskip{\raggedright\noindent#1\par}}
\providecommand{\ptcaption}[1]{\ptprose{#1:}\nopagebreak}
\providecommand{\ptgrid}[1]{\par\medskip\noindent\sbox0{\quad\renewcommand{\arraystretch}{1.35}#1}%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par\medskip}
% The pivot, or the winner of a choice.
\providecommand{\ptmark}[1]{{\setlength{\fboxsep}{1.5pt}\fbox{#1}}}
% A letter if the engine and the font have it, and else its stand-in.
\providecommand{\ptletter}[2]{\ifdefined\Umathchar\iffontchar\font`#1 #1\else#2\fi\else#2\fi}
\providecommand{\ptcyrillic}[1]{{\font\ptfont=wncyr10 at\fontdimen6\font\ptfont\char#1\kern0pt}}
";

/// A table is cut into panels of about this many characters across, so that none shrinks below
/// some two thirds of its size.
const PANEL_WIDTH: usize = 130;
/// And of this many rows down, so that each fits a page.
const PANEL_HEIGHT: usize = 32;
/// A grid with a longer name, numerator or denominator than this is set as running text.
const LONGEST_PART: usize = 70;
/// So is one with a longer cell.
const LONGEST_CELL: usize = 300;

pub(crate) fn block(block: &Block) -> String {
    match block {
        Block::Title(title) => format!("\\section*{{\\raggedright\\boldmath {}}}\n", prose(title)),
        Block::Heading(heading) => format!(
            "\\subsection*{{\\raggedright\\boldmath {}}}\n",
            prose(heading)
        ),
        Block::Prose(text) => format!("\\ptprose{{{}}}\n", prose(text)),
        Block::Grid(grid) => {
            let caption = grid
                .caption
                .as_ref()
                .map(|caption| format!("\\ptcaption{{{}}}\n", prose(caption)));
            let body = if grid.rows.iter().flatten().any(is_huge) {
                paragraphs(grid)
            } else {
                panels(grid)
            };
            caption.unwrap_or_default() + &body
        }
    }
}

fn is_huge(cell: &Cell) -> bool {
    let plain = cell.to_string();
    text::width(&plain) > LONGEST_CELL
        || plain
            .split([' ', '/'])
            .any(|part| text::width(part) > LONGEST_PART)
}

/// A paragraph for each row, which can break across lines and pages. A table's cells follow their headings.
fn paragraphs(grid: &Grid) -> String {
    let sentences: Vec<String> = match (grid.kind, grid.rows.split_first()) {
        (GridKind::Table, Some((header, rows))) => {
            let entry = |(heading, cell): (&Cell, &Cell)| {
                if heading.is_empty() {
                    cell.to_string()
                } else {
                    format!("{heading}: {cell}")
                }
            };
            rows.iter()
                .map(|row| {
                    header
                        .iter()
                        .zip(row)
                        .map(entry)
                        .collect::<Vec<_>>()
                        .join("; ")
                })
                .collect()
        }
        _ => grid
            .rows
            .iter()
            .map(|row| {
                row.iter()
                    .cloned()
                    .fold(Cell::default(), Cell::then)
                    .to_string()
            })
            .collect(),
    };
    sentences
        .into_iter()
        .map(|sentence| block(&Block::Prose(sentence)))
        .collect()
}

/// A table's header and labels are repeated in each of its panels.
fn panels(grid: &Grid) -> String {
    let cells = |column: usize| grid.rows.iter().filter_map(move |row| row.get(column));
    let used = (0..grid.aligns.len()).filter(|&column| cells(column).any(|cell| !cell.is_empty()));
    let height = |_row| 1;
    let (across, down) = match grid.kind {
        GridKind::Table => {
            let width = |column: usize| cells(column).map(typeset_width).max().unwrap_or(0) + 3;
            (
                cut(0..grid.aligns.len(), 1, PANEL_WIDTH, width),
                cut(0..grid.rows.len(), 1, PANEL_HEIGHT, height),
            )
        }
        GridKind::Equations => (
            vec![used.collect()],
            cut(0..grid.rows.len(), 0, PANEL_HEIGHT, height),
        ),
    };
    let panels = across
        .iter()
        .flat_map(|columns| down.iter().map(move |rows| tabular(grid, columns, rows)));
    panels.collect::<Vec<_>>().join("\\ptcaption{Continued}\n")
}

/// Cuts items into runs whose sizes add up to `room` at most. Each run begins with the first `kept` items.
fn cut(
    mut items: std::ops::Range<usize>,
    kept: usize,
    room: usize,
    size: impl Fn(usize) -> usize,
) -> Vec<Vec<usize>> {
    let common: Vec<usize> = items.by_ref().take(kept).collect();
    let base: usize = common.iter().map(|&item| size(item)).sum();
    let (mut runs, mut run, mut used) = (Vec::new(), common.clone(), base);
    for item in items {
        let size = size(item);
        if run.len() > kept && used + size > room {
            runs.push(std::mem::replace(&mut run, common.clone()));
            used = base;
        }
        run.push(item);
        used += size;
    }
    runs.push(run);
    runs
}

/// About how many characters wide a cell is. A stacked fraction is as wide as its longer half.
fn typeset_width(cell: &Cell) -> usize {
    match &cell.pieces[..] {
        [Piece::Number(value)] if value.symbol().is_none() => value
            .to_string()
            .split('/')
            .map(str::len)
            .max()
            .unwrap_or(0),
        _ => cell.width(),
    }
}

fn tabular(grid: &Grid, columns: &[usize], rows: &[usize]) -> String {
    let format = |&column: &usize| {
        let bar = if grid.bars.contains(&column) { "|" } else { "" };
        let gap = if grid.kind == GridKind::Equations {
            "@{\\ }"
        } else {
            ""
        };
        format!(
            "{bar}{gap}{}",
            if grid.aligns[column] == Align::Left {
                'l'
            } else {
                'r'
            }
        )
    };
    let mut table = format!(
        "\\ptgrid{{\\begin{{tabular}}{{{}}}\n",
        columns.iter().map(format).collect::<String>()
    );
    for (place, &row) in rows.iter().enumerate() {
        if grid.rules.contains(&row) || (place == 1 && grid.kind == GridKind::Table) {
            table += "\\hline\n";
        }
        let cells = columns
            .iter()
            .map(|&column| grid.rows[row].get(column).map(cell).unwrap_or_default());
        table += &cells.collect::<Vec<_>>().join(" & ");
        table += " \\\\\n";
    }
    table + "\\end{tabular}}\n"
}
