//! The end of a run: its certificate, and for a run as published, whether its conclusion is true.

use super::system::System;
use super::trial::Trial;
use crate::certificate;
use crate::method::{Conclusion, Flow, Method, Mistake, Options, Run, Stop, makhorin};
use crate::model::{Optimum, Outcome};
use crate::number::{BigM, Field, uncounted};
use crate::record::Phase;

/// What the method announces.
pub(super) enum Ending<F> {
    Optimal,
    Unbounded,
    /// No w of this trial is positive.
    Infeasible(Trial<F>),
}

impl<F: Field> System<'_, F> {
    /// The announcement with the evidence that the state offers for it.
    pub fn conclusion(&self, ending: &Ending<F>) -> Conclusion {
        let (form, values) = (self.form, &self.slacks[..self.form.width()]);
        let outcome = match ending {
            Ending::Optimal => {
                // M is left in the point only if a steered run kept the artificial row active at no
                // cost.
                let m = BigM::large_enough(values);
                let point: Vec<F> = values.iter().map(|value| value.at(&m)).collect();
                form.optimal(
                    &point,
                    &form.prices(&self.by_row(|slot| self.multipliers[slot].clone())),
                )
            }
            Ending::Unbounded => form.unbounded_along(values),
            // The weights −w combine the rows of D into (0, …, 0, −1).
            Ending::Infeasible(trial) => {
                let mut weights = self.by_row(|slot| trial.weights[slot].negated());
                weights[trial.row] = F::one();
                form.infeasible(&form.prices(&weights))
            }
        };
        let is_basis = self.slot_of(self.artificial()).is_none();
        Conclusion {
            outcome,
            basis: is_basis.then(|| form.user_basis(self.basis.iter().copied())),
        }
    }

    fn by_row(&self, of_slot: impl Fn(usize) -> F) -> Vec<F> {
        let mut spread = vec![F::zero(); self.rows.len()];
        for slot in self.active() {
            spread[self.slots[slot]] = of_slot(slot);
        }
        spread
    }

    /// The conclusion of a run as published. Its own evidence can fail although it is right, since
    /// a fixed variable's multiplier may be negative; the dual simplex method then decides.
    pub fn judge(&self, ending: &Ending<F>, run: &mut Run) -> Flow<Conclusion> {
        let problem = self.form.problem;
        let own = self.conclusion(ending);
        run.enter(Phase::Certificate);
        let Err(violation) = certificate::check(problem, &own.outcome) else {
            return Ok(own);
        };

        let options = Options::new(Method::Dual);
        let mut second = Run::new(&options, None);
        second.clock = run.clock;
        let truth = uncounted(|| makhorin::solve::<F>(problem, &mut second))?;

        match (&own.outcome, &truth.outcome) {
            (Outcome::Optimal(end), Outcome::Optimal(best))
                if end.objective == best.objective && problem.is_feasible(&end.primal) =>
            {
                let optimum = Optimum::new(problem, end.primal.clone(), best.dual.clone());
                let basis = truth.basis.filter(|_| end.primal == best.primal);
                return Ok(Conclusion {
                    outcome: Outcome::Optimal(optimum),
                    basis,
                });
            }
            (Outcome::Unbounded(_), Outcome::Unbounded(_))
            | (Outcome::Infeasible(_), Outcome::Infeasible(_)) => {
                return Ok(truth);
            }
            _ => {}
        }

        let negative = self
            .form
            .variables
            .iter()
            .find(|it| self.slacks[it.id].is_negative());
        Err(Stop::Mistaken(Box::new(Mistake {
            claimed: own.outcome,
            violation,
            negative: negative
                .filter(|_| matches!(ending, Ending::Unbounded))
                .cloned(),
            truth: truth.outcome,
        })))
    }
}
