//! Exact geometry in two and three dimensions, by clipping polygons with half-spaces.
//!
//! Half-spaces are closed, so a region with no interior survives as a flat polygon, a segment or a point.

use crate::model::{Bounds, Problem};
use crate::number::Rational;

pub(super) type Point = Vec<Rational>;

/// normal · x ≤ bound.
#[derive(Debug, Clone)]
pub(super) struct HalfSpace {
    pub normal: Point,
    pub bound: Rational,
    /// The index of the row that it comes from, if it does.
    pub row: Option<usize>,
}

impl HalfSpace {
    /// The sides of a problem's rows and of its variables' bounds.
    pub fn all_of(problem: &Problem) -> Vec<Self> {
        let dimension = problem.variables().len();
        let rows = problem.rows().iter().enumerate().flat_map(|(index, row)| {
            let mut normal = vec![Rational::ZERO; dimension];
            row.entries()
                .for_each(|(variable, coefficient)| normal[variable] = coefficient.clone());
            Self::sides(normal, &row.bounds, Some(index))
        });
        let variables = problem.variables().iter().enumerate();
        rows.chain(
            variables.flat_map(|(axis, variable)| Self::along(axis, dimension, &variable.bounds)),
        )
        .collect()
    }

    /// The sides of an interval on one axis.
    pub fn along(axis: usize, dimension: usize, bounds: &Bounds) -> Vec<Self> {
        Self::sides(
            (0..dimension)
                .map(|other| u32::from(other == axis).into())
                .collect(),
            bounds,
            None,
        )
    }

    fn sides(normal: Point, bounds: &Bounds, row: Option<usize>) -> Vec<Self> {
        let opposite = normal.iter().map(|entry| -entry).collect();
        let lower = bounds.lower.as_ref().map(|lower| Self {
            normal: opposite,
            bound: -lower,
            row,
        });
        bounds
            .upper
            .clone()
            .map(|bound| Self { normal, bound, row })
            .into_iter()
            .chain(lower)
            .collect()
    }

    /// Negative outside.
    fn slack(&self, point: &[Rational]) -> Rational {
        &self.bound
            - self
                .normal
                .iter()
                .zip(point)
                .map(|(entry, value)| entry * value)
                .sum::<Rational>()
    }

    /// The points where the boundary meets an axis.
    pub fn intercepts(&self) -> impl Iterator<Item = Point> {
        self.normal
            .iter()
            .enumerate()
            .filter(|(_, entry)| !entry.is_zero())
            .map(|(axis, entry)| {
                let mut point = vec![Rational::ZERO; self.normal.len()];
                point[axis] = &self.bound / entry;
                point
            })
    }

    /// The part of a convex polygon that is inside.
    fn clip(&self, polygon: Vec<Point>) -> Vec<Point> {
        let slacks: Vec<Rational> = polygon.iter().map(|point| self.slack(point)).collect();
        let mut kept = Vec::new();
        for (here, next) in (0..polygon.len()).map(|index| (index, (index + 1) % polygon.len())) {
            kept.extend((!slacks[here].is_negative()).then(|| polygon[here].clone()));
            if (&slacks[here] * &slacks[next]).is_negative() {
                let share = &slacks[here] / (&slacks[here] - &slacks[next]);
                kept.push(
                    polygon[here]
                        .iter()
                        .zip(&polygon[next])
                        .map(|(a, b)| a + &share * (b - a))
                        .collect(),
                );
            }
        }
        kept.dedup();
        if kept.len() > 1 && kept.first() == kept.last() {
            kept.pop();
        }
        kept
    }
}

/// The part of a convex polygon that is inside all of the half-spaces.
pub(super) fn clip<'a>(
    polygon: Vec<Point>,
    spaces: impl IntoIterator<Item = &'a HalfSpace>,
) -> Vec<Point> {
    spaces
        .into_iter()
        .fold(polygon, |polygon, space| space.clip(polygon))
}

/// A box with its sides along the axes.
#[derive(Debug, Clone)]
pub(super) struct Cuboid {
    pub low: Point,
    pub high: Point,
}

impl Cuboid {
    /// The least box around at least one point.
    pub fn around(points: &[Point]) -> Self {
        let along = |axis: usize| points.iter().map(move |point| &point[axis]);
        let axes = 0..points[0].len();
        Self {
            low: axes
                .clone()
                .filter_map(|axis| along(axis).min().cloned())
                .collect(),
            high: axes.filter_map(|axis| along(axis).max().cloned()).collect(),
        }
    }

    pub fn walls(&self) -> Vec<HalfSpace> {
        let interval =
            |axis: usize| Bounds::between(self.low[axis].clone(), self.high[axis].clone());
        (0..self.low.len())
            .flat_map(|axis| HalfSpace::along(axis, self.low.len(), &interval(axis)))
            .collect()
    }

    /// The corners, in order round the box, of its side or edge along these one or two axes.
    pub fn outline(&self, axes: &[usize]) -> Vec<Point> {
        let corner = |raised: &[bool; 2]| {
            let mut point = self.low.clone();
            axes.iter()
                .zip(raised)
                .filter(|(_, up)| **up)
                .for_each(|(&axis, _)| point[axis] = self.high[axis].clone());
            point
        };
        [[false, false], [true, false], [true, true], [false, true]][..2 * axes.len()]
            .iter()
            .map(corner)
            .collect()
    }

    /// The part of a half-space's boundary that is in the box: a segment in the plane, a polygon in space.
    pub fn section(&self, space: &HalfSpace) -> Vec<Point> {
        let Some(solved) = space.normal.iter().position(|entry| !entry.is_zero()) else {
            return Vec::new();
        };
        let others: Vec<usize> = (0..self.low.len()).filter(|&axis| axis != solved).collect();
        let mut polygon = self.outline(&others);
        for point in &mut polygon {
            let shift = space.slack(point) / &space.normal[solved];
            point[solved] += shift;
        }
        clip(polygon, &self.walls())
    }
}

/// The most bits of any number in the half-spaces.
pub(super) fn bits(spaces: &[HalfSpace]) -> u64 {
    spaces
        .iter()
        .flat_map(|space| space.normal.iter().chain([&space.bound]))
        .map(Rational::bits)
        .max()
        .unwrap_or(0)
}

/// The shape of an intersection of half-spaces.
pub(super) struct Extent {
    pub vertices: Vec<Point>,
    pub is_empty: bool,
    pub is_bounded: bool,
}

impl Extent {
    pub fn of(spaces: &[HalfSpace], dimension: usize) -> Self {
        // Cleared of its four denominators, a side has entries below 2^(4b). By Cramer's rule a vertex is below 6·2^(12b).
        let far = Rational::from(2).pow(12 * bits(spaces) as u32 + 3);
        let cuboid = Cuboid {
            low: vec![-&far; dimension],
            high: vec![far.clone(); dimension],
        };
        let walls = cuboid.walls();
        let mut corners: Vec<Point> = match dimension {
            2 => clip(cuboid.outline(&[0, 1]), spaces),
            _ => spaces
                .iter()
                .chain(&walls)
                .flat_map(|space| clip(cuboid.section(space), spaces))
                .collect(),
        };
        corners.sort();
        corners.dedup();
        let count = corners.len();
        corners.retain(|corner| corner.iter().all(|value| value.abs() < far));
        Self {
            is_empty: count == 0,
            is_bounded: corners.len() == count,
            vertices: corners,
        }
    }
}
