//! The choice of the column (§3).
//!
//! As the leaving variable's reduced cost θ grows from 0, each eligible column's moves toward the
//! wrong sign, and reaches 0 at its *break point* θ_j = |d_j| / |ξ_pj|.

use super::basis::{DualBasis, PivotRow, Violation};
use crate::method::Ties;
use crate::model::Place;
use crate::number::{BigM, Field};

#[derive(Debug, Clone)]
pub(super) enum Test<F> {
    Textbook,
    /// With its tolerance δ.
    Harris(F),
    LongStep,
}

#[derive(Debug, Clone)]
pub(super) struct BreakPoint<F> {
    pub variable: usize,
    /// d_j, signed so that it is ≥ 0 unless Harris's test has let it cross.
    pub room: F,
    /// |ξ_pj|.
    pub element: F,
    /// θ_j; 0 if the room is negative.
    pub ratio: F,
}

/// The dual objective along a long step, at one break point.
#[derive(Debug, Clone)]
pub(super) struct Stage<F> {
    /// (3.15): how much it has risen on arrival.
    pub gain: BigM<F>,
    /// (3.13): its slope once the variable has flipped; `None`, for −∞, if it has no other bound.
    pub slope: Option<BigM<F>>,
}

/// A ratio test that found a column.
pub(super) struct Columns<F> {
    /// All eligible columns; for a long step, those that it could reach come first, in the order of their ratios.
    pub points: Vec<BreakPoint<F>>,
    /// For a long step, one for each point up to the last that may be taken.
    pub stages: Vec<Stage<F>>,
    /// The points that may be taken.
    pub valid: Vec<usize>,
    /// Those of them that the test finds equally good.
    pub best: Vec<usize>,
}

impl<F: Field> Test<F> {
    /// `None` if the dual objective rises without end, so that the problem is infeasible.
    pub fn apply(
        &self,
        basis: &DualBasis<F>,
        violation: &Violation<F>,
        row: &PivotRow<F>,
    ) -> Option<Columns<F>> {
        let points = eligible(basis, violation, row);
        let all = 0..points.len();
        let (valid, best): (Vec<usize>, Vec<usize>) = match self {
            Self::LongStep => {
                return long_step(
                    basis,
                    violation.size.map(|term| row.scaled(term.clone())),
                    points,
                );
            }
            Self::Textbook => {
                let least = points.iter().map(|point| &point.ratio).min()?;
                let tied: Vec<usize> = all.filter(|&index| points[index].ratio == *least).collect();
                (tied.clone(), tied)
            }
            // Fig. 3.3: the longest step that takes no d more than δ past 0, or past where it is if it
            // has crossed already; then the largest pivot short of that step.
            Self::Harris(tolerance) => {
                let relaxed =
                    |point: &BreakPoint<F>| point.ratio.plus(&tolerance.over(&point.element));
                let reach = points.iter().map(relaxed).min()?;
                let valid: Vec<usize> = all.filter(|&index| points[index].ratio <= reach).collect();
                let largest = valid.iter().map(|&index| &points[index].element).max()?;
                let best = valid
                    .iter()
                    .copied()
                    .filter(|&index| points[index].element == *largest)
                    .collect();
                (valid, best)
            }
        };
        Some(Columns {
            points,
            stages: Vec::new(),
            valid,
            best,
        })
    }
}

/// The nonbasic variables that can move the leaving one toward its bound (Fig. 3.1).
fn eligible<F: Field>(
    basis: &DualBasis<F>,
    violation: &Violation<F>,
    row: &PivotRow<F>,
) -> Vec<BreakPoint<F>> {
    let point = |&variable: &usize| {
        let entry = &row.entries[variable];
        let rises = entry.is_positive() == (violation.bound == Place::Lower);
        if entry.is_zero()
            || basis.form.fixed[variable]
            || basis.places[variable] == if rises { Place::Upper } else { Place::Lower }
        {
            return None;
        }
        let (cost, element) = (&basis.reduced[variable], entry.abs());
        let room = if rises { cost.clone() } else { cost.negated() };
        let ratio = if room.is_positive() {
            room.over(&element)
        } else {
            F::zero()
        };
        Some(BreakPoint {
            variable,
            room,
            element,
            ratio,
        })
    };
    basis.nonbasic.iter().filter_map(point).collect()
}

/// §3.3: the dual objective is concave in θ. Its slope starts at |r| and falls by |ξ_pj|·(u_j − l_j)
/// at each break point, where x_j flips to its other bound. The step ends where it stops being positive.
fn long_step<F: Field>(
    basis: &DualBasis<F>,
    violation: BigM<F>,
    mut points: Vec<BreakPoint<F>>,
) -> Option<Columns<F>> {
    // No step goes past a variable with no other bound, so the points beyond the first of those need no order.
    let unboxed = points
        .iter()
        .filter(|point| !basis.form.is_boxed(point.variable));
    let wall = unboxed.map(|point| &point.ratio).min().cloned();
    let beyond: Vec<_> = points
        .extract_if(.., |point| {
            wall.as_ref().is_some_and(|wall| point.ratio > *wall)
        })
        .collect();
    points.sort_by(|a, b| a.ratio.cmp(&b.ratio));
    let (mut slope, mut gain, mut reached) = (Some(violation), BigM::zero(), F::zero());
    let mut stages = Vec::new();
    for group in points.chunk_by(|a, b| a.ratio == b.ratio) {
        let first = stages.len();
        if let Some(slope) = &slope {
            gain.add_mul(slope, &group[0].ratio.minus(&reached));
        }
        reached = group[0].ratio.clone();
        for point in group {
            slope = slope
                .zip(basis.form.range(point.variable))
                .map(|(slope, range)| slope.minus(&range.times(&point.element).into()));
            stages.push(Stage {
                gain: gain.clone(),
                slope: slope.clone(),
            });
        }
        if !slope.as_ref().is_some_and(BigM::is_positive) {
            points.extend(beyond);
            return Some(Columns {
                valid: (0..stages.len()).collect(),
                best: (first..stages.len()).collect(),
                stages,
                points,
            });
        }
    }
    None
}

impl<F: Field> Columns<F> {
    /// The best point under a tie-break. The largest pivot makes the textbook test the note's improved one.
    pub fn winner(&self, ties: Ties) -> usize {
        ties.pick(
            &self.best,
            |index| self.points[index].variable,
            |index| &self.points[index].element,
        )
    }

    /// The variables that flip if this point is taken: those of the break points passed.
    pub fn flips(&self, taken: usize) -> Vec<usize> {
        let passed = self.points[..self.stages.len()]
            .iter()
            .take_while(|point| point.ratio < self.points[taken].ratio);
        passed.map(|point| point.variable).collect()
    }

    /// How much the dual objective rises if this point is taken.
    pub fn gain(&self, taken: usize, violation: &Violation<F>) -> BigM<F> {
        self.stages.get(taken).map_or_else(
            || violation.size.times(&self.points[taken].ratio),
            |stage| stage.gain.clone(),
        )
    }
}
