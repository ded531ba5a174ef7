//! Mehrotra's predictor–corrector method, with Gondzio's further correctors.
//!
//! The iterates keep the products g·z near their mean μ while that falls to 0, and need not be
//! feasible on the way. The residuals fall no faster than μ, or the iterates would run off along an
//! optimal face that has no end.

use super::form::{Form, Point, Residuals};
use super::newton::{Newton, Pair, Solution};
use crate::engine::float::race::Lane;
use crate::engine::float::vector::{inner, largest};
use crate::method::{Flow, Run};

const MOST_ITERATIONS: usize = 300;
const MOST_CORRECTORS: usize = 3;
/// The error at which the method ends, and the largest from which a crossover is still worth
/// trying.
const GOAL: f64 = 1e-8;
const USABLE: f64 = 1e-2;
/// It goes on a little while any side is more in doubt than this, since each doubt costs pivots.
const DECIDED: f64 = 1e-7;
/// 1/Θ is raised by this, or by the share of μ if that is less, and by up to so many times more
/// while the solves are inaccurate.
const DAMPING: f64 = 1e-10;
const DAMPING_SHARE: f64 = 1e-4;
const MOST_EXTRA_DAMPING: f64 = 1e4;

/// How many iterations may bring no progress, once the error has been this small.
fn patience(error: f64) -> usize {
    match error {
        ..1e-6 => 4,
        ..USABLE => 5,
        _ => 30,
    }
}

struct Path<'a> {
    form: &'a Form,
    newton: Newton<'a>,
    lane: &'a Lane,
    point: Point,
    extra_damping: f64,
}

/// Follows the central path. `None` if it comes near no optimum, as when there is none.
pub(super) fn follow(form: &Form, run: &mut Run, lane: &Lane) -> Flow<Option<Point>> {
    if form.sides.is_empty() || form.rhs.is_empty() {
        return Ok(None);
    }
    let Some(mut newton) = Newton::new(&form.columns, form.rhs.len(), lane)? else {
        return Ok(None);
    };
    let mut path = Path {
        point: start(form, &mut newton)?,
        form,
        newton,
        lane,
        extra_damping: 1.0,
    };
    let (mut best, mut best_gap) = (path.point.clone(), f64::INFINITY);
    let (mut least_error, mut idle) = (f64::INFINITY, 0);
    for _ in 0..MOST_ITERATIONS {
        let (point, residuals) = (&path.point, Residuals::new(form, &path.point));
        let objective = inner(&form.costs, &point.values);
        let gap = inner(&point.gaps, &point.multipliers) / (1.0 + objective.abs());
        let error = gap + residuals.infeasibility(form);
        idle += 1;
        if error < 0.9 * least_error || (error < 3.0 * least_error && gap < 0.3 * best_gap) {
            (idle, least_error, best_gap) = (0, least_error.min(error), gap);
            best.clone_from(point);
        }
        // Once the gap is closed, what infeasibility is left will stay.
        let is_optimal = error < GOAL || gap < 0.1 * GOAL;
        let is_decided = point.ambiguity() < DECIDED || gap < 1e-15;
        if (is_optimal && is_decided) || idle >= patience(least_error) || !error.is_finite() {
            break;
        }
        run.count()?;
        if !path.step(residuals)? {
            break;
        }
    }
    Ok((least_error < USABLE).then_some(best))
}

/// Mehrotra's start: the least-squares solutions of both sides, moved well inside.
fn start(form: &Form, newton: &mut Newton) -> Flow<Point> {
    let roughly = Pair {
        primal: 1e-3,
        dual: 1e-3,
    };
    let mut nearest = vec![0.0; form.costs.len()];
    for side in form.sides.iter().filter(|it| it.sign * it.bound > 0.0) {
        nearest[side.variable] = -side.bound;
    }
    let values = newton.solve(&nearest, &form.rhs, roughly)?.values;
    let zeros = vec![0.0; form.rhs.len()];
    let dual = newton.solve(&form.costs, &zeros, roughly)?;
    let sides = || form.sides.iter();
    let mut gaps: Vec<f64> = sides()
        .map(|it| it.sign * (values[it.variable] - it.bound))
        .collect();
    let mut counts = vec![0.0; values.len()];
    sides().for_each(|it| counts[it.variable] += 1.0);
    let mut multipliers: Vec<f64> = sides()
        .map(|it| -it.sign * dual.values[it.variable] / counts[it.variable])
        .collect();
    for vector in [&mut gaps, &mut multipliers] {
        let shift = 1.0 - 1.5 * vector.iter().copied().fold(0.0, f64::min);
        vector.iter_mut().for_each(|it| *it += shift);
    }
    let product = inner(&gaps, &multipliers);
    let sums = [&multipliers, &gaps].map(|it| it.iter().sum::<f64>());
    for (vector, sum) in [&mut gaps, &mut multipliers].into_iter().zip(sums) {
        vector.iter_mut().for_each(|it| *it += 0.5 * product / sum);
    }
    Ok(Point {
        values,
        prices: dual.prices,
        gaps,
        multipliers,
    })
}

fn mean_square(vector: &[f64]) -> f64 {
    inner(vector, vector) / vector.len() as f64
}

/// A Newton step, and how far it can be followed.
struct Step {
    change: Point,
    lengths: Pair,
    /// Whether its system was solved far less exactly than was asked.
    is_inaccurate: bool,
}

impl Path<'_> {
    /// Takes one step, and tells whether it could.
    fn step(&mut self, mut residuals: Residuals) -> Flow<bool> {
        let mean = self.point.mean_product();
        self.weigh(mean);
        let floor = 1e-6 * mean / (1.0 + mean_square(&self.point.prices)) + 1e-20;
        if !self.newton.factor(floor)? {
            return Ok(false);
        }
        let sides = self.point.gaps.iter().zip(&self.point.multipliers);
        let mut changes: Vec<f64> = sides.map(|(g, z)| -g * z).collect();
        let Step {
            change, lengths, ..
        } = self.direction(&residuals, &changes, 1e3)?;
        let predicted = self.point.products(&change, lengths).sum::<f64>() / changes.len() as f64;
        let centring = (predicted / mean).powi(3).clamp(1e-6, 1.0);
        // The second-order term is that of a full step, and misleads where the step is short.
        let trust = if lengths.least() < 0.1 {
            lengths.least()
        } else {
            1.0
        };
        for ((wanted, dg), dz) in changes
            .iter_mut()
            .zip(&change.gaps)
            .zip(&change.multipliers)
        {
            *wanted += centring * mean - trust * dg * dz;
        }
        residuals.scale(1.0 - centring);
        let step = self.corrected(&residuals, changes, centring * mean)?;

        self.extra_damping *= if step.is_inaccurate { 10.0 } else { 0.5 };
        self.extra_damping = self.extra_damping.clamp(1.0, MOST_EXTRA_DAMPING);
        let share = step.lengths.least().clamp(0.9, 0.9995);
        self.point
            .advance(&step.change, step.lengths.map(|it| share * it));
        self.lane.spend(2 * self.newton.pass_work)?;
        Ok(true)
    }

    /// The step that makes these changes, lengthened by pulling the outlying products of a longer
    /// one toward the target.
    fn corrected(
        &mut self,
        residuals: &Residuals,
        mut changes: Vec<f64>,
        target: f64,
    ) -> Flow<Step> {
        let mut step = self.direction(residuals, &changes, 1.0)?;
        for _ in 0..(self.newton.solves_to_a_factor() / 2).clamp(1, MOST_CORRECTORS) {
            let before = step.lengths.sum();
            if before > 1.8 {
                break;
            }
            let hoped = step.lengths.map(|it| (1.5 * it + 0.1).min(1.0));
            for (change, product) in changes
                .iter_mut()
                .zip(self.point.products(&step.change, hoped))
            {
                let pull = product.max(0.1 * target).min(10.0 * target) - product;
                *change += pull.max(-10.0 * target);
            }
            let corrected = self.direction(residuals, &changes, 1.0)?;
            let gain = corrected.lengths.sum() - before;
            if gain > 0.0 {
                step = corrected;
            }
            if gain <= 0.1 * (hoped.sum() - before) {
                break;
            }
        }
        Ok(step)
    }

    /// Θ = 1/Σ(z/g). A free variable would have no limit to it, and so is weighed as if it had a
    /// bound some way off.
    fn weigh(&mut self, mean: f64) {
        let (weights, point) = (&mut self.newton.weights, &self.point);
        weights.fill(0.0);
        for ((side, gap), multiplier) in self
            .form
            .sides
            .iter()
            .zip(&point.gaps)
            .zip(&point.multipliers)
        {
            weights[side.variable] += multiplier / gap;
        }
        let damping = self.extra_damping * DAMPING.min(DAMPING_SHARE * mean);
        let sample = point.gaps.iter().step_by(7);
        let typical = (sample.clone().map(|it| it.ln()).sum::<f64>() / sample.len() as f64).exp();
        for (weight, value) in weights.iter_mut().zip(&point.values) {
            if *weight == 0.0 {
                *weight = mean / (10.0 * (value.abs() + typical.max(1.0))).powi(2);
            }
            *weight = 1.0 / (*weight + damping);
        }
    }

    /// The step that clears the residuals and makes these changes to the products g·z, with so many
    /// times the usual tolerance.
    fn direction(&mut self, residuals: &Residuals, changes: &[f64], leeway: f64) -> Flow<Step> {
        let (form, point) = (self.form, &self.point);
        let mut f = residuals.costs.clone();
        for (k, side) in form.sides.iter().enumerate() {
            let pull = changes[k] + point.multipliers[k] * residuals.sides[k];
            f[side.variable] -= side.sign * pull / point.gaps[k];
        }
        let tolerance = |residual: &[f64], size: f64| {
            0.1 * leeway * f64::max(largest(residual.iter().copied()), GOAL * size)
        };
        let tolerances = Pair {
            primal: tolerance(&residuals.rows, form.sizes.primal),
            dual: tolerance(&residuals.costs, form.sizes.dual),
        };
        self.lane.spend(2 * self.newton.pass_work)?;
        let Solution {
            values,
            prices,
            error,
        } = self.newton.solve(&f, &residuals.rows, tolerances)?;
        let sides = form.sides.iter().zip(&residuals.sides);
        let gaps: Vec<f64> = sides
            .map(|(side, residual)| side.sign * values[side.variable] - residual)
            .collect();
        let multipliers = (0..gaps.len())
            .map(|k| (changes[k] - point.multipliers[k] * gaps[k]) / point.gaps[k])
            .collect();
        let change = Point {
            values,
            prices,
            gaps,
            multipliers,
        };
        Ok(Step {
            lengths: point.reach(&change),
            change,
            is_inaccurate: error > 10.0,
        })
    }
}
