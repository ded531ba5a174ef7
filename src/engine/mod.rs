//! The fast engine behind [`Method::Auto`](crate::Method::Auto): floats guess a basis, and exact
//! arithmetic decides.
//!
//! The guesses come from a ladder: the simplex method in doubles, iterative refinement, and the
//! same method at 128 bits, 256 and so on. Each rung starts from the basis that the one below it
//! left. The exact dual simplex method comes last, so there is always an answer.

mod exact;
mod float;
mod judge;
mod refinement;

pub(crate) use exact::{Inverse, Scaled, basic_solution, over_one_denominator};

use crate::method::{Flow, Run, Settled, Start, makhorin, start};
use crate::model::{Basis, Place, Problem};
use crate::number::Field;
use crate::record::{LongPrecision, Phase};
use float::{Guess, Long, Real, Scaling, Verdict};
use judge::{Judge, Ruling};
use refinement::Errors;

/// The most rounds of refinement. Each costs an exact solve.
const REFINEMENTS: usize = 4;
/// A round that needs more pivots than this, and a quarter of the rows, was not near the optimum.
const REFINEMENT_PIVOTS: usize = 100;

/// With fewer rows, an exact solve that fails costs too little to guard against.
const POLISHED_ROWS: usize = 500;

/// The simplex method in some precision, from a basis.
type Rung = fn(&Scaling, Vec<Place>, &mut Run) -> Flow<Guess>;

const LONG_RUNGS: [(LongPrecision, Rung); 6] = [
    (LongPrecision::Bits128, rung::<Long<2>>),
    (LongPrecision::Bits256, rung::<Long<4>>),
    (LongPrecision::Bits512, rung::<Long<8>>),
    (LongPrecision::Bits1024, rung::<Long<16>>),
    (LongPrecision::Bits2048, rung::<Long<32>>),
    (LongPrecision::Bits4096, rung::<Long<64>>),
];

fn rung<T: Real>(scaling: &Scaling, places: Vec<Place>, run: &mut Run) -> Flow<Guess> {
    float::from_any(&scaling.image::<T>(run.clock)?, places, run)
}

pub(crate) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Settled> {
    let basis = match climb(problem, run)? {
        Ruling::Proven(settled) => return Ok(settled),
        Ruling::Rejected { basis, .. } => Start::Basis(basis),
    };
    let conclusion = makhorin::solve_from::<F>(problem, Some(&basis), run)?;
    run.prove(problem, conclusion)
}

/// The ruling on the first guess that is right, or else on the last.
fn climb(problem: &Problem, run: &mut Run) -> Flow<Ruling> {
    run.enter(Phase::Scaling);
    let scaling = Scaling::new(problem);
    let mut judge = Judge::new(problem);
    let mut ruling = in_doubles(problem, &scaling, &mut judge, run)?;
    for (precision, rung) in LONG_RUNGS {
        let Ruling::Rejected { basis, .. } = &ruling else {
            break;
        };
        run.enter(Phase::LongSimplex(precision));
        let guess = rung(&scaling, places_of(basis), run)?;
        ruling = judge.rule(&guess, run)?;
    }
    Ok(ruling)
}

/// The first guess, and its refinement. Refinement solves with the same matrices in the same
/// precision, so it is tried only while those give no trouble.
fn in_doubles(
    problem: &Problem,
    scaling: &Scaling,
    judge: &mut Judge,
    run: &mut Run,
) -> Flow<Ruling> {
    let mut lp = scaling.doubles(run.clock)?;
    let mut guess = match &run.options.start {
        None => float::first_guess(&lp, run)?,
        Some(start) => {
            let places = places_of(&start::user_basis(problem, start)?);
            run.enter(Phase::FloatSimplex);
            float::from_near(&lp, places, usize::MAX, run)?
        }
    };
    let most_pivots = REFINEMENT_PIVOTS + problem.rows().len() / 4;
    let is_plain = guess.verdict == Verdict::Optimal && guess.is_smooth && guess.second.is_none();
    if is_plain && guess.is_rough && problem.rows().len() >= POLISHED_ROWS {
        run.enter(Phase::Refinement);
        guess = float::polish(&mut lp, &scaling.image(run.clock)?, guess, most_pivots, run)?;
    }
    let mut ruling = judge.rule(&guess, run)?;
    for _ in 0..REFINEMENTS {
        let Ruling::Rejected {
            basis,
            solution: Some(solution),
        } = &ruling
        else {
            break;
        };
        if !guess.is_smooth {
            break;
        }
        run.enter(Phase::Refinement);
        let errors = Errors::new(problem, basis, solution, run.clock)?;
        scaling.magnify(&mut lp, &errors.magnification());
        guess = float::from_near(&lp, places_of(basis), most_pivots, run)?;
        ruling = judge.rule(&guess, run)?;
    }
    Ok(ruling)
}

fn places_of(basis: &Basis) -> Vec<Place> {
    [basis.variables.as_slice(), &basis.rows].concat()
}
