//! The moves that were on offer, and the one that was taken.

use super::{Label, Note, OwnTable, Reason, Set};
use crate::model::Var;
use crate::number::{Rational, Value};

/// The two halves of a pivot.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Side {
    /// The variable that enters, which a primal method chooses first.
    #[default]
    Entering,
    /// The variable that leaves, which a dual method chooses first.
    Leaving,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Entering => Self::Leaving,
            Self::Leaving => Self::Entering,
        }
    }
}

/// How a valid pivot stands under the rule in force.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Standing {
    /// The rule takes it.
    Chosen,
    /// The rule would take it under another tie-break.
    Tied,
    /// It is valid, but against the rule.
    Valid,
}

impl Standing {
    /// Of a move that may be the rule's own, or as good as that one.
    pub(crate) fn of(is_own: bool, is_as_good: bool) -> Self {
        if is_own {
            Self::Chosen
        } else if is_as_good {
            Self::Tied
        } else {
            Self::Valid
        }
    }
}

/// Whether a script or a transcript has to name a step.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Turn {
    /// It has to.
    #[default]
    Pivot,
    /// It may leave the step out.
    Routine,
}

/// What enters the basis and what leaves it. Either may be nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Exchange {
    pub enter: Set,
    /// In stage 1 of the direct algorithm, the equation that is brought in.
    pub leave: Set,
}

impl Exchange {
    pub fn new(enter: impl Into<Set>, leave: impl Into<Set>) -> Self {
        Self {
            enter: enter.into(),
            leave: leave.into(),
        }
    }

    /// The exchange with `lead` on this side, and `other` across from it.
    pub fn led(side: Side, lead: impl Into<Set>, other: impl Into<Set>) -> Self {
        match side {
            Side::Entering => Self::new(lead, other),
            Side::Leaving => Self::new(other, lead),
        }
    }

    pub fn side(&self, side: Side) -> &Set {
        match side {
            Side::Entering => &self.enter,
            Side::Leaving => &self.leave,
        }
    }
}

/// A valid move. Its fields are those of the public [`Move`](crate::Move).
#[derive(Debug, Clone)]
pub(crate) struct Offer {
    pub exchange: Exchange,
    pub rate: Value,
    pub ratio: Value,
    pub element: Rational,
    pub gain: Value,
    pub standing: Standing,
}

impl Offer {
    /// A move that has no rate and no length.
    pub fn still(exchange: Exchange, standing: Standing) -> Self {
        Self {
            exchange,
            rate: Value::default(),
            ratio: Value::default(),
            element: Rational::ZERO,
            gain: Value::default(),
            standing,
        }
    }
}

/// The choice of a step. All of it is about the state before the step.
#[derive(Debug, Clone, Default)]
pub(crate) struct Decision {
    pub exchange: Exchange,
    /// The side that was chosen from the contenders. The ratio test gave the other.
    pub lead: Side,
    pub reason: Option<Reason>,
    /// What the contenders were compared by.
    pub measure: Option<Measure>,
    pub contenders: Vec<Contender>,
    /// The ratio test of the chosen one.
    pub quotients: Vec<Quotient>,
    /// What the method worked out in order to choose.
    pub workings: Vec<OwnTable>,
    pub notes: Vec<Note>,
    /// Whether the step leaves the phase's objective where it was.
    pub degenerate: bool,
    /// Whether a guard chose in place of the rule.
    pub guarded: bool,
    /// If a script or a user's rule chose, how the move stood under the method's rule.
    pub steered: Option<Standing>,
    pub turn: Turn,
}

/// What a rule compares.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Measure {
    /// The coefficient in this objective's row of the dictionary.
    ReducedCost(Var),
    Value,
    Gain,
    SquaredSlope,
    Cost,
    Residual,
    Violation,
    WeightedViolation,
    Estimate,
    /// What a caller wrote into a public step.
    Given(&'static str),
}

/// Something that a rule could have chosen.
#[derive(Debug, Clone)]
pub(crate) struct Contender {
    pub label: Label,
    /// Under the decision's measure; `None` if it is infinite.
    pub value: Option<Value>,
    pub chosen: bool,
}

impl Contender {
    pub fn new(label: impl Into<Label>, value: Value, chosen: bool) -> Self {
        Self {
            label: label.into(),
            value: Some(value),
            chosen,
        }
    }
}

/// A line of a ratio test: `ratio = room / element`.
#[derive(Debug, Clone)]
pub(crate) struct Quotient {
    /// What would be pivoted on.
    pub blocker: Set,
    /// How far it is from blocking: a value in a primal method, a cost in a dual one.
    pub room: Value,
    pub element: Rational,
    pub ratio: Value,
    pub chosen: bool,
}
