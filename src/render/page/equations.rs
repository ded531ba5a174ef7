//! Linear equations, with each variable in a column of its own while that fits a page.

use super::{Align, Cell, Grid, GridKind, LINE_WIDTH, Operator};
use crate::number::Rational;
use std::collections::BTreeMap;

/// Equations wider than this give up their columns, and are wrapped.
const ALIGNED_WIDTH: usize = 120;

/// A sum of terms between some cells. All equations of a system have as many cells on each side.
pub(crate) struct Equation {
    pub before: Vec<Cell>,
    pub summands: Vec<Summand>,
    pub after: Vec<Cell>,
    /// Whether a line is drawn above it.
    pub ruled: bool,
}

/// A term, with the operator that joins it to the sum.
pub(crate) struct Summand {
    column: usize,
    sign: Cell,
    body: Cell,
}

impl Summand {
    /// `coefficient · name`, or a constant if there is no name. The term that `opens` a sum has no plus.
    pub fn new(column: usize, coefficient: &Rational, name: Option<&str>, opens: bool) -> Self {
        let sign = match (coefficient.is_negative(), opens) {
            (true, _) => Operator::Minus.into(),
            (false, true) => Cell::default(),
            (false, false) => Operator::Plus.into(),
        };
        let size = coefficient.abs();
        let body = match name {
            Some(name) if size == Rational::ONE => Cell::name(name),
            Some(name) => Cell::from(&size).then(Cell::name(name)),
            None => Cell::from(&size),
        };
        Self { column, sign, body }
    }

    pub fn marked_if(self, marked: bool) -> Self {
        Self {
            body: self.body.marked_if(marked),
            ..self
        }
    }
}

/// Lays out a system whose cells before the sums are aligned as given.
pub(crate) fn equations(before: &[Align], lines: Vec<Equation>) -> Grid {
    let mut widths = BTreeMap::new();
    for summand in lines.iter().flat_map(|line| &line.summands) {
        let width = widths.entry(summand.column).or_insert(0);
        *width = (summand.body.width() + 3).max(*width);
    }
    let lead = lines
        .iter()
        .map(|line| line.before.iter().map(|cell| cell.width() + 1).sum())
        .max()
        .unwrap_or(0);
    if lead + widths.values().sum::<usize>() <= ALIGNED_WIDTH {
        aligned(before, &widths.into_keys().collect::<Vec<_>>(), lines)
    } else {
        wrapped(
            before,
            LINE_WIDTH.saturating_sub(lead).max(LINE_WIDTH / 2),
            lines,
        )
    }
}

fn aligned(before: &[Align], columns: &[usize], lines: Vec<Equation>) -> Grid {
    let after = lines.iter().map(|line| line.after.len()).max().unwrap_or(0);
    let aligns = before
        .iter()
        .copied()
        .chain(std::iter::repeat_n(Align::Right, 2 * columns.len() + after));
    let mut grid = Grid::new(GridKind::Equations, aligns.collect());
    for line in lines {
        let mut cells = vec![Cell::default(); 2 * columns.len()];
        for Summand { column, sign, body } in line.summands {
            let place = 2 * columns.partition_point(|&other| other < column);
            (cells[place], cells[place + 1]) = (sign, body);
        }
        if line.ruled {
            grid.rule();
        }
        grid.push(line.before.into_iter().chain(cells).chain(line.after));
    }
    grid
}

fn wrapped(before: &[Align], room: usize, lines: Vec<Equation>) -> Grid {
    let mut grid = Grid::new(
        GridKind::Equations,
        before.iter().copied().chain([Align::Left]).collect(),
    );
    for Equation {
        before: mut lead,
        summands,
        after,
        ruled,
    } in lines
    {
        if ruled {
            grid.rule();
        }
        let terms = summands
            .into_iter()
            .map(|summand| summand.sign.then(summand.body));
        let (mut sum, mut used) = (Cell::default(), 0);
        for part in terms.chain([after.into_iter().fold(Cell::default(), Cell::then)]) {
            let width = part.width();
            if used > 0 && width > 0 && used + width > room {
                let blank = vec![Cell::default(); before.len()];
                grid.push(
                    std::mem::replace(&mut lead, blank)
                        .into_iter()
                        .chain([std::mem::take(&mut sum)]),
                );
                used = 0;
            }
            (sum, used) = (sum.then(part), used + width + 1);
        }
        grid.push(lead.into_iter().chain([sum]));
    }
    grid
}
