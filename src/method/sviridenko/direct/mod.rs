//! The direct algorithm (§2). The costs never fall below zero; the point starts outside the
//! feasible region and is led into it, by the equations in stage 1 and by x ≥ 0 in stage 2.

mod dictionary;
mod report;
mod stage_one;

use super::c0;
use crate::method::select::{Selection, select};
use crate::method::{Conclusion, Flow, Run, Ties, start};
use crate::model::standard::{Equations, StandardForm};
use crate::model::{Outcome, Problem};
use crate::number::{BigM, Field};
use dictionary::{Dictionary, MainRow};

pub(in crate::method) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    let form = StandardForm::new(problem, Equations::Keep);
    run.allow_dense(form.rows.len(), form.structurals())?;
    let waiting = (0..form.rows.len())
        .filter(|&row| form.is_fixed(form.structurals() + row))
        .collect();
    let mut direct = Direct::<F> {
        dictionary: Dictionary::new(&form),
        waiting,
        forcings: Vec::new(),
    };
    if let Some(start) = &run.options.start {
        direct.adopt(&start::basis_in(&form, start)?);
    }
    run.start(|detail| direct.view().start(direct.state(detail)))?;
    direct.c0_step(run)?;
    match direct.stage_one(run)? {
        Some(outcome) => Ok(Conclusion {
            outcome,
            basis: None,
        }),
        None => direct.stage_two(run),
    }
}

struct Direct<'a, F> {
    dictionary: Dictionary<'a, F>,
    /// The equations not yet brought in, by row.
    waiting: Vec<usize>,
    forcings: Vec<Forcing<F>>,
}

/// An equation that forced variables to zero: `0 = identity · x`, with the identity positive on
/// the dropped variables and zero on all that stayed.
struct Forcing<F> {
    logical: usize,
    dropped: Vec<usize>,
    identity: Vec<F>,
}

impl<F: Field> Direct<'_, F> {
    /// Starts from a given basis: its variables are eliminated, in its order.
    fn adopt(&mut self, basis: &[usize]) {
        let dictionary = &mut self.dictionary;
        let mut rank = vec![None; dictionary.names.len()];
        basis
            .iter()
            .enumerate()
            .for_each(|(position, &variable)| rank[variable] = Some(position));
        let places = dictionary.places();
        let covered = self.waiting.extract_if(.., |row| {
            rank[dictionary.form.structurals() + *row].is_none()
        });
        let equations: Vec<_> = covered
            .map(|row| dictionary.substituted(row, &places))
            .collect();
        dictionary.rows.extend(equations);
        for column in 0..dictionary.columns.len() {
            if rank[dictionary.columns[column]].is_some() {
                let takes = |row: &MainRow<F>| {
                    rank[row.variable].is_none() && !row.coefficients[column].is_zero()
                };
                let index = dictionary
                    .rows
                    .iter()
                    .position(takes)
                    .expect("a basis is not singular");
                dictionary.pivot(index, column);
            }
        }
        dictionary.rows.sort_by_key(|row| rank[row.variable]);
    }

    /// If a cost is negative, brings in x0 = c0 + c·x. The objective becomes x0 − c0, with no negative cost.
    fn c0_step(&mut self, run: &mut Run) -> Flow<()> {
        let dictionary = &mut self.dictionary;
        let Some(choice) = c0::choose(dictionary, dictionary.columns.len(), dictionary.x0(), run)?
        else {
            return Ok(());
        };
        let mut constant = BigM::symbol();
        for (value, cost) in dictionary.values().iter().zip(&dictionary.form.costs) {
            constant.add_mul(value, &F::from_rational(cost));
        }
        let before = run.is_watched().then(|| dictionary.shown_columns());
        dictionary.bring_in(
            MainRow {
                variable: dictionary.x0(),
                constant,
                coefficients: dictionary.costs.clone(),
            },
            choice.position,
        );
        run.step(|detail| self.finish_step(choice.step, before, detail))
    }

    /// §2.2: a negative variable leaves, and the least cost per unit of its row's positive coefficients enters.
    fn stage_two(&mut self, run: &mut Run) -> Flow<Conclusion> {
        run.open_phase("stage 2", self.dictionary.basis());
        loop {
            match select(&self.dictionary, Ties::Index, run)? {
                Selection::Pivot(chosen) => {
                    let before = run.is_watched().then(|| self.dictionary.shown_columns());
                    self.dictionary.pivot(chosen.lead.position, chosen.position);
                    run.pivot(self.dictionary.basis(), !chosen.ratio.is_zero(), |detail| {
                        self.finish_step(*chosen.step, before, detail)
                    })?;
                }
                Selection::Unblocked { lead, .. } => {
                    let outcome = self.infeasible(
                        self.dictionary
                            .identity(&self.dictionary.rows[lead.position]),
                    );
                    return Ok(Conclusion {
                        outcome,
                        basis: None,
                    });
                }
                Selection::Done => return Ok(self.conclude(run)),
            }
        }
    }

    /// At a feasible point. If x0 is still free, the objective x0 − c0 falls without end as c0 grows.
    fn conclude(&self, run: &mut Run) -> Conclusion {
        let (dictionary, form) = (&self.dictionary, self.dictionary.form);
        let values = dictionary.values();
        if dictionary.columns.contains(&dictionary.x0()) {
            c0::conclude_unbounded(&dictionary.names[dictionary.x0()], run);
            return Conclusion {
                outcome: form.unbounded_along(&values[..form.width()]),
                basis: None,
            };
        }
        let mut reduced = dictionary.spread(&dictionary.costs);
        let entered = self.restore_dropped(&mut reduced);
        let point: Vec<F> = values
            .iter()
            .map(|value| value.constant().clone())
            .collect();
        // An equation that was found dependent keeps its logical in the basis.
        let forced = |variable: usize| {
            self.forcings
                .iter()
                .any(|forcing| forcing.logical == variable)
        };
        let places = dictionary.places();
        let dependent = (0..form.width()).filter(|&variable| {
            matches!(places[variable], dictionary::Place::Waiting) && !forced(variable)
        });
        let basis = form.user_basis(dictionary.basis().chain(entered).chain(dependent));
        Conclusion {
            outcome: form.optimal(&point, &form.prices(&reduced)),
            basis: Some(basis),
        }
    }

    /// The proof from an identity `identity · x = a negative constant` that is ≥ 0 on the variables still in play.
    fn infeasible(&self, mut identity: Vec<F>) -> Outcome {
        self.restore_dropped(&mut identity);
        self.dictionary
            .form
            .infeasible(&self.dictionary.form.prices(&identity))
    }

    /// Adds to `vector` enough of each forcing identity, the latest first, to make it ≥ 0 on the
    /// dropped variables too. Returns the variable that is basic for each forcing equation.
    fn restore_dropped(&self, vector: &mut [F]) -> Vec<usize> {
        let restore = |forcing: &Forcing<F>| {
            let lacking = forcing
                .dropped
                .iter()
                .filter(|&&variable| vector[variable].is_negative());
            let needs = lacking
                .map(|&variable| (vector[variable].over(&forcing.identity[variable]), variable));
            needs.min().map_or(forcing.logical, |(factor, variable)| {
                vector
                    .iter_mut()
                    .zip(&forcing.identity)
                    .for_each(|(sum, entry)| sum.sub_mul(&factor, entry));
                variable
            })
        };
        self.forcings.iter().rev().map(restore).collect()
    }
}
