//! The state of the direct algorithm: each eliminated variable as a constant plus a main row.

use crate::linalg::{Entry, eliminate, sparse};
use crate::method::select::{Lead, Pivoting};
use crate::model::standard::{Relation, StandardForm};
use crate::number::{BigM, Field};
use crate::trace::Side;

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
/// zero. Here it is *hidden*: never shown or pivoted on, but kept up, for the dual values are read from it.
pub(super) struct Dictionary<'a, F> {
    pub form: &'a StandardForm<'a>,
    /// The form's names, then x0's.
    pub names: Vec<String>,
    pub columns: Vec<usize>,
    pub hidden: Vec<bool>,
    pub rows: Vec<MainRow<F>>,
    pub costs: Vec<F>,
}

impl<'a, F: Field> Dictionary<'a, F> {
    /// The slacks of the inequalities start as eliminated variables; the equations wait.
    pub fn new(form: &'a StandardForm<'a>) -> Self {
        let n = form.structurals();
        let names = [form.names.clone(), form.fresh_names(["x0"])].concat();
        let costs = form.costs.iter().map(F::from_rational).collect();
        let mut dictionary = Self {
            form,
            names,
            columns: (0..n).collect(),
            hidden: vec![false; n],
            rows: Vec::new(),
            costs,
        };
        let inequalities =
            (0..form.rows.len()).filter(|&row| form.rows[row].relation != Relation::Equal);
        let places = dictionary.places();
        dictionary.rows = inequalities
            .map(|row| dictionary.substituted(row, &places))
            .collect();
        dictionary
    }

    pub fn x0(&self) -> usize {
        self.form.width()
    }

    /// Where each variable is now.
    pub fn places(&self) -> Vec<Place> {
        let mut places = vec![Place::Waiting; self.names.len()];
        self.columns
            .iter()
            .enumerate()
            .for_each(|(column, &variable)| places[variable] = Place::Column(column));
        self.rows
            .iter()
            .enumerate()
            .for_each(|(index, row)| places[row.variable] = Place::Row(index));
        places
    }

    /// A row's logical σ(b − a·x), with the main rows put in for the eliminated variables: h·E₁⋯Eₖ of §2.1, step 1.
    pub fn substituted(&self, row: usize, places: &[Place]) -> MainRow<F> {
        let (given, sign) = (&self.form.rows[row], self.form.rows[row].logical_sign());
        let mut constant = BigM::from(F::from_rational(&(&given.rhs * &sign)));
        let mut coefficients = vec![F::zero(); self.columns.len()];
        for entry in &given.entries {
            let factor = F::from_rational(&(&entry.value * &sign));
            match places[entry.index] {
                Place::Column(column) => coefficients[column] = coefficients[column].minus(&factor),
                Place::Row(index) => {
                    constant.sub_mul(&self.rows[index].constant, &factor);
                    coefficients
                        .iter_mut()
                        .zip(&self.rows[index].coefficients)
                        .for_each(|(sum, entry)| sum.sub_mul(&factor, entry));
                }
                Place::Waiting => unreachable!("a structural is a column or a row"),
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
        let mut values = vec![BigM::zero(); self.names.len()];
        self.rows
            .iter()
            .for_each(|row| values[row.variable] = row.constant.clone());
        values
    }

    /// Solves row `index` for the variable of `column`, and multiplies the other rows and the
    /// costs by the multiplier E, whose one row that is not the identity's is the result (§2.2, step 4).
    pub fn pivot(&mut self, index: usize, column: usize) {
        let row = &mut self.rows[index];
        let divisor =
            std::mem::replace(&mut row.coefficients[column], F::one().negated()).negated();
        row.constant = row.constant.over(&divisor);
        row.coefficients
            .iter_mut()
            .filter(|entry| !entry.is_zero())
            .for_each(|entry| *entry = entry.over(&divisor));
        std::mem::swap(&mut row.variable, &mut self.columns[column]);
        self.hidden[column] = self.form.is_fixed(self.columns[column]);

        let (constant, main): (BigM<F>, Vec<Entry<F>>) =
            (row.constant.clone(), sparse(&row.coefficients));
        let substitute = |coefficients: &mut [F]| {
            let factor = std::mem::replace(&mut coefficients[column], F::zero());
            eliminate(coefficients, &factor.negated(), &main);
            factor
        };
        for (_, other) in self
            .rows
            .iter_mut()
            .enumerate()
            .filter(|(other, _)| *other != index)
        {
            let factor = substitute(&mut other.coefficients);
            other.constant.add_mul(&constant, &factor);
        }
        substitute(&mut self.costs);
    }

    /// Adds a row at the bottom, and solves it for the variable of `column`.
    pub fn bring_in(&mut self, row: MainRow<F>, column: usize) {
        self.rows.push(row);
        self.pivot(self.rows.len() - 1, column);
    }

    pub fn live_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(|&column| !self.hidden[column])
    }

    pub fn basis(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.variable)
    }

    /// Coefficients by column, as a vector by variable.
    pub fn spread(&self, coefficients: &[F]) -> Vec<F> {
        let mut by_variable = vec![F::zero(); self.names.len()];
        self.columns
            .iter()
            .zip(coefficients)
            .for_each(|(&variable, entry)| by_variable[variable] = entry.clone());
        by_variable
    }

    /// A row as the identity `constant = result · x`, by variable.
    pub fn identity(&self, row: &MainRow<F>) -> Vec<F> {
        let mut identity: Vec<F> = self
            .spread(&row.coefficients)
            .iter()
            .map(F::negated)
            .collect();
        identity[row.variable] = F::one();
        identity
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Place {
    Column(usize),
    Row(usize),
    /// x0 before the c0 step, or the logical of an equation that was not brought in.
    Waiting,
}

impl<F: Field> Pivoting<F> for Dictionary<'_, F> {
    fn side(&self) -> Side {
        Side::Leaving
    }

    fn name(&self, variable: usize) -> &str {
        &self.names[variable]
    }

    fn leads(&self) -> Vec<Lead<F>> {
        let negative = self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.constant.is_negative());
        negative
            .map(|(position, row)| Lead {
                variable: row.variable,
                position,
                rate: row.constant.clone(),
            })
            .collect()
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
