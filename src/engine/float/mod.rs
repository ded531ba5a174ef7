//! The simplex method in floats of any precision. All that leaves this module is a basis, which is
//! only a guess.

mod cold;
mod dual;
mod face;
mod factor;
mod full_columns;
#[cfg(feature = "faer")]
mod interior;
mod long;
mod long_step;
mod pivoting;
mod polish;
mod presolve;
mod pricing;
mod primal;
#[cfg_attr(not(feature = "faer"), allow(dead_code))]
mod race;
mod real;
mod scaling;
mod shortlist;
mod sifting;
mod state;
mod vector;
mod watchdog;
mod work;

pub(super) use cold::first_guess;
pub(super) use long::Long;
pub(super) use polish::polish;
pub(super) use real::Real;
pub(super) use scaling::{Magnification, Scaling};
pub(super) use watchdog::Trouble;

use crate::linalg::Packed;
use crate::method::{Flow, Run};
use crate::model::Place;
use dual::Dual;
use state::Simplex;

/// Minimise c·x subject to A·x = b and the bounds. The last `height` variables are slacks: the i-th
/// occurs in row i alone.
#[derive(Debug, Clone)]
pub(super) struct Lp<T = f64> {
    height: usize,
    columns: Packed<T>,
    rhs: Vec<T>,
    costs: Vec<T>,
    bounds: Vec<Interval<T>>,
}

impl<T> Lp<T> {
    fn width(&self) -> usize {
        self.costs.len()
    }

    fn structurals(&self) -> usize {
        self.width() - self.height
    }
}

/// Bounds, which may be infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Interval<T = f64> {
    lower: T,
    upper: T,
}

impl<T: Real> Interval<T> {
    #[inline]
    fn width(self) -> T {
        self.upper - self.lower
    }

    /// The value of a variable that rests in this place; 0 for a basic one.
    #[inline]
    fn at(&self, place: Place) -> T {
        match place {
            Place::Lower => self.lower,
            Place::Upper => self.upper,
            Place::Zero | Place::Basic => T::ZERO,
        }
    }

    #[inline]
    fn is_boxed(self) -> bool {
        self.width().is_finite()
    }
}

impl Interval {
    /// The range of `factor · x`.
    fn times(self, factor: f64) -> Self {
        let (a, b) = (self.lower * factor, self.upper * factor);
        if factor > 0.0 {
            Self { lower: a, upper: b }
        } else {
            Self { lower: b, upper: a }
        }
    }

    /// The range of a sum.
    fn plus(self, other: Self) -> Self {
        Self {
            lower: self.lower + other.lower,
            upper: self.upper + other.upper,
        }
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
    /// Nothing stops this nonbasic variable.
    Unbounded {
        variable: usize,
        rises: bool,
    },
    GaveUp(Trouble),
}

/// A basis, as the place of each variable and then of each row, and what the floats believe of it.
pub(super) struct Guess {
    pub places: Vec<Place>,
    pub verdict: Verdict,
    /// Whether the precision showed no sign of being too low.
    pub is_smooth: bool,
    /// Whether it has errors that are within the tolerance, but too large to be rounding's.
    pub is_rough: bool,
    /// Another basis that may be optimal, if this one is not.
    pub second: Option<Vec<Place>>,
}

impl Guess {
    fn of<T: Real>(mut simplex: Simplex<T>, verdict: Verdict) -> Self {
        let primal = simplex.basics.iter().map(|basic| basic.violation());
        let dual = (0..simplex.lp.width()).map(|variable| simplex.dual_violation(variable));
        Self {
            is_rough: primal.chain(dual).any(|error| error > T::tolerance(ROUGH)),
            second: face::square(&simplex).filter(|_| verdict == Verdict::Optimal),
            is_smooth: !simplex.watchdog.saw_mishaps() && !matches!(verdict, Verdict::GaveUp(_)),
            places: simplex.watchdog.take_best().unwrap_or(simplex.places),
            verdict,
        }
    }
}

/// The dual and the primal method take turns at most this often. Each turn after the second mends
/// what rounding did in the one before it.
const ROUNDS: usize = 5;
/// The tolerance for the long way to the optimum, and the one for settling there.
const COARSE_TOLERANCE: f64 = 1e-7;
const FINE_TOLERANCE: f64 = 1e-9;
/// The perturbations of the costs that go with those.
const COARSE_PERTURBATION: f64 = 2e-5;
const FINE_PERTURBATION: f64 = 5e-6;
/// An error above this is not put down to rounding.
const ROUGH: f64 = 1e-11;

/// Solves from a basis that is likely to be nearly optimal, in at most so many pivots.
pub(super) fn from_near(
    lp: &Lp,
    places: Vec<Place>,
    most_pivots: usize,
    run: &mut Run,
) -> Flow<Guess> {
    let mut simplex = Simplex::new(lp, places, run.clock)?;
    simplex.watchdog.allow_at_most(most_pivots);
    let verdict = settle(&mut simplex, run)?;
    Ok(Guess::of(simplex, verdict))
}

/// Solves from any basis.
pub(super) fn from_any<T: Real>(lp: &Lp<T>, places: Vec<Place>, run: &mut Run) -> Flow<Guess> {
    if sifting::is_worthwhile(lp) {
        return sifting::solve(lp, places, run);
    }
    let mut simplex = Simplex::new(lp, places, run.clock)?;
    let verdict = from_afar(&mut simplex, run)?;
    Ok(Guess::of(simplex, verdict))
}

fn slack_basis(lp: &Lp) -> Vec<Place> {
    let mut places = vec![Place::Lower; lp.structurals()];
    places.resize(lp.width(), Place::Basic);
    places
}

/// The dual method with perturbed costs and a first phase, for a basis far from the optimum.
fn from_afar<T: Real>(simplex: &mut Simplex<T>, run: &mut Run) -> Flow<Verdict> {
    simplex.tolerance = T::tolerance(COARSE_TOLERANCE);
    let mut dual = Dual::new(simplex, COARSE_PERTURBATION);
    dual.perturb();
    dual.first_phase(run)?;
    match dual.iterate(run)? {
        Verdict::Optimal => settle(simplex, run),
        verdict => Ok(verdict),
    }
}

/// Takes away all perturbations and shifts, and pivots until the basis is optimal without them.
fn settle<T: Real>(simplex: &mut Simplex<T>, run: &mut Run) -> Flow<Verdict> {
    simplex.tolerance = T::tolerance(FINE_TOLERANCE);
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
            Dual::new(simplex, FINE_PERTURBATION).iterate(run)?
        };
        if verdict != Verdict::Optimal || (primal && run.iterations() == before) {
            return Ok(verdict);
        }
    }
    simplex.watchdog.note(Trouble::Cycling);
    Ok(Verdict::Optimal)
}
