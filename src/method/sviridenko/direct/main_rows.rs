//! The state of the direct algorithm: each eliminated variable as a constant plus a main row.

use crate::linalg::{eliminate, sparse};
use crate::method::select::{Lead, Pivoting};
use crate::model::Var;
use crate::model::standard::{Relation, StandardForm};
use crate::number::{BigM, Field};
use crate::record::Side;

/// `variable = constant + coefficients · (the columns)`.
#[derive(Debug, Clone)]
pub(super) struct MainRow<F> {
    pub variable: usize,
    pub constant: BigM<F>,
    pub coefficients: Vec<F>,
}

impl<F: Field> MainRow<F> {
    pub fn negated(&self) -> Self {
        Self {
            variable: self.variable,
            constant: self.constant.negated(),
            coefficients: self.coefficients.iter().map(F::negated).collect(),
        }
    }
}

/// In the paper a column disappears when an equation is brought in or a variable is found to be
/// zero. Here it is *hidden*: never shown or pivoted on, but kept up, for the dual values are read
/// from it.
pub(super) struct MainRows<'a, F> {
    pub form: &'a StandardForm<'a>,
    /// The form's, then x0.
    pub variables: Vec<Var>,
    pub columns: Vec<usize>,
    pub hidden: Vec<bool>,
    pub rows: Vec<MainRow<F>>,
    pub costs: Vec<F>,
}

/// Where a variable is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Seat {
    Column(usize),
    Row(usize),
    /// x0 before the c0 step, or the logical of an equation that was not brought in.
    Outside,
}

impl<'a, F: Field> MainRows<'a, F> {
    /// The slacks of the inequalities start as eliminated variables; the equations wait.
    pub fn new(form: &'a StandardForm<'a>) -> Self {
        let mut main = Self {
            form,
            variables: form.variables_with(&["x0"]),
            columns: (0..form.structurals()).collect(),
            hidden: vec![false; form.structurals()],
            rows: Vec::new(),
            costs: form.costs.iter().map(F::from_rational).collect(),
        };
        let seats = main.seats();
        for (index, row) in form.rows.iter().enumerate() {
            if row.relation != Relation::Equal {
                main.rows.push(main.substituted(index, &seats));
            }
        }
        main
    }

    pub fn x0(&self) -> usize {
        self.form.width()
    }

    pub fn is_x0_free(&self) -> bool {
        self.columns.contains(&self.x0())
    }

    /// By variable.
    pub fn seats(&self) -> Vec<Seat> {
        let mut seats = vec![Seat::Outside; self.variables.len()];
        for (column, &variable) in self.columns.iter().enumerate() {
            seats[variable] = Seat::Column(column);
        }
        for (index, row) in self.rows.iter().enumerate() {
            seats[row.variable] = Seat::Row(index);
        }
        seats
    }

    /// A row's logical σ(b − a·x), with the main rows put in for the eliminated variables. This is
    /// h·E₁⋯Eₖ of §2.1, step 1.
    pub fn substituted(&self, row: usize, seats: &[Seat]) -> MainRow<F> {
        let given = &self.form.rows[row];
        let sign = given.logical_sign();
        let mut constant = BigM::from(F::from_rational(&(&given.rhs * &sign)));
        let mut coefficients = vec![F::zero(); self.columns.len()];
        for entry in &given.entries {
            let factor = F::from_rational(&(&entry.value * &sign));
            match seats[entry.index] {
                Seat::Column(column) => coefficients[column] = coefficients[column].minus(&factor),
                Seat::Row(index) => {
                    let main = &self.rows[index];
                    constant.sub_mul(&main.constant, &factor);
                    for (sum, entry) in coefficients.iter_mut().zip(&main.coefficients) {
                        sum.sub_mul(&factor, entry);
                    }
                }
                Seat::Outside => unreachable!("a structural is a column or a row"),
            }
        }
        MainRow {
            variable: self.form.structurals() + row,
            constant,
            coefficients,
        }
    }

    /// The point, by variable.
    pub fn values(&self) -> Vec<BigM<F>> {
        let mut values = vec![BigM::zero(); self.variables.len()];
        for row in &self.rows {
            values[row.variable] = row.constant.clone();
        }
        values
    }

    /// §2.2, step 4: the pivot in row `index` and this column.
    pub fn pivot(&mut self, index: usize, column: usize) {
        // Solve the row for the column's variable. The result is the one row of the multiplier E
        // that is not the identity's.
        let row = &mut self.rows[index];
        let divisor = row.coefficients[column].negated();
        row.coefficients[column] = F::one().negated();
        row.constant = row.constant.over(&divisor);
        for entry in row.coefficients.iter_mut().filter(|entry| !entry.is_zero()) {
            *entry = entry.over(&divisor);
        }
        std::mem::swap(&mut row.variable, &mut self.columns[column]);
        self.hidden[column] = self.form.is_fixed(self.columns[column]);

        // Multiply the other rows and the costs by E.
        let (constant, main) = (row.constant.clone(), sparse(&row.coefficients));
        let substitute = |coefficients: &mut [F]| {
            let factor = std::mem::replace(&mut coefficients[column], F::zero());
            eliminate(coefficients, &factor.negated(), &main);
            factor
        };
        for (other, row) in self.rows.iter_mut().enumerate() {
            if other != index {
                let factor = substitute(&mut row.coefficients);
                row.constant.add_mul(&constant, &factor);
            }
        }
        substitute(&mut self.costs);
    }

    /// Adds a row at the bottom, and solves it for the variable of `column`.
    pub fn bring_in(&mut self, row: MainRow<F>, column: usize) {
        self.rows.push(row);
        self.pivot(self.rows.len() - 1, column);
    }

    /// The columns that are not hidden.
    pub fn live_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(|&column| !self.hidden[column])
    }

    /// Their variables.
    pub fn free_variables(&self) -> Vec<usize> {
        self.live_columns()
            .map(|column| self.columns[column])
            .collect()
    }

    pub fn basis(&self) -> Vec<usize> {
        self.rows.iter().map(|row| row.variable).collect()
    }

    /// Coefficients by column, as a vector by variable.
    pub fn spread(&self, coefficients: &[F]) -> Vec<F> {
        let mut by_variable = vec![F::zero(); self.variables.len()];
        for (&variable, entry) in self.columns.iter().zip(coefficients) {
            by_variable[variable] = entry.clone();
        }
        by_variable
    }

    /// A row as the identity `constant = result · x`, by variable.
    pub fn identity(&self, row: &MainRow<F>) -> Vec<F> {
        let mut identity = self.spread(&row.negated().coefficients);
        identity[row.variable] = F::one();
        identity
    }
}

impl<F: Field> Pivoting<F> for MainRows<'_, F> {
    fn side(&self) -> Side {
        Side::Leaving
    }

    fn variable(&self, id: usize) -> &Var {
        &self.variables[id]
    }

    fn leads(&self) -> Vec<Lead<F>> {
        let mut leads = Vec::new();
        for (position, row) in self.rows.iter().enumerate() {
            if row.constant.is_negative() {
                leads.push(Lead {
                    variable: row.variable,
                    position,
                    rate: row.constant.clone(),
                });
            }
        }
        leads
    }

    fn line(&self, lead: &Lead<F>) -> Vec<F> {
        self.rows[lead.position].coefficients.clone()
    }

    fn blocker(&self, position: usize) -> Option<usize> {
        (!self.hidden[position]).then(|| self.columns[position])
    }

    fn room(&self, position: usize) -> &F {
        &self.costs[position]
    }
}
