//! The parts of a page.

use super::equations::in_columns;
use super::grid::{Grid, GridKind};
use crate::model::{Phrase, Spoken};
use std::borrow::Cow;

#[derive(Debug, Clone)]
pub(crate) enum Block {
    Title(Phrase),
    Heading(Phrase),
    /// A paragraph.
    Prose(Phrase),
    Grid(Grid),
}

impl Block {
    pub fn prose(paragraph: impl Spoken) -> Self {
        Self::Prose(paragraph.phrase())
    }
}

impl From<Grid> for Block {
    fn from(grid: Grid) -> Self {
        Self::Grid(grid)
    }
}

/// A grid for a page of fixed width, which cannot be scrolled.
pub(super) fn fitted(grid: &Grid) -> Cow<'_, Grid> {
    match grid.kind {
        GridKind::Dictionary => Cow::Owned(in_columns(grid)),
        GridKind::Matrix | GridKind::Candidates if grid.is_long_and_low() => {
            Cow::Owned(grid.turned())
        }
        GridKind::Matrix
        | GridKind::Candidates
        | GridKind::Table
        | GridKind::Tableau
        | GridKind::Equations => Cow::Borrowed(grid),
    }
}
