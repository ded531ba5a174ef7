//! The simplex method in doubles. All that leaves this module is a basis, which is only a guess.

mod dual;
mod factor;
mod long_step;
mod presolve;
mod pricing;
mod primal;
mod scaling;
mod state;
mod vector;

pub(super) use scaling::{Magnification, Scaling};

use crate::linalg::Packed;
use crate::method::{Flow, Run};
use crate::model::Place;
use crate::record::Phase;
use dual::Dual;
use state::Simplex;

/// Minimise c·x subject to A·x = b and the bounds. The last `height` variables are slacks: the i-th
/// occurs in row i alone.
#[derive(Debug, Clone)]
pub(super) struct Lp {
    height: usize,
    columns: Packed<f64>,
    rhs: Vec<f64>,
    costs: Vec<f64>,
    bounds: Vec<Interval>,
}

impl Lp {
    fn width(&self) -> usize {
        self.costs.len()
    }

    fn structurals(&self) -> usize {
        self.width() - self.height
    }
}

/// Bounds, which may be infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Interval {
    lower: f64,
    upper: f64,
}

impl Interval {
    fn width(self) -> f64 {
        self.upper - self.lower
    }

    fn is_boxed(self) -> bool {
        self.width().is_finite()
    }
}

/// What the floats believe.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Optimal,
    /// This basic variable cannot be brought within its bounds.
    Infeasible {
        variable: usize,
    },
    Unbounded,
    GaveUp,
}

/// A basis, as the place of each variable and then of each row, and what the floats believe of it.
pub(super) struct Guess {
    pub places: Vec<Place>,
    pub verdict: Verdict,
}

/// The dual and the primal method take turns at most this often.
const ROUNDS: usize = 12;
/// The tolerance for the long way to the optimum, and the one for settling there.
const COARSE_TOLERANCE: f64 = 1e-7;
const FINE_TOLERANCE: f64 = 1e-9;

/// Solves from the given basis, or from none.
pub(super) fn guess(lp: &Lp, start: Option<Vec<Place>>, run: &mut Run) -> Flow<Guess> {
    let start = match start {
        None => through_presolve(lp, run)?,
        start => start,
    };
    let (simplex, verdict) = match start {
        Some(places) => {
            let mut simplex = Simplex::new(lp, places);
            let verdict = settle(&mut simplex, run)?;
            (simplex, verdict)
        }
        None => from_slacks(lp, run)?,
    };
    Ok(Guess {
        places: simplex.places,
        verdict,
    })
}

/// The basis that the smaller problem ends on, unless the floats gave up on that.
fn through_presolve(lp: &Lp, run: &mut Run) -> Flow<Option<Vec<Place>>> {
    run.enter(Phase::Presolve);
    let (small, postsolve) = presolve::presolve(lp);
    run.enter(Phase::FloatSimplex);
    let (mut simplex, verdict) = from_slacks(&small, run)?;
    simplex.costs.clone_from(&small.costs);
    simplex.compute_reduced_costs();
    let places = postsolve.basis(&simplex.places, &simplex.reduced, simplex.prices());
    run.enter(Phase::Postsolve);
    let basic = places
        .iter()
        .filter(|&&place| place == Place::Basic)
        .count();
    debug_assert_eq!(basic, lp.height);
    Ok((verdict != Verdict::GaveUp && basic == lp.height).then_some(places))
}

fn from_slacks<'a>(lp: &'a Lp, run: &mut Run) -> Flow<(Simplex<'a>, Verdict)> {
    let place = |variable: usize| {
        if variable < lp.structurals() {
            Place::Lower
        } else {
            Place::Basic
        }
    };
    let mut simplex = Simplex::new(lp, (0..lp.width()).map(place).collect());
    simplex.tolerance = COARSE_TOLERANCE;
    let mut dual = Dual::new(&mut simplex);
    dual.perturb();
    dual.first_phase(run)?;
    let mut verdict = dual.iterate(run)?;
    if verdict == Verdict::Optimal {
        verdict = settle(&mut simplex, run)?;
    }
    Ok((simplex, verdict))
}

/// Takes away all perturbations and shifts, and pivots until the basis is optimal without them.
fn settle(simplex: &mut Simplex, run: &mut Run) -> Flow<Verdict> {
    simplex.tolerance = FINE_TOLERANCE;
    for _ in 0..ROUNDS {
        simplex.costs.clone_from(&simplex.lp.costs);
        if simplex.bounds != simplex.lp.bounds {
            simplex.set_bounds(|bounds| bounds);
        }
        simplex.compute_values();
        simplex.compute_reduced_costs();
        let before = run.iterations();
        let primal = simplex.suspects.is_empty();
        let verdict = if primal {
            primal::iterate(simplex, run)?
        } else {
            Dual::new(simplex).iterate(run)?
        };
        if verdict != Verdict::Optimal || (primal && run.iterations() == before) {
            return Ok(verdict);
        }
    }
    Ok(Verdict::Optimal)
}
