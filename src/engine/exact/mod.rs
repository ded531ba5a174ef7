//! The exact basic solution of a guessed basis.

mod lifting;
mod modulus;
mod reconstruct;
mod system;

pub(super) use modulus::Modulus;
pub(super) use system::Failure;

use crate::linalg::lu::Gap;
use crate::linalg::{Entry, Packed};
use crate::method::Clock;
use crate::model::{Basis, Columns, Optimum, Place, Problem};
use crate::number::{CommonDenominator, Rational};

/// A smaller basis is solved before a thread would have started.
const THREAD_WORTHY_ENTRIES: usize = 400;

/// The square part of a basis that needs solving: the basic variables, in the rows that rest on a
/// bound.
pub(super) struct BasisMatrix<'a> {
    problem: &'a Problem,
    basis: &'a Basis,
    modulus: Modulus,
    variables: Vec<usize>,
    tight_rows: Vec<usize>,
    rows: Packed<&'a Rational>,
    columns: Packed<&'a Rational>,
}

impl<'a> BasisMatrix<'a> {
    pub fn new(problem: &'a Problem, basis: &'a Basis, modulus: Modulus) -> Self {
        let variables: Vec<usize> = (0..basis.variables.len())
            .filter(|&j| basis.variables[j] == Place::Basic)
            .collect();
        let tight_rows: Vec<usize> = (0..basis.rows.len())
            .filter(|&i| basis.rows[i] != Place::Basic)
            .collect();
        let mut renumbered = vec![None; basis.variables.len()];
        variables
            .iter()
            .enumerate()
            .for_each(|(index, &variable)| renumbered[variable] = Some(index));
        let mut rows = Packed::default();
        for &row in &tight_rows {
            rows.push_line(problem.rows()[row].entries().filter_map(|(j, value)| {
                Some(Entry {
                    index: renumbered[j]?,
                    value,
                })
            }));
        }
        Self {
            problem,
            basis,
            modulus,
            columns: rows.transposed(variables.len()),
            rows,
            variables,
            tight_rows,
        }
    }

    /// The basic solution with its dual values, as a claim of optimality. The two sides are solved
    /// on two threads.
    pub fn solution(&self, clock: Clock) -> Result<Optimum, Failure> {
        let (primal, dual) = super::both(
            self.rows.entries().len() >= THREAD_WORTHY_ENTRIES,
            || self.primal(clock),
            || self.dual(clock),
        );
        let ((primal, objective), (dual, reduced_costs)) = (primal?, dual?);
        Ok(Optimum {
            objective,
            primal,
            dual,
            reduced_costs,
        })
    }

    /// The combination of rows in which one basic variable, or one basic row after them, is the
    /// only basic one left.
    pub fn isolating(&self, variable: usize, clock: Clock) -> Result<Vec<Rational>, Failure> {
        let structurals = self.basis.variables.len();
        let mut target = vec![Rational::ZERO; structurals];
        let row = variable.checked_sub(structurals);
        match row {
            None => target[variable] = Rational::ONE,
            Some(row) => self.problem.rows()[row]
                .entries()
                .for_each(|(j, value)| target[j] = value.clone()),
        }
        let mut weights = self.prices(|j| target[j].clone(), clock)?;
        row.into_iter()
            .for_each(|row| weights[row] = -Rational::ONE);
        Ok(weights)
    }

    /// The basis with each dependent variable replaced by a row.
    pub fn mended(&self, gaps: &[Gap]) -> Basis {
        let mut basis = self.basis.clone();
        for gap in gaps {
            let variable = self.variables[gap.column];
            basis.variables[variable] =
                Place::Lower.within(&self.problem.variables()[variable].bounds);
            basis.rows[self.tight_rows[gap.row]] = Place::Basic;
        }
        basis
    }

    /// The point and its objective.
    fn primal(&self, clock: Clock) -> Result<(Vec<Rational>, Rational), Failure> {
        let (problem, basis) = (self.problem, self.basis);
        let mut point: Vec<Rational> = basis
            .variables
            .iter()
            .zip(problem.variables())
            .map(|(place, variable)| place.value(&variable.bounds))
            .collect();
        let rhs = self.tight_rows.iter().map(|&index| {
            let row = &problem.rows()[index];
            let resting = row.entries().filter(|(j, _)| !point[*j].is_zero());
            resting.fold(basis.rows[index].value(&row.bounds), |rest, (j, value)| {
                rest - value * &point[j]
            })
        });
        let values = system::solve(
            &self.rows,
            &self.columns,
            rhs.collect(),
            self.modulus,
            clock,
        )?;
        self.variables
            .iter()
            .zip(values)
            .for_each(|(&variable, value)| point[variable] = value);
        let costs = problem
            .variables()
            .iter()
            .map(|variable| &variable.cost)
            .enumerate();
        let objective = CommonDenominator::new(&point).dot(costs).reduced() + problem.constant();
        Ok((point, objective))
    }

    /// The dual values and the reduced costs.
    fn dual(&self, clock: Clock) -> Result<(Vec<Rational>, Vec<Rational>), Failure> {
        let variables = self.problem.variables();
        let dual = self.prices(|j| variables[j].cost.clone(), clock)?;
        let (columns, prices) = (Columns::new(self.problem), CommonDenominator::new(&dual));
        let reduced = |(j, place): (usize, &Place)| match place {
            Place::Basic => Rational::ZERO,
            _ => prices
                .dot(columns.of(j))
                .taken_from(&variables[j].cost)
                .reduced(),
        };
        let reduced_costs = self
            .basis
            .variables
            .iter()
            .enumerate()
            .map(reduced)
            .collect();
        Ok((dual, reduced_costs))
    }

    /// The y, zero on the basic rows, for which Aᵀy is `target` on the basic variables.
    fn prices(
        &self,
        target: impl Fn(usize) -> Rational,
        clock: Clock,
    ) -> Result<Vec<Rational>, Failure> {
        let rhs = self.variables.iter().map(|&j| target(j)).collect();
        let values = system::solve(&self.columns, &self.rows, rhs, self.modulus, clock).map_err(
            |failure| match failure {
                Failure::Singular(gaps) => Failure::Singular(
                    gaps.iter()
                        .map(|gap| Gap {
                            column: gap.row,
                            row: gap.column,
                        })
                        .collect(),
                ),
                stopped => stopped,
            },
        )?;
        let mut prices = vec![Rational::ZERO; self.basis.rows.len()];
        self.tight_rows
            .iter()
            .zip(values)
            .for_each(|(&row, value)| prices[row] = value);
        Ok(prices)
    }
}
