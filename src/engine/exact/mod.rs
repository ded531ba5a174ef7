//! The exact basic solution of a guessed basis.

mod fraction;
mod inverse;
mod lifting;
mod modulus;
mod reconstruct;
mod reduction;
mod system;

pub(crate) use inverse::{Inverse, Scaled};
pub(super) use modulus::Modulus;
pub(super) use system::Failure;

use crate::linalg::Packed;
use crate::linalg::lu::Gap;
use crate::method::{Clock, Flow};
use crate::model::{Basis, Columns, Optimum, Place, Problem, Unboundedness, Variable};
use crate::number::{CommonDenominator, Rational};
use crate::parallel;
use fraction::{Fraction, Ledger};
use reduction::reduce;

/// A smaller basis is solved before a thread would have started.
const THREAD_WORTHY_ENTRIES: usize = 400;
/// With longer columns, it pays to bring all dual values over one denominator first.
const DENSE_COLUMN: usize = 50;

/// A basis's point and dual values, which have yet to be checked. `None` if it is singular.
pub(crate) fn basic_solution(
    problem: &Problem,
    basis: &Basis,
    clock: Clock,
) -> Flow<Option<Optimum>> {
    for modulus in Modulus::ALL {
        match BasisMatrix::new(problem, basis, modulus).solution(clock) {
            Ok(solution) => return Ok(Some(solution)),
            Err(Failure::Stopped(stop)) => return Err(stop),
            Err(Failure::Singular(_)) => {}
        }
    }
    Ok(None)
}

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
        let rows = tight_rows.iter().map(|&row| problem.rows()[row].entries());
        let rows = Packed::restricted(rows, &variables, basis.variables.len());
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
        let (primal, dual) = parallel::both(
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
        let weights = self.prices(|j| target[j].clone(), &mut Ledger::new(), clock)?;
        let mut weights = reduce(weights, clock)?;
        row.into_iter()
            .for_each(|row| weights[row] = -Rational::ONE);
        Ok(weights)
    }

    /// The basic solution, and the ray from it along which one nonbasic variable, or one nonbasic
    /// row after them, moves at this rate.
    pub fn ray(
        &self,
        moving: usize,
        rate: &Rational,
        clock: Clock,
    ) -> Result<Unboundedness, Failure> {
        let structurals = self.basis.variables.len();
        let mut ray = vec![Rational::ZERO; structurals];
        if let Some(own) = ray.get_mut(moving) {
            own.clone_from(rate);
        }
        let rate_of = |row| {
            if structurals + row == moving {
                rate.clone()
            } else {
                Rational::ZERO
            }
        };
        Ok(Unboundedness {
            ray: self.completed(ray, rate_of, clock)?,
            primal: self.point(clock)?,
        })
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

    fn point(&self, clock: Clock) -> Result<Vec<Rational>, Failure> {
        let (problem, basis) = (self.problem, self.basis);
        let variables = basis.variables.iter().zip(problem.variables());
        let resting = variables.map(|(place, variable)| place.value(&variable.bounds));
        let bound = |row: usize| basis.rows[row].value(&problem.rows()[row].bounds);
        self.completed(resting.collect(), bound, clock)
    }

    /// Fills in the basic variables of a vector, which are 0, so that each tight row has its sum.
    fn completed(
        &self,
        mut vector: Vec<Rational>,
        sum: impl Fn(usize) -> Rational,
        clock: Clock,
    ) -> Result<Vec<Rational>, Failure> {
        let mut rhs = Vec::with_capacity(self.tight_rows.len());
        for &row in &self.tight_rows {
            let mut rest = sum(row);
            for (variable, value) in self.problem.rows()[row].entries() {
                if !vector[variable].is_zero() {
                    rest -= value * &vector[variable];
                }
            }
            rhs.push(rest);
        }
        let ledger = &mut Ledger::new();
        let values = system::solve(&self.rows, &self.columns, rhs, self.modulus, ledger, clock)?;
        for (&variable, value) in self.variables.iter().zip(reduce(values, clock)?) {
            vector[variable] = value;
        }
        Ok(vector)
    }

    /// The point and its objective.
    fn primal(&self, clock: Clock) -> Result<(Vec<Rational>, Rational), Failure> {
        let (problem, point) = (self.problem, self.point(clock)?);
        let terms = problem.variables().iter().zip(&point);
        let (costs, values): (Vec<_>, Vec<_>) = terms
            .filter(|(variable, value)| !variable.cost.is_zero() && !value.is_zero())
            .map(|(variable, value)| (&variable.cost, value.clone()))
            .unzip();
        let sum = over_one_denominator(&values, clock)?.dot(costs.into_iter().enumerate());
        Ok((point, sum.reduced() + problem.constant()))
    }

    /// The dual values and the reduced costs.
    fn dual(&self, clock: Clock) -> Result<(Vec<Rational>, Vec<Rational>), Failure> {
        let (variables, mut ledger) = (self.problem.variables(), Ledger::new());
        let mut prices = self.prices(|j| variables[j].cost.clone(), &mut ledger, clock)?;
        let (columns, height) = (Columns::new(self.problem), prices.len());
        let entries: usize = (0..variables.len()).map(|j| columns.of(j).len()).sum();
        if entries > DENSE_COLUMN * variables.len() {
            let dual = reduce(prices, clock)?;
            let reduced_costs = self.dense_reduced_costs(&columns, &dual, clock)?;
            return Ok((dual, reduced_costs));
        }
        for (j, variable) in variables.iter().enumerate() {
            let terms = columns.of(j).map(|(row, value)| (value, &prices[row]));
            let reduced = match self.basis.variables[j] {
                Place::Basic => ledger.of(&Rational::ZERO),
                _ => ledger.remainder(&variable.cost, terms, &Rational::ONE),
            };
            if j.is_multiple_of(16) {
                clock.poll()?;
            }
            prices.push(reduced);
        }
        let mut dual = reduce(prices, clock)?;
        let reduced_costs = dual.split_off(height);
        Ok((dual, reduced_costs))
    }

    fn dense_reduced_costs(
        &self,
        columns: &Columns,
        dual: &[Rational],
        clock: Clock,
    ) -> Flow<Vec<Rational>> {
        let prices = over_one_denominator(dual, clock)?;
        let reduced = |(j, variable): (usize, &Variable)| match self.basis.variables[j] {
            Place::Basic => Ok(Rational::ZERO),
            _ => clock.poll().map(|()| {
                prices
                    .dot(columns.of(j))
                    .taken_from(&variable.cost)
                    .reduced()
            }),
        };
        self.problem
            .variables()
            .iter()
            .enumerate()
            .map(reduced)
            .collect()
    }

    /// The y, zero on the basic rows, for which Aᵀy is `target` on the basic variables.
    fn prices(
        &self,
        target: impl Fn(usize) -> Rational,
        ledger: &mut Ledger,
        clock: Clock,
    ) -> Result<Vec<Fraction>, Failure> {
        let rhs = self.variables.iter().map(|&j| target(j)).collect();
        let values = system::solve(&self.columns, &self.rows, rhs, self.modulus, ledger, clock)
            .map_err(|failure| match failure {
                Failure::Singular(gaps) => Failure::Singular(
                    gaps.iter()
                        .map(|gap| Gap {
                            column: gap.row,
                            row: gap.column,
                        })
                        .collect(),
                ),
                stopped => stopped,
            })?;
        let mut prices = vec![ledger.of(&Rational::ZERO); self.basis.rows.len()];
        self.tight_rows
            .iter()
            .zip(values)
            .for_each(|(&row, value)| prices[row] = value);
        Ok(prices)
    }
}

pub(crate) fn over_one_denominator<'v>(
    values: &'v [Rational],
    clock: Clock,
) -> Flow<CommonDenominator<'v>> {
    let vector = CommonDenominator::new_while(values, &|| clock.poll().is_ok());
    clock.poll().map(|()| vector)
}
