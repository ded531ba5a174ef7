//! The dual of a general linear program.

use super::assemble;
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::Rational;

/// The dual problem. It has the opposite sense and the same optimal value.
///
/// Row i gives the variable `yi`, which is ≥ 0 for an inequality and free for an equation; a range
/// gives `yi_upper` and `yi_lower`. Variable j gives the row `sj`, and its bounds other than 0 give
/// variables `zj` in the same way. So max cx, Ax ≤ b becomes min by, Aᵀy ≥ c, and min cx, Ax ≤ b
/// becomes max −by, Aᵀy ≥ −c.
pub fn dual_of(problem: &Problem) -> Problem {
    let sense = if problem.sense() == Sense::Minimize {
        Sense::Maximize
    } else {
        Sense::Minimize
    };
    let mut dual = Dual {
        sense,
        variables: Vec::new(),
        rows: Vec::new(),
    };
    let is_zero = |bound: &Option<Rational>| bound.as_ref().is_some_and(Rational::is_zero);
    for (j, variable) in (1..).zip(problem.variables()) {
        // A bound of 0 costs nothing, so its multiplier is the row's slack.
        let gain = sense.orient(&variable.cost);
        let lower = (!is_zero(&variable.bounds.upper)).then(|| gain.clone());
        let upper = (!is_zero(&variable.bounds.lower)).then_some(gain);
        dual.rows.push(Row::new(
            format!("s{j}"),
            Vec::new(),
            Bounds { lower, upper },
        ));
    }
    for (i, row) in (1..).zip(problem.rows()) {
        dual.price(&format!("y{i}"), &row.terms, &row.bounds);
    }
    for (variable, Variable { bounds, .. }) in problem.variables().iter().enumerate() {
        let priced = |bound: &Option<Rational>| bound.clone().filter(|bound| !bound.is_zero());
        let bounds = Bounds {
            lower: priced(&bounds.lower),
            upper: priced(&bounds.upper),
        };
        dual.price(
            &format!("z{}", variable + 1),
            &[Term {
                variable,
                coefficient: Rational::ONE,
            }],
            &bounds,
        );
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
        let fixed = bounds.is_fixed();
        let ranged = !fixed && bounds.lower.is_some() && bounds.upper.is_some();
        let sides = [
            (&bounds.upper, Rational::ONE, "_upper"),
            (&bounds.lower, -Rational::ONE, "_lower"),
        ];
        for (bound, sign, suffix) in sides.into_iter().take(if fixed { 1 } else { 2 }) {
            let Some(bound) = bound else { continue };
            for term in terms {
                let coefficient = &sign * &term.coefficient;
                self.rows[term.variable].terms.push(Term {
                    variable: self.variables.len(),
                    coefficient,
                });
            }
            let name = format!("{name}{}", if ranged { suffix } else { "" });
            let values = if fixed {
                Bounds::FREE
            } else {
                Bounds::NONNEGATIVE
            };
            self.variables.push(Variable::new(
                name,
                self.sense.orient(&(sign * bound)),
                values,
            ));
        }
    }
}
