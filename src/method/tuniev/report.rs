//! A pseudo-basis as the trace shows it.

use super::face::{Face, Shift};
use super::pseudo_basis::PseudoBasis;
use crate::linalg::dense;
use crate::linalg::directing::Matrix;
use crate::method::Pivot;
use crate::method::view::{Line, View};
use crate::number::{BigM, Field, Symbol, Value};
use crate::trace::{Detail, Dictionary, Side, State, Step, Table};

/// How to read a pseudo-basis in the user's terms.
#[derive(Clone, Copy)]
pub(super) struct Report<'a> {
    pub view: View<'a>,
    /// What a step's set of columns does. It leaves in the dual method, whose rows stand for the
    /// nonbasic variables, and whose estimates are the variables' values.
    pub side: Side,
    pub first_basis: &'a [usize],
}

impl Report<'_> {
    pub fn is_dual(&self) -> bool {
        self.side == Side::Leaving
    }

    /// The names of a set, joined by `+`.
    pub fn label(&self, set: impl IntoIterator<Item = usize>) -> String {
        self.view.named(set).join("+")
    }

    /// What enters and what leaves, when `new` takes the place of `old` in W.
    pub fn sides<T>(&self, new: T, old: T) -> (T, T) {
        if self.is_dual() {
            (old, new)
        } else {
            (new, old)
        }
    }

    /// The set that a scripted pivot would bring into W, if it names one in the variables' order.
    pub fn set_named(&self, pivot: &Pivot) -> Option<Vec<usize>> {
        let (named, _) = self.sides(&pivot.enter, &pivot.leave);
        let find = |name: &str| self.view.names.iter().position(|known| known == name);
        named
            .split('+')
            .map(find)
            .collect::<Option<Vec<_>>>()
            .filter(|set| set.is_sorted_by(|a, b| a < b))
    }

    /// Completes a step with the state that it led to, by a pivot in `row` if it was one.
    pub fn finish<F: Field>(
        &self,
        mut step: Step,
        state: &PseudoBasis<F>,
        row: Option<usize>,
        detail: Detail,
    ) -> Step {
        step.state = self.state(state, detail);
        if let Some(direction) = row.map(|row| &state.directions[row]) {
            let (columns, cells): (Vec<_>, Vec<_>) = direction
                .iter()
                .map(|it| (it.index, it.value.clone()))
                .unzip();
            let table = Table::new(
                "directing_vector",
                "Directing vector",
                self.view.named(columns),
            );
            step.state.details.insert(0, table.with_row("w", &cells));
        }
        match Face::off_vertex(state) {
            Some(face) => step.notes.push(self.off_vertex_note(&face)),
            None if state.is_plain() => {}
            None => step.notes.push(format!(
                "{} is a vertex, though the pseudo-basis has a mixed row.",
                self.plan_name()
            )),
        }
        step
    }

    /// Completes a move across a face. `state` is that of the vertex if one was reached, and
    /// otherwise the one that the moves began at.
    pub fn finish_shift<F: Field>(
        &self,
        mut step: Step,
        state: &PseudoBasis<F>,
        face: &Face<F>,
        shift: &Shift<F>,
        detail: Detail,
    ) -> Step {
        if face.dimension() == 0 {
            step = self.finish(step, state, None, detail);
            step.notes.push(format!(
                "{} is now a vertex, with an ordinary basis.",
                self.plan_name()
            ));
        } else {
            let in_use = |&variable: &usize| face.plan[variable].is_zero() == self.is_dual();
            step.state = self.at_plan(state, &face.plan);
            step.state.basis = self.view.named(state.movable().filter(in_use));
            step.notes.push(self.off_vertex_note(face));
        }
        let shifts = || std::iter::once(shift).chain(shift.rejected.as_deref());
        let moved: Vec<_> = state
            .movable()
            .filter(|&it| shifts().any(|shift| !shift.direction[it].is_zero()))
            .collect();
        let mut table = Table::new(
            "direction",
            "Direction",
            self.view.named(moved.iter().copied()),
        );
        for (label, shift) in ["d", "published"].into_iter().zip(shifts()) {
            table.push(
                label,
                moved
                    .iter()
                    .map(|&variable| Value::of(&shift.direction[variable])),
            );
        }
        if !moved.is_empty() {
            step.state.details.insert(0, table);
        }
        step
    }

    fn plan_name(&self) -> &'static str {
        if self.is_dual() {
            "The dual plan"
        } else {
            "The plan"
        }
    }

    fn off_vertex_note<F: Field>(&self, face: &Face<F>) -> String {
        format!(
            "{} is not a vertex: it lies within a face of dimension {}.",
            self.plan_name(),
            face.dimension()
        )
    }

    /// A plain state has a dictionary. The paper's own matrices are shown where there is none, and
    /// with the multipliers.
    pub fn state<F: Field>(&self, state: &PseudoBasis<F>, detail: Detail) -> State {
        let mut shown = self.at_plan(state, &state.plan());
        shown.basis = match self.side {
            Side::Entering => (0..state.values.len())
                .map(|row| self.label(state.support(row)))
                .collect(),
            Side::Leaving => self.view.named(self.dual_basis(state)),
        };
        let is_ordinary = state.is_plain() && detail < Detail::Multipliers;
        if is_ordinary {
            // The dual plan is then the dictionary's last row.
            shown.details.clear();
        }
        if detail >= Detail::Full {
            shown.dictionary = state.is_plain().then(|| self.dictionary(state));
            if !is_ordinary {
                shown.details.extend(self.matrices(state));
            }
            shown.details.extend(
                state
                    .scheme
                    .inverse()
                    .into_iter()
                    .flat_map(|it| self.inverses(state, it, detail)),
            );
        }
        shown
    }

    fn at_plan<F: Field>(&self, state: &PseudoBasis<F>, plan: &[F]) -> State {
        if !self.is_dual() {
            return self.view.state(
                &plan.iter().cloned().map(BigM::from).collect::<Vec<_>>(),
                [],
            );
        }
        let cells: Vec<F> = state
            .movable()
            .map(|variable| plan[variable].clone())
            .collect();
        let table = Table::new("dual_plan", "Dual plan", self.view.named(state.movable()))
            .with_row("s", &cells);
        State {
            details: vec![table],
            ..self.view.state(state.estimates(), [])
        }
    }

    /// The variables that have no row of their own. Those of the first basis keep their places.
    pub fn dual_basis<F: Field>(&self, state: &PseudoBasis<F>) -> Vec<usize> {
        let mut is_basic = vec![true; state.width()];
        state
            .singles()
            .for_each(|variable| is_basic[variable] = false);
        let mut new = state
            .movable()
            .filter(|variable| is_basic[*variable] && !self.first_basis.contains(variable));
        let mut basis: Vec<usize> = self
            .first_basis
            .iter()
            .filter_map(|&old| if is_basic[old] { Some(old) } else { new.next() })
            .collect();
        basis.extend(new);
        basis
    }

    fn dictionary<F: Field>(&self, state: &PseudoBasis<F>) -> Dictionary {
        let singles: Vec<usize> = state.singles().collect();
        if self.is_dual() {
            let line = |variable: usize| Line {
                variable,
                constant: state.estimates()[variable].clone(),
                coefficients: state.scheme.column(variable),
            };
            return self.view.dictionary(
                &singles,
                &self
                    .dual_basis(state)
                    .into_iter()
                    .map(line)
                    .collect::<Vec<_>>(),
            );
        }
        let nonbasic: Vec<usize> = state
            .movable()
            .filter(|variable| !singles.contains(variable))
            .collect();
        let columns: Vec<_> = nonbasic
            .iter()
            .map(|&variable| state.scheme.column(variable))
            .collect();
        let line = |(row, &variable): (usize, &usize)| Line {
            variable,
            constant: state.values[row].clone().into(),
            coefficients: columns.iter().map(|column| column[row].negated()).collect(),
        };
        self.view.dictionary(
            &nonbasic,
            &singles.iter().enumerate().map(line).collect::<Vec<_>>(),
        )
    }

    /// W, and \[X | β\] above \[Δ | z\].
    fn matrices<F: Field>(&self, state: &PseudoBasis<F>) -> [Table; 2] {
        let (names, form) = (self.view.named(state.movable()), self.view.form);
        let shown: Vec<usize> = state.movable().chain([state.width()]).collect();
        let columns: Vec<_> = shown
            .iter()
            .map(|&index| state.scheme.column(index))
            .collect();
        let title = if self.is_dual() {
            "Transposed tableau"
        } else {
            "Extended tableau"
        };
        let mut tableau = Table::new(
            "tableau",
            title,
            names.iter().cloned().chain(form.fresh_names(["rhs"])),
        );
        let mut pseudo_basis = Table::new("pseudo_basis", "Pseudo-basis W", names);
        for (row, direction) in state.directions.iter().enumerate() {
            let (label, direction) = (
                self.label(state.support(row)),
                dense(direction, state.width()),
            );
            pseudo_basis.push(
                label.clone(),
                state
                    .movable()
                    .map(|variable| Value::of(&direction[variable])),
            );
            tableau.push(label, columns.iter().map(|column| Value::of(&column[row])));
        }
        let last = form
            .fresh_names([if self.is_dual() {
                "values"
            } else {
                "estimates"
            }])
            .remove(0);
        tableau.push(
            last,
            shown
                .iter()
                .map(|&index| Value::new(&state.scheme.estimates()[index], Symbol::M)),
        );
        [pseudo_basis, tableau]
    }

    /// T, and with the multipliers the partial inverse U = Wᵀ·T′, where T′ is T without its last row and column.
    fn inverses<F: Field>(
        &self,
        state: &PseudoBasis<F>,
        inverse: &Matrix<F>,
        detail: Detail,
    ) -> Vec<Table> {
        let (form, height) = (self.view.form, state.values.len());
        let (rows, objective) = (&form.names[form.structurals()..], || {
            std::iter::once(form.objective_name())
        });
        let labels = (0..height)
            .map(|row| self.label(state.support(row)))
            .chain(objective());
        let table = Table::new(
            "inverse_matrix",
            "Inverse matrix T",
            rows.iter().cloned().chain(objective()),
        );
        let mut tables = vec![
            labels
                .zip(inverse.rows())
                .fold(table, |table, (label, row)| table.with_row(label, row)),
        ];
        if detail >= Detail::Multipliers {
            let mut partial = vec![vec![F::zero(); height]; state.width()];
            for (direction, row) in state.directions.iter().zip(inverse.rows()) {
                for entry in direction {
                    partial[entry.index]
                        .iter_mut()
                        .zip(row)
                        .for_each(|(sum, it)| sum.add_mul(&entry.value, it));
                }
            }
            let table = Table::new("partial_inverse", "Partial inverse U", rows);
            tables.push(state.movable().fold(table, |table, it| {
                table.with_row(&self.view.names[it], &partial[it])
            }));
        }
        tables
    }
}
