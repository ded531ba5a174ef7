//! The parts of a trace's state that all methods on a standard form build alike.

use crate::model::standard::StandardForm;
use crate::number::{BigM, Field, Rational, Symbol, Value};
use crate::trace::{Dictionary, DictionaryRow, Named, State, Step};

/// How a method with an artificial bound M sees that a problem is unbounded.
pub(super) const UNBOUNDED_IN_M: &str =
    "The point is feasible for every large M, and the objective improves with M.";

/// The warning that a trace needs if the user has a name that is also the method's symbol.
pub(super) fn symbol_clash(names: &[String], symbol: Symbol) -> Option<String> {
    let name = symbol.name();
    let note = || {
        format!(
            "The problem has its own {name}. Within a value or a constant term, {name} is the method's symbol instead."
        )
    };
    names.iter().any(|it| it == name).then(note)
}

/// A standard form, with the names of all of a method's variables: the form's, then its own.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub form: &'a StandardForm<'a>,
    pub names: &'a [String],
    pub symbol: Symbol,
}

/// `variable = constant + Σ coefficients[k] · nonbasic[k]`.
pub(super) struct Line<F> {
    pub variable: usize,
    pub constant: BigM<F>,
    pub coefficients: Vec<F>,
}

impl View<'_> {
    /// The state for these values of all the method's variables, with no dictionary and no details.
    pub fn state<F: Field>(
        &self,
        values: &[BigM<F>],
        basis: impl IntoIterator<Item = usize>,
    ) -> State {
        let problem = self.form.problem;
        let point = self.form.user_symbolic_point(values);
        let mut objective = BigM::from(problem.constant().clone());
        point
            .iter()
            .zip(problem.variables())
            .for_each(|(value, variable)| objective.add_mul(value, &variable.cost));
        let shown = values
            .iter()
            .enumerate()
            .filter(|(variable, _)| !self.form.is_fixed(*variable));
        State {
            objective: Value::new(&objective, self.symbol),
            point: point
                .iter()
                .map(|value| Value::new(value, self.symbol))
                .collect(),
            values: shown
                .map(|(variable, value)| Named {
                    name: self.names[variable].clone(),
                    value: Value::new(value, self.symbol),
                })
                .collect(),
            basis: self.named(basis),
            ..State::default()
        }
    }

    /// Step 0: a state, with the notes on how the problem was brought into the form.
    pub fn start(&self, state: State) -> Step {
        let notes = self
            .form
            .notes
            .iter()
            .cloned()
            .chain(symbol_clash(self.names, self.symbol))
            .collect();
        Step {
            notes,
            state,
            ..Step::default()
        }
    }

    /// The dictionary with these rows. Its objective row is worked out from them.
    pub fn dictionary<F: Field>(&self, nonbasic: &[usize], lines: &[Line<F>]) -> Dictionary {
        let sense = self.form.problem.sense();
        let cost = |variable: usize| {
            self.form
                .costs
                .get(variable)
                .map_or(Rational::ZERO, |cost| sense.orient(cost))
        };
        let constant = sense.orient(&self.form.constant);
        let row = |line: &Line<F>| DictionaryRow {
            name: self.names[line.variable].clone(),
            constant: Value::new(&line.constant, self.symbol),
            coefficients: line.coefficients.iter().map(F::to_rational).collect(),
        };
        Dictionary {
            columns: self.named(nonbasic.iter().copied()),
            rows: lines.iter().map(row).collect(),
            objective: self.combination(
                self.form.objective_name(),
                constant,
                cost,
                nonbasic,
                lines,
            ),
            auxiliary: None,
        }
    }

    /// `constant + Σ cost(j)·x_j`, in terms of the nonbasic variables.
    pub fn combination<F: Field>(
        &self,
        name: String,
        constant: Rational,
        cost: impl Fn(usize) -> Rational,
        nonbasic: &[usize],
        lines: &[Line<F>],
    ) -> DictionaryRow {
        let mut constant = BigM::from(F::from_rational(&constant));
        let mut coefficients: Vec<F> = nonbasic
            .iter()
            .map(|&variable| F::from_rational(&cost(variable)))
            .collect();
        for line in lines {
            let weight = F::from_rational(&cost(line.variable));
            constant.add_mul(&line.constant, &weight);
            coefficients
                .iter_mut()
                .zip(&line.coefficients)
                .for_each(|(sum, entry)| sum.add_mul(entry, &weight));
        }
        DictionaryRow {
            name,
            constant: Value::new(&constant, self.symbol),
            coefficients: coefficients.iter().map(F::to_rational).collect(),
        }
    }

    pub fn named(&self, variables: impl IntoIterator<Item = usize>) -> Vec<String> {
        variables
            .into_iter()
            .map(|variable| self.names[variable].clone())
            .collect()
    }
}
