//! The dual of a general linear program.

use super::{assemble, unit_term};
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::Rational;

/// The dual problem. It has the opposite sense and the same optimal value.
///
/// Row i gives the variable `yi`, which is ≥ 0 for an inequality and free for an equation; a range
/// gives `yi_upper` and `yi_lower`. Variable j gives the row `sj`, and its bounds other than 0 give
/// variables `zj` in the same way. So max cx, Ax ≤ b becomes min by, Aᵀy ≥ c, and min cx, Ax ≤ b
/// becomes max −by, Aᵀy ≥ −c.
pub fn dual_of(problem: &Problem) -> Problem {
    let sense = match problem.sense() {
        Sense::Minimize => Sense::Maximize,
        Sense::Maximize => Sense::Minimize,
    };
    let mut dual = Dual {
        sense,
        variables: Vec::new(),
        rows: Vec::new(),
    };

    // A variable gives an equation. A bound of 0 costs nothing, so its multiplier is left out, and
    // becomes the slack on one side of that equation.
    for (j, variable) in (1..).zip(problem.variables()) {
        let mut bounds = Bounds::exactly(sense.orient(&variable.cost));
        if variable.bounds.lower == Some(Rational::ZERO) {
            bounds.upper = None;
        }
        if variable.bounds.upper == Some(Rational::ZERO) {
            bounds.lower = None;
        }
        dual.rows
            .push(Row::new(format!("s{j}"), Vec::new(), bounds));
    }

    for (i, row) in (1..).zip(problem.rows()) {
        dual.price(&format!("y{i}"), &row.terms, &row.bounds);
    }

    for (j, variable) in problem.variables().iter().enumerate() {
        let mut bounds = variable.bounds.clone();
        bounds.lower.take_if(|bound| bound.is_zero());
        bounds.upper.take_if(|bound| bound.is_zero());
        dual.price(&format!("z{}", j + 1), &[unit_term(j)], &bounds);
    }
    assemble(sense, dual.variables, dual.rows).with_constant(problem.constant().clone())
}

struct Dual {
    sense: Sense,
    variables: Vec<Variable>,
    rows: Vec<Row>,
}

impl Dual {
    /// Adds the multipliers of the constraint that `terms` lie within `bounds`.
    fn price(&mut self, name: &str, terms: &[Term], bounds: &Bounds) {
        match (&bounds.lower, &bounds.upper) {
            (None, None) => {}
            (None, Some(upper)) => self.add(name, 1, terms, upper, Bounds::NONNEGATIVE),
            (Some(lower), None) => self.add(name, -1, terms, lower, Bounds::NONNEGATIVE),
            (Some(lower), Some(upper)) if lower == upper => {
                self.add(name, 1, terms, upper, Bounds::FREE);
            }
            (Some(lower), Some(upper)) => {
                self.add(
                    &format!("{name}_upper"),
                    1,
                    terms,
                    upper,
                    Bounds::NONNEGATIVE,
                );
                self.add(
                    &format!("{name}_lower"),
                    -1,
                    terms,
                    lower,
                    Bounds::NONNEGATIVE,
                );
            }
        }
    }

    /// Adds the multiplier of sign·terms ≤ sign·rhs. It is free if the constraint is an equation.
    fn add(&mut self, name: &str, sign: i64, terms: &[Term], rhs: &Rational, bounds: Bounds) {
        let sign = Rational::from(sign);
        for term in terms {
            self.rows[term.variable].terms.push(Term {
                variable: self.variables.len(),
                coefficient: &sign * &term.coefficient,
            });
        }
        let cost = self.sense.orient(&(sign * rhs));
        self.variables.push(Variable::new(name, cost, bounds));
    }
}
