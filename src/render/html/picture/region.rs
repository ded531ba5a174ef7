//! The feasible region of a problem in two or three variables, and the paths of runs through it or round it.

use super::polytope::{self, Extent, HalfSpace, Point, clip};
use super::svg::{Figure, Mark, Spot, beside};
use super::window::{HEIGHT, Window};
use super::{Visit, run_class, spans};
use crate::model::{Bounds, Outcome, Problem};
use crate::number::{Rational, Value, ratio};

/// The most rows, and the most bits of a number, with which a region is drawn.
const MOST_ROWS: usize = 100;
const MOST_BITS: u64 = 2048;
/// The most rows, and the most points of a path, that are labelled.
const MOST_LABELS: usize = 16;

/// `None` unless the problem has two or three variables. `outcome` is the answer, if it is known.
pub fn region(problem: &Problem, runs: &[&[Visit]], outcome: Option<&Outcome>) -> Option<Figure> {
    if !(2..=3).contains(&problem.variables().len()) {
        return None;
    }
    let mut figure = Figure::new("region", "The feasible region", HEIGHT);
    let spaces = HalfSpace::all_of(problem);
    if problem.rows().len() > MOST_ROWS || polytope::bits(&spaces) > MOST_BITS {
        figure.height = 1.0;
        figure.remarks.push(format!(
            "It is drawn for up to {MOST_ROWS} rows, with numbers of up to {MOST_BITS} bits."
        ));
        return Some(figure);
    }
    let scene = Scene::new(problem, spaces, runs, outcome);
    let names: Vec<&str> = problem
        .variables()
        .iter()
        .map(|variable| variable.name.as_str())
        .collect();
    scene.window.draw_axes(&names, &mut figure);
    if scene.window.is_solid() {
        scene.draw_solid(&mut figure)
    } else {
        scene.draw_plane(&mut figure)
    }
    scene.draw_outcome(outcome, &mut figure);
    for (run, visits) in runs.iter().enumerate() {
        scene.draw_path(visits, &run_class(run, runs.len()), &mut figure);
    }
    figure.explain("best", "optimum");
    figure.explain("outside", "not feasible");
    figure.explain("inner", "feasible, not a vertex");
    figure.explain("far", "arbitrarily far this way");
    figure.explain("level", "same objective");
    figure.explain("ray", "improves without end");
    let remarks = [
        (
            scene.extent.is_empty && scene.window.is_solid(),
            "The region is empty; the planes are the rows' boundaries.",
        ),
        (
            scene.extent.is_empty && !scene.window.is_solid(),
            "The region is empty; each shade is what one row allows.",
        ),
        (
            !scene.extent.is_bounded,
            "The region is unbounded, and goes on past the picture.",
        ),
    ];
    figure.remarks.extend(
        remarks
            .into_iter()
            .filter(|(holds, _)| *holds)
            .map(|(_, remark)| remark.to_owned()),
    );
    Some(figure)
}

struct Scene<'a> {
    problem: &'a Problem,
    spaces: Vec<HalfSpace>,
    extent: Extent,
    /// A point that depends on a large symbol is drawn where it leaves this window.
    horizon: Window,
    window: Window,
    /// The vertices and the points of the paths, which labels keep away from.
    shown: Vec<Point>,
}

/// The steps that end on one point.
struct Halt<'a> {
    point: &'a [Value],
    steps: Vec<usize>,
}

impl<'a> Scene<'a> {
    fn new(
        problem: &'a Problem,
        spaces: Vec<HalfSpace>,
        runs: &[&[Visit]],
        outcome: Option<&Outcome>,
    ) -> Self {
        let dimension = problem.variables().len();
        let extent = Extent::of(&spaces, dimension);
        let points = || {
            runs.iter()
                .flat_map(|visits| visits.iter().map(|visit| &visit.point))
        };
        let mut shown = landmarks(&spaces, &extent, dimension);
        shown.extend(points().filter_map(|point| finite(point)));
        shown.extend(match outcome {
            Some(Outcome::Optimal(optimum)) => Some(optimum.primal.clone()),
            Some(Outcome::Unbounded(unbounded)) => Some(unbounded.primal.clone()),
            _ => None,
        });
        let horizon = Window::around(&shown, &ratio(2, 5));
        shown.extend(points().map(|point| stand_in(point, &horizon)));
        let is_open = !extent.is_bounded && points().all(|point| finite(point).is_some());
        let mut window = Window::around(&shown, &if is_open { ratio(2, 5) } else { ratio(1, 9) });
        let floored = problem
            .variables()
            .iter()
            .enumerate()
            .filter(|(_, variable)| variable.bounds.lower.is_some());
        floored.for_each(|(axis, _)| window.tighten(axis));
        Self {
            problem,
            spaces,
            extent,
            horizon,
            window,
            shown,
        }
    }

    fn draw_plane(&self, figure: &mut Figure) {
        let (window, cuboid) = (&self.window, &self.window.cuboid);
        let mut shade = |class: &str, corners: Vec<Point>| {
            if !corners.is_empty() {
                figure.add(window.mark(&corners, |spots| Mark::polygon(class, spots)));
            }
        };
        shade("area", clip(cuboid.outline(&[0, 1]), &self.spaces));
        for row in (0..self.problem.rows().len()).filter(|_| self.extent.is_empty) {
            let own = self
                .spaces
                .iter()
                .filter(|space| space.row.is_none_or(|other| other == row));
            shade(
                &format!("allowed run{}", row % crate::render::html::RUN_COLOURS),
                clip(cuboid.outline(&[0, 1]), own),
            );
        }
        let mut taken: Vec<Spot> = self.shown.iter().map(|point| window.spot(point)).collect();
        for (index, space) in self.spaces.iter().enumerate() {
            let line = cuboid.section(space);
            let [from, to] = &line[..] else { continue };
            figure.add(
                window
                    .mark(&line, |spots| Mark::line("boundary", spots))
                    .tip(self.row_name(space)),
            );
            // The two sides of an equation are one line.
            let is_equation = space
                .row
                .is_some_and(|row| self.problem.rows()[row].bounds.is_fixed());
            let is_repeat = is_equation
                && self.spaces[..index]
                    .last()
                    .is_some_and(|other| other.row == space.row);
            if space.row.is_some() && !is_repeat && self.problem.rows().len() <= MOST_LABELS {
                let at = clearest(window.spot(from), window.spot(to), &taken);
                taken.push(at);
                figure.add(Mark::label("row-name", at, [0.0; 2], self.row_name(space)));
            }
            let edge = clip(line, &self.spaces);
            if !edge.is_empty() {
                figure.add(window.mark(&edge, |spots| Mark::polygon("edge", spots)));
            }
        }
    }

    fn draw_solid(&self, figure: &mut Figure) {
        let (cuboid, walls) = (&self.window.cuboid, self.window.cuboid.walls());
        let sides = self
            .spaces
            .iter()
            .map(|space| (space, "face"))
            .chain(walls.iter().map(|wall| (wall, "face cut")));
        for (space, class) in sides {
            let limits = self
                .spaces
                .iter()
                .filter(|other| !self.extent.is_empty || other.row.is_none());
            let corners = clip(cuboid.section(space), limits);
            if !corners.is_empty() && (!self.extent.is_empty || space.row.is_some()) {
                figure.add(
                    self.window
                        .face(class, &corners, &space.normal)
                        .tip(self.row_name(space)),
                );
            }
        }
    }

    fn row_name(&self, space: &HalfSpace) -> &str {
        space.row.map_or("", |row| &self.problem.rows()[row].name)
    }

    fn draw_outcome(&self, outcome: Option<&Outcome>, figure: &mut Figure) {
        match outcome {
            Some(Outcome::Optimal(optimum)) => {
                let at = std::slice::from_ref(&optimum.primal);
                figure.add(
                    self.window
                        .mark(at, |spots| Mark::dot("best", spots[0], 12.0)),
                );
            }
            Some(Outcome::Unbounded(unbounded)) => {
                let ends = [
                    unbounded.primal.clone(),
                    self.window.exit(&unbounded.primal, &unbounded.ray),
                ];
                figure.add(self.window.mark(&ends, |spots| Mark::line("ray", spots)));
            }
            _ => {}
        }
    }

    /// A run with a `colour` is one of several, and is not tied to the current step.
    fn draw_path(&self, visits: &[Visit], colour: &str, figure: &mut Figure) {
        let window = &self.window;
        let mut halts: Vec<Halt> = Vec::new();
        for (step, visit) in visits.iter().enumerate() {
            match halts.iter_mut().find(|halt| halt.point == visit.point) {
                Some(halt) => halt.steps.push(step),
                None => halts.push(Halt {
                    point: &visit.point,
                    steps: vec![step],
                }),
            }
        }
        for halt in halts
            .iter()
            .filter(|_| colour.is_empty() && !window.is_solid())
        {
            let Some(point) = finite(halt.point) else {
                continue;
            };
            let normal = self
                .problem
                .variables()
                .iter()
                .map(|variable| variable.cost.clone())
                .collect();
            let bound = self.problem.objective_at(&point) - self.problem.constant();
            let line = window.cuboid.section(&HalfSpace {
                normal,
                bound,
                row: None,
            });
            if !line.is_empty() {
                figure.add(
                    window
                        .mark(&line, |spots| Mark::line("level", spots))
                        .at_steps(&halt.steps),
                );
            }
        }
        for (step, pair) in (1..)
            .zip(visits.windows(2))
            .filter(|(_, pair)| pair[0].point != pair[1].point)
        {
            let [from, to] = [0, 1].map(|end| stand_in(&pair[end].point, &self.horizon));
            let middle = from
                .iter()
                .zip(&to)
                .map(|(a, b)| (a + b) * ratio(1, 2))
                .collect();
            let endless = if pair.iter().any(|visit| finite(&visit.point).is_none()) {
                "endless"
            } else {
                ""
            };
            let class = format!("move arrow {endless} {colour}");
            figure.add(
                window
                    .mark(&[from, middle, to], |spots| Mark::line(&class, spots))
                    .at_steps(&[step]),
            );
        }
        let mut labelled: Vec<Spot> = Vec::new();
        for halt in &halts {
            let (at, steps) = ([stand_in(halt.point, &self.horizon)], spans(&halt.steps));
            let kind = match finite(halt.point) {
                None => "far",
                Some(point) if !self.problem.is_feasible(&point) => "outside",
                Some(point) if !self.extent.vertices.contains(&point) => "inner",
                Some(_) => "vertex",
            };
            let class = format!("stop {kind} {colour}");
            let mark = window.mark(&at, |spots| match kind {
                "inner" => Mark::plate(&class, spots[0], [11.0; 2], 0.0),
                _ => Mark::dot(&class, spots[0], 5.5),
            });
            let coordinates: Vec<String> = halt.point.iter().map(Value::to_string).collect();
            figure.add(
                mark.at_steps(&halt.steps)
                    .tip(format!("step {steps}: ({})", coordinates.join(", "))),
            );
            if colour.is_empty() {
                // A number that has no room is shown only while its point is the current one.
                let [x, y] = window.spot(&at[0]);
                let fits = halts.len() <= MOST_LABELS
                    && labelled
                        .iter()
                        .all(|[u, v]| (u - x).abs() > 24.0 || (v - y).abs() > 14.0);
                labelled.extend(fits.then_some([x, y]));
                let class = if fits {
                    "count start"
                } else {
                    "count start crowded"
                };
                let label = window.mark(&at, |spots| {
                    Mark::label(class, spots[0], [10.0, -13.0], steps)
                });
                figure.add(label.at_steps(&halt.steps));
            }
        }
    }
}

/// Points that the picture must hold for the region, or its absence, to be seen. There is at least one.
fn landmarks(spaces: &[HalfSpace], extent: &Extent, dimension: usize) -> Vec<Point> {
    let mut points = extent.vertices.clone();
    if points.is_empty() && !extent.is_empty {
        // The region holds a line. Its part in any orthant has vertices.
        for signs in 0..1 << dimension {
            let half = |axis: usize| {
                if signs >> axis & 1 == 1 {
                    Bounds::at_most(0)
                } else {
                    Bounds::NONNEGATIVE
                }
            };
            let orthant =
                (0..dimension).flat_map(|axis| HalfSpace::along(axis, dimension, &half(axis)));
            points.extend(
                Extent::of(
                    &spaces.iter().cloned().chain(orthant).collect::<Vec<_>>(),
                    dimension,
                )
                .vertices,
            );
        }
    }
    if extent.is_empty {
        points.extend(
            spaces
                .iter()
                .flat_map(HalfSpace::intercepts)
                .chain([vec![Rational::ZERO; dimension]]),
        );
    }
    points
}

/// The spot along a line that is furthest from all that are taken.
fn clearest(from: Spot, to: Spot, taken: &[Spot]) -> Spot {
    let room = |[x, y]: &Spot| {
        taken
            .iter()
            .map(|[u, v]| (u - x).hypot(v - y))
            .fold(f64::MAX, f64::min)
    };
    let spots = (1..10).map(|tenth| beside(from, to, f64::from(tenth) / 10.0, 0.0));
    spots
        .max_by(|a, b| room(a).total_cmp(&room(b)))
        .unwrap_or(from)
}

fn finite(point: &[Value]) -> Option<Point> {
    point
        .iter()
        .map(|value| value.as_rational().cloned())
        .collect()
}

/// A finite point is itself. For p + M·d it is the point of that line on the horizon.
fn stand_in(point: &[Value], horizon: &Window) -> Point {
    let degree = point
        .iter()
        .map(|value| value.terms().degree())
        .max()
        .unwrap_or(0);
    let part = |power: usize| {
        point
            .iter()
            .map(|value| value.terms().coefficient(power))
            .collect::<Point>()
    };
    if degree == 0 {
        part(0)
    } else {
        horizon.exit(&part(0), &part(degree))
    }
}
