//! Stage 1 of the direct algorithm (§2.1): the equations are brought in, one at a time.

use super::dictionary::MainRow;
use super::{Direct, Forcing};
use crate::method::select::{Policy, RatioTest, offer, ratio_lines};
use crate::method::{Flow, Move, Pivot, Run, Standing, Ties};
use crate::model::Outcome;
use crate::number::{BigM, Field, Symbol, Value, uncounted};
use crate::trace::{Candidate, Side, Step};

/// A waiting equation after substitution, in the paper's sign: h + H·x = 0 with h ≤ 0.
struct Equation<F> {
    /// Its index among the waiting ones.
    index: usize,
    /// Its logical as a main row.
    logical: MainRow<F>,
    /// The logical, or its negative.
    turned: MainRow<F>,
}

/// What step 2 makes of an equation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Action {
    /// Solve it for the variable of this column.
    Eliminate(usize),
    /// It reads 0 = 0.
    Drop,
    /// Its constant is 0 and its coefficients have one sign, so their variables are 0.
    Force,
    /// Its constant is negative, and no coefficient is positive.
    Refute,
}

impl<F: Field> Direct<'_, F> {
    /// Returns the proof of infeasibility, if an equation is inconsistent.
    pub(super) fn stage_one(&mut self, run: &mut Run) -> Flow<Option<Outcome>> {
        run.enter("stage 1");
        let policy = Policy::of(run, Ties::Index);
        loop {
            let residuals = self.residuals();
            let Some(largest) = (0..residuals.len())
                .rev()
                .max_by_key(|&index| &residuals[index])
            else {
                return Ok(None);
            };
            let mut equation = self.equation(largest);
            let mut action = self.analyse(&equation, policy);
            let mut by_rule = true;
            if run.is_steered() {
                let (choices, moves) = uncounted(|| self.moves(&residuals, largest, policy));
                let routine = matches!(action, Action::Drop | Action::Force);
                if let Some(taken) = if routine {
                    run.steer_routine(&moves)?
                } else {
                    run.steer(&moves)?
                } {
                    (equation, action) = (self.equation(choices[taken].0), choices[taken].1);
                    by_rule = moves[taken].standing == Standing::Chosen;
                }
            }
            if matches!(action, Action::Eliminate(column) if equation.turned.coefficients[column].is_negative())
            {
                equation.turned = equation.turned.negated();
            }
            let step = run.is_watched().then(|| {
                uncounted(|| self.explain(&equation, action, &residuals, by_rule.then_some(policy)))
            });
            let before = (run.is_watched() && matches!(action, Action::Eliminate(_)))
                .then(|| self.dictionary.shown_columns());
            let proof = self.apply(equation, action);
            run.step(|detail| self.finish_step(step.unwrap_or_default(), before, detail))?;
            if proof.is_some() {
                return Ok(proof);
            }
        }
    }

    /// Step 1: |h + H·x| for each waiting equation, at the current point.
    fn residuals(&self) -> Vec<BigM<F>> {
        let values = self.dictionary.values();
        let residual = |&row: &usize| {
            let row = &self.dictionary.form.rows[row];
            let mut residual = BigM::from(F::from_rational(&row.rhs));
            row.entries.iter().for_each(|entry| {
                residual.sub_mul(&values[entry.index], &F::from_rational(&entry.value))
            });
            residual.abs()
        };
        self.waiting.iter().map(residual).collect()
    }

    fn equation(&self, index: usize) -> Equation<F> {
        let logical = self
            .dictionary
            .substituted(self.waiting[index], &self.dictionary.places());
        // The logical is b − a·x, so an equation with the constant 0 keeps the sign it was given in.
        let turned = if logical.constant.is_negative() {
            logical.clone()
        } else {
            logical.negated()
        };
        Equation {
            index,
            logical,
            turned,
        }
    }

    /// Steps 2 and 3.
    fn analyse(&self, equation: &Equation<F>, policy: Policy) -> Action {
        let MainRow {
            constant,
            coefficients,
            ..
        } = &equation.turned;
        let negative = self
            .dictionary
            .live_columns()
            .any(|column| coefficients[column].is_negative());
        match RatioTest::new(&self.dictionary, coefficients) {
            Some(test) if negative || !constant.is_zero() => {
                Action::Eliminate(test.winner(&self.dictionary, coefficients, policy))
            }
            None if !constant.is_zero() => Action::Refute,
            None if !negative => Action::Drop,
            _ => Action::Force,
        }
    }

    /// Steps 4 and 5, or what step 2 does in their place.
    fn apply(
        &mut self,
        Equation { index, logical, .. }: Equation<F>,
        action: Action,
    ) -> Option<Outcome> {
        self.waiting.remove(index);
        let mut identity = self.dictionary.identity(&logical);
        let negate = |identity: &mut Vec<F>| {
            identity
                .iter_mut()
                .for_each(|entry| *entry = entry.negated())
        };
        match action {
            Action::Eliminate(column) => self.dictionary.bring_in(logical, column),
            Action::Drop => {}
            Action::Force => {
                let columns: Vec<usize> = self
                    .dictionary
                    .live_columns()
                    .filter(|&column| !logical.coefficients[column].is_zero())
                    .collect();
                let dropped: Vec<usize> = columns
                    .iter()
                    .map(|&column| self.dictionary.columns[column])
                    .collect();
                columns
                    .iter()
                    .for_each(|&column| self.dictionary.hidden[column] = true);
                if identity[dropped[0]].is_negative() {
                    negate(&mut identity);
                }
                self.forcings.push(Forcing {
                    logical: logical.variable,
                    dropped,
                    identity,
                });
            }
            Action::Refute => {
                if logical.constant.is_positive() {
                    negate(&mut identity);
                }
                return Some(self.infeasible(identity));
            }
        }
        None
    }

    /// Any equation may come next, with any column of least ratio. One with the constant 0 may be turned either way.
    fn moves(
        &self,
        residuals: &[BigM<F>],
        largest: usize,
        policy: Policy,
    ) -> (Vec<(usize, Action)>, Vec<Move>) {
        let (mut choices, mut moves) = (Vec::new(), Vec::new());
        let dictionary = &self.dictionary;
        for equation in (0..self.waiting.len()).map(|index| self.equation(index)) {
            let (own, turned) = (self.analyse(&equation, policy), &equation.turned);
            let mut add = |action: Action, enter: &str, ratio: &F, element: &F| {
                let standing = match residuals[equation.index] == residuals[largest] {
                    true if equation.index == largest && action == own => Standing::Chosen,
                    true => Standing::Tied,
                    false => Standing::Valid,
                };
                choices.push((equation.index, action));
                moves.push(offer(
                    Pivot::new(enter, &dictionary.names[turned.variable]),
                    &turned.constant,
                    ratio,
                    element,
                    standing,
                ));
            };
            if !matches!(own, Action::Eliminate(_)) {
                add(own, "", &F::zero(), &F::zero());
            }
            for row in std::iter::once(turned.clone())
                .chain(turned.constant.is_zero().then(|| turned.negated()))
            {
                if let Some(test) = RatioTest::new(dictionary, &row.coefficients) {
                    for &column in &test.tied {
                        add(
                            Action::Eliminate(column),
                            &dictionary.names[dictionary.columns[column]],
                            &test.least,
                            &row.coefficients[column],
                        );
                    }
                }
            }
        }
        (choices, moves)
    }

    /// The step's record; `policy` is `None` if the choice was not the rule's.
    fn explain(
        &self,
        equation: &Equation<F>,
        action: Action,
        residuals: &[BigM<F>],
        policy: Option<Policy>,
    ) -> Step {
        let dictionary = &self.dictionary;
        let row_name = |index: usize| {
            dictionary.names[dictionary.form.structurals() + self.waiting[index]].clone()
        };
        let column_name = |column: usize| dictionary.names[dictionary.columns[column]].clone();
        let residual = |index: usize| Value::new(&residuals[index], Symbol::C0);
        let candidate = |index: usize| Candidate {
            name: row_name(index),
            value: Some(residual(index)),
            chosen: index == equation.index,
        };
        let (name, line) = (row_name(equation.index), &equation.turned.coefficients);
        let mut step = Step {
            leave: vec![name.clone()],
            lead: Side::Leaving,
            measure: "residual",
            degenerate: action != Action::Refute,
            ..Step::default()
        };
        step.candidates = (0..residuals.len()).map(candidate).collect();
        step.state
            .details
            .push(self.equation_table(&equation.turned));
        let sequel = match action {
            Action::Eliminate(column) => {
                let test = RatioTest::new(dictionary, line).expect("the chosen column blocks");
                let tie = policy
                    .map(|policy| policy.tie_clause(test.tied.len(), Side::Leaving))
                    .unwrap_or_default();
                step.enter = vec![column_name(column)];
                step.ratios = ratio_lines(dictionary, line, column, Policy::PLAIN);
                step.degenerate = test.least.is_zero() || equation.turned.constant.is_zero();
                format!(
                    "{} is eliminated with the least ratio, {}{tie}",
                    column_name(column),
                    test.least.to_rational()
                )
            }
            Action::Drop => "it reads 0 = 0: it depends on the others, and is dropped".to_owned(),
            Action::Force => {
                let forced: Vec<String> = dictionary
                    .live_columns()
                    .filter(|&column| !line[column].is_zero())
                    .map(column_name)
                    .collect();
                format!(
                    "with the constant 0 and coefficients of one sign it forces {} to zero",
                    forced.join(", ")
                )
            }
            Action::Refute => {
                "with a negative constant and no positive coefficient it is inconsistent".to_owned()
            }
        };
        let why = policy.map_or("by choice".to_owned(), |_| {
            format!("with the largest residual, {}", residual(equation.index))
        });
        step.reason = format!("Equation {name} comes in {why}, and {sequel}.");
        step
    }
}
