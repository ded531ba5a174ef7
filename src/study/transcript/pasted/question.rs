//! Whether one row of an objective is right in one convention, and how its slips came about.

use super::Step;
use super::algebra::{Row, less, times};
use super::conventions::{Content, Convention};
use super::rows::elimination;
use super::sums::{Number, canonical, spelt};
use super::system::System;
use super::tableau::Place;
use super::verdict::{Expected, Verdict, Wrong, operand};
use crate::number::Rational;

/// An objective's row, as it has been understood.
#[derive(Clone)]
pub(super) struct Judged {
    pub row: usize,
    pub convention: Convention,
    pub verdict: Verdict,
}

pub(super) struct Question<'a> {
    pub steps: &'a [Step],
    pub at: usize,
    pub row: usize,
    pub system: &'a System,
    pub convention: Convention,
}

impl Question<'_> {
    fn step(&self) -> &Step {
        &self.steps[self.at]
    }

    /// `None` if the row cannot be in this convention.
    pub fn verdict(&self, before: Option<&Judged>) -> Option<Verdict> {
        let (Step { tableau, stage, .. }, convention) = (self.step(), self.convention);
        let line = &tableau.grid.rows[self.row];
        let label = canonical(&line.label).to_lowercase();
        let own = tableau
            .entries(self.row)
            .find(|(_, place, it)| *place == Place::Objective && !it.figure.value.is_zero());
        let lead = line
            .lead
            .clone()
            .or(own.map(|(.., it)| it.figure.value.constant().clone()));
        let lead = lead.filter(|it| !it.is_zero());
        let is_possible = match convention.content {
            Content::Costs => line.is_costs || matches!(label.as_str(), "c" | "cj"),
            Content::Priced => !line.is_costs && lead.is_none() && tableau.objectives.len() > 1,
            Content::Reduced => !line.is_costs && (lead.is_none() || !convention.turns_rhs),
        };
        if !is_possible {
            return None;
        }

        let costs = convention.costs(self.system);
        let own_costs = self.own_costs(costs.clone());
        let mut expected = Expected {
            exact: convention.shown(&costs, &stage.exact.priced(&costs)),
            derived: vec![convention.shown(&own_costs, &stage.written.priced(&own_costs))],
        };
        let old = before.map(|it| {
            self.steps[self.at - 1].tableau.printed(
                it.row,
                &it.verdict.scale,
                expected.exact.clone(),
            )
        });
        expected
            .derived
            .extend(old.as_ref().and_then(|old| self.pivoted(old)));
        expected.derived.extend(self.differences(&own_costs));

        let mut scales = Vec::from_iter(lead.clone().map(|it| it.abs()));
        if line.lead.is_none() || scales.is_empty() {
            scales.push(Rational::ONE);
            let is_scaled = self.steps[..=self.at]
                .iter()
                .rev()
                .take(3)
                .any(|it| it.stage.scales.iter().any(|it| it.abs() != Rational::ONE));
            if convention.content == Content::Reduced && (is_scaled || lead.is_some()) {
                scales.extend(
                    expected
                        .ratios(tableau, self.row)
                        .into_iter()
                        .filter(Rational::is_positive),
                );
            }
        }
        let mut verdict = expected.judge(tableau, self.row, scales.clone());
        if !verdict.wrong.is_empty() && self.may_be_unpriced() {
            let unpriced = self
                .unpriced(&expected.exact, &scales[0])
                .judge(tableau, self.row, scales);
            verdict = if unpriced.wrong.len() < verdict.wrong.len() {
                unpriced
            } else {
                verdict
            };
        }
        if convention.content == Content::Costs {
            verdict.wrong.retain(|it| {
                it.column
                    .is_some_and(|it| tableau.places[it] != Place::Entry(costs.len() - 1))
            });
            verdict.wrong.extend(self.basic_costs(&expected.exact));
        }
        if let Some((column, _, entry)) =
            own.filter(|(.., it)| it.figure.value.constant().abs() != verdict.scale)
        {
            let exact = if entry.figure.value.is_negative() {
                -&verdict.scale
            } else {
                verdict.scale.clone()
            };
            let working = Some("the rest of the row is at that scale".to_owned());
            verdict.wrong.push(Wrong {
                row: self.row,
                column: Some(column),
                exact: exact.to_string(),
                is_carried: false,
                working,
            });
        }

        let scale = verdict.scale.clone();
        for slip in verdict
            .wrong
            .iter_mut()
            .filter(|it| !it.is_carried && it.working.is_none())
        {
            slip.working = self.working(slip.column?, &own_costs, before.zip(old.as_ref()), &scale);
        }
        Some(verdict)
    }

    /// The costs, as the writer has them above the tableau and beside it.
    fn own_costs(&self, mut costs: Row) -> Row {
        let Step {
            tableau,
            stage,
            objectives,
        } = self.step();
        let Some(above) = objectives.iter().find(|it| {
            it.convention.content == Content::Costs
                && it.convention.function == self.convention.function
        }) else {
            return costs;
        };
        let sign = Rational::from(if above.convention.is_negated { -1 } else { 1 });
        for (index, figure) in tableau
            .figures(above.row)
            .filter(|(index, _)| *index < self.system.unknowns.len())
        {
            costs[index] = figure.value.times(&sign);
        }
        for (&row, basic) in tableau.constraints.iter().zip(&stage.exact.basis) {
            if let (Some(basic), Some((.., entry))) = (
                basic,
                tableau.entries(row).find(|it| it.1 == Place::BasicCost),
            ) {
                costs[*basic] = entry.figure.value.times(&sign);
            }
        }
        costs
    }

    /// The wrong entries of the column c_B.
    fn basic_costs(&self, costs: &Row) -> Vec<Wrong> {
        let Step { tableau, stage, .. } = self.step();
        let mut wrong = Vec::new();
        for (&row, basic) in tableau.constraints.iter().zip(&stage.exact.basis) {
            if let (Some(basic), Some((column, _, entry))) = (
                *basic,
                tableau.entries(row).find(|it| it.1 == Place::BasicCost),
            ) && !entry.figure.matches(&costs[basic])
            {
                let is_carried = tableau
                    .figures(self.row)
                    .any(|(index, it)| index == basic && it.value == entry.figure.value);
                let working = Some(format!(
                    "that is the cost of {}",
                    self.system.unknowns[basic].name
                ));
                wrong.push(Wrong {
                    row,
                    column: Some(column),
                    exact: spelt(&costs[basic]),
                    is_carried,
                    working,
                });
            }
        }
        wrong
    }

    /// The row before, after the step's pivot.
    fn pivoted(&self, old: &Row) -> Option<Row> {
        let (stage, convention) = (&self.step().stage, self.convention);
        match stage.exchange {
            _ if stage.entered == 0 && convention.content == Content::Reduced => {
                Some(convention.signed(&stage.written.priced(&convention.signed(old))))
            }
            _ if stage.entered == 0 || convention.content == Content::Costs => Some(old.clone()),
            Some(exchange) if convention.content == Content::Reduced => {
                let old = convention.signed(old);
                Some(convention.signed(&less(
                    &old,
                    &old[exchange.entering],
                    &stage.written.rows[exchange.to],
                )))
            }
            _ => None,
        }
    }

    /// c_j − z_j, from the writer's own row of z_j.
    fn differences(&self, costs: &Row) -> Option<Row> {
        let step = self.step();
        let priced = step.objectives.iter().find(|it| {
            it.convention.content == Content::Priced
                && it.convention.function == self.convention.function
        });
        let priced = priced.filter(|_| self.convention.content == Content::Reduced)?;
        let zeros = vec![Number::zero(); costs.len()];
        let row =
            priced
                .convention
                .signed(&step.tableau.printed(priced.row, &Rational::ONE, zeros));
        Some(
            self.convention
                .signed(&less(costs, &Rational::ONE.into(), &row)),
        )
    }

    /// Whether the basic variables may not have been eliminated from the row yet.
    fn may_be_unpriced(&self) -> bool {
        let is_restated = self
            .steps
            .get(self.at + 1)
            .is_some_and(|next| next.stage.entered == 0);
        self.convention.content == Content::Reduced && (self.at == 0 || is_restated)
    }

    /// The same equation, with the multiples of the rows that give the writer's basic columns.
    fn unpriced(&self, exact: &Row, scale: &Rational) -> Expected {
        let Step { tableau, stage, .. } = self.step();
        let printed = self
            .convention
            .signed(&tableau.printed(self.row, scale, exact.clone()));
        let multiples = less(
            &printed,
            &Rational::ONE.into(),
            &stage.exact.priced(&printed),
        );
        let exact = less(
            &self.convention.signed(exact),
            &(-Rational::ONE).into(),
            &multiples,
        );
        Expected {
            exact: self.convention.signed(&exact),
            derived: Vec::new(),
        }
    }

    fn working(
        &self,
        column: usize,
        costs: &Row,
        before: Option<(&Judged, &Row)>,
        scale: &Rational,
    ) -> Option<String> {
        let (
            Step {
                tableau,
                stage,
                objectives,
            },
            convention,
        ) = (self.step(), self.convention);
        let Place::Entry(index) = tableau.places[column] else {
            return None;
        };
        let costs = times(
            costs,
            &Rational::from(if convention.is_negated { -1 } else { 1 }),
        );
        if convention.content == Content::Priced {
            let terms = stage
                .written
                .basis
                .iter()
                .zip(&stage.written.rows)
                .filter_map(|(basic, row)| Some((&costs[(*basic)?], &row[index])));
            let sum = terms.clone().fold(Number::zero(), |sum, (cost, entry)| {
                sum.plus(&cost.product(entry))
            });
            let terms: Vec<String> = terms
                .map(|(cost, entry)| format!("{} × {}", operand(cost), operand(entry)))
                .collect();
            return Some(format!("{} = {}", terms.join(" + "), spelt(&sum)));
        }
        if let Some(priced) = objectives
            .iter()
            .find(|it| it.convention.content == Content::Priced)
        {
            let z = &tableau
                .figures(priced.row)
                .find(|it| it.0 == index)?
                .1
                .value;
            let (first, second) = if priced.convention.is_negated == convention.is_negated {
                (costs[index].clone(), z.clone())
            } else {
                (z.clone(), costs[index].negated())
            };
            return Some(format!(
                "{} - {} = {}",
                spelt(&first),
                operand(&second),
                spelt(&first.minus(&second))
            ));
        }

        let ((judged, old), exchange) = before
            .zip(stage.exchange)
            .filter(|_| convention.content == Content::Reduced)?;
        let (old_scale, pivot_scale) = (&judged.verdict.scale, &stage.scales[exchange.to]);
        let mut factor = old[exchange.entering].times(&(scale / pivot_scale));
        if convention.turns_rhs && index + 1 == old.len() {
            factor = factor.negated();
        }
        let pivot_entry = tableau.as_written(
            column,
            stage.written.rows[exchange.to][index].times(pivot_scale),
        );
        Some(elimination(
            &(scale / old_scale),
            &tableau.as_written(column, old[index].times(old_scale)),
            &factor,
            &pivot_entry,
        ))
    }
}
