//! The form that the papers work in: minimise c·x over x ≥ 0, with rows ≤, ≥ or =.
//!
//! Variables are numbered with the n *structurals* first, then one *logical* for each row: row i
//! reads a·x + σ·x\[n + i\] = b, where σ is −1 for a ≥ row and +1 otherwise. An inequality's logical
//! is its slack; an equation's must stay 0. A problem that is in this form already is not changed.

mod back;

use super::{Names, Problem, Sense};
use crate::linalg::Entry;
use crate::number::{Field, Rational};

/// How a row's sum compares with its right-hand side.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// What becomes of equations, for the methods that have inequalities only.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Equations {
    Keep,
    Split,
}

#[derive(Debug, Clone)]
pub(crate) struct FormRow {
    /// By structural.
    pub entries: Vec<Entry>,
    pub relation: Relation,
    pub rhs: Rational,
    source: Source,
}

impl FormRow {
    /// σ, the coefficient of the row's logical.
    pub fn logical_sign(&self) -> Rational {
        if self.relation == Relation::AtLeast {
            -Rational::ONE
        } else {
            Rational::ONE
        }
    }
}

/// What a row of the form stands for, by its index in the problem.
#[derive(Debug, Clone, Copy)]
enum Source {
    Row(usize),
    UpperBound(usize),
}

/// A user's variable: `offset + x[plus] − x[minus]`.
#[derive(Debug, Clone)]
struct Image {
    offset: Rational,
    plus: Option<usize>,
    minus: Option<usize>,
}

#[derive(Debug, Clone)]
pub(crate) struct StandardForm<'p> {
    pub problem: &'p Problem,
    /// Of the structurals, then of the logicals.
    pub names: Vec<String>,
    /// Of the structurals.
    pub costs: Vec<Rational>,
    /// Of the objective to be minimised.
    pub constant: Rational,
    pub rows: Vec<FormRow>,
    /// A sentence for each thing that was rewritten.
    pub notes: Vec<String>,
    images: Vec<Image>,
    taken: Names,
}

impl<'p> StandardForm<'p> {
    /// The form of a problem with no crossed bounds.
    pub fn new(problem: &'p Problem, equations: Equations) -> Self {
        let (taken, slacks) = Names::with_slacks(problem);
        let constant = problem.sense().orient(problem.constant());
        let (names, costs, rows, notes, images) = Default::default();
        let mut form = Self {
            problem,
            names,
            costs,
            constant,
            rows,
            notes,
            images,
            taken,
        };
        (0..problem.variables().len()).for_each(|j| form.add_variable(j));
        slacks
            .into_iter()
            .enumerate()
            .for_each(|(i, slack)| form.add_row(i, slack, equations));
        (0..problem.variables().len()).for_each(|j| form.add_upper_bound(j));
        form
    }

    /// n, the number of structurals.
    pub fn structurals(&self) -> usize {
        self.costs.len()
    }

    /// n + m, the number of structurals and logicals.
    pub fn width(&self) -> usize {
        self.names.len()
    }

    /// Whether the variable is an equation's logical.
    pub fn is_fixed(&self, variable: usize) -> bool {
        let row = variable
            .checked_sub(self.structurals())
            .and_then(|row| self.rows.get(row));
        row.is_some_and(|row| row.relation == Relation::Equal)
    }

    /// The columns of the structurals and the logicals, by row.
    pub fn columns<F: Field>(&self) -> Vec<Vec<Entry<F>>> {
        let mut columns = vec![Vec::new(); self.width()];
        for (index, row) in self.rows.iter().enumerate() {
            for entry in &row.entries {
                columns[entry.index].push(Entry {
                    index,
                    value: F::from_rational(&entry.value),
                });
            }
            columns[self.structurals() + index].push(Entry {
                index,
                value: F::from_rational(&row.logical_sign()),
            });
        }
        columns
    }

    /// Names for variables that a method adds, distinct from each other and from all in the form.
    pub fn fresh_names(&self, wanted: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
        let mut taken = self.taken.clone();
        wanted
            .into_iter()
            .map(|name| taken.fresh(name.as_ref()))
            .collect()
    }

    /// The name under which the objective is shown.
    pub fn objective_name(&self) -> String {
        self.fresh_names(["z"]).remove(0)
    }

    /// The variable of this name. A user's variable that was shifted is found by its own name too.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.names
            .iter()
            .position(|known| known == name)
            .or_else(|| {
                let image = &self.images[self.problem.variable_index(name)?];
                image.plus.or(image.minus)
            })
    }

    fn add_variable(&mut self, index: usize) {
        let variable = &self.problem.variables()[index];
        let (name, cost) = (&variable.name, self.problem.sense().orient(&variable.cost));
        let offset = variable
            .bounds
            .lower
            .as_ref()
            .or(variable.bounds.upper.as_ref())
            .cloned()
            .unwrap_or_default();
        self.constant += &cost * &offset;
        let (mut plus, mut minus) = (None, None);
        match (&variable.bounds.lower, &variable.bounds.upper) {
            _ if variable.bounds.is_fixed() => self
                .notes
                .push(format!("{name} is fixed at {offset}, and substituted.")),
            (Some(lower), _) if lower.is_zero() => {
                plus = Some(self.add_structural(name.clone(), cost))
            }
            (Some(_), _) => {
                let shifted = self.taken.fresh(name);
                self.notes.push(format!(
                    "{name} = {offset} + {shifted}, with {shifted} >= 0."
                ));
                plus = Some(self.add_structural(shifted, cost));
            }
            (None, Some(_)) => {
                let turned = self.taken.fresh(name);
                self.notes
                    .push(format!("{name} = {offset} - {turned}, with {turned} >= 0."));
                minus = Some(self.add_structural(turned, -cost));
            }
            (None, None) => {
                let [up, down] =
                    ["pos", "neg"].map(|part| self.taken.fresh(&format!("{name}_{part}")));
                self.notes
                    .push(format!("{name} is free: {name} = {up} - {down}."));
                plus = Some(self.add_structural(up, cost.clone()));
                minus = Some(self.add_structural(down, -cost));
            }
        }
        self.images.push(Image {
            offset,
            plus,
            minus,
        });
    }

    fn add_structural(&mut self, name: String, cost: Rational) -> usize {
        self.names.push(name);
        self.costs.push(cost);
        self.costs.len() - 1
    }

    fn add_row(&mut self, index: usize, slack: String, equations: Equations) {
        let row = &self.problem.rows()[index];
        let (mut entries, mut moved) = (Vec::with_capacity(row.terms.len()), Rational::ZERO);
        for (variable, value) in row.entries() {
            let image = &self.images[variable];
            moved += value * &image.offset;
            entries.extend(image.plus.map(|index| Entry {
                index,
                value: value.clone(),
            }));
            entries.extend(image.minus.map(|index| Entry {
                index,
                value: -value,
            }));
        }
        let sides = match (&row.bounds.lower, &row.bounds.upper) {
            (None, None) => {
                self.notes
                    .push(format!("Row {} has no bound, and is left out.", row.name));
                vec![]
            }
            (Some(lower), None) => vec![(slack, Relation::AtLeast, lower)],
            (None, Some(upper)) => vec![(slack, Relation::AtMost, upper)],
            (Some(lower), Some(upper)) if lower == upper && equations == Equations::Keep => {
                vec![(slack, Relation::Equal, lower)]
            }
            (Some(lower), Some(upper)) => {
                let [low, high] =
                    ["lo", "up"].map(|side| self.taken.fresh(&format!("{}_{side}", row.name)));
                self.notes.push(format!(
                    "Row {} is split into {low} (>= {lower}) and {high} (<= {upper}).",
                    row.name
                ));
                vec![
                    (low, Relation::AtLeast, lower),
                    (high, Relation::AtMost, upper),
                ]
            }
        };
        for (name, relation, bound) in sides {
            self.names.push(name);
            self.rows.push(FormRow {
                entries: entries.clone(),
                relation,
                rhs: bound - &moved,
                source: Source::Row(index),
            });
        }
    }

    fn add_upper_bound(&mut self, index: usize) {
        let (variable, image) = (&self.problem.variables()[index], &self.images[index]);
        if let (Some(structural), Some(upper)) = (image.plus, &variable.bounds.upper) {
            let name = self.taken.fresh(&format!("{}_up", variable.name));
            self.notes.push(format!(
                "The bound {} <= {upper} is the row {name}.",
                variable.name
            ));
            self.names.push(name);
            let entries = vec![Entry {
                index: structural,
                value: Rational::ONE,
            }];
            self.rows.push(FormRow {
                entries,
                relation: Relation::AtMost,
                rhs: upper - &image.offset,
                source: Source::UpperBound(index),
            });
        }
    }

    /// Whether the user's objective is the negative of the form's.
    pub fn is_negated(&self) -> bool {
        self.problem.sense() == Sense::Maximize
    }
}
