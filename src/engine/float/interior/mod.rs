//! The interior-point method, and the crossover from its point to a basis.

mod cholesky;
mod crossover;
mod form;
mod newton;
mod normal;
mod path;
mod plan;
#[cfg(test)]
mod tests;

use super::cold::Vertex;
use super::race::Lane;
use super::{Lp, Verdict, from_dual_feasible};
use crate::method::{Flow, Run};
use crate::record::Phase;
use form::Form;

/// With few rows, the simplex method is done before this one has begun.
pub(super) fn is_worthwhile(lp: &Lp) -> bool {
    lp.height >= 100
}

/// A basis that the doubles hold to be optimal, if this way leads to one.
pub(super) fn solve(lp: &Lp, run: &mut Run, lane: &Lane) -> Flow<Option<Vertex>> {
    run.enter(Phase::InteriorPoint);
    let form = Form::new(lp);
    let Some(point) = path::follow(&form, run, lane)? else {
        return Ok(None);
    };
    run.enter(Phase::Crossover);
    let centre = crossover::centre(lp, &form, &point);
    let mut simplex = crossover::cross(lp, centre, run, lane)?;
    run.enter(Phase::FloatSimplex);
    let verdict = from_dual_feasible(&mut simplex, run)?;
    match verdict {
        Verdict::GaveUp(_) => Ok(None),
        _ => Vertex::of(simplex, verdict, run).map(Some),
    }
}
