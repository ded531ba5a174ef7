//! Exact geometry in two and three dimensions, by clipping polygons with half-spaces.
//!
//! Half-spaces are closed, so a region with no interior survives as a flat polygon, a segment or a
//! point.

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
        let mut spaces = Vec::new();
        for (index, row) in problem.rows().iter().enumerate() {
            let mut normal = vec![Rational::ZERO; dimension];
            for (variable, coefficient) in row.entries() {
                normal[variable] = coefficient.clone();
            }
            spaces.extend(Self::sides(normal, &row.bounds, Some(index)));
        }
        for (axis, variable) in problem.variables().iter().enumerate() {
            spaces.extend(Self::along(axis, dimension, &variable.bounds));
        }
        spaces
    }

    /// The sides of an interval on one axis.
    pub fn along(axis: usize, dimension: usize, bounds: &Bounds) -> Vec<Self> {
        Self::sides(on_axis(axis, dimension, Rational::ONE), bounds, None)
    }

    /// normal · x ≤ upper and −normal · x ≤ −lower, for the bounds that are finite.
    fn sides(normal: Point, bounds: &Bounds, row: Option<usize>) -> Vec<Self> {
        let mut sides = Vec::new();
        if let Some(upper) = &bounds.upper {
            sides.push(Self {
                normal: normal.clone(),
                bound: upper.clone(),
                row,
            });
        }
        if let Some(lower) = &bounds.lower {
            sides.push(Self {
                normal: normal.iter().map(|entry| -entry).collect(),
                bound: -lower,
                row,
            });
        }
        sides
    }

    /// bound − normal · point, which is negative outside.
    fn slack(&self, point: &[Rational]) -> Rational {
        let products = self.normal.iter().zip(point).map(|(a, x)| a * x);
        &self.bound - products.sum::<Rational>()
    }

    /// The points where the boundary meets an axis.
    pub fn intercepts(&self) -> Vec<Point> {
        let mut points = Vec::new();
        for (axis, entry) in self.normal.iter().enumerate() {
            if !entry.is_zero() {
                points.push(on_axis(axis, self.normal.len(), &self.bound / entry));
            }
        }
        points
    }

    /// The part of a convex polygon that is inside: its corners inside, and the points where its
    /// sides cross the boundary.
    fn clip(&self, polygon: &[Point]) -> Vec<Point> {
        let slacks: Vec<Rational> = polygon.iter().map(|point| self.slack(point)).collect();
        let mut kept = Vec::new();
        for here in 0..polygon.len() {
            let next = (here + 1) % polygon.len();
            if !slacks[here].is_negative() {
                kept.push(polygon[here].clone());
            }
            if (&slacks[here] * &slacks[next]).is_negative() {
                let share = &slacks[here] / (&slacks[here] - &slacks[next]);
                kept.push(between(&polygon[here], &polygon[next], &share));
            }
        }

        // A segment's two sides cross the boundary at the same point.
        kept.dedup();
        if kept.len() > 1 && kept.first() == kept.last() {
            kept.pop();
        }
        kept
    }
}

fn on_axis(axis: usize, dimension: usize, value: Rational) -> Point {
    let mut point = vec![Rational::ZERO; dimension];
    point[axis] = value;
    point
}

/// The point `share` of the way from one point to another.
pub(super) fn between(from: &[Rational], to: &[Rational], share: &Rational) -> Point {
    let pairs = from.iter().zip(to);
    pairs.map(|(a, b)| a + share * (b - a)).collect()
}

/// The part of a convex polygon that is inside all of the half-spaces.
pub(super) fn clip<'a>(
    mut polygon: Vec<Point>,
    spaces: impl IntoIterator<Item = &'a HalfSpace>,
) -> Vec<Point> {
    for space in spaces {
        polygon = space.clip(&polygon);
    }
    polygon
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
        let mut low = points[0].clone();
        let mut high = points[0].clone();
        for point in points {
            for (axis, value) in point.iter().enumerate() {
                low[axis] = value.min(&low[axis]).clone();
                high[axis] = value.max(&high[axis]).clone();
            }
        }
        Self { low, high }
    }

    pub fn dimension(&self) -> usize {
        self.low.len()
    }

    /// Its length along an axis.
    pub fn side(&self, axis: usize) -> Rational {
        &self.high[axis] - &self.low[axis]
    }

    pub fn walls(&self) -> Vec<HalfSpace> {
        let mut walls = Vec::new();
        for axis in 0..self.dimension() {
            let interval = Bounds::between(self.low[axis].clone(), self.high[axis].clone());
            walls.extend(HalfSpace::along(axis, self.dimension(), &interval));
        }
        walls
    }

    /// The corners, in order round the box, of its side or edge along these one or two axes.
    pub fn outline(&self, axes: &[usize]) -> Vec<Point> {
        // From the low corner, go up each axis in turn, and then back down the first of two.
        let mut corner = self.low.clone();
        let mut corners = vec![corner.clone()];
        for &axis in axes {
            corner[axis] = self.high[axis].clone();
            corners.push(corner.clone());
        }
        if let &[first, _] = axes {
            corner[first] = self.low[first].clone();
            corners.push(corner);
        }
        corners
    }

    /// The part of a half-space's boundary that is in the box: a segment in the plane, a polygon in
    /// space.
    pub fn section(&self, space: &HalfSpace) -> Vec<Point> {
        let Some(solved) = space.normal.iter().position(|entry| !entry.is_zero()) else {
            return Vec::new();
        };

        // The box's outline across that axis is moved along it onto the boundary.
        let mut others: Vec<usize> = (0..self.dimension()).collect();
        others.remove(solved);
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
        // The region is cut by a box that has every vertex strictly inside. Cleared of its four
        // denominators, a side has entries below 2^(4b), so by Cramer's rule a vertex is below
        // 6·2^(12b).
        let far = Rational::from(2).pow(12 * bits(spaces) as u32 + 3);
        let cuboid = Cuboid {
            low: vec![-&far; dimension],
            high: vec![far.clone(); dimension],
        };

        let mut corners = Vec::new();
        if dimension == 2 {
            corners = clip(cuboid.outline(&[0, 1]), spaces);
        } else {
            for space in spaces.iter().chain(&cuboid.walls()) {
                corners.extend(clip(cuboid.section(space), spaces));
            }
        }
        corners.sort();
        corners.dedup();

        // A corner on the box is no vertex, but shows that the region goes on.
        let count = corners.len();
        corners.retain(|corner| corner.iter().all(|value| value.abs() < far));
        Self {
            is_empty: count == 0,
            is_bounded: corners.len() == count,
            vertices: corners,
        }
    }
}
