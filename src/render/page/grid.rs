//! Cells in aligned columns.

use super::{Cell, LINE_WIDTH};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum GridKind {
    /// The first row is a header, and the first column labels the rows.
    Table,
    /// Each row reads as one formula.
    Equations,
}

/// Rows of cells. A row may be shorter than the grid is wide.
#[derive(Debug, Clone)]
pub(crate) struct Grid {
    pub kind: GridKind,
    pub caption: Option<String>,
    /// One for each column.
    pub aligns: Vec<Align>,
    pub rows: Vec<Vec<Cell>>,
    /// The rows that have a line above them.
    pub rules: Vec<usize>,
    /// The columns that have a line on their left.
    pub bars: Vec<usize>,
}

impl Grid {
    pub fn new(kind: GridKind, aligns: Vec<Align>) -> Self {
        Self {
            kind,
            caption: None,
            aligns,
            rows: Vec::new(),
            rules: Vec::new(),
            bars: Vec::new(),
        }
    }

    /// A table with this header. Its labels stand to the left, and all else to the right.
    pub fn table(header: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        let header: Vec<Cell> = header.into_iter().map(Into::into).collect();
        let aligns = (0..header.len()).map(|column| {
            if column == 0 {
                Align::Left
            } else {
                Align::Right
            }
        });
        Self::new(GridKind::Table, aligns.collect()).with_rows([header])
    }

    /// The grid with these columns set to the left.
    pub fn left(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        columns
            .into_iter()
            .for_each(|column| self.aligns[column] = Align::Left);
        self
    }

    pub fn captioned(self, caption: impl Into<String>) -> Self {
        Self {
            caption: Some(caption.into()),
            ..self
        }
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.rows
            .push(row.into_iter().take(self.aligns.len()).collect());
    }

    pub fn with_rows(
        mut self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Cell>>,
    ) -> Self {
        rows.into_iter().for_each(|row| self.push(row));
        self
    }

    /// Draws a line above the next row.
    pub fn rule(&mut self) {
        self.rules.push(self.rows.len());
    }

    /// A table of a few rows, turned on its side if it is too wide for a line.
    pub fn upright_if_wide(self) -> Self {
        let widest = |column: usize| {
            self.column(column)
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        };
        if self.rows.len() >= self.aligns.len().min(4)
            || (0..self.aligns.len())
                .map(|column| widest(column) + 2)
                .sum::<usize>()
                <= LINE_WIDTH
        {
            return self;
        }
        let turned = Self::table(self.column(0))
            .with_rows((1..self.aligns.len()).map(|column| self.column(column)));
        Self {
            caption: self.caption,
            ..turned
        }
    }

    fn column(&self, column: usize) -> impl Iterator<Item = Cell> {
        self.rows
            .iter()
            .map(move |row| row.get(column).cloned().unwrap_or_default())
    }
}
