//! The way from a problem and its options to a checked answer.

use crate::engine;
use crate::method::{
    self, Conclusion, FieldKind, Flow, Method, Monitor, Options, PivotRule, Progress, Run, Settled,
    SolveError, Stop,
};
use crate::model::{Answer, Infeasibility, Outcome, Problem};
use crate::number::Field;
use crate::trace::Observer;
use std::ops::ControlFlow;

/// Solves a problem, and checks the answer's certificate against it.
///
/// [`Solver`] does the same with an observer, a pivot rule or a cancel hook.
pub fn solve(problem: &Problem, options: &Options) -> Result<Answer, SolveError> {
    Solver::new(problem, options).run()
}

/// A run that is about to be made.
///
/// ```
/// use pivotrace::{Method, Options, Problem, Solver, trace::Recorder};
///
/// let problem = Problem::maximize([("x", 1)]).at_most("cap", [("x", 2)], 3).build()?;
/// let mut recorder = Recorder::default();
/// Solver::new(&problem, &Options::new(Method::Primal)).observer(&mut recorder).run()?;
/// assert_eq!(recorder.steps[1].enter, ["x"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Solver<'a> {
    problem: &'a Problem,
    options: &'a Options,
    observer: Option<&'a mut dyn Observer>,
    rule: Option<&'a mut dyn PivotRule>,
    monitor: Option<Monitor<'a>>,
}

impl<'a> Solver<'a> {
    /// A run of `options.method` on a problem.
    pub fn new(problem: &'a Problem, options: &'a Options) -> Self {
        Self {
            problem,
            options,
            observer: None,
            rule: None,
            monitor: None,
        }
    }

    /// Shows each step to an observer. [`Method::Auto`] has no steps to show, and refuses one.
    pub fn observer(self, observer: &'a mut dyn Observer) -> Self {
        Self {
            observer: Some(observer),
            ..self
        }
    }

    /// Lets a rule of your own choose the pivots, after any scripted ones. [`Method::Auto`] refuses one.
    pub fn pivot_rule(self, rule: &'a mut dyn PivotRule) -> Self {
        Self {
            rule: Some(rule),
            ..self
        }
    }

    /// Calls `monitor` many times a second, from any of the solver's threads. `Break` cancels the
    /// run, which then ends with [`Limit::Cancelled`](crate::Limit::Cancelled).
    pub fn monitor(self, monitor: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self {
            monitor: Some(monitor),
            ..self
        }
    }

    /// Makes the run in the field that the options name.
    pub fn run(self) -> Result<Answer, SolveError> {
        match self.options.field {
            #[cfg(feature = "malachite")]
            FieldKind::Malachite => self.run_in::<malachite::Rational>(),
            #[cfg(not(feature = "malachite"))]
            FieldKind::Malachite => Err(SolveError::NoMalachite),
            FieldKind::Num => self.run_in::<num_rational::BigRational>(),
        }
    }

    /// Makes the run in the field `F`. [`Method::Auto`] uses it for its exact pivots alone.
    pub fn run_in<F: Field>(self) -> Result<Answer, SolveError> {
        let Self {
            problem,
            options,
            observer,
            rule,
            monitor,
        } = self;
        options.validate()?;
        if options.method == Method::Auto && (observer.is_some() || rule.is_some()) {
            return Err(SolveError::Unsupported {
                method: Method::Auto,
                what: "exact steps to show or to steer; choose another method",
            });
        }
        let mut run = Run::new(options, monitor);
        (run.observer, run.rule) = (observer, rule);
        let (outcome, basis) = match settle::<F>(problem, &mut run) {
            Ok(Settled { proven, basis }) => (proven.into_outcome(), basis),
            Err(Stop::Limit(limit)) => (Outcome::Limit(limit), None),
            Err(Stop::Cycle(cycle)) => (Outcome::Cycling(cycle), None),
            Err(Stop::Error(error)) => return Err(error),
        };
        Ok(Answer {
            outcome,
            iterations: run.iterations(),
            basis,
            reason: run.reason.take(),
            phases: run.into_phases(),
        })
    }
}

fn settle<F: Field>(problem: &Problem, run: &mut Run) -> Flow<Settled> {
    let conclusion = match crossed_bounds(problem) {
        Some(crossed) => Conclusion {
            outcome: Outcome::Infeasible(crossed),
            basis: None,
        },
        None if run.options.method == Method::Auto => return engine::solve::<F>(problem, run),
        None => method::run_published::<F>(problem, run)?,
    };
    run.refuse_script(&[])?;
    conclusion.prove(problem, run)
}

fn crossed_bounds(problem: &Problem) -> Option<Infeasibility> {
    let variable = problem
        .variables()
        .iter()
        .position(|variable| variable.bounds.is_crossed());
    let row = || {
        problem
            .rows()
            .iter()
            .position(|row| row.bounds.is_crossed())
    };
    variable
        .map(Infeasibility::CrossedVariable)
        .or_else(|| row().map(Infeasibility::CrossedRow))
}
