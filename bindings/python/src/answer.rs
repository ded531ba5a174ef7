//! An answer, and what can be asked of it.

use crate::error::unsolved;
use crate::number::{self, Exact};
use crate::study::Report;
use crate::work::{Leash, pooled};
use pivotrace::render::AnswerReport;
use pivotrace::render::html::fragment;
use pivotrace::study::conflict::conflict_monitored;
use pivotrace::study::ranges::ranges_monitored;
use pivotrace::{Basis, Infeasibility, Outcome, Place, Problem, Rational, Row, Variable, format};
use pyo3::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub const PLACES: [(&str, Place); 4] = [
    ("basic", Place::Basic),
    ("lower", Place::Lower),
    ("upper", Place::Upper),
    ("zero", Place::Zero),
];

#[pyclass(frozen, module = "pivotrace._native")]
#[derive(Clone)]
pub struct Answer {
    pub problem: Arc<Problem>,
    pub answer: Arc<pivotrace::Answer>,
}

impl Answer {
    fn plain(&self) -> AnswerReport<'_> {
        AnswerReport::new(&self.problem, &self.answer)
    }
}

fn report(report: AnswerReport) -> PyResult<Report> {
    let mut json = Vec::new();
    report.write_json(&mut json)?;
    Ok(Report {
        json: String::from_utf8(json)?,
        text: report.to_text(),
        html: fragment::answer(&report),
    })
}

#[pymethods]
impl Answer {
    fn status(&self) -> String {
        self.answer.status().to_string()
    }

    fn iterations(&self) -> u64 {
        self.answer.iterations
    }

    fn objective(&self) -> Option<Exact> {
        self.answer.optimum().map(|it| Exact(it.objective.clone()))
    }

    /// The certificate's vectors, under their names in JSON.
    fn vectors(&self) -> BTreeMap<&'static str, Vec<Exact>> {
        let vectors: &[_] = match &self.answer.outcome {
            Outcome::Optimal(it) => &[
                ("primal", &it.primal),
                ("dual", &it.dual),
                ("reduced_costs", &it.reduced_costs),
            ],
            Outcome::Unbounded(it) => &[("primal", &it.primal), ("ray", &it.ray)],
            Outcome::Infeasible(Infeasibility::Farkas(it)) => &[("farkas", it)],
            _ => &[],
        };
        vectors
            .iter()
            .map(|(name, vector)| (*name, number::all(vector)))
            .collect()
    }

    /// By row, what its sum at the optimum leaves of its upper bound, if it has one.
    fn slacks(&self, py: Python) -> PyResult<Vec<Option<Exact>>> {
        let Self { problem, answer } = self.clone();
        crate::work::run(py, move |_| {
            let sums = answer.optimum().map(|it| problem.activities(&it.primal));
            let rows = problem.rows().iter().zip(sums.unwrap_or_default());
            let slack =
                |(row, sum): (&Row, Rational)| Some(Exact(row.bounds.upper.as_ref()? - sum));
            Ok(rows.map(slack).collect())
        })
    }

    /// By variable, how far it is at the optimum from its lower bound or its upper, if it has that.
    fn gaps(&self, to_upper: bool) -> Vec<Option<Exact>> {
        let point = self.answer.optimum().map_or(&[][..], |it| &it.primal);
        let gap = |(Variable { bounds, .. }, value): (&Variable, &Rational)| match to_upper {
            true => Some(Exact(bounds.upper.as_ref()? - value)),
            false => Some(Exact(value - bounds.lower.as_ref()?)),
        };
        self.problem
            .variables()
            .iter()
            .zip(point)
            .map(gap)
            .collect()
    }

    /// The place of each variable, and then of each row.
    fn places(&self) -> Option<Vec<&'static str>> {
        let Basis { variables, rows } = self.answer.basis.as_ref()?;
        let name = |place: &Place| Some(PLACES.iter().find(|it| it.1 == *place)?.0);
        variables.iter().chain(rows).map(name).collect()
    }

    fn report(&self, py: Python) -> PyResult<Report> {
        let this = self.clone();
        crate::work::run(py, move |_| report(this.plain().duals(true)))
    }

    fn vipr(&self) -> PyResult<String> {
        format::vipr::write(&self.problem, &self.answer.outcome).map_err(unsolved)
    }

    fn ranges(
        &self,
        py: Python,
        names: BTreeSet<String>,
        time_limit: Option<f64>,
    ) -> PyResult<Report> {
        let this = self.clone();
        Leash::within(time_limit)?.run(py, move |leash| {
            let is_wanted = |name: &str| names.is_empty() || names.contains(name);
            let ranges = pooled(|| {
                ranges_monitored(&this.problem, &this.answer, &is_wanted, &leash.monitor())
            })?;
            report(this.plain().ranges(Some(&ranges.map_err(unsolved)?)))
        })
    }

    fn conflict(&self, py: Python, time_limit: Option<f64>) -> PyResult<Report> {
        let this = self.clone();
        Leash::within(time_limit)?.run(py, move |leash| {
            let conflict = conflict_monitored(&this.problem, &this.answer, &leash.monitor());
            report(this.plain().conflict(Some(&conflict.map_err(unsolved)?)))
        })
    }
}
