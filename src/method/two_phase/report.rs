//! The two-phase method's states, as snapshots.

use super::{Scheme, TwoPhase};
use crate::method::select::{LeadRule, Pivoting};
use crate::method::view::View;
use crate::number::{BigM, Field, Rational, Symbol};
use crate::record::{Detail, Equations, Note, Snapshot};

impl<F: Field, S: Scheme<F>> TwoPhase<'_, F, S> {
    pub(super) fn first_snapshot(&self, detail: Detail) -> Snapshot {
        let mut state = self.view().start(self.snapshot(detail));
        if self.in_first_phase {
            let artificial = self.setup.variables[self.form.width()..].to_vec();
            state.notes.push(Note::FirstPhase {
                objective: self.objective(),
                artificial,
            });
        }
        if self.rule == LeadRule::Perturbation {
            state.notes.push(Note::Perturbed);
        }
        state
    }

    pub(super) fn snapshot(&self, detail: Detail) -> Snapshot {
        let values: Vec<BigM<F>> = self.point().into_iter().map(BigM::from).collect();
        let mut state = self.view().snapshot(&values, self.scheme.basis());
        if detail >= Detail::Full {
            state.dictionary = Some(self.dictionary());
        }
        self.scheme.describe(&mut state, self.view(), detail);
        state
    }

    fn view(&self) -> View<'_> {
        View {
            form: self.form,
            variables: &self.setup.variables,
            symbol: Symbol::Epsilon,
        }
    }

    /// x_B = B⁻¹b − B⁻¹N·x_N.
    fn dictionary(&self) -> Equations {
        let (view, nonbasic) = (self.view(), &self.nonbasic);
        let columns: Vec<Vec<F>> = nonbasic.iter().map(|&id| self.scheme.column(id)).collect();
        let mut rows = Vec::new();
        for (position, &variable) in self.scheme.basis().iter().enumerate() {
            let mut terms = vec![self.room(position).clone()];
            if self.rule == LeadRule::Perturbation {
                terms.extend(self.perturbation(position));
            }
            let entries: Vec<F> = columns
                .iter()
                .map(|column| column[position].negated())
                .collect();
            rows.push(view.equation(variable, &BigM::from_coefficients(terms), &entries));
        }

        let mut dictionary = view.dictionary(nonbasic, rows);
        if self.in_first_phase {
            let cost = |variable: usize| Rational::from(u32::from(self.is_artificial(variable)));
            let sum = view.combination(
                self.objective(),
                Rational::ZERO,
                &cost,
                nonbasic,
                &dictionary.rows,
            );
            dictionary.auxiliary = Some(sum);
        }
        dictionary
    }
}
