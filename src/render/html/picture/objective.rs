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
    let mut figure = Figure::new("objective", "The objective", HEIGHT);
    let scale = Scale::new(
        runs.iter()
            .flat_map(|visits| visits.iter().map(|visit| &visit.objective)),
    );
    let last = runs
        .iter()
        .map(|visits| visits.len().saturating_sub(1))
        .max()
        .unwrap_or(0);
    let x = |step: usize| LEFT + 10.0 + (RIGHT - LEFT - 20.0) * step as f64 / last.max(1) as f64;
    scale.draw(&mut figure);
    figure.add(Mark::line(
        "axis",
        &[
            [LEFT, TOP - 8.0],
            [LEFT, BOTTOM + 10.0],
            [RIGHT, BOTTOM + 10.0],
        ],
    ));
    let stride = [1, 2, 5, 10, 20, 50]
        .into_iter()
        .find(|stride| last / stride <= 13)
        .unwrap_or(100);
    for step in (0..=last).step_by(stride) {
        figure.add(Mark::label(
            "tick",
            [x(step), BOTTOM],
            [0.0, 26.0],
            step.to_string(),
        ));
    }
    figure.add(Mark::label(
        "tick end",
        [LEFT, BOTTOM],
        [-10.0, 26.0],
        "step",
    ));
    let radius = (160.0 / last.max(1) as f64).clamp(1.5, 4.5);
    for (run, visits) in runs.iter().enumerate() {
        let colour = run_class(run, runs.len());
        let spots: Vec<Spot> = visits
            .iter()
            .enumerate()
            .map(|(step, it)| [x(step), scale.y(&it.objective)])
            .collect();
        if runs.len() > 1 {
            figure.add(Mark::line(&format!("move {colour}"), &spots));
        } else {
            for (step, pair) in (1..).zip(spots.windows(2)) {
                figure.add(
                    Mark::line(
                        if visits[step].degenerate {
                            "move stall"
                        } else {
                            "move"
                        },
                        pair,
                    )
                    .at_steps(&[step]),
                );
            }
        }
        for (step, visit) in visits.iter().enumerate() {
            let dot = Mark::dot(&format!("stop {colour}"), spots[step], radius).at_steps(&[step]);
            figure.add(dot.tip(format!("step {step}: {}", brief(&visit.objective))));
        }
    }
    figure.explain("stall", "degenerate step");
    figure.explain("band", "beyond every number: in order, not to scale");
    figure
}

fn brief(value: &Value) -> String {
    value
        .as_rational()
        .map_or_else(|| value.to_string(), |number| caption(number, 10))
}

/// Plain numbers to scale in the middle, and the values with a large symbol ranked in a band on either side.
struct Scale<'a> {
    below: Vec<&'a BigM<Rational>>,
    plain: Vec<&'a Rational>,
    above: Vec<&'a BigM<Rational>>,
}

impl<'a> Scale<'a> {
    fn new(values: impl Iterator<Item = &'a Value>) -> Self {
        let mut scale = Self {
            below: Vec::new(),
            plain: Vec::new(),
            above: Vec::new(),
        };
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

    /// Draws the bands, and a level for each value that has room for its label, the extremes first.
    fn draw(&self, figure: &mut Figure) {
        let bands = [
            (&self.below, BOTTOM + 6.0 - BAND / 2.0, "−∞"),
            (&self.above, TOP - 6.0 + BAND / 2.0, "+∞"),
        ];
        for (_, y, label) in bands.into_iter().filter(|(band, ..)| !band.is_empty()) {
            figure.add(Mark::plate(
                "band",
                [(LEFT + RIGHT) / 2.0, y],
                [RIGHT - LEFT, BAND],
                0.0,
            ));
            figure.add(Mark::label("tick end", [LEFT, y], [-8.0, 0.0], label));
        }
        let mut taken: Vec<f64> = Vec::new();
        for number in self.plain.last().into_iter().chain(&self.plain) {
            let y = self.plain_y(number);
            if taken.iter().all(|other| (other - y).abs() >= 22.0) {
                taken.push(y);
                figure.add(Mark::line("rule", &[[LEFT, y], [RIGHT, y]]));
                figure.add(Mark::label(
                    "tick end",
                    [LEFT, y],
                    [-8.0, 0.0],
                    caption(number, 4),
                ));
            }
        }
    }
}

/// Whether a value is below every number, among them, or above them all.
fn reach(value: &Value) -> Ordering {
    match value.symbol() {
        None | Some(Symbol::Epsilon) => Ordering::Equal,
        Some(_) => value.terms().sign(),
    }
}
