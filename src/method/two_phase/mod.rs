//! The two phases of a primal simplex method, over any way of keeping the basis.

mod report;
mod setup;

pub(super) use setup::Setup;

use super::select::{Chosen, Lead, Pivoting, Selection, offer, select};
use super::{Conclusion, Flow, Pivot, Rule, Run, Standing, Ties};
use crate::model::Outcome;
use crate::model::standard::StandardForm;
use crate::number::{BigM, Field};
use crate::trace::{Detail, Side, Step, Table};

pub(super) const RULES: &[Rule] = &[
    Rule::Dantzig,
    Rule::Bland,
    Rule::Greatest,
    Rule::Lexicographic,
    Rule::Perturbation,
    Rule::SteepestEdge,
];

/// A method's own arithmetic: how it keeps B⁻¹ and what follows from it.
pub(super) trait Scheme<F: Field>: Sized {
    /// Whether an entering variable's column is taken by the leaving one, so that equal candidates
    /// are told apart by place. If not, they stay in the order of their indices.
    const SWAPS_COLUMNS: bool;

    fn new(setup: &Setup<F>) -> Self;
    /// The basic variable of each position.
    fn basis(&self) -> &[usize];
    /// B⁻¹b, by position.
    fn values(&self) -> &[F];
    /// Makes `costs`, by variable, the objective to minimise.
    fn set_costs(&mut self, costs: Vec<F>);
    /// c − c_B·B⁻¹A, by variable.
    fn reduced_costs(&self) -> &[F];
    /// B⁻¹a for a variable's column a, by position.
    fn column(&self, variable: usize) -> Vec<F>;
    /// A row of B⁻¹A, by variable.
    fn row(&self, position: usize) -> Vec<F>;
    /// Puts `variable`, whose [`column`](Self::column) is given, in `position`.
    fn pivot(&mut self, position: usize, variable: usize, column: &[F]);

    /// The method's own quantities, for the trace.
    fn details(&self, _form: &StandardForm, _names: &[String], _detail: Detail) -> Vec<Table> {
        Vec::new()
    }

    /// Anything to say of the last pivot.
    fn note(&self) -> Option<String> {
        None
    }
}

pub(super) struct TwoPhase<'a, F, S> {
    pub form: &'a StandardForm<'a>,
    pub scheme: S,
    pub setup: Setup<F>,
    /// The variables that may enter. An artificial one that has left is not among them.
    nonbasic: Vec<usize>,
    /// The basis at the start of the phase, whose variables the lexicographic rules perturb.
    reference: Vec<usize>,
    in_first_phase: bool,
    rule: Rule,
}

impl<'a, F: Field, S: Scheme<F>> TwoPhase<'a, F, S> {
    /// Sets the method up, and reports its starting state.
    pub fn start(form: &'a StandardForm<'a>, run: &mut Run) -> Flow<Self> {
        let setup = Setup::new(form, run)?;
        let mut basic = vec![false; setup.names.len()];
        setup
            .basis
            .iter()
            .for_each(|&variable| basic[variable] = true);
        let nonbasic = (0..form.width())
            .filter(|&variable| !basic[variable] && !form.is_fixed(variable))
            .collect();
        let (scheme, in_first_phase) = (S::new(&setup), !setup.stands_for.is_empty());
        let mut method = Self {
            form,
            scheme,
            setup,
            nonbasic,
            reference: Vec::new(),
            in_first_phase,
            rule: run.options.rule(),
        };
        method.set_objective();
        run.start(|detail| method.first_step(detail))?;
        Ok(method)
    }

    pub fn solve(mut self, run: &mut Run) -> Flow<Conclusion> {
        let outcome = match self.first_phase(run)? {
            Some(infeasible) => infeasible,
            None => self.second_phase(run)?,
        };
        let real = |&variable: &usize| {
            variable
                .checked_sub(self.form.width())
                .map_or(variable, |artificial| self.setup.stands_for[artificial])
        };
        Ok(Conclusion {
            outcome,
            basis: Some(self.form.user_basis(self.scheme.basis().iter().map(real))),
        })
    }

    /// Minimises the sum of the artificial variables, and returns the proof of infeasibility if it
    /// stays positive. Otherwise the basis is feasible, the costs are the problem's, and an
    /// artificial variable is still basic only in a row that is zero on all variables that can move.
    pub fn first_phase(&mut self, run: &mut Run) -> Flow<Option<Outcome>> {
        if !self.in_first_phase {
            return Ok(None);
        }
        run.open_phase("phase 1", self.scheme.basis().iter().copied());
        while self
            .artificial_positions()
            .any(|position| self.scheme.values()[position].is_positive())
        {
            match select(self, Ties::First, run)? {
                Selection::Pivot(chosen) => self.take(chosen, run)?,
                Selection::Done => {
                    run.conclude(|| {
                        "No pivot lowers the sum of the artificial variables, and it is still positive.".to_owned()
                    });
                    return Ok(Some(
                        self.form
                            .infeasible(&self.form.prices(self.scheme.reduced_costs())),
                    ));
                }
                Selection::Unblocked { .. } => {
                    unreachable!("a sum of nonnegative variables is bounded below")
                }
            }
        }
        while self.drive_out(run)? {}
        self.in_first_phase = false;
        self.set_objective();
        Ok(None)
    }

    fn second_phase(&mut self, run: &mut Run) -> Flow<Outcome> {
        run.open_phase("phase 2", self.scheme.basis().iter().copied());
        loop {
            match select(self, Ties::First, run)? {
                Selection::Pivot(chosen) => self.take(chosen, run)?,
                Selection::Done => {
                    return Ok(self.form.optimal(
                        &self.point(),
                        &self.form.prices(self.scheme.reduced_costs()),
                    ));
                }
                Selection::Unblocked { lead, line } => {
                    let mut ray = self.spread(line.iter().map(F::negated));
                    ray[lead.variable] = F::one();
                    return Ok(self.form.unbounded(&self.point(), &ray));
                }
            }
        }
    }

    fn take(&mut self, chosen: Chosen<F>, run: &mut Run) -> Flow<()> {
        self.exchange(chosen.position, chosen.lead.position, &chosen.line);
        run.pivot(
            self.scheme.basis().iter().copied(),
            !chosen.ratio.is_zero(),
            |detail| self.finish_step(*chosen.step, detail),
        )
    }

    /// Swaps an artificial variable that is basic at zero for a real one, if any can be.
    fn drive_out(&mut self, run: &mut Run) -> Flow<bool> {
        let (mut places, mut moves) = (Vec::new(), Vec::new());
        for position in self.artificial_positions() {
            let row = self.scheme.row(position);
            for (place, &variable) in self
                .nonbasic
                .iter()
                .enumerate()
                .filter(|(_, variable)| !row[**variable].is_zero())
            {
                let pivot = Pivot::new(
                    self.name(variable),
                    self.name(self.scheme.basis()[position]),
                );
                let standing = if moves.is_empty() {
                    Standing::Chosen
                } else {
                    Standing::Tied
                };
                moves.push(offer(
                    pivot,
                    &BigM::zero(),
                    &F::zero(),
                    &row[variable],
                    standing,
                ));
                places.push((position, place));
            }
            if !moves.is_empty() && !run.is_steered() {
                break;
            }
        }
        if moves.is_empty() {
            return Ok(false);
        }
        let index = run.steer_routine(&moves)?.unwrap_or(0);
        let ((position, place), Pivot { enter, leave }) =
            (places[index], moves.swap_remove(index).pivot);
        self.exchange(position, place, &self.scheme.column(self.nonbasic[place]));
        let reason =
            format!("{leave} is artificial and 0, so {enter} takes its place and the point stays.");
        let step = Step {
            reason,
            enter: vec![enter],
            leave: vec![leave],
            lead: Side::Leaving,
            degenerate: true,
            ..Step::default()
        };
        run.step(|detail| self.finish_step(step, detail))
            .map(|()| true)
    }

    fn exchange(&mut self, position: usize, place: usize, column: &[F]) {
        let leaving = self.scheme.basis()[position];
        self.scheme.pivot(
            position,
            std::mem::replace(&mut self.nonbasic[place], leaving),
            column,
        );
        if leaving >= self.form.width() {
            self.nonbasic.remove(place);
        } else if !S::SWAPS_COLUMNS {
            self.nonbasic.sort_unstable();
        }
    }

    fn set_objective(&mut self) {
        let cost = |variable: usize| match self.form.costs.get(variable) {
            Some(cost) if !self.in_first_phase => F::from_rational(cost),
            None if self.in_first_phase && variable >= self.form.width() => F::one(),
            _ => F::zero(),
        };
        self.scheme
            .set_costs((0..self.setup.names.len()).map(cost).collect());
        self.reference = self.scheme.basis().to_vec();
    }

    fn artificial_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.scheme.basis().len())
            .filter(|&position| self.scheme.basis()[position] >= self.form.width())
    }

    /// The basic solution, by variable.
    fn point(&self) -> Vec<F> {
        self.spread(self.scheme.values().iter().cloned())
    }

    fn spread(&self, by_position: impl Iterator<Item = F>) -> Vec<F> {
        let mut by_variable = vec![F::zero(); self.setup.names.len()];
        self.scheme
            .basis()
            .iter()
            .zip(by_position)
            .for_each(|(&variable, value)| by_variable[variable] = value);
        by_variable
    }
}

impl<F: Field, S: Scheme<F>> Pivoting<F> for TwoPhase<'_, F, S> {
    fn side(&self) -> Side {
        Side::Entering
    }

    fn name(&self, variable: usize) -> &str {
        &self.setup.names[variable]
    }

    fn leads(&self) -> Vec<Lead<F>> {
        let costs = self.scheme.reduced_costs();
        let improving = self
            .nonbasic
            .iter()
            .enumerate()
            .filter(|(_, variable)| costs[**variable].is_negative());
        improving
            .map(|(position, &variable)| Lead {
                variable,
                position,
                rate: costs[variable].clone().into(),
            })
            .collect()
    }

    fn line(&self, lead: &Lead<F>) -> Vec<F> {
        self.scheme.column(lead.variable)
    }

    fn blocker(&self, position: usize) -> Option<usize> {
        Some(self.scheme.basis()[position])
    }

    fn room(&self, position: usize) -> &F {
        &self.scheme.values()[position]
    }

    fn perturbation(&self, position: usize) -> Vec<F> {
        let row = self.scheme.row(position);
        self.reference
            .iter()
            .map(|&variable| row[variable].clone())
            .collect()
    }

    fn shows_negated(&self) -> bool {
        self.form.is_negated() && !self.in_first_phase
    }
}
