//! Coordinates on the optimal set's affine hull.

use super::OptimaError;
use super::face::{member_bounds, member_values};
use crate::Problem;
use crate::linalg::{eliminate, sparse};
use crate::model::Columns;
use crate::number::Rational;

/// The most numbers in a chart's directions.
const CELL_LIMIT: usize = 16_000_000;

/// A point and a basis of directions. Each is a vector of *entries*: the variables, then the slack
/// of each bound that varies over the hull. The optimal set is where no slack is negative.
#[derive(Clone)]
pub(super) struct Chart {
    /// The number of variables.
    pub width: usize,
    pub point: Vec<Rational>,
    pub directions: Vec<Vec<Rational>>,
}

impl Chart {
    pub fn of_point(point: &[Rational]) -> Self {
        Self {
            width: point.len(),
            point: point.to_vec(),
            directions: Vec::new(),
        }
    }

    /// The hull through `point` in which the pinned members do not move.
    pub fn of_face(
        problem: &Problem,
        point: &[Rational],
        pinned: &[bool],
    ) -> Result<Self, OptimaError> {
        let (width, columns) = (point.len(), Columns::new(problem));
        let loose: Vec<usize> = (0..width).filter(|&variable| !pinned[variable]).collect();
        let cells = loose.len().saturating_mul(pinned.len());
        if cells > CELL_LIMIT {
            return Err(OptimaError::TooLarge {
                cells,
                limit: CELL_LIMIT,
            });
        }
        let axis = |variable: usize| {
            let mut rates = vec![Rational::ZERO; pinned.len()];
            rates[variable] = Rational::ONE;
            columns
                .of(variable)
                .for_each(|(row, entry)| rates[width + row] = entry.clone());
            rates
        };
        let mut chart = Self {
            width,
            point: member_values(problem, point),
            directions: loose.into_iter().map(axis).collect(),
        };
        for row in (width..pinned.len()).filter(|&row| pinned[row]) {
            if let Some(column) = chart.sparsest(row, 0..chart.directions.len()) {
                chart.pivot(column, row);
                chart.directions.remove(column);
            }
        }

        // Each slack is sign · (member − bound).
        let varies = |member: usize| {
            chart
                .directions
                .iter()
                .any(|direction| !direction[member].is_zero())
        };
        let mut slacks = Vec::new();
        for (member, bounds) in member_bounds(problem)
            .enumerate()
            .filter(|(member, _)| varies(*member))
        {
            slacks.extend(
                bounds
                    .lower
                    .iter()
                    .map(|bound| (member, Rational::ONE, bound)),
            );
            slacks.extend(
                bounds
                    .upper
                    .iter()
                    .map(|bound| (member, -Rational::ONE, bound)),
            );
        }
        let values = slacks
            .iter()
            .map(|(member, sign, bound)| sign * &(&chart.point[*member] - *bound));
        let with_slacks = |members: &Vec<Rational>| {
            members[..width]
                .iter()
                .cloned()
                .chain(
                    slacks
                        .iter()
                        .map(|(member, sign, _)| sign * &members[*member]),
                )
                .collect()
        };
        Ok(Self {
            width,
            point: point.iter().cloned().chain(values).collect(),
            directions: chart.directions.iter().map(with_slacks).collect(),
        })
    }

    /// The entries that are slacks.
    pub fn slacks(&self) -> std::ops::Range<usize> {
        self.width..self.point.len()
    }

    /// Of these directions, the one with the fewest nonzeros that moves an entry.
    pub fn sparsest(&self, entry: usize, among: impl Iterator<Item = usize>) -> Option<usize> {
        let moving = among.filter(|&column| !self.directions[column][entry].is_zero());
        moving.min_by_key(|&column| {
            self.directions[column]
                .iter()
                .filter(|rate| !rate.is_zero())
                .count()
        })
    }

    /// Makes an entry a coordinate: the direction `column` moves it by 1, and the others leave it alone.
    pub fn pivot(&mut self, column: usize, entry: usize) {
        let scale = self.directions[column][entry].recip();
        self.directions[column]
            .iter_mut()
            .filter(|rate| !rate.is_zero())
            .for_each(|rate| *rate = &*rate * &scale);
        let own = sparse(&self.directions[column]);
        for (_, other) in self
            .directions
            .iter_mut()
            .enumerate()
            .filter(|(other, _)| *other != column)
        {
            let factor = other[entry].clone();
            eliminate(other, &factor, &own);
        }
    }

    /// Moves the point along a direction until an entry is 0, and makes that entry the direction's coordinate.
    pub fn advance(&mut self, column: usize, entry: usize) {
        self.pivot(column, entry);
        let distance = self.point[entry].clone();
        eliminate(
            &mut self.point,
            &distance,
            &sparse(&self.directions[column]),
        );
    }
}
