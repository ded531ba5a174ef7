//! The page of one run.

use super::blocks;
use super::frame::Frame;
use super::markup::Markup;
use super::page::Page;
use super::picture::{self, Figure, Visit};
use crate::method::Options;
use crate::model::{Answer, Outcome, Problem};
use crate::render::trace::{state, statement};
use crate::render::{AnswerReport, TraceStyle};
use crate::trace::{Detail, Layout, Observer, Step};
use askama::Template;
use std::ops::ControlFlow;

/// The steps after which a page is cut, and the bytes of steps after which it is cut sooner.
const MOST_STEPS: usize = 300;
const MOST_BYTES: usize = 8_000_000;
/// The most cells of a problem's matrix with which dictionaries are shown.
const MOST_CELLS: usize = 10_000;

/// An observer that makes a page of a run, to be stepped through in a browser.
///
/// The page is cut after 300 steps or 8 MB, and says so. The run goes on, and the page has its answer.
#[derive(Debug)]
pub(crate) struct TracePage<'a> {
    problem: &'a Problem,
    options: &'a Options,
    layout: Layout,
    detail: Detail,
    frames: Vec<Markup>,
    bytes: usize,
    visits: Vec<Visit>,
    /// The step whose frame waits for the pivot that follows it.
    latest: Option<Step>,
}

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<main><div class="frames" aria-live="polite">
{% for frame in frames %}{{ frame }}
{% endfor %}</div>
{% for figure in figures %}{{ figure|safe }}
{% endfor %}</main>
{% if let Some(legend) = legend %}<p class="aside">{{ legend }}</p>{% endif %}"#
)]
struct Body {
    frames: Vec<Markup>,
    figures: Vec<Figure>,
    legend: Option<&'static str>,
}

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"{% if let Some(cut) = cut %}<p class="note cut">{{ cut }}</p>{% endif %}<div class="result">{{ result }}</div>"#
)]
struct Ending {
    /// Why the page stops before the run did.
    cut: Option<String>,
    result: Markup,
}

impl<'a> TracePage<'a> {
    /// An empty page for a run of this problem. Of the style, the layout and the detail apply.
    pub fn new(problem: &'a Problem, options: &'a Options, style: &TraceStyle) -> Self {
        let (layout, detail) = (style.layout, style.detail);
        Self {
            problem,
            options,
            layout,
            detail,
            frames: Vec::new(),
            bytes: 0,
            visits: Vec::new(),
            latest: None,
        }
    }

    /// The page, given the answer of the run that it watched.
    pub fn finish(mut self, answer: &Answer) -> String {
        let (problem, shown) = (self.problem, self.frames.len() as u64);
        let is_cut = self.is_full() && shown < answer.iterations;
        let cut = is_cut.then(|| {
            let limit = format!("{MOST_STEPS} steps or {} MB", MOST_BYTES / 1_000_000);
            let rest = "The text and JSON traces have them all. The run ended as follows.";
            format!(
                "The page is cut here, after step {shown} of {}: its limit is {limit}. {rest}",
                answer.iterations
            )
        });
        let result = blocks::spell(&AnswerReport::new(problem, answer).duals(true).blocks());
        let ending = Markup::of(&Ending { cut, result });
        self.frames.push(match &self.latest {
            Some(step) => {
                Markup::of(&Frame::new(problem, step, None, self.layout).ending_with(ending))
            }
            None => ending,
        });
        let truth = match &answer.outcome {
            Outcome::Refuted(refutation) => &refutation.truth,
            outcome => outcome,
        };
        let runs = [self.visits.as_slice()];
        let mut figures: Vec<Figure> = picture::region(problem, &runs, Some(truth))
            .into_iter()
            .collect();
        if !self.visits.is_empty() {
            figures.push(picture::objective(&runs));
            // With no region the graph takes its place at the top, unless it would push the rest out of sight.
            let graph = picture::bases(&self.visits);
            figures.insert(
                if figures.len() == 1 && !graph.is_tall() {
                    0
                } else {
                    figures.len()
                },
                graph,
            );
        }
        let (title, subtitle) = (
            statement::title(problem, self.options.method),
            self.subtitle(answer, is_cut),
        );
        let legend = (self.layout == Layout::Tableau).then(|| state::legend(self.layout));
        let states = self.frames.len();
        Page {
            problem,
            title,
            subtitle,
            states,
            body: Markup::of(&Body {
                frames: self.frames,
                figures,
                legend,
            }),
        }
        .into_html()
    }

    fn subtitle(&self, answer: &Answer, is_cut: bool) -> String {
        let sentences = [
            Some(statement::settings(self.options)),
            is_cut.then(|| {
                format!(
                    "The first {} of {} steps are shown.",
                    self.frames.len() - 1,
                    answer.iterations
                )
            }),
            self.is_large()
                .then(|| format!("Dictionaries of over {MOST_CELLS} entries are left out.")),
        ];
        sentences
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn is_full(&self) -> bool {
        self.frames.len() >= MOST_STEPS || self.bytes >= MOST_BYTES
    }

    fn is_large(&self) -> bool {
        self.problem
            .rows()
            .len()
            .saturating_mul(self.problem.variables().len())
            > MOST_CELLS
    }
}

impl Observer for TracePage<'_> {
    fn detail(&self) -> Detail {
        if self.is_full() || self.is_large() {
            Detail::Path
        } else {
            self.detail
        }
    }

    fn observe(&mut self, step: Step) -> ControlFlow<()> {
        if self.is_full() {
            return ControlFlow::Continue(());
        }
        if let Some(latest) = &self.latest {
            let frame = Markup::of(&Frame::new(self.problem, latest, Some(&step), self.layout));
            self.bytes += frame.len();
            self.frames.push(frame);
        }
        let (state, degenerate, guarded) = (&step.state, step.degenerate, step.guarded);
        let (objective, point, basis) = (
            state.objective.clone(),
            state.point.clone(),
            state.basis.clone(),
        );
        self.visits.push(Visit {
            objective,
            point,
            basis,
            degenerate,
            guarded,
        });
        self.latest = Some(step);
        ControlFlow::Continue(())
    }
}
