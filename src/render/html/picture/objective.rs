//! The objective against the step.

use super::svg::{Figure, Mark, Spot, WIDTH};
use super::{Visit, caption, run_class};
use crate::number::{BigM, Rational, Symbol, Value};
use std::cmp::Ordering;

const HEIGHT: f64 = 200.0;
const LEFT: f64 = 78.0;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 14.0;
const BOTTOM: f64 = HEIGHT - 44.0;
/// The height of a band for the values beyond every number.
const BAND: f64 = 40.0;

/// One line for each run.
pub fn objective(runs: &[&[Visit]]) -> Figure {
    let visits = runs.iter().copied().flatten();
    let scale = Scale::new(visits.map(|visit| &visit.objective));
    let longest = runs.iter().map(|visits| visits.len()).max().unwrap_or(0);
    let steps = StepAxis {
        last: longest.saturating_sub(1),
    };

    let mut figure = Figure::new("objective", "The objective", HEIGHT);
    scale.draw(&mut figure);
    steps.draw(&mut figure);
    for (run, visits) in runs.iter().enumerate() {
        let colour = run_class(run, runs.len());
        let mut spots: Vec<Spot> = Vec::new();
        for (step, visit) in visits.iter().enumerate() {
            spots.push([steps.x(step), scale.y(&visit.objective)]);
        }

        // A run alone gets a line for each step, which can then be shown as the current one.
        if runs.len() > 1 {
            figure.add(Mark::line(&format!("move {colour}"), &spots));
        } else {
            for (step, ends) in (1..).zip(spots.windows(2)) {
                let stalls = visits[step].degenerate;
                let class = if stalls { "move stall" } else { "move" };
                figure.add(Mark::line(class, ends).at_steps(&[step]));
            }
        }

        for (step, visit) in visits.iter().enumerate() {
            let dot = Mark::dot(&format!("stop {colour}"), spots[step], steps.dot_radius());
            let tip = format!("step {step}: {}", brief(&visit.objective));
            figure.add(dot.at_steps(&[step]).tip(tip));
        }
    }
    figure.explain("stall", "degenerate step");
    figure.explain("band", "beyond every number: in order, not to scale");
    figure
}

fn brief(value: &Value) -> String {
    match value.as_rational() {
        Some(number) => caption(number, 10),
        None => value.to_string(),
    }
}

/// The horizontal axis, from step 0 to the last step of the longest run.
struct StepAxis {
    last: usize,
}

impl StepAxis {
    fn x(&self, step: usize) -> f64 {
        LEFT + 10.0 + (RIGHT - LEFT - 20.0) * step as f64 / self.last.max(1) as f64
    }

    fn dot_radius(&self) -> f64 {
        (160.0 / self.last.max(1) as f64).clamp(1.5, 4.5)
    }

    /// Draws the lines of both axes, and numbers as many steps as there is room for.
    fn draw(&self, figure: &mut Figure) {
        let (top, bottom) = (TOP - 8.0, BOTTOM + 10.0);
        let corners = [[LEFT, top], [LEFT, bottom], [RIGHT, bottom]];
        figure.add(Mark::line("axis", &corners));

        let mut strides = [1, 2, 5, 10, 20, 50].into_iter();
        let stride = strides.find(|stride| self.last / stride <= 13);
        for step in (0..=self.last).step_by(stride.unwrap_or(100)) {
            let at = [self.x(step), BOTTOM];
            figure.add(Mark::label("tick", at, [0.0, 26.0], step.to_string()));
        }
        let name = Mark::label("tick end", [LEFT, BOTTOM], [-10.0, 26.0], "step");
        figure.add(name);
    }
}

/// The vertical axis: plain numbers to scale in the middle, and the values with a large symbol
/// ranked in a band on either side. Each list is sorted, with no repeats.
#[derive(Default)]
struct Scale<'a> {
    below: Vec<&'a BigM<Rational>>,
    plain: Vec<&'a Rational>,
    above: Vec<&'a BigM<Rational>>,
}

impl<'a> Scale<'a> {
    fn new(values: impl Iterator<Item = &'a Value>) -> Self {
        let mut scale = Self::default();
        for value in values {
            match reach(value) {
                Ordering::Less => scale.below.push(value.terms()),
                Ordering::Equal => scale.plain.push(value.terms().constant()),
                Ordering::Greater => scale.above.push(value.terms()),
            }
        }
        for band in [&mut scale.below, &mut scale.above] {
            band.sort();
            band.dedup();
        }
        scale.plain.sort();
        scale.plain.dedup();
        scale
    }

    fn y(&self, value: &Value) -> f64 {
        let ranked = |band: &[&BigM<Rational>], floor: f64| {
            let rank = band.partition_point(|other| *other < value.terms());
            floor - BAND * (rank as f64 + 0.5) / band.len() as f64
        };
        match reach(value) {
            Ordering::Less => ranked(&self.below, BOTTOM + 6.0),
            Ordering::Equal => self.plain_y(value.terms().constant()),
            Ordering::Greater => ranked(&self.above, TOP - 6.0 + BAND),
        }
    }

    fn plain_y(&self, number: &Rational) -> f64 {
        let room = |band: &[&BigM<Rational>]| if band.is_empty() { 0.0 } else { BAND + 8.0 };
        let (floor, ceiling) = (BOTTOM - room(&self.below), TOP + room(&self.above));
        let share = match self.plain[..] {
            [least, .., greatest] => ((number - least) / (greatest - least)).to_f64(),
            _ => 0.5,
        };
        floor + share * (ceiling - floor)
    }

    /// Draws the bands, and a level for each number that has room for its label.
    fn draw(&self, figure: &mut Figure) {
        if !self.below.is_empty() {
            draw_band(BOTTOM + 6.0 - BAND / 2.0, "−∞", figure);
        }
        if !self.above.is_empty() {
            draw_band(TOP - 6.0 + BAND / 2.0, "+∞", figure);
        }

        // The greatest goes first, so that both extremes get a label.
        let Some((greatest, rest)) = self.plain.split_last() else {
            return;
        };
        let mut taken: Vec<f64> = Vec::new();
        for number in std::iter::once(greatest).chain(rest) {
            let y = self.plain_y(number);
            if taken.iter().all(|other| (other - y).abs() >= 22.0) {
                taken.push(y);
                figure.add(Mark::line("rule", &[[LEFT, y], [RIGHT, y]]));
                figure.add(value_label(y, caption(number, 4)));
            }
        }
    }
}

fn draw_band(y: f64, label: &str, figure: &mut Figure) {
    let centre = [(LEFT + RIGHT) / 2.0, y];
    figure.add(Mark::plate("band", centre, [RIGHT - LEFT, BAND], 0.0));
    figure.add(value_label(y, label));
}

fn value_label(y: f64, text: impl Into<String>) -> Mark {
    Mark::label("tick end", [LEFT, y], [-8.0, 0.0], text)
}

/// Whether a value is below every number, among them, or above them all.
fn reach(value: &Value) -> Ordering {
    match value.symbol() {
        None | Some(Symbol::Epsilon) => Ordering::Equal,
        Some(_) => value.terms().sign(),
    }
}
