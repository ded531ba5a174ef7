//! Dictionaries, tableaux and a method's own tables, with the coming pivot marked in them.

use super::markup::Markup;
use crate::number::Rational;
use crate::trace::{Dictionary, DictionaryRow, Layout, Ratio, Side, State, Step, Table};
use askama::Template;

#[derive(Default, Template)]
#[template(
    ext = "html",
    source = r#"<div class="scroll"><table class="{{ class }}">
{%- if !caption.is_empty() %}<caption>{{ caption }}</caption>{% endif %}
{%- if !head.is_empty() %}<thead><tr>{% for cell in head %}{{ cell|safe }}{% endfor %}</tr></thead>{% endif %}<tbody>
{% for row in rows -%}
<tr{% if row.is_objective %} class="objective"{% endif %}>{% for cell in row.cells %}{{ cell|safe }}{% endfor %}</tr>
{% endfor %}</tbody></table></div>"#
)]
pub(super) struct Grid {
    class: &'static str,
    caption: Markup,
    head: Vec<Cell>,
    rows: Vec<Line>,
}

struct Line {
    /// The variable that the row belongs to.
    name: String,
    is_objective: bool,
    cells: Vec<Cell>,
}

#[derive(Clone, Default, Template)]
#[template(
    ext = "html",
    source = r#"{% let tag = self.tag() %}<{{ tag }}{% if !classes.is_empty() %} class="{{ classes.join(" ") }}"{% endif %}>{{ content }}</{{ tag }}>"#
)]
pub(super) struct Cell {
    is_label: bool,
    classes: Vec<&'static str>,
    content: Markup,
}

impl Cell {
    pub fn new(content: Markup) -> Self {
        Self {
            content,
            ..Self::default()
        }
    }

    pub fn label(content: Markup) -> Self {
        Self {
            is_label: true,
            ..Self::new(content)
        }
    }

    pub fn class(self, class: &'static str) -> Self {
        self.class_if(true, class)
    }

    pub fn class_if(mut self, applies: bool, class: &'static str) -> Self {
        self.classes.extend(applies.then_some(class));
        self
    }

    fn number(number: &Rational) -> Self {
        Self::new(Markup::number(number)).class_if(number.is_zero(), "zero")
    }

    fn tag(&self) -> &'static str {
        if self.is_label { "th" } else { "td" }
    }
}

/// A grid whose columns are known by name, so that a pivot can be found in it.
pub(super) struct Board {
    grid: Grid,
    /// The variable of each cell of a row, if it has one.
    columns: Vec<Option<String>>,
}

impl Grid {
    /// A table with a heading for each column.
    pub fn new(
        class: &'static str,
        head: Vec<Cell>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let rows = rows
            .into_iter()
            .map(|cells| Line {
                name: String::new(),
                is_objective: false,
                cells,
            })
            .collect();
        Self {
            class,
            head,
            rows,
            ..Self::default()
        }
    }

    pub fn captioned(self, caption: &str) -> Self {
        Self {
            caption: Markup::text(caption),
            ..self
        }
    }

    /// A ratio test on its own.
    pub fn ratios(ratios: &[Ratio]) -> Self {
        let row = |ratio: &Ratio| {
            vec![
                Cell::label(Markup::name(&ratio.name)),
                ratio_cell(ratio, true),
            ]
        };
        Self::new("boxed", Vec::new(), ratios.iter().map(row)).captioned("Ratios")
    }
}

impl Board {
    /// `equation` is one that is about to be brought in. It stands below the basic variables, with 0 on its left.
    pub fn of(
        state: &State,
        dictionary: &Dictionary,
        equation: Option<&DictionaryRow>,
        layout: Layout,
    ) -> Self {
        let basic = dictionary
            .rows
            .iter()
            .map(|row| (row, Markup::name(&row.name), false));
        let equation = equation.map(|row| (row, Markup::name(&row.name).then_text(": 0"), false));
        let objectives = [&dictionary.objective]
            .into_iter()
            .chain(&dictionary.auxiliary);
        let rows = basic
            .chain(equation)
            .chain(objectives.map(|row| (row, Markup::name(&row.name), true)));
        let order = (layout == Layout::Tableau).then(|| tableau_order(state, dictionary));
        let lines = rows.map(|(row, label, is_objective)| {
            let cells = order.as_ref().map_or_else(
                || dictionary_cells(dictionary, row),
                |it| tableau_cells(it, row),
            );
            let cells = [Cell::label(label).class("side")]
                .into_iter()
                .chain(cells)
                .collect();
            Line {
                name: row.name.clone(),
                is_objective,
                cells,
            }
        });
        let grid = Grid {
            class: "dictionary",
            rows: lines.collect(),
            ..Grid::default()
        };
        let Some(order) = order else {
            let columns = [None, None, None]
                .into_iter()
                .chain(dictionary.columns.iter().cloned().map(Some));
            return Self {
                grid,
                columns: columns.collect(),
            };
        };
        let head = [Cell::label(Markup::default()).class("side")]
            .into_iter()
            .chain(
                order
                    .iter()
                    .map(|column| Cell::label(Markup::name(column.name))),
            )
            .chain([Cell::label(Markup::text("rhs")).class("constant")]);
        let nonbasic = order
            .iter()
            .map(|column| column.place.map(|_| column.name.to_owned()));
        let columns = [None].into_iter().chain(nonbasic).chain([None]).collect();
        Self {
            grid: Grid {
                class: "tableau",
                head: head.collect(),
                ..grid
            },
            columns,
        }
    }

    pub fn table(table: &Table) -> Self {
        let head = [""]
            .into_iter()
            .chain(table.columns.iter().map(String::as_str));
        let rows = table.rows.iter().map(|row| {
            let cells = row
                .cells
                .iter()
                .map(|value| Cell::new(Markup::value(value)).class_if(value.is_zero(), "zero"));
            let cells = [Cell::label(Markup::name(&row.label))]
                .into_iter()
                .chain(cells)
                .collect();
            Line {
                name: row.label.clone(),
                is_objective: false,
                cells,
            }
        });
        let grid = Grid {
            class: "boxed",
            caption: Markup::text(&table.title),
            head: head.map(|label| Cell::label(Markup::name(label))).collect(),
            rows: rows.collect(),
        };
        Self {
            grid,
            columns: [None]
                .into_iter()
                .chain(table.columns.iter().cloned().map(Some))
                .collect(),
        }
    }

    /// Marks a step's rows, columns and pivot elements. Returns whether its ratios found a place too.
    pub fn mark(&mut self, step: &Step) -> bool {
        let (rows, columns) = match (self.rows_of(&step.leave), self.rows_of(&step.enter)) {
            // The rows of a transposed tableau are what may enter.
            (leaving, entering) if !leaving.contains(&true) && entering.contains(&true) => {
                (entering, &step.leave)
            }
            (leaving, _) => (leaving, &step.enter),
        };
        let in_column: Vec<bool> = self
            .columns
            .iter()
            .map(|it| it.as_ref().is_some_and(|it| columns.contains(it)))
            .collect();
        let body = rows
            .into_iter()
            .zip(self.grid.rows.iter_mut().map(|row| &mut row.cells));
        for (in_row, cells) in body.chain([(false, &mut self.grid.head)]) {
            for (cell, &in_column) in cells
                .iter_mut()
                .zip(&in_column)
                .filter(|(_, in_column)| in_row || **in_column)
            {
                cell.classes
                    .push(if in_row && in_column { "pivot" } else { "line" });
            }
        }
        match step.lead {
            _ if step.ratios.is_empty() => true,
            Side::Entering => self.ratios_beside(&step.ratios) || self.ratios_below(&step.ratios),
            Side::Leaving => self.ratios_below(&step.ratios) || self.ratios_beside(&step.ratios),
        }
    }

    /// For each row, whether it is that of this set of variables, which is named with `+` between them.
    fn rows_of(&self, set: &[String]) -> Vec<bool> {
        let name = set.join("+");
        self.grid
            .rows
            .iter()
            .map(|row| !row.is_objective && row.name == name)
            .collect()
    }

    fn ratios_beside(&mut self, ratios: &[Ratio]) -> bool {
        let names = self
            .grid
            .rows
            .iter()
            .map(|row| (!row.is_objective).then_some(&row.name));
        let Some(cells) = ratio_cells(ratios, names, true) else {
            return false;
        };
        self.grid
            .rows
            .iter_mut()
            .zip(cells)
            .for_each(|(row, cell)| row.cells.push(cell));
        if !self.grid.head.is_empty() {
            self.grid
                .head
                .push(Cell::label(Markup::text("ratio")).class("ratio"));
        }
        true
    }

    fn ratios_below(&mut self, ratios: &[Ratio]) -> bool {
        // The working of many ratios would stretch every column.
        let names = self.columns.iter().map(Option::as_ref);
        let Some(cells) = ratio_cells(ratios, names, ratios.len() <= 3) else {
            return false;
        };
        let label = Cell::label(Markup::text("ratio")).class("ratio");
        let cells = [label]
            .into_iter()
            .chain(cells.into_iter().skip(1).map(|cell| cell.class("under")))
            .collect();
        self.grid.rows.push(Line {
            name: String::new(),
            is_objective: false,
            cells,
        });
        true
    }

    pub fn markup(&self) -> Markup {
        Markup::of(&self.grid)
    }
}

/// `= constant + coefficient·name + …`
fn dictionary_cells(dictionary: &Dictionary, row: &DictionaryRow) -> Vec<Cell> {
    let term = |(factor, name): (&Rational, &String)| match factor.is_zero() {
        true => Cell::default(),
        false => Cell::new(Markup::term(factor, name)),
    };
    let front = [
        Cell::new(Markup::text("=")),
        Cell::new(Markup::value(&row.constant)),
    ];
    front
        .into_iter()
        .chain(row.coefficients.iter().zip(&dictionary.columns).map(term))
        .collect()
}

/// A variable of a tableau, and its place among the dictionary's columns unless it is basic.
struct Column<'a> {
    name: &'a str,
    place: Option<usize>,
}

/// The variables in the state's order, which is the same at every step.
fn tableau_order<'a>(state: &State, dictionary: &'a Dictionary) -> Vec<Column<'a>> {
    let names = dictionary
        .columns
        .iter()
        .chain(dictionary.rows.iter().map(|row| &row.name));
    let mut columns: Vec<_> = names
        .map(|name| Column {
            name,
            place: dictionary.column(name),
        })
        .collect();
    columns.sort_by_cached_key(|column| {
        state
            .values
            .iter()
            .position(|it| it.name == column.name)
            .unwrap_or(usize::MAX)
    });
    columns
}

/// The same equation with every variable on the left.
fn tableau_cells(columns: &[Column], row: &DictionaryRow) -> Vec<Cell> {
    let unit = |column: &Column| Rational::from(u32::from(column.name == row.name));
    let entries = columns.iter().map(|column| {
        column
            .place
            .map_or_else(|| unit(column), |place| -&row.coefficients[place])
    });
    entries
        .map(|entry| Cell::number(&entry))
        .chain([Cell::new(Markup::value(&row.constant)).class("constant")])
        .collect()
}

/// A cell for each name, unless some ratio is for none of them.
fn ratio_cells<'a>(
    ratios: &[Ratio],
    names: impl Iterator<Item = Option<&'a String>>,
    worked: bool,
) -> Option<Vec<Cell>> {
    let found: Vec<Option<&Ratio>> = names
        .map(|name| ratios.iter().find(|ratio| Some(&ratio.name) == name))
        .collect();
    let is_complete = found.iter().flatten().count() == ratios.len();
    is_complete.then(|| {
        found
            .into_iter()
            .map(|ratio| ratio.map(|it| ratio_cell(it, worked)).unwrap_or_default())
            .collect()
    })
}

fn ratio_cell(ratio: &Ratio, worked: bool) -> Cell {
    let division = Markup::value(&ratio.room)
        .then_text(" ÷ ")
        .then(Markup::number(&ratio.element));
    // With a symbol in it, the working would be wider than the dictionary.
    let working = if !worked || ratio.room.symbol().is_some() {
        Markup::default()
    } else {
        division.then_text(" = ").classed("working")
    };
    Cell::new(working.then(Markup::value(&ratio.ratio)))
        .class("ratio")
        .class_if(ratio.chosen, "chosen")
}
