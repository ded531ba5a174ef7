//! The linear system of one interior-point step: Aᵀ·Δy − Δx/Θ = f and A·Δx = r.

use super::normal::Normal;
use crate::engine::float::race::Lane;
use crate::engine::float::vector::{add_multiple, inner, largest};
use crate::linalg::Packed;
use crate::method::Flow;

/// The most solves with the factors for one system.
const SOLVES: usize = 8;

pub(super) struct Newton<'a> {
    normal: Normal,
    lane: &'a Lane,
    /// Θ.
    pub weights: Vec<f64>,
    /// The work of reading the matrix, and a few vectors with it.
    pub pass_work: usize,
}

/// Δx and Δy.
pub(super) struct Solution {
    pub values: Vec<f64>,
    pub prices: Vec<f64>,
    /// As a multiple of the tolerance.
    pub error: f64,
}

/// A number for the primal side, and one for the dual.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub primal: f64,
    pub dual: f64,
}

impl Pair {
    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self {
            primal: change(self.primal),
            dual: change(self.dual),
        }
    }

    pub fn least(self) -> f64 {
        self.primal.min(self.dual)
    }

    pub fn sum(self) -> f64 {
        self.primal + self.dual
    }
}

impl<'a> Newton<'a> {
    /// With Θ = I, factored. `None` if that cannot be done.
    pub fn new(columns: &Packed<f64>, height: usize, lane: &'a Lane) -> Flow<Option<Self>> {
        let weights = vec![1.0; columns.len()];
        let Some(mut normal) = Normal::new(columns, height, lane)? else {
            return Ok(None);
        };
        Ok(normal.factor(&weights, 1e-8).then_some(Self {
            normal,
            lane,
            weights,
            pass_work: 2 * columns.entries().len() + 10 * columns.len(),
        }))
    }

    /// Takes in new weights and a regularisation of the rows. Tells whether they could be factored.
    pub fn factor(&mut self, floor: f64) -> Flow<bool> {
        self.lane.spend(self.normal.factor_work)?;
        Ok(self.normal.factor(&self.weights, floor))
    }

    /// How many systems can be solved in the time of one factorisation.
    pub fn solves_to_a_factor(&self) -> usize {
        self.normal.factor_work / (self.normal.solve_work + 3 * self.pass_work)
    }

    /// Solves as nearly as the tolerances ask, if it can: by conjugate gradients, which make up for
    /// what the factors have lost to rounding.
    pub fn solve(&mut self, f: &[f64], r: &[f64], tolerances: Pair) -> Flow<Solution> {
        let (normal, weights) = (&mut self.normal, &self.weights);
        let [
            mut residual,
            mut solved,
            mut direction,
            mut image,
            mut total,
        ] = [(); 5].map(|()| vec![0.0; normal.order()]);
        for (&place, &value) in normal.places.iter().zip(r) {
            residual[place] = value;
        }
        let mut values: Vec<f64> = weights
            .iter()
            .zip(f)
            .map(|(weight, f)| -weight * f)
            .collect();
        for (column, value) in normal.short_columns.lines().zip(&values) {
            for entry in column {
                residual[entry.index] -= value * entry.value;
            }
        }
        // An error in a long column's place is a dual one.
        let mut scales = vec![1.0 / tolerances.primal; normal.order()];
        for long in &normal.border {
            (residual[long.place], values[long.variable]) = (f[long.variable], 0.0);
            scales[long.place] = 1.0 / tolerances.dual;
        }
        let mut change = vec![0.0; f.len()];
        let (mut last_energy, mut error) = (f64::INFINITY, f64::INFINITY);
        for round in 0..SOLVES {
            self.lane.spend(normal.solve_work + self.pass_work)?;
            solved.copy_from_slice(&residual);
            normal.solve(&mut solved);
            let energy = inner(&residual, &solved);
            for (direction, solved) in direction.iter_mut().zip(&solved) {
                *direction = solved + energy / last_energy * *direction;
            }
            normal.multiply(weights, &direction, &mut change, &mut image);
            // The first solve is nearly right as it is, and the gradients start from there.
            let step = if round == 0 {
                1.0
            } else {
                last_energy = energy;
                energy / inner(&direction, &image)
            };
            add_multiple(&mut residual, -step, &image);
            let before = error;
            error = largest(residual.iter().zip(&scales).map(|(it, scale)| it * scale));
            if !step.is_finite() || error > 2.0 * before {
                break;
            }
            add_multiple(&mut values, step, &change);
            add_multiple(&mut total, step, &direction);
            if error <= 1.0 || error > 0.5 * before {
                break;
            }
        }
        Ok(Solution {
            values,
            prices: normal.places.iter().map(|&place| total[place]).collect(),
            error,
        })
    }
}
