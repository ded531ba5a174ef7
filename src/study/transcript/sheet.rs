//! A dictionary by names, and the pivot on it, apart from any method.

use crate::model::standard::{Equations, StandardForm};
use crate::number::{BigM, Rational};
use crate::trace::{DictionaryRow, State};
use crate::{Method, Problem};
use std::collections::BTreeMap;

pub(super) type Number = BigM<Rational>;

/// `constant + Σ coefficient · variable`, with no zero coefficient.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Line {
    pub constant: Number,
    pub terms: BTreeMap<String, Rational>,
}

impl Default for Line {
    fn default() -> Self {
        Self {
            constant: Number::zero(),
            terms: BTreeMap::new(),
        }
    }
}

impl Line {
    pub fn coefficient(&self, name: &str) -> Rational {
        self.terms.get(name).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, name: &str, coefficient: Rational) {
        if coefficient.is_zero() {
            self.terms.remove(name);
        } else {
            self.terms.insert(name.to_owned(), coefficient);
        }
    }

    pub fn is_zero(&self) -> bool {
        self.constant.is_zero() && self.terms.is_empty()
    }

    /// `self + factor · other`.
    pub fn plus(mut self, factor: &Rational, other: &Self) -> Self {
        self.constant.add_mul(&other.constant, factor);
        other
            .terms
            .iter()
            .for_each(|(name, entry)| self.set(name, self.coefficient(name) + factor * entry));
        self
    }

    /// The line's value with its variables as in a state.
    pub fn at(&self, state: &State) -> Number {
        let mut sum = self.constant.clone();
        for (name, coefficient) in &self.terms {
            state
                .value(name)
                .iter()
                .for_each(|value| sum.add_mul(value.terms(), coefficient));
        }
        sum
    }

    /// From `leave = self`, the line of `enter`. `None` if its coefficient is 0.
    pub fn solved(mut self, enter: &str, leave: &str) -> Option<Self> {
        let element = self.terms.remove(enter)?;
        self.set(leave, -Rational::ONE);
        Some(Self::default().plus(&-element.recip(), &self))
    }
}

/// The left side of a line.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Head {
    Objective,
    /// A basic variable, or the objective of a first phase.
    Named(String),
}

impl Head {
    pub fn named(name: &str) -> Self {
        Self::Named(name.to_owned())
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Sheet(pub BTreeMap<Head, Line>);

impl Sheet {
    /// A state's dictionary; empty if it has none.
    pub fn of(state: &State) -> Self {
        let Some(dictionary) = &state.dictionary else {
            return Self::default();
        };
        let line = |row: &DictionaryRow| {
            let terms = dictionary
                .columns
                .iter()
                .zip(&row.coefficients)
                .filter(|(_, entry)| !entry.is_zero());
            let terms = terms
                .map(|(name, entry)| (name.clone(), entry.clone()))
                .collect();
            Line {
                constant: row.constant.terms().clone(),
                terms,
            }
        };
        let rows = dictionary
            .rows
            .iter()
            .chain(&dictionary.auxiliary)
            .map(|row| (Head::named(&row.name), line(row)));
        Self(
            rows.chain([(Head::Objective, line(&dictionary.objective))])
                .collect(),
        )
    }

    /// The line with this head; 0 if there is none.
    pub fn line(&self, head: &Head) -> Line {
        self.0.get(head).cloned().unwrap_or_default()
    }

    /// `self + factor · other`, line by line.
    pub fn plus(mut self, factor: &Rational, other: &Self) -> Self {
        for (head, line) in &other.0 {
            let sum = self.0.remove(head).unwrap_or_default().plus(factor, line);
            self.0.insert(head.clone(), sum);
        }
        self
    }

    /// The sheet with `enter = line` in the place of `leave`, and put into every other line.
    pub fn exchanged(mut self, enter: &str, leave: &str, line: &Line) -> Self {
        self.0.remove(&Head::named(leave));
        for other in self.0.values_mut() {
            if let Some(factor) = other.terms.remove(enter) {
                *other = std::mem::take(other).plus(&factor, line);
            }
        }
        self.0.insert(Head::named(enter), line.clone());
        self
    }
}

/// What a pivot needs to know beyond the dictionary.
pub(super) struct Algebra<'p> {
    pub problem: &'p Problem,
    pub method: Method,
    /// The names that the direct algorithm has, though a state may not show them yet.
    pub added_names: Vec<String>,
    /// The form of the direct algorithm, which brings rows into its dictionary as it goes.
    form: Option<StandardForm<'p>>,
}

impl<'p> Algebra<'p> {
    pub fn new(problem: &'p Problem, method: Method) -> Self {
        let bounds = problem
            .variables()
            .iter()
            .map(|it| &it.bounds)
            .chain(problem.rows().iter().map(|it| &it.bounds));
        let direct = matches!(method, Method::Direct | Method::DirectRevised);
        let has_form = direct && !bounds.into_iter().any(crate::Bounds::is_crossed);
        let form = has_form.then(|| StandardForm::new(problem, Equations::Keep));
        let added_names = form
            .iter()
            .flat_map(|form| [form.names.clone(), form.fresh_names(["x0"])].concat())
            .collect();
        Self {
            problem,
            method,
            added_names,
            form,
        }
    }

    /// Whether `name` is an equation of stage 1, whose column disappears as it leaves.
    pub fn is_equation(&self, name: &str) -> bool {
        self.equation(name).is_some()
    }

    fn equation(&self, name: &str) -> Option<(&StandardForm<'p>, usize)> {
        let form = self
            .form
            .as_ref()
            .filter(|_| self.method == Method::Direct)?;
        let logical = form
            .names
            .iter()
            .position(|known| known == name)
            .filter(|&it| form.is_fixed(it))?;
        Some((form, logical - form.structurals()))
    }

    /// `leave` in terms of a sheet's nonbasic variables: its own line, an equation's b − a·x, or x0 = c0 + c·x.
    pub fn line_of(&self, leave: &str, sheet: &Sheet) -> Option<Line> {
        if let Some(line) = sheet.0.get(&Head::named(leave)) {
            return Some(line.clone());
        }
        let objective = sheet.0.get(&Head::Objective)?;
        if let Some((form, row)) = self.equation(leave) {
            let start = Line {
                constant: form.rows[row].rhs.clone().into(),
                ..Line::default()
            };
            return Some(form.rows[row].entries.iter().fold(start, |sum, entry| {
                let name = &form.names[entry.index];
                let own = || Line {
                    terms: [(name.clone(), Rational::ONE)].into(),
                    ..Line::default()
                };
                sum.plus(
                    &-&entry.value,
                    &sheet.0.get(&Head::named(name)).cloned().unwrap_or_else(own),
                )
            }));
        }
        let form = self
            .form
            .as_ref()
            .filter(|form| form.fresh_names(["x0"]) == [leave])?;
        let start = Line {
            constant: Number::symbol().minus(&form.constant.clone().into()),
            ..Line::default()
        };
        Some(start.plus(&self.problem.sense().orient(&Rational::ONE), objective))
    }
}
