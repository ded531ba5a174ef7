//! The face of a plan: the points that are zero wherever it is. Moving across it to its boundary,
//! again and again, *purifies* the plan into a vertex that is no worse.

use super::pseudo_basis::PseudoBasis;
use crate::linalg::directing::{Eliminator, Matrix, Sets, Solution, Solvability, Sweep};
use crate::linalg::{Entry, dense, eliminate, sparse};
use crate::number::{BigM, Field};

pub(super) struct Face<F> {
    /// By variable.
    pub plan: Vec<F>,
    /// A basis of the directions within the face, each by variable. A vertex has none.
    directions: Vec<Vec<F>>,
}

/// How the direction of a move was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    /// The paper's (I − P)·c, with the pseudo-basis's projector P.
    Published,
    /// (I − P)·(I − P)ᵀ·c, which never descends.
    Corrected,
    /// The orthogonal projection of c on the face: both of those, for full sets.
    Orthogonal,
    /// Any direction, where z is the same all over the face.
    Level,
    /// None: the plan is a vertex already.
    Still,
}

/// A move within a face, as far as its boundary.
pub(super) struct Shift<F> {
    pub heading: Heading,
    /// d, by variable.
    pub direction: Vec<F>,
    /// c·d.
    pub slope: BigM<F>,
    /// λ = min x/−d over the falling variables; `None` if none falls.
    pub length: Option<F>,
    /// The variables that reach 0.
    pub dropped: Vec<usize>,
    /// The paper's direction, if it was passed over.
    pub rejected: Option<Box<Self>>,
}

impl<F: Field> Face<F> {
    /// The directions are the kernel of the positive variables' columns.
    pub fn of(state: &PseudoBasis<F>) -> Self {
        let plan = state.plan();
        let mut support: Vec<usize> = (0..plan.len())
            .filter(|&variable| !plan[variable].is_zero())
            .collect();
        // Unit columns go first, since a pivot on one costs nothing.
        support.sort_by_cached_key(|&variable| !state.singles().any(|basic| basic == variable));
        let columns: Vec<_> = support
            .iter()
            .map(|&variable| state.scheme.column(variable))
            .collect();
        let matrix = Matrix::from_fn(state.values.len(), support.len(), |row, place| {
            columns[place][row].clone()
        });
        let reduced = solved(&matrix, &vec![F::zero(); matrix.height()]);
        let pivots: Vec<usize> = reduced
            .directions
            .rows()
            .iter()
            .map(|direction| sparse(direction)[0].index)
            .collect();
        let direction = |place: usize| {
            let basic = pivots
                .iter()
                .zip(reduced.rows.rows())
                .map(|(&pivot, row)| (pivot, row[place].negated()));
            let entries = basic
                .chain([(place, F::one())])
                .map(|(place, value)| Entry {
                    index: support[place],
                    value,
                });
            dense(&entries.collect::<Vec<_>>(), plan.len())
        };
        let directions = (0..support.len())
            .filter(|place| !pivots.contains(place))
            .map(direction)
            .collect();
        Self { plan, directions }
    }

    /// The face of a plan that is not a vertex.
    pub fn off_vertex(state: &PseudoBasis<F>) -> Option<Self> {
        (!state.is_plain())
            .then(|| Self::of(state))
            .filter(|face| face.dimension() > 0)
    }

    pub fn dimension(&self) -> usize {
        self.directions.len()
    }

    /// The move along a direction within the face.
    pub fn shift(&self, heading: Heading, direction: Vec<F>, state: &PseudoBasis<F>) -> Shift<F> {
        let falling = (0..direction.len()).filter(|&variable| direction[variable].is_negative());
        let rooms: Vec<_> = falling
            .map(|variable| {
                (
                    variable,
                    self.plan[variable].over(&direction[variable]).negated(),
                )
            })
            .collect();
        let length = rooms.iter().map(|(_, room)| room).min().cloned();
        let dropped = rooms
            .iter()
            .filter(|(_, room)| Some(room) == length.as_ref())
            .map(|(variable, _)| *variable)
            .collect();
        Shift {
            heading,
            slope: state.slope(&direction),
            direction,
            length,
            dropped,
            rejected: None,
        }
    }

    /// The move along the orthogonal projection of c, or of its term in M if that has one. On a
    /// level face the first unit vector that has a projection stands in for c.
    pub fn orthogonal_shift(&self, state: &PseudoBasis<F>) -> Shift<F> {
        let width = self.plan.len();
        let span = Matrix::from_rows(width, self.directions.iter().cloned())
            .expect("a direction is by variable");
        let Some(first) =
            (0..width).find(|&variable| self.directions.iter().any(|it| !it[variable].is_zero()))
        else {
            let still = self.shift(Heading::Still, vec![F::zero(); width], state);
            return Shift {
                length: Some(F::zero()),
                ..still
            };
        };
        // The projection of v is the combination of the span whose products with it are those of v.
        let spread = span.transposed();
        let project = |products: &[F]| spread.apply(&solved(&span.times(&spread), products).point);
        let slopes: Vec<BigM<F>> = self
            .directions
            .iter()
            .map(|direction| state.slope(direction))
            .collect();
        match slopes
            .iter()
            .filter(|slope| !slope.is_zero())
            .map(BigM::degree)
            .max()
        {
            Some(degree) => {
                let products: Vec<F> = slopes
                    .iter()
                    .map(|slope| slope.coefficient(degree))
                    .collect();
                self.shift(Heading::Orthogonal, project(&products), state)
            }
            None => {
                let mut direction = project(&span.column(first));
                if !direction.iter().any(F::is_negative) {
                    direction = direction.iter().map(F::negated).collect();
                }
                self.shift(Heading::Level, direction, state)
            }
        }
    }

    /// Makes a move that has an end, and narrows the face to the variables that are still positive.
    pub fn advance(&mut self, shift: &Shift<F>, length: &F) {
        eliminate(&mut self.plan, &length.negated(), &sparse(&shift.direction));
        for &variable in &shift.dropped {
            let Some(place) = self
                .directions
                .iter()
                .position(|it| !it[variable].is_zero())
            else {
                continue;
            };
            let lost = self.directions.remove(place);
            let source = sparse(&lost);
            for direction in &mut self.directions {
                let factor = direction[variable].over(&lost[variable]);
                eliminate(direction, &factor, &source);
            }
        }
    }
}

/// Ordinary elimination in a system that is known to have a solution.
fn solved<F: Field>(matrix: &Matrix<F>, rhs: &[F]) -> Solution<F> {
    match Eliminator::new(&Sets::Single).solve(matrix, rhs, Sweep::Jordan) {
        Ok(Solvability::Consistent(solution)) => solution,
        _ => unreachable!("the system is homogeneous, or its rows are independent"),
    }
}
