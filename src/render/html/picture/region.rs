//! The feasible region of a problem in two or three variables, and the paths of runs through it or
//! round it.

use super::polytope::{self, Extent, HalfSpace, Point, between, clip};
use super::svg::{Figure, Mark, Spot, beside};
use super::window::{HEIGHT, Window};
use super::{Visit, run_class, spans};
use crate::model::{Bounds, Outcome, Problem};
use crate::number::{Rational, Value, ratio};
use crate::render::html::RUN_COLOURS;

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
    let names: Vec<&str> = problem.variables().iter().map(|x| &*x.name).collect();
    scene.window.draw_axes(&names, &mut figure);
    if scene.window.is_solid() {
        scene.draw_solid(&mut figure);
    } else {
        scene.draw_areas(&mut figure);
        scene.draw_boundaries(&mut figure);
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
    figure.remarks.extend(scene.remark().map(str::to_owned));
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
        let path: Vec<&Visit> = runs.iter().copied().flatten().collect();

        // The horizon is around all that is finite.
        let mut shown = landmarks(&spaces, &extent, dimension);
        shown.extend(path.iter().filter_map(|visit| finite(&visit.point)));
        match outcome {
            Some(Outcome::Optimal(optimum)) => shown.push(optimum.primal.clone()),
            Some(Outcome::Unbounded(unbounded)) => shown.push(unbounded.primal.clone()),
            _ => {}
        }
        let wide = ratio(2, 5);
        let horizon = Window::around(&shown, &wide);

        // The window holds the stand-ins too. An unbounded region needs a wide margin to show that
        // it goes on, unless a stand-in has taken the window out to the horizon already.
        shown.extend(path.iter().map(|visit| stand_in(&visit.point, &horizon)));
        let is_open = !extent.is_bounded && path.iter().all(|visit| is_finite(&visit.point));
        let margin = if is_open { wide } else { ratio(1, 9) };
        let mut window = Window::around(&shown, &margin);
        for (axis, variable) in problem.variables().iter().enumerate() {
            if variable.bounds.lower.is_some() {
                window.tighten(axis);
            }
        }

        Self {
            problem,
            spaces,
            extent,
            horizon,
            window,
            shown,
        }
    }

    fn remark(&self) -> Option<&'static str> {
        if self.extent.is_empty && self.window.is_solid() {
            Some("The region is empty; the planes are the rows' boundaries.")
        } else if self.extent.is_empty {
            Some("The region is empty; each shade is what one row allows.")
        } else if !self.extent.is_bounded {
            Some("The region is unbounded, and goes on past the picture.")
        } else {
            None
        }
    }

    /// The sides of the variables' bounds, with those of one row if it is given.
    fn bounds_and(&self, row: Option<usize>) -> impl Iterator<Item = &HalfSpace> {
        let spaces = self.spaces.iter();
        spaces.filter(move |space| space.row.is_none() || space.row == row)
    }

    fn row_name(&self, space: &HalfSpace) -> &str {
        space.row.map_or("", |row| &self.problem.rows()[row].name)
    }

    /// In the plane, shades the region or, if it is empty, what each row allows.
    fn draw_areas(&self, figure: &mut Figure) {
        let outline = self.window.cuboid.outline(&[0, 1]);
        let mut shade = |class: &str, corners: Vec<Point>| {
            if !corners.is_empty() {
                figure.add(self.window.polygon(class, &corners));
            }
        };
        if self.extent.is_empty {
            for row in 0..self.problem.rows().len() {
                let class = format!("allowed run{}", row % RUN_COLOURS);
                shade(&class, clip(outline.clone(), self.bounds_and(Some(row))));
            }
        } else {
            shade("area", clip(outline, &self.spaces));
        }
    }

    /// In the plane, draws each side's line, its row's name, and the part that is an edge.
    fn draw_boundaries(&self, figure: &mut Figure) {
        let window = &self.window;
        let mut taken: Vec<Spot> = self.shown.iter().map(|point| window.spot(point)).collect();
        for (index, space) in self.spaces.iter().enumerate() {
            let line = window.cuboid.section(space);
            let [from, to] = &line[..] else { continue };
            figure.add(window.line("boundary", &line).tip(self.row_name(space)));

            if self.is_labelled(index) {
                let at = clearest(window.spot(from), window.spot(to), &taken);
                taken.push(at);
                figure.add(Mark::label("row-name", at, [0.0; 2], self.row_name(space)));
            }

            let edge = clip(line, &self.spaces);
            if !edge.is_empty() {
                figure.add(window.polygon("edge", &edge));
            }
        }
    }

    /// Whether a side gets its row's name. An equation's two sides are one line, with one name.
    fn is_labelled(&self, side: usize) -> bool {
        let Some(row) = self.spaces[side].row else {
            return false;
        };
        let rows = self.problem.rows();
        let is_second = side > 0 && self.spaces[side - 1].row == Some(row);
        rows.len() <= MOST_LABELS && !(is_second && rows[row].bounds.is_fixed())
    }

    /// Draws the region's faces, and those where the window cuts it. If it is empty, draws each
    /// row's plane within the variables' bounds.
    fn draw_solid(&self, figure: &mut Figure) {
        let cuboid = &self.window.cuboid;
        let mut draw = |class: &str, space: &HalfSpace, corners: Vec<Point>| {
            if !corners.is_empty() {
                let face = self.window.face(class, &corners, &space.normal);
                figure.add(face.tip(self.row_name(space)));
            }
        };
        if self.extent.is_empty {
            for space in self.spaces.iter().filter(|space| space.row.is_some()) {
                let corners = clip(cuboid.section(space), self.bounds_and(None));
                draw("face", space, corners);
            }
        } else {
            for space in &self.spaces {
                draw("face", space, clip(cuboid.section(space), &self.spaces));
            }
            for wall in &cuboid.walls() {
                draw("face cut", wall, clip(cuboid.section(wall), &self.spaces));
            }
        }
    }

    fn draw_outcome(&self, outcome: Option<&Outcome>, figure: &mut Figure) {
        let window = &self.window;
        match outcome {
            Some(Outcome::Optimal(optimum)) => {
                figure.add(window.mark_at(&optimum.primal, |spot| Mark::dot("best", spot, 12.0)));
            }
            Some(Outcome::Unbounded(unbounded)) => {
                let exit = window.exit(&unbounded.primal, &unbounded.ray);
                figure.add(window.line("ray", &[unbounded.primal.clone(), exit]));
            }
            _ => {}
        }
    }

    /// A run with a `colour` is one of several, and gets no level lines and no step numbers.
    fn draw_path(&self, visits: &[Visit], colour: &str, figure: &mut Figure) {
        let is_alone = colour.is_empty();
        let halts = halts(visits);
        if is_alone && !self.window.is_solid() {
            for line in halts.iter().filter_map(|halt| self.level_line(halt)) {
                figure.add(line);
            }
        }

        for (step, pair) in (1..).zip(visits.windows(2)) {
            let (from, to) = (&pair[0].point, &pair[1].point);
            if from != to {
                figure.add(self.arrow(from, to, colour).at_steps(&[step]));
            }
        }

        let mut numbered: Vec<Spot> = Vec::new();
        for halt in &halts {
            let at = stand_in(halt.point, &self.horizon);
            figure.add(self.stop(halt, &at, colour));
            if !is_alone {
                continue;
            }
            // A number that has no room is shown only while its point is the current one.
            let spot = self.window.spot(&at);
            let class = if halts.len() <= MOST_LABELS && is_clear(spot, &numbered) {
                numbered.push(spot);
                "count start"
            } else {
                "count start crowded"
            };
            let number = self
                .window
                .label(class, &at, [10.0, -13.0], &spans(&halt.steps));
            figure.add(number.at_steps(&halt.steps));
        }
    }

    /// The line on which the objective is what it is at a halt, if there is one in the window.
    fn level_line(&self, halt: &Halt) -> Option<Mark> {
        let point = finite(halt.point)?;
        let costs = self.problem.variables().iter().map(|x| x.cost.clone());
        let line = self.window.cuboid.section(&HalfSpace {
            normal: costs.collect(),
            bound: self.problem.objective_at(&point) - self.problem.constant(),
            row: None,
        });
        (!line.is_empty()).then(|| self.window.line("level", &line).at_steps(&halt.steps))
    }

    /// A move, with a corner half way to carry the arrowhead.
    fn arrow(&self, from: &[Value], to: &[Value], colour: &str) -> Mark {
        let has_ends = is_finite(from) && is_finite(to);
        let endless = if has_ends { "" } else { "endless" };
        let class = format!("move arrow {endless} {colour}");
        let [from, to] = [from, to].map(|point| stand_in(point, &self.horizon));
        let middle = between(&from, &to, &ratio(1, 2));
        self.window.line(&class, &[from, middle, to])
    }

    /// The mark of a halt, drawn at `at`: a square inside the region, and a dot elsewhere.
    fn stop(&self, halt: &Halt, at: &Point, colour: &str) -> Mark {
        let dot = |kind: &str| {
            let class = format!("stop {kind} {colour}");
            self.window.mark_at(at, |spot| Mark::dot(&class, spot, 5.5))
        };
        let mark = if !is_finite(halt.point) {
            dot("far")
        } else if !self.problem.is_feasible(at) {
            dot("outside")
        } else if self.extent.vertices.contains(at) {
            dot("vertex")
        } else {
            let class = format!("stop inner {colour}");
            let square = |spot| Mark::plate(&class, spot, [11.0; 2], 0.0);
            self.window.mark_at(at, square)
        };

        let coordinates: Vec<String> = halt.point.iter().map(Value::to_string).collect();
        let tip = format!("step {}: ({})", spans(&halt.steps), coordinates.join(", "));
        mark.at_steps(&halt.steps).tip(tip)
    }
}

/// The distinct points of a run, in the order of their first visits.
fn halts(visits: &[Visit]) -> Vec<Halt<'_>> {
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
    halts
}

/// Points that the picture must hold for the region, or its absence, to be seen. There is at least
/// one.
fn landmarks(spaces: &[HalfSpace], extent: &Extent, dimension: usize) -> Vec<Point> {
    if extent.is_empty {
        let mut points: Vec<Point> = spaces.iter().flat_map(HalfSpace::intercepts).collect();
        points.push(vec![Rational::ZERO; dimension]);
        return points;
    }
    if !extent.vertices.is_empty() {
        return extent.vertices.clone();
    }

    // The region holds a line. Its part in any orthant has vertices.
    let halves = [Bounds::NONNEGATIVE, Bounds::at_most(0)];
    let mut points = Vec::new();
    for orthant in 0..1usize << dimension {
        let mut part = spaces.to_vec();
        for axis in 0..dimension {
            let half = &halves[orthant >> axis & 1];
            part.extend(HalfSpace::along(axis, dimension, half));
        }
        points.extend(Extent::of(&part, dimension).vertices);
    }
    points
}

/// The spot along a line that is furthest from all that are taken.
fn clearest(from: Spot, to: Spot, taken: &[Spot]) -> Spot {
    let room = |[x, y]: &Spot| {
        let distances = taken.iter().map(|[u, v]| (u - x).hypot(v - y));
        distances.fold(f64::MAX, f64::min)
    };
    (1..10)
        .map(|tenth| beside(from, to, f64::from(tenth) / 10.0, 0.0))
        .max_by(|a, b| room(a).total_cmp(&room(b)))
        .unwrap_or(from)
}

/// Whether a step's number at a spot keeps clear of those at the others.
fn is_clear([x, y]: Spot, others: &[Spot]) -> bool {
    let is_apart = |[u, v]: &Spot| (u - x).abs() > 24.0 || (v - y).abs() > 14.0;
    others.iter().all(is_apart)
}

fn is_finite(point: &[Value]) -> bool {
    point.iter().all(|value| value.as_rational().is_some())
}

fn finite(point: &[Value]) -> Option<Point> {
    point
        .iter()
        .map(|value| value.as_rational().cloned())
        .collect()
}

/// A finite point is itself. For p + M·d it is the point of that line on the horizon.
fn stand_in(point: &[Value], horizon: &Window) -> Point {
    let part = |power: usize| -> Point {
        let coefficients = point.iter().map(|value| value.terms().coefficient(power));
        coefficients.collect()
    };
    match point.iter().map(|value| value.terms().degree()).max() {
        None | Some(0) => part(0),
        Some(degree) => horizon.exit(&part(0), &part(degree)),
    }
}
