//! V. I. Kustova, "A dual method for solution of the general problem of linear programming".
//!
//! It minimises c·x over Ax ≥ b, x ≥ 0. Every variable of the form stands for one row d, read as
//! d·(x, 1) ≥ 0: a structural for its bound, a slack for its general row. The matrix D holds n + 1
//! such rows. n are *active*, which is nonbasic in a dictionary; the other is in the *free slot*,
//! where each violated row is tried in turn.
//!
//! As published, a general row that leaves is never tested again, a variable that was negative
//! stays at zero, and unboundedness is declared early. By default none of this is done.

mod choice;
mod inverse;
mod report;
mod system;
mod trial;
mod verdict;

use super::{Conclusion, Flow, Rule, Run, UnboundedTest, start};
use crate::model::Problem;
use crate::model::standard::{Equations, StandardForm};
use crate::number::Field;
use choice::{Contest, Decision};
use system::System;
use verdict::Ending;

pub(super) const RULES: &[Rule] = &[Rule::Groups, Rule::Greatest, Rule::Dantzig, Rule::Bland];

pub(crate) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    let form = StandardForm::new(problem, Equations::Split);
    let order = form.structurals() + 1;
    run.allow_dense(order, order + form.rows.len())?;
    let mut system = System::<F>::new(&form, run.options.as_published);
    if let Some(start) = &run.options.start {
        system.adopt(start::basis_in(&form, start)?, run.clock)?;
    }
    run.start(|detail| system.view().start(system.state(detail)))?;
    let ending = iterate(&mut system, run)?;
    if system.as_published {
        system.judge(&ending, run)
    } else {
        Ok(system.conclusion(&ending))
    }
}

fn iterate<F: Field>(system: &mut System<F>, run: &mut Run) -> Flow<Ending<F>> {
    // Step 0.
    if system.violated().is_empty() && !system.multipliers.iter().any(F::is_negative) {
        return Ok(Ending::Optimal);
    }
    // Step 1.
    run.enter("first row");
    let mut decision = match Contest::new(system, run).first_row(run)? {
        Some(decision) => decision,
        None => {
            system.add_artificial();
            Contest::new(system, run).artificial_row(run)?
        }
    };
    // Step k.
    loop {
        let pivot = match decision {
            Decision::Pivot(pivot) => pivot,
            Decision::Blocked(trial) => {
                run.conclude(|| {
                    "The trial of a violated row leaves no slot with w > 0.".to_owned()
                });
                return Ok(Ending::Infeasible(trial));
            }
        };
        let first = !system.has_started();
        system.pivot(pivot.row, pivot.slot);
        let build = |detail| system.finish_step(*pivot.step, detail);
        if first {
            run.step(build)?;
            run.open_phase("trials", system.basis.iter().copied());
        } else {
            run.pivot(system.basis.iter().copied(), pivot.progressed, build)?;
        }
        if let Some(ending) = stopping_test(system, run.options.unbounded_test) {
            if matches!(ending, Ending::Unbounded) {
                run.conclude(|| {
                    "The general rows hold, and the artificial row was needed to bound the objective.".to_owned()
                });
            }
            return Ok(ending);
        }
        decision = Contest::new(system, run).next_row(run)?;
    }
}

/// The paper looks at the artificial row as soon as the general rows hold, before the signs of x.
fn stopping_test<F: Field>(
    system: &System<F>,
    reading: Option<UnboundedTest>,
) -> Option<Ending<F>> {
    let violated = system.violated();
    if violated.iter().any(|&row| system.is_general(row)) {
        return None;
    }
    let artificial = system.slot_of(system.artificial());
    let unbounded = match (
        system.as_published,
        reading.unwrap_or(UnboundedTest::Literal),
    ) {
        (true, UnboundedTest::Literal) => system.has_artificial(),
        (true, UnboundedTest::Generous) => artificial.is_some(),
        (false, _) => {
            violated.is_empty()
                && artificial.is_some_and(|slot| system.multipliers[slot].is_positive())
        }
    };
    if unbounded {
        Some(Ending::Unbounded)
    } else {
        violated.is_empty().then_some(Ending::Optimal)
    }
}
