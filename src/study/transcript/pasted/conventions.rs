//! The ways in which writers set out the row of an objective.

use super::algebra::{Row, less, times};
use super::sums::Number;
use super::system::System;
use crate::number::Rational;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    Objective,
    /// The objective, with the cost M on each artificial variable.
    Penalised,
    /// The sum of the artificial variables.
    Infeasibility,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    /// c_j − z_j.
    Reduced,
    /// z_j.
    Priced,
    /// c_j.
    Costs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Convention {
    pub function: Function,
    pub content: Content,
    /// Whether the row is that of the function to minimise, times −1.
    pub is_negated: bool,
    /// Whether the right-hand side has the opposite sign to that which makes the row an equation.
    pub turns_rhs: bool,
    pub omits_constant: bool,
}

impl Function {
    pub fn row(self, system: &System) -> Row {
        let mut row = match self {
            Self::Objective | Self::Penalised => system.costs.clone(),
            Self::Infeasibility => vec![Number::zero(); system.costs.len()],
        };
        for variable in (0..system.unknowns.len()).filter(|&it| system.is_artificial(it)) {
            row[variable] = match self {
                Self::Objective => Number::zero(),
                Self::Penalised => Number::symbol(),
                Self::Infeasibility => Rational::ONE.into(),
            };
        }
        row
    }
}

impl Convention {
    /// The likelier ones first.
    pub fn all(system: &System) -> Vec<Self> {
        let has_artificials = (0..system.unknowns.len()).any(|it| system.is_artificial(it));
        let has_constant = system.costs.last().is_some_and(|it| !it.is_zero());
        let mut all = Vec::new();
        for function in [
            Function::Objective,
            Function::Penalised,
            Function::Infeasibility,
        ] {
            for content in [Content::Reduced, Content::Priced, Content::Costs] {
                for flags in 0..8 {
                    let [is_negated, turns_rhs, omits_constant] =
                        [1, 2, 4].map(|bit| flags & bit != 0);
                    if (has_artificials || function == Function::Objective)
                        && (has_constant || !omits_constant)
                    {
                        all.push(Self {
                            function,
                            content,
                            is_negated,
                            turns_rhs,
                            omits_constant,
                        });
                    }
                }
            }
        }
        all
    }

    /// From an equation of the function to minimise to the writer's signs, and back.
    pub fn signed(self, row: &Row) -> Row {
        let mut signed = times(row, &Rational::from(if self.is_negated { -1 } else { 1 }));
        if let Some(rhs) = signed.last_mut().filter(|_| self.turns_rhs) {
            *rhs = rhs.negated();
        }
        signed
    }

    pub fn costs(self, system: &System) -> Row {
        let mut costs = self.function.row(system);
        if let Some(constant) = costs.last_mut().filter(|_| self.omits_constant) {
            *constant = Number::zero();
        }
        costs
    }

    /// The row, from the costs and the reduced costs.
    pub fn shown(self, costs: &Row, reduced: &Row) -> Row {
        let mut row = match self.content {
            Content::Reduced => reduced.clone(),
            Content::Priced => less(costs, &Rational::ONE.into(), reduced),
            Content::Costs => costs.clone(),
        };
        if self.content == Content::Priced {
            row.pop();
            row.extend(reduced.last().map(Number::negated));
        }
        self.signed(&row)
    }
}
