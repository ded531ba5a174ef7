//! The settings of a run.

use super::{FieldKind, Method, Pivot, RatioTest, Rule, SolveError, Ties, UnboundedTest};
use crate::model::Basis;
use crate::number::Rational;
use std::time::Duration;

/// The settings of a run. `None` is the method's own default. A setting that the method cannot
/// honour is refused, not ignored.
///
/// ```
/// use pivotrace::{Method, Options, Rule};
///
/// let mut options = Options::new(Method::Primal);
/// options.rule = Some(Rule::Bland);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub method: Method,
    /// The rational type to compute in.
    pub field: FieldKind,
    /// One of [`Method::rules`].
    pub rule: Option<Rule>,
    /// How the ratio test breaks ties.
    pub ties: Option<Ties>,
    /// The ratio test of [`Method::Dual`].
    pub ratio_test: Option<RatioTest>,
    /// How far [`RatioTest::Harris`] lets a reduced cost take the wrong sign. The default is 10⁻⁷.
    pub harris_tolerance: Option<Rational>,
    /// How many candidate columns Tuniev's rules form their sets from: 8 by default, and at least 1.
    pub set_limit: Option<usize>,
    /// The reading of Kustova's test for unboundedness, as published.
    pub unbounded_test: Option<UnboundedTest>,
    /// The basis to start from.
    pub start: Option<Start>,
    /// Pivots to make first, after which the rule takes over.
    pub pivots: Vec<Pivot>,
    /// Follow the paper to the letter, with no guard. The run may end cycling or refuted.
    pub as_published: bool,
    /// The most steps to take.
    pub max_iterations: Option<u64>,
    /// The longest time to run.
    pub time_limit: Option<Duration>,
}

/// A starting basis.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// The basic variables by name, which must be independent. A slack has its row's name. If each
    /// occurs in one row alone, the rows keep the problem's order; otherwise the first is on top.
    Names(Vec<String>),
    /// A basis of an earlier answer or from a file. Slacks replace any columns that are dependent.
    Basis(Basis),
}

impl Options {
    /// The defaults of a method.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            field: FieldKind::default(),
            rule: None,
            ties: None,
            ratio_test: None,
            harris_tolerance: None,
            set_limit: None,
            unbounded_test: None,
            start: None,
            pivots: Vec::new(),
            as_published: false,
            max_iterations: None,
            time_limit: None,
        }
    }

    /// The rule in force: the one asked for, or the method's default.
    pub(crate) fn rule(&self) -> Rule {
        self.rule
            .or(self.method.rules().first().copied())
            .unwrap_or(Rule::Dantzig)
    }

    pub(crate) fn validate(&self) -> Result<(), SolveError> {
        let method = self.method;
        if let Some(rule) = self
            .rule
            .filter(|rule| method != Method::Auto && !method.rules().contains(rule))
        {
            return Err(SolveError::NoSuchRule { method, rule });
        }
        let auto = method == Method::Auto;
        let tuniev = matches!(
            method,
            Method::Tuniev | Method::TunievInverse | Method::TunievDual | Method::TunievProjection
        );
        let harris = self.ratio_test == Some(RatioTest::Harris);
        let refusals = [
            (auto && self.rule.is_some(), "choice of rule"),
            (auto && self.ties.is_some(), "choice of tie-break"),
            (auto && !self.pivots.is_empty(), "scripted pivots"),
            (auto && self.as_published, "published form"),
            (
                method != Method::Dual && self.ratio_test.is_some(),
                "choice of ratio test",
            ),
            (
                !harris && self.harris_tolerance.is_some(),
                "tolerance outside Harris's ratio test",
            ),
            (
                self.harris_tolerance
                    .as_ref()
                    .is_some_and(Rational::is_negative),
                "use for a negative tolerance",
            ),
            (
                !tuniev && self.set_limit.is_some(),
                "sets of columns to limit",
            ),
            (
                !(method == Method::Kustova && self.as_published) && self.unbounded_test.is_some(),
                "choice of unboundedness test (only `kustova` as published has)",
            ),
        ];
        refusals
            .into_iter()
            .find(|(refused, _)| *refused)
            .map_or(Ok(()), |(_, what)| {
                Err(SolveError::Unsupported { method, what })
            })
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Method::Auto)
    }
}
