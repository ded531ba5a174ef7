//! The interior-point method, and the crossover from its point to a basis.

mod block;
mod cholesky;
mod crossover;
mod form;
mod mirror;
mod newton;
mod normal;
mod path;
mod plan;
#[cfg(test)]
mod tests;

use super::cold::Vertex;
use super::dual::Dual;
use super::race::Lane;
use super::state::Simplex;
use super::{FINE_TOLERANCE, Lp, Verdict, settle};
use crate::method::{Flow, Run};
use crate::record::Phase;
use form::Form;
use mirror::Mirror;

/// The crossover's basis is on the optimal face, from which a larger perturbation would lead away.
const PERTURBATION: f64 = 1e-8;

/// With few rows, the simplex method is done before this one has begun.
pub(super) fn is_worthwhile(lp: &Lp) -> bool {
    lp.height >= 100
}

/// A basis that the doubles hold to be optimal, if this way leads to one.
pub(super) fn solve(lp: &Lp, run: &mut Run, lane: &Lane) -> Flow<Option<Vertex>> {
    run.enter(Phase::InteriorPoint);
    let found = if Mirror::is_smaller(lp) {
        through_the_dual(lp, run, lane)?
    } else {
        near_optimum(lp, run, lane)?
    };
    let Some(mut simplex) = found else {
        return Ok(None);
    };
    match settle(&mut simplex, run)? {
        Verdict::GaveUp(_) => Ok(None),
        verdict => Vertex::of(simplex, verdict, run).map(Some),
    }
}

/// The basis that the crossover makes of the path's end.
fn crossed_over<'a>(lp: &'a Lp, run: &mut Run, lane: &Lane) -> Flow<Option<Simplex<'a, f64>>> {
    let form = Form::new(lp);
    let Some(point) = path::follow(&form, run, lane)? else {
        return Ok(None);
    };
    run.enter(Phase::Crossover);
    let centre = crossover::centre(lp, &form, &point);
    crossover::cross(lp, centre, run, lane).map(Some)
}

/// A feasible basis that is optimal for nearly the true costs.
fn near_optimum<'a>(lp: &'a Lp, run: &mut Run, lane: &Lane) -> Flow<Option<Simplex<'a, f64>>> {
    let Some(mut simplex) = crossed_over(lp, run, lane)? else {
        return Ok(None);
    };
    run.enter(Phase::FloatSimplex);
    simplex.tolerance = FINE_TOLERANCE;
    let verdict = Dual::new(&mut simplex, PERTURBATION).iterate(run)?;
    Ok((!matches!(verdict, Verdict::GaveUp(_))).then_some(simplex))
}

/// The basis that goes with an optimal one of the dual problem.
fn through_the_dual<'a>(lp: &'a Lp, run: &mut Run, lane: &Lane) -> Flow<Option<Simplex<'a, f64>>> {
    lane.spend(30 * (lp.columns.entries().len() + lp.width()))?;
    let mirror = Mirror::new(lp);
    let Some(mut dual) = near_optimum(&mirror.lp, run, lane)? else {
        return Ok(None);
    };
    settle(&mut dual, run)?;
    match mirror.basis_for(lp, &dual.places) {
        Some(places) => Ok(Some(Simplex::new(lp, places, run.clock)?.in_lane(lane))),
        None => Ok(None),
    }
}
