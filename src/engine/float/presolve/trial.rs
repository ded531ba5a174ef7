//! For tests: one kind of reduction alone, and the way back from it.

use super::Presolver;
use crate::engine::float::Scaling;
use crate::engine::float::cold::{solved, undone};
use crate::engine::judge::{Judge, Ruling};
use crate::format::parse_lp;
use crate::method::{Options, Run};
use crate::model::Outcome;
use crate::{Rational, Status};

/// Slacks are not counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Removed {
    pub rows: usize,
    pub variables: usize,
}

impl Removed {
    pub const NOTHING: Self = Self::rows(0);

    pub const fn rows(rows: usize) -> Self {
        Self { rows, variables: 0 }
    }

    pub const fn variables(variables: usize) -> Self {
        Self { rows: 0, variables }
    }
}

pub(super) struct Trial {
    pub removed: Removed,
    outcome: Outcome,
}

impl Trial {
    /// Reduces a problem, solves what is left, and proves the basis that comes back. If that is
    /// optimal, it must be so with no further pivot.
    pub fn new(text: &str, reduce: impl FnOnce(&mut Presolver)) -> Self {
        let (problem, options) = (parse_lp(text).unwrap(), Options::default());
        let mut run = Run::new(&options, None);
        let lp = Scaling::new(&problem).doubles(run.clock).unwrap();
        let mut presolver = Presolver::new(&lp);
        reduce(&mut presolver);
        let gone = |live: &[bool]| live.iter().filter(|is_live| !**is_live).count();
        let removed = Removed {
            rows: gone(&presolver.live_rows),
            variables: gone(&presolver.live_variables[..lp.structurals()]),
        };
        let small = presolver.finish();
        let vertex = solved(small.lp, small.contradiction, &mut run).unwrap();
        let pivots = run.iterations();
        let guess = undone(&lp, &small.postsolve, vertex, &mut run).unwrap();
        let Ruling::Proven(settled) = Judge::new(&problem).rule(&guess, &mut run).unwrap() else {
            panic!("the first guess is wrong");
        };
        let outcome = settled.proven.into_outcome();
        assert!(outcome.status() != Status::Optimal || run.iterations() == pivots);
        Self { removed, outcome }
    }

    pub fn status(&self) -> Status {
        self.outcome.status()
    }

    #[track_caller]
    pub fn assert_status(&self, removed: Removed, status: Status) {
        assert_eq!((self.removed, self.status()), (removed, status));
    }

    #[track_caller]
    pub fn assert_optimum(&self, removed: Removed, objective: Rational) {
        self.assert_status(removed, Status::Optimal);
        assert!(matches!(&self.outcome, Outcome::Optimal(it) if it.objective == objective));
    }
}
