//! The part of the plane or of space that a picture shows, and its way onto the canvas.

use super::polytope::{Cuboid, Point};
use super::svg::{Figure, Mark, Spot, WIDTH};
use crate::number::{Rational, ratio};
use std::cmp::Ordering;

pub(super) const HEIGHT: f64 = 380.0;
/// The plane's corners on the canvas: bottom left, top right.
const PLOT: [Spot; 2] = [[62.0, HEIGHT - 34.0], [WIDTH - 30.0, 26.0]];
/// How a solid is first seen: its turn and tilt, in radians.
const TURN: f64 = 0.5;
const TILT: f64 = 0.36;
/// A solid's centre on the canvas, and the length of its sides there.
const CENTRE: Spot = [WIDTH / 2.0, HEIGHT / 2.0 + 9.0];
const SIZE: f64 = 254.0;

/// Each axis has its own scale, so a box as lopsided as the Klee–Minty cube's fills the canvas.
pub(super) struct Window {
    pub cuboid: Cuboid,
    /// The low corner of what is shown, without the margin.
    base: Point,
}

impl Window {
    /// The window around at least one point, with a margin of this share of each side.
    pub fn around(points: &[Point], margin: &Rational) -> Self {
        let mut cuboid = Cuboid::around(points);
        let base = cuboid.low.clone();
        // A side of no length is given that of the longest, or 1.
        let longest = (0..cuboid.dimension()).map(|axis| cuboid.side(axis)).max();
        let fallback = longest
            .filter(Rational::is_positive)
            .unwrap_or(Rational::ONE);
        for (low, high) in cuboid.low.iter_mut().zip(&mut cuboid.high) {
            if low == high {
                *high += &fallback;
            }
            let room = (&*high - &*low) * margin;
            *low -= &room;
            *high += room;
        }
        Self { cuboid, base }
    }

    /// Takes back most of the margin on the low side of an axis, for when nothing is drawn there.
    pub fn tighten(&mut self, axis: usize) {
        let least = &self.base[axis] - (&self.cuboid.high[axis] - &self.base[axis]) * ratio(1, 14);
        self.cuboid.low[axis] = least.max(self.cuboid.low[axis].clone());
    }

    pub fn is_solid(&self) -> bool {
        self.cuboid.dimension() == 3
    }

    /// Where the line from `start` along `direction` first passes a wall that it is heading for.
    pub fn exit(&self, start: &[Rational], direction: &[Rational]) -> Point {
        let mut times = Vec::new();
        for (axis, rate) in direction.iter().enumerate() {
            let wall = match rate.sign() {
                Ordering::Less => &self.cuboid.low[axis],
                Ordering::Equal => continue,
                Ordering::Greater => &self.cuboid.high[axis],
            };
            times.push((wall - &start[axis]) / rate);
        }
        let time = times.into_iter().min().unwrap_or_default();
        let pairs = start.iter().zip(direction);
        pairs.map(|(value, rate)| value + rate * &time).collect()
    }

    /// A coordinate as a share of the window's side, from 0 to 1.
    fn share(&self, point: &[Rational], axis: usize) -> f64 {
        ((&point[axis] - &self.cuboid.low[axis]) / self.cuboid.side(axis)).to_f64()
    }

    /// A point of a solid, with the window as the unit cube about the origin.
    fn centred(&self, point: &[Rational]) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.share(point, axis) - 0.5)
    }

    pub fn spot(&self, point: &[Rational]) -> Spot {
        if self.is_solid() {
            let [across, up, _] = turned(self.centred(point));
            [CENTRE[0] + SIZE * across, CENTRE[1] - SIZE * up]
        } else {
            let [low, high] = PLOT;
            [0, 1].map(|axis| low[axis] + self.share(point, axis) * (high[axis] - low[axis]))
        }
    }

    /// A mark made from the spots of these points. In a solid it keeps the points, to be turned
    /// with it.
    fn mark(&self, points: &[Point], make: impl FnOnce(&[Spot]) -> Mark) -> Mark {
        let spots: Vec<Spot> = points.iter().map(|point| self.spot(point)).collect();
        let mark = make(&spots);
        if !self.is_solid() {
            return mark;
        }
        let triples = points.iter().map(|point| listed(&self.centred(point)));
        mark.with("data-points", triples.collect::<Vec<_>>().join(" "))
    }

    /// A mark made from the spot of one point.
    pub fn mark_at(&self, point: &Point, make: impl FnOnce(Spot) -> Mark) -> Mark {
        self.mark(std::slice::from_ref(point), |spots| make(spots[0]))
    }

    pub fn line(&self, class: &str, points: &[Point]) -> Mark {
        self.mark(points, |spots| Mark::line(class, spots))
    }

    pub fn polygon(&self, class: &str, corners: &[Point]) -> Mark {
        self.mark(corners, |spots| Mark::polygon(class, spots))
    }

    /// Text at an offset on the canvas from a point.
    pub fn label(&self, class: &str, point: &Point, offset: [f64; 2], text: &str) -> Mark {
        self.mark_at(point, |spot| Mark::label(class, spot, offset, text))
    }

    /// A solid's face with this outward normal. It has the class `back` while it looks away.
    pub fn face(&self, class: &str, corners: &[Point], normal: &[Rational]) -> Mark {
        // The normal in the unit cube, made short enough for floats.
        let scaled = [0, 1, 2].map(|axis| &normal[axis] * self.cuboid.side(axis));
        let longest = scaled.iter().map(Rational::abs).max();
        let longest = longest.unwrap_or(Rational::ONE);
        let normal = scaled.map(|entry| (entry / &longest).to_f64());

        let [_, _, towards] = turned(normal);
        let back = if towards < 0.0 { "back" } else { "" };
        self.polygon(&format!("{class} {back}"), corners)
            .with("data-normal", listed(&normal))
    }

    /// Draws the axes, with their ticks and names.
    pub fn draw_axes(&self, names: &[&str], figure: &mut Figure) {
        if self.is_solid() {
            figure.view = Some(listed(&[TURN, TILT, CENTRE[0], CENTRE[1], SIZE]));
        }
        for (axis, name) in names.iter().enumerate() {
            self.draw_axis(axis, name, figure);
        }
    }

    /// In the plane a tick is a rule across the window, and in a solid a notch on the axis.
    fn draw_axis(&self, axis: usize, name: &str, figure: &mut Figure) {
        let solid = self.is_solid();
        let lettering = Lettering::of(solid, axis);
        let origin = if solid { &self.base } else { &self.cuboid.low };

        let mut ticks = self.ticks(axis, if solid { 3 } else { 7 });
        let digits = digits_to_tell_apart(&ticks);
        if solid {
            ticks.retain(|value| *value > origin[axis]);
        }
        for value in &ticks {
            let at = moved(origin, axis, value);
            figure.add(if solid {
                self.mark_at(&at, |spot| Mark::dot("notch", spot, 2.0))
            } else {
                self.line("rule", &[at.clone(), moved(&self.cuboid.high, axis, value)])
            });
            let text = value.to_significant(digits).replace('-', "−");
            figure.add(self.label(lettering.tick_class, &at, lettering.tick_offset, &text));
        }

        let end = moved(origin, axis, &self.cuboid.high[axis]);
        figure.add(self.line("axis", &[origin.clone(), end.clone()]));
        figure.add(self.label(lettering.name_class, &end, lettering.name_offset, name));
    }

    /// The multiples of a round stride that are in the window, of which there are about `most`.
    fn ticks(&self, axis: usize, most: i64) -> Vec<Rational> {
        let (low, high) = (&self.cuboid.low[axis], &self.cuboid.high[axis]);
        let stride = round_up(&(self.cuboid.side(axis) / Rational::from(most)));
        let nearest: Rational = (low / &stride).to_decimal(0).parse().unwrap_or_default();
        (0..=most + 1)
            .map(|count| (&nearest + Rational::from(count)) * &stride)
            .filter(|value| low <= value && value <= high)
            .collect()
    }
}

/// Where the numbers and the name of an axis stand, so that they keep clear of the picture.
struct Lettering {
    tick_class: &'static str,
    tick_offset: [f64; 2],
    name_class: &'static str,
    name_offset: [f64; 2],
}

impl Lettering {
    fn of(solid: bool, axis: usize) -> Self {
        let (tick_class, tick_offset, name_class, name_offset) = match (solid, axis) {
            (false, 0) => ("tick", [0.0, 16.0], "axis-name end", [26.0, -12.0]),
            (false, _) => ("tick end", [-7.0, 0.0], "axis-name", [0.0, -14.0]),
            (true, 0) => ("tick end", [-9.0, -7.0], "axis-name", [-4.0, 13.0]),
            (true, 1) => ("tick", [3.0, -12.0], "axis-name", [14.0, 8.0]),
            (true, _) => ("tick end", [-8.0, 0.0], "axis-name", [0.0, -12.0]),
        };
        Self {
            tick_class,
            tick_offset,
            name_class,
            name_offset,
        }
    }
}

/// A point with one coordinate changed.
fn moved(point: &[Rational], axis: usize, value: &Rational) -> Point {
    let mut point = point.to_vec();
    point[axis] = value.clone();
    point
}

/// The least of 1, 2 or 5 times a power of ten that is at least a positive number.
fn round_up(number: &Rational) -> Rational {
    let ten = Rational::from(10);
    let mut power = Rational::ONE;
    while power > *number {
        power /= &ten;
    }
    while &power * &ten <= *number {
        power *= &ten;
    }
    for factor in [1, 2, 5] {
        let round = &power * Rational::from(factor);
        if round >= *number {
            return round;
        }
    }
    power * ten
}

/// The fewest significant digits, from 5 to 11, with which neighbours differ; 5 if none will do.
fn digits_to_tell_apart(values: &[Rational]) -> u32 {
    for digits in 5..12 {
        let texts: Vec<String> = values.iter().map(|x| x.to_significant(digits)).collect();
        if texts.windows(2).all(|pair| pair[0] != pair[1]) {
            return digits;
        }
    }
    5
}

/// A vector as the viewer has it: across, up, and towards them. The page's script does the same.
fn turned([x, y, z]: [f64; 3]) -> [f64; 3] {
    let (sin_turn, cos_turn) = TURN.sin_cos();
    let (sin_tilt, cos_tilt) = TILT.sin_cos();
    let near = x * cos_turn + y * sin_turn;
    [
        y * cos_turn - x * sin_turn,
        z * cos_tilt - near * sin_tilt,
        near * cos_tilt + z * sin_tilt,
    ]
}

fn listed(numbers: &[f64]) -> String {
    let texts = numbers.iter().map(|number| format!("{number:.4}"));
    texts.collect::<Vec<_>>().join(",")
}
