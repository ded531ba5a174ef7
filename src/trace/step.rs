//! What a step did, and why.

use super::State;
use crate::number::{Rational, Value};
use crate::record::{Record, Side};
use std::fmt;
use std::sync::Arc;

/// One step of a method, and the state that it leads to.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// 1 for the first step; 0 for the starting state, which has no pivot.
    pub number: u64,
    /// The part of the method, such as `stage 1`.
    pub phase: &'static str,
    /// What enters the basis.
    pub enter: Vec<String>,
    /// What leaves it; in stage 1 of the direct algorithm, the equation brought in.
    pub leave: Vec<String>,
    /// Why this pivot, in one sentence.
    pub reason: String,
    /// Which side the rule chose from the [`candidates`](Self::candidates). The ratio test gave the
    /// other.
    pub lead: Side,
    /// What the candidates were compared by, such as `reduced cost`.
    pub measure: &'static str,
    /// All that the rule could have chosen, in the state before the step.
    pub candidates: Vec<Candidate>,
    /// The ratio test for the chosen candidate, in the state before the step.
    pub ratios: Vec<Ratio>,
    /// Whether the step left the phase's objective where it was.
    pub degenerate: bool,
    /// Whether a guard chose the pivot in place of the rule.
    pub guarded: bool,
    /// The earlier step that ended on the same basis, if there is one.
    pub repeats: Option<u64>,
    /// Anything else worth a sentence.
    pub notes: Vec<String>,
    /// The state after the step.
    pub state: State,
    pub(super) origin: Origin,
}

/// The record that a step was derived from. It adds nothing to the step's public fields, so it is
/// neither compared nor printed.
#[derive(Clone, Default)]
pub(super) struct Origin(pub Arc<Record>);

impl PartialEq for Origin {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl Eq for Origin {}

impl fmt::Debug for Origin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("..")
    }
}

/// Something that a rule could have chosen.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// A variable, a row, or a set of them joined by `+`.
    pub name: String,
    /// Its value under the step's [`measure`](Step::measure); `None` if that is infinite.
    pub value: Option<Value>,
    /// Whether it was chosen.
    pub chosen: bool,
}

/// A line of a ratio test: `ratio = room / element`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ratio {
    /// The variable or row that this line would pivot on.
    pub name: String,
    /// How far it is from blocking: a value in a primal method, a cost in a dual one.
    pub room: Value,
    /// The size of the would-be pivot element.
    pub element: Rational,
    /// The step length at which it blocks.
    pub ratio: Value,
    /// Whether it was chosen.
    pub chosen: bool,
}
