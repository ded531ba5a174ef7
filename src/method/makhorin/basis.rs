//! A dual feasible basis in revised form (§1.4–1.6), and the changes made to it.

use super::form::WorkingForm;
use crate::linalg::{Entry, ExactLu, dense, dot, sparse};
use crate::method::{SolveError, Start, start};
use crate::model::{Basis, Place};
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
        self.scale
            .iter()
            .fold(value, |value, scale| value.times(scale))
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
    pub fn new(form: &'a WorkingForm<'a, F>, start: Option<&Start>) -> Result<Self, SolveError> {
        let mut places = form.places(&Basis::of_slacks(form.problem));
        let mut basic: Vec<usize> = match start {
            None => (form.structurals()..form.width()).collect(),
            Some(Start::Names(names)) => start::resolve(names, &[form.rhs.len()], |name| {
                form.names.iter().position(|known| known == name)
            })?,
            Some(Start::Basis(basis)) => {
                start::require_fit(basis, form.problem)?;
                places = form.places(basis);
                (0..form.width())
                    .filter(|&variable| places[variable] == Place::Basic)
                    .collect()
            }
        };
        start::keep_rows(&mut basic, |variable| form.columns.line(variable));
        let lu = loop {
            match factor(form, &basic) {
                Ok(lu) => break lu,
                Err(gaps) if matches!(start, Some(Start::Names(_))) => {
                    return Err(start::dependent(&form.names[basic[gaps[0].column]]));
                }
                Err(gaps) => gaps
                    .iter()
                    .for_each(|gap| basic[gap.column] = form.structurals() + gap.row),
            }
        };
        for (variable, place) in places
            .iter_mut()
            .enumerate()
            .filter(|(_, place)| **place == Place::Basic)
        {
            *place = resting_place(form, variable);
        }
        basic
            .iter()
            .for_each(|&variable| places[variable] = Place::Basic);
        let nonbasic = (0..form.width())
            .filter(|&variable| places[variable] != Place::Basic)
            .collect();
        let mut basis = Self {
            form,
            basic,
            nonbasic,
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
        let asked = |variable: usize| {
            if self.reduced[variable].is_positive() {
                Place::Lower
            } else {
                Place::Upper
            }
        };
        let wrong = |&variable: &usize| {
            !self.form.fixed[variable]
                && !self.reduced[variable].is_zero()
                && self.places[variable] != asked(variable)
        };
        let moves: Vec<(usize, Place)> = self
            .nonbasic
            .iter()
            .copied()
            .filter(wrong)
            .map(|variable| (variable, asked(variable)))
            .collect();
        moves
            .iter()
            .for_each(|&(variable, place)| self.places[variable] = place);
        self.values = self.basic_values();
        moves.into_iter().map(|(variable, _)| variable).collect()
    }

    /// π = c_B·B⁻¹.
    pub fn prices(&self) -> Vec<F> {
        self.lu.solve_transposed(
            self.basic
                .iter()
                .map(|&variable| self.costs[variable].clone())
                .collect(),
        )
    }

    /// d = c − π·A, from scratch.
    pub fn reduced_costs(&self) -> Vec<F> {
        let (prices, mut reduced) = (self.prices(), vec![F::zero(); self.form.width()]);
        for &variable in &self.nonbasic {
            reduced[variable] =
                self.costs[variable].minus(&dot(self.form.columns.line(variable), &prices));
        }
        reduced
    }

    /// β = B⁻¹(b − N·x_N), from scratch.
    pub fn basic_values(&self) -> Vec<BigM<F>> {
        let (mut plain, mut symbolic) = (self.form.rhs.clone(), vec![F::zero(); self.basic.len()]);
        for &variable in &self.nonbasic {
            let value = self.resting_value(variable);
            let target = if value.degree() == 0 {
                &mut plain
            } else {
                &mut symbolic
            };
            crate::linalg::eliminate(
                target,
                &value.coefficient(value.degree()),
                self.form.columns.line(variable),
            );
        }
        let parts = self
            .lu
            .solve(plain)
            .into_iter()
            .zip(self.lu.solve(symbolic));
        parts
            .map(|(plain, symbolic)| BigM::from_coefficients([plain, symbolic]))
            .collect()
    }

    /// The value of a nonbasic variable.
    pub fn resting_value(&self, variable: usize) -> BigM<F> {
        match self.places[variable] {
            Place::Lower => self.form.lower[variable]
                .clone()
                .map_or_else(|| BigM::symbol().negated(), BigM::from),
            Place::Upper => self.form.upper[variable]
                .clone()
                .map_or_else(BigM::symbol, BigM::from),
            Place::Zero | Place::Basic => BigM::zero(),
        }
    }

    /// The nonbasic variables on artificial bounds.
    pub fn artificial(&self) -> Vec<usize> {
        self.nonbasic
            .iter()
            .copied()
            .filter(|&variable| self.resting_value(variable).degree() > 0)
            .collect()
    }

    /// The basic solution, by variable.
    pub fn point(&self) -> Vec<BigM<F>> {
        let mut point: Vec<_> = (0..self.form.width())
            .map(|variable| self.resting_value(variable))
            .collect();
        self.basic
            .iter()
            .zip(&self.values)
            .for_each(|(&variable, value)| point[variable] = value.clone());
        point
    }

    pub fn violations(&self) -> Vec<Violation<F>> {
        let violation = |(position, (&variable, value)): (usize, (&usize, &BigM<F>))| {
            let against = |bound: &F| {
                if value.degree() > 0 {
                    value.sign()
                } else {
                    value.constant().cmp(bound)
                }
            };
            let (bound, limit) = match (&self.form.lower[variable], &self.form.upper[variable]) {
                (Some(lower), _) if against(lower).is_lt() => (Place::Lower, lower),
                (_, Some(upper)) if against(upper).is_gt() => (Place::Upper, upper),
                _ => return None,
            };
            let size = if limit.is_zero() {
                value.abs()
            } else {
                value.minus(&limit.clone().into()).abs()
            };
            Some(Violation {
                position,
                bound,
                size,
            })
        };
        self.basic
            .iter()
            .zip(&self.values)
            .enumerate()
            .filter_map(violation)
            .collect()
    }

    /// ξ_p = −(row p of B⁻¹)·N, taken by rows of A.
    pub fn row(&self, position: usize, extent: Extent) -> PivotRow<F> {
        let mut inverse = self.lu.solve_transposed(dense(
            &[Entry {
                index: position,
                value: F::one(),
            }],
            self.basic.len(),
        ));
        let scale = if extent.any_multiple {
            clear_denominators(&mut inverse)
        } else {
            None
        };
        let mut entries = vec![F::zero(); self.form.width()];
        for (factor, row) in inverse
            .iter()
            .zip(self.form.rows.lines())
            .filter(|(factor, _)| !factor.is_zero())
        {
            for entry in row.iter().filter(|entry| {
                self.places[entry.index] != Place::Basic
                    && (extent.fixed || !self.form.fixed[entry.index])
            }) {
                entries[entry.index].sub_mul(factor, &entry.value);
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
            self.form
                .columns
                .line(weight.index)
                .iter()
                .for_each(|entry| sum[entry.index].add_mul(&entry.value, &weight.value));
        }
        self.lu.solve(sum)
    }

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
            let (place, value) = if self.places[index] == Place::Lower {
                (Place::Upper, range)
            } else {
                (Place::Lower, range.negated())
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
        variables
            .iter()
            .for_each(|&variable| self.places[variable] = resting_place(self.form, variable));
        self.values = self.basic_values();
    }

    /// The variable in position p leaves at `bound`, and q enters; `column` is B⁻¹·a_q.
    pub fn exchange(&mut self, p: usize, bound: Place, q: usize, row: &PivotRow<F>, column: &[F]) {
        let leaving = std::mem::replace(&mut self.basic[p], q);
        let entering_from = self.resting_value(q);
        (self.places[leaving], self.places[q]) = (bound, Place::Basic);
        self.nonbasic
            .iter_mut()
            .filter(|variable| **variable == q)
            .for_each(|variable| *variable = leaving);

        let distance = self.values[p]
            .minus(&self.resting_value(leaving))
            .over(&column[p]);
        for (position, factor) in column
            .iter()
            .enumerate()
            .filter(|(position, factor)| *position != p && !factor.is_zero())
        {
            self.values[position].sub_mul(&distance, factor);
        }
        self.values[p] = entering_from.plus(&distance);

        let step = std::mem::replace(&mut self.reduced[q], F::zero()).over(&row.entries[q]);
        for &variable in self
            .nonbasic
            .iter()
            .filter(|&&variable| !self.form.fixed[variable])
        {
            self.reduced[variable].sub_mul(&step, &row.entries[variable]);
        }
        self.reduced[leaving] = row.scaled(step);

        self.lu.replace(p, column);
        if self.lu.is_stale() {
            self.lu = factor(self.form, &self.basic).expect("a pivot keeps a basis nonsingular");
        }
    }

    /// What tells this basis from every other: the basic variables, and those at their upper bounds.
    pub fn key(&self) -> impl Iterator<Item = usize> {
        let raised = self.nonbasic.iter().filter(|&&variable| {
            self.places[variable] == Place::Upper && !self.form.fixed[variable]
        });
        self.basic
            .iter()
            .copied()
            .chain(raised.map(|variable| self.form.width() + variable))
    }
}

fn factor<F: Field>(
    form: &WorkingForm<F>,
    basic: &[usize],
) -> Result<ExactLu<F>, Vec<crate::linalg::lu::Gap>> {
    ExactLu::new(
        &basic
            .iter()
            .map(|&variable| form.columns.line(variable))
            .collect::<Vec<_>>(),
    )
}

/// A bound that the variable has, the lower for choice.
fn resting_place<F>(form: &WorkingForm<F>, variable: usize) -> Place {
    match (&form.lower[variable], &form.upper[variable]) {
        (Some(_), _) => Place::Lower,
        (None, Some(_)) => Place::Upper,
        (None, None) => Place::Zero,
    }
}
