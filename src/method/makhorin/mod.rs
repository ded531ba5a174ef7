//! The bounded dual simplex method of A. Makhorin's note on GLPK, in revised form. Section and
//! formula numbers in this folder are that note's.

mod basis;
mod choice;
mod form;
mod pricing;
mod ratio_test;
mod report;
#[cfg(test)]
mod tests;
mod verdict;

use super::choose::Ballot;
use super::view::listed;
use super::{Conclusion, Description, Flow, Form, Pivot, Run, Setting, Start, invariant};
use crate::model::Problem;
use crate::number::{Field, Symbol};
use crate::record::{Decision, Exchange, Grounds, Offer, Phase, Reason, Standing, Turn};
use basis::DualBasis;
use choice::{DualPivot, Selection, select};
use form::WorkingForm;
use pricing::{Pricing, RowRule};
use ratio_test::Test;
use rustc_hash::FxHashSet;

pub(super) const DESCRIPTION: Description = Description {
    title: "The dual simplex method",
    rules: RowRule::RULES,
    settings: &[Setting::RatioTest],
    form: Form::Bounded,
    symbol: Symbol::M,
    opening: None,
    has_multipliers: false,
};

pub(super) fn solve<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Conclusion> {
    solve_from::<F>(problem, run.options.start.as_ref(), run)
}

/// Runs the method from `start`, whatever start the options have.
pub(crate) fn solve_from<F: Field>(
    problem: &Problem,
    start: Option<&Start>,
    run: &mut Run,
) -> Flow<Conclusion> {
    let form = WorkingForm::<F>::new(problem);
    if run.is_watched() {
        run.allow_dense(form.rhs.len(), form.structurals())?;
    }
    let mut method = DualSimplex::new(&form, start, run)?;
    loop {
        if let Some(conclusion) = method.advance(run)? {
            return Ok(conclusion);
        }
    }
}

struct DualSimplex<'a, F> {
    basis: DualBasis<'a, F>,
    pricing: Pricing<F>,
    test: Test<F>,
    /// The bases at which Harris's test has shifted a cost.
    shifted_at: FxHashSet<Vec<usize>>,
    /// Whether it has done so twice at one of them, which could be a loop.
    may_loop: bool,
}

impl<'a, F: Field> DualSimplex<'a, F> {
    fn new(form: &'a WorkingForm<'a, F>, start: Option<&Start>, run: &mut Run) -> Flow<Self> {
        let basis = DualBasis::new(form, start, run.clock)?;
        let method = Self {
            pricing: Pricing::new(RowRule::of(run.options), &basis),
            basis,
            test: Test::of(run.options),
            shifted_at: FxHashSet::default(),
            may_loop: false,
        };
        run.start(&|detail| method.first_snapshot(detail))?;
        run.open_phase(Phase::DualSimplex, &method.basis.key());
        Ok(method)
    }

    /// One step, or the conclusion if there is none to make.
    fn advance(&mut self, run: &mut Run) -> Flow<Option<Conclusion>> {
        if self.test.is_tolerant() && (self.may_loop || run.is_guarding()) {
            self.end_tolerance(run)?;
        }

        // Choose the row (§2), then the column (§3).
        let pivot = match select(&self.basis, &self.pricing, &self.test, run)? {
            Selection::Pivot(pivot) => pivot,
            Selection::Feasible => return self.finish(run),
            Selection::Infeasible { violation, row } => {
                let leaving = self.basis.leaving(&violation).clone();
                run.conclude(Grounds::BeyondBound(leaving));
                return Ok(Some(self.basis.infeasible(&violation, &row)));
            }
        };

        // Change the basis (§1.6).
        self.exchange(&pivot);
        self.basis.refactor_if_stale(run.clock)?;
        self.pricing.renew_if_due(&self.basis);
        invariant::in_debug_build(|| self.basis.check(self.test.is_tolerant()));
        let progressed = !pivot.entering.ratio.is_zero();
        run.pivot(&self.basis.key(), progressed, &|detail| {
            self.snapshot_after_pivot(detail)
        })?;
        Ok(None)
    }

    fn exchange(&mut self, pivot: &DualPivot<F>) {
        let DualPivot {
            violation,
            row,
            entering,
            flips,
        } = pivot;
        let (basis, q) = (&mut self.basis, entering.variable);
        if entering.room.is_negative() {
            // A step back would push other reduced costs past the tolerance, so c_q is shifted to
            // make d_q zero instead.
            basis.costs[q] = basis.costs[q].minus(&basis.reduced[q]);
            basis.reduced[q] = F::zero();
            let mut key = basis.key();
            key.sort_unstable();
            self.may_loop = !self.shifted_at.insert(key);
        }
        basis.flip(flips);
        let column = basis.column(q);
        self.pricing.update(basis, violation.position, row, &column);
        basis.exchange(violation.position, violation.bound, q, row, &column);
    }

    /// At a feasible point: concludes, unless a tolerance or artificial bounds are still in force.
    fn finish(&mut self, run: &mut Run) -> Flow<Option<Conclusion>> {
        if self.test.is_tolerant() {
            self.end_tolerance(run)?;
            return Ok(None);
        }
        let artificial = self.basis.artificial();
        if artificial.is_empty() {
            return Ok(Some(self.basis.optimal()));
        }
        if artificial
            .iter()
            .any(|&variable| !self.basis.reduced[variable].is_zero())
        {
            run.conclude(Grounds::ImprovesWithM);
            return Ok(Some(self.basis.unbounded()));
        }
        self.basis.release(&artificial);
        self.clean_up(
            Reason::BoundsDropped(listed(&self.basis.form.variables, &artificial)),
            run,
        )?;
        Ok(None)
    }

    /// Ends Harris's test. The true costs return, and the textbook test goes on from a basis that
    /// is made dual feasible again.
    fn end_tolerance(&mut self, run: &mut Run) -> Flow<()> {
        self.test = Test::Textbook;
        let moved = self.basis.restore_costs();
        if moved.is_empty() {
            run.open_phase(Phase::DualSimplex, &self.basis.key());
            return Ok(());
        }
        let (mut flipped, mut bounded) = (Vec::new(), Vec::new());
        let artificial = self.basis.artificial();
        for id in moved {
            let variable = self.basis.form.variables[id].clone();
            if artificial.contains(&id) {
                bounded.push((variable, self.basis.places[id]));
            } else {
                flipped.push(variable);
            }
        }
        self.clean_up(Reason::CostsRestored { flipped, bounded }, run)
    }

    /// Reports a step that has moved nonbasic variables, and has no pivot.
    fn clean_up(&self, reason: Reason, run: &mut Run) -> Flow<()> {
        run.choose(Turn::Routine, &CleanUp(reason), ())?;
        run.enter(Phase::CleanUp);
        run.step(&|detail| self.snapshot(detail))?;
        run.open_phase(Phase::CleanUp, &self.basis.key());
        Ok(())
    }
}

/// A step with no alternative.
struct CleanUp(Reason);

impl Ballot for CleanUp {
    type Move = ();

    fn offers(&self, _wish: Option<&Pivot>) -> Flow<Vec<((), Offer)>> {
        Ok(vec![(
            (),
            Offer::still(Exchange::default(), Standing::Chosen),
        )])
    }

    fn explain(&self, (): &(), _by_rule: bool) -> Flow<Decision> {
        Ok(Decision {
            reason: Some(self.0.clone()),
            ..Decision::default()
        })
    }
}
