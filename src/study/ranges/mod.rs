//! Sensitivity ranges: how far one cost or one right-hand side can move while a basis stays optimal.
//!
//! ```
//! use pivotrace::{Options, Problem, ratio, solve, study::ranges::ranges};
//!
//! let problem = Problem::maximize([("x", 2), ("y", 3)])
//!     .at_most("wood", [("x", 1), ("y", 1)], 4)
//!     .at_most("time", [("x", 1), ("y", 2)], 6)
//!     .build()?;
//! let ranges = ranges(&problem, &solve(&problem, &Options::default())?)?;
//! assert_eq!(ranges.costs[0].lower.as_ref().map(|end| &end.value), Some(&ratio(3, 2)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod vertex;

use crate::model::{Answer, Basis, Bounds, Place, Problem, Status};
use crate::number::Rational;
use crate::{Method, Options, SolveError, solve};
use rayon::prelude::*;
use vertex::{Room, Vertex};

/// The ranges of one optimal basis. Each holds while all other data stay as they are.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ranges {
    /// The basis that stays optimal.
    pub basis: Basis,
    /// Whether the answer came with no basis, so that this one was found by solving again.
    pub recovered: bool,
    /// Whether a basic value is on a bound or a reduced cost is 0. Another optimal basis may then have other ranges.
    pub degenerate: bool,
    /// The range of each variable's cost. Its rate is the variable's value.
    pub costs: Vec<Range>,
    /// The range of each right-hand side, in the order of the rows. A ranged row has two, and a free row none.
    pub rhs: Vec<RhsRange>,
}

/// The closed interval over which one number of the problem may move.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Range {
    /// The number as the problem has it.
    pub current: Rational,
    /// The optimum's change per unit of the number, throughout the interval.
    pub rate: Rational,
    /// The lower end; `None` is infinite.
    pub lower: Option<End>,
    /// The upper end; `None` is infinite.
    pub upper: Option<End>,
}

/// A finite end of a [`Range`].
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct End {
    /// The last value at which the basis is optimal.
    pub value: Rational,
    /// The variable or row that ends the range: beyond it, its reduced cost has the wrong sign or its value is out of bounds.
    pub limited_by: String,
}

/// The range of a row's bound. Its rate is the row's dual value, or 0 for a bound that the row does not rest on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct RhsRange {
    /// An index into [`Problem::rows`].
    pub row: usize,
    /// The bound that moves.
    pub bound: RowBound,
    /// How far it may.
    pub range: Range,
}

/// A right-hand side of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RowBound {
    /// The lower bound.
    Lower,
    /// The upper bound.
    Upper,
    /// Both bounds of an equation, moved together.
    Both,
}

/// Why there are no ranges.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RangesError {
    /// The answer is not an optimum of this problem.
    #[error("sensitivity ranges need an optimal basis, and the status is `{0}`")]
    NotOptimal(Status),
    /// The search for a basis failed.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

/// The ranges of an answer's basis. If it has none, as when a method ends inside the optimal face,
/// the problem is solved again for one.
///
/// The cost is one exact factorisation, and about one solve with it for each row and each basic variable.
pub fn ranges(problem: &Problem, answer: &Answer) -> Result<Ranges, RangesError> {
    let mut status = answer.status();
    if status != Status::Optimal {
        return Err(RangesError::NotOptimal(status));
    }
    let of = |answer: &Answer, recovered: bool| {
        Vertex::optimal(problem, answer.basis.as_ref()?)
            .map(|vertex| ranges_at(problem, &vertex, recovered))
    };
    if let Some(ranges) = of(answer, false) {
        return Ok(ranges);
    }
    for method in [Method::Auto, Method::Dual] {
        let again = solve(problem, &Options::new(method))?;
        status = again.status();
        if let Some(ranges) = of(&again, true) {
            return Ok(ranges);
        }
    }
    Err(RangesError::NotOptimal(status))
}

fn ranges_at(problem: &Problem, vertex: &Vertex, recovered: bool) -> Ranges {
    let n = problem.variables().len();
    let range = |current: &Rational, rate: Rational, room: Room| {
        let end = |(shift, member): (Rational, usize)| End {
            value: current + &shift,
            limited_by: if member < n {
                &problem.variables()[member].name
            } else {
                &problem.rows()[member - n].name
            }
            .clone(),
        };
        Range {
            current: current.clone(),
            rate,
            lower: room.down.map(end),
            upper: room.up.map(end),
        }
    };
    let cost = |j: usize| {
        range(
            &problem.variables()[j].cost,
            vertex.values[j].clone(),
            vertex.cost_room(j),
        )
    };
    let rhs = |(row, bound, current): (usize, RowBound, &Rational)| {
        let rests = match (vertex.places[n + row], bound) {
            (Place::Lower, RowBound::Lower) | (Place::Upper, RowBound::Upper) => true,
            (place, bound) => bound == RowBound::Both && place != Place::Basic,
        };
        let range = if rests {
            range(
                current,
                vertex.reduced_costs[n + row].clone(),
                vertex.rhs_room(row, bound),
            )
        } else {
            // The bound may come as far as the row's value.
            let reach = Some((&vertex.values[n + row] - current, n + row));
            let (down, up) = (reach.clone().filter(|_| bound != RowBound::Lower), reach);
            range(
                current,
                Rational::ZERO,
                Room {
                    down,
                    up: up.filter(|_| bound != RowBound::Upper),
                },
            )
        };
        RhsRange { row, bound, range }
    };
    let sides: Vec<_> = problem
        .rows()
        .iter()
        .enumerate()
        .flat_map(|(row, it)| sides(row, &it.bounds))
        .collect();
    Ranges {
        basis: Basis {
            variables: vertex.places[..n].to_vec(),
            rows: vertex.places[n..].to_vec(),
        },
        recovered,
        degenerate: vertex.is_degenerate(),
        costs: (0..n).into_par_iter().map(cost).collect(),
        rhs: sides.into_par_iter().map(rhs).collect(),
    }
}

fn sides(row: usize, bounds: &Bounds) -> impl Iterator<Item = (usize, RowBound, &Rational)> {
    let sides = if bounds.is_fixed() {
        [(RowBound::Both, &bounds.lower), (RowBound::Both, &None)]
    } else {
        [
            (RowBound::Lower, &bounds.lower),
            (RowBound::Upper, &bounds.upper),
        ]
    };
    sides
        .into_iter()
        .filter_map(move |(bound, value)| Some((row, bound, value.as_ref()?)))
}
