//! Changes to a problem that keep its optimum and its points, for formats that cannot hold it as it is.

use super::WriteError;
use super::numbers::{awkward_denominator, is_decimal};
use crate::format::error::Quoted;
use crate::format::limits;
use crate::format::names::Namer;
use crate::model::{Bounds, Problem, Row, Sense, Term, Variable};
use crate::number::Rational;

/// A problem on its way to a file.
pub struct Draft {
    pub name: String,
    pub objective_name: String,
    pub sense: Sense,
    pub constant: Rational,
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
    /// For each name that was changed, a line for the file's comments.
    pub renamings: Vec<String>,
    /// The names of the variables, the rows and the objective alike.
    pub namer: Namer,
    changes: Vec<String>,
}

impl Draft {
    pub fn new(problem: &Problem) -> Self {
        let (variables, rows) = (problem.variables(), problem.rows());
        let names = variables
            .iter()
            .map(|it| it.name.as_str())
            .chain(rows.iter().map(|it| it.name.as_str()));
        Self {
            name: problem
                .name()
                .split(char::is_control)
                .collect::<Vec<_>>()
                .join(" ")
                .trim()
                .to_owned(),
            objective_name: problem.objective_name().to_owned(),
            sense: problem.sense(),
            constant: problem.constant().clone(),
            variables: variables.to_vec(),
            rows: rows.to_vec(),
            renamings: Vec::new(),
            namer: Namer::new(names.chain([problem.objective_name()])),
            changes: Vec::new(),
        }
    }

    pub fn into_changes(self) -> Vec<String> {
        self.changes
    }

    /// Records one kind of change by its first case, and counts the others.
    pub fn report(&mut self, cases: Vec<String>) {
        let others = cases.len().saturating_sub(1);
        self.changes
            .extend(cases.into_iter().next().map(|first| match others {
                0 => first,
                _ => format!("{first} (and {others} more like it)"),
            }));
    }

    fn add_variable(&mut self, stem: &str, cost: Rational, bounds: Bounds) -> String {
        let name = self.namer.fresh(stem);
        self.variables.push(Variable::new(&name, cost, bounds));
        name
    }

    /// Makes the objective's constant the cost of a variable that is fixed at 1.
    pub fn constant_to_variable(&mut self) {
        if !self.constant.is_zero() {
            let constant = std::mem::take(&mut self.constant);
            let name = self.add_variable("constant", constant, Bounds::exactly(1));
            self.report(vec![format!(
                "the objective's constant is the cost of a new variable `{name}`, fixed at 1"
            )]);
        }
    }

    /// Drops the rows that have no bounds.
    pub fn drop_free_rows(&mut self) {
        let dropped = self.rows.extract_if(.., |row| row.bounds == Bounds::FREE);
        let cases = dropped
            .map(|row| format!("row {} has no bounds, and is left out", Quoted(&row.name)))
            .collect();
        self.report(cases);
    }

    /// Makes two rows of each that has two different bounds and is `chosen`.
    pub fn split_ranges(&mut self, chosen: impl Fn(&Bounds) -> bool) {
        let mut cases = Vec::new();
        for mut row in std::mem::take(&mut self.rows) {
            let is_range =
                row.bounds.lower.is_some() && row.bounds.upper.is_some() && !row.bounds.is_fixed();
            let second = (is_range && chosen(&row.bounds)).then(|| {
                let name = self.namer.fresh(&format!("{}_up", row.name));
                cases.push(format!(
                    "the upper bound of row {} is a new row {}",
                    Quoted(&row.name),
                    Quoted(&name)
                ));
                Row::new(
                    name,
                    row.terms.clone(),
                    Bounds {
                        lower: None,
                        upper: row.bounds.upper.take(),
                    },
                )
            });
            self.rows.push(row);
            self.rows.extend(second);
        }
        self.report(cases);
    }

    /// Moves into rows of their own the bounds that are `chosen`, and crossed ones, which other readers
    /// refuse. A variable that loses its lower bound keeps 0 if that is implied.
    pub fn bounds_to_rows(&mut self, chosen: impl Fn(&Rational, bool) -> bool) {
        let mut cases = Vec::new();
        for (index, variable) in self.variables.iter_mut().enumerate() {
            let bounds = &mut variable.bounds;
            let crossed = bounds.is_crossed();
            let lower = bounds.lower.take_if(|lower| chosen(lower, true));
            let upper = bounds
                .upper
                .take_if(|upper| crossed || chosen(upper, false));
            if lower.as_ref().is_some_and(|lower| !lower.is_negative()) {
                bounds.lower = Some(Rational::ZERO);
            }
            let moved = match (lower, upper) {
                (Some(lower), Some(upper)) if lower == upper => {
                    [Some(("fix", Bounds::exactly(lower))), None]
                }
                (lower, upper) => [
                    lower.map(|it| ("lo", Bounds::at_least(it))),
                    upper.map(|it| ("up", Bounds::at_most(it))),
                ],
            };
            for (suffix, bounds) in moved.into_iter().flatten() {
                let name = self.namer.fresh(&format!("{}_{suffix}", variable.name));
                cases.push(format!(
                    "a bound of {} is a new row {}",
                    Quoted(&variable.name),
                    Quoted(&name)
                ));
                self.rows.push(Row::new(
                    name,
                    vec![Term {
                        variable: index,
                        coefficient: Rational::ONE,
                    }],
                    bounds,
                ));
            }
        }
        self.report(cases);
    }

    /// Leaves no number that is not a finite decimal. The constant must have become a variable.
    pub fn clear_fractions(&mut self) -> Result<(), WriteError> {
        self.bounds_to_rows(|bound, _| !is_decimal(bound));
        self.fractional_costs_to_row();
        let (mut cases, mut spare_bits) = (Vec::new(), 8 * limits::NUMBER_BYTES);
        for row in &mut self.rows {
            let bounds = row.bounds.lower.iter_mut().chain(&mut row.bounds.upper);
            let mut numbers: Vec<_> = row
                .terms
                .iter_mut()
                .map(|term| &mut term.coefficient)
                .chain(bounds)
                .collect();
            let (name, count, mut factor) =
                (Quoted(&row.name), numbers.len() as u64, Rational::ONE);
            for number in numbers.iter().filter(|number| !is_decimal(number)) {
                // lcm(a, b) = a · (the denominator of a/b)
                factor *= (&factor / awkward_denominator(number)).denominator();
                if factor.bits() * count > spare_bits {
                    let limit = limits::NUMBER_BYTES >> 20;
                    return Err(WriteError(format!(
                        "clearing the fractions up to row {name} takes more than the limit of {limit} MiB; --literal keeps them"
                    )));
                }
            }
            if factor != Rational::ONE {
                spare_bits -= factor.bits() * count;
                numbers.iter_mut().for_each(|number| **number *= &factor);
                cases.push(format!(
                    "row {name} is multiplied by {} to clear its fractions",
                    factor.to_significant(20)
                ));
            }
        }
        self.report(cases);
        Ok(())
    }

    /// Scaling the objective would change its value, so its fractions go into a row that can be scaled.
    fn fractional_costs_to_row(&mut self) {
        let awkward = self
            .variables
            .iter_mut()
            .enumerate()
            .filter(|(_, variable)| !is_decimal(&variable.cost));
        let mut terms: Vec<Term> = awkward
            .map(|(variable, it)| Term {
                variable,
                coefficient: std::mem::take(&mut it.cost),
            })
            .collect();
        if !terms.is_empty() {
            terms.push(Term {
                variable: self.variables.len(),
                coefficient: -Rational::ONE,
            });
            let variable = self.add_variable("frac", Rational::ONE, Bounds::FREE);
            let row = self.namer.fresh("frac_def");
            self.report(vec![format!(
                "the costs that are not decimals are summed in a new variable `{variable}`, by a new row `{row}`"
            )]);
            self.rows.push(Row::new(row, terms, Bounds::exactly(0)));
        }
    }
}
