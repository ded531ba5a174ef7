//! Where a method stands: the dictionary or the tableau, the point, and the method's own tables.

use crate::model::Problem;
use crate::number::Rational;
use crate::render::page::{
    Align, Block, Cell, Equation, Grid, Operator, Summand, equations, with_decimal,
};
use crate::trace::{Dictionary, DictionaryRow, Layout, State, Step, Table};
use rustc_hash::FxHashMap;

/// How to read a layout.
pub(crate) fn legend(layout: Layout) -> &'static str {
    match layout {
        Layout::Dictionary => "A marked term is the pivot of the next step.",
        Layout::Tableau => {
            "In each row, the entries times their variables add up to rhs. The objective's row counts the objective \
             too, so its entries are the reduced costs negated. A marked entry is the pivot of the next step."
        }
    }
}

/// The state, with the pivot of the `next` step marked.
pub(crate) fn blocks(
    problem: &Problem,
    state: &State,
    layout: Layout,
    next: Option<&Step>,
) -> Vec<Block> {
    let is_pivot = |row: &String, column: &String| {
        next.is_some_and(|it| it.leave.contains(row) && it.enter.contains(column))
    };
    let basis = match (&state.dictionary, layout) {
        (Some(shown), Layout::Dictionary) => Some(dictionary(shown, is_pivot).into()),
        (Some(shown), Layout::Tableau) => Some(tableau(state, shown, is_pivot).into()),
        (None, _) if state.basis.is_empty() => None,
        (None, _) => Some(Block::Prose(format!(
            "The basis is {}.",
            state.basis.join(", ")
        ))),
    };
    basis
        .into_iter()
        .chain([Block::Prose(point(problem, state))])
        .collect()
}

/// The objective and the user's variables, in a sentence.
pub(crate) fn point(problem: &Problem, state: &State) -> String {
    let values = problem
        .variables()
        .iter()
        .zip(&state.point)
        .filter(|(_, value)| !value.is_zero());
    let values: Vec<String> = values
        .map(|(variable, value)| format!("{} = {}", variable.name, with_decimal(value)))
        .collect();
    let place = match values.len() {
        0 => "the origin".to_owned(),
        all if all == state.point.len() => values.join(", "),
        _ => values.join(", ") + ", with the other variables 0",
    };
    format!(
        "The objective is {} at {place}.",
        with_decimal(&state.objective)
    )
}

/// One of the method's own tables, unless it is empty.
pub(crate) fn detail(table: &Table) -> Option<Grid> {
    let label = |label: &String| {
        if label.contains(' ') {
            label.as_str().into()
        } else {
            Cell::name(label)
        }
    };
    let rows = table
        .rows
        .iter()
        .map(|row| std::iter::once(label(&row.label)).chain(row.cells.iter().map(Cell::from)));
    let header = std::iter::once(Cell::default()).chain(table.columns.iter().map(label));
    (!table.rows.is_empty() && !table.columns.is_empty()).then(|| {
        Grid::table(header)
            .with_rows(rows)
            .captioned(&table.title)
            .upright_if_wide()
    })
}

/// The rows of the basic variables, then those of the objectives.
fn rows(dictionary: &Dictionary) -> impl Iterator<Item = &DictionaryRow> {
    dictionary
        .rows
        .iter()
        .chain([&dictionary.objective])
        .chain(&dictionary.auxiliary)
}

fn dictionary(dictionary: &Dictionary, is_pivot: impl Fn(&String, &String) -> bool) -> Grid {
    let equation = |(index, row): (usize, &DictionaryRow)| {
        let terms = row.coefficients.iter().zip(&dictionary.columns).enumerate();
        let summands = terms
            .filter(|(_, (coefficient, _))| !coefficient.is_zero())
            .map(|(column, (coefficient, name))| {
                Summand::new(column, coefficient, Some(name), false)
                    .marked_if(is_pivot(&row.name, name))
            });
        Equation {
            before: vec![
                Cell::name(&row.name),
                Operator::Equals.into(),
                (&row.constant).into(),
            ],
            summands: summands.collect(),
            after: Vec::new(),
            ruled: index > 0 && index == dictionary.rows.len(),
        }
    };
    equations(
        &[Align::Left, Align::Left, Align::Right],
        rows(dictionary).enumerate().map(equation).collect(),
    )
}

/// Every variable has a column, basic or not, and keeps it from step to step.
fn tableau(
    state: &State,
    dictionary: &Dictionary,
    is_pivot: impl Fn(&String, &String) -> bool,
) -> Grid {
    let order: FxHashMap<&String, usize> = state
        .values
        .iter()
        .map(|named| &named.name)
        .zip(0..)
        .collect();
    let nonbasic = dictionary
        .columns
        .iter()
        .enumerate()
        .map(|(place, name)| (name, Some(place)));
    let mut columns: Vec<_> = nonbasic
        .chain(dictionary.rows.iter().map(|row| (&row.name, None)))
        .collect();
    columns.sort_by_key(|(name, _)| order.get(name).copied().unwrap_or(usize::MAX));

    let names = columns.iter().map(|(name, _)| Cell::name(*name));
    let mut grid = Grid::table(
        std::iter::once("basis".into())
            .chain(names)
            .chain(["rhs".into()]),
    );
    grid.bars = vec![1, columns.len() + 1];
    for (index, row) in rows(dictionary).enumerate() {
        if index == 0 || index == dictionary.rows.len() {
            grid.rule();
        }
        let entry = |&(name, place): &(&String, Option<usize>)| match place {
            Some(place) => {
                Cell::from(&-&row.coefficients[place]).marked_if(is_pivot(&row.name, name))
            }
            None => Cell::from(&Rational::from(u32::from(*name == row.name))),
        };
        grid.push(
            std::iter::once(Cell::name(&row.name))
                .chain(columns.iter().map(entry))
                .chain([(&row.constant).into()]),
        );
    }
    grid
}
