//! The end of a run: its certificate, and for a run as published, whether its conclusion is true.

use super::system::System;
use super::trial::Trial;
use crate::certificate;
use crate::method::{Conclusion, Flow, Method, Options, Run, makhorin};
use crate::model::{Optimum, Outcome, Problem, Refutation};
use crate::number::{BigM, Field, Rational, uncounted};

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
                // M is left in the point only if a steered run kept the artificial row active at no cost.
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
        self.active()
            .for_each(|slot| spread[self.slots[slot]] = of_slot(slot));
        spread
    }

    /// The conclusion of a run as published. Its own evidence can fail although it is right, since
    /// a fixed variable's multiplier may be negative; the dual simplex method then decides.
    pub fn judge(&self, ending: &Ending<F>, run: &mut Run) -> Flow<Conclusion> {
        let (problem, own) = (self.form.problem, self.conclusion(ending));
        run.enter("certificate");
        let Err(flaw) = certificate::check(problem, &own.outcome) else {
            return Ok(own);
        };
        let options = Options::new(Method::Dual);
        let mut second = Run::new(&options, None);
        second.clock = run.clock;
        let truth = uncounted(|| makhorin::solve::<F>(problem, &mut second))?;

        let claim = match (&own.outcome, &truth.outcome) {
            (Outcome::Optimal(end), _) if !problem.is_feasible(&end.primal) => {
                format!(
                    "the method calls {} optimal, but there {flaw}",
                    point(problem, &end.primal)
                )
            }
            (Outcome::Optimal(end), Outcome::Optimal(best)) if end.objective == best.objective => {
                let outcome =
                    Outcome::Optimal(Optimum::new(problem, end.primal.clone(), best.dual.clone()));
                return Ok(Conclusion {
                    outcome,
                    basis: truth.basis.filter(|_| end.primal == best.primal),
                });
            }
            (Outcome::Optimal(end), truth) => {
                format!(
                    "the method calls the value {} optimal, but {}",
                    end.objective,
                    fact(problem, truth)
                )
            }
            (own, other) if own.status() == other.status() => return Ok(truth),
            (own, truth) => format!(
                "the method calls the problem {}, but {}",
                own.status(),
                fact(problem, truth)
            ),
        };
        let reason = match (
            ending,
            (0..self.form.width()).find(|&row| self.slacks[row].is_negative()),
        ) {
            (Ending::Unbounded, Some(row)) => format!(
                "{claim}; its last point violates `{}` >= 0",
                self.names[row]
            ),
            _ => claim,
        };
        let point = if let Outcome::Optimal(end) = &own.outcome {
            Some(end.primal.clone())
        } else {
            None
        };
        let refutation = Refutation {
            claimed: own.outcome.status(),
            point,
            reason,
            truth: truth.outcome,
        };
        Ok(Conclusion {
            outcome: Outcome::Refuted(Box::new(refutation)),
            basis: None,
        })
    }
}

/// A true outcome, as a clause.
fn fact(problem: &Problem, truth: &Outcome) -> String {
    match truth {
        Outcome::Optimal(best) => format!(
            "the optimum is {}, at {}",
            best.objective,
            point(problem, &best.primal)
        ),
        Outcome::Unbounded(endless) => {
            format!(
                "the objective improves without end from {}",
                point(problem, &endless.primal)
            )
        }
        _ => "no point is feasible".to_owned(),
    }
}

/// A point by its first few nonzeros.
fn point(problem: &Problem, values: &[Rational]) -> String {
    const MOST: usize = 8;
    let nonzeros = problem
        .variables()
        .iter()
        .zip(values)
        .filter(|(_, value)| !value.is_zero());
    let mut parts: Vec<String> = nonzeros
        .take(MOST + 1)
        .map(|(it, value)| format!("{} = {value}", it.name))
        .collect();
    if let Some(excess) = parts.get_mut(MOST) {
        *excess = "...".to_owned();
    }
    if parts.is_empty() {
        "the origin".to_owned()
    } else {
        format!("({})", parts.join(", "))
    }
}
