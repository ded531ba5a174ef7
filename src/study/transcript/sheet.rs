//! A dictionary as sparse lines, and the pivot on it, apart from any method.

use crate::method::{Description, Form};
use crate::model::standard::{EqualRows, StandardForm};
use crate::model::{Bounds, Problem, Var};
use crate::number::{BigM, Rational};
use crate::record::{Phase, Snapshot};
use std::collections::BTreeMap;

pub(super) type Number = BigM<Rational>;

/// `constant + Σ coefficient · variable`, with no zero coefficient.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Line {
    pub constant: Number,
    pub terms: BTreeMap<Var, Rational>,
}

impl Default for Line {
    fn default() -> Self {
        Self::constant(Number::zero())
    }
}

impl Line {
    fn constant(constant: Number) -> Self {
        Self {
            constant,
            terms: BTreeMap::new(),
        }
    }

    pub fn coefficient(&self, variable: &Var) -> Rational {
        self.terms.get(variable).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, variable: &Var, coefficient: Rational) {
        if coefficient.is_zero() {
            self.terms.remove(variable);
        } else {
            self.terms.insert(variable.clone(), coefficient);
        }
    }

    pub fn is_zero(&self) -> bool {
        self.constant.is_zero() && self.terms.is_empty()
    }

    /// `self += factor · other`.
    fn add(&mut self, factor: &Rational, other: &Self) {
        self.constant.add_mul(&other.constant, factor);
        for (variable, entry) in &other.terms {
            self.set(variable, self.coefficient(variable) + factor * entry);
        }
    }

    pub fn plus(mut self, other: &Self) -> Self {
        self.add(&Rational::ONE, other);
        self
    }

    pub fn minus(mut self, other: &Self) -> Self {
        self.add(&-Rational::ONE, other);
        self
    }

    /// The line's value with its variables as in a state.
    pub fn at(&self, state: &Snapshot) -> Number {
        let mut sum = self.constant.clone();
        for (variable, coefficient) in &self.terms {
            if let Some(value) = state.value(variable) {
                sum.add_mul(value.terms(), coefficient);
            }
        }
        sum
    }

    /// From `leave = self`, the line of `enter`. `None` if its coefficient is 0.
    pub fn solved(mut self, enter: &Var, leave: &Var) -> Option<Self> {
        let element = self.terms.remove(enter)?;
        self.set(leave, -Rational::ONE);
        let mut line = Self::default();
        line.add(&-element.recip(), &self);
        Some(line)
    }
}

/// The line of each basic variable and each objective.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Sheet {
    pub lines: BTreeMap<Var, Line>,
}

impl Sheet {
    /// A state's dictionary; empty if it has none.
    pub fn of(state: &Snapshot) -> Self {
        let mut sheet = Self::default();
        let Some(dictionary) = &state.dictionary else {
            return sheet;
        };
        for equation in dictionary.all() {
            let mut line = Line::constant(equation.constant.terms().clone());
            for (variable, entry) in dictionary.columns.iter().zip(&equation.coefficients) {
                line.set(variable, entry.clone());
            }
            sheet.lines.insert(equation.variable.clone(), line);
        }
        sheet
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// The line of the variable with this id; 0 if there is none.
    pub fn line(&self, id: usize) -> Line {
        self.lines.get(&id).cloned().unwrap_or_default()
    }

    pub fn plus(self, other: &Self) -> Self {
        self.combined(&Rational::ONE, other)
    }

    pub fn minus(self, other: &Self) -> Self {
        self.combined(&-Rational::ONE, other)
    }

    fn combined(mut self, factor: &Rational, other: &Self) -> Self {
        for (head, line) in &other.lines {
            self.lines
                .entry(head.clone())
                .or_default()
                .add(factor, line);
        }
        self
    }

    /// The sheet with `enter = line` in the place of `leave`, and put into every other line.
    pub fn exchanged(mut self, enter: &Var, leave: &Var, line: &Line) -> Self {
        self.lines.remove(leave);
        for other in self.lines.values_mut() {
            if let Some(factor) = other.terms.remove(enter) {
                other.add(&factor, line);
            }
        }
        self.lines.insert(enter.clone(), line.clone());
        self
    }
}

/// What a pivot needs to know beyond the dictionary.
pub(super) struct Algebra<'p> {
    pub problem: &'p Problem,
    pub description: &'static Description,
    /// The form of a method that brings rows into its dictionary as it goes.
    form: Option<StandardForm<'p>>,
    /// That form's variables and x0, though a state may not show them all yet.
    pub variables: Vec<Var>,
}

impl<'p> Algebra<'p> {
    pub fn new(problem: &'p Problem, description: &'static Description) -> Self {
        let equations = match description.form {
            Form::Standard(equations) if description.opening == Some(Phase::C0Step) => {
                Some(equations)
            }
            Form::Staged => Some(EqualRows::Keep),
            Form::Standard(_) | Form::Bounded => None,
        };
        let has_form = !problem.all_bounds().any(Bounds::is_crossed);
        let form = equations
            .filter(|_| has_form)
            .map(|equations| StandardForm::new(problem, equations));
        let variables = form
            .as_ref()
            .map_or_else(Vec::new, |form| form.variables_with(&["x0"]));
        Self {
            problem,
            description,
            form,
            variables,
        }
    }

    /// Whether a variable is an equation of stage 1, whose column disappears as it leaves.
    pub fn is_equation(&self, variable: &Var) -> bool {
        self.form
            .as_ref()
            .is_some_and(|form| form.is_fixed(variable.id))
    }

    /// What leaves, in terms of a sheet's nonbasic variables: its own line, an equation's b − a·x,
    /// or x0 = c0 + c·x.
    pub fn line_of(&self, leave: &Var, sheet: &Sheet) -> Option<Line> {
        if let Some(line) = sheet.lines.get(leave) {
            return Some(line.clone());
        }
        let objective = sheet.lines.get(&Var::OBJECTIVE)?;
        let form = self.form.as_ref()?;
        if leave.id == form.width() {
            let mut line = Line::constant(Number::symbol().minus(&form.constant.clone().into()));
            line.add(&self.problem.sense().orient(&Rational::ONE), objective);
            return Some(line);
        }
        if !self.is_equation(leave) {
            return None;
        }

        let row = &form.rows[leave.id - form.structurals()];
        let mut line = Line::constant(row.rhs.clone().into());
        for entry in &row.entries {
            let variable = &form.variables[entry.index];
            match sheet.lines.get(variable) {
                Some(basic) => line.add(&-&entry.value, basic),
                None => line.set(variable, line.coefficient(variable) - &entry.value),
            }
        }
        Some(line)
    }
}
