//! A problem as the interior-point method sees it, and its iterates.
//!
//! Each finite bound is a *side*, with a gap g > 0 and a multiplier z > 0.

use super::newton::Pair;
use crate::engine::float::Lp;
use crate::engine::float::vector::{add_multiple, dot, inner, largest};
use crate::linalg::Packed;

/// `sign · (x − bound) ≥ 0`.
pub(super) struct Side {
    pub variable: usize,
    pub sign: f64,
    pub bound: f64,
}

/// The problem without its fixed variables.
pub(super) struct Form {
    pub variables: Vec<usize>,
    pub columns: Packed<f64>,
    pub rhs: Vec<f64>,
    pub costs: Vec<f64>,
    pub sides: Vec<Side>,
    /// 1 more than the largest right-hand side, and than the largest cost.
    pub sizes: Pair,
}

impl Form {
    pub fn new(lp: &Lp) -> Self {
        let (variables, columns, costs, sides) = Default::default();
        let mut form = Self {
            variables,
            columns,
            rhs: lp.rhs.clone(),
            costs,
            sides,
            sizes: Pair {
                primal: 1.0,
                dual: 1.0,
            },
        };
        // A loop over columns of one length is not held up by a guess at where each one ends.
        let mut indices: Vec<usize> = (0..lp.width()).collect();
        indices.sort_by_key(|&index| lp.columns.line(index).len());
        for index in indices {
            let (column, bounds) = (lp.columns.line(index), lp.bounds[index]);
            if bounds.width() <= 0.0 {
                for entry in column {
                    form.rhs[entry.index] -= entry.value * bounds.lower;
                }
                continue;
            }
            for (sign, bound) in [(1.0, bounds.lower), (-1.0, bounds.upper)] {
                form.sides.extend(bound.is_finite().then_some(Side {
                    variable: form.variables.len(),
                    sign,
                    bound,
                }));
            }
            form.variables.push(index);
            form.columns.push_line(column.iter().cloned());
            form.costs.push(lp.costs[index]);
        }
        form.sizes.primal += largest(form.rhs.iter().copied());
        form.sizes.dual += largest(form.costs.iter().copied());
        form
    }
}

/// An iterate, or a step from one.
#[derive(Clone)]
pub(super) struct Point {
    pub values: Vec<f64>,
    pub prices: Vec<f64>,
    pub gaps: Vec<f64>,
    pub multipliers: Vec<f64>,
}

impl Point {
    /// The longest lengths, up to 1, that keep the gaps and the multipliers from falling below 0.
    pub fn reach(&self, step: &Self) -> Pair {
        let longest = |values: &[f64], changes: &[f64]| {
            let shorter = |length: f64, (value, change): (&f64, &f64)| {
                if value + length * change < 0.0 {
                    -value / change
                } else {
                    length
                }
            };
            values.iter().zip(changes).fold(1.0, shorter)
        };
        Pair {
            primal: longest(&self.gaps, &step.gaps),
            dual: longest(&self.multipliers, &step.multipliers),
        }
    }

    /// The products g·z after a step.
    pub fn products<'a>(&'a self, step: &'a Self, lengths: Pair) -> impl Iterator<Item = f64> + 'a {
        let gaps = self.gaps.iter().zip(&step.gaps);
        let multipliers = self.multipliers.iter().zip(&step.multipliers);
        gaps.zip(multipliers)
            .map(move |((g, dg), (z, dz))| (g + lengths.primal * dg) * (z + lengths.dual * dz))
    }

    pub fn advance(&mut self, step: &Self, lengths: Pair) {
        add_multiple(&mut self.values, lengths.primal, &step.values);
        add_multiple(&mut self.gaps, lengths.primal, &step.gaps);
        add_multiple(&mut self.prices, lengths.dual, &step.prices);
        add_multiple(&mut self.multipliers, lengths.dual, &step.multipliers);
    }

    /// The most that is lost by setting the smaller of a gap and its multiplier to 0.
    pub fn ambiguity(&self) -> f64 {
        let sides = self.gaps.iter().zip(&self.multipliers);
        largest(sides.map(|(g, z)| if g < z { *g } else { *z }))
    }

    /// μ.
    pub fn mean_product(&self) -> f64 {
        inner(&self.gaps, &self.multipliers) / self.gaps.len() as f64
    }
}

/// What an iterate lacks in each row, each side and each column.
pub(super) struct Residuals {
    pub rows: Vec<f64>,
    pub sides: Vec<f64>,
    pub costs: Vec<f64>,
}

impl Residuals {
    pub fn new(form: &Form, point: &Point) -> Self {
        let (mut rows, mut costs) = (form.rhs.clone(), form.costs.clone());
        for ((column, value), cost) in form.columns.lines().zip(&point.values).zip(&mut costs) {
            *cost -= dot(column, &point.prices);
            for entry in column {
                rows[entry.index] -= value * entry.value;
            }
        }
        let mut sides = Vec::with_capacity(form.sides.len());
        for ((side, gap), multiplier) in form.sides.iter().zip(&point.gaps).zip(&point.multipliers)
        {
            costs[side.variable] -= side.sign * multiplier;
            sides.push(side.sign * (side.bound - point.values[side.variable]) + gap);
        }
        Self { rows, sides, costs }
    }

    pub fn scale(&mut self, factor: f64) {
        let all = self
            .rows
            .iter_mut()
            .chain(&mut self.sides)
            .chain(&mut self.costs);
        all.for_each(|it| *it *= factor);
    }

    /// Their size beside the data's.
    pub fn infeasibility(&self, form: &Form) -> f64 {
        let sides = self.sides.iter().zip(&form.sides);
        largest(sides.map(|(residual, side)| residual / (1.0 + side.bound.abs())))
            + largest(self.rows.iter().copied()) / form.sizes.primal
            + largest(self.costs.iter().copied()) / form.sizes.dual
    }
}
