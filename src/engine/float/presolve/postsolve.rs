//! The reductions that were made, and their undoing, last first.

use crate::engine::float::Lp;
use crate::engine::float::vector::dot;
use crate::linalg::{Entry, Packed};
use crate::model::Place;

/// A substituted variable was `constant + slope · kept`, and these bounds of `kept` came from its
/// own.
#[derive(Debug, Clone, Copy)]
pub(super) struct Transfer {
    pub kept: usize,
    pub slope: f64,
    pub lower: bool,
    pub upper: bool,
    /// Whether the bounds then met, so that the reduced cost alone tells which one holds.
    pub fixed: bool,
}

/// Each comes with the variable's column in the rows that were left, or for `Force` with the row.
#[derive(Debug, Clone, Copy)]
pub(super) enum Reduction {
    Fix {
        variable: usize,
        place: Place,
        cost: f64,
    },
    Substitute {
        row: usize,
        variable: usize,
        pivot: f64,
        cost: f64,
        transfer: Option<Transfer>,
    },
    Force {
        row: usize,
        sign: f64,
    },
}

pub(in crate::engine::float) struct Postsolve {
    height: usize,
    width: usize,
    reductions: Vec<Reduction>,
    lines: Packed<f64>,
    /// The smaller problem's rows and variables, in the whole one's numbers.
    pub(super) rows: Vec<usize>,
    pub(super) variables: Vec<usize>,
}

impl Postsolve {
    pub(super) fn new(lp: &Lp) -> Self {
        Self {
            height: lp.height,
            width: lp.width(),
            reductions: Vec::new(),
            lines: Packed::default(),
            rows: Vec::new(),
            variables: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.reductions.len()
    }

    pub(super) fn push(&mut self, reduction: Reduction, line: &[Entry<f64>]) {
        self.reductions.push(reduction);
        self.lines.push_line(line.iter().cloned());
    }

    /// The whole problem's basis, from the smaller one's with its reduced costs and dual values.
    /// Each row that returns makes one more variable basic.
    pub fn basis(
        &self,
        small_places: &[Place],
        small_reduced: &[f64],
        small_prices: &[f64],
    ) -> Vec<Place> {
        let (mut places, mut reduced, mut prices) = (
            vec![Place::Lower; self.width],
            vec![0.0; self.width],
            vec![0.0; self.height],
        );
        for (number, &variable) in self.variables.iter().enumerate() {
            (places[variable], reduced[variable]) = (small_places[number], small_reduced[number]);
        }
        self.rows
            .iter()
            .zip(small_prices)
            .for_each(|(&row, &price)| prices[row] = price);
        for (reduction, line) in self.reductions.iter().zip(self.lines.lines()).rev() {
            match *reduction {
                // A fixed slack may have been called back as basic for its row.
                Reduction::Fix { variable, .. } if places[variable] == Place::Basic => {}
                Reduction::Fix {
                    variable,
                    place,
                    cost,
                } => (places[variable], reduced[variable]) = (place, cost - dot(line, &prices)),
                Reduction::Substitute {
                    row,
                    variable,
                    pivot,
                    cost,
                    transfer,
                } => {
                    places[variable] = Place::Basic;
                    if let Some(Transfer {
                        kept,
                        slope,
                        lower,
                        upper,
                        fixed,
                    }) = transfer.filter(|transfer| places[transfer.kept] != Place::Basic)
                    {
                        if fixed {
                            places[kept] = if reduced[kept] < 0.0 {
                                Place::Upper
                            } else {
                                Place::Lower
                            };
                        }
                        let low = places[kept] == Place::Lower;
                        if (low && lower) || (places[kept] == Place::Upper && upper) {
                            places[variable] = if low == (slope > 0.0) {
                                Place::Lower
                            } else {
                                Place::Upper
                            };
                            (places[kept], reduced[variable]) =
                                (Place::Basic, std::mem::take(&mut reduced[kept]) / slope);
                        }
                    }
                    prices[row] = (cost - dot(line, &prices) - reduced[variable]) / pivot;
                }
                // The row's dual value moves from 0 until every variable's reduced cost suits its
                // bound.
                Reduction::Force { row, sign } => {
                    let needs = line
                        .iter()
                        .map(|entry| (sign * reduced[entry.index] / entry.value, entry.index));
                    let own = self.width - self.height + row;
                    let (need, basic) =
                        needs.fold(
                            (0.0, own),
                            |worst, next| if next.0 < worst.0 { next } else { worst },
                        );
                    prices[row] = sign * need;
                    line.iter()
                        .for_each(|entry| reduced[entry.index] -= prices[row] * entry.value);
                    (places[basic], reduced[basic]) = (Place::Basic, 0.0);
                }
            }
        }
        places
    }
}
