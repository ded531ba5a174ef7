//! A pseudo-basis in the user's terms: its steps as exchanges, and its states as snapshots.

use super::face::Face;
use super::pricing::{Pricing, Trial};
use super::pseudo_basis::PseudoBasis;
use crate::linalg::directing::Matrix;
use crate::linalg::{Entry, dense};
use crate::method::view::View;
use crate::method::{Pivot, invariant};
use crate::model::Var;
use crate::number::{BigM, Field, Symbol, Value};
use crate::record::{
    Detail, Equations, Exchange, Label, Note, Offer, OwnTable, Plan, Quantity, Set, Side, Snapshot,
    Standing, TableKind,
};

pub(super) fn shown<F: Field>(number: &BigM<F>) -> Value {
    Value::new(number, Symbol::M)
}

#[derive(Clone, Copy)]
pub(super) struct Lens<'a> {
    pub view: View<'a>,
    /// With a dual plan the rows stand for the nonbasic variables, the estimates are the variables'
    /// values, and a step's set of columns leaves the basis.
    pub plan: Plan,
    pub first_basis: &'a [usize],
}

impl Lens<'_> {
    /// What a step's set of columns does.
    pub fn side(&self) -> Side {
        match self.plan {
            Plan::Primal => Side::Entering,
            Plan::Dual => Side::Leaving,
        }
    }

    /// The variables of a row's directing vector.
    pub fn row<F: Field>(&self, state: &PseudoBasis<F>, row: usize) -> Set {
        self.view.set(&state.support(row))
    }

    pub fn exchange<F: Field>(&self, state: &PseudoBasis<F>, trial: &Trial<F>) -> Exchange {
        Exchange::led(
            self.side(),
            self.view.set(&trial.set),
            self.row(state, trial.row),
        )
    }

    /// The set of columns that a pivot would bring into W, if it names one.
    pub fn set_named<F: Field>(&self, state: &PseudoBasis<F>, pivot: &Pivot) -> Option<Vec<usize>> {
        let text = match self.side() {
            Side::Entering => &pivot.enter,
            Side::Leaving => &pivot.leave,
        };
        let set = Set::read(text, &self.movable(state))?;
        Some(set.iter().map(|variable| variable.id).collect())
    }

    /// A trial as a pivot on the combined column X·w.
    pub fn offer<F: Field>(
        &self,
        pricing: &Pricing<F>,
        trial: &Trial<F>,
        standing: Standing,
    ) -> Offer {
        let state = pricing.state;
        let mut rate = BigM::zero();
        let mut element = F::zero();
        for entry in pricing.direction(trial) {
            rate.add_mul(&state.estimates()[entry.index], &entry.value);
            element.add_mul(pricing.entry(trial.row, entry.index), &entry.value);
        }
        Offer {
            exchange: self.exchange(state, trial),
            rate: shown(&rate.abs().negated()),
            ratio: Value::of(&state.values[trial.row].over(&element).abs()),
            element: element.abs().to_rational(),
            gain: shown(&trial.gain),
            standing,
        }
    }

    pub fn directing_vector<F: Field>(&self, direction: &[Entry<F>]) -> OwnTable {
        let columns = direction
            .iter()
            .map(|entry| &self.view.variables[entry.index]);
        let mut table = OwnTable::new(TableKind::DirectingVector, columns);
        table.push(
            Quantity::Letter("w"),
            direction.iter().map(|it| Value::of(&it.value)).collect(),
        );
        table
    }

    /// After a pivot in `row`: X·w is that row's unit vector, W·Δ = 0, and the plan is feasible.
    pub fn check<F: Field>(&self, state: &PseudoBasis<F>, row: usize) {
        let mut image = vec![F::zero(); state.values.len()];
        image[row] = F::one();
        for entry in &state.directions[row] {
            for (sum, factor) in image.iter_mut().zip(state.scheme.column(entry.index)) {
                sum.sub_mul(&factor, &entry.value);
            }
        }
        assert!(image.iter().all(F::is_zero), "X·Wᵀ = I");
        for direction in &state.directions {
            assert!(
                state.slope(&dense(direction, state.width())).is_zero(),
                "W·Δ = 0"
            );
        }
        self.check_plan(state, &state.plan());
    }

    /// The plan is not negative, and the point satisfies the problem's equations.
    pub fn check_plan<F: Field>(&self, state: &PseudoBasis<F>, plan: &[F]) {
        assert!(!plan.iter().any(F::is_negative), "the plan is feasible");
        invariant::rows_hold(
            self.view.form,
            &self.point(state, plan),
            0..self.view.form.rows.len(),
        );
    }

    /// The state after a pivot, with a note if it is not plain.
    pub fn after_pivot<F: Field>(&self, state: &PseudoBasis<F>, detail: Detail) -> Snapshot {
        let mut snapshot = self.snapshot(state, detail);
        if let Some(face) = Face::off_vertex(state) {
            snapshot.notes.push(Note::OffVertex {
                plan: self.plan,
                dimension: face.dimension(),
            });
        } else if !state.is_plain() {
            snapshot.notes.push(Note::MixedVertex(self.plan));
        }
        snapshot
    }

    /// The state after a move across a face. `state` is that of the vertex if one was reached, and
    /// otherwise the one that the moves began at.
    pub fn after_shift<F: Field>(
        &self,
        state: &PseudoBasis<F>,
        face: &Face<F>,
        detail: Detail,
    ) -> Snapshot {
        if face.dimension() == 0 {
            let mut snapshot = self.after_pivot(state, detail);
            snapshot.notes.push(Note::VertexReached(self.plan));
            return snapshot;
        }
        let is_in_use = |&id: &usize| face.plan[id].is_zero() == (self.plan == Plan::Dual);
        let basis: Vec<usize> = state.movable().filter(is_in_use).collect();
        let mut snapshot = self.view.snapshot(&self.point(state, &face.plan), &basis);
        snapshot.tables.extend(self.dual_plan(state, &face.plan));
        snapshot.notes.push(Note::OffVertex {
            plan: self.plan,
            dimension: face.dimension(),
        });
        snapshot
    }

    /// A plain state has a dictionary. The paper's own matrices are shown where there is none, and
    /// with the multipliers.
    pub fn snapshot<F: Field>(&self, state: &PseudoBasis<F>, detail: Detail) -> Snapshot {
        let plan = state.plan();
        let mut snapshot = self.view.snapshot(&self.point(state, &plan), &[]);
        snapshot.basis = match self.plan {
            Plan::Primal => (0..state.values.len())
                .map(|row| self.row(state, row))
                .collect(),
            Plan::Dual => self
                .view
                .listed(&self.dual_basis(state))
                .iter()
                .map(Set::from)
                .collect(),
        };

        let shows_own = !state.is_plain() || detail >= Detail::Multipliers;
        if shows_own {
            snapshot.tables.extend(self.dual_plan(state, &plan));
        }
        if detail >= Detail::Full {
            snapshot.dictionary = state.is_plain().then(|| self.dictionary(state));
            if shows_own {
                snapshot.tables.extend(self.matrices(state));
            }
            if let Some(inverse) = state.scheme.inverse() {
                snapshot.tables.push(self.inverse_matrix(state, inverse));
                if detail >= Detail::Multipliers {
                    snapshot.tables.push(self.partial_inverse(state, inverse));
                }
            }
        }
        snapshot
    }

    /// The values of the problem's variables, at a plan.
    fn point<F: Field>(&self, state: &PseudoBasis<F>, plan: &[F]) -> Vec<BigM<F>> {
        match self.plan {
            Plan::Primal => plan.iter().cloned().map(BigM::from).collect(),
            Plan::Dual => state.estimates().to_vec(),
        }
    }

    fn movable<F: Field>(&self, state: &PseudoBasis<F>) -> Vec<Var> {
        state
            .movable()
            .map(|id| self.view.variables[id].clone())
            .collect()
    }

    fn dual_plan<F: Field>(&self, state: &PseudoBasis<F>, plan: &[F]) -> Option<OwnTable> {
        if self.plan == Plan::Primal {
            return None;
        }
        let mut table = OwnTable::new(TableKind::DualPlan, &self.movable(state));
        table.push(
            Quantity::Letter("s"),
            state.movable().map(|id| Value::of(&plan[id])).collect(),
        );
        Some(table)
    }

    /// The variables that have no row of their own. Those of the first basis keep their places.
    pub fn dual_basis<F: Field>(&self, state: &PseudoBasis<F>) -> Vec<usize> {
        let mut is_basic = vec![true; state.width()];
        for variable in state.singles() {
            is_basic[variable] = false;
        }
        let mut newcomers = state
            .movable()
            .filter(|id| is_basic[*id] && !self.first_basis.contains(id));
        let mut basis = Vec::new();
        for &first in self.first_basis {
            basis.extend(if is_basic[first] {
                Some(first)
            } else {
                newcomers.next()
            });
        }
        basis.extend(newcomers);
        basis
    }

    fn dictionary<F: Field>(&self, state: &PseudoBasis<F>) -> Equations {
        let (view, singles) = (self.view, state.singles());
        if self.plan == Plan::Dual {
            let equation =
                |id: usize| view.equation(id, &state.estimates()[id], &state.scheme.column(id));
            return view.dictionary(
                &singles,
                self.dual_basis(state).into_iter().map(equation).collect(),
            );
        }
        let nonbasic: Vec<usize> = state.movable().filter(|id| !singles.contains(id)).collect();
        let columns: Vec<_> = nonbasic.iter().map(|&id| state.scheme.column(id)).collect();
        let mut rows = Vec::new();
        for (row, &variable) in singles.iter().enumerate() {
            let entries: Vec<F> = columns.iter().map(|column| column[row].negated()).collect();
            rows.push(view.equation(variable, &state.values[row].clone().into(), &entries));
        }
        view.dictionary(&nonbasic, rows)
    }

    /// W, and \[X | β\] above \[Δ | z\].
    fn matrices<F: Field>(&self, state: &PseudoBasis<F>) -> [OwnTable; 2] {
        let added = |name: &str| Label::Added(self.view.form.unused_name(name));
        let (kind, last_row) = match self.plan {
            Plan::Primal => (TableKind::ExtendedTableau, added("estimates")),
            Plan::Dual => (TableKind::TransposedTableau, added("values")),
        };
        let mut pseudo_basis = OwnTable::new(TableKind::PseudoBasis, &self.movable(state));
        let mut tableau = OwnTable::new(kind, &self.movable(state));
        tableau.columns.push(added("rhs"));

        let indices: Vec<usize> = state.movable().chain([state.width()]).collect();
        let columns: Vec<_> = indices
            .iter()
            .map(|&index| state.scheme.column(index))
            .collect();
        for (row, direction) in state.directions.iter().enumerate() {
            let direction = dense(direction, state.width());
            let weights = state.movable().map(|id| Value::of(&direction[id]));
            pseudo_basis.push(self.row(state, row), weights.collect());
            tableau.push(
                self.row(state, row),
                columns.iter().map(|it| Value::of(&it[row])).collect(),
            );
        }
        let estimates = indices
            .iter()
            .map(|&index| shown(&state.scheme.estimates()[index]));
        tableau.push(last_row, estimates.collect());
        [pseudo_basis, tableau]
    }

    /// T, whose last row and column are the objective's.
    fn inverse_matrix<F: Field>(&self, state: &PseudoBasis<F>, inverse: &Matrix<F>) -> OwnTable {
        let (form, height) = (self.view.form, state.values.len());
        let mut table = OwnTable::new(
            TableKind::InverseMatrix,
            &form.variables[form.structurals()..],
        );
        table.columns.push((&form.objective()).into());
        for row in 0..height {
            table.push(self.row(state, row), Value::all(inverse.row(row)));
        }
        table.with_row(&form.objective(), inverse.row(height))
    }

    /// U = Wᵀ·T′, where T′ is T without its last row and column.
    fn partial_inverse<F: Field>(&self, state: &PseudoBasis<F>, inverse: &Matrix<F>) -> OwnTable {
        let mut partial = vec![vec![F::zero(); state.values.len()]; state.width()];
        for (direction, row) in state.directions.iter().zip(inverse.rows()) {
            for entry in direction {
                for (sum, factor) in partial[entry.index].iter_mut().zip(row) {
                    sum.add_mul(&entry.value, factor);
                }
            }
        }
        let form = self.view.form;
        let mut table = OwnTable::new(
            TableKind::PartialInverse,
            &form.variables[form.structurals()..],
        );
        for variable in self.movable(state) {
            table.push(&variable, Value::all(&partial[variable.id]));
        }
        table
    }
}
