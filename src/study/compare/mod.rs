//! Several methods or rules on one problem, side by side.
//!
//! ```
//! use pivotrace::study::{compare::compare, generate::klee_minty};
//! use pivotrace::{Method, Options, Rule};
//!
//! let entrants = [Rule::Dantzig, Rule::Greatest].map(|rule| {
//!     let mut options = Options::new(Method::Primal);
//!     options.rule = Some(rule);
//!     options
//! });
//! let comparison = compare(&klee_minty(3), &entrants);
//! assert_eq!((comparison.entries[0].pivots, comparison.entries[1].pivots), (7, 1));
//! assert_eq!(comparison.parts_at(), Some(1));
//! ```

use crate::method::Attendant;
use crate::model::{Answer, Problem, Status};
use crate::number::{Operations, Selection, Value, count_operations};
use crate::record::{Detail, Exchange, Record};
use crate::{Options, Pivot, Progress, SolveError, Solver};
use std::ops::ControlFlow;

/// The steps of a run that are kept for drawing it.
const KEPT_STEPS: u64 = 300;
/// The most variables whose values are kept with them.
const DRAWN_VARIABLES: usize = 3;

/// The runs of a comparison, in the order asked for.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Comparison {
    /// One for each set of options.
    pub entries: Vec<Entry>,
}

/// One run, and what it cost.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Entry {
    /// What was run.
    pub options: Options,
    /// How it ended, or why the method refused.
    pub answer: Result<Answer, SolveError>,
    /// The steps in which something entered the basis.
    pub pivots: u64,
    /// The pivots that left the phase's objective where it was.
    pub degenerate: u64,
    /// Whether a guard chose any step in place of the rule.
    pub guarded: bool,
    /// The method's own arithmetic, without that of the trace and the certificate.
    pub operations: Operations,
    /// The first step that differs from that of the [`reference`](Comparison::reference) run, or
    /// that only one of the two makes. A run that a limit cut short does not differ by that.
    pub parts_at: Option<u64>,
    /// The start, then the first steps.
    pub(crate) path: Vec<Waypoint>,
}

/// A step, as much of it as a picture needs.
#[derive(Debug, Clone)]
pub(crate) struct Waypoint {
    pub exchange: Exchange,
    pub objective: Value,
    pub degenerate: bool,
    /// Empty for a problem of more variables than can be drawn.
    pub point: Vec<Value>,
}

impl Comparison {
    /// The run that the others' paths are held against: the first that was not refused.
    pub fn reference(&self) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.answer.is_ok())
    }

    /// The first step at which any two paths part.
    pub fn parts_at(&self) -> Option<u64> {
        self.entries.iter().filter_map(|entry| entry.parts_at).min()
    }
}

impl Entry {
    /// The method and its rule, such as `primal, bland`.
    pub(crate) fn label(&self) -> String {
        format!("{}, {}", self.options.method, self.options.rule())
    }

    fn was_cut_short(&self) -> bool {
        self.answer
            .as_ref()
            .is_ok_and(|answer| answer.status() == Status::Limit)
    }
}

/// Makes a run for each set of options, counting its arithmetic.
pub fn compare(problem: &Problem, entrants: &[Options]) -> Comparison {
    compare_monitored(problem, entrants, &|_| ControlFlow::Continue(()))
}

/// Like [`compare`], with a [`Solver::monitor`] for every run.
pub fn compare_monitored(
    problem: &Problem,
    entrants: &[Options],
    monitor: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
) -> Comparison {
    let mut entries = Vec::new();
    let mut reference: Option<Route> = None;
    for options in entrants {
        let mut log = Log::default();
        let solver = Solver::new(problem, options)
            .attendant(&mut log)
            .monitor(monitor);
        let (answer, operations) = count_operations(|| solver.run_selected(Selection::Counting));
        let Log {
            pivots,
            degenerate,
            guarded,
            path,
            steps,
        } = log;
        let mut entry = Entry {
            options: options.clone(),
            answer,
            pivots,
            degenerate,
            guarded,
            operations,
            parts_at: None,
            path,
        };
        if entry.answer.is_ok() {
            let route = Route {
                steps,
                cut_short: entry.was_cut_short(),
            };
            entry.parts_at = reference
                .as_ref()
                .and_then(|reference| reference.parts_from(&route));
            reference.get_or_insert(route);
        }
        entries.push(entry);
    }
    Comparison { entries }
}

/// What entered and left at each step of a run. Methods number their variables in their own ways,
/// so two routes are compared by the names that a reader sees.
struct Route {
    steps: Vec<Pivot>,
    cut_short: bool,
}

impl Route {
    fn parts_from(&self, other: &Self) -> Option<u64> {
        let shared = self
            .steps
            .iter()
            .zip(&other.steps)
            .take_while(|(one, other)| one == other)
            .count();
        let ends_there = |route: &Self| route.steps.len() == shared;
        let both_end = ends_there(self) && ends_there(other);
        let one_is_cut = [self, other]
            .iter()
            .any(|route| ends_there(route) && route.cut_short);
        (!both_end && !one_is_cut).then_some(shared as u64 + 1)
    }
}

#[derive(Default)]
struct Log {
    pivots: u64,
    degenerate: u64,
    guarded: bool,
    path: Vec<Waypoint>,
    steps: Vec<Pivot>,
}

impl Attendant for Log {
    fn detail(&self) -> Option<Detail> {
        Some(Detail::Path)
    }

    fn observe(&mut self, record: Record) -> ControlFlow<()> {
        let Record {
            number,
            decision,
            state,
            ..
        } = record;
        if number > 0 {
            self.steps.push(Pivot::of(&decision.exchange));
        }
        if !decision.exchange.enter.is_empty() {
            self.pivots += 1;
            self.degenerate += u64::from(decision.degenerate);
        }
        self.guarded |= decision.guarded;
        if number <= KEPT_STEPS {
            self.path.push(Waypoint {
                exchange: decision.exchange,
                objective: state.objective,
                degenerate: decision.degenerate,
                point: if state.point.len() <= DRAWN_VARIABLES {
                    state.point
                } else {
                    Vec::new()
                },
            });
        }
        ControlFlow::Continue(())
    }
}
