//! A dictionary, a tableau or a method's own table, with the coming pivot marked in it.

use crate::model::{Operator, Phrase, Var, say};
use crate::number::{Rational, Value};
use crate::record::{Decision, Equation, Equations, OwnTable, Quotient, Set, Side, TableKind};
use crate::render::page::{Align, Cell, Grid, GridKind, Mark, Role, term};
use crate::wording::{self, Layout};

/// With more ratios than this below a row, their working would stretch every column.
const WORKED_BELOW: usize = 3;

/// A grid whose lines are known by their variables.
pub(super) struct Board {
    pub grid: Grid,
    /// What each row of the grid stands for, if it can be a pivot's.
    rows: Vec<Option<Set>>,
    columns: Vec<Option<Var>>,
    /// The side of a pivot that the rows are on.
    row_side: Side,
}

impl Board {
    /// An `arriving` equation is about to be brought in. It stands below the basic variables, with
    /// 0 on its left.
    pub fn of(dictionary: &Equations, arriving: Option<&Equation>, layout: Layout) -> Self {
        // In a tableau every variable has a column, basic or not, and keeps it from step to step.
        let mut order = dictionary.columns.clone();
        order.extend(dictionary.rows.iter().map(|row| row.variable.clone()));
        order.sort_unstable();
        let places: Vec<Option<usize>> = order.iter().map(|it| dictionary.column(it)).collect();

        let mut board = match layout {
            Layout::Dictionary => Self::empty_dictionary(dictionary),
            Layout::Tableau => Self::empty_tableau(&order, &places),
        };
        let mut add = |head: Cell, row: &Equation| {
            let is_objective = head.role == Role::Objective;
            if row.variable.id == Var::OBJECTIVE && !board.grid.rows.is_empty() {
                board.grid.rule();
            }
            let mut cells = vec![head];
            match layout {
                Layout::Dictionary => cells.extend(dictionary_cells(&dictionary.columns, row)),
                Layout::Tableau => cells.extend(tableau_cells(&order, &places, row)),
            }
            board.grid.push(cells);
            board
                .rows
                .push((!is_objective).then(|| Set::from(&row.variable)));
        };
        for row in &dictionary.rows {
            add(Cell::from(&row.variable).with_role(Role::Basic), row);
        }
        if let Some(row) = arriving {
            add(
                Cell::from(say!("{name}: 0", name = row.variable)).with_role(Role::Basic),
                row,
            );
        }
        for row in [&dictionary.objective]
            .into_iter()
            .chain(&dictionary.auxiliary)
        {
            add(Cell::from(&row.variable).with_role(Role::Objective), row);
        }
        board
    }

    fn empty_dictionary(dictionary: &Equations) -> Self {
        let mut columns = vec![None; 3];
        columns.extend(dictionary.columns.iter().cloned().map(Some));
        let grid = Grid::new(GridKind::Dictionary, vec![Align::Right; columns.len()]);
        Self {
            grid,
            rows: Vec::new(),
            columns,
            row_side: Side::Leaving,
        }
    }

    fn empty_tableau(order: &[Var], places: &[Option<usize>]) -> Self {
        let mut header = vec![Cell::from("basis").with_role(Role::Basic)];
        let mut columns = vec![None];
        for (variable, place) in order.iter().zip(places) {
            header.push(variable.into());
            columns.push(place.map(|_| variable.clone()));
        }
        header.push(Cell::from("rhs").with_role(Role::Constant));
        columns.push(None);

        let mut grid = Grid::headed(GridKind::Tableau, header);
        grid.bars = vec![1, order.len() + 1];
        grid.rule();
        Self {
            grid,
            rows: vec![None],
            columns,
            row_side: Side::Leaving,
        }
    }

    pub fn of_table(table: &OwnTable) -> Self {
        let mut header = vec![Cell::default()];
        let mut columns = vec![None];
        for label in &table.columns {
            header.push(wording::label(label).into());
            columns.push(label.variable().cloned());
        }
        let mut grid =
            Grid::headed(GridKind::Matrix, header).captioned(wording::title(&table.kind));
        let mut rows = vec![None];
        for row in &table.rows {
            let label = Cell::from(wording::label(&row.label));
            grid.push([label].into_iter().chain(row.cells.iter().map(Cell::from)));
            rows.push(row.label.set().cloned());
        }
        let row_side = if table.kind == TableKind::TransposedTableau {
            Side::Entering
        } else {
            Side::Leaving
        };
        Self {
            grid,
            rows,
            columns,
            row_side,
        }
    }

    /// Marks a step's rows, its columns and its pivot elements.
    pub fn mark(&mut self, next: &Decision) {
        let row_set = next.exchange.side(self.row_side);
        let column_set = next.exchange.side(self.row_side.other());
        // A set is one mixed row if there is such a row, and else the rows of its members.
        let is_one_row = self.rows.iter().flatten().any(|row| row == row_set);
        let takes_part = |row: &Set| match row.only() {
            Some(variable) if !is_one_row => row_set.contains(variable),
            _ => row == row_set,
        };

        for (row, cells) in self.rows.iter().zip(&mut self.grid.rows) {
            let in_row = row.as_ref().is_some_and(takes_part);
            for (column, cell) in self.columns.iter().zip(cells) {
                let in_column = column.as_ref().is_some_and(|it| column_set.contains(it));
                cell.mark = match (in_row, in_column) {
                    (true, true) if !cell.is_empty() => Mark::Pivot,
                    (false, false) => Mark::None,
                    _ => Mark::Crossed,
                };
            }
        }
    }

    /// Puts a step's ratios beside their rows or below their columns. Tells whether they fit.
    pub fn add_ratios(&mut self, next: &Decision) -> bool {
        let ratios = &next.quotients;
        if ratios.is_empty() {
            return true;
        }
        if next.lead == self.row_side {
            self.add_below(ratios)
        } else {
            self.add_beside(ratios)
        }
    }

    fn add_beside(&mut self, ratios: &[Quotient]) -> bool {
        let Some(found) = matched(ratios, &self.rows) else {
            return false;
        };
        let role = |working| Role::RatioBeside { working };
        self.grid.aligns.push(Align::Right);
        for (row, ratio) in self.grid.rows.iter_mut().zip(found) {
            row.push(ratio.map_or_else(Cell::default, |it| {
                ratio_cell(it).with_role(role(working(it)))
            }));
        }
        if self.grid.kind.has_header() {
            self.grid.rows[0].pop();
            self.grid.rows[0].push(Cell::from("ratio").with_role(role(Phrase::default())));
        }
        true
    }

    fn add_below(&mut self, ratios: &[Quotient]) -> bool {
        let columns: Vec<_> = self
            .columns
            .iter()
            .map(|it| it.as_ref().map(Set::from))
            .collect();
        let Some(found) = matched(ratios, &columns) else {
            return false;
        };
        let role = |working| Role::RatioBelow { working };
        let mut cells = vec![Cell::from("ratio").with_role(role(Phrase::default()))];
        for ratio in &found[1..] {
            let working = ratio.filter(|_| ratios.len() <= WORKED_BELOW).map(working);
            cells.push(ratio.map_or_else(Cell::default, |it| {
                ratio_cell(it).with_role(role(working.unwrap_or_default()))
            }));
        }
        self.grid.push(cells);
        true
    }
}

/// `= constant + coefficient·name + …`
fn dictionary_cells(columns: &[Var], row: &Equation) -> Vec<Cell> {
    let mut cells = vec![Operator::Equals.into(), Cell::from(&row.constant)];
    for (coefficient, variable) in row.coefficients.iter().zip(columns) {
        cells.push(
            (!coefficient.is_zero())
                .then(|| term(coefficient, Some(&variable.name)))
                .into(),
        );
    }
    cells
}

/// The same equation with every variable on the left. `places` has the dictionary's column of each.
fn tableau_cells(order: &[Var], places: &[Option<usize>], row: &Equation) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (variable, place) in order.iter().zip(places) {
        cells.push(Cell::from(match place {
            Some(place) => -&row.coefficients[*place],
            None => Rational::from(u32::from(*variable == row.variable)),
        }));
    }
    cells.push(Cell::from(&row.constant).with_role(Role::Constant));
    cells
}

/// The ratio of each line, unless some ratio is for none of them, or two lines are alike.
fn matched<'q>(ratios: &'q [Quotient], lines: &[Option<Set>]) -> Option<Vec<Option<&'q Quotient>>> {
    let ratio_of = |line: &Option<Set>| ratios.iter().find(|it| Some(&it.blocker) == line.as_ref());
    let found: Vec<_> = lines.iter().map(ratio_of).collect();
    let is_distinct = |ratio: &Quotient| {
        lines
            .iter()
            .flatten()
            .filter(|it| **it == ratio.blocker)
            .count()
            == 1
    };
    ratios.iter().all(is_distinct).then_some(found)
}

fn ratio_cell(ratio: &Quotient) -> Cell {
    Cell::from(&ratio.ratio).chosen_if(ratio.chosen)
}

/// With a symbol in it, the division would be wider than the dictionary, and is left out.
fn working(ratio: &Quotient) -> Phrase {
    let Some(room) = Value::as_rational(&ratio.room) else {
        return Phrase::default();
    };
    say!("{room} ÷ {element} = ", room, element = ratio.element)
}
