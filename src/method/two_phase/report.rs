//! The two-phase method's states, as the trace shows them.

use super::{Scheme, TwoPhase};
use crate::method::Rule;
use crate::method::select::Pivoting;
use crate::method::view::{Line, View};
use crate::number::{BigM, Field, Rational, Symbol};
use crate::trace::{Detail, Dictionary, State, Step};

impl<F: Field, S: Scheme<F>> TwoPhase<'_, F, S> {
    pub(super) fn first_step(&self, detail: Detail) -> Step {
        let mut step = self.view().start(self.state(detail));
        if self.in_first_phase {
            let artificial = self.setup.names[self.form.width()..].join(", ");
            step.notes.push(format!(
                "Phase 1 minimises {}, the sum of the artificial variables {artificial}.",
                self.auxiliary_name()
            ));
        }
        if self.rule == Rule::Perturbation {
            step.notes.push(
                "At the start of a phase the k-th row is raised by eps^k, for an arbitrarily small eps.".to_owned(),
            );
        }
        step
    }

    pub(super) fn finish_step(&self, mut step: Step, detail: Detail) -> Step {
        step.state = self.state(detail);
        step.notes.extend(self.scheme.note());
        step
    }

    fn view(&self) -> View<'_> {
        View {
            form: self.form,
            names: &self.setup.names,
            symbol: Symbol::Epsilon,
        }
    }

    fn auxiliary_name(&self) -> String {
        self.form.fresh_names(["w"]).remove(0)
    }

    fn state(&self, detail: Detail) -> State {
        let values: Vec<BigM<F>> = self.point().into_iter().map(BigM::from).collect();
        State {
            dictionary: (detail >= Detail::Full).then(|| self.dictionary()),
            details: self.scheme.details(self.form, &self.setup.names, detail),
            ..self
                .view()
                .state(&values, self.scheme.basis().iter().copied())
        }
    }

    fn dictionary(&self) -> Dictionary {
        let columns: Vec<Vec<F>> = self
            .nonbasic
            .iter()
            .map(|&variable| self.scheme.column(variable))
            .collect();
        let line = |(position, &variable): (usize, &usize)| {
            let perturbation = if self.rule == Rule::Perturbation {
                self.perturbation(position)
            } else {
                Vec::new()
            };
            let constant = BigM::from_coefficients(
                std::iter::once(self.room(position).clone()).chain(perturbation),
            );
            Line {
                variable,
                constant,
                coefficients: columns
                    .iter()
                    .map(|column| column[position].negated())
                    .collect(),
            }
        };
        let lines: Vec<_> = self.scheme.basis().iter().enumerate().map(line).collect();
        let artificial = |variable: usize| Rational::from(u32::from(variable >= self.form.width()));
        let auxiliary = || {
            self.view().combination(
                self.auxiliary_name(),
                Rational::ZERO,
                artificial,
                &self.nonbasic,
                &lines,
            )
        };
        Dictionary {
            auxiliary: self.in_first_phase.then(auxiliary),
            ..self.view().dictionary(&self.nonbasic, &lines)
        }
    }
}
