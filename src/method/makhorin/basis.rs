//! A dual feasible basis in revised form (§1.4–1.6), and the changes made to it.

use super::form::WorkingForm;
use crate::linalg::lu::Gap;
use crate::linalg::{Entry, ExactLu, dense, dot, eliminate, sparse, unit};
use crate::method::{BasisFault, Clock, Flow, Start, start};
use crate::model::{Basis, Place, Var};
use crate::number::{BigM, Field, clear_denominators};

/// A nonbasic variable whose [`Place`] is a bound that it does not have rests on the artificial
/// bound +M or −M. That bound is forgotten once the variable leaves it.
pub(super) struct DualBasis<'a, F> {
    pub form: &'a WorkingForm<'a, F>,
    /// The basic variable of each position.
    pub basic: Vec<usize>,
    /// The others. One that leaves the basis takes the column of the one that enters.
    pub nonbasic: Vec<usize>,
    pub places: Vec<Place>,
    /// β, by position.
    pub values: Vec<BigM<F>>,
    /// The form's costs, but for the shifts that Harris's test makes.
    pub costs: Vec<F>,
    /// d, by variable. It is not kept up for fixed variables, where any sign will do.
    pub reduced: Vec<F>,
    lu: ExactLu<F>,
}

/// A basic variable beyond a bound.
#[derive(Debug, Clone)]
pub(super) struct Violation<F> {
    pub position: usize,
    /// The bound that it violates, and would leave at.
    pub bound: Place,
    /// |r|, the distance to that bound.
    pub size: BigM<F>,
}

/// Row p of the tableau Ξ = −B⁻¹N.
pub(super) struct PivotRow<F> {
    /// Row p of B⁻¹.
    pub inverse: Vec<F>,
    /// ξ_p by variable, zero on the basic ones.
    pub entries: Vec<F>,
    /// The positive number that both were multiplied by, if any.
    pub scale: Option<F>,
}

impl<F: Field> PivotRow<F> {
    pub fn scaled(&self, value: F) -> F {
        match &self.scale {
            Some(scale) => value.times(scale),
            None => value,
        }
    }
}

/// What is wanted of a pivot row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Extent {
    /// Whether the entries of fixed variables are.
    pub fixed: bool,
    /// Whether any positive multiple will do, as it does to choose and make a pivot. Long fractions
    /// are then made integers, whose sums take no common divisors.
    pub any_multiple: bool,
}

impl Extent {
    pub const WHOLE: Self = Self {
        fixed: true,
        any_multiple: false,
    };
    pub const MOVABLE: Self = Self {
        fixed: false,
        any_multiple: false,
    };
}

impl<'a, F: Field> DualBasis<'a, F> {
    /// The given basis, or that of the slacks, made dual feasible.
    pub fn new(form: &'a WorkingForm<'a, F>, start: Option<&Start>, clock: Clock) -> Flow<Self> {
        let mut places = form.places(&Basis::of_slacks(form.problem));
        let mut basic: Vec<usize> = match start {
            None => (form.structurals()..form.width()).collect(),
            Some(Start::Names(names)) => {
                let find = |name: &str| form.variables.iter().position(|it| it.is_called(name));
                start::resolve(names, &[form.rhs.len()], find)?
            }
            Some(Start::Basis(basis)) => {
                start::require_fit(basis, form.problem)?;
                places = form.places(basis);
                (0..form.width())
                    .filter(|&variable| places[variable] == Place::Basic)
                    .collect()
            }
        };
        start::keep_rows(&mut basic, |variable| form.columns.line(variable));

        // Slacks replace the dependent columns, unless those were asked for by name.
        let lu = loop {
            let gaps = match factor(form, &basic, clock)? {
                Ok(lu) => break lu,
                Err(gaps) => gaps,
            };
            if let Some(Start::Names(_)) = start {
                let variable = form.variables[basic[gaps[0].column]].clone();
                return Err(BasisFault::Dependent(variable).into());
            }
            for gap in gaps {
                basic[gap.column] = form.structurals() + gap.row;
            }
        };
        for (variable, place) in places.iter_mut().enumerate() {
            if *place == Place::Basic {
                *place = form.resting_place(variable);
            }
        }
        for &variable in &basic {
            places[variable] = Place::Basic;
        }

        let mut basis = Self {
            form,
            basic,
            nonbasic: (0..form.width())
                .filter(|&it| places[it] != Place::Basic)
                .collect(),
            places,
            values: Vec::new(),
            costs: Vec::new(),
            reduced: Vec::new(),
            lu,
        };
        basis.restore_costs();
        Ok(basis)
    }

    /// Takes the true costs, and moves each nonbasic variable to the bound that its reduced cost
    /// asks for, artificial if need be. Returns those that moved.
    pub fn restore_costs(&mut self) -> Vec<usize> {
        self.costs = self.form.costs.clone();
        self.reduced = self.reduced_costs();
        let mut moved = Vec::new();
        for &variable in &self.nonbasic {
            if let Some(place) = self.better_place(variable) {
                self.places[variable] = place;
                moved.push(variable);
            }
        }
        self.values = self.basic_values();
        moved
    }

    /// The bound that a nonbasic variable's reduced cost asks for, if it is not there.
    fn better_place(&self, variable: usize) -> Option<Place> {
        let cost = &self.reduced[variable];
        let asked = if cost.is_positive() {
            Place::Lower
        } else {
            Place::Upper
        };
        let is_content =
            self.form.fixed[variable] || cost.is_zero() || self.places[variable] == asked;
        (!is_content).then_some(asked)
    }

    /// β and d equal their definitions. The basis is dual feasible, unless the test `is_tolerant`.
    pub fn check(&self, is_tolerant: bool) {
        assert_eq!(self.values, self.basic_values());
        let reduced = self.reduced_costs();
        for &variable in self.nonbasic.iter().filter(|&&it| !self.form.fixed[it]) {
            assert_eq!(self.reduced[variable], reduced[variable]);
            assert!(is_tolerant || self.better_place(variable).is_none());
        }
    }

    /// π = c_B·B⁻¹.
    pub fn prices(&self) -> Vec<F> {
        let costs = self
            .basic
            .iter()
            .map(|&variable| self.costs[variable].clone());
        self.lu.solve_transposed(costs.collect())
    }

    /// d = c − π·A, from scratch.
    fn reduced_costs(&self) -> Vec<F> {
        let prices = self.prices();
        let mut reduced = vec![F::zero(); self.form.width()];
        for &variable in &self.nonbasic {
            let column = self.form.columns.line(variable);
            reduced[variable] = self.costs[variable].minus(&dot(column, &prices));
        }
        reduced
    }

    /// β = B⁻¹(b − N·x_N), from scratch. The plain terms and those in M are solved for apart.
    fn basic_values(&self) -> Vec<BigM<F>> {
        let mut terms = [self.form.rhs.clone(), vec![F::zero(); self.basic.len()]];
        for &variable in &self.nonbasic {
            let value = self.resting_value(variable);
            let power = value.degree();
            eliminate(
                &mut terms[power],
                &value.coefficient(power),
                self.form.columns.line(variable),
            );
        }
        let [plain, in_m] = terms.map(|side| self.lu.solve(side));
        let pairs = plain.into_iter().zip(in_m);
        pairs
            .map(|(plain, in_m)| BigM::from_coefficients([plain, in_m]))
            .collect()
    }

    /// The value of a nonbasic variable.
    fn resting_value(&self, variable: usize) -> BigM<F> {
        let (lower, upper) = (&self.form.lower[variable], &self.form.upper[variable]);
        match (self.places[variable], lower, upper) {
            (Place::Lower, Some(bound), _) | (Place::Upper, _, Some(bound)) => bound.clone().into(),
            (Place::Lower, None, _) => BigM::symbol().negated(),
            (Place::Upper, _, None) => BigM::symbol(),
            (Place::Zero | Place::Basic, ..) => BigM::zero(),
        }
    }

    /// The nonbasic variables on artificial bounds.
    pub fn artificial(&self) -> Vec<usize> {
        let mut variables = self.nonbasic.clone();
        variables.retain(|&variable| self.resting_value(variable).degree() > 0);
        variables
    }

    /// The basic solution, by variable.
    pub fn point(&self) -> Vec<BigM<F>> {
        let mut point: Vec<_> = (0..self.form.width())
            .map(|it| self.resting_value(it))
            .collect();
        for (&variable, value) in self.basic.iter().zip(&self.values) {
            point[variable] = value.clone();
        }
        point
    }

    pub fn violations(&self) -> Vec<Violation<F>> {
        let mut violations = Vec::new();
        for (position, (&variable, value)) in self.basic.iter().zip(&self.values).enumerate() {
            let against = |bound: &F| match value.degree() {
                0 => value.constant().cmp(bound),
                _ => value.sign(),
            };
            let (bound, limit) = match (&self.form.lower[variable], &self.form.upper[variable]) {
                (Some(lower), _) if against(lower).is_lt() => (Place::Lower, lower),
                (_, Some(upper)) if against(upper).is_gt() => (Place::Upper, upper),
                _ => continue,
            };
            let size = if limit.is_zero() {
                value.abs()
            } else {
                value.minus(&limit.clone().into()).abs()
            };
            violations.push(Violation {
                position,
                bound,
                size,
            });
        }
        violations
    }

    /// The variable that would leave to end a violation.
    pub fn leaving(&self, violation: &Violation<F>) -> &Var {
        &self.form.variables[self.basic[violation.position]]
    }

    /// ξ_p = −(row p of B⁻¹)·N, taken by rows of A.
    pub fn row(&self, position: usize, extent: Extent) -> PivotRow<F> {
        let mut inverse = self
            .lu
            .solve_transposed(dense(&unit(position), self.basic.len()));
        let scale = if extent.any_multiple {
            clear_denominators(&mut inverse)
        } else {
            None
        };

        let is_wanted = |variable: usize| {
            self.places[variable] != Place::Basic && (extent.fixed || !self.form.fixed[variable])
        };
        let mut entries = vec![F::zero(); self.form.width()];
        for (factor, row) in inverse.iter().zip(self.form.rows.lines()) {
            if !factor.is_zero() {
                for entry in row.iter().filter(|entry| is_wanted(entry.index)) {
                    entries[entry.index].sub_mul(factor, &entry.value);
                }
            }
        }
        PivotRow {
            inverse,
            entries,
            scale,
        }
    }

    /// B⁻¹·Σ weight·(its variable's column): minus that combination of the tableau's columns.
    pub fn expand(&self, weights: &[Entry<F>]) -> Vec<F> {
        let mut sum = vec![F::zero(); self.basic.len()];
        for weight in weights {
            for entry in self.form.columns.line(weight.index) {
                sum[entry.index].add_mul(&entry.value, &weight.value);
            }
        }
        self.lu.solve(sum)
    }

    /// B⁻¹·a, for a variable's column a.
    pub fn column(&self, variable: usize) -> Vec<F> {
        self.lu
            .solve(dense(self.form.columns.line(variable), self.basic.len()))
    }

    /// Moves each of these boxed variables to its other bound.
    pub fn flip(&mut self, variables: &[usize]) {
        if variables.is_empty() {
            return;
        }
        let mut shifts = Vec::new();
        for &index in variables {
            let range = self.form.range(index).expect("only a boxed variable flips");
            let (place, value) = match self.places[index] {
                Place::Lower => (Place::Upper, range),
                _ => (Place::Lower, range.negated()),
            };
            self.places[index] = place;
            shifts.push(Entry { index, value });
        }
        for change in sparse(&self.expand(&shifts)) {
            self.values[change.index] = self.values[change.index].minus(&change.value.into());
        }
    }

    /// Takes these variables off their artificial bounds.
    pub fn release(&mut self, variables: &[usize]) {
        for &variable in variables {
            self.places[variable] = self.form.resting_place(variable);
        }
        self.values = self.basic_values();
    }

    /// The variable in position p leaves at `bound`, and q enters; `column` is B⁻¹·a_q.
    pub fn exchange(&mut self, p: usize, bound: Place, q: usize, row: &PivotRow<F>, column: &[F]) {
        let leaving = std::mem::replace(&mut self.basic[p], q);
        let entering_from = self.resting_value(q);
        self.places[leaving] = bound;
        self.places[q] = Place::Basic;
        let seat = self.nonbasic.iter().position(|&variable| variable == q);
        self.nonbasic[seat.expect("what enters was nonbasic")] = leaving;

        // β: x_q moves as far as takes the leaving variable to its bound.
        let distance = self.values[p]
            .minus(&self.resting_value(leaving))
            .over(&column[p]);
        for (position, factor) in column.iter().enumerate() {
            if position != p && !factor.is_zero() {
                self.values[position].sub_mul(&distance, factor);
            }
        }
        self.values[p] = entering_from.plus(&distance);

        // d: as much of the pivot row is taken away as makes d_q zero.
        let step = std::mem::replace(&mut self.reduced[q], F::zero()).over(&row.entries[q]);
        for &variable in &self.nonbasic {
            if !self.form.fixed[variable] {
                self.reduced[variable].sub_mul(&step, &row.entries[variable]);
            }
        }
        self.reduced[leaving] = row.scaled(step);

        self.lu.replace(p, column);
    }

    /// Factors the basis anew if the updates have made that worth while.
    pub fn refactor_if_stale(&mut self, clock: Clock) -> Flow<()> {
        if self.lu.is_stale() {
            let lu = factor(self.form, &self.basic, clock)?;
            self.lu = lu.expect("a pivot keeps a basis nonsingular");
        }
        Ok(())
    }

    /// What tells this basis from every other: the basic variables, and those at their upper
    /// bounds.
    pub fn key(&self) -> Vec<usize> {
        let mut key = self.basic.clone();
        for &variable in &self.nonbasic {
            if self.places[variable] == Place::Upper && !self.form.fixed[variable] {
                key.push(self.form.width() + variable);
            }
        }
        key
    }
}

fn factor<F: Field>(
    form: &WorkingForm<F>,
    basic: &[usize],
    clock: Clock,
) -> Flow<Result<ExactLu<F>, Vec<Gap>>> {
    let columns: Vec<_> = basic
        .iter()
        .map(|&variable| form.columns.line(variable))
        .collect();
    ExactLu::watched(&columns, &|| clock.poll())
}
