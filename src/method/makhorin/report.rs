//! The dual simplex method's steps and states, as the trace shows them.

use super::ratio_test::{Columns, Test};
use super::{DualSimplex, Pair, Rows};
use crate::method::Rule;
use crate::method::select::bland_merit;
use crate::method::view::symbol_clash;
use crate::model::Place;
use crate::number::{BigM, Field, Symbol, Value};
use crate::trace::{
    Candidate, Detail, Dictionary, DictionaryRow, Named, Ratio, Side, State, Step, Table,
};

fn shown<F: Field>(value: &BigM<F>) -> Value {
    Value::new(value, Symbol::M)
}

impl<F: Field> DualSimplex<'_, F> {
    pub(super) fn first_step(&self, detail: Detail) -> Step {
        let bound = |&variable: &usize| {
            let relation = if self.basis.places[variable] == Place::Upper {
                "<= M"
            } else {
                ">= -M"
            };
            format!("{} {relation}", self.basis.form.names[variable])
        };
        let bounds: Vec<String> = self.basis.artificial().iter().map(bound).collect();
        let note = || {
            format!(
                "Artificial bounds, with M arbitrarily large, make the start dual feasible: {}.",
                bounds.join(", ")
            )
        };
        let notes = (!bounds.is_empty())
            .then(note)
            .into_iter()
            .chain(symbol_clash(&self.basis.form.names, Symbol::M));
        Step {
            notes: notes.collect(),
            state: self.state(detail),
            ..Step::default()
        }
    }

    pub(super) fn finish_step(&self, mut step: Step, renewed: bool, detail: Detail) -> Step {
        let own = std::mem::replace(&mut step.state, self.state(detail)).details;
        step.state.details.splice(0..0, own);
        step.notes.extend(renewed.then(|| {
            "The basis becomes the new reference space, and every weight is 1.".to_owned()
        }));
        step
    }

    pub(super) fn listed(&self, variables: &[usize]) -> String {
        self.named(variables).join(", ")
    }

    fn named(&self, variables: &[usize]) -> Vec<String> {
        variables
            .iter()
            .map(|&variable| self.basis.form.names[variable].clone())
            .collect()
    }

    /// The record of a pivot that is about to be made.
    pub(super) fn explain(
        &self,
        rows: &Rows<F>,
        columns: &Columns<F>,
        pair: Pair,
        test: &Test<F>,
        guarding: bool,
    ) -> Step {
        let (names, rule) = (&self.basis.form.names, rows.policy.rule);
        let leaving =
            |index: usize| names[self.basis.basic[rows.violations[index].position]].clone();
        let measured = |index: usize| {
            shown(if rule == Rule::Bland {
                &rows.violations[index].size
            } else {
                &rows.scores[index]
            })
        };
        let measure = if matches!(rule, Rule::Dantzig | Rule::Bland) {
            "violation"
        } else {
            "squared violation / weight"
        };
        let (taken, flips) = (&columns.points[pair.point], columns.flips(pair.point));
        let by_rule = pair.row == rows.best && pair.point == columns.winner(rows.policy.ties);
        let why = match rule {
            _ if !by_rule => "by choice".to_owned(),
            Rule::Bland => bland_merit(guarding),
            _ => format!("with the greatest {measure}, {}", measured(pair.row)),
        };
        let ratio = taken.ratio.to_rational();
        let how = match test {
            Test::Harris(_) if by_rule => {
                format!("with the largest pivot among the ratios within the tolerance, at {ratio}")
            }
            Test::Harris(_) => format!("with a ratio within the tolerance, {ratio}"),
            _ if flips.is_empty() => format!("with the least ratio, {ratio}"),
            _ => format!(
                "at the break point {ratio}, past the flips of {}",
                self.listed(&flips)
            ),
        };
        let tie = if by_rule {
            rows.policy.tie_clause(columns.best.len(), Side::Leaving)
        } else {
            String::new()
        };
        let line = |(index, point): (usize, &super::ratio_test::BreakPoint<F>)| Ratio {
            name: names[point.variable].clone(),
            room: Value::of(&point.room),
            element: point.element.to_rational(),
            ratio: Value::of(&point.ratio),
            chosen: index == pair.point,
        };
        let candidate = |index: usize| Candidate {
            name: leaving(index),
            value: Some(measured(index)),
            chosen: index == pair.row,
        };
        let mut step = Step {
            enter: vec![names[taken.variable].clone()],
            leave: vec![leaving(pair.row)],
            reason: format!(
                "{} leaves {why}, and {} enters {how}{tie}.",
                leaving(pair.row),
                names[taken.variable]
            ),
            lead: Side::Leaving,
            measure,
            candidates: (0..rows.violations.len()).map(candidate).collect(),
            ratios: columns.points.iter().enumerate().map(line).collect(),
            ..Step::default()
        };
        if taken.room.is_negative() {
            let name = &names[taken.variable];
            step.notes.push(format!(
                "The reduced cost of {name} had crossed zero, so its cost is shifted by {} until the clean-up.",
                taken.room.abs().to_rational()
            ));
        }
        step.state.details.extend(self.long_step_table(
            columns,
            &rows.violations[pair.row].size,
            &flips,
        ));
        step
    }

    /// The break points that a long step met, if it could have passed any.
    fn long_step_table(
        &self,
        columns: &Columns<F>,
        first_slope: &BigM<F>,
        flips: &[usize],
    ) -> Option<Table> {
        columns.stages.first()?.slope.as_ref()?;
        let mut table = Table::new(
            "break_points",
            "Break points of the long step",
            ["ratio", "slope before", "gain", "flips"],
        );
        let mut slope = first_slope;
        for (point, stage) in columns.points.iter().zip(&columns.stages) {
            let flipped = crate::number::Rational::from(u32::from(flips.contains(&point.variable)));
            table.push(
                &self.basis.form.names[point.variable],
                [
                    Value::of(&point.ratio),
                    shown(slope),
                    shown(&stage.gain),
                    flipped.into(),
                ],
            );
            slope = stage.slope.as_ref().unwrap_or(slope);
        }
        Some(table)
    }

    fn state(&self, detail: Detail) -> State {
        let (basis, form, point) = (&self.basis, self.basis.form, self.basis.point());
        let mut objective = BigM::from(F::from_rational(form.problem.constant()));
        point
            .iter()
            .zip(form.problem.variables())
            .for_each(|(value, variable)| {
                objective.add_mul(value, &F::from_rational(&variable.cost))
            });
        let mut details = Vec::new();
        let raised: Vec<usize> = basis
            .nonbasic
            .iter()
            .copied()
            .filter(|&variable| !point[variable].is_zero())
            .collect();
        if !raised.is_empty() {
            let mut table = Table::new(
                "nonbasic",
                "Nonbasic variables that are not 0",
                self.named(&raised),
            );
            table.push(
                "value",
                raised.iter().map(|&variable| shown(&point[variable])),
            );
            details.push(table);
        }
        details.extend(self.pricing.weights().map(|weights| {
            Table::new("weights", "Weights", self.named(&basis.basic)).with_row("gamma", weights)
        }));
        State {
            dictionary: (detail >= Detail::Full).then(|| self.dictionary(&point, &objective)),
            objective: shown(&objective),
            point: point[..form.structurals()].iter().map(shown).collect(),
            values: form
                .names
                .iter()
                .zip(&point)
                .map(|(name, value)| Named {
                    name: name.clone(),
                    value: shown(value),
                })
                .collect(),
            basis: self.named(&basis.basic),
            details,
        }
    }

    /// x_B = B⁻¹b + Ξ·x_N. The slack of an equation is 0 for good once it has left, and has no column.
    fn dictionary(&self, point: &[BigM<F>], objective: &BigM<F>) -> Dictionary {
        let (basis, form) = (&self.basis, self.basis.form);
        let is_shown = |&variable: &usize| !form.is_equation_slack(variable);
        let nonbasic: Vec<usize> = basis.nonbasic.iter().copied().filter(is_shown).collect();
        let columns: Vec<Vec<F>> = nonbasic
            .iter()
            .map(|&variable| basis.column(variable))
            .collect();
        let row = |name: &String, value: &BigM<F>, coefficients: Vec<F>| {
            let mut constant = value.clone();
            nonbasic
                .iter()
                .zip(&coefficients)
                .for_each(|(&variable, entry)| constant.sub_mul(&point[variable], entry));
            DictionaryRow {
                name: name.clone(),
                constant: shown(&constant),
                coefficients: coefficients.iter().map(F::to_rational).collect(),
            }
        };
        let cost = |(&variable, column): (&usize, &Vec<F>)| {
            let mut cost = form.costs[variable].clone();
            basis
                .basic
                .iter()
                .zip(column)
                .for_each(|(&basic, entry)| cost.sub_mul(&form.costs[basic], entry));
            F::from_rational(&form.problem.sense().orient(&cost.to_rational()))
        };
        let basic_row = |(position, &variable): (usize, &usize)| {
            row(
                &form.names[variable],
                &point[variable],
                columns
                    .iter()
                    .map(|column| column[position].negated())
                    .collect(),
            )
        };
        Dictionary {
            columns: self.named(&nonbasic),
            rows: basis.basic.iter().enumerate().map(basic_row).collect(),
            objective: row(
                &form.objective_name,
                objective,
                nonbasic.iter().zip(&columns).map(cost).collect(),
            ),
            auxiliary: None,
        }
    }
}
