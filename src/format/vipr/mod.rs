//! Certificates in the VIPR format, version 1.0, for a checker that owes nothing to pivotrace.
//!
//! A certificate restates the problem, with each finite bound as a constraint, and derives one
//! inequality as a weighted sum of the constraints: the bound on the objective, or 0 ≥ β with β > 0.

use super::WriteError;
use crate::model::{Bounds, Columns, Infeasibility, Outcome, Problem, Sense};
use crate::number::Rational;

/// Writes the proof of an optimal or infeasible outcome. The format has no way to claim any other.
///
/// It has no objective constant either: the value claimed leaves it out, and a comment says so.
///
/// ```
/// use pivotrace::{Options, Problem, format::vipr, solve};
///
/// let problem = Problem::maximize([("x", 1)]).at_most("cap", [("x", 3)], 2).build()?;
/// let certificate = vipr::write(&problem, &solve(&problem, &Options::default())?.outcome)?;
/// assert!(certificate.contains("RTP range 2/3 2/3"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write(problem: &Problem, outcome: &Outcome) -> Result<String, WriteError> {
    let system = System::new(problem);
    let (claim, derived, weights) = match outcome {
        Outcome::Optimal(optimum) => {
            let value = &optimum.objective - problem.constant();
            let point = vector(optimum.primal.iter().enumerate());
            let relation = if problem.sense() == Sense::Minimize {
                'G'
            } else {
                'L'
            };
            (
                format!("RTP range {value} {value}\nSOL 1\noptimum {point}"),
                format!("bound {relation} {value} OBJ"),
                system.weigh(&optimum.reduced_costs, &optimum.dual, problem.sense()),
            )
        }
        Outcome::Infeasible(infeasibility) => {
            let weights = system.contradiction(problem, infeasibility);
            let gap: Rational = weights
                .iter()
                .flatten()
                .map(|(at, weight)| weight * system.constraints[*at].rhs)
                .sum();
            (
                "RTP infeas\nSOL 0".to_owned(),
                format!("contradiction G {gap} 0"),
                weights,
            )
        }
        other => {
            return Err(WriteError::new(format_args!(
                "a VIPR certificate can claim an optimum or infeasibility, and the status is `{}`",
                other.status()
            )));
        }
    };
    let weights =
        weights.ok_or_else(|| WriteError::new("the outcome is not a proof for this problem"))?;

    let mut lines = Vec::new();
    if !problem.constant().is_zero() {
        lines.push(format!(
            "% The objective's constant, {}, is left out.",
            problem.constant()
        ));
    }
    lines.push(format!("VER 1.0\nVAR {}", problem.variables().len()));
    lines.extend(
        problem
            .variables()
            .iter()
            .map(|variable| token(&variable.name)),
    );
    lines.push(format!(
        "INT 0\nOBJ {}",
        if problem.sense() == Sense::Minimize {
            "min"
        } else {
            "max"
        }
    ));
    lines.push(vector(
        problem
            .variables()
            .iter()
            .map(|variable| &variable.cost)
            .enumerate(),
    ));
    lines.push(format!(
        "CON {} {}",
        system.constraints.len(),
        system.bound_count
    ));
    lines.extend(
        system
            .constraints
            .into_iter()
            .map(|constraint| constraint.line),
    );
    lines.push(claim);
    let sum = vector(weights.iter().map(|(at, weight)| (*at, weight)));
    lines.push(format!("DER 1\n{derived} {{ lin {sum} }} -1\n"));
    Ok(lines.join("\n"))
}

/// A problem's constraints in the certificate's order: the variables' bounds, then the rows.
struct System<'p> {
    constraints: Vec<Constraint<'p>>,
    bound_count: usize,
    variables: Vec<Sides>,
    rows: Vec<Sides>,
}

struct Constraint<'p> {
    line: String,
    rhs: &'p Rational,
}

/// The constraints that stand for a pair of bounds. An equation is both.
#[derive(Clone, Copy)]
struct Sides {
    lower: Option<usize>,
    upper: Option<usize>,
}

/// Constraints by index, each with its factor in the sum.
type Weights = Vec<(usize, Rational)>;

impl<'p> System<'p> {
    fn new(problem: &'p Problem) -> Self {
        let mut system = Self {
            constraints: Vec::new(),
            bound_count: 0,
            variables: Vec::new(),
            rows: Vec::new(),
        };
        for (index, variable) in problem.variables().iter().enumerate() {
            let sides = system.add_sides(
                &variable.name,
                &variable.bounds,
                &format!("1 {index} 1"),
                true,
            );
            system.variables.push(sides);
        }
        system.bound_count = system.constraints.len();
        for row in problem.rows() {
            let (bounds, terms) = (&row.bounds, vector(row.entries()));
            let sides = if bounds.is_fixed() {
                let both = bounds
                    .lower
                    .as_ref()
                    .map(|rhs| system.add(&row.name, 'E', rhs, &terms));
                Sides {
                    lower: both,
                    upper: both,
                }
            } else {
                system.add_sides(
                    &row.name,
                    bounds,
                    &terms,
                    bounds.lower.is_some() && bounds.upper.is_some(),
                )
            };
            system.rows.push(sides);
        }
        system
    }

    fn add_sides(&mut self, name: &str, bounds: &'p Bounds, terms: &str, suffixed: bool) -> Sides {
        let name = |suffix: &str| {
            if suffixed {
                format!("{name}_{suffix}")
            } else {
                name.to_owned()
            }
        };
        Sides {
            lower: bounds
                .lower
                .as_ref()
                .map(|rhs| self.add(&name("lower"), 'G', rhs, terms)),
            upper: bounds
                .upper
                .as_ref()
                .map(|rhs| self.add(&name("upper"), 'L', rhs, terms)),
        }
    }

    fn add(&mut self, name: &str, relation: char, rhs: &'p Rational, terms: &str) -> usize {
        self.constraints.push(Constraint {
            line: format!("{} {relation} {rhs} {terms}", token(name)),
            rhs,
        });
        self.constraints.len() - 1
    }

    /// Puts each multiplier on a bound: when minimising, a positive one on the lower and a negative
    /// one on the upper. `None` if that bound is infinite.
    fn weigh(
        &self,
        by_variable: &[Rational],
        by_row: &[Rational],
        sense: Sense,
    ) -> Option<Weights> {
        let all = self
            .variables
            .iter()
            .zip(by_variable)
            .chain(self.rows.iter().zip(by_row));
        all.filter(|(_, weight)| !weight.is_zero())
            .map(|(sides, weight)| {
                let side = if sense.orient(weight).is_positive() {
                    sides.lower
                } else {
                    sides.upper
                };
                Some((side?, weight.clone()))
            })
            .collect()
    }

    /// The weights under which every variable cancels, and leaves a positive right-hand side.
    fn contradiction(&self, problem: &Problem, infeasibility: &Infeasibility) -> Option<Weights> {
        let crossed = match infeasibility {
            Infeasibility::CrossedVariable(variable) => self.variables.get(*variable)?,
            Infeasibility::CrossedRow(row) => self.rows.get(*row)?,
            Infeasibility::Farkas(y) if y.len() != self.rows.len() => return None,
            Infeasibility::Farkas(y) => {
                let columns = Columns::new(problem);
                let cancel = |j: usize| {
                    -columns
                        .of(j)
                        .map(|(row, entry)| entry * &y[row])
                        .sum::<Rational>()
                };
                return self.weigh(
                    &(0..self.variables.len()).map(cancel).collect::<Vec<_>>(),
                    y,
                    Sense::Minimize,
                );
            }
        };
        Some(vec![
            (crossed.lower?, Rational::ONE),
            (crossed.upper?, -Rational::ONE),
        ])
    }
}

/// The count of the nonzeros, then each after its index.
fn vector<'a>(entries: impl Iterator<Item = (usize, &'a Rational)>) -> String {
    let pairs: Vec<String> = entries
        .filter(|(_, value)| !value.is_zero())
        .map(|(index, value)| format!(" {index} {value}"))
        .collect();
    format!("{}{}", pairs.len(), pairs.concat())
}

/// A name as one word that does not open a comment. Only indices carry meaning, so two may come out alike.
fn token(name: &str) -> String {
    let word = name.replace(
        |letter: char| letter.is_whitespace() || letter.is_control(),
        "_",
    );
    if word.is_empty() || word.starts_with('%') {
        format!("_{word}")
    } else {
        word
    }
}
