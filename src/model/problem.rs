//! The linear program as its author wrote it.

use crate::choice::Slacks;
use crate::number::{CommonDenominator, NumberError, Rational};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::sync::OnceLock;

/// Whether the objective is to be made small or large.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Sense {
    /// Find the least value.
    #[default]
    Minimize,
    /// Find the greatest value.
    Maximize,
}

impl Sense {
    /// Turns a cost, a dual value or an objective into that of the equivalent minimisation, or
    /// back.
    pub(crate) fn orient(self, value: &Rational) -> Rational {
        match self {
            Self::Minimize => value.clone(),
            Self::Maximize => -value,
        }
    }
}

/// The interval allowed to a variable or a row. `None` is infinite.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Bounds {
    /// The least value allowed.
    pub lower: Option<Rational>,
    /// The greatest value allowed.
    pub upper: Option<Rational>,
}

impl Bounds {
    /// Any value.
    pub const FREE: Self = Self {
        lower: None,
        upper: None,
    };
    /// Any value from 0 up.
    pub const NONNEGATIVE: Self = Self {
        lower: Some(Rational::ZERO),
        upper: None,
    };

    /// Any value from `lower` up.
    pub fn at_least(lower: impl Into<Rational>) -> Self {
        Self {
            lower: Some(lower.into()),
            upper: None,
        }
    }

    /// Any value up to `upper`.
    pub fn at_most(upper: impl Into<Rational>) -> Self {
        Self {
            lower: None,
            upper: Some(upper.into()),
        }
    }

    /// Any value from `lower` to `upper`.
    pub fn between(lower: impl Into<Rational>, upper: impl Into<Rational>) -> Self {
        Self {
            lower: Some(lower.into()),
            upper: Some(upper.into()),
        }
    }

    /// One value alone.
    pub fn exactly(value: impl Into<Rational>) -> Self {
        let value = value.into();
        Self::between(value.clone(), value)
    }

    /// Whether `value` is allowed.
    pub fn contains(&self, value: &Rational) -> bool {
        self.lower.as_ref().is_none_or(|lower| lower <= value)
            && self.upper.as_ref().is_none_or(|upper| value <= upper)
    }

    /// Whether exactly one value is allowed.
    pub fn is_fixed(&self) -> bool {
        self.lower.is_some() && self.lower == self.upper
    }

    /// The right-hand side of a row that has one: its one bound, or its two if they are equal.
    pub(crate) fn only(&self) -> Option<&Rational> {
        match (&self.lower, &self.upper) {
            (Some(bound), None) | (None, Some(bound)) => Some(bound),
            (Some(lower), Some(upper)) if lower == upper => Some(lower),
            _ => None,
        }
    }

    /// Whether no value is allowed.
    pub fn is_crossed(&self) -> bool {
        matches!((&self.lower, &self.upper), (Some(lower), Some(upper)) if lower > upper)
    }
}

/// An unknown of a problem.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Unique among the variables.
    pub name: String,
    /// Its coefficient in the objective.
    pub cost: Rational,
    /// The values it may take.
    pub bounds: Bounds,
}

impl Variable {
    /// A variable for [`Problem::new`].
    pub fn new(name: impl Into<String>, cost: Rational, bounds: Bounds) -> Self {
        Self {
            name: name.into(),
            cost,
            bounds,
        }
    }
}

/// A coefficient of a row.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Term {
    /// An index into [`Problem::variables`].
    pub variable: usize,
    /// The variable's factor.
    pub coefficient: Rational,
}

/// A constraint: the sum of the terms must lie within the bounds.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Unique among the rows.
    pub name: String,
    /// Within a [`Problem`]: in the order of the variables, each at most once, none zero.
    pub terms: Vec<Term>,
    /// The values the sum may take.
    pub bounds: Bounds,
}

impl Row {
    /// A row for [`Problem::new`].
    pub fn new(name: impl Into<String>, terms: Vec<Term>, bounds: Bounds) -> Self {
        Self {
            name: name.into(),
            terms,
            bounds,
        }
    }

    /// The row's sum at a point, given as one value for each variable.
    pub fn activity(&self, point: &[Rational]) -> Rational {
        self.entries()
            .map(|(variable, coefficient)| coefficient * &point[variable])
            .sum()
    }

    /// Each variable's index with its coefficient.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, &Rational)> {
        self.terms
            .iter()
            .map(|term| (term.variable, &term.coefficient))
    }

    fn tidy(&mut self) {
        if !self.terms.is_sorted_by(|a, b| a.variable < b.variable) {
            self.terms.sort_by_cached_key(|term| term.variable);
            self.terms.dedup_by(|later, kept| {
                let repeated = later.variable == kept.variable;
                if repeated {
                    kept.coefficient += &later.coefficient;
                }
                repeated
            });
        }
        self.terms.retain(|term| !term.coefficient.is_zero());
    }
}

/// Why a problem could not be built.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// Two variables have this name.
    #[error("two variables are named `{0}`")]
    RepeatedVariable(String),
    /// Two rows have this name.
    #[error("two rows are named `{0}`")]
    RepeatedRow(String),
    /// The row of this name has a term whose index is not a variable's.
    #[error("row `{0}` refers to a variable that does not exist")]
    UnknownVariable(String),
    /// The sizes of a matrix and its vectors do not agree.
    #[error("the matrix needs a column for each cost, and a row for each right-hand side")]
    Shape,
    /// A text given as a number is not one.
    #[error("`{text}`: {cause}")]
    Number {
        /// The text given.
        text: String,
        /// What is wrong with it.
        cause: NumberError,
    },
}

/// A linear program: optimise `constant + Σ cost·x` with every row and variable within its bounds.
///
/// Build one with [`Problem::minimize`] or [`Problem::maximize`], or read one with
/// [`format`](crate::format).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    name: String,
    objective_name: String,
    sense: Sense,
    constant: Rational,
    variables: Vec<Variable>,
    rows: Vec<Row>,
    /// Set only on the copy that a run works on.
    slacks: Slacks,
    directory: Directory,
}

/// The places of the variables and of the rows in the order of their names, each sorted when it is
/// first needed. It is no part of a problem's value.
#[derive(Clone, Default)]
struct Directory {
    variables: OnceLock<Vec<usize>>,
    rows: OnceLock<Vec<usize>>,
}

impl PartialEq for Directory {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Directory {}

impl std::fmt::Debug for Directory {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("..")
    }
}

fn look_up<T>(
    order: &OnceLock<Vec<usize>>,
    items: &[T],
    name_of: fn(&T) -> &str,
    name: &str,
) -> Option<usize> {
    let order = order.get_or_init(|| {
        let mut order: Vec<usize> = (0..items.len()).collect();
        order.sort_unstable_by_key(|&index| name_of(&items[index]));
        order
    });
    let place = order.binary_search_by_key(&name, |&index| name_of(&items[index]));
    Some(order[place.ok()?])
}

impl Problem {
    /// A problem from its parts. Repeated terms of a row are summed.
    pub fn new(
        sense: Sense,
        variables: Vec<Variable>,
        mut rows: Vec<Row>,
    ) -> Result<Self, ModelError> {
        if let Some(name) = repeated(variables.iter().map(|variable| variable.name.as_str())) {
            return Err(ModelError::RepeatedVariable(name.to_owned()));
        }
        if let Some(name) = repeated(rows.iter().map(|row| row.name.as_str())) {
            return Err(ModelError::RepeatedRow(name.to_owned()));
        }
        for row in &mut rows {
            row.tidy();
            if row
                .terms
                .last()
                .is_some_and(|term| term.variable >= variables.len())
            {
                return Err(ModelError::UnknownVariable(row.name.clone()));
            }
        }
        let (name, objective_name) = (String::new(), String::new());
        Ok(Self {
            name,
            objective_name,
            sense,
            constant: Rational::ZERO,
            variables,
            rows,
            slacks: Slacks::Rows,
            directory: Directory::default(),
        })
    }

    /// Each row's sum at a point. For long fractions this is far quicker than [`Row::activity`].
    pub fn activities(&self, point: &[Rational]) -> Vec<Rational> {
        let point = CommonDenominator::new(point);
        let sum = |row: &Row| point.dot(row.entries()).reduced();
        self.rows.iter().map(sum).collect()
    }

    /// The same problem under this name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    /// The same problem, with its objective under this name.
    pub fn with_objective_name(self, name: impl Into<String>) -> Self {
        Self {
            objective_name: name.into(),
            ..self
        }
    }

    /// The same rows and costs, optimised in this direction.
    pub fn with_sense(self, sense: Sense) -> Self {
        Self { sense, ..self }
    }

    /// The same problem with this constant in its objective.
    pub fn with_constant(self, constant: Rational) -> Self {
        Self { constant, ..self }
    }

    /// The problem as a run that names its slacks in this way sees it.
    pub(crate) fn with_slacks(&self, slacks: Slacks) -> Cow<'_, Self> {
        if slacks == self.slacks {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(Self {
                slacks,
                ..self.clone()
            })
        }
    }

    pub(crate) fn slacks(&self) -> Slacks {
        self.slacks
    }

    /// The problem's name; empty if it has none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The objective's name; empty if it has none.
    pub fn objective_name(&self) -> &str {
        &self.objective_name
    }

    /// The direction of optimisation.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The objective's constant term.
    pub fn constant(&self) -> &Rational {
        &self.constant
    }

    /// The variables. A point lists its values in this order.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The rows. Dual values are listed in this order.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The bounds of each variable, and then of each row.
    pub(crate) fn all_bounds(&self) -> impl Iterator<Item = &Bounds> {
        self.variables
            .iter()
            .map(|variable| &variable.bounds)
            .chain(self.rows.iter().map(|row| &row.bounds))
    }

    /// The index of the variable of this name.
    pub fn variable_index(&self, name: &str) -> Option<usize> {
        look_up(
            &self.directory.variables,
            &self.variables,
            |it| &it.name,
            name,
        )
    }

    /// The index of the row of this name.
    pub fn row_index(&self, name: &str) -> Option<usize> {
        look_up(&self.directory.rows, &self.rows, |it| &it.name, name)
    }

    /// The objective at a point, constant included.
    pub fn objective_at(&self, point: &[Rational]) -> Rational {
        self.variables
            .iter()
            .zip(point)
            .map(|(variable, value)| &variable.cost * value)
            .sum::<Rational>()
            + &self.constant
    }

    /// Whether a point is within the bounds of every variable and row.
    pub fn is_feasible(&self, point: &[Rational]) -> bool {
        point.len() == self.variables.len()
            && self
                .variables
                .iter()
                .zip(point)
                .all(|(variable, value)| variable.bounds.contains(value))
            && self
                .rows
                .iter()
                .all(|row| row.bounds.contains(&row.activity(point)))
    }
}

fn repeated<'a>(mut names: impl ExactSizeIterator<Item = &'a str>) -> Option<&'a str> {
    let mut seen = FxHashSet::with_capacity_and_hasher(names.len(), Default::default());
    names.find(|name| !seen.insert(*name))
}
