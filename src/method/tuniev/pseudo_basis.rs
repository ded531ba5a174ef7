//! The state of an extended method (§3.2): the rows \[X | β\], the estimates \[Δ | z\], and the
//! *pseudo-basis* W, which has the latest directing vector of each row.
//!
//! Always X·Wᵀ = I and W·Δ = 0, and the plan is Wᵀβ. A row is *mixed* if its directing vector has
//! several entries. A state with no mixed row is *plain*: it is an ordinary simplex tableau.

use crate::linalg::directing::Matrix;
use crate::linalg::{Entry, eliminate, unit};
use crate::number::{BigM, Field};

/// How a method keeps its tableau.
pub(super) trait Scheme<F: Field> {
    /// A column of \[X | β\].
    fn column(&self, index: usize) -> Vec<F>;
    /// \[Δ | z\]. Only the dual method has terms in M.
    fn estimates(&self) -> &[BigM<F>];
    /// Formula (14): the step on a row along a directing vector.
    fn pivot(&mut self, row: usize, direction: &[Entry<F>]);

    /// The matrix that takes the problem's own rows to the tableau's, if it is kept.
    fn inverse(&self) -> Option<&Matrix<F>> {
        None
    }
}

pub(super) struct PseudoBasis<F> {
    pub scheme: Box<dyn Scheme<F>>,
    /// W, by row.
    pub directions: Vec<Vec<Entry<F>>>,
    /// β, by row.
    pub values: Vec<F>,
    /// By variable, whether it may be part of a new directing vector.
    movable: Vec<bool>,
}

impl<F: Field> PseudoBasis<F> {
    /// The plain state of a tableau with these basic variables.
    pub fn new(scheme: Box<dyn Scheme<F>>, basis: &[usize], movable: Vec<bool>) -> Self {
        let directions = basis.iter().map(|&variable| unit(variable)).collect();
        Self {
            values: scheme.column(movable.len()),
            scheme,
            directions,
            movable,
        }
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        self.movable.len()
    }

    pub fn movable(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&variable| self.movable[variable])
    }

    /// Δ, by variable.
    pub fn estimates(&self) -> &[BigM<F>] {
        &self.scheme.estimates()[..self.width()]
    }

    /// The variables of a row's directing vector.
    pub fn support(&self, row: usize) -> Vec<usize> {
        self.directions[row]
            .iter()
            .map(|entry| entry.index)
            .collect()
    }

    /// The basic variable of a row that is not mixed.
    pub fn single(&self, row: usize) -> Option<usize> {
        (self.directions[row].len() == 1).then(|| self.directions[row][0].index)
    }

    /// The basic variables of the rows that are not mixed, from the top.
    pub fn singles(&self) -> Vec<usize> {
        (0..self.values.len())
            .filter_map(|row| self.single(row))
            .collect()
    }

    pub fn is_plain(&self) -> bool {
        self.directions.iter().all(|direction| direction.len() == 1)
    }

    /// Wᵀβ, by variable.
    pub fn plan(&self) -> Vec<F> {
        let mut plan = vec![F::zero(); self.width()];
        for (direction, value) in self.directions.iter().zip(&self.values) {
            for entry in direction {
                plan[entry.index].add_mul(&entry.value, value);
            }
        }
        plan
    }

    /// (I − P)·v with P = Wᵀ·X, given X·v. The rows' sums do not change along it.
    pub fn project(&self, mut vector: Vec<F>, image: &[F]) -> Vec<F> {
        for (direction, factor) in self.directions.iter().zip(image) {
            eliminate(&mut vector, factor, direction);
        }
        vector
    }

    /// The rate at which z rises along a direction that keeps the rows' sums: −Δ·d.
    pub fn slope(&self, direction: &[F]) -> BigM<F> {
        let mut slope = BigM::zero();
        for (estimate, entry) in self.estimates().iter().zip(direction) {
            slope.sub_mul(estimate, entry);
        }
        slope
    }

    /// Steps 3 and 4 of §3.2: the pivot, and the new row of W.
    pub fn pivot(&mut self, row: usize, direction: Vec<Entry<F>>) {
        self.scheme.pivot(row, &direction);
        self.directions[row] = direction;
        self.values = self.scheme.column(self.width());
    }

    /// Makes the state a plain one whose plan is `vertex`. Its positive variables are completed to
    /// a basis by the independent columns of least index.
    pub fn settle_on(&mut self, vertex: &[F]) {
        let mut order: Vec<usize> = self.movable().collect();
        order.sort_by_cached_key(|&variable| vertex[variable].is_zero());
        let mut open: Vec<usize> = (0..self.values.len()).collect();
        for variable in order {
            if open.is_empty() {
                break;
            }
            let column = self.scheme.column(variable);
            // Displacing a variable that is positive would only cost another pivot.
            let is_needed = |row: usize| {
                self.single(row)
                    .is_some_and(|basic| !vertex[basic].is_zero())
            };
            let places = (0..open.len()).filter(|&place| !column[open[place]].is_zero());
            if let Some(place) = places.min_by_key(|&place| is_needed(open[place])) {
                let row = open.remove(place);
                if self.single(row) != Some(variable) {
                    self.pivot(row, unit(variable));
                }
            }
        }
    }
}
