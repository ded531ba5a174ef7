//! The projection method (the end of §3.5): from a plan that is not a vertex, move along the
//! projection of the costs.
//!
//! The paper gives the direction alone. Here each move goes as far as the boundary, further moves
//! follow until the plan is a vertex, and the pivots resume from there.

use super::extended::{End, Extended};
use super::face::{Face, Heading, Shift};
use crate::linalg::{eliminate, sparse};
use crate::method::{Flow, Run};
use crate::number::{Field, uncounted};
use crate::trace::Step;

impl<F: Field> Extended<'_, F> {
    /// The paper's direction, which needs the plan to be positive on all the columns S that W
    /// uses. As P need not be symmetric it can descend, and is then corrected, unless the run is as published.
    pub(super) fn first_shift(&self, face: &Face<F>, run: &Run) -> Shift<F> {
        let state = &self.state;
        let mut used: Vec<usize> = (0..state.values.len())
            .flat_map(|row| state.support(row))
            .collect();
        used.sort_unstable();
        used.dedup();
        if used.iter().any(|&variable| face.plan[variable].is_zero()) {
            return face.orthogonal_shift(state);
        }
        // (I − P)·v, for the v that is −cost on S.
        let shift = |heading: Heading, cost: &dyn Fn(usize) -> F| {
            let (mut vector, mut image) = (
                vec![F::zero(); state.width()],
                vec![F::zero(); state.values.len()],
            );
            for &variable in &used {
                vector[variable] = cost(variable).negated();
                eliminate(
                    &mut image,
                    &cost(variable),
                    &sparse(&state.scheme.column(variable)),
                );
            }
            face.shift(heading, state.project(vector, &image), state)
        };
        let costs = &self.report.view.form.costs;
        let published = shift(Heading::Published, &|variable| {
            costs.get(variable).map_or_else(F::zero, F::from_rational)
        });
        if published.slope.is_positive() || (run.options.as_published && published.length.is_some())
        {
            return published;
        }
        // (I − P)ᵀ·c is −Δ.
        let corrected = shift(Heading::Corrected, &|variable| {
            state.estimates()[variable].constant().clone()
        });
        let chosen = if corrected.slope.is_positive() {
            corrected
        } else {
            face.orthogonal_shift(state)
        };
        Shift {
            rejected: Some(Box::new(published)),
            ..chosen
        }
    }

    /// Moves until the plan is a vertex and makes the state plain there, or finds a ray. A `first`
    /// move has been offered to the steering already.
    pub(super) fn cross(
        &mut self,
        mut face: Face<F>,
        mut first: Option<Shift<F>>,
        phase: &'static str,
        run: &mut Run,
    ) -> Flow<Option<End<F>>> {
        loop {
            let is_offered = first.is_some();
            let shift = first
                .take()
                .unwrap_or_else(|| face.orthogonal_shift(&self.state));
            let Some(length) = &shift.length else {
                return Ok(Some(End::Ray {
                    plan: face.plan,
                    ray: shift.direction,
                }));
            };
            if !is_offered && run.is_steered() {
                run.steer_routine(&[self.report.offer_shift(&shift)])?;
            }
            let mut step = Step::default();
            if run.is_watched() {
                step = uncounted(|| self.report.explain_shift(&face, &shift));
            }
            self.attach_alert(&mut step);
            // Only the paper's direction can lose what a step has gained, and so lead back to it.
            if shift.slope.is_negative() {
                step.notes.extend(self.budget.charge::<F>([], run.options));
            }
            face.advance(&shift, length);
            let arrives = face.dimension() == 0;
            if arrives {
                self.state.settle_on(&face.plan);
            }
            run.step(|detail| {
                self.report
                    .finish_shift(step, &self.state, &face, &shift, detail)
            })?;
            if arrives {
                run.open_phase(phase, self.state.singles());
                return Ok(None);
            }
        }
    }
}
