//! The ways in which a method ends.

use super::Pivot;
use crate::certificate::{Proven, Violation};
use crate::model::{Basis, Cycle, Limit, Name, Outcome, Var};
use crate::record::Exchange;

pub(crate) type Flow<T> = Result<T, Stop>;

/// A method's own verdict, before it is checked.
#[derive(Debug)]
pub(crate) struct Conclusion {
    pub outcome: Outcome,
    pub basis: Option<Basis>,
}

/// A verdict that ends on no basis.
impl From<Outcome> for Conclusion {
    fn from(outcome: Outcome) -> Self {
        Self {
            outcome,
            basis: None,
        }
    }
}

/// An outcome that has passed its check, and its basis if it has one.
pub(crate) struct Settled {
    pub proven: Proven,
    pub basis: Option<Basis>,
}

/// Why a method ends without a true verdict.
#[derive(Debug)]
pub(crate) enum Stop {
    Limit(Limit),
    Cycle(Cycle),
    Mistaken(Box<Mistake>),
    Refused(Refusal),
}

/// The false conclusion of a method that ran as published.
#[derive(Debug)]
pub(crate) struct Mistake {
    pub claimed: Outcome,
    /// Where the evidence for the claim fails.
    pub violation: Violation,
    /// A variable that is negative at the point from which unboundedness was claimed.
    pub negative: Option<Var>,
    /// It is yet to be checked.
    pub truth: Outcome,
}

/// Why a run cannot be made. The caller gets it as a [`SolveError`](crate::SolveError).
#[derive(Debug)]
pub(crate) enum Refusal {
    BadBasis(BasisFault),
    InvalidPivot {
        step: u64,
        pivot: Pivot,
        valid: Vec<Exchange>,
    },
    TooLarge {
        cells: usize,
        limit: usize,
    },
    Unproven(Violation),
}

#[derive(Debug)]
pub(crate) enum BasisFault {
    Repeated(Name),
    Unknown(Name),
    Size {
        needed: usize,
        given: usize,
    },
    /// It is the basis of a problem of another shape.
    Misfit,
    Dependent(Var),
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<BasisFault> for Stop {
    fn from(fault: BasisFault) -> Self {
        Refusal::BadBasis(fault).into()
    }
}
