//! The choice of the column (§3).
//!
//! As the leaving variable's reduced cost θ grows from 0, each eligible column's moves toward the
//! wrong sign, and reaches 0 at its *break point* θ_j = |d_j| / |ξ_pj|.

use super::basis::{DualBasis, PivotRow, Violation};
use crate::choice::{RatioTest, Rule, Ties};
use crate::method::Options;
use crate::model::Place;
use crate::number::{BigM, Field, ratio};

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
pub(super) struct BreakPoints<F> {
    /// Of all eligible columns. Those that a long step could reach come first, in order.
    pub all: Vec<BreakPoint<F>>,
    /// For a long step, one for each point up to the last that may be taken.
    pub stages: Vec<Stage<F>>,
    /// The points that may be taken.
    pub valid: Vec<usize>,
    /// Those of them that the test finds equally good.
    pub best: Vec<usize>,
}

impl<F: Field> Test<F> {
    /// The long step is the default, but for Bland's rule, whose proof needs the least ratio.
    pub fn of(options: &Options) -> Self {
        match options.ratio_test {
            Some(RatioTest::Harris) => {
                let tolerance = options
                    .harris_tolerance
                    .clone()
                    .unwrap_or(ratio(1, 10_000_000));
                Self::Harris(F::from_rational(&tolerance))
            }
            Some(RatioTest::Textbook) => Self::Textbook,
            None if options.rule() == Rule::Bland => Self::Textbook,
            Some(RatioTest::LongStep) | None => Self::LongStep,
        }
    }

    /// Whether it lets reduced costs take the wrong sign.
    pub fn is_tolerant(&self) -> bool {
        matches!(self, Self::Harris(_))
    }

    /// `None` if the dual objective rises without end, so that the problem is infeasible.
    pub fn apply(
        &self,
        basis: &DualBasis<F>,
        violation: &Violation<F>,
        row: &PivotRow<F>,
    ) -> Option<BreakPoints<F>> {
        let points = eligible(basis, violation, row);
        match self {
            Self::Textbook => least_ratio(points),
            Self::Harris(tolerance) => two_passes(points, tolerance),
            Self::LongStep => long_step(
                basis,
                violation.size.map(|it| row.scaled(it.clone())),
                points,
            ),
        }
    }
}

/// The nonbasic variables that can move the leaving one toward its bound (Fig. 3.1).
fn eligible<F: Field>(
    basis: &DualBasis<F>,
    violation: &Violation<F>,
    row: &PivotRow<F>,
) -> Vec<BreakPoint<F>> {
    let mut points = Vec::new();
    for &variable in &basis.nonbasic {
        let entry = &row.entries[variable];
        let must_rise = entry.is_positive() == (violation.bound == Place::Lower);
        let barred = if must_rise {
            Place::Upper
        } else {
            Place::Lower
        };
        if entry.is_zero() || basis.form.fixed[variable] || basis.places[variable] == barred {
            continue;
        }
        let cost = &basis.reduced[variable];
        let room = if must_rise {
            cost.clone()
        } else {
            cost.negated()
        };
        let element = entry.abs();
        let ratio = if room.is_positive() {
            room.over(&element)
        } else {
            F::zero()
        };
        points.push(BreakPoint {
            variable,
            room,
            element,
            ratio,
        });
    }
    points
}

/// §3.1.
fn least_ratio<F: Field>(all: Vec<BreakPoint<F>>) -> Option<BreakPoints<F>> {
    let least = all.iter().map(|point| &point.ratio).min()?;
    let tied: Vec<usize> = (0..all.len())
        .filter(|&index| all[index].ratio == *least)
        .collect();
    Some(BreakPoints {
        all,
        stages: Vec::new(),
        valid: tied.clone(),
        best: tied,
    })
}

/// §3.2, Fig. 3.3.
fn two_passes<F: Field>(all: Vec<BreakPoint<F>>, tolerance: &F) -> Option<BreakPoints<F>> {
    // The longest step that takes no d more than δ past 0, or past where it is if it has crossed.
    let relaxed = |point: &BreakPoint<F>| point.ratio.plus(&tolerance.over(&point.element));
    let reach = all.iter().map(relaxed).min()?;
    let valid: Vec<usize> = (0..all.len())
        .filter(|&index| all[index].ratio <= reach)
        .collect();

    // The largest pivot short of that step.
    let largest = valid.iter().map(|&index| &all[index].element).max()?;
    let mut best = valid.clone();
    best.retain(|&index| all[index].element == *largest);
    Some(BreakPoints {
        all,
        stages: Vec::new(),
        valid,
        best,
    })
}

/// §3.3: the dual objective is concave in θ. Its slope starts at |r|, and falls by
/// |ξ_pj|·(u_j − l_j) at each break point, where x_j flips to its other bound. The step ends where
/// the slope stops being positive.
fn long_step<F: Field>(
    basis: &DualBasis<F>,
    violation: BigM<F>,
    mut all: Vec<BreakPoint<F>>,
) -> Option<BreakPoints<F>> {
    // No step goes past a variable with no other bound, so the points beyond it need no order.
    let unboxed = all
        .iter()
        .filter(|point| !basis.form.is_boxed(point.variable));
    let wall = unboxed.map(|point| &point.ratio).min().cloned();
    let is_beyond =
        |point: &mut BreakPoint<F>| wall.as_ref().is_some_and(|wall| point.ratio > *wall);
    let beyond: Vec<_> = all.extract_if(.., is_beyond).collect();
    all.sort_by(|a, b| a.ratio.cmp(&b.ratio));

    let mut stages = Vec::new();
    let mut slope = Some(violation);
    let mut gain = BigM::zero();
    let mut reached = F::zero();
    for group in all.chunk_by(|a, b| a.ratio == b.ratio) {
        if let Some(slope) = &slope {
            gain.add_mul(slope, &group[0].ratio.minus(&reached));
        }
        reached = group[0].ratio.clone();
        for point in group {
            slope = match (slope, basis.form.range(point.variable)) {
                (Some(slope), Some(range)) => {
                    Some(slope.minus(&range.times(&point.element).into()))
                }
                _ => None,
            };
            stages.push(Stage {
                gain: gain.clone(),
                slope: slope.clone(),
            });
        }
        if !slope.as_ref().is_some_and(BigM::is_positive) {
            let valid = (0..stages.len()).collect();
            let best = (stages.len() - group.len()..stages.len()).collect();
            all.extend(beyond);
            return Some(BreakPoints {
                all,
                stages,
                valid,
                best,
            });
        }
    }
    None
}

impl<F: Field> BreakPoints<F> {
    /// The best point under a tie-break. The largest pivot makes the textbook test the note's
    /// improved one.
    pub fn winner(&self, ties: Ties) -> usize {
        ties.pick(
            &self.best,
            |index| self.all[index].variable,
            |index| &self.all[index].element,
        )
    }

    /// The variables that flip if this point is taken: those of the break points passed.
    pub fn flips(&self, taken: usize) -> Vec<usize> {
        let reachable = self.all[..self.stages.len()].iter();
        let passed = reachable.take_while(|point| point.ratio < self.all[taken].ratio);
        passed.map(|point| point.variable).collect()
    }

    /// How much the dual objective rises if this point is taken.
    pub fn gain(&self, taken: usize, violation: &Violation<F>) -> BigM<F> {
        match self.stages.get(taken) {
            Some(stage) => stage.gain.clone(),
            None => violation.size.times(&self.all[taken].ratio),
        }
    }
}
