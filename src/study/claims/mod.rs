//! Claims about linear programs, tested on generated cases.
//!
//! [`published`] lists the claims of the papers. A claim of your own is a family of problems and a
//! check of one problem:
//!
//! ```
//! use pivotrace::study::claims::{Claim, Finding, Search, Verdict};
//! use pivotrace::{Method, Options, solve};
//!
//! let claim = Claim::new("few-pivots", "The simplex method takes one pivot at most.", |problem| {
//!     let pivots = solve(problem, &Options::new(Method::Primal)).unwrap().iterations;
//!     Finding::expect(pivots <= 1, || format!("it takes {pivots}"))
//! });
//! let mut search = Search::default();
//! search.budget = Some(50);
//! assert_eq!(claim.test(&search).verdict(), Verdict::Refuted);
//! ```

mod data;
mod elimination;
mod inverses;
mod kustova;
mod operations;
mod runs;
mod search;
mod shrink;
mod sviridenko;
mod tuniev;

pub use search::{Case, Counterexample, Report, Search, Shard, ShardError, Verdict};

use crate::model::Problem;
use crate::number::{Rational, Value};
use crate::trace::{Table, TableRow};
use runs::Lab;
use std::fmt;

/// The claims of Sviridenko's, Kustova's and Tuniev's papers, in that order.
pub fn published() -> Vec<Claim> {
    [sviridenko::claims(), kustova::claims(), tuniev::claims()]
        .into_iter()
        .flatten()
        .collect()
}

/// What one problem says about a claim.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The claim is true of it.
    Holds,
    /// The claim is false of it. The reason is a clause, such as `it takes 5 pivots`.
    Fails(String),
    /// It does not meet the claim's conditions, or is too easy to be a test of it.
    Inapplicable,
    /// It could not be checked, for this cause. That fails the whole search.
    Error(String),
}

impl Finding {
    /// [`Holds`](Self::Holds) if the condition is true, and else [`Fails`](Self::Fails) with the
    /// reason.
    pub fn expect(condition: bool, reason: impl FnOnce() -> String) -> Self {
        if condition {
            Self::Holds
        } else {
            Self::Fails(reason())
        }
    }
}

/// `None` is [`Finding::Inapplicable`], so that a check can state its conditions with `?`.
impl From<Option<Finding>> for Finding {
    fn from(finding: Option<Finding>) -> Self {
        finding.unwrap_or(Self::Inapplicable)
    }
}

type OfProblem<T> = Box<dyn Fn(&Problem) -> T + Send + Sync>;

/// A statement about every problem that meets its conditions, with the means to test it.
#[must_use]
pub struct Claim {
    name: String,
    source: Option<&'static str>,
    statement: String,
    check: OfProblem<Finding>,
    family: Box<dyn Fn(Case) -> Problem + Send + Sync>,
    budget: u64,
    /// The number of cases in a family that has only so many.
    size: Option<u64>,
    /// The options of each `pivotrace trace` that shows a counterexample.
    traces: OfProblem<Vec<String>>,
    measure: Option<fn(&Lab) -> Table>,
}

impl Claim {
    /// A claim, to be tested on 1,000 problems: maximise c·x over Ax ≤ b, x ≥ 0, with up to 6 rows
    /// and 6 variables, small integers, and b ≥ 0. `check` must depend on the problem alone, and
    /// test the claim's conditions itself, because shrinking leaves the family.
    pub fn new(
        name: impl Into<String>,
        statement: impl Into<String>,
        check: impl Fn(&Problem) -> Finding + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            source: None,
            statement: statement.into(),
            check: Box::new(check),
            family: Box::new(data::packing),
            budget: 1_000,
            size: None,
            traces: Box::new(|_| Vec::new()),
            measure: None,
        }
    }

    /// Tests the claim on the problems that `family` makes. It must depend on the case alone.
    pub fn family(self, family: impl Fn(Case) -> Problem + Send + Sync + 'static) -> Self {
        Self {
            family: Box::new(family),
            ..self
        }
    }

    /// The name on the command line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The place in a paper that makes the claim, if it is a published one.
    pub fn source(&self) -> Option<&str> {
        self.source
    }

    /// What exactly is tested.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// Holds the claim against one problem.
    pub fn check(&self, problem: &Problem) -> Finding {
        (self.check)(problem)
    }

    /// A paper's claim, whose check gives `None` for a problem outside its conditions.
    fn of_paper(
        name: &str,
        source: &'static str,
        statement: &str,
        check: impl Fn(&Lab, &Problem) -> Option<Finding> + Send + Sync + 'static,
    ) -> Self {
        Self {
            source: Some(source),
            ..Self::new(name, statement, move |problem| {
                Lab::finding(|lab| check(lab, problem))
            })
        }
    }

    fn budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    fn traced_with(self, options: &'static str) -> Self {
        Self {
            traces: Box::new(move |_| vec![options.to_owned()]),
            ..self
        }
    }

    fn measured_by(self, measure: fn(&Lab) -> Table) -> Self {
        Self {
            measure: Some(measure),
            ..self
        }
    }
}

impl fmt::Debug for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Claim")
            .field("name", &self.name)
            .field("statement", &self.statement)
            .finish_non_exhaustive()
    }
}

/// Figures that go with a claim, each row for one size of problem.
fn measurements(key: &'static str, title: &str, columns: &[&str], rows: Vec<TableRow>) -> Table {
    let columns = columns.iter().map(ToString::to_string).collect();
    Table {
        key,
        title: title.to_owned(),
        columns,
        rows,
    }
}

fn measured(label: String, cells: &[Rational]) -> TableRow {
    TableRow {
        label,
        cells: Value::all(cells),
    }
}

/// `Some` if a claim's condition is met.
fn given(condition: bool) -> Option<()> {
    condition.then_some(())
}

/// Numbers as `(1, 2/3)`.
fn tuple<T: fmt::Display>(values: &[T]) -> String {
    let texts: Vec<String> = values.iter().map(T::to_string).collect();
    format!("({})", texts.join(", "))
}
