//! What every method reports to: the count of steps, the limits, the observer, the steering and the guard.

use super::guard::Guard;
use super::{Choice, Move, Options, PivotRule, SolveError};
use crate::certificate::{self, Proven};
use crate::model::{Basis, Cycle, Limit, Outcome, PhaseTime, Problem};
use crate::number::uncounted;
use crate::trace::{Detail, Observer, Step};
use std::ops::ControlFlow;
use std::time::Instant;

/// The most numbers that a dense method keeps in one matrix: some 250 MB before they grow.
const DENSE_LIMIT: usize = 4_000_000;

/// A method's own verdict, before it is checked.
#[derive(Debug)]
pub(crate) struct Conclusion {
    pub outcome: Outcome,
    pub basis: Option<Basis>,
}

/// An outcome that has passed its check, and its basis if it has one.
pub(crate) struct Settled {
    pub proven: Proven,
    pub basis: Option<Basis>,
}

impl Conclusion {
    pub fn prove(self, problem: &Problem, run: &mut Run) -> Flow<Settled> {
        run.enter("certificate");
        let proven = certificate::prove(problem, self.outcome)
            .map_err(|rejected| SolveError::Unproven(rejected.violation))?;
        Ok(Settled {
            proven,
            basis: self.basis,
        })
    }
}

/// Why a method ends without a verdict.
#[derive(Debug)]
pub(crate) enum Stop {
    Limit(Limit),
    Cycle(Cycle),
    Error(SolveError),
}

impl From<SolveError> for Stop {
    fn from(error: SolveError) -> Self {
        Self::Error(error)
    }
}

pub(crate) type Flow<T> = Result<T, Stop>;

/// How far a run has come, for [`Solver::monitor`](crate::Solver::monitor).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What the solver is doing, in a few words.
    pub phase: &'static str,
    /// The steps taken so far.
    pub iterations: u64,
}

pub(crate) type Monitor<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// The time limit and the cancel hook, in a form that threads can share.
#[derive(Clone, Copy)]
pub(crate) struct Clock<'a> {
    deadline: Option<Instant>,
    monitor: Option<Monitor<'a>>,
    progress: Progress,
}

impl Clock<'_> {
    /// Fails when the time is up or the caller cancels.
    pub fn poll(&self) -> Flow<()> {
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(Stop::Limit(Limit::Time));
        }
        match self.monitor.map(|monitor| monitor(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Stop::Limit(Limit::Cancelled)),
            _ => Ok(()),
        }
    }
}

/// A method calls [`start`](Self::start) once, [`open_phase`](Self::open_phase) whenever its
/// objective changes, and [`pivot`](Self::pivot) or [`step`](Self::step) after each step.
pub(crate) struct Run<'a> {
    pub options: &'a Options,
    pub observer: Option<&'a mut dyn Observer>,
    pub rule: Option<&'a mut dyn PivotRule>,
    pub clock: Clock<'a>,
    /// The sentence for [`Answer::reason`](crate::Answer::reason).
    pub reason: Option<String>,
    scripted: usize,
    /// Whether the step being made was chosen from outside.
    overruled: bool,
    guard: Guard,
    phases: Vec<PhaseTime>,
    phase_began: Instant,
}

impl<'a> Run<'a> {
    pub fn new(options: &'a Options, monitor: Option<Monitor<'a>>) -> Self {
        let now = Instant::now();
        let deadline = options.time_limit.and_then(|limit| now.checked_add(limit));
        let clock = Clock {
            deadline,
            monitor,
            progress: Progress {
                phase: "setup",
                iterations: 0,
            },
        };
        let (guard, phases) = Default::default();
        Self {
            options,
            observer: None,
            rule: None,
            clock,
            reason: None,
            scripted: 0,
            overruled: false,
            guard,
            phases,
            phase_began: now,
        }
    }

    pub fn iterations(&self) -> u64 {
        self.clock.progress.iterations
    }

    /// Whether steps are being built. Work done only for a trace can be skipped if not.
    pub fn is_watched(&self) -> bool {
        self.observer.is_some()
    }

    /// Whether the guard is in charge, so that the method must pivot by Bland's rule.
    pub fn is_guarding(&self) -> bool {
        self.guard.engaged
    }

    /// Refuses a dense matrix that is too large.
    pub fn allow_dense(&self, rows: usize, columns: usize) -> Flow<()> {
        match rows.saturating_mul(columns) {
            cells if cells > DENSE_LIMIT => Err(SolveError::TooLarge {
                method: self.options.method,
                cells,
                limit: DENSE_LIMIT,
            }
            .into()),
            _ => Ok(()),
        }
    }

    /// Books the time from here on to `name`, which also labels the steps that have no phase of their own.
    pub fn enter(&mut self, name: &'static str) {
        let (ended, now) = (self.clock.progress.phase, Instant::now());
        let time = now - std::mem::replace(&mut self.phase_began, now);
        match self.phases.iter_mut().find(|phase| phase.name == ended) {
            Some(phase) => phase.time += time,
            None => self.phases.push(PhaseTime { name: ended, time }),
        }
        self.clock.progress.phase = name;
    }

    pub fn into_phases(mut self) -> Vec<PhaseTime> {
        self.enter("done");
        self.phases
    }

    /// Begins a phase at this basis. The bases of earlier phases no longer count as repeats.
    pub fn open_phase(&mut self, name: &'static str, basis: impl IntoIterator<Item = usize>) {
        self.enter(name);
        self.guard.forget();
        self.guard.visit(basis, self.iterations());
    }

    /// Reports the starting state.
    pub fn start(&mut self, build: impl FnOnce(Detail) -> Step) -> Flow<()> {
        self.show(|detail| Step {
            phase: "start",
            ..build(detail)
        })
    }

    /// Tells why the last state shows that there is no optimum.
    pub fn conclude(&mut self, reason: impl FnOnce() -> String) {
        self.reason = self.is_watched().then(|| uncounted(reason));
    }

    /// Counts a step that nobody is shown, unless a limit forbids it.
    pub fn count(&mut self) -> Flow<()> {
        if self
            .options
            .max_iterations
            .is_some_and(|most| self.iterations() >= most)
        {
            return Err(Stop::Limit(Limit::Iterations));
        }
        self.clock.poll()?;
        self.clock.progress.iterations += 1;
        Ok(())
    }

    /// Reports a step that cannot be part of a cycle.
    pub fn step(&mut self, build: impl FnOnce(Detail) -> Step) -> Flow<()> {
        self.count()?;
        self.overruled = false;
        self.show(build)
    }

    /// Reports a step that leads to `basis`, and `progressed` if it moved the phase's objective.
    /// On a repeated basis the guard takes over, or a run as published stops.
    pub fn pivot(
        &mut self,
        basis: impl IntoIterator<Item = usize>,
        progressed: bool,
        build: impl FnOnce(Detail) -> Step,
    ) -> Flow<()> {
        self.count()?;
        let guarded = self.guard.engaged && !self.overruled;
        self.overruled = false;
        if progressed {
            self.guard.forget();
        }
        let number = self.iterations();
        let repeats = self.guard.visit(basis, number);
        let acts = repeats.is_some() && !self.guard.engaged && !self.is_led_by_hand();
        let stops = acts && self.options.as_published;
        if acts && !stops {
            self.guard.engage(number);
        }
        self.show(|detail| {
            let mut step = Step {
                degenerate: !progressed,
                repeats,
                ..build(detail)
            };
            step.guarded |= guarded;
            step.notes
                .extend(repeats.map(|earlier| repeat_note(earlier, number, acts, stops)));
            step.notes.extend((guarded && progressed).then(|| {
                "The objective has moved, so the guard hands back to the rule.".to_owned()
            }));
            step
        })?;
        match repeats {
            Some(start) if stops => Err(Stop::Cycle(Cycle {
                start,
                length: number - start,
            })),
            _ => Ok(()),
        }
    }

    /// Whether the next pivot may come from outside, so that the method must offer its moves to [`steer`](Self::steer).
    pub fn is_steered(&self) -> bool {
        self.is_led_by_hand() || (self.rule.is_some() && !self.guard.engaged)
    }

    /// The move that the script or the user's rule takes, or `None` to leave it to the method.
    /// A scripted pivot that is not among the moves is an error.
    pub fn steer(&mut self, moves: &[Move]) -> Flow<Option<usize>> {
        let taken = self.steer_routine(moves)?;
        if taken.is_none() {
            self.refuse_script(moves)?;
        }
        Ok(taken)
    }

    /// Like [`steer`](Self::steer), for a routine step that a script may leave out.
    pub fn steer_routine(&mut self, moves: &[Move]) -> Flow<Option<usize>> {
        let taken = if let Some(pivot) = self.options.pivots.get(self.scripted) {
            moves
                .iter()
                .position(|it| it.pivot.reads_as(pivot))
                .inspect(|_| self.scripted += 1)
        } else if self.is_steered() && !moves.is_empty() {
            match self.rule.as_mut().map(|rule| rule.choose(moves)) {
                Some(Choice::Take(index)) if index < moves.len() => Some(index),
                Some(Choice::Stop) => return Err(Stop::Limit(Limit::Cancelled)),
                _ => None,
            }
        } else {
            None
        };
        self.overruled = taken.is_some();
        Ok(taken)
    }

    /// Fails if the script has a pivot left, given that only `valid` ones can be made.
    pub fn refuse_script(&self, valid: &[Move]) -> Result<(), SolveError> {
        self.options
            .pivots
            .get(self.scripted)
            .map_or(Ok(()), |pivot| {
                let valid = valid.iter().map(|it| it.pivot.clone()).collect();
                Err(SolveError::InvalidPivot {
                    step: self.iterations() + 1,
                    pivot: pivot.clone(),
                    valid,
                })
            })
    }

    fn is_led_by_hand(&self) -> bool {
        self.scripted < self.options.pivots.len()
            || self.rule.as_ref().is_some_and(|rule| !rule.is_guarded())
    }

    fn show(&mut self, build: impl FnOnce(Detail) -> Step) -> Flow<()> {
        let Some(observer) = &mut self.observer else {
            return Ok(());
        };
        let mut step = uncounted(|| build(observer.detail()));
        step.number = self.clock.progress.iterations;
        if step.phase.is_empty() {
            step.phase = self.clock.progress.phase;
        }
        if observer.observe(step).is_break() {
            Err(Stop::Limit(Limit::Cancelled))
        } else {
            Ok(())
        }
    }
}

fn repeat_note(earlier: u64, now: u64, acts: bool, stops: bool) -> String {
    let when = if earlier == 0 {
        "at the start".to_owned()
    } else {
        format!("after step {earlier}")
    };
    let sequel = match (acts, stops) {
        (true, true) => " With no guard, the run stops here.",
        (true, false) => " The guard takes over with Bland's rule until the objective moves.",
        (false, _) => "",
    };
    format!(
        "This basis was held {when}: a cycle of {} steps.{sequel}",
        now - earlier
    )
}
