//! Certificates in the VIPR format, version 1.0, for a checker that owes nothing to pivotrace.
//!
//! A certificate restates the problem, with each finite bound as a constraint, and derives one
//! inequality as a weighted sum of the constraints: the bound on the objective, or 0 ≥ β with β >
//! 0.

use super::error::WriteError;
use crate::model::{Bounds, Columns, Infeasibility, Outcome, Problem, Row, Sense};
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
    let system = ViprSystem::new(problem);
    let (direction, relation) = match problem.sense() {
        Sense::Minimize => ("min", 'G'),
        Sense::Maximize => ("max", 'L'),
    };
    let no_proof = || WriteError::new("the outcome is not a proof for this problem");

    // What is to be proved, the inequality that proves it, and the weights that give that.
    let (claim, derived, weights);
    match outcome {
        Outcome::Optimal(optimum) => {
            weights = system
                .weigh(&optimum.reduced_costs, &optimum.dual, problem.sense())
                .ok_or_else(no_proof)?;
            let value = &optimum.objective - problem.constant();
            let point = vector(optimum.primal.iter().enumerate());
            claim = format!("RTP range {value} {value}\nSOL 1\noptimum {point}");
            derived = format!("bound {relation} {value} OBJ");
        }
        Outcome::Infeasible(infeasibility) => {
            weights = system
                .contradiction(problem, infeasibility)
                .ok_or_else(no_proof)?;
            let mut gap = Rational::ZERO;
            for (at, weight) in &weights {
                gap += weight * system.constraints[*at].rhs;
            }
            claim = "RTP infeas\nSOL 0".to_owned();
            derived = format!("contradiction G {gap} 0");
        }
        other => {
            return Err(WriteError::new(format_args!(
                "a VIPR certificate can claim an optimum or infeasibility, and the status is `{}`",
                other.status()
            )));
        }
    }

    let mut lines = Vec::new();
    let constant = problem.constant();
    if !constant.is_zero() {
        lines.push(format!(
            "% The objective's constant, {constant}, is left out."
        ));
    }
    let variables = problem.variables();
    lines.push(format!("VER 1.0\nVAR {}", variables.len()));
    lines.extend(variables.iter().map(|variable| token(&variable.name)));

    let costs = variables.iter().map(|variable| &variable.cost);
    lines.push(format!("INT 0\nOBJ {direction}"));
    lines.push(vector(costs.enumerate()));

    let count = system.constraints.len();
    lines.push(format!("CON {count} {}", system.bound_count));
    for constraint in system.constraints {
        lines.push(constraint.line);
    }

    let sum = vector(weights.iter().map(|(at, weight)| (*at, weight)));
    lines.push(format!("{claim}\nDER 1\n{derived} {{ lin {sum} }} -1\n"));
    Ok(lines.join("\n"))
}

/// A problem's constraints in the certificate's order: the variables' bounds, then the rows.
#[derive(Default)]
struct ViprSystem<'p> {
    constraints: Vec<ViprConstraint<'p>>,
    bound_count: usize,
    variables: Vec<Sides>,
    rows: Vec<Sides>,
}

struct ViprConstraint<'p> {
    line: String,
    rhs: &'p Rational,
}

/// The constraints that stand for a pair of bounds. An equation is both.
#[derive(Default)]
struct Sides {
    lower: Option<usize>,
    upper: Option<usize>,
}

/// Constraints by index, each with its factor in the sum.
type Weights = Vec<(usize, Rational)>;

impl<'p> ViprSystem<'p> {
    fn new(problem: &'p Problem) -> Self {
        let mut system = Self::default();
        for (index, variable) in problem.variables().iter().enumerate() {
            let terms = format!("1 {index} 1");
            let sides = system.add_sides(&variable.name, &variable.bounds, &terms);
            system.variables.push(sides);
        }
        system.bound_count = system.constraints.len();

        for row in problem.rows() {
            let sides = system.add_row(row);
            system.rows.push(sides);
        }
        system
    }

    /// A row that is one constraint keeps its name.
    fn add_row(&mut self, row: &'p Row) -> Sides {
        let terms = vector(row.entries());
        let mut sides = Sides::default();
        match (&row.bounds.lower, &row.bounds.upper) {
            (Some(lower), Some(upper)) if lower == upper => {
                sides.lower = Some(self.add(&row.name, 'E', lower, &terms));
                sides.upper = sides.lower;
            }
            (Some(lower), None) => sides.lower = Some(self.add(&row.name, 'G', lower, &terms)),
            (None, Some(upper)) => sides.upper = Some(self.add(&row.name, 'L', upper, &terms)),
            _ => sides = self.add_sides(&row.name, &row.bounds, &terms),
        }
        sides
    }

    fn add_sides(&mut self, name: &str, bounds: &'p Bounds, terms: &str) -> Sides {
        let mut sides = Sides::default();
        if let Some(lower) = &bounds.lower {
            sides.lower = Some(self.add(&format!("{name}_lower"), 'G', lower, terms));
        }
        if let Some(upper) = &bounds.upper {
            sides.upper = Some(self.add(&format!("{name}_upper"), 'L', upper, terms));
        }
        sides
    }

    fn add(&mut self, name: &str, relation: char, rhs: &'p Rational, terms: &str) -> usize {
        self.constraints.push(ViprConstraint {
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
        let variables = self.variables.iter().zip(by_variable);
        let rows = self.rows.iter().zip(by_row);
        let mut weights = Vec::new();
        for (sides, weight) in variables.chain(rows) {
            if sense.orient(weight).is_positive() {
                weights.push((sides.lower?, weight.clone()));
            } else if !weight.is_zero() {
                weights.push((sides.upper?, weight.clone()));
            }
        }
        Some(weights)
    }

    /// The weights under which every variable cancels, and leaves a positive right-hand side.
    fn contradiction(&self, problem: &Problem, infeasibility: &Infeasibility) -> Option<Weights> {
        let crossed = match infeasibility {
            Infeasibility::CrossedVariable(variable) => self.variables.get(*variable)?,
            Infeasibility::CrossedRow(row) => self.rows.get(*row)?,
            Infeasibility::Farkas(y) if y.len() != self.rows.len() => return None,
            Infeasibility::Farkas(y) => {
                let columns = Columns::new(problem);
                let mut cancelling = vec![Rational::ZERO; self.variables.len()];
                for (variable, weight) in cancelling.iter_mut().enumerate() {
                    for (row, entry) in columns.of(variable) {
                        *weight -= entry * &y[row];
                    }
                }
                return self.weigh(&cancelling, y, Sense::Minimize);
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

/// A name as one word that does not open a comment. Only indices carry meaning, so two may come out
/// alike.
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
