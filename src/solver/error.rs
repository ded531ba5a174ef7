//! Why a run could not be made.

use crate::certificate::Violation;
use crate::choice::{Rule, listed};
use crate::method::{BasisFault, Method, Pivot, Refusal};

/// Why a run could not be made. An infeasible or unbounded problem is an answer, not an error.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The method does not have the rule asked for.
    #[error("method `{method}` has no rule `{rule}`; its rules are: {}", listed(method.rules()))]
    NoSuchRule {
        /// The method.
        method: Method,
        /// The rule.
        rule: Rule,
    },
    /// The method cannot honour an option.
    #[error("method `{method}` has no {what}")]
    Unsupported {
        /// The method.
        method: Method,
        /// What it lacks.
        what: &'static str,
    },
    /// The library was built without the `malachite` feature.
    #[error("this build has no field `malachite`; use `num`")]
    NoMalachite,
    /// The starting basis is not one, for the reason given.
    #[error("bad starting basis: {0}")]
    BadBasis(String),
    /// A scripted pivot cannot be made.
    #[error(
        "the pivot {pivot} is not valid at step {step}; {}",
        alternatives(valid)
    )]
    InvalidPivot {
        /// The number that the step would have had.
        step: u64,
        /// The pivot asked for.
        pivot: Pivot,
        /// The pivots that could be made; none if the run is over.
        valid: Vec<Pivot>,
    },
    /// The problem is too large for a method that keeps a dense matrix.
    #[error(
        "method `{method}` would keep a dense matrix of {cells} numbers, and its limit is {limit}; \
         use method `auto`"
    )]
    TooLarge {
        /// The method.
        method: Method,
        /// The size of its matrix.
        cells: usize,
        /// The largest size allowed.
        limit: usize,
    },
    /// The method's answer failed its check. This is a bug in pivotrace, or in a user's own field.
    #[error("internal error: the answer failed its check: {0}")]
    Unproven(Violation),
}

impl SolveError {
    pub(super) fn of(refusal: Refusal, method: Method) -> Self {
        match refusal {
            Refusal::BadBasis(fault) => Self::BadBasis(basis_fault(&fault)),
            Refusal::InvalidPivot { step, pivot, valid } => Self::InvalidPivot {
                step,
                pivot,
                valid: valid.iter().map(Pivot::of).collect(),
            },
            Refusal::TooLarge { cells, limit } => Self::TooLarge {
                method,
                cells,
                limit,
            },
            Refusal::Unproven(violation) => Self::Unproven(violation),
        }
    }
}

fn basis_fault(fault: &BasisFault) -> String {
    match fault {
        BasisFault::Repeated(name) => format!("`{name}` is named twice"),
        BasisFault::Unknown(name) => {
            format!("`{name}` is neither a row nor a variable that can move")
        }
        BasisFault::Size { needed, given } => {
            format!("it needs {needed} names, one for each row, and has {given}")
        }
        BasisFault::Misfit => {
            "it must place each of this problem's variables and rows, with as many \
            basic as there are rows"
                .to_owned()
        }
        BasisFault::Dependent(variable) => {
            format!("the column of `{variable}` is a combination of the others")
        }
    }
}

fn alternatives(valid: &[Pivot]) -> String {
    if valid.is_empty() {
        "the run is over, and no pivot is".to_owned()
    } else {
        format!("the valid pivots (ENTER:LEAVE) are: {}", listed(valid))
    }
}
