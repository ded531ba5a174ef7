//! The part of the plane or of space that a picture shows, and its way onto the canvas.

use super::polytope::{Cuboid, Point};
use super::svg::{Figure, Mark, Spot, WIDTH};
use crate::number::{Rational, ratio};

pub(super) const HEIGHT: f64 = 380.0;
/// The plane's corners on the canvas: bottom left, top right.
const PLOT: [Spot; 2] = [[62.0, HEIGHT - 34.0], [WIDTH - 30.0, 26.0]];
/// A solid's turn and tilt in radians, its centre on the canvas and the length of its sides there.
const VIEW: [f64; 5] = [0.5, 0.36, WIDTH / 2.0, HEIGHT / 2.0 + 9.0, 254.0];

/// Each axis has its own scale, so that a box as lopsided as the Klee–Minty cube's fills the canvas.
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
        let longest = cuboid
            .high
            .iter()
            .zip(&cuboid.low)
            .map(|(high, low)| high - low)
            .max();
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

    /// Takes back the margin on the low side of an axis, all but a little, where nothing can be drawn in it.
    pub fn tighten(&mut self, axis: usize) {
        let least = &self.base[axis] - (&self.cuboid.high[axis] - &self.base[axis]) * ratio(1, 14);
        self.cuboid.low[axis] = least.max(self.cuboid.low[axis].clone());
    }

    pub fn is_solid(&self) -> bool {
        self.base.len() == 3
    }

    /// Where the line from `start` along `direction` first passes a wall that it is heading for.
    pub fn exit(&self, start: &[Rational], direction: &[Rational]) -> Point {
        let time = |axis: usize| {
            let wall = if direction[axis].is_positive() {
                &self.cuboid.high
            } else {
                &self.cuboid.low
            };
            (!direction[axis].is_zero()).then(|| (&wall[axis] - &start[axis]) / &direction[axis])
        };
        let time = (0..start.len()).filter_map(time).min().unwrap_or_default();
        start
            .iter()
            .zip(direction)
            .map(|(value, rate)| value + rate * &time)
            .collect()
    }

    fn side(&self, axis: usize) -> Rational {
        &self.cuboid.high[axis] - &self.cuboid.low[axis]
    }

    /// Each coordinate as a share of the window's side.
    fn shares(&self, point: &[Rational]) -> Vec<f64> {
        (0..point.len())
            .map(|axis| ((&point[axis] - &self.cuboid.low[axis]) / self.side(axis)).to_f64())
            .collect()
    }

    pub fn spot(&self, point: &[Rational]) -> Spot {
        let shares = self.shares(point);
        if !self.is_solid() {
            return [0, 1]
                .map(|axis| PLOT[0][axis] + shares[axis] * (PLOT[1][axis] - PLOT[0][axis]));
        }
        let ([across, up, _], [.., x, y, size]) =
            (turned([0, 1, 2].map(|axis| shares[axis] - 0.5)), VIEW);
        [x + size * across, y - size * up]
    }

    /// A mark made from the spots of these points. In a solid it keeps the points, to be turned with it.
    pub fn mark(&self, points: &[Point], make: impl FnOnce(&[Spot]) -> Mark) -> Mark {
        let mark = make(
            &points
                .iter()
                .map(|point| self.spot(point))
                .collect::<Vec<_>>(),
        );
        let centred = |point: &Point| listed(self.shares(point).iter().map(|share| share - 0.5));
        match self.is_solid() {
            true => mark.with(
                "data-points",
                points.iter().map(centred).collect::<Vec<_>>().join(" "),
            ),
            false => mark,
        }
    }

    /// A solid's face with this outward normal. It has the class `back` while it looks away.
    pub fn face(&self, class: &str, corners: &[Point], normal: &[Rational]) -> Mark {
        let scaled = [0, 1, 2].map(|axis| &normal[axis] * self.side(axis));
        let longest = scaled
            .iter()
            .map(Rational::abs)
            .max()
            .unwrap_or(Rational::ONE);
        let normal = scaled.map(|entry| (entry / &longest).to_f64());
        let class = format!(
            "{class} {}",
            if turned(normal)[2] < 0.0 { "back" } else { "" }
        );
        self.mark(corners, |spots| Mark::polygon(&class, spots))
            .with("data-normal", listed(normal.into_iter()))
    }

    /// Draws the axes, with their ticks and names.
    pub fn draw_axes(&self, names: &[&str], figure: &mut Figure) {
        let solid = self.is_solid();
        figure.view = solid.then(|| listed(VIEW.into_iter()));
        let corner = if solid { &self.base } else { &self.cuboid.low };
        for (axis, name) in names.iter().enumerate() {
            let moved = |from: &Point, value: &Rational| {
                let mut point = from.clone();
                point[axis] = value.clone();
                point
            };
            let (anchor, offset, name_offset) = match (solid, axis) {
                (false, 0) => ("", [0.0, 16.0], [26.0, -12.0]),
                (false, _) => ("end", [-7.0, 0.0], [0.0, -14.0]),
                (true, 0) => ("end", [-9.0, -7.0], [-4.0, 13.0]),
                (true, 1) => ("", [3.0, -12.0], [14.0, 8.0]),
                (true, _) => ("end", [-8.0, 0.0], [0.0, -12.0]),
            };
            let ticks = self.ticks(axis, if solid { 3 } else { 7 });
            for (value, text) in ticks
                .into_iter()
                .filter(|(value, _)| !solid || *value > corner[axis])
            {
                let at = [moved(corner, &value)];
                figure.add(match solid {
                    true => self.mark(&at, |spots| Mark::dot("notch", spots[0], 2.0)),
                    false => Mark::line(
                        "rule",
                        &[
                            self.spot(&at[0]),
                            self.spot(&moved(&self.cuboid.high, &value)),
                        ],
                    ),
                });
                figure.add(self.mark(&at, |spots| {
                    Mark::label(&format!("tick {anchor}"), spots[0], offset, text)
                }));
            }
            let ends = [corner.clone(), moved(corner, &self.cuboid.high[axis])];
            figure.add(self.mark(&ends, |spots| Mark::line("axis", spots)));
            let class = if !solid && axis == 0 {
                "axis-name end"
            } else {
                "axis-name"
            };
            figure.add(self.mark(&ends[1..], |spots| {
                Mark::label(class, spots[0], name_offset, *name)
            }));
        }
    }

    /// About `most` multiples of 1, 2 or 5 times a power of ten, each with its label.
    fn ticks(&self, axis: usize, most: i64) -> Vec<(Rational, String)> {
        let (least, ten) = (self.side(axis) / Rational::from(most), Rational::from(10));
        let mut power = Rational::ONE;
        while power > least {
            power /= &ten;
        }
        while &power * &ten <= least {
            power *= &ten;
        }
        let stride = [1, 2, 5]
            .map(|factor| &power * Rational::from(factor))
            .into_iter()
            .find(|it| *it >= least);
        let stride = stride.unwrap_or(power * ten);
        let nearest: Rational = (&self.cuboid.low[axis] / &stride)
            .to_decimal(0)
            .parse()
            .unwrap_or_default();
        let within =
            |value: &Rational| (&self.cuboid.low[axis]..=&self.cuboid.high[axis]).contains(&value);
        let values: Vec<_> = (0..=most + 1)
            .map(|k| (&nearest + Rational::from(k)) * &stride)
            .filter(within)
            .collect();
        let tells_apart = |digits: &u32| {
            values
                .windows(2)
                .all(|pair| pair[0].to_significant(*digits) != pair[1].to_significant(*digits))
        };
        let digits = (5..12).find(tells_apart).unwrap_or(5);
        values
            .iter()
            .map(|value| {
                (
                    value.clone(),
                    value.to_significant(digits).replace('-', "−"),
                )
            })
            .collect()
    }
}

/// A vector as the viewer has it: across, up, and towards them. The page's script does the same.
fn turned([x, y, z]: [f64; 3]) -> [f64; 3] {
    let ((sin_turn, cos_turn), (sin_tilt, cos_tilt)) = (VIEW[0].sin_cos(), VIEW[1].sin_cos());
    let near = x * cos_turn + y * sin_turn;
    [
        y * cos_turn - x * sin_turn,
        z * cos_tilt - near * sin_tilt,
        near * cos_tilt + z * sin_tilt,
    ]
}

fn listed(numbers: impl Iterator<Item = f64>) -> String {
    numbers
        .map(|number| format!("{number:.4}"))
        .collect::<Vec<_>>()
        .join(",")
}
