//! Elimination by directing vectors, from Tuniev's *The directing-vector method in linear
//! programming*.
//!
//! A Gauss pivot clears one column with one element. Tuniev's step takes a *set* of a row's
//! elements, the *directing vector* w, and makes every other row orthogonal to it. One column gives
//! the Gauss pivot back, and all columns give a step of Gram–Schmidt. Rows and columns count
//! from 0.
//!
//! ```
//! use pivotrace::linalg::directing::{Eliminator, Matrix, Sets, Sweep};
//! use pivotrace::Rational;
//!
//! let row = |entries: [i64; 3]| entries.map(Rational::from).to_vec();
//! let a = Matrix::from_rows(3, [row([1, 2, 1]), row([1, 1, 2])])?;
//! let solved = Eliminator::new(&Sets::Full).solve(&a, &[5.into(), 6.into()], Sweep::Jordan)?;
//! // Full sets give the solution of least norm.
//! assert_eq!(solved.solution().map(|solution| &solution.point), Some(&row([1, 1, 2])));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decomposition;
mod inverse;
mod matrix;
mod step;
mod system;

pub use decomposition::Decomposition;
pub use inverse::Inverse;
pub use matrix::Matrix;
pub(crate) use step::primitive;
pub use system::{Inconsistency, Solution, Solvability};

use crate::number::{Field, Rational};

/// The set of columns from which each row takes its directing vector.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sets {
    /// The row's first nonzero column: ordinary elimination.
    Single,
    /// All columns: orthogonalisation.
    Full,
    /// A set for each row, from the top. A row that has become zero makes no use of its set, and
    /// sets that are not needed may be left off the end.
    Given(Vec<Vec<usize>>),
}

/// Which rows a step updates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sweep {
    /// All of them (§2.1).
    Jordan,
    /// Those below the pivot row, with back substitution afterwards (§2.2).
    Gauss,
}

/// Why an elimination cannot be made. The messages count rows and columns from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EliminationError {
    /// A row, or a right-hand side, has the wrong length.
    #[error("expected {expected} numbers, and found {found}")]
    Length {
        /// The length that the matrix calls for.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// There are more sets than rows.
    #[error("there are {sets} sets for {rows} rows")]
    TooManySets {
        /// The number of sets.
        sets: usize,
        /// The number of rows to eliminate with.
        rows: usize,
    },
    /// A set has a column that the matrix lacks.
    #[error(
        "a set names column {}, and the last column of coefficients is {width}",
        column.saturating_add(1)
    )]
    NoSuchColumn {
        /// The column.
        column: usize,
        /// The number of columns of coefficients.
        width: usize,
    },
    /// A row that is not zero has no set.
    #[error("row {} is not zero at its turn, and has no set", row + 1)]
    MissingSet {
        /// The row.
        row: usize,
    },
    /// A row that is not zero is zero on its set.
    #[error(
        "row {} is zero on its set at its turn; the set needs one of the columns {}",
        row + 1,
        from_one(usable)
    )]
    ZeroPiece {
        /// The row.
        row: usize,
        /// The columns in which the row is not zero.
        usable: Vec<usize>,
    },
    /// A right inverse was asked of a matrix with dependent rows.
    #[error("there is no right inverse: row {} is a combination of the rows above it", row + 1)]
    DependentRow {
        /// The first such row.
        row: usize,
    },
}

fn from_one(columns: &[usize]) -> String {
    let numbers = columns.iter().map(|column| (column + 1).to_string());
    numbers.collect::<Vec<_>>().join(",")
}

/// What an [`Eliminator`] shows of its work. A `matrix` has the right-hand sides as its last
/// columns.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a, F = Rational> {
    /// Nothing has been done yet.
    Start {
        /// The matrix to eliminate in.
        matrix: &'a Matrix<F>,
        /// How many of its columns are coefficients.
        unknowns: usize,
    },
    /// A step has been made.
    Pivot {
        /// The pivot row.
        row: usize,
        /// Its set of columns.
        set: &'a [usize],
        /// The directing vector, with an entry for each unknown.
        direction: &'a [F],
        /// The matrix after the step.
        matrix: &'a Matrix<F>,
    },
    /// A row's coefficients have all become zero, and it is passed over.
    ZeroRow {
        /// The row.
        row: usize,
        /// Its right-hand sides. Unless they are zero too, the system is inconsistent.
        rest: &'a [F],
    },
    /// Back substitution has satisfied one more row.
    Substitution {
        /// The row.
        row: usize,
        /// The point, which satisfies this row and those below it.
        point: &'a [F],
    },
}

type EventObserver<'a, F> = &'a mut dyn FnMut(Event<F>);

/// An elimination that is about to be made.
#[must_use]
pub struct Eliminator<'a, F = Rational> {
    sets: &'a Sets,
    observer: Option<EventObserver<'a, F>>,
}

impl<'a, F: Field> Eliminator<'a, F> {
    /// An elimination with these sets.
    pub fn new(sets: &'a Sets) -> Self {
        Self {
            sets,
            observer: None,
        }
    }

    /// Shows each step to an observer as it is made.
    pub fn observer(self, observer: &'a mut dyn FnMut(Event<F>)) -> Self {
        Self {
            observer: Some(observer),
            ..self
        }
    }

    fn show(&mut self, event: Event<F>) {
        if let Some(observer) = &mut self.observer {
            observer(event);
        }
    }

    /// Checks the sets against the matrix, and shows the start.
    fn begin(&mut self, matrix: &Matrix<F>, unknowns: usize) -> Result<(), EliminationError> {
        if let Sets::Given(sets) = self.sets {
            if sets.len() > matrix.height() {
                return Err(EliminationError::TooManySets {
                    sets: sets.len(),
                    rows: matrix.height(),
                });
            }
            if let Some(&column) = sets.iter().flatten().find(|&&column| column >= unknowns) {
                return Err(EliminationError::NoSuchColumn {
                    column,
                    width: unknowns,
                });
            }
        }
        self.show(Event::Start { matrix, unknowns });
        Ok(())
    }

    /// The set of a row, in rising order, on which the row is not zero. `None` for a zero row.
    fn set_of(
        &mut self,
        matrix: &Matrix<F>,
        row: usize,
        unknowns: usize,
    ) -> Result<Option<Vec<usize>>, EliminationError> {
        let (entries, rest) = matrix.row(row).split_at(unknowns);
        let is_usable = |column: &usize| !entries[*column].is_zero();
        let Some(first) = (0..unknowns).find(is_usable) else {
            self.show(Event::ZeroRow { row, rest });
            return Ok(None);
        };

        let mut set = match self.sets {
            Sets::Single => vec![first],
            Sets::Full => (0..unknowns).collect(),
            Sets::Given(sets) => match sets.get(row) {
                Some(set) => set.clone(),
                None => return Err(EliminationError::MissingSet { row }),
            },
        };
        if !set.iter().any(is_usable) {
            let usable = (0..unknowns).filter(is_usable).collect();
            return Err(EliminationError::ZeroPiece { row, usable });
        }
        set.sort_unstable();
        set.dedup();
        Ok(Some(set))
    }
}
