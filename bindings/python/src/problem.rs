//! A problem: built, read, generated and written.

use crate::error::{bad_value, unread, warn};
use crate::number::Exact;
use crate::work;
use pivotrace::format::{
    self, DecimalMark, Dialect, Encoding, Format, ReadError, ReadOptions, Reading,
};
use pivotrace::render::html::fragment;
use pivotrace::study::generate::Request;
use pivotrace::{Bounds, Row, Sense, Term, Variable, certificate};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

#[pyclass(frozen, eq, module = "pivotrace._native")]
#[derive(Clone, PartialEq)]
pub struct Problem(pub Arc<pivotrace::Problem>);

/// The package's `Parts`, `Column` and `Row`, which come as objects and go as dictionaries.
#[derive(FromPyObject)]
struct Parts {
    maximizes: bool,
    constant: Exact,
    columns: Vec<GivenColumn>,
    rows: Vec<GivenRow>,
    name: String,
    objective_name: String,
}

#[derive(FromPyObject, IntoPyObject)]
struct GivenColumn {
    name: String,
    cost: Exact,
    lower: Option<Exact>,
    upper: Option<Exact>,
}

#[derive(FromPyObject, IntoPyObject)]
struct GivenRow {
    name: String,
    terms: Vec<(usize, Exact)>,
    lower: Option<Exact>,
    upper: Option<Exact>,
}

pub fn bounds(lower: Option<Exact>, upper: Option<Exact>) -> Bounds {
    Bounds {
        lower: lower.map(|it| it.0),
        upper: upper.map(|it| it.0),
    }
}

impl From<pivotrace::Problem> for Problem {
    fn from(problem: pivotrace::Problem) -> Self {
        Self(Arc::new(problem))
    }
}

#[pymethods]
impl Problem {
    #[new]
    fn new(parts: Parts) -> PyResult<Self> {
        let variable =
            |it: GivenColumn| Variable::new(it.name, it.cost.0, bounds(it.lower, it.upper));
        let term = |(variable, Exact(coefficient))| Term {
            variable,
            coefficient,
        };
        let row = |it: GivenRow| {
            Row::new(
                it.name,
                it.terms.into_iter().map(term).collect(),
                bounds(it.lower, it.upper),
            )
        };
        let sense = if parts.maximizes {
            Sense::Maximize
        } else {
            Sense::Minimize
        };
        let problem = pivotrace::Problem::new(
            sense,
            parts.columns.into_iter().map(variable).collect(),
            parts.rows.into_iter().map(row).collect(),
        );
        let problem = problem.map_err(bad_value)?.with_constant(parts.constant.0);
        Ok(problem
            .with_name(parts.name)
            .with_objective_name(parts.objective_name)
            .into())
    }

    fn maximizes(&self) -> bool {
        self.0.sense() == Sense::Maximize
    }

    fn constant(&self) -> Exact {
        Exact(self.0.constant().clone())
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn objective_name(&self) -> &str {
        self.0.objective_name()
    }

    fn variable_names(&self) -> Vec<&str> {
        self.0
            .variables()
            .iter()
            .map(|it| it.name.as_str())
            .collect()
    }

    fn row_names(&self) -> Vec<&str> {
        self.0.rows().iter().map(|it| it.name.as_str()).collect()
    }

    fn columns(&self) -> Vec<GivenColumn> {
        let column = |Variable {
                          name, cost, bounds, ..
                      }| GivenColumn {
            name,
            cost: Exact(cost),
            lower: bounds.lower.map(Exact),
            upper: bounds.upper.map(Exact),
        };
        self.0.variables().iter().cloned().map(column).collect()
    }

    fn rows(&self) -> Vec<GivenRow> {
        let row = |Row {
                       name,
                       terms,
                       bounds,
                       ..
                   }| GivenRow {
            name,
            terms: terms
                .into_iter()
                .map(|it| (it.variable, Exact(it.coefficient)))
                .collect(),
            lower: bounds.lower.map(Exact),
            upper: bounds.upper.map(Exact),
        };
        self.0.rows().iter().cloned().map(row).collect()
    }

    fn dual(&self) -> Self {
        self.0.dual().into()
    }

    /// Each row's sum at a point.
    fn activities(&self, py: Python, point: Vec<Exact>) -> PyResult<Vec<Exact>> {
        let problem = self.0.clone();
        if point.len() != problem.variables().len() {
            return Err(bad_value("a point needs one value for each variable"));
        }
        work::run(py, move |_| {
            let point: Vec<_> = point.into_iter().map(|it| it.0).collect();
            Ok(problem.activities(&point).into_iter().map(Exact).collect())
        })
    }

    fn html(&self) -> String {
        fragment::problem(&self.0)
    }

    /// The text in the format of this name, or else in that of a path's extension.
    fn write(
        &self,
        py: Python,
        format: Option<&str>,
        path: PathBuf,
        literal: bool,
        quiet: bool,
    ) -> PyResult<String> {
        let format = format
            .map(format_named)
            .transpose()?
            .or(Format::of_path(&path));
        let format = format.ok_or_else(|| {
            bad_value(format_args!(
                "the extension of {} names no format",
                path.display()
            ))
        })?;
        let (problem, dialect) = (
            self.0.clone(),
            if literal {
                Dialect::Literal
            } else {
                Dialect::Portable
            },
        );
        let writing = work::run(py, move |_| {
            format::write(&problem, format, dialect).map_err(bad_value)
        })?;
        warn(py, writing.changes.iter().filter(|_| !quiet))?;
        Ok(writing.text)
    }

    /// The first condition that an answer in JSON fails.
    fn violation(&self, py: Python, answer: String) -> PyResult<Option<String>> {
        let problem = self.0.clone();
        work::run(py, move |_| {
            let outcome = format::parse_answer(answer, &problem).map_err(unread)?;
            Ok(certificate::check(&problem, &outcome)
                .err()
                .map(|it| it.to_string()))
        })
    }
}

fn format_named(name: &str) -> PyResult<Format> {
    let names: Vec<&str> = Format::ALL.iter().map(|it| it.name()).collect();
    let place = names.iter().position(|it| *it == name);
    place.map(|it| Format::ALL[it]).ok_or_else(|| {
        bad_value(format_args!(
            "format: `{name}` is not one of: {}",
            names.join(", ")
        ))
    })
}

/// The package's `Reader`.
#[derive(FromPyObject)]
pub struct Reader {
    format: Option<String>,
    sense: Option<String>,
    infinity: Option<Exact>,
    encoding: Option<String>,
    decimal_mark: Option<String>,
}

impl Reader {
    fn read(
        self,
        py: Python,
        read: impl FnOnce(&ReadOptions) -> Result<Reading, ReadError> + Send + 'static,
    ) -> PyResult<Problem> {
        let mut options = ReadOptions::default();
        options.format = self.format.as_deref().map(format_named).transpose()?;
        options.infinity = self.infinity.map(|it| it.0);
        options.sense = match self.sense.as_deref() {
            None => None,
            Some("min") => Some(Sense::Minimize),
            Some("max") => Some(Sense::Maximize),
            Some(other) => {
                return Err(bad_value(format_args!(
                    "sense: `{other}` is not min or max"
                )));
            }
        };
        options.decimal_mark = match self.decimal_mark.as_deref() {
            None => None,
            Some("point") => Some(DecimalMark::Point),
            Some("comma") => Some(DecimalMark::Comma),
            Some(other) => {
                return Err(bad_value(format_args!(
                    "decimal_mark: `{other}` is not point or comma"
                )));
            }
        };
        let encoding = |name: String| {
            Encoding::named(&name)
                .ok_or_else(|| bad_value(format_args!("there is no encoding `{name}`")))
        };
        options.encoding = self.encoding.map(encoding).transpose()?;

        let reading = work::run(py, move |_| read(&options).map_err(unread))?;
        warn(py, &reading.warnings)?;
        Ok(reading.problem.into())
    }
}

#[pyfunction]
pub fn read(py: Python, path: PathBuf, reader: Reader) -> PyResult<Problem> {
    reader.read(py, move |options| format::read(&path, options))
}

#[pyfunction]
pub fn parse(py: Python, contents: Vec<u8>, reader: Reader) -> PyResult<Problem> {
    reader.read(py, move |options| format::parse(contents, options))
}

#[pyfunction]
pub fn generate(
    py: Python,
    family: &str,
    size: Option<usize>,
    seed: Option<u64>,
    dual: bool,
) -> PyResult<Problem> {
    let mut request: Request = family.parse().map_err(bad_value)?;
    (request.size, request.seed, request.dual) = (size, seed, request.dual ^ dual);
    work::run(py, move |_| {
        Ok(pivotrace::study::generate::generate(&request)
            .map_err(bad_value)?
            .problem
            .into())
    })
}
