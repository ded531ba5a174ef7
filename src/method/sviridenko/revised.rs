//! The direct algorithm in simplex terms (§3.2–3.3).
//!
//! It solves (19): minimise b·u subject to u·a_i ≥ c_i and u ≥ 0. Here u is the form's structurals,
//! and each variable of the form is one constraint, `u·a − c ≥ 0`: a slack is its row, and a
//! structural is the unit column E_j. The basis B is the columns of the n constraints that are
//! tight, and u is updated along a row of B⁻¹ where Malkov's method would compute it anew.

use super::c0;
use crate::linalg::{Entry, dense, dot, eliminate, sparse};
use crate::method::select::{Lead, Pivoting, Selection, select};
use crate::method::view::{Line, View};
use crate::method::{Conclusion, Flow, Run, Ties, start};
use crate::model::Problem;
use crate::model::standard::{Equations, StandardForm};
use crate::number::{BigM, Field, Rational, Symbol, Value};
use crate::trace::{Detail, Side, State, Step, Table};

pub(in crate::method) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    let form = StandardForm::new(problem, Equations::Split);
    run.allow_dense(
        form.structurals(),
        if run.is_watched() {
            form.width()
        } else {
            form.structurals()
        },
    )?;
    let mut method = Revised::<F>::new(&form);
    if let Some(start) = &run.options.start {
        method.adopt(start::basis_in(&form, start)?);
    }
    run.start(|detail| method.view().start(method.state(detail)))?;
    method.c0_step(run)?;
    method.iterate(run)
}

/// `u·column − constant ≥ 0`.
struct Constraint<F> {
    column: Vec<Entry<F>>,
    constant: BigM<F>,
}

struct Revised<'a, F> {
    form: &'a StandardForm<'a>,
    /// The form's names, then x0's.
    names: Vec<String>,
    /// By variable, x0's last.
    constraints: Vec<Constraint<F>>,
    /// The tight constraint of each position: the dictionary's columns.
    tight: Vec<usize>,
    /// The other constraints: the dictionary's rows.
    slack: Vec<usize>,
    inverse: Vec<Vec<F>>,
    /// u, the row estimates.
    estimates: Vec<BigM<F>>,
    /// x̄ = B⁻¹b, the basic solution of the dual problem (16).
    solution: Vec<F>,
}

impl<'a, F: Field> Revised<'a, F> {
    /// u = 0, B = E and x̄ = b.
    fn new(form: &'a StandardForm<'a>) -> Self {
        let n = form.structurals();
        let unit = |index: usize| {
            vec![Entry {
                index,
                value: F::one(),
            }]
        };
        let solution: Vec<F> = form.costs.iter().map(F::from_rational).collect();
        let bounds = (0..n).map(|j| Constraint {
            column: unit(j),
            constant: BigM::zero(),
        });
        let rows = form.rows.iter().map(|row| {
            let signed = |value: &Rational| F::from_rational(&-(value * row.logical_sign()));
            let column = row.entries.iter().map(|entry| Entry {
                index: entry.index,
                value: signed(&entry.value),
            });
            Constraint {
                column: column.collect(),
                constant: signed(&row.rhs).into(),
            }
        });
        let x0 = Constraint {
            column: sparse(&solution),
            constant: BigM::symbol().negated(),
        };
        Self {
            form,
            names: [form.names.clone(), form.fresh_names(["x0"])].concat(),
            constraints: bounds.chain(rows).chain([x0]).collect(),
            tight: (0..n).collect(),
            slack: (n..form.width()).collect(),
            inverse: (0..n).map(|j| dense(&unit(j), n)).collect(),
            estimates: vec![BigM::zero(); n],
            solution,
        }
    }

    /// Starts from a given basis of the form: all other constraints are made tight.
    fn adopt(&mut self, basis: Vec<usize>) {
        for variable in (self.form.structurals()..self.form.width())
            .filter(|variable| !basis.contains(variable))
        {
            let expanded = self.expand(variable);
            let r = (0..expanded.len())
                .find(|&r| basis.contains(&self.tight[r]) && !expanded[r].is_zero());
            self.exchange(
                variable,
                &self.value(variable),
                &expanded,
                r.expect("a basis is not singular"),
            );
        }
        self.slack = basis;
    }

    /// Step 0 of §3.2: if some x̄ is negative, c0 + b·u ≥ 0 is made tight in its position r̄.
    fn c0_step(&mut self, run: &mut Run) -> Flow<()> {
        let x0 = self.form.width();
        let Some(choice) = c0::choose(self, self.tight.len(), x0, run)? else {
            return Ok(());
        };
        let expanded = self.solution.clone();
        let released = self.exchange(x0, &self.value(x0), &expanded, choice.position);
        self.slack.push(released);
        run.step(|detail| self.finish_step(choice.step, choice.position, &expanded, detail))
    }

    /// Steps 1–6 of §3.2 while x0 is tight, then steps 1–5 of §3.3. In stage 1, x̄ is the unit
    /// vector of r̄: every other positive entry has the ratio 0, so step 3's "largest entry, and r̄
    /// only if there is none" is the ratio test with ties to the largest pivot.
    fn iterate(&mut self, run: &mut Run) -> Flow<Conclusion> {
        let (form, mut stage) = (self.form, None);
        loop {
            let first = self.tight.contains(&form.width());
            if stage.replace(first) != Some(first) {
                run.open_phase(
                    if first { "stage 1" } else { "stage 2" },
                    self.tight.iter().copied(),
                );
            }
            let outcome = match select(self, if first { Ties::Largest } else { Ties::Index }, run)?
            {
                Selection::Pivot(chosen) => {
                    self.slack[chosen.lead.position] = self.exchange(
                        chosen.lead.variable,
                        &chosen.lead.rate,
                        &chosen.line,
                        chosen.position,
                    );
                    let build = |detail| {
                        self.finish_step(*chosen.step, chosen.position, &chosen.line, detail)
                    };
                    run.pivot(self.tight.iter().copied(), !chosen.ratio.is_zero(), build)?;
                    continue;
                }
                Selection::Unblocked { lead, line } => {
                    let mut identity = self.spread(line.iter().map(F::negated));
                    identity[lead.variable] = F::one();
                    form.infeasible(&form.prices(&identity))
                }
                Selection::Done if first => {
                    c0::conclude_unbounded(&self.names[form.width()], run);
                    form.unbounded_along(&self.values()[..form.width()])
                }
                Selection::Done => {
                    let point: Vec<F> = self
                        .estimates
                        .iter()
                        .map(|value| value.constant().clone())
                        .collect();
                    form.optimal(
                        &point,
                        &form.prices(&self.spread(self.solution.iter().cloned())),
                    )
                }
            };
            return Ok(Conclusion {
                outcome,
                basis: (!first).then(|| form.user_basis(self.slack.iter().copied())),
            });
        }
    }

    /// Step 1: d = u·a − c, formulas (22) and (23).
    fn value(&self, variable: usize) -> BigM<F> {
        if let Some(estimate) = self.estimates.get(variable) {
            return estimate.clone();
        }
        let Constraint { column, constant } = &self.constraints[variable];
        let mut value = constant.negated();
        column
            .iter()
            .for_each(|entry| value.add_mul(&self.estimates[entry.index], &entry.value));
        value
    }

    /// Step 2: X = B⁻¹a.
    fn expand(&self, variable: usize) -> Vec<F> {
        self.inverse
            .iter()
            .map(|row| dot(&self.constraints[variable].column, row))
            .collect()
    }

    /// Steps 4 and 5: u ← u − (d / X_r)·(row r of B⁻¹), then x̄ and B⁻¹ ← E·B⁻¹. Returns the
    /// constraint that is no longer tight.
    fn exchange(&mut self, variable: usize, value: &BigM<F>, expanded: &[F], r: usize) -> usize {
        let mut row = sparse(&self.inverse[r]);
        row.iter_mut()
            .for_each(|entry| entry.value = entry.value.over(&expanded[r]));
        row.iter()
            .for_each(|entry| self.estimates[entry.index].sub_mul(value, &entry.value));
        super::move_solution(&mut self.solution, r, expanded);
        for (j, factor) in expanded.iter().enumerate().filter(|(j, _)| *j != r) {
            eliminate(&mut self.inverse[j], factor, &row);
        }
        self.inverse[r] = dense(&row, expanded.len());
        std::mem::replace(&mut self.tight[r], variable)
    }

    fn values(&self) -> Vec<BigM<F>> {
        (0..self.tight.len() + self.slack.len())
            .map(|variable| self.value(variable))
            .collect()
    }

    fn spread(&self, by_position: impl Iterator<Item = F>) -> Vec<F> {
        let mut by_variable = vec![F::zero(); self.names.len()];
        self.tight
            .iter()
            .zip(by_position)
            .for_each(|(&variable, value)| by_variable[variable] = value);
        by_variable
    }

    fn view(&self) -> View<'_> {
        View {
            form: self.form,
            names: &self.names,
            symbol: Symbol::C0,
        }
    }

    fn state(&self, detail: Detail) -> State {
        let (view, values) = (self.view(), self.values());
        let (positions, structurals) = (
            view.named(self.tight.iter().copied()),
            &self.names[..self.tight.len()],
        );
        let mut estimates = Table::new("estimates", "Row estimates", structurals);
        estimates.push(
            "u",
            self.estimates
                .iter()
                .map(|value| Value::new(value, Symbol::C0)),
        );
        let mut state = view.state(&values, self.slack.iter().copied());
        state.details = vec![super::solution_table(&positions, &self.solution), estimates];
        if detail >= Detail::Full {
            let line = |&variable: &usize| Line {
                variable,
                constant: values[variable].clone(),
                coefficients: self.expand(variable),
            };
            state.dictionary = Some(view.dictionary(
                &self.tight,
                &self.slack.iter().map(line).collect::<Vec<_>>(),
            ));
            let inverse = Table::new("inverse", "Inverse basis", structurals);
            state.details.push(
                positions
                    .iter()
                    .zip(&self.inverse)
                    .fold(inverse, |table, (label, row)| table.with_row(label, row)),
            );
        }
        state
    }

    fn finish_step(&self, step: Step, r: usize, expanded: &[F], detail: Detail) -> Step {
        let mut state = self.state(detail);
        state.details.extend(super::column_tables(
            &self.view().named(self.tight.iter().copied()),
            r,
            expanded,
            detail,
        ));
        Step { state, ..step }
    }
}

impl<F: Field> Pivoting<F> for Revised<'_, F> {
    fn side(&self) -> Side {
        Side::Leaving
    }

    fn name(&self, variable: usize) -> &str {
        &self.names[variable]
    }

    fn leads(&self) -> Vec<Lead<F>> {
        let leads = self
            .slack
            .iter()
            .enumerate()
            .map(|(position, &variable)| Lead {
                variable,
                position,
                rate: self.value(variable),
            });
        leads.filter(|lead| lead.rate.is_negative()).collect()
    }

    fn line(&self, lead: &Lead<F>) -> Vec<F> {
        self.expand(lead.variable)
    }

    fn blocker(&self, position: usize) -> Option<usize> {
        Some(self.tight[position])
    }

    fn room(&self, position: usize) -> &F {
        &self.solution[position]
    }
}
